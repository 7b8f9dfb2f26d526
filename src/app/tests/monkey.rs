//! Thousands of seeded random actions on the real interface.

use super::User;
use super::model::{Before, Model};
use crate::app::Launch;
use crate::app::platform::Fake;
use crate::app::state::commands::{COMMANDS, Command};
use crate::app::state::context::Request;
use crate::app::state::file_tasks::{Export, FileTask};
use crate::export::{ExportOptions, Format, Width};
use crate::figure::{FigureInput, Rect, Style, Theme, pos};
use crate::saved::{GALLERY, SavedFile};
use crate::scene::Scene;
use crate::service::audit;
use crate::tests::figures::assert_finite;
use crate::views::compose;
use eframe::egui::accesskit::Role;
use eframe::egui::{self, Event, Key, Modifiers, Pos2};
use egui_kittest::kittest::Queryable;
use fastrand::Rng;
use std::sync::Arc;

const ACTIONS: usize = 1200;
const SIZES: [[f32; 2]; 8] = [
    [1.0, 1.0],
    [390.0, 844.0],
    [90.0, 700.0],
    [320.0, 320.0],
    [1024.0, 768.0],
    [1440.0, 900.0],
    [1440.0, 900.0],
    [1920.0, 1080.0],
];
const TYPED: [&str; 13] = [
    "0",
    "1",
    "3",
    "7",
    "19/10",
    "1/0",
    "-2",
    "1e12",
    "1e-99",
    "a, b, a+b, 0",
    "1, 1/2",
    "1, 0.5, 2",
    "a + 2b <= 3",
];

fn pick<T: Clone>(random: &mut Rng, choices: &[T]) -> T {
    choices[random.usize(..choices.len())].clone()
}

/// Returns a position on a random control with this role, often at one of its ends.
fn place_on(user: &User, random: &mut Rng, role: Role) -> Option<Pos2> {
    let rects: Vec<egui::Rect> = user
        .0
        .query_all_by_role(role)
        .map(|node| node.rect())
        .collect();

    let share = [
        0.02,
        0.98,
        random.f32(),
        0.3 * random.f32(),
        0.3 * random.f32(),
    ];
    (!rects.is_empty()).then(|| pick(random, &rects).lerp_inside([pick(random, &share), 0.5]))
}

/// Presses Ctrl+S.
fn save(user: &mut User, before: &mut Before) {
    before.is_save = !user.app().dialogs.is_modal();
    user.0.key_press_modifiers(Modifiers::COMMAND, Key::S);
}

/// Types in a field of the lecture editor, and often saves from there. If there is no such field,
/// it adds a stop, which opens the editor.
fn write_lecture(user: &mut User, random: &mut Rng, before: &mut Before) {
    if user.app().dialogs.is_modal() {
        return;
    }
    let name = pick(random, &["Lecture title", "Stop title", "Stop text"]);
    let Some(field) = user.0.query_by_label(name) else {
        let requests = &mut user.0.state_mut().outbox.requests;
        return requests.push(Request::Run(Command::AddStop));
    };

    field.focus();
    user.0.step();
    let text = pick(random, &["Week 3", " λ ≤ {volume}", "\"a\\", "$x_1$"]);
    user.0.event(Event::Text(text.into()));
    user.0.step();
    if random.bool() {
        save(user, before);
    }
}

/// Chooses a random answer, if the window is asking a question.
fn answer_question(user: &mut User, random: &mut Rng) -> Option<()> {
    let question = user.app().dialogs.question.as_ref()?;
    let (label, _) = question.answers[random.usize(..question.answers.len())];
    user.0.query_all_by_label(label).last()?.click_accesskit();
    Some(())
}

/// Opens, saves or exports, with one of a few names. Any path that it gives is added to `before`.
fn use_files(user: &mut User, random: &mut Rng, before: &mut Before) {
    let path = Fake::path(pick(random, &["a.toml", "b.toml", "c.toml"]));
    let app = user.app();
    let named = &mut before.named;
    let drafts = app.ledger.drafts(&app.document);

    let request = match (random.usize(..8), app.document.id()) {
        (0 | 1, Some(id)) => {
            named.push(path.clone());
            let work = app.ledger.record(id).latest.clone();
            Request::Do(FileTask::Save(Some(id), work), path)
        }
        (6, _) => {
            named.push(path.clone());
            let copy = SavedFile::Scene(user.scene().clone().into());
            Request::Do(FileTask::Save(None, copy), path)
        }
        (2, _) => {
            let options = ExportOptions {
                width: Some(Width::Pixels(80)),
                ..ExportOptions::default()
            };
            let export = Export::Figure(
                user.scene().clone().into(),
                pick(random, &Format::ALL),
                options,
            );
            named.push(Fake::path("export"));
            Request::Do(FileTask::Export(export), Fake::path("export"))
        }
        (3, _) if !drafts.is_empty() => Request::OpenDraft(pick(random, &drafts)),
        (4 | 5, _) => return save(user, before),
        _ => Request::Do(FileTask::Open, path),
    };
    user.0.state_mut().outbox.requests.push(request);
}

fn act(user: &mut User, random: &mut Rng, before: &mut Before) {
    if answer_question(user, random).is_some() {
        return;
    }
    let anywhere = user
        .0
        .ctx
        .content_rect()
        .lerp_inside([random.f32(), random.f32()]);
    let drag = |user: &mut User, from: Pos2, by: egui::Vec2| {
        user.0.hover_at(from);
        user.0.drag_at(from);
        user.0.hover_at(from + by);
        user.0.drop_at(from + by);
    };
    let request = |user: &mut User, request| user.0.state_mut().outbox.requests.push(request);

    match random.usize(..116) {
        0..20 => {
            if let Some(place) = place_on(user, random, Role::Slider) {
                drag(user, place, egui::Vec2::ZERO);
            }
        }
        20..35 => {
            let role = pick(
                random,
                &[
                    Role::Button,
                    Role::Button,
                    Role::CheckBox,
                    Role::ComboBox,
                    Role::RadioButton,
                ],
            );
            if let Some(place) = place_on(user, random, role) {
                drag(user, place, egui::Vec2::ZERO);
            }
        }
        35..43 => drag(user, anywhere, egui::Vec2::ZERO),
        43..51 => drag(
            user,
            anywhere,
            egui::vec2(random.f32() - 0.5, random.f32() - 0.5) * 300.0,
        ),
        51..74 => {
            let keys = pick(
                random,
                &COMMANDS
                    .iter()
                    .flat_map(|entry| &entry.keys)
                    .collect::<Vec<_>>(),
            );
            user.0.key_press_modifiers(keys.modifiers, keys.logical_key);
        }
        74..80 | 93..96 => use_files(user, random, before),
        100..108 => write_lecture(user, random, before),
        108..110 => request(user, Request::Run(Command::CloseLecture)),
        110..112 => user.0.event(Event::WindowFocused(true)),
        112..116 => {
            user.0.hover_at(anywhere);
            for pressed in [true, false] {
                user.0.event(Event::PointerButton {
                    pos: anywhere,
                    button: egui::PointerButton::Secondary,
                    pressed,
                    modifiers: Modifiers::NONE,
                });
            }
        }
        80..86 => {
            if let Some(place) = place_on(user, random, Role::TextInput) {
                drag(user, place, egui::Vec2::ZERO);
            }
            user.0.step();
            // A path typed at random could name any file.
            if !user.app().dialogs.is_modal() {
                user.0.event(Event::Text(pick(random, &TYPED).into()));
                user.0.key_press(Key::Enter);
            }
        }
        86..88 => {
            user.0.hover_at(anywhere);
            let delta = egui::vec2(0.0, (random.f32() - 0.5) * 2000.0);
            user.0.event(Event::MouseWheel {
                unit: egui::MouseWheelUnit::Point,
                delta,
                phase: egui::TouchPhase::Move,
                source: egui::MouseWheelSource::Wheel,
                modifiers: Modifiers::NONE,
            });
            // egui spreads a scroll over several frames, but the model treats each action as one
            // change.
            user.0.step();
            user.run_until("the scrolling to end", |user| {
                (user.0.ctx).input(|input| input.smooth_scroll_delta == egui::Vec2::ZERO)
            });
        }
        88..91 => {
            user.0.set_size(pick(random, &SIZES).into());
        }
        91..93 => request(
            user,
            Request::Load(Box::new(
                Scene::from_gallery(pick(random, &GALLERY).0).unwrap(),
            )),
        ),
        _ => user.0.key_press(Key::Escape),
    }
}

/// What a run of the monkey did.
struct Run {
    /// The number of verdicts that were audited.
    audits: usize,
    model: Model,
}

/// Describes all that an action or a finished piece of background work may have changed.
fn describe_state(user: &User) -> String {
    let (app, machine) = (user.app(), user.1.machine());
    format!(
        "{:?}",
        (
            machine.clock,
            &app.document,
            &app.worker.status,
            &app.worker.analysis.question,
            (&app.window_title, app.file_jobs.len()),
            (&machine.files, &machine.stored),
        )
    )
}

/// Now and then fills or frees the store, and has a browser refuse or allow downloads.
fn disturb(fake: &Fake, random: &mut Rng) {
    let mut machine = fake.machine();
    let is_page = machine.abilities.is_some();
    match random.usize(..100) {
        0 => machine.fill_store(),
        1..4 => machine.store_capacity = None,
        4..6 => machine.refuses_downloads = is_page,
        6..10 => machine.refuses_downloads = false,
        _ => {}
    }
}

/// Quits the window and starts it again, while the other window goes on.
fn restart(user: &mut User, model: &mut Model) {
    user.1.machine().store_capacity = None;
    user.quit();
    model.check_crash(user);
    let new = user.open_another_window();
    model.check_restart(user, &new);
    *user = new;
}

/// Makes random actions in two windows that share their files and their store, and checks the window
/// after each. `seed` decides both the actions and how long each piece of background work takes.
fn run(seed: u64, is_page: bool, actions: usize, mut after_action: impl FnMut(&User)) -> Run {
    let mut random = Rng::with_seed(seed);
    let fake = Fake::with_random_delays(random.u64(..));
    if is_page {
        fake.machine().abilities = Fake::page().machine().abilities.clone();
    }
    let mut user = User::launch_on(fake, Launch::default());
    let mut other = user.open_another_window();
    let mut model = Model::new();
    let mut audited = user.app().worker.analysis.answer.clone();
    let mut audits = 0;

    for count in 1..=actions {
        disturb(&user.1, &mut random);
        if !user.app().dialogs.is_modal() && user.app().file_jobs.is_empty() {
            match random.usize(..100) {
                0..4 => std::mem::swap(&mut user, &mut other),
                4 => restart(&mut user, &mut model),
                _ => {}
            }
        }

        let mut before = model.look(&user);
        act(&mut user, &mut random, &mut before);
        user.0.step();
        if user.app().dialogs.is_modal() && user.app().dialogs.question.is_none() && random.bool() {
            before.is_save = false;
            user.0.key_press(Key::Escape);
            user.0.step();
        }

        // A request is carried out after its frame is drawn, so the message about a write is only
        // in the next frame.
        if !user.1.machine().writes.is_empty() {
            user.0.step();
        }

        // Slow work is left running for the next action to interrupt, most of the time.
        if random.usize(..4) == 0 {
            user.run_until("the analysis", |user| !user.app().worker.is_busy());
        }

        if count % 100 == 0 {
            other.pause();
            user.pause();
        }
        model.check(before, &user);
        if count % 100 == 0 {
            model.check_crash(&user);
            model.check_crash(&other);
        }

        let app = user.app();
        let style = Style::new(Theme::Light);
        let analysis = &app.worker.analysis;
        let figure_input = FigureInput {
            time: app.playback.time,
            ..FigureInput::still(user.scene(), analysis, &style)
        };

        assert_finite(&compose(
            &figure_input,
            Rect::new(pos(0.0, 0.0), pos(700.0, 500.0)),
        ));
        assert!(
            !user.sees("stopped unexpectedly"),
            "a job was dropped without a reply"
        );

        if app.worker.status.is_current() && !Arc::ptr_eq(&audited, &analysis.answer) {
            assert!(
                analysis.facts.setup == *user.scene().setup()
                    && analysis.answer.point == user.scene().point()
            );
            audit::check_verdict(
                &analysis.facts.system,
                &analysis.answer.point,
                &analysis.answer.verdict,
            );
            audited = analysis.answer.clone();
            audits += 1;
        }
        after_action(&user);
    }
    Run { audits, model }
}

fn run_in_full(seed: u64, is_page: bool) {
    let actions = ACTIONS * crate::tests::fuzz_depth() as usize;
    let Run { audits, model } = run(seed, is_page, actions, |_| {});
    assert!(
        audits > ACTIONS / 20,
        "the monkey got stuck: only {audits} verdicts"
    );
    assert!(
        model.saves > 10 && model.drafts > 10,
        "it hardly saved or put anything away"
    );
}

#[test]
fn a_monkey_finds_no_panic_no_false_proof_and_no_lost_work() {
    run_in_full(1, false);
}

#[test]
fn nor_does_a_monkey_in_a_browser() {
    run_in_full(2, true);
}

#[test]
fn one_seed_gives_one_history() {
    let history = |seed| {
        let (mut states, mut interruptions) = (Vec::new(), 0);
        run(seed, false, 150, |user| {
            states.push(describe_state(user));
            interruptions += usize::from(user.app().worker.is_busy());
        });
        assert!(interruptions > 5, "the actions hardly met unfinished work");
        states
    };

    for (action, (first, second)) in history(3).into_iter().zip(history(3)).enumerate() {
        assert_eq!(first, second, "after action {action}");
    }
}
