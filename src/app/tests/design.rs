//! Designing in the window: the points of the demand, and taking a layout.

use super::User;
use crate::figure::Target;
use crate::scene::View;
use crate::tests::rates;
use crate::views::design::PANE;
use eframe::egui::{Key, Modifiers, vec2};
use egui_kittest::kittest::Queryable;

const SCENE: &str = "view = 'design'\ndemand = ['5/2, 0', '0, 5/2']";

fn servers(user: &User) -> Vec<usize> {
    let candidates = user.app().worker.analysis.candidates();
    candidates
        .iter()
        .map(|candidate| candidate.design.matrix.servers())
        .collect()
}

#[test]
fn points_are_dragged_clicked_in_typed_and_removed() {
    let mut user = User::open(SCENE);
    assert_eq!(servers(&user), [6, 4, 5]);

    let first = user.find(PANE, |target| *target == Target::Demand(0));
    user.drag(&[first, first - vec2(20.0, 0.0), first - vec2(100.0, 0.0)]);
    let moved = user.scene().demand[0].clone();
    assert!(moved[0] < rates("2")[0] && moved[1].is_zero() && servers(&user)[0] < 6);

    user.chord(Modifiers::COMMAND, Key::Z);
    let above = first - vec2(0.0, 150.0);
    user.drag(&[above, above]);
    assert!(user.scene().demand[2][1].is_positive());

    user.enter("P₃, typed", "4, 4");
    assert_eq!(servers(&user), [8, 8, 8]);
    user.click("Remove P₃");
    assert_eq!(servers(&user), [6, 4, 5]);
}

#[test]
fn a_double_click_adds_one_point() {
    let mut user = User::open("view = 'design'\nsystem = { n = 4, k = 2 }");
    // The cards replace the empty picture between the two clicks, however long the design takes.
    let ctx = user.0.ctx.clone();
    ctx.options_mut(|options| options.input_options.max_double_click_delay = 1e3);
    let middle = user.0.get_by_label("Design picture").rect().center();

    let beside = middle + vec2(30.0, 30.0);
    for (place, points) in [(middle, 1), (middle, 1), (middle, 1), (beside, 2)] {
        user.drag(&[place, place]);
        assert_eq!(user.scene().demand.len(), points);
    }
}

#[test]
fn one_click_pins_a_layout_or_makes_it_the_system() {
    let mut user = User::open(SCENE);
    user.click("Pin copies");
    user.click("Use parities");

    let scene = user.scene();
    assert_eq!(scene.setup().code.name('S'), "a, b, a+b, a+2b");
    assert_eq!(
        (scene.systems.compared()[0].code.size(), scene.view),
        ((6, 2), View::REGION)
    );
}
