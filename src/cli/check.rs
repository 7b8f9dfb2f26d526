//! `srr check`: says whether a point can be served, with the proof.

use super::arguments::CheckArguments;
use super::exact_strings;
use crate::Result;
use crate::analysis::Facts;
use crate::code::{Object, Server, System};
use crate::math::{Numerals, Rational};
use crate::notation::{counted, join};
use crate::region::{inequality_text, inequality_with_numbers};
use crate::service::{Assignment, Method, Verdict};
use serde_json::json;

struct Report {
    verdict: Verdict,
    headroom: Option<Rational>,
    method: Method,
    notes: Vec<String>,
}

/// Returns the text to print.
pub fn run(arguments: &CheckArguments) -> Result<String> {
    let scene = arguments.scene.scene_with_point("check")?;
    let point = scene.point();
    let system = scene.system()?;
    let mut report = report(&system, &point, arguments.method.or(scene.method))?;
    report.notes.extend(Facts::notes_on(scene.setup(), &system));
    Ok(if arguments.json {
        as_json(&report)
    } else {
        // The note on how the code was read is printed before the verdict, which depends on it.
        let read = scene.setup().code.what_was_read();
        report.notes.retain(|note| Some(note.as_str()) != read);
        read.map_or(String::new(), |line| format!("{line}\n")) + &as_text(&report, &system, &point)
    })
}

/// Decides whether `point` is servable, which never depends on the method. The matching is built by
/// the method that was `asked` for, or by the system's own method if that one falls short.
fn report(system: &System, point: &[Rational], asked: Option<Method>) -> Result<Report> {
    let (verdict, headroom) = system.solver().judge(point)?;
    let is_servable = matches!(verdict, Verdict::Servable(_));
    let mut report = Report {
        verdict,
        headroom: headroom.map(|headroom| headroom.factor),
        method: system.default_method(),
        notes: Vec::new(),
    };

    let (method, substitution) = system.choose_method(asked);
    if let Some(substitution) = substitution {
        // If the LP was asked for the matching but the code has too many recovery sets to list, the
        // command fails with status 2, on which scripts rely.
        if substitution.asked == Method::Lp && is_servable {
            return Err(substitution.reason);
        }
        report.notes.push(substitution.sentence());
    }
    if method == report.method || !is_servable {
        return Ok(report);
    }

    let plan = system.plan(point, method)?;
    if plan.is_complete() {
        report.verdict = Verdict::Servable(plan.matching(system.servers()));
        report.method = method;
    } else {
        let left: Rational = plan.unserved.iter().sum();
        report.notes.push(format!(
            "The method {} falls short by {left} here, so this matching is by {}.",
            method.name(),
            report.method.name()
        ));
    }
    Ok(report)
}

fn as_json(report: &Report) -> String {
    let mut answer = json!({
        "servable": matches!(report.verdict, Verdict::Servable(_)),
        "headroom": report.headroom.as_ref().map(Rational::to_string),
    });
    match &report.verdict {
        Verdict::Servable(matching) => {
            let edge = |edge: &Assignment| {
                let servers: Vec<usize> = edge.set.servers().map(Server::number).collect();
                json!({"object": edge.set.object.number(), "servers": servers, "rate": edge.rate.to_string()})
            };
            answer["method"] = report.method.name().into();
            answer["allocation"] = matching.assignments().iter().map(edge).collect();
            answer["loads"] = exact_strings(&matching.loads());
            answer["download_cost"] = matching.download_cost().map(|cost| cost.to_string()).into();
        }
        Verdict::Refused(cover) => {
            answer["prices"] = json!({"servers": exact_strings(&cover.servers), "objects": exact_strings(&cover.objects)})
        }
    }

    answer["notes"] = report.notes.clone().into();
    format!("{answer}\n")
}

fn as_text(report: &Report, system: &System, point: &[Rational]) -> String {
    let number = |value: &Rational| Numerals::Exact.full(value);
    let list = |values: &[Rational]| join(values.iter().map(number), ", ");
    let verdict = if matches!(report.verdict, Verdict::Servable(_)) {
        "servable"
    } else {
        "not servable"
    };

    let mut lines = vec![format!("λ = ({}) is {verdict}.", list(point))];
    lines.extend(report.headroom.as_ref().map(|factor| {
        format!(
            "Headroom: ×{}{}",
            number(factor),
            if *factor == Rational::ONE {
                ", on the boundary"
            } else {
                ""
            }
        )
    }));
    lines.extend(report.notes.iter().cloned());

    match &report.verdict {
        Verdict::Servable(matching) => {
            lines.push(format!("\nMatching, by {}", report.method.name()));
            lines.extend(matching.assignments().iter().map(|edge| {
                let servers = join(edge.set.servers().map(Server::number), ", ");
                format!(
                    "  object {}: {} on {{{servers}}}",
                    edge.set.object.number(),
                    number(&edge.rate)
                )
            }));
            lines.push(format!("\nServer loads   {}", list(&matching.loads())));
            lines.extend(matching.download_cost().map(|cost| {
                format!(
                    "Download cost  {} per request",
                    counted(number(&cost), "server")
                )
            }));
        }
        Verdict::Refused(cover) => {
            let inequality = cover.inequality(system.capacities());
            let objects = Object::all(point.len()).collect::<Vec<_>>();
            lines.push(format!(
                "\nServer prices  {}\nObject prices  {}",
                list(&cover.servers),
                list(&cover.objects)
            ));

            lines.push(format!(
                "No recovery set costs less than its object, so every servable λ has\n  {}",
                inequality_text(&inequality, &objects)
            ));
            lines.push(format!(
                "but here\n  {}",
                inequality_with_numbers(&inequality, point, Numerals::Exact)
            ));
        }
    }
    lines.join("\n") + "\n"
}
