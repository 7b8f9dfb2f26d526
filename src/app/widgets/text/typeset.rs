//! A widget that shows a typeset label, and gives its plain reading to screen readers.

use super::TextPainter;
use crate::figure::{Label, Rect, pos};
use eframe::egui::accesskit::Role;
use eframe::egui::{Response, Sense, Ui, Vec2, Widget, WidgetInfo, vec2};

/// The lines of a label, which keep its alignment. The widget takes only the space that they need.
pub struct Typeset {
    lines: Vec<Label>,
    reading: String,
    is_truncated: bool,
}

impl Typeset {
    /// Wraps `label` to `width`.
    pub fn wrapped(label: &Label, width: f32) -> Self {
        Self {
            lines: label.lines(width.into()),
            reading: label.text.clone(),
            is_truncated: false,
        }
    }

    /// Keeps `label` on one line. If that is cut short, a tooltip has the whole of it.
    pub fn truncated(label: &Label, width: f32) -> Self {
        Self {
            lines: vec![label.truncated(width.into())],
            reading: label.text.clone(),
            is_truncated: label.extent().x > width.into(),
        }
    }

    fn bounds(&self) -> Rect {
        let bounds = self.lines.iter().map(Label::bounds).reduce(Rect::union);
        bounds.unwrap_or(Rect::new(pos(0.0, 0.0), pos(0.0, 0.0)))
    }

    /// Returns the size that the widget will take.
    pub fn size(&self) -> Vec2 {
        let size = self.bounds().size();
        vec2(size.x as f32, size.y.ceil() as f32)
    }
}

impl Widget for Typeset {
    fn ui(self, ui: &mut Ui) -> Response {
        let (rect, response) = ui.allocate_exact_size(self.size(), Sense::hover());
        response.widget_info(|| WidgetInfo::labeled(Role::Label, ui.is_enabled(), &self.reading));

        if ui.is_rect_visible(rect) {
            let shift = pos(rect.min.x.into(), rect.min.y.into()) - self.bounds().min;
            let mut painter = TextPainter::new(ui.painter());
            for mut line in self.lines {
                line.at += shift;
                painter.add(&line);
            }
        }
        if self.is_truncated {
            return response.on_hover_text(self.reading);
        }
        response
    }
}
