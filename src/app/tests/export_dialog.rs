//! The export dialog writes what it shows, and its lists and those of other dialogs open.

use super::User;
use crate::app::platform::Fake;
use crate::export::{ExportOptions, Format, Width};
use crate::figure::Theme;
use eframe::egui::accesskit::Role;
use eframe::egui::{Event, Key, Modifiers, PointerButton};
use egui_kittest::kittest::Queryable;

const SCENE: &str = "system = { n = 4, k = 2 }\npoint = [1.5, 0.5]";

impl User {
    /// Presses and releases the pointer on a control within one frame, as a touchpad's tap may.
    fn tap(&mut self, role: Role, label: &str) {
        // A list's entry comes after any control of the same name behind the dialog.
        let control = self.0.get_all_by_role_and_label(role, label).last();
        let pos = control.unwrap().rect().center();
        self.0.hover_at(pos);
        self.0.step();
        let events = [true, false].map(|pressed| Event::PointerButton {
            pos,
            button: PointerButton::Primary,
            pressed,
            modifiers: Modifiers::NONE,
        });
        self.0.input_mut().events.extend(events);
        self.wait();
    }

    fn choose(&mut self, list: &str, entry: &str) {
        self.tap(Role::ComboBox, list);
        self.tap(Role::Button, entry);
        let shown = self.0.get_by_role_and_label(Role::ComboBox, list).value();
        assert_eq!(shown.as_deref(), Some(entry), "the list {list}");
    }

    fn open_export(&mut self) {
        self.chord(Modifiers::COMMAND, Key::E);
    }

    /// Saves the export under the suggested name, which must be `name`, and returns the file.
    fn save_export(&mut self, name: &str) -> Vec<u8> {
        self.click("Save…");
        self.press(Key::Enter);
        let mut machine = self.1.machine();
        assert_eq!(machine.writes.last(), Some(&Fake::path(name)));
        machine.files.remove(&Fake::path(name)).unwrap()
    }
}

fn dialog_defaults() -> ExportOptions {
    ExportOptions {
        width: Some(Width::Millimetres(120.0)),
        ..ExportOptions::default()
    }
}

#[test]
fn a_tap_opens_each_list_also_in_a_reopened_dialog() {
    let mut user = User::open(SCENE);
    for entries in [
        ["SVG", "Servers", "Dark", "Serif, as in LaTeX"],
        ["PDF", "Storage", "Colour", "Sans, as on screen"],
    ] {
        user.open_export();
        for (list, entry) in ["Format", "Picture", "Style", "Letters"]
            .into_iter()
            .zip(entries)
        {
            user.choose(list, entry);
        }
        user.click("Cancel");
    }
}

#[test]
fn a_hidden_choice_does_not_reach_the_file() {
    let mut user = User::open(SCENE);
    user.open_export();
    user.choose("Format", "PNG");
    user.click("Transparent background");
    user.choose("Format", "SVG");
    assert!(!user.sees("Transparent background"));

    // A dark figure has a background to leave out, so the choice is back in view.
    user.choose("Style", "Dark");
    let options = ExportOptions {
        theme: Theme::Dark,
        transparent: true,
        ..dialog_defaults()
    };
    assert!(user.sees("Transparent background"));
    assert!(user.save_export("s2-4-2.svg") == user.scene().export(Format::Svg, &options).unwrap());

    user.open_export();
    user.click("Opaque, for EPS and PDF/A");
    user.click("at most");
    let options = ExportOptions {
        transparent: false,
        opaque: true,
        height: Some(Width::Millimetres(80.0)),
        ..options
    };
    assert!(user.sees("× 80 mm"));
    assert!(user.save_export("s2-4-2.svg") == user.scene().export(Format::Svg, &options).unwrap());
}

#[test]
fn cancel_leaves_the_scene_as_it_was_and_save_keeps_only_the_title() {
    let mut user = User::open(SCENE);
    let before = user.scene().clone();
    for saves in [false, true] {
        user.open_export();
        user.choose("Picture", "Servers");
        user.fill("Figure title", "My loads");
        if saves {
            user.save_export("my-loads.pdf");
        } else {
            user.click("Cancel");
            assert_eq!(*user.scene(), before);
        }
    }
    assert_eq!(
        (user.scene().view, user.scene().title.as_str()),
        (before.view, "My loads")
    );
}

#[test]
fn the_dialog_tells_of_small_letters_and_of_an_export_that_would_fail() {
    let mut user = User::open(SCENE);
    user.open_export();
    user.enter("Figure width", "43");
    assert!(user.sees("43 × ") && !user.sees("the smallest letters"));
    user.choose("Picture", "Atlas");
    assert!(user.sees("the smallest letters have 3."));

    user.choose("Picture", "Region");
    user.enter("Figure width", "1000");
    user.choose("Format", "PNG");
    assert!(user.sees("the limit is 64 million"));
    user.choose("Format", "Inequalities (.ine)");
    assert!(user.sees("H-representation"));
}

#[test]
fn running_queues_are_exported_at_the_moment_on_screen() {
    let mut user = User::open(&format!("{SCENE}\nview = 'queues'\nspeed = 10"));
    user.press(Key::P);
    // The scene alone cannot replay a run in which λ was changed.
    user.enter("λ₁, typed", "4");
    user.0.run_steps(10);
    let before = user.scene().clone();
    user.open_export();
    user.choose("Format", "SVG");
    let exported = user.save_export("s2-4-2-queues.svg");

    let on_screen = user.app().queues.simulation();
    assert!(on_screen.unwrap().time() < 200.0 && *user.scene() == before);
    let analysis = user.app().worker.analysis.with_live_queues(on_screen);
    let export = |analysis| {
        before.export_reusing(analysis, Format::Svg, &dialog_defaults(), &mut Vec::new())
    };
    assert!(exported == export(Some(&analysis)).unwrap());
    assert!(exported != export(None).unwrap());
}
