//! Draws the service rate region: a *plot* for two axes, and a *solid* in an axis box for three.
//!
//! One convex set is filled, which is by default the region. The other sets, such as the bounding
//! simplices, are drawn as lines. Each is named where it lies if there is space, or else in the
//! legend.

pub mod around_demand;
mod arrange;
mod axes;
mod bands;
mod body;
mod callouts;
mod clipping;
mod cut;
mod display_list;
mod entries;
mod extent;
mod grid;
mod hidden_lines;
mod highlight;
mod layers;
mod legend;
mod marks;
pub mod member;
mod overlaps;
mod point;
mod point_labels;
mod projection;
mod set_names;
mod sets;
mod ticks;
mod vertices;

pub use body::Plane;
pub use cut::Cut;
pub use layers::{CHAIN, LayerSwitch, layer_switches};
pub use projection::Projection;

use super::labels::LabelPlacer;
use super::text::Lettering;
use super::{Area, Figure, FigureInput, Piece, Rect, Solid, Target, Theme};
use crate::scene::Layer;
use arrange::{Arrangement, Naming, arrange};
use bands::Bands;
use display_list::DisplayList;
use hidden_lines::Occluder;
use legend::Legend;
use set_names::SetNames;
use sets::{DrawnSet, Sets};
use ticks::TickLabels;

/// How near the pointer must be to hit a set's line, in screen points.
const LINE_HIT_DISTANCE: f64 = 4.0;

pub fn draw(input: &FigureInput, frame: Rect) -> Figure {
    let mut style = input.style.recoloured_for(input.scene);
    if Lettering::current().is_terse {
        style = style.reduced();
    }
    let input = &FigureInput {
        style: &style,
        ..*input
    };
    let sets = layers::sets(input);
    let arrangement = arrange(input, &sets, frame);
    let projection = Projection::new(input, frame, arrangement.plot);
    let bands = Bands::of(input, &projection);

    // The labels are placed for the default filled set, so that none moves when the pointer fills
    // another.
    let (mut pieces, occluder) = paint(input, &projection, &sets, bands.as_ref());
    let picture = Picture {
        input,
        projection: &projection,
        arrangement: &arrangement,
        sets: &sets,
        bands: bands.as_ref(),
        pieces: &pieces,
        occluder: &occluder,
    };
    let mut figure = picture
        .annotate(arrangement.naming)
        .or_else(|| picture.annotate(Naming::Legend))
        .unwrap_or_default();

    if let Some(filled_set) = sets.pointed(input) {
        pieces = paint_with_filled(input, &projection, &sets, filled_set);
    }
    figure.solid = Some(Solid { projection, pieces });
    figure
}

/// Paints the picture with its default set filled, or with the bands of a nested chain in place of
/// that set.
fn paint(
    input: &FigureInput,
    projection: &Projection,
    sets: &Sets,
    bands: Option<&Bands>,
) -> (Vec<Piece>, Occluder) {
    let mut display_list = DisplayList::new(input.style, projection);
    let filled_set = sets.filled_by_default();
    layers::paint_beneath(input, projection, &mut display_list);
    match (bands, filled_set) {
        (Some(bands), _) => bands.paint(input, projection, &mut display_list),
        (None, Some(set)) => {
            display_list.solid(&set.body(input, projection), set.filled_paint(input))
        }
        (None, None) => {}
    }
    layers::paint_over(input, projection, &mut display_list);
    let cut = bands.and_then(|bands| bands.cut_plane(projection));
    highlight::paint(input, projection, cut, &mut display_list);

    let filled = match bands {
        Some(_) => Some(&Target::Layer(Layer::REGION)),
        None => filled_set.map(|set| &set.target),
    };
    finish(input, projection, sets, filled, display_list)
}

/// Paints the picture with `filled_set`, the set that is pointed at, filled in place of the default
/// one.
fn paint_with_filled(
    input: &FigureInput,
    projection: &Projection,
    sets: &Sets,
    filled_set: &DrawnSet,
) -> Vec<Piece> {
    let mut display_list = DisplayList::new(input.style, projection);
    display_list.solid(
        &filled_set.body(input, projection),
        filled_set.filled_paint(input),
    );
    finish(
        input,
        projection,
        sets,
        Some(&filled_set.target),
        display_list,
    )
    .0
}

/// Adds the axes, and the lines of every set but the one that is `filled`.
fn finish(
    input: &FigureInput,
    projection: &Projection,
    sets: &Sets,
    filled: Option<&Target>,
    mut display_list: DisplayList,
) -> (Vec<Piece>, Occluder) {
    for set in sets.drawn.iter().filter(|set| Some(&set.target) != filled) {
        set.paint_as_lines(input, projection, &mut display_list);
    }
    display_list.clip_to_fixed_limits(input);
    if may_hide_boundaries(input) {
        display_list.stack_lines(&Vec::from_iter(sets.drawn.iter().map(|set| set.role)));
    }
    axes::paint(input, projection, &mut display_list);
    display_list.finish(input, true)
}

/// Whether coinciding boundaries could hide one another. The usual dashes of one compared system do
/// not hide the solid line beneath them, except in print, where both are black.
fn may_hide_boundaries(input: &FigureInput) -> bool {
    let may_look_alike = input.style.theme == Theme::Print || input.scene.systems.has_looks();
    let compared = input.analysis.compared().len();
    compared > usize::from(!may_look_alike) || !input.scene.annotations.bounds.is_empty()
}

/// A painted picture, before its markers and labels.
struct Picture<'a> {
    input: &'a FigureInput<'a>,
    projection: &'a Projection,
    arrangement: &'a Arrangement,
    sets: &'a Sets<'a>,
    bands: Option<&'a Bands<'a>>,
    pieces: &'a [Piece],
    occluder: &'a Occluder,
}

impl Picture<'_> {
    /// Draws the markers and then the labels, the most important first. Returns `None` if a name
    /// finds no room in the picture.
    fn annotate(&self, naming: Naming) -> Option<Figure> {
        let Self {
            input,
            projection,
            sets,
            ..
        } = *self;
        let mut figure = Figure::default();
        let mut placer = placer_around(input, projection, self.pieces);
        let legend = Legend::new(input, sets, projection.frame, naming == Naming::Legend);
        let legend_area = self
            .arrangement
            .legend_area(input, projection, legend.size());
        placer.avoid(legend_area);

        self.add_hit_areas(&mut figure);
        if Cut::of(input).is_none() {
            vertices::draw(input, projection, self.occluder, &mut figure, &mut placer);
        }
        let counterexamples = layers::mark_failures(input, projection, &mut figure, &mut placer);
        let marks = marks::in_picture(input, projection);
        for mark in &marks {
            mark.draw(input, projection, &mut figure, &mut placer);
        }
        let point = point::draw(input, projection, &mut figure, &mut placer);

        // The labels that the author has placed come first, so that all others avoid them.
        let names = SetNames::new(input, projection, sets);
        names.write_placed(&mut figure, &mut placer);
        let (placed_marks, other_marks): (Vec<_>, Vec<_>) =
            marks.iter().partition(|mark| mark.placed_label.is_some());
        for mark in placed_marks {
            mark.name(input, &mut figure, &mut placer);
        }

        axes::name(input, projection, &mut figure, &mut placer);
        let intercepts = sets.intercepts(input);
        let scales =
            TickLabels::with_intercepts(input, projection, &intercepts, &mut figure, &mut placer);
        match self.bands {
            Some(bands) => bands.name(input, projection, &mut figure, &mut placer),
            None => layers::name_uncut_members(input, projection, &mut figure, &mut placer),
        }
        for mark in other_marks {
            mark.name(input, &mut figure, &mut placer);
        }
        if naming != Naming::Legend {
            names.write_others(naming == Naming::Callouts, &mut figure, &mut placer)?;
        }

        point.place(input, names.centre, &mut figure, &mut placer);
        for request in counterexamples
            .into_iter()
            .chain(vertices::coordinates(input, projection))
        {
            placer.place(&mut figure, request);
        }
        scales.finish(self.occluder, &mut figure, &mut placer);
        legend.draw(input, projection, legend_area, &mut figure);
        Some(figure)
    }

    /// Adds the hit areas of the axes, the facets, the bands and the other sets' lines. Where a line and a
    /// facet overlap, the facet is on top in 2D, and the line in 3D.
    fn add_hit_areas(&self, figure: &mut Figure) {
        let Self {
            input,
            projection,
            sets,
            ..
        } = *self;
        axes::add_line_hit_areas(input, projection, figure);
        let mut lines = Figure::default();
        for set in sets
            .drawn
            .iter()
            .filter(|set| !sets.is_filled_by_default(set))
        {
            for ends in callouts::screen_edges(&set.body(input, projection), projection, false) {
                lines.add_hit_area(
                    Area::Near(ends.to_vec(), LINE_HIT_DISTANCE),
                    set.target.clone(),
                );
            }
        }

        if let Some(bands) = self.bands {
            bands.add_hit_areas(projection, figure);
        }
        if projection.is_flat {
            figure.append(std::mem::take(&mut lines));
        }
        if Cut::of(input).is_none() {
            vertices::add_facet_hit_areas(input, projection, figure);
        }
        figure.append(lines);
    }
}

/// Returns a placer that keeps labels off the lines among `pieces`, and knows where the filled body
/// is.
fn placer_around<'a>(
    input: &FigureInput<'a>,
    projection: &Projection,
    pieces: &[Piece],
) -> LabelPlacer<'a> {
    let mut placer = LabelPlacer::new(projection.frame, input.style);
    for piece in pieces {
        match piece {
            Piece::Edge {
                role: grid::GRID, ..
            }
            | Piece::Face {
                role: "wall" | "floor",
                ..
            } => {}
            Piece::Edge { ends, .. } => placer.avoid_path(&ends.map(|end| projection.screen(&end))),
            Piece::Face { corners, role, .. } => {
                let corners = corners
                    .iter()
                    .map(|corner| projection.screen(corner))
                    .collect();
                // The fill of a 2D plot is pale enough to write on, but the bands of a chain are
                // not.
                placer.add_face(corners, !projection.is_flat || *role == "chain");
            }
        }
    }
    placer
}
