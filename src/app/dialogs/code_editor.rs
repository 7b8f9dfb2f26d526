//! Where a layout, a matrix or a code's name is typed or pasted.

use crate::Result;
use crate::app::context::{AppContext, Request};
use crate::app::file_tasks::FileTask;
use crate::app::widgets::{named, note, problem};
use crate::code::{FieldSource, Server, parse_field};
use crate::notation::join_briefly;
use crate::scene::{Action, CodeChoice, Form};
use eframe::egui::{self, Key, TextEdit};

/// Four times the largest matrix, as GAP prints it. Longer text would make the editor slow.
const MAX_CHARACTERS: usize = 100_000;

#[derive(Default)]
pub struct CodeEditor {
    is_open: bool,
    form: Form,
    /// One for each form, so that looking at another loses nothing.
    texts: [String; 3],
    field: String,
    /// What the text means; `None` when it has changed.
    reading: Option<Result<CodeChoice>>,
    wants_focus: bool,
}

impl CodeEditor {
    /// Starts from the current code, unless there is work from earlier.
    pub fn open_on(&mut self, current: &CodeChoice) {
        match current {
            _ if self.texts.iter().any(|text| !text.is_empty()) => {
                (self.is_open, self.wants_focus) = (true, true)
            }
            CodeChoice::Given(given) => self.open_with(given.form, given.text.clone(), given.field),
            CodeChoice::Family(_) => self.open_with(Form::Layout, "a, a, b, a+b".into(), None),
        }
    }

    pub fn open_with(&mut self, form: Form, text: String, field: Option<usize>) {
        (self.is_open, self.wants_focus, self.form, self.reading) = (true, true, form, None);
        self.field = field.map(|order| order.to_string()).unwrap_or_default();
        if text.len() > MAX_CHARACTERS {
            let message =
                format!("the text is longer than the editor's limit of {MAX_CHARACTERS} characters");
            self.reading = Some(Err(crate::Error::input(message, "check that it is the right file")));
        } else {
            self.texts[form as usize] = text;
        }
    }

    fn read(&self) -> Result<CodeChoice> {
        let field = (!self.field.trim().is_empty()).then(|| parse_field(&self.field)).transpose()?;
        CodeChoice::given(self.form, &self.texts[self.form as usize], field)
    }

    pub fn show(&mut self, ctx: &egui::Context, app: &mut AppContext) {
        let mut is_open = self.is_open;
        let window = egui::Window::new("Code")
            .open(&mut is_open)
            .collapsible(false)
            .default_width(400.0)
            .default_pos([270.0, 110.0]);
        window.show(ctx, |ui| {
            let mut changed = false;
            ui.horizontal(|ui| {
                for (form, label) in
                    [(Form::Layout, "Layout"), (Form::Matrix, "Matrix"), (Form::Name, "Name")]
                {
                    changed |= ui.selectable_value(&mut self.form, form, label).changed();
                }
            });
            let (text, is_matrix) = (&mut self.texts[self.form as usize], self.form == Form::Matrix);
            let (example, help) = match self.form {
                Form::Layout => ("a, a, b, a+b, a+2b", "What each server holds."),
                Form::Matrix => (
                    "1 0 1 1\n0 1 1 2",
                    "A row for each object. Paste it as Sage, NumPy, MATLAB, Magma, GAP or LaTeX has it.",
                ),
                Form::Name => ("simplex:3", "A code of the catalogue, with parameters of your own."),
            };
            note(ui, help);
            let edit = if is_matrix {
                TextEdit::multiline(text).desired_rows(6)
            } else {
                TextEdit::singleline(text)
            };
            let edit = edit.hint_text(example).desired_width(f32::INFINITY).char_limit(MAX_CHARACTERS);
            let editor = named(
                egui::ScrollArea::vertical().max_height(220.0).show(ui, |ui| ui.add(edit)).inner,
                "Code text",
            );
            if std::mem::take(&mut self.wants_focus) {
                editor.request_focus();
            }
            ui.horizontal(|ui| {
                ui.label("Field GF(q), q =")
                    .on_hover_text("A prime or a power of 2, up to 256. The field can change the region.");
                changed |= named(
                    ui.add(
                        TextEdit::singleline(&mut self.field)
                            .hint_text("smallest")
                            .desired_width(70.0)
                            .char_limit(12),
                    ),
                    "Field",
                )
                .changed();
            });
            let reading =
                self.reading.take().filter(|_| !changed && !editor.changed()).unwrap_or_else(|| self.read());
            match &reading {
                Ok(CodeChoice::Given(given)) => {
                    let matrix = &given.matrix;
                    let source = if given.field_source == FieldSource::Inferred {
                        ", the smallest prime field that fits"
                    } else {
                        ""
                    };
                    ui.label(format!(
                        "{} objects on {} servers, over {}{source}.",
                        matrix.objects(),
                        matrix.servers(),
                        matrix.field()
                    ));
                    note(
                        ui,
                        join_briefly(
                            Server::all(matrix.servers()).map(|server| matrix.content(server, 4)),
                            ",  ",
                            10,
                        ),
                    );
                }
                Err(error) if !self.texts[self.form as usize].trim().is_empty() || is_matrix => {
                    problem(ui, error)
                }
                _ => {}
            }
            ui.horizontal(|ui| {
                let entered = editor.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter));
                if let (true, Ok(code)) = (
                    ui.add_enabled(reading.is_ok(), egui::Button::new("Use this code")).clicked() || entered,
                    &reading,
                ) {
                    app.act(Action::SetCode(code.clone()));
                    self.is_open = false;
                }
                if is_matrix && ui.button("Open a file…").clicked() {
                    app.request(Request::Ask(FileTask::Open));
                }
            });
            self.is_open &= !ui.input(|input| input.key_pressed(Key::Escape));
            self.reading = Some(reading);
        });
        self.is_open &= is_open;
    }
}
