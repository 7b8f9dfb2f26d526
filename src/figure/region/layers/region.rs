//! The region itself.

use super::{Definition, Depth, LayerSwitch};
use crate::figure::region::body::Body;
use crate::figure::region::entries::Entry;
use crate::figure::region::stack::Stack;
use crate::figure::region::{cutaway, look};
use crate::figure::{Color, FigureInput, Projection};
use crate::math::Polytope;
use crate::scene::Layer;

pub const SEEN_EDGE: &str = "region edge";
pub const HIDDEN_EDGE: &str = "hidden edge";

const HIDDEN_WIDTH: f64 = 1.1;
const HIDDEN_DASH: f64 = 5.0;

pub(super) const DEFINITION: Definition = Definition {
    switch: Some(LayerSwitch {
        layer: Layer::REGION,
        label: "Service region",
        help: "S: all the demands that can be served.",
        color: Some(|style| style.region),
        applies: |_| true,
    }),
    coats: &[(Depth::Region, solid)],
    legend,
    marked,
};

fn solid(input: &FigureInput, projection: &Projection, stack: &mut Stack) {
    if cutaway::is_shown(input) {
        return;
    }
    let style = input.style;
    let region = Body::new(input.region(), projection);
    let paint = look::region(input);

    // A comparison paints the faces itself.
    if let Some(before) = look::grown_from(input) {
        let before = Body::new(before, projection);
        stack.faces(region.outside(&before, projection), look::gain(style));
        stack.fill(&before, paint);
    } else if input.analysis.geometry.comparison.is_none() {
        stack.fill(&region, paint);
    }

    let hidden = style.dashed(style.region, HIDDEN_WIDTH, HIDDEN_DASH);
    for edge in &region.edges {
        match paint.stroke {
            Some(stroke) if !edge.is_hidden => stack.edges.push(edge.piece(SEEN_EDGE, stroke)),
            _ => stack.hidden_edges.push(edge.piece(HIDDEN_EDGE, hidden)),
        }
    }
}

/// A comparison and the chain name the region among their own.
fn legend(input: &FigureInput) -> Vec<Entry> {
    let geometry = &input.analysis.geometry;
    if geometry.comparison.is_some() || input.nested_chain().is_some() {
        return Vec::new();
    }

    let name = input.analysis.facts.setup.name('S');
    let text = format!("{name}: {}", input.measure(&geometry.current.volume));
    vec![Entry::swatch(look::region(input), text)]
}

fn marked<'a>(input: &FigureInput<'a>) -> Option<(&'a Polytope, Color)> {
    let color = cutaway::current_ink(input).unwrap_or(input.style.region);
    input.easing.is_none().then(|| (input.region(), color))
}
