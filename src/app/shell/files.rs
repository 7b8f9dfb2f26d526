//! Opening, saving and exporting.

use super::explorer::Explorer;
use crate::app::platform::{PathKind, PathQuestion};
use crate::app::state::document::WorkId;
use crate::app::state::file_tasks::{self, FileTask, Outcome};
use crate::app::state::ledger::LinkedFile;
use crate::export::{ExportOptions, Format};
use crate::files::{CodePage, check_not_an_input};
use crate::saved::SavedFile;
use crate::{Error, Result};
use eframe::egui;
use std::path::{Path, PathBuf};

impl Explorer {
    /// Opens a scene or lecture from the ledger in the window.
    pub(super) fn open(&mut self, id: WorkId) {
        self.history.commit(&self.document);
        match self.ledger.record(id).latest.clone() {
            SavedFile::Scene(scene) => {
                self.document.scene.clone_from(&scene);
                self.document.scene_id = Some(id);
                // A lecture that is being written stays open, so that the scene can be added to it.
                if !self.dialogs.is_editing_lecture {
                    self.document.close_lecture();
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

    /// Opens work that has no file but can be had again, such as a gallery scene, the tour or a
    /// link.
    pub(super) fn open_bundled(&mut self, work: SavedFile) {
        let id = self.ledger.add_recoverable(work, None);
        self.open(id);
    }

    /// Saves to the file that the window's title names. It asks for a path if there is no such
    /// file, or if another program has changed the file.
    pub(super) fn save(&mut self, ctx: &egui::Context) {
        let id = match self.ledger.save_target(&self.document) {
            Some(id) => id,
            None => self.ledger.adopt_scene(&mut self.document),
        };
        let record = self.ledger.record(id);
        let Some(file) = record.file.clone() else {
            return self.save_as(id, ctx);
        };

        let is_unchanged = self.platform.kind_of(&file.path) == PathKind::Missing
            || self
                .platform
                .read(&file.path, CodePage::Refuse)
                .is_ok_and(|text| text == file.text);

        if is_unchanged {
            self.start(FileTask::Save(id, record.latest.clone()), &file.path, ctx);
        } else {
            let error = Error::failure(
                format!(
                    "{} was not saved: another program has changed it",
                    file.path.display()
                ),
                "save under another name, or choose this one again to replace it",
            );
            self.dialogs.notify(Err(error), ctx);
            self.save_as(id, ctx);
        }
    }

    pub(super) fn save_as(&mut self, id: WorkId, ctx: &egui::Context) {
        self.ask(
            FileTask::Save(id, self.ledger.record(id).latest.clone()),
            ctx,
        );
    }

    /// Asks the user for the path for `task`, suggesting a folder and a name.
    pub(super) fn ask(&mut self, task: FileTask, ctx: &egui::Context) {
        let own = match task {
            FileTask::Save(id, _) => Some(self.ledger.record(id)),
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
                        &self.worker.analysis,
                        path,
                        ctx,
                    )),
                    Err(error) => self.dialogs.notify(Err(error), ctx),
                }
            }
            // Saving is quick, and doing it on this thread keeps two saves from finishing out of
            // order.
            FileTask::Save(id, work) => {
                let notice = self.write_work(id, work, path);
                self.dialogs.notify(notice, ctx);
            }
        }
    }

    /// Writes a scene or lecture to `path`, and returns the message for the user.
    fn write_work(&mut self, id: WorkId, work: SavedFile, path: PathBuf) -> Result<String> {
        // The new text keeps the comments of the work's own file, or else those of the file that it
        // replaces.
        let own = self.ledger.record(id).file.as_ref();
        let is_replacing = self.platform.kind_of(&path) == PathKind::File;
        let old = match own {
            Some(file) if file.path != path || !is_replacing => Some(file.text.clone()),
            _ if is_replacing => self.platform.read(&path, CodePage::Refuse).ok(),
            _ => None,
        };
        let text = work.text_in_place_of(old.as_deref())?;
        self.platform.write(&path, text.as_bytes())?;

        let mut notice = format!("Saved {}", path.display());
        if work.is_lecture()
            && let Some(stop) = self.document.current_stop()
            && !stop.scene.is_same_but_for_step(&self.document.scene)
        {
            notice += ". The scene on screen is not in it: add it, or update its stop.";
        }
        self.settings.remember(&path);
        self.ledger.saved(id, work, LinkedFile { path, text });
        Ok(notice)
    }

    pub(super) fn copy(&mut self, format: Format, options: ExportOptions, ctx: &egui::Context) {
        let scene = self.document.scene.clone().into();
        self.file_jobs.push(file_tasks::copy(
            &self.platform,
            scene,
            &self.worker.analysis,
            format,
            options,
            ctx,
        ));
    }

    /// Applies the result of a finished file job, or shows its error.
    pub(super) fn receive(&mut self, outcome: Result<Outcome>, ctx: &egui::Context) {
        let notice = match outcome {
            Ok(Outcome::Opened(work, file)) => {
                self.settings.remember(&file.path);
                let id = self.ledger.add_recoverable(work, Some(file));
                return self.open(id);
            }
            Ok(Outcome::OpenedLink(link)) => return self.follow_link(*link, ctx),
            Ok(Outcome::MatrixText(text, path)) => {
                self.ledger.matrix_paths.push(path);
                return self.dialogs.edit_matrix(text);
            }
            Ok(Outcome::Exported(path)) => {
                self.ledger.overwritten(&path);
                Ok(format!("Exported {}", path.display()))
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
