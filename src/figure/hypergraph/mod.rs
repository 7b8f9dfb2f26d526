//! Draws the recovery hypergraph, which has a vertex for each server and an *edge* for each
//! recovery set. An edge has the colour of its object, and its *weight* is the rate sent to it.
//!
//! The servers stand on a ring while that is readable. Otherwise the edges are the columns of a
//! grid, or the lines of a list.

mod excerpt;
mod grid;
mod list;
mod ring;
mod ring_layout;
mod selection;

pub use selection::{Diagram, DrawnEdge, Emphasis};

use excerpt::Marks;
use selection::Sample;

use super::{Area, Figure, FigureInput, Label, Paint, Rect, Target, pos};
use crate::code::Object;
use crate::math::Rational;
use crate::notation::counted;

// These lengths are in multiples of the text size.
const FOOTER_HEIGHT: f64 = 3.4;
const NOTE_HEIGHT: f64 = 1.3;
const KEY_DROP: f64 = 1.2;
const SUMMARY_DROP: f64 = 2.7;
const MAX_SUMMARY_WIDTH: f64 = 38.0;
const MAX_KEY_PITCH: f64 = 4.2;
const MIN_KEY_PITCH: f64 = 2.4;
const SWATCH_OFFSET: f64 = 0.6;
const SWATCH_HEIGHT: f64 = 0.4;
const NAME_OFFSET: f64 = 0.2;
const KEY_HIT_RADIUS: f64 = 1.1;

// These are ratios, which have no unit.
const RING_SHARE: f64 = 0.48;
const HIDDEN_OPACITY: f64 = 0.3;

/// The optional parts of the picture of the whole hypergraph.
#[derive(Clone, Copy, Default)]
pub struct Extras {
    /// Whether to show the matrices A and S, which give the servers and the object of each edge.
    pub matrices: bool,
    /// Whether to show the edges that greedy matching fixes and removes.
    pub greedy: bool,
}

/// Draws the edges that carry load so far in the animation.
pub fn draw_in_use(input: &FigureInput, frame: Rect) -> Figure {
    let answer = &input.analysis.answer;
    if answer.matching.assignments().is_empty() {
        let text = if answer.is_servable() {
            "There are no requests, so no edge is in use."
        } else {
            "No edge can serve any of these requests."
        };
        let mut figure = Figure::default();
        super::steps::remark(input, text, frame, &mut figure);
        return figure;
    }

    let diagram = Diagram {
        is_beside_bars: input.scene.view.shows_region,
        ..Diagram::in_use(input)
    };
    if excerpt::is_too_low(input, &diagram, frame) && !ring::can_show(input, &diagram, frame) {
        return list::draw(input, &diagram, frame);
    }
    draw_diagram(input, &diagram, frame)
}

/// Draws every edge of the chosen objects. If those are too many, it draws the edges in use or a
/// sample.
pub fn draw_whole(input: &FigureInput, frame: Rect, extras: Extras) -> Figure {
    let style = input.style;
    let mut figure = Figure::default();
    let diagram = Diagram::whole(input, extras.greedy);
    let summary = Label::words(
        summary(input, &diagram, extras.greedy, frame),
        style.small(),
        style.muted,
    );
    let summary_width = frame.width().min(MAX_SUMMARY_WIDTH * style.text);
    let lines = summary.lines(summary_width).len();
    let footer_height =
        FOOTER_HEIGHT * style.text + (lines - 1) as f64 * Label::LEADING * summary.size;
    let (body, footer) = frame.split_top(frame.height() - footer_height);

    let (left, right) = body.split_left(RING_SHARE * body.width());
    if extras.matrices && ring::can_show(input, &diagram, left) {
        figure.append(ring::draw(input, &diagram, left));
        figure.append(grid::draw(input, &diagram, right, Marks::Digits));
    } else if extras.matrices {
        figure.append(grid::draw(input, &diagram, body, Marks::Digits));
    } else {
        figure.append(draw_diagram(input, &diagram, body));
    }

    let top = figure
        .bounds()
        .map_or(footer.min.y, |bounds| bounds.max.y.min(footer.min.y));
    object_key(
        input,
        pos(footer.centre().x, top + KEY_DROP * style.text),
        footer.width(),
        &mut figure,
    );

    let at = pos(footer.centre().x, top + SUMMARY_DROP * style.text);
    figure.paragraph(&summary.at(at), summary_width);
    figure
}

/// Draws `diagram` as a ring if that is readable, and otherwise as a grid.
pub fn draw_diagram(input: &FigureInput, diagram: &Diagram, frame: Rect) -> Figure {
    let style = input.style;
    let omission = diagram.omission(input, diagram.edges.len());
    let note_height = if omission.is_some() {
        NOTE_HEIGHT * style.text
    } else {
        0.0
    };
    let (body, foot) = frame.split_top(frame.height() - note_height);
    if !ring::can_show(input, diagram, body) {
        return grid::draw(input, diagram, frame, Marks::Dots);
    }

    let mut figure = ring::draw(input, diagram, body);
    let note = omission.map(|text| Label::words(text, style.small(), style.muted));
    figure.text(note.and_then(|note| note.at(foot.centre()).fitted(foot.size())));
    figure
}

/// How many edges there are, which of them are drawn, and what their weights mean.
fn summary(input: &FigureInput, diagram: &Diagram, shows_greedy: bool, frame: Rect) -> String {
    let facts = &input.analysis.facts;
    let answer = &input.analysis.answer;
    let tuple = |rates| input.scene.numerals.tuple(rates);
    let edges = match facts.edge_count() {
        Some(count) => counted(input.number(&count), "edge"),
        None => "too many edges to count".into(),
    };
    let edges = facts.setup.max_set_size.qualify(&edges);
    let mut summary = format!("{} has {edges}", facts.setup.code.name('Γ'));

    if diagram.sample == Some(Sample::FirstObjects) {
        summary += "; those of the first objects are drawn";
    } else if diagram.sample.is_some() {
        summary += "; a sample is drawn";
    } else if diagram.has_uncounted || diagram.left_out.is_positive() {
        summary += "; only those in use are drawn";
    } else if !input.scene.only_objects.is_empty() {
        summary += &format!("; the chosen objects have {}", diagram.edges.len());
    }

    let mut sentences = vec![summary + "."];
    if !input.scene.view.shows_region {
        sentences
            .push("An edge is a set of servers that recovers the object of its colour.".into());
        let has_lone_server = diagram.edges.iter().any(|edge| edge.set.servers.len() == 1);
        if has_lone_server && ring::can_show(input, diagram, frame) {
            sentences.push("A vertex 0 is no server.".into());
        }
    }
    if facts.system.capacities().iter().any(Rational::is_zero) {
        sentences.push("Failed servers are dashed.".into());
    }
    if shows_greedy {
        sentences.push(match facts.system.greedy(&answer.point) {
            None if facts.setup.forbids_k_servers() => {
                "Greedy matching needs an MDS code with its recovery sets of k servers.".into()
            }
            None => "Greedy matching needs an MDS code.".into(),
            Some(greedy) => format!(
                "For λ\u{a0}=\u{a0}{}, greedy matching sets the weights shown, and rules out the edges \
                 that are not solid. That leaves {} for the remaining demand, {}.",
                tuple(&answer.point[..]),
                counted(input.number(&greedy.free_edges()), "free edge"),
                input.number(&greedy.total)
            ),
        });
    } else if !answer.plan.is_complete() {
        sentences.push(format!(
            "Of λ = {}, the matching serves only {}.",
            tuple(&answer.point[..]),
            tuple(answer.served_in_all())
        ));
    }
    sentences.join(" ")
}

/// Draws the legend of the objects' colours. Pointing at an entry highlights that object's edges.
fn object_key(input: &FigureInput, centre: super::Pos, width: f64, figure: &mut Figure) {
    let style = input.style;
    let k = input.analysis.answer.point.len();
    if width / k as f64 <= MIN_KEY_PITCH * style.text {
        return;
    }
    let name = |object| Label::maths(input.object_name(object), style.text, style.ink);
    let widest = Object::all(k)
        .map(|object| name(object).extent().x)
        .fold(0.0, f64::max);
    let beyond_a_letter = (widest - style.text).max(0.0);
    let pitch = (width / k as f64).min(MAX_KEY_PITCH * style.text + beyond_a_letter);
    if pitch <= MIN_KEY_PITCH * style.text + beyond_a_letter {
        return;
    }

    for object in Object::all(k) {
        let at = centre
            + pos(
                (object.0 as f64 - (k - 1) as f64 / 2.0) * pitch - beyond_a_letter / 2.0,
                0.0,
            );
        let opacity = if input.scene.shows_object(object) {
            1.0
        } else {
            HIDDEN_OPACITY
        };
        let swatch = Rect::centred(
            at - pos(SWATCH_OFFSET * style.text, 0.0),
            pos(style.text, SWATCH_HEIGHT * style.text),
        );

        figure.rect(
            swatch,
            Paint::fill("object", style.object(object).faded(opacity)),
        );
        figure.text(
            Label::maths(
                input.object_name(object),
                style.text,
                style.ink.faded(opacity),
            )
            .left_at(at + pos(NAME_OFFSET * style.text, 0.0)),
        );
        figure.add_hit_area(
            Area::Near(vec![at], KEY_HIT_RADIUS * style.text),
            Target::Object(object),
        );
    }
}
