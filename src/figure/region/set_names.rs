//! Names the sets in the picture, each by a callout: where the author put it, or else at the best
//! free place.

use super::callouts::{Anchor, Callout, anchors_on, screen_edges};
use super::legend::{has_numbers, named_sets};
use super::sets::{DrawnSet, Sets};
use crate::figure::labels::LabelPlacer;
use crate::figure::plane::{mean, nearest_on_segment};
use crate::figure::{
    Area, Figure, FigureInput, Label, Movable, Pos, Projection, Rect, Target, pos,
};

/// A name is wrapped at this width, in multiples of the text size.
const MAX_NAME_WIDTH: f64 = 18.0;
/// The program's own name for a set stays on one line up to this width, in the same unit.
const MAX_UNWRAPPED_WIDTH: f64 = 24.0;
/// A name is also wrapped at this share of the picture's width.
const MAX_NAME_SHARE: f64 = 0.5;
/// A formula is hard to read on two lines, so it may take this share of the width.
const MAX_FORMULA_SHARE: f64 = 0.85;
/// How far from the end of an edge a leader may start, as a share of the edge.
const END_SHARE: f64 = 0.15;
/// The number of places along each side of the frame that are tried for a name that finds no clear
/// space.
const LAST_RESORT_PLACES: u8 = 16;
/// The penalty for each line that runs through a name, as a length of leader line in screen points.
const COST_OF_A_COVERED_LINE: f64 = 150.0;
/// The penalty for a name that lies on a line, on a face or in the margin of a plot.
const COST_OF_UNCLEAR_SPACE: f64 = 100.0;

/// Returns a set's name, wrapped if it is long.
fn name_lines(input: &FigureInput, set: &DrawnSet, frame: Rect) -> Vec<Label> {
    let style = input.style;
    let name = set.name.label(style.text, set.ink);
    let width = (MAX_NAME_WIDTH * style.text).min(MAX_NAME_SHARE * frame.width());
    // The author's words are not made bold, which would change the meaning of a symbol.
    let is_given = set
        .part
        .is_some_and(|part| input.scene.given_name(part).is_some());
    if set.name.is_one_formula() || (!is_given && set.bound.is_some()) {
        name.lines(MAX_FORMULA_SHARE * frame.width())
    } else if is_given {
        name.lines(width)
    } else if name.extent().x > MAX_UNWRAPPED_WIDTH * style.text {
        name.bold().lines(width)
    } else {
        vec![name.bold()]
    }
}

/// Returns the lines of a set's label: its name, and then any details.
fn lines(input: &FigureInput, set: &DrawnSet, frame: Rect) -> Vec<Label> {
    let style = input.style;
    let mut lines = name_lines(input, set, frame);
    if has_numbers(input) {
        let details = set
            .details
            .iter()
            .map(|line| line.label(style.small(), set.ink));
        lines.extend(details.flat_map(|line| line.lines(MAX_FORMULA_SHARE * frame.width())));
    }
    lines
}

/// Returns each set whose label the author has placed, with the area of that label.
pub fn placed_labels<'a>(
    input: &FigureInput,
    projection: &Projection,
    sets: &'a Sets,
) -> Vec<(&'a DrawnSet<'a>, Rect)> {
    let area = |set: &'a DrawnSet<'a>| {
        let place = set.label_place(input)?;
        let callout = Callout {
            lines: lines(input, set, projection.frame),
            anchors: Vec::new(),
            marker: None,
        };
        Some((set, projection.area_at(place, callout.size())))
    };
    named_sets(input, sets, projection.frame)
        .into_iter()
        .filter_map(area)
        .collect()
}

/// Writes the names of the sets of one picture.
pub struct SetNames<'a> {
    input: &'a FigureInput<'a>,
    projection: &'a Projection,
    sets: &'a Sets<'a>,
    /// The edges of each drawn set on the screen, in the same order.
    edges: Vec<Vec<[Pos; 2]>>,
    /// The point of the screen that leaders point away from.
    pub centre: Pos,
}

impl<'a> SetNames<'a> {
    pub fn new(input: &'a FigureInput<'a>, projection: &'a Projection, sets: &'a Sets<'a>) -> Self {
        let edges_of = |set: &DrawnSet| {
            screen_edges(
                &set.body(input, projection),
                projection,
                sets.is_filled_by_default(set),
            )
        };
        Self {
            input,
            projection,
            sets,
            edges: sets.drawn.iter().map(edges_of).collect(),
            centre: centre_of_subject(sets, projection),
        }
    }

    /// Returns the edges of `set`, and then those of all other sets.
    fn own_and_other_edges(&self, set: &DrawnSet) -> [Vec<[Pos; 2]>; 2] {
        [true, false].map(|is_own| {
            let all = self.sets.drawn.iter().zip(&self.edges);
            let chosen = all.filter(|(other, _)| (other.target == set.target) == is_own);
            chosen
                .flat_map(|(_, edges)| edges.iter().copied())
                .collect()
        })
    }

    fn callout(&self, set: &DrawnSet) -> Callout {
        // Inside a region that is coloured by cost, a leader would name one band.
        let is_plain = self.input.analysis.geometry.costs.is_empty();
        let filled = (self.sets.is_filled_by_default(set) && is_plain).then_some(self.centre);
        let [own, others] = self.own_and_other_edges(set);
        let mut anchors = anchors_on(&own, filled, &others);
        // Among many regions, an edge may be its set's alone only near one end.
        if self.input.analysis.systems.len() > 2 && filled.is_none() {
            let near_ends = own.iter().flat_map(|&edge| without_ends(edge));
            anchors.extend(near_ends.map(|at| Anchor::apart_from(at, &others)));
        }
        Callout {
            lines: lines(self.input, set, self.projection.frame),
            anchors,
            // On a line, a dot would look like a vertex.
            marker: filled.is_none().then_some(0.0),
        }
    }

    /// Writes the names that the author has placed.
    pub fn write_placed(&self, figure: &mut Figure, placer: &mut LabelPlacer) {
        for (set, area) in placed_labels(self.input, self.projection, self.sets) {
            let area = area.kept_within(self.projection.frame);
            self.write_at(set, self.callout(set), area, figure, placer);
        }
    }

    fn write_at(
        &self,
        set: &DrawnSet,
        mut callout: Callout,
        area: Rect,
        figure: &mut Figure,
        placer: &mut LabelPlacer,
    ) {
        if callout.marker.is_some() {
            let [own, others] = self.own_and_other_edges(set);
            // A leader to a corner could pass for a part of the outline.
            let inner = own.iter().map(|&edge| without_ends(edge));
            let nearest = inner.map(|edge| nearest_on_segment(area.centre(), edge));
            callout
                .anchors
                .extend(nearest.map(|at| Anchor::apart_from(at, &others)));
        }
        let is_on_own_fill = self.sets.is_filled_by_default(set) && {
            let faces = set.body(self.input, self.projection).faces;
            faces.iter().any(|face| {
                let corners = face
                    .corners
                    .iter()
                    .map(|corner| self.projection.screen(corner));
                Area::Convex(corners.collect()).contains(area.centre())
            })
        };
        callout.place_at(self.input, area, is_on_own_fill, figure, placer);
        self.add_hit_area(set, area, figure);
    }

    /// Writes the other names. Returns `None` if one of them finds no clear space. If `insists`, such
    /// a name goes without its details, may cover lines and faces, and fails only if other labels leave it no space.
    pub fn write_others(
        &self,
        insists: bool,
        figure: &mut Figure,
        placer: &mut LabelPlacer,
    ) -> Option<()> {
        let named = named_sets(self.input, self.sets, self.projection.frame);
        if insists && self.projection.is_flat {
            // A name among the numbers of an axis would seem to name that axis.
            let Projection { frame, origin, .. } = *self.projection;
            let (left, _) = frame.split_left(origin.x - frame.min.x);
            let (_, below) = frame.split_top(origin.y - frame.min.y);
            for margin in [left, below] {
                placer.add_face(margin.corners(), false);
            }
        }

        // The innermost sets have the fewest good places, and so choose first.
        for set in named
            .into_iter()
            .rev()
            .filter(|set| set.label_place(self.input).is_none())
        {
            let mut callout = self.callout(set);
            let mut area = callout.place(self.input, self.centre, figure, placer);
            if area.is_none() && insists {
                callout.lines = name_lines(self.input, set, self.projection.frame);
                area = callout.place(self.input, self.centre, figure, placer);
            }
            match area {
                Some(area) => self.add_hit_area(set, area, figure),
                None if insists => {
                    let area = last_resort(&callout, placer)?;
                    self.write_at(set, callout, area, figure, placer);
                }
                None => return None,
            }
        }
        Some(())
    }

    fn add_hit_area(&self, set: &DrawnSet, area: Rect, figure: &mut Figure) {
        let place = self.projection.place_of_area(area);
        let label = |part| Target::Label(part, Movable { place, area });
        let target = set.part.map_or_else(|| set.target.clone(), label);
        figure.add_hit_area(Area::Convex(area.corners()), target);
    }
}

fn without_ends([start, end]: [Pos; 2]) -> [Pos; 2] {
    [start.lerp(&end, END_SHARE), end.lerp(&start, END_SHARE)]
}

/// Searches the whole frame for the area that is free of labels, covers the fewest lines, and lies
/// nearest to one of the callout's anchors.
fn last_resort(callout: &Callout, placer: &LabelPlacer) -> Option<Rect> {
    let (frame, size) = (placer.frame(), callout.size());
    let shares =
        (0..=LAST_RESORT_PLACES).map(|place| f64::from(place) / f64::from(LAST_RESORT_PLACES));
    let areas = shares
        .clone()
        .flat_map(|right| shares.clone().map(move |down| pos(right, down)))
        .map(|share| {
            Rect::new(
                frame.min + share.component_mul(&(frame.size() - size)),
                size,
            )
        });
    let cost = |area: Rect| {
        let leaders = callout
            .anchors
            .iter()
            .map(|anchor| anchor.cost + (area.nearest(anchor.at) - anchor.at).norm());
        leaders.reduce(f64::min).unwrap_or(0.0)
            + COST_OF_A_COVERED_LINE * placer.lines_through(area) as f64
            + COST_OF_UNCLEAR_SPACE * f64::from(!placer.is_clear(area))
    };
    let free = areas
        .filter(|&area| placer.is_free(area))
        .map(|area| (cost(area), area));
    free.min_by(|a, b| a.0.total_cmp(&b.0))
        .map(|(_, area)| area)
}

/// Returns the middle of the picture's main set on the screen.
fn centre_of_subject(sets: &Sets, projection: &Projection) -> Pos {
    let vertices = sets
        .subject()
        .into_iter()
        .flat_map(|set| set.polytope.vertices());
    let on_screen = vertices.map(|vertex| projection.screen(&projection.world(vertex)));
    let bounds = Rect::around(on_screen.chain([projection.origin]));
    let middle = bounds.map_or(projection.origin, Rect::centre);
    // The region of a 2D plot fills mostly the corner of its bounds that is at the origin.
    if projection.is_flat {
        mean(&[middle, projection.origin])
    } else {
        middle
    }
}
