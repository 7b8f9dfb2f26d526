//! One member of the chain in a room of its own, around the member before it.

use super::body::Body;
use super::extent::reach;
use super::point::{Pen, Standing};
use super::projection::footprint;
use super::stack::Stack;
use super::{ground, intercepts, placer_around, ruled};
use crate::figure::labels::{Need, Wish};
use crate::figure::{
    Figure, FigureInput, Label, Paint, Piece, Pos, Projection, Rect, Solid, Style, pen, pos,
};
use crate::math::Polytope;

/// In lines of text.
const ROOM_MARGINS: [Pos; 2] = [pos(1.0, 0.3), pos(1.0, 0.3)];

/// In lines of text.
const PLOT_MARGINS: [Pos; 2] = [pos(2.4, 2.0), pos(2.4, 1.8)];

// In lines of text.
const SHORTEST_NAMED_AXIS: f64 = 1.5;

// In screen points.
const POINT_RADIUS: f64 = 6.0;
const NAME_GAP: f64 = 5.0;

// Shares and factors.
const NAME_LEAN: f64 = 0.3;
const FIRST_OPACITY: f64 = 0.72;
const HELD_OPACITY: f64 = 0.88;

pub struct Member<'a> {
    pub shape: &'a Polytope,
    pub before: Option<&'a Polytope>,
    pub standing: Standing,
    /// Whether `shape` is only on its way to the member.
    pub is_growing: bool,
}

/// What the member before could already serve.
pub fn held(style: &Style) -> Paint {
    Paint::fill("member before", style.region_solid)
        .outlined(style.line(style.region_edge, pen::THIN))
}

pub fn gained(style: &Style) -> Paint {
    Paint::fill("gain", style.gain).outlined(style.line(style.gain_edge, pen::MEDIUM))
}

/// The room around the axes, left and above, then right and below.
fn margins(input: &FigureInput) -> [Pos; 2] {
    let lines = if input.is_flat() {
        PLOT_MARGINS
    } else {
        ROOM_MARGINS
    };
    lines.map(|margin| margin * input.style.text)
}

/// The length of an axis that fits `room`.
pub fn axis_in(input: &FigureInput, room: Pos) -> f64 {
    let [before, after] = margins(input);
    (room - before - after)
        .component_div(&footprint(input))
        .min()
}

/// The room that a picture with axes of this length takes.
pub fn size(input: &FigureInput, axis: f64) -> Pos {
    let [before, after] = margins(input);
    footprint(input) * axis.max(1.0) + before + after
}

pub fn projection(input: &FigureInput, frame: Rect) -> Projection {
    let [before, after] = margins(input);
    Projection::new(
        input,
        frame,
        Rect::new(frame.min + before, frame.size() - before - after),
    )
}

pub fn draw(input: &FigureInput, member: &Member, frame: Rect) -> Figure {
    let projection = projection(input, frame);
    let axes = intercepts::axis_lines(input, &projection, None).concat();
    let pieces = [
        ground(input, &projection),
        axes,
        solids(input, member, &projection),
    ]
    .concat();

    let mut figure = Figure::default();
    let mut placer = placer_around(input, &projection, &pieces);
    let (names, ticks) = if projection.is_flat {
        let marked = [0, 1].map(|axis| vec![reach(member.shape, axis)]);
        (
            ruled::names(input, &projection),
            ruled::ticks(input, &projection, &marked, &mut figure, &mut placer),
        )
    } else {
        (names_at_tips(input, &projection), Vec::new())
    };

    if let Some(rates) = input.point() {
        let place = projection.within_axes(projection.world(&rates));
        let mut pen = Pen {
            input,
            projection: &projection,
            figure: &mut figure,
            placer: &mut placer,
        };
        pen.foot(place, member.shape);
        pen.marker(&place, input.style.dot(POINT_RADIUS), member.standing);
    }

    for wish in [names, intercept_labels(input, member, &projection), ticks]
        .into_iter()
        .flatten()
    {
        placer.place(&mut figure, wish);
    }

    figure.solid = Some(Solid { projection, pieces });
    figure
}

/// A small room has no numbers on its edges, so its axes are named at their own ends.
pub(super) fn names_at_tips(input: &FigureInput, projection: &Projection) -> Vec<Wish> {
    let style = input.style;
    let mut names = Vec::new();

    for (axis, name) in input
        .analysis
        .geometry
        .section
        .axis_names()
        .iter()
        .enumerate()
    {
        let run = projection.run(axis) * projection.axis_length();
        let Some([_, anchor]) = projection
            .frame
            .grown(-1.0)
            .clip_segment([projection.origin, projection.origin + run])
        else {
            continue;
        };

        if run.norm() > SHORTEST_NAMED_AXIS * style.text {
            let label = Label::maths(name, style.text, style.ink).bold();
            // The upright's intercept goes on its right, and the others' beneath them.
            let towards = if axis == 2 {
                pos(-1.0, NAME_LEAN)
            } else {
                pos(NAME_LEAN * run.x.signum(), -1.0)
            };

            names.push(Wish {
                label,
                anchor,
                towards,
                gap: NAME_GAP,
                need: Need::Required,
            });
        }
    }
    names
}

/// They give the scale, and the one that has grown stands out.
fn intercept_labels(input: &FigureInput, member: &Member, projection: &Projection) -> Vec<Wish> {
    let style = input.style;
    let mut labels = Vec::new();
    for axis in 0..projection.dimension() {
        let rate = reach(member.shape, axis);
        if rate.is_zero() || member.is_growing {
            continue;
        }
        let label = match member.before {
            Some(before) if reach(before, axis) < rate => {
                Label::maths(input.number(&rate), style.text, style.gain_edge).bold()
            }
            _ => Label::maths(input.number(&rate), style.small(), style.region),
        };
        labels.extend(intercepts::beside_axis(projection, axis, &rate, label));
    }
    labels
}

/// The member before is painted over the gain that wraps it, so that both keep their colours; the
/// gain's edges, on top, show that it is the outer one.
fn solids(input: &FigureInput, member: &Member, projection: &Projection) -> Vec<Piece> {
    let style = input.style;
    let whole = Body::new(member.shape, projection);

    let mut outer = Stack::new(projection);
    let Some(before) = member.before else {
        // The axes show through, or a simplex would be only a triangle.
        outer.solid(
            &whole,
            Paint {
                fill: Some(style.region_solid.faded(FIRST_OPACITY)),
                ..held(style)
            },
        );
        return outer.into_pieces();
    };
    outer.fill(&whole, gained(style));

    let mut inner = Stack::new(projection);
    let veiled = Paint {
        fill: Some(style.region_solid.faded(HELD_OPACITY)),
        ..held(style)
    };
    inner.solid(&Body::new(before, projection), veiled);
    inner.outline(&whole, gained(style));
    [outer.into_pieces(), inner.into_pieces()].concat()
}
