//! The layout for a phone.

use super::User;
use crate::app::state::commands::Command;
use crate::app::state::context::Request;
use crate::app::state::player::Transport;
use crate::figure::Target;
use crate::scene::Scene;
use crate::views::{VIEWS, queues};
use eframe::egui::accesskit::Role;
use eframe::egui::{Rect, Vec2, vec2};
use egui_kittest::kittest::Queryable;

const UPRIGHT: Vec2 = vec2(390.0, 844.0);
const SIDEWAYS: Vec2 = vec2(844.0, 390.0);

fn phone(size: Vec2) -> User {
    let mut user = User::open("system = { n = 5, k = 3 }\npoint = [1, 0.5, 0.5]");
    user.0.set_size(size);
    user.wait();
    user
}

fn picture(user: &User) -> Rect {
    user.0.get_by_label("Region picture").rect()
}

#[test]
fn the_picture_shares_a_phone_with_six_sliders_which_fold_away() {
    for size in [UPRIGHT, SIDEWAYS] {
        let share = |user: &User| picture(user).area() / (size.x * size.y);
        let mut user = phone(size);
        assert!(share(&user) > 0.42, "{size}: {}", share(&user));

        let sliders = Vec::from_iter(user.0.get_all_by_role(Role::Slider).map(|node| node.rect()));
        assert_eq!(sliders.len(), 6);
        for slider in sliders {
            assert!(
                slider.width() > 130.0 && slider.height() >= 28.0,
                "{slider}"
            );
            assert!(user.0.ctx.content_rect().contains_rect(slider));
            assert!(!slider.intersects(picture(&user)));
        }

        user.click("Sliders");
        assert!(share(&user) > 0.72, "{size}: {}", share(&user));
    }
}

#[test]
fn the_drawer_has_the_facts_and_brings_out_the_stage_for_an_animation() {
    let mut user = phone(UPRIGHT);
    user.click("Facts");
    assert!(user.sees("headroom"));
    user.click("More");
    assert!(user.sees("Generator matrix") && !user.sees("headroom"));

    user.request(Request::Run(Command::Transport(Transport::StepForward)));
    assert!(user.sees("Steps picture"));
}

#[test]
fn the_queues_have_their_stacks_on_a_phone() {
    let mut user = phone(UPRIGHT);
    user.request(Request::Load(Scene::from_gallery("queues").unwrap().into()));
    user.find(queues::STACKS, |target| matches!(target, Target::Server(_)));
}

#[test]
fn no_control_of_any_view_is_off_a_phones_screen() {
    for (size, is_presenting) in [(UPRIGHT, false), (UPRIGHT, true), (SIDEWAYS, false)] {
        let mut user = phone(size);
        if is_presenting {
            user.request(Request::Run(Command::Present));
        }

        for view in VIEWS {
            user.request(Request::Run(Command::Show(view.view)));
            let screen = Rect::from_min_size(Default::default(), size).expand(1.0);
            for role in [Role::Button, Role::Slider, Role::ComboBox] {
                for node in user.0.query_all_by_role(role) {
                    let place = node.rect() * user.0.ctx.zoom_factor();
                    assert!(screen.contains_rect(place), "{}: {node:?}", view.title);
                }
            }
        }
    }
}

#[test]
fn the_menus_unfold_in_place_and_close_when_an_entry_is_chosen() {
    let mut user = phone(UPRIGHT);
    for label in ["Menu", "Edit"] {
        user.click(label);
    }
    user.0.get_by_label_contains("Lower i").click();
    user.wait();
    assert_eq!(user.scene().setup().name('S'), "S₂(5, 3)");
    assert!(!user.sees("Raise i"));

    user.request(Request::Run(Command::Tour));
    for label in ["Menu", "File", "Unsaved work"] {
        user.click(label);
    }
    let draft = user.0.get_by_label("S₂(5, 3) at λ = (1, 0.5, 0.5)").rect();
    assert!(draft.width() > 150.0 && draft.height() < 50.0, "{draft}");
}
