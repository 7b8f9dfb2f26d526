//! What the window does while its background work is unfinished.

use super::User;
use crate::app::platform::Fake;
use crate::app::state::context::Request;
use crate::app::state::file_tasks::{Export, FileTask};
use crate::app::state::worker::Status;
use crate::export::{ExportOptions, Format};
use eframe::egui::Key;
use egui_kittest::kittest::Queryable;

const SCENE: &str = "system = { n = 4, k = 2, i = 1 }";

/// Returns a user who waits for both an export and an analysis, and so sees two Cancel buttons.
fn exporting_and_analysing() -> User {
    let mut user = User::open(SCENE);
    user.1.stall();
    let scene = user.scene().clone().into();
    let export = Export::Figure(scene, Format::Svg, ExportOptions::default());
    let request = Request::Do(FileTask::Export(export), Fake::path("figure.svg"));
    user.0.state_mut().outbox.requests.push(request);
    user.0.key_press(Key::I);
    user.0.run_steps(8);
    user
}

#[test]
fn each_cancel_button_stops_only_the_work_that_it_stands_beside() {
    for cancels_export in [true, false] {
        let mut user = exporting_and_analysing();
        let mut buttons = Vec::from_iter(user.0.get_all_by_label("Cancel"));
        buttons.sort_by_key(|button| button.rect().top() as i32);
        // The export's message is at the top of the window, and the analysis's is in the middle.
        let [of_export, of_analysis] = &buttons[..] else {
            panic!("there are {} Cancel buttons", buttons.len());
        };
        if cancels_export {
            of_export
        } else {
            of_analysis
        }
        .click();

        user.0.run_steps(2);
        user.1.resume();
        user.wait();
        let was_exported = user.1.machine().writes == [Fake::path("figure.svg")];
        let was_analysed = user.app().worker.status == Status::Current;
        assert_eq!(
            (was_exported, was_analysed),
            (!cancels_export, cancels_export)
        );
    }
}
