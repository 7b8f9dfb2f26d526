//! A field whose text is read as it is typed, or on Enter. Text that cannot be read stays in the
//! field, with its fault marked and explained.

use super::controls::{named_field, note, problem, select_first};
use super::marked_text::marked_text;
use crate::{Error, Result};
use eframe::egui::{Id, Key, TextBuffer, TextEdit, Ui};

const MAX_CHARACTERS: usize = 4000;

pub struct LiveField<'a> {
    /// The name that a screen reader announces.
    pub name: &'a str,
    /// The words that show while the field is empty.
    pub hint: &'a str,
    /// What the field edits. The focus and the typed text stay with it if the name changes.
    pub key: Id,
    /// The value that the field shows while nothing is typed. A field with a value is read at every
    /// letter. One with `None` adds to a list: it is read on Enter, and then emptied.
    pub value: Option<String>,
}

/// Text that was typed in a field, and is not yet replaced by the field's value.
#[derive(Clone)]
struct Draft {
    text: String,
    /// The field's value while the text was typed. Another value, as after an undo, ends the draft.
    value: Option<String>,
    error: Option<Error>,
    /// Whether the error is shown. Text that is still being typed is usually incomplete, so its error
    /// waits for Enter or for the focus to leave.
    is_reported: bool,
}

impl<'a> LiveField<'a> {
    /// Returns a field that is identified by its name.
    pub fn new(name: &'a str, hint: &'a str, value: Option<String>) -> Self {
        Self {
            name,
            hint,
            key: Id::unique(name),
            value,
        }
    }

    /// Shows the field with its feedback beneath. Returns whether it holds refused text.
    pub fn show(self, ui: &mut Ui, accept: &mut dyn FnMut(&str) -> Result<()>) -> bool {
        self.edit(ui, accept).show(ui)
    }

    /// Shows the field alone, and gives any text that is not blank to `accept`, which applies or
    /// refuses it.
    pub fn edit(self, ui: &mut Ui, accept: &mut dyn FnMut(&str) -> Result<()>) -> Feedback {
        let id = ui.layer_id().id.with(self.key);
        let is_live = self.value.is_some();
        let had_focus = ui.memory(|memory| memory.has_focus(id));
        let mut draft = ui.data(|data| data.get_temp::<Draft>(id));
        draft.take_if(|draft| {
            is_live && !had_focus && (draft.error.is_none() || draft.value != self.value)
        });

        let typed = draft.as_ref().map(|draft| &draft.text);
        let mut text = typed.or(self.value.as_ref()).cloned().unwrap_or_default();
        let reported = draft.as_ref().filter(|draft| draft.is_reported);
        let place = reported.and_then(|draft| draft.error.as_ref()?.place());
        let mut layouter = |ui: &Ui, text: &dyn TextBuffer, _width: f32| {
            let job = marked_text(ui, text.as_str(), place, false);
            ui.fonts_mut(|fonts| fonts.layout_job(job))
        };
        let edit = TextEdit::singleline(&mut text)
            .id(id)
            .hint_text(self.hint)
            .desired_width(f32::INFINITY)
            .char_limit(MAX_CHARACTERS)
            .layouter(&mut layouter);
        let response = ui.add(edit);
        let response = named_field(ui, response, self.name, &text);
        if response.gained_focus() && draft.is_none() {
            select_first(ui, id, text.chars().count());
        }

        let is_blank = text.trim().is_empty();
        let is_left_by = |key| response.lost_focus() && ui.input(|input| input.key_pressed(key));
        let is_entered = !is_live && !is_blank && is_left_by(Key::Enter);
        if response.changed() || is_entered {
            let is_read = is_entered || (is_live && !is_blank);
            let error = is_read.then(|| accept(&text).err()).flatten();
            draft = (!is_entered || error.is_some()).then_some(Draft {
                text,
                value: None,
                error,
                is_reported: is_entered,
            });
            ui.ctx().request_repaint();
        }
        if is_entered {
            response.request_focus();
        }
        draft.take_if(|_| is_left_by(Key::Escape));

        let Some(mut draft) = draft else {
            ui.data_mut(|data| data.remove::<Draft>(id));
            return Feedback::None;
        };
        draft.value = self.value;
        draft.is_reported |= !response.has_focus();
        let feedback = match &draft.error {
            Some(error) if draft.is_reported => Feedback::Refused(error.clone()),
            Some(_) => Feedback::Incomplete,
            None if !is_live && !is_blank => Feedback::AwaitsEnter,
            None => Feedback::None,
        };
        ui.data_mut(|data| data.insert_temp(id, draft));
        feedback
    }
}

/// What a field has to say about its text. A narrow field has it shown beneath its whole row.
#[must_use]
pub enum Feedback {
    None,
    AwaitsEnter,
    /// The text was refused, but is still being typed.
    Incomplete,
    Refused(Error),
}

impl Feedback {
    /// Shows the feedback, and returns whether the text was refused.
    pub fn show(self, ui: &mut Ui) -> bool {
        match &self {
            Self::AwaitsEnter => drop(note(ui, "Press Enter to add it.")),
            Self::Refused(error) => problem(ui, error),
            Self::None | Self::Incomplete => {}
        }
        matches!(self, Self::Incomplete | Self::Refused(_))
    }
}
