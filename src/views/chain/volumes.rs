//! A small plot of volume against i: a bar for each member, with its gain on top.

use crate::analysis::{Chain, round_step};
use crate::figure::region::member;
use crate::figure::{Area, Figure, FigureInput, Label, Paint, Rect, Target, pen, pos};
use crate::math::{Numerals, Rational};
use crate::scene::Layer;

// These lengths are in multiples of the text size.
const MIN_WIDTH: f64 = 8.0;
const MIN_HEIGHT: f64 = 5.5;
const MIN_LINE_SPACING: f64 = 2.0;
const HEAD_AND_FOOT: f64 = 3.6;
const LEFT_MARGIN: f64 = 0.9;
const HEAD: f64 = 2.2;
const RIGHT_MARGIN: f64 = 1.2;
const TEXT_DROP: f64 = 0.8;

// These lengths are in screen points.
const NUMBER_GAP: f64 = 5.0;
const THINNEST_BAR: f64 = 1.5;
const NUMBER_CLEARANCE: f64 = 3.0;

// These are fractions of the tallest volume and of the distance between bars.
const MAX_STEP_SHARE: f64 = 0.4;
const BAR_SHARE: f64 = 0.68;

struct Plot<'a> {
    input: &'a FigureInput<'a>,
    chain: &'a Chain,
    area: Rect,
    /// The volume at the top of the plot.
    tallest: f64,
}

pub fn draw(input: &FigureInput, chain: &Chain, frame: Rect) -> Figure {
    let style = input.style;
    let text = style.text;
    let mut figure = Figure::default();
    if frame.width() < MIN_WIDTH * text || frame.height() < MIN_HEIGHT * text {
        return figure;
    }

    let title = format!("{} against i", input.analysis.member_volume_name());
    let at = pos(frame.centre().x, frame.min.y + TEXT_DROP * text);
    figure.text(
        Label::words(title, style.small(), style.ink)
            .bold()
            .at(at)
            .fitted(frame.size()),
    );

    let largest = input.analysis.member_volume(chain.current.k());
    let largest = largest.map_or(0.0, Rational::to_f64);
    let tallest = if largest > 0.0 { largest } else { 1.0 };
    let levels = levels(input, tallest, frame.height() - HEAD_AND_FOOT * text);
    let indent = levels
        .iter()
        .map(|(_, label)| label.extent().x)
        .fold(0.0, f64::max)
        + LEFT_MARGIN * text;

    let area = Rect::new(
        frame.min + pos(indent, HEAD * text),
        frame.size() - pos(indent + RIGHT_MARGIN * text, HEAD_AND_FOOT * text),
    );
    let plot = Plot {
        input,
        chain,
        area,
        tallest,
    };

    for (level, label) in levels {
        let y = plot.y(level);
        let ends = [pos(area.min.x, y), pos(area.max.x, y)];
        figure.line("grid", ends, style.line(style.grid(), pen::HAIRLINE));
        figure.text(label.right_at(pos(area.min.x - NUMBER_GAP, y)));
    }
    for i in 0..=chain.current.k() {
        plot.bar(i, &mut figure);
    }
    plot.numbers(&mut figure);
    figure
}

/// Returns the round volumes that get a grid line, with their labels. At least one is above 0.
fn levels(input: &FigureInput, tallest: f64, height: f64) -> Vec<(f64, Label)> {
    let style = input.style;
    let step = round_step(tallest * (MIN_LINE_SPACING * style.text / height).min(MAX_STEP_SHARE));

    let mut levels = Vec::new();
    for multiple in 0..=(tallest / step.to_f64()) as usize {
        let level = &step * Rational::from(multiple);
        levels.push((
            level.to_f64(),
            Label::maths(Numerals::Decimal.brief(&level), style.small(), style.muted),
        ));
    }
    levels
}

impl Plot<'_> {
    fn is_selected(&self, i: usize) -> bool {
        i == self.chain.current.i() && !self.input.shows(Layer::NO_SELECTION)
    }

    fn pitch(&self) -> f64 {
        self.area.width() / (self.chain.current.k() + 1) as f64
    }

    fn x(&self, i: usize) -> f64 {
        self.area.min.x + (i as f64 + 0.5) * self.pitch()
    }

    fn y(&self, volume: f64) -> f64 {
        self.area.max.y - self.area.height() * volume / self.tallest
    }

    fn bar(&self, i: usize, figure: &mut Figure) {
        // In a long chain, only the two ends and the members near i may have known volumes.
        let volume = |i: usize| self.input.analysis.member_volume(i);
        let Some(own) = volume(i) else { return };
        let before = i.checked_sub(1).and_then(volume).unwrap_or(own);
        let [top, joint] = [own, before].map(|volume| self.y(volume.to_f64()));
        let floor = self.area.max.y;

        let style = self.input.style;
        let width = (BAR_SHARE * self.pitch()).max(THINNEST_BAR);
        let bar = |top: f64, bottom: f64| {
            Rect::new(pos(self.x(i) - width / 2.0, top), pos(width, bottom - top))
        };

        figure.rect(
            bar(joint, floor),
            Paint {
                stroke: None,
                ..member::held(self.input)
            },
        );

        figure.rect(
            bar(top, joint),
            Paint {
                stroke: None,
                ..member::gained(self.input)
            },
        );

        let current = self.chain.current;
        let weight = if self.is_selected(i) {
            pen::BOLD
        } else {
            pen::HAIRLINE
        };

        figure.rect(
            bar(top, floor),
            Paint::line("volume", style.line(style.ink, weight)),
        );
        figure.add_hit_area(
            Area::Convex(bar(self.area.min.y, floor).corners()),
            Target::System(current.with_i(i)),
        );
    }

    /// Labels the bars with their i where there is space: first the current i, then the ends, then
    /// the rest.
    fn numbers(&self, figure: &mut Figure) {
        let style = self.input.style;
        let current = self.chain.current;
        let mut taken: Vec<Rect> = Vec::new();

        for i in [current.i(), 0, current.k()]
            .into_iter()
            .chain(0..=current.k())
        {
            let at = pos(self.x(i), self.area.max.y + TEXT_DROP * style.text);
            let label = Label {
                bold: self.is_selected(i),
                ..Label::maths(i.to_string(), style.small(), style.ink).at(at)
            };
            let is_clear = !taken
                .iter()
                .any(|other| other.grown(NUMBER_CLEARANCE).overlaps(label.bounds()));
            if is_clear && self.chain.region_of(i).is_some() {
                taken.push(label.bounds());
                figure.text(label);
            }
        }
    }
}
