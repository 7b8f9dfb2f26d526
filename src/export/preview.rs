//! What the export dialog shows of a picture before its file is written.

use super::{ExportOptions, Format, Frames, Sheet, gif, notes, raster};
use crate::Result;
use crate::analysis::Analysis;
use crate::notation::counted;
use crate::scene::Scene;

/// The picture that a file would hold, with a description of that file.
pub struct PicturePreview {
    /// The picture, which for an animation is its last still.
    pub sheet: Sheet,
    /// The file's size in words, such as "85 × 60 mm".
    pub size: String,
    /// A warning if the letters are too small for print.
    pub warning: Option<String>,
}

impl PicturePreview {
    /// Lays out the export of `scene` in a format that is a picture, and fails where the export
    /// would. The parts of the analysis `last` that apply are reused.
    pub fn new(
        scene: &Scene,
        last: &Analysis,
        format: Format,
        options: &ExportOptions,
    ) -> Result<Self> {
        options.check()?;
        let options = &options.for_format(format);
        let (sheet, stills) = if format.is_animation() {
            let frames = Frames::new(scene, Some(last), options)?;
            let stills = frames.still_count();
            (frames.at((stills - 1) as f64), stills)
        } else {
            let analysis = Analysis::for_export(scene, Some(last))?;
            (Sheet::still(scene, &analysis, options), 1)
        };

        let size = match format {
            Format::Beamer => format!(
                "The last of {}, which are scaled to fit the slide",
                counted(stills, "overlay")
            ),
            Format::Gif => {
                let [width, height] = gif::size(&sheet, options)?;
                format!("{width} × {height} pixels, at the end of the animation")
            }
            Format::Png => {
                let [width, height] = raster::size(&sheet, Sheet::pixel_scale(options))?;
                format!("{width} × {height} pixels")
            }
            _ if options.is_in_pixels() => {
                let size = sheet.pixels(Sheet::pixel_scale(options));
                format!("{} × {} pixels", size.x, size.y)
            }
            _ => {
                let size = sheet.millimetres();
                format!("{:.0} × {:.0} mm", size.x, size.y)
            }
        };
        Ok(Self {
            warning: notes::size_note(&sheet, format, options),
            size,
            sheet,
        })
    }
}
