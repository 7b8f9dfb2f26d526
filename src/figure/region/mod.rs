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
mod cut;
mod display_list;
mod entries;
mod extent;
mod grid;
mod hidden_lines;
mod highlight;
mod layers;
mod legend;
pub mod member;
mod point;
mod point_labels;
mod projection;
mod sets;
mod vertices;

pub use body::Plane;
pub use cut::Cut;
pub use layers::{CHAIN, LayerSwitch, layer_switches};
pub use projection::Projection;

use super::labels::LabelPlacer;
use super::{Area, Figure, FigureInput, Piece, Rect, Solid, Target};
use crate::scene::Layer;
use arrange::{Arrangement, arrange};
use axes::TickLabels;
use bands::Bands;
use body::Body;
use display_list::DisplayList;
use hidden_lines::Occluder;
use legend::Legend;
use sets::{DrawnSet, Sets};

/// How near the pointer must be to hit a set's line, in screen points.
const LINE_HIT_DISTANCE: f64 = 4.0;

pub fn draw(input: &FigureInput, frame: Rect) -> Figure {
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
    let mut figure = arrangement
        .fits_names
        .then(|| picture.annotate(Naming::InPicture))
        .flatten()
        .or_else(|| picture.annotate(Naming::InLegend))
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
        (None, Some(set)) => display_list.solid(
            &Body::new(&set.polytope, projection),
            set.filled_paint(input),
        ),
        (None, None) => {}
    }
    layers::paint_over(input, projection, &mut display_list);
    let cut = bands.and_then(|bands| bands.cut_plane(projection));
    highlight::paint(input, projection, cut, &mut display_list);

    let filled = match bands {
        Some(_) => Some(Layer::REGION),
        None => filled_set.map(|set| set.layer),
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
        &Body::new(&filled_set.polytope, projection),
        filled_set.filled_paint(input),
    );
    finish(
        input,
        projection,
        sets,
        Some(filled_set.layer),
        display_list,
    )
    .0
}

/// Adds the axes, and the lines of every set but the one that is `filled`.
fn finish(
    input: &FigureInput,
    projection: &Projection,
    sets: &Sets,
    filled: Option<Layer>,
    mut display_list: DisplayList,
) -> (Vec<Piece>, Occluder) {
    for set in sets.drawn.iter().filter(|set| Some(set.layer) != filled) {
        set.paint_as_lines(projection, &mut display_list);
    }
    axes::paint(input, projection, &mut display_list);
    display_list.finish(input, true)
}

/// Where the sets get their names.
#[derive(Clone, Copy, PartialEq)]
enum Naming {
    InPicture,
    InLegend,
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
        let legend = Legend::new(input, sets, projection.frame, naming == Naming::InLegend);
        let corner = self.arrangement.legend_corner(&legend);
        placer.avoid(legend.area(corner));

        self.add_hit_areas(&mut figure);
        if Cut::of(input).is_none() {
            vertices::draw(input, projection, self.occluder, &mut figure, &mut placer);
        }
        let point = point::draw(input, projection, &mut figure, &mut placer);

        axes::name(input, projection, &mut figure, &mut placer);
        let intercepts = sets.intercepts(input);
        let scales =
            TickLabels::with_intercepts(input, projection, &intercepts, &mut figure, &mut placer);
        match self.bands {
            Some(bands) => bands.name(input, projection, &mut figure, &mut placer),
            None => layers::name_uncut_members(input, projection, &mut figure, &mut placer),
        }
        if naming == Naming::InPicture {
            let named = legend::named_sets(input, sets, projection.frame);
            callouts::name_sets(input, projection, sets, &named, &mut figure, &mut placer)?;
        }

        let centre = callouts::centre_of_filled_set(sets, projection);
        point.place(input, centre, &mut figure, &mut placer);
        for request in vertices::coordinates(input, projection) {
            placer.place(&mut figure, request);
        }
        scales.finish(self.occluder, &mut figure, &mut placer);
        legend.draw(input, corner, &mut figure);
        Some(figure)
    }

    /// Adds the hit areas of the facets, the bands and the other sets' lines. Where a line and a
    /// facet overlap, the facet is on top in 2D, and the line in 3D.
    fn add_hit_areas(&self, figure: &mut Figure) {
        let Self {
            input,
            projection,
            sets,
            ..
        } = *self;
        let mut lines = Figure::default();
        for set in sets
            .drawn
            .iter()
            .filter(|set| !sets.is_filled_by_default(set.layer))
        {
            for ends in
                callouts::screen_edges(&Body::new(&set.polytope, projection), projection, false)
            {
                lines.add_hit_area(
                    Area::Near(ends.to_vec(), LINE_HIT_DISTANCE),
                    Target::Layer(set.layer),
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
