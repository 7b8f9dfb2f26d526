//! The families of layouts, and the kinds of server that each may use. Servers of one *kind* store
//! the same thing, and a layout of k objects is a count for each kind.

use super::MAX_SERVERS;
use super::program::Cut;
use crate::Result;
use crate::code::{Matrix, Mds, Object, ObjectSet, System};
use crate::math::{Element, Field, Rational, dot};
use crate::reading::read_name;
use std::iter::repeat_n;
use std::ops::RangeInclusive;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub enum Family {
    /// Each server holds a copy of one object.
    Replication,
    /// Each server holds a copy of one object, or a parity of an MDS code.
    Mixed,
    /// Each server holds a sum of objects over GF(2).
    Binary,
}

impl Family {
    pub const ALL: [Self; 3] = [Self::Replication, Self::Mixed, Self::Binary];

    /// Returns the family's name in the JSON output.
    pub fn name(self) -> &'static str {
        match self {
            Self::Replication => "replication",
            Self::Mixed => "mixed",
            Self::Binary => "binary",
        }
    }

    pub fn title(self) -> &'static str {
        match self {
            Self::Replication => "Copies",
            Self::Mixed => "Copies and parities",
            Self::Binary => "Binary sums",
        }
    }
}

/// The kinds of server whose counts one integer program chooses. The first k kinds hold the objects
/// uncoded.
pub enum Kinds {
    /// The objects and one more kind, the MDS parities, whose number lies in `counts`. No two
    /// parities are equal.
    Parities {
        k: usize,
        counts: RangeInclusive<usize>,
    },
    /// One kind for each nonzero sum of objects over GF(2), as the columns of a matrix and as its
    /// system.
    Sums(Matrix, System),
}

impl Kinds {
    /// Returns the sets of kinds that together cover the family, apart from plain replication.
    pub fn of(family: Family, k: usize) -> Result<Vec<Self>> {
        Ok(match family {
            Family::Replication => Vec::new(),
            // A sum of one object is a copy.
            _ if k == 1 => Vec::new(),
            // The parities are alike, so the solver's proof of an unserved demand gives them all one
            // price. With k or more of them, that proof stays valid as more are added, so one
            // program covers all those numbers. Each smaller number has a program of its own.
            Family::Mixed => {
                let few = (1..k).map(|count| count..=count);
                few.chain([k..=MAX_SERVERS])
                    .map(|counts| Self::Parities { k, counts })
                    .collect()
            }
            Family::Binary => {
                let mut sums: Vec<ObjectSet> = ObjectSet::all_subsets(k).skip(1).collect();
                sums.sort_by_key(ObjectSet::len);
                let matrix = Matrix::from_fn(Field::new(2)?, k, sums.len(), |row, column| {
                    sums[column].contains(Object(row)).into()
                });
                vec![Self::Sums(matrix.clone(), System::from_generator(matrix)?)]
            }
        })
    }

    /// Returns the counts that each kind may have.
    pub fn ranges(&self) -> Vec<RangeInclusive<usize>> {
        let any = 0..=MAX_SERVERS;
        match self {
            Self::Parities { k, counts } => repeat_n(any, *k).chain([counts.clone()]).collect(),
            Self::Sums(matrix, _) => vec![any; matrix.servers()],
        }
    }

    /// Returns a violated cut for each point of the demand that these counts do not serve.
    pub fn refusals(&self, counts: &[usize], demand: &[Vec<Rational>]) -> Result<Vec<Cut>> {
        let mut capacities: Vec<Rational> = counts.iter().map(|&count| count.into()).collect();
        let system = match self {
            Self::Parities { k, .. } => {
                capacities.truncate(*k);
                capacities.resize(k + counts[*k], Rational::ONE);
                // All k objects are systematic, and their servers stand for all of their copies.
                System::new(Mds::new(capacities.len(), *k, *k)?)
            }
            Self::Sums(_, system) => system.clone(),
        };
        let system = system.with_capacities(capacities)?;
        let solver = system.solver();

        let mut cuts = Vec::new();
        for point in demand {
            if let Some(cover) = solver.refusal(point)? {
                // The prices hold for every point, so the dearest point gives the strongest cut.
                let worth = demand.iter().map(|point| dot(&cover.objects, point)).max();
                let cut = Cut::new(&cover.servers[..counts.len()], &worth.unwrap_or_default());
                if !cuts.contains(&cut) {
                    cuts.push(cut);
                }
            }
        }
        Ok(cuts)
    }

    /// Returns each pair of a kind and a kind with fewer terms, which might take its place.
    pub fn simplifications(&self) -> Vec<(usize, usize)> {
        let Self::Sums(matrix, _) = self else {
            return Vec::new();
        };
        let terms = |kind: usize| matrix.columns()[kind].iter().sum::<Element>();
        let pairs = (0..matrix.servers())
            .rev()
            .flat_map(|heavy| (0..heavy).map(move |light| (heavy, light)));
        pairs
            .filter(|&(heavy, light)| terms(light) < terms(heavy))
            .collect()
    }

    /// Returns the generator matrix that has `counts` servers of each kind.
    pub fn layout(&self, counts: &[usize]) -> Result<Matrix> {
        match self {
            Self::Parities { k, .. } => {
                let code = read_name(&format!("mixed:{k},1,{}", counts[*k]), None)?.matrix;
                Ok(repeated(
                    &code,
                    &[&counts[..*k], &vec![1; counts[*k]]].concat(),
                ))
            }
            Self::Sums(matrix, _) => Ok(repeated(matrix, counts)),
        }
    }
}

pub fn plain_copies(counts: &[usize]) -> Result<Matrix> {
    let k = counts.len();
    Ok(repeated(
        &Matrix::from_fn(Field::new(2)?, k, k, |row, column| (row == column).into()),
        counts,
    ))
}

fn repeated(matrix: &Matrix, counts: &[usize]) -> Matrix {
    let columns = matrix.columns().iter().zip(counts);
    let held = columns.flat_map(|(column, &count)| repeat_n(vec![column.clone()], count));
    Matrix::from_servers(matrix.field().clone(), held.collect())
}
