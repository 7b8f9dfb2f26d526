//! The view that suggests which code to build. The user gives demand points, and the view shows the
//! code with the fewest servers that serves them all in each of three families: copies of objects,
//! copies with MDS parities, and binary sums of objects.
//!
//! Such a code is a *design*. The analysis keeps it with its region as a `Candidate`, and the user
//! reads "layout" for it.

mod cards;
mod gestures;

use super::{Button, Click, Control, Definition, Page, Pane, Pointer, SecondClick, Topic};
use crate::analysis::Analysis;
use crate::code::Parameter;
use crate::design::{CAVEAT, Family, MAX_POINTS};
use crate::figure::Target;
use crate::math::Rational;
use crate::notation::subscript;
use crate::scene::{Action, Needs, Scene, View};

pub const VIEW: View = View {
    needs: Needs::Designs,
    ..View::named("design")
};

pub const DEFINITION: Definition = Definition {
    view: VIEW,
    title: "Design",
    help: "The fewest servers, in each of three families, that serve a demand of your own",
    topic: Topic::Build,
    panes: |_, frame| vec![(PANE, frame)],
    // An export is half as high as wide, or twice as high on a narrow page, where the cards stack.
    page: Page {
        width: 900.0,
        ..Page::USUAL.shaped(0.5, 2.0).stacked(440.0)
    },
    options,
    // The cards name their own codes, and the current system plays no part.
    names_system: |_| true,
    is_about_the_system: false,
    // The designs do not depend on the current code, so n, k and i get no sliders.
    lecture_sliders: Some(&[] as &[Parameter]),
    sweep: super::Sweep::AsRegion,
    ..Definition::USUAL
};

pub const PANE: Pane = Pane {
    projection_at: Some(cards::projection_at),
    click: |pointer| match pointer.target {
        Some(_) => choose_design(pointer),
        None => gestures::add_point(pointer),
    },
    // A new point rearranges the pictures, so a second click would hit whatever has moved under
    // the pointer.
    second_click: SecondClick::IsIgnored,
    right_click: |pointer| gestures::remove_point(pointer).map(Click::placing),
    drag: gestures::drag_point,
    has_symbols: false,
    ..Pane::new("Design", cards::draw)
};

/// Returns the click that makes the design under the pointer the current system.
fn choose_design(pointer: &Pointer) -> Option<Click> {
    let &Target::Layout(family) = pointer.target? else {
        return None;
    };
    let candidates = pointer.input.analysis.candidates();
    let code = candidates
        .iter()
        .find(|candidate| candidate.design.family == family)?
        .code
        .clone();
    Some(Click::new(
        vec![Action::Build(code)],
        "Click to make this layout the current system.",
    ))
}

fn options<'a>(scene: &'a Scene, analysis: &'a Analysis) -> Vec<Control<'a>> {
    let mut controls = vec![Control::Heading("DEMAND")];
    for (index, point) in scene.demand.iter().enumerate() {
        controls.push(Control::Point {
            label: format!("P{}", subscript(index + 1)),
            rates: point,
            target: Target::Demand(index),
            on_change: Box::new(move |point| Action::SetDemandPoint(index, point)),
        });
    }

    let add = move || {
        let has_point =
            scene.point.iter().any(Rational::is_positive) && !scene.demand.contains(&scene.point);
        let point = if has_point {
            scene.point.clone()
        } else {
            vec![Rational::ONE; scene.point.len()]
        };
        vec![Action::SetDemandPoint(scene.demand.len(), Some(point))]
    };
    controls.push(Control::Buttons(vec![Button {
        is_enabled: scene.demand.len() < MAX_POINTS,
        ..Button::new(
            "Add a point",
            "Add a point to the demand, and then type its rates. It starts as the current λ.",
            add,
        )
    }]));
    controls.push(Control::Note(
        "Click a picture to add a point, drag one to move it, and right-click to remove it.",
    ));

    if analysis.question.demand.as_ref() == Some(&scene.demand) && !analysis.candidates().is_empty()
    {
        controls.push(Control::Heading("LAYOUTS"));
        controls.extend(analysis.candidates().iter().map(|candidate| {
            let code = &candidate.code;
            // The buttons name each family by its kind of server: `Mixed` adds MDS parities to
            // copies, and `Binary` stores sums over GF(2).
            let (use_it, pin_it) = match candidate.design.family {
                Family::Replication => ("Use copies", "Pin copies"),
                Family::Mixed => ("Use parities", "Pin parities"),
                Family::Binary => ("Use sums", "Pin sums"),
            };
            let build = move || vec![Action::Build(code.clone()), Action::SetView(View::REGION)];
            Control::Buttons(vec![
                Button::new(
                    use_it,
                    "Make this layout the current system, and show its region",
                    build,
                ),
                Button::new(
                    pin_it,
                    "Keep this layout in the region's picture, for comparison",
                    move || vec![Action::PinCode(code.clone())],
                ),
            ])
        }));
        controls.push(Control::Note(CAVEAT));
        if scene.setup().max_set_size.get().is_some() {
            controls.push(Control::Note(
                "These layouts use recovery sets of any size. Using one lifts the limit on the size.",
            ));
        }
    }
    controls
}
