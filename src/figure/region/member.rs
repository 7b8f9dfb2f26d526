//! Draws one member S_i of the chain S₀ ⊂ … ⊂ S_k in a small picture of its own. The part that it
//! inherits from S_(i−1) has the region's colour, and the part that it gains has another.

use super::axes;
use super::body::Body;
use super::display_list::DisplayList;
use super::placer_around;
use super::point::MarkerPainter;
use super::sets::intercepts_of;
use super::ticks::TickLabels;
use crate::analysis::Position;
use crate::figure::{Figure, FigureInput, Paint, Pos, Projection, Rect, Solid, World, pen, pos};
use crate::math::Polytope;
use crate::scene::Camera;

/// The margins around the axes for their labels, in multiples of the text size: left and top, then
/// right and bottom.
const PLOT_MARGINS: [Pos; 2] = [pos(2.4, 2.0), pos(2.4, 1.8)];
const SOLID_MARGINS: [Pos; 2] = [pos(2.6, 3.1), pos(3.1, 1.7)];

/// The radius of the marker of λ, in screen points.
const POINT_RADIUS: f64 = 6.0;
/// The fraction of the background colour that is mixed into the fills of a 2D plot.
const PLOT_PALENESS: f64 = 0.3;

/// What the small picture of one member of the chain shows.
pub struct Member<'a> {
    pub shape: &'a Polytope,
    /// The member before, if the picture shows that it is smaller.
    pub before: Option<&'a Polytope>,
    /// Where λ lies in this member's whole region.
    pub position: Position,
    /// Whether `shape` is an intermediate shape of an animation, which is still growing into the
    /// member.
    pub is_growing: bool,
}

/// Returns `paint` with its fill made paler if the picture is a 2D plot.
fn toned(input: &FigureInput, paint: Paint) -> Paint {
    let paleness = input.by_dimension([PLOT_PALENESS, 0.0]);
    Paint {
        fill: paint
            .fill
            .map(|fill| fill.mixed(input.style.paper, paleness)),
        ..paint
    }
}

/// Returns the paint for the part that the member before could already serve.
pub fn inherited(input: &FigureInput) -> Paint {
    let style = input.style;
    let edge = style.line(style.region_edge, pen::THIN);
    toned(
        input,
        Paint::fill("member before", style.region_solid).outlined(edge),
    )
}

/// Returns the paint for the part that a member adds to the one before.
pub fn gained(input: &FigureInput) -> Paint {
    let style = input.style;
    let edge = style.line(style.gain_edge, pen::MEDIUM);
    toned(input, Paint::fill("gain", style.gain).outlined(edge))
}

fn margins(input: &FigureInput) -> [Pos; 2] {
    let text_sizes = input.by_dimension([PLOT_MARGINS, SOLID_MARGINS]);
    text_sizes.map(|margin| margin * input.style.text)
}

/// Returns the bounding box on the screen of the axes and the largest member, in lengths of an
/// axis. The small pictures have no axis box, which would take half of their space.
fn span(input: &FigureInput, camera: Camera) -> Rect {
    let unit = Rect::new(Pos::zeros(), pos(1.0, 1.0));
    let camera = Camera {
        azimuth: camera.azimuth,
        elevation: camera.elevation,
        ..Camera::default()
    };
    let projection = Projection::spanning(&FigureInput { camera, ..*input }, unit, unit, unit);

    let chain = input.analysis.geometry.chain.iter();
    let largest = chain.filter_map(|chain| chain.region_of(*chain.side_by_side().end()));
    let vertices = largest.flat_map(|region| region.shape.polytope().vertices());
    let tips = (0..projection.dimension()).map(|axis| World::ith(axis, 1.0));
    let points = vertices.map(|vertex| projection.world(vertex)).chain(tips);
    let on_screen = points.map(|point| projection.screen(&point) - projection.origin);
    Rect::around(on_screen.chain([Pos::zeros()])).unwrap_or(unit)
}

/// The sizes of the members' pictures. They are computed for the default camera, so that the layout
/// does not change as the camera turns.
#[derive(Clone, Copy)]
pub struct Sizing {
    span: Pos,
    margins: Pos,
}

impl Sizing {
    pub fn new(input: &FigureInput) -> Self {
        Self {
            span: span(input, Camera::default()).size(),
            margins: margins(input).iter().sum(),
        }
    }

    /// Returns the length of the longest axis with which a picture fits in `available`.
    pub fn axis_in(self, available: Pos) -> f64 {
        (available - self.margins).component_div(&self.span).min()
    }

    /// Returns the size of a picture whose axes have this length.
    pub fn size(self, axis: f64) -> Pos {
        self.span * axis.max(1.0) + self.margins
    }
}

pub fn projection(input: &FigureInput, frame: Rect) -> Projection {
    let [before, after] = margins(input);
    let plot = Rect::new(frame.min + before, frame.size() - before - after);
    Projection::spanning(input, frame, plot, span(input, input.camera))
}

pub fn draw(input: &FigureInput, member: &Member, frame: Rect) -> Figure {
    let style = input.style;
    let projection = projection(input, frame);
    let mut display_list = DisplayList::new(style, &projection);
    paint(input, member, &projection, &mut display_list);
    axes::paint(input, &projection, &mut display_list);
    let (pieces, occluder) = display_list.finish(input, false);

    let mut figure = Figure::default();
    let mut placer = placer_around(input, &projection, &pieces);
    if let Some(rates) = input.point() {
        let place = projection.within_axes(projection.world(&rates));
        let mut pen = MarkerPainter {
            input,
            projection: &projection,
            figure: &mut figure,
            placer: &mut placer,
        };
        pen.foot(place, member.shape);
        pen.marker(&place, style.dot(POINT_RADIUS), member.position);
    }

    // An intercept that has grown has the colour of the gain.
    let mut intercepts = intercepts_of(member.shape, style.region);
    if let Some(before) = member.before {
        for (own, earlier) in intercepts
            .iter_mut()
            .zip(intercepts_of(before, style.region))
        {
            if own.rate > earlier.rate {
                own.color = style.gain_edge;
            }
        }
    }
    intercepts.retain(|_| !member.is_growing);

    axes::name(input, &projection, &mut figure, &mut placer);
    TickLabels::with_intercepts(input, &projection, &intercepts, &mut figure, &mut placer).finish(
        &occluder,
        &mut figure,
        &mut placer,
    );
    figure.solid = Some(Solid { projection, pieces });
    figure
}

/// Paints the member, and then the member before over it, so that both keep their colours. The
/// outer member's edges go on top, to show that it encloses the other.
fn paint(
    input: &FigureInput,
    member: &Member,
    projection: &Projection,
    display_list: &mut DisplayList,
) {
    let whole = Body::new(member.shape, projection);
    let Some(before) = member.before else {
        return display_list.solid(&whole, inherited(input));
    };

    let gain = gained(input);
    display_list.solid(
        &whole,
        Paint {
            stroke: None,
            ..gain
        },
    );
    let occluder = std::mem::take(&mut display_list.occluder);
    display_list.solid(&Body::new(before, projection), inherited(input));
    display_list.solid(&whole, Paint { fill: None, ..gain });
    display_list.occluder = occluder;
}
