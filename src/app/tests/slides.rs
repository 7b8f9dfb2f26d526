//! Lecture mode's slides: what stands beside the picture, and that no text meets other text.

use super::User;
use crate::app::Launch;
use crate::app::canvas::{panes, to_rect};
use crate::app::state::context::Request;
use crate::figure::{Rect, Target};
use crate::saved::SavedFile;
use crate::scene::{Action, Aside, Lecture, Moment, Scene, Stop, UserText, View};
use crate::service::Method;
use crate::tests::labels::{fault, labels};
use crate::tests::{fuzz_depth, rates};
use crate::views::VIEWS;
use eframe::egui::accesskit::Role;
use eframe::egui::{Key, Vec2, vec2};
use egui_kittest::kittest::{NodeT, Queryable};
use std::sync::Arc;

const FOUR_TO_THREE: Vec2 = vec2(1024.0, 768.0);
const WIDESCREEN: Vec2 = vec2(1920.0, 1080.0);

fn presenting(lecture: Arc<Lecture>, screen: Vec2) -> User {
    let mut user = User::launch(Launch {
        scene: Some(lecture.stops[0].scene.clone()),
        lecture: Some((lecture, 0)),
        present: true,
        ..Launch::default()
    });
    user.resize_screen(screen);
    user
}

fn lecture(stops: &str) -> Arc<Lecture> {
    match SavedFile::from_toml(&format!("version = 3\n{stops}")).unwrap() {
        SavedFile::Lecture(lecture) => lecture,
        SavedFile::Scene(_) => panic!("the text has no stops"),
    }
}

impl User {
    /// Gives the window this size in pixels, whatever lecture mode's zoom is.
    fn resize_screen(&mut self, pixels: Vec2) {
        // The harness takes a size in points, and the zoom follows the size, so the two converge.
        for _ in 0..3 {
            self.0.set_size(pixels / self.0.ctx.zoom_factor());
            self.wait();
        }
    }

    /// Returns the rectangle of the widget whose name contains `text`, in points.
    fn place_of(&self, text: &str) -> Rect {
        to_rect(self.0.get_by_label_contains(text).rect())
    }

    /// Returns a description of the first two texts or controls that meet, or of one that is cut
    /// off. It covers the widgets and the labels within the pictures.
    fn collision(&mut self) -> Option<String> {
        let mut items: Vec<(String, Rect)> = Vec::new();
        let mut pictures: Option<Rect> = None;
        for node in self.0.root().children_recursive() {
            let (data, rect) = (node.accesskit_node(), || to_rect(node.rect()));
            match data.role() {
                Role::Image => pictures = Some(pictures.map_or(rect(), |all| all.union(rect()))),
                Role::Label | Role::Button | Role::Slider | Role::TextInput => {
                    items.push((data.label().or(data.value()).unwrap_or_default(), rect()));
                }
                _ => {}
            }
        }
        items.retain(|(name, _)| !name.is_empty());

        let ctx = self.0.ctx.clone();
        let names: Vec<&str> = self.0.state_mut().with_context(&ctx, |app, _| {
            let panes = panes(app, pictures.expect("a slide has a picture"));
            panes.iter().map(|(pane, _)| pane.name).collect()
        });
        let frames: Vec<Option<Rect>> = (names.iter())
            .map(|name| {
                Some(to_rect(
                    self.0.query_by_label(&format!("{name} picture"))?.rect(),
                ))
            })
            .collect();
        let own_fault = self.0.state_mut().with_context(&ctx, |app, _| {
            let panes = panes(app, pictures?).into_iter().zip(frames);
            for (pane, frame) in panes.filter_map(|((pane, _), frame)| Some((pane, frame?))) {
                let figure = pane.draw(&app.figure_input, frame);
                if let Some(fault) = fault(&figure, frame) {
                    return Some(format!("{fault} in {}, {frame:?}", pane.name));
                }
                items.extend(
                    labels(&figure)
                        .iter()
                        .map(|label| (label.text.clone(), label.bounds())),
                );
            }
            None
        });

        let screen = to_rect(ctx.content_rect()).grown(1.0);
        own_fault.or_else(|| {
            items.iter().enumerate().find_map(|(index, (name, rect))| {
                if !screen.holds(*rect) {
                    return Some(format!("{name:?} leaves the screen"));
                }
                let (other, _) = items[..index]
                    .iter()
                    .find(|(_, other)| rect.grown(-1.0).overlaps(*other))?;
                Some(format!("{name:?} meets {other:?}"))
            })
        })
    }

    /// Clicks through the whole lecture, and fails at the first collision.
    fn assert_clear_at_every_click(&mut self) {
        loop {
            if let Some(collision) = self.collision() {
                let size = self.0.ctx.content_rect().size();
                let stop = self.app().document.current_stop().unwrap().clone();
                let shown = Lecture {
                    stops: vec![Stop {
                        scene: self.scene().clone(),
                        ..stop
                    }],
                    ..Lecture::default()
                };
                panic!("{collision}, at {size} in\n{}", shown.to_toml());
            }
            let position = |user: &Self| (user.app().document.clone(), user.app().text_pages);
            let before = position(self);
            if self.scene().view.definition().plays_queues {
                // A click would start the queues, which then never stand still.
                self.request(Request::GoToStop(before.0.stop + 1));
            } else {
                self.press(Key::PageDown);
            }
            self.run_until("the step to end", |user| {
                let script = user.app().worker.analysis.answer.script(user.scene().view);
                let goal = user
                    .scene()
                    .step
                    .map(|moment| script.time_of(moment) as f64);
                !user.scene().view.has_steps || user.app().playback.time == goal
            });
            if position(self) == before {
                return;
            }
        }
    }
}

#[test]
fn the_inequalities_stand_beside_the_picture_with_their_prices_and_light_their_facets() {
    let stop = "[[stop]]\nsystem = { n = 4, k = 2 }\nbeside = ['inequalities', 'theorem', 'measures']\nsliders = ['n']";
    let mut user = presenting(lecture(stop), WIDESCREEN);
    assert!(user.sees("Theorem 4") && user.sees("Area: 4") && !user.sees("i systematic"));
    let row = user.place_of("2λ₁ + λ₂ ≤ 5: 2, 1, 1, 1");
    assert!(row.max.x <= user.place_of("Region picture").min.x);

    user.0.get_by_label_contains("2λ₁ + λ₂ ≤ 5").hover();
    user.wait();
    assert!(
        matches!(&user.app().pointed, Some(Target::Facet(facet, _)) if facet.normal == rates("2, 1"))
    );

    user.enter("n servers, typed", "3");
    assert!(user.sees("Theorem 5") && user.sees("λ₁ + λ₂ ≤ 2") && !user.sees("≤ 5"));
}

#[test]
fn the_words_go_beside_the_picture_only_where_that_makes_it_larger() {
    let stops = "[[stop]]\nsystem = { n = 4, k = 2 }\ntext = 'Some words'\n\
                 [[stop]]\nsystem = { n = 4, k = 2 }\nview = 'servers'\ntext = 'Some words'";
    let mut user = presenting(lecture(stops), WIDESCREEN);
    let (words, picture) = (user.place_of("Some words"), user.place_of("Region picture"));
    assert!(words.max.x <= picture.min.x);
    assert!(picture.height() > 0.97 * f64::from(user.0.ctx.content_rect().height()));

    user.press(Key::PageDown);
    assert!(user.place_of("Some words").max.y <= user.place_of("Servers picture").min.y);
}

#[test]
fn the_clicker_shows_every_line_of_a_long_text_and_goes_back_through_them() {
    let lines: Vec<String> = (1..=40).map(|number| format!("line {number}.")).collect();
    let stop = |text: &str| format!("[[stop]]\nsystem = {{ n = 4, k = 2 }}\ntext = '''{text}'''\n");
    for screen in [FOUR_TO_THREE, WIDESCREEN] {
        let mut user = presenting(
            lecture(&(stop(&lines.join("\n")) + &stop("The end"))),
            screen,
        );
        let on_screen = |user: &User| -> Vec<String> {
            lines
                .iter()
                .filter(|line| user.sees(line))
                .cloned()
                .collect()
        };

        let mut pages = Vec::new();
        while user.app().document.stop == 0 {
            pages.push(on_screen(&user));
            user.press(Key::PageDown);
        }
        assert!(pages.len() > 1 && pages.concat() == lines);
        for page in pages.iter().rev() {
            user.press(Key::PageUp);
            assert_eq!(on_screen(&user), *page);
        }
    }
}

#[test]
fn a_stop_without_a_title_names_its_system_once() {
    for title in ["", "title = 'S₂(4, 2)'"] {
        let stop = format!("[[stop]]\n{title}\nsystem = {{ n = 4, k = 2 }}\nview = 'servers'");
        let user = presenting(lecture(&stop), WIDESCREEN);
        assert_eq!(user.0.query_all_by_label("S₂(4, 2)").count(), 1);
    }
}

#[test]
fn the_contents_list_the_chapters_and_jump_to_a_stop() {
    let stop = |keys: &str| format!("[[stop]]\nsystem = {{ n = 4, k = 2 }}\n{keys}\n");
    let stops = stop("chapter = 'Regions'")
        + &stop("title = 'Two'")
        + &stop("chapter = 'Proofs'\ntitle = 'Three'");
    let mut user = presenting(lecture(&stops), WIDESCREEN);
    user.click("1 / 3");
    assert!(user.sees("Proofs"));
    user.click("3. Three");
    assert!(user.app().document.stop == 2 && !user.sees("2. Two"));

    for key in [Key::G, Key::ArrowUp, Key::Enter] {
        user.press(key);
    }
    assert!(user.app().document.stop == 1 && user.app().is_presenting);
    for key in [Key::G, Key::PageUp, Key::PageDown] {
        user.press(key);
    }
    assert!(user.app().document.stop == 2 && user.0.get_by_label("3. Three").is_focused());
    user.press(Key::Escape);
    assert!(!user.sees("3. Three") && user.app().is_presenting);
}

#[test]
fn no_text_collides_in_a_stepped_proof_under_three_lines() {
    let stop = |keys: &str| {
        format!(
            "[[stop]]\nsystem = {{ n = 6, k = 3, i = 3 }}\npoint = '2.2, 1.5, 0.5'\nstep = 0\n{keys}\n\
             text = '''One line.\nA second line.\nA third line.'''\n"
        )
    };
    for screen in [FOUR_TO_THREE, WIDESCREEN] {
        let stops = stop("") + &stop("view = 'serving'\nmethod = 'slicing'");
        presenting(lecture(&stops), screen).assert_clear_at_every_click();
    }
}

#[test]
fn no_text_collides_at_any_click_of_the_tour() {
    presenting(Lecture::tour().into(), FOUR_TO_THREE).assert_clear_at_every_click();
}

fn random_stop(random: &mut fastrand::Rng) -> Stop {
    const WORDS: [&str; 8] = [
        "the",
        "servers",
        "serve",
        r"$\lambda_1 + \lambda_2 \le \frac{7}{2}$",
        "{volume}",
        "recovery",
        "\n",
        "\n- an item",
    ];
    let mut words = |max_count: usize| {
        let count = random.usize(..=max_count);
        let words = std::iter::repeat_with(|| WORDS[random.usize(..WORDS.len())]).take(count);
        crate::notation::join(words, " ")
    };
    let (title, text) = (words(7).replace('\n', ""), words(45));

    let k = random.usize(2..=4);
    let (n, i) = (random.usize(k..=2 * k + 1), random.usize(..=k));
    let mut scene = Scene::from_toml(&format!("system = {{ n = {n}, k = {k}, i = {i} }}")).unwrap();
    if random.u8(..4) > 0 {
        let point = (0..k).map(|_| crate::Rational::ratio(random.usize(..20), 10));
        scene.apply(Action::SetPoint(point.collect()));
    }
    let views = VIEWS.iter().map(|view| view.view).chain([View::REGION; 4]);
    let view = random.choice(views.collect::<Vec<_>>());
    scene.apply(Action::SetView(view.unwrap()));
    scene.apply(Action::SetMethod(*random.choice(Method::ALL).unwrap()));
    scene.step = (scene.view.has_steps && random.bool()).then_some(Moment::START);
    scene.title = UserText::from_source(title.trim());

    Stop {
        text: UserText::from_source(&text),
        chapter: if random.bool() {
            UserText::from_source("The $(n, k)$ codes")
        } else {
            UserText::default()
        },
        beside: Aside::ALL
            .into_iter()
            .filter(|_| random.u8(..5) == 0)
            .collect(),
        ..Stop::new(scene)
    }
}

#[test]
fn no_text_collides_at_any_click_of_a_random_lecture() {
    let mut random = fastrand::Rng::with_seed(fuzz_depth().into());
    for screen in [FOUR_TO_THREE, WIDESCREEN] {
        let stops = (0..8 * fuzz_depth())
            .map(|_| random_stop(&mut random))
            .collect();
        presenting(
            Lecture {
                stops,
                ..Lecture::default()
            }
            .into(),
            screen,
        )
        .assert_clear_at_every_click();
    }
}
