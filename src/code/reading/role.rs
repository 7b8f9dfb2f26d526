//! What a matrix is, and the generator matrix that follows from it.

use crate::Result;
use crate::code::{Labels, Matrix};
use crate::math::{Element, Field, null_space};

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

    pub(super) fn noun(self) -> &'static str {
        match self {
            Self::Generator => "generator matrix",
            Self::Transposed => "transposed generator matrix",
            Self::ParityCheck => "parity-check matrix",
            Self::ParityRows => "matrix of parity rows",
        }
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
