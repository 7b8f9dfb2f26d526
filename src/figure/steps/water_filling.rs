//! The picture of water-filling. Each server is a column of a basin, as deep as its spare capacity,
//! and the deepest comes first. Every request adds water to the k columns with the lowest surface.
//! Columns whose surfaces are level take equal shares.

use crate::code::{Server, ServerSet};
use crate::figure::{Area, Color, Figure, FigureInput, Label, Paint, Rect, Target, pen, pos};
use crate::math::Rational;
use crate::notation::counted;
use crate::service::Remainder;
use crate::service::StepKind;

// These lengths are in multiples of the text size.
const TALL_FRAME_HEIGHT: f64 = 12.0;
const TALL_HEADER_HEIGHT: f64 = 4.2;
const LOW_HEADER_HEIGHT: f64 = 2.2;
const FOOTER_HEIGHT: f64 = 1.5;
const LEVEL_WIDTH: f64 = 5.2;
const MAX_COLUMN_WIDTH: f64 = 7.0;
const MAX_DEPTH: f64 = 20.0;
const NUMBER_DROP: f64 = 0.85;
const STREAM_START: f64 = 1.7;
const MAX_STREAM_WIDTH: f64 = 1.6;
const BRACKET_DROP: f64 = 1.4;
const GROUP_NAME_RISE: f64 = 0.75;

// These lengths are in screen points.
const INSET: f64 = 2.0;
const NUMBER_PADDING: f64 = 3.0;
const MIN_PITCH_FOR_PARTITIONS: f64 = 6.0;
const ARROWHEAD_OVERHANG: f64 = 3.0;
const ARROWHEAD_OVERLAP: f64 = 0.3;
const LEVEL_OVERHANG: f64 = 4.0;
const LEVEL_GAP: f64 = 2.0;
const BRACKET_SERIF: f64 = 4.0;
const GROUP_PADDING: f64 = 4.0;

// These are ratios, which have no unit.
const GROUND_TONE: f64 = 0.2;
const PARTITION_OPACITY: f64 = 0.5;
const STREAM_SHARE: f64 = 0.5;
const MAX_ARROWHEAD_SHARE: f64 = 0.45;
const BRACKET_INSET_SHARE: f64 = 0.2;

/// A step of water-filling, as described by [`StepKind::Pour`].
struct Pour<'a> {
    step: usize,
    /// The servers that have more spare capacity than those that share, and so are in every set.
    above: &'a ServerSet,
    /// The servers with equal spare capacity, which share the other places in each recovery set.
    sharing: &'a ServerSet,
    /// The spare capacity of each sharing server before the step. `to` is that after it.
    from: &'a Rational,
    to: &'a Rational,
}

/// The layout of the basin.
struct Basin<'a> {
    input: &'a FigureInput<'a>,
    remainder: &'a Remainder,
    /// The servers that have spare capacity, in descending order of it. Pouring never changes that
    /// order.
    servers: Vec<Server>,
    frame: Rect,
    /// The columns' area. It is as deep as the largest capacity, and the level is 0 at its bottom.
    area: Rect,
    /// The height of a spare capacity of 1.
    unit: f64,
}

/// Draws the basin for the spare capacities that greedy matching has left in `remainder`.
pub fn draw(input: &FigureInput, remainder: &Remainder, frame: Rect) -> Figure {
    let mut figure = Figure::default();
    let Some(basin) = Basin::new(input, remainder, frame) else {
        super::remark(
            input,
            "No server has room left to fill.",
            frame,
            &mut figure,
        );
        return figure;
    };

    basin.ground(&mut figure);
    let depths = basin.water(&mut figure);
    basin.walls(&mut figure);

    match latest_pour(input) {
        Some(pour) => {
            basin.streams(&pour, &depths, &mut figure);
            basin.level(&pour, &mut figure);
            basin.name_groups(&pour, &mut figure);
        }
        None => {
            let texts = [
                "The room after greedy matching, deepest first",
                "The room, deepest first",
            ];
            basin.name_group(
                0..basin.servers.len(),
                &texts.map(String::from),
                input.style.muted,
                &mut figure,
            );
        }
    }
    figure
}

/// Returns the step that is being poured, or else the last one that was.
fn latest_pour<'a>(input: &FigureInput<'a>) -> Option<Pour<'a>> {
    let steps = input.analysis.answer.plan.steps.iter().enumerate();
    steps.rev().find_map(|(step, taken)| match &taken.kind {
        StepKind::Pour {
            above,
            sharing,
            from,
            to,
        } if input.progress(step) > 0.0 => Some(Pour {
            step,
            above,
            sharing,
            from,
            to,
        }),
        _ => None,
    })
}

impl<'a> Basin<'a> {
    fn new(input: &'a FigureInput<'a>, remainder: &'a Remainder, frame: Rect) -> Option<Self> {
        let text = input.style.text;
        let mut servers: Vec<Server> = Server::all(remainder.spare.len())
            .filter(|server| remainder.spare[server.0].is_positive())
            .collect();
        servers.sort_by_key(|server| std::cmp::Reverse(&remainder.spare[server.0]));
        if servers.is_empty() {
            return None;
        }
        let deepest = input.largest_capacity().to_f64();

        // The groups' names and the streams go above the basin, the servers' numbers beneath it,
        // and the level's label to its right.
        let head = if frame.height() > TALL_FRAME_HEIGHT * text {
            TALL_HEADER_HEIGHT * text
        } else {
            LOW_HEADER_HEIGHT * text
        };

        let foot = FOOTER_HEIGHT * text;
        let side = LEVEL_WIDTH * text;
        let size = (frame.size() - pos(side, head + foot)).inf(&pos(
            MAX_COLUMN_WIDTH * text * servers.len() as f64,
            MAX_DEPTH * text,
        ));
        let size = size.sup(&pos(1.0, 1.0));
        let frame = Rect::centred(frame.centre(), size + pos(side, head + foot));
        let area = Rect::new(frame.min + pos(INSET, head), size);

        Some(Self {
            input,
            remainder,
            servers,
            frame,
            area,
            unit: size.y / deepest,
        })
    }

    /// Returns the width of one column.
    fn pitch(&self) -> f64 {
        self.area.width() / self.servers.len() as f64
    }

    /// Returns the part of the column at index `place` that lies between two depths.
    fn span(&self, place: usize, shallow: f64, deep: f64) -> Rect {
        let corner = self.area.min + pos(place as f64 * self.pitch(), shallow * self.unit);
        Rect::new(corner, pos(self.pitch(), (deep - shallow) * self.unit))
    }

    /// Returns the depth of the empty column at index `place`, which is its spare capacity.
    fn floor(&self, place: usize) -> f64 {
        self.remainder.spare[self.servers[place].0].to_f64()
    }

    /// Draws the load of greedy matching as the ground beneath each column, and the servers' numbers.
    fn ground(&self, figure: &mut Figure) {
        let style = self.input.style;
        let widest = Label::maths(
            self.remainder.spare.len().to_string(),
            style.small(),
            style.ink,
        )
        .extent()
        .x + NUMBER_PADDING;
        let stride = (widest / self.pitch()).ceil() as usize;
        let bottom = self.input.largest_capacity().to_f64();

        for (place, &server) in self.servers.iter().enumerate() {
            let whole = self.span(place, 0.0, bottom);
            figure.add_hit_area(Area::Convex(whole.corners()), Target::Server(server));
            if self.floor(place) < bottom {
                let taken = self.span(place, self.floor(place), bottom);
                figure.rect(taken, Paint::fill("taken", style.grey(GROUND_TONE)));
            }

            if place % stride == stride / 2 {
                let number = Label::maths(server.number().to_string(), style.small(), style.ink);
                let bold = self.input.pointed == Some(&Target::Server(server));
                figure.text(Label { bold, ..number }.at(pos(
                    whole.centre().x,
                    whole.max.y + NUMBER_DROP * style.text,
                )));
            }
        }
    }

    /// Draws the load that has been poured so far. Returns the depth of the surface in each column.
    fn water(&self, figure: &mut Figure) -> Vec<f64> {
        let input = self.input;
        let style = self.input.style;
        let mut depths: Vec<f64> = (0..self.servers.len())
            .map(|place| self.floor(place))
            .collect();
        let mut places = vec![0; self.remainder.spare.len()];
        for (place, server) in self.servers.iter().enumerate() {
            places[server.0] = place;
        }

        for (step, blocks) in input
            .analysis
            .answer
            .blocks
            .iter()
            .enumerate()
            .skip(self.remainder.first_step)
        {
            if input.progress(step) == 0.0 {
                break;
            }
            for block in blocks {
                let place = places[block.server.0];
                let surface = depths[place] - block.amount.to_f64() * input.progress(step);
                figure.rect(
                    self.span(place, surface, depths[place]),
                    Paint::fill("load", style.coded_load(block.object, step)),
                );
                depths[place] = surface;
            }
        }
        depths
    }

    fn walls(&self, figure: &mut Figure) {
        let style = self.input.style;
        let mut outline = vec![self.area.min];
        for place in 0..self.servers.len() {
            let column = self.span(place, 0.0, self.floor(place));
            outline.extend([pos(column.min.x, column.max.y), column.max]);
            if place > 0 && self.pitch() > MIN_PITCH_FOR_PARTITIONS {
                figure.line(
                    "partition",
                    [column.min, pos(column.min.x, column.max.y)],
                    style.line(style.muted.faded(PARTITION_OPACITY), pen::HAIRLINE),
                );
            }
        }

        outline.push(pos(self.area.max.x, self.area.min.y));
        outline.dedup();
        figure.line("basin", outline, style.line(style.ink, pen::FIRM));
    }

    /// Returns the share of all requests that each of the sharing servers gets.
    fn share(&self, pour: &Pour) -> Rational {
        Rational::ratio(
            self.input.analysis.answer.point.len() - pour.above.len(),
            pour.sharing.len(),
        )
    }

    /// Draws a stream into each server in use, as wide as its share of the requests.
    fn streams(&self, pour: &Pour, depths: &[f64], figure: &mut Figure) {
        let style = self.input.style;
        let step = &self.input.analysis.answer.plan.steps[pour.step];
        let Some(object) = step.assignments.last().map(|edge| edge.set.object) else {
            return;
        };
        let top = self.frame.min.y + STREAM_START * style.text;
        let shared = self.share(pour).to_f64();

        for (place, &depth) in depths
            .iter()
            .enumerate()
            .take(pour.above.len() + pour.sharing.len())
            // Streams into hundreds of servers would blur, so only some of them are drawn.
            .step_by((MIN_PITCH_FOR_PARTITIONS / self.pitch()).ceil().max(1.0) as usize)
        {
            let share = if place < pour.above.len() {
                1.0
            } else {
                shared
            };
            let width =
                (share * (STREAM_SHARE * self.pitch()).min(MAX_STREAM_WIDTH * style.text)).max(1.0);
            let surface = self.span(place, depth, depth).centre();
            let head = (0.5 * width + ARROWHEAD_OVERHANG)
                .min(MAX_ARROWHEAD_SHARE * self.pitch())
                .min(surface.y - top);
            let paint = Paint::fill("stream", style.object_ink(object));

            figure.rect(
                Rect::new(
                    pos(surface.x - width / 2.0, top),
                    pos(width, surface.y - top - head + ARROWHEAD_OVERLAP),
                ),
                paint,
            );

            figure.polygon(
                vec![
                    surface,
                    surface + pos(-head, -head),
                    surface + pos(head, -head),
                ],
                paint,
            );
        }
    }

    /// Draws the surface of the sharing servers as a dashed line, with its height.
    fn level(&self, pour: &Pour, figure: &mut Figure) {
        let input = self.input;
        let style = self.input.style;
        let done = input.progress(pour.step);
        let depth = pour.from.to_f64() + (pour.to.to_f64() - pour.from.to_f64()) * done;
        let y = self.area.min.y + depth * self.unit;
        let ends = [
            pos(self.area.min.x, y),
            pos(self.area.max.x + LEVEL_OVERHANG, y),
        ];

        figure.line(
            "level",
            ends,
            style.dashed(style.ink, pen::FIRM, pen::LONG_DASH),
        );

        let level = input.number(&input.analysis.water_level(pour.to));
        let values = [format!("level {level}"), level].map(|text| (done == 1.0).then_some(text));
        let labels = values
            .into_iter()
            .flatten()
            .chain(["level".into()])
            .map(|text| Label::words(text, style.text, style.ink).bold());

        let label = Label::first_fitting(
            labels,
            pos(
                self.frame.max.x - ends[1].x - LEVEL_GAP,
                Label::LINE_SPACING * style.text,
            ),
        );

        // The level is measured up from the bottom.
        let bottom = pos(ends[1].x, self.area.max.y);
        let bracket = [bottom - pos(LEVEL_OVERHANG, 0.0), bottom, ends[1]];
        figure.line("level", bracket, style.line(style.ink, pen::THIN));
        figure.text(label.map(|label| label.left_at(ends[1] + pos(LEVEL_GAP, 0.0))));
    }

    /// Labels the servers that are in every recovery set, those that share, and those not yet used.
    fn name_groups(&self, pour: &Pour, figure: &mut Figure) {
        let style = self.input.style;
        let above = pour.above.len();
        let in_use = pour.above.len() + pour.sharing.len();
        let places = self.input.analysis.answer.point.len() - above;
        let share = self.share(pour);

        let everywhere = ["in every recovery set", "in every set", "always"].map(String::from);
        let sharing = [
            format!(
                "{} servers share {}: {share} each",
                pour.sharing.len(),
                counted(places, "place")
            ),
            format!("shared: {share} each"),
            format!("{share} each"),
            share.to_string(),
        ];

        if share == Rational::ONE {
            self.name_group(0..in_use, &everywhere, style.ink, figure);
        } else {
            self.name_group(0..above, &everywhere, style.ink, figure);
            self.name_group(above..in_use, &sharing, style.ink, figure);
        }

        self.name_group(
            in_use..self.servers.len(),
            &["not yet", "wait"].map(String::from),
            style.muted,
            figure,
        );
    }

    /// Draws a bracket over some columns, with the first of `texts` that fits.
    fn name_group(
        &self,
        places: std::ops::Range<usize>,
        texts: &[String],
        color: Color,
        figure: &mut Figure,
    ) {
        if places.is_empty() {
            return;
        }

        let style = self.input.style;
        let [left, right] =
            [places.start, places.end].map(|place| self.area.min.x + place as f64 * self.pitch());
        let y = self.frame.min.y + BRACKET_DROP * style.text;
        let inset = (BRACKET_INSET_SHARE * self.pitch()).min(BRACKET_SERIF);
        let bracket = [
            pos(left + inset, y + BRACKET_SERIF),
            pos(left + inset, y),
            pos(right - inset, y),
            pos(right - inset, y + BRACKET_SERIF),
        ];
        figure.line("group", bracket, style.line(color, pen::THIN));

        let labels = texts
            .iter()
            .map(|text| Label::words(text, style.text, color));
        let label = Label::first_fitting(
            labels,
            pos(
                right - left - GROUP_PADDING,
                Label::LINE_SPACING * style.text,
            ),
        );
        figure
            .text(label.map(|label| {
                label.at(pos((left + right) / 2.0, y - GROUP_NAME_RISE * style.text))
            }));
    }
}
