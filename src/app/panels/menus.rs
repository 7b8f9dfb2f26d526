//! The menu bar, made from the table of commands.

use super::view_tabs;
use crate::app::state::commands::{COMMANDS, Command, CommandInfo, Menu};
use crate::app::state::context::{AppContext, Request};
use crate::app::state::document::WorkId;
use crate::app::state::file_tasks::FileTask;
use crate::app::state::ledger::Record;
use crate::app::widgets::{bind, command_button, is_small, named, problem, theme};
use crate::notation::{counted, join};
use crate::saved::{GALLERY, SavedFile};
use crate::scene::Scene;
use eframe::egui::{self, Align, Button, Layout, Popup, PopupCloseBehavior, RichText, Ui};

const MENUS: [Menu; 8] = [
    Menu::File,
    Menu::Edit,
    Menu::View,
    Menu::Figure,
    Menu::Animation,
    Menu::Lecture,
    Menu::Share,
    Menu::Help,
];

pub fn show(ui: &mut Ui, app: &mut AppContext) {
    if is_small(ui.ctx()) {
        return small_bar(ui, app);
    }

    egui::MenuBar::new().ui(ui, |ui| {
        ui.spacing_mut().button_padding.x = 7.0;
        for menu in MENUS {
            if menu == Menu::Help {
                ui.menu_button("Gallery", |ui| gallery(ui, app));
            }
            ui.menu_button(format!("{menu:?}"), |ui| entries(ui, app, menu));
        }

        store_warning(ui, app);

        if ui.available_width() > 230.0 {
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                let has_space_for_all = ui.available_width() > 320.0;
                command_button(ui, app, Command::Export);
                if has_space_for_all {
                    let command = Command::EditFigure;
                    let button = Button::new(command.info().label).selected(app.is_on(command));
                    bind(ui.add(button), app, command);
                }
                for command in [Command::Present, Command::Tour] {
                    command_button(ui, app, command);
                }
            });
        }
    });
}

fn small_bar(ui: &mut Ui, app: &mut AppContext) {
    theme::enlarge_for_touch(ui);
    ui.horizontal(|ui| {
        let button = ui.button("Menu");
        Popup::menu(&button)
            .close_behavior(PopupCloseBehavior::CloseOnClickOutside)
            .show(|ui| folded_menus(ui, app));
        view_tabs::list(ui, app);

        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            for command in [Command::Tour, Command::Undo] {
                command_button(ui, app, command);
            }
        });
    });
    store_warning(ui, app);
}

/// Shows a warning for as long as the store fails, since its first message can be dismissed.
fn store_warning(ui: &mut Ui, app: &AppContext) {
    if let Some(error) = app.store_failure {
        ui.colored_label(ui.visuals().error_fg_color, "Drafts are not being kept")
            .on_hover_ui(|ui| problem(ui, error));
    }
}

/// Shows all menus as collapsible sections of one list, since a small screen has no room to open
/// them side by side.
fn folded_menus(ui: &mut Ui, app: &mut AppContext) {
    const WIDTH: f32 = 300.0;
    const MARGINS: egui::Vec2 = egui::vec2(40.0, 70.0);

    let max_size = (ui.ctx().content_rect().size() - MARGINS).max(MARGINS);
    let earlier_requests = app.outbox.requests.len();
    theme::enlarge_for_touch(ui);
    ui.set_width(WIDTH.min(max_size.x));

    let scroll_area = egui::ScrollArea::vertical()
        .auto_shrink([false, true])
        .max_height(max_size.y)
        .min_scrolled_height(max_size.y);
    scroll_area.show(ui, |ui| {
        for menu in MENUS {
            if menu == Menu::Help {
                ui.collapsing("Gallery", |ui| gallery(ui, app));
            }
            ui.collapsing(format!("{menu:?}"), |ui| entries(ui, app, menu));
        }
    });
    if app.outbox.requests.len() > earlier_requests {
        ui.close();
    }
}

/// Shows a submenu, which on a small screen is a collapsible section.
fn submenu(ui: &mut Ui, title: &str, contents: impl FnOnce(&mut Ui)) {
    if is_small(ui.ctx()) {
        ui.collapsing(title, contents);
    } else {
        ui.menu_button(title, contents);
    }
}

/// Makes long names wrap on a small screen. On a larger one the menu widens to fit them.
fn fit_names(ui: &mut Ui) {
    ui.style_mut().wrap_mode = Some(if is_small(ui.ctx()) {
        egui::TextWrapMode::Wrap
    } else {
        egui::TextWrapMode::Extend
    });
}

fn entries(ui: &mut Ui, app: &mut AppContext, menu: Menu) {
    let abilities = app.platform.abilities();
    let is_listed =
        |entry: &&CommandInfo| entry.menu == menu && entry.command.is_available_with(&abilities);
    for entry in COMMANDS.iter().filter(is_listed) {
        let keys = entry
            .keys_with(&abilities)
            .first()
            .filter(|_| !is_small(ui.ctx()))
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

        if entry.command == Command::OpenLink {
            if abilities.has_paths {
                ui.add_enabled_ui(!app.settings.recent.is_empty(), |ui| {
                    submenu(ui, "Open recent", |ui| recent(ui, app))
                });
            }
            let has_drafts = !app.ledger.drafts(app.document).is_empty();
            ui.add_enabled_ui(has_drafts, |ui| {
                submenu(ui, "Unsaved work", |ui| drafts(ui, app))
            });
        }
    }

    if menu == Menu::View {
        submenu(ui, "Camera", |ui| entries(ui, app, Menu::Camera));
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
    const MAX_HEIGHT: f32 = 420.0;
    let ids = app.ledger.drafts(app.document);
    fit_names(ui);

    if is_small(ui.ctx()) {
        for id in ids {
            draft(ui, app, id);
        }
        return;
    }

    let list = egui::ScrollArea::vertical().max_height(MAX_HEIGHT);
    list.show(ui, |ui| {
        egui::Grid::new("drafts").show(ui, |ui| {
            for id in ids {
                draft(ui, app, id);
                ui.end_row();
            }
        });
    });
}

fn draft(ui: &mut Ui, app: &mut AppContext, id: WorkId) {
    let record = app.ledger.record(id);
    let name = draft_name(record);
    if ui.button(&name).clicked() {
        app.request(Request::OpenDraft(id));
    }
    ui.weak(record.age(app.platform.now()));

    let discard = ui.button(RichText::new("Discard").weak());
    if named(discard, &format!("Discard {name}")).clicked() {
        app.request(Request::DiscardDraft(id));
    }
}

fn draft_name(record: &Record) -> String {
    const MAX_CHARACTERS: usize = 70;
    let (title, contents) = match &record.latest {
        SavedFile::Lecture(lecture) => (
            &lecture.title,
            format!("lecture of {}", counted(lecture.stops.len(), "stop")),
        ),
        SavedFile::Scene(scene) => {
            let point = scene.numerals.tuple(&scene.point());
            (
                &scene.title,
                format!("{} at λ = {point}", scene.setup().name('S')),
            )
        }
    };

    let parts = [
        record.file_name().unwrap_or_default(),
        title.reading(),
        contents,
    ];
    let name = join(parts.iter().filter(|part| !part.is_empty()), ", ");
    name.replace(char::is_control, " ")
        .chars()
        .take(MAX_CHARACTERS)
        .collect()
}

fn gallery(ui: &mut Ui, app: &mut AppContext) {
    fit_names(ui);
    for (name, scene) in GALLERY
        .iter()
        .filter_map(|(name, _)| Some((name, Scene::from_gallery(name).ok()?)))
    {
        let name = if is_small(ui.ctx()) { "" } else { name };
        if ui
            .add(Button::new(scene.title.reading()).shortcut_text(name))
            .clicked()
        {
            app.request(Request::Load(Box::new(scene)));
        }
    }
}
