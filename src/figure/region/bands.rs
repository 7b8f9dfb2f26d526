//! Draws the nested regions S₀ ⊂ … ⊂ S_k as bands on a plane: the plane of a 2D plot, or the face
//! of a [`Cut`] through a 3D solid. The *member* S_i is the region with i objects stored uncoded,
//! and its *band* is what it adds to S_(i−1).
//!
//! The members up to the current i are filled, each nearer to the background colour than the one
//! inside it. The later ones are outlines, which the region grows into as i rises.

use super::body::{Body, Face, Plane};
use super::callouts::{Anchor, Callout};
use super::cut::Cut;
use super::display_list::DisplayList;
use crate::analysis::{Chain, DistinctRegion};
use crate::figure::labels::LabelPlacer;
use crate::figure::plane::{at_angle, clip_polygon, distance_to_segment, sides};
use crate::figure::{
    Area, Color, Figure, FigureInput, Label, Paint, Pos, Projection, Rect, Stroke, Target, Theme,
    World, pen,
};
use crate::math::Polytope;
use crate::notation::{join_briefly, subscript};
use std::f64::consts::FRAC_PI_2;

/// The size of a member's name, in multiples of the text size.
const NAME_SIZE: f64 = 1.15;
/// A name is written inside its band only if the band is this many times as wide as the name's
/// longer side.
const MIN_BAND_WIDTH_FACTOR: f64 = 1.25;
/// How far a line may cut into a name's bounding box, whose corners are empty, in screen points.
const NAME_OVERLAP: f64 = 3.0;
/// The number of equal angles into which the quadrant is divided, to search for the widest part of
/// a band.
const RAY_COUNT: u8 = 24;

/// A chain with more distinct regions than this gives leader lines only to S_i and S_(i−1).
const MAX_LEADERS: usize = 7;

/// The fraction of grey in the outer surface of a cut solid, which keeps it from looking like a
/// band.
const SHELL_GREYNESS: f64 = 0.6;
const SHELL_GREY: Color = Color::hex(0x707070);

/// The tone of S_i's band.
pub fn tone(input: &FigureInput, chain: &Chain, i: usize) -> Color {
    let place = chain
        .regions
        .partition_point(|region| *region.members.end() < i);
    input
        .style
        .band(place as f64 / chain.regions.len().saturating_sub(1).max(1) as f64)
}

/// Whether a member is in the picture. The far end of a long chain would dwarf the members near i.
pub fn is_drawn(chain: &Chain, region: &DistinctRegion) -> bool {
    *region.members.start() <= chain.last_near()
}

/// Returns the outline style of the members beyond the current i.
pub fn later_outline(input: &FigureInput) -> Stroke {
    input
        .style
        .dashed(input.style.region, pen::MEDIUM, pen::LONG_DASH)
}

/// Returns the paint for the outer surface of a solid that is cut open.
pub fn shell(input: &FigureInput) -> Paint {
    let style = input.style;
    // The print theme uses all its greys for the bands, so the surface is white there.
    let color = match style.theme {
        Theme::Print => style.paper,
        _ => style.region_solid.mixed(SHELL_GREY, SHELL_GREYNESS),
    };
    Paint::fill("region", color).outlined(style.line(style.region_edge, pen::THIN))
}

/// The outline of the part of a solid that is cut away.
pub fn removed_outline(input: &FigureInput) -> Stroke {
    input.style.dotted(input.style.muted, pen::FIRM)
}

/// Returns the name of a region, such as `S₂`. Several members are named `S₃ = S₄` if their whole
/// regions are equal, and otherwise `S₃, S₄`.
pub fn name(input: &FigureInput, region: &DistinctRegion) -> String {
    let (first, last) = (*region.members.start(), *region.members.end());
    let growth = input.analysis.growth.as_ref();
    let are_equal = growth.is_some_and(|growth| growth.sign(first, last) == '=');
    let names = region.members.clone().map(|i| format!("S{}", subscript(i)));
    join_briefly(names, if are_equal { " = " } else { ", " }, 3)
}

/// The members of a nested chain as polygons in one plane.
pub struct Bands<'a> {
    chain: &'a Chain,
    cut: Option<Cut>,
    /// Two perpendicular unit vectors that span the quadrant that the bands lie in.
    basis: [World; 2],
    /// Each region's polygon, innermost first.
    polygons: Vec<Vec<World>>,
}

impl<'a> Bands<'a> {
    /// The bands, if the picture is a plot of a nested chain or shows one cut open.
    pub fn of(input: &FigureInput<'a>, projection: &Projection) -> Option<Self> {
        let chain = input.nested_chain()?;
        let cut = Cut::of(input);
        let basis = match &cut {
            Some(cut) => [cut.along(), World::z()],
            None if input.is_flat() => [World::x(), World::y()],
            None => return None,
        };

        // Every member that is drawn lies within the axes, whose length is 1.
        let [across, up] = basis.map(|unit| 2.0 * unit);
        let quadrant = [World::zeros(), across, across + up, up];
        let polygon = |region: &DistinctRegion| {
            let plane = if is_drawn(chain, region) {
                &quadrant[..]
            } else {
                &[]
            };
            clipped(plane, region.shape.polytope(), projection)
        };
        Some(Self {
            polygons: chain.regions.iter().map(polygon).collect(),
            chain,
            cut,
            basis,
        })
    }

    /// The plane of the cut, if there is one.
    pub fn cut_plane(&self, projection: &Projection) -> Option<Plane> {
        Some(self.cut.as_ref()?.plane(projection))
    }

    /// Whether `region` is that of the current i or of an earlier one.
    fn is_reached(&self, region: &DistinctRegion) -> bool {
        *region.members.start() <= self.chain.current.i()
    }

    fn is_current_or_previous(&self, region: &DistinctRegion) -> bool {
        self.is_reached(region) && region.members.end() + 1 >= self.chain.current.i()
    }

    fn each(&self) -> impl DoubleEndedIterator<Item = (&DistinctRegion, &Vec<World>)> {
        self.chain.regions.iter().zip(&self.polygons)
    }

    pub fn paint(
        &self,
        input: &FigureInput,
        projection: &Projection,
        display_list: &mut DisplayList,
    ) {
        let style = input.style;
        if let Some(cut) = &self.cut {
            paint_shell(input, projection, cut, display_list);
        }

        let mut lines = Vec::new();
        if self.cut.is_some() {
            // A line continues the cut across the floor. Without it, the face of the cut would look
            // like a wall of the axis box.
            let end = self.basis[0] / self.basis[0].max() * projection.axis_length();
            display_list.line(
                [World::zeros(), end],
                "cut",
                style.line(style.muted, pen::THIN),
            );
        }
        for (region, polygon) in self.each().rev() {
            let is_pointed = matches!(input.pointed, Some(Target::System(mds)) if region.members.contains(&mds.i()));
            let is_reached = self.is_reached(region);
            let is_current = region.members.contains(&self.chain.current.i());
            if !is_reached || (is_current && input.easing.is_some()) {
                lines.push((polygon.clone(), later_outline(input)));
            }

            // While i changes, the region's moving boundary sweeps over the bands.
            let corners = match input.easing {
                Some(eased) => clipped(polygon, eased, projection),
                None if is_reached => polygon.clone(),
                None => Vec::new(),
            };
            let weight = if is_current { pen::BOLD } else { pen::THIN };
            lines.push((corners.clone(), style.line(style.region_edge, weight)));
            if is_pointed {
                lines.push((polygon.clone(), style.line(style.accent, pen::MARKER)));
            }

            if corners.len() > 2 {
                let face = Face {
                    corners,
                    normal: self.basis[0].cross(&self.basis[1]),
                    is_front: true,
                };
                display_list.face(
                    &face,
                    "chain",
                    tone(input, self.chain, *region.members.start()),
                    false,
                );
            }
        }

        for (corners, stroke) in lines {
            for ends in sides(&corners) {
                display_list.line(ends, "chain", stroke);
            }
        }
    }

    /// Lets a click on a band set i.
    pub fn add_hit_areas(&self, projection: &Projection, figure: &mut Figure) {
        let current = self.chain.current;
        for (region, polygon) in self.each().rev() {
            let i = current
                .i()
                .clamp(*region.members.start(), *region.members.end());
            let corners = polygon
                .iter()
                .map(|corner| projection.screen(corner))
                .collect();
            figure.add_hit_area(Area::Convex(corners), Target::System(current.with_i(i)));
        }
    }

    /// Names each member inside its band, or beside the body if the band is too narrow.
    pub fn name(
        &self,
        input: &FigureInput,
        projection: &Projection,
        figure: &mut Figure,
        placer: &mut LabelPlacer,
    ) {
        let style = input.style;
        let mut callouts = Vec::new();
        for (place, region) in self.chain.regions.iter().enumerate() {
            let places = self.widest_places(place, projection);
            let label = Label::maths(name(input, region), NAME_SIZE * style.text, style.ink).bold();
            let is_spacious = |&&(at, width): &&(Pos, f64)| {
                let rect = Rect::centred(at, label.extent());
                width >= MIN_BAND_WIDTH_FACTOR * rect.size().max() && placer.is_free(rect)
            };

            let crossings = |&&(at, _): &&(Pos, f64)| {
                placer.lines_through(Rect::centred(at, label.extent()).grown(-NAME_OVERLAP))
            };

            if let Some(&(at, _)) = places.iter().filter(is_spacious).min_by_key(crossings) {
                let color = if self.is_reached(region) {
                    tone(input, self.chain, *region.members.start()).contrasting()
                } else {
                    style.region
                };
                let label = Label {
                    color,
                    ..label.at(at)
                };
                placer.avoid(label.bounds());
                figure.text(label);
            } else if let Some(&(_, widest)) = places.first()
                && (self.chain.regions.len() <= MAX_LEADERS || self.is_current_or_previous(region))
            {
                let wide = places.iter().filter(|(_, width)| *width > 0.6 * widest);
                let anchors = wide.map(|&(at, width)| Anchor {
                    at,
                    cost: widest - width,
                });
                callouts.push(Callout {
                    lines: vec![label],
                    anchors: anchors.collect(),
                    marker: None,
                });
            }
        }

        for callout in callouts {
            callout.place(input, projection.origin, figure, placer);
        }
    }

    /// Returns points along the middle of the band with index `place`, each with the band's width
    /// there on the screen, widest first.
    fn widest_places(&self, place: usize, projection: &Projection) -> Vec<(Pos, f64)> {
        let on_screen = |polygon: &Vec<World>| -> Vec<Pos> {
            polygon
                .iter()
                .map(|corner| projection.screen(corner))
                .collect()
        };
        let outer = on_screen(&self.polygons[place]);
        let inner = place
            .checked_sub(1)
            .map_or(Vec::new(), |before| on_screen(&self.polygons[before]));

        let mut places = Vec::new();
        for ray in 1..RAY_COUNT {
            let turn = at_angle(FRAC_PI_2 * f64::from(ray) / f64::from(RAY_COUNT));
            let way = projection.screen(&(self.basis[0] * turn.x + self.basis[1] * turn.y))
                - projection.origin;
            let [near, far] = [&inner, &outer].map(|polygon| exit(polygon, projection.origin, way));
            let at = projection.origin + way * (near + far) / 2.0;
            let walls = sides(&outer).chain(sides(&inner));
            let clearance = walls
                .map(|side| distance_to_segment(at, side))
                .fold(f64::MAX, f64::min);
            if far > near && projection.frame.contains(at) {
                places.push((at, 2.0 * clearance));
            }
        }
        places.sort_by(|a, b| b.1.total_cmp(&a.1));
        places
    }
}

/// The part of a convex polygon that lies in `polytope`.
fn clipped(polygon: &[World], polytope: &Polytope, projection: &Projection) -> Vec<World> {
    let planes = Plane::all_of(polytope, projection);
    let mut corners = planes.iter().fold(polygon.to_vec(), |corners, plane| {
        clip_polygon(&corners, |point| plane.depth(point) + 1e-12)
    });
    corners.dedup_by(|a, b| (*a - *b).norm() < 1e-9);
    corners
}

/// The multiple of `way` at which the ray from `origin`, a corner of `polygon`, leaves it.
fn exit(polygon: &[Pos], origin: Pos, way: Pos) -> f64 {
    let hits = sides(polygon).filter_map(|[start, end]| {
        let slant = way.perp(&(end - start));
        let along_side = (start - origin).perp(&way) / slant;
        let is_hit = slant.abs() > 1e-9 && (-1e-9..=1.0 + 1e-9).contains(&along_side);
        is_hit.then(|| (start - origin).perp(&(end - start)) / slant)
    });
    hits.fold(0.0, f64::max)
}

/// Paints the part of the region behind the cut, and the outline of the part that is taken away.
fn paint_shell(
    input: &FigureInput,
    projection: &Projection,
    cut: &Cut,
    display_list: &mut DisplayList,
) {
    let [kept, removed] = cut
        .parts(input.region(), projection)
        .map(|part| Body::new(&part, projection));
    display_list.solid(&kept, shell(input));
    if input.style.theme == Theme::Print {
        for face in kept.faces.iter().filter(|face| face.is_front) {
            display_list.face(face, "region", input.style.paper, false);
        }
    }

    let plane = cut.plane(projection);
    let dots = removed_outline(input);
    for edge in &removed.edges {
        let is_on_cut = edge.ends.iter().all(|end| plane.depth(end).abs() < 1e-9);
        if !is_on_cut && !edge.is_on_an_axis() && edge.is_on_a_wall() {
            display_list.line(edge.ends, "cut away", dots);
        }
    }
}
