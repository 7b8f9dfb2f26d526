//! The colours and lines of each layer.

use crate::figure::{Color, Moment, Stroke, Style, Theme};

/// How one layer is painted, in the picture and in the legend.
#[derive(Clone, Copy)]
pub struct Look {
    pub role: &'static str,
    pub fill: Option<Color>,
    pub stroke: Option<Stroke>,
}

impl Look {
    pub fn region(style: &Style) -> Self {
        Self {
            role: "region",
            fill: Some(style.region_fill.faded(0.24)),
            stroke: Some(style.line(style.region, 2.0)),
        }
    }

    pub fn matching(style: &Style) -> Self {
        Self { role: "matching simplex", fill: None, stroke: Some(style.dashed(style.matching, 1.4, 8.0)) }
    }

    pub fn achievable(moment: &Moment) -> Self {
        let (geometry, style) = (&moment.analysis.geometry, moment.style);
        let innermost = geometry.chain.first().map(|link| link.shape.polytope());
        let mut around = innermost.into_iter().chain(geometry.rival.iter().map(|(_, shared)| shared));
        let is_nested = || around.all(|solid| geometry.achievable_simplex.is_inside(solid));
        Self {
            role: "achievable simplex",
            fill: fill_if_nested(moment, style.achievable.faded(0.09), is_nested),
            stroke: Some(style.dotted(style.achievable, 2.0)),
        }
    }

    pub fn healthy(moment: &Moment) -> Self {
        let (geometry, style) = (&moment.analysis.geometry, moment.style);
        let mut within = [&geometry.current].into_iter().chain(geometry.rival.iter().map(|(rival, _)| rival));
        let healthy = geometry.healthy.as_ref().unwrap_or(&geometry.current).polytope();
        let is_nested = || within.all(|solid| solid.polytope().is_inside(healthy));
        Self {
            role: "healthy region",
            fill: fill_if_nested(moment, style.muted.faded(0.07), is_nested),
            stroke: Some(style.dashed(style.muted, 1.2, 4.0)),
        }
    }

    /// A member of the chain inside the current region, or around it.
    pub fn link(moment: &Moment, i: usize, is_inner: bool) -> Self {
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
        Self { role: "chain", fill: fill.filter(|_| is_inner), stroke: Some(stroke) }
    }

    pub fn gain(style: &Style) -> Self {
        Self { role: "gain", fill: Some(style.accent.faded(0.4)), stroke: None }
    }

    pub fn only_current(style: &Style) -> Self {
        Self { fill: Some(style.region_fill.faded(0.5)), ..Self::region(style) }
    }

    pub fn rival(style: &Style) -> Self {
        Self {
            role: "pinned region",
            fill: Some(style.rival.faded(0.36)),
            stroke: Some(style.dashed(style.rival, 2.0, 7.0)),
        }
    }

    pub fn shared(style: &Style) -> Self {
        Self { role: "shared", fill: Some(style.muted.faded(0.1)), stroke: None }
    }
}

/// Solids that cut through each other have no right order, so in space the lesser one is only an outline.
fn fill_if_nested(moment: &Moment, color: Color, is_nested: impl FnOnce() -> bool) -> Option<Color> {
    (moment.analysis.geometry.section.axes().len() == 2 || is_nested()).then_some(color)
}
