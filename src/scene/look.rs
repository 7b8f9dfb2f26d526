//! How the author wants one part of the region's picture to look: its name, colour and line, and
//! the place of its label.

use super::UserText;
use crate::error::quoted;
use crate::notation::join;
use crate::{Error, Result};
use std::fmt;
use std::ops::RangeInclusive;
use std::str::FromStr;

/// A part of the region's picture that has a [`Look`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Part {
    /// The region of the system with this index in the scene's list. The current system is 0.
    System(usize),
    MatchingSimplex,
    AchievableSimplex,
    /// The bound with this index.
    Bound(usize),
    /// The mark with this index.
    Mark(usize),
}

/// The author's choices for one [`Part`]. Whatever is empty or `None` is left to the program.
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub struct Look {
    pub name: UserText,
    pub color: Option<ColorChoice>,
    /// The style of the part's lines. A mark has none.
    pub line: Option<LineStyle>,
    /// The place of the label's side that faces the region. A mark's label follows its mark, so its
    /// centre is measured from the mark instead, in multiples of the text size.
    pub label_at: Option<Place>,
}

impl Look {
    /// The most characters in a name, or in the name of an axis.
    pub const MAX_NAME: usize = 200;

    /// Returns the look with a name that a file can hold.
    pub(super) fn normalised(self) -> Self {
        Self {
            name: self.name.truncated(Self::MAX_NAME),
            ..self
        }
    }
}

/// A place that the author chose, as distances to the right and up.
///
/// In the picture, the unit is the length of the longest axis. The origin of a 2D plot is at
/// (0, 0), and the middle of a 3D picture is at (0.5, 0.5). So a place follows the picture as it is
/// resized, panned or zoomed, and stays still while a solid turns.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub struct Place([f64; 2]);

impl Place {
    pub const RANGE: RangeInclusive<f64> = -100.0..=100.0;

    /// Clamps both distances to their range, and rounds them so that they are saved as short
    /// numbers.
    pub fn new(right: f64, up: f64) -> Self {
        const STEPS_PER_UNIT: f64 = 1e4;
        Self([right, up].map(|distance| {
            let distance = if distance.is_finite() { distance } else { 0.0 };
            let distance = distance.clamp(*Self::RANGE.start(), *Self::RANGE.end());
            // Adding 0 turns −0 into 0.
            (distance * STEPS_PER_UNIT).round() / STEPS_PER_UNIT + 0.0
        }))
    }

    pub fn right(self) -> f64 {
        self.0[0]
    }

    pub fn up(self) -> f64 {
        self.0[1]
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub enum LineStyle {
    Solid,
    Dashed,
    DashDot,
    Dotted,
    DashDotDot,
    ShortDashed,
}

impl LineStyle {
    /// Every style, in the order in which the systems of a scene take them by default.
    pub const ALL: [Self; 6] = [
        Self::Solid,
        Self::Dashed,
        Self::DashDot,
        Self::Dotted,
        Self::DashDotDot,
        Self::ShortDashed,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Self::Solid => "solid",
            Self::Dashed => "dashed",
            Self::DashDot => "dash-dot",
            Self::Dotted => "dotted",
            Self::DashDotDot => "dash-dot-dot",
            Self::ShortDashed => "short-dashed",
        }
    }
}

/// A colour of the palette. Each theme has its own shade of it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub enum Hue {
    Teal,
    Blue,
    Red,
    Gold,
    Black,
    Pink,
    Orange,
    Purple,
    Green,
    Sky,
    Brown,
    Grey,
}

impl Hue {
    /// The palette. The systems of a scene take its first colours by default.
    pub const ALL: [Self; 12] = [
        Self::Teal,
        Self::Blue,
        Self::Red,
        Self::Gold,
        Self::Black,
        Self::Pink,
        Self::Orange,
        Self::Purple,
        Self::Green,
        Self::Sky,
        Self::Brown,
        Self::Grey,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Self::Teal => "teal",
            Self::Blue => "blue",
            Self::Red => "red",
            Self::Gold => "gold",
            Self::Black => "black",
            Self::Pink => "pink",
            Self::Orange => "orange",
            Self::Purple => "purple",
            Self::Green => "green",
            Self::Sky => "sky",
            Self::Brown => "brown",
            Self::Grey => "grey",
        }
    }

    /// Returns the colour as `0xrrggbb` on white, on a dark background and in print.
    pub fn shades(self) -> [u32; 3] {
        match self {
            Self::Teal => [0x0b7168, 0x4fdcc8, 0x000000],
            Self::Blue => [0x1a56db, 0x74a9ff, 0x333333],
            Self::Red => [0xd1410c, 0xff7a4d, 0x555555],
            Self::Gold => [0xe0a100, 0xf5e050, 0x000000],
            Self::Black => [0x1c2233, 0xe9ecf3, 0x000000],
            Self::Pink => [0xe07fc4, 0xd96aae, 0x777777],
            Self::Orange => [0xbd5b00, 0xffa94d, 0x000000],
            Self::Purple => [0x7428c8, 0xcfa6ff, 0x000000],
            Self::Green => [0x2e8b22, 0x7bd96a, 0x444444],
            Self::Sky => [0x3ba3dd, 0x8fd8ff, 0x777777],
            Self::Brown => [0x85492b, 0xd9a888, 0x333333],
            Self::Grey => [0x7b8496, 0x8f98ab, 0x777777],
        }
    }
}

/// A colour that the author chose. It is written as a name from the palette, or as `#rrggbb`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub enum ColorChoice {
    Named(Hue),
    Rgb([u8; 3]),
}

impl ColorChoice {
    fn from_hex(hex: u32) -> Self {
        let [_, red, green, blue] = hex.to_be_bytes();
        Self::Rgb([red, green, blue])
    }

    /// Returns the red, green and blue of the colour on white.
    fn on_white(self) -> [u8; 3] {
        match self {
            Self::Named(hue) => Self::from_hex(hue.shades()[0]).on_white(),
            Self::Rgb(rgb) => rgb,
        }
    }

    /// Whether two lines in these colours could be taken for one another.
    pub fn resembles(self, other: Self) -> bool {
        const MIN_DISTANCE: u32 = 65;
        let channels = self.on_white().into_iter().zip(other.on_white());
        let squares = channels.map(|(own, other)| u32::from(own.abs_diff(other)).pow(2));
        squares.sum::<u32>() < MIN_DISTANCE.pow(2)
    }
}

impl FromStr for ColorChoice {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let name = text.trim().to_lowercase().replace("gray", "grey");
        if let Some(hue) = Hue::ALL.into_iter().find(|hue| hue.name() == name) {
            return Ok(Self::Named(hue));
        }

        let is_hex =
            |digits: &&str| digits.len() == 6 && digits.bytes().all(|d| d.is_ascii_hexdigit());
        let digits = name.strip_prefix('#').filter(is_hex);
        match digits.and_then(|digits| u32::from_str_radix(digits, 16).ok()) {
            Some(hex) => Ok(Self::from_hex(hex)),
            None => Err(Error::input(
                format!("{} is not a colour", quoted(text)),
                format!(
                    "write #rrggbb, such as #c2410c, or choose from {}",
                    join(Hue::ALL.map(Hue::name), ", ")
                ),
            )),
        }
    }
}

impl fmt::Display for ColorChoice {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Named(hue) => f.write_str(hue.name()),
            Self::Rgb([red, green, blue]) => write!(f, "#{red:02x}{green:02x}{blue:02x}"),
        }
    }
}
