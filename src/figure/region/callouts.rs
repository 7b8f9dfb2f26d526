//! Places callouts: labels in the free space beside the filled body, each joined by a short
//! *leader* line to an *anchor* on what it names.

use super::body::Body;
use crate::figure::labels::LabelPlacer;
use crate::figure::plane::{at_angle, direction, distance_to_segment};
use crate::figure::{Figure, FigureInput, Label, Paint, Pos, Projection, Rect, pen, pos};

/// The lengths of leader line that are tried, in multiples of the text size.
const LEADER_LENGTHS: [f64; 8] = [1.3, 2.2, 3.3, 4.6, 6.2, 8.0, 10.5, 13.5];
/// The directions that are tried, in radians from the one straight out of the body.
const TURNS: [f64; 7] = [0.0, 0.4, -0.4, 0.8, -0.8, 1.25, -1.25];
/// The places along an edge that a leader may start from.
const ANCHOR_SHARES: [f64; 3] = [0.5, 0.3, 0.7];
/// Only this many of a set's longest edges get anchors.
const MAX_EDGES: usize = 6;

// Each penalty of a position is given as the extra length of leader line, in screen points, that
// would cost as much.
const COST_OF_A_RADIAN: f64 = 16.0;
const COST_OF_A_CROSSING: f64 = 14.0;
const COST_OF_A_SHARED_ANCHOR: f64 = 110.0;
const COST_OF_A_NEIGHBOUR: f64 = 45.0;
const COST_OF_AN_OFF_CENTRE_ANCHOR: f64 = 6.0;

// These lengths are in screen points.
/// An anchor within this distance of another set's line is penalised, the more the nearer it is.
const SHARED_ANCHOR_DISTANCE: f64 = 16.0;
const NEIGHBOUR_DISTANCE: f64 = 26.0;
const ANCHOR_RADIUS: f64 = 2.7;
const LEADER_GAP: f64 = 3.0;
const MIN_LEADER_LENGTH: f64 = 5.0;
/// The distance that a callout keeps from other labels, so that they do not read as one.
const CLEARANCE: Pos = pos(9.0, 3.0);
/// How far inside its outline the leader to a filled body may end.
const INSETS: [f64; 2] = [11.0, 28.0];

const HALO_OPACITY: f64 = 0.5;
const LEADING: f64 = 1.22;
/// This factor makes the leader line meet a label's nearest side or corner, not its centre.
const CORNER_BIAS: f64 = 1.6;

/// A point that a leader may start from.
pub struct Anchor {
    pub at: Pos,
    /// The penalty for using this anchor, as an extra length of leader line in screen points.
    pub cost: f64,
}

impl Anchor {
    /// Makes an anchor that is penalised for lying near any of `others`, where it is ambiguous.
    pub fn apart_from(at: Pos, others: &[[Pos; 2]]) -> Self {
        let distances = others.iter().map(|&other| distance_to_segment(at, other));
        let sharing =
            1.0 - distances.fold(SHARED_ANCHOR_DISTANCE, f64::min) / SHARED_ANCHOR_DISTANCE;
        Self {
            at,
            cost: COST_OF_A_SHARED_ANCHOR * sharing,
        }
    }
}

/// A label of one or more lines, and the anchors that its leader line may start from.
pub struct Callout {
    pub lines: Vec<Label>,
    pub anchors: Vec<Anchor>,
    /// The radius of a marker at the anchor, where the leader line stops. With `None` the line ends
    /// in a dot, and with `Some(0.0)` it ends at the anchor with no dot.
    pub marker: Option<f64>,
}

impl Callout {
    pub fn size(&self) -> Pos {
        let width = self
            .lines
            .iter()
            .map(|line| line.extent().x)
            .fold(0.0, f64::max);
        pos(width, self.lines.iter().map(line_height).sum())
    }

    /// Draws the callout at its best free place, and returns the area of its text. Leaders point
    /// away from `centre`, the middle of the body.
    pub fn place(
        &self,
        input: &FigureInput,
        centre: Pos,
        figure: &mut Figure,
        placer: &mut LabelPlacer,
    ) -> Option<Rect> {
        let size = self.size();
        let mut best: Option<(f64, [Pos; 2], Rect)> = None;

        for anchor in self
            .anchors
            .iter()
            .filter(|anchor| placer.frame().contains(anchor.at))
        {
            let outwards = direction(anchor.at - centre);
            for turn in TURNS {
                let way = at_angle(outwards.y.atan2(outwards.x) + turn);
                let side = (way * CORNER_BIAS).map(|part| part.clamp(-1.0, 1.0));
                let start = anchor.at + way * self.marker.unwrap_or(0.0);

                for length in LEADER_LENGTHS.map(|lines| lines * input.style.text) {
                    let least_cost = anchor.cost + length + COST_OF_A_RADIAN * turn.abs();
                    if best.is_some_and(|(cost, ..)| cost <= least_cost) {
                        break;
                    }
                    let end = anchor.at + way * length;
                    let rect = Rect::centred(end + side.component_mul(&size) / 2.0, size);
                    let leader = [start, end - way * LEADER_GAP];
                    if !placer.is_clear(rect)
                        || placer.meets_label(Rect::centred(rect.centre(), size + 2.0 * CLEARANCE))
                        || placer.leader_strikes_label(leader)
                    {
                        continue;
                    }
                    let cost = least_cost
                        + COST_OF_A_CROSSING * placer.crossings(leader) as f64
                        + COST_OF_A_NEIGHBOUR
                            * f64::from(placer.meets_label(rect.grown(NEIGHBOUR_DISTANCE)));
                    if best.is_none_or(|(best, ..)| cost < best) {
                        best = Some((cost, leader, rect));
                    }
                }
            }
        }

        let (_, leader, rect) = best?;
        self.draw_leader(input, leader, figure, placer);
        self.write(rect, leader[1].x, figure, placer);
        Some(rect)
    }

    /// Draws the callout with its text in `rect`, and a leader line from the best anchor. A text that
    /// is next to its anchor, or that `needs_no_leader`, gets none.
    pub fn place_at(
        &self,
        input: &FigureInput,
        rect: Rect,
        needs_no_leader: bool,
        figure: &mut Figure,
        placer: &mut LabelPlacer,
    ) {
        let leader = |anchor: &Anchor| [anchor.at, rect.grown(LEADER_GAP).nearest(anchor.at)];
        let length = |[start, end]: [Pos; 2]| (end - start).norm();
        let cost = |anchor: &Anchor| {
            let leader = leader(anchor);
            anchor.cost + length(leader) + COST_OF_A_CROSSING * placer.crossings(leader) as f64
        };
        let anchors = self
            .anchors
            .iter()
            .map(|anchor| (cost(anchor), leader(anchor)));
        let best = anchors
            .min_by(|a, b| a.0.total_cmp(&b.0))
            .map(|(_, leader)| leader);

        // A patch over lines would erase a part of a boundary.
        placer.patch_if_needed(figure, rect, false);
        let leader = best.filter(|&leader| !needs_no_leader && length(leader) >= MIN_LEADER_LENGTH);
        if let Some(leader) = leader {
            self.draw_leader(input, leader, figure, placer);
        }
        self.write(
            rect,
            leader.map_or(rect.centre().x, |[_, end]| end.x),
            figure,
            placer,
        );
    }

    fn draw_leader(
        &self,
        input: &FigureInput,
        leader: [Pos; 2],
        figure: &mut Figure,
        placer: &mut LabelPlacer,
    ) {
        let style = input.style;
        let color = self.lines.first().map_or(style.ink, |line| line.color);
        // A halo in the background colour keeps the leader line and its dot visible on the darkest
        // face.
        figure.line(
            "leader",
            leader,
            style.line(style.paper.faded(HALO_OPACITY), pen::HEAVY),
        );
        figure.line("leader", leader, style.line(color, pen::THIN));
        if self.marker.is_none() {
            figure.circle(
                leader[0],
                input.style.dot(ANCHOR_RADIUS),
                Paint::fill("leader", color).outlined(style.line(style.paper, pen::THIN)),
            );
        }
        placer.avoid_path(&leader);
    }

    /// Writes the lines in `rect`, flush with the side that is nearer to `x`.
    fn write(&self, rect: Rect, x: f64, figure: &mut Figure, placer: &mut LabelPlacer) {
        let mut top = rect.min.y;
        for line in self.lines.iter().cloned() {
            let y = top + line_height(&line) / 2.0;
            top += line_height(&line);
            figure.text(match (x - rect.centre().x) / rect.width() {
                offset if offset < -0.25 => line.left_at(pos(rect.min.x, y)),
                offset if offset > 0.25 => line.right_at(pos(rect.max.x, y)),
                _ => line.at(pos(rect.centre().x, y)),
            });
        }
        placer.avoid(rect);
    }
}

/// Returns the height of one line of a callout, which a fraction may increase.
fn line_height(line: &Label) -> f64 {
    (LEADING * line.size).max(line.extent().y)
}

/// Returns a body's edges in screen coordinates, except those on the axes. For a filled body it
/// returns only the silhouette edges.
pub fn screen_edges(body: &Body, projection: &Projection, is_filled: bool) -> Vec<[Pos; 2]> {
    let edges = body.edges.iter();
    edges
        .filter(|edge| !edge.is_on_an_axis() && (!is_filled || edge.front_faces == 1))
        .filter_map(|edge| {
            projection
                .frame
                .clip_segment(edge.ends.map(|end| projection.screen(&end)))
        })
        .collect()
}

/// Returns anchors on the longest of `edges`, moved a little towards `centre` for a filled body.
/// Anchors near any of `others` are penalised, since they would be ambiguous.
pub fn anchors_on(edges: &[[Pos; 2]], centre: Option<Pos>, others: &[[Pos; 2]]) -> Vec<Anchor> {
    let mut edges = edges.to_vec();
    let length = |[start, end]: &[Pos; 2]| (end - start).norm();
    edges.sort_by(|a, b| length(b).total_cmp(&length(a)));

    let mut anchors = Vec::new();
    for [start, end] in edges.into_iter().take(MAX_EDGES) {
        for share in ANCHOR_SHARES {
            let on_edge = start.lerp(&end, share);
            let inside = |centre: Pos| {
                let inwards = centre - on_edge;
                INSETS.map(|inset| on_edge + direction(inwards) * inset.min(inwards.norm() / 2.0))
            };
            let anchor = |at: Pos| {
                let mut anchor = Anchor::apart_from(at, others);
                anchor.cost += COST_OF_AN_OFF_CENTRE_ANCHOR * f64::from(share != ANCHOR_SHARES[0]);
                anchor
            };
            let [near, deep] = centre.map_or([on_edge; 2], inside).map(anchor);
            anchors.push(if deep.cost < near.cost { deep } else { near });
        }
    }
    anchors
}
