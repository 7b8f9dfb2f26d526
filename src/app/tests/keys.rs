//! Presenters' clickers, and keyboards of other layouts.

use super::User;
use crate::app::Launch;
use crate::app::state::commands::{COMMANDS, Command};
use crate::scene::Lecture;
use eframe::egui::{Event, Key, Modifiers};
use egui_kittest::kittest::Queryable;

const FIGURE_8: &str = "system = { n = 5, k = 3 }\npoint = [1.9, 0.6, 0.5]";

fn presenting(stop: usize) -> User {
    let tour = Lecture::tour();
    let scene = Some(tour.stops[stop].scene.clone());
    User::launch(Launch {
        scene,
        lecture: Some((tour.into(), stop)),
        present: true,
        ..Launch::default()
    })
}

/// Sends an event for the physical key `place`, which types `key` in the keyboard's layout.
fn send(user: &mut User, key: Key, place: Key, pressed: bool, modifiers: Modifiers) {
    user.0.event(Event::Key {
        key,
        physical_key: Some(place),
        pressed,
        repeat: false,
        modifiers,
    });
    user.wait();
}

#[test]
fn a_clicker_blanks_the_screen_and_brings_it_back() {
    let mut user = presenting(3);
    let before = user.app().document.clone();

    for (there, back) in [
        (Key::B, Key::B),
        (Key::Period, Key::Period),
        (Key::B, Key::PageDown),
        (Key::Period, Key::F5),
    ] {
        user.press(there);
        assert!(user.sees("Blank screen") && !user.sees("picture"));
        user.press(back);
        assert!(user.sees("picture") && user.app().is_presenting);
        assert_eq!(user.app().document, before);
    }

    user.press(Key::B);
    user.press(Key::Escape);
    assert!(user.sees("MEASURES"));
    user.press(Key::B);
    user.press(Key::Period);
    assert!(user.sees("MEASURES") && user.scene().step == Some(crate::scene::Moment::START));
}

#[test]
fn f5_starts_and_never_stops() {
    let mut user = User::open(FIGURE_8);
    for modifiers in [Modifiers::SHIFT, Modifiers::NONE, Modifiers::SHIFT] {
        user.chord(modifiers, Key::F5);
        assert!(user.app().is_presenting);
    }
    user.press(Key::F);
    assert!(!user.app().is_presenting);
}

#[test]
fn the_clicker_works_after_a_click_on_a_number_field() {
    let mut user = presenting(3);
    user.click("λ₁, typed");
    user.0.get_by_label("λ₁, typed").type_text("2");
    user.wait();

    user.press(Key::PageDown);
    assert_eq!(*user.scene(), Lecture::tour().stops[4].scene);
    user.press(Key::ArrowRight);
    assert_eq!(user.app().document.stop, 5);
}

#[test]
fn quitting_in_lecture_mode_starts_the_next_run_as_usual() {
    let mut user = User::open(FIGURE_8);
    user.press(Key::F5);
    user.0.set_size([1920.0, 1080.0].into());
    user.wait();
    eframe::App::on_exit(user.0.state_mut(), None);

    let next = crate::app::state::restore::Restored::open(user.1.clone());
    assert_eq!(next.settings.size, Some([1440, 900]));
    assert!(user.quit_and_start(Launch::default()).sees("MEASURES"));
}

#[test]
fn letting_shift_go_first_leaves_no_key_held() {
    let mut user = User::open(FIGURE_8);
    send(&mut user, Key::Plus, Key::Equals, true, Modifiers::SHIFT);
    send(&mut user, Key::Equals, Key::Equals, false, Modifiers::NONE);
    user.chord(Modifiers::SHIFT, Key::I);
    user.chord(Modifiers::SHIFT, Key::I);

    user.chord(Modifiers::COMMAND, Key::Z);
    assert_eq!(user.scene().setup().name('S'), "S₂(5, 3)");
    assert!(user.scene().camera.zoom > 1.0);
}

#[test]
fn every_digit_key_chooses_its_view_on_azerty() {
    let mut user = User::open(FIGURE_8);
    for (key, place, view) in [
        (Key::Quote, Key::Num4, "hypergraph"),
        (Key::Minus, Key::Num6, "by-hand"),
        (Key::Num8, Key::Num8, "atlas"),
    ] {
        send(&mut user, key, place, true, Modifiers::NONE);
        send(&mut user, key, place, false, Modifiers::NONE);
        assert_eq!(
            (user.scene().view.name, user.scene().camera.zoom),
            (view, 1.0)
        );
    }
}

#[test]
fn only_save_and_f5_reach_past_a_text_and_a_clicker_also_past_a_number() {
    let others = || {
        COMMANDS
            .iter()
            .filter(|entry| !entry.command.saves_document())
    };
    let shortcuts = || others().flat_map(|entry| &entry.keys);
    let clicker = [Key::PageUp, Key::PageDown, Key::F5, Key::B];
    for (field, passing) in [("λ₁, typed", &clicker[..]), ("Code text", &[Key::F5])] {
        let mut user = User::open(FIGURE_8);
        user.chord(Modifiers::COMMAND, Key::M);
        user.fill(field, "1");
        let before = user.app().document.clone();

        for keys in shortcuts()
            .filter(|keys| keys.logical_key != Key::Escape && !passing.contains(&keys.logical_key))
        {
            user.chord(keys.modifiers, keys.logical_key);
            let app = user.app();
            assert!(
                app.document == before && !app.is_presenting && !app.dialogs.is_modal(),
                "{keys:?}"
            );
        }
    }
}

#[test]
fn no_two_commands_share_a_key_in_one_mode() {
    let mut seen = Vec::new();
    for entry in COMMANDS.iter() {
        for keys in &entry.keys {
            let binding = (keys, Command::is_for_lecture_mode(entry.command));
            assert!(!seen.contains(&binding), "{keys:?}");
            seen.push(binding);
        }
    }
}
