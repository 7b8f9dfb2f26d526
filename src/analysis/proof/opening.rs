//! Writes the opening that the proofs by slicing and by tiling share. It states the problem, sends
//! each object to its own server (greedy matching), and gives the demand D that is left.
//!
//! The objects then fall into three sets: those of 𝒜 fill their own server, those of ℬ do not, and
//! those of 𝒞 have none. The theorem numbers are those of Ly and Soljanin's paper.

use super::formulas::{equation, set_of};
use super::{Beat, Line, Proof, Role};
use crate::math::Rational;
use crate::service::Method;

impl Proof<'_> {
    /// Returns the sets 𝒜, ℬ and 𝒞 as equations, each with a few words that explain it.
    pub fn sets(&self) -> [(String, &'static str); 3] {
        let outline = self.outline;
        [
            ('A', &outline.saturated, "own server is full"),
            ('B', &outline.unsaturated, "own server has room"),
            ('C', &outline.coded, "no own server"),
        ]
        .map(|(name, objects, meaning)| {
            let set = format!(r"$\mathcal{{{name}}} = {}$", set_of(objects));
            (set, meaning)
        })
    }

    /// Returns the lines that state the problem. They belong to no beat: the blackboard shows them
    /// from the start, until the sets 𝒜, ℬ and 𝒞 are introduced.
    pub fn problem(&self) -> Vec<Line> {
        let mds = self.outline.mds;
        let capacity = match &self.outline.common_capacity {
            Some(capacity) if *capacity == Rational::ONE => "1".into(),
            Some(capacity) => equation([r"\mu".into(), self.number(capacity)]),
            None => r"\mu_j".into(),
        };
        let stored = format!(
            "$k = {}$ objects lie on $n = {}$ servers of capacity ${capacity}$. Of the servers, $i = {}$ hold one object each, and the parities hold mixtures.",
            mds.k(),
            mds.n(),
            mds.i()
        );
        let read = "A request reads its object's own server, or any $k$ servers at once. Such a recovery set is an edge. Its weight is the rate sent to it, which loads each of its servers.";
        let claim = match self.analysis.answer.method {
            _ if self.outline.common_capacity.is_none() => r"Can $\lambda$ be served?",
            Method::Slicing => {
                r"Theorem 3: with at least $k$ parities, the capacity bound is attained. So $\lambda$ is served if the loads on all servers add up to no more than their capacities."
            }
            _ if mds.n() + 1 == mds.k() + mds.i() => {
                r"Theorem 6: with $k - 1$ parities, $\lambda$ is served if its total load fits (node capacity), and the first $i$ servers could take its total rate (vertex cover)."
            }
            _ => r"Can $\lambda$ be served?",
        };
        [
            (Role::Premise, stored.as_str()),
            (Role::Deduction, read),
            (Role::Conclusion, claim),
        ]
        .map(|(role, text)| Line {
            appears_at: None,
            role,
            text: text.into(),
        })
        .into()
    }

    pub(super) fn problem_sentence(&self) -> String {
        r"Object $j$ is requested at the rate $\lambda_j$, and each bar is the capacity of a server. The region holds every $\lambda$ that can be served.".into()
    }

    pub(super) fn greedy_sentence(&self) -> String {
        "Each object sends as much as fits to its own server. By Theorem 2, it never hurts to do this first."
            .into()
    }

    pub(super) fn sort_sentence(&self) -> String {
        let capacity = self.capacity('j');
        let sets = match self.outline.mds.i() {
            0 => {
                r"Greedy matching has no server to use, so every object is in $\mathcal{C}$.".into()
            }
            _ => format!(
                r"An object of $\mathcal{{A}}$ has $\lambda_j \ge {capacity}$ and fills its own server. An object of $\mathcal{{B}}$ leaves ${capacity} - \lambda_j$ there."
            ),
        };
        if self.remainder.demand.is_zero() {
            return format!("{sets} No demand is left.");
        }
        let owners = match (&self.outline.saturated[..], &self.outline.coded[..]) {
            (_, []) => r"$\mathcal{A}$",
            ([], _) => r"$\mathcal{C}$",
            _ => r"$\mathcal{A}$ and $\mathcal{C}$",
        };
        format!(
            "{sets} The demand $D$ that is left belongs to {owners}, and each of its requests needs $k = {}$ servers at once.",
            self.k()
        )
    }

    /// Returns the line that gives the demand D that is left after greedy matching.
    pub(super) fn remainder_line(&self) -> Line {
        let demand = &self.remainder.demand;
        let text = if demand.is_zero() {
            "Greedy matching (grey) serves all of the demand.".into()
        } else {
            // The bars have no grey part if greedy matching had nothing to serve, and so took no
            // step.
            let grey = if self.remainder.first_step > 0 {
                " (grey)"
            } else {
                ""
            };
            let left = equation(["D".into(), self.leftover_formula(), self.number(demand)]);
            format!("Greedy matching{grey} leaves ${left}$ to serve.")
        };
        Line::new(Beat::Sort, Role::Premise, text)
    }
}
