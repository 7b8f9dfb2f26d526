//! Asks for a file: by the system's dialog, or where there is none, by a path typed in the window.

use super::modal::modal;
use crate::app::platform::{Job, PathAnswer, PathKind, PathQuestion, Platform, SharedPlatform};
use crate::app::state::context::{AppContext, Request};
use crate::app::state::file_tasks::FileTask;
use crate::app::widgets::{named, note};
use eframe::egui::{self, Key, Ui};
use std::path::{Path, PathBuf};

const MAX_CHARACTERS: usize = 4096;

#[derive(Default)]
pub struct PathDialogs {
    /// The system's file dialog, of which at most one is open. Its answer is carried out whenever
    /// it arrives.
    system: Option<SystemDialog>,
    /// The stack of dialogs for typing a path. Only the last is shown.
    typed: Vec<TypedPath>,
}

struct SystemDialog {
    answer: Job<PathAnswer>,
    /// The dialog for typing the path, which is used if the system's dialog fails.
    typed: TypedPath,
    /// Whether the user chose to continue without the dialog, which may have hung or be hidden.
    is_dismissed: bool,
}

struct TypedPath {
    task: FileTask,
    question: PathQuestion,
    text: String,
    wants_focus: bool,
}

impl PathDialogs {
    pub fn is_modal(&self) -> bool {
        !self.typed.is_empty()
            || self
                .system
                .as_ref()
                .is_some_and(|dialog| !dialog.is_dismissed)
    }

    /// Asks for the path for `task`. The system's dialog is used if `platform` is given and can
    /// open one. Otherwise the path is typed in the window.
    pub fn ask(
        &mut self,
        task: FileTask,
        question: PathQuestion,
        platform: Option<&SharedPlatform>,
        ctx: &egui::Context,
    ) {
        let text = question
            .folder
            .join(&question.name)
            .to_string_lossy()
            .into();
        let typed = TypedPath {
            task,
            question,
            text,
            wants_focus: true,
        };

        let Some(platform) = platform else {
            return self.typed.push(typed);
        };
        // Only one system dialog is open at a time, so a second path is typed. On a platform
        // without paths, the new dialog replaces the old one instead.
        if self.system.is_some() && platform.abilities().has_paths {
            return self.typed.push(typed);
        }

        let mut is_open = false;
        let answer = Job::start(platform, ctx, |_, reply| {
            is_open = platform.open_dialog(&typed.question, reply);
        });
        if is_open {
            self.system = Some(SystemDialog {
                answer,
                typed,
                is_dismissed: false,
            });
        } else {
            self.typed.push(typed);
        }
    }

    pub fn show(&mut self, ctx: &egui::Context, app: &mut AppContext) {
        self.take_answer(app);

        if let Some(typed) = self.typed.last_mut() {
            let modal = modal(ctx, typed.question.title, |ui| typed.show(ui, app));
            if modal.inner || modal.should_close() {
                self.typed.pop();
            }
        } else if let Some(dialog) = &mut self.system
            && !dialog.is_dismissed
        {
            let modal = modal(ctx, dialog.typed.question.title, |ui| {
                ui.label("Choose a file in the system's dialog, or close it.");
                ui.button("Go on without it").clicked()
            });
            dialog.is_dismissed = modal.inner;
        }
    }

    fn take_answer(&mut self, app: &mut AppContext) {
        let Some(answer) = self.system.as_ref().and_then(|dialog| dialog.answer.poll()) else {
            return;
        };
        let Some(SystemDialog { mut typed, .. }) = self.system.take() else {
            return;
        };

        match answer {
            // The system's dialog did not check the name with its extension added, so the user
            // confirms that name in the window.
            Ok(PathAnswer::Chosen(path))
                if typed.missing_extension(&path, &**app.platform).is_some() =>
            {
                typed.text = path.to_string_lossy().into();
                self.typed.push(typed);
            }
            Ok(PathAnswer::Chosen(path)) => app.request(Request::Do(typed.task, path)),
            Ok(PathAnswer::Cancelled) => {}
            Ok(PathAnswer::Unavailable) | Err(_) => self.typed.push(typed),
        }
    }
}

impl TypedPath {
    /// Returns the full path that was typed. Surrounding quotes, as from "Copy as path" on Windows,
    /// are removed, and a name without an extension gets the default one.
    fn path(&self, platform: &dyn Platform) -> PathBuf {
        let mut path = platform.full_path(Path::new(self.text.trim().trim_matches(['"', '\''])));
        if let Some(extension) = self.missing_extension(&path, platform) {
            path.add_extension(extension);
        }
        path
    }

    /// Returns the extension that the name of a file to write still needs. What follows the dot in
    /// "week3.1" is part of the name.
    fn missing_extension(&self, path: &Path, platform: &dyn Platform) -> Option<&'static str> {
        let wanted = self.question.extension?;
        let kind = platform.kind_of(path);
        let has_extension = path.extension().is_some_and(|given| {
            // An export may have another program's extension for its format, such as "tikz".
            let is_word = given.as_encoded_bytes().iter().all(u8::is_ascii_alphabetic);
            given.eq_ignore_ascii_case(wanted)
                || kind == PathKind::File
                || (is_word && !given.is_empty() && matches!(self.task, FileTask::Export(_)))
        });
        (!has_extension && kind != PathKind::Folder).then_some(wanted)
    }

    /// Shows the dialog's contents, and returns whether it should close.
    fn show(&mut self, ui: &mut Ui, app: &mut AppContext) -> bool {
        let edit = egui::TextEdit::singleline(&mut self.text)
            .desired_width(f32::INFINITY)
            .char_limit(MAX_CHARACTERS);
        let (name, prompt) = if app.platform.abilities().has_paths {
            ("Path", "Type the path of a file.")
        } else {
            ("Name", "Type a name for the file.")
        };
        let field = named(ui.add(edit), name);
        if std::mem::take(&mut self.wants_focus) {
            field.request_focus();
        }

        let path = self.path(&**app.platform);
        let kind = if self.text.trim().is_empty() {
            PathKind::Folder
        } else {
            app.platform.kind_of(&path)
        };

        let (verb, remark, is_ready) = match (self.question.extension, kind) {
            (_, PathKind::Folder) => ("OK", prompt, false),
            (Some(_), PathKind::File) => (
                "Replace",
                "A file of this name exists, and will be replaced.",
                true,
            ),
            (Some(_), PathKind::Missing) => ("Save", "", true),
            (None, PathKind::File) => ("Open", "", true),
            (None, PathKind::Missing) => ("Open", "There is no such file.", false),
        };
        note(ui, remark);

        let is_entered = field.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter));
        self.wants_focus = is_entered && !is_ready;
        let row = ui.horizontal(|ui| {
            let is_clicked = ui.add_enabled(is_ready, egui::Button::new(verb)).clicked();
            let is_accepted = is_ready && (is_clicked || is_entered);
            if is_accepted {
                app.request(Request::Do(self.task.clone(), path));
            }
            ui.button("Cancel").clicked() || is_accepted
        });
        row.inner
    }
}
