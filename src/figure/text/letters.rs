//! Chooses the glyph for each character, and gives the metrics of each typeface.
//!
//! The serif typeface follows LaTeX. The sans-serif one follows Beamer: mathematics is in the font
//! of the text, with its variables slanted.

use super::atom::{Alphabet, Level};
use super::symbols;
use crate::figure::fonts::{Face, Glyph, Typeface};

/// The typeface and weight that a text is set in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Setting {
    pub typeface: Typeface,
    pub bold: bool,
}

/// The measures that differ between the typefaces, in ems.
pub struct Metrics {
    /// The height of a minus sign, on which fractions and large operators are centred.
    pub axis: f64,
    pub x_height: f64,
    pub rule: f64,
    /// The least gap between the bar of a fraction and its parts.
    pub clearance: f64,
    pub subscript_drop: f64,
    pub after_script: f64,
    /// The font sizes of a script, and of a script within a script.
    scripts: [f64; 2],
}

const SERIF: Metrics = Metrics {
    axis: 0.25,
    x_height: 0.431,
    rule: 0.04,
    clearance: 0.04,
    subscript_drop: 0.15,
    after_script: 0.05,
    scripts: [0.7, 0.5],
};

/// The metrics of the sans-serif typeface. Its scripts are larger than TeX's, so that they can be
/// read on a screen.
const SANS: Metrics = Metrics {
    axis: 0.28,
    x_height: 0.546,
    rule: 0.065,
    clearance: 0.11,
    subscript_drop: 0.17,
    after_script: 0.02,
    scripts: [0.74, 0.6],
};

/// The factor that enlarges Latin Modern's calligraphic capitals to the height of Inter's capitals.
const CALLIGRAPHIC_IN_SANS: f64 = 1.05;

/// A glyph, with the scale and slant that make it stand for a mathematical symbol.
pub struct Letterform {
    pub glyph: Glyph,
    pub scale: f64,
    pub is_slanted: bool,
}

impl Setting {
    pub fn metrics(self) -> &'static Metrics {
        match self.typeface {
            Typeface::Sans => &SANS,
            Typeface::Serif => &SERIF,
        }
    }

    /// Returns the font size at a level, as a multiple of the label's size.
    pub fn size(self, level: Level) -> f64 {
        match level {
            Level::Display | Level::Text => 1.0,
            Level::Script => self.metrics().scripts[0],
            Level::ScriptScript => self.metrics().scripts[1],
        }
    }

    /// Returns the glyph for a character of ordinary text.
    pub fn letter(self, character: char, bold: bool) -> Glyph {
        let bold = bold || self.bold;
        match self.typeface {
            Typeface::Sans => Glyph::find(character, &Face::family(bold)),
            Typeface::Serif => {
                let roman = if bold { Face::SerifBold } else { Face::Serif };
                Glyph::find(character, &[roman, Face::Maths, Face::Fallback])
            }
        }
    }

    /// Returns the glyph for a character of mathematics, with its scale and slant.
    pub fn symbol(self, character: char, alphabet: Alphabet) -> Letterform {
        let is_bold = matches!(alphabet, Alphabet::Bold | Alphabet::BoldSymbol);
        // As in LaTeX, `\mathrm` and `\mathbf` leave small Greek letters italic.
        let is_italic = symbols::is_small_greek(character)
            || (character.is_ascii_alphabetic()
                && matches!(alphabet, Alphabet::Normal | Alphabet::BoldSymbol));
        let plain = character;
        let character = symbols::styled_capital(plain, alphabet);

        if self.typeface == Typeface::Sans && alphabet == Alphabet::Calligraphic {
            // The bold calligraphic capitals are used because they match Inter's regular weight.
            let drawn = shifted('𝓐', plain as u32 - 'A' as u32);
            return Letterform {
                glyph: Glyph {
                    character,
                    ..Glyph::find(drawn, &[Face::Maths])
                },
                scale: CALLIGRAPHIC_IN_SANS,
                is_slanted: false,
            };
        }
        if self.typeface == Typeface::Sans {
            return Letterform {
                glyph: self.letter(character, is_bold),
                scale: 1.0,
                is_slanted: is_italic,
            };
        }

        // As in TeX, mathematics is bold only if a command asks for it, even in a bold title.
        let faces = if is_bold && (character.is_ascii() || character.is_uppercase()) {
            [Face::SerifBold, Face::Maths, Face::Fallback]
        } else {
            [Face::Maths, Face::Serif, Face::Fallback]
        };
        let drawn = match character {
            _ if is_italic => italic(character, is_bold),
            '·' => '⋅',
            _ => character,
        };
        Letterform {
            glyph: Glyph {
                character,
                ..Glyph::find(drawn, &faces)
            },
            scale: 1.0,
            is_slanted: false,
        }
    }
}

/// Returns the italic form of a letter among Unicode's mathematical alphabets.
fn italic(letter: char, is_bold: bool) -> char {
    let [small, capital, greek] = if is_bold {
        ['𝒂', '𝑨', '𝜶']
    } else {
        ['𝑎', '𝐴', '𝛼']
    };
    let (first, offset) = match letter {
        'h' if !is_bold => ('ℎ', 0),
        'a'..='z' => (small, letter as u32 - 'a' as u32),
        'A'..='Z' => (capital, letter as u32 - 'A' as u32),
        'α'..='ω' => (greek, letter as u32 - 'α' as u32),
        // In Unicode's mathematical alphabets, the variant Greek letters come after ω and ∂.
        'ϵ' => (greek, 26),
        'ϑ' => (greek, 27),
        'ϕ' => (greek, 29),
        'ϱ' => (greek, 30),
        'ϖ' => (greek, 31),
        _ => (letter, 0),
    };
    shifted(first, offset)
}

fn shifted(first: char, offset: u32) -> char {
    char::from_u32(first as u32 + offset).unwrap_or(first)
}
