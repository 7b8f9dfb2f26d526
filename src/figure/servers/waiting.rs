//! Draws the demand that is not yet served, as a column to the left of the servers' bars.

use super::Bars;
use crate::code::Object;
use crate::figure::{Color, Figure, FigureInput, Label, Paint, Rect, pen, pos};
use crate::math::Rational;

// These lengths are in multiples of the text size.
const GAP: f64 = 0.2;
const PADDING: f64 = 0.2;

/// The width reserved for the column and its name, in multiples of the text size.
pub const TOTAL_WIDTH: f64 = 4.0;
/// The width of the column itself, in the same unit.
const WIDTH: f64 = 2.4;

/// Whether a method has requests to serve. A matching by hand has none waiting.
pub fn has_method(input: &FigureInput) -> bool {
    input.analysis.answer.step_count() > 0 && input.analysis.question.by_hand.is_none()
}

impl Bars<'_> {
    /// Draws the column of waiting demand. `look` gives the name and the colour of an object.
    pub fn waiting(&self, figure: &mut Figure, look: impl Fn(Object) -> (String, Color)) {
        let input = self.input;
        let answer = &self.input.analysis.answer;
        let style = self.input.style;
        // A finished picture has the column only if something is left.
        let is_playing = input.time.is_some() && has_method(input);
        if !is_playing && answer.plan.is_complete() {
            return;
        }
        let steps = answer.plan.steps.len();
        let done = (0..steps)
            .take_while(|&step| input.progress(step) == 1.0)
            .count();
        let next = (done + 1).min(steps);
        let is_refused = !answer.plan.is_complete() && input.progress(steps) > 0.0;

        // The whole demand fills the column's outline, which is as tall as the bars at most.
        let total: Rational = answer.point.iter().sum();
        let unit = self.unit * (self.tallest / total.to_f64()).min(1.0);
        let middle = self.left - (TOTAL_WIDTH / 2.0 + GAP) * style.text;
        let width = WIDTH * style.text;
        let column = |top: f64, bottom: f64| {
            Rect::new(pos(middle - width / 2.0, top), pos(width, bottom - top))
        };
        let whole = column(self.floor - total.to_f64() * unit, self.floor);

        figure.rect(
            whole,
            Paint::line(
                "demand",
                style.dashed(style.muted, pen::HAIRLINE, pen::SHORT_DASH),
            ),
        );

        let mut top = self.floor;
        for object in Object::all(answer.point.len()) {
            let [before, after] = [done, next]
                .map(|step| (&answer.point[object.0] - &answer.served[step][object.0]).to_f64());
            let height = unit * (before + (after - before) * input.progress(done));

            if height > 0.0 {
                self.block(
                    figure,
                    column(top - height, top),
                    object,
                    look(object),
                    None,
                );
                top -= height;
            }
        }

        let color = if is_refused { style.danger } else { style.ink };
        if is_refused {
            figure.rect(
                column(top, self.floor),
                Paint::line("unserved", style.line(style.danger, pen::HEAVY)),
            );
        }

        // The column has its own scale, so its label gives the total too.
        let left = input.number(&(&total - answer.served[done].iter().sum::<Rational>()));
        // "1/3 of 3" would read as a product.
        let with_total =
            (!left.contains('/')).then(|| format!("{left} of {}", input.number(&total)));
        let amounts = with_total.into_iter().chain([left]);
        let name = if is_refused { "unserved" } else { "waiting" };
        let lines = [
            (
                vec![Label::words(name, style.small(), color)],
                super::FIRST_LINE_DROP,
            ),
            (
                amounts
                    .map(|text| Label::words(text, style.small(), color).bold())
                    .collect(),
                super::SECOND_LINE_DROP,
            ),
        ];

        for (forms, drop) in lines {
            let label = Label::first_fitting(
                forms,
                pos(
                    (TOTAL_WIDTH - PADDING) * style.text,
                    Label::LINE_SPACING * style.text,
                ),
            );
            figure.text(label.map(|label| label.at(pos(middle, self.floor + drop * style.text))));
        }
    }
}
