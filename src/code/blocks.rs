//! Splits a code into blocks, whose recovery sets are found separately.
//!
//! Two objects are in one *block* when a stored symbol involves both, or when a chain of such
//! symbols links them. A combination that gives an object needs no symbol of another block. Blocks
//! may share servers, so with plain copies each object is a block, however the copies are placed.

use super::{Matrix, Object, ObjectSet, Server, ServerSet};
use crate::math::{Element, row_space};
use crate::notation::counted;

/// The objects and servers of the whole code that one block stands for.
#[derive(Debug)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub struct Block {
    pub objects: Vec<Object>,
    /// For each server of the block, the servers of the whole code whose symbols in this block span
    /// the same space. A recovery set has at most one of them, and any one will do.
    pub copies: Vec<Vec<Server>>,
}

impl Block {
    /// The most servers of a block that is searched by the servers that a set leaves out. This
    /// limit and the next are lower than those of a [`Matrix`], to keep the searches' sets narrow.
    pub const MAX_SEARCHED_SERVERS: usize = 128;
    /// The most objects of a block whose independent sets are searched.
    pub const MAX_SEARCHED_OBJECTS: usize = 64;
    /// The most symbols of any block, with its copies counted once.
    pub const MAX_SYMBOLS: usize = 512;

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

    /// Counts the sets of the whole code that a set of the block's servers stands for. A count past
    /// `usize` is given as its largest value.
    pub fn count_choices(&self, set: ServerSet) -> usize {
        let counts = set.iter().map(|server| self.copies[server.0].len());
        counts.fold(1, usize::saturating_mul)
    }

    /// Returns the sets of the whole code that a set of the block's servers stands for: one for each
    /// choice of copies.
    pub fn choices(&self, set: ServerSet) -> Vec<ServerSet> {
        let mut choices = vec![ServerSet::default()];
        for server in set.iter() {
            let (first, others) = (self.copies[server.0][0], &self.copies[server.0][1..]);
            for place in 0..choices.len() {
                let without = choices[place];
                choices[place] = without.with(first);
                choices.extend(others.iter().map(|&copy| without.with(copy)));
            }
        }
        choices
    }

    /// Describes the block for a refusal, as "3 objects on 5 servers". If it is only a part of
    /// `whole`, the description names its objects.
    pub fn describe(&self, whole: &Matrix) -> String {
        let servers = self.copies.iter().map(Vec::len).sum::<usize>();
        let size = format!(
            "{} on {}",
            counted(self.objects.len(), "object"),
            counted(servers, "server")
        );
        if (self.objects.len(), servers) == (whole.objects(), whole.servers()) {
            return size;
        }
        let members = ObjectSet::from_iter(self.objects.iter().copied());
        format!("{size} (the block of the objects {members})")
    }
}

/// Returns each block's place in the whole code, and its own generator matrix. An object that no
/// symbol involves is in no block.
pub fn split(matrix: &Matrix) -> impl Iterator<Item = (Block, Matrix)> {
    let supports = Vec::from_iter(matrix.columns().iter().map(|c| ObjectSet::support(c)));
    let components = ObjectSet::components(supports.iter().copied());
    components
        .into_iter()
        .map(move |members| block(matrix, &supports, members))
}

/// Builds the block of `members`. `supports` has the objects that each symbol involves.
fn block(matrix: &Matrix, supports: &[ObjectSet], members: ObjectSet) -> (Block, Matrix) {
    let objects: Vec<Object> = members.iter().collect();
    let mut copies: Vec<Vec<Server>> = Vec::new();
    let mut held = Vec::new();
    let mut spans = Vec::new();

    for server in Server::all(matrix.servers()) {
        let entries = |symbol: usize| {
            let column = &matrix.columns()[symbol];
            objects.iter().map(|object| column[object.0]).collect()
        };
        let symbols = matrix.symbols_of(server);
        let symbols = symbols.filter(|&symbol| supports[symbol].intersects(&members));
        let columns: Vec<Vec<Element>> = symbols.map(entries).collect();
        if columns.is_empty() {
            continue;
        }

        let span = row_space(matrix.field(), &columns);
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
        Block { objects, copies },
        Matrix::from_servers(matrix.field().clone(), held),
    )
}

#[test]
fn objects_that_only_share_a_server_are_in_different_blocks() {
    let layout = "{a, c}, {b, c}, {a+b, d}, 2a, 0e";
    let matrix = crate::reading::read_layout(layout, Some(3)).unwrap().matrix;
    let mut blocks = Vec::from_iter(split(&matrix).map(|(block, own)| {
        let copies = block.copies.iter().map(|c| ServerSet::from_iter(c.clone()));
        let copies = crate::notation::join(copies, " ");
        format!("{}: {copies}: {}", block.describe(&matrix), own.to_layout())
    }));
    blocks.sort();
    assert_eq!(
        blocks,
        [
            "1 object on 1 server (the block of the objects {4}): {3}: a",
            "1 object on 2 servers (the block of the objects {3}): {1, 2}: a",
            "2 objects on 4 servers (the block of the objects {1, 2}): {1, 4} {2} {3}: a, b, a+b",
        ]
    );
}
