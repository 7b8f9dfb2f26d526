//! The kinds of exported file, and the settings that each of them takes.

use crate::{Error, Result};
use std::path::Path;

/// A kind of exported file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub enum Format {
    /// Vector, with text as outlines. A browser can still search and select the text.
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
    /// A LaTeX table with the measures of the scene's systems.
    Table,
}

impl Format {
    pub(crate) const ALL: [Self; 9] = [
        Self::Svg,
        Self::Pdf,
        Self::Png,
        Self::Tikz,
        Self::Beamer,
        Self::Gif,
        Self::Inequalities,
        Self::Ine,
        Self::Table,
    ];

    /// The usual ending of its file name, without the dot.
    pub fn extension(self) -> &'static str {
        match self {
            Self::Svg => "svg",
            Self::Pdf => "pdf",
            Self::Png => "png",
            Self::Tikz | Self::Beamer | Self::Inequalities | Self::Table => "tex",
            Self::Gif => "gif",
            Self::Ine => "ine",
        }
    }

    /// Returns the format's name in the export dialog and in messages.
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Svg => "SVG",
            Self::Pdf => "PDF",
            Self::Png => "PNG",
            Self::Tikz => "TikZ",
            Self::Beamer => "Beamer overlays",
            Self::Gif => "GIF",
            Self::Inequalities => "Inequalities (LaTeX)",
            Self::Ine => "Inequalities (.ine)",
            Self::Table => "Table of systems (LaTeX)",
        }
    }

    /// Whether `setting` can change a file of this format. The dialog offers only such settings, and
    /// the command line gives a note on any other.
    pub(crate) fn takes(self, setting: Setting) -> bool {
        use Setting::*;
        let settings: &[Setting] = match self {
            Self::Svg | Self::Pdf => &[Size, Theme, Typeface, Transparent, Opaque],
            Self::Png => &[Size, Dpi, Theme, Typeface, Transparent, Opaque],
            Self::Tikz => &[Size, Theme, Transparent, Opaque],
            Self::Beamer => &[Size, Theme, Transparent, Opaque, Sweep],
            Self::Gif => &[Size, Theme, Typeface, Sweep],
            Self::Inequalities | Self::Ine | Self::Table => &[Slice],
        };
        settings.contains(&setting)
    }

    /// Whether the file shows the scene's view. The other formats hold numbers.
    pub(crate) fn is_picture(self) -> bool {
        self.takes(Setting::Size)
    }

    pub(crate) fn is_animation(self) -> bool {
        self.takes(Setting::Sweep)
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

/// A choice among the [`ExportOptions`](super::ExportOptions), which only some formats take.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Setting {
    /// The width and the height.
    Size,
    Dpi,
    Theme,
    Typeface,
    Transparent,
    Opaque,
    Sweep,
    Slice,
}
