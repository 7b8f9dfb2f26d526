//! Finds a matrix's role from its own name or title: `H = …` is a parity-check matrix, for example.

use super::MatrixRole::{Generator, ParityCheck, ParityRows};
use super::grid::Naming;
use super::words::{after_sign, has_only, has_word, tokens, words_of};
use super::{Grid, MatrixRole, Source};
use crate::error::quoted;

/// The words that only show a variable, or that a program prints in place of its name.
const FILLERS: &str = "ans array bold disp display echelon elements form in int is mat matrix o \
    out print println rref show t the transpose";
/// The names that every textbook gives to a parity-check matrix, and those that programs add.
const CHECK_NAMES: &str = "h ht hx hz hmat pcm parmat";

/// The names of the variables and functions in `text`, without their types, sizes and typefaces.
pub fn identifiers(text: &str) -> Vec<String> {
    let mut plain = String::new();
    let mut end_of_skip = None;
    let last_closer = text.rfind(']');
    for (offset, c) in text.char_indices() {
        match (end_of_skip, c) {
            (Some(end), _) => end_of_skip = Some(end).filter(|end| *end != c),
            (None, '[') if Some(offset) < last_closer => end_of_skip = Some(']'),
            (None, '{') if plain.ends_with(['_', '^']) => end_of_skip = Some('}'),
            (None, '𝐇' | '𝐻' | '𝑯' | 'ℋ') => plain.push('H'),
            (None, '\\') => plain += " \\",
            (None, _) => plain.push(c),
        }
    }

    let is_meaningful = |name: &&str| !name.starts_with('\\') && !has_only(name, FILLERS);
    let paths = plain.split(|c: char| !c.is_alphanumeric() && !"._\\".contains(c));
    let names = paths.filter_map(|path| path.rsplit('.').find(is_meaningful));
    names.map(String::from).collect()
}

/// The variable that the last statement of `text` assigns to: `H` for `n = 7; H = `.
pub fn variable(text: &str) -> Option<String> {
    let statement = text.rsplit(';').next()?;
    let target = &statement[..after_sign(statement)];
    tokens(target).last().map(String::from)
}

/// The variables that a statement gives values to, such as both names of `code = Code(G = …)`.
pub fn variables(text: &str) -> Vec<String> {
    let targets = text[..after_sign(text)].split(['=', ':']);
    let names = targets.filter_map(|target| identifiers(target).pop());
    Vec::from_iter(names.map(|name| name.trim_end_matches('_').into()))
}

/// The roles that a text spells out, each with the place of its first word.
pub fn roles_in_words(text: &str) -> Vec<(usize, MatrixRole)> {
    let words = words_of(text);
    let words: Vec<&str> = words.iter().map(String::as_str).collect();
    let role_at = |place: usize| match words[place..] {
        _ if words[place.saturating_sub(3)..place].contains(&"not") => None,
        ["parity", "check" | "checks"] => Some(ParityCheck),
        ["paritycheck" | "checkmat" | "checkmatrix", ..] => Some(ParityCheck),
        ["parity", "check", next, ..] | ["check" | "control", next, ..] => {
            next.starts_with("mat").then_some(ParityCheck)
        }
        ["parity" | "coding", "rows" | "part" | "coefficients", ..]
        | ["coding", "matrix", ..]
        | ["last" | "bottom", "rows", ..]
        | ["last" | "bottom", _, "rows", ..] => Some(ParityRows),
        ["generator"] | ["generator" | "generating", "mat" | "matrix", ..] => Some(Generator),
        _ => None,
    };
    let found = |place| Some((place, role_at(place)?));
    (0..words.len()).filter_map(found).collect()
}

/// What a statement or a title calls its matrix. `is_aside` marks prose above a matrix that has a
/// name of its own. An equation there defines another matrix, as `G = [I | A]` does above `A = …`.
fn naming_in(text: &str, is_aside: bool) -> Option<Naming> {
    // The last target of an assignment is the nearest, as in `code = Code(check_matrix = …)`.
    let plain = text.replace('ᵀ', "^T");
    let pieces: Vec<&str> = plain.split_inclusive(['=', ':']).collect();
    for piece in pieces.iter().rev() {
        let piece = piece.split_once("<-").map_or(*piece, |(name, _)| name);
        let names = identifiers(piece);
        // A name before = counts. One before a colon or alone counts only in a label, not a sentence.
        let max_names = match piece.chars().last() {
            Some('=') if is_aside => 0,
            Some('=') => usize::MAX,
            Some(':') => 2,
            _ => usize::from(pieces.len() == 1),
        };
        let Some(name) = names.last().filter(|_| names.len() <= max_names) else {
            continue;
        };

        // G^⊥ generates the dual code, and so is a parity-check matrix.
        let marks = piece.rsplit_once(name).map_or("", |(_, marks)| marks);
        let is_dual = has_word(marks, "⊥ perp bot");
        let is_transposed = marks.contains(['^', '.']) && has_word(marks, "t top intercal");
        let role = match roles_in_words(name).first() {
            Some((_, role)) => *role,
            None if has_word(name, "g genmat") && is_dual => ParityCheck,
            None if has_word(name, "g genmat") => Generator,
            None if has_word(name, CHECK_NAMES) && is_dual => Generator,
            None if has_word(name, CHECK_NAMES) => ParityCheck,
            None => continue,
        };
        let mark = if is_dual { "^⊥" } else { "" };
        let reason = format!("its name is {name}{mark}");
        return Some(Naming {
            role,
            reason,
            is_transposed,
        });
    }

    // A title starts with its subject: "Coding matrix, the last rows of the generator matrix".
    let roles = roles_in_words(text);
    let &(place, role) = roles.first()?;
    let is_unambiguous = place <= 2 || roles.iter().all(|(_, other)| *other == role);
    is_unambiguous.then(|| Naming {
        role,
        reason: format!("the text says {}", quoted(text.trim())),
        is_transposed: false,
    })
}

/// The role that the grid's name gives it. If its own statement does not say, the lines above are
/// searched, back to the offset `earliest`, and then the comments beside it.
pub fn role(source: &Source, grid: &Grid, earliest: usize) -> Option<Naming> {
    let (span, lead) = (&grid.span, grid.lead.as_str());
    let last_cell = grid.cells().map(|cell| cell.span.end).max();
    // A later comment counts only on the matrix's first or last line, or at the end of the text.
    let own_lines = [span.start, last_cell.unwrap_or(0), span.end].map(|at| source.line_start(at));
    let end_of_text = source.rest().trim_end().len().max(last_cell.unwrap_or(0));

    // A remark is a comment, or a title or caption. `above` also says of each text if it is code.
    let mut above = Vec::new();
    let mut beside = Vec::new();
    for remark in &source.remarks {
        let start = remark.span.start;
        if start < span.start || (start < span.end && !remark.is_comment) {
            above.push((start, remark.text.as_str(), false));
        } else if own_lines.contains(&source.line_start(start)) || start >= end_of_text {
            beside.push((remark.text.as_str(), false));
        }
    }
    above.retain(|(start, ..)| *start >= earliest);
    for line in source.lines(&(earliest.min(span.start)..span.start)) {
        for part in source.split(&line, ";") {
            let text = source.text(&part).trim();
            let target = text.split_once('=').filter(|(_, value)| !value.is_empty());
            let is_assignment = target.is_some_and(|(name, _)| !name.contains(['(', ',', '$']));
            let is_code = is_assignment || source.is_command(part.start);
            above.push((part.start, text, is_code));
        }
    }
    above.sort_by_key(|(start, ..)| *start);

    // Going upwards, keep the code about the matrix's variable (the subject), and the prose up to
    // the first statement about another variable.
    let mut subject = identifiers(&lead[..after_sign(lead)]).pop();
    let is_named = subject.is_some();
    let mut lines = vec![(lead, false)];
    let mut is_near = true;
    for (_, text, is_code) in above.into_iter().rev() {
        let first = identifiers(text).into_iter().next();
        if is_code && subject.is_some() && first != subject {
            // This line is about something else, and so are the titles above it.
            is_near &= first.is_none();
        } else if is_code || is_near {
            lines.push((text, is_named && !is_code));
            subject = subject.or(first.filter(|_| is_code));
        }
    }
    let mut lines = lines.into_iter().chain(beside);
    lines.find_map(|(text, is_aside)| naming_in(text, is_aside))
}
