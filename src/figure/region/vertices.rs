//! Draws the region's vertices and their coordinates, and adds the hit areas of its vertices and
//! facets.

use super::body::{Plane, face_vertices};
use super::extent::fixed_limits;
use super::hidden_lines::Occluder;
use crate::figure::drawing::NamedCoordinate;
use crate::figure::labels::{LabelPlacer, LabelRequest, Priority};
use crate::figure::plane::mean;
use crate::figure::{Area, Figure, FigureInput, Label, Paint, Pos, Projection, Target, World, pen};
use crate::math::Rational;
use crate::notation::join;
use crate::scene::Layer;

// These lengths are in screen points.
const EDGE_HIT_DISTANCE: f64 = 7.0;
const SMALL_RADIUS: f64 = 2.8;
const LARGE_RADIUS: f64 = 3.6;
const VERTEX_HIT_RADIUS: f64 = 8.0;
const LABEL_GAP: f64 = 8.0;

// These are ratios, which have no unit.
const HIDDEN_SCALE: f64 = 0.65;
const HIDDEN_OPACITY: f64 = 0.6;
const LIT_SCALE: f64 = 1.6;

/// Draws the region's vertices, and adds their hit areas.
pub fn draw(
    input: &FigureInput,
    projection: &Projection,
    occluder: &Occluder,
    figure: &mut Figure,
    placer: &mut LabelPlacer,
) {
    const MAX_FULL_SIZE_VERTICES: usize = 30;
    if !input.shows(Layer::REGION) || input.easing.is_some() {
        return;
    }

    let vertices = input.analysis.geometry.current.region.vertices();
    let is_small = vertices.len() > MAX_FULL_SIZE_VERTICES || !projection.is_flat;
    let radius = input
        .style
        .dot(if is_small { SMALL_RADIUS } else { LARGE_RADIUS });
    for (index, vertex) in vertices.iter().enumerate() {
        let at = projection.screen(&projection.world(vertex));
        if !projection.frame.grown(-radius).contains(at) || is_cut_off(input, projection, vertex) {
            continue;
        }

        // The origin is a vertex of every region, and needs a dot only when it is all there is.
        let is_pointed =
            matches!(input.pointed, Some(Target::Vertex(pointed)) if pointed == vertex);
        let has_dot = index > 0 && (is_pointed || !input.shows(Layer::NO_FILL));
        if has_dot || vertices.len() == 1 {
            let (scale, paint) = dot(input, projection, occluder, vertex);
            figure.circle(at, scale * radius, paint);
            placer.avoid_disc(at, scale * radius);
        }

        figure.named_coordinates.push(NamedCoordinate {
            name: format!("v{index}"),
            at,
            meaning: format!("({})", join(vertex, ", ")),
        });
        figure.add_hit_area(
            Area::Near(vec![at], VERTEX_HIT_RADIUS),
            Target::Vertex(vertex.clone()),
        );
    }
}

/// Whether a vertex lies past the limits that the author gave the axes.
fn is_cut_off(input: &FigureInput, projection: &Projection, vertex: &[Rational]) -> bool {
    fixed_limits(input).is_some() && !projection.is_within_axes(&projection.world(vertex))
}

/// Adds the hit areas of the facets. Those that face the viewer come last, and so are on top.
pub fn add_facet_hit_areas(input: &FigureInput, projection: &Projection, figure: &mut Figure) {
    if !input.shows(Layer::REGION) || input.easing.is_some() {
        return;
    }
    let region = &input.analysis.geometry.current.region;
    let mut facets: Vec<_> = region.facets().iter().collect();
    facets.sort_by_key(|facet| {
        Plane::of(&facet.halfspace, projection)
            .is_some_and(|plane| plane.normal.dot(&projection.towards_viewer()) > 0.0)
    });

    let contact = face_vertices(region.polytope(), projection);
    for facet in facets {
        let corners: Vec<Pos> = contact(&facet.halfspace)
            .iter()
            .map(|corner| projection.screen(corner))
            .collect();
        let area = if corners.len() > 2 {
            Area::Convex(corners)
        } else {
            Area::Near(corners, EDGE_HIT_DISTANCE)
        };
        figure.add_hit_area(area, Target::facet(facet));
    }
}

/// Returns the scale factor and the paint of a vertex's dot.
fn dot(
    input: &FigureInput,
    projection: &Projection,
    occluder: &Occluder,
    vertex: &[Rational],
) -> (f64, Paint) {
    let style = input.style;
    let color = input.by_dimension([style.region, style.region_edge]);
    let paint = Paint::fill("vertex", color).outlined(style.line(style.paper, pen::THIN));
    if matches!(input.pointed, Some(Target::Vertex(pointed)) if pointed == vertex) {
        return (LIT_SCALE, paint);
    }

    if occluder.hides(&projection.world(vertex)) {
        return (
            HIDDEN_SCALE,
            Paint::fill("hidden vertex", style.region.faded(HIDDEN_OPACITY)),
        );
    }
    (1.0, paint)
}

/// Returns the screen vector from the middle of the region to `at`.
fn outwards(input: &FigureInput, projection: &Projection, at: Pos) -> Pos {
    let vertices: Vec<World> = input
        .analysis
        .geometry
        .current
        .polytope()
        .vertices()
        .map(|v| projection.world(v))
        .collect();
    at - projection.screen(&mean(&vertices))
}

fn beside(
    input: &FigureInput,
    projection: &Projection,
    label: Label,
    rates: &[Rational],
) -> LabelRequest {
    let anchor = projection.screen(&projection.world(rates));
    LabelRequest {
        label,
        anchor,
        towards: outwards(input, projection, anchor),
        gap: LABEL_GAP,
        priority: Priority::Required,
    }
}

/// Returns the coordinate labels: for the vertex under the pointer, and for all vertices off the
/// axes if that layer is on.
pub fn coordinates(input: &FigureInput, projection: &Projection) -> Vec<LabelRequest> {
    if input.easing.is_some() {
        return Vec::new();
    }

    let shows_all = input.shows(Layer::COORDINATES) && input.shows(Layer::REGION);
    let mut labels = Vec::new();
    for vertex in input.analysis.geometry.current.region.vertices() {
        let is_off_the_axes = vertex.iter().filter(|rate| rate.is_positive()).count() > 1;
        let is_pointed =
            matches!(input.pointed, Some(Target::Vertex(pointed)) if *pointed == vertex);
        if ((shows_all && is_off_the_axes) || is_pointed) && !is_cut_off(input, projection, &vertex)
        {
            let label = Label::maths(
                input.scene.numerals.tuple(&vertex),
                input.style.small(),
                input.style.ink,
            );
            labels.push(beside(input, projection, label, &vertex));
        }
    }
    labels
}
