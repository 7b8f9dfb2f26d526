//! A figure on paper: laid out for its width, cropped, and measured in points of 1/72 inch.

use super::ExportOptions;
use super::layout::Layout;
use crate::analysis::Analysis;
use crate::figure::{Color, Figure, FigureInput, Pos, Shape, Style};
use crate::scene::Scene;
use crate::views::compose;

pub const POINTS_PER_MM: f64 = 72.0 / 25.4;
/// The smallest letters that publishers take in a figure, scripts aside.
pub const MIN_LETTER_POINTS: f64 = 7.0;

/// A finished figure with its size in points, which each export format translates.
pub struct Sheet {
    /// The figure as flat shapes, with the origin at the top left corner.
    pub figure: Figure,
    pub size: Pos,
    /// The background colour. A dark figure needs one, while a light one lets the page show
    /// through.
    pub background: Option<Color>,
}

impl Sheet {
    /// Draws the scene's view as a single sheet.
    pub fn still(scene: &Scene, analysis: &Analysis, options: &ExportOptions) -> Self {
        let style = Style::new(options.theme);
        let input = FigureInput::still(scene, analysis, &style);
        let draw = |frame| compose(&input, frame);
        let page = scene.view.definition().page;
        Layout::new(page, options, &|frame| draw(frame).bounds()).sheet(options, &draw)
    }

    /// Returns the size of the smallest visible label, in points.
    pub fn smallest_letters(&self) -> Option<f64> {
        let sizes = self.figure.shapes.iter().filter_map(|shape| match shape {
            Shape::Text(label) if label.color.opacity > 0.0 && !label.text.trim().is_empty() => {
                Some(label.size)
            }
            _ => None,
        });
        sizes.reduce(f64::min)
    }

    pub fn millimetres(&self) -> Pos {
        self.size / POINTS_PER_MM
    }

    /// Returns the sheet's size in whole pixels, at `scale` pixels per point.
    pub fn pixels(&self, scale: f64) -> Pos {
        (self.size * scale).map(|length| length.round().max(1.0))
    }

    /// Returns the number of pixels per point. A size in pixels is laid out at 96 pixels per inch.
    pub fn pixel_scale(options: &ExportOptions) -> f64 {
        if options.is_in_pixels() {
            96.0 / 72.0
        } else {
            f64::from(options.dpi) / 72.0
        }
    }
}

/// Formats a number for a text format, with at most two decimals and never as `-0`.
pub(super) fn decimal(value: f64) -> String {
    ((value * 100.0).round() / 100.0 + 0.0).to_string()
}
