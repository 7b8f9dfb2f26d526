//! What a widget may read, and how it asks for a change.

use super::commands::{Command, Share};
use super::document::{Document, LectureEdit, Origin};
use super::file_tasks::FileTask;
use super::history::History;
use super::ledger::Ledger;
use super::playback::Playback;
use super::settings::{Gesture, Settings};
use super::worker::Status;
use crate::analysis::Analysis;
use crate::app::platform::Platform;
use crate::export::{ExportOptions, Format};
use crate::figure::{FigureInput, Style, Target, Theme};
use crate::saved::Site;
use crate::scene::{Action, Scene};
use std::path::PathBuf;

pub enum Request {
    Act(Action),
    Run(Command),
    Edit(LectureEdit),
    GoToStop(usize),
    Load(Box<Scene>),
    /// Ask where, then do it.
    Ask(FileTask),
    Do(FileTask, PathBuf),
    Copy(Format, ExportOptions),
    OpenLink(String),
    SetSite(Site),
    OpenDraft(Origin),
    DiscardDraft(Origin),
    Scrub(f64),
    SetSpeed(f64),
    Cancel,
    Retry,
    DeclineTour,
    /// The user has made this gesture, and needs its hint no more.
    Learn(Gesture),
}

#[derive(Default)]
pub struct Outbox {
    pub requests: Vec<Request>,
    /// What the pointer is on, for the next frame to light up.
    pub pointed: Option<Target>,
}

pub struct AppContext<'a> {
    pub figure_input: FigureInput<'a>,
    /// May be of an earlier scene, as `status` tells.
    pub analysis: &'a Analysis,
    pub style: &'a Style,
    pub document: &'a Document,
    pub status: &'a Status,
    /// Whether the analysis is of another system, so that nothing may be drawn from it.
    pub is_withheld: bool,
    pub playback: &'a Playback,
    pub settings: &'a Settings,
    pub history: &'a History,
    pub ledger: &'a Ledger,
    pub platform: &'a dyn Platform,
    /// Whether the steps or the queues are playing.
    pub is_playing: bool,
    pub is_presenting: bool,
    pub outbox: &'a mut Outbox,
}

impl<'a> AppContext<'a> {
    pub fn scene(&self) -> &'a Scene {
        &self.document.scene
    }

    pub fn request(&mut self, request: Request) {
        self.outbox.requests.push(request);
    }

    pub fn act(&mut self, action: Action) {
        self.request(Request::Act(action));
    }

    pub fn point_at(&mut self, target: Target) {
        self.outbox.pointed = Some(target);
    }

    pub fn allows(&self, command: Command) -> bool {
        let scene = self.scene();
        let lecture = self.document.lecture.as_ref();
        let i = scene.setup.code.dial(crate::code::Parameter::I);

        match command {
            Command::Undo => self.history.can_undo(),
            Command::Redo => self.history.can_redo(),
            Command::RaiseI => i.is_some_and(|i| i.value < *i.range.end()),
            Command::LowerI => i.is_some_and(|i| i.value > 0),
            Command::Repair => !scene.setup.is_healthy(),
            Command::LookAlong(_) => scene.axes.len() == 3,
            Command::Leave | Command::Blank => self.is_presenting,
            Command::ResumeDraft => self.ledger.last_lecture_draft(self.document).is_some(),
            Command::SaveLecture
            | Command::Handout
            | Command::CloseLecture
            | Command::Share(Share::Scene) => lecture.is_some(),
            _ => true,
        }
    }

    /// Whether a command that switches something is on.
    pub fn is_on(&self, command: Command) -> bool {
        match command {
            Command::Show(view) => self.scene().view == view,
            Command::Toggle(layer) => self.scene().layers.has(layer),
            Command::Decimals => self.scene().numerals == crate::math::Numerals::Decimal,
            Command::DarkTheme => self.style.theme == Theme::Dark,
            Command::TypePaths => self.settings.types_paths,
            _ => false,
        }
    }
}
