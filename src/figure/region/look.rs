//! The colours and lines of each layer, in the picture and in the legend.
//!
//! In space the three nested solids are a core, a glass shell and a frame, so that each can be seen whole.

use crate::figure::{Color, FigureInput, Paint, Style, Theme};
use crate::math::Polytope;
use crate::scene::Layer;

/// Whether the achievable simplex is drawn as an opaque solid inside the region.
pub fn has_core(input: &FigureInput) -> bool {
    let geometry = &input.analysis.geometry;
    let is_the_region =
        input.shows(Layer::Region) && geometry.is_achievable_simplex && input.easing.is_none();
    input.shows(Layer::AchievableSimplex)
        && !input.is_flat()
        && geometry.chain.is_empty()
        && geometry.pinned.is_none()
        && !is_the_region
}

pub fn region(input: &FigureInput) -> Paint {
    let style = input.style;
    if input.is_flat() {
        return Paint::fill("region", style.region_fill.faded(0.24)).outlined(style.line(style.region, 2.0));
    }
    // A simplex shows one face, and looks solid only if its far corner shows through.
    let is_glass = has_core(input) || input.analysis.geometry.is_achievable_simplex;
    let opacity = if is_glass { 0.56 } else { 0.86 };
    Paint::fill("region", style.region_solid.faded(opacity)).outlined(style.line(style.region_edge, 1.6))
}

pub fn matching(input: &FigureInput) -> Paint {
    let style = input.style;
    Paint {
        role: "matching simplex",
        fill: Some(style.matching.faded(0.11)),
        stroke: Some(style.dashed(style.matching, if input.is_flat() { 1.4 } else { 2.0 }, 8.0)),
    }
}

pub fn achievable(input: &FigureInput) -> Paint {
    let style = input.style;
    let role = "achievable simplex";
    if has_core(input) {
        return Paint::fill(role, style.core).outlined(style.line(style.core_edge, 2.2));
    }
    Paint {
        role,
        fill: input.is_flat().then(|| style.core.faded(0.26)),
        stroke: Some(style.dotted(style.achievable, 2.4)),
    }
}

pub fn healthy(input: &FigureInput) -> Paint {
    let (geometry, style) = (&input.analysis.geometry, input.style);
    let healthy = geometry.healthy.as_ref().unwrap_or(&geometry.current).polytope();
    let holds = |solid: &Polytope| solid.is_inside(healthy);
    // Solids that cut through each other have no right order, so then this one is only an outline.
    let is_nested = || {
        holds(geometry.current.polytope())
            && geometry.pinned.iter().all(|(pinned, _)| holds(pinned.polytope()))
            && geometry.chain.iter().all(|link| holds(link.shape.polytope()))
    };
    Paint {
        role: "healthy region",
        fill: (input.is_flat() || is_nested()).then(|| style.muted.faded(0.1)),
        stroke: Some(style.dashed(style.muted, if input.is_flat() { 1.2 } else { 0.9 }, 4.0)),
    }
}

/// The colour of S_i in the chain.
pub fn member_color(input: &FigureInput, i: usize) -> Color {
    let chain = &input.analysis.geometry.chain;
    let place = chain.iter().position(|link| link.members.contains(&i)).unwrap_or(0);
    input.style.ramp(place as f64 / chain.len().saturating_sub(1).max(1) as f64)
}

/// The same, made strong enough for text and lines.
pub fn member_ink(input: &FigureInput, i: usize) -> Color {
    let share = if input.style.theme == Theme::Print { 0.8 } else { 0.35 };
    member_color(input, i).mixed(input.style.ink, share)
}

/// A member of the chain as an outline, inside the current region or around it.
pub fn link(input: &FigureInput, i: usize, is_inner: bool) -> Paint {
    let (style, color) = (input.style, member_ink(input, i));
    let stroke = match (style.theme, i % 3) {
        // With no colours, neighbours differ by their dashes.
        (Theme::Print, 0) => style.dotted(color, 1.7),
        (Theme::Print, 1) => style.dashed(color, 1.2, 9.0),
        (Theme::Print, _) => style.line(color, 1.0),
        _ if is_inner => style.line(color, 1.5),
        _ => style.dashed(color, 1.2, 6.0),
    };
    let fill = (input.is_flat() && is_inner).then(|| color.faded(0.1));
    Paint { role: "chain", fill, stroke: Some(stroke) }
}

pub fn gain(style: &Style) -> Paint {
    Paint::fill("gain", style.accent.faded(0.4))
}

pub fn only_current(input: &FigureInput) -> Paint {
    let style = input.style;
    let fill = if input.is_flat() { style.region_fill.faded(0.5) } else { style.region_solid.faded(0.7) };
    Paint { fill: Some(fill), ..region(input) }
}

pub fn pinned(style: &Style) -> Paint {
    Paint::fill("pinned region", style.pinned.faded(0.42)).outlined(style.dashed(style.pinned, 2.0, 7.0))
}

pub fn shared(input: &FigureInput) -> Paint {
    Paint::fill("shared", input.style.muted.faded(if input.is_flat() { 0.1 } else { 0.45 }))
}
