//! The dialog in which a layout, a matrix or a code's name is typed or pasted.

use super::code_preview::preview;
use crate::Result;
use crate::app::state::context::{AppContext, Request};
use crate::app::state::file_tasks::FileTask;
use crate::app::widgets::{marked_text, named, note, problem};
use crate::reading::{MatrixRole, parse_field};
use crate::scene::{Action, CodeChoice, Form};
use eframe::egui::{self, Key, Response, TextEdit, Ui};
use std::collections::HashMap;

/// The editor's limit, which has room for the largest matrix with entries of three digits.
/// Longer text would make the editor slow.
const MAX_CHARACTERS: usize = 300_000;

#[derive(Default)]
pub struct CodeEditor {
    is_open: bool,
    form: Form,
    /// The text typed for each form, so that switching forms loses nothing.
    texts: HashMap<Form, String>,
    /// The text typed for the order of the finite field.
    field: String,
    /// The kind of matrix that the user chose. With `None` it is inferred from the text.
    role: Option<MatrixRole>,
    /// The cached result of parsing the text. It is `None` after any input has changed.
    reading: Option<Result<CodeChoice>>,
    wants_focus: bool,
    /// Whether the text has become the scene's code, so that the editor may replace it without
    /// losing work.
    was_used: bool,
}

impl CodeEditor {
    /// Opens the editor on the current code, unless it still holds text that should be kept.
    pub fn open_on(&mut self, current: &CodeChoice) {
        let is_outdated = self.was_used && matches!(current, CodeChoice::Given(_));
        match current {
            _ if !is_outdated && self.texts.values().any(|text| !text.is_empty()) => {
                (self.is_open, self.wants_focus) = (true, true)
            }
            CodeChoice::Given(given) => {
                self.open_with(given.form, given.text.clone(), given.field);
                self.role = given.role;
            }
            CodeChoice::Family(_) => self.open_with(Form::Layout, "a, a, b, a+b".into(), None),
        }
    }

    /// Opens the editor on `text`. `field` is the order of the finite field, if it is known.
    pub fn open_with(&mut self, form: Form, text: String, field: Option<usize>) {
        self.is_open = true;
        self.wants_focus = true;
        self.was_used = false;
        self.form = form;
        self.role = None;
        self.reading = None;
        self.field = field.map(|order| order.to_string()).unwrap_or_default();

        if text.chars().count() > MAX_CHARACTERS {
            let message = format!(
                "the text is longer than the editor's limit of {MAX_CHARACTERS} characters"
            );
            self.reading = Some(Err(crate::Error::input(
                message,
                "check that it is the right file",
            )));
        } else {
            self.texts.insert(form, text);
        }
    }

    fn text(&self) -> &str {
        self.texts.get(&self.form).map_or("", String::as_str)
    }

    fn read(&self) -> Result<CodeChoice> {
        let field = if self.field.trim().is_empty() {
            None
        } else {
            Some(parse_field(&self.field)?)
        };
        let role = self.role.filter(|_| self.form == Form::Matrix);
        let code = CodeChoice::given_as(self.form, self.text(), field, role);
        // The editor opens on the tab for layouts, where people also type the name of a code.
        match code {
            Err(error) if self.form == Form::Layout => {
                CodeChoice::given(Form::Name, self.text(), field).map_err(|_| error)
            }
            code => code,
        }
    }

    pub fn show(&mut self, ctx: &egui::Context, app: &mut AppContext) {
        let mut is_open = self.is_open;
        let window = egui::Window::new("Code")
            .open(&mut is_open)
            .collapsible(false)
            .default_width(440.0)
            .default_pos([270.0, 110.0]);
        window.show(ctx, |ui| self.contents(ui, app));
        self.is_open &= is_open;
    }

    fn contents(&mut self, ui: &mut Ui, app: &mut AppContext) {
        self.forms(ui);
        let editor = self.editor(ui);
        ui.horizontal(|ui| {
            self.field_order(ui);
            if self.form == Form::Matrix {
                self.roles(ui);
            }
        });

        let reading = self.reading.take().unwrap_or_else(|| self.read());
        match &reading {
            Ok(code) => preview(ui, code),
            Err(error) if !self.text().trim().is_empty() || self.form == Form::Matrix => {
                problem(ui, error)
            }
            Err(_) => {}
        }

        ui.horizontal(|ui| {
            let is_entered = editor.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter));
            let button = ui.add_enabled(reading.is_ok(), egui::Button::new("Use this code"));
            if (button.clicked() || is_entered)
                && let Ok(code) = &reading
            {
                app.act(Action::SetCode(code.clone()));
                self.is_open = false;
                self.was_used = true;
            }
            if self.form == Form::Matrix && ui.button("Open a file…").clicked() {
                app.request(Request::Ask(FileTask::Open));
            }
        });

        self.is_open &= !ui.input(|input| input.key_pressed(Key::Escape));
        self.reading = Some(reading);
    }

    fn forms(&mut self, ui: &mut Ui) {
        ui.horizontal(|ui| {
            for (form, label) in [
                (Form::Layout, "Layout"),
                (Form::Matrix, "Matrix"),
                (Form::Name, "Name"),
            ] {
                if ui.selectable_value(&mut self.form, form, label).changed() {
                    self.reading = None;
                }
            }
        });
    }

    fn editor(&mut self, ui: &mut Ui) -> Response {
        let text = self.texts.entry(self.form).or_default();
        let (edit, example, help) = match self.form {
            Form::Layout => (
                TextEdit::singleline(text),
                "a, a, b, a+b, a+2b",
                "List what each server holds, with commas between the servers.",
            ),
            Form::Matrix => (
                TextEdit::multiline(text).desired_rows(6),
                "1 0 1 1\n0 1 1 2",
                "Give a row for each object. You can paste a matrix from a program, a table or a paper.",
            ),
            Form::Name => (
                TextEdit::singleline(text),
                "simplex:3",
                "Name a code of the catalogue, with parameters of your own.",
            ),
        };
        note(ui, help);

        let error_place = self
            .reading
            .as_ref()
            .and_then(|reading| reading.as_ref().err()?.place());
        let is_table = self.form == Form::Matrix;
        let mut layouter = |ui: &Ui, text: &dyn egui::TextBuffer, _width: f32| {
            let job = marked_text(ui, text.as_str(), error_place, is_table);
            ui.fonts_mut(|fonts| fonts.layout_job(job))
        };

        let edit = edit
            .layouter(&mut layouter)
            .hint_text(example)
            .desired_width(f32::INFINITY)
            .char_limit(MAX_CHARACTERS);
        let scrolled = egui::ScrollArea::new([is_table, true])
            .max_height(220.0)
            .show(ui, |ui| ui.add(edit));
        let editor = named(scrolled.inner, "Code text");
        if std::mem::take(&mut self.wants_focus) {
            editor.request_focus();
        }

        if editor.changed() {
            self.was_used = false;
            self.reading = None;
            // The error mark is laid out with the text, so it needs one more frame after parsing.
            ui.ctx().request_repaint();
        }
        editor
    }

    fn field_order(&mut self, ui: &mut Ui) {
        ui.label("Field GF(q), q =").on_hover_text(
            "q is a power of a prime, up to 65,536. The field can change the region.",
        );
        let edit = TextEdit::singleline(&mut self.field)
            .hint_text("as read")
            .desired_width(74.0)
            .char_limit(12);
        if named(ui.add(edit), "Field").changed() {
            self.reading = None;
        }
    }

    fn roles(&mut self, ui: &mut Ui) {
        const AS_READ: &str = "as read";
        let before = self.role;

        let label = ui.label("The matrix is");
        let choice = egui::ComboBox::from_id_salt("matrix is")
            .selected_text(self.role.map_or(AS_READ, MatrixRole::name));
        let shown = choice.show_ui(ui, |ui| {
            ui.selectable_value(&mut self.role, None, AS_READ)
                .on_hover_text("Let the text or the shape of the matrix decide");
            for role in MatrixRole::ALL {
                ui.selectable_value(&mut self.role, Some(role), role.name())
                    .on_hover_text(role.description());
            }
        });
        shown.response.labelled_by(label.id);

        if self.role != before {
            self.reading = None;
        }
    }
}

#[test]
fn the_limit_counts_characters_and_not_bytes() {
    for (length, is_accepted) in [(MAX_CHARACTERS, true), (MAX_CHARACTERS + 1, false)] {
        let mut editor = CodeEditor::default();
        editor.open_with(Form::Matrix, "−".repeat(length), None);
        assert_eq!(editor.text().is_empty(), !is_accepted);
        assert_eq!(matches!(editor.reading, Some(Err(_))), !is_accepted);
    }
}

#[test]
fn a_name_that_is_typed_as_a_layout_is_read_as_the_name() {
    let mut editor = CodeEditor::default();
    editor.open_with(Form::Layout, "cyclic-placement:6,6,2".into(), None);
    assert_eq!(editor.read().unwrap().size(), (6, 6));
    editor.open_with(Form::Layout, "a, a+".into(), None);
    assert!(editor.read().is_err());
}
