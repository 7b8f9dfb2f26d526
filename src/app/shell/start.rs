//! What the window starts with.

use crate::Error;
use crate::app::platform::Platform;
use crate::app::state::document::Document;
use crate::app::state::file_tasks::read_work;
use crate::app::state::ledger::Ledger;
use crate::app::state::settings::Settings;
use crate::figure::Theme;
use crate::saved::SavedFile;
use crate::scene::{Lecture, Scene};
use std::path::PathBuf;
use std::sync::Arc;

/// What the command line or a link asks the window to start with.
#[derive(Default)]
pub struct Launch {
    /// The scene to show. If there is no lecture either, `None` restores what was last in the
    /// window.
    pub scene: Option<Scene>,
    /// The lecture to open, with the index of the stop to start at.
    pub lecture: Option<(Arc<Lecture>, usize)>,
    /// The file that the scene or lecture came from.
    pub path: Option<PathBuf>,
    /// The file that the matrix came from.
    pub matrix_path: Option<PathBuf>,
    /// Whether to start in lecture mode.
    pub present: bool,
    pub theme: Option<Theme>,
    /// The exact size of the window's contents, in points.
    pub size: Option<[f32; 2]>,
    /// The file to save a screenshot to, after which the program quits.
    pub screenshot: Option<PathBuf>,
    /// An error to show at the start, which says why the requested work could not be opened.
    pub problem: Option<Error>,
}

impl Launch {
    /// Returns the launch for a page with this link in its address. A reload ignores the link's
    /// scene and lecture, so that it restores the work done since the link was opened.
    #[cfg(any(test, target_family = "wasm"))]
    pub fn from_link(link: Option<crate::Result<crate::saved::Link>>, is_reload: bool) -> Self {
        match link {
            None => Self::default(),
            Some(Err(error)) => Self {
                problem: Some(error.at("Not opened")),
                ..Self::default()
            },
            Some(Ok(link)) => Self {
                scene: Some(link.scene).filter(|_| !is_reload),
                lecture: link.lecture.filter(|_| !is_reload),
                present: link.present,
                theme: link.theme,
                ..Self::default()
            },
        }
    }

    /// Returns the requested document and records it in the ledger, or `None` if no scene or
    /// lecture was requested.
    pub(super) fn document(
        &self,
        platform: &dyn Platform,
        ledger: &mut Ledger,
        settings: &mut Settings,
    ) -> Option<Document> {
        if self.scene.is_none() && self.lecture.is_none() {
            return None;
        }

        let matrix_path = self.matrix_path.as_ref();
        ledger
            .matrix_paths
            .extend(matrix_path.map(|path| platform.full_path(path)));

        // The file is read again for its saved contents, since flags may have changed the scene and
        // those changes count as unsaved.
        let mut id = None;
        if let Some(path) = &self.path
            && let Ok((work, file)) = read_work(platform, path)
        {
            settings.remember(&file.path);
            id = Some(ledger.add_recoverable(work, Some(file)));
        }

        let scene = self.scene.clone().unwrap_or_default();
        let Some((lecture, stop)) = self.lecture.clone() else {
            return Some(Document {
                scene,
                scene_id: id,
                ..Document::default()
            });
        };

        settings.was_offered_tour = true;
        let id =
            id.unwrap_or_else(|| ledger.add_recoverable(SavedFile::Lecture(lecture.clone()), None));
        Some(Document {
            scene,
            scene_id: None,
            lecture: Some(lecture),
            lecture_id: Some(id),
            stop,
        })
    }
}
