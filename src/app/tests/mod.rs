//! Drives the real interface with egui_kittest, which also fails on a missing glyph or an unnamed
//! control.

mod authoring;
mod controls;
mod design;
mod documents;
mod export_dialog;
mod fields;
mod files;
mod first_minute;
mod formulas;
mod keys;
mod lectures;
mod links;
mod long_work;
mod model;
mod monkey;
mod pictures;
mod queues;
mod slides;
mod small_screens;
mod unsaved;

use super::platform::Fake;
use super::shell::{Explorer, Launch};
use super::state::file_tasks::FileTask;
use super::state::restore::Restored;
use crate::app::state::context::Request;
use crate::figure::{Figure, FigureInput, Style, Target};
use crate::scene::Scene;
use crate::views::Pane;
use eframe::egui::{self, Key, Modifiers, Pos2};
use egui_kittest::Harness;
use egui_kittest::kittest::Queryable;
use std::sync::Arc;
use std::time::Duration;

/// The simulated time from one frame to the next.
const FRAME: Duration = Duration::from_millis(100);

/// A simulated user, with the window's test harness and the fake platform that it runs on.
struct User(Harness<'static, Explorer>, Arc<Fake>);

impl User {
    fn launch(launch: Launch) -> Self {
        Self::launch_on(Fake::default(), launch)
    }

    fn launch_on(fake: Fake, launch: Launch) -> Self {
        let mut user = Self::start_on(fake, launch);
        user.wait();
        user
    }

    /// Starts the window, without waiting for its first picture.
    fn start_on(fake: Fake, launch: Launch) -> Self {
        Self::start_on_shared(Arc::new(fake), launch)
    }

    /// Opens another window on the same files and the same store.
    fn open_another_window(&self) -> Self {
        let mut user = Self::start_on_shared(self.1.clone(), Launch::default());
        user.wait();
        user
    }

    fn start_on_shared(fake: Arc<Fake>, launch: Launch) -> Self {
        let builder = Harness::builder()
            .with_size([1440.0, 900.0])
            .with_theme(egui::Theme::Light)
            .with_step_dt(FRAME.as_secs_f32());
        let harness = builder.build_eframe(|creation| {
            let platform = fake.clone();
            let advance = Arc::new(move |_: &mut egui::Ui| platform.advance(FRAME));
            creation.egui_ctx.on_begin_pass("fake platform", advance);
            Explorer::new(
                creation,
                &launch,
                fake.clone(),
                Restored::open(fake.clone()),
            )
        });

        Self(harness, fake)
    }

    /// Runs frames until the store has caught up, as it does by itself within a second.
    fn pause(&mut self) {
        self.0.run_steps(12);
        self.run_until("the store to catch up", |user| {
            let app = user.app();
            (app.store).is_up_to_date(&app.settings, &app.document, &app.ledger)
        });
    }

    /// Runs frames until `is_done`. It fails after too many, so that a regression cannot hang the
    /// tests.
    fn run_until(&mut self, awaited: &str, is_done: impl Fn(&Self) -> bool) {
        const MAX_FRAMES: usize = 5000;
        for _ in 0..MAX_FRAMES {
            if is_done(self) {
                return;
            }
            self.0.step();
        }
        panic!("gave up waiting for {awaited}");
    }

    fn quit(&mut self) {
        eframe::App::on_exit(self.0.state_mut(), None);
        let run = self.app().store.run();
        self.1.machine().running.retain(|other| *other != run);
    }

    fn quit_and_start(mut self, launch: Launch) -> Self {
        self.quit();
        Self::launch_on(self.1.after_a_crash(), launch)
    }

    fn open_file(&mut self, name: &str) {
        self.request(Request::Do(FileTask::Open, Fake::path(name)));
    }

    /// Returns the number of stops in the open lecture.
    fn stops(&self) -> usize {
        let lecture = self.app().document.lecture.as_ref();
        lecture.map_or(0, |lecture| lecture.stops.len())
    }

    fn title(&self) -> &str {
        &self.app().window_title
    }

    fn open(scene: &str) -> Self {
        Self::launch(Launch {
            scene: Some(Scene::from_toml(scene).unwrap()),
            ..Launch::default()
        })
    }

    fn app(&self) -> &Explorer {
        self.0.state()
    }

    fn scene(&self) -> &Scene {
        &self.app().document.scene
    }

    /// Runs frames until the requested work is done and drawn.
    fn wait(&mut self) {
        self.0.step();
        self.run_until("the window to become idle", |user| user.app().is_idle());
        self.0.run_steps(2);
    }

    fn request(&mut self, request: Request) {
        self.0.state_mut().outbox.requests.push(request);
        self.wait();
    }

    fn press(&mut self, key: Key) {
        self.chord(Modifiers::NONE, key);
    }

    fn chord(&mut self, modifiers: Modifiers, key: Key) {
        self.0.key_press_modifiers(modifiers, key);
        self.wait();
    }

    fn click(&mut self, label: &str) {
        self.0.get_by_label(label).click();
        self.wait();
    }

    fn sees(&self, text: &str) -> bool {
        self.0.query_all_by_label_contains(text).next().is_some()
    }

    /// Replaces the text of a field, and leaves the cursor in it.
    fn fill(&mut self, field: &str, text: &str) {
        self.0.get_by_label(field).focus();
        self.wait();
        self.chord(Modifiers::COMMAND, Key::A);
        self.0.get_by_label(field).type_text(text);
        self.wait();
    }

    fn enter(&mut self, field: &str, text: &str) {
        self.fill(field, text);
        self.press(Key::Enter);
    }

    /// Returns the position at `share` of a slider's length, where `share` runs from 0 to 1.
    fn along(&self, slider: &str, share: f32) -> Pos2 {
        let rect = self
            .0
            .get_by_role_and_label(egui::accesskit::Role::Slider, slider)
            .rect();
        rect.lerp_inside([share.clamp(0.01, 0.99), 0.5])
    }

    /// Presses at the first position, moves through the rest and releases. Returns the scene after
    /// each move.
    fn drag(&mut self, path: &[Pos2]) -> Vec<Scene> {
        self.0.hover_at(path[0]);
        self.0.step();
        self.0.drag_at(path[0]);
        self.0.step();

        let move_to = |&place: &Pos2| {
            self.0.hover_at(place);
            self.0.run_steps(2);
            self.scene().clone()
        };
        let scenes = path[1..].iter().map(move_to).collect();
        self.0.drop_at(path[path.len() - 1]);
        self.wait();
        scenes
    }

    /// Returns a pane's figure, laid out as it is in the window.
    fn figure(&self, pane: Pane) -> Figure {
        let frame = crate::app::canvas::to_rect(
            self.0
                .get_by_label(&format!("{} picture", pane.name))
                .rect(),
        );

        pane.draw(
            &FigureInput::still(
                self.scene(),
                &self.app().worker.analysis,
                &Style::new(crate::Theme::Light),
            ),
            frame,
        )
    }

    /// Returns a position at which the pointer is on a target that `is_wanted` accepts.
    fn find(&self, pane: Pane, is_wanted: impl Fn(&Target) -> bool) -> Pos2 {
        let figure = self.figure(pane);
        let middles = figure.hit_areas.iter().map(|(area, _)| match area {
            crate::figure::Area::Convex(points) | crate::figure::Area::Near(points, _) => {
                points.iter().sum::<crate::figure::Pos>() / points.len() as f64
            }
        });
        let at = middles
            .into_iter()
            .find(|&at| figure.target_at(at).is_some_and(&is_wanted))
            .expect("it is in the picture");
        egui::pos2(at.x as f32, at.y as f32)
    }
}
