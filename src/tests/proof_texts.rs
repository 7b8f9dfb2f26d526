//! What the proofs by slicing and by tiling say, and when.

use super::equations::Symbols;
use super::proofs::{mds_systems, with_point};
use super::seeded;
use crate::analysis::{Analysis, Beat};
use crate::code::{Mds, System};
use crate::figure::{Color, FigureInput, Style, Theme};
use crate::math::{Numerals, Rational};
use crate::scene::{CodeChoice, Moment, Scene, Setup, View};
use crate::service::{Argument, Method};
use proptest::prelude::*;

fn scene(system: &System, point: &[Rational], method: Method) -> Scene {
    let setup = Setup {
        max_set_size: Default::default(),
        code: CodeChoice::Family(system.code().mds_shape().unwrap()),
        capacities: system.capacities().to_vec(),
    };
    Scene {
        point: point.to_vec(),
        method: Some(method),
        ..Scene::new(setup)
    }
}

/// Every text of a proof, in each of its forms.
fn all_texts(analysis: &Analysis, numerals: Numerals) -> Vec<String> {
    let Some(proof) = analysis.proof(numerals) else {
        return Vec::new();
    };
    let script = analysis.answer.script(View::REGION);
    let argument = &analysis.answer.argument;

    let beats = (0..=script.end()).map(|time| script.beat_before(time));
    let mut texts: Vec<String> = beats.map(|beat| proof.sentence(beat)).collect();
    texts.extend(proof.problem().into_iter().map(|line| line.text));
    texts.extend(proof.sets().map(|(set, _)| set));
    for terms in 0..=argument.slices().len() + argument.tiles().len() {
        texts.extend(proof.blackboard(terms).into_iter().map(|line| line.text));
    }
    for index in 0..argument.slices().len() {
        texts.extend(proof.thickness(index));
        texts.extend(proof.slice_name(index));
        texts.extend(proof.slice_edges(index));
        texts.extend(proof.carried_rate(index));
    }
    texts.extend((0..argument.tiles().len()).flat_map(|index| proof.tile_rate(index)));
    if let Argument::Tiling { board, shorter, .. } = argument {
        texts.extend(
            shorter
                .iter()
                .chain([board])
                .flat_map(|board| proof.row_length(board)),
        );
    }
    texts.sort();
    texts.dedup();
    texts
}

fn assert_all_true(system: &System, point: &[Rational]) {
    let mds = system.code().mds_shape().unwrap();
    let symbols = Symbols::new(system, mds.i(), point);
    let headroom = system.solver().headroom(point).unwrap();
    let position = headroom.map(|headroom| headroom.factor.cmp(&Rational::ONE));
    let style = Style::new(Theme::Light);

    for method in [Method::Slicing, Method::Tiling] {
        let scene = scene(system, point, method);
        let analysis = Analysis::of(&scene).unwrap();
        let input = FigureInput::still(&scene, &analysis, &style);
        let texts =
            [Numerals::Exact, Numerals::Decimal].map(|numerals| all_texts(&analysis, numerals));
        let mut relations = 0;

        for text in texts.concat() {
            let context = || format!("{text}\n{}", scene.to_toml());
            relations += symbols
                .check(&text)
                .unwrap_or_else(|fault| panic!("{fault}\n{}", context()));
            let label = input.typeset(&text, 1.0, Color::hex(0));
            assert!(!label.text.contains(['$', '\\']), "{}", context());

            for (claim, is_true) in [
                ("lies inside", position.is_some_and(|side| side.is_gt())),
                ("lies on", position.is_some_and(|side| side.is_eq())),
                ("That is the", position.is_some_and(|side| side.is_eq())),
                ("breaks", position.is_some_and(|side| side.is_lt())),
                (
                    "tiling serves",
                    system.serve(point, Method::Tiling).unwrap().is_some(),
                ),
            ] {
                // "The room that is left lies on fewer than k servers" is no claim about λ.
                assert!(
                    is_true || !text.replace("left lies on", "").contains(claim),
                    "{}",
                    context()
                );
            }
        }
        assert_eq!(relations > 0, position.is_some());

        let says_facet = texts[0].iter().any(|text| text.contains("facet"));
        if let Some(outline) = analysis
            .answer
            .outline
            .as_ref()
            .filter(|_| says_facet && mds.k() <= 5)
        {
            let region = system.region().unwrap();
            let mut facets = region
                .facets()
                .iter()
                .map(|facet| &facet.readable().halfspace);
            assert!(
                facets.any(|facet| *facet == outline.ending.inequality),
                "{}",
                scene.to_toml()
            );
        }
    }
}

/// Points of the tiling lemma, which random points would hardly meet, on equal servers of any size.
fn lemma_points() -> impl Strategy<Value = (System, Vec<Rational>)> {
    let shares = proptest::collection::vec(0..4usize, 6);
    (2..=6usize, 1..=6usize, 1..=6usize, shares, 1..=3usize).prop_map(
        |(k, i, helpers, shares, size)| {
            let i = i.min(k);
            let helpers = helpers.min(i).min(k - 1);
            let mut point: Vec<Rational> = (0..k).map(|j| usize::from(j < i).into()).collect();
            for (helper, share) in shares.into_iter().enumerate().take(helpers) {
                let room = Rational::ratio(share + 1, 4 * helpers);
                point[helper] -= &room;
                point[helpers + helper % (k - helpers)] += &room;
            }

            let system = System::new(Mds::clamped(k + i - 1, k, i));
            let size = Rational::from(size);
            let capacities = vec![size.clone(); system.servers()];
            let point = point.iter().map(|rate| rate * &size).collect();
            (system.with_capacities(capacities).unwrap(), point)
        },
    )
}

proptest! {
    #![proptest_config(seeded(250))]

    #[test]
    fn every_equation_on_show_is_true((system, point) in with_point(mds_systems(6, 8))) {
        assert_all_true(&system, &point);
    }
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn the_lemma_is_told_where_it_applies_and_each_tile_has_one_server_of_b((system, point) in lemma_points()) {
        assert_all_true(&system, &point);
        let answer = Analysis::of(&scene(&system, &point, Method::Tiling)).unwrap().answer;
        let outline = answer.outline.as_ref().unwrap();
        prop_assert!(outline.is_tiling_lemma);

        let tiles = answer.argument.tiles();
        prop_assert_eq!(tiles.len(), outline.unsaturated.len());
        for (tile, object) in tiles.iter().zip(&outline.unsaturated) {
            let expected = [object.0].into_iter().chain(outline.mds.i()..outline.mds.n());
            prop_assert!(tile.servers.iter().map(|server| server.0).eq(expected));
        }
    }

    #[test]
    fn a_whole_step_has_the_same_loads_however_it_is_told((system, point) in with_point(mds_systems(5, 5))) {
        let style = Style::new(Theme::Light);
        for method in [Method::Slicing, Method::Tiling, Method::WaterFilling] {
            let mut scene = scene(&system, &point, method);
            let analysis = Analysis::of(&scene).unwrap();
            let steps = analysis.answer.step_count();
            for step in 0..=steps {
                scene.step = Some(Moment::after(step));
                let input = FigureInput::still(&scene, &analysis, &style);
                prop_assert_eq!(input.step(), Some(step));
                prop_assert!((0..steps).all(|index| input.progress(index) == f64::from(index < step)));
            }

            let script = analysis.answer.script(scene.view);
            for time in 0..=script.end() {
                prop_assert_eq!(script.time_of(script.moment_at(time)), time);
                prop_assert_eq!(script.time_of(script.part_at(time)), time);
            }
        }
    }
}

/// The plain readings of the blackboard's lines.
fn blackboard(choices: &str) -> String {
    let scene = Scene::from_toml(choices).unwrap();
    let analysis = Analysis::of(&scene).unwrap();
    let style = Style::new(Theme::Light);
    let input = FigureInput::still(&scene, &analysis, &style);
    let lines = input.proof().unwrap().blackboard(usize::MAX);
    let reading = |text: &str| input.typeset(text, 1.0, style.ink).text;
    Vec::from_iter(lines.iter().map(|line| reading(&line.text))).join("\n")
}

#[test]
fn each_proof_ends_on_its_conclusion_and_names_its_case() {
    for (system, point, method, phrases) in [
        (
            "n = 6, k = 3",
            "2.3, 0.8, 0.3",
            "slicing",
            &[
                "1/3 + 2/3 + 0.3 = 1.3 = λ₁ − 1",
                "Every server is now full",
                "node capacity facet 3λ₁ + λ₂ + λ₃ ≤ 8",
            ][..],
        ),
        (
            "n = 6, k = 3",
            "2, 0.8, 0.3",
            "slicing",
            &["0.9 is to spare", "inside"],
        ),
        (
            "n = 5, k = 3",
            "1.9, 0.6, 0.5",
            "slicing",
            &["falls short by 4/15", "n − i < k"],
        ),
        (
            "n = 5, k = 3",
            "1.9, 0.6, 0.5",
            "tiling",
            &[
                "case 1",
                "0.4 + 0.5 = 0.9",
                "= 0.9 ≤ 1",
                "vertex cover facet",
            ],
        ),
        (
            "n = 5, k = 3",
            "2.1, 0.4, 0.3",
            "tiling",
            &["beyond the paper", "case 2", "node capacity facet"],
        ),
        (
            "n = 5, k = 3",
            "1.5, 0.4, 0.3",
            "tiling",
            &["beyond the paper", "case 3"],
        ),
        (
            "n = 6, k = 4",
            "1.5, 0.5, 0.5, 0.5",
            "tiling",
            &["beyond the paper", "open"],
        ),
        // The picture is a slice on three of the four rates, but the proof speaks of all.
        (
            "n = 8, k = 4",
            "2.375, 0.8, 0.5, 0.2",
            "slicing",
            &["facet 4λ₁ + λ₂ + λ₃ + λ₄ ≤ 11"],
        ),
    ] {
        let text = blackboard(&format!(
            "system = {{ {system} }}\npoint = [{point}]\nmethod = '{method}'"
        ));
        assert!(phrases.iter().all(|phrase| text.contains(phrase)), "{text}");
    }
}

#[test]
fn the_clicker_stops_where_the_strips_are_laid() {
    let analysis = Analysis::of(&Scene::from_gallery("figure-8").unwrap()).unwrap();
    let script = analysis.answer.script(View::REGION);
    let beat = |moment: &str| script.beat_before(script.time_of(moment.parse().unwrap()));
    assert_eq!(
        ["1", "2b", "2", "3a", "3", "99"].map(beat),
        [
            Beat::Sort,
            Beat::Lay(4),
            Beat::Tile(1),
            Beat::Tile(2),
            Beat::Conclusion,
            Beat::Conclusion
        ]
        .map(Some)
    );
}

#[test]
fn the_water_rises_in_words_as_it_does_in_the_picture() {
    let scene = "system = { n = 6, k = 3 }\npoint = [1.7, 1.5, 0.3]\nmethod = 'water-filling'";
    let analysis = Analysis::of(&Scene::from_toml(scene).unwrap()).unwrap();
    let caption = analysis.caption(Some(2), Numerals::Exact);
    assert!(
        caption.contains("raises the level on {4, 5, 6} from 0 to 0.3"),
        "{caption}"
    );
}
