//! Warnings that a matrix may not be what it was read as.

use super::expression::integer;
use super::grid::{holds_totals, whole_numbers};
use super::mentions::{self, Mention, length_and_dimension};
use super::naming::{roles_in_words, variable};
use super::values::transposed;
use super::words::{has_word, is_among, is_sentence, tokens, words_of};
use super::{Cell, Grid, MatrixRole, Remark, Source, titles};
use crate::Result;
use crate::code::{Matrix, Object, Server};
use crate::math::null_space;
use crate::notation::join_briefly;
use winnow::Parser;

/// The words which say that the entries, or the matrix, may stand for something else.
const OTHER_MEANINGS: &str = "exponent exponents logarithm logarithms octal circulant submatrix \
    positions indices transpose transposed";

/// The starts of the words which suggest a parity-check matrix, in English and in other languages.
const CHECK_STEMS: &str = "dual ⊥ perp null kernel check syndrom kontrol control contrôl prüf parité \
    parità paridad paritäts провероч";

/// Refuses or notes a single row of large numbers, since each may pack the bits of a whole row.
pub fn check_packed_rows(source: &mut Source, grid: &Grid, role: MatrixRole) -> Result<()> {
    let is_large = |text| integer.parse(text).is_ok_and(|number| number > 9);
    if grid.rows.len() > 1 || grid.is_transposed || !grid.texts().any(is_large) {
        return Ok(());
    }
    let hint = "if each number holds the bits of a row, write them out, as in [0b1011, 0b0110]";
    if role == MatrixRole::Generator {
        let message = "this is a single row, but a region needs at least 2 objects";
        return Err(source.refuse(&grid.span, message, hint));
    }
    source.note(format!("The matrix has a single row; {hint}."));
    Ok(())
}

/// Refuses or notes rows whose numbers all increase, which may be the positions of a matrix's ones.
pub fn check_positions(source: &mut Source, grid: &Grid) -> Result<()> {
    let increases = |row: &Vec<Cell>| {
        let numbers = whole_numbers(row.iter().filter(|cell| !cell.text.ends_with(':')));
        // Zeros may pad a short list.
        let is_step = |pair: &[usize]| pair[0] < pair[1] || (pair[0] > 1 && pair[1] == 0);
        numbers.is_some_and(|numbers| numbers.len() > 1 && numbers.windows(2).all(is_step))
    };
    if !grid.rows.iter().all(increases) {
        return Ok(());
    }

    let is_ragged = grid.rows.iter().any(|row| row.len() != grid.width());
    if is_ragged || grid.texts().any(|text| text.ends_with(':')) {
        let message = "these rows look like the positions of the ones in a sparse matrix";
        let hint = "give every entry of the matrix, or an alist or MatrixMarket file";
        return Err(source.refuse(&grid.rows[0][0].span, message, hint));
    }
    source.note("The numbers in each row increase, but were read as entries. If they are the positions of the ones in a sparse matrix, write out its rows.");
    Ok(())
}

/// The number of the first server that holds each object uncoded, for the objects that have one.
fn own_servers(matrix: &Matrix) -> Vec<usize> {
    let holds = |server, object| matrix.uncoded_object(server) == Some(object);
    let own = |object| Server::all(matrix.servers()).find(|&server| holds(server, object));
    let servers = Object::all(matrix.objects()).filter_map(own);
    servers.map(Server::number).collect()
}

/// Warns that parity checks leave the objects open, and where the `rows` rows are dependent.
pub fn about_matrix(source: &mut Source, matrix: &Matrix, role: MatrixRole, rows: usize) {
    let (n, k) = (matrix.servers(), matrix.objects());
    if role == MatrixRole::ParityCheck {
        source.note(format!(
            "A parity-check matrix fixes the code, but not what the objects are, and the region depends \
             on that choice. This is the systematic generator, with the objects on servers {}.",
            join_briefly(own_servers(matrix), ", ", 12)
        ));
    }

    let (rows, rank) = match role {
        MatrixRole::ParityCheck => (rows, n - k),
        _ => (k, k - null_space(matrix.field(), matrix.columns(), k).len()),
    };
    if rank < rows {
        source.note(format!(
            "The {rows} rows are linearly dependent: their rank is {rank}. If the text lists \
             codewords, or more than one matrix, keep only a basis."
        ));
    }
}

/// Warns where a matrix was taken for a generator, but a remark suggests another role.
pub fn about_role(source: &Source, grid: &Grid, matrix: &Matrix) -> Option<String> {
    let is_own = |remark: &Remark| grid.span.contains(&remark.span.start);
    let remarks = source.remarks.iter();
    let remarks = remarks.filter(|remark| grid.role.is_none() || is_own(remark));
    let remarks = remarks.map(|remark| (format!("Line {}", remark.line), &remark.text));
    let labels = grid.labels.objects.iter();
    for (place, text) in remarks.chain(labels.map(|label| ("The label of a row".into(), label))) {
        let mut roles = roles_in_words(text).into_iter().map(|(_, role)| role);
        let other = roles.find(|role| *role != MatrixRole::Generator);
        let is_named_h = has_word(text, "h") && text.contains('H');
        // An equation such as `A x = 0` defines a code by its checks.
        let plain = text.replace("\\mathbf", "").replace([' ', '{'], "");
        let has_checks = plain.contains("x=0") || (is_sentence(text) && plain.contains("=0"));
        let is_clue = |word: &String| CHECK_STEMS.split(' ').any(|stem| word.starts_with(stem));

        let role = other.unwrap_or(MatrixRole::ParityCheck);
        let (noun, name) = (role.noun(), role.name());
        let clue = match words_of(text).into_iter().find(is_clue) {
            _ if other.is_some() || is_named_h || has_checks => format!("speaks of a {noun}"),
            Some(word) => format!("says \"{word}\""),
            None => continue,
        };
        return Some(format!(
            "{place} {clue}. If this is the {noun} of the code that you mean, use --matrix-is {name}."
        ));
    }

    // Storage libraries work in bytes, and often print their parities alone.
    let may_be_parities = matrix.field().order() == 256 || grid.lead.trim().starts_with("P ");
    let note = "No server holds an object uncoded. If these are only the parity rows, use --matrix-is parity-rows.";
    (may_be_parities && own_servers(matrix).is_empty()).then(|| note.into())
}

/// Warns where the last column or row, as it was written, looks like a spreadsheet's totals.
pub fn about_totals(source: &mut Source, grid: &Grid) {
    let has_header = !grid.labels.servers.is_empty();
    for (line, rows) in [("column", &grid.rows), ("row", &transposed(&grid.rows))] {
        if rows[0].len() > 2 && holds_totals(rows, rows[0].len() - 1, has_header) {
            source.note(format!("The last {line} adds up the others, but was read as part of the matrix. If it is a total or a sum, remove it."));
        }
    }
}

/// Warns where the text names a ring such as Z₄, since the field of that order has other sums.
pub fn about_ring(source: &Source, matrix: &Matrix) -> Option<String> {
    let field = matrix.field();
    let mut rings = mentions::find(&source.remarks, &mentions::ring_order).into_iter();
    let ring = rings.find(|ring| ring.value == field.order() && ring.value != field.prime())?;
    Some(format!(
        "Line {} names the integers modulo {}, which are not a field. Codes over rings are not \
         supported, and over {field} this matrix is another code.",
        ring.remark.line, ring.value
    ))
}

/// Warns where the text gives the length and dimension of a code, and never those of `matrix`.
pub fn about_size(source: &Source, matrix: &Matrix) -> Option<String> {
    let size = |before: &str, input: &mut &str| {
        let is_call = before.ends_with(char::is_alphanumeric);
        length_and_dimension
            .verify(|(n, k)| k < n && !is_call)
            .parse_next(input)
    };
    let mut remarks = source.remarks.clone();
    remarks.retain(|remark| has_word(&remark.text, "code generator parity"));
    let sizes = mentions::find(&remarks, &size);
    let (n, k) = (matrix.servers(), matrix.objects());
    let is_met = sizes.iter().any(|size| size.value == (n, k));
    let Mention { value, remark, .. } = sizes.first().filter(|_| !is_met)?;
    Some(format!(
        "Line {} speaks of a [{},{}] code, but the code that was read is [{n},{k}]. Check that the \
         matrix is whole, and say what it is with --matrix-is.",
        remark.line, value.0, value.1
    ))
}

/// Warns where a program may make an integer an element of GF(p^m) by taking it modulo p.
pub fn about_integers(source: &Source, grid: &Grid, matrix: &Matrix) -> Option<String> {
    let (order, prime) = (matrix.field().order(), matrix.field().prime());
    let is_call = |remark: &Remark| !remark.is_comment && has_word(&remark.text, "matrix code");
    let mut integers = grid
        .texts()
        .filter_map(|text| text.trim_matches('-').parse().ok());
    let integer: usize = integers.find(|integer| (prime..order).contains(integer))?;
    (grid.is_enclosed && source.remarks.iter().any(is_call)).then(|| format!(
        "The entry {integer} was read as a polynomial, from its digits in base {prime}. Magma and Sage \
         take an integer modulo {prime} instead: if that is meant, write {} for it, and reduce the others too.",
        integer % prime
    ))
}

/// Warns where the text has a block form such as [I | A], of which the grid may be only the A.
pub fn about_blocks(source: &Source, grid: &Grid, matrix: &Matrix) -> Option<String> {
    let (n, k) = (matrix.servers(), matrix.objects());
    let is_systematic = own_servers(matrix).len() == k && n > k;
    let name = variable(&grid.lead).unwrap_or_default();
    let remark = source.remarks.iter().find(|remark| {
        let (_, blocks) = remark.text.split_once(['[', '(']).unwrap_or_default();
        let mut words = blocks.split(|c: char| !c.is_alphabetic());
        let is_block =
            !grid.span.contains(&remark.span.start) && tokens(blocks).any(|token| token == name);
        words.any(|word| is_among("I eye identity", word)) && (is_block || !is_systematic)
    })?;
    Some(format!(
        "Line {} has an identity block, which was not added: the entries were read as the whole \
         matrix. If they are only the block beside the identity, write out the identity in their rows too.",
        remark.line
    ))
}

/// Names the words and the comments that could change the meaning of the entries.
pub fn about_text(source: &Source, grid: &Grid) -> Vec<String> {
    let mut notes = Vec::new();
    for remark in &source.remarks {
        let line = remark.line;
        let is_applied = |word: &str| grid.is_transposed && word.starts_with("transpos");
        let is_clue = |word: &String| is_among(OTHER_MEANINGS, word) && !is_applied(word);
        if let Some(word) = words_of(&remark.text).into_iter().find(is_clue) {
            notes.push(format!(
                "Line {line} says \"{word}\", which was not applied, and may change the code."
            ));
        } else if remark.is_comment && titles::longest_run(&remark.text) >= grid.width().max(3) {
            notes.push(format!("The comment on line {line} looks like a row."));
        }
    }
    notes.truncate(4);
    notes
}
