//! `srr check`: says whether a point can be served, with the proof.

use super::arguments::CheckArguments;
use super::{compared, exact_strings};
use crate::Result;
use crate::analysis::Facts;
use crate::code::{Object, Server, System};
use crate::math::{Numerals, Rational};
use crate::notation::{counted, join};
use crate::region::{inequality_text, inequality_with_numbers};
use crate::service::{Assignment, Cover, Method, Verdict};
use serde_json::{Value, json};

struct Report {
    verdict: Verdict,
    headroom: Option<Rational>,
    method: Method,
    /// The name of each compared system, and the point's headroom in it.
    compared: Vec<(String, Option<Rational>)>,
    notes: Vec<String>,
}

/// Whether a point with this headroom can be served. The origin has no headroom.
pub fn is_servable(headroom: Option<&Rational>) -> bool {
    headroom.is_none_or(|factor| *factor >= Rational::ONE)
}

/// Writes a verdict with its headroom, such as "servable, headroom ×1.25". A long fraction is rounded.
pub fn brief_verdict(headroom: Option<&Rational>) -> String {
    let negation = if is_servable(headroom) { "" } else { "not " };
    let factor = headroom.map(|factor| format!(", headroom ×{}", Numerals::Exact.brief(factor)));
    format!("{negation}servable{}", factor.unwrap_or_default())
}

/// Returns the fields `servable` and `headroom`.
pub fn headroom_as_json(headroom: Option<&Rational>) -> Value {
    json!({"servable": is_servable(headroom), "headroom": headroom.map(Rational::to_string)})
}

/// Returns the text to print.
pub fn run(arguments: &CheckArguments) -> Result<String> {
    let scene = arguments.scene.scene_with_point("check")?;
    let point = scene.point();
    let system = scene.system()?;
    let mut report = report(&system, &point, arguments.method.or(scene.method))?;
    report.notes.extend(Facts::notes_on(scene.setup(), &system));
    let notes = compared::report_on_each(&scene, |index| {
        let headroom = scene.systems.all()[index].build()?.headroom(&point)?;
        report
            .compared
            .push((scene.system_name(index).reading(), headroom));
        Ok(())
    });
    report.notes.extend(notes);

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
        compared: Vec::new(),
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
    let mut answer = headroom_as_json(report.headroom.as_ref());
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
        Verdict::Refused(cover) => answer["prices"] = prices_as_json(cover),
    }

    if !report.compared.is_empty() {
        let system = |(name, headroom): &(String, Option<Rational>)| {
            let mut json = headroom_as_json(headroom.as_ref());
            json["name"] = name.as_str().into();
            json
        };
        answer["compared"] = report.compared.iter().map(system).collect();
    }
    answer["notes"] = report.notes.clone().into();
    format!("{answer}\n")
}

fn as_text(report: &Report, system: &System, point: &[Rational]) -> String {
    let number = |value: &Rational| Numerals::Exact.full(value);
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
            lines.push(format!("\n{}", prices_as_text(cover, system)));
            lines.push(format!(
                "but here\n  {}",
                inequality_with_numbers(&inequality, point, Numerals::Exact)
            ));
        }
    }

    if !report.compared.is_empty() {
        lines.push("\nIn the compared systems".into());
    }
    for (name, headroom) in &report.compared {
        lines.push(format!("  {name}: {}", brief_verdict(headroom.as_ref())));
    }
    lines.join("\n") + "\n"
}

pub fn prices_as_json(cover: &Cover) -> Value {
    json!({"servers": exact_strings(&cover.servers), "objects": exact_strings(&cover.objects)})
}

/// Writes the prices, and the inequality that they prove.
pub fn prices_as_text(cover: &Cover, system: &System) -> String {
    let objects: Vec<Object> = Object::all(system.objects()).collect();
    format!(
        "Server prices  {}\nObject prices  {}\n\
         No recovery set costs less than its object, so every servable λ has\n  {}",
        list(&cover.servers),
        list(&cover.objects),
        inequality_text(&cover.inequality(system.capacities()), &objects)
    )
}

fn list(values: &[Rational]) -> String {
    join(values.iter().map(|value| Numerals::Exact.full(value)), ", ")
}
