//! Finds the minimal recovery sets of any generator matrix, by linear algebra over its field.
//!
//! A set recovers an object minimally when its columns are independent and the object's unit vector
//! is a combination of them with no zero factor. So the search walks the independent sets,
//! eliminating as it goes.

use super::{Matrix, Object, RecoverySet, Server, ServerSet};
use crate::math::{Element, Field};
use crate::{Error, Result, progress};

pub const MAX_RECOVERY_SETS: usize = 200_000;
const MAX_INDEPENDENT_SETS: usize = 2_000_000;

type Column = [Element; Matrix::MAX_OBJECTS];

/// For each object, its recovery sets in order.
pub fn find_recovery_sets(matrix: &Matrix) -> Result<Vec<Vec<RecoverySet>>> {
    search(matrix, MAX_INDEPENDENT_SETS)
}

/// False also where the answer would take longer than a keystroke may.
pub fn have_other_recovery_sets(first: &Matrix, second: &Matrix) -> bool {
    const MOST_VISITS: usize = 20_000;
    search(first, MOST_VISITS)
        .is_ok_and(|sets| search(second, MOST_VISITS).is_ok_and(|others| sets != others))
}

fn search(matrix: &Matrix, most_visits: usize) -> Result<Vec<Vec<RecoverySet>>> {
    let k = matrix.objects();
    let mut search = Search {
        field: matrix.field(),
        k,
        found: Vec::new(),
        visited: 0,
        most_visits,
    };
    let column = |entry: &dyn Fn(usize) -> Element| {
        std::array::from_fn(|row| if row < k { entry(row) } else { 0 })
    };

    for rows in blocks(matrix) {
        let in_block = Server::all(matrix.servers())
            .filter(|&server| support(matrix.column(server)) & rows != 0);
        let servers: Vec<_> = in_block
            .map(|server| (server, column(&|row| matrix.column(server)[row])))
            .collect();
        let objects = Object::all(k).filter(|object| rows >> object.0 & 1 == 1);
        let targets: Vec<_> = objects
            .map(|object| (object, column(&|row| (row == object.0).into())))
            .collect();
        search.extend(ServerSet::default(), 0, &servers, &targets)?;
    }

    search.found.sort();
    Ok(Object::all(k)
        .map(|object| {
            search
                .found
                .iter()
                .filter(|set| set.object == object)
                .copied()
                .collect()
        })
        .collect())
}

/// The rows in which a column is not zero, as bits.
fn support(column: &[Element]) -> u32 {
    column
        .iter()
        .enumerate()
        .map(|(row, &entry)| u32::from(entry != 0) << row)
        .sum()
}

/// Groups of rows that share no server. A recovery set stays in one, which makes replication cheap
/// to search.
fn blocks(matrix: &Matrix) -> Vec<u32> {
    let mut blocks: Vec<u32> = Vec::new();
    for rows in Server::all(matrix.servers()).map(|server| support(matrix.column(server))) {
        let merged = blocks
            .extract_if(.., |block| *block & rows != 0)
            .fold(rows, |merged, block| merged | block);
        blocks.push(merged);
    }
    blocks
}

struct Search<'a> {
    field: &'a Field,
    k: usize,
    found: Vec<RecoverySet>,
    visited: usize,
    most_visits: usize,
}

impl Search<'_> {
    /// Tries each of `servers` as the next member of `chosen`, whose pivots are in the rows
    /// `pivots`.
    fn extend(
        &mut self,
        chosen: ServerSet,
        pivots: u32,
        servers: &[(Server, Column)],
        targets: &[(Object, Column)],
    ) -> Result<()> {
        let k = self.k;
        let mut open = Vec::new();
        let mut later = Vec::new();

        for (place, (server, pivot)) in servers.iter().enumerate() {
            self.count_visit()?;
            let row = (support(&pivot[..k]) & !pivots).trailing_zeros() as usize;
            let chosen = chosen.with(*server);
            let pivots = pivots | 1 << row;
            let field = self.field;
            let reduce = |mut column: Column| {
                field.eliminate(&mut column[..k], &pivot[..k], row);
                (column, support(&column[..k]))
            };
            open.clear();

            for &(object, target) in targets {
                match reduce(target) {
                    (_, rows) if rows == pivots => self.found.push(RecoverySet {
                        object,
                        servers: chosen,
                    }),
                    (target, rows) if rows & !pivots != 0 => open.push((object, target)),
                    _ => {}
                }
            }

            if open.is_empty() {
                continue;
            }
            later.clear();

            let mut reachable = pivots;
            for &(server, column) in &servers[place + 1..] {
                let (column, rows) = reduce(column);
                reachable |= rows;
                if rows & !pivots != 0 {
                    later.push((server, column));
                }
            }
            open.retain(|(_, target)| support(&target[..k]) & !reachable == 0);
            if !open.is_empty() {
                self.extend(chosen, pivots, &later, &open)?;
            }
        }
        Ok(())
    }

    fn count_visit(&mut self) -> Result<()> {
        self.visited += 1;
        let too_large = |cause: String| {
            let hint =
                "use fewer servers or objects; for an MDS code, n, k and i work up to 256 servers";
            Err(Error::input(
                format!("the code is too large: {cause}"),
                hint,
            ))
        };

        if self.found.len() > MAX_RECOVERY_SETS {
            return too_large(format!(
                "it has more than {MAX_RECOVERY_SETS} recovery sets"
            ));
        }

        if self.visited > self.most_visits {
            return too_large(format!(
                "finding its recovery sets takes over {MAX_INDEPENDENT_SETS} sets of servers"
            ));
        }
        if self.visited.is_multiple_of(1024) {
            progress::report("Recovery sets found", self.found.len())
        } else {
            Ok(())
        }
    }
}
