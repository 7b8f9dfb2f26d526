//! The empty bars: each server's capacity, failure or overflow, and its name.

use super::{Bars, NARROW};
use crate::code::Server;
use crate::figure::{Figure, Label, Paint, Target, pen, pos};
use crate::math::Rational;
use crate::notation::subscript;

// In lines of text.
const NOTE_RISE: f64 = 0.7;
const DIGIT_WIDTH: f64 = 0.62;
const LEAST_FOR_CONTENT: f64 = 1.5;

// In screen points.
const NOTE_PADDING: f64 = 3.0;
const CONTENT_PADDING: f64 = 2.0;

// Shares and factors.
const FAILED_OPACITY: f64 = 0.6;
const CROSS_WIDTH_SHARE: f64 = 0.2;
const CROSS_HEIGHT_SHARE: f64 = 0.3;
const FIRST_DIGIT_AND_GAP: f64 = 1.4;
const CONTENT_SHARE: f64 = 0.85;
const LEAST_CONTENT_SCALE: f64 = 0.9;

impl Bars<'_> {
    pub(super) fn outlines(&self, figure: &mut Figure) {
        let (style, analysis) = (self.input.style, self.input.analysis);
        let prices = match self.input.pointed {
            Some(Target::Facet(_, cover)) => {
                Some(cover.server_prices()).filter(|prices| prices.len() == self.capacities.len())
            }
            _ => None,
        };
        for (bar, capacity) in analysis.facts.system.capacities().iter().enumerate() {
            let (rect, load) = (self.span(bar, 0.0, self.capacities[bar]), &analysis.answer.loads[bar]);
            let is_pointed = self.input.pointed == Some(&Target::Server(Server(bar)));
            let stroke = if is_pointed {
                style.line(style.ink, pen::BOLD)
            } else {
                style.line(style.muted, pen::THIN)
            };
            let mut top = rect.min.y;
            if capacity.is_zero() {
                let ghost = self.span(bar, 0.0, self.tallest.min(1.0));
                figure.rect(
                    ghost,
                    Paint::line(
                        "failed server",
                        style.dashed(stroke.color.faded(FAILED_OPACITY), pen::THIN, pen::SHORT_DASH),
                    ),
                );
                let arm = (CROSS_WIDTH_SHARE * self.width).min(CROSS_HEIGHT_SHARE * ghost.height());
                for arm in [pos(arm, arm), pos(arm, -arm)] {
                    figure.line(
                        "failure",
                        [ghost.centre() - arm, ghost.centre() + arm],
                        style.line(style.danger, pen::BOLD),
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
                figure.rect(overflow, Paint::line("overflow", style.line(style.danger, pen::HEAVY)));
                top = top.min(overflow.min.y);
            }
            let (word, value, color) = match prices {
                Some(prices) => ("price ", self.input.number(&prices[bar]), style.ink),
                None if load > capacity => ("over by ", self.input.number(&(load - capacity)), style.danger),
                None if capacity.is_zero() => ("", "failed".into(), style.danger),
                None if *capacity != Rational::ONE => ("μ = ", self.input.number(capacity), style.ink),
                None => continue,
            };
            let fit = |text: String| {
                Label::words(text, style.small(), color).bold().fitted_across(self.pitch - NOTE_PADDING)
            };
            figure.text(
                fit(format!("{word}{value}"))
                    .or_else(|| fit(value))
                    .map(|label| label.at(pos(rect.centre().x, top - NOTE_RISE * style.text))),
            );
        }
        if self.pitch <= NARROW {
            figure.line(
                "capacity",
                [pos(self.left, self.floor), pos(self.right(), self.floor)],
                style.line(style.muted, pen::THIN),
            );
        }
    }

    pub(super) fn names(&self, figure: &mut Figure) {
        let (style, matrix, n) = (self.input.style, &self.input.analysis.facts.matrix, self.capacities.len());
        let every = [1, 2, 5, 10, 20, 50, 100].into_iter().find(|&every| {
            every as f64 * self.pitch > DIGIT_WIDTH * style.text * (n.ilog10() as f64 + FIRST_DIGIT_AND_GAP)
        });
        let room = CONTENT_SHARE * self.pitch - CONTENT_PADDING;
        let content =
            |server| Label::maths(matrix.content(server, 4), style.small(), style.muted).fitted_across(room);
        let all_fit = self.pitch > LEAST_FOR_CONTENT * style.text
            && Server::all(n).all(|server| {
                content(server).is_some_and(|label| label.size > LEAST_CONTENT_SCALE * style.small())
            });
        for server in
            Server::all(n).filter(|server| every.is_some_and(|every| server.number().is_multiple_of(every)))
        {
            let x = self.span(server.0, 0.0, 0.0).centre().x;
            let number = Label::maths(server.number().to_string(), style.small(), style.ink);
            let half = number.extent().x / 2.0;
            let inside = x.min(self.frame.max.x - half).max(self.frame.min.x + half);
            figure.text(number.at(pos(inside, self.floor + super::FIRST_LINE * style.text)));
            let parity = || {
                Label::maths(format!("p{}", subscript(server.number())), style.small(), style.muted)
                    .fitted_across(room)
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
                    .map(|label| label.at(pos(x, self.floor + super::SECOND_LINE * style.text))),
            );
        }
    }
}
