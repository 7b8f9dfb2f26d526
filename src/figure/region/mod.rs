//! The region view: a plot for two axes, a solid for three.

mod axes;
mod body;
mod layers;
mod legend;
mod look;
mod marks;
mod projection;

pub use projection::Projection;
use projection::axis_extent;

use super::labels::Placer;
use super::{Figure, Moment, Piece, Rect, Solid, pos};
use legend::Legend;

pub fn draw(moment: &Moment, frame: Rect) -> Figure {
    let legend = Legend::new(moment, frame);
    let (plot, legend_corner) = arrange(moment, frame, &legend);
    let projection = Projection::new(moment.scene, moment.analysis, frame, plot);
    let (behind, in_front) = axes::lines(moment, &projection);
    let pieces: Vec<Piece> = [behind, layers::pieces(moment, &projection), in_front].concat();

    let mut figure = Figure::default();
    let mut placer = Placer::new(frame, moment.style);
    placer.avoid(legend.area(legend_corner));
    for piece in &pieces {
        match piece {
            Piece::Edge { ends, role, .. } if *role != axes::GRID => {
                placer.avoid_path(&ends.map(|end| projection.screen(&end)))
            }
            _ => {}
        }
    }
    // Marks first, so that every label can avoid them; then labels, the most important first.
    let ticks = axes::marks(moment, &projection, &mut figure, &mut placer);
    marks::vertices(moment, &projection, &pieces, &mut figure, &mut placer);
    let point_labels = marks::point(moment, &projection, &mut figure, &mut placer);
    let names = axes::names_and_intercepts(moment, &projection);
    for wish in [names, point_labels, marks::vertex_labels(moment, &projection), ticks].into_iter().flatten()
    {
        placer.place(&mut figure, wish);
    }
    legend.draw(moment, legend_corner, &mut figure);
    figure.solid = Some(Solid { projection, pieces });
    figure
}

/// The square for the picture and the corner of the legend: beside it or above it, whichever leaves more.
/// The legend may reach a little way into the square, whose corners are empty.
fn arrange(moment: &Moment, frame: Rect, legend: &Legend) -> (Rect, super::Pos) {
    let is_flat = moment.analysis.geometry.section.axes().len() == 2;
    let margin = moment.style.text * if is_flat { 2.3 } else { 1.9 };
    // A plot is empty beyond its largest total rate; a solid leaves less, and that depends on the camera.
    let filled =
        projection::widest(moment.scene, moment.analysis).1 / axis_extent(moment.scene, moment.analysis);
    let shared = if is_flat {
        (1.7 - filled - legend.room.y / frame.size().min().max(1.0)).clamp(0.0, 0.5)
    } else {
        0.18
    };
    let beside = ((frame.width() - legend.room.x) / (1.0 - shared)).min(frame.height()).min(frame.width());
    let below = (frame.height() - legend.room.y).min(frame.width());
    if beside >= below {
        let width = (beside * (1.0 - shared) + legend.room.x).max(beside);
        let square = Rect::new(frame.centre() - pos(width, beside) / 2.0, pos(beside, beside));
        // Where there is room to spare, the picture takes the middle and the legend moves aside.
        let spare = ((frame.width() - width) / 2.0).min((width - beside) / 2.0);
        let square = Rect::new(square.min + pos(spare, 0.0), square.size());
        (square.grown(-margin), pos(square.min.x + width - legend.room.x, square.min.y))
    } else {
        let top = frame.centre().y - (below + legend.room.y) / 2.0;
        let square = Rect::new(pos(frame.centre().x - below / 2.0, top + legend.room.y), pos(below, below));
        (square.grown(-margin), pos(frame.centre().x - legend.room.x / 2.0, top))
    }
}
