//! Label placement: finds a position for each label where it touches no other label and no line.
//!
//! A label belongs to a point, its *anchor*. If it ends up far from there, a *leader* line joins
//! the two.

use super::plane::{at_angle, direction};
use super::text::Lettering;
use super::{Area, Figure, Label, Paint, Pos, Rect, Style, pen, pos};
use std::f64::consts::PI;

/// How far from its anchor an optional label is tried, in screen points.
const OPTIONAL_DISTANCES: &[f64] = &[0.0, 4.0];

/// How far from its anchor a label that must stay nearby is tried, in screen points.
const NEARBY_DISTANCES: &[f64] = &[0.0, 5.0, 12.0, 18.0];

/// How far from its anchor a required label is tried, in screen points.
const REQUIRED_DISTANCES: &[f64] = &[0.0, 5.0, 12.0, 24.0, 40.0, 60.0, 85.0, 115.0, 150.0];

// These lengths are in screen points.
const LABEL_CLEARANCE: f64 = 1.5;
const LINE_CLEARANCE: f64 = 2.0;
/// The extra distance that is as bad as one step away from the preferred direction.
const COST_OF_A_TURN: f64 = 2.5;
const MIN_DISTANCE_TO_CHECK_LEADER: f64 = 20.0;
const PATCH_PADDING_X: f64 = 6.0;
const PATCH_PADDING_Y: f64 = 3.0;
const MIN_DISTANCE_FOR_LEADER: f64 = 10.0;
/// The length at the start of a leader line in which crossings are ignored, since it starts on a
/// line or a marker.
const LEADER_FOOT: f64 = 4.0;

/// The least gap between two numbers on a line, in multiples of the text size. Closer numbers would
/// read as one, such as "4 14/3".
const NUMBER_CLEARANCE: f64 = 1.3;
/// The same gap in a very small figure, which would otherwise have few numbers.
const TERSE_NUMBER_CLEARANCE: f64 = 0.55;

// These are ratios, which have no unit.
/// The side of the square that stands for a disc, in radii. It is a little under 2, since the
/// square's corners are empty.
const SQUARE_PER_RADIUS: f64 = 1.7;
const TURNS_PER_HALF_CIRCLE: f64 = 8.0;
/// This factor makes a label that lies diagonally from its anchor touch it with a corner.
const CORNER_BIAS: f64 = 1.6;
const LEADER_START_SHARE: f64 = 0.7;
const PATCH_OPACITY: f64 = 0.9;
const LEADER_OPACITY: f64 = 0.7;

/// How hard to try to place a label.
#[derive(Clone, Copy, PartialEq)]
pub enum Priority {
    /// The label goes next to its anchor, or is left out.
    Optional,
    /// The label may go on any side of its anchor, if need be on a background patch over lines, but
    /// never far away.
    Nearby,
    /// The label may also go further away, joined to its anchor by a leader line.
    Required,
}

/// Places labels one at a time, clear of the labels, markers and lines that it has been told of.
pub struct LabelPlacer<'a> {
    style: &'a Style,
    frame: Rect,
    /// The rectangles of the labels and markers so far.
    taken: Vec<Rect>,
    lines: Vec<[Pos; 2]>,
    /// The filled faces, each with whether it is too dark or too bright to write on.
    faces: Vec<(Area, bool)>,
    /// The labels from which a number must keep `NUMBER_CLEARANCE`.
    numbers: Vec<Rect>,
}

impl<'a> LabelPlacer<'a> {
    pub fn new(frame: Rect, style: &'a Style) -> Self {
        Self {
            style,
            frame,
            taken: Vec::new(),
            lines: Vec::new(),
            faces: Vec::new(),
            numbers: Vec::new(),
        }
    }

    pub fn frame(&self) -> Rect {
        self.frame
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

    /// Registers a filled face. If `needs_patch` is true, a label over it gets a background patch.
    pub fn add_face(&mut self, corners: Vec<Pos>, needs_patch: bool) {
        self.faces.push((Area::Convex(corners), needs_patch));
    }

    fn needs_patch(&self, rect: Rect) -> bool {
        let mut faces = self.faces.iter();
        faces.any(|(face, needs_patch)| *needs_patch && face.contains(rect.centre()))
    }

    /// Draws a patch of the background under a label in `rect`, if it lies on a strong colour or
    /// `is_on_lines`.
    pub fn patch_if_needed(&self, figure: &mut Figure, rect: Rect, is_on_lines: bool) {
        if is_on_lines || self.needs_patch(rect) {
            let size = rect.size() + pos(PATCH_PADDING_X, PATCH_PADDING_Y);
            figure.rect(
                Rect::centred(rect.centre(), size),
                Paint::fill("label ground", self.style.paper.faded(PATCH_OPACITY)),
            );
        }
    }

    /// Whether `rect` meets no label, line or face.
    pub fn is_clear(&self, rect: Rect) -> bool {
        self.is_free(rect)
            && !self
                .faces
                .iter()
                .any(|(face, _)| face.contains(rect.centre()))
            && self.lines_through(rect) == 0
    }

    /// How many lines a leader crosses.
    pub fn crossings(&self, leader: [Pos; 2]) -> usize {
        let [start, end] = past_foot(leader);
        let straddles = |[a, b]: [Pos; 2], [c, d]: [Pos; 2]| {
            (b - a).perp(&(c - a)) * (b - a).perp(&(d - a)) < 0.0
        };
        let crosses =
            |&&line: &&[Pos; 2]| straddles(line, [start, end]) && straddles([start, end], line);
        self.lines.iter().filter(crosses).count()
    }

    /// Whether a leader runs through a label or a marker, other than one that it starts at.
    pub fn leader_strikes_label(&self, leader: [Pos; 2]) -> bool {
        let others = self.taken.iter();
        others
            .filter(|taken| !taken.grown(LEADER_FOOT).contains(leader[0]))
            .any(|taken| taken.clip_segment(leader).is_some())
    }

    /// Whether `rect` lies in the frame and is clear of labels and markers. Lines are ignored.
    pub fn is_free(&self, rect: Rect) -> bool {
        self.frame.holds(rect) && !self.meets_label(rect.grown(LABEL_CLEARANCE))
    }

    pub fn meets_label(&self, rect: Rect) -> bool {
        self.taken.iter().any(|taken| taken.overlaps(rect))
    }

    pub fn lines_through(&self, rect: Rect) -> usize {
        let padded = rect.grown(LINE_CLEARANCE);
        self.lines
            .iter()
            .filter(|&&line| padded.clip_segment(line).is_some())
            .count()
    }

    /// Draws the label at its best position, and returns its area if it found one.
    pub fn place(&mut self, figure: &mut Figure, request: LabelRequest) -> Option<Rect> {
        if !self.frame.contains(request.anchor) {
            return None;
        }

        let is_number = request
            .label
            .text
            .chars()
            .all(|c| c.is_ascii_digit() || "./≈e-".contains(c));
        let gap = if Lettering::current().is_terse {
            TERSE_NUMBER_CLEARANCE
        } else {
            NUMBER_CLEARANCE
        };
        let clearance = pos(2.0 * gap * self.style.text, 0.0);
        let runs_into_number = |rect: Rect| {
            let widened = Rect::centred(rect.centre(), rect.size() + clearance);
            is_number && self.numbers.iter().any(|number| number.overlaps(widened))
        };
        let is_usable = |&(distance, rect): &(f64, Rect)| {
            self.is_free(rect)
                && !runs_into_number(rect)
                && (request.priority != Priority::Optional || !self.needs_patch(rect))
                && (distance < MIN_DISTANCE_TO_CHECK_LEADER
                    || !self.leader_strikes_label(request.leader(rect)))
        };
        // Beyond a line, a label that has no leader would seem to belong to that line.
        let is_cut_off = |rect: Rect| {
            request.priority == Priority::Nearby
                && self.crossings([request.anchor, rect.centre()]) > 0
        };
        let mut usable = request.places().into_iter().filter(is_usable);
        let clear = usable
            .clone()
            .find(|(_, rect)| self.lines_through(*rect) == 0 && !is_cut_off(*rect));
        let (distance, rect) = match clear.or_else(|| usable.next()) {
            Some(place) if clear.is_some() || request.priority != Priority::Optional => place,
            _ => return None,
        };

        self.patch_if_needed(figure, rect, clear.is_none());

        if distance > MIN_DISTANCE_FOR_LEADER {
            let leader = request.leader(rect);
            let stroke = self
                .style
                .line(request.label.color.faded(LEADER_OPACITY), pen::HAIRLINE);
            figure.line("leader", leader, stroke);
            self.avoid_path(&leader);
        }

        self.avoid(rect);
        // A number beside the name of an axis would read as its value.
        self.numbers
            .extend((is_number || request.priority == Priority::Nearby).then_some(rect));
        figure.text(request.label.at(rect.centre()));
        Some(rect)
    }
}

fn past_foot([start, end]: [Pos; 2]) -> [Pos; 2] {
    [start + direction(end - start) * LEADER_FOOT, end]
}

/// A request to place `label` at least `gap` from `anchor`, as nearly in the direction `towards` as
/// space allows.
pub struct LabelRequest {
    pub label: Label,
    pub anchor: Pos,
    pub towards: Pos,
    pub gap: f64,
    pub priority: Priority,
}

impl LabelRequest {
    /// Where the label could go, best first, each with its distance beyond the gap.
    fn places(&self) -> Vec<(f64, Rect)> {
        let (distances, turns) = match self.priority {
            Priority::Required => (REQUIRED_DISTANCES, -7..=8),
            Priority::Nearby => (NEARBY_DISTANCES, -7..=8),
            Priority::Optional => (OPTIONAL_DISTANCES, -1..=1),
        };
        let extent = self.label.extent();
        let towards = direction(self.towards);

        let mut places = Vec::new();
        for &distance in distances {
            for turn in turns.clone().map(f64::from) {
                let way = at_angle(towards.y.atan2(towards.x) + turn * PI / TURNS_PER_HALF_CIRCLE);
                // The distance is measured to the rectangle's nearest side or corner, not to its
                // centre.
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
        let start =
            self.anchor + direction(rect.centre() - self.anchor) * self.gap * LEADER_START_SHARE;
        [start, rect.grown(LINE_CLEARANCE).nearest(self.anchor)]
    }
}
