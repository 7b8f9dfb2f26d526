//! A maximum matching beside a minimum cover, and each facet with the prices that prove it.

use super::hypergraph::{Diagram, DrawnEdge, Emphasis, draw_diagram};
use super::{Area, Figure, Label, FigureInput, Paint, Rect, Target, fonts, pos};
use crate::code::RecoverySet;
use crate::math::Rational;
use crate::notation::counted;
use crate::region::inequality_text;

pub fn draw(input: &FigureInput, frame: Rect) -> Figure {
    let (style, analysis, mut figure) = (input.style, input.analysis, Figure::default());
    let bound = Label::words(analysis.capacity_bound(input.scene.numerals), style.small(), style.ink);
    let bound_height = (fonts::wrap(&bound.text, bound.size, false, frame.width() - 16.0).len() as f64 + 0.4)
        * 1.35
        * bound.size;
    let leading = 1.45 * style.text;
    let facets = analysis.geometry.current.region.facets().len();
    let table_height =
        ((facets + 1) as f64 * leading).min((0.36 * frame.height() / leading).floor() * leading);
    let (pair, rest) =
        frame.split_top((frame.height() - table_height - bound_height - 8.0).min(30.0 * style.text));
    let (table, footer) = rest.split_top(table_height + 8.0);
    let (left, right) = pair.split_left(pair.width() / 2.0);
    let size = input.number(&analysis.facts.duality.size);
    let (matching, cover) = diagrams(input);
    let cost_note =
        if cover.edges.iter().any(|edge| edge.weight.is_some()) { ", and what edges cost" } else { "" };
    for (half, diagram, heading, note) in [
        (left, matching, format!("Maximum matching: ν* = {size}"), ""),
        (right, cover, format!("Minimum cover: τ* = {size}"), cost_note),
    ] {
        let (top, body) = half.split_top(1.8 * style.text);
        let fit = |text: String| Label::words(text, style.text, style.ink).bold().fitted(top.size());
        figure.text(
            fit(format!("{heading}{note}")).or_else(|| fit(heading)).map(|label| label.at(top.centre())),
        );
        figure.append(draw_diagram(input, &diagram, body.grown(-4.0)));
    }
    prices(input, table, leading, &mut figure);
    figure
        .paragraph(&bound.at(pos(footer.centre().x, footer.min.y + 0.7 * style.text)), frame.width() - 16.0);
    figure
}

/// On the cover's side, an edge's number is what its servers cost together, which is never below 1.
fn diagrams(input: &FigureInput) -> (Diagram, Diagram) {
    let duality = &input.analysis.facts.duality;
    let used = duality.matching.assignments();
    let listed = Diagram::listed(input, |_| true).ok().filter(|sets| sets.len() <= 20);
    let sets = listed.unwrap_or_else(|| used.iter().map(|edge| edge.set).collect());
    let left_out = input.analysis.facts.edge_count() - Rational::from(sets.len());
    let diagram = |weight: &dyn Fn(RecoverySet) -> Option<Rational>| {
        let edge = |&set: &RecoverySet| {
            let weight = weight(set);
            DrawnEdge {
                set,
                emphasis: if weight.is_some() { Emphasis::Plain } else { Emphasis::Quiet },
                weight,
                presence: 1.0,
            }
        };
        Diagram {
            servers: duality.cover.len(),
            edges: sets.iter().map(edge).collect(),
            left_out: left_out.clone(),
            ..Diagram::default()
        }
        .lit(input)
    };
    let is_graph = input.analysis.answer.point.len() == 2;
    let cost =
        |set: RecoverySet| (!is_graph).then(|| set.servers().map(|server| &duality.cover[server.0]).sum());
    (
        diagram(&|set| used.iter().find(|edge| edge.set == set).map(|edge| edge.rate.clone())),
        diagram(&cost).priced(&duality.cover),
    )
}

fn prices(input: &FigureInput, frame: Rect, leading: f64, figure: &mut Figure) {
    let (style, geometry, n) = (input.style, &input.analysis.geometry, input.analysis.answer.loads.len());
    let facets = geometry.current.region.facets();
    let room = ((frame.height() / leading) as usize).saturating_sub(1);
    if room == 0 {
        return;
    }
    let shown = if facets.len() > room { room - 1 } else { facets.len() };
    let name = |facet: &crate::region::Facet| {
        Label::maths(
            inequality_text(&facet.readable().halfspace, geometry.section.axes()),
            style.small(),
            style.ink,
        )
    };
    let heading = Label::words("Facet, and price on server", style.small(), style.muted);
    let names_width = facets[..shown]
        .iter()
        .map(name)
        .chain([heading.clone()])
        .map(|label| label.extent().x)
        .fold(0.0, f64::max)
        + style.text;
    let pitch = ((frame.width() - names_width) / n as f64).clamp(1.9 * style.text, 3.2 * style.text);
    let columns = (((frame.width() - names_width) / pitch + 1e-6) as usize).min(n);
    let width = names_width + columns as f64 * pitch;
    let at = |row: usize, x: f64| {
        pos(frame.centre().x - width / 2.0 + x, frame.min.y + (row as f64 + 0.5) * leading)
    };
    let row = |figure: &mut Figure, row: usize, first: Label, cell: &dyn Fn(usize) -> String| {
        for column in 0..columns {
            let text = if column + 1 == columns && columns < n { "…".into() } else { cell(column) };
            let label = Label::maths(text, first.size, first.color).fitted(pos(pitch - 2.0, 99.0));
            figure.text(
                label
                    .unwrap_or(Label::maths("…", first.size, first.color))
                    .at(at(row, names_width + (column as f64 + 0.5) * pitch)),
            );
        }
        figure.text(first.left_at(at(row, 0.0)));
    };
    row(figure, 0, heading, &|column| (column + 1).to_string());
    figure.line(
        "rule",
        [0.0, width].map(|x| at(0, x) + pos(0.0, leading / 2.0)),
        style.line(style.muted, 0.7),
    );
    for (index, facet) in facets[..shown].iter().enumerate() {
        let (band, target) =
            (Rect::centred(at(index + 1, width / 2.0), pos(width, leading)), Target::facet(facet));
        if input.pointed == Some(&target) {
            figure.rect(band, Paint::fill("lit facet", style.accent.faded(0.3)));
        }
        figure.spot(Area::Convex(band.corners()), target);
        let readable = facet.readable();
        row(figure, index + 1, name(facet), &|column| {
            input.number(&readable.cover().server_prices()[column])
        });
    }
    if shown < facets.len() {
        let more = format!("and {}", counted(facets.len() - shown, "more facet"));
        figure.text(Label::words(more, style.small(), style.muted).left_at(at(shown + 1, 0.0)));
    }
}
