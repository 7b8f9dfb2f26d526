//! Finds an object's cheapest recovery set in an MDS code of k objects, given a price for each
//! server. It is the server that holds the object uncoded, or else the k cheapest of the others.

use super::{Incumbent, Price, total};
use crate::code::{Matrix, Object, RecoverySet, Server, ServerSet};
use crate::math::{Element, Field};

/// All that needs to be known of an MDS code to find its cheapest recovery sets.
#[derive(Debug)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub struct Formula {
    /// For each object, the server that holds it uncoded, if there is one.
    own_servers: Vec<Option<Server>>,
}

impl Formula {
    pub fn new(own_servers: Vec<Option<Server>>) -> Self {
        Self { own_servers }
    }

    /// Recognises uncoded objects beside a Cauchy matrix, which is the systematic form of a
    /// Reed–Solomon code. The test is quick at any size.
    pub fn of(matrix: &Matrix) -> Option<Self> {
        let mut own_servers = vec![None; matrix.objects()];
        let mut parities = Vec::new();
        for server in Server::all(matrix.servers()) {
            let [column] = matrix.held_by(server) else {
                return None;
            };
            match matrix.uncoded_object(server) {
                Some(object) if own_servers[object.0].is_none() => {
                    own_servers[object.0] = Some(server)
                }
                _ if column.contains(&0) => return None,
                _ => parities.push(column.as_slice()),
            }
        }

        let is_mds = matrix.servers() >= matrix.objects() && is_cauchy(matrix.field(), &parities);
        is_mds.then_some(Self { own_servers })
    }

    /// Returns each object's recovery sets of fewer than k servers: its own server, if it has one.
    pub fn uncoded_sets(&self) -> Vec<Vec<RecoverySet>> {
        let sets = |object: Object| {
            let own = self.own_servers[object.0].map(ServerSet::singleton);
            Vec::from_iter(own.map(|servers| RecoverySet { object, servers }))
        };
        Object::all(self.own_servers.len()).map(sets).collect()
    }

    /// Offers `best` the object's own server, and the k cheapest other servers.
    pub(super) fn search<P: Price>(&self, object: Object, prices: &[P], best: &mut Incumbent<P>) {
        let k = self.own_servers.len();
        let own = self.own_servers[object.0];
        if let Some(own) = own {
            best.offer(ServerSet::singleton(own), prices[own.0].clone());
        }

        let mut others: Vec<Server> = Server::all(prices.len())
            .filter(|&server| Some(server) != own)
            .collect();
        if others.len() >= k {
            others.select_nth_unstable_by_key(k - 1, |server| (&prices[server.0], *server));
            let chosen = others[..k].iter().copied();
            best.offer(chosen.clone().collect(), total(chosen, prices));
        }
    }
}

/// Whether `columns`, which have no zero entry, form a Cauchy matrix up to scaling. No minor of
/// such a matrix is 0.
///
/// Scaled so that its first row and column are 1, a Cauchy matrix has the entries 1/(1 + uᵢvⱼ),
/// with all u different and all v different. So the test recovers the products uᵢvⱼ, and checks
/// that they form a matrix of rank 1 with distinct rows and distinct columns.
fn is_cauchy(field: &Field, columns: &[&[Element]]) -> bool {
    let [first, _, ..] = columns else {
        return true;
    };
    let product = |row: usize, column: &[Element]| {
        let reciprocal = field.divide(
            field.multiply(first[row], column[0]),
            field.multiply(column[row], first[0]),
        );
        field.subtract(reciprocal, 1)
    };
    if first.len() < 2 {
        return false;
    }

    let by_row: Vec<Element> = (0..first.len())
        .map(|row| product(row, columns[1]))
        .collect();
    let by_column: Vec<Element> = columns.iter().map(|column| product(1, column)).collect();
    let all_differ =
        |values: &[Element]| (1..values.len()).all(|end| !values[..end].contains(&values[end]));
    let has_rank_one = |(column, &v): (&&[Element], &Element)| {
        (0..first.len()).all(|row| {
            field.multiply(product(row, column), by_row[1]) == field.multiply(by_row[row], v)
        })
    };
    all_differ(&by_row)
        && all_differ(&by_column)
        && columns.iter().zip(&by_column).all(has_rank_one)
}
