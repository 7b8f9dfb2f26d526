//! The simplex code and its dual, the Hamming code. Both have a server for each point of a projective
//! space over GF(q).

use super::Matrix;
use crate::Result;
use crate::math::{Element, Field};

/// The value at which [`point_count`] is capped, so that it fits 32 bits.
const MAX_COUNT: usize = (1 << 30) - 1;

/// Returns the number of lines through the origin of GF(q)^dimension. A huge count is capped at a
/// value above every limit.
pub fn point_count(dimension: usize, q: usize) -> usize {
    const _: () = assert!(Matrix::MAX_SERVERS < MAX_COUNT);

    (0..dimension).fold(0, |count, _| (count * q as u64 + 1).min(MAX_COUNT as u64)) as usize
}

/// Works like [`Matrix::check_shape`], but does not pass a capped count off as the true one.
fn check_shape(k: usize, point_count: usize) -> Result<()> {
    if point_count == MAX_COUNT {
        return Err(Matrix::past_limit("a code on more than a billion servers"));
    }
    Matrix::check_shape(k, point_count)
}

/// Returns one vector on each line through the origin: the one whose first nonzero entry is 1.
fn points(dimension: usize, q: usize) -> impl Iterator<Item = Vec<Element>> {
    let digits = move |number: usize| {
        Vec::from_iter((0..dimension as u32).map(|place| (number / q.pow(place) % q) as Element))
    };
    (1..q.pow(dimension as u32))
        .map(digits)
        .filter(|vector| vector.iter().find(|&&entry| entry != 0) == Some(&1))
}

/// The q-ary simplex code. `field` is GF(q), or any field if q is 2.
pub fn simplex(k: usize, q: usize, field: Field) -> Result<Matrix> {
    check_shape(k, point_count(k, q))?;
    let held = points(k, q).map(|point| vec![point]);
    Ok(Matrix::from_servers(field, held.collect()))
}

/// The systematic q-ary Hamming code. `field` is GF(q), or any field if q is 2.
pub fn hamming(parities: usize, q: usize, field: Field) -> Result<Matrix> {
    let n = point_count(parities, q);
    let k = n.saturating_sub(parities);
    check_shape(k, n)?;

    // The unit vectors belong to the parities, and the other points to the objects.
    let is_sum = |point: &Vec<Element>| point.iter().filter(|&&entry| entry != 0).count() > 1;
    let checks = Vec::from_iter(points(parities, q).filter(is_sum));
    Ok(Matrix::from_fn(field, k, n, |row, column| {
        match column.checked_sub(k) {
            None => (row == column).into(),
            Some(parity) => checks[row][parity],
        }
    }))
}
