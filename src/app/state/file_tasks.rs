//! Work on files and the clipboard.

use super::document::Origin;
use super::ledger::LinkedFile;
use crate::app::platform::{Job, Platform, Product, Reply, SharedPlatform, Task};
use crate::export::{ExportOptions, Format};
use crate::files::CodePage;
use crate::saved::{Link, SavedFile};
use crate::scene::{Lecture, Scene};
use crate::{Error, Result};
use eframe::egui::Context;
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
    OpenedLink(Box<Link>),
    MatrixText(String, PathBuf),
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
    pub fn write(self, platform: &SharedPlatform, path: PathBuf, ctx: &Context) -> Job<Outcome> {
        let task = match self {
            Self::Figure(scene, format, options) => Task::Export(scene, format, options),
            Self::Handout(lecture) => Task::Handout(lecture),
        };

        let writer = platform.clone();
        Job::compute(platform, ctx, task, move |product| {
            crate::progress::check()?;
            writer.write(&path, &product.into_bytes()?)?;
            Ok(Outcome::Exported(path))
        })
    }
}

pub fn open(platform: &SharedPlatform, path: PathBuf, ctx: &Context) -> Job<Outcome> {
    let reader = platform.clone();
    Job::start(platform, ctx, |progress, reply| {
        platform.spawn(Box::new(move || {
            // A matrix may be in any code page. Whether this is one shows only when it is read.
            let (text, doubt) = match reader.read(&path, CodePage::Refuse) {
                Ok(text) => (text, None),
                Err(error) => match reader.read(&path, CodePage::Ignore) {
                    Ok(text) => (text, Some(error)),
                    Err(error) => return reply(Err(error)),
                },
            };

            let task = Task::Read(text.clone(), path.display().to_string());
            let file = LinkedFile { path, text };
            let finish = move |product| reply(opened(product, file, doubt));
            reader.compute(task, progress, Box::new(finish));
        }));
    })
}

/// `doubt` is why the file's words cannot be trusted.
fn opened(product: Result<Product>, file: LinkedFile, doubt: Option<Error>) -> Result<Outcome> {
    match (product, doubt) {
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
    platform: &SharedPlatform,
    scene: Arc<Scene>,
    format: Format,
    options: ExportOptions,
    ctx: &Context,
) -> Job<Outcome> {
    if !is_copied_as_image(format) {
        let task = Task::Export(scene, format, options);
        return Job::compute(platform, ctx, task, |product| {
            let bytes = product.into_bytes()?;
            Ok(Outcome::TextToCopy(String::from_utf8_lossy(&bytes).into()))
        });
    }

    let copier = platform.clone();
    Job::start(platform, ctx, |progress, reply| {
        let finish = move |product| copy_image(&*copier, product, reply);
        platform.compute(Task::Bitmap(scene, options), progress, Box::new(finish));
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
