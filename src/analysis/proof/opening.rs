//! How both proofs start: greedy matching, and the sets 𝒜, ℬ and 𝒞.

use super::formulas::{equation, set_of};
use super::{Beat, Line, Proof, Role};

impl Proof<'_> {
    /// The sets 𝒜, ℬ and 𝒞, each with a few words that explain it.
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

    pub(super) fn problem_sentence(&self) -> String {
        let k = self.k();
        let own = match self.outline.mds.i() {
            0 => "No server holds an object uncoded".into(),
            1 => "Server 1 holds object 1 uncoded".into(),
            i => format!("Servers 1 to {i} hold objects 1 to {i} uncoded"),
        };
        format!(
            r"Object $j$ is requested at the rate $\lambda_j$, and each bar is the capacity of a server. {own}. Any $k = {k}$ servers together can decode any object."
        )
    }

    pub(super) fn greedy_sentence(&self) -> String {
        "Greedy matching comes first (Theorem 2): each object sends as much as fits to its own server."
            .into()
    }

    pub(super) fn sort_sentence(&self) -> String {
        let capacity = self.capacity('j');
        let sets = match self.outline.mds.i() {
            0 => {
                r"Greedy matching has no server to use, so every object is in $\mathcal{C}$.".into()
            }
            _ => format!(
                r"An object of $\mathcal{{A}}$ has $\lambda_j \ge {capacity}$ and fills its own server. One of $\mathcal{{B}}$ leaves ${capacity} - \lambda_j$ there."
            ),
        };
        if self.rest.demand.is_zero() {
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

    pub(super) fn remainder_line(&self) -> Line {
        let demand = &self.rest.demand;
        let text = if demand.is_zero() {
            "Greedy matching (grey) serves all of the demand.".into()
        } else {
            let grey = if self.rest.first_step > 0 {
                " (grey)"
            } else {
                ""
            };
            let left = equation(["D".into(), self.leftover(), self.number(demand)]);
            format!("Greedy matching{grey} leaves ${left}$ to serve.")
        };
        Line::new(Beat::Sort, Role::Premise, text)
    }
}
