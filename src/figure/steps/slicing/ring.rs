//! Places the servers that have spare capacity, which form the residual hypergraph H, on a ring. A
//! position on the ring is called a *slot*, and each server has the same slot in H and in every
//! slice. The *lanes* are circles outside the ring, along which the traces of the edges run.

use crate::code::Server;
use crate::figure::plane::at_angle;
use crate::figure::{Area, Color, Figure, FigureInput, Label, Paint, Pos, Rect, Target, pen, pos};
use std::f64::consts::{FRAC_PI_2, PI, TAU};
use std::ops::Range;

// These lengths are multiples of the text size.
const MAX_DIAL_RADIUS: f64 = 1.35;
const MIN_DIAL_RADIUS: f64 = 0.6;
const MIN_SIDE_FOR_LANES: f64 = 7.5;
const LANE_SPACING: f64 = 0.3;
const MIN_RIM: f64 = 0.3;
const RIM_FOR_NUMBERS: f64 = 1.1;

// These lengths are in screen points.
const EDGE_PADDING: f64 = 2.5;
const LANE_DOT_RADIUS: f64 = 1.9;
const MAX_CHORD_LENGTH: f64 = 4.0;

// These are ratios and counts.
const SPACIOUS_FILL: f64 = 0.74;
const CROWDED_FILL: f64 = 0.95;
const CENTRE_DISC_SHARE: f64 = 0.66;
const SPOKE_SHARE: f64 = 0.4;
const SPOKE_FILL: f64 = 0.7;
const EDGE_OPACITY: f64 = 0.2;
const TRACK_TONE: f64 = 0.12;

const MAX_SPACIOUS_SLOTS: usize = 8;
const MAX_LANES: usize = 4;
const MAX_SPOKES: usize = 64;

/// The geometry of one hypergraph's ring. Each vertex is drawn as a dial around the server's
/// number, and a full turn of the dial stands for the largest capacity. If the vertices are too
/// many for dials, each is drawn as a radial bar, called a spoke.
#[derive(Clone, Copy)]
pub struct Ring<'a> {
    input: &'a FigureInput<'a>,
    /// The server in each slot, clockwise from the top.
    pub servers: &'a [Server],
    /// The number of slots. It is at least k, so that the servers that an edge lacks can be shown.
    pub slots: usize,
    pub centre: Pos,
    /// The distance from the centre to a vertex.
    radius: f64,
    /// The radius of a dial, or 0 if the vertices are spokes.
    dial_radius: f64,
    /// Whether there is space outside the vertices for numbers, and for a trace of each edge.
    pub is_spacious: bool,
    largest_capacity: f64,
}

impl<'a> Ring<'a> {
    /// Fits a ring for `servers` into `square`.
    pub fn new(input: &'a FigureInput<'a>, servers: &'a [Server], square: Rect) -> Self {
        let text = input.style.text;
        let k = input.analysis.answer.point.len();
        let slots = servers.len().max(k);
        let side = square.size().min();
        let is_spacious = slots <= MAX_SPACIOUS_SLOTS && side >= MIN_SIDE_FOR_LANES * text;
        let rim = if is_spacious {
            RIM_FOR_NUMBERS.max(LANE_SPACING * (k.min(MAX_LANES) + 1) as f64)
        } else {
            MIN_RIM
        };

        let outer_radius = (side / 2.0 - rim * text).max(0.0);
        // Equal circles that touch their neighbours and an enclosing circle of radius R have the
        // radius `R * sine / (1 + sine)`. The dials take the fraction `fill` of that.
        let sine = (PI / slots.max(4) as f64).sin();
        let fill = if is_spacious {
            SPACIOUS_FILL
        } else {
            CROWDED_FILL
        };
        let dial_radius = (fill * outer_radius * sine / (1.0 + sine)).min(MAX_DIAL_RADIUS * text);
        let dial_radius = if dial_radius >= MIN_DIAL_RADIUS * text {
            dial_radius
        } else {
            0.0
        };
        Self {
            input,
            servers,
            slots,
            centre: square.centre(),
            radius: outer_radius - dial_radius,
            dial_radius,
            is_spacious: is_spacious && dial_radius > 0.0,
            largest_capacity: input.largest_capacity().to_f64(),
        }
    }

    /// Returns whether the vertices are drawn as dials, and not as spokes.
    pub fn has_dials(&self) -> bool {
        self.dial_radius > 0.0
    }

    /// Returns the unit vector from the centre towards a slot. `slot` may be fractional.
    fn direction(&self, slot: f64) -> Pos {
        at_angle(slot * TAU / self.slots as f64 - FRAC_PI_2)
    }

    fn place(&self, slot: f64) -> Pos {
        self.centre + self.direction(slot) * self.radius
    }

    /// Draws the empty dial of a slot.
    pub fn track(&self, slot: usize, figure: &mut Figure) {
        if self.has_dials() {
            let paint = Paint::fill("vertex", self.input.style.grey(TRACK_TONE));
            figure.circle(self.place(slot as f64), self.dial_radius, paint);
        }
    }

    /// Colours a range of a server's spare capacity on its dial or spoke. `depths` is measured in
    /// units of capacity.
    pub fn capacity(&self, slot: usize, depths: Range<f64>, color: Color, figure: &mut Figure) {
        let [start, end] = [depths.start, depths.end].map(|depth| depth / self.largest_capacity);
        let paint = Paint::fill("capacity", color);
        if end <= start {
            return;
        }
        if self.has_dials() {
            return sector(
                self.place(slot as f64),
                self.dial_radius,
                start..end,
                paint,
                figure,
            );
        }

        // Hundreds of spokes would blur together, so one spoke stands for several neighbours.
        let stride = self.slots.div_ceil(MAX_SPOKES);
        if !slot.is_multiple_of(stride) {
            return;
        }
        let corner = |side: f64, depth: f64| {
            let direction = self.direction(slot as f64 + side * stride as f64 * SPOKE_FILL / 2.0);
            self.centre + direction * self.radius * (1.0 - SPOKE_SHARE * depth)
        };
        let corners = [(-1.0, start), (1.0, start), (1.0, end), (-1.0, end)];
        figure.polygon(
            corners.map(|(side, depth)| corner(side, depth)).to_vec(),
            paint,
        );
    }

    /// Draws the disc in the middle of a dial, with the fraction `filled` of it in the colour
    /// `fill`.
    pub fn centre_disc(&self, slot: usize, (filled, fill): (f64, Color), figure: &mut Figure) {
        if self.has_dials() {
            let (centre, radius) = (
                self.place(slot as f64),
                CENTRE_DISC_SHARE * self.dial_radius,
            );
            figure.circle(
                centre,
                radius,
                Paint::fill("vertex", self.input.style.paper),
            );
            sector(
                centre,
                radius,
                0.0..filled,
                Paint::fill("visits", fill),
                figure,
            );
        }
    }

    /// Writes the server's number in the middle of its dial, and makes the dial a target for the
    /// pointer.
    pub fn number(&self, slot: usize, color: Color, figure: &mut Figure) {
        let server = self.servers[slot];
        self.write(slot, &server.number().to_string(), color, figure);
        if self.has_dials() {
            let centre = self.place(slot as f64);
            figure.add_hit_area(
                Area::Near(vec![centre], self.dial_radius),
                Target::Server(server),
            );
            if self.input.pointed == Some(&Target::Server(server)) {
                let style = self.input.style;
                let paint = Paint::line("lit vertex", style.line(style.ink, pen::BOLD));
                figure.circle(centre, self.dial_radius, paint);
            }
        }
    }

    fn write(&self, slot: usize, text: &str, color: Color, figure: &mut Figure) {
        if self.has_dials() {
            let size = self.dial_radius * if text.len() > 1 { 0.95 } else { 1.05 };
            let label = Label::maths(text, size.min(self.input.style.text), color);
            figure.text(label.at(self.place(slot as f64)));
        }
    }

    /// Marks a slot at which an edge needs a server that the slice does not have.
    pub fn mark_missing_server(&self, slot: usize, figure: &mut Figure) {
        let style = self.input.style;
        let stroke = style.dashed(style.danger, pen::MEDIUM, pen::SHORT_DASH);
        if self.has_dials() {
            let paint = Paint::fill("no server", style.paper).outlined(stroke);
            figure.circle(self.place(slot as f64), self.dial_radius, paint);
            self.write(slot, "?", style.danger, figure);
        }
    }

    /// Places a label just outside a vertex, radially outwards or else above it. Returns `None` if
    /// the label would leave `frame` in both places.
    pub fn beside(&self, slot: usize, label: &Label, frame: Rect) -> Option<Label> {
        let outwards = self.direction(slot as f64);
        let half = label.extent() / 2.0;
        let placed = |direction: Pos| {
            let clearance = (half.x / direction.x.abs()).min(half.y / direction.y.abs());
            let distance = self.dial_radius + EDGE_PADDING + clearance;
            label
                .clone()
                .at(self.place(slot as f64) + direction * distance)
        };
        [outwards, pos(outwards.x / 2.0, -1.0).normalize()]
            .map(placed)
            .into_iter()
            .find(|label| frame.holds(label.bounds()))
    }

    /// Draws an edge as a band around the vertices in `slots`, which must be in clockwise order.
    pub fn edge(&self, slots: &[f64], color: Color, figure: &mut Figure) {
        let style = self.input.style;
        let stroke = style.line(color, pen::FIRM);
        let paint = Paint::fill("hyperedge", color.faded(EDGE_OPACITY)).outlined(stroke);
        let places: Vec<Pos> = slots.iter().map(|&slot| self.place(slot)).collect();
        let padding = self.dial_radius + EDGE_PADDING;

        // An edge on neighbouring spokes is easier to see as a sector of the ring than as a band.
        let turns =
            [slots[0] - 0.5, slots[slots.len() - 1] + 0.5].map(|slot| slot / self.slots as f64);
        if !self.has_dials() && turns[1] - turns[0] <= 0.5 {
            return sector(
                self.centre,
                self.radius + padding,
                turns[0]..turns[1],
                paint,
                figure,
            );
        }

        let mut corners = Vec::new();
        for (index, place) in places.iter().enumerate() {
            let before = places[(index + places.len() - 1) % places.len()];
            let after = places[(index + 1) % places.len()];
            let outwards = |side: Pos| side.y.atan2(side.x) - FRAC_PI_2;
            let start = outwards(place - before);
            let turn = (outwards(after - place) - start).rem_euclid(TAU);
            corners.extend(arc(*place, padding, start..start + turn));
        }
        figure.polygon(corners, paint);
    }

    /// Draws the trace of an edge outside the ring, as a line with a dot beside each of its
    /// vertices. The line spirals inwards by one lane for each vertex, so that the traces of a
    /// slice never cross.
    pub fn trace(&self, slots: &[f64], color: Color, figure: &mut Figure) {
        let style = self.input.style;
        if !self.is_spacious || slots.len() > MAX_LANES {
            return;
        }
        let at = |slot: f64, member: f64| {
            let lane = LANE_SPACING * style.text * (slots.len() as f64 - member + 0.5);
            self.centre + self.direction(slot) * (self.radius + self.dial_radius + lane)
        };

        let mut points = Vec::new();
        for (member, pair) in slots.windows(2).enumerate() {
            let length = (pair[1] - pair[0]) * TAU * self.radius / self.slots as f64;
            let pieces = (length / MAX_CHORD_LENGTH).ceil().max(1.0);
            let shares = (0..=pieces as usize).map(|piece| piece as f64 / pieces);
            points.extend(
                shares
                    .map(|share| at(pair[0] + share * (pair[1] - pair[0]), member as f64 + share)),
            );
        }
        points.dedup();
        figure.line("edge trace", points, style.line(color, pen::THIN));
        for (member, &slot) in slots.iter().enumerate() {
            let paint = Paint::fill("edge trace", color);
            figure.circle(at(slot, member as f64), style.dot(LANE_DOT_RADIUS), paint);
        }
    }
}

fn arc(centre: Pos, radius: f64, angles: Range<f64>) -> impl Iterator<Item = Pos> {
    let turn = angles.end - angles.start;
    let pieces = (turn * radius / MAX_CHORD_LENGTH)
        .max(2.0 * turn)
        .ceil()
        .max(1.0);
    (0..=pieces as usize)
        .map(move |piece| centre + at_angle(angles.start + turn * piece as f64 / pieces) * radius)
}

/// Fills a sector of a disc. Its angles are measured in turns, clockwise from the top.
fn sector(centre: Pos, radius: f64, turns: Range<f64>, paint: Paint, figure: &mut Figure) {
    let length = turns.end - turns.start;
    if length >= 1.0 {
        return figure.circle(centre, radius, paint);
    }
    // A polygon must be convex, so a sector of more than half a turn is drawn as two half discs
    // that overlap.
    let halves = [
        turns.start..turns.end.min(turns.start + 0.5),
        turns.end - 0.5..turns.end,
    ];
    let count = if length > 0.5 {
        2
    } else {
        usize::from(length > 0.0)
    };
    for half in halves.into_iter().take(count) {
        let angles = half.start * TAU - FRAC_PI_2..half.end * TAU - FRAC_PI_2;
        let corners = [centre].into_iter().chain(arc(centre, radius, angles));
        figure.polygon(corners.collect(), paint);
    }
}
