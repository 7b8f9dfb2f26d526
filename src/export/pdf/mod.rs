//! Sheets as the pages of a PDF, with text in embedded subsets of the bundled fonts.

mod paint;
mod text;

use super::raster::outlines;
use super::{ExportOptions, Sheet};
use crate::figure::{Paint, Pos, Rect, Shape};
use crate::{Error, Result};
use krilla::configure::{ConfigurationBuilder, PdfVersion};
use paint::draw_path;
use text::{Fonts, Letters};

pub fn write(sheets: &[Sheet], title: &str, options: &ExportOptions) -> Result<Vec<u8>> {
    // An opaque PDF is asked for in order to be converted.
    let letters = if options.opaque {
        Letters::Outlines
    } else {
        Letters::Text
    };
    let failure = |cause: String| {
        Error::failure(
            format!("the PDF could not be made: {cause}"),
            "SVG and TikZ are also vector formats",
        )
    };

    let mut fonts = Fonts::default();
    // pdflatex warns of any version above 1.5, and PDF/A-1 builds on 1.4.
    let configuration = ConfigurationBuilder::new()
        .with_version(PdfVersion::Pdf14)
        .finish();
    let mut document = krilla::Document::new_with(krilla::SerializeSettings {
        configuration: configuration.map_err(|error| failure(format!("{error:?}")))?,
        ..Default::default()
    });
    let metadata = krilla::metadata::Metadata::new().creator("SRR Explorer".into());
    document.set_metadata(if title.is_empty() {
        metadata
    } else {
        metadata.title(title.into())
    });

    for sheet in sheets {
        let settings =
            krilla::page::PageSettings::from_wh(sheet.size.x as f32, sheet.size.y as f32);
        let mut page =
            document.start_page_with(settings.ok_or_else(|| failure("a page is empty".into()))?);
        let mut surface = page.surface();
        let background = sheet.background.map(|color| {
            Shape::Polygon(
                Rect::new(Pos::zeros(), sheet.size).corners(),
                Paint::fill("ground", color),
            )
        });

        for shape in background.iter().chain(&sheet.figure.shapes) {
            match shape {
                Shape::Text(label) => {
                    text::draw(&mut surface, label, sheet.size, &mut fonts, letters)
                }
                _ => {
                    for (path, paint) in outlines(shape) {
                        draw_path(&mut surface, &path, paint);
                    }
                }
            }
        }
    }

    document
        .finish()
        .map_err(|error| failure(format!("{error:?}")))
}
