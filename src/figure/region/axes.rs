//! The axes, with their grid, ticks, names and intercepts.

use super::layers::shows_matching_simplex;
use crate::analysis::round_step;
use crate::figure::labels::{Need, Placer, Wish};
use crate::figure::plane::{direction, perpendicular};
use crate::figure::{Figure, Label, Moment, Paint, Piece, Pos, Projection, World, pos};
use crate::math::{Polytope, Rational};
use crate::scene::Layer;

pub const GRID: &str = "grid";
/// An axis that looks shorter than this points at the viewer, and has no room for numbers.
const LEAST_LENGTH: f64 = 0.2;

fn dimension(projection: &Projection) -> usize {
    if projection.is_flat { 2 } else { 3 }
}

fn reach(polytope: &Polytope, axis: usize) -> Rational {
    polytope.vertices().map(|vertex| &vertex[axis]).max().cloned().unwrap_or_default()
}

/// How an axis runs on the screen: its direction, the side for its numbers, and its foreshortening.
fn run(axis: usize, projection: &Projection) -> (Pos, Pos, f64) {
    let on_screen = |point: World| (projection.screen(&point) - projection.origin) / projection.scale;
    let along = on_screen(World::ith(axis, 1.0));
    let side = perpendicular(direction(along));
    // Away from the other axes, where the region is; failing a clear side, below or to the left.
    let away = pos(-0.05, 0.08)
        - on_screen(World::from_fn(|other, _| f64::from(other != axis && other < dimension(projection))));
    (direction(along), side * side.dot(&away).signum(), along.norm())
}

fn tick_rates(projection: &Projection, spacing: f64) -> Vec<Rational> {
    let step = round_step(spacing * projection.rate_per_point());
    let count = (0.96 * projection.axis_length() * projection.extent / step.to_f64()) as usize;
    (1..=count.min(4000)).map(|multiple| &step * Rational::from(multiple)).collect()
}

fn tick_spacing(moment: &Moment, projection: &Projection) -> f64 {
    moment.style.text * if projection.is_flat { 3.4 } else { 4.0 }
}

/// The lines to paint behind the solids, and those in front.
pub fn lines(moment: &Moment, projection: &Projection) -> (Vec<Piece>, Vec<Piece>) {
    let (style, length) = (moment.style, projection.axis_length());
    let (mut behind, mut in_front) = (Vec::new(), Vec::new());
    let rates = if projection.is_flat {
        tick_rates(projection, tick_spacing(moment, projection))
    } else {
        Vec::new()
    };
    for (rate, axis) in rates.iter().flat_map(|rate| [(rate, 0), (rate, 1)]) {
        let foot = World::ith(axis, rate.to_f64() / projection.extent);
        let ends = [foot, foot + World::ith(1 - axis, 0.96 * length)];
        if projection.frame.clip_segment(ends.map(|end| projection.screen(&end))).is_some() {
            behind.push(Piece::Edge { ends, stroke: style.line(style.faint, 0.7), role: GRID });
        }
    }
    let region = moment.easing.unwrap_or(moment.analysis.geometry.current.polytope());
    for axis in 0..dimension(projection) {
        // Inside the region, the region's own edge stands for the axis, and is dashed where it is hidden.
        let covered =
            if moment.shows(Layer::Region) { reach(region, axis).to_f64() / projection.extent } else { 0.0 };
        let ends = [covered, length].map(|distance| World::ith(axis, distance));
        let side = if projection.towards_viewer()[axis] > 0.0 { &mut in_front } else { &mut behind };
        side.push(Piece::Edge { ends, stroke: style.line(style.muted, 1.1), role: "axis" });
    }
    (behind, in_front)
}

/// The values marked on an axis in their own colour: where the region and the simplices meet it.
fn intercepts(
    moment: &Moment,
    projection: &Projection,
    axis: usize,
) -> Vec<(Rational, crate::figure::Color)> {
    let (geometry, style) = (&moment.analysis.geometry, moment.style);
    let layers = [
        (moment.shows(Layer::Region) && moment.easing.is_none())
            .then(|| (geometry.current.polytope(), style.region)),
        geometry.rival.as_ref().map(|(rival, _)| (rival.polytope(), style.rival)),
        geometry
            .healthy
            .as_ref()
            .filter(|_| moment.shows(Layer::Healthy))
            .map(|healthy| (healthy.polytope(), style.muted)),
        shows_matching_simplex(moment, projection.axis_length())
            .then_some((&geometry.matching_simplex, style.matching)),
        (moment.shows(Layer::AchievableSimplex) && moment.easing.is_none())
            .then_some((&geometry.achievable_simplex, style.achievable)),
    ];
    let mut marked: Vec<(Rational, _)> = Vec::new();
    for (polytope, color) in layers.into_iter().flatten() {
        let rate = reach(polytope, axis);
        if rate.is_positive() && marked.iter().all(|(other, _)| *other != rate) {
            marked.push((rate, color));
        }
    }
    marked
}

/// Draws the arrowheads and ticks. Returns the ticks' numbers, which give way to every other label.
pub fn marks(
    moment: &Moment,
    projection: &Projection,
    figure: &mut Figure,
    placer: &mut Placer,
) -> Vec<Wish> {
    let (style, frame) = (moment.style, projection.frame);
    let mut numbers = Vec::new();
    let mut number = |text: String, anchor, towards| {
        numbers.push(Wish {
            label: Label::maths(text, style.small(), style.muted),
            anchor,
            towards,
            gap: 8.0,
            need: Need::Optional,
        });
    };
    if projection.is_flat {
        number("0".into(), projection.origin, pos(-1.0, 1.0));
    }
    for axis in 0..dimension(projection) {
        let (along, side, foreshortening) = run(axis, projection);
        if foreshortening < LEAST_LENGTH {
            continue;
        }
        let tip = projection.screen(&World::ith(axis, projection.axis_length()));
        if frame.grown(-8.0).contains(tip) {
            let head = [along * 5.0, side * 3.2 - along * 4.0, -side * 3.2 - along * 4.0];
            figure.polygon(
                head.map(|corner| tip + corner * style.dot(1.0)).to_vec(),
                Paint::fill("arrowhead", style.muted),
            );
            placer.avoid_disc(tip, 5.0);
        }
        let marked = intercepts(moment, projection, axis);
        for rate in tick_rates(projection, tick_spacing(moment, projection) / foreshortening.max(0.6)) {
            let mut at = projection.screen(&World::ith(axis, rate.to_f64() / projection.extent));
            if projection.is_flat {
                // When a plot's axis is out of view, its numbers stay along the frame.
                at[1 - axis] = frame.grown(-2.2 * style.text).nearest(at)[1 - axis];
            }
            if frame.grown(-4.0).contains(at) {
                let tick = [at - side * 3.0, at + side * 3.0];
                figure.line("tick", tick, style.line(style.muted, 1.0));
                placer.avoid_path(&tick);
                if marked.iter().all(|(other, _)| *other != rate) {
                    number(moment.number(&rate), at, side);
                }
            }
        }
    }
    numbers
}

pub fn names_and_intercepts(moment: &Moment, projection: &Projection) -> Vec<Wish> {
    let style = moment.style;
    let (mut names, mut values) = (Vec::new(), Vec::new());
    for (axis, &object) in moment.analysis.geometry.section.axes().iter().enumerate() {
        let (along, side, foreshortening) = run(axis, projection);
        let whole = [projection.origin, projection.screen(&World::ith(axis, projection.axis_length()))];
        let inner = projection.frame.grown(-1.2 * style.text);
        let end = inner
            .clip_segment(whole)
            .map(|[_, end]| end)
            .or(projection.is_flat.then(|| inner.nearest(whole[1])));
        let label = Label::maths(object.rate_name(), 1.2 * style.text, style.object_ink(object)).bold();
        names.extend(end.map(|anchor| Wish {
            label,
            anchor,
            towards: along,
            gap: 9.0,
            need: Need::Required,
        }));
        for (rate, color) in
            intercepts(moment, projection, axis).into_iter().filter(|_| foreshortening >= LEAST_LENGTH)
        {
            let anchor = projection.screen(&World::ith(axis, rate.to_f64() / projection.extent));
            let label = Label::maths(moment.number(&rate), style.text, color).bold();
            values.push(Wish { label, anchor, towards: side, gap: 8.0, need: Need::Required });
        }
    }
    names.append(&mut values);
    names
}
