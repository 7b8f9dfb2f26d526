//! The layer that nests the chain S₀ ⊂ … ⊂ S_k in one picture. The *member* S_i is the region with
//! i objects stored uncoded, and consecutive members that look the same share one
//! [`DistinctRegion`].
//!
//! On two axes, or in a 3D solid that is [`Cut`] open, the module `bands` draws the members as
//! coloured bands. In an uncut solid, this module draws each member's outline in the three
//! coordinate planes. It also writes the legend for all of these cases.

use super::{Definition, LayerSwitch};
use crate::analysis::{Chain, DistinctRegion};
use crate::figure::labels::LabelPlacer;
use crate::figure::region::bands;
use crate::figure::region::body::Body;
use crate::figure::region::callouts::{Callout, anchors_on, screen_edges};
use crate::figure::region::cut::Cut;
use crate::figure::region::display_list::DisplayList;
use crate::figure::region::entries::LegendEntry;
use crate::figure::{Figure, FigureInput, Label, Paint, Projection, Stroke, Target, pen};
use crate::notation::subscript;
use crate::scene::{Layer, Needs};

/// The legend of a long chain reserves this many rows, so that the picture does not move as i
/// changes.
const ROWS_OF_A_LONG_CHAIN: usize = 8;

pub const LAYER: Layer = Layer {
    needs: Needs::Chain,
    ..Layer::extra("chain")
};

pub(super) const DEFINITION: Definition = Definition {
    switch: Some(LayerSwitch {
        layer: LAYER,
        label: "Nested chain S₀ ⊂ S₁ …",
        // Switching this layer on hides the matching and achievable simplices.
        help: "The region for each i, one inside another. The simplices make way for it.",
        color: Some(|style| style.ink),
        applies: |scene| scene.setup().has_chain(),
    }),
    paint_over: outlines,
    legend,
    ..Definition::BLANK
};

/// Returns the chain, if the picture is 3D and is not cut open.
fn uncut<'a>(input: &FigureInput<'a>) -> Option<&'a Chain> {
    let has_bands = input.is_flat() || Cut::of(input).is_some();
    input.nested_chain().filter(|_| !has_bands)
}

/// Returns a member's edges in the coordinate planes. Drawing all edges of every member would be
/// unreadable.
fn outline(region: &DistinctRegion, projection: &Projection) -> Body {
    let mut body = Body::new(region.shape.polytope(), projection);
    body.edges.retain(|edge| edge.is_on_a_wall());
    body
}

/// Draws the outline of each member of an uncut chain, except the filled one.
fn outlines(input: &FigureInput, projection: &Projection, display_list: &mut DisplayList) {
    let Some(chain) = uncut(input) else { return };
    for region in chain
        .regions
        .iter()
        .filter(|region| bands::is_drawn(chain, region))
    {
        if !is_filled(input, chain, region) {
            let stroke = outline_stroke(input, *region.members.start());
            display_list.wireframe(&outline(region, projection), "chain", stroke, &[stroke]);
        }
    }
}

fn is_filled(input: &FigureInput, chain: &Chain, region: &DistinctRegion) -> bool {
    region.members.contains(&chain.current.i()) && input.shows(Layer::REGION)
}

/// Returns the stroke of S_i in an uncut chain. Neighbouring members have different dashes.
fn outline_stroke(input: &FigureInput, i: usize) -> Stroke {
    let style = input.style;
    match i % 3 {
        0 => style.dotted(style.ink, pen::HEAVY),
        1 => style.dashed(style.ink, pen::FIRM, 2.0 * pen::LONG_DASH),
        _ => style.dashed(style.ink, pen::MEDIUM, pen::SHORT_DASH),
    }
}

/// Names each member of an uncut chain, with a leader line to a part of its outline that no other
/// member shares.
pub fn name_uncut_members(
    input: &FigureInput,
    projection: &Projection,
    figure: &mut Figure,
    placer: &mut LabelPlacer,
) {
    let Some(chain) = uncut(input) else { return };
    let edges_of = |region| screen_edges(&outline(region, projection), projection, false);
    let drawn = || {
        chain
            .regions
            .iter()
            .filter(|region| bands::is_drawn(chain, region))
    };
    let edges: Vec<_> = drawn().map(edges_of).collect();

    for (place, region) in drawn().enumerate() {
        let others = [&edges[..place], &edges[place + 1..]].concat().concat();
        let name = Label::maths(
            bands::name(input, region),
            input.style.text,
            input.style.ink,
        );
        let callout = Callout {
            lines: vec![name.bold()],
            anchors: anchors_on(&edges[place], None, &others),
            // The leader ends without a dot, which on a line would look like a vertex.
            marker: Some(0.0),
        };
        callout.place(input, projection.origin, figure, placer);
    }
}

/// Returns a legend entry for each member, with its relation to the one before and its volume.
fn legend(input: &FigureInput) -> Vec<LegendEntry> {
    let (Some(chain), Some(growth)) = (input.nested_chain(), &input.analysis.growth) else {
        return Vec::new();
    };
    let members: Vec<usize> = chain.computed_members().collect();
    let volumes = input.chain_volumes(&members);
    let title = format!(
        "The chain of {}, by the number of uncoded objects",
        input.analysis.facts.setup.name('S').replace(' ', "\u{a0}")
    );
    let mut entries = vec![LegendEntry::note(title, input.style.ink)];

    for (place, (&i, volume)) in members.iter().zip(volumes).enumerate() {
        let sign = match place.checked_sub(1) {
            Some(before) if members[before] + 1 < i => {
                format!("… {} ", growth.sign(members[before], i))
            }
            Some(before) => format!("{} ", growth.sign(members[before], i)),
            None => String::new(),
        };
        let volume = if input.shows(Layer::NO_NUMBERS) {
            String::new()
        } else {
            format!(": {volume}")
        };
        entries.push(LegendEntry {
            text: format!("{sign}S{}{volume}", subscript(i)).into(),
            is_bold: i == chain.current.i(),
            target: Some(Target::System(chain.current.with_i(i))),
            ..swatch(input, chain, i)
        });
    }

    // A full chain has k + 1 members. A long one lists only those that were computed.
    let has_gaps = members.len() <= chain.current.k();
    if has_gaps {
        entries.resize(
            1 + ROWS_OF_A_LONG_CHAIN.max(members.len()),
            LegendEntry::default(),
        );
    }
    if Cut::of(input).is_some() {
        let text = format!("Outer surface of S{}", subscript(chain.current.i()));
        entries.push(LegendEntry::swatch(bands::shell(input), text));
    }
    entries
}

/// Returns the legend's swatch for S_i, which looks as S_i does in the picture. With bands, a
/// member up to the current one gets a stripe for each band that it contains, and a later one a
/// dashed line. In an uncut solid it gets its fill or its outline. A member that is not drawn gets
/// no swatch.
fn swatch(input: &FigureInput, chain: &Chain, i: usize) -> LegendEntry {
    let Some(region) = chain
        .region_of(i)
        .filter(|region| bands::is_drawn(chain, region))
    else {
        return LegendEntry::default();
    };
    if uncut(input).is_some() {
        let look = if is_filled(input, chain, region) {
            super::region_set(input).filled_paint(input)
        } else {
            Paint::line("chain", outline_stroke(input, *region.members.start()))
        };
        return LegendEntry::swatch(look, String::new());
    }

    let firsts = chain.regions.iter().map(|region| *region.members.start());
    let contained: Vec<usize> = firsts.take_while(|&first| first <= i).collect();
    if contained
        .last()
        .is_some_and(|&first| first > chain.current.i())
    {
        return LegendEntry::swatch(
            Paint::line("chain", bands::later_outline(input)),
            String::new(),
        );
    }

    let border = input.style.line(input.style.region_edge, pen::HAIRLINE);
    LegendEntry {
        stripes: contained
            .iter()
            .map(|&first| bands::tone(input, chain, first))
            .collect(),
        ..LegendEntry::swatch(Paint::line("chain", border), String::new())
    }
}
