//! A figure: what to paint, and what the pointer can find in it.

use super::plane::{distance_to_segment, sides};
use super::{Curve, Label, Paint, Pos, Rect, Shape, Solid, Stroke, Typeface, pos};
use crate::code::{Mds, Object, RecoverySet, Server};
use crate::design::Family;
use crate::math::{Halfspace, Rational};
use crate::region::Facet;
use crate::scene::{Layer, Part, Place};
use crate::service::Cover;

// These lengths are in screen points.
const BRACKET_SERIF_LENGTH: f64 = 4.0;

/// Something that can be pointed at. Every view that shows it highlights it.
#[derive(Clone, Debug, PartialEq)]
pub enum Target {
    /// An inequality on the axes of the picture, as people read it, and the server prices that
    /// prove it.
    Facet(Halfspace, Cover),
    Vertex(Vec<Rational>),
    /// The demand λ.
    Point,
    /// The handle that moves λ along the axis with this index.
    Rate(usize),
    /// An edge of the hypergraph, which is a recovery set.
    Edge(RecoverySet),
    /// The load that a step puts on a server for an object.
    Tile {
        step: usize,
        server: Server,
        object: Object,
    },
    Server(Server),
    Object(Object),
    /// A code G_i(n,k), as a member of the chain or a cell of the atlas.
    System(Mds),
    /// The point that the region S_i serves and S_(i−1) does not, for this i.
    Witness(usize),
    /// The demand point with this index.
    Demand(usize),
    /// The design of this family.
    Layout(Family),
    /// The set that a layer of the region's picture shows, such as a simplex.
    Layer(Layer),
    /// The lines of a compared system or of a bound, or the dot of a mark. [`Target::of`] makes it.
    Part(Part),
    Label(Part, Movable),
    /// The row of a part in the legend. It moves with the whole legend.
    LegendRow(Part, Movable),
    /// The rest of the legend.
    Legend(Movable),
    /// The name of the axis with this index, and its place in the sense of `Projection::place_by_axis`.
    AxisName(usize, Place),
    /// The line and the numbers of the axis with this index.
    AxisScale(usize),
}

/// A label or a legend that can be dragged, as it is now drawn.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Movable {
    /// Its place, in the sense of `Look::label_at`.
    pub place: Place,
    pub area: Rect,
}

impl Target {
    /// Returns the target of a part's own lines or dot. A part that has a layer is that layer's.
    pub fn of(part: Part) -> Self {
        match part {
            Part::System(0) => Self::Layer(Layer::REGION),
            Part::MatchingSimplex => Self::Layer(Layer::MATCHING_SIMPLEX),
            Part::AchievableSimplex => Self::Layer(Layer::ACHIEVABLE_SIMPLEX),
            Part::System(_) | Part::Bound(_) | Part::Mark(_) => Self::Part(part),
        }
    }

    /// Returns what lights up while this is pointed at. A label stands for what it names.
    pub fn subject(&self) -> Self {
        match *self {
            Self::Label(part, _) | Self::LegendRow(part, _) => Self::of(part),
            _ => self.clone(),
        }
    }

    pub fn facet(facet: &Facet) -> Self {
        let facet = facet.readable();
        Self::Facet(facet.halfspace.clone(), facet.cover().clone())
    }
}

/// A part of the screen in which the pointer hits a target.
#[derive(Clone, Debug)]
pub enum Area {
    Convex(Vec<Pos>),
    /// The points within this distance of a path, which may be a single point.
    Near(Vec<Pos>, f64),
}

impl Area {
    pub fn contains(&self, point: Pos) -> bool {
        match self {
            Self::Convex(corners) => {
                let turns = || sides(corners).map(|[a, b]| (b - a).perp(&(point - a)));
                turns().any(|turn| turn > 0.0) != turns().any(|turn| turn < 0.0)
            }
            Self::Near(path, radius) => {
                let next = path.iter().skip(1).chain(path.last());
                path.iter()
                    .zip(next)
                    .any(|(a, b)| distance_to_segment(point, [*a, *b]) <= *radius)
            }
        }
    }
}

/// A point that the TikZ export defines as a named coordinate.
#[derive(Clone, Debug)]
pub struct NamedCoordinate {
    pub name: String,
    pub at: Pos,
    pub meaning: String,
}

/// Shapes to paint, and the targets that the pointer can hit, independent of any output device.
#[derive(Clone, Debug, Default)]
pub struct Figure {
    /// The faces and edges of a region on two or three axes, which are painted before the shapes.
    pub solid: Option<Solid>,
    pub shapes: Vec<Shape>,
    /// A chart's curve, which is painted after the shapes.
    pub curve: Option<Curve>,
    /// The hit areas and their targets. Later ones are on top.
    pub hit_areas: Vec<(Area, Target)>,
    pub named_coordinates: Vec<NamedCoordinate>,
}

impl Figure {
    pub fn polygon(&mut self, corners: Vec<Pos>, paint: Paint) {
        self.shapes.push(Shape::Polygon(corners, paint));
    }

    pub fn rect(&mut self, rect: Rect, paint: Paint) {
        self.polygon(rect.corners(), paint);
    }

    pub fn line(&mut self, role: &'static str, points: impl Into<Vec<Pos>>, stroke: Stroke) {
        self.shapes
            .push(Shape::Line(points.into(), Paint::line(role, stroke)));
    }

    pub fn circle(&mut self, centre: Pos, radius: f64, paint: Paint) {
        self.shapes.push(Shape::Circle(centre, radius, paint));
    }

    /// The square brackets of a matrix.
    pub fn brackets(&mut self, around: Rect, stroke: Stroke) {
        for (x, serif) in [
            (around.min.x, BRACKET_SERIF_LENGTH),
            (around.max.x, -BRACKET_SERIF_LENGTH),
        ] {
            let top = around.min.y;
            let bottom = around.max.y;
            self.line(
                "bracket",
                [
                    pos(x + serif, top),
                    pos(x, top),
                    pos(x, bottom),
                    pos(x + serif, bottom),
                ],
                stroke,
            );
        }
    }

    pub fn text(&mut self, label: impl Into<Option<Label>>) {
        self.shapes.extend(label.into().map(Shape::Text));
    }

    /// Adds `label` wrapped to `width`, with its first line at the label's position. Returns the
    /// height used.
    pub fn paragraph(&mut self, label: &Label, width: f64) -> f64 {
        let lines = label.lines(width);
        let height = Label::height_of(&lines);
        self.shapes.extend(lines.into_iter().map(Shape::Text));
        height
    }

    /// Makes `area` a hit area for `target`.
    pub fn add_hit_area(&mut self, area: Area, target: Target) {
        self.hit_areas.push((area, target));
    }

    pub fn target_at(&self, point: Pos) -> Option<&Target> {
        self.hit_areas
            .iter()
            .rev()
            .find(|(area, _)| area.contains(point))
            .map(|(_, target)| target)
    }

    /// Adds another figure on top, as flat shapes.
    pub fn append(&mut self, mut other: Self) {
        self.shapes
            .extend(other.solid.iter().flat_map(Solid::shapes));
        self.shapes.append(&mut other.shapes);
        if let Some(curve) = other.curve {
            self.line("curve", curve.on_screen(), curve.stroke);
        }
        self.hit_areas.append(&mut other.hit_areas);
        self.named_coordinates.append(&mut other.named_coordinates);
    }

    /// Returns the figure with all its labels in `typeface`.
    pub fn set_in(mut self, typeface: Typeface) -> Self {
        for shape in &mut self.shapes {
            if let Shape::Text(label) = shape {
                label.set_in(typeface);
            }
        }
        self
    }

    /// Returns the bounding box of the flat shapes, ignoring the solid and the curve.
    pub fn bounds(&self) -> Option<Rect> {
        self.shapes
            .iter()
            .filter_map(Shape::bounds)
            .reduce(Rect::union)
    }

    /// Returns the flat shapes and the named coordinates, scaled about the origin and then shifted.
    pub fn transformed(&self, scale: f64, shift: Pos) -> Self {
        let named_coordinates = self
            .named_coordinates
            .iter()
            .map(|mark| NamedCoordinate {
                at: mark.at * scale + shift,
                ..mark.clone()
            })
            .collect();

        Self {
            shapes: self
                .shapes
                .iter()
                .map(|shape| shape.transformed(scale, shift))
                .collect(),
            named_coordinates,
            ..Self::default()
        }
    }
}
