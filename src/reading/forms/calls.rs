//! Applies the statement around a grid, such as the field and the transpose of `G = gf([…], 3)'`.
//! Each function, argument and operator is applied, named in a note to the user, or refused.

use super::brackets::List;
use super::effects::{self, Effect, INERT_WORDS};
use super::expression::{Parsed, integer, is_entry, is_prime, length_of, spaced};
use super::mentions::{describes_field, names_field};
use super::naming::variable;
use super::shape::Shape;
use super::titles::is_number;
use super::words::{after_sign, has_only, has_word, is_among, is_sentence};
use super::{Cell, Grid, ImpliedField, Source, Span, cells, sparse};
use crate::Result;
use crate::error::quoted;
use crate::math::{Field, Modulus};
use std::collections::BTreeMap;
use winnow::ascii::alphanumeric1;
use winnow::combinator::{alt, delimited, not, preceded, terminated};
use winnow::prelude::*;
use winnow::token::{one_of, take_till};

/// MATLAB's default polynomials for GF(2) to GF(2^16). Several are not Conway's.
const MATLAB_POLYNOMIALS: [usize; 16] = [
    3, 7, 11, 19, 37, 67, 137, 285, 529, 1033, 2053, 4179, 8219, 17475, 32771, 69643,
];

/// A function whose name has only these words makes a matrix, and leaves its entries alone.
const CONSTRUCTOR_WORDS: &str = "arr array asarray astype block byte c check code copy csc csr data disp \
    display double form frame from full generator gf immutable int k linear list logical mat matrix new of \
    parity print rbind reshape return seq space sparse sub tensor u uint vcat vec vector vstack";
const TRANSPOSERS: &str = "transpose transposed mattranspose t cbind hcat column";
/// The named arguments that change no entry, or that are read as the field or the data.
const SETTINGS: &str =
    "dtype order shape irreducible_poly modulus name names ring base_ring sparse immutable";

const MAX_SUFFIXES: usize = 32;
const OPERATORS: [char; 7] = ['+', '-', '*', '@', '/', '^', '|'];

/// The reading of one statement, with what its calls have said of the grid's shape.
struct Statement<'a> {
    source: &'a mut Source,
    grid: &'a mut Grid,
    shape: Shape,
    /// The variables that are set above the statement, with their values if those are whole numbers.
    variables: BTreeMap<String, Option<usize>>,
}

pub fn is_constructor(path: &str) -> bool {
    let function = path.rsplit('.').next().unwrap_or_default();
    has_only(function, CONSTRUCTOR_WORDS)
}

/// Applies the statement from the grid outwards, and widens the grid's span to all of it. The
/// *term* is the part that has been read so far.
pub fn apply(source: &mut Source, root: &List, grid: &mut Grid) -> Result<()> {
    let lists = root.around(&grid.span);
    sparse::expand_triplets(source, &lists, grid)?;
    let mut term = grid.span.clone();
    let above = source.text(&(0..term.start)).split([';', '\n']);
    let mut statement = Statement {
        variables: above.filter_map(assignment).collect(),
        shape: Shape::default(),
        source,
        grid,
    };

    for list in lists {
        let mut others = list.parts(statement.source);
        let own = others.extract_if(.., |part| part.start < term.end && term.start < part.end);
        let own = own.fold(term.clone(), |a, b| a.start.min(b.start)..a.end.max(b.end));
        let is_assigned = statement.prefix(list, own.start..term.start)?;
        statement.suffix(list, term.end..own.end)?;

        if list.opener.is_none() || (is_assigned && !list.is_call()) {
            statement.grid.span = own;
            break;
        }
        statement.enclosure(list, &others)?;
        term = list.span();
    }
    statement.shape.apply(source, grid)
}

/// The variable that a statement such as `m = 3` sets, and its value if that is a whole number.
fn assignment(statement: &str) -> Option<(String, Option<usize>)> {
    let name = variable(statement)?;
    let sign = (name.as_str(), spaced(alt((":=", "=", "<-"))));
    let value = preceded(sign, integer).parse(statement.trim()).ok();
    Some((name, value))
}

impl Statement<'_> {
    /// The whole number that `word` is, or that it holds as a variable.
    fn number(&self, word: &str) -> Option<usize> {
        let value = self.variables.get(word).copied().flatten();
        value.or(integer.parse(word).ok())
    }

    /// Accounts for the brackets around the term, and for the `others` that they hold.
    fn enclosure(&mut self, list: &List, others: &[Span]) -> Result<()> {
        let name = self.source.text(&list.name);
        // A list beside the rows is a row that was damaged.
        let is_row = |other: &Span| !self.grid.is_enclosed && self.source.text(other).contains('[');
        if let Some(stray) = others.iter().find(|other| name.is_empty() || is_row(other)) {
            return Err(self.source.refuse_stray(stray));
        }

        // C++ gives a variable its value in braces, with no sign.
        let is_variable = list.opener == Some('{') && !name.is_empty();
        let sign = if is_variable { '=' } else { ' ' };
        self.grid.lead.insert_str(0, &format!("{name}{sign}"));
        self.grid.is_enclosed = true;

        // A name before other brackets is that of a type or a variable.
        if list.is_call() || !others.is_empty() || name == "Transpose" {
            self.call(&list.name, others)?;
        }
        Ok(())
    }

    /// Accounts for what stands between the last `=` and the term, such as `Z(3)^0 *` or
    /// `new int[][]`. Returns whether there is such an assignment.
    fn prefix(&mut self, list: &List, before: Span) -> Result<bool> {
        self.grid.lead.insert_str(0, self.source.text(&before));
        let sign = after_sign(self.source.text(&before));
        let Cell { span, text } = self.source.cell(&(before.start + sign..before.end));
        let last_word = text.rsplit(' ').next().unwrap_or_default();
        let starts_prefix = |call: &&List| call.name.start == span.start && call.is_call();

        if let Some(factor) = text.strip_suffix('*').filter(|factor| is_entry(factor)) {
            self.grid.factors.push(Cell::new(span, factor));
        } else if text.ends_with(OPERATORS)
            || (text.ends_with(',') && text.contains(']'))
            || (last_word.starts_with('\\') && !names_field(last_word))
            || is_number(&text)
        {
            let message = format!("{} stands before the matrix", quoted(&text));
            let hint = "write out the whole matrix";
            return Err(self.source.refuse(&span, message, hint));
        } else if let Some(call) = list.lists.iter().find(starts_prefix)
            && !text.is_empty()
        {
            self.call(&call.name, &call.parts(self.source))?;
        } else if sign > 0 || text.starts_with("transpose") {
            // What follows an angle bracket is the type of the entries.
            self.function(text.split('<').next().unwrap_or_default(), &span);
        }
        Ok(sign > 0)
    }

    /// Accounts for what follows the term: transpositions, a factor, a modulus and methods.
    fn suffix(&mut self, list: &List, after: Span) -> Result<()> {
        let Cell { mut span, mut text } = self.source.cell(&after);
        for _ in 0..MAX_SUFFIXES {
            let is_next = |call: &&List| call.name.start == span.start && text.starts_with('.');
            let mut rest = text.as_str();
            if let Some(method) = list.lists.iter().find(is_next) {
                self.call(&method.name, &method.parts(self.source))?;
                span.start = method.span().end;
            } else if let Some(length) = length_of(transposition, &text) {
                self.grid.is_transposed ^= true;
                span.start += length;
            } else if let Some(length) = length_of(punctuation, &text) {
                span.start += length;
            } else if let Some(number) = modulus(&mut rest).ok().and_then(|word| self.number(word))
            {
                span.start = span.end - rest.len();
                self.reduce(number);
            } else {
                break;
            }
            Cell { span, text } = self.source.cell(&span);
        }

        let first_word = text.split([' ', ',', ']']).next().unwrap_or_default();
        let factor = text.trim_end_matches(['.', ',', '$']).strip_prefix('*');
        let is_operation = text.starts_with(OPERATORS) || text.starts_with(['[', ']']);
        if let Some(factor) = factor.filter(|factor| is_entry(factor)) {
            self.grid.factors.push(Cell::new(span, factor));
        } else if is_operation || is_number(first_word) {
            return Err(self.source.refuse_stray(&span));
        } else if is_sentence(&text) || (describes_field(&text) && !text.contains('%')) {
            effects::note(self.source, &span, Effect::Remark);
        } else {
            effects::note(self.source, &span, Effect::Changes);
        }
        Ok(())
    }

    /// Takes the entries modulo a prime, which is then the order of their field.
    fn reduce(&mut self, number: usize) {
        if !is_prime(number) {
            let note = format!("The entries were not taken modulo {number}, which is no prime.");
            return self.source.note(note);
        }
        let reason = format!("the entries are taken modulo {number}");
        self.grid.field = Some(ImpliedField::certain(Field::prime_at_least(number), reason));
        for cell in self.grid.rows.iter_mut().flatten() {
            if let Ok(value) = cell.text.parse::<i64>() {
                cell.text = value.rem_euclid(number as i64).to_string();
            }
        }
    }

    /// Accounts for a function and for its arguments other than the matrix.
    fn call(&mut self, name: &Span, arguments: &[Span]) -> Result<()> {
        let path = self.source.cell(name).text;
        let function = path.rsplit('.').next().unwrap_or_default();
        self.shape.is_by_columns |= path == "c" || path == "reshape";

        let needs_numbers = self.grid.is_flat || function == "gf" || !is_constructor(function);
        let mut numbers = Vec::new();
        for span in arguments {
            let text = self.source.text(span);
            let (key, value) = text.split_once('=').unwrap_or(("", text));
            let (key, value) = (key.trim(), value.trim());
            let words = cells::words(value).into_iter();
            let sizes: Option<Vec<usize>> = words.map(|word| self.number(word)).collect();
            // A variable beside rows that need no size may be the order of their field.
            let sizes = sizes.filter(|_| needs_numbers || !self.variables.contains_key(value));
            // The ring of the entries comes before them, and their type after them.
            let is_type =
                span.end < self.grid.span.start || is_constructor(value) || value.len() == 1;

            match (key, value, sizes.as_deref()) {
                ("", _, Some(sizes)) => numbers.extend(sizes),
                ("nrow" | "nrows" | "nr", _, Some(&[size])) => self.shape.rows = Some(size),
                ("ncol" | "ncols" | "nc", _, Some(&[size])) => self.shape.columns = Some(size),
                ("" | "byrow", "T" | "TRUE", _) => self.shape.is_by_columns = false,
                ("" | "byrow", "F" | "FALSE", _) => {}
                ("order", "'F'" | "\"F\"", _) => self.shape.is_by_columns = true,
                ("", ..) if is_type => {}
                _ if is_among(SETTINGS, key) || names_field(text) => {}
                _ => effects::note(self.source, span, Effect::Changes),
            }
        }

        match (function.to_lowercase().as_str(), &numbers[..]) {
            _ if function == "gf" => {
                let modulus =
                    matlab_polynomial(&numbers).filter(|_| numbers.len() == arguments.len());
                let hint = "in gf([…], m), write m from 1 to 16 and any polynomial as numbers, or set them above, as in m = 3";
                let fault = || self.source.refuse(name, "this field cannot be read", hint);
                let field = Field::with_modulus(modulus.ok_or_else(fault)?)?;
                let reason = format!("MATLAB's gf, with the polynomial {}", field.modulus());
                self.grid.field = Some(ImpliedField::certain(field, reason));
            }
            // The arguments of GF name the field, as any remark does.
            ("gf", _) => {}
            ("mod" | "remainder", &[number]) => self.reduce(number),
            _ if is_constructor(function) => self.shape.sizes.extend(numbers),
            (_, []) => self.function(function, name),
            (_, [number, ..]) => {
                let message = format!("the argument \"{number}\" of {function} is not understood");
                let hint = "run the command, and paste the matrix that it prints";
                return Err(self.source.refuse(name, message, hint));
            }
        }
        Ok(())
    }

    /// Accounts for a function of the matrix alone, whose name is at `span`.
    fn function(&mut self, name: &str, span: &Span) {
        if has_word(name, TRANSPOSERS) {
            self.grid.is_transposed ^= true;
        } else if !is_constructor(name) && !names_field(name) && !has_only(name, INERT_WORDS) {
            effects::note(self.source, span, Effect::Changes);
        }
    }
}

fn transposition(input: &mut &str) -> Parsed<()> {
    let commands = ["\\top", "\\intercal", "\\mathsf{T}", "\\mathrm{T}"];
    let mark = || alt(("T", "t", alt(commands)));
    let raised = alt((mark(), delimited('{', spaced(mark()), '}')));
    let word = alt((".T", preceded('^', raised)));
    let word = terminated(word, not(one_of(char::is_alphanumeric)));
    alt((".'", "'", "~", "ᵀ", word)).void().parse_next(input)
}

/// What ends a sentence or a statement, and the size that a paper may write as a subscript.
fn punctuation(input: &mut &str) -> Parsed<()> {
    let subscript = ("_{", take_till(0.., '}'), '}').void();
    let mark = one_of(['.', ',', ':', '$', '>', '"']).void();
    alt((subscript, mark)).parse_next(input)
}

fn modulus<'a>(input: &mut &'a str) -> Parsed<&'a str> {
    preceded(alt(("%%", "%", "mod")), spaced(alphanumeric1)).parse_next(input)
}

/// The polynomial of the field of `gf(x, m, polynomial)`.
fn matlab_polynomial(numbers: &[usize]) -> Option<Modulus> {
    let degree = *numbers.first().unwrap_or(&1);
    let usual = MATLAB_POLYNOMIALS.get(degree.checked_sub(1)?);
    Modulus::from_number(2, *numbers.get(1).or(usual)?)
        .filter(|modulus| modulus.degree() == degree && numbers.len() <= 2)
}
