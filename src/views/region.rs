//! The view of the service rate region, with its layers and the demand λ. In the window, the method
//! that serves λ is animated beneath it.

use super::pane::is_wide;
use super::{
    Click, Definition, Page, Pane, Pointer, SecondClick, Topic, annotation_gestures,
    point_gestures, steps,
};
use crate::figure::{Rect, Target, region};
use crate::scene::{Action, CodeChoice, Layer, View};

pub const DEFINITION: Definition = Definition {
    view: View::REGION,
    title: "Region",
    help: "The demands that can be served",
    digit: Some(1),
    topic: Topic::Servable,
    panes: |_, frame| vec![(PANE, frame)],
    page: Page {
        // In half a column the legend goes above the picture, and must not take its space.
        min_height: 400.0,
        ..Page::USUAL.shaped(0.72, 1.3)
    },
    names_system: |scene| scene.layers.has(Layer::LEGEND),
    has_stage: true,
    is_one_region: true,
    ..Definition::USUAL
};

/// The page of an exported animation, which shows the method's picture too, as the window does.
pub const PAGE_WITH_STEPS: Page = Page {
    width: 930.0,
    ..Page::USUAL.shaped(0.56, 2.2).stacked(680.0)
};

pub const PANE: Pane = Pane {
    click: |pointer| {
        point_gestures::place_point(pointer)
            .or_else(|| choose_member(pointer))
            .or_else(|| annotation_gestures::open_editor(pointer))
    },
    second_click: SecondClick::ResetsView,
    right_click: |pointer| Some(annotation_gestures::open_menu(pointer)),
    drag: |pointer| {
        point_gestures::drag_point(pointer).or_else(|| annotation_gestures::drag(pointer))
    },
    ..Pane::new("Region", region::draw)
};

/// Handles a click on a member of the chain, which makes it the current code.
pub fn choose_member(pointer: &Pointer) -> Option<Click> {
    let &Target::System(mds) = pointer.target? else {
        return None;
    };
    Some(Click::new(
        vec![Action::SetCode(CodeChoice::Family(mds))],
        "Click to set i to this member.",
    ))
}

/// Lays out the region together with the picture of the method's argument.
pub fn with_steps(frame: Rect) -> Vec<(Pane, Rect)> {
    const REGION_WIDTH_SHARE: f64 = 0.38;
    const REGION_HEIGHT_SHARE: f64 = 0.46;

    let (main, rest) = if is_wide(frame) {
        frame.split_left(REGION_WIDTH_SHARE * frame.width())
    } else {
        frame.split_top(REGION_HEIGHT_SHARE * frame.height())
    };
    vec![(PANE, main), (steps::PANE, rest)]
}
