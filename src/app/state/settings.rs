//! The user's preferences.

use crate::figure::Theme;
use crate::saved::Site;
use eframe::egui;
use std::path::{Path, PathBuf};

const MAX_RECENT: usize = 8;

/// A gesture that the picture hints at until the user has made it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Gesture {
    DragPoint,
    TurnSolid,
}

impl Gesture {
    pub const ALL: [Self; 2] = [Self::DragPoint, Self::TurnSolid];

    /// Returns the key under which the session file records this gesture.
    pub fn key(self) -> &'static str {
        match self {
            Self::DragPoint => "dragged-point",
            Self::TurnSolid => "turned-solid",
        }
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Settings {
    /// The chosen theme. `None` follows the system's theme.
    pub theme: Option<Theme>,
    /// The files that were last opened or saved, most recent first.
    pub recent: Vec<PathBuf>,
    /// Whether paths are typed in the window, and never chosen in the system's dialog.
    pub types_paths: bool,
    pub was_offered_tour: bool,
    /// The gestures that the user has made, whose hints are no longer shown.
    pub known_gestures: Vec<Gesture>,
    /// The site that links lead to, on a platform that has no address of its own.
    pub site: Option<Site>,
    /// The window's size in points, when it last was neither maximised nor full screen.
    pub size: Option<[u16; 2]>,
    /// The top left corner of the window's frame in pixels of the desktop, recorded with `size`.
    pub corner: Option<[i16; 2]>,
    pub is_maximised: bool,
}

impl Settings {
    /// Records the window's size and position, unless it is maximised or in full screen.
    pub fn follow_window(&mut self, ctx: &egui::Context) {
        let (is_full, is_maximised, frame) = ctx.input(|input| {
            let window = input.viewport();
            (window.fullscreen, window.maximized, window.outer_rect)
        });
        if is_full == Some(true) {
            return;
        }
        self.is_maximised = is_maximised == Some(true);
        if self.is_maximised {
            return;
        }

        let size = (ctx.content_rect().size() * ctx.zoom_factor()).round();
        self.size = Some([size.x as u16, size.y as u16]);
        // No frame is reported for a minimised window, or for any window under Wayland.
        if let Some(frame) = frame {
            let corner = (frame.min * ctx.pixels_per_point()).round();
            self.corner = Some([corner.x as i16, corner.y as i16]);
        }
    }

    pub fn knows(&self, gesture: Gesture) -> bool {
        self.known_gestures.contains(&gesture)
    }

    pub fn learn(&mut self, gesture: Gesture) {
        if !self.knows(gesture) {
            self.known_gestures.push(gesture);
        }
    }

    /// Moves `path` to the front of the recent files.
    pub fn remember(&mut self, path: &Path) {
        self.recent.retain(|known| known != path);
        self.recent.insert(0, path.to_owned());
        self.recent.truncate(MAX_RECENT);
    }
}
