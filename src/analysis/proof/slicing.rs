//! Writes the proof of Theorem 3 of Ly and Soljanin's paper.
//!
//! The servers that have spare capacity after greedy matching form the residual hypergraph H. It is
//! cut into *slices* H₁, H₂, …, each of which takes the same thickness α from m servers. A slice
//! carries the rate α·m/k if m ≥ k, and otherwise nothing.

use super::formulas::{coloured, equation, rate};
use super::{Beat, Line, Proof, Role};
use crate::math::Rational;
use crate::notation::counted;
use crate::service::Slice;
use std::cmp::Ordering;

impl Proof<'_> {
    fn slices(&self) -> &[Slice] {
        self.analysis.answer.argument.slices()
    }

    /// Returns the formula for the thickness of the slice at this index: the least spare capacity
    /// of its servers, minus that of the slice before.
    fn derivation(&self, index: usize) -> String {
        let narrowest = self.slices()[index].narrowest;
        let Some(before) = index.checked_sub(1) else {
            return self.spare(narrowest);
        };
        let before = self.slices()[before].narrowest;
        let i = self.outline.mds.i();

        match self.outline.common_capacity {
            Some(_) if narrowest.0 < i => format!("{} - {}", rate(before.0), rate(narrowest.0)),
            Some(_) => rate(before.0),
            None if before.0 < i => format!("{} - ({})", self.spare(narrowest), self.spare(before)),
            None => format!("{} - {}", self.spare(narrowest), self.spare(before)),
        }
    }

    /// Returns the wordings of the thickness of the slice at this index, longest first.
    pub fn thickness(&self, index: usize) -> [String; 3] {
        let value = self.number(&self.slices()[index].thickness);
        [
            equation([alpha(index), self.derivation(index), value.clone()]),
            equation([alpha(index), value]),
            alpha(index),
        ]
        .map(|latex| format!("${latex}$"))
    }

    /// Returns the wordings of the name of the slice at this index, longest first.
    pub fn slice_name(&self, index: usize) -> [String; 3] {
        let slice = &self.slices()[index];
        let name = hypergraph(index);
        let servers = counted(slice.servers.len(), "server");
        let thickness = self.number(&slice.thickness);
        [
            format!("${name}$: ${thickness}$ on {servers}"),
            format!("${name}$: {servers}"),
            format!("${name}$"),
        ]
    }

    /// Returns the wordings of the number and weight of the edges of the slice at this index,
    /// longest first.
    pub fn slice_edges(&self, index: usize) -> [String; 2] {
        let slice = &self.slices()[index];
        if slice.carries.is_zero() {
            let needs = format!("an edge needs {}", self.k());
            return [format!("{needs} servers"), needs];
        }
        let edges = counted(slice.edge_count(self.k()), "edge");
        let weight = self.number(&self.edge_weight(slice));
        [
            format!("{edges} of weight ${weight}$"),
            format!("{edges} of ${weight}$"),
        ]
    }

    /// Returns the wordings of the rate that the slice at this index carries, longest first.
    pub fn carried_rate(&self, index: usize) -> [String; 3] {
        let slice = &self.slices()[index];
        let [used, carries] = [&slice.used, &slice.carries].map(|amount| self.number(amount));
        if slice.carries.is_zero() {
            return ["carries nothing", "nothing", "0"].map(String::from);
        }
        let fullest = if slice.used == slice.carries {
            let product = self.product(slice, self.number(&slice.thickness));
            format!("carries ${}$", equation([product, carries]))
        } else {
            format!("carries ${used}$ of its ${carries}$")
        };
        [fullest, format!("carries ${used}$"), format!("${used}$")]
    }

    /// Returns α·m/k as LaTeX, with `thickness` written for α.
    fn product(&self, slice: &Slice, thickness: String) -> String {
        format!(r"{thickness} \cdot {}/{}", slice.servers.len(), self.k())
    }

    fn edge_weight(&self, slice: &Slice) -> Rational {
        &slice.used / Rational::from(slice.edge_count(self.k()))
    }

    pub(super) fn residual_sentence(&self) -> String {
        let spare = &self.remainder.spare;
        let narrowest = &spare[self.slices()[0].narrowest.0];
        let plan = if spare.iter().any(|other| other > narrowest) {
            "Their room is uneven, so we cut $H$ into slices in which it is even."
        } else {
            "They all have the same room, so $H$ is one even slice."
        };
        format!(
            "The servers with spare capacity, or room, are the vertices of $H$, and any {} of them can decode, so they are an edge. {plan}",
            self.k()
        )
    }

    pub(super) fn peel_sentence(&self, index: usize) -> String {
        let slice = &self.slices()[index];
        let derived = equation([
            alpha(index),
            self.derivation(index),
            self.number(&slice.thickness),
        ]);
        let thickness = coloured(index, &derived);
        let name = coloured(index, &hypergraph(index));
        let left = if index == 0 { "" } else { " left" };
        let least = &self.remainder.spare[slice.narrowest.0];

        let is_even = slice
            .servers
            .iter()
            .all(|server| self.remainder.spare[server.0] == *least);
        let reason = if is_even {
            format!("Each server with room{left} has ${thickness}$.")
        } else {
            let server = slice.narrowest.number();
            format!("Server {server} has the least room{left}, ${thickness}$.")
        };
        let count = format!("$m_{{{}}} = {}$", index + 1, slice.servers.len());
        let servers = if slice.servers.len() == 1 {
            "server that has"
        } else {
            "servers that have"
        };
        format!("{reason} The slice ${name}$ takes that much from the {count} {servers} it.")
    }

    pub(super) fn carry_sentence(&self, index: usize) -> String {
        let slice = &self.slices()[index];
        let (m, k) = (slice.servers.len(), self.k());
        let name = coloured(index, &hypergraph(index));
        if m < k {
            return format!(
                "The slice ${name}$ has only {}, and an edge needs $k = {k}$. So it carries nothing, however thick it is.",
                counted(m, "server")
            );
        }

        let carries = coloured(
            index,
            &equation([
                self.product(slice, alpha(index)),
                self.number(&slice.carries),
            ]),
        );
        let reason = if m == k {
            format!(
                "The {k} servers of ${name}$ are a single edge, which can have weight ${}$.",
                alpha(index)
            )
        } else {
            format!(
                "An edge of {k} neighbours goes round the ring, and gets the weight ${}/{k}$ in each of its {m} places. Each vertex is full after {k} visits.",
                alpha(index)
            )
        };
        if slice.used == slice.carries {
            format!("{reason} So ${name}$ carries ${carries}$.")
        } else {
            let used = self.number(&slice.used);
            format!(
                "{reason} So ${name}$ could carry ${carries}$, but only ${used}$ is needed, so less weight will do, and the pale part stays free."
            )
        }
    }

    pub(super) fn sum_sentence(&self) -> String {
        let most = self.remainder.spare.iter().sum::<Rational>() / Rational::from(self.k());
        let outcome = match most.cmp(&self.remainder.demand) {
            Ordering::Less => "less than",
            Ordering::Equal => "exactly",
            Ordering::Greater => "more than",
        };
        format!(
            r"Since $n - i \ge k$, no slice is too narrow. With $i_A = |\mathcal{{A}}|$, the slices can carry all of the room, divided by $k$. Here that is {outcome} $D$."
        )
    }

    pub(super) fn slicing_lines(&self, terms: usize) -> Vec<Line> {
        let mut lines = Vec::new();
        let useful = self
            .slices()
            .iter()
            .filter(|slice| slice.used.is_positive());
        let amounts: Vec<&Rational> = useful.take(terms).map(|slice| &slice.used).collect();

        if !amounts.is_empty() {
            let total: Rational = amounts.iter().copied().sum();
            let mut sum = self.sum_with_total(&amounts);
            if total == self.remainder.demand {
                sum += &format!(" = {}", self.leftover_formula());
            } else if terms >= self.slices().len() {
                sum += " < D";
            }
            let text = format!("The slices carry ${sum}$");
            lines.push(Line::new(Beat::Carry(0), Role::Sum, text));
        }
        if self.outline.is_slicing_theorem {
            lines.push(Line::new(Beat::Sum, Role::Deduction, self.summation()));
        }
        lines
    }

    /// The paper's formula for what all of the slices can carry.
    fn summation(&self) -> String {
        let spare: Rational = self.remainder.spare.iter().sum();
        let servers = match self.capacity('j').as_str() {
            "1" => "n - i_A".into(),
            capacity => format!("(n - i_A){capacity}"),
        };
        let sum = equation([
            r"\sum_\ell \alpha_\ell m_\ell / k".into(),
            format!(r"({servers} - \sum_{{j \in \mathcal{{B}}}} \lambda_j) / k"),
            self.number(&(spare / Rational::from(self.k()))),
        ]);
        format!("All slices of $H$ can carry ${sum}$.")
    }
}

fn alpha(index: usize) -> String {
    format!(r"\alpha_{{{}}}", index + 1)
}

fn hypergraph(index: usize) -> String {
    format!("H_{{{}}}", index + 1)
}
