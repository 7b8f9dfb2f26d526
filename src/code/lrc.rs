//! Locally repairable codes (LRCs): the objects uncoded, a local parity for each group of objects,
//! and r global parities. Such a code survives any r + 1 failures.

use super::Matrix;
use super::mds::parity_entry;
use crate::math::{Element, Field, Rational, binomial};
use crate::{Error, Result};

/// The most sets of failures that are tried to confirm a construction.
const MAX_FAILURE_SETS: usize = 200_000;

/// Builds the LRC of k objects in `groups` equal groups, with r = `globals` global parities.
///
/// There are two constructions. In the *squared* code, each global parity has the squares of the
/// coefficients of the one before. It is used where it is known to survive any r + 1 failures.
/// Otherwise the *pyramid* code is used, which needs a field of at least k + r elements.
pub fn locally_repairable(
    k: usize,
    groups: usize,
    globals: usize,
    field: Field,
    notes: &mut Vec<String>,
) -> Result<Matrix> {
    let n = k + groups + globals;
    Matrix::check_shape(k, n)?;
    if groups == 0 || !k.is_multiple_of(groups) {
        return Err(Error::input(
            format!("{k} objects do not split into {groups} equal groups"),
            "the number of local parities must divide the number of objects",
        ));
    }

    let size = k / groups;
    let with_globals = |global_entry: &dyn Fn(usize, usize) -> Element| {
        Matrix::from_fn(field.clone(), k, n, |row, column| {
            match column.checked_sub(k) {
                None => (row == column).into(),
                Some(group) if group < groups => (row / size == group).into(),
                Some(parity) => global_entry(row, parity - groups),
            }
        })
    };
    let min_order = if globals == 0 { 2 } else { k + globals };
    let has_pyramid = field.order() >= min_order;
    let is_order = |order: &usize| Field::check_order(*order).is_ok();
    let next_order = (min_order..).find(is_order).unwrap_or(min_order);
    let larger_field =
        format!("a field with at least {next_order} elements, such as --field {next_order}");

    // Each group's coefficients use their own bits of a byte, and the global parities square them in
    // turn. With two global parities that corrects every erasure pattern that the shape allows.
    let bits = size.ilog2() as usize + 1;
    if field.is_binary() && bits * groups <= field.order().min(256).ilog2() as usize {
        let squared = with_globals(&|row, global| {
            let coefficient = ((row % size + 1) << (bits * (row / size))) as Element;
            (0..global).fold(coefficient, |power, _| field.multiply(power, power))
        });
        // Squaring is linear over GF(2), so the coefficients 1, 2 and 3 of a group of three or more
        // sum to 0 in every global parity.
        if globals <= 2 || (size <= 2 && is_shown_to_survive(&squared, globals + 1)) {
            return Ok(squared);
        }

        // Saved scenes name this code, so it is kept where nothing can take its place.
        if !has_pyramid {
            notes.push(format!(
                "Over {field} this code may lose data when {} servers fail, though an LRC should survive that. It is kept as earlier releases built it. For a code that does survive, choose {larger_field}.",
                globals + 1
            ));
            return Ok(squared);
        }
        notes.push(format!(
            "This code survives any {} failures. Earlier releases built another code under this name, which did not guarantee that.",
            globals + 1
        ));
    }

    if !has_pyramid {
        return Err(Error::input(
            format!("{field} is too small for the Cauchy parities that this code is built with"),
            format!("choose {larger_field}"),
        ));
    }
    // The pyramid code is an MDS code whose first parity is split among the groups.
    Ok(with_globals(&|row, global| {
        parity_entry(&field, row, global + 1, globals + 1)
    }))
}

/// Whether a systematic code survives every set of this many failures. It is false also where the
/// sets are too many to try.
fn is_shown_to_survive(matrix: &Matrix, failures: usize) -> bool {
    let (k, n) = (matrix.objects(), matrix.servers());
    if binomial(n, failures) > Rational::from(MAX_FAILURE_SETS) {
        return false;
    }

    // Erasures can be corrected if their columns in a parity-check matrix are independent.
    let check_column = |server: usize| {
        let entry = |parity: usize| match server < k {
            true => matrix.columns()[parity][server],
            false => (parity == server).into(),
        };
        (k..n).map(entry).collect()
    };
    let columns = Vec::from_iter((0..n).map(check_column));
    is_every_choice_independent(matrix.field(), &columns, failures)
}

/// Whether every choice of `count` of the columns is linearly independent.
fn is_every_choice_independent(field: &Field, columns: &[Vec<Element>], count: usize) -> bool {
    (0..=columns.len() - count).all(|first| {
        let pivot = &columns[first];
        let Some(row) = pivot.iter().position(|&entry| entry != 0) else {
            return false;
        };
        count == 1 || {
            let mut rest = columns[first + 1..].to_vec();
            for column in &mut rest {
                field.eliminate(column, pivot, row);
                column[row] = 0;
            }
            is_every_choice_independent(field, &rest, count - 1)
        }
    })
}
