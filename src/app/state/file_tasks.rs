//! Work on files and the clipboard.

use super::document::Origin;
use super::ledger::LinkedFile;
use crate::Result;
use crate::analysis::Analysis;
use crate::app::platform::Platform;
use crate::export::{ExportOptions, Format, Sheet, bitmap, handout};
use crate::figure::{Theme, Typeface};
use crate::files::CodePage;
use crate::saved::SavedFile;
use crate::scene::{Lecture, Scene};
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// Each holds what it is to write, so that a path that comes late still gets what it was asked for.
#[derive(Clone, Debug)]
pub enum FileTask {
    Open,
    Save(Origin, SavedFile),
    Export(Export),
}

#[derive(Clone, Debug)]
pub enum Export {
    Figure(Arc<Scene>, Format, ExportOptions),
    Handout(Arc<Lecture>),
}

pub enum Outcome {
    Opened(SavedFile, LinkedFile),
    MatrixText(String),
    Exported(PathBuf),
    CopiedImage,
    TextToCopy(String),
}

impl FileTask {
    pub fn title(&self) -> &'static str {
        match self {
            Self::Open => "Open a scene, lecture or matrix",
            Self::Save(_, SavedFile::Scene(_)) => "Save the scene",
            Self::Save(_, SavedFile::Lecture(_)) => "Save the lecture",
            Self::Export(Export::Figure(..)) => "Export",
            Self::Export(Export::Handout(_)) => "Export the handout",
        }
    }

    /// The usual stem and ending of the file that it writes.
    pub fn usual_name(&self) -> Option<(&'static str, &'static str)> {
        match self {
            Self::Open => None,
            Self::Save(_, SavedFile::Scene(_)) => Some(("scene", "toml")),
            Self::Save(_, SavedFile::Lecture(_)) => Some(("lecture", "toml")),
            Self::Export(Export::Figure(_, format, _)) => Some(("figure", format.extension())),
            Self::Export(Export::Handout(_)) => Some(("lecture", "pdf")),
        }
    }
}

impl Export {
    pub fn write(&self, platform: &dyn Platform, path: PathBuf) -> Result<Outcome> {
        let bytes = match self {
            Self::Figure(scene, format, options) => scene.export(*format, options)?,
            Self::Handout(lecture) => handout(lecture, Theme::Light, Typeface::Sans)?,
        };

        crate::progress::check()?;
        platform.write(&path, &bytes)?;
        Ok(Outcome::Exported(path))
    }
}

/// Any text that is not a scene or a lecture is taken to be a matrix.
pub fn open(platform: &dyn Platform, path: &Path) -> Result<Outcome> {
    if !path
        .extension()
        .is_some_and(|ending| ending.eq_ignore_ascii_case("toml"))
    {
        let text = platform.read(path, CodePage::Ignore)?;
        if !text.to_lowercase().contains("system")
            || crate::code::read_matrix(&text, Some(256), None).is_ok()
        {
            return Ok(Outcome::MatrixText(text));
        }
    }

    let (work, file) = read_work(platform, path)?;
    Ok(Outcome::Opened(work, file))
}

pub fn read_work(platform: &dyn Platform, path: &Path) -> Result<(SavedFile, LinkedFile)> {
    let text = platform.read(path, CodePage::Refuse)?;
    let work = SavedFile::from_toml(&text).map_err(|error| error.at(path.display()))?;
    Ok((
        work,
        LinkedFile {
            path: platform.full_path(path),
            text,
        },
    ))
}

pub fn is_copied_as_image(format: Format) -> bool {
    matches!(format, Format::Png | Format::Pdf | Format::Gif)
}

pub fn copy(
    platform: &dyn Platform,
    scene: &Scene,
    format: Format,
    options: &ExportOptions,
) -> Result<Outcome> {
    if !is_copied_as_image(format) {
        let bytes = scene.export(format, options)?;
        return Ok(Outcome::TextToCopy(String::from_utf8_lossy(&bytes).into()));
    }

    options.check()?;
    let pixmap = bitmap(
        &Sheet::still(scene, &Analysis::of(scene)?, options),
        options,
    )?;
    let size = [pixmap.width() as usize, pixmap.height() as usize];
    platform.copy_image(size, pixmap.take_demultiplied())?;
    Ok(Outcome::CopiedImage)
}
