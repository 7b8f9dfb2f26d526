//! The region view: a plot for two axes, a solid in a room for three.

pub mod around_demand;
mod arrange;
mod body;
mod cutaway;
mod entries;
mod extent;
mod highlight;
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

pub use layers::{CHAIN, LayerSwitch, layer_switches};
pub use point::Standing;
pub use projection::Projection;

use super::labels::Placer;
use super::{Figure, FigureInput, Piece, Rect, Solid};
use crate::scene::Layer;
use arrange::{Arrangement, arrange};

// Shares and factors.
const MOST_OPACITY_UNDER_TEXT: f64 = 0.4;

/// The role of the lines that labels may cover.
const GRID: &str = "grid";

pub fn draw(input: &FigureInput, frame: Rect) -> Figure {
    let Arrangement {
        plot,
        legend,
        legend_corner,
    } = arrange(input, frame);
    let projection = Projection::new(input, frame, plot);
    let is_cutaway = cutaway::is_shown(input);

    let covering = (input.shows(Layer::REGION) && !is_cutaway).then(|| input.region());
    let [behind, in_front] = intercepts::axis_lines(input, &projection, covering);
    let ground = ground(input, &projection);
    let mut solids = layers::pieces(input, &projection);
    solids.extend(highlight::pieces(input, &projection));

    // An opaque cutaway hides the axes where they run inside it.
    let pieces = if is_cutaway {
        [ground, behind, in_front, solids]
    } else {
        [ground, behind, solids, in_front]
    };
    let pieces = pieces.concat();

    let mut figure = Figure::default();
    let mut placer = placer_around(input, &projection, &pieces);
    placer.avoid(legend.area(legend_corner));

    // Marks first, so that every label can avoid them; then labels, the most important first.
    let (names, ticks) = if projection.is_flat {
        let marked = [0, 1].map(|axis| intercepts::rates_on(input, axis));
        (
            ruled::names(input, &projection),
            ruled::ticks(input, &projection, &marked, &mut figure, &mut placer),
        )
    } else {
        (
            room::label(input, &projection, &mut figure, &mut placer),
            Vec::new(),
        )
    };

    let members = if is_cutaway {
        point::reserve(input, &projection, &mut placer);
        cutaway::names(input, &projection, &mut figure, &mut placer)
    } else {
        vertices::draw(input, &projection, &pieces, &mut figure, &mut placer);
        vertices::member_names(input, &projection)
    };
    let point = point::draw(input, &projection, &mut figure, &mut placer);
    let intercepts = intercepts::labels(input, &projection);
    let coordinates = vertices::coordinates(input, &projection);

    for wish in [names, intercepts, point, members, coordinates, ticks]
        .into_iter()
        .flatten()
    {
        placer.place(&mut figure, wish);
    }

    legend.draw(input, legend_corner, &mut figure);
    figure.solid = Some(Solid { projection, pieces });
    figure
}

fn ground(input: &FigureInput, projection: &Projection) -> Vec<Piece> {
    if projection.is_flat {
        ruled::pieces(input, projection)
    } else {
        room::pieces(input, projection)
    }
}

/// A placer that keeps labels off the edges, and legible on the faces, among `pieces`.
fn placer_around<'a>(
    input: &FigureInput<'a>,
    projection: &Projection,
    pieces: &[Piece],
) -> Placer<'a> {
    let mut placer = Placer::new(projection.frame, input.style);
    for piece in pieces {
        match piece {
            Piece::Edge { ends, role, .. } if *role != GRID => {
                placer.avoid_path(&ends.map(|end| projection.screen(&end)))
            }
            Piece::Face {
                corners,
                color,
                is_lit: true,
                ..
            } if color.opacity > MOST_OPACITY_UNDER_TEXT => {
                placer.shield_from(
                    corners
                        .iter()
                        .map(|corner| projection.screen(corner))
                        .collect(),
                );
            }
            _ => {}
        }
    }
    placer
}
