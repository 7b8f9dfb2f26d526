//! Shows what the editor's text was read as, or where it is wrong.

use crate::app::widgets::note;
use crate::code::{Matrix, Object, Server};
use crate::error::Place;
use crate::notation::{counted, join_briefly};
use crate::scene::CodeChoice;
use eframe::egui::text::{LayoutJob, TextFormat};
use eframe::egui::{self, RichText, Stroke, TextStyle, Ui};
use std::ops::Range;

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

/// Lays out the text without wrapping, and highlights the place of an error. `is_table` selects a
/// monospaced font.
pub fn marked_text(ui: &Ui, text: &str, error_place: Option<Place>, is_table: bool) -> LayoutJob {
    let style = if is_table {
        TextStyle::Monospace
    } else {
        TextStyle::Body
    };
    let plain = TextFormat::simple(style.resolve(ui.style()), ui.visuals().text_color());
    let red = ui.visuals().error_fg_color;
    let marked = TextFormat {
        background: red.gamma_multiply(0.25),
        underline: Stroke::new(2.0, red),
        ..plain.clone()
    };

    let mark = error_place.map_or(0..0, |place| bytes_of(text, place));
    let mut job = LayoutJob::default();
    job.append(&text[..mark.start], 0.0, plain.clone());
    job.append(&text[mark.clone()], 0.0, marked);
    job.append(&text[mark.end..], 0.0, plain);
    job
}

/// Returns the byte range of `place` in `text`. An empty place is widened to the next character, so
/// that its mark is visible.
fn bytes_of(text: &str, place: Place) -> Range<usize> {
    let line: usize = text
        .split_inclusive('\n')
        .take(place.line - 1)
        .map(str::len)
        .sum();
    let offset = |count: usize| {
        text[line..]
            .char_indices()
            .nth(count)
            .map_or(text.len(), |(offset, _)| line + offset)
    };
    offset(place.skipped)..offset(place.skipped + place.length.max(1))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::scene::Form;

    #[test]
    fn the_mark_covers_the_faulty_token() {
        for (form, text, token) in [
            (Form::Matrix, "# α\n1 0 −1\n0 ⋅ oops", "oops"),
            (Form::Matrix, "[[1, 0, 1],\n [0, 1, 1]] + 2", "+ 2"),
            (Form::Matrix, "a,b,c\n1,0,1\n0,\"1\",½", "½"),
            (Form::Layout, "a, α·b, a+", "a+"),
        ] {
            let place = CodeChoice::given(form, text, None)
                .unwrap_err()
                .place()
                .unwrap();
            assert_eq!(&text[bytes_of(text, place)], token);
        }
    }
}
