//! Fills names in braces, such as `{volume}`, in a lecture's text, so that its numbers follow the
//! scene.

use super::{Analysis, Measured, per_object};
use crate::code::Object;
use crate::design::Family;
use crate::math::{Numerals, comparable_decimals};
use crate::scene::UserText;

/// Computes the text of a placeholder, or returns `None` if the scene has no such number.
type Value = fn(&Analysis, Numerals) -> Option<String>;

/// The name of each placeholder, with the function that computes its text.
pub const PLACEHOLDERS: [(&str, Value); 20] = [
    ("n", |a, _| Some(a.facts.system.servers().to_string())),
    ("k", |a, _| Some(a.facts.system.objects().to_string())),
    ("i", |a, _| Some(a.facts.shape?.i().to_string())),
    ("point", |a, write| Some(write.tuple(&a.answer.point))),
    ("headroom", |a, write| {
        Some(write.brief(&a.answer.headroom.as_ref()?.factor))
    }),
    ("matching-number", |a, write| {
        Some(write.brief(&a.facts.duality.size))
    }),
    ("intercepts", |a, write| {
        let number = |value: &_| write.brief(value);
        Some(per_object(&a.facts.intercepts, number, Object::rate_name))
    }),
    ("volume", |a, write| {
        Some(volume(a, &a.geometry.current, write))
    }),
    ("pinned-volume", |a, write| {
        Some(volume(a, &a.compared().first()?.region, write))
    }),
    ("healthy-volume", |a, write| {
        let healthy = a.geometry.healthy.as_ref();
        Some(volume(a, healthy.unwrap_or(&a.geometry.current), write))
    }),
    ("facets", |a, _| {
        Some(a.whole.as_ref()?.region.facets().len().to_string())
    }),
    ("vertices", |a, _| {
        Some(a.whole.as_ref()?.polytope().vertices().len().to_string())
    }),
    ("edges", |a, write| {
        Some(write.brief(&a.facts.edge_count()?))
    }),
    ("free-edges", |a, write| {
        Some(write.brief(&a.facts.system.greedy(&a.answer.point)?.free_edges()))
    }),
    ("leftover", |a, write| {
        Some(write.brief(&a.facts.system.greedy(&a.answer.point)?.total))
    }),
    ("unserved", |a, write| {
        Some(write.brief(&a.answer.plan.unserved.iter().sum()))
    }),
    ("download-cost", |a, write| {
        Some(write.brief(&a.answer.download_cost()?))
    }),
    ("replication-servers", |a, _| {
        servers_of(a, Family::Replication)
    }),
    ("mixed-servers", |a, _| servers_of(a, Family::Mixed)),
    ("binary-servers", |a, _| servers_of(a, Family::Binary)),
];

/// Formats the volume of `region`. If the picture compares volumes, this is a decimal, as in the
/// picture.
fn volume(analysis: &Analysis, region: &Measured, numerals: Numerals) -> String {
    let mut volumes = analysis.volumes();
    if volumes.len() == 1 && analysis.geometry.chain.is_none() {
        return numerals.brief(&region.volume);
    }
    volumes.insert(0, &region.volume);
    comparable_decimals(&volumes).swap_remove(0)
}

fn servers_of(analysis: &Analysis, family: Family) -> Option<String> {
    let candidate = analysis
        .candidates()
        .iter()
        .find(|candidate| candidate.design.family == family)?;
    Some(candidate.design.matrix.servers().to_string())
}

impl UserText {
    /// Replaces each placeholder with what `text_of` returns for its value. Braces in a formula
    /// belong to LaTeX, so they are kept.
    fn with_placeholders(&self, text_of: impl Fn(Value) -> String) -> Self {
        self.map_words(|words| {
            let mut words = words.to_owned();
            for (name, value) in PLACEHOLDERS {
                let placeholder = format!("{{{name}}}");
                if words.contains(&placeholder) {
                    words = words.replace(&placeholder, &text_of(value));
                }
            }
            words
        })
    }

    /// Replaces each placeholder with an ellipsis, for use while the values are being computed.
    pub fn without_values(&self) -> Self {
        self.with_placeholders(|_| "…".into())
    }
}

impl Analysis {
    /// Replaces each placeholder in `text` with its value, or with a dash if it has none. Braces
    /// around other words, and those in formulas, are kept.
    pub fn fill_in(&self, text: &UserText, numerals: Numerals) -> UserText {
        text.with_placeholders(|value| value(self, numerals).unwrap_or("–".into()))
    }
}
