//! The colours and lines that several layers share.
//!
//! In space the three nested solids are a core, a glass shell and a frame, so that each can be seen
//! whole.

use crate::figure::{Color, FigureInput, Paint, Style, Theme, pen};
use crate::math::Polytope;
use crate::scene::Layer;

// Shares and factors.
const PLOT_OPACITY: f64 = 0.24;
const GLASS_OPACITY: f64 = 0.56;
const SOLID_OPACITY: f64 = 0.86;
const PRINT_INK_SHARE: f64 = 0.8;
const INK_SHARE: f64 = 0.35;
const GAIN_OPACITY: f64 = 0.4;

/// Whether the achievable simplex is drawn as an opaque solid inside the region.
pub fn has_core(input: &FigureInput) -> bool {
    let geometry = &input.analysis.geometry;
    let is_the_region =
        input.shows(Layer::REGION) && geometry.is_achievable_simplex && input.easing.is_none();
    input.shows(Layer::ACHIEVABLE_SIMPLEX)
        && !input.is_flat()
        && input.nested_chain().is_none()
        && geometry.comparison.is_none()
        && !is_the_region
}

pub fn region(input: &FigureInput) -> Paint {
    let style = input.style;
    if input.is_flat() {
        return Paint::fill("region", style.region_fill.faded(PLOT_OPACITY))
            .outlined(style.line(style.region, pen::BOLD));
    }

    // A simplex shows one face, and looks solid only if its far corner shows through.
    let is_glass = has_core(input) || input.analysis.geometry.is_achievable_simplex;
    let opacity = if is_glass {
        GLASS_OPACITY
    } else {
        SOLID_OPACITY
    };
    Paint::fill("region", style.region_solid.faded(opacity))
        .outlined(style.line(style.region_edge, pen::FIRM))
}

/// The colour of S_i in the chain.
pub fn member_color(input: &FigureInput, i: usize) -> Color {
    let chain = input.analysis.geometry.links();
    let place = chain
        .iter()
        .position(|link| link.members.contains(&i))
        .unwrap_or(0);
    input
        .style
        .ramp(place as f64 / chain.len().saturating_sub(1).max(1) as f64)
}

/// The same, made strong enough for text and lines.
pub fn member_ink(input: &FigureInput, i: usize) -> Color {
    let share = if input.style.theme == Theme::Print {
        PRINT_INK_SHARE
    } else {
        INK_SHARE
    };
    member_color(input, i).mixed(input.style.ink, share)
}

pub fn gain(style: &Style) -> Paint {
    Paint::fill("gain", style.accent.faded(GAIN_OPACITY))
}

/// The member of the chain that the last step of i grew from, if it grew and that is to be shown.
pub fn grown_from<'a>(input: &FigureInput<'a>) -> Option<&'a Polytope> {
    if input.analysis.pinned.is_some() || !input.shows(Layer::REGION) {
        return None;
    }

    let chain = input.nested_chain()?;
    let before = chain.current.i().checked_sub(1)?;
    let link = chain.link(before)?;
    (*link.members.end() == before).then(|| link.shape.polytope())
}
