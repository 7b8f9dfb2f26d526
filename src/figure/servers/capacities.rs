//! The empty bars: each server's capacity, failure or overflow, and its name.

use super::{Bars, NARROW};
use crate::code::Server;
use crate::figure::{Figure, Label, Paint, Target, pos};
use crate::math::Rational;
use crate::notation::subscript;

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
                Some(prices) => ("price ", self.input.number(&prices[bar]), style.ink),
                None if load > capacity => ("over by ", self.input.number(&(load - capacity)), style.danger),
                None if capacity.is_zero() => ("", "failed".into(), style.danger),
                None if *capacity != Rational::ONE => ("μ = ", self.input.number(capacity), style.ink),
                None => continue,
            };
            let fit = |text: String| {
                Label::words(text, style.small(), color).bold().fitted_across(self.pitch - 3.0)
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

    pub(super) fn names(&self, figure: &mut Figure) {
        let (style, matrix, n) = (self.input.style, &self.input.analysis.facts.matrix, self.capacities.len());
        let every = [1, 2, 5, 10, 20, 50, 100]
            .into_iter()
            .find(|&every| every as f64 * self.pitch > 0.62 * style.text * (n.ilog10() as f64 + 1.4));
        let room = 0.85 * self.pitch - 2.0;
        let content =
            |server| Label::maths(matrix.content(server, 4), style.small(), style.muted).fitted_across(room);
        let all_fit = self.pitch > 1.5 * style.text
            && Server::all(n)
                .all(|server| content(server).is_some_and(|label| label.size > 0.9 * style.small()));
        for server in
            Server::all(n).filter(|server| every.is_some_and(|every| server.number().is_multiple_of(every)))
        {
            let x = self.span(server.0, 0.0, 0.0).centre().x;
            let number = Label::maths(server.number().to_string(), style.small(), style.ink);
            let half = number.extent().x / 2.0;
            let inside = x.min(self.frame.max.x - half).max(self.frame.min.x + half);
            figure.text(number.at(pos(inside, self.floor + 0.85 * style.text)));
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
                    .map(|label| label.at(pos(x, self.floor + 1.95 * style.text))),
            );
        }
    }
}
