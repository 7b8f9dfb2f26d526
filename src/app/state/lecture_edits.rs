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
            LectureEdit::Move { from, to } if from != to && from.max(to) < stops.len() => {
                move_stop(stops, from, to);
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
                take_stop(stops, index);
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

/// Removes the stop at `index`, and returns it. A chapter that begins there passes to its next stop,
/// so the returned stop keeps the chapter's name only if it was alone in that chapter.
fn take_stop(stops: &mut Vec<Stop>, index: usize) -> Stop {
    let mut stop = stops.remove(index);
    if let Some(next) = stops.get_mut(index).filter(|next| next.chapter.is_empty()) {
        next.chapter = std::mem::take(&mut stop.chapter);
    }
    stop
}

/// Moves a stop into the chapter of the stop whose place it takes, unless it is a chapter by itself.
fn move_stop(stops: &mut Vec<Stop>, from: usize, to: usize) {
    let mut stop = take_stop(stops, from);
    if to < from
        && stop.chapter.is_empty()
        && let Some(displaced) = stops.get_mut(to)
    {
        stop.chapter = std::mem::take(&mut displaced.chapter);
    }
    stops.insert(to, stop);
}

/// Returns the new index of the stop at `index`, after the stop at `from` has moved to `to`.
fn index_after_move(index: usize, from: usize, to: usize) -> usize {
    if index == from {
        return to;
    }
    let after_removal = index - usize::from(index > from);
    after_removal + usize::from(after_removal >= to)
}

#[test]
fn a_moved_stop_joins_the_chapter_where_it_lands() {
    // Each letter is a stop, and a bar before it begins a chapter.
    for (before, from, to, after) in [
        ("|ab|cd", 3, 2, "|ab|dc"),
        ("|ab|cd", 2, 3, "|ab|dc"),
        ("|ab|cd", 2, 1, "|acb|d"),
        ("|ab|cd", 1, 2, "|a|cbd"),
        ("|ab|cd", 3, 0, "|dab|c"),
        ("|ab|c", 2, 0, "|c|ab"),
    ] {
        let mut stops = Vec::new();
        for word in before.split_inclusive(char::is_alphabetic) {
            let (bar, letter) = word.split_at(word.len() - 1);
            stops.push(Stop {
                chapter: bar.into(),
                text: letter.into(),
                ..Stop::new(Scene::default())
            });
        }
        move_stop(&mut stops, from, to);
        let words = stops
            .iter()
            .flat_map(|stop| [stop.chapter.as_str(), stop.text.as_str()]);
        assert_eq!(String::from_iter(words), after, "{before} {from} {to}");
    }
}
