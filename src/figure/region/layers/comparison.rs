//! The pinned system's region, as an outline through the current one.

use super::Definition;
use crate::analysis::Facts;
use crate::figure::region::body::Body;
use crate::figure::region::entries::LegendEntry;
use crate::figure::region::sets::DrawnSet;
use crate::figure::region::stack::Stack;
use crate::figure::{FigureInput, Projection, pen};
use crate::scene::Layer;
use std::borrow::Cow;

/// The layer of the pinned region. It has no switch, since unpinning removes it.
const LAYER: Layer = Layer::usual("pinned");
const DASH: f64 = 12.0;
/// The fraction of the background colour in the tint of the area that only the pinned system
/// serves.
const PALENESS: f64 = 0.86;

pub(super) const DEFINITION: Definition = Definition {
    set,
    paint_beneath: tint,
    legend,
    ..Definition::BLANK
};

/// Returns the text under a system's name: its volume, and in a comparison also its storage
/// overhead.
pub fn detail(input: &FigureInput, volume: &str, facts: &Facts) -> String {
    match input.analysis.pinned {
        Some(_) => format!(
            "{volume}, storage ×{}",
            input.number(&facts.matrix.overhead())
        ),
        None => format!("service region\n{volume}"),
    }
}

fn set<'a>(input: &FigureInput<'a>) -> Option<DrawnSet<'a>> {
    let style = input.style;
    let facts = &input.analysis.pinned.as_ref()?.facts;
    let region = &input.analysis.geometry.comparison.as_ref()?.pinned;
    let volume = input.measure(&region.volume);

    Some(DrawnSet {
        layer: LAYER,
        role: "pinned region",
        polytope: Cow::Borrowed(region.polytope()),
        ink: style.pinned,
        fill: style.pinned.mixed(style.paper, 0.3),
        edge: style.line(style.pinned, pen::BOLD),
        line: style.dashed(style.pinned, pen::BOLD, DASH),
        hidden: Vec::new(),
        is_the_region: false,
        name: facts.setup.name('S'),
        detail: detail(input, &volume, facts),
        brief_detail: volume,
    })
}

/// In a plot, a faint tint shows which side of the outline is served. The region covers it where both
/// serve, so the colours do not mix.
fn tint(input: &FigureInput, projection: &Projection, stack: &mut Stack) {
    let comparison = &input.analysis.geometry.comparison;
    if let Some(comparison) = comparison.as_ref().filter(|_| projection.is_flat) {
        let color = input.style.pinned.mixed(input.style.paper, PALENESS);
        stack.fill(
            &Body::new(comparison.pinned.polytope(), projection),
            "pinned region",
            color,
        );
    }
}

fn legend(input: &FigureInput) -> Vec<LegendEntry> {
    let comparison = input.analysis.geometry.comparison.iter();
    let both = comparison.map(|comparison| input.measure(&comparison.shared_volume));
    both.map(|volume| LegendEntry::note(format!("Served by both: {volume}"), input.style.ink))
        .collect()
}
