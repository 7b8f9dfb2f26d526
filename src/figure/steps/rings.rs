//! Small rings of the servers of one slice, each with one edge, so that no edge hides another.

use crate::code::{RecoverySet, Server};
use crate::figure::plane::at_angle;
use crate::figure::{
    Area, Figure, FigureInput, Label, Paint, Pos, ROUNDING, Rect, Target, pen, pos,
};
use std::f64::consts::{FRAC_PI_2, TAU};

// In lines of text.
const LARGEST_NODE: f64 = 0.72;
const SMALLEST_NUMBERED_NODE: f64 = 0.42;

// Shares and factors.
const REACH_SHARE: f64 = 0.42;
const NODE_FILL: f64 = 0.92;
const PLATE_TONE: f64 = 0.09;
const PLATE_SCALE: f64 = 1.1;
const NODE_PER_OUTLINE: f64 = 7.0;
const ONE_DIGIT_SCALE: f64 = 1.4;
const TWO_DIGIT_SCALE: f64 = 1.15;
const EDGE_OPACITY: f64 = 0.42;
const NODE_PER_ALARM: f64 = 5.0;

/// In lines of text: the smallest ring worth drawing beside others, and the largest.
const SMALLEST: f64 = 4.6;
const LARGEST: f64 = 9.5;

/// Squares for up to `count` rings in `frame`, in as many lines as makes them largest.
pub fn squares(input: &FigureInput, frame: Rect, count: usize) -> Vec<Rect> {
    let text = input.style.text;
    let side_in = |lines: usize| {
        (frame.height() / lines as f64).min(frame.width() / count.div_ceil(lines) as f64)
    };
    let best = (1..=count).map(side_in).fold(0.0, f64::max);
    let side = best
        .clamp(SMALLEST * text, LARGEST * text)
        .min(frame.size().min());
    if side < 1.0 {
        return Vec::new();
    }

    let fitting = frame
        .size()
        .map(|length| (length / side + ROUNDING) as usize);
    let lines = count.div_ceil(fitting.x).min(fitting.y).max(1);
    let columns = count.div_ceil(lines).min(fitting.x);
    let corner =
        |place: usize| frame.min + pos((place % columns) as f64, (place / columns) as f64) * side;
    (0..count.min(columns * lines))
        .map(|place| Rect::new(corner(place), Pos::repeat(side)))
        .collect()
}

pub struct Ring<'a> {
    input: &'a FigureInput<'a>,
    servers: &'a [Server],
    /// More than there are servers, if an edge would need more.
    seats: usize,
    centre: Pos,
    radius: f64,
    node: f64,
}

impl<'a> Ring<'a> {
    pub fn new(
        input: &'a FigureInput<'a>,
        servers: &'a [Server],
        seats: usize,
        square: Rect,
    ) -> Self {
        let reach = REACH_SHARE * square.width();
        // Neighbours just clear each other.
        let sine = (TAU / 2.0 / seats.max(4) as f64).sin();
        let node = (NODE_FILL * reach * sine / (1.0 + sine)).min(LARGEST_NODE * input.style.text);
        Self {
            input,
            servers,
            seats,
            centre: square.centre(),
            radius: reach - node,
            node,
        }
    }

    fn seat(&self, place: usize) -> Pos {
        self.centre + at_angle(place as f64 * TAU / self.seats as f64 - FRAC_PI_2) * self.radius
    }

    /// The square around the vertex of the server at this place.
    pub fn vertex(&self, place: usize) -> Rect {
        Rect::centred(self.seat(place), Pos::repeat(2.0 * self.node))
    }

    /// `presence` runs from 0, for the bare ring, to 1.
    pub fn draw(&self, edge: Option<RecoverySet>, presence: f64, figure: &mut Figure) {
        let style = self.input.style;
        // A plate keeps each ring apart from the next.
        let plate = Paint::fill("plate", style.paper.mixed(style.muted, PLATE_TONE));
        figure.circle(self.centre, PLATE_SCALE * (self.radius + self.node), plate);
        let edge = edge.filter(|_| presence > 0.0);
        if let Some(edge) = edge {
            self.edge(edge, presence, figure);
        }

        let has_numbers = self.node >= SMALLEST_NUMBERED_NODE * style.text;
        for (place, &server) in self.servers.iter().enumerate() {
            let object = edge
                .filter(|edge| edge.servers.contains(server))
                .map(|edge| edge.object);
            let fill = object.map_or(style.paper, |object| {
                style.paper.mixed(style.object(object), presence)
            });
            let outline = style.line(
                if object.is_some() {
                    style.ink
                } else {
                    style.muted
                },
                (self.node / NODE_PER_OUTLINE).min(1.0),
            );

            figure.circle(
                self.seat(place),
                self.node,
                Paint::fill("server", fill).outlined(outline),
            );

            if has_numbers {
                let share = if server.number() < 10 {
                    ONE_DIGIT_SCALE
                } else {
                    TWO_DIGIT_SCALE
                };
                let number = Label::maths(
                    server.number().to_string(),
                    share * self.node,
                    fill.contrasting(),
                );

                figure.text(
                    Label {
                        size: number.size.min(style.small()),
                        ..number
                    }
                    .at(self.seat(place)),
                );
            }
        }
    }

    fn edge(&self, edge: RecoverySet, presence: f64, figure: &mut Figure) {
        let style = self.input.style;
        let is_lit = self.input.pointed == Some(&Target::Edge(edge));
        let members =
            (0..self.servers.len()).filter(|&place| edge.servers.contains(self.servers[place]));
        let corners: Vec<Pos> = members.map(|place| self.seat(place)).collect();

        let ink = if is_lit {
            style.accent
        } else {
            style.object_ink(edge.object).faded(presence)
        };

        // A few neighbours on a large ring make only a sliver, which needs a heavy line to be seen.
        let is_thin = corners.len() == 2 || 4 * corners.len() < self.seats;
        let stroke = style.line(
            ink,
            if is_lit || is_thin {
                pen::MARKER
            } else {
                pen::MEDIUM
            },
        );
        let fill = style.object(edge.object).faded(EDGE_OPACITY * presence);

        match corners[..] {
            [start, end] => figure.line("edge", [start, end], stroke),
            _ => figure.polygon(corners, Paint::fill("hyperedge", fill).outlined(stroke)),
        }

        figure.spot(
            Area::Near(vec![self.centre], self.radius + self.node),
            Target::Edge(edge),
        );
    }

    /// The ring with the seats that an edge would find empty.
    pub fn draw_lacking(&self, figure: &mut Figure) {
        let style = self.input.style;
        self.draw(None, 0.0, figure);

        for place in self.servers.len()..self.seats {
            let outline = style.line(style.danger, (self.node / NODE_PER_ALARM).min(pen::MEDIUM));
            figure.circle(
                self.seat(place),
                self.node,
                Paint::fill("no server", style.paper).outlined(outline),
            );

            if self.node >= SMALLEST_NUMBERED_NODE * style.text {
                figure.text(
                    Label::words("?", ONE_DIGIT_SCALE * self.node, style.danger)
                        .bold()
                        .at(self.seat(place)),
                );
            }
        }
    }
}
