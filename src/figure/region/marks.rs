//! The vertices, the point λ, and the marker of the demand served so far.

use super::body::contacts;
use super::layers::{HIDDEN_EDGE, SEEN_EDGE};
use crate::figure::drawing::Landmark;
use crate::figure::labels::{Need, Placer, Wish};
use crate::figure::plane::mean;
use crate::figure::{Area, Figure, Label, Moment, Paint, Piece, Pos, Projection, Stroke, Target, World, pos};
use crate::math::Rational;
use crate::notation::{join, subscript};
use crate::scene::Layer;

/// Draws the region's vertices, and lets the pointer find them and the facets.
pub fn vertices(
    moment: &Moment,
    projection: &Projection,
    pieces: &[Piece],
    figure: &mut Figure,
    placer: &mut Placer,
) {
    let (region, style) = (&moment.analysis.geometry.current.region, moment.style);
    if !moment.shows(Layer::Region) || moment.easing.is_some() {
        return;
    }
    let mut facets: Vec<_> = region.facets().iter().collect();
    facets
        .sort_by_key(|facet| projection.world(facet.coefficients()).dot(&projection.towards_viewer()) > 0.0);
    let contact = contacts(region.polytope(), projection);
    for facet in facets {
        let corners: Vec<Pos> = contact(&facet.halfspace).iter().map(|c| projection.screen(c)).collect();
        let area = if corners.len() > 2 { Area::Convex(corners) } else { Area::Near(corners, 7.0) };
        figure.spot(area, Target::Facet(facet.halfspace.clone(), facet.cover().clone()));
    }
    let vertices = region.vertices();
    let radius = style.dot(if vertices.len() > 30 { 2.4 } else { 3.6 });
    for (index, vertex) in vertices.iter().enumerate() {
        let at = projection.screen(&projection.world(vertex));
        if !projection.frame.grown(-radius).contains(at) {
            continue;
        }
        let target = Target::Vertex(vertex.clone());
        // The origin is a vertex of every region, and needs a dot only when it is all there is.
        if index > 0 || vertices.len() == 1 {
            let place = projection.world(vertex);
            let ends_here = |wanted: &str| {
                pieces.iter().any(|piece| matches!(piece, Piece::Edge { ends, role, .. } if *role == wanted && ends.contains(&place)))
            };
            let (size, paint) = match moment.pointed == Some(&target) {
                false if ends_here(HIDDEN_EDGE) && !ends_here(SEEN_EDGE) => {
                    (0.65, Paint::fill("hidden vertex", style.region.faded(0.6)))
                }
                is_pointed => (
                    if is_pointed { 1.6 } else { 1.0 },
                    Paint::fill("vertex", style.region).outlined(style.line(style.paper, 1.0)),
                ),
            };
            let radius = size * radius;
            figure.circle(at, radius, paint);
            placer.avoid_disc(at, radius);
        }
        figure.landmarks.push(Landmark {
            name: format!("v{index}"),
            at,
            meaning: format!("({})", join(vertex, ", ")),
        });
        figure.spot(Area::Near(vec![at], 8.0), target);
    }
}

/// Away from the middle of the region, on the screen.
fn outwards(moment: &Moment, projection: &Projection, at: Pos) -> Pos {
    let vertices: Vec<World> =
        moment.analysis.geometry.current.polytope().vertices().map(|v| projection.world(v)).collect();
    at - projection.screen(&mean(&vertices))
}

/// The names of the chain's members, and the coordinates of the vertex pointed at or of all.
pub fn vertex_labels(moment: &Moment, projection: &Projection) -> Vec<Wish> {
    let (geometry, style) = (&moment.analysis.geometry, moment.style);
    let wish = |label: Label, rates: &[Rational]| {
        let anchor = projection.screen(&projection.world(rates));
        Wish { label, anchor, towards: outwards(moment, projection, anchor), gap: 8.0, need: Need::Required }
    };
    let mut wishes = Vec::new();
    if moment.easing.is_some() {
        return wishes;
    }
    let i = moment.analysis.facts.setup.code.family().map_or(0, |mds| mds.i());
    for link in &geometry.chain {
        let sharers = |vertex: &[Rational]| {
            geometry
                .chain
                .iter()
                .filter(|other| other.shape.polytope().vertices().any(|v| v == vertex))
                .count()
        };
        let own = link
            .shape
            .polytope()
            .vertices()
            .min_by_key(|vertex| (sharers(vertex), -&vertex.iter().sum::<Rational>(), *vertex));
        let first = *link.members.start();
        let (index, color) =
            if link.members.contains(&i) { (i, style.region) } else { (first, style.link(first)) };
        wishes.extend(own.map(|vertex| {
            wish(Label::maths(format!("S{}", subscript(index)), 1.1 * style.text, color).bold(), vertex)
        }));
    }
    let show_all = moment.shows(Layer::Coordinates) && moment.shows(Layer::Region);
    for vertex in geometry.current.region.vertices() {
        let off_the_axes = vertex.iter().filter(|rate| rate.is_positive()).count() > 1;
        if (show_all && off_the_axes)
            || matches!(moment.pointed, Some(Target::Vertex(pointed)) if *pointed == vertex)
        {
            wishes.push(wish(
                Label::maths(moment.scene.numerals.tuple(&vertex), style.small(), style.ink),
                &vertex,
            ));
        }
    }
    wishes
}

struct Pen<'a, 'b> {
    projection: &'a Projection,
    figure: &'a mut Figure,
    placer: &'a mut Placer<'b>,
}

impl Pen<'_, '_> {
    fn line(&mut self, role: &'static str, ends: [World; 2], stroke: Stroke) {
        let clipped = self.projection.frame.clip_segment(ends.map(|end| self.projection.screen(&end)));
        if let Some(ends) = clipped.filter(|[a, b]| (a - b).norm() > 0.5) {
            self.figure.line(role, ends, stroke);
            self.placer.avoid_path(&ends);
        }
    }

    fn dot(&mut self, at: &World, radius: f64, paint: Paint) -> Option<Pos> {
        let at = Some(self.projection.screen(at))
            .filter(|at| self.projection.frame.grown(-radius).contains(*at))?;
        self.figure.circle(at, radius, paint);
        self.placer.avoid_disc(at, radius);
        Some(at)
    }
}

/// Draws λ, its ray to the boundary and the path of the demand served. Returns their labels.
pub fn point(
    moment: &Moment,
    projection: &Projection,
    figure: &mut Figure,
    placer: &mut Placer,
) -> Vec<Wish> {
    let (answer, section, style) = (&moment.analysis.answer, &moment.analysis.geometry.section, moment.style);
    if !moment.shows(Layer::Point) {
        return Vec::new();
    }
    let rates = moment.analysis.point_on_axes();
    // A point beyond the axes is shown at their end, on its own ray.
    let excess = (projection.world(&rates).max() / projection.axis_length()).max(1.0);
    let place = projection.world(&rates) / excess;
    let (mut pen, mut wishes) = (Pen { projection, figure, placer }, Vec::new());
    let guide = style.line(style.muted.faded(0.55), 0.8);
    let foot = World::new(place.x, place.y, 0.0);
    for ends in [[place, foot], [foot, World::x() * place.x], [foot, World::y() * place.y]] {
        pen.line("guide", ends, guide);
    }
    if let Some(headroom) = answer
        .headroom
        .as_ref()
        .filter(|h| section.is_whole() && h.factor != Rational::ONE && moment.time.is_none())
    {
        let exit = projection.world(&rates.iter().map(|rate| rate * &headroom.factor).collect::<Vec<_>>());
        pen.line("headroom", [place, exit], style.line(style.ink, 1.0));
        let anchor = pen.dot(&exit, style.dot(2.4), Paint::fill("boundary point", style.ink));
        let label = Label::maths(format!("×{}", moment.number(&headroom.factor)), style.small(), style.ink);
        let towards = projection.screen(&exit) - projection.screen(&place);
        wishes.extend(anchor.map(|anchor| Wish { label, anchor, towards, gap: 6.0, need: Need::Optional }));
    }
    let mut served = World::zeros();
    for (index, after) in answer.served.iter().skip(1).enumerate().filter(|_| moment.time.is_some()) {
        let next = served.lerp(&projection.world(&section.project(after)), moment.progress(index));
        pen.line("served path", [served, next], style.line(style.ink, 1.6));
        served = next;
    }
    let color = if answer.is_servable() { style.ink } else { style.danger };
    let radius = style.dot(if moment.pointed == Some(&Target::Point) { 8.5 } else { 7.0 });
    let at = pen.dot(&place, radius, Paint::fill("demand", color).outlined(style.line(style.paper, 1.5)));
    if moment.time.is_some() {
        pen.dot(
            &served,
            style.dot(3.6),
            Paint::fill("served", style.paper).outlined(style.line(style.ink, 1.6)),
        );
    }
    let Some(at) = at else { return wishes };
    for arm in [pos(0.4, 0.4), pos(0.4, -0.4)].iter().filter(|_| !answer.is_servable()) {
        figure.line("refused", [at - arm * radius, at + arm * radius], style.line(style.paper, 1.6));
    }
    figure.spot(Area::Near(vec![at], 14.0), Target::Point);
    figure.landmarks.push(Landmark {
        name: "demand".into(),
        at,
        meaning: format!("({})", join(&rates, ", ")),
    });
    let in_order = section.is_whole() && section.axes().is_sorted();
    let text = format!("λ{} {}", if in_order { " =" } else { ":" }, moment.scene.numerals.tuple(&rates));
    let label = if excess > 1.0 {
        Label::words(text + ", beyond the axes", style.text, color)
    } else {
        Label::maths(text, style.text, color)
    };
    wishes.insert(
        0,
        Wish {
            label: label.bold(),
            anchor: at,
            towards: pos(1.0, -0.3),
            gap: radius + 4.0,
            need: Need::Required,
        },
    );
    wishes
}
