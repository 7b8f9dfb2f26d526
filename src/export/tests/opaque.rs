//! A flattened sheet has no transparency, and looks like the original.

use crate::analysis::Analysis;
use crate::export::{ExportOptions, Format, Sheet, Width, opaque, rasterise};
use crate::figure::{
    Color, Dash, Figure, Label, Paint, Pos, Rect, Shape, Stroke, Style, Theme, pos,
};
use crate::scene::Scene;
use crate::tests::seeded;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

fn options(theme: Theme) -> ExportOptions {
    ExportOptions {
        opaque: true,
        theme,
        ..ExportOptions::default()
    }
}

fn sheet_of(shapes: Vec<Shape>) -> Sheet {
    Sheet {
        figure: Figure {
            shapes,
            ..Figure::default()
        },
        size: Pos::repeat(40.0),
        background: None,
    }
}

/// Flattens `sheet`, and compares the two pictures wherever both are of one colour around a pixel.
/// That leaves out the edges, which are smoothed in other ways. Returns the number of pixels that
/// differ by more than rounding.
fn wrong_pixels(sheet: Sheet, theme: Theme, scale: f64) -> usize {
    let paper = Some(Style::new(theme).paper);
    let original = rasterise(&sheet, scale, paper).unwrap();
    let flat = opaque::if_asked(sheet, &options(theme)).unwrap();
    for shape in &flat.figure.shapes {
        let colors = match shape {
            Shape::Text(label) => [Some(label.color), None],
            Shape::Polygon(_, paint) | Shape::Line(_, paint) | Shape::Circle(.., paint) => {
                [paint.fill, paint.stroke.map(|stroke| stroke.color)]
            }
        };
        assert!(colors.iter().flatten().all(|color| color.opacity == 1.0));
    }
    let flat = rasterise(&flat, scale, paper).unwrap();

    let width = original.width() as usize;
    let pictures = [original.data(), flat.data()].map(|bytes| bytes.as_chunks::<4>().0);
    let is_wrong = |&at: &usize| {
        let [old, new] = pictures.map(|pixels| pixels[at]);
        let is_plain = |pixels: &[[u8; 4]]| {
            [at - width, at - 1, at + 1, at + width]
                .iter()
                .all(|&near| pixels[near] == pixels[at])
        };
        old != new
            && (0..3).any(|channel| old[channel].abs_diff(new[channel]) > 6)
            && pictures.into_iter().all(is_plain)
    };
    (width..pictures[0].len() - width).filter(is_wrong).count()
}

fn shapes() -> impl Strategy<Value = Shape> {
    let color = || {
        (any::<[u8; 3]>(), select(&[0.3, 0.6, 1.0][..]))
            .prop_map(|(rgb, opacity)| Color { rgb, opacity })
    };
    let point = (0.0..40.0, 0.0..40.0).prop_map(|(x, y)| pos(x, y));
    let dash = select(&[Dash::Solid, Dash::Dashed(7.0), Dash::Dotted(6.0)][..]);
    let stroke =
        (color(), 1.5..4.0, dash).prop_map(|(color, width, dash)| Stroke { color, width, dash });
    (0..4, vec(point, 3), color(), stroke).prop_map(|(kind, points, fill, stroke)| {
        let paint = Paint::fill("face", fill);
        let solid = Stroke {
            dash: Dash::Solid,
            ..stroke
        };
        match kind {
            0 => Shape::Polygon(points, paint),
            1 => Shape::Polygon(points, paint.outlined(solid)),
            2 => Shape::Circle(points[0], 3.0 + points[1].x / 3.0, paint.outlined(solid)),
            _ => Shape::Line(points, Paint::line("line", stroke)),
        }
    })
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn any_pile_of_translucent_shapes_keeps_its_colours(shapes in vec(shapes(), 2..8)) {
        prop_assert_eq!(wrong_pixels(sheet_of(shapes), Theme::Dark, 4.0), 0);
    }
}

#[test]
fn figures_keep_their_colours() {
    for (name, theme) in [
        ("figure-6", Theme::Light),
        ("figure-7", Theme::Dark),
        ("duality", Theme::Print),
    ] {
        let scene = Scene::from_gallery(name).unwrap();
        let sheet = Sheet::still(&scene, &Analysis::of(&scene).unwrap(), &options(theme));
        assert_eq!(wrong_pixels(sheet, theme, 2.0), 0, "{name}");
    }
}

#[test]
fn a_label_stays_text_and_takes_on_the_colours_beneath_and_above_it() {
    let square = |color| {
        Shape::Polygon(
            Rect::new(Pos::zeros(), Pos::repeat(40.0)).corners(),
            Paint::fill("face", color),
        )
    };
    let label = Label::typeset(
        r"$\frac{\textcolor{#00c800}{a}}{b}$",
        10.0,
        Color::hex(0).faded(0.5),
    );
    let shapes = vec![
        square(Color::hex(0xc80000)),
        Shape::Text(label.at(Pos::repeat(20.0))),
        square(Color::hex(0x0000c8).faded(0.5)),
    ];

    let flat = opaque::if_asked(sheet_of(shapes), &options(Theme::Light)).unwrap();
    let [_, _, Shape::Text(label)] = &flat.figure.shapes[..] else {
        panic!("the label is on top, once: {:?}", flat.figure.shapes);
    };
    let colors = Vec::from_iter(label.glyphs().map(|(_, color)| color));
    assert_eq!(colors, [Color::hex(0x323264), Color::hex(0x320064)]);
}

#[test]
fn no_format_has_transparency_if_it_is_opaque() {
    let scene = Scene::from_gallery("figure-7").unwrap();
    for (format, sign) in [
        (Format::Svg, &b"opacity"[..]),
        (Format::Tikz, b"opacity"),
        (Format::Beamer, b"opacity"),
        (Format::Pdf, b"/ca "),
        // The bit depth and the colour type RGBA, in the header.
        (Format::Png, b"\x08\x06\0\0\0"),
    ] {
        for opaque in [false, true] {
            let options = ExportOptions {
                opaque,
                width: Some(Width::Pixels(200)),
                ..ExportOptions::default()
            };
            let file = scene.export(format, &options).unwrap();
            let has_transparency = file.windows(sign.len()).any(|bytes| bytes == sign);
            assert_eq!(has_transparency, !opaque, "{format:?}");
        }
    }
}
