//! Breaks a list of atoms into lines.

use super::atom::{Atom, Class, Nucleus};
use std::ops::Range;

/// A break after a relation is preferred if it leaves at least this fraction of the line filled.
const MIN_FILL: f64 = 0.4;

/// Returns the range of atoms on each line of at most `width`. `spans` gives each atom's horizontal
/// extent in the unbroken text. Lines break at spaces between words. A formula that is too long for
/// a line of its own breaks after a sign, and anything else breaks where it overflows.
pub fn lines(atoms: &[Atom], spans: &[Range<f64>], width: f64) -> Vec<Range<usize>> {
    let mut lines = Vec::new();
    let mut start = 0;
    while start < atoms.len() {
        let reach = |place: usize| spans[place].end - spans[start].start;
        let overflows = |&place: &usize| !is_blank(&atoms[place]) && reach(place) > width;
        let Some(overflow) = (start + 1..atoms.len()).find(overflows) else {
            lines.push(start..atoms.len());
            break;
        };

        let last_break = |is_after: &dyn Fn(usize) -> bool| {
            (start..overflow)
                .rfind(|&place| is_after(place))
                .map(|place| place + 1)
        };
        let is_sign = |place: usize| {
            matches!(
                atoms[place].class,
                Class::Relation | Class::Binary | Class::Punctuation
            )
        };
        let next = last_break(&|place| place > start && is_blank(&atoms[place]))
            .or_else(|| {
                last_break(&|place| {
                    atoms[place].class == Class::Relation && reach(place) >= MIN_FILL * width
                })
            })
            .or_else(|| last_break(&is_sign))
            .unwrap_or(overflow);

        let blanks = atoms[start..next]
            .iter()
            .rev()
            .take_while(|atom| is_blank(atom))
            .count();
        lines.push(start..next - blanks);
        start = next;
    }
    lines
}

/// Whether an atom is a space between words, or an explicit space at least as wide as `\quad`.
fn is_blank(atom: &Atom) -> bool {
    atom.as_letter() == Some(' ')
        || (atom.is_space() && matches!(atom.nucleus, Nucleus::Space(1.0..)))
}
