//! What the pictures of the two proofs show, at rest and in motion.

use super::labels::labels;
use crate::analysis::{Analysis, Beat};
use crate::figure::{
    Area, Color, Figure, FigureInput, Pos, Rect, Shape, Style, Target, Theme, pos,
};
use crate::scene::Scene;
use crate::views;

const SLICING: &str = "system = { n = 6, k = 3 }\npoint = [2.3, 0.8, 0.3]\nmethod = 'slicing'";
const TILING: &str = "system = { n = 5, k = 3 }\npoint = [1.9, 0.6, 0.5]";

/// Draws the picture at each of `shares` of a beat.
fn frames(choices: &str, is_beat: fn(Beat) -> bool, shares: &[f64]) -> Vec<Figure> {
    let scene = Scene::from_toml(&format!("{choices}\nview = 'steps'")).unwrap();
    let analysis = Analysis::of(&scene).unwrap();
    let style = Style::new(Theme::Light);
    let still = FigureInput::still(&scene, &analysis, &style);
    let start = (0..still.script().end())
        .find(|&time| still.script().beat_before(time + 1).is_some_and(is_beat))
        .unwrap();

    let draw = |share: &f64| {
        let time = Some(start as f64 + share);
        let frame = Rect::new(Pos::zeros(), pos(900.0, 560.0));
        views::steps::PANE.draw(&FigureInput { time, ..still }, frame)
    };
    shares.iter().map(draw).collect()
}

fn last_frame(choices: &str) -> Figure {
    frames(choices, |beat| beat == Beat::Conclusion, &[1.0]).remove(0)
}

fn with_role<'a>(figure: &'a Figure, role: &'a str) -> impl Iterator<Item = &'a Shape> {
    figure.shapes.iter().filter(move |shape| match shape {
        Shape::Polygon(_, paint) | Shape::Line(_, paint) | Shape::Circle(_, _, paint) => {
            paint.role == role
        }
        Shape::Text(_) => false,
    })
}

/// The different colours that fill the shapes of one role, other than greys.
fn hues(figure: &Figure, role: &str) -> Vec<[u8; 3]> {
    let fills = with_role(figure, role).filter_map(|shape| match shape {
        Shape::Polygon(_, paint) | Shape::Circle(_, _, paint) => paint.fill,
        _ => None,
    });
    without_greys(fills)
}

fn without_greys(colors: impl Iterator<Item = Color>) -> Vec<[u8; 3]> {
    let is_hue = |rgb: &[u8; 3]| rgb.iter().max().unwrap() - rgb.iter().min().unwrap() > 40;
    let mut hues: Vec<[u8; 3]> = colors.map(|color| color.rgb).filter(is_hue).collect();
    hues.sort();
    hues.dedup();
    hues
}

fn hues_of_line(figure: &Figure, start: &str) -> Vec<[u8; 3]> {
    let line = labels(figure)
        .into_iter()
        .find(|label| label.text.starts_with(start));
    without_greys(line.unwrap().glyphs().map(|(_, color)| color))
}

#[test]
fn a_slice_or_a_tile_has_one_colour_in_the_bars_the_diagram_and_the_formula() {
    for (choices, role, sum, count) in [
        (SLICING, "capacity", "The slices carry", 3),
        (TILING, "tile", "The tiles carry", 2),
    ] {
        let figure = last_frame(choices);
        let on_bars = hues(&figure, "load");
        assert_eq!(on_bars.len(), count);
        assert_eq!(hues(&figure, role), on_bars);
        assert_eq!(hues_of_line(&figure, sum), on_bars);
    }
}

#[test]
fn a_vertex_has_the_same_seat_in_every_hypergraph_and_every_edge_leaves_a_trace() {
    let figure = last_frame(SLICING);
    let seats: Vec<Pos> = (figure.hit_areas.iter())
        .filter_map(|hit_area| match hit_area {
            (Area::Near(centre, _), Target::Server(_)) => Some(centre[0]),
            _ => None,
        })
        .collect();
    assert_eq!(seats.len(), 4 * 5);
    for ring in seats.chunks(5) {
        let shift = ring[0] - seats[0];
        assert!(
            ring.iter()
                .zip(&seats)
                .all(|(seat, first)| (seat - first - shift).norm() < 1e-9)
        );
    }

    // The third slice is a single edge, which needs no trace.
    let traces = with_role(&figure, "edge trace").filter(|shape| matches!(shape, Shape::Line(..)));
    assert_eq!(traces.count(), 5 + 4);
}

#[test]
fn the_facet_lights_up_and_the_cover_is_outlined_only_at_the_conclusion() {
    for (choices, role) in [(SLICING, "lit facet"), (TILING, "vertex cover")] {
        let counts = frames(choices, |beat| beat == Beat::Conclusion, &[0.0, 1.0]);
        let is_drawn = counts
            .iter()
            .map(|figure| with_role(figure, role).count() > 0);
        assert!(is_drawn.eq([false, true]), "{role}");
    }
}

#[test]
fn a_moving_strip_keeps_its_name_stays_upright_and_crosses_no_text() {
    let shares: Vec<f64> = (1..200).map(|share| f64::from(share) / 200.0).collect();
    for choices in [
        TILING,
        "system = { n = 5, k = 3 }\npoint = [2.1, 0.4, 0.3]",
        "system = { n = 8, k = 4 }\npoint = [2.3, 0.8, 0.5, 0.2]",
    ] {
        let frames = frames(choices, |beat| matches!(beat, Beat::Lay(_)), &shares);
        let mut label_count = 0;
        for figure in &frames {
            let Some(Shape::Polygon(corners, _)) = with_role(figure, "moving strip").next() else {
                panic!("a strip is on its way");
            };
            let strip = Rect::around(corners.iter().copied()).unwrap();
            assert_eq!(*corners, strip.corners());

            let labels = labels(figure);
            let on_strip: Vec<_> = labels
                .iter()
                .filter(|label| label.bounds().overlaps(strip))
                .collect();
            assert!(
                matches!(on_strip[..], [name] if name.text.ends_with(|c: char| c.is_ascii_digit()))
            );
            // No text has to make way.
            assert!(labels.len() >= label_count, "{choices}");
            label_count = labels.len();
        }
    }
}
