//! A figure on paper: laid out for its width, cropped, and measured in points of 1/72 inch.

use super::{ExportOptions, Width};
use crate::analysis::Analysis;
use crate::figure::{Color, Figure, FigureInput, Pos, Rect, Style, Theme, pos};
use crate::scene::Scene;
use crate::views::{Page, compose};

pub const POINTS_PER_MM: f64 = 72.0 / 25.4;
/// The natural scale of a figure, at which an ordinary label is 8 points high.
const MM_PER_UNIT: f64 = 0.2;
const MARGIN: f64 = 3.0;

/// A finished figure with its size in points, which each export format translates.
pub struct Sheet {
    /// The figure as flat shapes, with the origin at the top left corner.
    pub figure: Figure,
    pub size: Pos,
    /// The background colour. A dark figure needs one, while a light one lets the page show
    /// through.
    pub background: Option<Color>,
}

/// The frame to draw in, and the part of the drawing to keep.
pub(super) struct Layout {
    pub frame: Rect,
    crop: Rect,
}

impl Layout {
    /// Chooses the frame and the crop. `ink` returns the bounding box of what is drawn in a given
    /// frame.
    pub fn new(page: Page, options: &ExportOptions, ink: impl Fn(Rect) -> Option<Rect>) -> Self {
        let layout = |width: f64| {
            let frame = Rect::new(Pos::zeros(), pos(width, page.height(width)));
            let margin = if options.theme == Theme::Dark {
                4.0 * MARGIN
            } else {
                MARGIN
            };
            Self {
                frame,
                crop: ink(frame).unwrap_or(frame).grown(margin),
            }
        };
        let Some(Width::Millimetres(millimetres)) = options.width else {
            return layout(page.width);
        };

        // Cropping takes some width away, so a second layout may come nearer to the wanted type
        // size.
        let wanted = (millimetres / MM_PER_UNIT).clamp(400.0, 1000.0);
        let first = layout(wanted);
        let second = layout(wanted * (wanted / first.crop.width()).clamp(1.0, 1.6));
        let miss = |layout: &Self| (layout.crop.width() - wanted).abs();
        if miss(&second) < miss(&first) {
            second
        } else {
            first
        }
    }

    /// Crops `figure`, and scales it to the width that `options` asks for.
    pub fn sheet(&self, figure: &Figure, options: &ExportOptions) -> Sheet {
        let scale = match options.width {
            None => MM_PER_UNIT * POINTS_PER_MM,
            Some(Width::Millimetres(millimetres)) => {
                millimetres * POINTS_PER_MM / self.crop.width()
            }
            Some(Width::Pixels(pixels)) => 0.75 * f64::from(pixels) / self.crop.width(),
        };
        let background = (options.theme == Theme::Dark && !options.transparent)
            .then(|| Style::new(options.theme).paper);

        Sheet {
            figure: figure.transformed(scale, -self.crop.min * scale),
            size: self.crop.size() * scale,
            background,
        }
    }
}

impl Sheet {
    /// Draws the scene's view as a single sheet.
    pub fn still(scene: &Scene, analysis: &Analysis, options: &ExportOptions) -> Self {
        let style = Style::new(options.theme);
        let input = FigureInput::still(scene, analysis, &style);
        // The crop is measured in the default typeface, which leaves space for a LaTeX document's
        // own fonts.
        let layout = Layout::new(scene.view.definition().page, options, |frame| {
            compose(&input, frame).bounds()
        });
        layout.sheet(
            &compose(&input, layout.frame).set_in(options.typeface),
            options,
        )
    }

    pub fn millimetres(&self) -> Pos {
        self.size / POINTS_PER_MM
    }

    /// Returns the sheet's size in whole pixels, at `scale` pixels per point.
    pub fn pixels(&self, scale: f64) -> Pos {
        (self.size * scale).map(|length| length.round().max(1.0))
    }

    /// Returns the number of pixels per point. A width in pixels is laid out at 96 pixels per inch.
    pub fn pixel_scale(options: &ExportOptions) -> f64 {
        if let Some(Width::Pixels(_)) = options.width {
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
