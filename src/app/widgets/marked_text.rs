//! Marks the place of an error in the text of a field.

use crate::error::Place;
use eframe::egui::text::{LayoutJob, TextFormat};
use eframe::egui::{Stroke, TextStyle, Ui};
use std::ops::Range;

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
    use crate::scene::{CodeChoice, Form};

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
