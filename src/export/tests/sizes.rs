//! A figure has the size that was asked for, and letters that a publisher takes.

use crate::analysis::Analysis;
use crate::export::{ExportOptions, Format, Sheet, notes};
use crate::figure::{Pos, Rect, Typeface};
use crate::scene::{Action, Scene};
use crate::tests::labels::fault;
use crate::views;

fn sized(width: &str, height: &str) -> ExportOptions {
    ExportOptions {
        width: width.parse().ok(),
        height: height.parse().ok(),
        ..ExportOptions::default()
    }
}

/// Returns one scene in each view, with its analysis.
fn every_view() -> impl Iterator<Item = (Scene, Analysis)> {
    views::all().into_iter().map(|view| {
        let text = "system = { n = 4, k = 2 }\npoint = [1.5, 0.75]\ndemand = [[2, 0], [0, 2]]";
        let mut scene = Scene::from_toml(text).unwrap();
        scene.apply(Action::SetView(view));
        let analysis = Analysis::of(&scene).unwrap();
        (scene, analysis)
    })
}

#[test]
fn letters_have_seven_points_in_a_column_and_in_half_of_one() {
    for (scene, analysis) in every_view() {
        for (width, typeface) in [
            ("43mm", Typeface::Sans),
            ("43mm", Typeface::Serif),
            ("85mm", Typeface::Serif),
        ] {
            let options = ExportOptions {
                typeface,
                ..sized(width, "")
            };
            let sheet = Sheet::still(&scene, &analysis, &options);
            let case = format!("{} at {width} in {typeface:?}", scene.view.name);
            assert_eq!(format!("{:.0}mm", sheet.millimetres().x), width, "{case}");
            assert_eq!(
                fault(&sheet.figure, Rect::new(Pos::zeros(), sheet.size)),
                None,
                "{case}"
            );

            // The atlas is a table of numbers, which cannot show less.
            let is_too_small = (scene.view.name, width) == ("atlas", "43mm");
            let smallest = sheet.smallest_letters().unwrap();
            assert_eq!(smallest < 7.0, is_too_small, "{case}: {smallest}");
            let note = notes::size_note(&sheet, Format::Pdf, &options);
            assert_eq!(note.is_some(), is_too_small, "{case}");
        }
    }
}

#[test]
fn the_size_that_a_warning_suggests_is_enough() {
    for (scene, analysis) in every_view() {
        let options = sized("30mm", "20mm");
        let sheet = Sheet::still(&scene, &analysis, &options);
        let note = notes::size_note(&sheet, Format::Pdf, &options).unwrap();
        let numbers = Vec::from_iter(note.split(' ').filter_map(|word| word.parse::<f64>().ok()));
        let [_, _, letters, _, width, height] = numbers[..] else {
            panic!("{note}");
        };
        assert!((0.0..0.1).contains(&(sheet.smallest_letters().unwrap() - letters)));

        let options = sized(&format!("{width}mm"), &format!("{height}mm"));
        let sheet = Sheet::still(&scene, &analysis, &options);
        assert_eq!(
            notes::size_note(&sheet, Format::Pdf, &options),
            None,
            "{}: {note}",
            scene.view.name
        );
    }
}

#[test]
fn a_figure_fits_within_both_bounds_and_meets_one() {
    for name in ["figure-3", "three-solids", "figure-8"] {
        let scene = Scene::from_gallery(name).unwrap();
        let analysis = Analysis::of(&scene).unwrap();
        for (width, height, bounds) in [
            ("85mm", "60mm", [85.0, 60.0]),
            ("85mm", "50cm", [85.0, 500.0]),
            ("", "60mm", [f64::INFINITY, 60.0]),
            ("960px", "192px", [254.0, 50.8]),
        ] {
            let options = sized(width, height);
            let sheet = Sheet::still(&scene, &analysis, &options);
            let share = sheet.millimetres().component_div(&Pos::from(bounds)).max();
            assert!((share - 1.0).abs() < 1e-9, "{name} in {bounds:?}");
            assert_eq!(
                notes::size_note(&sheet, Format::Pdf, &options),
                None,
                "{name}"
            );
        }
    }
}

#[test]
fn contradictory_options_are_refused() {
    let both = ExportOptions {
        opaque: true,
        transparent: true,
        ..ExportOptions::default()
    };
    for (options, cause) in [
        (
            sized("85mm", "600px"),
            "only one of the width and the height",
        ),
        (sized("", "1mm"), "a height of 1 mm is out of range"),
        (both, "both opaque and transparent"),
    ] {
        let error = Scene::default().export(Format::Png, &options).unwrap_err();
        assert!(
            error.is_bad_input() && error.to_string().contains(cause),
            "{error}"
        );
    }
}
