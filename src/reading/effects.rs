//! Names the parts of a text that were not applied, and says whether they could change the code.

use super::mentions::{describes_field, names_field};
use super::naming::variables;
use super::words::{after_sign, has_only, is_sentence, tokens};
use super::{Grid, Source, Span};
use crate::error::quoted;
use std::collections::BTreeSet;

/// A function whose name has only these words shows a matrix, measures it, or takes it for a code.
pub const INERT_WORDS: &str = "array code codes dimension disp display distance form gf len \
    length linalg linear matrix minimum np print println rank return shape show size weight";

/// What a line may do to the matrix G, from the gravest to the lightest. `G = G + 1` changes it,
/// `H = dual(G)` derives another, prose is a remark, and `print(G)` is harmless.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Effect {
    Changes,
    Derives,
    Remark,
    Harmless,
}

/// Names `span` in a note. Words that only state the field have been applied, and need none.
pub fn note(source: &mut Source, span: &Span, effect: Effect) {
    let text = source.text(span).trim();
    let states_field = names_field(text) || (describes_field(text) && !is_sentence(text));
    if !text.contains(char::is_alphanumeric) || (effect > Effect::Derives && states_field) {
        return;
    }
    let outcome = match effect {
        Effect::Changes => {
            "not applied, and may change the code. If it does, paste the matrix that results"
        }
        Effect::Derives => {
            "not applied. If what it computes from the matrix is the code that you mean, paste that instead"
        }
        Effect::Remark => "taken for a remark",
        Effect::Harmless => "skipped, since it does not change the matrix",
    };
    let line = source.line_number(span.start);
    source.note(format!("{} on line {line} was {outcome}.", quoted(text)));
}

/// Names the gravest of the lines after `grid`, so that a long program does not fill the notes.
pub fn note_later_lines(source: &mut Source, lines: &[&Span], grid: &Grid) {
    let mut names = BTreeSet::from_iter(variables(&grid.lead));
    let mut effects = Vec::new();
    for line in lines {
        let text = source.text(line);
        effects.push((effect_of(text, &names), line));
        // A variable that is computed from the matrix can pass it on.
        if mentions(text, &names) {
            names.extend(variables(text));
        }
    }

    effects.sort_by_key(|(effect, _)| *effect);
    for (effect, line) in effects.into_iter().take(3) {
        note(source, line, effect);
    }
}

fn mentions(text: &str, names: &BTreeSet<String>) -> bool {
    tokens(text).any(|token| names.contains(token.trim_end_matches('_')))
}

/// The effect of a line on the matrix that `names` hold. Without names, any variable may hold it.
fn effect_of(line: &str, names: &BTreeSet<String>) -> Effect {
    let (target, value) = line.split_at(after_sign(line));
    // A number is an index, unless it is the modulus of `G % 3`.
    let has_index =
        tokens(value).any(|token| token.starts_with(char::is_numeric)) && !describes_field(line);
    let is_inert = |token: &str| names.contains(token) || has_only(token, INERT_WORDS);
    let has_operator = value.contains(['+', '-', '*', '@', '/', '^', '|', '\'', '~']);
    let uses = tokens(value).filter(|token| names.contains(*token)).count();
    let is_computed = has_operator || has_index || uses > 1 || !tokens(value).all(is_inert);
    let is_assigned = mentions(target, names);
    let is_kept = !is_computed && uses > 0 && !target.contains(['(', '[']);
    let is_statement = line.contains(['=', '(', '[']) || mentions(line, names);
    let is_prose =
        !is_statement || is_sentence(line) || (describes_field(line) && !line.contains('%'));

    if is_prose && !(mentions(line, names) && line.contains('=')) {
        Effect::Remark
    } else if is_assigned && !is_kept {
        Effect::Changes
    } else if !is_computed || !(names.is_empty() || mentions(value, names)) {
        Effect::Harmless
    } else if target.is_empty() || names.is_empty() {
        // A call whose result is not kept may work in place.
        Effect::Changes
    } else {
        Effect::Derives
    }
}
