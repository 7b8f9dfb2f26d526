//! Scene and lecture files.

use super::{number, rates, seeded};
use crate::code::{MaxSetSize, Mds, Object, RecoverySet, Server};
use crate::math::{Halfspace, Numerals, Rational};
use crate::queues::Policy;
use crate::region::Axis;
use crate::saved::SavedFile;
use crate::scene::{
    Action, Aside, Camera, CodeChoice, ColorChoice, Form, Hue, Lecture, LegendPlace, LineStyle,
    Look, Moment, Part, Place, QueueChoices, Scene, Stop, UserText,
};
use crate::service::Method;
use crate::views;
use proptest::collection::vec;
use proptest::option;
use proptest::prelude::*;
use proptest::sample::select;

fn codes() -> impl Strategy<Value = CodeChoice> {
    let given = [
        (Form::Name, "hamming", Some(3)),
        (Form::Name, "simplex:3", None),
        (Form::Layout, "a, a, b, a+b", None),
        (Form::Layout, "a, c, 0, a+c", None),
        (
            Form::Matrix,
            "# it's \"mine\" \\\r\n1 0 1\n0 1 w\n",
            Some(4),
        ),
    ];

    prop_oneof![
        3 => (2..=9usize, 2..=5usize, 0..=6usize).prop_map(|(n, k, i)| CodeChoice::Family(Mds::clamped(n, k, i))),
        1 => select(given.to_vec()).prop_map(|(form, text, field)| CodeChoice::given(form, text, field).unwrap()),
    ]
}

fn actions() -> impl Strategy<Value = Action> {
    let extremes = [
        "1e-99",
        "1e12",
        "123456789012345678901234567890/123456789012345678901234567891",
    ]
    .map(number);
    let rate = || prop_oneof![12 => (0..=9usize, 1..=7usize).prop_map(|(a, b)| Rational::ratio(a, b)), 1 => select(extremes.to_vec())];
    let object = || (0..5usize).prop_map(Object);
    let servers = || {
        vec((0..6usize).prop_map(Server), 1..4).prop_map(|servers| servers.into_iter().collect())
    };
    let angle = || prop_oneof![select(&[0.0, 90.0, -90.0, 180.0, 45.0][..]), -200.0..200.0];
    let camera = (
        angle(),
        angle(),
        prop_oneof![3 => Just(1.0), 1 => 0.0..3.0, 1 => Just(100.0)],
        prop_oneof![3 => Just(0.0), 1 => -1.0..1.0],
    );

    prop_oneof![
        3 => codes().prop_map(Action::SetCode),
        2 => (0..6usize, rate()).prop_map(|(server, capacity)| Action::SetCapacity(Server(server), capacity)),
        1 => (0..6usize).prop_map(|server| Action::FailOrRestore(Server(server))),
        4 => (object(), rate()).prop_map(|(object, rate)| Action::SetRate(object, rate)),
        1 => select(vec![Action::Pin, Action::SwapWith(0), Action::Unpin(0), Action::SetNumerals(Numerals::Decimal)]),
        2 => vec(prop_oneof![3 => object().prop_map(Axis::Rate), 1 => Just(Axis::Rest)], 2..=3).prop_map(Action::SetAxes),
        2 => (0..4usize, option::weighted(0.9, vec(rate(), 2..=3))).prop_map(|(index, point)| Action::SetDemandPoint(index, point)),
        1 => (select(&Policy::ALL[..]), 0..3u64, option::of(1..50usize), 1..4usize).prop_map(|(policy, seed, time, speed)| {
            Action::SetQueues(QueueChoices { policy, seed, time: time.map(|time| Rational::ratio(time, 3)), speed })
        }),
        1 => (0..4usize).prop_map(|size| Action::SetMaxSetSize(MaxSetSize::new(size).unwrap_or_default())),
        1 => select(Method::ALL).prop_map(Action::SetMethod),
        1 => select(views::all()).prop_map(Action::SetView),
        3 => (select(views::layers()), any::<bool>()).prop_map(|(layer, shown)| Action::Show(layer, shown)),
        2 => camera.prop_map(|(azimuth, elevation, zoom, pan)| Action::SetCamera(Camera { azimuth, elevation, zoom, pan: [pan, -pan] })),
        1 => vec(any::<char>(), 0..20).prop_map(|title| Action::SetTitle(String::from_iter(title).into())),
        1 => vec(object(), 0..3).prop_map(Action::ShowOnly),
        5 => annotating(rate().boxed()),
        1 => (object(), servers()).prop_map(|choice| Action::Decode(Some(choice))),
        3 => (object(), servers(), rate()).prop_map(|(object, servers, rate)| Action::SetWeight(RecoverySet { object, servers }, rate)),
    ]
}

/// The actions of an author, with numbers from `rate`.
fn annotating(rate: BoxedStrategy<Rational>) -> impl Strategy<Value = Action> {
    let rates = || vec(rate.clone(), 2..=3);
    let place = || (-2.0..2.0, -2.0..2.0).prop_map(|(right, up)| Place::new(right, up));
    let name = || {
        select(
            &[
                "",
                "P",
                r"$\lambda_a$",
                r"5\$ & 50% of a rather long name",
                r"$\frac{",
            ][..],
        )
        .prop_map(UserText::from_source)
    };
    let color = prop_oneof![
        select(&Hue::ALL[..]).prop_map(ColorChoice::Named),
        any::<[u8; 3]>().prop_map(ColorChoice::Rgb)
    ];
    let look = (
        name(),
        option::of(color),
        option::of(select(&LineStyle::ALL[..])),
        option::of(place()),
    )
        .prop_map(|(name, color, line, label_at)| Look {
            name,
            color,
            line,
            label_at,
        });
    let parts = vec![
        Part::System(0),
        Part::System(1),
        Part::MatchingSimplex,
        Part::AchievableSimplex,
        Part::Bound(0),
        Part::Mark(0),
    ];
    let halfspace =
        (rates(), rate.clone(), any::<bool>()).prop_map(|(mut normal, bound, is_negative)| {
            if is_negative {
                normal[0] = -&normal[0];
            }
            Halfspace { normal, bound }
        });

    prop_oneof![
        1 => Just(Action::Pin),
        3 => (select(parts), look).prop_map(|(part, look)| Action::SetLook(part, look)),
        1 => (0..3usize, name()).prop_map(|(object, name)| Action::SetAxisName(Object(object), name)),
        1 => rates().prop_map(Action::SetAxisLimits),
        1 => (0..3usize, option::of(place())).prop_map(|(axis, place)| Action::PlaceAxisName(axis, place)),
        1 => select(&LegendPlace::NAMED[..]).prop_map(|(_, place)| Action::SetLegend(place)),
        1 => place().prop_map(|place| Action::SetLegend(LegendPlace::At(place))),
        2 => (0..3usize, option::weighted(0.9, rates())).prop_map(|(index, point)| Action::SetMark(index, point)),
        2 => (0..3usize, option::weighted(0.9, halfspace)).prop_map(|(index, bound)| Action::SetBound(index, bound)),
    ]
}

/// Whatever a run of actions leads to.
pub fn scenes() -> impl Strategy<Value = Scene> {
    (
        vec(actions(), 0..30),
        option::of((1..5usize, option::of(0..3u8))),
    )
        .prop_map(|(actions, step)| {
            let mut scene = Scene {
                step: step.map(|(step, part)| Moment { step, part }),
                ..Scene::default()
            };
            for action in actions {
                scene.apply(action);
            }
            scene
        })
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn a_saved_scene_opens_equal(scene in scenes()) {
        prop_assert_eq!(Scene::from_toml(&scene.to_toml()), Ok(scene));
    }

    #[test]
    fn a_saved_lecture_opens_equal(stops in vec((scenes(), vec(any::<char>(), 0..40), 0..16usize), 0..3)) {
        let stops = stops.into_iter().map(|(scene, text, parts)| Stop {
            chapter: UserText::from_source(&String::from_iter(text.iter().take(parts % 3))),
            beside: Aside::ALL[..parts % 4].to_vec(),
            sliders: (parts > 9).then(|| scene.sliders().into_iter().rev().take(parts - 10).collect()),
            text: String::from_iter(text).into(),
            scene,
        }).collect();
        let lecture = Lecture { title: "'''\"\"\"\n".into(), stops };
        prop_assert!(matches!(SavedFile::from_toml(&lecture.to_toml()), Ok(SavedFile::Lecture(opened)) if *opened == lecture));
    }
}

#[test]
fn a_version_1_scene_opens_whole() {
    let scene = Scene::from_toml(include_str!("../../tests/fixtures/scene-v1.toml")).unwrap();
    assert_eq!(scene.title, r"Zoë's λ_1 & 50% of <$\x>");
    assert_eq!(
        (
            scene.setup().code.place_in_chain(),
            &scene.setup().capacities
        ),
        (Mds::new(7, 4, 3).ok(), &rates("1,1,0,3/2,1,1,2"))
    );
    assert_eq!(
        scene.systems.compared()[0].code.matrix().to_text(),
        "1 0 0 0 1\n0 1 0 0 2\n0 0 1 0 3\n0 0 0 1 1"
    );

    assert_eq!(
        (&scene.point, &scene.axes[..]),
        (
            &rates("19/10,3/5,1/2,0"),
            &[3, 0, 1].map(Object).map(Axis::Rate)[..]
        )
    );

    assert_eq!(
        (scene.method, scene.step, scene.view, scene.numerals),
        (
            Some(Method::WaterFilling),
            Some(Moment::after(2)),
            views::serving::DEFINITION.view,
            Numerals::Decimal
        )
    );

    let shown = views::layers()
        .into_iter()
        .filter(|&layer| scene.layers.has(layer));

    assert_eq!(shown.count(), 11);
    assert_eq!(
        scene.camera,
        Camera {
            azimuth: -120.5,
            elevation: -30.0,
            zoom: 1.25,
            pan: [0.1, -0.2]
        }
    );

    assert_eq!(
        (&scene.only_objects[..], scene.decode),
        (
            &[Object(0), Object(2)][..],
            Some((Object(1), [0, 2, 4, 5].map(Server).into_iter().collect()))
        )
    );

    assert_eq!(
        scene
            .weights
            .iter()
            .map(|weight| &weight.rate)
            .collect::<Vec<_>>(),
        [&number("3/4")]
    );
}

#[test]
fn a_version_1_lecture_opens_whole() {
    let Ok(SavedFile::Lecture(lecture)) =
        SavedFile::from_toml(include_str!("../../tests/fixtures/lecture-v1.toml"))
    else {
        panic!("no lecture")
    };
    let [copies, simplex] = &lecture.stops[..] else {
        panic!("not two stops")
    };
    assert_eq!(
        (
            lecture.title.as_str(),
            copies.scene.title(),
            simplex.scene.step
        ),
        ("Week 3", "Copies", Some(Moment::START))
    );

    let text = crate::analysis::Analysis::of(&copies.scene)
        .unwrap()
        .fill_in(&copies.text, Numerals::Exact);
    assert_eq!(
        (text.as_str(), simplex.scene.setup().code.size()),
        ("The area is 4, and {this} stays.", (7, 3))
    );
}

#[test]
fn a_version_2_lecture_opens_whole() {
    let text = include_str!("../../tests/fixtures/lecture-v2.toml");
    let file = SavedFile::from_toml(text).unwrap();
    let understood =
        r#"read-as = { field = 3, generator = ["1 0 0 1 2", "0 1 0 0 2", "0 0 1 2 2"] }"#;
    let saved = text
        .replace("version = 2", "version = 3")
        .replace("capacity =", &format!("{understood}, capacity ="));
    assert_eq!(file.text_in_place_of(None).unwrap(), saved);

    let SavedFile::Lecture(lecture) = file else {
        panic!("no lecture")
    };
    let axes = |stop: usize| crate::notation::join(&lecture.stops[stop].scene.axes, ",");
    assert_eq!([0, 1, 2].map(axes), ["1,2,3", "3,1", "1,2,3"]);
    assert_eq!(lecture.stops[1].scene.setup().code.size(), (5, 3));
}

#[test]
fn an_old_scene_with_a_reed_muller_code_of_too_high_an_order_still_opens() {
    let open = |version, name| {
        Scene::from_toml(&format!(
            "version = {version}\nsystem = {{ code = '{name}' }}"
        ))
    };
    let old = open(1, "RM(3,2)").unwrap().setup().code.clone();
    assert!(
        old.matrix()
            .is_same_code(&open(3, "RM(2,2)").unwrap().setup().code.matrix())
    );
    assert!(old.notes().concat().contains("this is RM(2,2)"));
    assert!(open(3, "RM(3,2)").is_err());
}

#[test]
fn only_the_system_is_required_and_case_does_not_matter() {
    let short = Scene::from_toml("system = { n = 4, k = 2 }").unwrap();
    assert_eq!(
        short.to_toml(),
        "version = 1\nsystem = { n = 4, k = 2, i = 2 }\n"
    );
    assert_eq!(
        Scene::from_toml("View = 'Region'\n[SYSTEM]\nN = '4'\nk = 2.0").unwrap(),
        short
    );
    let rows = Scene::from_toml("system.matrix = [[1, 0, 1], [0, 1, 1]]").unwrap();
    assert_eq!(rows.setup().code.matrix().to_text(), "1 0 1\n0 1 1");
}

#[test]
fn a_fault_in_a_scene_is_named_with_its_line() {
    for (text, expected) in [
        (
            "system = { n = 4, k = 2 }\n\npiont = '1, 1'",
            "line 3: the key \"piont\" is not known\n  did you mean point?",
        ),
        (
            "[system]\nn = 4\nk = 2\npoint = '1, 1'",
            "line 4: the key \"point\" is in the wrong place",
        ),
        (
            "[system]\nn = 4\nk = 5",
            "line 3, k: k = 5 is more than n = 4",
        ),
        (
            "[system]\nn = -4\nk = 2",
            "line 2, n: \"-4\" does not fit here",
        ),
        (
            "system = { n = 4, k = 2 }\npoint = [1, 2, 3]",
            "line 2, point: the point has 3 rates",
        ),
        (
            "system = { n = 4, k = 2 }\npoint = [1, 1e999999999]",
            "line 2, point",
        ),
        ("system = { n = 4, k = 2 }\npoint = 1/2", "line 2"),
        (
            "system = { n = 4, k = 2 }\nmethod = 'tilling'",
            "line 2, method: \"tilling\" is not known\n  did you mean tiling?",
        ),
        (
            "system = { n = 4, k = 2 }\ncamera = { zoom = nan }",
            "line 2, zoom",
        ),
        (
            "system = { n = 4, k = 2 }\nweights = [{ object = 1, servers = [1, 3], rate = 1 }]",
            "is no recovery set of object 1",
        ),
        (
            "system = { n = 4, k = 2, layout = 'a, b' }",
            "more than one system",
        ),
        (
            "# new\nversion = 4\nhologram = true",
            "line 2, version: the file has format 4",
        ),
        ("", "system is missing"),
        ("system\u{a0}= { n = 4, k = 2 }", "no-break"),
        ("```toml\nsystem = { n = 4, k = 2 }\n```", "remove the ```"),
    ] {
        let error = Scene::from_toml(text).unwrap_err();
        assert!(
            error.is_bad_input() && error.to_string().contains(expected),
            "{error}"
        );
    }
}

#[test]
fn a_stop_names_its_chapter_what_stands_beside_it_and_its_sliders() {
    let open = |keys: &str| {
        let text = format!(
            "[[stop]]\nsystem = {{ n = 4, k = 2 }}\n{keys}\n[[stop]]\nsystem = {{ n = 4, k = 2 }}"
        );
        match SavedFile::from_toml(&text).map_err(|error| error.to_string())? {
            SavedFile::Lecture(lecture) => Ok::<_, String>(lecture),
            SavedFile::Scene(_) => unreachable!("the text has stops"),
        }
    };

    let lecture =
        open("chapter = 'One'\nbeside = ['measures', 'Theorem']\nsliders = ['I', 'rate 2']")
            .unwrap();
    assert_eq!(lecture.chapter_of(1), Some(&"One".into()));
    assert_eq!(lecture.stops[0].beside, [Aside::Theorem, Aside::Measures]);
    let saved = lecture.to_toml();
    assert!(saved.starts_with("version = 3") && saved.contains(r#"sliders = ["i", "rate-2"]"#));
    assert!(open("").unwrap().to_toml().starts_with("version = 1"));

    for (keys, hint) in [
        ("beside = ['inequality']", "did you mean inequalities?"),
        (
            "sliders = ['rate-3']",
            "choose from n, k, i, rate-1, rate-2",
        ),
        ("sliders = ['rate-0']", "there is no slider"),
    ] {
        let error = open(keys).unwrap_err();
        assert!(error.contains("line 3") && error.contains(hint), "{error}");
    }
}
