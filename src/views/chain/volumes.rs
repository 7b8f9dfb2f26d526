//! A small plot of volume against i: a bar for each member, with its gain on top.

use crate::analysis::{Chain, round_step};
use crate::figure::region::member;
use crate::figure::{Area, Figure, FigureInput, Label, Paint, Rect, Target, pen, pos};
use crate::math::Rational;

// In lines of text.
const LEAST_WIDTH: f64 = 8.0;
const LEAST_HEIGHT: f64 = 5.5;
const LEAST_LINE_SPACING: f64 = 2.0;
const HEAD_AND_FOOT: f64 = 3.6;
const LEFT_MARGIN: f64 = 0.9;
const HEAD: f64 = 2.2;
const RIGHT_MARGIN: f64 = 1.2;
const TEXT_DROP: f64 = 0.8;

// In screen points.
const NUMBER_GAP: f64 = 5.0;
const THINNEST_BAR: f64 = 1.5;
const NUMBER_CLEARANCE: f64 = 3.0;

// Shares and factors.
const MOST_STEP_SHARE: f64 = 0.4;
const BAR_SHARE: f64 = 0.68;

pub fn draw(input: &FigureInput, chain: &Chain, frame: Rect) -> Figure {
    let mds = chain.current;
    let (style, text, mut figure) = (input.style, input.style.text, Figure::default());
    let Some(largest) = chain.link(mds.k()).map(|link| link.shape.volume.to_f64()) else { return figure };
    if frame.width() < LEAST_WIDTH * text || frame.height() < LEAST_HEIGHT * text {
        return figure;
    }

    let tallest = if largest > 0.0 { largest } else { 1.0 };
    // At most 0.4 of the height, so that rounding up leaves a line besides 0.
    let share = (LEAST_LINE_SPACING * text / (frame.height() - HEAD_AND_FOOT * text)).min(MOST_STEP_SHARE);
    let step = round_step(tallest * share);
    let levels = (0..=(tallest / step.to_f64()) as usize).map(|multiple| &step * Rational::from(multiple));
    let numbers: Vec<(f64, Label)> = levels
        .map(|level| (level.to_f64(), Label::maths(input.number(&level), style.small(), style.muted)))
        .collect();
    let indent = numbers.iter().map(|(_, label)| label.extent().x).fold(0.0, f64::max) + LEFT_MARGIN * text;
    let plot = Rect::new(
        frame.min + pos(indent, HEAD * text),
        frame.size() - pos(indent + RIGHT_MARGIN * text, HEAD_AND_FOOT * text),
    );
    let y_of = |volume: f64| plot.max.y - plot.height() * volume / tallest;

    let title = format!("{} against i", input.analysis.geometry.measure_name());
    let title = Label::words(title, style.small(), style.ink).bold().fitted(frame.size());
    figure.text(title.map(|label| label.at(pos(frame.centre().x, frame.min.y + TEXT_DROP * text))));
    for (level, label) in numbers {
        let y = y_of(level);
        figure.line(
            "grid",
            [pos(plot.min.x, y), pos(plot.max.x, y)],
            style.line(style.grid(), pen::HAIRLINE),
        );
        figure.text(label.right_at(pos(plot.min.x - NUMBER_GAP, y)));
    }

    let pitch = plot.width() / (mds.k() + 1) as f64;
    let x_of = |i: usize| plot.min.x + (i as f64 + 0.5) * pitch;
    for i in 0..=mds.k() {
        // Of a long chain, only the ends and the members near i are known.
        let Some(own) = chain.link(i) else { continue };
        let before = i.checked_sub(1).and_then(|i| chain.link(i)).unwrap_or(own);
        let [top, joint] = [own, before].map(|link| y_of(link.shape.volume.to_f64()));
        let width = (BAR_SHARE * pitch).max(THINNEST_BAR);
        let bar =
            |top: f64, bottom: f64| Rect::new(pos(x_of(i) - width / 2.0, top), pos(width, bottom - top));

        figure.rect(bar(joint, plot.max.y), Paint { stroke: None, ..member::held(style) });
        figure.rect(bar(top, joint), Paint { stroke: None, ..member::gained(style) });
        let weight = if i == mds.i() { pen::BOLD } else { pen::HAIRLINE };
        figure.rect(bar(top, plot.max.y), Paint::line("volume", style.line(style.ink, weight)));
        figure.spot(Area::Convex(bar(plot.min.y, plot.max.y).corners()), Target::System(mds.with_i(i)));
    }

    // The current i is numbered first, then the ends, then whatever else has room.
    let mut taken: Vec<Rect> = Vec::new();
    for i in [mds.i(), 0, mds.k()].into_iter().chain(0..=mds.k()).filter(|&i| chain.link(i).is_some()) {
        let label = Label::maths(i.to_string(), style.small(), style.ink)
            .at(pos(x_of(i), plot.max.y + TEXT_DROP * text));
        let label = Label { bold: i == mds.i(), ..label };
        if !taken.iter().any(|other| other.grown(NUMBER_CLEARANCE).overlaps(label.bounds())) {
            taken.push(label.bounds());
            figure.text(label);
        }
    }
    figure
}
