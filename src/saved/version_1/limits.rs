//! The limits under which format 1 is read. They are copies of the program's limits that never
//! follow them, since a text that is refused here goes to today's reader, which may find another
//! code in it.

use crate::code::Matrix;
use crate::math::{Field, parse_whole};
use crate::{Error, Result};

const MAX_ROWS: usize = 64;
const MAX_COLUMNS: usize = 128;
const MAX_FIELD_ORDER: usize = 65_536;
const MAX_TEXT_BYTES: usize = 1 << 20;
/// This is far more than the largest matrix has, so that its shape can still be named in a refusal.
pub const MAX_CELLS: usize = 100_000;
/// The limit on the digits of an entry such as `1.000e+00`, apart from its exponent.
const MAX_DIGITS: usize = 101;
const MAX_EXPONENT: u32 = 100;

const _: () = assert!(
    MAX_ROWS <= Matrix::MAX_OBJECTS
        && MAX_COLUMNS <= Matrix::MAX_SERVERS
        && MAX_COLUMNS <= Matrix::MAX_SYMBOLS
        && MAX_FIELD_ORDER <= Field::MAX_ORDER,
    "the program must still take every matrix of format 1"
);

/// Returns the error for a text that is past a limit, with `cause` as its message.
pub fn refusal(cause: String) -> Error {
    let hint = format!(
        "format 1 has 2 to {MAX_ROWS} rows, no more rows than columns, at most {MAX_COLUMNS} \
         columns, and a field of at most {MAX_FIELD_ORDER} elements"
    );
    Error::input(cause, hint)
}

pub fn check_length(text: &str) -> Result<()> {
    if text.len() > MAX_TEXT_BYTES {
        return Err(refusal(format!("the text has {} bytes", text.len())));
    }
    Ok(())
}

pub fn check_shape(rows: usize, columns: usize) -> Result<()> {
    if !(2..=MAX_ROWS).contains(&rows) || !(rows..=MAX_COLUMNS).contains(&columns) {
        return Err(refusal(format!("the matrix is {rows} × {columns}")));
    }
    Ok(())
}

pub fn field_of_order(order: usize) -> Result<Field> {
    if order > MAX_FIELD_ORDER {
        return Err(refusal(format!("the field has {order} elements")));
    }
    Field::new(order)
}

/// Reads a whole number in lower case, such as `4`, `4.0` or `4e0`.
pub fn parse_integer(text: &str) -> Option<usize> {
    let (mantissa, exponent) = text.split_once('e').unwrap_or((text, "0"));
    let digits = mantissa.bytes().filter(u8::is_ascii_digit).count();
    let exponent: i32 = exponent.parse().ok()?;
    if digits > MAX_DIGITS || exponent.unsigned_abs() > MAX_EXPONENT {
        return None;
    }
    parse_whole(text)
}
