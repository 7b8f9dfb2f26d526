//! Writes atoms as plain Unicode, for searching, copying and screen readers.

use super::atom::{Accent, Atom, Class, Nucleus, spaces_before};
use super::symbols::{self, Script};

/// Returns the atoms as one string of plain Unicode, such as `α₂ = 1/3`.
pub fn of(atoms: &[Atom]) -> String {
    pieces(atoms).concat()
}

/// Returns the plain text of each atom, including any space before the atom.
pub fn pieces(atoms: &[Atom]) -> Vec<String> {
    let mut pieces = Vec::new();
    let mut follows_space = false;
    for (place, (atom, space)) in atoms.iter().zip(spaces_before(atoms)).enumerate() {
        let before = place.checked_sub(1).map(|place| &atoms[place]);
        let is_spaced = match atom.nucleus {
            Nucleus::Space(ems) => ems > 0.0,
            _ => space > 0 && before.is_some_and(|before| is_space_read(before, atom)),
        };
        let mut text = String::new();
        if is_spaced && !follows_space && atom.as_letter() != Some(' ') {
            text.push(' ');
        }

        // Beside a factor, a fraction needs brackets: (1/2)x is not 1/2x.
        let has_factor = before.is_some_and(|atom| is_factor(atom, Class::Close))
            || atoms
                .get(place + 1)
                .is_some_and(|atom| is_factor(atom, Class::Open));
        match atom.nucleus {
            Nucleus::Fraction { has_bar: true, .. } if has_factor || atom.has_scripts() => {
                text += &format!("({})", nucleus(&atom.nucleus));
            }
            _ => text += &nucleus(&atom.nucleus),
        }
        text += &script(&atom.subscript, Script::Sub);
        text += &script(&atom.superscript, Script::Super);
        follows_space = text
            .chars()
            .last()
            .map_or(follows_space, char::is_whitespace);
        pieces.push(text);
    }
    pieces
}

/// Whether TeX's space between two atoms is written as a space. The thin space beside an ellipsis
/// or `\left( … \right)` is not.
fn is_space_read(before: &Atom, after: &Atom) -> bool {
    let is_sign = |atom: &Atom| {
        matches!(
            atom.class,
            Class::Binary | Class::Relation | Class::Operator
        )
    };
    is_sign(before) || is_sign(after) || before.class == Class::Punctuation
}

/// Whether an atom is a factor of a product with its neighbour. `bracket` is the class of a bracket
/// that would face that neighbour.
fn is_factor(atom: &Atom, bracket: Class) -> bool {
    match atom.nucleus {
        Nucleus::Symbol(symbol, _) => symbol.is_alphanumeric() || atom.class == bracket,
        Nucleus::Fraction { .. } | Nucleus::Fenced { .. } | Nucleus::Accented(..) => true,
        _ => false,
    }
}

fn nucleus(nucleus: &Nucleus) -> String {
    match nucleus {
        Nucleus::Letter { character, .. } | Nucleus::Big(character, _) => character.to_string(),
        Nucleus::Symbol(character, alphabet) => {
            symbols::styled_capital(*character, *alphabet).into()
        }
        Nucleus::Name(name) => name.clone(),
        Nucleus::Space(_) => String::new(),
        Nucleus::Group(atoms) => of(atoms),
        Nucleus::Fraction {
            numerator,
            denominator,
            has_bar: false,
        } => {
            format!("{} choose {}", of(numerator), of(denominator))
        }
        Nucleus::Fraction {
            numerator,
            denominator,
            ..
        } => {
            let is_compound = |atom: &Atom| {
                matches!(
                    atom.class,
                    Class::Binary | Class::Relation | Class::Operator
                ) || matches!(atom.nucleus, Nucleus::Fraction { .. })
            };
            let is_digit =
                |atom: &Atom| matches!(atom.nucleus, Nucleus::Symbol('0'..='9' | '.', _));
            let is_product = denominator.len() > 1 && !denominator.iter().all(is_digit);
            format!(
                "{}/{}",
                bracketed(of(numerator), numerator.iter().any(is_compound)),
                bracketed(
                    of(denominator),
                    is_product || denominator.iter().any(is_compound)
                ),
            )
        }
        Nucleus::Fenced { open, body, close } => open
            .iter()
            .copied()
            .chain(of(body).chars())
            .chain(*close)
            .collect(),
        Nucleus::Accented(accent, body) => {
            let mark = match accent {
                Accent::Bar => '\u{304}',
                Accent::Hat => '\u{302}',
                Accent::Tilde => '\u{303}',
            };
            format!("{}{mark}", bracketed(of(body), body.len() > 1))
        }
    }
}

fn bracketed(text: String, is_needed: bool) -> String {
    if is_needed { format!("({text})") } else { text }
}

/// Writes a script in Unicode's subscript or superscript characters if all of them exist, and
/// otherwise after `_` or `^`.
fn script(atoms: &[Atom], side: Script) -> String {
    let text = of(atoms);
    if side == Script::Super && text == "∗" {
        return "*".into();
    }
    let small: Option<String> = text.chars().map(|c| side.form_of(c)).collect();
    small.unwrap_or_else(|| {
        let mark = if side == Script::Sub { '_' } else { '^' };
        let is_long = text.chars().count() > 1;
        format!("{mark}{}", bracketed(text, is_long))
    })
}
