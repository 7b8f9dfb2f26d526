//! A bar chart of the volume of each region S_i of the chain against i. The top of each bar, in
//! another colour, is what S_i adds to S_(i−1).

use crate::analysis::Chain;
use crate::figure::region::member;
use crate::figure::{
    Area, Chart, Figure, FigureInput, HorizontalAxis, Label, Paint, Rect, Target, pen, pos,
};
use crate::math::Rational;
use crate::scene::Layer;

// These lengths are in screen points.
const MIN_BAR_WIDTH: f64 = 1.5;
const NUMBER_CLEARANCE: f64 = 3.0;

/// The width of a bar, as a fraction of the distance between bars.
const BAR_SHARE: f64 = 0.68;

/// A chart in which the bar of S_i stands between the horizontal values i and i + 1.
struct Plot<'a> {
    input: &'a FigureInput<'a>,
    chain: &'a Chain,
    chart: Chart,
}

/// Draws the plot, or nothing if `frame` is too small for it.
pub fn draw(input: &FigureInput, chain: &Chain, frame: Rect) -> Figure {
    let k = chain.current.k();
    let largest = input
        .analysis
        .member_volume(k)
        .filter(|volume| volume.is_positive());
    let max = pos((k + 1) as f64, largest.map_or(1.0, Rational::to_f64));
    let title = format!("{} against i", input.analysis.member_volume_name());

    let mut figure = Figure::default();
    if let Some(chart) = Chart::draw(
        input.style,
        frame,
        &title,
        HorizontalAxis::Bars,
        max,
        &mut figure,
    ) {
        let plot = Plot {
            input,
            chain,
            chart,
        };
        for i in 0..=k {
            plot.bar(i, &mut figure);
        }
        plot.numbers(&mut figure);
    }
    figure
}

impl Plot<'_> {
    fn is_selected(&self, i: usize) -> bool {
        i == self.chain.current.i() && !self.input.shows(Layer::NO_SELECTION)
    }

    fn bar(&self, i: usize, figure: &mut Figure) {
        // In a long chain, only the two ends and the members near i may have known volumes.
        let volume = |i: usize| self.input.analysis.member_volume(i);
        let Some(own) = volume(i) else { return };
        let before = i.checked_sub(1).and_then(volume).unwrap_or(own);
        let chart = &self.chart;
        let [top, joint] = [own, before].map(|volume| chart.at(0.0, volume.to_f64()).y);
        let floor = chart.area.max.y;

        let style = self.input.style;
        let middle = chart.at(i as f64 + 0.5, 0.0).x;
        let width = (BAR_SHARE * chart.area.width() / chart.max.x).max(MIN_BAR_WIDTH);
        let bar = |top: f64, bottom: f64| {
            Rect::new(pos(middle - width / 2.0, top), pos(width, bottom - top))
        };

        figure.rect(
            bar(joint, floor),
            Paint {
                stroke: None,
                ..member::inherited(self.input)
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
            Area::Convex(bar(chart.area.min.y, floor).corners()),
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
            let at = self.chart.beneath(style, i as f64 + 0.5);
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
