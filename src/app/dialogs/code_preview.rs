//! Shows what the editor's text was read as.

use crate::app::widgets::note;
use crate::code::{Matrix, Object, Server};
use crate::notation::{counted, join_briefly};
use crate::scene::CodeChoice;
use eframe::egui::{self, RichText, Ui};

/// Shows the size, matrix and server contents of a code that was read from text.
pub fn preview(ui: &mut Ui, code: &CodeChoice) {
    let CodeChoice::Given(given) = code else {
        return;
    };
    let matrix = &given.reading.matrix;
    let (n, k) = code.size();
    ui.separator();
    let size = format!(
        "Read as {}: {k} objects on {}, over {}.",
        given.reading.form,
        counted(n, "server"),
        matrix.field()
    );
    ui.label(code.what_was_read().unwrap_or(&size));

    egui::ScrollArea::both()
        .id_salt("preview")
        .max_height(150.0)
        .show(ui, |ui| table(ui, matrix));
    let contents = Server::all(n).map(|server| matrix.content(server, 4));
    note(ui, join_briefly(contents, ",  ", 10));
    for text in given
        .reading
        .notes
        .iter()
        .skip(usize::from(code.is_matrix()))
    {
        note(ui, text);
    }
}

fn table(ui: &mut Ui, matrix: &Matrix) {
    let grid = egui::Grid::new("matrix")
        .min_col_width(14.0)
        .min_row_height(0.0)
        .spacing([8.0, 2.0]);
    grid.show(ui, |ui| {
        ui.label("");
        for name in matrix.column_heads() {
            ui.label(RichText::new(name).small().weak());
        }
        ui.end_row();

        for object in Object::all(matrix.objects()) {
            ui.label(RichText::new(matrix.object_name(object)).weak());
            for column in matrix.columns() {
                ui.label(column[object.0].to_string());
            }
            ui.end_row();
        }
    });
}
