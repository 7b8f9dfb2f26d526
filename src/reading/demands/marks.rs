//! Tells what the points and commas within a table's numbers mean. Alone, `1,234` may be a decimal
//! or a thousand, but the other numbers of the table often settle it.

use crate::error::quoted;
use crate::math::{Rational, parse_rate};
use crate::{Error, Result};

/// What the numbers of a table show beyond doubt.
#[derive(Clone, Copy, Default)]
pub struct Marks {
    has_decimal_point: bool,
    has_decimal_comma: bool,
    /// The separator of thousands in a number such as 1,234.5.
    thousands: Option<char>,
}

impl Marks {
    pub fn shown_by<'a>(cells: impl Iterator<Item = &'a str>) -> Self {
        let mut marks = Self::default();
        for cell in cells {
            let Some(last) = cell.chars().rfind(|c| ".,".contains(*c)) else {
                continue;
            };
            let other = if last == '.' { ',' } else { '.' };
            if is_grouped(cell, last) {
                if cell.matches(last).count() > 1 {
                    marks.thousands = Some(last);
                }
                continue;
            }
            if is_grouped(cell, other) {
                marks.thousands = Some(other);
            }
            marks.has_decimal_point |= last == '.';
            marks.has_decimal_comma |= last == ',';
        }
        marks
    }

    /// Returns the separator of thousands, unless some number has it as its decimal mark.
    fn separator(self) -> Option<char> {
        self.thousands.filter(|&mark| match mark {
            '.' => !self.has_decimal_point,
            _ => !self.has_decimal_comma,
        })
    }

    pub fn notes(self) -> impl Iterator<Item = String> {
        let decimals = "A comma within a number is read as a decimal comma.";
        let thousands =
            |mark| format!("In a number such as 1{mark}000, the mark separates thousands.");
        let decimals = self.has_decimal_comma.then(|| decimals.into());
        decimals.into_iter().chain(self.separator().map(thousands))
    }

    /// Reads one rate. It refuses `1,234` and `1.234` where the other rates leave them in doubt.
    pub fn rate(self, cell: &str) -> Result<Rational> {
        if cell.is_empty() {
            return Err(Error::input(
                "a rate is missing",
                "give every rate, also one that is 0",
            ));
        }
        if let Some(mark) = self.separator().filter(|&mark| is_grouped(cell, mark)) {
            return parse_rate(&cell.replace(mark, ""));
        }

        let is_in_doubt = (is_grouped(cell, ',')
            && (self.has_decimal_point || !self.has_decimal_comma))
            || (is_grouped(cell, '.') && self.has_decimal_comma);
        if is_in_doubt {
            return Err(Error::input(
                format!(
                    "the mark in {} may separate decimals or thousands",
                    quoted(cell)
                ),
                "save the table with decimal points, and without separators of thousands",
            ));
        }
        parse_rate(cell)
    }
}

/// Whether `mark` may separate thousands in `cell`, as the comma does in 1,234 and in 1,234,567.5.
fn is_grouped(cell: &str, mark: char) -> bool {
    let is_other_mark = |c: char| c != mark && ".,".contains(c);
    let (whole, decimals) = cell.split_once(is_other_mark).unwrap_or((cell, ""));
    let are_digits = |text: &str| text.chars().all(|c| c.is_ascii_digit());
    whole.split_once(mark).is_some_and(|(first, others)| {
        (1..=3).contains(&first.len())
            && !first.starts_with('0')
            && are_digits(first)
            && are_digits(decimals)
            && others
                .split(mark)
                .all(|group| group.len() == 3 && are_digits(group))
    })
}
