//! The settings of an export, such as its size.

use super::{Format, Setting};
use crate::error::quoted;
use crate::figure::{Theme, Typeface};
use crate::math::parse_rate;
use crate::{Error, Result};
use std::fmt::Display;
use std::ops::RangeInclusive;
use std::str::FromStr;

/// The width or the height of a figure after cropping. It parses from `85mm`, `8.5cm`, `3.5in` or
/// `1200px`.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub enum Width {
    /// The figure is laid out afresh, so that its type stays near 8 points, and at 7 or more.
    Millimetres(f64),
    /// The figure is scaled as a whole.
    Pixels(u32),
}

impl Width {
    pub(crate) const MILLIMETRES: RangeInclusive<f64> = 20.0..=1000.0;
    pub(crate) const PIXELS: RangeInclusive<u32> = 50..=12_000;

    pub(crate) fn is_in_pixels(self) -> bool {
        matches!(self, Self::Pixels(_))
    }

    /// Refuses a length that is out of range. `side` is "width" or "height".
    fn check(self, side: &str) -> Result<()> {
        match self {
            Self::Millimetres(length) => check_range(
                format!("a {side} of {length} mm"),
                length,
                Self::MILLIMETRES,
            ),
            Self::Pixels(length) => {
                check_range(format!("a {side} of {length} pixels"), length, Self::PIXELS)
            }
        }
    }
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
                format!("{} is not a length", quoted(text)),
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
    /// The width of the figure. With neither a width nor a height, the figure has its natural size.
    pub width: Option<Width>,
    /// The height of the figure. With a width too, both are upper bounds, and the figure meets one of
    /// them. Either both are in pixels, or neither is.
    pub height: Option<Width>,
    /// Pixels per inch of a PNG whose size is not in pixels. The default is 300.
    pub dpi: u32,
    /// The colour theme.
    pub theme: Theme,
    /// The typeface of an SVG, PDF, PNG or GIF. TikZ uses the fonts of its document.
    pub typeface: Typeface,
    /// Leaves out the background of a PNG, and of a dark vector figure. Light vector figures never
    /// have one.
    pub transparent: bool,
    /// Writes the same picture with no transparency, as EPS, PDF/A-1 and dvips need. Translucent
    /// colours are mixed with what lies beneath them, and a PNG has no alpha channel. It excludes
    /// `transparent`.
    pub opaque: bool,
    /// Animates the region as i, the number of systematic servers, goes from 0 to k. Otherwise the
    /// steps of the method are animated.
    pub sweep: bool,
    /// Gives the inequalities of the slice in the picture. Otherwise they are those of the whole
    /// region, unless k is too large to list them or their classes.
    pub slice: bool,
}

impl Default for ExportOptions {
    fn default() -> Self {
        Self {
            width: None,
            height: None,
            dpi: 300,
            theme: Theme::Light,
            typeface: Typeface::Sans,
            transparent: false,
            opaque: false,
            sweep: false,
            slice: false,
        }
    }
}

impl ExportOptions {
    pub(crate) const DPI: RangeInclusive<u32> = 30..=2400;

    /// Whether the figure's size is given in pixels.
    pub(crate) fn is_in_pixels(&self) -> bool {
        self.width.or(self.height).is_some_and(Width::is_in_pixels)
    }

    /// Whether the figure's size is given as a length on paper.
    pub(crate) fn is_in_millimetres(&self) -> bool {
        self.width.or(self.height).is_some() && !self.is_in_pixels()
    }

    /// Whether `setting` changes a file of `format`, given the other options.
    pub(crate) fn depend_on(&self, setting: Setting, format: Format) -> bool {
        format.takes(setting)
            && match setting {
                Setting::Dpi => !self.is_in_pixels(),
                // A light vector figure has no background to leave out.
                Setting::Transparent => format == Format::Png || self.theme == Theme::Dark,
                _ => true,
            }
    }

    /// Returns the options that are in effect for `format`. Those that do not apply to it have their
    /// default values, so that a choice made for one format cannot reach another unseen.
    pub(crate) fn for_format(&self, format: Format) -> Self {
        let default = Self::default();
        let source = |setting| match self.depend_on(setting, format) {
            true => self,
            false => &default,
        };
        Self {
            width: source(Setting::Size).width,
            height: source(Setting::Size).height,
            dpi: source(Setting::Dpi).dpi,
            theme: source(Setting::Theme).theme,
            // LaTeX sets the text itself, about as wide as the serif typeface does.
            typeface: match format.takes(Setting::Typeface) {
                true => self.typeface,
                false => Typeface::Serif,
            },
            transparent: source(Setting::Transparent).transparent,
            opaque: source(Setting::Opaque).opaque,
            sweep: source(Setting::Sweep).sweep,
            slice: source(Setting::Slice).slice,
        }
    }

    /// Refuses a size or a resolution that is out of range, and options that contradict each other.
    pub(crate) fn check(&self) -> Result<()> {
        self.width.map_or(Ok(()), |width| width.check("width"))?;
        self.height
            .map_or(Ok(()), |height| height.check("height"))?;
        check_range(format!("{} dpi", self.dpi), self.dpi, Self::DPI)?;

        if let Some((width, height)) = self.width.zip(self.height)
            && width.is_in_pixels() != height.is_in_pixels()
        {
            return Err(Error::input(
                "only one of the width and the height is in pixels",
                "give both in pixels, or both in mm, cm or in",
            ));
        }
        if self.opaque && self.transparent {
            return Err(Error::input(
                "a figure cannot be both opaque and transparent",
                "choose one of the two",
            ));
        }
        Ok(())
    }
}

/// Refuses a value outside `range`. `what` names the value in the message.
fn check_range<T: PartialOrd + Display>(
    what: String,
    value: T,
    range: RangeInclusive<T>,
) -> Result<()> {
    if range.contains(&value) {
        return Ok(());
    }
    Err(Error::input(
        format!("{what} is out of range"),
        format!("choose from {} to {}", range.start(), range.end()),
    ))
}
