//! Mathematics in the user's titles and texts, and the dollar signs of older files.

use crate::analysis::Analysis;
use crate::error::Place;
use crate::export::{ExportOptions, Format, handout_notes};
use crate::figure::Typeface;
use crate::math::Numerals;
use crate::saved::{Link, SavedFile};
use crate::scene::{Lecture, Scene, Stop, UserText};
use std::sync::Arc;

const OLD_LECTURE: &str = include_str!("../../tests/fixtures/lecture-dollars-v1.toml");
const OLD_SCENE: &str = include_str!("../../tests/fixtures/scene-dollars-v1.toml");
const OLD_LINK: &str = include_str!("../../tests/fixtures/link-dollars-v1.txt");

fn lecture(toml: &str) -> Lecture {
    match SavedFile::from_toml(toml).unwrap() {
        SavedFile::Lecture(lecture) => Arc::unwrap_or_clone(lecture),
        SavedFile::Scene(_) => panic!("not a lecture: {toml}"),
    }
}

/// Returns a file of format 1 as it is, as one of format 2, and without its version.
fn in_older_formats(toml: &str) -> [String; 3] {
    ["version = 1", "version = 2", ""].map(|version| toml.replace("version = 1", version))
}

/// Returns the reading of `text`, with the values of G₃(5,3).
fn filled_in(text: &UserText) -> String {
    let analysis = Analysis::of(&Scene::default()).unwrap();
    analysis.fill_in(text, Numerals::Exact).reading()
}

#[test]
fn older_files_and_links_keep_their_dollars_as_text() {
    for toml in in_older_formats(OLD_SCENE) {
        let scene = Scene::from_toml(&toml).unwrap();
        assert_eq!(scene.title(), r"Between $5 and $x^2$ \$");
        assert_eq!(scene.title.reading(), scene.title());

        // The matrix needs format 3, in which the dollars are escaped.
        let saved = scene.to_toml();
        assert!(saved.starts_with("version = 3"));
        assert_eq!(Scene::from_toml(&saved).unwrap().title(), scene.title());
    }

    let linked = Link::read(OLD_LINK).unwrap().lecture.unwrap().0;
    for toml in in_older_formats(OLD_LECTURE) {
        let opened = lecture(&toml);
        assert_eq!(opened, *linked);
        assert_eq!(opened.to_toml(), OLD_LECTURE);
    }
    assert_eq!(linked.title.reading(), "From $5 to $10");
    assert_eq!(
        Vec::from_iter(linked.stops.iter().map(|stop| stop.scene.title())),
        [r"Costs of $\lambda_1$ and \$2", "Cafe\u{301} at $3"]
    );
    assert_eq!(
        filled_in(&linked.stops[0].text),
        r"Each of the $5 servers costs $x_3$. A lone $ stays, and so does $\binom53$."
    );
}

#[test]
fn old_dollars_stay_text_when_they_are_saved_beside_a_formula() {
    for toml in in_older_formats(OLD_LECTURE) {
        let mut edited = lecture(&toml);
        edited.title = UserText::from_source(&(edited.title.source() + r" at $\lambda_1$"));
        assert_eq!(edited.title.reading(), "From $5 to $10 at λ₁");

        let old = format!("# Mine\n{toml}");
        let file = SavedFile::Lecture(edited.clone().into());
        let saved = file.text_in_place_of(Some(&old)).unwrap();
        assert!(saved.contains("# Mine") && saved.contains("version = 3"));
        assert_eq!(lecture(&saved), edited);

        // Without the formula, the oldest format holds the lecture again.
        let restored = SavedFile::Lecture(lecture(&toml).into());
        let saved = restored.text_in_place_of(Some(&saved)).unwrap();
        assert!(saved.contains("version = 1"));
        assert_eq!(lecture(&saved), lecture(&toml));
    }
}

#[test]
fn only_a_formula_needs_format_3() {
    for (source, version) in [("$x$", 3), ("$x", 3), (r"\$x\$", 1)] {
        let text = UserText::from_source(source);
        let plain = Lecture {
            title: UserText::default(),
            stops: vec![Stop::new(Scene::default())],
        };
        let mut lectures = [plain.clone(), plain.clone(), plain];
        lectures[0].title = text.clone();
        lectures[1].stops[0].text = text.clone();
        lectures[2].stops[0].scene.title = text;
        for written in lectures {
            let toml = written.to_toml();
            assert!(toml.starts_with(&format!("version = {version}")), "{toml}");
            assert_eq!(lecture(&toml), written);
        }
    }
}

#[test]
fn an_escaped_dollar_counts_as_one_character() {
    let open = |dollars| {
        let title = r"\$".repeat(dollars);
        Scene::from_toml(&format!(
            "version = 3\ntitle = '{title}'\nsystem = {{ n = 4, k = 2 }}"
        ))
    };
    let longest = open(Scene::MAX_TITLE).unwrap();
    assert_eq!(longest.title(), "$".repeat(Scene::MAX_TITLE));
    let error = open(Scene::MAX_TITLE + 1).unwrap_err();
    assert!(error.to_string().contains("at most 200 characters"));
}

#[test]
fn live_values_stand_beside_formulas_and_leave_their_braces_alone() {
    for (source, reading) in [
        (r"$\binom{n}{k}$ for $n$ = {n}", "(n choose k) for n = 5"),
        (r"$\mathcal{S}_{i}${i}$\le${k}", "𝒮ᵢ3≤3"),
        (r"$V_{volume} \text{point}$ {k}", "Vᵥₒₗᵤₘₑpoint 3"),
        (r"\${n} and ${k}", "$5 and $3"),
        (r"$\oops{n}$ {n} $x_1$", r"$\oops{n}$ 5 x₁"),
    ] {
        assert_eq!(filled_in(&UserText::from_source(source)), reading);
    }
}

#[test]
fn each_faulty_formula_is_marked_where_it_was_typed() {
    let text = UserText::from_source("e\u{301}\\$ $\\lamda$ $x_1$\n\n$$y$$ and $5");
    let faults = text.faults();
    let places = faults.iter().map(|fault| {
        let Place {
            line,
            skipped,
            length,
        } = fault.place().unwrap();
        (line, skipped, length)
    });
    assert_eq!(Vec::from_iter(places), [(1, 5, 8), (3, 0, 5), (3, 10, 1)]);
    assert!(text.reading().ends_with(r"$ $\lamda$ x₁  $$y$$ and $5"));
    assert!(UserText::plain("$5").faults().is_empty());
}

fn titled(title: UserText) -> Scene {
    Scene {
        title,
        ..Scene::default()
    }
}

fn exported(scene: &Scene, format: Format) -> String {
    String::from_utf8(scene.export(format, &ExportOptions::default()).unwrap()).unwrap()
}

#[test]
fn an_export_has_the_title_as_parsed_and_with_its_accents_composed() {
    let source = "Cafe\u{301} $\\alpha_1\\leq\\tfrac12$ $\\input{x}$";
    let scene = titled(UserText::from_source(source));
    assert_eq!(scene.title(), source);

    let svg = exported(&scene, Format::Svg);
    assert!(svg.contains("<title>Caf\u{e9} α₁ ≤ 1/2 $\\input{x}$</title>"));
    let tikz = exported(&scene, Format::Tikz);
    assert!(tikz.contains("Caf\u{e9} $\\alpha_{1} \\le \\frac{1}{2}$"));
    assert!(tikz.contains(r"{\char36}$\backslash$input\{x\}{\char36}"));
}

#[test]
fn an_export_notes_faults_in_the_authors_names() {
    let text = r"version = 3
        system = { n = 4, k = 2, name = '$\lamda$' }
        axis-names = ['a', '中']
        mark = [{ point = '1, 1', text = 'P' }, { point = '1, 0', text = '$P' }]";
    let scene = Scene::from_toml(text).unwrap();
    let notes = scene.export_notes(Format::Tikz, &ExportOptions::default());
    let places = ["name of system 1", "text of mark 2", "name of λ₂"];
    assert_eq!(notes.len(), places.len(), "{notes:?}");
    for (note, place) in notes.iter().zip(places) {
        assert!(note.contains(place), "{note}");
    }
}

#[test]
fn an_export_notes_faulty_formulas_and_missing_characters() {
    let notes = |title, format| titled(title).export_notes(format, &ExportOptions::default());
    let source = UserText::from_source;
    for (title, format, expected) in [
        (
            source(r"\$ $\lamda$"),
            Format::Pdf,
            r#""$\lamda$" is shown as it was typed"#,
        ),
        (
            source(r"$\text{中}$"),
            Format::Png,
            "中 (U+4E2D) in the title",
        ),
        (
            source("中"),
            Format::Tikz,
            "pdflatex lacks 中 (U+4E2D) in the title",
        ),
        (UserText::plain("$x_1$"), Format::Svg, "version = 3"),
    ] {
        let notes = notes(title, format);
        assert!(
            matches!(&notes[..], [note] if note.contains(expected)),
            "{notes:?}"
        );
    }
    for (title, format) in [
        (source("\u{416} $x_1$"), Format::Pdf),
        (source("e\u{301} λ₁ $\\mathcal{S}$"), Format::Tikz),
        (source("Część ą « » € \u{416}"), Format::Tikz),
        (source("中 $"), Format::Ine),
        (UserText::plain("$5 or $6"), Format::Svg),
    ] {
        assert_eq!(notes(title, format), [""; 0]);
    }

    let faulty = lecture(
        "version = 3\n[[stop]]\nsystem = { matrix = \",p,q,r\\n中,1,0,1\\n文,0,1,1\" }\n\
         text = \"Fine\\n$x^$\"",
    );
    let notes = handout_notes(&faulty, Typeface::Serif);
    assert!(notes[0].starts_with(r#"In the text of stop 1, "$x^$""#));
    assert!(notes[1].contains("文 (U+6587) in the labels of stop 1"));
    assert_eq!(handout_notes(&Lecture::tour(), Typeface::Sans), [""; 0]);
}
