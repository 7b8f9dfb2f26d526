//! The changes that the lecture editor makes to the open lecture.

use super::document::Document;
use crate::scene::{Aside, Lecture, Moment, Scene, Slider, Stop, UserText};
use std::sync::Arc;

/// A change to the open lecture. All but `Rename` and `Move` are relative to the current stop.
/// Titles and texts are given as their source, with LaTeX between dollar signs.
#[derive(Clone, Debug)]
pub enum LectureEdit {
    /// Inserts the scene on screen as a new stop after the current one.
    AddScene,
    /// Replaces the current stop's scene with the scene on screen.
    ReplaceScene,
    Remove,
    /// Moves the stop at index `from` so that it has the index `to`.
    Move {
        from: usize,
        to: usize,
    },
    /// Sets the title of the whole lecture.
    Rename(String),
    /// Sets the title of the current stop. With an empty one, the stop is named after its system.
    SetTitle(String),
    SetText(String),
    /// Names the chapter that begins at the current stop. With an empty name, none does.
    SetChapter(String),
    /// Sets whether the clicker steps through the stop's animation.
    SetStepped(bool),
    ShowBeside(Aside, bool),
    SetSliders(Option<Vec<Slider>>),
}

impl LectureEdit {
    /// Whether the edit comes from a text field, whose keystrokes make one undo step together.
    pub fn is_typed(&self) -> bool {
        matches!(
            self,
            Self::Rename(_) | Self::SetTitle(_) | Self::SetText(_) | Self::SetChapter(_)
        )
    }
}

impl Document {
    /// Applies an edit to the lecture, after creating an empty lecture if none is open.
    pub fn edit(&mut self, edit: LectureEdit) {
        let lecture = Arc::make_mut(self.lecture.get_or_insert_default());
        let stops = &mut lecture.stops;
        let index = self.stop;
        let truncated =
            |source: String, max_length| UserText::from_source(&source).truncated(max_length);

        match edit {
            LectureEdit::AddScene if stops.len() < Lecture::MAX_STOPS => {
                if let Some(before) = stops.get(index) {
                    drop_inherited_choices(&mut self.scene, &before.scene);
                }
                self.scene.drop_hidden_choices();
                self.stop = (index + 1).min(stops.len());
                stops.insert(self.stop, Stop::new(self.scene.clone()));
            }
            LectureEdit::Rename(title) => lecture.title = truncated(title, Scene::MAX_TITLE),
            LectureEdit::Move { from, to } if from.max(to) < stops.len() => {
                let stop = stops.remove(from);
                stops.insert(to, stop);
                self.stop = index_after_move(index, from, to);
            }
            LectureEdit::AddScene | LectureEdit::Move { .. } => {}
            _ if index >= stops.len() => {}

            LectureEdit::ReplaceScene => {
                self.scene.drop_hidden_choices();
                let (stop, available) = (&mut stops[index], self.scene.sliders());
                stop.scene = self.scene.clone();
                if let Some(sliders) = &mut stop.sliders {
                    sliders.retain(|slider| available.contains(slider));
                }
            }
            LectureEdit::Remove => {
                let removed = stops.remove(index);
                // A chapter outlives its first stop.
                if let Some(next) = stops.get_mut(index).filter(|next| next.chapter.is_empty()) {
                    next.chapter = removed.chapter;
                }
                self.stop = index.min(stops.len().saturating_sub(1));
                self.go_to(self.stop);
            }
            LectureEdit::SetTitle(title) => {
                self.scene.title = truncated(title, Scene::MAX_TITLE);
                stops[index].scene.title.clone_from(&self.scene.title);
            }
            LectureEdit::SetText(text) => stops[index].text = truncated(text, Stop::MAX_TEXT),
            LectureEdit::SetChapter(name) => {
                stops[index].chapter = truncated(name, Scene::MAX_TITLE);
            }
            LectureEdit::SetStepped(stepped) => {
                self.scene.step = stepped.then_some(Moment::START);
                stops[index].scene.step = self.scene.step;
            }
            LectureEdit::ShowBeside(aside, is_shown) => {
                let beside = &mut stops[index].beside;
                beside.retain(|other| *other != aside);
                beside.extend(is_shown.then_some(aside));
                beside.sort();
            }
            LectureEdit::SetSliders(sliders) => {
                let available = stops[index].scene.sliders();
                stops[index].sliders = sliders.map(|sliders| {
                    let chosen = available
                        .into_iter()
                        .filter(|slider| sliders.contains(slider));
                    chosen.take(Stop::MAX_SLIDERS).collect()
                });
            }
        }
    }
}

/// Takes from a new stop's `scene` what it has only because it was made from the stop `before`:
/// that stop's title, and its choice to step through the animation.
fn drop_inherited_choices(scene: &mut Scene, before: &Scene) {
    if scene.title == before.title {
        scene.title.clear();
    }
    if before.step.is_some() {
        scene.step = None;
    }
}

/// Returns the new index of the stop at `index`, after the stop at `from` has moved to `to`.
fn index_after_move(index: usize, from: usize, to: usize) -> usize {
    if index == from {
        return to;
    }
    let after_removal = index - usize::from(index > from);
    after_removal + usize::from(after_removal >= to)
}
