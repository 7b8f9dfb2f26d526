//! Shows a generator matrix as a table that scrolls.

use super::theme::font;
use crate::code::{Matrix, Object};
use crate::figure::fonts;
use eframe::egui::{self, Align2, Color32, Rect, Ui, vec2};

/// Shows `matrix` in at most `max_height`. The names of the objects and servers stay in view, and
/// only the cells in view are drawn, since there can be hundreds of thousands.
pub fn matrix_table(
    ui: &mut Ui,
    matrix: &Matrix,
    max_height: f32,
    color_of: &dyn Fn(Object) -> Color32,
) {
    const TEXT_SIZE: f32 = 13.0;
    const ROW_HEIGHT: f32 = 19.0;
    const GAP: f32 = 10.0;

    let width_of_longest = |texts: &[String]| {
        let longest = texts.iter().max_by_key(|text| text.chars().count());
        longest.map_or(0.0, |text| fonts::width(text, TEXT_SIZE.into(), true)) as f32 + GAP
    };
    let heads = matrix.column_heads();
    let names = Vec::from_iter(Object::all(matrix.objects()).map(|o| matrix.object_name(o)));
    let largest_entry = (matrix.field().order() - 1).to_string();
    let column_width = width_of_longest(&heads).max(width_of_longest(&[largest_entry]));
    let cell = vec2(column_width, ROW_HEIGHT);
    let margin = vec2(width_of_longest(&names), ROW_HEIGHT);
    let size = margin + cell * vec2(heads.len() as f32, names.len() as f32);

    let area = egui::ScrollArea::both()
        .id_salt("matrix")
        .max_height(max_height);
    area.show_viewport(ui, |ui, view| {
        let corner = ui.allocate_exact_size(size, egui::Sense::hover()).0.min;
        let visible = view.translate(corner.to_vec2());
        let (first, last) = (view.min.to_vec2() / cell, view.max.to_vec2() / cell);
        let columns = first.x as usize..heads.len().min(last.x as usize + 1);
        let rows = first.y as usize..names.len().min(last.y as usize + 1);
        let centre = |column: usize, row: usize| {
            corner + margin + cell * vec2(column as f32 + 0.5, row as f32 + 0.5)
        };

        // Each part is clipped, so that the cells slide beneath the names.
        let weak = ui.visuals().weak_text_color();
        let write = |indent, at, text: &str, color: Option<Color32>| {
            let clip = Rect::from_min_max(visible.min + indent, visible.max);
            let font = font(TEXT_SIZE, color.is_some());
            let painter = ui.painter().with_clip_rect(clip);
            painter.text(at, Align2::CENTER_CENTER, text, font, color.unwrap_or(weak));
        };
        let middle = visible.min + margin / 2.0;
        for row in rows.clone() {
            let at = egui::pos2(middle.x, centre(0, row).y);
            write(vec2(0.0, margin.y), at, &names[row], None);
        }
        for column in columns {
            let at = egui::pos2(centre(column, 0).x, middle.y);
            write(vec2(margin.x, 0.0), at, &heads[column], None);
            for row in rows.clone() {
                let entry = matrix.columns()[column][row];
                let color = (entry != 0).then(|| color_of(Object(row)));
                write(margin, centre(column, row), &entry.to_string(), color);
            }
        }
    });
}
