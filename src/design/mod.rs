//! Finds the fewest servers, within a [`Family`] of layouts, that serve every point of a demand. A
//! point has a request rate for each object, and every server has capacity 1.
//!
//! Servers that store the same thing are of one *kind*, and a layout is a *count* of servers for
//! each kind. It serves the same points as one server of each kind with those counts as capacities.
//! So the prices that refuse a point give a *cut*: a linear inequality that the counts of every
//! sufficient layout obey.
//!
//! An integer program proposes the least counts that obey the cuts so far, and each refused point
//! gives one more cut. Exact verdicts confirm the layout, and exact bounds confirm that none is
//! smaller.

mod family;
mod program;
mod refutation;
mod search;

#[cfg(test)]
mod tests;

pub use family::Family;

use crate::code::{Matrix, Object, System};
use crate::math::Rational;
use crate::notation::counted;
use crate::service::Verdict;
use crate::{Error, Result};
use std::time::Duration;

pub const MAX_OBJECTS: usize = 6;
/// The most servers that plain replication of a demand may need, and so that any design has.
const MAX_SERVERS: usize = 128;
pub const MAX_POINTS: usize = 32;
/// The time that the search may take for each family. After that, the best layout so far is given
/// with a lower bound.
pub const TIME_LIMIT: Duration = Duration::from_secs(15);
/// The sentence that qualifies every claim to have found the fewest servers.
pub const CAVEAT: &str = "A code outside these three families may need fewer servers.";

/// The smallest layout that was found in one family.
#[derive(Debug)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub struct Design {
    pub family: Family,
    pub matrix: Matrix,
    pub system: System,
    /// No layout of the family with fewer servers serves the demand.
    pub lower_bound: usize,
    /// The highest download cost among the points of the demand, when each is served as cheaply as
    /// possible.
    pub download_cost: Rational,
}

impl Design {
    pub fn is_least(&self) -> bool {
        self.lower_bound == self.matrix.servers()
    }

    /// Returns the storage overhead: the number of servers for each object that is stored.
    pub fn overhead(&self) -> Rational {
        let matrix = &self.matrix;
        let stored = Object::all(matrix.objects()).filter(|&object| matrix.stores(object));
        Rational::ratio(matrix.servers(), stored.count())
    }

    pub fn claim(&self) -> String {
        if self.is_least() {
            "the fewest in this family".into()
        } else {
            format!("the best found; the lower bound is {}", self.lower_bound)
        }
    }

    /// Makes the design of `matrix`, after checking exactly that it serves each point of the
    /// demand.
    fn confirmed(
        family: Family,
        matrix: Matrix,
        lower_bound: usize,
        demand: &[Vec<Rational>],
    ) -> Result<Self> {
        let system = System::from_generator(matrix.clone())?;
        let mut download_cost = Rational::ONE;
        for point in demand {
            let Verdict::Servable(matching) = system.verdict(point)? else {
                return Err(Error::failure(
                    "a layout that was found does not serve the demand",
                    "this is a fault of the program: please report the demand",
                ));
            };
            download_cost = download_cost.max(matching.download_cost().unwrap_or_default());
        }
        Ok(Self {
            family,
            matrix,
            system,
            lower_bound,
            download_cost,
        })
    }
}

/// Returns the best design of each family.
pub fn designs(demand: &[Vec<Rational>], time_limit: Duration) -> Result<Vec<Design>> {
    let copies = copies_needed(demand)?;

    // Taking an object out of every sum loses no recovery set of the others, and can make some
    // smaller. So the search is among the objects that have a demand.
    let wanted = Vec::from_iter((0..copies.len()).filter(|&object| copies[object] > 0));
    let wanted_copies = Vec::from_iter(wanted.iter().map(|&object| copies[object]));
    let restricted =
        |point: &Vec<Rational>| wanted.iter().map(|&object| point[object].clone()).collect();
    let wanted_demand = Vec::from_iter(demand.iter().map(restricted));

    let mut designs = Vec::new();
    for family in Family::ALL {
        let (found, lower_bound) =
            search::fewest(family, &wanted_demand, &wanted_copies, time_limit)?;
        let entry = |object, server: usize| {
            wanted
                .binary_search(&object)
                .map_or(0, |row| found.columns()[server][row])
        };
        let matrix = Matrix::from_fn(found.field().clone(), copies.len(), found.servers(), entry);
        designs.push(Design::confirmed(family, matrix, lower_bound, demand)?);
    }
    Ok(designs)
}

/// Refuses points that are too many, or of unequal length.
pub fn check_points(demand: &[Vec<Rational>], objects: usize) -> Result<()> {
    if demand.len() > MAX_POINTS {
        return Err(Error::input(
            format!("the demand has {} points", demand.len()),
            format!(
                "the limit is {MAX_POINTS}; a point that a mix of others covers can be left out"
            ),
        ));
    }

    for (number, point) in (1..).zip(demand) {
        if point.len() != objects {
            let message = format!(
                "point {number} of the demand has {}, but there are {objects} objects",
                counted(point.len(), "rate")
            );
            return Err(Error::input(
                message,
                "give every point the same length: one rate for each object",
            ));
        }
        System::check_point(point, objects)?;
    }
    Ok(())
}

/// Returns the number of copies of each object that replication needs. No family needs more servers
/// than that.
fn copies_needed(demand: &[Vec<Rational>]) -> Result<Vec<usize>> {
    if demand.iter().flatten().all(Rational::is_zero) {
        return Err(Error::input(
            "there is no demand",
            "give at least one point with a rate above 0, such as --demand 5/2,0",
        ));
    }
    let k = demand[0].len();
    check_points(demand, k)?;
    if !(2..=MAX_OBJECTS).contains(&k) {
        return Err(Error::input(
            format!("the demand is for {}", counted(k, "object")),
            format!("a design is for 2 to {MAX_OBJECTS} objects"),
        ));
    }

    let highest = |object: usize| {
        demand
            .iter()
            .map(|point| point[object].ceiling())
            .max()
            .unwrap_or_default()
    };
    let copies: Vec<Rational> = (0..k).map(highest).collect();
    let total: Rational = copies.iter().sum();
    if total > MAX_SERVERS.into() {
        let message = format!(
            "this demand needs {total} plain copies, and the limit is {} servers",
            MAX_SERVERS
        );
        return Err(Error::input(
            message,
            "lower the rates: each server has capacity 1",
        ));
    }
    Ok(copies
        .iter()
        .filter_map(Rational::to_u64)
        .map(|count| count as usize)
        .collect())
}
