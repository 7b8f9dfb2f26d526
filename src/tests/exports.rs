//! Exports, as far as they can be checked with no other program. `.ci/consumers` has LaTeX and lrs
//! read them.

use super::figures::specimens;
use crate::export::{ExportOptions, Format, Width, handout};
use crate::figure::{Theme, Typeface};
use crate::scene::{Lecture, Scene};

fn text(scene: &Scene, format: Format, options: &ExportOptions) -> String {
    String::from_utf8(scene.export(format, options).unwrap()).unwrap()
}

fn small() -> ExportOptions {
    ExportOptions {
        width: Some(Width::Pixels(120)),
        ..ExportOptions::default()
    }
}

fn pixels(png: &[u8]) -> (u32, Vec<u8>) {
    let mut reader = png::Decoder::new(std::io::Cursor::new(png))
        .read_info()
        .unwrap();
    let mut rgba = vec![0; reader.output_buffer_size().unwrap()];
    (reader.next_frame(&mut rgba).unwrap().width, rgba)
}

#[test]
fn every_specimen_exports_in_every_still_format() {
    for scene in specimens() {
        let options = ExportOptions::default();
        let svg = text(&scene, Format::Svg, &options);
        assert!(
            roxmltree::Document::parse(&svg)
                .unwrap()
                .descendants()
                .any(|node| node.has_tag_name("text"))
        );

        assert!(
            scene
                .export(Format::Pdf, &options)
                .unwrap()
                .starts_with(b"%PDF")
        );

        let (width, rgba) = pixels(&scene.export(Format::Png, &small()).unwrap());
        assert!(width == 120 && rgba.iter().any(|&channel| channel < 250));
        let tikz = text(&scene, Format::Tikz, &options);
        assert!(
            tikz.lines().all(|line| !line.trim().is_empty())
                && !tikz.contains("NaN")
                && !tikz.contains("[U+"),
            "{tikz}"
        );
        assert!(text(&scene, Format::Ine, &options).ends_with("end\n"));
    }
}

#[test]
fn a_title_stays_text() {
    let title = r"a_b 5% & <c> $d$ \input{e}";
    let scene = Scene {
        title: title.into(),
        ..Scene::default()
    };
    let svg = text(&scene, Format::Svg, &ExportOptions::default());

    assert_eq!(
        roxmltree::Document::parse(&svg)
            .unwrap()
            .descendants()
            .filter(|node| node.is_element() && node.text() == Some(title))
            .count(),
        2
    );

    let tikz = text(&scene, Format::Tikz, &ExportOptions::default());
    assert!(
        tikz.contains(r"a\_b 5\% \& $<$c$>$ {\char36}d{\char36} $\backslash$input\{e\}"),
        "{tikz}"
    );
}

#[test]
fn a_figure_has_the_width_asked_for_and_ink_to_its_edges() {
    let options = ExportOptions {
        width: Some("85mm".parse().unwrap()),
        dpi: 254,
        transparent: true,
        theme: Theme::Print,
        ..ExportOptions::default()
    };
    let (width, rgba) = pixels(&Scene::default().export(Format::Png, &options).unwrap());
    let inked = || rgba.chunks(4).enumerate().filter(|(_, pixel)| pixel[3] > 0);
    let columns = || inked().map(|(index, _)| index as u32 % width);

    assert_eq!(width, 850);
    assert!(
        (1..15).contains(&columns().min().unwrap())
            && (835..849).contains(&columns().max().unwrap())
    );
    assert!(
        inked().all(|(_, pixel)| pixel[0] == pixel[1] && pixel[1] == pixel[2]),
        "print is grey"
    );
}

#[test]
fn a_gif_that_stores_only_changes_ends_on_the_picture_of_its_last_step() {
    let scene = Scene::from_gallery("figure-7").unwrap();
    let bytes = scene.export(Format::Gif, &small()).unwrap();
    let mut options = gif::DecodeOptions::new();
    options.set_color_output(gif::ColorOutput::RGBA);
    let decoder = options.read_info(&bytes[..]).unwrap();
    let width = usize::from(decoder.width());

    let mut shown = vec![[0; 3]; width * usize::from(decoder.height())];
    for frame in decoder.into_iter().map(Result::unwrap) {
        let [left, top, length] = [frame.left, frame.top, frame.width].map(usize::from);
        for (index, rgba) in frame
            .buffer
            .chunks(4)
            .enumerate()
            .filter(|(_, rgba)| rgba[3] > 0)
        {
            shown[(top + index / length) * width + left + index % length]
                .copy_from_slice(&rgba[..3]);
        }
    }

    let options = small();
    let frames = crate::export::Frames::new(&scene, None, &options).unwrap();
    let last = frames.at((frames.still_count() - 1) as f64);
    // A GIF's letters are scaled to pixels before they are drawn, which rounds their outlines otherwise.
    let scale = crate::export::Sheet::pixel_scale(&options);
    let in_pixels = crate::export::Sheet {
        figure: last.figure.transformed(scale, crate::figure::Pos::zeros()),
        size: last.size * scale,
        background: None,
    };
    let paper = crate::figure::Style::new(options.theme).paper;
    let expected = crate::export::rasterise(&in_pixels, 1.0, Some(paper)).unwrap();
    assert_eq!(expected.pixels().len(), shown.len());
    for (index, (shown, pixel)) in shown.iter().zip(expected.data().chunks(4)).enumerate() {
        // The palette has only 255 colours, but a leftover of an earlier frame would differ by more.
        assert!(
            (0..3).all(|channel| shown[channel].abs_diff(pixel[channel]) < 64),
            "{shown:?} is not {pixel:?} in column {}, row {}",
            index % width,
            index / width
        );
    }
}

#[test]
fn an_animation_has_a_still_for_each_step() {
    let tiling = Scene::from_gallery("figure-8").unwrap();
    let sweep = Scene::from_gallery("figure-3").unwrap();

    // The start, and the eight beats of the lemma's proof.
    for (scene, stills) in [(tiling, 9), (sweep, 3)] {
        assert_eq!(
            text(&scene, Format::Beamer, &small())
                .matches(r"\only<")
                .count(),
            stills
        );

        let bytes = scene.export(Format::Gif, &small()).unwrap();
        let delays: Vec<u16> = gif::Decoder::new(&bytes[..])
            .unwrap()
            .into_iter()
            .map(|frame| frame.unwrap().delay)
            .collect();

        assert_eq!(delays.iter().filter(|&&delay| delay > 100).count(), stills);
        assert!(
            delays.len() > 8 * stills,
            "there is motion between the stills"
        );
    }
}

#[test]
fn the_numbers_are_the_regions() {
    let scene = Scene::from_gallery("figure-3").unwrap();
    let ine = text(&scene, Format::Ine, &ExportOptions::default());
    assert!(
        ine.ends_with("begin\n5 3 rational\n3 -1 -1\n5 -1 -2\n5 -2 -1\n0 1 0\n0 0 1\nend\n"),
        "{ine}"
    );
    assert!(
        text(&scene, Format::Inequalities, &ExportOptions::default())
            .contains(r"2\lambda_{1} + \lambda_{2} &\le 5")
    );
}

#[test]
fn long_lists_of_inequalities_break_into_columns_and_long_rows_into_lines() {
    let inequalities = |system: &str| {
        let scene = Scene::from_toml(&format!("system = {{ {system} }}")).unwrap();
        text(&scene, Format::Inequalities, &ExportOptions::default())
    };
    let latex = inequalities("n = 5, k = 3");
    assert!(latex.contains(r"\allowdisplaybreaks") && !latex.contains(r"\\*"));

    let latex = inequalities("n = 8, k = 4, capacity = [1, 1, 1, 1, 1, 1, 1, 1e-30]");
    assert!(latex.contains("& \\\\*\n    {} + "), "{latex}");
}

#[test]
fn a_large_code_has_the_classes_of_its_facets_unless_a_slice_is_asked_for() {
    let scene = Scene::from_gallery("open-14-10").unwrap();
    let mut options = ExportOptions::default();
    let latex = text(&scene, Format::Inequalities, &options);
    assert_eq!(latex.matches(r"&\le").count(), 19);
    assert!(
        latex.contains(
            r"10(\lambda_{1} + \lambda_{2}) + \lambda_{3} + {\ldots} + \lambda_{10} &\le 32"
        ),
        "{latex}"
    );
    assert!(latex.contains("22202 facets") && latex.contains("permuting"));
    assert!(
        scene
            .export_notes(Format::Inequalities, &options)
            .is_empty()
    );
    assert!(scene.export_notes(Format::Ine, &options)[0].contains("describes the slice"));

    options.slice = true;
    assert!(text(&scene, Format::Inequalities, &options).contains("in the slice"));
}

#[test]
fn a_latex_file_names_the_package_that_it_needs_and_gives_each_label_its_room() {
    for format in [Format::Tikz, Format::Beamer] {
        let latex = text(&Scene::from_gallery("figure-3").unwrap(), format, &small());
        assert!(latex.lines().next().unwrap().contains(r"\usepackage{tikz}"));
        assert_eq!(
            latex.matches(r"\node[").count(),
            latex.matches("srr room=").count()
        );
    }
}

#[test]
fn sizes_past_the_limits_are_refused() {
    let large = Scene::from_toml("system = { n = 200, k = 200 }").unwrap();
    for (scene, format, width, cause) in [
        (Scene::default(), Format::Png, "1000mm", "64 million"),
        (Scene::default(), Format::Png, "99999px", "out of range"),
        (Scene::default(), Format::Gif, "3000px", "the limit is 2000"),
        (large, Format::Gif, "500px", "201 steps"),
    ] {
        let error = scene
            .export(
                format,
                &ExportOptions {
                    width: Some(width.parse().unwrap()),
                    ..ExportOptions::default()
                },
            )
            .unwrap_err();

        assert!(
            error.is_bad_input() && error.to_string().contains(cause),
            "{error}"
        );
    }
}

#[test]
fn the_handout_has_two_stops_on_a_page() {
    let tour = Lecture::tour();
    let options = ExportOptions {
        typeface: Typeface::Serif,
        ..ExportOptions::default()
    };
    let pdf = String::from_utf8_lossy(&handout(&tour, &options).unwrap()).replace(' ', "");
    assert!(pdf.contains(&format!("/Count{}", tour.stops.len().div_ceil(2))));
}
