//! Finds each label a place where it touches no other label and no line.

use super::plane::{at_angle, direction};
use super::{Area, Figure, Label, Paint, Pos, Rect, Style, pen, pos};
use std::f64::consts::PI;

/// How far from its anchor an optional label is tried, in screen points.
const OPTIONAL_DISTANCES: &[f64] = &[0.0, 4.0];

/// How far from its anchor a required label is tried, in screen points.
const REQUIRED_DISTANCES: &[f64] = &[0.0, 5.0, 12.0, 24.0, 40.0, 60.0, 85.0, 115.0, 150.0];

// In screen points.
const LABEL_CLEARANCE: f64 = 1.5;
const LINE_CLEARANCE: f64 = 2.0;
const COST_OF_A_TURN: f64 = 2.5;
const SHORT_LEADER: f64 = 20.0;
const PATCH_PADDING_X: f64 = 6.0;
const PATCH_PADDING_Y: f64 = 3.0;
const LEAST_LEADER: f64 = 10.0;

// Shares and factors.
const SQUARE_PER_RADIUS: f64 = 1.7;
const TURNS_PER_HALF_CIRCLE: f64 = 8.0;
const CORNER_BIAS: f64 = 1.6;
const LEADER_START: f64 = 0.7;
const PATCH_OPACITY: f64 = 0.9;
const LEADER_OPACITY: f64 = 0.7;

/// How hard to try.
#[derive(Clone, Copy, PartialEq)]
pub enum Need {
    /// Next to its anchor, or not at all.
    Optional,
    /// Further off on a leader if need be, and at worst on a patch of paper over lines.
    Required,
}

pub struct Placer<'a> {
    style: &'a Style,
    frame: Rect,
    taken: Vec<Rect>,
    lines: Vec<[Pos; 2]>,
    /// Where the picture is too dark or too bright to write on.
    painted: Vec<Area>,
}

impl<'a> Placer<'a> {
    pub fn new(frame: Rect, style: &'a Style) -> Self {
        Self {
            style,
            frame,
            taken: Vec::new(),
            lines: Vec::new(),
            painted: Vec::new(),
        }
    }

    pub fn avoid(&mut self, rect: Rect) {
        self.taken.push(rect);
    }

    pub fn avoid_disc(&mut self, centre: Pos, radius: f64) {
        self.avoid(Rect::centred(
            centre,
            Pos::repeat(SQUARE_PER_RADIUS * radius),
        ));
    }

    pub fn avoid_path(&mut self, path: &[Pos]) {
        self.lines
            .extend(path.windows(2).map(|pair| [pair[0], pair[1]]));
    }

    /// A label over this polygon gets a patch of paper.
    pub fn shield_from(&mut self, corners: Vec<Pos>) {
        self.painted.push(Area::Convex(corners));
    }

    pub fn has_room(&self, rect: Rect) -> bool {
        self.frame.holds(rect)
            && !self
                .taken
                .iter()
                .any(|taken| taken.overlaps(rect.grown(LABEL_CLEARANCE)))
    }

    pub fn lines_through(&self, rect: Rect) -> usize {
        let padded = rect.grown(LINE_CLEARANCE);
        self.lines
            .iter()
            .filter(|&&line| padded.clip_segment(line).is_some())
            .count()
    }

    pub fn place(&mut self, figure: &mut Figure, wish: Wish) {
        if !self.frame.contains(wish.anchor) {
            return;
        }

        let is_roomy = |&(distance, rect): &(f64, Rect)| {
            self.has_room(rect)
                && (distance < SHORT_LEADER || !self.leader_strikes_label(&wish, rect))
        };
        let mut roomy = wish.places().into_iter().filter(is_roomy);
        let clear = roomy
            .clone()
            .find(|(_, rect)| self.lines_through(*rect) == 0);
        let (distance, rect) = match clear.or_else(|| roomy.next()) {
            Some(place) if clear.is_some() || wish.need == Need::Required => place,
            _ => return,
        };

        if clear.is_none() || self.painted.iter().any(|area| area.contains(rect.centre())) {
            let patch = Rect::centred(
                rect.centre(),
                wish.label.extent() + pos(PATCH_PADDING_X, PATCH_PADDING_Y),
            );
            figure.rect(
                patch,
                Paint::fill("label ground", self.style.paper.faded(PATCH_OPACITY)),
            );
        }

        if distance > LEAST_LEADER {
            let leader = wish.leader(rect);
            let stroke = self
                .style
                .line(wish.label.color.faded(LEADER_OPACITY), pen::HAIRLINE);
            figure.line("leader", leader, stroke);
            self.avoid_path(&leader);
        }

        self.avoid(rect);
        figure.text(wish.label.at(rect.centre()));
    }

    fn leader_strikes_label(&self, wish: &Wish, rect: Rect) -> bool {
        let is_elsewhere = |taken: &&Rect| !taken.grown(wish.gap).contains(wish.anchor);
        self.taken
            .iter()
            .filter(is_elsewhere)
            .any(|taken| taken.clip_segment(wish.leader(rect)).is_some())
    }
}

/// A label to put at least `gap` from `anchor`, as nearly in the direction `towards` as there is
/// room.
pub struct Wish {
    pub label: Label,
    pub anchor: Pos,
    pub towards: Pos,
    pub gap: f64,
    pub need: Need,
}

impl Wish {
    /// Where the label could go, best first, each with its distance beyond the gap.
    fn places(&self) -> Vec<(f64, Rect)> {
        let (distances, turns) = match self.need {
            Need::Required => (REQUIRED_DISTANCES, -7..=8),
            Need::Optional => (OPTIONAL_DISTANCES, -1..=1),
        };
        let extent = self.label.extent();
        let towards = direction(self.towards);

        let mut places = Vec::new();
        for &distance in distances {
            for turn in turns.clone().map(f64::from) {
                let way = at_angle(towards.y.atan2(towards.x) + turn * PI / TURNS_PER_HALF_CIRCLE);
                // The rectangle's nearest side or corner, not its centre, keeps the distance.
                let side = (way * CORNER_BIAS).map(|part| part.clamp(-1.0, 1.0));
                let centre =
                    self.anchor + way * (self.gap + distance) + side.component_mul(&extent) / 2.0;
                let cost = distance + COST_OF_A_TURN * turn.abs();
                places.push((cost, (distance, Rect::centred(centre, extent))));
            }
        }

        places.sort_by(|a, b| a.0.total_cmp(&b.0));
        places.into_iter().map(|(_, place)| place).collect()
    }

    fn leader(&self, rect: Rect) -> [Pos; 2] {
        let start = self.anchor + direction(rect.centre() - self.anchor) * self.gap * LEADER_START;
        [start, rect.grown(LINE_CLEARANCE).nearest(self.anchor)]
    }
}
