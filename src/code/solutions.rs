//! The ways to decode each object: the solutions x of G x = e, where G is the generator matrix and
//! e is the object's unit vector. A solution has a factor for each stored symbol, and is one
//! particular solution plus a vector of the kernel of G.

use super::{Matrix, Object};
use crate::math::{Element, null_space};

#[derive(Clone, Debug)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub struct Solutions {
    /// A basis of the combinations that give 0, with a factor for each symbol. Each uses one symbol
    /// outside a fixed basis of the columns, and the particular solutions use none.
    pub kernel: Vec<Vec<Element>>,
    /// For each object, one combination that gives it, if any does.
    pub particular: Vec<Option<Vec<Element>>>,
}

impl Solutions {
    /// Finds the kernel and the particular solutions together, from the null space of (−I | G).
    pub fn of(matrix: &Matrix) -> Self {
        let field = matrix.field();
        let k = matrix.objects();
        let row = |object: Object| {
            let mut row = vec![0; k];
            row[object.0] = field.negate(1);
            row.extend(matrix.columns().iter().map(|column| column[object.0]));
            row
        };
        let rows: Vec<_> = Object::all(k).map(row).collect();

        let mut solutions = Self {
            kernel: Vec::new(),
            particular: vec![None; k],
        };
        // Each vector is some (y, x) with G x = y. The basis is in reduced echelon form, so y is a
        // unit vector for every object that can be decoded.
        for mut vector in null_space(field, &rows, k + matrix.symbols()) {
            let factors = vector.split_off(k);
            let objects: Vec<usize> = (0..k).filter(|&object| vector[object] != 0).collect();
            match objects[..] {
                [] => solutions.kernel.push(factors),
                [object] => solutions.particular[object] = Some(factors),
                _ => {}
            }
        }
        solutions
    }
}
