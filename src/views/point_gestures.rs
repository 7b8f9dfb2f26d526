//! Moves the demand λ or a mark with the pointer in the picture of a region: by a drag, or by a click
//! on a vertex or a facet. The pointer only proposes a place, and the point always gets exact rates.

use super::{Click, Drag, DragStep, Motion, Pointer};
use crate::analysis::{Analysis, nearest_multiple, round_step};
use crate::figure::region::{Cut, Plane};
use crate::figure::{FigureInput, Pos, Projection, Target, World};
use crate::math::Rational;
use crate::scene::{Action, Part};

/// The distance in screen points within which λ snaps to a vertex.
const VERTEX_SNAP_DISTANCE: f64 = 10.0;
/// The distance in screen points within which λ snaps to the boundary.
const BOUNDARY_SNAP_DISTANCE: f64 = 7.0;
/// The minimum distance, in screen points, between two round rates that λ can snap to.
const FINEST_STEP: f64 = 4.0;

/// Returns the click that puts λ on the vertex, or on the facet of a solid, under the pointer.
pub fn place_point(pointer: &Pointer) -> Option<Click> {
    set_point(pointer.input, &rates_on_target(pointer)?).map(Click::placing)
}

/// Returns the rates on the picture's axes of the vertex under the pointer, or of a point on the facet
/// of a solid there.
fn rates_on_target(pointer: &Pointer) -> Option<Vec<Rational>> {
    let projection = pointer.projection?;
    match pointer.target? {
        Target::Vertex(vertex) => Some(vertex.clone()),
        Target::Facet(facet, _) if !projection.is_flat => {
            let place = projection.unproject_onto(pointer.at, &Plane::of(facet, projection)?)?;
            let step = round_step(FINEST_STEP * projection.rate_per_point());
            let rough = projection.rates(&place);
            (pointer.input.analysis).point_on_facet(facet, rough.as_slice(), &step)
        }
        _ => None,
    }
}

/// Returns the demand under the pointer, snapped as in a drag. Beside a solid, where the pointer has
/// no depth, it is as far from the viewer as the middle of the plane through the ends of the axes.
pub fn demand_under(pointer: &Pointer) -> Option<Vec<Rational>> {
    let (input, projection) = (pointer.input, pointer.projection?);
    let rates = rates_on_target(pointer).unwrap_or_else(|| {
        let depth = projection.box_corner() / 3.0;
        snapped(input.analysis, projection, pointer.at, &depth, false)
    });
    lifted(input, &rates)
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

/// Returns a drag of the mark with this index.
pub fn drag_mark(pointer: &Pointer, index: usize) -> Option<Drag> {
    let input = pointer.input;
    let mark = input.scene.annotations.marks.get(index)?;
    let start = is_current(input).then(|| input.analysis.geometry.section.project(&mark.point))?;

    let mut drag = Drag::new(move |motion| {
        let (rates, _) = dragged(&start, None, None, motion)?;
        Some(DragStep {
            action: Action::SetMark(index, Some(lifted(motion.input, &rates)?)),
            highlighted: Some(Target::of(Part::Mark(index))),
        })
    });
    // The axes keep their scale, although the mark may be what decides it.
    drag.fixed_projection = pointer.projection.cloned();
    Some(drag)
}

/// Whether the picture is of the scene's system. A place in an earlier one has no meaning for it.
fn is_current(input: &FigureInput) -> bool {
    input.analysis.question.setup() == input.scene.setup()
}

/// Returns the demand that has these `rates` on the picture's axes.
fn lifted(input: &FigureInput, rates: &[Rational]) -> Option<Vec<Rational>> {
    let section = &input.analysis.geometry.section;
    (is_current(input) && rates.len() == section.axes().len()).then(|| section.lift(rates))
}

/// Returns the action that gives λ these `rates` on the picture's axes, if the user may move λ.
fn set_point(input: &FigureInput, rates: &[Rational]) -> Option<Action> {
    let point = lifted(input, rates).filter(|_| input.scene.view.has_free_point());
    point.map(Action::SetPoint)
}

/// Moves λ from the rates `start` on the picture's axes. `handle` is the axis whose handle is
/// dragged, or `None` if λ itself is.
fn drag_step(start: &[Rational], handle: Option<usize>, motion: &Motion) -> Option<DragStep> {
    let (rates, axis) = dragged(start, handle, Cut::of(motion.input), motion)?;
    Some(DragStep {
        action: set_point(motion.input, &rates)?,
        highlighted: Some(axis.map_or(Target::Point, Target::Rate)),
    })
}

/// Returns the rates `start` after `motion`, and the axis along which they moved if they kept to one.
/// Otherwise they keep to the face of `cut`, if there is one.
fn dragged(
    start: &[Rational],
    handle: Option<usize>,
    cut: Option<Cut>,
    motion: &Motion,
) -> Option<(Vec<Rational>, Option<usize>)> {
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
    let rates = match (axis, cut) {
        (Some(axis), _) => along_axis(start, axis, projection, motion),
        (None, Some(cut)) => {
            on_cut(projection, &cut, at, motion.skips_snapping).unwrap_or_else(|| start.to_vec())
        }
        (None, None) => snapped(input.analysis, projection, at, &from, motion.skips_snapping),
    };
    Some((rates, axis))
}

/// Returns `place`, with each coordinate clamped between 0 and the same one of `corner`.
fn clamped(place: World, corner: World) -> World {
    place.sup(&World::zeros()).inf(&corner)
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
    let rough = distance.clamp(0.0, projection.box_corner()[axis]) * projection.extents[axis];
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
    let rough = projection.rates(&clamped(place, projection.box_corner()));
    let spacing = if skips_snapping { 1.0 } else { FINEST_STEP };
    let step = round_step(spacing * projection.rate_per_point());
    // λ is kept off the third axis, where it would not determine the direction of the cut.
    let larger = nearest_multiple(rough.x.max(rough.y), &step).max(step.clone());
    Some(cut.rates_at(&larger, nearest_multiple(rough.z, &step)))
}

/// Returns the exact rates of a point dragged to `at`. Unless `skips_snapping`, it snaps to a nearby
/// vertex of any system, or to the boundary of the current one. In three dimensions it keeps its
/// distance from the viewer.
fn snapped(
    analysis: &Analysis,
    projection: &Projection,
    at: Pos,
    start: &World,
    skips_snapping: bool,
) -> Vec<Rational> {
    let distance =
        |vertex: &&[Rational]| (projection.screen(&projection.world(vertex)) - at).norm();
    let vertices = (analysis.systems.iter())
        .flat_map(|system| system.region.polytope().vertices())
        .filter(|_| !skips_snapping);

    // In three dimensions the origin is hidden behind the middle of the region, so λ does not snap
    // to it.
    let nearest = vertices
        .filter(|vertex| projection.is_flat || vertex.iter().any(Rational::is_positive))
        .min_by(|a, b| distance(a).total_cmp(&distance(b)));
    if let Some(vertex) = nearest.filter(|vertex| distance(vertex) < VERTEX_SNAP_DISTANCE) {
        return vertex.to_vec();
    }

    let place = clamped(
        projection.unproject(at, start),
        0.97 * projection.box_corner(),
    );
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
