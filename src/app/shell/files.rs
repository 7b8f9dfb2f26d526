//! Opening and exporting, and asking for paths.

use super::explorer::Explorer;
use crate::analysis::Analysis;
use crate::app::dialogs::Question;
use crate::app::platform::{PathKind, PathQuestion};
use crate::app::state::context::Request;
use crate::app::state::document::WorkId;
use crate::app::state::file_tasks::{self, FileTask, Outcome};
use crate::app::state::ledger::LinkedFile;
use crate::export::{ExportOptions, Format};
use crate::files::check_not_an_input;
use crate::notation::join_briefly;
use crate::saved::SavedFile;
use crate::scene::{Lecture, Scene};
use crate::{Error, Result};
use eframe::egui;
use std::path::Path;

impl Explorer {
    /// Opens a scene or lecture from the ledger in the window. A scene leaves the lecture open.
    pub(super) fn open(&mut self, id: WorkId, ctx: &egui::Context) {
        self.history.commit(&self.document);
        // An open question was about what is now leaving the window.
        self.dialogs.question = None;
        file_tasks::compare_with_file(&*self.platform, &mut self.ledger, id);

        match self.ledger.record(id).latest.clone() {
            SavedFile::Scene(scene) => {
                self.leave_tour();
                self.document.scene.clone_from(&scene);
                self.document.scene_id = Some(id);
                // A lecture with stops has a bar above the picture that says the same.
                if self.document.lecture.is_some() && self.document.current_stop().is_none() {
                    let hint =
                        "The lecture is still open. Lecture › Add this scene makes this a stop.";
                    self.dialogs.notify(Ok(hint.into()), ctx);
                }
            }
            SavedFile::Lecture(lecture) => {
                self.settings.was_offered_tour = true;
                self.document.open_lecture(lecture, id);
            }
        }

        self.slide_start = None;
        self.reset_players();
    }

    /// Closes the tour if the user is only looking at it, so that their own work does not become
    /// part of it.
    pub(super) fn leave_tour(&mut self) {
        if let Some(record) = self.document.lecture_id.map(|id| self.ledger.record(id))
            && record.file.is_none()
            && !record.is_unsaved()
            && !self.dialogs.is_editing_lecture
            && self.document.lecture.as_deref() == Some(&Lecture::tour())
        {
            self.document.close_lecture();
        }
    }

    /// Opens work that has no file but can be had again, such as a gallery scene, the tour or a
    /// link.
    pub(super) fn open_bundled(&mut self, work: SavedFile, ctx: &egui::Context) {
        let id = self.ledger.add_recoverable(work, None);
        self.open(id, ctx);
    }

    /// Opens what was read from a file.
    fn open_file(&mut self, work: SavedFile, file: LinkedFile, ctx: &egui::Context) {
        // Reading takes a while, and the file may have been saved in the meantime.
        if self.platform.kind_of(&file.path) == PathKind::File && !self.is_unchanged(&file) {
            return self.start(FileTask::Open, &file.path, ctx);
        }

        self.settings.remember(&file.path);
        let id = self.ledger.add_recoverable(work, Some(file));
        self.open(id, ctx);
        self.offer_draft(id);
    }

    /// Asks whether to go on with the draft of the file that the work `id` was just read from, if
    /// that file has a draft.
    pub(super) fn offer_draft(&mut self, id: WorkId) {
        let Some(file) = self.ledger.record(id).file.clone() else {
            return;
        };
        self.store.read_drafts(&mut self.ledger);
        self.ledger.discard_saved_copies(id, &self.document);

        let is_file =
            |path: &Path| path == file.path || self.platform.is_same_file(path, &file.path);
        let Some(draft) = self.ledger.draft_of(&self.document, is_file) else {
            return;
        };

        let record = self.ledger.record(draft);
        let mut text = format!(
            "{} has changes that were never saved to it. They were made {}.",
            record.file_name().unwrap_or_default(),
            record.age(self.platform.now())
        );
        if !(record.file.as_ref()).is_some_and(|old| old.has_same_text(&file)) {
            text += " The file has also changed since they were begun.";
        }
        let mut resume = vec![Request::OpenDraft(draft)];
        if record.latest.is_lecture() {
            resume.push(Request::GoToStop(self.document.stop));
        }

        self.is_blank = false;
        self.dialogs.question = Some(Question {
            title: "Go on with the unsaved changes?",
            text,
            answers: vec![
                ("Open the changes", resume),
                ("Discard the changes", vec![Request::DiscardDraft(draft)]),
                ("Not now", Vec::new()),
            ],
        });
    }

    /// Tells the ledger that the file at `path` has been written. A download replaces nothing.
    pub(super) fn note_overwritten(&mut self, path: &Path) {
        (self.ledger).overwritten(|linked| self.platform.is_same_file(linked, path));
    }

    /// Asks the user for the path for `task`, suggesting a folder and a name.
    pub(super) fn ask(&mut self, task: FileTask, ctx: &egui::Context) {
        let own = match task {
            FileTask::Save(id, _) => id.map(|id| self.ledger.record(id)),
            FileTask::Open | FileTask::Export(_) => None,
        };
        let own_path = own.and_then(|record| Some(&record.file.as_ref()?.path));
        let folder = match own_path
            .or(self.settings.recent.first())
            .and_then(|path| path.parent())
        {
            Some(folder) => folder.to_owned(),
            None => self.platform.full_path(Path::new(".")),
        };
        let default_name = task
            .default_name()
            .map(|(stem, extension)| format!("{stem}.{extension}"));

        let question = PathQuestion {
            title: task.title(),
            extension: task.default_name().map(|(_, extension)| extension),
            name: own
                .and_then(|record| record.file_name())
                .or(default_name)
                .unwrap_or_default(),
            folder,
        };
        let system = (!self.settings.types_paths).then_some(&self.platform);
        self.dialogs.ask_path(task, question, system, ctx);
    }

    /// Carries out `task` on `path`. Opening and exporting run in the background.
    pub(super) fn start(&mut self, task: FileTask, path: &Path, ctx: &egui::Context) {
        let path = self.platform.full_path(path);
        match task {
            FileTask::Open => self
                .file_jobs
                .push(file_tasks::open(&self.platform, path, ctx)),
            FileTask::Export(export) => {
                let inputs = self.ledger.inputs(&self.document);
                match check_not_an_input(&path, inputs, |a, b| self.platform.is_same_file(a, b)) {
                    Ok(()) => self.file_jobs.push(export.write(
                        &self.platform,
                        &self.analysis_on_screen(),
                        path,
                        ctx,
                    )),
                    Err(error) => self.dialogs.notify(Err(error), ctx),
                }
            }
            // Saving is quick, and doing it on this thread keeps two saves from finishing out of
            // order.
            FileTask::Save(id, work) => self.save_to(id, work, path, ctx),
        }
    }

    /// Returns the analysis for an export to reuse, in which the queues are as they are on screen.
    fn analysis_on_screen(&self) -> Analysis {
        self.worker
            .analysis
            .with_live_queues(self.queues.simulation())
    }

    pub(super) fn copy(
        &mut self,
        scene: Scene,
        format: Format,
        options: ExportOptions,
        ctx: &egui::Context,
    ) {
        self.file_jobs.push(file_tasks::copy(
            &self.platform,
            scene.into(),
            &self.analysis_on_screen(),
            format,
            options,
            ctx,
        ));
    }

    /// Applies the result of a finished file job, or shows its error.
    pub(super) fn receive(&mut self, outcome: Result<Outcome>, ctx: &egui::Context) {
        let notice = match outcome {
            Ok(Outcome::Opened(work, file)) => return self.open_file(work, file, ctx),
            Ok(Outcome::OpenedLink(link)) => return self.follow_link(*link, ctx),
            Ok(Outcome::MatrixText(text, path)) => {
                self.ledger.matrix_paths.push(path);
                return self.dialogs.edit_matrix(text);
            }
            Ok(Outcome::Exported(path, notes)) => {
                self.note_overwritten(&path);
                // A page is not told whether a download was refused.
                let exported = if self.platform.abilities().has_paths {
                    format!("Exported {}", path.display())
                } else {
                    format!("Sent {} to the browser's downloads", path.display())
                };
                // A plain message fades, so notes are shown as an error, which stays.
                match &notes[..] {
                    [] => Ok(exported),
                    _ => Err(Error::input(
                        exported + ", but not all of its text is as you typed it",
                        join_briefly(&notes, "\n", 4),
                    )),
                }
            }
            Ok(Outcome::CopiedImage) => Ok("Copied to the clipboard, as an image".into()),
            Ok(Outcome::TextToCopy(text)) => {
                // egui reaches the clipboard on every Wayland desktop, where arboard does not.
                ctx.copy_text(text);
                Ok("Copied to the clipboard, as text".into())
            }
            Err(error) => Err(error),
        };
        self.dialogs.notify(notice, ctx);
    }
}
