//! The sliders of the code's parameters, the matrix that they give, and the limit on the size of a
//! recovery set.

use crate::app::state::commands::Command;
use crate::app::state::context::AppContext;
use crate::app::widgets::numbers::{Caption, whole_slider};
use crate::app::widgets::theme::color32;
use crate::app::widgets::{bold, command_button, matrix_table, note, section};
use crate::code::{Matrix, MaxSetSize, Mds, NamedCode, Parameter, Theorem};
use crate::scene::{Action, CodeChoice};
use eframe::egui::{self, RichText, Ui};

pub fn show(ui: &mut Ui, app: &mut AppContext) {
    section(ui, "SYSTEM");
    let setup = app.scene().setup();

    let Some(mds) = setup.code.place_in_chain() else {
        let (n, k) = setup.code.size();
        ui.label(bold(setup.code.name('G'), 15.0));
        note(ui, setup.code.summary());
        for parameter in setup.code.parameters() {
            slider(ui, app, parameter);
        }

        ui.horizontal_wrapped(|ui| {
            command_button(ui, app, Command::EditCode);
            if ui
                .button("MDS code of this size")
                .on_hover_text("Change to the systematic MDS code with as many servers and objects, chosen by n, k and i")
                .clicked()
            {
                app.act(Action::SetCode(CodeChoice::Family(Mds::clamped(n, k, k))));
            }
        });
        return;
    };

    for parameter in Parameter::ALL {
        slider(ui, app, parameter);
    }

    note(ui, "A systematic server holds an object uncoded.");

    // Both notes take two lines, so that the controls beneath them stay put.
    let Some(theorem) = setup.theorem(mds) else {
        let cause = if setup.forbids_k_servers() {
            "Limits on the size of a set"
        } else {
            "Failed or unequal servers"
        };
        note(ui, format!("{cause}\ngo beyond the paper."));
        return;
    };
    note(ui, format!("{theorem}\n(Ly and Soljanin)")).on_hover_text(match mds.theorem() {
        Theorem::Open => "Ly and Soljanin leave this region open. It is still exact here: every vertex and every facet comes with a proof.",
        _ => "This result of the paper by Ly and Soljanin gives the region.",
    });
}

/// Shows the slider for a parameter of the code, or nothing if the code lacks that parameter.
pub fn slider(ui: &mut Ui, app: &mut AppContext, parameter: Parameter) {
    let code = &app.scene().setup().code;
    let Some(state) = code.slider(parameter) else {
        return;
    };

    let (name, tooltip) = match parameter {
        Parameter::N => (
            "n servers",
            "n: the number of servers. Each stores as much as one object.",
        ),
        Parameter::K => (
            "k objects",
            "k: the number of objects. Any k servers can decode them all.",
        ),
        Parameter::I => (
            "i systematic",
            "i: how many servers hold an object uncoded. The rest hold parities.",
        ),
        Parameter::Named(place) => match code.named().map(NamedCode::family) {
            Some(family) => (family.parameters[place], family.summary),
            None => return,
        },
    };

    let caption = Caption {
        name,
        tooltip,
        color: app.style.ink,
    };
    let check = |value| code.check_entered_value(parameter, value);
    if let Some(value) = whole_slider(ui, caption, state.value, state.range, check) {
        app.act(Action::Slide(parameter, value));
    }
}

/// Shows the limit on the size of a recovery set, in a section that starts closed unless there is a
/// limit.
pub fn max_set_size(ui: &mut Ui, app: &mut AppContext) {
    let setup = app.scene().setup();
    let (n, k) = setup.code.size();
    let current = setup.max_set_size.get();

    let header = egui::CollapsingHeader::new("Size of a recovery set");
    header.default_open(current.is_some()).show(ui, |ui| {
        let mut chosen = current;
        let mut is_limited = current.is_some();
        let switch = ui.checkbox(&mut is_limited, "Allow only small sets");
        let help = "Drop the recovery sets that have more servers than a limit";
        if switch.on_hover_text(help).changed() {
            // Pairs are the usual limit, but with two objects that would drop no set.
            chosen = is_limited.then_some(if k > 2 { 2 } else { 1 });
        }

        if let Some(size) = current {
            let caption = Caption {
                name: "servers at most",
                tooltip: "The most servers that one request may use",
                color: app.style.ink,
            };
            // No recovery set has more than k servers.
            let range = 1..=k.min(n).max(size);
            let check = |size| MaxSetSize::new(size).map(drop);
            chosen = whole_slider(ui, caption, size, range, check).or(chosen);
        }

        if chosen != current {
            let limit = chosen.and_then(|size| MaxSetSize::new(size).ok());
            app.act(Action::SetMaxSetSize(limit.unwrap_or_default()));
        }
    });
}

/// Shows the generator matrix in a collapsible section, with a button that copies it.
pub fn matrix(ui: &mut Ui, app: &AppContext) {
    let facts = &app.analysis.facts;
    let style = app.style;
    let matrix = &facts.matrix;

    ui.collapsing("Generator matrix", |ui| {
        if app.is_withheld {
            return;
        }
        crate::app::widgets::fade_if_stale(ui, app);
        note(
            ui,
            format!(
                "The matrix is over {}. It has a row for each object and a column for each {}.",
                matrix.field(),
                if matrix.has_multi_symbol_server() {
                    "symbol"
                } else {
                    "server"
                }
            ),
        );

        matrix_table(ui, matrix, 200.0, &|object| {
            color32(style.object_ink(object))
        });

        // A code with several symbols on a server is copied as a layout, since rows of numbers
        // cannot say which symbols share a server.
        let (label, text): (_, fn(&Matrix) -> String) = if matrix.has_multi_symbol_server() {
            ("Copy the layout", Matrix::to_layout)
        } else {
            ("Copy the matrix", Matrix::to_text)
        };
        if ui.button(RichText::new(label).small()).clicked() {
            ui.ctx().copy_text(text(matrix));
        }
    });
}
