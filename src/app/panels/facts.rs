//! The verdict and the measures of the region.

use super::{comparison, inequalities, methods};
use crate::analysis::{Position, per_object};
use crate::app::state::context::{AppContext, Request};
use crate::app::state::worker::Status;
use crate::app::widgets::theme::color32;
use crate::app::widgets::{bold, fade_if_stale, note, problem, rows, section, waiting};
use crate::code::Object;
use crate::figure::{Color, Target, fonts};
use crate::math::{Numerals, Rational};
use crate::notation::join;
use crate::scene::Action;
use crate::service::{Cover, Matching, Verdict};
use eframe::egui::{self, Align, Frame, Layout, Response, Sense, Ui};
use std::slice::from_ref;

pub fn show(ui: &mut Ui, app: &mut AppContext) {
    ui.add_space(10.0);
    if let Some(line) = app.scene().setup().code.what_was_read() {
        note(ui, line);
    }
    verdict(ui, app);
    if app.is_withheld {
        return;
    }
    fade_if_stale(ui, app);
    let facts = &app.analysis.facts;
    let shown_above = usize::from(facts.setup.code.is_matrix());
    for text in facts.notes.iter().skip(shown_above) {
        note(ui, text);
    }
    comparison::show(ui, app);
    inequalities::show(ui, app);
    measures(ui, app);
    ui.add_space(8.0);
    proof(ui, app);
    vertices(ui, app);
}

/// Returns the heading, colour and explanation of the verdict on λ.
pub fn describe_verdict(app: &AppContext) -> (&'static str, Color, String) {
    let style = app.style;
    let numerals = app.scene().numerals;
    // An interim verdict has no picture, in which λ could break a facet or lie on one.
    let (answer, analysis) = match (app.status, app.so_far.answer) {
        (status, _) if status.is_current() => (&*app.analysis.answer, Some(app.analysis)),
        (_, Some(answer)) => (answer, None),
        (Status::Failed(_), None) => return ("No result", style.muted, String::new()),
        (_, None) => return ("Working…", style.muted, String::new()),
    };
    let Some(factor) = answer.headroom.as_ref().map(|headroom| &headroom.factor) else {
        return ("✓ Servable", style.region, "There are no requests.".into());
    };
    let multiple = numerals.brief(factor);

    if !answer.is_servable() {
        let reason = match analysis.map(|analysis| (analysis, analysis.broken_inequality(numerals)))
        {
            Some((analysis, _)) if analysis.geometry.current.polytope().is_empty() => {
                "The rates that are not on the axes cannot be served, even alone.\n".into()
            }
            Some((_, Some([inequality, numbers]))) => {
                format!("It breaks {inequality}:\n{numbers}\n")
            }
            _ => String::new(),
        };
        let text = format!("{reason}Scaled by {multiple}, λ would fit.");
        return ("✗ Not servable", style.danger, text);
    }

    let mut place = match analysis {
        Some(analysis) => analysis.position_in_words(),
        None => Position::from_headroom(Some(factor)).words().into(),
    };
    place[..1].make_ascii_uppercase();
    let reason = if *factor == Rational::ONE {
        format!("{place}: any larger multiple of λ is too much")
    } else {
        format!("{place}: headroom ×{multiple}, the factor by which λ can grow")
    };
    ("✓ Servable", style.region, reason)
}

/// Shows the verdict on λ as one line, whose tooltip gives the reason.
pub fn brief_verdict(ui: &mut Ui, app: &AppContext, size: f32) {
    let (heading, color, reason) = describe_verdict(app);
    let response = ui.label(bold(heading, size).color(color32(color)));
    if !app.is_presenting && !reason.is_empty() {
        response.on_hover_text(reason);
    }
}

fn verdict(ui: &mut Ui, app: &AppContext) {
    let (heading, color, reason) = describe_verdict(app);
    let card = Frame::new()
        .fill(color32(color.faded(0.12)))
        .corner_radius(8)
        .inner_margin(10)
        .show(ui, |ui| {
            ui.set_min_size(egui::vec2(ui.available_width(), 42.0));
            ui.label(bold(heading, 17.0).color(color32(color)));
            ui.label(egui::RichText::new(reason).size(13.0));
        });
    card.response
        .on_hover_text("The headroom is the largest t for which t·λ can be served.");
}

/// Shows a name with its value on the right, or beneath if both do not fit. Returns the value's
/// response.
fn fact(ui: &mut Ui, name: &str, value: &str, tooltip: &str) -> Response {
    let label = egui::Label::new(bold(value, 14.0)).sense(Sense::CLICK);
    let width = fonts::width(name, 14.0, false) + fonts::width(value, 14.0, true) + 12.0;
    if width > f64::from(ui.available_width()) {
        ui.label(name).on_hover_text(tooltip);
        return ui
            .with_layout(Layout::top_down(Align::Max), |ui| ui.add(label))
            .inner;
    }

    let row = ui.horizontal(|ui| {
        ui.label(name).on_hover_text(tooltip);
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| ui.add(label))
            .inner
    });
    row.inner
}

/// Shows a note directly beneath a term, which says in plain words what the term means.
fn gloss(ui: &mut Ui, meaning: &str) {
    ui.add_space(-ui.spacing().item_spacing.y);
    note(ui, meaning);
}

/// Shows a measure with one value, or with one for each object. Long exact numbers are rounded
/// until they are clicked.
fn measure(ui: &mut Ui, app: &AppContext, name: &str, values: &[Rational], tooltip: &str) {
    let numerals = app.scene().numerals;
    let write = |number: &dyn Fn(&Rational) -> String| match values {
        [value] => number(value),
        _ => per_object(values, number, Object::rate_name),
    };

    let brief = write(&|value| numerals.brief(value));
    let exact = write(&|value| Numerals::Exact.full(value));
    if !brief.contains('≈') {
        fact(ui, name, &brief, tooltip);
        return;
    }

    let id = egui::Id::unique(("exact", name));
    let is_exact = ui.data(|data| data.get_temp(id)).unwrap_or(false);
    let (shown, hint) = if is_exact {
        (&exact, "Click to round it.".into())
    } else {
        (&brief, format!("Exactly {exact}. Click to show that."))
    };

    if fact(ui, name, shown, tooltip)
        .on_hover_text(hint)
        .on_hover_cursor(egui::CursorIcon::PointingHand)
        .clicked()
    {
        ui.data_mut(|data| data.insert_temp(id, !is_exact));
    }
}

fn measures(ui: &mut Ui, app: &mut AppContext) {
    let analysis = app.analysis;
    let numerals = app.scene().numerals;
    let facts = &analysis.facts;
    let geometry = &analysis.geometry;
    section(ui, "MEASURES");

    let help =
        "ν* is the size of a maximum matching, and equals the size τ* of a minimum vertex cover.";
    measure(
        ui,
        app,
        "Largest total rate ν*",
        from_ref(&facts.duality.size),
        help,
    );
    let help = "An intercept is where the region meets an axis.";
    measure(ui, app, "Intercepts", &facts.intercepts, help);
    gloss(ui, "Most for one object alone");

    if let Some(whole) = &analysis.whole {
        let name = if facts.system.objects() == 2 {
            "Area"
        } else {
            "Volume"
        };
        measure(
            ui,
            app,
            name,
            from_ref(&whole.volume),
            "The size of the whole region, in all k dimensions",
        );
    }

    if !geometry.section.is_whole() {
        let name = if app.figure_input.is_flat() {
            "Area of the slice"
        } else {
            "Volume of the slice"
        };
        measure(
            ui,
            app,
            name,
            from_ref(&geometry.current.volume),
            "The size of the slice in the picture, where the other rates are held fixed",
        );
    }

    let help = "How many minimal sets of servers decode each object";
    match &facts.recovery_set_counts {
        Some(counts) => measure(ui, app, "Recovery sets", counts, help),
        None => {
            fact(ui, "Recovery sets", "too many to count", help);
        }
    }
    if facts.system.capacities().iter().any(Rational::is_zero) {
        gloss(ui, "Counting those with a failed server");
    } else {
        gloss(ui, "Server sets that decode an object");
    }
    let overhead = format!("×{}", numerals.full(&facts.matrix.overhead()));
    fact(
        ui,
        "Storage overhead",
        &overhead,
        "The number of symbols stored, divided by the number of objects",
    );

    if let Some(cost) = analysis.answer.download_cost() {
        let help = "The mean number of servers read for a request, under this matching";
        measure(ui, app, "Download cost", &[cost], help);
        gloss(ui, "Servers read per request");
    }

    if app.scene().view.has_steps {
        let method = analysis.answer.method;
        let name = format!("Method: {}", method.title());
        ui.label(name).on_hover_text(method.help());
        gloss(ui, methods::explanation(app));
    }

    whole_region_status(ui, app);
}

/// Shows the progress or failure of computing the whole region. Progress appears only after a
/// delay, since brief work would flicker during a drag.
fn whole_region_status(ui: &mut Ui, app: &mut AppContext) {
    const DELAY: f32 = 0.3;
    let id = egui::Id::unique("completing");
    if let Status::Completing(report) = app.status {
        if ui.ctx().animate_bool_with_time(id, true, DELAY) == 1.0 {
            waiting(ui, app, report, Request::CancelAnalysis);
        }
        return;
    }

    ui.ctx().animate_bool_with_time(id, false, 0.0);
    if let Status::Incomplete(error) = app.status {
        problem(ui, &error.clone().at("The whole region"));
        if error.is_cancelled() && ui.button("Try again").clicked() {
            app.request(Request::Retry);
        }
    }
}

fn proof(ui: &mut Ui, app: &mut AppContext) {
    let answer = &app.analysis.answer;
    let title = if answer.is_servable() {
        "Proof that λ is served"
    } else {
        "Proof that λ is too much"
    };
    let is_plan_a_proof = answer.plan.is_complete() && app.scene().view.has_free_point();

    egui::CollapsingHeader::new(title)
        .id_salt("proof")
        .show(ui, |ui| match &answer.verdict {
            Verdict::Refused(cover) => prices(ui, app, cover),
            Verdict::Servable(_) if is_plan_a_proof => matching(ui, app, &answer.matching),
            Verdict::Servable(proven) => matching(ui, app, proven),
        });
}

fn listed(app: &AppContext, values: &[Rational]) -> String {
    join(
        values.iter().map(|value| app.scene().numerals.full(value)),
        ", ",
    )
}

fn prices(ui: &mut Ui, app: &AppContext, cover: &Cover) {
    ui.label(format!(
        "Server prices: {}\nObject prices: {}",
        listed(app, &cover.servers),
        listed(app, &cover.objects)
    ));
    note(
        ui,
        "At these prices no recovery set costs less than its object, yet the demand is worth more \
         than the capacity of all the servers.",
    );
}

fn matching(ui: &mut Ui, app: &mut AppContext, matching: &Matching) {
    rows(ui, matching.assignments().len(), |ui, index| {
        let edge = &matching.assignments()[index];
        let rate = app.scene().numerals.full(&edge.rate);
        let name = app.analysis.facts.matrix.object_name(edge.set.object);
        let text = format!("{name}: {rate} on {}", edge.set.servers);
        if ui.label(text).hovered() {
            app.point_at(Target::Edge(edge.set));
        }
    });
    note(
        ui,
        format!("Server loads: {}", listed(app, &matching.loads())),
    );
}

fn vertices(ui: &mut Ui, app: &mut AppContext) {
    let analysis = app.analysis;
    let picture = (!analysis.geometry.section.is_whole() || analysis.whole.is_none())
        .then_some((&analysis.geometry.current, true));

    for (shape, is_slice) in picture
        .into_iter()
        .chain(analysis.whole.iter().map(|whole| (whole, false)))
    {
        let count = shape.polytope().vertices().len();
        let title = format!(
            "{count} {}{}",
            if count == 1 { "vertex" } else { "vertices" },
            if is_slice { " of the slice" } else { "" }
        );

        egui::CollapsingHeader::new(title)
            .id_salt(is_slice)
            .show(ui, |ui| {
                let vertices = shape.region.vertices();
                rows(ui, count, |ui, index| {
                    let vertex = &vertices[index];
                    let section = &analysis.geometry.section;
                    let point = if is_slice {
                        section.lift(vertex)
                    } else {
                        vertex.clone()
                    };

                    let text = format!(
                        "({})",
                        join(
                            vertex.iter().map(|rate| app.scene().numerals.full(rate)),
                            ", "
                        )
                    );
                    let response = ui
                        .selectable_label(point == analysis.answer.point, text)
                        .on_hover_text("Move λ here");

                    if (response.hovered() || response.has_focus())
                        && let Some(coordinates) = section.coordinates(&point)
                    {
                        app.point_at(Target::Vertex(coordinates));
                    }

                    if response.clicked() {
                        app.act(Action::SetPoint(point));
                    }
                });
            });
    }
}
