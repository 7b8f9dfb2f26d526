//! What is said of the members of the chain. It is true of their whole regions wherever those are known,
//! whichever slice is on show.

use super::Analysis;
use crate::math::{Numerals, Rational};
use crate::notation::{join_briefly, subscript};

impl Analysis {
    /// The volume of the whole of S_i, or for k > 6 that of its slice if the slice was carved.
    pub fn member_volume(&self, i: usize) -> Option<&Rational> {
        let slice = || Some(&self.geometry.chain.as_ref()?.link(i)?.shape.volume);
        self.growth.as_ref()?.volume(i).or_else(slice)
    }

    /// What the volumes of the members are called. Beside a slice, the name gives their dimension.
    pub fn member_volume_name(&self) -> String {
        let are_whole = self
            .growth
            .as_ref()
            .is_some_and(|growth| growth.volume(0).is_some());
        if are_whole && !self.geometry.section.is_whole() {
            format!("{}D volume", self.facts.system.objects())
        } else {
            self.geometry.measure_name().into()
        }
    }

    /// Whether S_i is larger than the member before it, though their slices are equal.
    pub fn hides_gain_of(&self, i: usize) -> bool {
        let link = self.geometry.chain.as_ref().and_then(|chain| chain.link(i));
        let grows = self
            .growth
            .as_ref()
            .is_some_and(|growth| growth.witness(i).is_some());
        grows && link.is_some_and(|link| *link.members.start() < i)
    }

    /// The sentence that names the members whose gain is not in the slice, if there are any.
    pub fn hidden_growth_note(&self) -> Option<String> {
        let hidden = (1..=self.facts.system.objects()).filter(|&i| self.hides_gain_of(i));
        let names: Vec<String> = hidden.map(|i| format!("S{}", subscript(i))).collect();
        let verb = if names.len() == 1 { "gains" } else { "gain" };
        let listed = join_briefly(&names, ", ", 3);
        (!names.is_empty()).then(|| format!("This slice hides what {listed} {verb}."))
    }

    /// The witness of the step to S_i in a few symbols: `(8/3, 0, 0)`, or for many objects
    /// `λ₄ = 2.75 alone`.
    pub fn witness_text(&self, i: usize, numerals: Numerals) -> Option<String> {
        let point = self.growth.as_ref()?.witness(i)?;
        let is_alone = point.iter().filter(|rate| rate.is_positive()).count() == 1;
        Some(if is_alone && point.len() > 3 {
            format!(
                "λ{} = {} alone",
                subscript(i),
                numerals.brief(&point[i - 1])
            )
        } else {
            numerals.tuple(point)
        })
    }
}
