//! Draws a small picture of the region of a suggested code, with the demand points that it must
//! serve.

use super::axes;
use super::body::Body;
use super::display_list::DisplayList;
use super::layers::region_set;
use super::placer_around;
use super::point::MarkerPainter;
use super::projection::footprint;
use super::sets::intercepts_of;
use super::ticks::TickLabels;
use crate::analysis::Position;
use crate::figure::labels::{LabelRequest, Priority};
use crate::figure::{Area, Figure, FigureInput, Label, Pos, Projection, Rect, Solid, Target, pos};
use crate::math::{Polytope, Rational};
use crate::notation::subscript;

// These lengths are in screen points.
const POINT_RADIUS: f64 = 5.5;
const LIT_RADIUS: f64 = 7.5;
const HIT_RADIUS: f64 = 12.0;
const NUMBER_GAP: f64 = 9.0;

/// The margins around the axes for their labels, in multiples of the text size: left and top, then
/// right and bottom.
const PLOT_MARGINS: [Pos; 2] = [pos(2.4, 2.0), pos(2.4, 1.8)];
const BOX_MARGINS: [Pos; 2] = [pos(1.8, 3.0), pos(2.0, 0.6)];

fn margins(input: &FigureInput) -> [Pos; 2] {
    let text_sizes = input.by_dimension([PLOT_MARGINS, BOX_MARGINS]);
    text_sizes.map(|margin| margin * input.style.text)
}

/// Returns the length of the longest axis with which the picture fits in `available`.
pub fn axis_in(input: &FigureInput, available: Pos) -> f64 {
    let [before, after] = margins(input);
    (available - before - after)
        .component_div(&footprint(input))
        .min()
}

/// Returns the size of a picture whose axes have this length.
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

/// Draws the region `shape`, the axes and the demand points. With no `shape`, it draws only the
/// last two.
pub fn draw(input: &FigureInput, shape: Option<&Polytope>, frame: Rect) -> Figure {
    let style = input.style;
    let projection = projection(input, frame);
    let mut display_list = DisplayList::new(style, &projection);
    if let Some(shape) = shape {
        display_list.solid(
            &Body::new(shape, &projection),
            region_set(input).filled_paint(input),
        );
    }
    axes::paint(input, &projection, &mut display_list);
    let (pieces, occluder) = display_list.finish(input, true);

    let mut figure = Figure::default();
    let mut placer = placer_around(input, &projection, &pieces);
    let mut requests = Vec::new();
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

        let mut pen = MarkerPainter {
            input,
            projection: &projection,
            figure: &mut figure,
            placer: &mut placer,
        };
        pen.foot(place, shape.unwrap_or(&nothing));
        let Some(anchor) = pen.marker(&place, style.dot(radius), Position::OnBoundary) else {
            continue;
        };
        figure.add_hit_area(Area::Near(vec![anchor], HIT_RADIUS), target);
        requests.push(LabelRequest {
            label: Label::maths(
                format!("P{}", subscript(index + 1)),
                style.small(),
                style.ink,
            )
            .bold(),
            anchor,
            towards: pos(1.0, -1.0),
            gap: NUMBER_GAP,
            priority: Priority::Required,
        });
    }

    axes::name(input, &projection, &mut figure, &mut placer);
    let intercepts = shape.map_or(Vec::new(), |shape| intercepts_of(shape, style.region));
    let scales =
        TickLabels::with_intercepts(input, &projection, &intercepts, &mut figure, &mut placer);
    for request in requests {
        placer.place(&mut figure, request);
    }
    scales.finish(&occluder, &mut figure, &mut placer);
    figure.solid = Some(Solid { projection, pieces });
    figure
}
