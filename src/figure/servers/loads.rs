//! What fills the bars.

use super::{Bars, NARROW};
use crate::analysis::Block;
use crate::code::Object;
use crate::figure::plane::perpendicular;
use crate::figure::{Area, Color, Figure, Label, Paint, Rect, Target, Theme, pen, pos};
use crate::math::Rational;
use crate::service::StepKind;

// In screen points.
const TOUCHING: f64 = 0.01;
const THIN_BLOCK: f64 = 3.0;
const THIN_SEAM: f64 = 0.1;
const PADDING_X: f64 = 3.0;
const PADDING_Y: f64 = 2.0;
const HATCH_SPACING: f64 = 7.0;

// Shares and factors.
const PITCH_PER_OUTLINE: f64 = 16.0;

impl Bars<'_> {
    fn is_lit(&self, step: usize, block: &Block) -> bool {
        let edges = || self.input.analysis.answer.plan.steps[step].assignments.iter().map(|edge| edge.set);
        let holds =
            |set: crate::code::RecoverySet| set.object == block.object && set.servers.contains(block.server);
        match self.input.pointed {
            Some(&Target::Edge(set)) => holds(set) && edges().any(|edge| edge == set),
            Some(&Target::Tile { step: at, server, .. }) => {
                at == step && edges().any(|set| holds(set) && set.servers.contains(server))
            }
            _ => false,
        }
    }

    pub(super) fn blocks(&self, figure: &mut Figure) {
        let (input, answer, style) = (self.input, &self.input.analysis.answer, self.input.style);
        let (mut lows, mut highs) = (vec![0.0; self.capacities.len()], self.capacities.clone());
        // Per bar, a run of one object that is yet to be painted.
        let mut runs: Vec<Option<(Object, Rect)>> = vec![None; lows.len()];
        let mut outlines = Figure::default();
        for (index, blocks) in
            answer.blocks.iter().enumerate().take_while(|(index, _)| input.progress(*index) > 0.0)
        {
            let kind = &answer.plan.steps[index].kind;
            for block in blocks {
                let (bar, amount) = (block.server.0, block.amount.to_f64() * input.progress(index));
                // Slices hang from the top, where the spare capacity lines up, so that each is one band.
                let rect = if matches!(kind, StepKind::Slice { .. }) {
                    highs[bar] -= amount;
                    self.span(bar, highs[bar], highs[bar] + amount)
                } else {
                    lows[bar] += amount;
                    self.span(bar, lows[bar] - amount, lows[bar])
                };
                if self.pitch <= NARROW {
                    match &mut runs[bar] {
                        Some((object, run))
                            if (*object == block.object || run.height() < 1.0)
                                && run.grown(TOUCHING).overlaps(rect.grown(TOUCHING)) =>
                        {
                            *run = run.union(rect)
                        }
                        slot => slot.replace((block.object, rect)).into_iter().for_each(|(object, run)| {
                            figure.rect(run, Paint::fill("load", style.object(object)))
                        }),
                    }
                    continue;
                }
                let color = if matches!(kind, StepKind::Greedy | StepKind::ByHand) {
                    style.object(block.object)
                } else {
                    style.coded_load(block.object, index)
                };
                let value = (input.progress(index) == 1.0).then_some(&block.amount);
                self.block(figure, rect, block.object, color, value);
                figure.spot(
                    Area::Convex(rect.corners()),
                    Target::Tile { step: index, server: block.server, object: block.object },
                );
                if self.is_lit(index, block) {
                    outlines.rect(rect, Paint::line("lit load", style.line(style.accent, pen::MARKER)));
                } else if input.is_current(index) {
                    outlines.rect(
                        rect,
                        Paint::line(
                            "current load",
                            style.line(style.ink, (self.pitch / PITCH_PER_OUTLINE).min(pen::BOLD)),
                        ),
                    );
                }
            }
        }
        runs.into_iter()
            .flatten()
            .for_each(|(object, run)| figure.rect(run, Paint::fill("load", style.object(object))));
        figure.append(outlines);
    }

    pub(super) fn block(
        &self,
        figure: &mut Figure,
        rect: Rect,
        object: Object,
        color: Color,
        value: Option<&Rational>,
    ) {
        let style = self.input.style;
        let seam = if style.theme == Theme::Print { style.ink } else { style.paper };
        figure.rect(
            rect,
            Paint::fill("load", color).outlined(
                style.line(seam, if rect.height() > THIN_BLOCK { pen::HAIRLINE } else { THIN_SEAM }),
            ),
        );
        let value = value.map(|value| self.input.number(value));
        let texts = value
            .iter()
            .flat_map(|value| [format!("{}: {value}", object.name()), value.clone()])
            .chain([object.name()]);
        let label = texts
            .filter_map(|text| {
                Label::maths(text, style.small(), color.contrasting())
                    .fitted(rect.size() - pos(PADDING_X, PADDING_Y))
            })
            .next();
        // In a bar this narrow, only some letters would fit.
        let label = label.filter(|_| rect.width() >= style.text).map(|label| label.at(rect.centre()));
        if style.theme == Theme::Print && !object.0.is_multiple_of(3) {
            let slant = pos(if object.0 % 3 == 1 { 1.0 } else { -1.0 }, 1.0).normalize();
            let reach = rect.size().norm();
            for offset in (-(reach / HATCH_SPACING) as i32..=(reach / HATCH_SPACING) as i32)
                .map(|line| perpendicular(slant) * HATCH_SPACING * f64::from(line))
            {
                let line =
                    rect.clip_segment([-reach, reach].map(|along| rect.centre() + offset + slant * along));
                line.into_iter()
                    .for_each(|line| figure.line("hatching", line, style.line(style.muted, pen::HAIRLINE)));
            }
            label.iter().for_each(|label| figure.rect(label.bounds(), Paint::fill("load", color)));
        }
        figure.text(label);
    }
}
