//! All the long work of the window, as plain data, so that it can go to a thread or to a web worker.

use crate::analysis::{Analysis, Interim, Question};
use crate::export::{ExportOptions, Format, PicturePreview, Sheet, bitmap, handout, rasterise};
use crate::figure::{Style, pos};
use crate::saved::{Link, SavedFile};
use crate::scene::{Lecture, Scene};
use crate::{Error, Result};
use eframe::egui;
use std::sync::Arc;

/// A long computation, with all of its inputs.
#[derive(Clone)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub enum Task {
    /// Answers a question, reusing the parts of the previous analysis that are still valid.
    Analyse(Box<Question>, Box<Analysis>),
    /// Runs one more round of the results that are shown while a question's analysis is slow.
    Interim(Box<Question>, Option<Box<Interim>>, Box<Analysis>),
    /// Adds the whole region, in all k dimensions, to an analysis.
    Complete(Box<Analysis>),
    /// Renders a scene as a file, reusing the parts of the analysis that apply to it.
    Export(Arc<Scene>, Box<Analysis>, Format, ExportOptions),
    /// Renders a lecture as a PDF handout.
    Handout(Arc<Lecture>),
    /// Renders a scene as pixels, for the clipboard, with the same reuse.
    Bitmap(Arc<Scene>, Box<Analysis>, Format, ExportOptions),
    /// Renders a small image of a scene, with the same reuse.
    Preview(Box<PreviewInput>, Box<Analysis>),
    /// Parses the text of a file. The second string is the file's path, for error messages.
    Read(String, String),
    /// Decodes the link with this address.
    ReadLink(String),
}

/// The result of a task.
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub enum Product {
    Analysis(Box<Analysis>),
    Interim(Box<Interim>),
    Bytes(Vec<u8>),
    /// An image's width and height, and its pixels as RGBA.
    Image([usize; 2], Vec<u8>),
    Preview(Preview),
    /// A scene or lecture that was read from a file.
    Work(SavedFile),
    /// The text of a file that is taken to hold a matrix.
    MatrixText(String),
    Link(Box<Link>),
}

/// All that decides how the preview of an export looks.
#[derive(Clone, PartialEq)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub struct PreviewInput {
    pub scene: Scene,
    /// The format of the export. With none, the image is a thumbnail of the scene's view.
    pub format: Option<Format>,
    pub options: ExportOptions,
    /// The width and height, in pixels, that the image must fit in.
    pub max_size: [f32; 2],
}

/// A small image of a figure as the exporter draws it, with the size that its file would have.
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub struct Preview {
    /// The width and height of the image, in pixels.
    pub size: [usize; 2],
    pub rgba: Vec<u8>,
    /// The size of the exported file's picture, in words.
    pub export_size: String,
    /// A warning if the letters of the export are too small for print.
    pub warning: Option<String>,
}

impl Preview {
    /// Uploads the image, so that the window can paint it.
    pub fn texture(&self, ctx: &egui::Context) -> egui::TextureHandle {
        let image = egui::ColorImage::from_rgba_premultiplied(self.size, &self.rgba);
        ctx.load_texture("preview", image, egui::TextureOptions::LINEAR)
    }
}

impl Task {
    pub fn run(self) -> Result<Product> {
        Ok(match self {
            Self::Analyse(question, last) => {
                Product::Analysis(Analysis::new(*question, Some(&last))?.into())
            }
            Self::Interim(question, last, known) => {
                Product::Interim(Interim::next(*question, last.map(|last| *last), &known)?.into())
            }
            Self::Complete(analysis) => Product::Analysis(analysis.complete()?.into()),
            Self::Export(scene, last, format, options) => {
                // The export dialog has already shown the warnings.
                Product::Bytes(scene.export_reusing(
                    Some(&last),
                    format,
                    &options,
                    &mut Vec::new(),
                )?)
            }
            Self::Handout(lecture) => Product::Bytes(handout(&lecture, &ExportOptions::default())?),
            Self::Bitmap(scene, last, format, options) => image(&scene, &last, format, &options)?,
            Self::Preview(input, analysis) => Product::Preview(preview(&input, &analysis)?),
            Self::Read(text, path) => read(text, &path)?,
            Self::ReadLink(address) => Product::Link(Link::read(&address)?.into()),
        })
    }
}

impl Product {
    pub fn into_analysis(self) -> Result<Analysis> {
        match self {
            Self::Analysis(analysis) => Ok(*analysis),
            _ => Err(Self::unexpected()),
        }
    }

    pub fn into_interim(self) -> Result<Interim> {
        match self {
            Self::Interim(interim) => Ok(*interim),
            _ => Err(Self::unexpected()),
        }
    }

    pub fn into_bytes(self) -> Result<Vec<u8>> {
        match self {
            Self::Bytes(bytes) => Ok(bytes),
            _ => Err(Self::unexpected()),
        }
    }

    pub fn into_preview(self) -> Result<Preview> {
        match self {
            Self::Preview(preview) => Ok(preview),
            _ => Err(Self::unexpected()),
        }
    }

    /// Returns the error for a product of the wrong kind, or for one that never arrived.
    pub fn unexpected() -> Error {
        Error::failure(
            "the work stopped unexpectedly",
            "nothing is lost; please report this, with the scene",
        )
    }
}

fn image(
    scene: &Scene,
    last: &Analysis,
    format: Format,
    options: &ExportOptions,
) -> Result<Product> {
    let sheet = PicturePreview::new(scene, last, format, options)?.sheet;
    let pixmap = bitmap(&sheet, &options.for_format(format))?;
    let size = [pixmap.width() as usize, pixmap.height() as usize];
    Ok(Product::Image(size, pixmap.take_demultiplied()))
}

fn preview(input: &PreviewInput, last: &Analysis) -> Result<Preview> {
    let PreviewInput { scene, options, .. } = input;
    let picture = match input.format {
        Some(format) => PicturePreview::new(scene, last, format, options)?,
        None => PicturePreview {
            sheet: Sheet::still(
                scene,
                &Analysis::new(Question::of(scene), Some(last))?,
                options,
            ),
            size: String::new(),
            warning: None,
        },
    };
    let [width, height] = input.max_size.map(f64::from);
    let scale = pos(width, height).component_div(&picture.sheet.size).min();
    let background = (!options.transparent).then(|| Style::new(options.theme).paper);
    let pixmap = rasterise(&picture.sheet, scale, background)?;

    Ok(Preview {
        size: [pixmap.width() as usize, pixmap.height() as usize],
        rgba: pixmap.take(),
        export_size: picture.size,
        warning: picture.warning,
    })
}

/// Parses a file as a scene or a lecture, or passes its text on as a matrix. A file that does not
/// end in `.toml` counts as a matrix if it lacks the word "system" or parses as a matrix.
fn read(text: String, path: &str) -> Result<Product> {
    let is_matrix = || {
        !text.to_lowercase().contains("system")
            || crate::reading::read_matrix(&text, Some(256), None).is_ok()
    };
    if !path.to_lowercase().ends_with(".toml") && is_matrix() {
        return Ok(Product::MatrixText(text));
    }

    match SavedFile::from_toml(&text) {
        Ok(work) => Ok(Product::Work(work)),
        Err(error) => Err(error.at(path)),
    }
}
