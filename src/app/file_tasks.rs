//! Reading and writing files and the clipboard, off the UI thread.

use super::document::Document;
use crate::analysis::Analysis;
use crate::export::{ExportOptions, Format, Sheet, bitmap, handout};
use crate::figure::{Theme, Typeface};
use crate::files::{CodePage, read_text, write_readable, write_whole};
use crate::saved::SavedFile;
use crate::scene::Lecture;
use crate::{Error, Result};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};

#[derive(Clone, Debug, PartialEq)]
pub enum FileTask {
    Open,
    SaveScene,
    SaveLecture,
    Handout,
    Export(Format, ExportOptions),
    Copy(Format, ExportOptions),
}

pub enum Outcome {
    Opened(PathBuf, SavedFile),
    MatrixText(String),
    SavedScene(PathBuf),
    SavedLecture(PathBuf, Arc<Lecture>),
    Done(String),
}

impl FileTask {
    /// The title of its dialog, and the ending of the file that it writes. `None` if it needs no file.
    pub fn asks(&self) -> Option<(&'static str, Option<&'static str>)> {
        Some(match self {
            Self::Open => ("Open a scene, lecture or matrix", None),
            Self::SaveScene => ("Save the scene", Some("toml")),
            Self::SaveLecture => ("Save the lecture", Some("toml")),
            Self::Handout => ("Export the handout", Some("pdf")),
            Self::Export(format, _) => ("Export", Some(format.extension())),
            Self::Copy(..) => return None,
        })
    }

    pub fn run(self, path: PathBuf, document: &Document) -> Result<Outcome> {
        let (scene, lecture) = (&document.scene, document.lecture.clone().unwrap_or_default());
        let export = |bytes: Vec<u8>| {
            write_whole(&path, &bytes).map(|()| Outcome::Done(format!("Exported {}", path.display())))
        };
        match self {
            Self::Open => open(&path),
            Self::SaveScene => scene.save(&path).map(|()| Outcome::SavedScene(path)),
            Self::SaveLecture => {
                write_readable(&path, &lecture.to_toml()).map(|()| Outcome::SavedLecture(path, lecture))
            }
            Self::Handout => export(handout(&lecture, Theme::Light, Typeface::Sans)?),
            Self::Export(format, options) => export(scene.export(format, &options)?),
            Self::Copy(Format::Png | Format::Pdf | Format::Gif, options) => {
                options.check()?;
                let pixmap = bitmap(&Sheet::still(scene, &Analysis::of(scene)?, &options), &options)?;
                let (width, height) = (pixmap.width() as usize, pixmap.height() as usize);
                let image = arboard::ImageData { width, height, bytes: pixmap.take_demultiplied().into() };
                copy("an image", |clipboard| clipboard.set_image(image))
            }
            Self::Copy(format, options) => {
                let bytes = scene.export(format, &options)?;
                copy("text", |clipboard| clipboard.set_text(String::from_utf8_lossy(&bytes)))
            }
        }
    }
}

/// Any text that is not a scene or a lecture is taken to be a matrix.
fn open(path: &Path) -> Result<Outcome> {
    if !path.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("toml")) {
        let text = read_text(path, CodePage::Ignore)?;
        if !text.to_lowercase().contains("system") || crate::code::parse_matrix(&text, Some(256)).is_ok() {
            return Ok(Outcome::MatrixText(text));
        }
    }
    Ok(Outcome::Opened(path.to_owned(), SavedFile::open(path)?))
}

/// egui would only log a failure, so this goes to the clipboard itself. On X11 the contents last as long as
/// the handle, which is therefore kept.
fn copy(
    what: &str,
    put: impl FnOnce(&mut arboard::Clipboard) -> std::result::Result<(), arboard::Error>,
) -> Result<Outcome> {
    static CLIPBOARD: Mutex<Option<arboard::Clipboard>> = Mutex::new(None);
    if cfg!(test) {
        return Err(Error::failure("the clipboard is the developer's", "tests leave it alone"));
    }
    let mut kept = CLIPBOARD.lock().unwrap_or_else(PoisonError::into_inner);
    let copied = kept
        .take()
        .map_or_else(arboard::Clipboard::new, Ok)
        .and_then(|clipboard| put(kept.insert(clipboard)));
    copied.map_err(|error| {
        Error::failure(format!("the clipboard cannot be used: {error}"), "export to a file instead")
    })?;
    Ok(Outcome::Done(format!("Copied to the clipboard, as {what}")))
}
