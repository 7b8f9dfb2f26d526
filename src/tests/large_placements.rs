//! The pictures of a placement with many objects show a part that can be read, and say which.

use super::labels::{assert_clear, labels};
use crate::analysis::{Analysis, Question};
use crate::code::{Object, ServerSet};
use crate::figure::{Figure, FigureInput, Rect, Style, Target, Theme, Typeface, pos};
use crate::math::Numerals;
use crate::notation::join;
use crate::scene::{Action, Scene};
use crate::views::{self, Pane};

/// Returns 90 objects on 90 servers, of which the fifth has failed. Object j is on servers j to
/// j + 2. The objects have the `rates` in turn.
fn ring(rates: &[&str], keys: &str) -> (Scene, Analysis) {
    let capacities = join((1..=90).map(|number| u8::from(number != 5)), ",");
    let point = join(rates.iter().cycle().take(90), ",");
    let scene = Scene::from_toml(&format!(
        "system = {{ code = 'cyclic-placement:90,90,3', capacity = '{capacities}' }}\n\
         point = '{point}'\n{keys}"
    ))
    .unwrap();
    let analysis = Analysis::of(&scene).unwrap();
    (scene, analysis)
}

fn frame() -> Rect {
    Rect::new(pos(0.0, 0.0), pos(760.0, 520.0))
}

fn draw(pane: Pane, scene: &Scene, analysis: &Analysis) -> (Figure, Vec<String>) {
    let style = Style::new(Theme::Light);
    let figure = pane.draw(&FigureInput::still(scene, analysis, &style), frame());
    let texts = Vec::from_iter(labels(&figure).iter().map(|label| label.text.to_string()));
    (figure, texts)
}

#[test]
fn no_label_of_any_view_meets_another() {
    let styles = [Style::new(Theme::Light), Style::new(Theme::Dark).enlarged()];
    for rates in [&["0.7", "1/3"][..], &["1.5", "1", "0.75"]] {
        let (mut scene, mut analysis) = ring(rates, "time = 5");
        for view in views::all() {
            scene.apply(Action::SetView(view));
            analysis = Analysis::new(Question::of(&scene), Some(&analysis)).unwrap();
            for (style, time) in styles.iter().zip([None, Some(2.0)]) {
                let still = FigureInput::still(&scene, &analysis, style);
                for (pane, frame) in (view.definition().panes)(&analysis, frame()) {
                    assert_clear(&FigureInput { time, ..still }, pane, frame, Typeface::Sans);
                }
            }
        }
    }
}

#[test]
fn the_storage_view_shows_the_servers_of_the_chosen_object() {
    let (mut scene, analysis) = ring(&["0"], "view = 'storage'");
    scene.apply(Action::Decode(Some((Object(84), ServerSet::default()))));
    let analysis = Analysis::new(Question::of(&scene), Some(&analysis)).unwrap();
    let style = Style::new(Theme::Light);
    let narrow = Rect::new(pos(0.0, 0.0), pos(400.0, 400.0));
    let figure = views::storage::PANE.draw(&FigureInput::still(&scene, &analysis, &style), narrow);

    let texts = Vec::from_iter(labels(&figure).iter().map(|label| label.text.to_string()));
    assert_eq!(texts.iter().filter(|text| *text == "o₈₅").count(), 3);
    let words = texts.join(" ");
    assert!(words.contains("is on servers {85, 86, 87}."), "{words}");
    assert!(words.contains("of the 90 servers"), "{words}");
}

#[test]
fn the_hypergraph_shows_whole_objects_with_their_weights_and_numbered_servers() {
    let (mut scene, analysis) = ring(&["0.7"], "view = 'hypergraph'");
    for only in [vec![], vec![Object(0), Object(60)]] {
        scene.apply(Action::ShowOnly(only.clone()));
        let (figure, texts) = draw(views::hypergraph::PANE, &scene, &analysis);
        let edges = Vec::from_iter(figure.hit_areas.iter().filter_map(|area| match area.1 {
            Target::Edge(set) => Some(set),
            _ => None,
        }));

        assert_eq!(edges[0].object, Object(0));
        assert!(edges.len() >= 6 && edges.len() % 3 == 0, "{only:?}");
        for server in edges.iter().flat_map(|edge| edge.servers()) {
            assert!(texts.contains(&server.number().to_string()));
        }
        let used = analysis.answer.matching.assignments().iter();
        for edge in used.filter(|edge| edges.contains(&edge.set)) {
            assert!(texts.contains(&scene.numerals.brief(&edge.rate)));
        }
        assert!(
            texts
                .iter()
                .any(|text| text.contains("of 90 servers shown"))
        );
    }
}

#[test]
fn the_table_of_prices_shows_the_servers_that_have_one() {
    let (scene, analysis) = ring(&["0"], "view = 'duality'\naxes = [40, 60]");
    let (_, texts) = draw(views::duality::PANE, &scene, &analysis);
    let heads = ["40", "41", "42", "60", "61", "62"];
    assert!(texts.windows(6).any(|row| row == heads), "{texts:?}");
}

#[test]
fn the_steps_of_the_lp_are_few_and_serve_all() {
    let (_, analysis) = ring(&["0.7"], "view = 'steps'");
    assert_eq!(analysis.answer.step_count(), 18);
    assert_eq!(analysis.answer.served_in_all(), analysis.answer.point);
    let caption = analysis.caption(Some(1), Numerals::Exact);
    assert!(
        caption.starts_with("The LP sends 3.5 of λ₁, λ₂, …, λ₅ to "),
        "{caption}"
    );
}

#[test]
fn the_note_on_the_slice_counts_the_rates_that_it_leaves_out() {
    let (scene, analysis) = ring(&["0.5", "0"], "");
    let note = analysis.geometry.slice_note(scene.numerals).unwrap();
    assert_eq!(
        note.replace('\u{a0}', " "),
        "Slice at λ₄ = 0, λ₅ = 0.5 and 85 more rates of λ"
    );
}

#[test]
fn a_server_of_copies_is_not_called_a_parity() {
    let scene = Scene::from_toml("system = { code = 'cyclic-placement:20,20,7' }").unwrap();
    let (_, texts) = draw(views::servers::PANE, &scene, &Analysis::of(&scene).unwrap());
    assert!(texts.contains(&"20".into()) && !texts.contains(&"p₂₀".into()));
}

#[test]
fn a_long_inequality_counts_the_terms_that_it_leaves_out() {
    let halfspace = crate::math::Halfspace {
        normal: super::rates(&"0, 1, 2, ".repeat(30)),
        bound: 70.into(),
    };
    assert_eq!(
        crate::region::brief_inequality_text(&halfspace),
        "λ₂ + 2λ₃ + λ₅ + 57 more terms ≤ 70"
    );
}

#[test]
fn an_animation_too_long_for_one_beamer_frame_gets_a_frame_for_each_click() {
    let (scene, _) = ring(&["0.7"], "view = 'steps'");
    let bytes = scene.export(crate::Format::Beamer, &Default::default());
    let latex = String::from_utf8(bytes.unwrap()).unwrap();
    assert_eq!(latex.matches(r"\begin{frame}").count(), 19);
    assert_eq!(latex.matches(r"\begin{frame}<handout:0").count(), 18);
}
