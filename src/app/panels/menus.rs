//! The menu bar, made from the table of commands.

use crate::app::commands::{COMMANDS, Command, Menu};
use crate::app::desk::{Desk, Request};
use crate::app::errands::Errand;
use crate::app::widgets::{bind, command_button};
use crate::scene::{GALLERY, Scene};
use eframe::egui::{self, Align, Button, Layout, Ui};

pub fn show(ui: &mut Ui, desk: &mut Desk) {
    egui::MenuBar::new().ui(ui, |ui| {
        ui.spacing_mut().button_padding.x = 7.0;
        for menu in [Menu::File, Menu::Edit, Menu::View, Menu::Animation, Menu::Lecture, Menu::Help] {
            if menu == Menu::Help {
                ui.menu_button("Gallery", |ui| gallery(ui, desk));
            }
            ui.menu_button(format!("{menu:?}"), |ui| entries(ui, desk, menu));
        }
        if ui.available_width() > 230.0 {
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                [Command::Export, Command::Present, Command::Tour]
                    .into_iter()
                    .for_each(|command| command_button(ui, desk, command));
            });
        }
    });
}

fn entries(ui: &mut Ui, desk: &mut Desk, menu: Menu) {
    for entry in COMMANDS.iter().filter(|entry| entry.menu == menu) {
        let keys = entry.keys.first().map(|keys| ui.ctx().format_shortcut(keys)).unwrap_or_default();
        let label =
            if desk.is_on(entry.command) { format!("{} ✓", entry.label) } else { entry.label.into() };
        bind(
            ui.add_enabled(desk.allows(entry.command), Button::new(label).shortcut_text(keys)),
            desk,
            entry.command,
        );
        if entry.command == Command::Open {
            ui.add_enabled_ui(!desk.settings.recent.is_empty(), |ui| {
                ui.menu_button("Open recent", |ui| recent(ui, desk))
            });
        }
    }
    if menu == Menu::View {
        ui.menu_button("Camera", |ui| entries(ui, desk, Menu::Camera));
    }
}

fn recent(ui: &mut Ui, desk: &mut Desk) {
    for path in &desk.settings.recent {
        if ui
            .button(path.file_name().unwrap_or_default().to_string_lossy())
            .on_hover_text(path.to_string_lossy())
            .clicked()
        {
            desk.request(Request::Do(Errand::Open, path.clone()));
        }
    }
}

fn gallery(ui: &mut Ui, desk: &mut Desk) {
    ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Extend);
    for (name, scene) in GALLERY.iter().filter_map(|(name, _)| Some((name, Scene::from_gallery(name).ok()?)))
    {
        if ui.add(Button::new(scene.title()).shortcut_text(*name)).clicked() {
            desk.request(Request::Load(Box::new(scene)));
        }
    }
}
