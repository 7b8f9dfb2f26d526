//! A limit on the size of a recovery set holds in every answer, picture and file.

use super::figures::assert_finite;
use super::rates;
use crate::analysis::{Analysis, Question};
use crate::code::{MaxSetSize, Object, Parameter, Server, ServerSet, System};
use crate::figure::{FigureInput, Rect, Style, Theme, pos};
use crate::notation::join;
use crate::queues::{Policy, Routing};
use crate::scene::{Action, Scene};
use crate::service::{Method, Verdict, audit};
use crate::views::{self, compose};

fn scene(system: &str, rest: &str) -> Scene {
    Scene::from_toml(&format!("system = {{ {system} }}\n{rest}")).unwrap()
}

fn limit(size: usize) -> Action {
    Action::SetMaxSetSize(MaxSetSize::new(size).unwrap())
}

/// Draws the scene's view, and returns all of its words.
fn words(scene: &Scene, analysis: &Analysis) -> String {
    let style = Style::new(Theme::Light);
    let input = FigureInput::still(scene, analysis, &style);
    let figure = compose(&input, Rect::new(pos(0.0, 0.0), pos(1200.0, 800.0)));
    assert_finite(&figure);
    let labels = super::labels::labels(&figure);
    join(labels.into_iter().map(|label| &label.text), " ")
}

#[test]
fn every_verdict_is_proved_with_the_small_sets_alone() {
    let mut random = fastrand::Rng::with_seed(1);
    let mut counts = [0, 0];
    for system in [
        System::mds(6, 3, 2),
        System::from_name("hamming:3", None),
        System::from_name("mixed:3,2,2", None),
        System::from_layout("{a, b+c}, {b, d}, c+d, a+b, {c, a+d}, 0", None),
    ] {
        let system = system.unwrap();
        for size in [1, 2, 3].repeat(4) {
            let mut draw = |count| Vec::from_iter((0..count).map(|_| random.usize(..3).into()));
            let system = system.with_capacities(draw(system.servers())).unwrap();
            let system = system.with_max_set_size(size).unwrap();
            let point = draw(system.objects());

            let verdict = system.verdict(&point).unwrap();
            audit::check_verdict(&system, &point, &verdict);
            counts[usize::from(matches!(verdict, Verdict::Servable(_)))] += 1;
        }
    }
    assert!(counts.iter().all(|&count| count >= 4), "{counts:?}");
}

#[test]
fn the_paper_applies_exactly_where_sets_of_k_servers_are_allowed() {
    for system in ["n = 6, k = 3", "code = 'rs:3+3'"] {
        for (size, applies, intercept) in [(2, false, "1"), (3, true, "8/3")] {
            let scene = scene(
                &format!("{system}, max-set-size = {size}"),
                "view = 'chain'\npoint = '1, 1, 1/2'\nmethod = 'slicing'",
            );
            let analysis = Analysis::of(&scene).unwrap();
            assert_eq!(analysis.facts.intercepts[0].to_string(), intercept);
            assert_eq!(analysis.facts.shape.is_some(), applies);
            assert_eq!(analysis.answer.method == Method::Slicing, applies);
            assert_eq!(
                analysis.growth.is_some(),
                applies && system.starts_with('n')
            );
        }
    }

    let pairs = System::mds(6, 3, 3).unwrap().with_max_set_size(2).unwrap();
    let error = pairs.serve(&rates("1, 1, 1"), Method::Tiling).unwrap_err();
    assert!(error.to_string().contains("at most 2 servers"), "{error}");
    let lifted = pairs.with_max_set_size(3).unwrap();
    assert_eq!(lifted.matching_number().unwrap(), 4.into());
}

#[test]
fn every_view_draws_a_system_whose_objects_are_left_without_a_set() {
    for (system, lost) in [
        (
            "n = 5, k = 3, i = 1, max-set-size = 2",
            "2 servers recovers objects 2, 3",
        ),
        (
            "n = 4, k = 3, i = 0, max-set-size = 1",
            "1 server recovers objects 1, 2, 3",
        ),
    ] {
        let mut scene = scene(system, "point = '1/2, 1/2, 0'\ntime = 5");
        let mut last = None;
        for view in views::all() {
            scene.apply(Action::SetView(view));
            let analysis = Analysis::new(Question::of(&scene), last.as_ref()).unwrap();
            assert!(!view.has_free_point() || !analysis.answer.is_servable());
            assert!(analysis.facts.notes.concat().contains(lost));
            let words = words(&scene, &analysis);
            assert!(
                view.name == "atlas" || !words.contains("Theorem"),
                "{words}"
            );
            last = Some(analysis);
        }
    }
}

#[test]
fn a_change_of_the_limit_reuses_no_result_and_keeps_no_large_edge() {
    let weights = "weights = [{ object = 1, servers = [1], rate = 1 }, { object = 1, servers = [2, 3, 4], rate = 1 }]";
    let mut scene = scene(
        "code = 'single-parity:3'",
        &format!("point = '2, 0, 0'\n{weights}"),
    );
    let before = Analysis::of(&scene).unwrap();
    scene.apply(limit(2));
    let after = Analysis::new(Question::of(&scene), Some(&before)).unwrap();

    assert!(before.answer.is_servable() && !after.answer.is_servable());
    assert_eq!(after.facts.edge_count(), Some(3.into()));
    assert_eq!(scene.weights.len(), 1);
    assert_eq!(
        scene.setup().name('S'),
        "Single parity [4,3], sets of size ≤ 2"
    );

    let file = format!("system = {{ code = 'single-parity:3', max-set-size = 2 }}\n{weights}");
    let error = Scene::from_toml(&file).unwrap_err().to_string();
    assert!(
        error.contains("no recovery set of at most 2 servers"),
        "{error}"
    );
}

#[test]
fn each_system_of_a_file_has_its_own_limit_in_format_3() {
    let mut scene = scene("n = 5, k = 3", "");
    assert!(scene.to_toml().contains("version = 1"));
    for action in [
        limit(2),
        Action::Pin,
        limit(3),
        Action::Slide(Parameter::N, 6),
    ] {
        scene.apply(action);
    }

    let text = scene.to_toml();
    assert!(text.contains("version = 3"));
    let read = Scene::from_toml(&text).unwrap();
    let sizes = read
        .systems
        .all()
        .iter()
        .map(|setup| setup.max_set_size.get());
    assert_eq!(Vec::from_iter(sizes), [Some(3), Some(2)]);

    for size in ["0", "257", "-1", "1.5", "'pairs'"] {
        let file = format!("system = {{ n = 5, k = 3, max-set-size = {size} }}");
        let error = Scene::from_toml(&file).unwrap_err().to_string();
        assert!(error.contains("max-set-size"), "{error}");
    }
}

#[test]
fn the_storage_view_decodes_from_a_small_set_where_there_is_one() {
    let mut scene = scene(
        "layout = 'b, c, a+b+c, b+c, a', max-set-size = 2",
        "view = 'storage'",
    );
    for (chosen, expected) in [
        (3, "but only sets of at most 2 servers are allowed"),
        (4, "{3, 4} is enough."),
    ] {
        let servers: ServerSet = Server::all(chosen).collect();
        scene.apply(Action::Decode(Some((Object(0), servers))));
        let words = words(&scene, &Analysis::of(&scene).unwrap());
        assert!(words.contains(expected), "{words}");
    }
}

#[test]
fn no_policy_sends_a_request_to_a_large_set() {
    // Without the limit, the requests could also go to the three other servers together.
    let system = scene("code = 'single-parity:3', max-set-size = 2", "")
        .system()
        .unwrap();
    for policy in Policy::ALL {
        let point = rates("4/5, 0, 0");
        let routing = Routing::new(&system, &point, policy).unwrap();
        assert_eq!(routing.headroom, Some(super::number("5/4")));

        let options = crate::SimulationOptions {
            policy,
            time: Some(300.0),
            ..Default::default()
        };
        let simulation = system.simulate(&point, &options).unwrap();
        let busy = simulation.utilisation();
        assert!(busy[0] > 0.5 && busy[1..] == [0.0; 3], "{busy:?}");
    }
}

#[test]
fn a_code_that_is_too_large_is_accepted_with_small_sets() {
    assert!(scene("code = 'lrc:66,33,4'", "").system().is_err());
    let system = scene("code = 'lrc:66,33,4', max-set-size = 2", "")
        .system()
        .unwrap();
    // An object has its own server, and the other object of its group with their parity.
    assert_eq!(system.count_recovery_sets().unwrap(), vec![2.into(); 66]);
}
