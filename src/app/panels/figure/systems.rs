//! The list of the systems in one picture, with a field in which another code is typed.

use super::rows::{edit_button, name_in_rest_of_row, part_name, row};
use crate::Result;
use crate::app::state::context::AppContext;
use crate::app::state::figure_editing::NEW_CODE;
use crate::app::widgets::{LiveField, named, note};
use crate::scene::{Action, CodeChoice, Form, Part, Scene};
use eframe::egui::{Align, Layout, RichText, Ui};

pub fn list(ui: &mut Ui, app: &mut AppContext) {
    let systems = &app.scene().systems;
    for (index, setup) in systems.all().iter().enumerate() {
        let part = Part::System(index);
        row(ui, app, part, &mut |ui, app| {
            ui.horizontal(|ui| {
                if !systems.compared().is_empty() {
                    current_switch(ui, app, index);
                }
                edit_button(ui, app, part);
                ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                    let notes = setup.code.notes();
                    if !notes.is_empty() {
                        let field = setup.code.matrix().field().to_string();
                        let field = RichText::new(field).small().weak();
                        ui.label(field).on_hover_text(notes.join("\n"));
                    }
                    name_in_rest_of_row(ui, app, part, &app.scene().system_name(index));
                });
            });
        });

        let (k, shown) = (setup.objects(), systems.current().objects());
        if k != shown {
            ui.add_space(-ui.spacing().item_spacing.y);
            note(
                ui,
                format!(
                    "Not drawn: it stores {k} objects, and the selected system stores {shown}."
                ),
            );
        }
    }

    let field = LiveField::new(NEW_CODE, "Add a code, such as a, b, a+b, a+2b", None);
    field.show(ui, &mut |text| add(app, text));
}

fn current_switch(ui: &mut Ui, app: &mut AppContext, index: usize) {
    let name = format!("Make {} current", part_name(Part::System(index)));
    let help = "The selected system is the current one: the sliders change it, and every other view shows it.";
    if named(ui.radio(index == 0, ""), &name)
        .on_hover_text(help)
        .clicked()
        && index > 0
    {
        app.act(Action::SwapWith(index - 1));
    }
}

/// Adds the code in `text` to the picture. If it has another k than a system that is alone in the
/// picture, it becomes the current one, since it would not be seen otherwise. That system stays in the
/// list, unless it is merely the one that the program starts with.
fn add(app: &mut AppContext, text: &str) -> Result<()> {
    let systems = &app.scene().systems;
    systems.check_space()?;
    let code = read_code(text)?;
    let is_alone = systems.comparable_indices().count() == 1;

    if !is_alone || code.size().1 == systems.current().objects() {
        app.act(Action::PinCode(code));
    } else if *systems == Scene::default().systems {
        app.act(Action::Build(code));
    } else {
        app.act(Action::PinCode(code));
        app.act(Action::SwapWith(systems.compared().len()));
    }
    Ok(())
}

/// Reads one line as a code's name, a matrix or a layout. If it is none of them, the error is that of
/// the form which it resembles.
fn read_code(text: &str) -> Result<CodeChoice> {
    let name = CodeChoice::given(Form::Name, text, None);
    if name.is_ok() || text.contains(':') {
        name
    } else if !text.contains(char::is_alphabetic) {
        CodeChoice::given(Form::Matrix, text, None)
    } else if text.contains([',', ';', '|', '+']) {
        CodeChoice::given(Form::Layout, text, None)
    } else {
        CodeChoice::given(Form::Layout, text, None).or(name)
    }
}

#[test]
fn one_line_is_read_as_a_name_a_matrix_or_a_layout() {
    for (text, size) in [
        ("simplex:3", (7, 3)),
        ("RM(1,3)", (8, 4)),
        ("[1 0 1; 0 1 1]", (3, 2)),
        ("[a, a, b, a+b]", (4, 2)),
    ] {
        assert_eq!(read_code(text).unwrap().size(), size, "{text}");
    }
    for (text, fault) in [("haming", "no code named"), ("a, b, a+", "server 3")] {
        assert!(
            read_code(text).unwrap_err().to_string().contains(fault),
            "{text}"
        );
    }
}
