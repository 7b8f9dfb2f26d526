//! The export dialog, with a preview of the very figure that will be written.

use super::export_preview::{ExportPreview, Rendered};
use crate::app::platform::PreviewInput;
use crate::app::state::context::{AppContext, Request};
use crate::app::state::file_tasks::{Export, FileTask, is_copied_as_image};
use crate::app::widgets::theme::color32;
use crate::app::widgets::{is_narrow, named, note};
use crate::export::{ExportOptions, Format, Width};
use crate::figure::{Style, Theme, Typeface};
use crate::scene::{Action, Scene, UserText};
use eframe::egui::{self, Align, ComboBox, DragValue, Layout, Sense, Ui, vec2};

pub struct ExportDialog {
    pub is_open: bool,
    format: Format,
    options: ExportOptions,
    pub preview: ExportPreview,
}

impl Default for ExportDialog {
    fn default() -> Self {
        Self {
            is_open: false,
            format: Format::Pdf,
            preview: ExportPreview::default(),
            options: ExportOptions {
                width: Some(Width::Millimetres(120.0)),
                ..ExportOptions::default()
            },
        }
    }
}

fn format_name(format: Format) -> &'static str {
    match format {
        Format::Svg => "SVG",
        Format::Pdf => "PDF",
        Format::Png => "PNG",
        Format::Tikz => "TikZ",
        Format::Beamer => "Beamer overlays",
        Format::Gif => "GIF",
        Format::Inequalities => "Inequalities (LaTeX)",
        Format::Ine => "Inequalities (.ine)",
    }
}

/// Shows a row of the grid with a label and a drop-down list.
fn choice<T: Copy + PartialEq>(
    ui: &mut Ui,
    label: &str,
    value: &mut T,
    options: &[T],
    name: impl Fn(T) -> &'static str,
) {
    ui.label(label);
    let list = ComboBox::from_id_salt(label)
        .width(170.0)
        .height(400.0)
        .selected_text(name(*value))
        .show_ui(ui, |ui| {
            for &option in options.iter() {
                ui.selectable_value(value, option, name(option));
            }
        });
    named(list.response, label);
    ui.end_row();
}

impl ExportDialog {
    fn is_numbers(&self) -> bool {
        matches!(self.format, Format::Inequalities | Format::Ine)
    }

    fn is_latex(&self) -> bool {
        matches!(self.format, Format::Tikz | Format::Beamer)
    }

    pub fn show(&mut self, ctx: &egui::Context, app: &mut AppContext) {
        if !self.is_open {
            // The dialog must not open on the picture of an earlier scene.
            self.preview = ExportPreview::default();
            return;
        }
        let window = ctx.content_rect().size();
        let modal = egui::Modal::new(egui::Id::unique("export")).show(ctx, |ui| {
            // The preview goes beside the choices, or else beneath them.
            let (layout, taken) = if is_narrow(ui) {
                (Layout::top_down(Align::Min), vec2(60.0, 480.0))
            } else {
                (Layout::left_to_right(Align::Min), vec2(350.0, 140.0))
            };
            let preview_size = (window - taken).clamp(vec2(40.0, 40.0), vec2(600.0, 440.0));

            ui.heading("Export");
            ui.allocate_ui_with_layout(vec2(ui.available_width(), 0.0), layout, |ui| {
                ui.vertical(|ui| {
                    ui.set_width(260.0);
                    egui::Grid::new("options")
                        .spacing([10.0, 8.0])
                        .show(ui, |ui| self.choices(ui, app));
                    self.switches(ui, app);
                    for text in app.scene().export_notes(self.format, &self.options) {
                        note(ui, text);
                    }
                });
                ui.vertical(|ui| self.show_preview(ui, app, preview_size));
            });
            ui.horizontal(|ui| {
                if ui.button("Save…").clicked() {
                    let export = Export::Figure(
                        app.scene().clone().into(),
                        self.format,
                        self.options.clone(),
                    );
                    app.request(Request::Ask(FileTask::Export(export)));
                    self.is_open = false;
                }

                let copy = if is_copied_as_image(self.format) {
                    "Copy as image"
                } else {
                    "Copy as text"
                };
                if ui.button(copy).clicked() {
                    app.request(Request::Copy(self.format, self.options.clone()));
                    self.is_open = false;
                }
                self.is_open &= !ui.button("Cancel").clicked();
            });
        });
        self.is_open &= !modal.should_close();
    }

    fn choices(&mut self, ui: &mut Ui, app: &mut AppContext) {
        choice(ui, "Format", &mut self.format, &Format::ALL, format_name);
        if self.is_numbers() {
            return;
        }

        let mut view = app.scene().view;
        let mut title = app.scene().title.source();
        choice(ui, "Picture", &mut view, &crate::views::all(), |view| {
            view.definition().title
        });
        if view != app.scene().view {
            app.act(Action::SetView(view));
        }

        choice(
            ui,
            "Style",
            &mut self.options.theme,
            &Theme::ALL,
            |theme| match theme {
                Theme::Light => "Colour",
                Theme::Dark => "Dark",
                Theme::Print => "Print (greyscale)",
            },
        );

        if !self.is_latex() {
            choice(
                ui,
                "Letters",
                &mut self.options.typeface,
                &Typeface::ALL,
                |typeface| match typeface {
                    Typeface::Sans => "Sans, as on screen",
                    Typeface::Serif => "Serif, as in LaTeX",
                },
            );
        }

        ui.label("Title");
        if named(
            ui.add(
                egui::TextEdit::singleline(&mut title)
                    .desired_width(162.0)
                    .char_limit(Scene::MAX_TITLE),
            ),
            "Figure title",
        )
        .changed()
        {
            app.act(Action::SetTitle(UserText::from_source(&title)));
        }

        ui.end_row();
        ui.label("Width");

        ui.horizontal(|ui| {
            let in_pixels = matches!(self.options.width, Some(Width::Pixels(_)));
            let number = match self.options.width.get_or_insert(Width::Millimetres(120.0)) {
                Width::Millimetres(width) => DragValue::new(width)
                    .range(Width::MILLIMETRES)
                    .max_decimals(1),
                Width::Pixels(width) => DragValue::new(width).range(Width::PIXELS).speed(5.0),
            };
            named(ui.add(number), "Width");

            for (unit, width, is_on) in [
                ("mm", Width::Millimetres(120.0), !in_pixels),
                ("pixels", Width::Pixels(1600), in_pixels),
            ] {
                if ui.selectable_label(is_on, unit).clicked() && !is_on {
                    self.options.width = Some(width);
                }
            }
        });
        ui.end_row();

        if self.format == Format::Png && matches!(self.options.width, Some(Width::Millimetres(_))) {
            ui.label("dpi");
            named(
                ui.add(DragValue::new(&mut self.options.dpi).range(ExportOptions::DPI)),
                "Pixels per inch",
            );
            ui.end_row();
        }
    }

    fn switches(&mut self, ui: &mut Ui, app: &AppContext) {
        ui.add_space(6.0);
        let has_family = app.scene().setup().code.has_chain();
        self.options.sweep &= has_family;

        match self.format {
            Format::Png => {
                ui.checkbox(&mut self.options.transparent, "Transparent background");
            }
            Format::Gif | Format::Beamer => {
                ui.radio_value(&mut self.options.sweep, false, "The steps of the method");
                ui.add_enabled_ui(has_family, |ui| {
                    ui.radio_value(&mut self.options.sweep, true, "The sweep over i")
                });
            }
            Format::Inequalities | Format::Ine if !app.analysis.geometry.section.is_whole() => {
                ui.checkbox(&mut self.options.slice, "Only the slice in the picture");
                note(ui, "The whole region is computed only for k ≤ 6.");
            }
            _ => {}
        }
    }

    fn show_preview(&mut self, ui: &mut Ui, app: &AppContext, size: egui::Vec2) {
        const MARGINS: egui::Vec2 = vec2(16.0, 16.0);

        let typeface = if self.is_latex() {
            Typeface::Serif
        } else {
            self.options.typeface
        };
        let density = ui.pixels_per_point();
        let wanted = PreviewInput {
            scene: app.scene().clone(),
            options: ExportOptions {
                typeface,
                ..self.options.clone()
            },
            max_size: ((size - MARGINS) * density).into(),
        };
        self.preview.update(wanted, app, ui.ctx());

        let (rect, _) = ui.allocate_exact_size(size, Sense::hover());
        if !app.status.is_current() {
            note(ui, "The scene has no result yet.");
            return;
        }

        let paper = color32(Style::new(self.options.theme).paper);
        ui.painter().rect(
            rect,
            4,
            paper,
            ui.visuals().window_stroke,
            egui::StrokeKind::Inside,
        );

        let Some(rendered) = &self.preview.rendered else {
            // The empty note keeps the dialog's height the same once the preview arrives.
            note(ui, "");
            return;
        };
        let texture = &rendered.texture;
        let place = egui::Rect::from_center_size(rect.center(), texture.size_vec2() / density);
        egui::Image::new(texture).paint_at(ui, place);
        note(ui, self.describe_file(rendered));
    }

    /// Returns the size of the file that would be written, or what a file of numbers is for.
    fn describe_file(&self, rendered: &Rendered) -> String {
        let (unit, [width, height]) = match (self.format, self.options.width) {
            (Format::Ine, _) => return "The file lists inequalities, for cdd and lrs.".into(),
            (Format::Inequalities, _) => return "The file lists inequalities, for amsmath.".into(),
            (format, Some(Width::Millimetres(_))) if format != Format::Png => {
                ("mm", rendered.millimetres)
            }
            _ => ("pixels", rendered.pixels),
        };
        format!("{width:.0} × {height:.0} {unit}")
    }
}
