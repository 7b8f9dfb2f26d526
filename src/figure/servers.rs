//! The servers as capacity bars, filled step by step.

use super::plane::perpendicular;
use super::{Area, Color, Figure, Label, Moment, Paint, Rect, Target, Theme, pos};
use crate::analysis::Block;
use crate::code::{Object, Server};
use crate::math::Rational;
use crate::notation::subscript;
use crate::service::StepKind;

/// Narrower bars get no outlines, and their blocks are merged.
const NARROW: f64 = 9.0;

struct Bars<'a> {
    moment: &'a Moment<'a>,
    left: f64,
    floor: f64,
    /// The distance between bars, the width of one, and the height of capacity 1.
    pitch: f64,
    width: f64,
    unit: f64,
    tallest: f64,
    capacities: Vec<f64>,
}

/// The height on the screen of a capacity of 1, for dragging a bar.
pub fn bar_unit(moment: &Moment, frame: Rect) -> f64 {
    Bars::new(moment, frame).unit
}

pub fn draw(moment: &Moment, frame: Rect) -> Figure {
    let (bars, mut figure) = (Bars::new(moment, frame), Figure::default());
    for server in Server::all(bars.capacities.len()) {
        let column = bars.span(server.0, 0.0, bars.tallest);
        figure.spot(
            Area::Convex(column.union(Rect::new(column.max, pos(0.0, 2.5 * moment.style.text))).corners()),
            Target::Server(server),
        );
    }
    bars.blocks(&mut figure);
    bars.outlines(&mut figure);
    bars.levels(&mut figure);
    bars.names(&mut figure);
    bars.leftover(&mut figure);
    figure
}

impl<'a> Bars<'a> {
    fn new(moment: &'a Moment<'a>, frame: Rect) -> Self {
        let (answer, text) = (&moment.analysis.answer, moment.style.text);
        let capacities: Vec<f64> =
            moment.analysis.facts.system.capacities().iter().map(Rational::to_f64).collect();
        let tallest =
            capacities.iter().copied().chain(answer.loads.iter().map(Rational::to_f64)).fold(0.0, f64::max);
        let tallest = if tallest > 0.0 { tallest } else { 1.0 };
        let has_slices = answer
            .plan
            .steps
            .iter()
            .any(|step| matches!(step.kind, StepKind::Slice { .. } | StepKind::Pour { .. }));
        let side =
            text * (if has_slices { 4.4 } else { 0.0 } + if answer.plan.is_complete() { 0.0 } else { 3.6 });
        let room = (frame.width() - 8.0 - side).max(1.0);
        let pitch = (room / capacities.len() as f64).min(7.0 * text);
        let height = (frame.height() - 4.1 * text).clamp(1.0, 22.0 * text);
        Self {
            left: frame.centre().x - (pitch * capacities.len() as f64 + side) / 2.0,
            floor: frame.centre().y + height / 2.0 - 0.65 * text,
            width: pitch * if pitch > NARROW { 0.8 } else { 1.0 },
            unit: height / tallest,
            moment,
            pitch,
            tallest,
            capacities,
        }
    }

    /// The part of a bar between two loads.
    fn span(&self, column: usize, low: f64, high: f64) -> Rect {
        let x = self.left + (column as f64 + 0.5) * self.pitch - self.width / 2.0;
        Rect::new(pos(x, self.floor - high * self.unit), pos(self.width, (high - low) * self.unit))
    }

    fn right(&self) -> f64 {
        self.left + self.pitch * self.capacities.len() as f64
    }

    fn is_lit(&self, step: usize, block: &Block) -> bool {
        let edges = || self.moment.analysis.answer.plan.steps[step].assignments.iter().map(|edge| edge.set);
        let holds =
            |set: crate::code::RecoverySet| set.object == block.object && set.servers.contains(block.server);
        match self.moment.pointed {
            Some(&Target::Edge(set)) => holds(set) && edges().any(|edge| edge == set),
            Some(&Target::Tile { step: at, server, .. }) => {
                at == step && edges().any(|set| holds(set) && set.servers.contains(server))
            }
            _ => false,
        }
    }

    fn blocks(&self, figure: &mut Figure) {
        let (moment, answer, style) = (self.moment, &self.moment.analysis.answer, self.moment.style);
        let (mut lows, mut highs) = (vec![0.0; self.capacities.len()], self.capacities.clone());
        // Per bar, a run of one object that is yet to be painted.
        let mut runs: Vec<Option<(Object, Rect)>> = vec![None; lows.len()];
        let mut outlines = Figure::default();
        for (index, blocks) in
            answer.blocks.iter().enumerate().take_while(|(index, _)| moment.progress(*index) > 0.0)
        {
            let kind = &answer.plan.steps[index].kind;
            for block in blocks {
                let (bar, amount) = (block.server.0, block.amount.to_f64() * moment.progress(index));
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
                                && run.grown(0.01).overlaps(rect.grown(0.01)) =>
                        {
                            *run = run.union(rect)
                        }
                        slot => slot.replace((block.object, rect)).into_iter().for_each(|(object, run)| {
                            figure.rect(run, Paint::fill("load", style.object(object)))
                        }),
                    }
                    continue;
                }
                let tint = if matches!(kind, StepKind::Greedy | StepKind::ByHand) {
                    0.0
                } else {
                    [0.55, 0.35][index % 2]
                };
                let value = (moment.progress(index) == 1.0).then_some(&block.amount);
                self.block(
                    figure,
                    rect,
                    block.object,
                    style.object(block.object).mixed(style.paper, tint),
                    value,
                );
                figure.spot(
                    Area::Convex(rect.corners()),
                    Target::Tile { step: index, server: block.server, object: block.object },
                );
                if self.is_lit(index, block) {
                    outlines.rect(rect, Paint::line("lit load", style.line(style.accent, 3.5)));
                } else if moment.is_current(index) {
                    outlines.rect(rect, Paint::line("current load", style.line(style.ink, 2.0)));
                }
            }
        }
        runs.into_iter()
            .flatten()
            .for_each(|(object, run)| figure.rect(run, Paint::fill("load", style.object(object))));
        figure.append(outlines);
    }

    fn block(&self, figure: &mut Figure, rect: Rect, object: Object, color: Color, value: Option<&Rational>) {
        let style = self.moment.style;
        let seam = if style.theme == Theme::Print { style.ink } else { style.paper };
        figure.rect(
            rect,
            Paint::fill("load", color)
                .outlined(style.line(seam, if rect.height() > 3.0 { 0.7 } else { 0.1 })),
        );
        let value = value.map(|value| self.moment.number(value));
        let texts = value
            .iter()
            .flat_map(|value| [format!("{}: {value}", object.name()), value.clone()])
            .chain([object.name()]);
        let label = texts
            .filter_map(|text| {
                Label::maths(text, style.small(), color.contrasting()).fitted(rect.size() - pos(3.0, 0.5))
            })
            .next();
        let label = label.map(|label| label.at(rect.centre()));
        if style.theme == Theme::Print && !object.0.is_multiple_of(3) {
            let slant = pos(if object.0 % 3 == 1 { 1.0 } else { -1.0 }, 1.0).normalize();
            let reach = rect.size().norm();
            for offset in (-(reach / 7.0) as i32..=(reach / 7.0) as i32)
                .map(|line| perpendicular(slant) * 7.0 * f64::from(line))
            {
                let line =
                    rect.clip_segment([-reach, reach].map(|along| rect.centre() + offset + slant * along));
                line.into_iter().for_each(|line| figure.line("hatching", line, style.line(style.muted, 0.5)));
            }
            label.iter().for_each(|label| figure.rect(label.bounds(), Paint::fill("load", color)));
        }
        figure.text(label);
    }

    fn outlines(&self, figure: &mut Figure) {
        let (style, analysis) = (self.moment.style, self.moment.analysis);
        let prices = match self.moment.pointed {
            Some(Target::Facet(_, cover)) => {
                Some(cover.server_prices()).filter(|prices| prices.len() == self.capacities.len())
            }
            _ => None,
        };
        for (bar, capacity) in analysis.facts.system.capacities().iter().enumerate() {
            let (rect, load) = (self.span(bar, 0.0, self.capacities[bar]), &analysis.answer.loads[bar]);
            let is_pointed = self.moment.pointed == Some(&Target::Server(Server(bar)));
            let stroke = if is_pointed { style.line(style.ink, 2.0) } else { style.line(style.muted, 1.0) };
            let mut top = rect.min.y;
            if capacity.is_zero() {
                let ghost = self.span(bar, 0.0, self.tallest.min(1.0));
                figure.rect(
                    ghost,
                    Paint::line("failed server", style.dashed(stroke.color.faded(0.6), 1.0, 4.0)),
                );
                let arm = (0.2 * self.width).min(0.3 * ghost.height());
                for arm in [pos(arm, arm), pos(arm, -arm)] {
                    figure.line(
                        "failure",
                        [ghost.centre() - arm, ghost.centre() + arm],
                        style.line(style.danger, 2.2),
                    );
                }
                top = ghost.min.y;
            } else if self.pitch > NARROW {
                figure.rect(rect, Paint::line("capacity", stroke));
            } else {
                figure.line("capacity", &rect.corners()[..2], stroke);
            }
            if load > capacity {
                let overflow = self.span(bar, self.capacities[bar], load.to_f64());
                figure.rect(overflow, Paint::line("overflow", style.line(style.danger, 2.5)));
                top = top.min(overflow.min.y);
            }
            let (word, value, color) = match prices {
                Some(prices) => ("price ", self.moment.number(&prices[bar]), style.ink),
                None if load > capacity => ("over by ", self.moment.number(&(load - capacity)), style.danger),
                None if capacity.is_zero() => ("", "failed".into(), style.danger),
                None if *capacity != Rational::ONE => ("μ = ", self.moment.number(capacity), style.ink),
                None => continue,
            };
            let fit = |text: String| {
                Label::words(text, style.small(), color).bold().fitted(pos(self.pitch - 3.0, 99.0))
            };
            figure.text(
                fit(format!("{word}{value}"))
                    .or_else(|| fit(value))
                    .map(|label| label.at(pos(rect.centre().x, top - 0.7 * style.text))),
            );
        }
        if self.pitch <= NARROW {
            figure.line(
                "capacity",
                [pos(self.left, self.floor), pos(self.right(), self.floor)],
                style.line(style.muted, 1.0),
            );
        }
    }

    /// The cuts between slices, or the level of water-filling, with their numbers at the side.
    fn levels(&self, figure: &mut Figure) {
        let (moment, style) = (self.moment, self.moment.style);
        let (mut depth, mut free_from) = (0.0, f64::NEG_INFINITY);
        for (index, step) in moment
            .analysis
            .answer
            .plan
            .steps
            .iter()
            .enumerate()
            .filter(|(index, _)| moment.progress(*index) > 0.0)
        {
            let (servers, text, above_line) = match &step.kind {
                StepKind::Slice { servers, thickness, .. } => {
                    depth += thickness.to_f64();
                    (servers, format!("α = {}", moment.number(thickness)), thickness.to_f64() / 2.0)
                }
                StepKind::Pour { sharing, from, to, .. } if moment.is_current(index) => {
                    depth = from.to_f64() + (to.to_f64() - from.to_f64()) * moment.progress(index);
                    (
                        sharing,
                        if moment.progress(index) == 1.0 {
                            format!("h = {}", moment.number(to))
                        } else {
                            "h".into()
                        },
                        0.0,
                    )
                }
                _ => continue,
            };
            let height = |server: Server| self.floor - (self.capacities[server.0] - depth) * self.unit;
            for server in servers.iter().filter(|_| self.pitch > NARROW || moment.is_current(index)) {
                let ends = [0.0, 1.0]
                    .map(|side| pos(self.left + (server.0 as f64 + side) * self.pitch, height(server)));
                figure.line("level", ends, style.dashed(style.ink, 1.0, 4.0));
            }
            let Some(y) = servers
                .iter()
                .last()
                .map(|last| height(last) - above_line * self.unit)
                .filter(|y| *y >= free_from)
            else {
                continue;
            };
            let label = Label::maths(text, style.small(), style.ink).fitted(pos(4.1 * style.text, 99.0));
            figure.text(label.map(|label| label.left_at(pos(self.right() + 3.0, y))));
            free_from = y + 1.02 * style.text;
        }
    }

    fn names(&self, figure: &mut Figure) {
        let (style, matrix, n) =
            (self.moment.style, &self.moment.analysis.facts.matrix, self.capacities.len());
        let every = [1, 2, 5, 10, 20, 50, 100]
            .into_iter()
            .find(|&every| every as f64 * self.pitch > 0.62 * style.text * (n.ilog10() as f64 + 1.4));
        let room = pos(self.pitch - 4.0, 99.0);
        let content =
            |server| Label::maths(matrix.content(server, 4), style.small(), style.muted).fitted(room);
        let all_fit = self.pitch > 1.5 * style.text
            && Server::all(n)
                .all(|server| content(server).is_some_and(|label| label.size > 0.9 * style.small()));
        for server in
            Server::all(n).filter(|server| every.is_some_and(|every| server.number().is_multiple_of(every)))
        {
            let x = self.span(server.0, 0.0, 0.0).centre().x;
            figure.text(
                Label::maths(server.number().to_string(), style.small(), style.ink)
                    .at(pos(x, self.floor + 0.85 * style.text)),
            );
            let parity = || {
                Label::maths(format!("p{}", subscript(server.number())), style.small(), style.muted)
                    .fitted(room)
            };
            let label = match matrix.uncoded_object(server) {
                Some(object) => {
                    content(server).map(|label| Label { color: style.object_ink(object), ..label })
                }
                None if all_fit => content(server),
                None => parity(),
            };
            figure.text(
                label
                    .filter(|_| every == Some(1))
                    .map(|label| label.at(pos(x, self.floor + 1.95 * style.text))),
            );
        }
    }

    /// The demand that could not be placed, as one more column.
    fn leftover(&self, figure: &mut Figure) {
        let (moment, plan, style) = (self.moment, &self.moment.analysis.answer.plan, self.moment.style);
        let progress = moment.progress(plan.steps.len());
        if plan.is_complete() || progress == 0.0 {
            return;
        }
        let total: Rational = plan.unserved.iter().sum();
        let shrink = progress * (self.tallest / total.to_f64()).min(1.0);
        let has_slices =
            plan.steps.iter().any(|step| matches!(step.kind, StepKind::Slice { .. } | StepKind::Pour { .. }));
        let (x, width) = (self.right() + style.text * if has_slices { 4.7 } else { 0.3 }, 3.0 * style.text);
        let mut top = self.floor;
        for (object, rate) in
            Object::all(plan.unserved.len()).zip(&plan.unserved).filter(|(_, rate)| rate.is_positive())
        {
            let height = rate.to_f64() * shrink * self.unit;
            top -= height;
            self.block(
                figure,
                Rect::new(pos(x, top), pos(width, height)),
                object,
                style.object(object).mixed(style.paper, 0.55),
                None,
            );
        }
        figure.rect(
            Rect::new(pos(x, top), pos(width, self.floor - top)),
            Paint::line("unserved", style.dashed(style.danger, 2.0, 5.0)),
        );
        let value = Label::maths(moment.number(&total), style.small(), style.danger)
            .bold()
            .fitted(pos(width + 6.0, 99.0));
        figure.text(value.map(|label| label.at(pos(x + width / 2.0, top - 0.7 * style.text))));
        figure.text(
            Label::words("left", style.small(), style.danger)
                .bold()
                .at(pos(x + width / 2.0, self.floor + 0.85 * style.text)),
        );
    }
}
