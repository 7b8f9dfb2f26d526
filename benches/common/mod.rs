//! Runs the real interface with no window: input, layout, figures and tessellation, but no
//! rasterising.

use eframe::egui::{self, Event, Key, Modifiers};
use srr::Scene;

pub struct Window {
    ctx: egui::Context,
    app: Box<dyn eframe::App>,
    frames: u32,
    /// The title names the system, so this counts the steps that really changed it.
    pub new_titles: usize,
}

impl Window {
    pub fn new(scene: &str) -> Self {
        let ctx = egui::Context::default();
        let creation = eframe::CreationContext::_new_kittest(ctx.clone());
        let app = Box::new(srr::bench_internals::explorer(
            &creation,
            Scene::from_toml(scene).expect("a valid scene"),
        ));

        let mut window = Self {
            ctx,
            app,
            frames: 0,
            new_titles: 0,
        };
        for _ in 0..120 {
            window.frame(Vec::new());
            std::thread::sleep(std::time::Duration::from_millis(2));
        }
        window
    }

    /// One frame at 1440 × 900, a sixtieth of a second after the last. Says whether another is
    /// wanted.
    pub fn frame(&mut self, events: Vec<Event>) -> bool {
        self.frames += 1;
        let screen_rect = Some(egui::Rect::from_min_size(
            egui::Pos2::ZERO,
            egui::vec2(1440.0, 900.0),
        ));
        let input = egui::RawInput {
            events,
            screen_rect,
            time: Some(f64::from(self.frames) / 60.0),
            ..Default::default()
        };

        let mut output = self.ctx.run_ui(input, |ui| {
            self.app.ui(ui, &mut eframe::Frame::_new_kittest())
        });
        output.textures_delta.clear();

        let commands = output
            .viewport_output
            .values()
            .flat_map(|viewport| &viewport.commands);
        self.new_titles += commands
            .filter(|command| matches!(command, egui::ViewportCommand::Title(_)))
            .count();
        std::hint::black_box(self.ctx.tessellate(output.shapes, output.pixels_per_point));
        output
            .viewport_output
            .values()
            .any(|viewport| viewport.repaint_delay < std::time::Duration::MAX)
    }
}

pub fn press(modifiers: Modifiers, key: Key) -> Vec<Event> {
    [true, false]
        .map(|pressed| Event::Key {
            key,
            physical_key: None,
            pressed,
            repeat: false,
            modifiers,
        })
        .to_vec()
}
