//! The region view: a plot for two axes, a solid in a room for three.

mod arrange;
mod body;
mod cutaway;
mod entries;
mod extent;
mod intercepts;
mod layers;
mod legend;
mod look;
pub mod member;
mod point;
mod projection;
mod room;
mod ruled;
mod stack;
mod vertices;

pub use point::Standing;
pub use projection::Projection;

use super::labels::Placer;
use super::{Figure, Moment, Piece, Rect, Solid};
use crate::scene::Layer;
use arrange::{Arrangement, arrange};

/// The role of the lines that labels may cover.
const GRID: &str = "grid";

pub fn draw(moment: &Moment, frame: Rect) -> Figure {
    let Arrangement { plot, legend, legend_corner } = arrange(moment, frame);
    let projection = Projection::new(moment, frame, plot);
    let is_cutaway = cutaway::is_shown(moment);

    let covering = (moment.shows(Layer::Region) && !is_cutaway).then(|| moment.region());
    let [behind, in_front] = intercepts::axis_lines(moment, &projection, covering);
    let (ground, solids) = (ground(moment, &projection), layers::pieces(moment, &projection));
    // An opaque cutaway hides the axes where they run inside it.
    let pieces =
        if is_cutaway { [ground, behind, in_front, solids] } else { [ground, behind, solids, in_front] };
    let pieces = pieces.concat();

    let mut figure = Figure::default();
    let mut placer = placer_around(moment, &projection, &pieces);
    placer.avoid(legend.area(legend_corner));

    // Marks first, so that every label can avoid them; then labels, the most important first.
    let (names, ticks) = if projection.is_flat {
        let marked = [0, 1].map(|axis| intercepts::rates_on(moment, axis));
        (
            ruled::names(moment, &projection),
            ruled::ticks(moment, &projection, &marked, &mut figure, &mut placer),
        )
    } else {
        (room::label(moment, &projection, &mut figure, &mut placer), Vec::new())
    };
    let members = if is_cutaway {
        point::reserve(moment, &projection, &mut placer);
        cutaway::names(moment, &projection, &mut figure, &mut placer)
    } else {
        vertices::draw(moment, &projection, &pieces, &mut figure, &mut placer);
        vertices::member_names(moment, &projection)
    };
    let point = point::draw(moment, &projection, &mut figure, &mut placer);
    let intercepts = intercepts::labels(moment, &projection);
    let coordinates = vertices::coordinates(moment, &projection);
    for wish in [names, intercepts, point, members, coordinates, ticks].into_iter().flatten() {
        placer.place(&mut figure, wish);
    }

    legend.draw(moment, legend_corner, &mut figure);
    figure.solid = Some(Solid { projection, pieces });
    figure
}

fn ground(moment: &Moment, projection: &Projection) -> Vec<Piece> {
    if projection.is_flat { ruled::pieces(moment, projection) } else { room::pieces(moment, projection) }
}

/// A placer that keeps labels off the edges, and legible on the faces, among `pieces`.
fn placer_around<'a>(moment: &Moment<'a>, projection: &Projection, pieces: &[Piece]) -> Placer<'a> {
    let mut placer = Placer::new(projection.frame, moment.style);
    for piece in pieces {
        match piece {
            Piece::Edge { ends, role, .. } if *role != GRID => {
                placer.avoid_path(&ends.map(|end| projection.screen(&end)))
            }
            Piece::Face { corners, color, is_lit: true, .. } if color.opacity > 0.4 => {
                placer.shield_from(corners.iter().map(|corner| projection.screen(corner)).collect());
            }
            _ => {}
        }
    }
    placer
}
