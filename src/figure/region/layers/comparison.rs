//! The layer of the systems that the user has pinned for comparison. Their regions are dashed
//! outlines through the current one.

use super::Definition;
use crate::analysis::{Facts, SystemResults};
use crate::figure::region::body::Body;
use crate::figure::region::display_list::DisplayList;
use crate::figure::region::entries::LegendEntry;
use crate::figure::region::sets::DrawnSet;
use crate::figure::{FigureInput, Projection, pen};
use crate::scene::Layer;
use std::borrow::Cow;

/// The layer of the compared regions. It has no switch, since unpinning removes a region.
const LAYER: Layer = Layer::usual("pinned");
const DASH_LENGTH: f64 = 12.0;
/// The fraction of the background colour in the tint of the area that only a compared system
/// serves.
const PALENESS: f64 = 0.86;

pub(super) const DEFINITION: Definition = Definition {
    sets,
    paint_beneath: tint,
    legend,
    ..Definition::BLANK
};

/// Returns the text under a system's name: its volume, and in a comparison also its storage
/// overhead.
pub fn detail(input: &FigureInput, volume: &str, facts: &Facts) -> String {
    match input.analysis.compared() {
        [] => format!("service region\n{volume}"),
        _ => format!(
            "{volume}, storage ×{}",
            input.number(&facts.matrix.overhead())
        ),
    }
}

fn sets<'a>(input: &FigureInput<'a>) -> Vec<DrawnSet<'a>> {
    let compared = input.analysis.compared().iter();
    compared.map(|system| set(input, system)).collect()
}

fn set<'a>(input: &FigureInput<'a>, system: &'a SystemResults) -> DrawnSet<'a> {
    let style = input.style;
    let SystemResults { facts, region, .. } = system;
    let volume = input.measure(&region.volume);

    DrawnSet {
        layer: LAYER,
        role: "pinned region",
        polytope: Cow::Borrowed(region.polytope()),
        ink: style.compared,
        fill: style.compared.mixed(style.paper, 0.3),
        edge: style.line(style.compared, pen::BOLD),
        line: style.dashed(style.compared, pen::BOLD, DASH_LENGTH),
        hidden: Vec::new(),
        is_the_region: false,
        name: facts.setup.name('S'),
        detail: detail(input, &volume, facts),
        brief_detail: volume,
    }
}

/// In a plot, a faint tint shows which side of the outline is served. The region covers it where both
/// serve, so the colours do not mix.
fn tint(input: &FigureInput, projection: &Projection, display_list: &mut DisplayList) {
    if !projection.is_flat {
        return;
    }
    let color = input.style.compared.mixed(input.style.paper, PALENESS);
    for system in input.analysis.compared() {
        let body = Body::new(system.region.polytope(), projection);
        display_list.fill(&body, "pinned region", color);
    }
}

fn legend(input: &FigureInput) -> Vec<LegendEntry> {
    let Some(volume) = &input.analysis.shared_volume else {
        return Vec::new();
    };
    let all = if input.analysis.systems.len() == 2 {
        "both"
    } else {
        "all"
    };
    let text = format!("Served by {all}: {}", input.measure(volume));
    vec![LegendEntry::note(text, input.style.ink)]
}
