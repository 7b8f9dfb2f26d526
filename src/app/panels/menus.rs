//! The menu bar, made from the table of commands.

use crate::app::state::commands::{COMMANDS, Command, Menu};
use crate::app::state::context::{AppContext, Request};
use crate::app::state::file_tasks::FileTask;
use crate::app::state::ledger::Record;
use crate::app::widgets::{bind, command_button, named};
use crate::notation::{counted, join};
use crate::saved::{GALLERY, SavedFile};
use crate::scene::Scene;
use eframe::egui::{self, Align, Button, Layout, RichText, Ui};

pub fn show(ui: &mut Ui, app: &mut AppContext) {
    egui::MenuBar::new().ui(ui, |ui| {
        ui.spacing_mut().button_padding.x = 7.0;
        for menu in [
            Menu::File,
            Menu::Edit,
            Menu::View,
            Menu::Animation,
            Menu::Lecture,
            Menu::Help,
        ] {
            if menu == Menu::Help {
                ui.menu_button("Gallery", |ui| gallery(ui, app));
            }
            ui.menu_button(format!("{menu:?}"), |ui| entries(ui, app, menu));
        }

        if ui.available_width() > 230.0 {
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                for command in [Command::Export, Command::Present, Command::Tour] {
                    command_button(ui, app, command);
                }
            });
        }
    });
}

fn entries(ui: &mut Ui, app: &mut AppContext, menu: Menu) {
    for entry in COMMANDS.iter().filter(|entry| entry.menu == menu) {
        let keys = entry
            .keys
            .first()
            .map(|keys| ui.ctx().format_shortcut(keys))
            .unwrap_or_default();
        let label = if app.is_on(entry.command) {
            format!("{} ✓", entry.label)
        } else {
            entry.label.into()
        };

        bind(
            ui.add_enabled(
                app.allows(entry.command),
                Button::new(label).shortcut_text(keys),
            ),
            app,
            entry.command,
        );

        if entry.command == Command::Open {
            ui.add_enabled_ui(!app.settings.recent.is_empty(), |ui| {
                ui.menu_button("Open recent", |ui| recent(ui, app))
            });
            let has_drafts = !app.ledger.drafts(app.document).is_empty();
            ui.add_enabled_ui(has_drafts, |ui| {
                ui.menu_button("Unsaved work", |ui| drafts(ui, app))
            });
        }
    }

    if menu == Menu::View {
        ui.menu_button("Camera", |ui| entries(ui, app, Menu::Camera));
    }
}

fn recent(ui: &mut Ui, app: &mut AppContext) {
    for path in &app.settings.recent {
        if ui
            .button(path.file_name().unwrap_or_default().to_string_lossy())
            .on_hover_text(path.to_string_lossy())
            .clicked()
        {
            app.request(Request::Do(FileTask::Open, path.clone()));
        }
    }
}

fn drafts(ui: &mut Ui, app: &mut AppContext) {
    const MOST_HEIGHT: f32 = 420.0;
    ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Extend);

    egui::ScrollArea::vertical()
        .max_height(MOST_HEIGHT)
        .show(ui, |ui| {
            egui::Grid::new("drafts").show(ui, |ui| {
                for origin in app.ledger.drafts(app.document) {
                    let name = draft_name(app.ledger.record(origin));
                    if ui.button(&name).clicked() {
                        app.request(Request::OpenDraft(origin));
                    }

                    if named(
                        ui.button(RichText::new("Discard").weak()),
                        &format!("Discard {name}"),
                    )
                    .clicked()
                    {
                        app.request(Request::DiscardDraft(origin));
                    }
                    ui.end_row();
                }
            });
        });
}

fn draft_name(record: &Record) -> String {
    const MOST_CHARACTERS: usize = 70;
    let (title, contents) = match &record.latest {
        SavedFile::Lecture(lecture) => (
            &lecture.title,
            format!("lecture of {}", counted(lecture.stops.len(), "stop")),
        ),
        SavedFile::Scene(scene) => {
            let point = scene.numerals.tuple(&scene.point());
            (
                &scene.title,
                format!("{} at λ = {point}", scene.setup.name('S')),
            )
        }
    };

    let parts = [
        record.file_name().unwrap_or_default(),
        title.clone(),
        contents,
    ];
    let name = join(parts.iter().filter(|part| !part.is_empty()), ", ");
    name.replace(char::is_control, " ")
        .chars()
        .take(MOST_CHARACTERS)
        .collect()
}

fn gallery(ui: &mut Ui, app: &mut AppContext) {
    ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Extend);
    for (name, scene) in GALLERY
        .iter()
        .filter_map(|(name, _)| Some((name, Scene::from_gallery(name).ok()?)))
    {
        if ui
            .add(Button::new(scene.title()).shortcut_text(*name))
            .clicked()
        {
            app.request(Request::Load(Box::new(scene)));
        }
    }
}
