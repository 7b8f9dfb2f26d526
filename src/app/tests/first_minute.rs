//! What a newcomer meets: the window's place, the hints, and the wait for a slow code.

use super::User;
use crate::app::Launch;
use crate::app::state::session::Session;
use eframe::egui::{Rect, ViewportId, pos2, vec2};

#[test]
fn the_windows_place_is_remembered_but_not_that_of_a_full_screen() {
    let mut user = User::launch(Launch::default());
    for (corner, size, is_full) in [
        (pos2(-1200.0, 40.0), vec2(1000.0, 700.0), false),
        (pos2(0.0, 0.0), vec2(1920.0, 1080.0), true),
    ] {
        let windows = &mut user.0.input_mut().viewports;
        let window = windows.entry(ViewportId::ROOT).or_default();
        window.outer_rect = Some(Rect::from_min_size(corner, size));
        window.fullscreen = Some(is_full);
        user.0.set_size(size);
        user.pause();
    }

    let settings = Session::from_toml(&user.1.machine().stored["session.toml"]).settings;
    assert_eq!(settings.corner, Some([-1200, 40]));
    assert_eq!(settings.size, Some([1000, 700]));
}
