//! Lists the edges (recovery sets) in use as lines of text, for a frame that is too low for a ring
//! or a grid.

use super::{Diagram, Emphasis};
use crate::code::RecoverySet;
use crate::figure::{Area, Figure, FigureInput, Label, Paint, Rect, Target, pos};
use crate::math::Rational;

// These lengths are in multiples of the text size.
const ROW_HEIGHT: f64 = 1.3;
const SWATCH_SIZE: f64 = 0.6;
const INDENT: f64 = 1.1;
const COLUMN_GAP: f64 = 1.0;

const LIT_OPACITY: f64 = 0.4;

/// Draws the edges as a list that runs down each column in turn. If not all fit, the latest are
/// kept, unless the diagram keeps its first.
pub fn draw(input: &FigureInput, diagram: &Diagram, frame: Rect) -> Figure {
    let style = input.style;
    let text = style.text;
    let label = |set: RecoverySet, weight: &Rational| {
        let (name, weight) = (input.object_name(set.object), input.number(weight));
        Label::words(
            format!("{name}: {weight} on {}", set.servers),
            style.small(),
            style.ink,
        )
    };

    // The cells are sized for the finished matching, so that they do not move during the animation.
    let last_edges = input.analysis.answer.matching.assignments();
    let rows = ((frame.height() / (ROW_HEIGHT * text)) as usize).clamp(1, last_edges.len().max(1));
    let widest = last_edges
        .iter()
        .take(
            diagram
                .final_edges
                .as_ref()
                .map_or(diagram.edges.len(), Vec::len),
        )
        .map(|edge| label(edge.set, &edge.rate).extent().x)
        .fold(0.0, f64::max);
    let cell = pos(
        (widest + (INDENT + COLUMN_GAP) * text).min(frame.width()),
        ROW_HEIGHT * text,
    );
    let columns = ((frame.width() / cell.x) as usize)
        .min(last_edges.len().div_ceil(rows))
        .max(1);
    let corner = frame.centre() - cell.component_mul(&pos(columns as f64, rows as f64)) / 2.0;
    let cell_at = |place: usize| {
        let offset = pos((place / rows) as f64, (place % rows) as f64);
        Rect::new(corner + cell.component_mul(&offset), cell)
    };
    let written = |label: Label, cell: Rect| {
        let at = pos(cell.min.x + INDENT * text, cell.centre().y);
        label.left_at(at).fitted_across(cell.max.x - at.x)
    };

    let mut figure = Figure::default();
    let mut shown = diagram.edges.len().min(rows * columns);
    if diagram.omission(input, shown).is_some() {
        shown = shown.min(rows * columns - 1);
        let note = diagram
            .omission(input, shown)
            .map(|note| Label::words(note, style.small(), style.muted));
        figure.text(note.and_then(|note| written(note, cell_at(shown))));
    }

    let first = if diagram.keeps_first {
        0
    } else {
        diagram.edges.len() - shown
    };
    for (place, edge) in diagram.edges[first..first + shown].iter().enumerate() {
        let cell = cell_at(place);
        if edge.emphasis == Emphasis::Lit {
            figure.rect(
                cell,
                Paint::fill("lit edge", style.accent.faded(LIT_OPACITY)),
            );
        }
        figure.add_hit_area(Area::Convex(cell.corners()), Target::Edge(edge.set));

        let middle = pos(cell.min.x + INDENT * text / 2.0, cell.centre().y);
        let color = style.object(edge.set.object).faded(edge.fade_in);
        figure.rect(
            Rect::centred(middle, pos(SWATCH_SIZE, SWATCH_SIZE) * text),
            Paint::fill("object", color),
        );

        let line = edge.weight.as_ref().map(|weight| Label {
            bold: edge.emphasis >= Emphasis::Strong,
            color: style.ink.faded(edge.fade_in),
            ..label(edge.set, weight)
        });
        figure.text(line.and_then(|line| written(line, cell)));
    }
    figure
}
