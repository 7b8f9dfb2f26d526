//! Volumes, witnesses and notes for the members S_i of the [`Chain`](super::Chain). They describe
//! the whole regions wherever those are known, whichever section is shown.
//!
//! A member's *gain* is what it serves beyond S_(i−1), and a *witness* is one point of that gain.

use super::Analysis;
use crate::code::Object;
use crate::math::{Numerals, Rational};
use crate::notation::{join_briefly, subscript};
use crate::region::joined_rates;

impl Analysis {
    /// Returns the volume of the whole of S_i. For k > 6 it returns that of its section, if that
    /// was computed.
    pub fn member_volume(&self, i: usize) -> Option<&Rational> {
        let slice = || Some(&self.geometry.chain.as_ref()?.region_of(i)?.shape.volume);
        self.growth.as_ref()?.volume(i).or_else(slice)
    }

    /// Returns the word for the members' volumes. If the picture is a section but the volumes are
    /// of the whole regions, it gives their dimension, as in "4D volume".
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

    /// Whether S_i is larger than the member before it, though their sections are equal.
    pub fn hides_gain_of(&self, i: usize) -> bool {
        let region = self
            .geometry
            .chain
            .as_ref()
            .and_then(|chain| chain.region_of(i));
        let grows = self
            .growth
            .as_ref()
            .is_some_and(|growth| growth.witness(i).is_some());
        grows && region.is_some_and(|region| *region.members.start() < i)
    }

    /// Returns the sentence that names the members whose gain is not in the section, if there are
    /// any.
    pub fn hidden_growth_note(&self) -> Option<String> {
        let hidden = (1..=self.facts.system.objects()).filter(|&i| self.hides_gain_of(i));
        let names: Vec<String> = hidden.map(|i| format!("S{}", subscript(i))).collect();
        let verb = if names.len() == 1 { "gains" } else { "gain" };
        let listed = join_briefly(&names, ", ", 3);
        (!names.is_empty()).then(|| format!("This slice hides what {listed} {verb}."))
    }

    /// Returns a point that S_i serves and the member before it does not. It lies in the section if
    /// the section shows the gain, so that it can be drawn.
    pub fn witness(&self, i: usize) -> Option<Vec<Rational>> {
        let simplest = self.growth.as_ref()?.witness(i)?;
        let section = &self.geometry.section;
        let in_section = || {
            let chain = self.geometry.chain.as_ref()?;
            let before = chain.region_of(i - 1)?.shape.polytope();
            let mut vertices: Vec<&[Rational]> =
                chain.region_of(i)?.shape.polytope().vertices().collect();
            vertices.sort_by_key(|vertex| vertex.iter().filter(|rate| rate.is_positive()).count());
            let gained = vertices
                .into_iter()
                .find(|vertex| !before.contains(vertex))?;
            Some(section.lift(gained))
        };
        let is_off_section = section.coordinates(simplest).is_none() && !self.hides_gain_of(i);
        Some(
            is_off_section
                .then(in_section)
                .flatten()
                .unwrap_or_else(|| simplest.to_vec()),
        )
    }

    /// Returns the witness as text, such as `(8/3, 0, 0)`. For k > 3, a witness whose positive
    /// rates are all equal is shortened to `λ₄ = 2.75 alone` or `λ₃ = λ₄ = 1.75 alone`.
    pub fn witness_text(&self, i: usize, numerals: Numerals) -> Option<String> {
        let point = self.witness(i)?;
        let requested: Vec<Object> = Object::all(point.len())
            .filter(|object| point[object.0].is_positive())
            .collect();
        let rate = &point[requested.first()?.0];
        if point.len() <= 3 || requested.iter().any(|object| point[object.0] != *rate) {
            return Some(numerals.tuple(&point));
        }
        Some(format!(
            "{} = {} alone",
            joined_rates(&requested, " = "),
            numerals.brief(rate)
        ))
    }
}
