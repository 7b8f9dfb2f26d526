//! Moves the demand λ with the pointer in the picture of a region: by a drag, or by a click on a
//! vertex or a facet. The pointer only proposes a place, and λ always gets exact rates.

use super::{Click, Drag, DragStep, Motion, Pointer};
use crate::analysis::{Analysis, nearest_multiple, round_step};
use crate::figure::region::{Cut, Plane};
use crate::figure::{FigureInput, Pos, Projection, Target, World};
use crate::math::Rational;
use crate::scene::Action;

/// The distance in screen points within which λ snaps to a vertex.
const VERTEX_SNAP_DISTANCE: f64 = 10.0;
/// The distance in screen points within which λ snaps to the boundary.
const BOUNDARY_SNAP_DISTANCE: f64 = 7.0;
/// The minimum distance, in screen points, between two round rates that λ can snap to.
const FINEST_STEP: f64 = 4.0;

/// Returns the click that puts λ on the vertex, or on the facet of a solid, under the pointer.
pub fn place_point(pointer: &Pointer) -> Option<Click> {
    let projection = pointer.projection?;
    let rates = match pointer.target? {
        Target::Vertex(vertex) => vertex.clone(),
        Target::Facet(facet, _) if !projection.is_flat => {
            let place = projection.unproject_onto(pointer.at, &Plane::of(facet, projection)?)?;
            let step = round_step(FINEST_STEP * projection.rate_per_point());
            let rough = projection.rates(&place);
            (pointer.input.analysis).point_on_facet(facet, rough.as_slice(), &step)?
        }
        _ => return None,
    };
    set_point(pointer.input, &rates).map(Click::placing)
}

/// Returns a drag of λ, if the pointer is on λ or on one of its handles.
pub fn drag_point(pointer: &Pointer) -> Option<Drag> {
    let input = pointer.input;
    let handle = match pointer
        .target
        .filter(|_| input.scene.view.has_free_point())?
    {
        Target::Point => None,
        Target::Rate(axis) => Some(*axis),
        _ => return None,
    };
    let start = input.analysis.point_on_axes()?;

    let mut drag = Drag::new(move |motion| drag_step(&start, handle, motion));
    // A solid that is cut open is cut through λ, and the camera turns to face the cut. It is held
    // still, or the picture would turn under the pointer.
    if Cut::of(input).is_some() {
        drag.fixed_projection = pointer.projection.cloned();
    }
    Some(drag)
}

/// Returns the action that gives λ these `rates` on the picture's axes, if the user may move λ.
fn set_point(input: &FigureInput, rates: &[Rational]) -> Option<Action> {
    let section = &input.analysis.geometry.section;
    // The picture may be of an earlier scene. A place in it then has no meaning for this one.
    let is_current = input.analysis.question.setup() == input.scene.setup()
        && rates.len() == section.axes().len();
    (is_current && input.scene.view.has_free_point()).then(|| Action::SetPoint(section.lift(rates)))
}

/// Moves λ from the rates `start` on the picture's axes. `handle` is the axis whose handle is
/// dragged, or `None` if λ itself is.
fn drag_step(start: &[Rational], handle: Option<usize>, motion: &Motion) -> Option<DragStep> {
    let (input, projection) = (motion.input, motion.projection?);
    if start.len() != projection.dimension() {
        return None;
    }
    let nearest_axis = || {
        projection
            .nearest_axis(motion.offset)
            .filter(|_| motion.is_constrained)
    };
    let axis = handle.or_else(nearest_axis);

    let from = projection.within_axes(projection.world(start));
    let at = projection.screen(&from) + motion.offset;
    let rates = match (axis, Cut::of(input)) {
        (Some(axis), _) => along_axis(start, axis, projection, motion),
        (None, Some(cut)) => {
            on_cut(projection, &cut, at, motion.skips_snapping).unwrap_or_else(|| start.to_vec())
        }
        (None, None) => snapped(input.analysis, projection, at, &from, motion.skips_snapping),
    };
    Some(DragStep {
        action: set_point(input, &rates)?,
        highlighted: Some(axis.map_or(Target::Point, Target::Rate)),
    })
}

/// Returns the rates `start` after a drag along one axis. The rate on that axis snaps to the
/// boundary unless the motion skips snapping.
fn along_axis(
    start: &[Rational],
    axis: usize,
    projection: &Projection,
    motion: &Motion,
) -> Vec<Rational> {
    let screen_axis = projection.screen_axis(axis);
    let from = projection.within_axes(projection.world(start))[axis];
    let distance = from + motion.offset.dot(&screen_axis) / screen_axis.norm_squared().max(1.0);
    let rough = distance.clamp(0.0, projection.axis_length()) * projection.extents[axis];
    let rate_per_point = projection.extents[axis] / screen_axis.norm().max(1.0);

    let limit = motion.input.analysis.limit_along(axis, start);
    let on_boundary = limit.filter(|limit| {
        !motion.skips_snapping
            && (limit.to_f64() - rough).abs() < BOUNDARY_SNAP_DISTANCE * rate_per_point
    });
    let step = round_step(
        rate_per_point
            * if motion.skips_snapping {
                1.0
            } else {
                FINEST_STEP
            },
    );
    let mut rates = start.to_vec();
    rates[axis] = on_boundary.unwrap_or_else(|| nearest_multiple(rough, &step));
    rates
}

/// Returns the exact rates of λ dragged to `at` on the face of a cut, so that the cut does not
/// move. Returns `None` if that face is seen edge on.
fn on_cut(
    projection: &Projection,
    cut: &Cut,
    at: Pos,
    skips_snapping: bool,
) -> Option<Vec<Rational>> {
    let place = projection.unproject_onto(at, &cut.plane(projection))?;
    let rough = projection.rates(&place.map(|share| share.clamp(0.0, projection.axis_length())));
    let spacing = if skips_snapping { 1.0 } else { FINEST_STEP };
    let step = round_step(spacing * projection.rate_per_point());
    // λ is kept off the third axis, where it would not determine the direction of the cut.
    let larger = nearest_multiple(rough.x.max(rough.y), &step).max(step.clone());
    Some(cut.rates_at(&larger, nearest_multiple(rough.z, &step)))
}

/// Returns the exact rates of λ dragged to `at`, snapped to a nearby vertex or the boundary unless
/// `skips_snapping`. In three dimensions λ keeps its distance from the viewer.
fn snapped(
    analysis: &Analysis,
    projection: &Projection,
    at: Pos,
    start: &World,
    skips_snapping: bool,
) -> Vec<Rational> {
    let distance =
        |vertex: &&[Rational]| (projection.screen(&projection.world(vertex)) - at).norm();
    let vertices = analysis
        .geometry
        .current
        .polytope()
        .vertices()
        .filter(|_| !skips_snapping);

    // In three dimensions the origin is hidden behind the middle of the region, so λ does not snap
    // to it.
    let nearest = vertices
        .filter(|vertex| projection.is_flat || vertex.iter().any(Rational::is_positive))
        .min_by(|a, b| distance(a).total_cmp(&distance(b)));
    if let Some(vertex) = nearest.filter(|vertex| distance(vertex) < VERTEX_SNAP_DISTANCE) {
        return vertex.to_vec();
    }

    let place = projection
        .unproject(at, start)
        .map(|share| share.clamp(0.0, 0.97 * projection.axis_length()));
    let place = projection.rates(&place);
    let rough = &place.as_slice()[..analysis.geometry.section.axes().len()];
    let scale = projection.rate_per_point();

    if skips_snapping {
        analysis.snap(rough, &round_step(scale), 0.0)
    } else {
        analysis.snap(
            rough,
            &round_step(FINEST_STEP * scale),
            BOUNDARY_SNAP_DISTANCE * scale,
        )
    }
}
