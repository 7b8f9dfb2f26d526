//! Sets a label as LaTeX would: in Latin Modern, with variables in italics and real subscripts.

use super::Wording;
use super::fonts::{Face, Glyph, kerned};
use crate::notation::{SUBSCRIPT_DIGITS, SUPERSCRIPT_DIGITS, is_in_name};

/// In ems, as in TeX.
const SCRIPT_SIZE: f64 = 0.7;
const SUBSCRIPT_RISE: f64 = -0.15;
const SUPERSCRIPT_RISE: f64 = 0.36;

pub fn glyphs(text: &str, bold: bool, wording: Wording) -> Vec<Glyph> {
    let characters: Vec<char> = text.chars().collect();
    // TeX has no bold mathematics unless asked, and neither does the TikZ export.
    let roman = if bold && wording == Wording::Words {
        Face::SerifBold
    } else {
        Face::Serif
    };
    let faces = [roman, Face::Maths, Face::Fallback];

    let glyph = |(place, &character): (usize, &char)| {
        let drawn = if let Some((plain, rise)) = script(character) {
            let glyph = Glyph::find(plain, &faces);
            Glyph {
                scale: SCRIPT_SIZE,
                rise,
                advance: glyph.advance * SCRIPT_SIZE,
                ..glyph
            }
        } else if let Some(italic) =
            italic(character).filter(|_| is_variable(&characters, place, wording))
        {
            Glyph::find(italic, &[Face::Maths])
        } else {
            Glyph::find(character, &faces)
        };
        Glyph { character, ..drawn }
    };
    kerned(characters.iter().enumerate().map(glyph)).collect()
}

/// The plain form of a subscript or superscript, and how far it is raised.
fn script(character: char) -> Option<(char, f64)> {
    let digit = |digits: [char; 10]| {
        char::from_digit(
            digits.iter().position(|&digit| digit == character)? as u32,
            10,
        )
    };
    let raised = digit(SUPERSCRIPT_DIGITS).or((character == 'ᵀ').then_some('⊤'));
    digit(SUBSCRIPT_DIGITS)
        .map(|plain| (plain, SUBSCRIPT_RISE))
        .or(raised.map(|plain| (plain, SUPERSCRIPT_RISE)))
}

/// Its form among Unicode's mathematical letters. Capital Greek stays upright.
fn italic(character: char) -> Option<char> {
    let moved = |from: char, to: char| char::from_u32(character as u32 - from as u32 + to as u32);
    match character {
        'h' => Some('ℎ'),
        'a'..='z' => moved('a', '𝑎'),
        'A'..='Z' => moved('A', '𝐴'),
        'α'..='ω' => moved('α', '𝛼'),
        _ => None,
    }
}

/// Among words, a variable is a letter that stands alone. "a", "A" and "I" are words too, so they
/// count only beside a sign, or after "object".
fn is_variable(characters: &[char], place: usize, wording: Wording) -> bool {
    let before = &characters[..place];
    let after = &characters[place + 1..];
    let is_in_a_word = |neighbour: Option<&char>| {
        neighbour.is_some_and(|c| c.is_alphabetic() || "'’".contains(*c))
    };
    if wording == Wording::Maths {
        return !is_in_name(characters, place);
    }
    if is_in_a_word(before.last()) || is_in_a_word(after.first()) {
        return false;
    }
    if !"aAI".contains(characters[place]) {
        return true;
    }

    let is_followed_by_a_word = matches!(after, [' ', next, ..] if next.is_alphanumeric());
    !is_followed_by_a_word || String::from_iter(before).ends_with("object ")
}

#[cfg(test)]
mod tests {
    use super::*;

    fn italics(text: &str) -> String {
        let is_italic =
            |glyph: &Glyph| glyph.face == Face::Maths && glyph.character.is_alphabetic();
        glyphs(text, false, Wording::Words)
            .into_iter()
            .filter(is_italic)
            .map(|glyph| glyph.character)
            .collect()
    }

    #[test]
    fn variables_are_italic_and_words_are_not() {
        assert_eq!(
            italics("S₃(6, 3): a request for λ₁ reads k servers, and h = 2"),
            "Sλkh"
        );
        assert_eq!(italics("A set of object a is a + b, in GF(7)"), "aab");
    }

    #[test]
    fn a_subscript_is_small_and_low() {
        let [_, one] = glyphs("λ₁", false, Wording::Maths)[..] else {
            panic!("there are two")
        };
        assert!(
            one.character == '₁' && one.face == Face::Serif && one.scale < 1.0 && one.rise < 0.0
        );
    }
}
