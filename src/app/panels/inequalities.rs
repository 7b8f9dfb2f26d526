//! The inequalities, each linked to its facet in the picture.

use crate::analysis::{Constraint, set_of};
use crate::app::state::context::AppContext;
use crate::app::widgets::theme::color32;
use crate::app::widgets::{Typeset, bold, named, note, rows, uneven_rows};
use crate::code::{Object, Server, ServerSet};
use crate::figure::{Label, Target};
use crate::math::{Halfspace, Rational, dot};
use crate::notation::{counted, join};
use crate::region::{Facet, FacetClass, Section, inequality_text};
use eframe::egui::{self, Align, Frame, Layout, Margin, RichText, Sense, Ui};
use std::collections::BTreeMap;

/// The key under which egui's memory records whether the paper's names are shown.
const NAMES: &str = "names of inequalities";

pub fn show(ui: &mut Ui, app: &mut AppContext) {
    let analysis = app.analysis;
    let slice = &analysis.geometry.section;
    let objects = Object::all(analysis.answer.point.len()).collect::<Vec<_>>();
    ui.add_space(10.0);
    ui.horizontal(|ui| {
        let title = if slice.is_whole() {
            "INEQUALITIES"
        } else {
            "INEQUALITIES OF THE SLICE"
        };

        ui.label(bold(title, 12.0).weak())
            .on_hover_text("With λ ≥ 0, these cut out the picture.");
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            ui.label(RichText::new("at λ").size(12.0).weak())
                .on_hover_text(
                    "The left side at λ. The bar is full when it reaches the right side.",
                );
        });
    });

    picture_facets(ui, app);

    let prices = match app.figure_input.pointed {
        Some(Target::Facet(_, cover)) => price_list(app, cover.server_prices()),
        _ => "Point at one to see it in the picture.".into(),
    };
    ui.add(egui::Label::new(RichText::new(prices).small().weak()).truncate());
    if analysis.facts.system.code().mds_shape().is_some() {
        let mut is_on = shows_names(ui);
        ui.checkbox(&mut is_on, RichText::new("Show the paper's names").small())
            .on_hover_text("The paper calls its constraints node capacity and vertex cover.");
        ui.data_mut(|data| data.insert_temp(egui::Id::unique(NAMES), is_on));
    }

    if slice.is_whole() {
        return;
    }

    if let Some(whole) = &analysis.whole {
        whole_region(ui, app, whole.region.facets());
    } else if analysis.is_complete()
        && let Some(classes) = FacetClass::all(&analysis.facts.system)
    {
        facet_classes(ui, app, &classes, &objects);
    }
}

/// Writes the servers' prices on one line. Among many servers most prices are often 0, so each
/// positive price is then written with its servers.
fn price_list(app: &AppContext, prices: &[Rational]) -> String {
    const MAX_LISTED: usize = 14;

    let number = |price| app.figure_input.number(price);
    if prices.len() <= MAX_LISTED {
        return format!("Server prices: {}", join(prices.iter().map(number), ", "));
    }
    let mut groups: BTreeMap<&Rational, ServerSet> = BTreeMap::new();
    for (server, price) in Server::all(prices.len()).zip(prices) {
        if price.is_positive() {
            groups.entry(price).or_default().toggle(server);
        }
    }
    if groups.is_empty() {
        return "Every server has the price 0.".into();
    }
    let groups = groups.into_iter().rev();
    let groups = groups.map(|(price, servers)| format!("{} on {servers}", number(price)));
    format!("Prices: {}", join(groups, "; "))
}

/// Lists the facets of the region in the picture, of which a slice can have hundreds.
fn picture_facets(ui: &mut Ui, app: &mut AppContext) {
    let geometry = &app.analysis.geometry;
    let facets = geometry.current.region.facets();
    let point = app.analysis.point_on_axes();
    let highlighted = match app.figure_input.pointed {
        Some(Target::Facet(pointed, _)) => facets
            .iter()
            .position(|facet| facet.readable().halfspace == *pointed),
        _ => None,
    };

    let list = egui::ScrollArea::vertical()
        .id_salt("facets")
        .max_height(270.0);
    list.show(ui, |ui| {
        uneven_rows(ui, facets.len(), highlighted, |ui, index| {
            let facet = &facets[index];
            row(
                ui,
                app,
                facet,
                &geometry.section,
                point.as_deref(),
                Target::facet(facet),
            );
        });
    });
}

fn shows_names(ui: &Ui) -> bool {
    ui.data(|data| data.get_temp(egui::Id::unique(NAMES)).unwrap_or(false))
}

/// Writes the paper's name for an inequality of the whole region, if the names are switched on.
fn name(ui: &mut Ui, app: &AppContext, inequality: impl FnOnce() -> Halfspace) {
    if !shows_names(ui) || app.analysis.facts.system.code().mds_shape().is_none() {
        return;
    }
    let text = match app.analysis.constraint_name(&inequality()) {
        Some(Constraint::NodeCapacity(saturated)) => {
            format!(r"node capacity, $\mathcal{{A}} = {}$", set_of(&saturated))
        }
        Some(Constraint::VertexCover) => "vertex cover".into(),
        None => "not in the paper".into(),
    };
    let label = Label::typeset(text, 12.0, app.style.muted);
    ui.add(Typeset::truncated(&label, ui.available_width()));
}

fn whole_region(ui: &mut Ui, app: &mut AppContext, facets: &[Facet]) {
    let analysis = app.analysis;
    let point = &analysis.answer.point;
    let whole = Section::whole(point.len());
    let title = format!("Whole region: {}", counted(facets.len(), "facet"));
    let list = egui::ScrollArea::vertical()
        .max_height(240.0)
        .min_scrolled_height(120.0);

    egui::CollapsingHeader::new(title)
        .id_salt("whole")
        .show(ui, |ui| {
            let height = if shows_names(ui) { 39.0 } else { 21.0 };
            list.show_rows(ui, height, facets.len(), |ui, range| {
                for facet in &facets[range] {
                    let in_picture = analysis
                        .geometry
                        .section
                        .restrict(&facet.halfspace)
                        .with_coprime_normal();
                    let target = Target::Facet(in_picture, facet.readable().cover().clone());
                    row(ui, app, facet, &whole, Some(point), target);
                }
            });
        });
}

fn facet_classes(ui: &mut Ui, app: &AppContext, classes: &[FacetClass], objects: &[Object]) {
    let noun = if classes.len() == 1 {
        "class"
    } else {
        "classes"
    };
    let title = format!("Whole region: {} {noun}", classes.len());

    egui::CollapsingHeader::new(title)
        .id_salt("classes")
        .show(ui, |ui| {
            note(ui, "Each stands for all orders of the systematic objects.");
            rows(ui, classes.len(), |ui, index| {
                let class = &classes[index];
                ui.label(RichText::new(inequality_text(&class.example(), objects)).size(13.0));
                ui.weak(format!(
                    "{} like it",
                    app.figure_input.number(&class.count())
                ));
                name(ui, app, || class.example());
            });
        });
}

/// Shows one inequality, with its value at λ and a bar for how tight it is. `point` has the
/// coordinates of λ in `section`, if λ lies there.
fn row(
    ui: &mut Ui,
    app: &mut AppContext,
    facet: &Facet,
    section: &Section,
    point: Option<&[Rational]>,
    target: Target,
) {
    let facet = facet.readable();
    let style = app.style;
    let text = section.inequality_text(&facet.halfspace);
    let value = point.map(|point| dot(facet.coefficients(), point));
    let number = |value| app.figure_input.number(value);
    let (status, color) = match &value {
        None => (String::new(), style.muted),
        Some(value) if value < facet.bound() => (number(value), style.muted),
        Some(value) if value == facet.bound() => ("tight".into(), style.region),
        Some(value) => (format!("{} is over", number(value)), style.danger),
    };

    let is_highlighted = matches!((app.figure_input.pointed, &target), (Some(Target::Facet(pointed, _)), Target::Facet(own, _)) if pointed == own);
    let fill = color32(style.accent.faded(if is_highlighted { 0.3 } else { 0.0 }));
    let shown = Frame::new()
        .fill(fill)
        .corner_radius(4)
        .inner_margin(Margin {
            bottom: 5,
            ..Margin::symmetric(3, 1)
        })
        .show(ui, |ui| {
            ui.horizontal(|ui| {
                ui.with_layout(Layout::right_to_left(Align::Min), |ui| {
                    ui.label(RichText::new(status).size(12.5).color(color32(color)));
                    ui.with_layout(Layout::top_down(Align::Min), |ui| {
                        ui.add(egui::Label::new(text.replace(" ≤ ", "\u{a0}≤\u{a0}")).wrap())
                    });
                });
            });
            // A facet of a slice is named after the inequality that its prices prove.
            name(ui, app, || match section.is_whole() {
                true => facet.halfspace.clone(),
                false => facet
                    .cover()
                    .inequality(app.analysis.facts.system.capacities()),
            });
        });

    let share = match value {
        None => 0.0,
        Some(value) if facet.bound().is_positive() => (value / facet.bound()).to_f64().min(1.0),
        Some(_) => 1.0,
    };
    let track = shown.response.rect.shrink2(egui::vec2(3.0, 0.0));
    let y = shown.response.rect.bottom() - 1.0;

    ui.painter()
        .hline(track.x_range(), y, (3.0, color32(style.faint)));
    ui.painter().hline(
        track.left()..=track.left() + share as f32 * track.width(),
        y,
        (3.0, color32(color.faded(0.6))),
    );

    let response = named(
        ui.interact(
            shown.response.rect,
            ui.scope_id().with(&text),
            Sense::click(),
        ),
        &format!("Facet {text}"),
    );

    if response.gained_focus() {
        response.scroll_to_me(None);
    }
    if response.hovered() || response.has_focus() {
        app.point_at(target);
    } else if is_highlighted && !ui.is_rect_visible(response.rect) {
        response.scroll_to_me(None);
    }
}
