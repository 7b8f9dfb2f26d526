//! Subgraph slicing. Each slice lifts off the bars and becomes a uniform hypergraph of its own,
//! with its edges side by side.

use super::flight::sliding;
use super::rings::{Ring, squares};
use super::{remark, with_load_landed};
use crate::code::{RecoverySet, Server};
use crate::figure::servers::Bars;
use crate::figure::{Figure, FigureInput, Label, Paint, Rect, pen, pos};
use crate::math::Rational;
use crate::notation::counted;
use crate::service::NarrowSlice;
use crate::service::StepKind;

// In lines of text.
const COLUMN_GAP: f64 = 0.6;
const COUNT_ROOM: f64 = 2.4;

// In screen points.
const RULE_RISE: f64 = 2.0;
const HEADING_RISE: f64 = 1.5;

// Shares and factors.
const SLICE_TONE: f64 = 0.3;

/// The share of a step's time in which its slice lifts off; in the rest, its edges appear.
const LIFT: f64 = 0.4;
/// In lines of text: a slice's heading, and the least and the most room for all of it.
const HEADING: f64 = 1.5;
const LEAST_HEIGHT: f64 = 5.6;
const MOST_HEIGHT: f64 = 19.0;
const LEAST_WIDTH: f64 = 9.5;

struct Slice<'a> {
    step: usize,
    servers: Vec<Server>,
    /// How far below the top of the bars it starts.
    depth: f64,
    thickness: &'a Rational,
    /// `None` if it is too narrow to hold an edge.
    carries: Option<&'a Rational>,
    edges: Vec<RecoverySet>,
}

fn slices<'a>(input: &FigureInput<'a>, narrow: Option<&'a NarrowSlice>) -> Vec<Slice<'a>> {
    let steps = &input.analysis.answer.plan.steps;
    let mut slices = Vec::new();
    let mut depth = 0.0;

    for (step, taken) in steps.iter().enumerate() {
        let StepKind::Slice {
            servers,
            thickness,
            carries,
        } = &taken.kind
        else {
            continue;
        };

        // An edge that serves two objects in turn is drawn once, for the one that has more of it.
        let parts = taken
            .assignments
            .chunk_by(|a, b| a.set.servers == b.set.servers);
        let edges = parts
            .filter_map(|parts| parts.iter().max_by_key(|part| &part.rate))
            .map(|part| part.set)
            .collect();

        slices.push(Slice {
            step,
            servers: servers.iter().collect(),
            depth,
            thickness,
            carries: Some(carries),
            edges,
        });
        depth += thickness.to_f64();
    }

    slices.extend(narrow.map(|narrow| Slice {
        step: steps.len(),
        servers: narrow.servers.iter().collect(),
        depth: narrow.depth.to_f64(),
        thickness: &narrow.thickness,
        carries: None,
        edges: Vec::new(),
    }));
    slices
}

pub fn draw(input: &FigureInput, narrow: Option<&NarrowSlice>, [bars, frame]: [Rect; 2]) -> Figure {
    let slices = slices(input, narrow);
    let under_way = slices.iter().find(|slice| input.is_under_way(slice.step));
    let on_bars = match under_way.zip(input.time) {
        Some((_, time)) => with_load_landed(input, (time.fract() - LIFT) / (1.0 - LIFT)),
        None => *input,
    };
    let bars = Bars::new(&on_bars, bars);

    let mut figure = bars.draw();
    if slices.is_empty() {
        remark(
            input,
            "No server has room left to slice.",
            frame,
            &mut figure,
        );
        return figure;
    }

    let (cells, footer) = cells(input, frame, slices.len());
    // The slices on show end at the current one, or at the last.
    let current = slices
        .iter()
        .rposition(|slice| input.progress(slice.step) > 0.0)
        .unwrap_or(0);
    let first = (current + 1).saturating_sub(cells.len());
    for (slice, cell) in slices[first..].iter().zip(&cells) {
        draw_slice(input, slice, &bars, *cell, &mut figure);
    }

    if cells.len() < slices.len() {
        let text = format!(
            "slices {} to {} of {}",
            first + 1,
            first + cells.len(),
            slices.len()
        );
        let label =
            Label::words(text, input.style.small(), input.style.muted).fitted(footer.size());
        figure.text(label.map(|label| label.left_at(pos(footer.min.x, footer.centre().y))));
    }
    figure
}

/// A cell for as many slices as fit, one above another where there is height, and room to say if
/// not all do.
fn cells(input: &FigureInput, frame: Rect, count: usize) -> (Vec<Rect>, Rect) {
    let text = input.style.text;
    let most_rows = |frame: Rect| ((frame.height() / (LEAST_HEIGHT * text)) as usize).max(1);
    let most_columns = ((frame.width() / (LEAST_WIDTH * text)) as usize).max(1);
    let all_fit = count <= most_rows(frame) * most_columns;
    let (frame, footer) =
        frame.split_top(frame.height() - if all_fit { 0.0 } else { Label::ROOM * text });

    let columns = count.div_ceil(most_rows(frame)).min(most_columns);
    let rows = count.div_ceil(columns).min(most_rows(frame));
    let size = pos(
        frame.width() / columns as f64,
        (frame.height() / rows as f64).min(MOST_HEIGHT * text),
    );
    let top = frame.centre().y - size.y * rows as f64 / 2.0;
    let cell = |place: usize| {
        let offset = pos((place / rows) as f64, (place % rows) as f64).component_mul(&size);
        Rect::new(
            pos(frame.min.x, top) + offset,
            size - pos(if columns > 1 { COLUMN_GAP * text } else { 0.0 }, 0.0),
        )
    };
    ((0..count.min(rows * columns)).map(cell).collect(), footer)
}

fn draw_slice(input: &FigureInput, slice: &Slice, bars: &Bars, cell: Rect, figure: &mut Figure) {
    let style = input.style;
    let k = input.analysis.answer.point.len();
    let (top, body) = cell.split_top(HEADING * style.text);
    let lifted = input.phase(slice.step, 0.0..LIFT);
    let rule = [
        pos(top.min.x, top.max.y - RULE_RISE),
        pos(top.max.x, top.max.y - RULE_RISE),
    ];
    figure.line("rule", rule, style.line(style.grid(), pen::HAIRLINE));
    heading(input, slice, top, figure);

    let mut places = squares(input, body, slice.edges.len().max(1));
    if places.len() < slice.edges.len() {
        // Some edges must go unshown, which takes a little room to say.
        places = squares(
            input,
            body.split_left(body.width() - COUNT_ROOM * style.text).0,
            slice.edges.len(),
        );
    }
    let Some(&first) = places.first() else { return };
    let ring = |square: Rect| Ring::new(input, &slice.servers, slice.servers.len().max(k), square);

    if slice.carries.is_none() && lifted > 0.0 {
        for server in &slice.servers {
            figure.rect(
                on_bar(input, slice, *server, bars),
                Paint::line(
                    "narrow slice",
                    style.dashed(style.danger, pen::BOLD, pen::SHORT_DASH),
                ),
            );
        }
    }

    if lifted < 1.0 {
        return lifting(input, slice, bars, &ring(first), lifted, figure);
    }

    if slice.carries.is_none() {
        ring(first).draw_lacking(figure);
        let beside = body.split_left(first.width()).1;
        let texts = [
            format!("An edge needs {}.", counted(k, "server")),
            format!("needs {k}"),
        ];
        let label = Label::first_fitting(
            texts.map(|text| Label::words(text, style.text, style.danger)),
            beside.size(),
        );
        figure.text(label.map(|label| label.left_at(pos(beside.min.x, first.centre().y))));
        return;
    }

    for (place, (&edge, &square)) in slice.edges.iter().zip(&places).enumerate() {
        let turn = |place: usize| LIFT + (1.0 - LIFT) * place as f64 / places.len() as f64;
        let presence = input.phase(slice.step, turn(place)..turn(place + 1));
        if presence > 0.0 || place == 0 {
            ring(square).draw(Some(edge), presence, figure);
        }
    }

    if places.len() < slice.edges.len() && input.progress(slice.step) == 1.0 {
        let right = places
            .iter()
            .map(|square| square.max.x)
            .fold(body.min.x, f64::max);
        let more = Label::maths(
            format!("+{}", slice.edges.len() - places.len()),
            style.small(),
            style.muted,
        );
        let more = more.fitted(pos(body.max.x - right, body.height()));
        figure
            .text(more.map(|label| label.left_at(pos(right, places[places.len() - 1].centre().y))));
    }
}

fn heading(input: &FigureInput, slice: &Slice, area: Rect, figure: &mut Figure) {
    let style = input.style;
    let k = input.analysis.answer.point.len();
    let alpha = format!("α = {}", input.number(slice.thickness));
    let m = slice.servers.len();
    let on = format!("{alpha} on {}", counted(m, "server"));
    let has_begun = input.progress(slice.step) > 0.0;

    let texts = match slice.carries.map(|carries| input.number(carries)) {
        _ if !has_begun => vec![on, alpha],
        None => vec![
            format!("{on} holds no edge"),
            format!("{alpha}: no edge"),
            "no edge".into(),
        ],
        Some(carries) => vec![
            format!(
                "{on} carries α·{m}/{k} = {carries}{}",
                part_needed(input, slice)
            ),
            format!("{on} carries α·{m}/{k} = {carries}"),
            format!("{on} carries {carries}"),
            format!("{alpha} carries {carries}"),
            alpha,
        ],
    };

    let color = match slice.carries {
        _ if !has_begun => style.muted,
        None => style.danger,
        Some(_) => style.ink,
    };
    let bold = input.is_current(slice.step);
    let labels = texts.iter().map(|text| Label {
        bold,
        ..Label::words(text.replace("= ≈", "≈ "), style.text, color)
    });
    let label = Label::first_fitting(labels, area.size());
    figure.text(label.map(|label| label.left_at(pos(area.min.x, area.centre().y - HEADING_RISE))));
}

/// The last slice may be used only in part.
fn part_needed(input: &FigureInput, slice: &Slice) -> String {
    let used = input.analysis.answer.plan.steps[slice.step].amount();
    if slice.carries == Some(&used) {
        String::new()
    } else {
        format!("; {} is needed", input.number(&used))
    }
}

fn on_bar(input: &FigureInput, slice: &Slice, server: Server, bars: &Bars) -> Rect {
    let top = input.analysis.facts.system.capacities()[server.0].to_f64() - slice.depth;
    bars.span(server.0, top - slice.thickness.to_f64(), top)
}

/// Each server's piece of the slice, on its way from its bar to its vertex.
fn lifting(
    input: &FigureInput,
    slice: &Slice,
    bars: &Bars,
    ring: &Ring,
    lifted: f64,
    figure: &mut Figure,
) {
    if lifted == 0.0 {
        return;
    }

    let style = input.style;
    let paint = Paint::fill("slice", style.paper.mixed(style.muted, SLICE_TONE))
        .outlined(style.line(style.ink, pen::THIN));

    for (place, &server) in slice.servers.iter().enumerate() {
        figure.rect(
            sliding(
                on_bar(input, slice, server, bars),
                ring.vertex(place),
                lifted,
            ),
            paint,
        );
    }
}
