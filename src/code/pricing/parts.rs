//! Splits a code into blocks that share no server, and merges the servers that are copies of each
//! other.

use crate::code::{Matrix, Object, ObjectSet, Server};
use crate::math::{Element, null_space};

/// The objects and servers of the whole code that one block stands for.
#[derive(Debug)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub struct Part {
    pub objects: Vec<Object>,
    /// For each server of the block, the servers of the whole code whose symbols span the same
    /// space.
    pub copies: Vec<Vec<Server>>,
}

impl Part {
    /// Returns, for each server of the block, its cheapest copy in the whole code.
    pub fn cheapest_copies<P: Ord>(&self, prices: &[P]) -> Vec<Server> {
        let cheapest = |copies: &Vec<Server>| {
            copies
                .iter()
                .copied()
                .min_by_key(|server| &prices[server.0])
        };
        self.copies.iter().filter_map(cheapest).collect()
    }
}

/// Returns each block's place in the whole code, and its own generator matrix.
pub fn split(matrix: &Matrix) -> Vec<(Part, Matrix)> {
    matrix
        .blocks()
        .into_iter()
        .map(|objects| block(matrix, objects))
        .collect()
}

fn block(matrix: &Matrix, members: ObjectSet) -> (Part, Matrix) {
    let objects: Vec<Object> = members.iter().collect();
    let mut copies: Vec<Vec<Server>> = Vec::new();
    let mut held = Vec::new();
    let mut spans = Vec::new();

    for server in matrix.servers_involving(members) {
        let in_block =
            |column: &Vec<Element>| objects.iter().map(|object| column[object.0]).collect();
        let columns: Vec<Vec<Element>> = matrix.held_by(server).iter().map(in_block).collect();

        // Two servers span the same space exactly when they have the same null space.
        let span = null_space(matrix.field(), &columns, objects.len());
        match spans.iter().position(|other| *other == span) {
            Some(first) => copies[first].push(server),
            None => {
                copies.push(vec![server]);
                held.push(columns);
                spans.push(span);
            }
        }
    }
    (
        Part { objects, copies },
        Matrix::from_servers(matrix.field().clone(), held),
    )
}
