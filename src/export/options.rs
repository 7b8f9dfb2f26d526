//! What to export, and how large.

use crate::error::quoted;
use crate::figure::{Theme, Typeface};
use crate::math::parse_rate;
use crate::{Error, Result};
use std::path::Path;
use std::str::FromStr;

/// A kind of exported file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub enum Format {
    /// Vector, with text as outlines under an invisible, searchable copy.
    Svg,
    /// Vector, with text in embedded fonts.
    Pdf,
    /// A bitmap.
    Png,
    /// A TikZ picture that compiles alone and can be `\input`.
    Tikz,
    /// The animation as Beamer overlays, with one for each step.
    Beamer,
    /// The animation.
    Gif,
    /// The region's inequalities, as LaTeX.
    Inequalities,
    /// The region's inequalities, for cdd and lrs.
    Ine,
}

impl Format {
    pub(crate) const ALL: [Self; 8] = [
        Self::Svg,
        Self::Pdf,
        Self::Png,
        Self::Tikz,
        Self::Beamer,
        Self::Gif,
        Self::Inequalities,
        Self::Ine,
    ];

    /// The usual ending of its file name, without the dot.
    pub fn extension(self) -> &'static str {
        match self {
            Self::Svg => "svg",
            Self::Pdf => "pdf",
            Self::Png => "png",
            Self::Tikz | Self::Beamer | Self::Inequalities => "tex",
            Self::Gif => "gif",
            Self::Ine => "ine",
        }
    }

    pub(crate) fn is_animation(self) -> bool {
        matches!(self, Self::Gif | Self::Beamer)
    }

    /// The format that a file name asks for; `.tex` is TikZ.
    pub fn of_path(path: &Path) -> Result<Self> {
        let ending = path.extension().unwrap_or_default();
        Self::ALL
            .into_iter()
            .find(|format| ending.eq_ignore_ascii_case(format.extension()))
            .ok_or_else(|| {
                Error::input(
                    format!("{} names no format", path.display()),
                    "end the name in .svg, .pdf, .png, .tex, .gif or .ine",
                )
            })
    }
}

/// The width of a figure after cropping. It parses from `85mm`, `8.5cm`, `3.5in` or `1200px`.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub enum Width {
    /// The figure is laid out afresh, so that its type stays near 8 points.
    Millimetres(f64),
    /// The figure is scaled as a whole.
    Pixels(u32),
}

impl Width {
    pub(crate) const MILLIMETRES: std::ops::RangeInclusive<f64> = 20.0..=1000.0;
    pub(crate) const PIXELS: std::ops::RangeInclusive<u32> = 50..=12_000;
}

impl FromStr for Width {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let lower = text.trim().to_lowercase();
        let number = |unit| Some(parse_rate(lower.strip_suffix(unit)?).ok()?.to_f64());
        let metric = [("mm", 1.0), ("cm", 10.0), ("in", 25.4)]
            .into_iter()
            .find_map(|(unit, factor)| Some(number(unit)? * factor));
        let width = metric
            .map(Self::Millimetres)
            .or(number("px").map(|pixels| Self::Pixels(pixels.round() as u32)));

        width.ok_or_else(|| {
            Error::input(
                format!("{} is not a width", quoted(text)),
                "give a number and a unit: 85mm, 8.5cm, 3.5in or 1200px",
            )
        })
    }
}

/// The settings of an export. Start from `ExportOptions::default()` and set what you need.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub struct ExportOptions {
    /// The width of the figure. `None` gives its natural size.
    pub width: Option<Width>,
    /// Pixels per inch of a PNG whose width is not in pixels. The default is 300.
    pub dpi: u32,
    /// The colour theme.
    pub theme: Theme,
    /// The typeface of an SVG, PDF, PNG or GIF. TikZ uses the fonts of its document.
    pub typeface: Typeface,
    /// Leaves out the background of a PNG, and of a dark vector figure. Light vector figures never
    /// have one.
    pub transparent: bool,
    /// Animates the region as i, the number of systematic servers, goes from 0 to k. Otherwise the
    /// steps of the method are animated.
    pub sweep: bool,
    /// Gives the inequalities of the slice in the picture. Otherwise they are those of the whole
    /// region, unless k is too large for that.
    pub slice: bool,
}

impl Default for ExportOptions {
    fn default() -> Self {
        Self {
            width: None,
            dpi: 300,
            theme: Theme::Light,
            typeface: Typeface::Sans,
            transparent: false,
            sweep: false,
            slice: false,
        }
    }
}

impl ExportOptions {
    pub(crate) const DPI: std::ops::RangeInclusive<u32> = 30..=2400;

    /// Refuses a width or a resolution that is out of range.
    pub(crate) fn check(&self) -> Result<()> {
        let refuse = |what: String, min: f64, max: f64| {
            Err(Error::input(
                format!("{what} is out of range"),
                format!("choose from {min} to {max}"),
            ))
        };
        let bounds = |range: std::ops::RangeInclusive<u32>| {
            (f64::from(*range.start()), f64::from(*range.end()))
        };

        match self.width {
            Some(Width::Millimetres(width)) if !Width::MILLIMETRES.contains(&width) => refuse(
                format!("a width of {width} mm"),
                *Width::MILLIMETRES.start(),
                *Width::MILLIMETRES.end(),
            ),
            Some(Width::Pixels(width)) if !Width::PIXELS.contains(&width) => refuse(
                format!("a width of {width} pixels"),
                bounds(Width::PIXELS).0,
                bounds(Width::PIXELS).1,
            ),
            _ if !Self::DPI.contains(&self.dpi) => refuse(
                format!("{} dpi", self.dpi),
                bounds(Self::DPI).0,
                bounds(Self::DPI).1,
            ),
            _ => Ok(()),
        }
    }
}
