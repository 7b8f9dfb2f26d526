//! The lines across the bars.

use super::{Bars, NARROW};
use crate::code::Server;
use crate::figure::{Figure, Label, pen, pos};
use crate::service::StepKind;

// In lines of text.
const LEAST_RISE: f64 = 0.3;
const LABEL_ROOM: f64 = 4.1;
const LEADING: f64 = 1.02;

// In screen points.
const LABEL_GAP: f64 = 3.0;

impl Bars<'_> {
    /// The cuts between slices, or the level of water-filling, with their numbers at the side.
    pub(super) fn levels(&self, figure: &mut Figure) {
        let (input, style) = (self.input, self.input.style);
        let (mut depth, mut free_from) = (0.0, f64::NEG_INFINITY);
        for (index, step) in input
            .analysis
            .answer
            .plan
            .steps
            .iter()
            .enumerate()
            .filter(|(index, _)| input.progress(*index) > 0.0)
        {
            let (servers, text, above_line) = match &step.kind {
                StepKind::Slice { servers, thickness, .. } => {
                    depth += thickness.to_f64();
                    (servers, format!("α = {}", input.number(thickness)), thickness.to_f64() / 2.0)
                }
                StepKind::Pour { sharing, from, to, .. } if input.is_current(index) => {
                    depth = from.to_f64() + (to.to_f64() - from.to_f64()) * input.progress(index);
                    (
                        sharing,
                        if input.progress(index) == 1.0 {
                            format!("h = {}", input.number(to))
                        } else {
                            "h".into()
                        },
                        0.0,
                    )
                }
                _ => continue,
            };
            let height = |server: Server| self.floor - (self.capacities[server.0] - depth) * self.unit;
            for server in servers.iter().filter(|_| self.pitch > NARROW || input.is_current(index)) {
                let ends = [0.0, 1.0]
                    .map(|side| pos(self.left + (server.0 as f64 + side) * self.pitch, height(server)));
                figure.line("level", ends, style.dashed(style.ink, pen::THIN, pen::SHORT_DASH));
            }
            let Some(y) = servers
                .iter()
                .last()
                .map(|last| (height(last) - above_line * self.unit).min(self.floor - LEAST_RISE * style.text))
                .filter(|y| *y >= free_from)
            else {
                continue;
            };
            let label = Label::maths(text, style.small(), style.ink).fitted_across(LABEL_ROOM * style.text);
            figure.text(label.map(|label| label.left_at(pos(self.right() + LABEL_GAP, y))));
            free_from = y + LEADING * style.text;
        }
    }
}
