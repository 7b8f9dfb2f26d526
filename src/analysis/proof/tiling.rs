//! Writes the proof of the tiling lemma of Ly and Soljanin's paper, and of the wrap-around rule
//! that extends it to every other point.
//!
//! Greedy matching leaves the demand D. Each server's spare capacity, cut to at most D, is a
//! *strip*, and the strips are laid end to end into a *board* of k rows of length D. A column of
//! the board then holds k different servers. That recovery set is a *tile*, and the column's width
//! is its rate. The sets ℬ and 𝒜 are those of [`Outline`](super::Outline).

use super::formulas::{coloured, equation, set_of_servers};
use super::{Beat, Line, Proof, Role};
use crate::analysis::constraints::Constraint;
use crate::code::Theorem;
use crate::math::Rational;
use crate::service::{Argument, Board, Tile};

impl Proof<'_> {
    fn tiles(&self) -> &[Tile] {
        self.analysis.answer.argument.tiles()
    }

    /// Returns the board with rows of length D, and the board with shorter rows if the first has a
    /// gap.
    fn boards(&self) -> Option<(&Board, Option<&Board>)> {
        match &self.analysis.answer.argument {
            Argument::Tiling { board, shorter, .. } => Some((board, shorter.as_ref())),
            _ => None,
        }
    }

    /// Returns the wordings of a tile's rate, from the longest to the shortest.
    pub fn tile_rate(&self, index: usize) -> [String; 2] {
        [
            self.derived_rate(index),
            self.number(&self.tiles()[index].rate),
        ]
        .map(|latex| format!("${latex}$"))
    }

    /// Returns a tile's rate as LaTeX. In the tiling lemma the rate is derived from the spare
    /// capacity of the tile's first server, which is its only server in ℬ.
    fn derived_rate(&self, index: usize) -> String {
        let tile = &self.tiles()[index];
        let rate = self.number(&tile.rate);
        match tile.servers.iter().next() {
            Some(server) if self.outline.is_tiling_lemma => equation([self.spare(server), rate]),
            _ => rate,
        }
    }

    /// Returns the wordings of the length of a board's rows, from the longest to the shortest.
    pub fn row_length(&self, board: &Board) -> [String; 2] {
        let length = self.number(&board.length);
        if board.length == self.remainder.demand {
            let length = equation(["D".into(), length]);
            [
                format!("{} rows of length ${length}$", board.rows),
                format!("${length}$"),
            ]
        } else {
            [
                format!("the longest full rows: ${length}$"),
                format!("only ${length}$"),
            ]
        }
    }

    pub(super) fn parities_sentence(&self) -> String {
        format!(
            r"The parities are still unused, but they number only $k - 1 = {}$, and an edge needs $k = {}$ servers. Every edge must also take a server of $\mathcal{{B}}$.",
            self.k() - 1,
            self.k()
        )
    }

    pub(super) fn lay_sentence(&self) -> String {
        let k = self.k();
        let Some((board, _)) = self.boards() else {
            return String::new();
        };
        if self.outline.is_tiling_lemma {
            return format!(
                r"To see the tiles, we cut each server's room to at most $D$, and lay it as a strip into $k = {k}$ rows of length $D$. Each parity has enough for a row, as we will check. The servers of $\mathcal{{B}}$ share one, and fill it exactly."
            );
        }

        let outcome = if board.gap().is_positive() {
            "They run out before the last row ends."
        } else if board.strips.iter().any(|strip| strip.wrapped.is_positive()) {
            "A strip that passes the end of a row wraps into the row above, and never lies above itself."
        } else {
            "So every vertical line meets $k$ different servers."
        };
        format!(
            "Each server's room becomes a strip, cut to $D$, since a request uses a server only once. The strips are laid end to end into $k = {k}$ rows of length $D$. {outcome}"
        )
    }

    pub(super) fn shorten_sentence(&self) -> String {
        let shorter = self.boards().and_then(|(_, shorter)| shorter);
        let length = shorter.map(|board| self.number(&board.length));
        format!(
            "The strips can fill shorter rows, of length ${}$ at most. That much of $D$ can be served.",
            length.unwrap_or_default()
        )
    }

    pub(super) fn tile_sentence(&self, step: usize) -> String {
        let index = self.tiles().partition_point(|tile| tile.steps.end <= step);
        let tile = &self.tiles()[index];
        let edge = &self.analysis.answer.plan.steps[step].assignments[0];
        let serves = format!(
            "serves ${}$ of object {}",
            self.number(&edge.rate),
            edge.set.object.number()
        );
        let servers = coloured(index, &set_of_servers(tile.servers));
        let rate = coloured(index, &self.derived_rate(index));

        if step > tile.steps.start {
            return format!("The same tile ${servers}$ also {serves}.");
        }
        let origin = match tile.servers.iter().next() {
            Some(server) if self.outline.is_tiling_lemma => {
                format!(
                    "Server {} joins the parities as the tile ${servers}$",
                    server.number()
                )
            }
            _ => format!("A column of the board is the tile ${servers}$"),
        };
        if tile.steps.len() > 1 {
            return format!(
                "{origin}, which is a recovery set. It has the rate ${rate}$ in all, and first {serves}."
            );
        }
        format!(
            "{origin}, which is a recovery set. It takes ${rate}$ from each of its servers, and {serves}."
        )
    }

    pub(super) fn fit_sentence(&self) -> String {
        format!(
            r"Each parity is in every tile, so it carries $D$. The lemma assumes node capacity: the load $kD$ is at most all the room, $(k - 1){} + D$. That gives $D \le {}$, so the tiles fit.",
            self.capacity('j').trim_start_matches('1'),
            self.capacity('j')
        )
    }

    /// Returns the blackboard's lines for tiling, with the first `terms` tiles in the running sum.
    pub(super) fn tiling_lines(&self, terms: usize) -> Vec<Line> {
        let Some((board, _)) = self.boards() else {
            return Vec::new();
        };
        let lay = Beat::Lay(board.strips.len());
        let mut lines = if self.outline.is_tiling_lemma {
            self.lemma_premises(lay)
        } else {
            vec![
                Line::new(lay, Role::Remark, self.case_in_the_paper()),
                Line::new(lay, Role::Deduction, self.filling(board)),
            ]
        };

        let amounts: Vec<&Rational> = self
            .tiles()
            .iter()
            .take(terms)
            .map(|tile| &tile.rate)
            .collect();
        if !amounts.is_empty() {
            let mut sum = self.sum_with_total(&amounts);
            if terms >= self.tiles().len() && board.gap().is_zero() {
                sum += &format!(" = {}", self.leftover_formula());
            } else if terms >= self.tiles().len() {
                sum += " < D";
            }
            let first = Beat::Tile(self.remainder.first_step);
            lines.push(Line::new(
                first,
                Role::Sum,
                format!("The tiles carry ${sum}$"),
            ));
        }

        if self.outline.is_tiling_lemma {
            let total = equation([self.total_spare(), self.number(&self.remainder.demand)]);
            let text = format!(
                r"They fit on the parities: ${total} \le {}$.",
                self.capacity('j')
            );
            lines.push(Line::new(Beat::Fit, Role::Deduction, text));
        }
        lines
    }

    /// Returns the formula for the total spare capacity of the servers of ℬ.
    fn total_spare(&self) -> String {
        format!(
            r"\sum_{{j \in \mathcal{{B}}}} ({} - \lambda_j)",
            self.capacity('j')
        )
    }

    fn lemma_premises(&self, lay: Beat) -> Vec<Line> {
        let parities = format!(
            r"The $k - 1 = {}$ unused {} too few for an edge, so each server of $\mathcal{{B}}$ joins in turn, as one tile.",
            self.k() - 1,
            if self.k() == 2 {
                "parity is"
            } else {
                "parities are"
            }
        );
        let spare = format!(
            r"As the total rate is $\sum_j \lambda_j = i{}$, the room in $\mathcal{{B}}$ is ${} = D$.",
            self.capacity('j').trim_start_matches('1'),
            self.total_spare()
        );
        vec![
            Line::new(
                Beat::Parities,
                Role::Remark,
                "The tiling lemma applies (Theorem 6, case 1): $n = k + i - 1$, node capacity holds, and the vertex cover is tight.",
            ),
            Line::new(Beat::Parities, Role::Premise, parities),
            Line::new(lay, Role::Deduction, spare),
        ]
    }

    /// Returns the sentence that says whether the strips fill the rows, which decides whether λ can
    /// be served.
    fn filling(&self, board: &Board) -> String {
        let demand = &self.remainder.demand;
        let strips: Rational = self
            .remainder
            .spare
            .iter()
            .map(|spare| spare.min(demand))
            .sum();
        let rows = demand * Rational::from(board.rows);
        let need = equation([format!("{}D", board.rows), self.number(&rows)]);
        let have = self.number(&strips);
        if strips < rows {
            format!("The strips, cut to $D$, give only ${have}$, but the rows need ${need}$.")
        } else {
            format!("The strips, cut to $D$, give ${have}$, and the rows need ${need}$.")
        }
    }

    /// Returns the remark that the wrap-around rule is not in the paper, and says how the paper
    /// treats this λ.
    fn case_in_the_paper(&self) -> String {
        let outline = self.outline;
        let mds = outline.mds;
        let is_at_node_capacity = outline.ending.comparison().is_eq()
            && matches!(outline.ending.constraint, Some(Constraint::NodeCapacity(_)));

        let case = match mds.theorem() {
            _ if outline.common_capacity.is_none() => "The paper has only equal capacities.",
            Theorem::Four => r"For $n \ge k + i$ the paper uses slicing (Theorem 3).",
            Theorem::Open => "The paper leaves $n < k + i - 1$ open.",
            _ if mds.n() + 1 < mds.k() + mds.i() => {
                "For a single parity the paper has another proof (Theorem 5)."
            }
            _ if !self.analysis.answer.is_servable() => {
                r"This $\lambda$ is in none of the cases of its Theorem 6."
            }
            _ if is_at_node_capacity => {
                r"Only node capacity is tight here, which is case 2 of its Theorem 6: it mixes two points that are served."
            }
            _ => {
                r"No constraint is tight here, which is case 3 of its Theorem 6: it raises a rate until one is."
            }
        };
        format!("Our wrap-around rule goes beyond the paper. {case}")
    }
}
