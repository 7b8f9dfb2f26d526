//! The layer that colours a 2D plot by the least download cost, the mean number of servers that a
//! request reads. It shows where requests start to need coded recovery sets.

use super::{Definition, LayerSwitch};
use crate::figure::region::body::Body;
use crate::figure::region::display_list::DisplayList;
use crate::figure::region::entries::LegendEntry;
use crate::figure::{Color, FigureInput, Projection};
use crate::math::{Numerals, Rational};
use crate::scene::{Layer, Needs};

pub(super) const DEFINITION: Definition = Definition {
    switch: Some(LayerSwitch {
        layer: Layer {
            needs: Needs::Costs,
            ..Layer::extra("download-cost")
        },
        label: "Download cost",
        help: "On two axes: the fewest servers that a request reads, on average.",
        color: Some(|style| style.heat(1.0).mixed(style.ink, 0.25)),
        applies: |_| true,
    }),
    paint_over: bands,
    legend,
    ..Definition::BLANK
};

/// Returns the colour of the cost level at `index`. The palest is reserved for cost 1, where
/// nothing is decoded.
fn color(input: &FigureInput, index: usize) -> Color {
    let levels = &input.analysis.geometry.costs;
    let skipped = usize::from(levels[0].cost > Rational::ONE);
    input
        .style
        .heat((index + skipped) as f64 / (levels.len() + skipped - 1).max(2) as f64)
}

fn bands(input: &FigureInput, projection: &Projection, display_list: &mut DisplayList) {
    for (index, level) in input.analysis.geometry.costs.iter().enumerate().rev() {
        display_list.fill(
            &Body::new(&level.demands, projection),
            "cost",
            color(input, index),
        );
    }
}

fn legend(input: &FigureInput) -> Vec<LegendEntry> {
    if !input.is_flat() {
        return vec![LegendEntry::note(
            "The download cost shows on two axes.",
            input.style.muted,
        )];
    }

    let levels = &input.analysis.geometry.costs;
    let block = |index: usize| {
        let text = Numerals::Decimal.brief(&levels[index].cost);
        let short = if text.chars().count() > 4 {
            format!("≈{:.2}", levels[index].cost.to_f64())
        } else {
            text
        };
        (color(input, index), short)
    };
    let title = LegendEntry::note(
        "Servers that a request reads on average, at most:",
        input.style.ink,
    );
    Vec::from_iter((!levels.is_empty()).then(|| LegendEntry {
        bar: (0..levels.len()).map(block).collect(),
        ..title
    }))
}
