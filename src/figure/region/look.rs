//! The colours and lines of each layer, in the picture and in the legend.

use crate::figure::{Color, Moment, Paint, Style, Theme};

pub fn region(style: &Style) -> Paint {
    Paint::fill("region", style.region_fill.faded(0.24)).outlined(style.line(style.region, 2.0))
}

pub fn matching(style: &Style) -> Paint {
    Paint::line("matching simplex", style.dashed(style.matching, 1.4, 8.0))
}

pub fn achievable(moment: &Moment) -> Paint {
    let (geometry, style) = (&moment.analysis.geometry, moment.style);
    let innermost = geometry.chain.first().map(|link| link.shape.polytope());
    let mut around = innermost.into_iter().chain(geometry.rival.iter().map(|(_, shared)| shared));
    let is_nested = || around.all(|solid| geometry.achievable_simplex.is_inside(solid));
    Paint {
        role: "achievable simplex",
        fill: fill_if_nested(moment, style.achievable.faded(0.09), is_nested),
        stroke: Some(style.dotted(style.achievable, 2.0)),
    }
}

pub fn healthy(moment: &Moment) -> Paint {
    let (geometry, style) = (&moment.analysis.geometry, moment.style);
    let mut within = [&geometry.current].into_iter().chain(geometry.rival.iter().map(|(rival, _)| rival));
    let healthy = geometry.healthy.as_ref().unwrap_or(&geometry.current).polytope();
    let is_nested = || within.all(|solid| solid.polytope().is_inside(healthy));
    Paint {
        role: "healthy region",
        fill: fill_if_nested(moment, style.muted.faded(0.07), is_nested),
        stroke: Some(style.dashed(style.muted, 1.2, 4.0)),
    }
}

/// A member of the chain inside the current region, or around it.
pub fn link(moment: &Moment, i: usize, is_inner: bool) -> Paint {
    let (style, color) = (moment.style, moment.style.link(i));
    let stroke = match (style.theme, i % 3) {
        // With no colours, neighbours differ by their dashes.
        (Theme::Print, 0) => style.dotted(color, 1.7),
        (Theme::Print, 1) => style.dashed(color, 1.2, 9.0),
        (Theme::Print, _) => style.line(color, 1.0),
        _ if is_inner => style.line(color, 1.3),
        _ => style.dashed(color, 1.2, 6.0),
    };
    let fill = fill_if_nested(moment, color.faded(0.04), || moment.analysis.geometry.rival.is_none());
    Paint { role: "chain", fill: fill.filter(|_| is_inner), stroke: Some(stroke) }
}

pub fn gain(style: &Style) -> Paint {
    Paint::fill("gain", style.accent.faded(0.4))
}

pub fn only_current(style: &Style) -> Paint {
    Paint { fill: Some(style.region_fill.faded(0.5)), ..region(style) }
}

pub fn rival(style: &Style) -> Paint {
    Paint::fill("pinned region", style.rival.faded(0.36)).outlined(style.dashed(style.rival, 2.0, 7.0))
}

pub fn shared(style: &Style) -> Paint {
    Paint::fill("shared", style.muted.faded(0.1))
}

/// Solids that cut through each other have no right order, so in space the lesser one is only an outline.
fn fill_if_nested(moment: &Moment, color: Color, is_nested: impl FnOnce() -> bool) -> Option<Color> {
    (moment.analysis.geometry.section.axes().len() == 2 || is_nested()).then_some(color)
}
