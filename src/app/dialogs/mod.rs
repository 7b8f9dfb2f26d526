//! The windows and messages that open over the main one.

mod address;
mod code_editor;
mod code_preview;
mod contents;
mod export;
mod export_preview;
mod help;
mod modal;
mod path;
mod question;

pub use question::Question;

use crate::Result;
use crate::app::platform::{PathQuestion, SharedPlatform};
use crate::app::state::commands::Share;
use crate::app::state::context::{AppContext, Request};
use crate::app::state::file_tasks::FileTask;
use crate::app::widgets::{keep_lists_above_dialogs, problem, waiting};
use crate::saved::Site;
use crate::scene::{CodeChoice, Form};
use address::{AddressDialog, Purpose};
use code_editor::CodeEditor;
use eframe::egui::{self, Align2, Frame, Key, Ui};
use export::ExportDialog;
use path::PathDialogs;
use std::time::Duration;

/// The seconds for which a success message stays. An error stays until it is dismissed.
const NOTICE_TIME: f64 = 4.0;

#[derive(Default)]
pub struct Dialogs {
    pub is_editing_lecture: bool,
    pub shows_help: bool,
    pub shows_contents: bool,
    pub question: Option<Question>,
    export: ExportDialog,
    code: CodeEditor,
    paths: PathDialogs,
    address: Option<AddressDialog>,
    /// The message or error on show, with the time at which it appeared.
    notice: Option<(Result<String>, f64)>,
}

impl Dialogs {
    /// Whether a modal dialog is open, in which case keys go to it and not to shortcuts.
    pub fn is_modal(&self) -> bool {
        self.export.is_open
            || self.shows_help
            || self.shows_contents
            || self.paths.is_modal()
            || self.address.is_some()
            || self.question.is_some()
    }

    pub fn is_rendering_preview(&self) -> bool {
        self.export.preview.is_rendering()
    }

    pub fn open_export(&mut self) {
        self.export.open();
    }

    pub fn edit_code(&mut self, current: &CodeChoice) {
        self.code.open_on(current);
    }

    pub fn edit_matrix(&mut self, text: String) {
        self.code.open_with(Form::Matrix, text, None);
    }

    /// Asks for the path for `task`, by the system's dialog if `platform` is given, and otherwise
    /// in the window.
    pub fn ask_path(
        &mut self,
        task: FileTask,
        question: PathQuestion,
        platform: Option<&SharedPlatform>,
        ctx: &egui::Context,
    ) {
        self.paths.ask(task, question, platform, ctx);
    }

    pub fn ask_link(&mut self) {
        self.address = Some(AddressDialog::new(Purpose::Link, ""));
    }

    /// Asks for the address of the site, starting from `known`. `then` is the kind of link to copy
    /// once the site is set.
    pub fn ask_site(&mut self, known: Option<&Site>, then: Option<Share>) {
        let text = known.map_or("", Site::as_str);
        self.address = Some(AddressDialog::new(Purpose::Site(then), text));
    }

    /// Shows a success message or an error over the window, in place of any earlier one.
    pub fn notify(&mut self, notice: Result<String>, ctx: &egui::Context) {
        self.notice = Some((notice, ctx.input(|input| input.time)));
    }

    /// Shows all open dialogs and the current message. `task` is the age and progress of a file job
    /// that is under way.
    pub fn show(
        &mut self,
        ctx: &egui::Context,
        app: &mut AppContext,
        task: Option<(Duration, String)>,
    ) {
        self.code.show(ctx, app);
        self.shows_contents = self.shows_contents && !contents::show(ctx, app);
        help::show(ctx, &app.platform.abilities(), &mut self.shows_help);
        self.export.show(ctx, app);
        // These dialogs share one frame, so the others wait while there is a question.
        if self.question.is_some() {
            self.question.take_if(|question| question.show(ctx, app));
        } else {
            self.paths.show(ctx, app);
            self.address.take_if(|dialog| dialog.show(ctx, app));
        }

        keep_lists_above_dialogs(ctx);

        if task.is_some() {
            ctx.request_repaint_after_secs(0.1);
        }

        let now = ctx.input(|input| input.time);
        self.notice
            .take_if(|(notice, since)| notice.is_ok() && now - *since > NOTICE_TIME);

        match (
            task.filter(|(age, _)| age.as_millis() > 200),
            self.notice.clone(),
        ) {
            (Some((_, report)), _) => {
                toast(ctx, |ui| waiting(ui, app, &report, Request::CancelFileJobs))
            }
            (None, Some((Ok(message), since))) => {
                ctx.request_repaint_after_secs((since + NOTICE_TIME - now) as f32 + 0.05);
                toast(ctx, |ui| {
                    ui.label(message);
                });
            }

            (None, Some((Err(error), _))) => toast(ctx, |ui| {
                problem(ui, &error);
                if ui.button("Dismiss").clicked()
                    || ui.input(|input| input.key_pressed(Key::Escape))
                {
                    self.notice = None;
                }
            }),
            (None, None) => {}
        }
    }
}

fn toast(ctx: &egui::Context, contents: impl FnOnce(&mut Ui)) {
    egui::Area::new(egui::Id::unique("notice"))
        .order(egui::Order::Tooltip)
        .anchor(Align2::CENTER_TOP, [0.0, 76.0])
        .show(ctx, |ui| {
            Frame::popup(ui.style()).inner_margin(12).show(ui, |ui| {
                ui.set_width(420.0f32.min(ctx.content_rect().width() - 40.0).max(60.0));
                ui.style_mut().text_styles.insert(
                    egui::TextStyle::Small,
                    crate::app::widgets::theme::font(14.0, false),
                );
                contents(ui);
            });
        });
}
