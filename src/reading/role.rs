//! What a matrix is, and the generator matrix that follows from it.

use super::values::transposed;
use crate::Result;
use crate::code::{Labels, Matrix};
use crate::math::{Element, Field, null_space};

/// What a matrix stands for, as `--matrix-is` states it.
/// [`Reading::from_matrix`](crate::Reading::from_matrix) takes it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub enum MatrixRole {
    /// A generator matrix, with a row for each object and a column for each server.
    Generator,
    /// A transposed generator matrix, with a row for each server.
    Transposed,
    /// A parity-check matrix, with a column for each server.
    ParityCheck,
    /// A row for each parity server. One uncoded server for each object is put before them.
    ParityRows,
}

impl MatrixRole {
    pub(crate) const ALL: [Self; 4] = [
        Self::Generator,
        Self::Transposed,
        Self::ParityCheck,
        Self::ParityRows,
    ];

    /// Returns the role's name in files and on the command line.
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Generator => "generator",
            Self::Transposed => "transposed",
            Self::ParityCheck => "parity-check",
            Self::ParityRows => "parity-rows",
        }
    }

    pub(crate) fn description(self) -> &'static str {
        match self {
            Self::Generator => "a generator matrix, with a row for each object",
            Self::Transposed => "a transposed generator matrix, with a row for each server",
            Self::ParityCheck => "a parity-check matrix, with a column for each server",
            Self::ParityRows => "a matrix of parity rows, after one uncoded server for each object",
        }
    }

    /// The words that the description starts with, such as "generator matrix".
    pub(super) fn noun(self) -> &'static str {
        let description = self.description().trim_start_matches("a ");
        description.split(',').next().unwrap_or(description)
    }

    /// Builds the generator matrix from `rows` in this role. `labels` name the rows and columns.
    pub(super) fn generator(
        self,
        field: &Field,
        rows: &[Vec<Element>],
        labels: Labels,
    ) -> Result<Matrix> {
        let width = rows[0].len();
        let (columns, labels) = match self {
            Self::Generator => (transposed(rows), labels),
            Self::Transposed => (rows.to_vec(), labels.transposed()),
            Self::ParityCheck => {
                let basis = null_space(field, rows, width);
                let shape = Matrix::check_shape(basis.len(), width);
                shape.map_err(|error| error.at("as a parity-check matrix"))?;
                let objects = Vec::new();
                (transposed(&basis), Labels { objects, ..labels })
            }
            Self::ParityRows => {
                let unit = |object| (0..width).map(|row| (row == object).into()).collect();
                let columns = (0..width).map(unit).chain(rows.to_vec()).collect();
                let servers = [&labels.servers[..], &labels.objects].concat();
                let objects = labels.servers;
                (columns, Labels { objects, servers })
            }
        };

        let (k, n) = (columns.first().map_or(0, Vec::len), columns.len());
        Matrix::check_shape(k, n)?;
        let matrix = Matrix::from_fn(field.clone(), k, n, |row, column| columns[column][row]);
        Ok(matrix.labelled(labels))
    }
}
