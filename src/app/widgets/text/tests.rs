//! The window draws the glyphs that `figure` has placed.

use super::{TextPainter, Typeset};
use crate::figure::{Color, Label, Paint, Shape, pos};
use eframe::egui::{self, Mesh};
use egui_kittest::Harness;
use egui_kittest::kittest::Queryable;

const INK: Color = Color::hex(0);

/// Returns the meshes that `draw` paints, in order.
fn meshes(draw: impl Fn(&mut TextPainter)) -> Vec<Mesh> {
    let mut output = egui::Context::default().run_ui(egui::RawInput::default(), |ui| {
        draw(&mut TextPainter::new(ui.painter()));
    });
    output.textures_delta.clear();
    let meshes = output
        .shapes
        .into_iter()
        .filter_map(|clipped| match clipped.shape {
            egui::Shape::Mesh(mesh) => Some((*mesh).clone()),
            _ => None,
        });
    meshes.collect()
}

#[test]
fn each_glyph_is_drawn_on_whole_pixels_where_it_was_placed() {
    let label = Label::typeset(r"$\frac{\alpha_2}{k}\le1$", 20.0, INK).at(pos(100.3, 50.6));
    let [rules, glyphs] = &meshes(|painter| painter.add(&label))[..] else {
        panic!("there is a mesh of rules and one of glyphs");
    };
    assert_eq!(rules.vertices.len(), 4);
    assert_eq!(glyphs.vertices.len(), 4 * label.glyphs().count());

    for (corners, (placed, _)) in glyphs.vertices.chunks(4).zip(label.glyphs()) {
        let drawn =
            egui::Rect::from_points(&Vec::from_iter(corners.iter().map(|corner| corner.pos)));
        let top = placed.at.y - placed.glyph.top * placed.size;
        assert_eq!(drawn.min, drawn.min.round());
        assert!((f64::from(drawn.top()) - top).abs() < 2.0, "{placed:?}");
        assert!(
            (f64::from(drawn.left()) - placed.at.x).abs() < 3.0,
            "{placed:?}"
        );
    }
}

#[test]
fn labels_share_a_mesh_unless_a_shape_lies_between_them() {
    let label = Label::words("one", 14.0, INK).at(pos(50.0, 50.0));
    let count = |x: f64| {
        let disc = Shape::Circle(pos(x, 50.0), 5.0, Paint::fill("disc", INK));
        let painted = meshes(|painter| {
            painter.add(&label);
            painter.paint_beneath(&disc);
            painter.add(&label);
        });
        painted.len()
    };
    assert_eq!([count(200.0), count(50.0)], [1, 2]);
}

#[test]
fn no_glyph_is_lost_when_the_atlas_fills() {
    let painted = meshes(|painter| {
        for size in 150..170 {
            painter.add(&Label::words("WM", size.into(), INK));
        }
    });
    assert!(painted.len() > 1);
    assert_eq!(
        painted
            .iter()
            .map(|mesh| mesh.vertices.len())
            .sum::<usize>(),
        4 * 2 * 20
    );
}

#[test]
fn the_widget_fits_its_width_and_is_read_in_full() {
    let label = Label::typeset(r"each slice carries $\frac13$ of $\lambda_1$", 14.0, INK);
    for make in [Typeset::wrapped, Typeset::truncated] {
        let harness = Harness::new_ui(|ui| {
            ui.add(make(&label, 80.0));
        });
        let shown = harness.get_by_label("each slice carries 1/3 of λ₁").rect();
        assert!((40.0..=80.0).contains(&shown.width()));
    }
}
