//! Keeps coinciding boundaries visible. Where the edges of several regions lie on one another on
//! the screen, they are drawn side by side in *lanes*, centred on their true line.

use crate::figure::plane::{direction, perpendicular};
use crate::figure::{Piece, Pos, Projection, Stroke, pos};

// These lengths are in screen points.
/// Points and lines that are nearer than this coincide.
const TOLERANCE: f64 = 0.05;
const LANE_GAP: f64 = 0.6;
/// Edges that share less than this length only meet at a corner.
const MIN_SHARED_LENGTH: f64 = 1.0;
/// The least length over which a line returns from its lane to its true place.
const MIN_RAMP_LENGTH: f64 = 12.0;

/// Two lanes are joined in a corner only if the sine of the angle between them is at least this.
const MIN_SINE_FOR_CORNER: f64 = 0.2;
/// A small bias that chooses a side for a line through the origin.
const TIE_BREAK: Pos = pos(1e-3, -3.7e-4);

/// An edge, or a part of one, that shares all of its length with the same other edges.
#[derive(Clone, Copy)]
struct Stretch {
    /// The index of the edge among the pieces.
    piece: usize,
    ends: [Pos; 2],
    stroke: Stroke,
    /// How far the stretch is moved away from the origin, if it is shared.
    offset: Option<f64>,
    /// The unit normal that points away from the origin.
    normal: Pos,
}

impl Stretch {
    fn length(&self) -> f64 {
        (self.ends[1] - self.ends[0]).norm()
    }

    /// Returns the part of this stretch that `other` covers, as distances from its start.
    fn overlap(&self, other: &Self) -> Option<[f64; 2]> {
        let from_start = other.ends.map(|end| end - self.ends[0]);
        if from_start
            .iter()
            .any(|end| end.dot(&self.normal).abs() > TOLERANCE)
        {
            return None;
        }
        let [a, b] = from_start.map(|end| end.dot(&direction(self.ends[1] - self.ends[0])));
        let [from, to] = [a.min(b).max(0.0), a.max(b).min(self.length())];
        (to - from >= MIN_SHARED_LENGTH).then_some([from, to])
    }

    /// Splits an edge wherever another of `edges` joins or leaves it, and gives each part its lane.
    fn split(&self, edges: &[Self]) -> Vec<Self> {
        // The edge itself is among those that overlap it. Edges with one stroke look like one line,
        // and so share a lane.
        let overlapping = edges
            .iter()
            .filter_map(|other| Some((other.stroke, self.overlap(other)?)));
        let overlapping: Vec<(Stroke, [f64; 2])> = overlapping.collect();
        let mut cuts: Vec<f64> = overlapping.iter().flat_map(|(_, span)| *span).collect();
        cuts.sort_by(f64::total_cmp);
        cuts.dedup_by(|a, b| (*a - *b).abs() < TOLERANCE);

        let part = |span: &[f64]| {
            let middle = (span[0] + span[1]) / 2.0;
            let mut lanes: Vec<Stroke> = Vec::new();
            for (stroke, [from, to]) in &overlapping {
                if (*from..*to).contains(&middle) && !lanes.contains(stroke) {
                    lanes.push(*stroke);
                }
            }
            let at = |distance: f64| self.ends[0].lerp(&self.ends[1], distance / self.length());
            Self {
                ends: [at(span[0]), at(span[1])],
                offset: (lanes.len() > 1).then(|| lane_offset(&lanes, self.stroke)),
                ..*self
            }
        };
        cuts.windows(2).map(part).collect()
    }

    /// Returns the path along which the stretch is drawn. One that has no lane leaves its true line
    /// only near an end, to meet a neighbour that has.
    fn path(&self, shared: &[Self]) -> Vec<Pos> {
        let [start, end] = self.ends.map(|end| self.moved_end(end, shared));
        // A ramp of whole periods does not break the rhythm of the dashes.
        let period: f64 = self.stroke.dash.pattern().iter().flatten().sum();
        let ramp = (MIN_RAMP_LENGTH / period.max(1.0)).ceil() * period.max(1.0);
        if self.offset.is_some() || self.length() < 2.0 * ramp + MIN_SHARED_LENGTH {
            return vec![start, end];
        }

        let along = direction(self.ends[1] - self.ends[0]) * ramp;
        let path = [
            Some(start),
            (start != self.ends[0]).then(|| self.ends[0] + along),
            (end != self.ends[1]).then(|| self.ends[1] - along),
            Some(end),
        ];
        path.into_iter().flatten().collect()
    }

    /// Returns where `end` of this stretch is drawn, so that it stays joined to its neighbours.
    fn moved_end(&self, end: Pos, stretches: &[Self]) -> Pos {
        let meets = |other: &&Self| {
            other.stroke == self.stroke
                && other.ends.iter().any(|own| (own - end).norm() < TOLERANCE)
        };
        let neighbours = stretches.iter().filter(meets);
        let mut lanes = neighbours.filter_map(|other| Some((other.normal, other.offset?)));
        let Some(offset) = self.offset else {
            return end
                + lanes
                    .next()
                    .map_or(Pos::zeros(), |(normal, offset)| normal * offset);
        };

        let (shift, along) = (self.normal * offset, perpendicular(self.normal));
        let corner = lanes.find(|(normal, _)| normal.dot(&along).abs() >= MIN_SINE_FOR_CORNER);
        let slide = corner.map_or(0.0, |(normal, other_offset)| {
            (other_offset - normal.dot(&shift)) / normal.dot(&along)
        });
        end + shift + along * slide
    }
}

/// Returns the distance from the middle of all `lanes` to the middle of the one that is `own`.
fn lane_offset(lanes: &[Stroke], own: Stroke) -> f64 {
    let width = |stroke: &Stroke| stroke.width + LANE_GAP;
    let before: f64 = lanes
        .iter()
        .take_while(|&&lane| lane != own)
        .map(width)
        .sum();
    before + width(&own) / 2.0 - lanes.iter().map(width).sum::<f64>() / 2.0
}

/// Returns `pieces` with each edge whose role is among `roles` in its lane. The earliest edge lies
/// nearest to the origin.
pub fn separate(pieces: Vec<Piece>, roles: &[&str], projection: &Projection) -> Vec<Piece> {
    let as_stretch = |(index, piece): (usize, &Piece)| match *piece {
        Piece::Edge { ends, stroke, role } if roles.contains(&role) => {
            let ends = ends.map(|end| projection.screen(&end));
            let normal = perpendicular(direction(ends[1] - ends[0]));
            let outwards = normal
                .dot(&(ends[0] - projection.origin + TIE_BREAK))
                .signum();
            Some(Stretch {
                piece: index,
                ends,
                stroke,
                offset: None,
                normal: normal * outwards,
            })
        }
        _ => None,
    };
    let mut edges: Vec<Stretch> = pieces.iter().enumerate().filter_map(as_stretch).collect();
    edges.retain(|edge| edge.length() >= MIN_SHARED_LENGTH);
    let stretches: Vec<Stretch> = edges.iter().flat_map(|edge| edge.split(&edges)).collect();
    let shared: Vec<Stretch> = stretches
        .iter()
        .copied()
        .filter(|stretch| stretch.offset.is_some())
        .collect();
    if shared.is_empty() {
        return pieces;
    }

    let mut separated = Vec::new();
    let mut stretches = stretches.iter().peekable();
    for (index, piece) in pieces.into_iter().enumerate() {
        match piece {
            Piece::Edge { ends, stroke, role }
                if stretches.peek().is_some_and(|next| next.piece == index) =>
            {
                while let Some(stretch) = stretches.next_if(|next| next.piece == index) {
                    for step in stretch.path(&shared).windows(2) {
                        let step = [step[0], step[1]].map(|at| projection.unproject(at, &ends[0]));
                        separated.push(Piece::edge(step, role, stroke));
                    }
                }
            }
            piece => separated.push(piece),
        }
    }
    separated
}
