//! The gestures with which an author edits the region's picture: a click opens the editor of what it
//! hits, and a drag moves a label, the legend or a mark.

use super::{Click, Drag, DragStep, Editor, Pointer, point_gestures};
use crate::figure::{Movable, Rect, Target};
use crate::scene::{Action, Layer, LegendPlace, Look, Part, Place};

/// Returns the click that opens the editor of the target under the pointer, if it has one.
pub fn open_editor(pointer: &Pointer) -> Option<Click> {
    const MOVABLE: &str = "Click to edit this, or drag to move it.";
    const LINE: &str = "Click to change the name, the colour or the line.";

    let scene = pointer.input.scene;
    // The current region's boundary is for editing only where it is one line among others.
    let is_a_line = scene.layers.has(Layer::NO_FILL) || !scene.systems.compared().is_empty();
    let (editor, hint) = match *pointer.target? {
        Target::Label(part, _)
        | Target::LegendRow(part, _)
        | Target::Part(part @ Part::Mark(_)) => (Editor::Part(part), MOVABLE),
        Target::Part(part) => (Editor::Part(part), LINE),
        Target::Facet(..) | Target::Layer(Layer::REGION)
            if is_a_line && pointer.input.is_flat() =>
        {
            (Editor::Part(Part::System(0)), LINE)
        }
        Target::Legend(_) => (Editor::Legend, MOVABLE),
        Target::AxisName(axis, _) => (Editor::Axis(axis), MOVABLE),
        Target::AxisScale(axis) => (
            Editor::Axis(axis),
            "Click to name this axis, or to fix its end.",
        ),
        _ => return None,
    };
    Some(Click::opening(editor, hint))
}

/// Returns the right click, which opens the menu of the picture. On a label or a mark it
/// opens that thing's editor instead. A line gets the menu, so that a mark can be put on it.
pub fn open_menu(pointer: &Pointer) -> Click {
    let is_on_line = matches!(
        pointer.target,
        Some(
            Target::Facet(..)
                | Target::Layer(_)
                | Target::AxisScale(_)
                | Target::Part(Part::System(_) | Part::Bound(_))
        )
    );
    let own = open_editor(pointer).filter(|_| !is_on_line);
    own.unwrap_or_else(|| {
        let menu = Editor::Picture(point_gestures::demand_under(pointer));
        Click::opening(menu, "Right-click for the menu of the picture.")
    })
}

/// Returns a drag of the mark, the label or the legend under the pointer.
pub fn drag(pointer: &Pointer) -> Option<Drag> {
    match *pointer.target? {
        Target::Part(Part::Mark(index)) => point_gestures::drag_mark(pointer, index),
        Target::Label(part, label) => Some(drag_label(pointer, Some(part), label)),
        Target::Legend(legend) | Target::LegendRow(_, legend) => {
            Some(drag_label(pointer, None, legend))
        }
        Target::AxisName(axis, place) => drag_axis_name(pointer, axis, place),
        _ => None,
    }
}

/// Returns a drag of the name of an axis, from the place `start`.
fn drag_axis_name(pointer: &Pointer, axis: usize, start: Place) -> Option<Drag> {
    let (frame, text) = (pointer.frame, pointer.input.style.text);
    let centre = pointer.projection?.screen_by_axis(axis, text, start);

    Some(Drag::new(move |motion| {
        let at = frame.nearest(centre + motion.offset);
        let place = motion.projection?.place_by_axis(axis, text, at);
        Some(DragStep {
            action: Action::PlaceAxisName(axis, Some(place)),
            highlighted: None,
        })
    }))
}

/// Returns a drag of the label of `part`, or of the legend if there is no part. `start` is where it was
/// at the press. It stops where the pointer leaves the pane, so that it cannot be lost.
fn drag_label(pointer: &Pointer, part: Option<Part>, start: Movable) -> Drag {
    let (press, frame) = (pointer.at, pointer.frame);

    Drag::new(move |motion| {
        let offset = frame.nearest(press + motion.offset) - press;
        let place = if let Some(Part::Mark(_)) = part {
            let shift = offset / motion.input.style.text;
            Place::new(start.place.right() + shift.x, start.place.up() - shift.y)
        } else {
            let area = Rect::new(start.area.min + offset, start.area.size());
            motion.projection?.place_of_area(area)
        };

        let action = match part {
            Some(part) => {
                let look = Look {
                    label_at: Some(place),
                    ..motion.input.scene.look(part)?.clone()
                };
                Action::SetLook(part, look)
            }
            None => Action::SetLegend(LegendPlace::At(place)),
        };
        Some(DragStep {
            action,
            highlighted: None,
        })
    })
}
