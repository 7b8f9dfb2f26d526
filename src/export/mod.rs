//! Figures as SVG, PDF, PNG, TikZ and GIF, and regions as numbers. Needs no display and no OpenGL.

mod file_name;
mod format;
mod frames;
mod gif;
mod handout;
mod latex;
mod layout;
mod notes;
mod numbers;
mod opaque;
mod options;
mod pdf;
mod preview;
mod raster;
mod sheet;
mod svg;
mod table;
#[cfg(test)]
mod tests;
mod tikz;

pub use format::{Format, Setting};
pub use frames::Frames;
pub use handout::handout;
pub use notes::handout_notes;
pub use options::{ExportOptions, Width};
pub use preview::PicturePreview;
pub use raster::{bitmap, encode_png, rasterise};
pub use sheet::Sheet;

use crate::Result;
use crate::analysis::Analysis;
use crate::scene::Scene;

impl Scene {
    /// The contents of a file that shows this scene.
    pub fn export(&self, format: Format, options: &ExportOptions) -> Result<Vec<u8>> {
        self.export_reusing(None, format, options, &mut Vec::new())
    }

    /// Exports this scene, and reuses the parts of the analysis `last` that apply to it. So the
    /// window exports the very designs that it shows, and does not search for them again. The
    /// warnings that only the finished figure can tell are added to `notes`.
    pub(crate) fn export_reusing(
        &self,
        last: Option<&Analysis>,
        format: Format,
        options: &ExportOptions,
        notes: &mut Vec<String>,
    ) -> Result<Vec<u8>> {
        options.check()?;
        let options = &options.for_format(format);
        let mut still = || -> Result<Sheet> {
            let sheet = Sheet::still(self, &Analysis::for_export(self, last)?, options);
            notes.extend(notes::size_note(&sheet, format, options));
            Ok(sheet)
        };
        let vector = |sheet| opaque::if_asked(sheet, options);

        match format {
            Format::Svg => Ok(svg::write(&vector(still()?)?, &self.title.reading()).into()),
            Format::Pdf => pdf::write(&[vector(still()?)?], &self.title.reading(), options),
            Format::Png => raster::png(&still()?, options),
            Format::Tikz => Ok(tikz::picture(&vector(still()?)?).into()),
            Format::Beamer => {
                let stills = Frames::new(self, last, options)?.stills()?;
                let stills: Result<Vec<Sheet>> = stills.into_iter().map(vector).collect();
                Ok(tikz::overlays(&stills?).into())
            }
            Format::Gif => gif::write(&Frames::new(self, last, options)?, options),
            Format::Inequalities => numbers::latex(self, options).map(Into::into),
            Format::Table => table::latex(self, options).map(Into::into),
            Format::Ine => numbers::ine(self, options).map(Into::into),
        }
    }
}
