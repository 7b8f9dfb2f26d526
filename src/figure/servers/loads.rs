//! Draws the blocks that fill the servers' bars. A block is the load that one step puts on one
//! server for one object.

use super::{Bars, NARROW_PITCH};
use crate::analysis::Block;
use crate::code::Object;
use crate::figure::plane::perpendicular;
use crate::figure::{Area, Color, Figure, Label, Paint, Rect, Target, Theme, pen, pos};
use crate::math::Rational;
use crate::service::StepKind;

// These lengths are in screen points.
const TOUCH_TOLERANCE: f64 = 0.01;
const THIN_BLOCK_HEIGHT: f64 = 3.0;
const THIN_SEAM_WIDTH: f64 = 0.1;
const PADDING_X: f64 = 3.0;
const PADDING_Y: f64 = 2.0;
const HATCH_SPACING: f64 = 7.0;

// These are ratios, which have no unit.
const PITCH_PER_OUTLINE_WIDTH: f64 = 16.0;

impl Bars<'_> {
    fn is_lit(&self, step: usize, block: &Block) -> bool {
        let edges = || {
            self.input.analysis.answer.plan.steps[step]
                .assignments
                .iter()
                .map(|edge| edge.set)
        };
        let holds = |set: crate::code::RecoverySet| {
            set.object == block.object && set.servers.contains(block.server)
        };

        match self.input.pointed {
            Some(&Target::Edge(set)) => holds(set) && edges().any(|edge| edge == set),
            Some(&Target::Tile {
                step: at, server, ..
            }) => at == step && edges().any(|set| holds(set) && set.servers.contains(server)),
            _ => false,
        }
    }

    /// Returns each block whose step has begun, with the index of that step and the block's
    /// rectangle.
    fn placed_blocks(&self) -> Vec<(usize, &Block, Rect)> {
        let answer = &self.input.analysis.answer;
        let mut lows = vec![0.0; self.capacities.len()];
        let mut highs = self.capacities.clone();
        let mut placed = Vec::new();

        for (index, blocks) in answer.blocks.iter().enumerate() {
            let progress = self.input.progress(index);
            if progress == 0.0 {
                break;
            }

            // Slices hang from the top, where the spare capacity lines up, so that each is one
            // band.
            let hangs = matches!(answer.plan.steps[index].kind, StepKind::Slice { .. });

            for block in blocks {
                let bar = block.server.0;
                let amount = block.amount.to_f64() * progress;
                let rect = if hangs {
                    highs[bar] -= amount;
                    self.span(bar, highs[bar], highs[bar] + amount)
                } else {
                    lows[bar] += amount;
                    self.span(bar, lows[bar] - amount, lows[bar])
                };
                placed.push((index, block, rect));
            }
        }
        placed
    }

    /// Draws the loads of narrow bars, merging adjacent blocks of one object into one rectangle.
    fn merged_blocks(&self, figure: &mut Figure) {
        let mut runs: Vec<Vec<(Object, Rect)>> = vec![Vec::new(); self.capacities.len()];
        for (_, block, rect) in self.placed_blocks() {
            let bar = &mut runs[block.server.0];
            if let Some((object, run)) = bar.last_mut()
                && (*object == block.object || run.height() < 1.0)
                && run
                    .grown(TOUCH_TOLERANCE)
                    .overlaps(rect.grown(TOUCH_TOLERANCE))
            {
                *run = run.union(rect);
            } else {
                bar.push((block.object, rect));
            }
        }

        for (object, run) in runs.into_iter().flatten() {
            figure.rect(run, Paint::fill("load", self.input.style.object(object)));
        }
    }

    pub(super) fn blocks(&self, figure: &mut Figure) {
        if self.pitch <= NARROW_PITCH {
            return self.merged_blocks(figure);
        }

        let input = self.input;
        let style = input.style;

        let mut outlines = Figure::default();
        for (step, block, rect) in self.placed_blocks() {
            let &Block { server, object, .. } = block;
            let color = match input.analysis.answer.plan.steps[step].kind {
                StepKind::Greedy | StepKind::ByHand => style.object(object),
                _ => style.coded_load(object, step),
            };
            let value = (input.progress(step) == 1.0).then_some(&block.amount);

            self.block(
                figure,
                rect,
                object,
                (input.object_name(object), color),
                value,
            );
            figure.add_hit_area(
                Area::Convex(rect.corners()),
                Target::Tile {
                    step,
                    server,
                    object,
                },
            );

            if self.is_lit(step, block) {
                outlines.rect(
                    rect,
                    Paint::line("lit load", style.line(style.accent, pen::MARKER)),
                );
            } else if input.is_current(step) {
                let width = (self.pitch / PITCH_PER_OUTLINE_WIDTH).min(pen::BOLD);
                outlines.rect(
                    rect,
                    Paint::line("current load", style.line(style.ink, width)),
                );
            }
        }
        figure.append(outlines);
    }

    /// Draws one block, labelled with as much of its name and value as fits.
    pub(super) fn block(
        &self,
        figure: &mut Figure,
        rect: Rect,
        object: Object,
        (name, color): (String, Color),
        value: Option<&Rational>,
    ) {
        let style = self.input.style;
        let seam = if style.theme == Theme::Print {
            style.ink
        } else {
            style.paper
        };

        figure.rect(
            rect,
            Paint::fill("load", color).outlined(style.line(
                seam,
                if rect.height() > THIN_BLOCK_HEIGHT {
                    pen::HAIRLINE
                } else {
                    THIN_SEAM_WIDTH
                },
            )),
        );

        let value = value.map(|value| self.input.number(value));
        let texts = value
            .iter()
            .flat_map(|value| [format!("{name}: {value}"), value.clone()])
            .chain([name.clone()]);
        let label = texts
            .filter_map(|text| {
                Label::maths(text, style.small(), color.contrasting())
                    .fitted(rect.size() - pos(PADDING_X, PADDING_Y))
            })
            .next();

        // In a bar this narrow, only some letters would fit.
        let label = label
            .filter(|_| rect.width() >= style.text)
            .map(|label| label.at(rect.centre()));

        // Greys alone are hard to tell apart, so two objects in three are hatched, in opposite
        // directions.
        if style.theme == Theme::Print && !object.0.is_multiple_of(3) {
            let slant = pos(if object.0 % 3 == 1 { 1.0 } else { -1.0 }, 1.0).normalize();
            let diagonal = rect.size().norm();
            for offset in (-(diagonal / HATCH_SPACING) as i32..=(diagonal / HATCH_SPACING) as i32)
                .map(|line| perpendicular(slant) * HATCH_SPACING * f64::from(line))
            {
                let line = rect.clip_segment(
                    [-diagonal, diagonal].map(|along| rect.centre() + offset + slant * along),
                );
                if let Some(line) = line {
                    figure.line("hatching", line, style.line(style.muted, pen::HAIRLINE));
                }
            }

            for label in label.iter() {
                figure.rect(label.bounds(), Paint::fill("load", color));
            }
        }
        figure.text(label);
    }
}
