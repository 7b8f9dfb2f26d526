//! The chain in space, cut away in steps: each member is cut off lower than the one inside it, so
//! that all can be seen at once. Members up to i are solid, and later ones are glass that i has yet
//! to fill.

use super::body::Body;
use super::extent::reach;
use super::look;
use crate::analysis::Link;
use crate::figure::labels::{Need, Placer, Wish};
use crate::figure::plane::{area, mean};
use crate::figure::{
    Area, Color, Figure, FigureInput, Label, Paint, Piece, Pos, Projection, Rect, Stroke, Target,
    pen, pos,
};
use crate::math::{Halfspace, Polytope, Rational};
use crate::notation::{join_briefly, subscript};

// In lines of text.
const NAME_SIZE: f64 = 1.15;

// In screen points.
const TAG_PADDING_X: f64 = 8.0;
const TAG_PADDING_Y: f64 = 2.0;
const NAME_GAP: f64 = 8.0;

// Shares and factors.
const GLASS_OPACITY: f64 = 0.42;
const EDGE_DARKENING: f64 = 0.62;
const LIT_THICKENING: f64 = 2.2;
const TAG_OPACITY: f64 = 0.92;

/// The axis along which the members are cut.
const UP: usize = 2;

/// With a pinned system in the picture too, the members are only outlines.
pub fn is_shown(input: &FigureInput) -> bool {
    let outermost = input.nested_chain().and_then(|chain| chain.links.last());
    let has_solid = outermost.is_some_and(|link| link.shape.volume.is_positive());
    has_solid && !input.is_flat() && input.analysis.pinned.is_none()
}

fn current_i(input: &FigureInput) -> usize {
    input.nested_chain().map_or(0, |chain| chain.current.i())
}

/// The ink of the current member, if the picture is a cutaway.
pub fn current_ink(input: &FigureInput) -> Option<Color> {
    is_shown(input).then(|| look::member_ink(input, current_i(input)))
}

/// How a member is painted.
pub fn paint(input: &FigureInput, link: &Link) -> Paint {
    let style = input.style;
    let first = *link.members.start();
    let color = look::member_color(input, first);
    if first > current_i(input) {
        let stroke = style.dashed(look::member_ink(input, first), pen::THIN, pen::SHORT_DASH);
        Paint::fill("chain", color.faded(GLASS_OPACITY)).outlined(stroke)
    } else {
        Paint::fill("chain", color)
            .outlined(style.line(color.mixed(Color::hex(0), EDGE_DARKENING), pen::MEDIUM))
    }
}

/// The part of a member between two heights.
struct Tier<'a> {
    link: &'a Link,
    heights: [Rational; 2],
}

impl Tier<'_> {
    fn cut_from(&self, polytope: &Polytope, projection: &Projection) -> Body {
        let [low, high] = &self.heights;
        let mut tier = polytope.clone();
        tier.cut(Halfspace::along(UP, 3, Rational::ONE, high.clone()));
        if low.is_positive() {
            tier.cut(Halfspace::along(UP, 3, -&Rational::ONE, -low));
        }
        Body::new(&tier, projection)
    }
}

/// From the far end to the near one. Level planes part the tiers, so that is an order for painting.
fn tiers<'a>(input: &FigureInput<'a>, projection: &Projection) -> Vec<Tier<'a>> {
    let chain = input.analysis.geometry.links();
    let solids: Vec<&Link> = chain
        .iter()
        .filter(|link| link.shape.volume.is_positive())
        .collect();
    let Some(innermost) = solids.first() else {
        return Vec::new();
    };

    // The innermost comes to a point, so it gets half as much height again as the others.
    let height = reach(innermost.shape.polytope(), UP);
    let level = |steps: usize| &height * Rational::ratio(2 * steps, 2 * solids.len() + 1);

    let mut tiers: Vec<Tier> = Vec::new();
    for (steps, &link) in solids.iter().rev().enumerate() {
        let top = if steps + 1 == solids.len() {
            height.clone()
        } else {
            level(steps + 1)
        };
        tiers.push(Tier {
            link,
            heights: [level(steps), top],
        });
    }

    if projection.towards_viewer()[UP] < 0.0 {
        tiers.reverse();
    }
    tiers
}

fn front(body: &Body, look: Paint, pieces: &mut Vec<Piece>) {
    if let Some(color) = look.fill {
        for face in body.faces.iter().filter(|face| face.is_front) {
            let corners = face.corners.clone();
            let normal = face.normal;
            pieces.push(Piece::Face {
                corners,
                normal,
                color,
                is_lit: true,
                role: look.role,
            });
        }
    }

    if let Some(stroke) = look.stroke {
        let seen = body.edges.iter().filter(|edge| !edge.is_hidden);
        pieces.extend(seen.map(|edge| edge.piece(look.role, stroke)));
    }
}

pub fn pieces(input: &FigureInput, projection: &Projection) -> Vec<Piece> {
    let i = current_i(input);
    let current = input.nested_chain().and_then(|chain| chain.link(i));
    let mut pieces = Vec::new();

    // What was cut from the current member still shows as its outline on the walls.
    let outline = input
        .style
        .dashed(look::member_ink(input, i), pen::MEDIUM, pen::LONG_DASH);
    for edge in &Body::new(input.region(), projection).edges {
        if edge.is_on_a_wall() && !edge.is_on_an_axis() {
            pieces.push(edge.piece("cut away", outline));
        }
    }

    for tier in tiers(input, projection) {
        // The current member stands on the floor, inside the glass of the later ones.
        if let Some(current) = current.filter(|_| *tier.link.members.start() > i) {
            front(
                &tier.cut_from(input.region(), projection),
                paint(input, current),
                &mut pieces,
            );
        }

        let whole = tier.link.shape.polytope();
        let mut look = paint(input, tier.link);
        if matches!(input.pointed, Some(Target::System(mds)) if tier.link.members.contains(&mds.i()))
        {
            look.stroke = look.stroke.map(|stroke| Stroke {
                width: LIT_THICKENING * stroke.width,
                ..stroke
            });
        }

        // While i rises, the new member grows out of the one before.
        let growing = input.easing.filter(|_| tier.link.members.contains(&i));
        let shape = growing.map(|eased| eased.intersection(whole));
        front(
            &tier.cut_from(shape.as_ref().unwrap_or(whole), projection),
            look,
            &mut pieces,
        );
    }
    pieces
}

/// Names each tier on its largest face, and lets a click on it set i. Returns the names that found
/// no room.
pub fn names(
    input: &FigureInput,
    projection: &Projection,
    figure: &mut Figure,
    placer: &mut Placer,
) -> Vec<Wish> {
    let Some(mds) = input.nested_chain().map(|chain| chain.current) else {
        return Vec::new();
    };
    let style = input.style;
    let mut homeless = Vec::new();

    for tier in tiers(input, projection) {
        let members = &tier.link.members;
        let body = tier.cut_from(tier.link.shape.polytope(), projection);
        let i = if members.contains(&mds.i()) {
            mds.i()
        } else {
            *members.start()
        };

        let mut sides: Vec<Vec<Pos>> = Vec::new();
        for face in body.faces.iter().filter(|face| face.is_front) {
            let corners: Vec<Pos> = face
                .corners
                .iter()
                .map(|corner| projection.screen(corner))
                .collect();
            figure.spot(Area::Convex(corners.clone()), Target::System(mds.with_i(i)));
            // A level face is mostly covered by the next tier.
            if face.normal[UP].abs() < 1.0 {
                sides.push(corners);
            }
        }

        let Some(largest) = sides.iter().max_by(|a, b| area(a).total_cmp(&area(b))) else {
            continue;
        };

        let text = join_briefly(
            members.clone().map(|i| format!("S{}", subscript(i))),
            " = ",
            3,
        );
        let label = Label::maths(text, NAME_SIZE * style.text, style.ink)
            .bold()
            .at(mean(largest));
        let tag = Rect::centred(label.at, label.extent() + pos(TAG_PADDING_X, TAG_PADDING_Y));

        if placer.has_room(tag) {
            let border = style.line(
                style.ink,
                if i == mds.i() {
                    pen::FIRM
                } else {
                    pen::HAIRLINE
                },
            );

            figure.rect(
                tag,
                Paint::fill("member tag", style.paper.faded(TAG_OPACITY)).outlined(border),
            );
            figure.text(label);
            placer.avoid(tag.grown(1.0));
        } else {
            homeless.push(Wish {
                anchor: label.at,
                label,
                towards: pos(1.0, 0.0),
                gap: NAME_GAP,
                need: Need::Required,
            });
        }
    }
    homeless
}
