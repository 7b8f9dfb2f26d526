//! The regions for every i, one inside another: as outlines in a plot, and as a cutaway in space.

use super::{Definition, Depth, LayerSwitch};
use crate::analysis::{Chain, Link};
use crate::figure::region::body::Body;
use crate::figure::region::entries::Entry;
use crate::figure::region::stack::Stack;
use crate::figure::region::{cutaway, look};
use crate::figure::{FigureInput, Paint, Projection, Theme, pen};
use crate::notation::{join_briefly, subscript};
use crate::scene::{Layer, Needs};

const INNER_OPACITY: f64 = 0.1;
const INNER_WIDTH: f64 = 1.5;
const OUTER_WIDTH: f64 = 1.2;
const OUTER_DASH: f64 = 6.0;
const PRINT_DOT: f64 = 1.7;
const PRINT_DASH: f64 = 9.0;

pub const LAYER: Layer = Layer {
    needs: Needs::Chain,
    ..Layer::extra("chain")
};

pub(super) const DEFINITION: Definition = Definition {
    switch: Some(LayerSwitch {
        layer: LAYER,
        label: "Chain S₀ ⊂ S₁ ⊂ …",
        help: "The region for each i. Each holds the one before.",
        color: Some(|style| style.ink),
        applies: |setup| setup.code.has_chain(),
    }),
    coats: &[(Depth::AroundRegion, outer), (Depth::InsideRegion, inner)],
    legend,
    ..Definition::BLANK
};

/// A member as an outline, inside the current region or around it.
fn outline(input: &FigureInput, chain: &Chain, link: &Link) -> Paint {
    let style = input.style;
    let i = *link.members.start();
    let is_inner = i < chain.current.i();
    let color = look::member_ink(input, i);

    let stroke = match (style.theme, i % 3) {
        // With no colours, neighbours differ by their dashes.
        (Theme::Print, 0) => style.dotted(color, PRINT_DOT),
        (Theme::Print, 1) => style.dashed(color, OUTER_WIDTH, PRINT_DASH),
        (Theme::Print, _) => style.line(color, pen::THIN),
        _ if is_inner => style.line(color, INNER_WIDTH),
        _ => style.dashed(color, OUTER_WIDTH, OUTER_DASH),
    };
    let fill = (input.is_flat() && is_inner).then(|| color.faded(INNER_OPACITY));

    Paint {
        role: "chain",
        fill,
        stroke: Some(stroke),
    }
}

fn outer(input: &FigureInput, projection: &Projection, stack: &mut Stack) {
    if cutaway::is_shown(input) {
        stack
            .hidden_edges
            .extend(cutaway::pieces(input, projection));
    } else {
        outlines(input, projection, stack, |link, i| {
            *link.members.start() > i
        });
    }
}

fn inner(input: &FigureInput, projection: &Projection, stack: &mut Stack) {
    if !cutaway::is_shown(input) {
        outlines(input, projection, stack, |link, i| *link.members.end() < i);
    }
}

/// `is_wanted` is given a link and the current i.
fn outlines(
    input: &FigureInput,
    projection: &Projection,
    stack: &mut Stack,
    is_wanted: fn(&Link, usize) -> bool,
) {
    let Some(chain) = input.nested_chain() else {
        return;
    };
    for link in chain.links.iter().rev() {
        if is_wanted(link, chain.current.i()) {
            let mut body = Body::new(link.shape.polytope(), projection);
            // In space, all of their edges would be a tangle.
            body.edges.retain(|edge| edge.is_on_a_wall());
            stack.solid(&body, outline(input, chain, link));
        }
    }
}

fn legend(input: &FigureInput) -> Vec<Entry> {
    let Some(chain) = input.nested_chain() else {
        return Vec::new();
    };
    let mds = chain.current;
    let name = |i: usize| {
        if i == mds.i() {
            mds.symbol('S')
        } else {
            format!("S{}", subscript(i))
        }
    };

    let mut entries = Vec::new();
    for link in &chain.links {
        let is_current = link.members.contains(&mds.i());
        let paint = if cutaway::is_shown(input) {
            cutaway::paint(input, link)
        } else if is_current {
            look::region(input)
        } else {
            outline(input, chain, link)
        };

        let names = join_briefly(link.members.clone().map(name), " = ", 3);
        let volume = input.measure(&link.shape.volume);
        let arrow = if is_current { "\u{a0}←" } else { "" };
        entries.push(Entry::swatch(paint, format!("{names}: {volume}{arrow}")));
    }

    entries.push(gain_entry(input, chain));
    entries
}

/// It is empty where there is nothing to say, so that the legend keeps its height.
fn gain_entry(input: &FigureInput, chain: &Chain) -> Entry {
    let style = input.style;
    let i = chain.current.i();

    if let Some(before) = look::grown_from(input) {
        let gain = input.measure(&(&input.analysis.geometry.current.volume - before.volume()));
        let text = format!("Gained at i = {i}: {gain}");
        return if cutaway::is_shown(input) {
            Entry::note(text, style.ink)
        } else {
            Entry::swatch(look::gain(style), text)
        };
    }

    if chain.link(i).is_some_and(|link| *link.members.start() < i) {
        Entry::note(
            format!("The step to i = {i} gained nothing here."),
            style.muted,
        )
    } else {
        Entry::note(String::new(), style.muted)
    }
}
