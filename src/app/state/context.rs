//! What a widget may read, and how it asks for a change.

use super::commands::{Command, Share};
use super::document::{Document, WorkId};
use super::figure_editing::FigureEditing;
use super::file_tasks::FileTask;
use super::history::History;
use super::lecture_edits::LectureEdit;
use super::ledger::Ledger;
use super::playback::Playback;
use super::settings::{Gesture, Settings};
use super::text_pages::TextPages;
use super::thumbnails::Thumbnails;
use super::worker::{SoFar, Status};
use crate::Error;
use crate::analysis::Analysis;
use crate::app::platform::SharedPlatform;
use crate::export::{ExportOptions, Format};
use crate::figure::{FigureInput, Style, Target, Theme};
use crate::saved::{SavedFile, Site};
use crate::scene::{Action, Scene};
use crate::views::Editor;
use eframe::egui::Pos2;
use std::path::PathBuf;

/// A change that a widget asks for. The shell carries it out after the widgets have been drawn.
pub enum Request {
    Act(Action),
    /// Applies an action that a letter in a field stands for. All that is typed there is one undo step.
    Type(Action),
    Run(Command),
    /// Opens a small editor beside this position.
    OpenPopup(Editor, Pos2),
    /// Closes the small editor with this serial number, if it is still open.
    ClosePopup(u64),
    Edit(LectureEdit),
    GoToStop(usize),
    CloseEditor,
    /// Opens a bundled scene, such as one from the gallery.
    Load(Box<Scene>),
    /// Asks the user for a path, and then carries out the file task.
    Ask(FileTask),
    /// Carries out the file task on a path that is already known.
    Do(FileTask, PathBuf),
    /// Runs a command that saves the lecture, without asking about the scene on screen.
    SaveAsItIs(Command),
    /// Saves as `FileTask::Save` does, after the user has agreed to replace the lecture at the path.
    Replace(Option<WorkId>, SavedFile, PathBuf),
    /// Closes the window, although unsaved work could not be stored.
    QuitAnyway,
    /// Copies an export of this scene to the clipboard.
    Copy(Box<Scene>, Format, ExportOptions),
    OpenLink(String),
    SetSite(Site),
    OpenDraft(WorkId),
    DiscardDraft(WorkId),
    /// Holds the animation at this time, which is counted in beats.
    Scrub(f64),
    SetSpeed(f64),
    CancelAnalysis,
    /// Cancels the opening, exporting and copying that is under way.
    CancelFileJobs,
    /// Restarts an analysis that failed or was cancelled.
    Retry,
    DeclineTour,
    /// Records that the user has made this gesture, so that its hint is no longer shown.
    Learn(Gesture),
}

/// Everything that the widgets have asked for and that has not yet been carried out.
#[derive(Default)]
pub struct Outbox {
    pub requests: Vec<Request>,
    /// The target under the pointer, which the next frame highlights.
    pub pointed: Option<Target>,
    /// The number of pages that the stop's words took in this frame, or 0 if there were no words.
    pub text_page_count: usize,
}

/// A widget's read-only view of the window's state, with an outbox for its requests.
pub struct AppContext<'a> {
    pub figure_input: FigureInput<'a>,
    /// The latest analysis. It may be of an earlier scene, which `status` tells.
    pub analysis: &'a Analysis,
    pub style: &'a Style,
    pub document: &'a Document,
    pub status: &'a Status,
    /// Whether the analysis is of another system, so that nothing may be drawn from it.
    pub is_withheld: bool,
    /// What is already known of the scene, while `analysis` is of an earlier one.
    pub so_far: SoFar<'a>,
    pub playback: &'a Playback,
    pub text_pages: TextPages,
    pub thumbnails: &'a Thumbnails,
    pub settings: &'a Settings,
    pub history: &'a History,
    pub ledger: &'a Ledger,
    /// The reason why unsaved work is not being kept, if it is not.
    pub store_failure: Option<&'a Error>,
    pub platform: &'a SharedPlatform,
    /// Whether the steps or the queues are playing.
    pub is_playing: bool,
    /// Whether the window is in lecture mode.
    pub is_presenting: bool,
    pub is_editing_lecture: bool,
    pub figure_editing: &'a FigureEditing,
    pub outbox: &'a mut Outbox,
}

impl<'a> AppContext<'a> {
    pub fn scene(&self) -> &'a Scene {
        &self.document.scene
    }

    pub fn request(&mut self, request: Request) {
        self.outbox.requests.push(request);
    }

    /// Requests a change to the scene.
    pub fn act(&mut self, action: Action) {
        self.request(Request::Act(action));
    }

    /// Highlights `target` in every view during the next frame.
    pub fn point_at(&mut self, target: Target) {
        self.outbox.pointed = Some(target);
    }

    /// Whether the command is enabled in the current state.
    pub fn allows(&self, command: Command) -> bool {
        let scene = self.scene();
        let lecture = self.document.lecture.as_ref();
        let i = scene.setup().code.slider(crate::code::Parameter::I);

        match command {
            Command::Undo => self.history.can_undo(),
            Command::Redo => self.history.can_redo(),
            Command::RaiseI => i.is_some_and(|i| i.value < *i.range.end()),
            Command::LowerI => i.is_some_and(|i| i.value > 0),
            Command::ResetCapacities => !scene.setup().has_unit_capacities(),
            Command::CopyTable => scene.systems.comparable_indices().count() > 1,
            Command::Contents => self.document.current_stop().is_some(),
            Command::LookAlong(_) => scene.axes.len() == 3,
            Command::Leave | Command::Blank => self.is_presenting,
            Command::ResumeDraft => self.ledger.last_lecture_draft(self.document).is_some(),
            Command::SaveScene
            | Command::Handout
            | Command::CloseLecture
            | Command::Share(Share::Scene) => lecture.is_some(),
            _ => true,
        }
    }

    /// Whether a command that toggles or selects something is on, and so has a tick in its menu.
    pub fn is_on(&self, command: Command) -> bool {
        match command {
            Command::Show(view) => self.scene().view == view,
            Command::Toggle(layer) => self.scene().layers.has(layer),
            Command::Decimals => self.scene().numerals == crate::math::Numerals::Decimal,
            Command::EditFigure => self.figure_editing.shows_panel(self.scene()),
            Command::DarkTheme => self.style.theme == Theme::Dark,
            Command::TypePaths => self.settings.types_paths,
            _ => false,
        }
    }
}
