//! Draws the demand λ in the region's picture, with its drop line to the floor, its ray to the
//! boundary, its drag handles, and the path of the demand that an animation has served so far.

use super::point_labels::{Name, PointLabels};
use crate::analysis::Position;
use crate::figure::drawing::NamedCoordinate;
use crate::figure::labels::{LabelPlacer, LabelRequest, Priority};
use crate::figure::plane::{at_angle, direction, perpendicular};
use crate::figure::{
    Area, Figure, FigureInput, Label, Paint, Pos, Projection, Stroke, Target, World, pen, pos,
};
use crate::math::{Polytope, Rational};
use crate::notation::join;
use std::f64::consts::TAU;

// These lengths are in screen points.
const MIN_LINE_LENGTH: f64 = 0.5;
const RADIUS: f64 = 7.0;
const BOUNDARY_DOT_RADIUS: f64 = 2.4;
const MIN_RAY_LENGTH: f64 = 32.0;
const FACTOR_GAP: f64 = 6.0;
const HANDLE_HIT_DISTANCE: f64 = 9.0;
const HEAD_LENGTH: f64 = 11.0;
const HEAD_HALF_WIDTH: f64 = 5.5;
const SHAFT_WIDTH: f64 = 3.0;
const SHAFT_HALO: f64 = 2.0;
const HEAD_CLEARANCE: f64 = 8.0;
const HIGHLIGHTED_RADIUS: f64 = 8.5;
const SERVED_RADIUS: f64 = 3.6;

// These are ratios, which have no unit.
const GUIDE_OPACITY: f64 = 0.4;
const FOOT_OPACITY: f64 = 0.55;
const HOLE_SHARE: f64 = 0.45;
const CROSS_SHARE: f64 = 0.4;
const MIN_HANDLE_FORESHORTENING: f64 = 0.2;
const HANDLE_START_SHARE: f64 = 0.7;
const HIGHLIGHTED_THICKENING: f64 = 1.5;

/// How near the pointer must be to hit λ, in screen points.
const HIT_RADIUS: f64 = 14.0;
/// The length of a drag handle, in screen points.
const HANDLE_LENGTH: f64 = 46.0;

/// Draws markers given in world coordinates, and registers them so that labels avoid them.
pub struct MarkerPainter<'a, 'b> {
    pub input: &'a FigureInput<'a>,
    pub projection: &'a Projection,
    pub figure: &'a mut Figure,
    pub placer: &'a mut LabelPlacer<'b>,
}

impl MarkerPainter<'_, '_> {
    fn line(&mut self, role: &'static str, ends: [World; 2], stroke: Stroke) {
        let clipped = self
            .projection
            .frame
            .clip_segment(ends.map(|end| self.projection.screen(&end)));
        if let Some(ends) = clipped.filter(|[a, b]| (a - b).norm() > MIN_LINE_LENGTH) {
            self.figure.line(role, ends, stroke);
            self.placer.avoid_path(&ends);
        }
    }

    /// Draws a circle, and returns its screen position if it is in the frame.
    pub fn dot(&mut self, at: &World, radius: f64, paint: Paint) -> Option<Pos> {
        let at = self.projection.screen(at);
        if !self.projection.frame.grown(-radius).contains(at) {
            return None;
        }
        self.figure.circle(at, radius, paint);
        self.placer.avoid_disc(at, radius);
        Some(at)
    }

    /// Draws lines across the floor from beneath `place` to the first two axes, where its rates can
    /// be read.
    fn guides(&mut self, place: World) {
        let style = self.input.style;
        let foot = World::new(place.x, place.y, 0.0);

        for axis in 0..2 {
            let end = World::ith(axis, foot[axis]);
            self.line(
                "guide",
                [foot, end],
                style.line(style.ink.faded(GUIDE_OPACITY), pen::HAIRLINE),
            );
        }
    }

    /// Draws a drop line from `place` to a disc on the floor. The line is dotted where it runs
    /// inside `region`.
    pub fn foot(&mut self, place: World, region: &Polytope) {
        let style = self.input.style;
        let projection = self.projection;
        if projection.is_flat {
            return;
        }

        let foot = World::new(place.x, place.y, 0.0);
        let radius = style.dot(RADIUS) / projection.scale;
        let rim = (0..16).map(|turn| at_angle(f64::from(turn) * TAU / 16.0) * radius);
        let disc: Vec<Pos> = rim
            .map(|offset| projection.screen(&(foot + offset.push(0.0))))
            .collect();
        let disc = projection.frame.clip_polygon(&disc);

        if disc.len() > 2 {
            self.figure
                .polygon(disc, Paint::fill("foot", style.ink.faded(FOOT_OPACITY)));
            self.placer
                .avoid_disc(projection.screen(&foot), style.dot(RADIUS));
        }

        let roof = foot + World::z() * roof_height(region, foot, projection).min(place.z);
        self.line("stem", [foot, roof], style.dotted(style.ink, pen::FIRM));
        self.line("stem", [roof, place], style.line(style.danger, pen::FIRM));
    }

    /// Draws a ring for a point inside the region, a disc for one on the boundary, and a cross for
    /// one outside. Returns the marker's screen position, if it is in the frame.
    pub fn marker(&mut self, place: &World, radius: f64, position: Position) -> Option<Pos> {
        let style = self.input.style;
        let color = if position == Position::Outside {
            style.danger
        } else {
            style.ink
        };
        let at = self.dot(
            place,
            radius,
            Paint::fill("demand", color).outlined(style.line(style.paper, pen::FIRM)),
        )?;

        match position {
            Position::Inside => {
                self.figure
                    .circle(at, HOLE_SHARE * radius, Paint::fill("inside", style.paper))
            }
            Position::Outside => {
                for arm in [
                    pos(CROSS_SHARE, CROSS_SHARE) * radius,
                    pos(CROSS_SHARE, -CROSS_SHARE) * radius,
                ] {
                    self.figure.line(
                        "refused",
                        [at - arm, at + arm],
                        style.line(style.paper, pen::FIRM),
                    );
                }
            }
            _ => {}
        }
        Some(at)
    }

    /// Draws the line from λ to the multiple of λ that lies on the boundary, and returns the label
    /// of that factor.
    fn headroom(&mut self, place: World, rates: &[Rational]) -> Option<LabelRequest> {
        let input = self.input;
        let style = self.input.style;
        let factor = &input.analysis.answer.headroom.as_ref()?.factor;
        // The ray stays in the picture only if no rate is held fixed above 0.
        let mut fixed = input.analysis.geometry.section.fixed_rates();
        if fixed.any(|(_, rate)| rate.is_positive())
            || *factor == Rational::ONE
            || input.time.is_some()
        {
            return None;
        }

        let exit = self
            .projection
            .world(&rates.iter().map(|rate| rate * factor).collect::<Vec<_>>());
        // The end of a short ray would be taken for λ itself.
        if (self.projection.screen(&exit) - self.projection.screen(&place)).norm() < MIN_RAY_LENGTH
        {
            return None;
        }
        self.line("headroom", [place, exit], style.line(style.ink, pen::THIN));
        Some(LabelRequest {
            label: Label::maths(
                format!("λ × {}", input.number(factor)),
                style.small(),
                style.ink,
            ),
            anchor: self.dot(
                &exit,
                style.dot(BOUNDARY_DOT_RADIUS),
                Paint::fill("boundary point", style.ink),
            )?,
            towards: self.projection.screen(&exit) - self.projection.screen(&place),
            gap: FACTOR_GAP,
            priority: Priority::Optional,
        })
    }

    /// Draws the path of the demand served so far, and returns its end.
    fn served_path(&mut self) -> World {
        let input = self.input;
        let mut served = World::zeros();
        for (index, after) in input.analysis.answer.served.iter().skip(1).enumerate() {
            let goal = self
                .projection
                .world(&input.analysis.geometry.section.project(after));
            let next = served.lerp(&goal, input.progress(index));
            self.line(
                "served path",
                [served, next],
                input.style.line(input.style.ink, pen::FIRM),
            );
            served = next;
        }
        served
    }

    /// Adds an arrow along each axis, by which one rate can be dragged alone. The arrows are drawn
    /// only while the pointer is near.
    fn handles(&mut self, at: Pos) {
        let input = self.input;
        let style = self.input.style;
        let is_near = matches!(input.pointed, Some(Target::Point | Target::Rate(_)));
        for (axis, section_axis) in input.analysis.geometry.section.axes().iter().enumerate() {
            let screen_axis = self.projection.screen_axis(axis);
            if screen_axis.norm() < MIN_HANDLE_FORESHORTENING * self.projection.scale {
                continue;
            }

            let along = direction(screen_axis);
            let side = perpendicular(direction(screen_axis));
            let start = at + along * HIT_RADIUS * HANDLE_START_SHARE;
            let tip = at + along * HANDLE_LENGTH;
            self.figure.add_hit_area(
                Area::Near(vec![start, tip], HANDLE_HIT_DISTANCE),
                Target::Rate(axis),
            );
            if !is_near {
                continue;
            }

            let weight = if input.pointed == Some(&Target::Rate(axis)) {
                HIGHLIGHTED_THICKENING
            } else {
                1.0
            };
            let neck = tip - along * HEAD_LENGTH;
            let head = vec![
                tip,
                neck + side * HEAD_HALF_WIDTH * weight,
                neck - side * HEAD_HALF_WIDTH * weight,
            ];
            let color = section_axis
                .object()
                .map_or(style.ink, |object| style.object(object));

            self.figure.line(
                "handle",
                [start, neck],
                style.line(style.paper, SHAFT_WIDTH * weight + SHAFT_HALO),
            );
            self.figure.polygon(
                head,
                Paint::fill("handle", color).outlined(style.line(style.paper, pen::THIN)),
            );

            self.figure.line(
                "handle",
                [start, neck],
                style.line(color, SHAFT_WIDTH * weight),
            );
            self.placer.avoid_disc(neck, HEAD_CLEARANCE);
            self.placer.avoid_path(&[start, tip]);
        }
    }
}

/// How high `region` rises above a place on the floor.
fn roof_height(region: &Polytope, foot: World, projection: &Projection) -> f64 {
    let mut height = if region.is_empty() {
        0.0
    } else {
        f64::INFINITY
    };
    for halfspace in region.halfspaces() {
        let normal = World::from_fn(|axis, _| halfspace.normal[axis].to_f64());
        // Both sides are divided by one extent, so that the tolerance suits rates of any size.
        let normal = normal.component_mul(&projection.extents) / projection.extents.x;
        let slack = halfspace.bound.to_f64() / projection.extents.x - normal.dot(&foot);
        if normal.z > 0.0 {
            height = height.min(slack / normal.z);
        } else if slack < -1e-9 {
            height = 0.0;
        }
    }
    height.max(0.0)
}

/// Draws λ, and returns its labels for the caller to place.
pub fn draw(
    input: &FigureInput,
    projection: &Projection,
    figure: &mut Figure,
    placer: &mut LabelPlacer,
) -> PointLabels {
    let Some(rates) = input.point() else {
        return PointLabels::default();
    };
    let style = input.style;
    let place = projection.within_axes(projection.world(&rates));
    let mut painter = MarkerPainter {
        input,
        projection,
        figure,
        placer,
    };

    painter.guides(place);
    // While the region is not known, the stem is red only where it is sure to be outside.
    let approximation = input.analysis.geometry.approximation.as_ref();
    painter.foot(
        place,
        approximation.map_or(input.region(), |bounds| &bounds.outer),
    );
    let headroom = painter.headroom(place, &rates);
    let served = input.time.map(|_| painter.served_path());

    let position = input.analysis.position();
    let radius = style.dot(if input.pointed == Some(&Target::Point) {
        HIGHLIGHTED_RADIUS
    } else {
        RADIUS
    });
    let at = painter.marker(&place, radius, position);
    if let Some(served) = served {
        let paint = Paint::fill("served", style.paper).outlined(style.line(style.ink, pen::FIRM));
        painter.dot(&served, style.dot(SERVED_RADIUS), paint);
    }

    let Some(at) = at else {
        return PointLabels {
            name: None,
            headroom,
        };
    };

    if input.scene.view.has_free_point() {
        painter.handles(at);
    }
    figure.add_hit_area(Area::Near(vec![at], HIT_RADIUS), Target::Point);
    figure.named_coordinates.push(NamedCoordinate {
        name: "demand".into(),
        at,
        meaning: format!("({})", join(&rates, ", ")),
    });

    let is_beyond_axes = place != projection.world(&rates);
    PointLabels {
        name: Some(Name::new(input, &rates, is_beyond_axes, at, radius)),
        headroom,
    }
}
