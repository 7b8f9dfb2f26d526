//! Writes the conclusion that the proofs by slicing and by tiling share. A proof ends on a
//! [`Constraint`] of the whole region that is tight or violated, or else on the capacity that is
//! left over.

use super::formulas::{equation, set_of, set_of_servers};
use super::{Beat, Line, Proof, Role};
use crate::analysis::constraints::Constraint;
use crate::code::{Object, Server};
use crate::math::{Halfspace, Rational};
use crate::notation::join;
use crate::region::inequality_text;
use std::cmp::Ordering;

/// The most characters in the left side of an unnamed inequality that is still written out.
const MAX_LEFT_SIDE_LENGTH: usize = 70;

impl<'a> Proof<'a> {
    /// Whether λ is servable although this method leaves some of it unserved.
    fn falls_short(&self) -> bool {
        let answer = &self.analysis.answer;
        answer.is_servable() && !answer.plan.is_complete()
    }

    /// Returns the inequality that the proof shows to be tight or violated, if there is one.
    pub fn decisive_inequality(&self) -> Option<&'a Halfspace> {
        let ending = &self.outline.ending;
        (!self.falls_short() && ending.comparison().is_ge()).then_some(&ending.inequality)
    }

    /// Whether the proof ends by using the systematic servers as a vertex cover.
    pub fn ends_on_cover(&self) -> bool {
        self.decisive_inequality().is_some()
            && self.outline.ending.constraint == Some(Constraint::VertexCover)
    }

    /// Whether the ending's inequality is known to be a facet of the whole region.
    fn ends_on_facet(&self) -> bool {
        let ending = &self.outline.ending;
        let geometry = &self.analysis.geometry;
        if geometry.section.is_whole() {
            let mut facets = geometry.current.region.facets().iter();
            return facets.any(|facet| facet.readable().halfspace == ending.inequality);
        }

        // Only a section of the region was computed, so the answer follows the cases of
        // `FacetClass::all`.
        let mds = self.outline.mds;
        let parities = mds.n() - mds.i();
        self.outline
            .common_capacity
            .as_ref()
            .is_some_and(Rational::is_positive)
            && match &ending.constraint {
                Some(Constraint::VertexCover) => parities + 1 == mds.k(),
                Some(Constraint::NodeCapacity(saturated)) => {
                    (mds.i() < mds.k() || !saturated.is_empty())
                        && (parities >= mds.k() || saturated.len() + mds.k() < mds.n())
                }
                None => false,
            }
    }

    fn constraint_in_words(&self) -> String {
        let kind = if self.ends_on_facet() {
            "facet"
        } else {
            "constraint"
        };
        match &self.outline.ending.constraint {
            Some(Constraint::NodeCapacity(_)) => format!("the node capacity {kind}"),
            Some(Constraint::VertexCover) => format!("the vertex cover {kind}"),
            None => format!("a {kind} of the region"),
        }
    }

    /// Returns the left side of the ending's inequality, or `None` if it is too long to read.
    fn left_side(&self) -> Option<String> {
        let ending = &self.outline.ending;
        let objects = Vec::from_iter(Object::all(self.k()));
        let text = inequality_text(&ending.inequality, &objects);
        let (left, _) = text.split_once(" ≤ ")?;
        let is_short = left.chars().count() <= MAX_LEFT_SIDE_LENGTH;

        match &ending.constraint {
            _ if self.k() <= 4 => Some(left.into()),
            Some(Constraint::VertexCover) => Some(r"\sum_j \lambda_j".into()),
            Some(_) if ending.inequality.normal.iter().all(|a| *a == Rational::ONE) => {
                Some(r"\sum_j \lambda_j".into())
            }
            Some(_) => Some(format!(
                "{} + {}",
                self.times_k(&self.rates_with_coded_edges()),
                self.unsaturated_rates()
            )),
            None => is_short.then(|| left.into()),
        }
    }

    fn times_k(&self, sum: &str) -> String {
        if sum.contains(" + ") || sum.contains(" - ") {
            format!("{}({sum})", self.k())
        } else {
            format!("{}{sum}", self.k())
        }
    }

    /// Returns the constraint's name, followed by its inequality. A violated inequality also shows
    /// the value of its left side at λ.
    fn stated_constraint(&self) -> String {
        let ending = &self.outline.ending;
        let name = self.constraint_in_words();
        let bound = self.number(&ending.inequality.bound);
        let Some(left) = self.left_side() else {
            return name;
        };
        if ending.comparison().is_gt() {
            let value = equation([left, self.number(&ending.value)]);
            format!("{name}: ${value} > {bound}$")
        } else {
            format!(r"{name} ${left} \le {bound}$")
        }
    }

    /// Compares the total load of greedy matching and of the edges of size k with the total
    /// capacity. Returns the comparison as LaTeX, and the capacity that is left over.
    fn load_against_capacity(&self) -> (String, Rational) {
        let outline = self.outline;
        let greedy = self.saturated_capacity();
        let terms = [
            greedy.is_positive().then(|| self.number(&greedy)),
            (!outline.unsaturated.is_empty()).then(|| self.unsaturated_rates()),
            (self.remainder.demand.is_positive()).then(|| self.times_k(&self.leftover_formula())),
        ];
        let total: Rational = self.analysis.facts.system.capacities().iter().sum();
        let spare = self.remainder.spare.iter().sum::<Rational>()
            - &self.remainder.demand * Rational::from(self.k());

        let terms = join(terms.into_iter().flatten(), " + ");
        let load = equation([terms, self.number(&(&total - &spare))]);
        let comparison = match spare.cmp(&Rational::ZERO) {
            Ordering::Equal => load,
            Ordering::Greater => format!("{load} < {}", self.number(&total)),
            Ordering::Less => format!("{load} > {}", self.number(&total)),
        };
        (comparison, spare)
    }

    /// Returns the set of the systematic servers as LaTeX.
    fn cover(&self) -> String {
        set_of_servers(Server::all(self.outline.mds.i()).collect())
    }

    fn unserved(&self) -> String {
        self.number(&self.analysis.answer.plan.unserved.iter().sum())
    }

    /// Returns the hypothesis of Theorem 3 that fails, which explains why slicing falls short.
    fn missing_premise(&self) -> &'static str {
        match self.outline.common_capacity {
            Some(_) => "Theorem 3 needs at least $k$ parities, but here $n - i < k$.",
            None => "Theorem 3 needs equal capacities.",
        }
    }

    /// Returns a clause that says that the parities' spare capacity is useless once the vertex
    /// cover is full.
    fn useless_spare_clause(&self) -> String {
        let answer = &self.analysis.answer;
        let capacities = self.analysis.facts.system.capacities();
        let mut spares = (self.outline.mds.i()..capacities.len())
            .map(|server| &capacities[server] - &answer.loads[server]);
        match spares.next() {
            Some(first) if spares.any(|other| other != first) => {
                ", so the room on the parities is of no use".into()
            }
            Some(first) if first.is_positive() => {
                format!(
                    ", so the last ${}$ of each parity is of no use",
                    self.number(&first)
                )
            }
            _ => String::new(),
        }
    }

    pub(super) fn conclusion_lines(&self) -> Vec<Line> {
        let ending = &self.outline.ending;
        let constraint = self.stated_constraint();
        let (load, spare) = self.load_against_capacity();

        let (reason, conclusion) = match (ending.comparison(), &ending.constraint) {
            _ if self.falls_short() => (
                format!(
                    "Slicing falls short by ${}$. {}",
                    self.unserved(),
                    self.missing_premise()
                ),
                r"Successive tiling does serve this $\lambda$.".into(),
            ),
            (Ordering::Less, _) => (
                format!(
                    "The total load is ${load}$, so ${}$ is to spare.",
                    self.number(&spare)
                ),
                r"No constraint is tight: $\lambda$ lies inside the region.".into(),
            ),
            (Ordering::Equal, Some(Constraint::NodeCapacity(_))) => (
                format!("Every server is now full: ${load}$."),
                format!("That is {constraint}."),
            ),
            (Ordering::Equal, Some(Constraint::VertexCover)) => (
                format!(
                    "Every edge meets the servers ${}$, which are now full.",
                    self.cover()
                ),
                format!("That is {constraint}."),
            ),
            (Ordering::Equal, None) => (
                format!(
                    r"The total load is only ${load}$, yet no larger multiple of $\lambda$ fits."
                ),
                format!(r"So $\lambda$ lies on {constraint}."),
            ),
            (Ordering::Greater, name) => (
                match name {
                    Some(Constraint::NodeCapacity(_)) => {
                        format!("The total load would pass the capacity: ${load}$.")
                    }
                    Some(Constraint::VertexCover) => format!(
                        "Every edge meets the servers ${}$, and they cannot take that much.",
                        self.cover()
                    ),
                    None => "The room that is left lies on fewer than $k$ servers.".into(),
                },
                format!(r"So $\lambda$ breaks {constraint}."),
            ),
        };
        vec![
            Line::new(Beat::Conclusion, Role::Deduction, reason),
            Line::new(Beat::Conclusion, Role::Conclusion, conclusion),
        ]
    }

    /// Returns the last sentence of the proof. It stands on its own, since a small picture has no
    /// blackboard.
    pub(super) fn conclusion_sentence(&self) -> String {
        let ending = &self.outline.ending;
        let constraint = self.stated_constraint();
        match (ending.comparison(), &ending.constraint) {
            _ if self.falls_short() => format!(
                r"Slicing falls short by ${}$, yet tiling serves this $\lambda$. Tiling does not cut the room evenly: it lets the servers with little room take turns beside those with much.",
                self.unserved()
            ),
            (Ordering::Less, _) => format!(
                r"All of $\lambda$ is served, and ${}$ of the total capacity is to spare. A larger multiple of $\lambda$ would fit too, so it lies inside the region.",
                self.number(&self.load_against_capacity().1)
            ),
            (Ordering::Equal, Some(Constraint::NodeCapacity(saturated))) => format!(
                r"All of $\lambda$ is served, and every server is full. No matching has less load than a greedy one, so $\lambda$ lies on {constraint}, the one for $\mathcal{{A}} = {}$.",
                set_of(saturated)
            ),
            (Ordering::Equal, Some(Constraint::VertexCover)) => format!(
                r"All of $\lambda$ is served. Every edge meets a full server of the vertex cover ${}${}. So $\lambda$ lies on {constraint}.",
                self.cover(),
                self.useless_spare_clause()
            ),
            (Ordering::Equal, None) => {
                format!(
                    r"All of $\lambda$ is served, but no larger multiple of it can be: it lies on {constraint}."
                )
            }
            (Ordering::Greater, _) => format!(
                r"This leaves ${}$ unserved. No method can serve $\lambda$, since it breaks {constraint}.",
                self.unserved()
            ),
        }
    }
}
