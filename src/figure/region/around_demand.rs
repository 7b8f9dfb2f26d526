//! A layout's region in a small room, around the points of the demand.

use super::body::Body;
use super::extent::reach;
use super::member::{self, names_at_tips};
use super::point::{Pen, Standing};
use super::stack::Stack;
use super::{ground, intercepts, look, placer_around, ruled};
use crate::figure::labels::{Need, Wish};
use crate::figure::{Area, Figure, FigureInput, Label, Paint, Rect, Solid, Target, pen, pos};
use crate::math::{Polytope, Rational};
use crate::notation::subscript;

// In screen points.
const POINT_RADIUS: f64 = 5.5;
const LIT_RADIUS: f64 = 7.5;
const GRIP: f64 = 12.0;
const NUMBER_GAP: f64 = 9.0;

const GLASS_OPACITY: f64 = 0.5;

/// With no `shape`, only the room.
pub fn draw(input: &FigureInput, shape: Option<&Polytope>, frame: Rect) -> Figure {
    let style = input.style;
    let projection = member::projection(input, frame);
    let mut stack = Stack::new(&projection);
    if let Some(shape) = shape {
        let glass = Paint::fill("region", style.region_solid.faded(GLASS_OPACITY))
            .outlined(style.line(style.region_edge, pen::MEDIUM));
        stack.solid(
            &Body::new(shape, &projection),
            if projection.is_flat {
                look::region(input)
            } else {
                glass
            },
        );
    }
    let axes = intercepts::axis_lines(input, &projection, None).concat();
    let pieces = [ground(input, &projection), axes, stack.into_pieces()].concat();

    let mut figure = Figure::default();
    let mut placer = placer_around(input, &projection, &pieces);
    let mut wishes = if projection.is_flat {
        ruled::names(input, &projection)
    } else {
        names_at_tips(input, &projection)
    };
    let mut numbers = Vec::new();
    if projection.is_flat {
        numbers = ruled::ticks(input, &projection, &[], &mut figure, &mut placer);
    } else if let Some(shape) = shape {
        for axis in 0..3 {
            let rate = reach(shape, axis);
            let label = Label::maths(input.number(&rate), style.small(), style.region);
            numbers.extend(
                intercepts::beside_axis(&projection, axis, &rate, label)
                    .filter(|_| rate.is_positive()),
            );
        }
    }

    let section = &input.analysis.geometry.section;
    let nothing = Polytope::simplex(projection.dimension(), &Rational::ZERO);
    for (index, point) in input.analysis.question.demand.iter().flatten().enumerate() {
        let place = projection.within_axes(projection.world(&section.project(point)));
        let target = Target::Demand(index);
        let radius = if input.pointed == Some(&target) {
            LIT_RADIUS
        } else {
            POINT_RADIUS
        };

        let mut pen = Pen {
            input,
            projection: &projection,
            figure: &mut figure,
            placer: &mut placer,
        };
        pen.foot(place, shape.unwrap_or(&nothing));
        let Some(anchor) = pen.marker(&place, style.dot(radius), Standing::OnBoundary) else {
            continue;
        };
        figure.spot(Area::Near(vec![anchor], GRIP), target);
        wishes.push(Wish {
            label: Label::maths(
                format!("P{}", subscript(index + 1)),
                style.small(),
                style.ink,
            )
            .bold(),
            anchor,
            towards: pos(1.0, -1.0),
            gap: NUMBER_GAP,
            need: Need::Required,
        });
    }

    for wish in wishes.into_iter().chain(numbers) {
        placer.place(&mut figure, wish);
    }
    figure.solid = Some(Solid { projection, pieces });
    figure
}
