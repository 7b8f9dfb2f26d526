//! Draws the horizontal lines across the servers' bars: the boundaries between the slices of
//! subgraph slicing, or the level to which water-filling has loaded the servers.

use super::{Bars, NARROW_PITCH};
use crate::code::{Server, ServerSet, System};
use crate::figure::{Figure, FigureInput, Label, pen, pos};
use crate::notation::subscript;
use crate::service::StepKind;

// These lengths are in multiples of the text size.
const MIN_RISE: f64 = 0.3;
const LABEL_WIDTH: f64 = 4.5;
const LEADING: f64 = 1.02;

// These lengths are in screen points.
const LABEL_GAP: f64 = 3.0;

/// A horizontal line across some bars, at the same depth below the top of each.
struct Level<'a> {
    step: usize,
    servers: &'a ServerSet,
    depth: f64,
    text: String,
    /// How far above the line its text goes, as a load.
    rise: f64,
}

fn levels<'a>(input: &FigureInput<'a>) -> Vec<Level<'a>> {
    let capacities = input.analysis.facts.system.capacities();
    let mut levels: Vec<Level> = Vec::new();
    for (step, taken) in input.analysis.answer.plan.steps.iter().enumerate() {
        let progress = input.progress(step);
        match &taken.kind {
            _ if progress == 0.0 => break,
            StepKind::Slice {
                servers, thickness, ..
            } => levels.push(Level {
                step,
                servers,
                depth: levels.last().map_or(0.0, |last| last.depth) + thickness.to_f64(),
                text: format!(
                    "α{} = {}",
                    subscript(levels.len() + 1),
                    input.number(thickness)
                ),
                rise: thickness.to_f64() / 2.0,
            }),
            StepKind::Pour {
                sharing, from, to, ..
            } if input.is_current(step) => levels.push(Level {
                step,
                servers: sharing,
                depth: from.to_f64() + (to.to_f64() - from.to_f64()) * progress,
                // On unequal servers the level is not their load.
                text: if progress == 1.0 && System::common_capacity(capacities).is_some() {
                    format!("level {}", input.number(&input.analysis.water_level(to)))
                } else {
                    "level".into()
                },
                rise: 0.0,
            }),
            _ => {}
        }
    }
    levels
}

impl Bars<'_> {
    /// Draws the cuts between slices, or the level of water-filling, with their numbers at the
    /// side.
    pub(super) fn levels(&self, figure: &mut Figure) {
        let style = self.input.style;
        let mut free_from = f64::NEG_INFINITY;

        for level in levels(self.input) {
            let height =
                |server: Server| self.floor - (self.capacities[server.0] - level.depth) * self.unit;

            if self.pitch > NARROW_PITCH || self.input.is_current(level.step) {
                // Neighbouring bars with the same height share one line.
                let servers: Vec<Server> = level.servers.iter().collect();
                for run in servers.chunk_by(|a, b| a.0 + 1 == b.0 && height(*a) == height(*b)) {
                    let at =
                        |column: usize| pos(self.left + column as f64 * self.pitch, height(run[0]));
                    let ends = [at(run[0].0), at(run[0].0 + run.len())];
                    figure.line(
                        "level",
                        ends,
                        style.dashed(style.ink, pen::THIN, pen::SHORT_DASH),
                    );
                }
            }

            let Some(last) = level.servers.iter().last() else {
                continue;
            };
            let y = (height(last) - level.rise * self.unit).min(self.floor - MIN_RISE * style.text);
            if y >= free_from {
                let label = Label::words(&level.text, style.small(), style.ink)
                    .left_at(pos(self.right() + LABEL_GAP, y));
                figure.text(label.fitted_across(LABEL_WIDTH * style.text));
                free_from = y + LEADING * style.text;
            }
        }
    }
}
