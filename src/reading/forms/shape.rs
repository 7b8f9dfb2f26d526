//! Cuts a flat list into rows by the sizes that a call gives, or checks the rows against them.

use super::expression::whole;
use super::{Cell, Grid, Source};
use crate::Result;

#[derive(Default)]
pub struct Shape {
    /// The sizes that are given by their position.
    pub sizes: Vec<usize>,
    pub rows: Option<usize>,
    pub columns: Option<usize>,
    /// R and MATLAB fill a matrix column by column, unless told otherwise.
    pub is_by_columns: bool,
}

impl Shape {
    pub fn apply(mut self, source: &mut Source, grid: &mut Grid) -> Result<()> {
        let cells = grid.rows.concat();
        let count = cells.len();
        let other_side = |size: usize| count.checked_div(size).unwrap_or(0);

        // The sizes in the declaration `int H[3][7]` matter only to a flat list.
        let size = |mut text: &str| whole(&mut text).ok();
        let declared: Vec<usize> = grid.lead.split('[').skip(1).filter_map(size).collect();
        if grid.is_flat && matches!(declared[..], [height, width] if other_side(height) == width) {
            self.sizes = declared;
        }

        if let (&[size], None, None) = (&self.sizes[..], self.rows, self.columns) {
            let is_magma = grid.lead.contains("Matrix")
                && (grid.lead.contains(":=") || size > other_side(size));
            let mut meaning = "rows, as in Sage and R";
            if (is_magma && grid.is_flat) || size == grid.width() {
                self.columns = self.sizes.pop();
                meaning = "columns, as in Magma";
            }
            if grid.is_flat {
                source.note(format!("{size} was read as the number of {meaning}."));
            }
        }

        let mut sizes = self.sizes.into_iter();
        let rows = self.rows.or_else(|| sizes.next());
        let columns = self.columns.or_else(|| sizes.next());
        let Some(height) = rows.or(columns.map(other_side)) else {
            return Ok(());
        };
        let width = columns.unwrap_or(other_side(height));
        let fits = height.checked_mul(width) == Some(count) && sizes.next().is_none();
        if !fits || !(grid.is_flat || height == grid.rows.len()) {
            let message = format!("the size in this call does not fit its {count} entries");
            return Err(source.refuse(&grid.span, message, "mend the size, or the rows"));
        }

        if grid.is_flat {
            let length = if self.is_by_columns { height } else { width };
            grid.rows = cells.chunks(length).map(<[Cell]>::to_vec).collect();
            grid.is_transposed ^= self.is_by_columns;
        }
        Ok(())
    }
}
