//! Draws the parts of the servers' bars that do not depend on the step: the outline of each
//! capacity, the marks of failure and overload, a note above each bar, and the server's number and
//! content beneath it.

use super::{Bars, NARROW_PITCH};
use crate::code::Server;
use crate::figure::{Figure, Label, Paint, Pos, Target, pen, pos};
use crate::math::Rational;
use crate::notation::subscript;

// These lengths are in multiples of the text size.
const NOTE_RISE: f64 = 0.7;
const NARROW_CROSS_ARM: f64 = 0.25;
const FRACTION_PADDING: f64 = 0.8;
const DIGIT_WIDTH: f64 = 0.62;
const MIN_PITCH_FOR_SUMS: f64 = 1.5;

// These lengths are in screen points.
const NOTE_PADDING: f64 = 3.0;
const CONTENT_PADDING: f64 = 2.0;

// These are ratios, which have no unit.
const FAILED_OPACITY: f64 = 0.6;
const CROSS_WIDTH_SHARE: f64 = 0.2;
const CROSS_HEIGHT_SHARE: f64 = 0.3;
/// The gap between the numbers of two servers, in widths of a digit.
const NUMBER_GAP: f64 = 0.4;
const NAME_WIDTH_SHARE: f64 = 0.85;
const MIN_CONTENT_SCALE: f64 = 0.9;

/// The most terms that are written of a sum that a server holds, such as a + 2b + 3c.
const MAX_TERMS: usize = 4;

impl Bars<'_> {
    pub(super) fn outlines(&self, figure: &mut Figure) {
        for server in Server::all(self.capacities.len()) {
            let top = self.outline(server, figure);
            self.note(server, top, figure);
        }

        if self.pitch <= NARROW_PITCH {
            let style = self.input.style;
            let floor = [pos(self.left, self.floor), pos(self.right(), self.floor)];
            figure.line("capacity", floor, style.line(style.muted, pen::THIN));
        }
    }

    fn capacity_and_load(&self, server: Server) -> (&Rational, &Rational) {
        let analysis = self.input.analysis;
        (
            &analysis.facts.system.capacities()[server.0],
            &analysis.answer.loads[server.0],
        )
    }

    /// Draws the outline of a server's bar, and returns the y coordinate of its top.
    fn outline(&self, server: Server, figure: &mut Figure) -> f64 {
        let style = self.input.style;
        let (capacity, load) = self.capacity_and_load(server);
        let stroke = if self.input.pointed == Some(&Target::Server(server)) {
            style.line(style.ink, pen::BOLD)
        } else {
            style.line(style.muted, pen::THIN)
        };

        let rect = self.span(server.0, 0.0, self.outline_heights[server.0]);
        if capacity.is_zero() && self.are_narrow() {
            // A cross inside so narrow a bar would be a speck, so it stands above the bar.
            let centre = pos(rect.centre().x, rect.min.y - NOTE_RISE * style.text);
            self.cross(centre, NARROW_CROSS_ARM * style.text, figure);
        } else if capacity.is_zero() {
            let ghost = style.dashed(
                stroke.color.faded(FAILED_OPACITY),
                pen::THIN,
                pen::SHORT_DASH,
            );
            figure.rect(rect, Paint::line("failed server", ghost));

            let arm = (CROSS_WIDTH_SHARE * self.width).min(CROSS_HEIGHT_SHARE * rect.height());
            self.cross(rect.centre(), arm, figure);
        } else if self.pitch > NARROW_PITCH {
            figure.rect(rect, Paint::line("capacity", stroke));
        } else {
            figure.line("capacity", &rect.corners()[..2], stroke);
        }

        if load <= capacity {
            return rect.min.y;
        }
        let overflow = self.span(server.0, self.capacities[server.0], load.to_f64());
        figure.rect(
            overflow,
            Paint::line("overflow", style.line(style.danger, pen::HEAVY)),
        );
        rect.min.y.min(overflow.min.y)
    }

    /// Draws the cross that marks a failed server.
    fn cross(&self, centre: Pos, arm: f64, figure: &mut Figure) {
        let style = self.input.style;
        for arm in [pos(arm, arm), pos(arm, -arm)] {
            let ends = [centre - arm, centre + arm];
            figure.line("failure", ends, style.line(style.danger, pen::BOLD));
        }
    }

    /// Writes a note above a bar: the server's price, overload, failure or unusual capacity.
    fn note(&self, server: Server, top: f64, figure: &mut Figure) {
        let input = self.input;
        let style = input.style;
        let (capacity, load) = self.capacity_and_load(server);

        let (word, value, color) = match input.pointed {
            Some(Target::Facet(_, cover))
                if cover.server_prices().len() == self.capacities.len() =>
            {
                (
                    "price ",
                    input.number(&cover.server_prices()[server.0]),
                    style.ink,
                )
            }
            _ if load > capacity => ("over by ", input.number(&(load - capacity)), style.danger),
            _ if capacity.is_zero() => ("", "failed".into(), style.danger),
            _ if *capacity != Rational::ONE => ("μ = ", input.number(capacity), style.ink),
            _ => return,
        };

        let at = pos(
            self.span(server.0, 0.0, 0.0).centre().x,
            top - NOTE_RISE * style.text,
        );
        let fit = |text: String, padding: f64| {
            Label::words(text, style.small(), color)
                .bold()
                .at(at)
                .fitted_across(self.pitch - padding)
        };
        // A fraction needs a wider gap, or the notes "1" and "1/2" on neighbouring bars would read
        // as one and a half.
        let padding = if value.contains('/') {
            FRACTION_PADDING * style.text
        } else {
            NOTE_PADDING
        };
        figure.text(fit(format!("{word}{value}"), NOTE_PADDING).or_else(|| fit(value, padding)));
    }

    /// Returns the smallest interval at which the bars can be numbered without overlap, if there is
    /// one.
    fn numbering_interval(&self) -> Option<usize> {
        let digits = f64::from(self.capacities.len().ilog10() + 1) + NUMBER_GAP;
        [1, 2, 5, 10, 20, 50, 100]
            .into_iter()
            .find(|&every| every as f64 * self.pitch > DIGIT_WIDTH * self.input.style.text * digits)
    }

    fn name_width(&self) -> f64 {
        NAME_WIDTH_SHARE * self.pitch - CONTENT_PADDING
    }

    /// Writes each server's number beneath its bar, or the user's label for it.
    pub(super) fn numbers(&self, figure: &mut Figure) {
        let style = self.input.style;
        let matrix = &self.input.analysis.facts.matrix;
        let n = self.capacities.len();
        let Some(every) = self.numbering_interval() else {
            return;
        };

        let label = |server| {
            Label::words(matrix.server_label(server)?, style.small(), style.ink)
                .fitted_across(self.name_width())
        };
        let all_labelled = Server::all(n).all(|server| label(server).is_some());

        for server in Server::all(n).filter(|server| server.number().is_multiple_of(every)) {
            let x = self.span(server.0, 0.0, 0.0).centre().x;
            let number = label(server).filter(|_| all_labelled).unwrap_or_else(|| {
                Label::maths(server.number().to_string(), style.small(), style.ink)
            });
            let half = number.extent().x / 2.0;
            let inside = x.min(self.frame.max.x - half).max(self.frame.min.x + half);
            figure.text(number.at(pos(
                inside,
                self.floor + super::FIRST_LINE_DROP * style.text,
            )));
        }
    }

    /// Writes what each server holds beneath its number.
    pub(super) fn contents(&self, figure: &mut Figure) {
        let style = self.input.style;
        let matrix = &self.input.analysis.facts.matrix;
        let n = self.capacities.len();
        if self.numbering_interval() != Some(1) {
            return;
        }

        let written = |server, plus: &str| {
            let text = matrix.content(server, MAX_TERMS).replace(" + ", plus);
            Label::maths(text, style.small(), style.muted).fitted_across(self.name_width())
        };
        // The sums are tried with spaces and then without. If neither fits, the parities are
        // written as p₄, p₅, ….
        let plus = [" + ", "+"].into_iter().find(|plus| {
            self.pitch > MIN_PITCH_FOR_SUMS * style.text
                && Server::all(n).all(|server| {
                    written(server, plus)
                        .is_some_and(|label| label.size > MIN_CONTENT_SCALE * style.small())
                })
        });
        let content = |server| written(server, plus.unwrap_or("+"));

        for server in Server::all(n) {
            let label = match matrix.uncoded_object(server) {
                Some(object) => content(server).map(|label| Label {
                    color: style.object_ink(object),
                    ..label
                }),
                None if plus.is_some() => content(server),
                // A server that holds only copies is no parity, and goes without a name.
                None if (matrix.symbols_of(server)).all(|symbol| !matrix.is_parity(symbol)) => None,
                None => {
                    let name = format!("p{}", subscript(server.number()));
                    Label::maths(name, style.small(), style.muted).fitted_across(self.name_width())
                }
            };
            let x = self.span(server.0, 0.0, 0.0).centre().x;
            let at = pos(x, self.floor + super::SECOND_LINE_DROP * style.text);
            figure.text(label.map(|label| label.at(at)));
        }
    }
}
