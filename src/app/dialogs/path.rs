//! Asks for a file: by the system's dialog, or where there is none, by a path typed in the window.

use crate::app::context::{AppContext, Request};
use crate::app::file_tasks::FileTask;
use crate::app::job::Job;
use crate::app::settings::Settings;
use crate::app::widgets::{named, note};
use eframe::egui::{self, Key};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

/// With no portal and no zenity, rfd answers "cancelled" at once. No person is this quick.
const TOO_QUICK: Duration = Duration::from_millis(600);

pub struct PathQuestion {
    task: FileTask,
    /// The path, and how long the dialog was open.
    dialog: Option<Job<(Option<PathBuf>, Duration)>>,
    text: String,
    is_new: bool,
}

impl PathQuestion {
    pub fn new(task: FileTask, settings: &Settings, ctx: &egui::Context) -> Option<Self> {
        let (title, ending) = task.asks()?;
        let folder = settings
            .recent
            .first()
            .and_then(|path| path.parent())
            .map(Path::to_owned)
            .or_else(|| std::env::current_dir().ok());
        let stem = match task {
            FileTask::SaveScene => "scene",
            FileTask::SaveLecture | FileTask::Handout => "lecture",
            _ => "figure",
        };
        let (folder, name) =
            (folder.unwrap_or_default(), ending.map(|ending| format!("{stem}.{ending}")).unwrap_or_default());
        let dialog = (!settings.types_paths).then(|| {
            // Made on this thread, as macOS requires, and awaited on another, so that the window stays alive.
            let (dialog, opened) =
                (rfd::AsyncFileDialog::new().set_title(title).set_directory(&folder), Instant::now());
            let answer: std::pin::Pin<Box<dyn Future<Output = Option<rfd::FileHandle>> + Send>> = match ending
            {
                Some(ending) => {
                    Box::pin(dialog.add_filter(ending, &[ending]).set_file_name(&name).save_file())
                }
                None => Box::pin(dialog.pick_file()),
            };
            Job::spawn(ctx, move || Ok((pollster::block_on(answer).map(PathBuf::from), opened.elapsed())))
        });
        Some(Self { text: folder.join(name).to_string_lossy().into(), task, dialog, is_new: true })
    }

    pub fn is_typed(&self) -> bool {
        self.dialog.is_none()
    }

    /// `~` is the home folder, quotes from "Copy as path" go, and a bare name gets its ending.
    fn resolve(&self, text: &str) -> PathBuf {
        let text = text.trim().trim_matches(['"', '\'']);
        let at_home = text.strip_prefix("~/").zip(std::env::home_dir()).map(|(rest, home)| home.join(rest));
        let mut path = at_home.unwrap_or_else(|| text.into());
        if let Some((_, Some(ending))) =
            self.task.asks().filter(|_| path.extension().is_none() && !path.is_dir())
        {
            path.set_extension(ending);
        }
        path
    }

    /// Returns itself while it is still open.
    pub fn show(mut self, ctx: &egui::Context, app: &mut AppContext) -> Option<Self> {
        match self.dialog.as_ref().map(|dialog| dialog.wait(Duration::ZERO)) {
            Some(None) => return Some(self),
            // A name that gains its ending here was not checked by the dialog, so it is confirmed below.
            Some(Some(Ok((Some(path), _)))) if self.task != FileTask::Open && path.extension().is_none() => {
                self.text = path.to_string_lossy().into()
            }
            Some(Some(Ok((Some(path), _)))) => {
                app.request(Request::Do(self.task, path));
                return None;
            }
            Some(Some(Ok((None, open_for)))) if open_for > TOO_QUICK => return None,
            _ => {}
        }
        self.dialog = None;
        let (title, ending) = self.task.asks()?;
        let modal = egui::Modal::new(egui::Id::unique("path")).show(ctx, |ui| {
            ui.set_width(520.0f32.min(ctx.content_rect().width() - 40.0).max(60.0));
            ui.heading(title);
            let field = named(
                ui.add(
                    egui::TextEdit::singleline(&mut self.text).desired_width(f32::INFINITY).char_limit(4096),
                ),
                "Path",
            );
            if std::mem::take(&mut self.is_new) {
                field.request_focus();
            }
            let path = self.resolve(&self.text);
            let (verb, remark, is_ready) = match (ending.is_some(), path.is_file()) {
                _ if path.is_dir() || self.text.trim().is_empty() => {
                    ("OK", "Type the path of a file.", false)
                }
                (true, true) => ("Replace", "A file of this name exists, and will be replaced.", true),
                (true, false) => ("Save", "", true),
                (false, true) => ("Open", "", true),
                (false, false) => ("Open", "There is no such file.", false),
            };
            note(ui, remark);
            let entered = field.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter));
            self.is_new = entered && !is_ready;
            ui.horizontal(|ui| {
                let is_accepted =
                    (ui.add_enabled(is_ready, egui::Button::new(verb)).clicked() || entered) && is_ready;
                if is_accepted {
                    app.request(Request::Do(self.task.clone(), path));
                }
                ui.button("Cancel").clicked() || is_accepted
            })
            .inner
        });
        (!modal.inner && !modal.should_close()).then_some(self)
    }
}
