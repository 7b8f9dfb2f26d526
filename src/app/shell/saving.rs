//! Saving the document, and the questions that keep a save or an exit from losing work.

use super::explorer::Explorer;
use crate::app::dialogs::Question;
use crate::app::platform::PathKind;
use crate::app::state::commands::Command;
use crate::app::state::context::Request;
use crate::app::state::document::WorkId;
use crate::app::state::file_tasks::FileTask;
use crate::app::state::lecture_edits::LectureEdit;
use crate::app::state::ledger::LinkedFile;
use crate::files::CodePage;
use crate::saved::SavedFile;
use crate::scene::Lecture;
use crate::{Error, Result};
use eframe::egui::{self, ViewportCommand};
use std::path::{Path, PathBuf};

impl Explorer {
    /// Carries out Save or Save as. If the scene on screen is not in the open lecture, it first asks
    /// what to do with that scene.
    pub(super) fn save_document(&mut self, command: Command, ctx: &egui::Context) {
        let is_decided = (self.scene_left_out.as_ref())
            .is_some_and(|scene| scene.is_same_but_for_step(&self.document.scene));
        if self.document.is_scene_outside_lecture() && !is_decided {
            self.dialogs.question = Some(self.question_about_scene(command));
            return;
        }

        let Some(id) = self.document.id() else {
            return;
        };
        let record = self.ledger.record(id);
        let task = FileTask::Save(Some(id), record.latest.clone());
        let Some(file) = record.file.clone().filter(|_| command == Command::Save) else {
            return self.ask(task, ctx);
        };

        if self.platform.kind_of(&file.path) == PathKind::Missing || self.is_unchanged(&file) {
            return self.start(task, &file.path, ctx);
        }
        let error = Error::failure(
            format!(
                "{} was not saved: another program has changed it",
                file.path.display()
            ),
            "save under another name, or choose this one again to replace it",
        );
        self.dialogs.notify(Err(error), ctx);
        self.ask(task, ctx);
    }

    fn question_about_scene(&self, command: Command) -> Question {
        let document = &self.document;
        let stops = document.lecture.iter().flat_map(|lecture| &lecture.stops);
        let save = || Request::SaveAsItIs(command);
        let edit_and_save = |edit| vec![Request::Edit(edit), save()];

        let mut answers = Vec::new();
        let mut text = String::from("The lecture has no stops yet.");
        if document.current_stop().is_some() {
            text = format!(
                "The scene on screen differs from stop {}.",
                document.stop + 1
            );
            answers.push(("Update the stop", edit_and_save(LectureEdit::ReplaceScene)));
        }
        if stops.count() < Lecture::MAX_STOPS {
            answers.push(("Add as a new stop", edit_and_save(LectureEdit::AddScene)));
        }
        answers.extend([
            ("Leave it out", vec![save()]),
            (
                "Save only the scene…",
                vec![Request::Run(Command::SaveScene)],
            ),
            ("Cancel", Vec::new()),
        ]);

        Question {
            title: "Save the lecture with this scene?",
            text,
            answers,
        }
    }

    /// Whether the file still holds what this window last read from it or wrote to it.
    pub(super) fn is_unchanged(&self, file: &LinkedFile) -> bool {
        let text = self.platform.read(&file.path, CodePage::Refuse);
        text.is_ok_and(|text| file.has_text(&text))
    }

    /// Writes `work` to `path`. If that would replace a lecture other than the work's own last
    /// version, it asks first. A dialog's usual remark that the file exists is too easily passed.
    pub(super) fn save_to(
        &mut self,
        id: Option<WorkId>,
        work: SavedFile,
        path: PathBuf,
        ctx: &egui::Context,
    ) {
        let own = id.and_then(|id| self.ledger.record(id).file.as_ref());
        let is_own = own.is_some_and(|file| {
            self.platform.is_same_file(&file.path, &path) && self.is_unchanged(file)
        });
        if is_own || !self.holds_lecture(&path) {
            return self.write_work(id, work, path, ctx);
        }

        let replacement = if work.is_lecture() {
            "this lecture"
        } else {
            "a single scene"
        };
        self.dialogs.question = Some(Question {
            title: "Replace a lecture?",
            text: format!(
                "{} holds a lecture. All of its stops will be lost, and replaced by {replacement}.",
                path.display()
            ),
            answers: vec![
                (
                    "Choose another name…",
                    vec![Request::Ask(FileTask::Save(id, work.clone()))],
                ),
                (
                    "Replace the lecture",
                    vec![Request::Replace(id, work, path)],
                ),
                ("Cancel", Vec::new()),
            ],
        });
    }

    /// Whether the file holds a lecture, even one that has a mistake or is from a later release.
    fn holds_lecture(&self, path: &Path) -> bool {
        self.platform.kind_of(path) == PathKind::File
            && (self.platform.read(path, CodePage::Ignore)).is_ok_and(|text| {
                text.contains("[[stop]]")
                    || SavedFile::from_toml(&text).is_ok_and(|old| old.is_lecture())
            })
    }

    /// Writes `work` to `path` without asking, and tells the user how that went.
    pub(super) fn write_work(
        &mut self,
        id: Option<WorkId>,
        work: SavedFile,
        path: PathBuf,
        ctx: &egui::Context,
    ) {
        let notice = self.try_to_write(id, work, path);
        self.dialogs.notify(notice, ctx);
    }

    fn try_to_write(
        &mut self,
        id: Option<WorkId>,
        work: SavedFile,
        path: PathBuf,
    ) -> Result<String> {
        // The new text keeps the comments of the work's own file, or else those of the file that it
        // replaces.
        let own = id.and_then(|id| self.ledger.record(id).file.as_ref());
        let is_replacing = self.platform.kind_of(&path) == PathKind::File;
        let old = match own {
            Some(file) if file.path != path || !is_replacing => file.text.clone(),
            _ if is_replacing => self.platform.read(&path, CodePage::Refuse).ok(),
            _ => None,
        };
        let text = work.text_in_place_of(old.as_deref())?;
        self.platform.write(&path, text.as_bytes())?;

        let name = path.display().to_string();
        let is_download = !self.platform.abilities().has_paths;
        let mut notice = match (is_download, id) {
            (true, _) => format!("Sent {name} to the browser's downloads. Check that it arrives."),
            (false, Some(_)) => format!("Saved {name}"),
            (false, None) => format!("Saved a copy of this scene as {name}"),
        };
        if work.is_lecture() && self.document.is_scene_outside_lecture() {
            notice += "\nThe scene on screen is not in it.";
        }

        self.settings.remember(&path);
        self.note_overwritten(&path);
        let file = LinkedFile::new(path, text);
        match id {
            // A page is not told whether a download was refused, so the work stays unsaved.
            Some(id) if is_download => self.ledger.link(id, file),
            Some(id) => self.ledger.saved(id, work, file),
            None => {}
        }
        Ok(notice)
    }

    /// Keeps the window open, and asks, if closing it would lose unsaved work.
    pub(super) fn guard_exit(&mut self, ctx: &egui::Context) {
        if !ctx.input(|input| input.viewport().close_requested())
            || self.may_lose_work
            || self.ledger.unsaved().next().is_none()
        {
            return;
        }

        if let Err(error) = (self.store).finish(&self.settings, &self.document, &self.ledger) {
            ctx.send_viewport_cmd(ViewportCommand::CancelClose);
            self.is_blank = false;
            self.dialogs.question = Some(Question {
                title: "Quit, and lose unsaved work?",
                text: format!(
                    "It could not be kept for the next start: {}",
                    error.message()
                ),
                answers: vec![
                    ("Cancel", Vec::new()),
                    ("Quit anyway", vec![Request::QuitAnyway]),
                ],
            });
        }
    }
}
