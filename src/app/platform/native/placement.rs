//! Chooses a size and a place for the window, so that all of it is on a screen.

use eframe::egui::{Pos2, Rect, Vec2, vec2};

/// The part of a screen, in points, that is left free for the desktop's own bars and the window's
/// frame. The windowing library does not report how much those take.
const RESERVED: Vec2 = vec2(12.0, 112.0);
/// The assumed height of the window's title bar, in points.
const TITLE_BAR: f32 = 30.0;
/// How far a window may overhang a screen, in points, since some frames have an invisible border.
const OVERHANG: f32 = 12.0;

#[derive(Clone, Copy)]
pub struct Screen {
    /// The screen's part of the desktop, in pixels.
    pub area: Rect,
    pub pixels_per_point: f32,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Placement {
    /// The top left corner of the window's frame, in pixels.
    pub corner: Pos2,
    /// The size of the window's contents, in points.
    pub size: Vec2,
}

/// Returns a placement that is wholly on the screens, or `None` if there is no screen. A remembered
/// placement that still fits is kept. Any other window is centred on the nearest screen, or on the
/// first if `corner` is `None`, and is shrunk to fit there.
pub fn fit(size: Vec2, corner: Option<Pos2>, screens: &[Screen]) -> Option<Placement> {
    let with_title = |size: Vec2| size + vec2(0.0, TITLE_BAR);
    let distance = |screen: &&Screen| {
        corner.map_or(0.0, |corner| {
            screen.area.distance_to_pos(corner + Vec2::splat(OVERHANG))
        })
    };
    let screen = screens
        .iter()
        .filter(|screen| screen.area.is_positive())
        .min_by(|a, b| distance(a).total_cmp(&distance(b)))?;
    let scale = screen.pixels_per_point;

    if let Some(corner) = corner {
        let frame = Rect::from_min_size(corner, with_title(size) * scale).shrink(OVERHANG * scale);
        let is_visible = |point| screens.iter().any(|screen| screen.area.contains(point));
        let corners = [frame.min, frame.right_top(), frame.left_bottom(), frame.max];
        if corners.into_iter().all(is_visible) {
            return Some(Placement { corner, size });
        }
    }

    let size = size.min(screen.area.size() / scale - RESERVED).floor();
    let corner = (screen.area.center() - with_title(size) * scale / 2.0).round();
    Some(Placement { corner, size })
}

#[cfg(test)]
mod tests {
    use super::*;
    use eframe::egui::pos2;

    fn screen(left: f32, size: Vec2, pixels_per_point: f32) -> Screen {
        Screen {
            area: Rect::from_min_size(pos2(left, 0.0), size),
            pixels_per_point,
        }
    }

    #[test]
    fn a_new_window_or_one_that_was_off_the_screen_leaves_room_for_the_desktops_bars() {
        let lost = [(3000.0, 40.0), (-900.0, 0.0), (0.0, -200.0), (0.0, 1500.0)];
        for (width, height, scale) in [
            (1440.0, 900.0, 1.0),
            (1024.0, 768.0, 1.0),
            (1920.0, 1080.0, 1.5),
            (2880.0, 1800.0, 2.0),
        ] {
            let screen = screen(0.0, vec2(width, height), scale);
            for corner in lost.map(Pos2::from).map(Some).into_iter().chain([None]) {
                let placed = fit(vec2(1440.0, 900.0), corner, &[screen]).unwrap();
                let size = (placed.size + vec2(0.0, TITLE_BAR)) * scale;
                let frame = Rect::from_min_size(placed.corner, size);
                let between_bars = screen.area.shrink2(vec2(0.0, 40.0 * scale));
                assert!(between_bars.contains_rect(frame), "{frame}");
                assert!(frame.area() > 0.8 * screen.area.area(), "{frame}");
            }
        }
    }

    #[test]
    fn a_window_comes_back_where_it_was_while_its_screen_is_there() {
        let laptop = screen(0.0, vec2(1440.0, 900.0), 1.0);
        let projector = screen(1440.0, vec2(1024.0, 768.0), 1.0);
        let size = vec2(900.0, 600.0);

        for corner in [pos2(-7.0, 0.0), pos2(1000.0, 50.0), pos2(1500.0, 100.0)] {
            let placed = fit(size, Some(corner), &[laptop, projector]);
            assert_eq!(placed, Some(Placement { corner, size }));
        }
        let alone = fit(size, Some(pos2(1500.0, 100.0)), &[laptop]).unwrap();
        assert_eq!((alone.corner, alone.size), (pos2(270.0, 135.0), size));
        assert_eq!(fit(size, None, &[]), None);
    }
}
