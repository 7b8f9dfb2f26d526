//! Keeps coinciding boundaries visible without moving any of them. Where several edges lie on one
//! another on the screen, each is drawn wider and paler than the one that is painted over it.

use crate::figure::plane::direction;
use crate::figure::{Dash, Piece, Pos, Projection, Stroke, Style, Theme, World};

// These lengths are in screen points.
/// Points and lines that are nearer than this coincide.
const TOLERANCE: f64 = 0.05;
/// Edges that share less than this length only meet at a corner.
const MIN_SHARED_LENGTH: f64 = 1.0;
/// The greatest width of the topmost line.
const TOP_WIDTH: f64 = 1.6;
/// How much wider each line is than the one over it.
const WIDENING: f64 = 2.4;

/// The fractions of the background colour in the lines beneath the topmost. The two alternate, so that
/// neighbours differ even in grey.
const PALENESS: [f64; 2] = [0.42, 0.1];
const PRINT_PALENESS: [f64; 2] = [0.68, 0.3];
/// The least distance between the centres of a dotted line's dots, in their diameters.
const MIN_DOT_SPACING: f64 = 1.5;

struct Edge {
    ends: [Pos; 2],
    stroke: Stroke,
}

impl Edge {
    fn length(&self) -> f64 {
        (self.ends[1] - self.ends[0]).norm()
    }

    /// Returns the part of this edge that `other` covers, as distances from its start.
    fn overlap(&self, other: &Self) -> Option<[f64; 2]> {
        let along = direction(self.ends[1] - self.ends[0]);
        let from_start = other.ends.map(|end| end - self.ends[0]);
        if from_start
            .iter()
            .any(|end| end.perp(&along).abs() > TOLERANCE)
        {
            return None;
        }
        let [a, b] = from_start.map(|end| end.dot(&along));
        let [from, to] = [a.min(b).max(0.0), a.max(b).min(self.length())];
        (to - from >= MIN_SHARED_LENGTH).then_some([from, to])
    }

    /// Splits the edge wherever another of `edges` joins or leaves it. Returns each part as shares of
    /// the edge's length, with its stroke. `edges` are in painting order, and include this one.
    fn parts(&self, edges: &[Self], style: &Style) -> Vec<([f64; 2], Stroke)> {
        let overlapping = edges
            .iter()
            .filter_map(|other| Some((other.stroke, self.overlap(other)?)));
        let overlapping: Vec<(Stroke, [f64; 2])> = overlapping.collect();
        let mut cuts: Vec<f64> = overlapping.iter().flat_map(|(_, span)| *span).collect();
        cuts.sort_by(f64::total_cmp);
        cuts.dedup_by(|a, b| (*a - *b).abs() < TOLERANCE);

        let part = |span: &[f64]| {
            let middle = (span[0] + span[1]) / 2.0;
            // Edges with one stroke look like one line, and so count once.
            let mut stack: Vec<Stroke> = Vec::new();
            for (stroke, [from, to]) in &overlapping {
                if (*from..*to).contains(&middle) && !stack.contains(stroke) {
                    stack.push(*stroke);
                }
            }
            let above = stack.iter().rev().position(|&stroke| stroke == self.stroke);
            let stroke = match above {
                Some(above) if stack.len() > 1 => in_stack(self.stroke, above, style),
                _ => self.stroke,
            };
            ([span[0], span[1]].map(|cut| cut / self.length()), stroke)
        };
        cuts.windows(2).map(part).collect()
    }
}

/// Returns `stroke` as it is drawn with this number of lines `above` it.
fn in_stack(stroke: Stroke, above: usize, style: &Style) -> Stroke {
    let width = style.dot(TOP_WIDTH + WIDENING * above as f64);
    if above == 0 {
        return Stroke {
            width: stroke.width.min(width),
            ..stroke
        };
    }
    let paleness = if style.theme == Theme::Print {
        PRINT_PALENESS
    } else {
        PALENESS
    };
    Stroke {
        color: stroke.color.mixed(style.paper, paleness[(above - 1) % 2]),
        width,
        dash: match stroke.dash {
            Dash::Dotted(spacing) => Dash::Dotted(spacing.max(MIN_DOT_SPACING * width)),
            dash => dash,
        },
    }
}

/// Returns `pieces` with each edge whose role is among `roles` restyled where it lies on another.
pub fn stack(
    pieces: Vec<Piece>,
    roles: &[&str],
    projection: &Projection,
    style: &Style,
) -> Vec<Piece> {
    let on_screen = |piece: &Piece| match *piece {
        Piece::Edge { ends, stroke, role } if roles.contains(&role) => {
            let ends = ends.map(|end| projection.screen(&end));
            Some(Edge { ends, stroke }).filter(|edge| edge.length() >= MIN_SHARED_LENGTH)
        }
        _ => None,
    };
    let edges: Vec<Edge> = pieces.iter().filter_map(on_screen).collect();

    let mut stacked = Vec::new();
    for piece in pieces {
        let (Some(edge), Piece::Edge { ends, role, .. }) = (on_screen(&piece), &piece) else {
            stacked.push(piece);
            continue;
        };
        let at = |share: f64| -> World { ends[0].lerp(&ends[1], share) };
        let parts = edge.parts(&edges, style).into_iter();
        stacked.extend(parts.map(|(shares, stroke)| Piece::edge(shares.map(at), role, stroke)));
    }
    stacked
}
