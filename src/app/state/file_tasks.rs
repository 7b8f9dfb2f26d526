//! Opening files and links, exporting, and copying to the clipboard, as background jobs.

use super::document::WorkId;
use super::ledger::{Ledger, LinkedFile};
use crate::analysis::Analysis;
use crate::app::platform::{Job, Platform, Product, Reply, SharedPlatform, Task};
use crate::export::{ExportOptions, Format, handout_notes};
use crate::figure::Typeface;
use crate::files::CodePage;
use crate::saved::{Link, SavedFile};
use crate::scene::{Lecture, Scene};
use crate::{Error, Result};
use eframe::egui::Context;
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// An operation that needs a path. It holds a snapshot of what it will write, so that changes made
/// while a file dialog is open do not affect it.
#[derive(Clone, Debug)]
pub enum FileTask {
    Open,
    /// Saves the work with this id, which is then linked to the file. With no id it writes a copy.
    Save(Option<WorkId>, SavedFile),
    Export(Export),
}

#[derive(Clone, Debug)]
pub enum Export {
    Figure(Arc<Scene>, Format, ExportOptions),
    Handout(Arc<Lecture>),
}

/// The result of a finished job on a file, a link or the clipboard.
pub enum Outcome {
    Opened(SavedFile, LinkedFile),
    OpenedLink(Box<Link>),
    /// The opened file is taken to hold a matrix, whose text goes to the code editor.
    MatrixText(String, PathBuf),
    /// The file was written. The sentences say what in the user's text could not be shown as typed.
    Exported(PathBuf, Vec<String>),
    CopiedImage,
    /// An export as text, which the window has yet to put on the clipboard.
    TextToCopy(String),
}

impl FileTask {
    /// Returns the title of the dialog that asks for the path.
    pub fn title(&self) -> &'static str {
        match self {
            Self::Open => "Open a scene, lecture or matrix",
            Self::Save(None, _) => "Save a copy of the scene",
            Self::Save(_, SavedFile::Scene(_)) => "Save the scene",
            Self::Save(_, SavedFile::Lecture(_)) => "Save the lecture",
            Self::Export(Export::Figure(..)) => "Export",
            Self::Export(Export::Handout(_)) => "Export the handout",
        }
    }

    /// Returns the default stem and extension of the file to write, or `None` for opening a file.
    pub fn default_name(&self) -> Option<(String, &'static str)> {
        match self {
            Self::Open => None,
            Self::Save(_, SavedFile::Scene(_)) => Some(("scene".into(), "toml")),
            Self::Save(_, SavedFile::Lecture(_)) => Some(("lecture".into(), "toml")),
            Self::Export(Export::Figure(scene, format, _)) => {
                Some((scene.export_name(*format), format.extension()))
            }
            Self::Export(Export::Handout(lecture)) => Some((lecture.handout_name(), "pdf")),
        }
    }
}

impl Export {
    /// Starts a job that renders the export and writes it to `path`. `shown` is the analysis on
    /// screen, which the export reuses.
    pub fn write(
        self,
        platform: &SharedPlatform,
        shown: &Analysis,
        path: PathBuf,
        ctx: &Context,
    ) -> Job<Outcome> {
        // The export dialog has already shown the notes on a figure.
        let notes = match &self {
            Self::Figure(..) => Vec::new(),
            Self::Handout(lecture) => handout_notes(lecture, Typeface::Sans),
        };
        let task = match self {
            Self::Figure(scene, format, options) => {
                Task::Export(scene, shown.clone().into(), format, options)
            }
            Self::Handout(lecture) => Task::Handout(lecture),
        };

        let writer = platform.clone();
        Job::compute(platform, ctx, task, move |product| {
            crate::progress::check()?;
            writer.write(&path, &product.into_bytes()?)?;
            Ok(Outcome::Exported(path, notes))
        })
    }
}

/// Starts a job that reads a scene, a lecture or a matrix from `path`.
pub fn open(platform: &SharedPlatform, path: PathBuf, ctx: &Context) -> Job<Outcome> {
    let reader = platform.clone();
    Job::start(platform, ctx, |progress, reply| {
        platform.spawn(Box::new(move || {
            // A matrix file may be in any code page, but only parsing shows whether this file is a
            // matrix. So a decoding error is kept until then.
            let (text, decoding_error) = match reader.read(&path, CodePage::Refuse) {
                Ok(text) => (text, None),
                Err(error) => match reader.read(&path, CodePage::Ignore) {
                    Ok(text) => (text, Some(error)),
                    Err(error) => return reply(Err(error)),
                },
            };

            let task = Task::Read(text.clone(), path.display().to_string());
            let file = LinkedFile::new(path, text);
            let finish = move |product| reply(opened(product, file, decoding_error));
            reader.compute(task, progress, Box::new(finish));
        }));
    })
}

/// Turns a parsed file into an outcome. `decoding_error` is the error from decoding the file strictly, which
/// is ignored only for a matrix.
fn opened(
    product: Result<Product>,
    file: LinkedFile,
    decoding_error: Option<Error>,
) -> Result<Outcome> {
    match (product, decoding_error) {
        (Ok(Product::MatrixText(text)), _) => Ok(Outcome::MatrixText(text, file.path)),
        (_, Some(error)) | (Err(error), None) => Err(error),
        (Ok(Product::Work(work)), None) => Ok(Outcome::Opened(work, file)),
        (Ok(_), None) => Err(Product::unexpected()),
    }
}

pub fn open_link(platform: &SharedPlatform, address: String, ctx: &Context) -> Job<Outcome> {
    Job::compute(
        platform,
        ctx,
        Task::ReadLink(address),
        |product| match product {
            Product::Link(link) => Ok(Outcome::OpenedLink(link)),
            _ => Err(Product::unexpected()),
        },
    )
}

/// Reads a scene or a lecture on the calling thread.
pub fn read_work(platform: &dyn Platform, path: &Path) -> Result<(SavedFile, LinkedFile)> {
    let text = platform.read(path, CodePage::Refuse)?;
    let work = SavedFile::from_toml(&text).map_err(|error| error.at(path.display()))?;
    Ok((work, LinkedFile::new(platform.full_path(path), text)))
}

/// Reads the file of a draft from an earlier run, to learn which of its changes are unsaved. A file
/// that another program has changed is left alone, so that Save still warns about it.
pub fn compare_with_file(platform: &dyn Platform, ledger: &mut Ledger, id: WorkId) {
    let record = ledger.record(id);
    if let Some(known) = record.file.as_ref().filter(|file| file.text.is_none())
        && let Ok((work, file)) = read_work(platform, &known.path)
        && (file.has_same_text(known) || work == record.latest)
    {
        ledger.saved(id, work, file);
    }
}

/// Whether the format is copied to the clipboard as a bitmap. The others are copied as text.
pub fn is_copied_as_image(format: Format) -> bool {
    matches!(format, Format::Png | Format::Pdf | Format::Gif)
}

/// Starts a job that renders the scene for the clipboard.
pub fn copy(
    platform: &SharedPlatform,
    scene: Arc<Scene>,
    shown: &Analysis,
    format: Format,
    options: ExportOptions,
    ctx: &Context,
) -> Job<Outcome> {
    if !is_copied_as_image(format) {
        let task = Task::Export(scene, shown.clone().into(), format, options);
        return Job::compute(platform, ctx, task, |product| {
            let bytes = product.into_bytes()?;
            Ok(Outcome::TextToCopy(String::from_utf8_lossy(&bytes).into()))
        });
    }

    let copier = platform.clone();
    Job::start(platform, ctx, |progress, reply| {
        let finish = move |product| copy_image(&*copier, product, reply);
        platform.compute(
            Task::Bitmap(scene, shown.clone().into(), format, options),
            progress,
            Box::new(finish),
        );
    })
}

fn copy_image(platform: &dyn Platform, product: Result<Product>, reply: Reply<Outcome>) {
    match product {
        Ok(Product::Image(size, rgba)) => {
            let finish = move |copied: Result<()>| reply(copied.map(|()| Outcome::CopiedImage));
            platform.copy_image(size, rgba, Box::new(finish));
        }
        Ok(_) => reply(Err(Product::unexpected())),
        Err(error) => reply(Err(error)),
    }
}
