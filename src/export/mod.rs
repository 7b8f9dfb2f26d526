//! Figures as SVG, PDF, PNG, TikZ and GIF, and regions as numbers. Needs no display and no OpenGL.

mod frames;
mod gif;
mod handout;
mod latex;
mod notes;
mod numbers;
mod options;
mod pdf;
mod raster;
mod sheet;
mod svg;
#[cfg(test)]
mod tests;
mod tikz;

pub use frames::Frames;
pub use handout::handout;
pub use notes::handout_notes;
pub use options::{ExportOptions, Format, Width};
pub use raster::{bitmap, encode_png, rasterise};
pub use sheet::Sheet;

use crate::Result;
use crate::analysis::Analysis;
use crate::figure::Typeface;
use crate::scene::Scene;

impl Scene {
    /// The contents of a file that shows this scene.
    pub fn export(&self, format: Format, options: &ExportOptions) -> Result<Vec<u8>> {
        self.export_reusing(None, format, options)
    }

    /// Exports this scene, and reuses the parts of the analysis `last` that apply to it. So the
    /// window exports the very designs that it shows, and does not search for them again.
    pub(crate) fn export_reusing(
        &self,
        last: Option<&Analysis>,
        format: Format,
        options: &ExportOptions,
    ) -> Result<Vec<u8>> {
        options.check()?;
        // LaTeX sets the text itself, about as wide as the serif typeface does.
        let is_latex = matches!(format, Format::Tikz | Format::Beamer);
        let options = &ExportOptions {
            typeface: if is_latex {
                Typeface::Serif
            } else {
                options.typeface
            },
            ..options.clone()
        };
        let still = || {
            Ok::<_, crate::Error>(Sheet::still(
                self,
                &Analysis::for_export(self, last)?,
                options,
            ))
        };

        match format {
            Format::Svg => Ok(svg::write(&still()?, &self.title.reading()).into()),
            Format::Pdf => pdf::write(&[still()?], &self.title.reading()),
            Format::Png => raster::png(&still()?, options),
            Format::Tikz => Ok(tikz::picture(&still()?).into()),
            Format::Beamer => {
                Ok(tikz::overlays(&Frames::new(self, last, options)?.stills()?).into())
            }
            Format::Gif => gif::write(&Frames::new(self, last, options)?, options),
            Format::Inequalities => numbers::latex(self, options).map(Into::into),
            Format::Ine => numbers::ine(self, options).map(Into::into),
        }
    }
}
