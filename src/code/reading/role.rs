//! What a matrix is, and the generator matrix that follows from it.

use super::expression::Parsed;
use super::mentions;
use super::source::Source;
use super::stated_field::speaker;
use crate::Result;
use crate::code::{Labels, Matrix};
use crate::math::{Element, Field, null_space};
use winnow::combinator::{alt, opt};
use winnow::prelude::*;
use winnow::token::one_of;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub enum MatrixRole {
    Generator,
    Transposed,
    ParityCheck,
    ParityRows,
}

impl MatrixRole {
    pub const ALL: [Self; 4] = [
        Self::Generator,
        Self::Transposed,
        Self::ParityCheck,
        Self::ParityRows,
    ];

    /// In files and on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::Generator => "generator",
            Self::Transposed => "transposed",
            Self::ParityCheck => "parity-check",
            Self::ParityRows => "parity-rows",
        }
    }

    pub fn description(self) -> &'static str {
        match self {
            Self::Generator => "a generator matrix, with a row for each object",
            Self::Transposed => "a transposed generator matrix, with a row for each server",
            Self::ParityCheck => "a parity-check matrix, with a column for each server",
            Self::ParityRows => {
                "the parity rows alone, which follow one uncoded server for each object"
            }
        }
    }

    /// What the text or the shape makes plain.
    pub(super) fn plain_from(source: &mut Source, rows: usize, columns: usize) -> Self {
        let mut said = mentions::find(&source.remarks, role_in_words);
        said.retain(|mention| !mention.is_denied);
        let last_remark = said.last().map(|mention| mention.start);
        said.retain(|mention| Some(mention.start) == last_remark);

        let is_plain = said.iter().all(|mention| mention.value == said[0].value);
        let (role, reason) = match said.first() {
            Some(mention) if is_plain && mention.value != Self::Generator => (
                mention.value,
                format!("{} says so", speaker(source, mention)),
            ),
            _ if rows > columns => (Self::Transposed, "It has more rows than columns".into()),
            Some(_) if !is_plain => (
                Self::Generator,
                "The text speaks of more than one kind".into(),
            ),
            _ => return Self::Generator,
        };

        source.note(format!(
            "Read as {}. {reason}; --matrix-is chooses otherwise.",
            role.description()
        ));
        role
    }

    /// `labels` are those of the rows and columns as they were written.
    pub(super) fn generator(
        self,
        field: &Field,
        rows: &[Vec<Element>],
        labels: Labels,
    ) -> Result<Matrix> {
        let width = rows.first().map_or(0, Vec::len);
        let build = |k, n, entry: &dyn Fn(usize, usize) -> Element| {
            Matrix::check_shape(k, n).map(|()| Matrix::from_fn(field.clone(), k, n, entry))
        };

        match self {
            Self::Generator => {
                Ok(build(rows.len(), width, &|row, column| rows[row][column])?.labelled(labels))
            }
            Self::Transposed => {
                let matrix = build(width, rows.len(), &|row, column| rows[column][row])?;
                Ok(matrix.labelled(labels.transposed()))
            }
            Self::ParityCheck => {
                Matrix::check_shape(2, width.max(2))?;
                let basis = null_space(field, rows, width);
                let matrix = build(basis.len(), width, &|row, column| basis[row][column])
                    .map_err(|error| error.at("as a parity-check matrix"))?;
                Ok(matrix.labelled(Labels {
                    objects: Vec::new(),
                    ..labels
                }))
            }
            Self::ParityRows => {
                let entry = |row: usize, column: usize| match column.checked_sub(width) {
                    None => (row == column).into(),
                    Some(parity) => rows[parity][row],
                };
                let servers = [&labels.servers[..], &labels.objects].concat();
                let matrix = build(width, width + rows.len(), &entry)?;
                Ok(matrix.labelled(Labels {
                    objects: labels.servers,
                    servers,
                }))
            }
        }
    }
}

fn role_in_words(before: &str, input: &mut &str) -> Parsed<MatrixRole> {
    let gap = || opt(one_of([' ', '-', '_']));
    let parity_check = (opt(("parity", gap())), "check", gap(), "mat");
    let parity_rows = alt((
        (
            alt(("parity", "coding")),
            gap(),
            alt(("rows", "part", "coefficients")),
        )
            .void(),
        ("coding", gap(), "matrix").void(),
    ));

    // H is the name of a parity-check matrix in every textbook.
    let is_first = before
        .trim_matches([' ', '$', '\\', '[', '(', '{'])
        .is_empty()
        || before.ends_with("mathbf{");
    let named_h = (
        'h',
        opt('}'),
        super::expression::spaced(alt(("=", ":=", "<-"))),
    )
        .verify(|_| is_first);

    alt((
        parity_check.value(MatrixRole::ParityCheck),
        named_h.value(MatrixRole::ParityCheck),
        parity_rows.value(MatrixRole::ParityRows),
        ("generator", gap(), "mat").value(MatrixRole::Generator),
    ))
    .parse_next(input)
}
