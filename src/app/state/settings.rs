//! The user's preferences.

use crate::figure::Theme;
use crate::saved::Site;
use std::path::{Path, PathBuf};

const MAX_RECENT: usize = 8;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Settings {
    /// `None` follows the system.
    pub theme: Option<Theme>,
    pub recent: Vec<PathBuf>,
    /// Ask for paths in the window, and never by the system's dialog.
    pub types_paths: bool,
    pub was_offered_tour: bool,
    /// For links, where the platform has no address of its own.
    pub site: Option<Site>,
    /// Of the window, when it last was neither maximised nor full screen.
    pub size: Option<[u16; 2]>,
    pub is_maximised: bool,
}

impl Settings {
    pub fn remember(&mut self, path: &Path) {
        self.recent.retain(|known| known != path);
        self.recent.insert(0, path.to_owned());
        self.recent.truncate(MAX_RECENT);
    }
}
