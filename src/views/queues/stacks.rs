//! Draws each server with its queue above it: as single tasks while the eye can follow them, and
//! otherwise as a bar.
//!
//! A request puts one *task* on each server of its recovery set. The tasks start from their
//! object's *source*, a circle above the queues.

use super::charts::rounded_up;
use super::sentence::{Fit, fit, sentence};
use crate::code::{Object, Server};
use crate::figure::{
    Area, Figure, FigureInput, Label, Paint, Pos, Rect, Target, ease_in_out, pen, pos,
};
use crate::math::Rational;
use crate::notation::counted;
use crate::queues::{Simulation, Task};

// These lengths are in multiples of the text size.
const SENTENCE_HEIGHT: f64 = 3.0;
const SOURCES_HEIGHT: f64 = 2.2;
const HEADER_HEIGHT: f64 = 2.8;
const SERVER_HEIGHT: f64 = 2.0;
const FOOTER_HEIGHT: f64 = 2.9;
const SIDE_MARGIN: f64 = 0.8;
const MAX_PITCH: f64 = 7.0;
const MIN_PITCH_FOR_TASKS: f64 = 1.1;
const TASK_PITCH: f64 = 1.45;
const SOURCE_RADIUS: f64 = 0.5;
const MIN_SOURCE_PITCH: f64 = 0.9;
const MIN_PITCH_FOR_OUTLINES: f64 = 0.5;
const MAX_SOURCE_PITCH: f64 = 7.5;
const LINE_DROP: f64 = 0.75;

// These are ratios, which have no unit.
const BAR_SHARE: f64 = 0.62;
const SERVER_SHARE: f64 = 0.82;
const TASK_SHARE: f64 = 0.42;
const LANE_OPACITY: f64 = 0.35;
const FORK_OPACITY: f64 = 0.55;

/// The seconds that a task takes to move to its queue, or to leave its server.
const FLIGHT_SECONDS: f64 = 0.55;
/// Above this many requests per second, the queues are drawn as bars.
const MAX_REQUESTS_PER_SECOND: f64 = 20.0;

struct Stacks<'a> {
    input: &'a FigureInput<'a>,
    simulation: &'a Simulation,
    /// The row of the objects, from which the requests start.
    sources: Rect,
    /// Where the queues stand, above the servers.
    area: Rect,
    /// The distance between neighbouring servers.
    pitch: f64,
}

pub fn draw(input: &FigureInput, frame: Rect) -> Figure {
    let style = input.style;
    let text = style.text;
    let mut figure = Figure::default();
    let inner = Rect::centred(
        frame.centre(),
        frame.size() - pos(2.0 * SIDE_MARGIN * text, 0.0),
    );
    let top = pos(frame.centre().x, frame.min.y + LINE_DROP * text);

    let Some(simulation) = input.simulation() else {
        if let Some(error) = input.analysis.refusal() {
            figure.paragraph(
                &Label::words(error.in_a_sentence(), text, style.danger).at(top),
                inner.width(),
            );
        }
        return figure;
    };

    let (words, color) = sentence(input, simulation);
    let used = figure.paragraph(
        &Label::words(words, text, color).bold().at(top),
        inner.width(),
    );
    let (sources, rest) = inner
        .split_top(used.max(SENTENCE_HEIGHT * text))
        .1
        .split_top(SOURCES_HEIGHT * text);
    let lengths = simulation.lengths();
    let pitch = (inner.width() / lengths.len() as f64).min(MAX_PITCH * text);
    let size = pos(
        pitch * lengths.len() as f64,
        rest.height() - (HEADER_HEIGHT + SERVER_HEIGHT + FOOTER_HEIGHT) * text,
    );
    if size.y < text {
        return figure;
    }

    let area = Rect::new(
        pos(
            frame.centre().x - size.x / 2.0,
            rest.min.y + HEADER_HEIGHT * text,
        ),
        size,
    );
    let stacks = Stacks {
        input,
        simulation,
        sources,
        area,
        pitch,
    };
    let longest = lengths.iter().copied().max().unwrap_or(0) as f64;
    let requests_a_second = simulation.routing().total_rate() * input.scene.queues.speed as f64;
    let can_be_followed = requests_a_second <= MAX_REQUESTS_PER_SECOND
        && pitch >= MIN_PITCH_FOR_TASKS * text
        && longest * TASK_PITCH * text <= size.y + HEADER_HEIGHT * text;

    for server in Server::all(lengths.len()) {
        stacks.server(server, &mut figure);
    }
    if can_be_followed {
        stacks.tasks(&mut figure);
    } else {
        stacks.bars(&lengths, fit(input, simulation), &mut figure);
    }
    if can_be_followed || stacks.source_pitch() >= MIN_SOURCE_PITCH * text {
        stacks.sources(&mut figure);
    } else {
        stacks.total_rate(&mut figure);
    }
    figure
}

impl Stacks<'_> {
    fn x(&self, server: Server) -> f64 {
        self.area.min.x + (server.0 as f64 + 0.5) * self.pitch
    }

    fn source_pitch(&self) -> f64 {
        let k = self.simulation.routing().rates.len() as f64;
        (self.sources.width() / k).min(MAX_SOURCE_PITCH * self.input.style.text)
    }

    fn source(&self, object: Object) -> Pos {
        let k = self.simulation.routing().rates.len() as f64;
        let x = self.sources.centre().x + (object.0 as f64 - (k - 1.0) / 2.0) * self.source_pitch();
        pos(
            x,
            self.sources.max.y - SOURCE_RADIUS * self.input.style.text,
        )
    }

    fn sources(&self, figure: &mut Figure) {
        let style = self.input.style;
        let point = &self.input.analysis.answer.point;
        let radius = (SOURCE_RADIUS * style.text).min(TASK_SHARE * self.source_pitch());

        for object in Object::all(point.len()) {
            let at = self.source(object);
            let paint = Paint::fill("source", style.paper)
                .outlined(style.line(style.object(object), pen::BOLD));
            figure.circle(at, radius, paint);

            let name = self.input.object_name(object);
            let texts = [
                format!("{name}: {}", self.input.number(&point[object.0])),
                name,
            ];
            let labels = texts
                .map(|text| Label::maths(text, style.small(), style.object_ink(object)).bold());
            let label = Label::first_fitting(
                labels,
                pos(SERVER_SHARE * self.source_pitch(), self.sources.height()),
            );
            figure
                .text(label.map(|label| label.at(at - pos(0.0, radius + LINE_DROP * style.text))));
        }
    }

    /// Writes one line in place of sources that are too many to tell apart.
    fn total_rate(&self, figure: &mut Figure) {
        let point = &self.input.analysis.answer.point;
        let (k, total) = (point.len(), self.input.number(&point.iter().sum()));
        let texts = [
            format!("Requests for {k} objects arrive at a total rate of {total}."),
            format!("{k} objects, total rate {total}"),
        ];
        self.note(texts, self.sources.centre(), figure);
    }

    /// Writes the first of two wordings that fits above the queues.
    fn note(&self, texts: [String; 2], at: Pos, figure: &mut Figure) {
        let style = self.input.style;
        let labels = texts.map(|text| Label::words(text, style.small(), style.muted).at(at));
        figure.text(Label::first_fitting(labels, self.sources.size()));
    }

    /// Writes the length of the longest queue, which gives the scale to bars without numbers.
    fn longest(&self, lengths: &[usize], figure: &mut Figure) {
        let servers = Server::all(lengths.len()).zip(lengths);
        let Some((server, &length)) = servers.max_by_key(|&(_, length)| length) else {
            return;
        };
        let (tasks, number) = (counted(length, "task"), server.number());
        let texts = [
            format!("The longest queue has {tasks}, at server {number}."),
            format!("longest queue: {length}"),
        ];
        if length > 0 {
            let drop = LINE_DROP * self.input.style.text;
            self.note(
                texts,
                pos(self.sources.centre().x, self.sources.max.y + drop),
                figure,
            );
        }
    }

    fn server(&self, server: Server, figure: &mut Figure) {
        let style = self.input.style;
        let size = pos(SERVER_SHARE * self.pitch, SERVER_HEIGHT * style.text);
        let server_box = Rect::centred(pos(self.x(server), self.area.max.y + size.y / 2.0), size);
        let has_failed = self.simulation.routing().capacities[server.0] == 0.0;
        let is_lit = self.input.pointed == Some(&Target::Server(server));

        let color = if has_failed {
            style.danger
        } else {
            style.muted
        };
        let outline = style.line(color, if is_lit { pen::BOLD } else { pen::THIN });
        if self.pitch < MIN_PITCH_FOR_OUTLINES * style.text {
            // Outlines this close together would merge, so the fill alone marks a server.
            let fill = if has_failed || is_lit {
                color
            } else {
                style.faint
            };
            figure.rect(server_box, Paint::fill("server", fill));
        } else {
            let fill = if has_failed { style.paper } else { style.faint };
            figure.rect(server_box, Paint::fill("server", fill).outlined(outline));
            if has_failed {
                let corners = server_box.corners();
                figure.line("failed", [corners[0], corners[2]], outline);
                figure.line("failed", [corners[1], corners[3]], outline);
            }
        }
        figure.add_hit_area(Area::Convex(server_box.corners()), Target::Server(server));

        self.names(server, server_box, figure);
    }

    /// Writes a server's name, its capacity if that is not 1, and its content beneath it. If the
    /// servers are too close together, only some are numbered.
    fn names(&self, server: Server, server_box: Rect, figure: &mut Figure) {
        let style = self.input.style;
        let facts = &self.input.analysis.facts;
        let available = SERVER_SHARE * self.pitch;
        let words = |text: &str| Label::words(text, style.small(), style.ink);
        let at = |line: f64| {
            pos(
                self.x(server),
                server_box.max.y + line * LINE_DROP * style.text,
            )
        };

        let number = server.number().to_string();
        let widest = words(&facts.system.servers().to_string()).extent().x;
        if widest > available {
            let is_sparse = |every: &usize| *every as f64 * self.pitch > 2.0 * widest;
            let every = [2, 5, 10, 20, 50, 100].into_iter().find(is_sparse);
            if every.is_some_and(|every| server.number().is_multiple_of(every)) {
                figure.text(words(&number).at(at(1.0)));
            }
            return;
        }

        let name = facts.matrix.server_label(server).unwrap_or(&number);
        let capacity = &facts.system.capacities()[server.0];
        let with_capacity = (capacity.is_positive() && *capacity != Rational::ONE)
            .then(|| format!("{name}: μ = {}", self.input.number(capacity)));
        let mut names = with_capacity.as_deref().into_iter().chain([name, &number]);
        figure.text(names.find_map(|name| words(name).at(at(1.0)).fitted_across(available)));

        let content = Label::maths(facts.matrix.content(server, 3), style.small(), style.muted);
        figure.text(content.at(at(2.7)).fitted_across(available));
    }

    /// Returns the position of the task at `place` in a server's queue. Place 0 is inside the
    /// server.
    fn slot(&self, server: Server, place: usize) -> Pos {
        let text = self.input.style.text;
        let rise = match place {
            0 => -SERVER_HEIGHT / 2.0,
            _ => (place as f64 - 0.4) * TASK_PITCH,
        };
        pos(self.x(server), self.area.max.y - rise * text)
    }

    /// Draws each task. The tasks of one request leave their source together, which shows how the
    /// request forks.
    fn tasks(&self, figure: &mut Figure) {
        let style = self.input.style;
        let flight = FLIGHT_SECONDS * self.input.scene.queues.speed as f64;
        let age = |task: Task| (self.simulation.time() - task.time) / flight;
        let radius = TASK_SHARE * (TASK_PITCH * style.text).min(self.pitch);
        let paint = |task: Task, opacity| {
            Paint::fill("task", style.object(task.object).faded(opacity))
                .outlined(style.line(style.ink.faded(opacity), pen::HAIRLINE))
        };

        for server in Server::all(self.simulation.routing().capacities.len()) {
            let lane = Rect::centred(
                pos(self.x(server), self.area.centre().y),
                pos(3.0 * radius, self.area.height()),
            );
            figure.rect(lane, Paint::fill("lane", style.faint.faded(LANE_OPACITY)));
        }

        for server in Server::all(self.simulation.routing().capacities.len()) {
            let finished = self
                .simulation
                .last_finished(server)
                .filter(|&task| age(task) < 1.0);
            if let Some(task) = finished {
                let at = self.slot(server, 0)
                    + pos(
                        SERVER_SHARE * self.pitch / 2.0 * ease_in_out(age(task)),
                        0.0,
                    );
                figure.circle(at, radius * (1.0 - age(task)), paint(task, 1.0 - age(task)));
            }

            for (place, task) in self.simulation.tasks(server).enumerate() {
                let (source, slot) = (self.source(task.object), self.slot(server, place));
                if age(task) < 2.0 {
                    let color = style
                        .object(task.object)
                        .faded(FORK_OPACITY * (2.0 - age(task)).min(1.0));
                    figure.line(
                        "fork",
                        [source, source.lerp(&slot, ease_in_out(age(task)))],
                        style.line(color, pen::MEDIUM),
                    );
                }
                figure.circle(
                    source.lerp(&slot, ease_in_out(age(task))),
                    radius,
                    paint(task, 1.0),
                );
            }
        }
    }

    fn bars(&self, lengths: &[usize], fit: Option<Fit>, figure: &mut Figure) {
        /// The scale reaches at least this many tasks, so that short queues look short.
        const MIN_TOP: f64 = 20.0;

        let style = self.input.style;
        let fitted = fit.iter().flat_map(|fit| fit.lengths.iter().copied());
        let longest = lengths
            .iter()
            .map(|&length| length as f64)
            .chain(fitted)
            .fold(0.0, f64::max);
        let top = rounded_up(longest, MIN_TOP);
        let y = |tasks: f64| self.area.max.y - tasks / top * self.area.height();
        let half = BAR_SHARE * self.pitch / 2.0;

        // Either all bars show their count or none does. Otherwise the longest queues, whose
        // numbers are widest, would be the ones without.
        let count = |length: usize| Label::maths(length.to_string(), style.small(), style.ink);
        let fits = |&length: &usize| {
            count(length)
                .fitted_across(SERVER_SHARE * self.pitch)
                .is_some()
        };
        let has_counts = lengths.iter().all(fits) && self.pitch >= MIN_PITCH_FOR_TASKS * style.text;
        // The note takes the place of the numbers, but a price may still be written there.
        if !has_counts && (fit.is_none() || self.pitch < MIN_PITCH_FOR_TASKS * style.text) {
            self.longest(lengths, figure);
        }

        for (server, &length) in Server::all(lengths.len()).zip(lengths) {
            let x = self.x(server);
            let mut below = 0.0;
            for (object, &count) in self
                .simulation
                .tasks_by_object(server)
                .iter()
                .enumerate()
                .filter(|(_, count)| **count > 0)
            {
                let above = below + f64::from(count);
                let block = Rect::new(
                    pos(x - half, y(above)),
                    pos(2.0 * half, y(below) - y(above)),
                );
                figure.rect(block, Paint::fill("queue", style.object(Object(object))));
                below = above;
            }

            let mut labels = Vec::from_iter(has_counts.then(|| count(length)));
            let mut highest = y(below);
            if let Some(fit) = fit
                .as_ref()
                .filter(|_| self.simulation.routing().capacities[server.0] > 0.0)
            {
                let level = y(fit.lengths[server.0]);
                let half_width = SERVER_SHARE * self.pitch / 2.0;
                figure.line(
                    "price",
                    [pos(x - half_width, level), pos(x + half_width, level)],
                    style.line(style.danger, pen::HEAVY),
                );
                labels.push(
                    Label::maths(
                        format!("d = {}", self.input.number(&fit.prices[server.0])),
                        style.small(),
                        style.danger,
                    )
                    .bold(),
                );
                highest = highest.min(level);
            }

            for (line, label) in labels.into_iter().enumerate() {
                let at = pos(
                    x,
                    highest - (LINE_DROP + Label::LINE_SPACING * line as f64) * style.text,
                );
                figure.text(label.at(at).fitted_across(0.95 * self.pitch));
            }
        }
    }
}
