//! Parses text in Unicode, where the mathematics is not marked and has to be recognised.

use super::accents;
use super::atom::{Alphabet, Atom, Class, Level, Nucleus, resolve_unary_signs};
use super::symbols::{self, Script};

/// The placeholder for a LaTeX formula among words, so that the words around the formula are parsed
/// in their context. It is a Unicode noncharacter, which [`printable`] removes from all text.
pub const FORMULA: char = '\u{ffff}';

/// Replaces with a space each character that cannot be drawn or written to XML, and composes
/// accents, since pdflatex and the serif fonts have only composed letters.
pub fn printable(text: &str) -> String {
    let is_unprintable = |c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}');
    accents::composed(text.replace(is_unprintable, " "))
}

/// Parses words. Signs and variables become mathematics, and all spaces stay as they were typed.
pub fn words(characters: &[char]) -> Vec<Atom> {
    let mut atoms = Vec::new();
    for (place, &character) in characters.iter().enumerate() {
        let is_maths = if is_letter(character) {
            is_variable(characters, place)
        } else {
            // An ellipsis and the ASCII signs are also the punctuation of prose.
            !character.is_ascii() && character != '…'
        };

        if let Some((side, plain)) = script_at(characters, place) {
            push_script(&mut atoms, side, plain, Level::Text, None);
        } else if let Some(symbol) = symbol(character, Alphabet::Normal).filter(|_| is_maths) {
            atoms.push(Atom::new(symbol.nucleus, Class::Ordinary));
        } else {
            atoms.push(Atom::letter(character, Class::Prose));
        }
    }
    atoms
}

/// Parses a formula. A sign with spaces on both sides gets TeX's spacing in place of them, and a
/// sign without spaces gets none, as in `a+b` and `≈0.33`. A name, such as a label from the user's
/// table, stays ordinary text.
pub fn maths(characters: &[char]) -> Vec<Atom> {
    let is_blank = |place: Option<usize>| {
        matches!(
            place.and_then(|place| characters.get(place)),
            Some(' ' | '\u{a0}')
        )
    };
    let spaced_class = |place: usize| {
        let class = symbols::class(symbols::canonical(*characters.get(place)?))?;
        let is_spaced = match class {
            Class::Binary | Class::Relation => is_blank(place.checked_sub(1)),
            _ => class == Class::Punctuation,
        };
        (is_spaced && is_blank(Some(place + 1))).then_some(class)
    };

    let mut atoms = Vec::new();
    for (place, &character) in characters.iter().enumerate() {
        let is_beside_sign = || {
            place.checked_sub(1).and_then(spaced_class).is_some()
                || matches!(
                    spaced_class(place + 1),
                    Some(Class::Binary | Class::Relation)
                )
        };
        if is_blank(Some(place)) && is_beside_sign() {
            continue;
        }

        let is_text = is_in_name(characters, place) || is_in_exponent(characters, place);
        if let Some((side, plain)) = script_at(characters, place) {
            push_script(&mut atoms, side, plain, Level::Text, None);
        } else if let Some(symbol) = symbol(character, Alphabet::Normal).filter(|_| !is_text) {
            let class = match symbol.class {
                Class::Open | Class::Close => symbol.class,
                _ => spaced_class(place).unwrap_or(Class::Ordinary),
            };
            atoms.push(Atom { class, ..symbol });
        } else {
            atoms.push(Atom::letter(character, Class::Ordinary));
        }
    }
    resolve_unary_signs(&mut atoms);
    atoms
}

/// Returns the atom for a character of mathematics, or `None` if it is not one.
pub fn symbol(character: char, alphabet: Alphabet) -> Option<Atom> {
    let (character, alphabet) =
        symbols::plain_capital(character).unwrap_or((symbols::canonical(character), alphabet));
    let class = symbols::class(character)?;
    let is_for_capitals = matches!(alphabet, Alphabet::Calligraphic | Alphabet::Blackboard);
    let alphabet = if is_for_capitals && !character.is_ascii_uppercase() {
        Alphabet::Normal
    } else {
        alphabet
    };
    Some(Atom::new(Nucleus::Symbol(character, alphabet), class))
}

/// Appends a character to a script of the last atom. If that atom is prose or does not have the
/// colour `color`, a new empty group with `level` and `color` carries the script.
pub fn push_script(
    atoms: &mut Vec<Atom>,
    side: Script,
    character: char,
    level: Level,
    color: Option<[u8; 3]>,
) {
    let can_carry = |atom: &Atom| atom.class != Class::Prose && atom.color == color;
    if !atoms.last().is_some_and(can_carry) {
        atoms.push(Atom {
            level,
            color,
            ..Atom::new(Nucleus::Group(Vec::new()), Class::Ordinary)
        });
    }

    if let (Some(base), Some(symbol)) = (atoms.last_mut(), symbol(character, Alphabet::Normal)) {
        let script = Atom {
            level: base.level.of_scripts(),
            color: base.color,
            ..symbol
        };
        match side {
            Script::Sub => base.subscript.push(script),
            Script::Super => base.superscript.push(script),
        }
    }
}

/// Returns the side and the plain form of the character at `place`, if it is a subscript or a
/// superscript. The star of ν* and τ* counts as a superscript.
fn script_at(characters: &[char], place: usize) -> Option<(Script, char)> {
    match characters[..=place] {
        [.., 'ν' | 'τ', '*'] => Some((Script::Super, '∗')),
        _ => Script::of(characters[place]),
    }
}

fn is_letter(character: char) -> bool {
    character.is_alphabetic()
        && Script::of(character).is_none()
        && symbols::plain_capital(character).is_none()
}

/// Returns the run of characters around `place` that `belongs` accepts. The search stops a few
/// characters to each side, since callers only ask whether a run is short.
fn run_around(characters: &[char], place: usize, belongs: impl Fn(char) -> bool) -> &[char] {
    const REACH: usize = 3;
    let before = characters[..place]
        .iter()
        .rev()
        .take(REACH)
        .take_while(|&&c| belongs(c));
    let after = characters[place + 1..]
        .iter()
        .take(REACH)
        .take_while(|&&c| belongs(c));
    &characters[place - before.count()..=place + after.count()]
}

/// Whether a character of a formula belongs to a word of three or more letters. Two letters are
/// taken as a product of variables.
fn is_in_name(formula: &[char], place: usize) -> bool {
    let belongs = |c: char| is_letter(c) && !symbols::is_small_greek(c);
    belongs(formula[place]) && run_around(formula, place, belongs).len() > 2
}

/// Whether a character is the e of a number such as 2e-9.
fn is_in_exponent(formula: &[char], place: usize) -> bool {
    matches!(formula[..=place], [.., '0'..='9', 'e'])
        && matches!(
            formula[place + 1..],
            ['0'..='9', ..] | ['-' | '−', '0'..='9', ..]
        )
}

/// Whether the letter at `place` in prose is a variable. A variable stands alone, or in a pair with
/// a Greek letter. It is not an English word, nor part of an abbreviation or of markup such as
/// `a_b`.
fn is_variable(characters: &[char], place: usize) -> bool {
    let word = run_around(characters, place, |c| {
        is_letter(c) || matches!(c, '\'' | '’' | FORMULA)
    });
    let (before, after) = (&characters[..place], &characters[place + 1..]);
    let character = characters[place];
    let is_greek = |c: &char| !c.is_ascii() && symbols::find(*c).is_some();

    if word.iter().any(is_greek) {
        return word.len() <= 2 || matches!(word, [_, '\'' | '’', ..]);
    }
    if word.len() > 1 {
        return false;
    }
    if after
        .first()
        .is_some_and(|&next| Script::of(next).is_some())
    {
        return true;
    }

    let is_abbreviation = matches!(after, ['.', next, ..] if next.is_alphabetic())
        || matches!(before, [.., last, '.'] if last.is_alphabetic())
        || (character.is_uppercase() && before.last().is_some_and(char::is_ascii_digit));
    let touches = |c: Option<&char>| c.is_some_and(|&c| r"_^\$#@".contains(c));
    let is_markup = touches(before.last())
        || touches(after.first())
        || matches!(
            (before, after),
            ([.., '<'], ['>', ..]) | ([.., 'a'..='z', '{'], _)
        );
    match character {
        _ if is_abbreviation || is_markup || is_in_exponent(characters, place) => false,
        'I' => false,
        'a' | 'A' => !is_article(before, after),
        _ => true,
    }
}

/// Whether an "a" between these characters is the article, and not the name of an object.
fn is_article(before: &[char], after: &[char]) -> bool {
    const NEVER_AFTER_AN_ARTICLE: [&str; 12] = [
        "alone", "and", "are", "at", "from", "gets", "has", "in", "is", "on", "or", "with",
    ];
    let [' ', first, ..] = after else {
        return false;
    };
    let next_word: String = after[1..]
        .iter()
        .take_while(|c| !c.is_whitespace())
        .collect();
    (first.is_alphanumeric() || matches!(*first, FORMULA | '(' | '"' | '“'))
        && !NEVER_AFTER_AN_ARTICLE.contains(&next_word.trim_end_matches([',', '.']))
        && !before.ends_with(&['o', 'b', 'j', 'e', 'c', 't', ' '])
}
