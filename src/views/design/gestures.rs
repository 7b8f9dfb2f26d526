//! Adding, moving and removing the points of a demand with the pointer.

use crate::analysis::{nearest_multiple, round_step};
use crate::figure::{Pos, Projection, Target, World};
use crate::math::Rational;
use crate::scene::{Action, Scene};
use crate::views::{Click, Drag, DragStep, Motion, Pointer};

/// The minimum distance, in screen points, between two round rates that a point can snap to.
const FINEST_STEP: f64 = 5.0;
const ALL_AXES: [usize; 3] = [0, 1, 2];

/// Returns the click that adds a demand point under the pointer, if that is inside an axis box.
pub fn add_point(pointer: &Pointer) -> Option<Click> {
    let (scene, projection) = (pointer.input.scene, pointer.projection?);
    let place = place_under(projection, pointer.at)?;
    let origin = vec![Rational::ZERO; scene.point.len()];
    let point = moved(scene, projection, origin, &place, &ALL_AXES);
    let action = Action::SetDemandPoint(scene.demand.len(), Some(point));
    Some(Click::placing(action))
}

/// Returns the action that removes the demand point under the pointer.
pub fn remove_point(pointer: &Pointer) -> Option<Action> {
    let &Target::Demand(index) = pointer.target? else {
        return None;
    };
    Some(Action::SetDemandPoint(index, None))
}

/// Returns a drag of the demand point under the pointer. The axes keep their scale during the
/// drag, although the designs' regions change.
pub fn drag_point(pointer: &Pointer) -> Option<Drag> {
    let &Target::Demand(index) = pointer.target? else {
        return None;
    };
    let start = pointer.input.scene.demand.get(index)?.clone();
    let projection = pointer.projection?.clone();

    let mut drag = Drag::new(move |motion| {
        let point = dragged(&start, &projection, motion);
        Some(DragStep {
            action: Action::SetDemandPoint(index, Some(point)),
            highlighted: Some(Target::Demand(index)),
        })
    });
    drag.fixed_projection = pointer.projection.cloned();
    Some(drag)
}

/// Returns the position that a click selects, if it is inside the axis box. In three dimensions a
/// click has no depth, so it is projected onto the coordinate plane behind it.
fn place_under(projection: &Projection, pointer: Pos) -> Option<World> {
    /// How far outside an axis, in screen points, a click still counts.
    const TOLERANCE: f64 = 8.0;

    let start = projection.unproject(pointer, &World::zeros());
    let towards = projection.towards_viewer();
    let sides = if projection.is_flat { 2..3 } else { 0..3 };
    let hits = sides.map(|axis| start - towards * (start[axis] / towards[axis]));
    let in_axis_box = -TOLERANCE / projection.scale..=projection.axis_length();
    hits.into_iter()
        .find(|hit| hit.iter().all(|share| in_axis_box.contains(share)))
}

/// Returns the point with the rates `start` after `motion`. It moves parallel to the screen, or
/// along one axis if the drag is constrained.
fn dragged(start: &[Rational], projection: &Projection, motion: &Motion) -> Vec<Rational> {
    let (scene, offset) = (motion.input.scene, motion.offset);
    let on_axes: Vec<Rational> = (scene.axis_objects().iter())
        .filter_map(|object| start.get(object.0).cloned())
        .collect();
    let from = projection.world(&on_axes);

    match projection
        .nearest_axis(offset)
        .filter(|_| motion.is_constrained)
    {
        Some(axis) => {
            let screen_axis = projection.screen_axis(axis);
            let place =
                from + World::ith(axis, offset.dot(&screen_axis) / screen_axis.norm_squared());
            moved(scene, projection, start.to_vec(), &place, &[axis])
        }
        None => {
            let place = projection.unproject(projection.screen(&from) + offset, &from);
            moved(scene, projection, start.to_vec(), &place, &ALL_AXES)
        }
    }
}

/// Returns `point` with its rates on the given axes of the picture set from `place`, and rounded.
fn moved(
    scene: &Scene,
    projection: &Projection,
    mut point: Vec<Rational>,
    place: &World,
    axes: &[usize],
) -> Vec<Rational> {
    let step = round_step(FINEST_STEP * projection.rate_per_point());
    for &axis in axes {
        if let Some(rate) = scene
            .axis_objects()
            .get(axis)
            .and_then(|object| point.get_mut(object.0))
        {
            *rate = nearest_multiple(
                place[axis].min(projection.axis_length()) * projection.extents[axis],
                &step,
            );
        }
    }
    point
}
