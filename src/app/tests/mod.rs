//! Drives the real interface with egui_kittest, which also fails on a missing glyph or an unnamed control.

mod controls;
mod files;
mod lectures;
mod monkey;
mod pictures;

use super::context::Request;
use super::{Explorer, Launch};
use crate::figure::{Figure, FigureInput, Style, Target};
use crate::scene::Scene;
use crate::views::Pane;
use eframe::egui::{self, Key, Modifiers, Pos2};
use egui_kittest::Harness;
use egui_kittest::kittest::Queryable;

struct User(Harness<'static, Explorer>);

impl User {
    fn launch(launch: Launch) -> Self {
        let builder =
            Harness::builder().with_size([1440.0, 900.0]).with_theme(egui::Theme::Light).with_step_dt(0.1);
        let mut user = Self(builder.build_eframe(|creation| Explorer::new(creation, launch)));
        user.0.state_mut().settings.types_paths = true;
        user.wait();
        user
    }

    fn open(scene: &str) -> Self {
        Self::launch(Launch { scene: Some(Scene::from_toml(scene).unwrap()), ..Launch::default() })
    }

    fn app(&self) -> &Explorer {
        self.0.state()
    }

    fn scene(&self) -> &Scene {
        &self.app().document.scene
    }

    /// Until the work that was asked for is done, and drawn.
    fn wait(&mut self) {
        self.0.step();
        while !self.app().is_at_rest() {
            std::thread::yield_now();
            self.0.step();
        }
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

    /// A place along a slider, from 0 to 1.
    fn along(&self, slider: &str, share: f32) -> Pos2 {
        let rect = self.0.get_by_role_and_label(egui::accesskit::Role::Slider, slider).rect();
        rect.lerp_inside([share.clamp(0.01, 0.99), 0.5])
    }

    /// Presses at the first place, moves through the rest and lets go. Gives the scene after each move.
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

    /// A pane's figure, as it stands in the window.
    fn figure(&self, pane: Pane) -> Figure {
        let frame = super::canvas::to_rect(self.0.get_by_label(&format!("{} picture", pane.name)).rect());
        pane.draw(
            &FigureInput::still(self.scene(), &self.app().worker.analysis, &Style::new(crate::Theme::Light)),
            frame,
        )
    }

    /// Where the pointer finds a target.
    fn find(&self, pane: Pane, is_wanted: impl Fn(&Target) -> bool) -> Pos2 {
        let figure = self.figure(pane);
        let middles = figure.spots.iter().map(|(area, _)| match area {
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
