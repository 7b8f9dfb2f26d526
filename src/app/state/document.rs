//! The scene on screen, the lecture that it belongs to, and navigation through that lecture.

use crate::scene::{Action, Lecture, Moment, Scene, Stop};
use std::sync::Arc;

/// The identity of one scene or lecture through all of its edits, as an index into the ledger. Only
/// the ledger knows the file, so undo can restore the contents but never an earlier path.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct WorkId(pub usize);

/// The state that undo restores: the scene on screen and the open lecture.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Document {
    pub scene: Scene,
    /// The scene's identity in the ledger. It is `None` for a stop of the lecture, whose changes
    /// are dropped when the user moves to another stop.
    pub scene_id: Option<WorkId>,
    pub lecture: Option<Arc<Lecture>>,
    pub lecture_id: Option<WorkId>,
    /// The index of the stop that the scene started from.
    pub stop: usize,
}

impl Document {
    pub fn current_stop(&self) -> Option<&Stop> {
        self.lecture.as_ref()?.stops.get(self.stop)
    }

    /// Returns the stop whose words belong with the scene on screen. A scene that was opened during
    /// the lecture has none, until it is added.
    pub fn shown_stop(&self) -> Option<&Stop> {
        let is_another_scene = self.scene_id.is_some() && self.is_scene_outside_lecture();
        self.current_stop().filter(|_| !is_another_scene)
    }

    /// Applies an action to the scene. A title that the program wrote is removed when it no longer
    /// describes the scene, and a stop's title is restored when it describes the scene again.
    pub fn apply(&mut self, action: Action) {
        let (before, had_left_stop) = (self.scene.clone(), self.has_left_stop());
        self.scene.apply(action);
        self.scene.drop_outgrown_title(&before);

        // Another demand, system or method has different steps, so the animation moves to its end.
        let scene = &mut self.scene;
        if scene.step.is_some_and(|moment| moment != Moment::START)
            && (&scene.point, scene.setup(), scene.method)
                != (&before.point, before.setup(), before.method)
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

    /// Returns the work that the title names and that Save writes: the lecture while one is open,
    /// and otherwise the scene.
    pub fn id(&self) -> Option<WorkId> {
        self.lecture_id.or(self.scene_id)
    }

    /// Whether a lecture is open whose current stop is not the scene on screen.
    pub fn is_scene_outside_lecture(&self) -> bool {
        let is_shown = |stop: &Stop| stop.scene.is_same_but_for_step(&self.scene);
        self.lecture.is_some() && !self.current_stop().is_some_and(is_shown)
    }

    /// Whether `id` is the open scene or the open lecture.
    pub fn holds(&self, id: WorkId) -> bool {
        self.scene_id == Some(id) || self.lecture_id == Some(id)
    }

    pub fn open_lecture(&mut self, lecture: Arc<Lecture>, id: WorkId) {
        self.lecture = Some(lecture);
        self.lecture_id = Some(id);
        self.stop = 0;
        self.go_to(0);
    }

    pub fn close_lecture(&mut self) {
        self.lecture = None;
        self.lecture_id = None;
        self.stop = 0;
    }

    /// Replaces the scene with that of the stop at `index`. Returns whether there is such a stop.
    pub fn go_to(&mut self, index: usize) -> bool {
        let Some(stop) = self
            .lecture
            .as_ref()
            .and_then(|lecture| lecture.stops.get(index))
        else {
            return false;
        };

        self.scene = stop.scene.clone();
        self.scene_id = None;
        self.stop = index;
        true
    }

    /// Goes to the next stop, and returns whether there is one.
    pub fn go_to_next(&mut self) -> bool {
        self.go_to(self.stop + 1)
    }

    /// Goes to the previous stop, and returns whether there is one. The stop's animation is put at
    /// its end, which is where a clicker left it.
    pub fn go_to_previous(&mut self) -> bool {
        let has_moved = self.stop > 0 && self.go_to(self.stop - 1);
        if has_moved && self.scene.step.is_some() && self.scene.view.has_steps {
            self.scene.step = Some(Moment::END);
        }
        has_moved
    }
}
