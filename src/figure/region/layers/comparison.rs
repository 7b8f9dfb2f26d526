//! The layer of the systems that the user has pinned for comparison. Their regions are outlines
//! through the current one, each with its own colour and line style.

use super::Definition;
use crate::analysis::Facts;
use crate::figure::region::body::Body;
use crate::figure::region::display_list::DisplayList;
use crate::figure::region::entries::LegendEntry;
use crate::figure::region::sets::DrawnSet;
use crate::figure::{FigureInput, Projection, Target, Theme, pen};
use crate::scene::{Layer, Part, UserText};
use std::borrow::Cow;
use std::cmp::Reverse;

/// The role of the compared regions' lines and tints.
const ROLE: &str = "pinned region";
/// The fraction of the background colour in the tint of the area that only a compared system
/// serves.
const PALENESS: f64 = 0.86;

pub(super) const DEFINITION: Definition = Definition {
    sets,
    paint_beneath: tint,
    legend,
    ..Definition::BLANK
};

/// Returns the lines under a system's name: its volume, and in a comparison also its storage
/// overhead.
pub fn details(input: &FigureInput, volume: &str, facts: &Facts) -> Vec<UserText> {
    if !input.analysis.compared().is_empty() {
        let overhead = input.number(&facts.matrix.overhead());
        vec![format!("{volume}, storage ×{overhead}").into()]
    } else if input.scene.given_name(Part::System(0)).is_some() {
        vec![volume.into()]
    } else {
        vec!["service region".into(), volume.into()]
    }
}

fn sets<'a>(input: &FigureInput<'a>) -> Vec<DrawnSet<'a>> {
    let compared = 1..input.analysis.systems.len();
    compared.map(|index| set(input, index)).collect()
}

/// Returns the region of the system at `index` in the analysis.
fn set<'a>(input: &FigureInput<'a>, index: usize) -> DrawnSet<'a> {
    let style = input.style;
    let system = &input.analysis.systems[index];
    let volume = input.measure(&system.region.volume);
    let part = input.system_part(index);
    let color = input.color_of(part);

    DrawnSet {
        target: Target::of(part),
        part: Some(part),
        bound: None,
        role: ROLE,
        polytope: Cow::Borrowed(system.region.polytope()),
        ink: style.legible(color),
        fill: style.solid(color),
        edge: style.line(color, pen::BOLD),
        line: input.stroke_of(part, pen::BOLD),
        // A faint grey line would be lost on a grey face.
        hidden: Vec::from_iter(
            (style.theme == Theme::Print).then(|| input.stroke_of(part, pen::THIN)),
        ),
        is_the_region: false,
        name: input.system_name(index),
        details: details(input, &volume, &system.facts),
        brief_detail: volume.into(),
    }
}

/// In a plot, a faint tint shows which side of each outline is served. A smaller region covers a
/// larger one, and the current region covers them all, so the colours do not mix.
fn tint(input: &FigureInput, projection: &Projection, display_list: &mut DisplayList) {
    if !projection.is_flat || input.shows(Layer::NO_FILL) {
        return;
    }
    let systems = &input.analysis.systems;
    let mut compared = Vec::from_iter(1..systems.len());
    compared.sort_by_key(|&index| Reverse(&systems[index].region.volume));
    for index in compared {
        let color = input.color_of(input.system_part(index));
        let body = Body::new(systems[index].region.polytope(), projection);
        display_list.fill(&body, ROLE, color.mixed(input.style.paper, PALENESS));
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
    vec![LegendEntry {
        is_number: true,
        ..LegendEntry::note(text, input.style.ink)
    }]
}
