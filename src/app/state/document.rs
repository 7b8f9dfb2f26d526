//! The live scene with the lecture that it belongs to, and the ways through that lecture.

use crate::analysis::Script;
use crate::scene::{Action, Lecture, Moment, Scene, Stop};
use std::sync::Arc;

/// One scene or lecture, through all of its edits. The ledger knows its file, so that undo can
/// bring back what it said but never where it was saved.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Origin(pub usize);

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Document {
    pub scene: Scene,
    /// `None` for a stop of the lecture, which is played with and then left.
    pub scene_origin: Option<Origin>,
    pub lecture: Option<Arc<Lecture>>,
    pub lecture_origin: Option<Origin>,
    /// The index of the stop that the scene started from.
    pub stop: usize,
}

#[derive(Clone, Debug)]
pub enum LectureEdit {
    AddScene,
    ReplaceScene,
    Remove,
    MoveTo(usize),
    Rename(String),
    SetTitle(String),
    SetText(String),
    /// Whether the clicker goes through the stop's animation.
    SetStepped(bool),
}

impl Document {
    pub fn current_stop(&self) -> Option<&Stop> {
        self.lecture.as_ref()?.stops.get(self.stop)
    }

    /// Changes the scene. A title that the program wrote goes when it is no longer true, and a
    /// stop's title comes back when it is true again.
    pub fn apply(&mut self, action: Action) {
        let (before, had_left_stop) = (self.scene.clone(), self.has_left_stop());
        self.scene.apply(action);
        self.scene.drop_outgrown_title(&before);

        // Another demand, system or method has other steps, in which the old one means nothing.
        let scene = &mut self.scene;
        if scene.step.is_some_and(|moment| moment != Moment::START)
            && (&scene.point, &scene.setup, scene.method)
                != (&before.point, &before.setup, before.method)
        {
            scene.step = Some(Moment::END);
        }

        if had_left_stop
            && !self.has_left_stop()
            && self.scene.title.is_empty()
            && let Some(stop) = self.current_stop()
        {
            self.scene.title = stop.scene.title.clone();
        }
    }

    /// Whether the scene has changed so much that the title which the program gave its stop is untrue.
    pub fn has_left_stop(&self) -> bool {
        self.current_stop()
            .is_some_and(|stop| self.scene.has_outgrown_title_of(&stop.scene))
    }

    pub fn holds(&self, origin: Origin) -> bool {
        self.scene_origin == Some(origin) || self.lecture_origin == Some(origin)
    }

    pub fn open_lecture(&mut self, lecture: Arc<Lecture>, origin: Origin) {
        self.lecture = Some(lecture);
        self.lecture_origin = Some(origin);
        self.stop = 0;
        self.go_to(0);
    }

    pub fn close_lecture(&mut self) {
        self.lecture = None;
        self.lecture_origin = None;
        self.stop = 0;
    }

    /// Returns to the script at a stop, if there is such a stop.
    pub fn go_to(&mut self, index: usize) -> bool {
        let Some(stop) = self
            .lecture
            .as_ref()
            .and_then(|lecture| lecture.stops.get(index))
        else {
            return false;
        };

        self.scene = stop.scene.clone();
        self.scene_origin = None;
        self.stop = index;
        true
    }

    /// The time in `script` at which the scene's animation stands, if its view has one.
    fn time_in(&self, script: &Script) -> Option<usize> {
        let moment = self.scene.step.filter(|_| self.scene.view.has_steps)?;
        Some(script.time_of(moment))
    }

    /// The clicker's forward: through the scene's `script`, then on to the next stop. Says if the
    /// stop changed.
    pub fn next(&mut self, script: &Script) -> bool {
        match self.time_in(script) {
            Some(time) if time < script.end() => self.scene.step = Some(script.moment_at(time + 1)),
            _ if self.current_stop().is_some() => return self.go_to(self.stop + 1),
            None if self.scene.view.has_steps => self.scene.step = Some(Moment::START),
            _ => {}
        }
        false
    }

    /// Undoes [`Self::next`] exactly.
    pub fn previous(&mut self, script: &Script) -> bool {
        let first = self
            .current_stop()
            .and_then(|stop| stop.scene.step)
            .map_or(0, |moment| script.time_of(moment));

        match self.time_in(script) {
            Some(time) if time > first => self.scene.step = Some(script.moment_at(time - 1)),
            _ if self.current_stop().is_none() => self.scene.step = None,
            _ if self.stop > 0 && self.go_to(self.stop - 1) => {
                if self.scene.step.is_some() && self.scene.view.has_steps {
                    self.scene.step = Some(Moment::END);
                }
                return true;
            }
            _ => {}
        }
        false
    }

    /// Adding a scene starts a lecture if there is none.
    pub fn edit(&mut self, edit: LectureEdit) {
        let lecture = Arc::make_mut(self.lecture.get_or_insert_default());
        let stops = &mut lecture.stops;
        let index = self.stop;
        let short = |text: String, most: usize| text.chars().take(most).collect::<String>();

        match edit {
            LectureEdit::AddScene if stops.len() < Lecture::MAX_STOPS => {
                self.stop = (index + 1).min(stops.len());
                if self.scene.title.is_empty()
                    || stops
                        .get(index)
                        .is_some_and(|stop| stop.scene.title == self.scene.title)
                {
                    self.scene.title = self.scene.setup.name('S');
                }

                stops.insert(
                    self.stop,
                    Stop {
                        text: String::new(),
                        scene: self.scene.clone(),
                    },
                );
            }
            LectureEdit::Rename(title) => lecture.title = short(title, Scene::MAX_TITLE),
            _ if index >= stops.len() => {}
            LectureEdit::AddScene => {}
            LectureEdit::ReplaceScene => {
                if self.scene.title.is_empty() && !stops[index].scene.title.is_empty() {
                    self.scene.title = self.scene.setup.name('S');
                }
                stops[index].scene = self.scene.clone();
            }
            LectureEdit::Remove => {
                stops.remove(index);
                self.stop = index.min(stops.len().saturating_sub(1));
                self.go_to(self.stop);
            }
            LectureEdit::MoveTo(place) => {
                self.stop = place.min(stops.len() - 1);
                let stop = stops.remove(index);
                stops.insert(self.stop, stop);
            }
            LectureEdit::SetTitle(title) => {
                self.scene.title = short(title, Scene::MAX_TITLE);
                stops[index].scene.title.clone_from(&self.scene.title);
            }
            LectureEdit::SetText(text) => stops[index].text = short(text, Stop::MAX_TEXT),
            LectureEdit::SetStepped(stepped) => {
                self.scene.step = stepped.then_some(Moment::START);
                stops[index].scene.step = self.scene.step;
            }
        }
    }
}
