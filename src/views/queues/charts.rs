//! The two charts of the simulated queues: the number of tasks at the servers against time, and the
//! mean response time for multiples of the demand λ.
//!
//! The *headroom* is the largest multiple of λ that can be served, and the queues are stable only
//! below it. The chart draws it as a dashed vertical line, with the role "wall" and the label
//! "limit".

use crate::analysis::{ResponseCurve, round_step};
use crate::figure::{
    Chart, Curve, Figure, FigureInput, HorizontalAxis, Label, Paint, Rect, Stroke, pen, pos,
};
use crate::math::Rational;

// These lengths are in screen points.
const DOT_RADIUS: f64 = 2.8;
const ERROR_CAP_HALF_WIDTH: f64 = 3.0;
const SAMPLE_GAP: f64 = 2.0;
const LABEL_GAP: f64 = 5.0;

/// The factor by which the axes extend past the largest headroom and the highest mean.
const SLACK: f64 = 1.08;

/// The time axis starts with space for this many seconds of playing.
const INITIAL_SECONDS: f64 = 20.0;

/// The axis of tasks reaches at least this many, so that short queues look short.
const MIN_TASK_SPAN: f64 = 20.0;

/// Rounds `value` up to a round number of at least `least`, so that the axes seldom change.
pub fn rounded_up(value: f64, least: f64) -> f64 {
    let value = value.max(least);
    let step = round_step(value / 4.0).to_f64();
    (value / step).ceil() * step
}

/// Draws the chart of the number of waiting tasks against time.
pub fn backlog(input: &FigureInput, frame: Rect) -> Figure {
    let mut figure = Figure::default();
    let Some(simulation) = input.simulation() else {
        return figure;
    };

    let mut values: Vec<_> = simulation
        .trace()
        .points()
        .map(|(time, tasks)| pos(time, tasks))
        .collect();
    let now = pos(
        simulation.time(),
        simulation.lengths().iter().sum::<usize>() as f64,
    );
    let highest = values.iter().map(|value| value.y).fold(now.y, f64::max);

    // A minimum span keeps the time axis from rescaling constantly at the start. It is at most the
    // scene's own time, so that a run that ends there fills the chart, and it is never quite 0.
    let min_time_span = (INITIAL_SECONDS * input.scene.queues.speed as f64).min(
        input
            .analysis
            .queueing()
            .map_or(f64::INFINITY, |queueing| queueing.still.time()),
    );
    let max = pos(
        rounded_up(simulation.time(), min_time_span.max(1e-30)),
        rounded_up(highest, MIN_TASK_SPAN),
    );

    let title = format!(
        "Tasks waiting (policy: {})",
        simulation.routing().policy.name()
    );
    if let Some(chart) = Chart::draw(
        input.style,
        frame,
        &title,
        HorizontalAxis::Numeric("time"),
        max,
        &mut figure,
    ) {
        // Samples closer than this would only thicken the line.
        let gap = SAMPLE_GAP / chart.area.width() * max.x;
        values.dedup_by(|next, kept| next.x - kept.x < gap);
        values.push(now);
        figure.curve = Some(Curve {
            chart,
            values,
            stroke: input.style.line(input.style.ink, pen::MEDIUM),
        });
    }
    figure
}

/// Draws the chart of the mean response time against multiples of λ.
pub fn response(input: &FigureInput, frame: Rect) -> Figure {
    let style = input.style;
    let mut figure = Figure::default();
    let analysis = input.analysis;
    let own_curve = analysis.systems[0].response_curve.as_ref();
    if analysis.queueing().is_none() || own_curve.is_none_or(|curve| curve.headroom.is_none()) {
        return figure;
    }

    let systems = analysis.systems.iter().enumerate();
    let curves: Vec<(&ResponseCurve, usize)> = systems
        .filter_map(|(index, system)| Some((system.response_curve.as_deref()?, index)))
        .collect();
    let headrooms = curves
        .iter()
        .filter_map(|(curve, _)| curve.headroom.as_ref())
        .map(Rational::to_f64);
    let tops = curves
        .iter()
        .flat_map(|(curve, _)| &curve.responses)
        .map(|(_, response)| response.mean + response.error);
    let highest = tops.fold(0.0, f64::max);
    let max = pos(
        SLACK * headrooms.fold(1.0, f64::max),
        if highest > 0.0 {
            rounded_up(SLACK * highest, 0.0)
        } else {
            1.0
        },
    );
    let Some(chart) = Chart::draw(
        style,
        frame,
        "Mean response time",
        HorizontalAxis::Numeric("multiple of λ"),
        max,
        &mut figure,
    ) else {
        return figure;
    };

    let mut notes = vec![(1.0, Label::maths("λ", style.small(), style.ink).bold())];
    figure.line(
        "demand",
        [chart.at(1.0, 0.0), chart.at(1.0, max.y)],
        style.dotted(style.ink, pen::MEDIUM),
    );
    // Two curves are told apart by their colours and their limits. More also need line styles and
    // names.
    let is_crowded = curves.len() > 2;
    for &(curve, index) in &curves {
        let part = input.system_part(index);
        let color = input.color_of(part);
        let stroke = if is_crowded {
            input.stroke_of(part, pen::FIRM)
        } else {
            style.line(color, pen::FIRM)
        };
        draw_curve(input, &chart, curve, stroke, &mut figure);
        notes.extend(curve.headroom.as_ref().map(|headroom| {
            let limit = format!("limit {}", input.number(headroom));
            let (size, ink) = (style.small(), style.legible(color));
            let label = if is_crowded {
                let text = input
                    .system_name(index)
                    .followed_by(&format!(": {limit}").into());
                text.label(size, ink).truncated(chart.area.width() / 2.0)
            } else {
                Label::maths(limit, size, ink).bold()
            };
            (headroom.to_f64(), label)
        }));
    }

    // Each vertical line has its label in a row of its own. A line left of λ is labelled on its
    // left, and any other on its right if that fits. A label that would pass the chart's left or
    // top edge is left out.
    for (line, (x, label)) in notes.into_iter().enumerate() {
        // The curve is high near the headroom, so the rows start from the bottom.
        let at =
            chart.at(x, 0.0) - pos(0.0, (line as f64 + 0.6) * Label::LINE_SPACING * style.text);
        let right = label.clone().left_at(at + pos(LABEL_GAP, 0.0));
        let label = if x >= 1.0 && frame.holds(right.bounds()) {
            right
        } else {
            label.right_at(at - pos(LABEL_GAP, 0.0))
        };
        if chart.area.min.x < label.bounds().min.x && label.bounds().min.y > chart.area.min.y {
            figure.rect(
                label.bounds(),
                Paint::fill("label ground", style.paper.faded(0.8)),
            );
            figure.text(label);
        }
    }
    figure
}

/// Draws one system's mean response times with their error bars, and the line at its headroom.
fn draw_curve(
    input: &FigureInput,
    chart: &Chart,
    curve: &ResponseCurve,
    stroke: Stroke,
    figure: &mut Figure,
) {
    let (style, color) = (input.style, stroke.color);
    if let Some(headroom) = curve.headroom.as_ref().map(Rational::to_f64) {
        figure.line(
            "wall",
            [chart.at(headroom, 0.0), chart.at(headroom, chart.max.y)],
            style.dashed(color, pen::FIRM, pen::LONG_DASH),
        );
    }

    let path: Vec<_> = curve
        .responses
        .iter()
        .map(|(x, response)| chart.at(*x, response.mean))
        .collect();
    if path.len() > 1 {
        figure.line("response", path, stroke);
    }
    for (x, response) in &curve.responses {
        let ends = [
            response.mean - response.error,
            response.mean + response.error,
        ]
        .map(|y| chart.at(*x, y));
        figure.line("error bar", ends, style.line(color, pen::THIN));
        for end in ends {
            figure.line(
                "error bar",
                [
                    end - pos(ERROR_CAP_HALF_WIDTH, 0.0),
                    end + pos(ERROR_CAP_HALF_WIDTH, 0.0),
                ],
                style.line(color, pen::THIN),
            );
        }
        figure.circle(
            chart.at(*x, response.mean),
            style.dot(DOT_RADIUS),
            Paint::fill("response", color),
        );
    }
}
