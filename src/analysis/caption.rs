//! The sentence for each step of an animation, with its numbers.

use super::Analysis;
use crate::code::{Object, Server, ServerSet};
use crate::math::{Numerals, Rational};
use crate::notation::{counted, join_briefly};
use crate::service::{Method, Step, StepKind};

impl Analysis {
    /// Returns the sentence that describes `step`, where step 0 is the start. `None` asks for a
    /// summary of the result.
    pub fn caption(&self, step: Option<usize>, numerals: Numerals) -> String {
        let answer = &self.answer;
        if step.is_none()
            && answer.plan.is_complete()
            && self.question.by_hand.is_none()
            && answer.step_count() > 0
        {
            let sets = counted(answer.matching.assignments().len(), "recovery set");
            let point = numerals.tuple(&answer.point);
            let steps = counted(answer.step_count(), "step");
            return format!(
                "{} serves λ = {point} in {steps}, on {sets}.",
                self.method_in_sentence()
            );
        }

        let step = step.unwrap_or(usize::MAX).min(answer.step_count());
        let sentence = match step
            .checked_sub(1)
            .map(|index| answer.plan.steps.get(index))
        {
            None if answer.step_count() == 0 => {
                "There are no requests, so every server is idle.".into()
            }
            None => format!(
                "The demand λ = {} arrives at {}.",
                numerals.tuple(&answer.point),
                counted(
                    self.servers_where(|_, capacity| capacity.is_positive())
                        .len(),
                    "idle server"
                )
            ),
            Some(Some(current)) => {
                let left = answer.point.iter().sum::<Rational>()
                    - answer.served[step].iter().sum::<Rational>();
                self.describe(current, &left, numerals)
            }
            // A plan that leaves demand unserved is shown with one more step, which says so.
            Some(None) => self.shortfall(numerals),
        };
        // A rounded number brings its own ≈, which takes the place of an equals sign before it.
        sentence.replace("= ≈", "≈ ")
    }

    /// Returns the method's name in the form that opens a sentence.
    fn method_in_sentence(&self) -> &'static str {
        match self.answer.method {
            Method::Lp => "The LP",
            method => method.title(),
        }
    }

    /// Returns the sentence for one step. `left` is the total demand that is unserved after it.
    fn describe(&self, step: &Step, left: &Rational, numerals: Numerals) -> String {
        let number = |value: &Rational| numerals.brief(value);
        let amount = step.amount();
        let k = self.answer.point.len();
        let mut objects: Vec<Object> = step
            .assignments
            .iter()
            .map(|edge| edge.set.object)
            .collect();
        objects.dedup();

        let of = format!(
            "{} of {}",
            number(&amount),
            join_briefly(objects.iter().map(|object| object.rate_name()), ", ", 4)
        );

        let rest = if left.is_zero() {
            "all is served".into()
        } else {
            format!("{} is left", number(left))
        };
        let first_set = step
            .assignments
            .first()
            .map(|edge| edge.set.servers)
            .unwrap_or_default();

        match &step.kind {
            StepKind::Greedy => {
                let rates = join_briefly(
                    step.assignments.iter().map(|edge| number(&edge.rate)),
                    " + ",
                    5,
                );
                format!(
                    "Greedy matching sends each object to its own server first, which serves {rates}; {rest}."
                )
            }
            StepKind::Tile => format!(
                "The next tile takes {} from each server of {first_set}, and so serves {of}; {rest}.",
                number(&amount)
            ),
            StepKind::Slice {
                servers,
                thickness,
                carries,
            } => {
                let alpha = number(thickness);
                let m = servers.len();
                let used = if *carries == amount {
                    String::new()
                } else {
                    format!(", of which {} is needed", number(&amount))
                };
                format!(
                    "A slice of α = {alpha} on the servers {servers} carries {alpha} × {m}/{k} = {}{used}; {rest}.",
                    number(carries)
                )
            }
            StepKind::Pour {
                above,
                sharing,
                from,
                to,
            } => {
                // The servers `above` have more spare capacity than those that share. `from` and `to`
                // are the spare capacity of each sharing server.
                let helped = if above.is_empty() {
                    String::new()
                } else {
                    format!(", with {above} in every set,")
                };
                format!(
                    "Pouring {of}{helped} raises the level on {sharing} from {} to {}; {rest}.",
                    number(&self.water_level(from)),
                    number(&self.water_level(to))
                )
            }
            StepKind::LpEdge if step.assignments.len() > 1 => {
                let count = step.assignments.len();
                format!("The LP sends {of} to {count} recovery sets; {rest}.")
            }
            StepKind::LpEdge => {
                format!("The LP sends {of} to the recovery set {first_set}; {rest}.")
            }
            StepKind::ByHand => {
                let demand = numerals.tuple(&self.answer.point);
                match self.servers_where(|load, capacity| load > capacity) {
                    none if none.is_empty() => format!(
                        "No server is overloaded, so this is a matching, and it serves λ = wS = {demand}."
                    ),
                    over => format!(
                        "These weights give λ = wS = {demand}, but they are not a matching: the load exceeds the capacity on {over}."
                    ),
                }
            }
        }
    }

    /// Returns the water level on a server whose spare capacity is `spare`. The servers are aligned
    /// at their tops, and the level is measured from the bottom of the largest. On equal servers it
    /// is their load.
    pub fn water_level(&self, spare: &Rational) -> Rational {
        let largest = self.facts.system.capacities().iter().max();
        largest.map(|largest| largest - spare).unwrap_or_default()
    }

    /// Returns the servers whose final load and capacity satisfy `holds`.
    fn servers_where(&self, holds: impl Fn(&Rational, &Rational) -> bool) -> ServerSet {
        let capacities = self.facts.system.capacities();
        Server::all(capacities.len())
            .filter(|server| holds(&self.answer.loads[server.0], &capacities[server.0]))
            .collect()
    }

    /// The sentence for a method that leaves some of the demand unserved.
    fn shortfall(&self, numerals: Numerals) -> String {
        let answer = &self.answer;
        let left = numerals.brief(&answer.plan.unserved.iter().sum());
        if answer.method == Method::Lp {
            return format!(
                "No method can serve this λ: {left} is left. The LP serves {}, and no matching serves more in total.",
                numerals.tuple(answer.served_in_all())
            );
        }

        let open = self.servers_where(|load, capacity| load < capacity);
        let cause = if open.is_empty() {
            "no server has room".into()
        } else {
            format!(
                "there is room only on {open}, and a recovery set needs {}",
                counted(answer.point.len(), "server")
            )
        };

        // Tiling and water-filling leave the least that any method can, but slicing may leave more.
        let verdict = match answer.method {
            _ if answer.is_servable() => "Slicing falls short, yet tiling serves this λ:",
            Method::Slicing => "No method can serve this λ. After slicing,",
            _ => "No method can serve this λ:",
        };
        format!("{verdict} {left} is left, as {cause}.")
    }

    /// Returns the sentence on how much of the total capacity a matching uses, and whether it is
    /// perfect, which means that it fills every server. The matching is that for λ, or the maximum
    /// matching while there are no requests.
    pub fn capacity_bound(&self, numerals: Numerals) -> String {
        let answer = &self.answer;
        let point = numerals.tuple(&answer.point);
        let part = numerals.tuple(answer.served_in_all());
        let (subject, matching) = if answer.step_count() == 0 {
            (
                "Capacity bound: the maximum matching".into(),
                &self.facts.duality.matching,
            )
        } else if answer.plan.is_complete() {
            (
                format!("Capacity bound: the matching for λ = {point}"),
                &answer.matching,
            )
        } else {
            let verdict = if answer.is_servable() {
                "can"
            } else {
                "cannot"
            };
            let method = self.method_in_sentence();
            let subject = format!(
                "λ = {point} {verdict} be served. {method} serves only {part} of it, and that matching"
            );
            (subject, &answer.matching)
        };

        let used = matching.total_load();
        let total: Rational = self.facts.system.capacities().iter().sum();
        format!(
            "{subject} uses {} of the total capacity {}, so it is {}.",
            numerals.brief(&used),
            numerals.brief(&total),
            if used == total {
                "perfect"
            } else {
                "not perfect"
            }
        )
    }
}
