//! Shows what the editor's text was read as.

use crate::app::widgets::{matrix_table, note};
use crate::code::Server;
use crate::notation::{counted, join_briefly};
use crate::scene::CodeChoice;
use eframe::egui::Ui;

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

    let ink = ui.visuals().text_color();
    matrix_table(ui, matrix, 150.0, &|_| ink);
    // Only the contents that are shown get written, since this runs in every frame.
    let content = |server| std::fmt::from_fn(move |f| f.write_str(&matrix.content(server, 4)));
    let contents = Server::all(n).map(content);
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
