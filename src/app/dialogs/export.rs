//! The export dialog, with a preview of the very figure that will be written.

use super::export_preview::ExportPreview;
use crate::app::state::context::{AppContext, Request};
use crate::app::state::file_tasks::{Export, FileTask, is_copied_as_image};
use crate::app::widgets::{is_narrow, named, note};
use crate::export::{ExportOptions, Format, Setting, Width};
use crate::figure::{Theme, Typeface};
use crate::scene::{Action, Scene, UserText, View};
use eframe::egui::{self, Align, ComboBox, DragValue, Layout, RichText, Ui, vec2};

/// The width and the greatest height that are first offered, in each unit.
const SIZE_IN_MILLIMETRES: [Width; 2] = [Width::Millimetres(120.0), Width::Millimetres(80.0)];
const SIZE_IN_PIXELS: [Width; 2] = [Width::Pixels(1600), Width::Pixels(900)];

pub struct ExportDialog {
    pub is_open: bool,
    format: Format,
    /// The choices for all formats. An export takes only those that the dialog shows for its own.
    options: ExportOptions,
    /// The view that was chosen here in place of the window's. It applies to the export alone.
    view: Option<View>,
    /// The title that was typed here. The scene takes it over only on Save or Copy.
    title: Option<String>,
    pub preview: ExportPreview,
}

impl Default for ExportDialog {
    fn default() -> Self {
        Self {
            is_open: false,
            format: Format::Pdf,
            options: ExportOptions {
                width: Some(SIZE_IN_MILLIMETRES[0]),
                ..ExportOptions::default()
            },
            view: None,
            title: None,
            preview: ExportPreview::default(),
        }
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

/// Shows the field for a width or a height.
fn length_field(ui: &mut Ui, length: &mut Width, name: &str) {
    let field = match length {
        Width::Millimetres(length) => DragValue::new(length)
            .range(Width::MILLIMETRES)
            .max_decimals(1),
        Width::Pixels(length) => DragValue::new(length).range(Width::PIXELS).speed(5.0),
    };
    named(ui.add(field), name);
}

impl ExportDialog {
    /// Opens the dialog on the window's view and title, with the other choices as they last were.
    pub fn open(&mut self) {
        (self.is_open, self.view, self.title) = (true, None, None);
    }

    fn offers(&self, setting: Setting) -> bool {
        self.options.depend_on(setting, self.format)
    }

    /// Returns the scene to export, which is the window's with the view and the title chosen here.
    fn scene(&self, app: &AppContext) -> Scene {
        let mut scene = app.scene().clone();
        if self.format.is_picture() {
            if let Some(view) = self.view.filter(|&view| view != scene.view) {
                scene.apply(Action::SetView(view));
            }
            if let Some(title) = &self.title {
                scene.apply(Action::SetTitle(UserText::from_source(title)));
            }
        }
        scene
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
                (Layout::top_down(Align::Min), vec2(60.0, 540.0))
            } else {
                (Layout::left_to_right(Align::Min), vec2(350.0, 140.0))
            };
            let preview_size = (window - taken).clamp(vec2(40.0, 40.0), vec2(600.0, 440.0));
            let choices_height = match is_narrow(ui) {
                true => window.y - preview_size.y - 150.0,
                false => window.y - 110.0,
            };

            ui.heading("Export");
            ui.allocate_ui_with_layout(vec2(ui.available_width(), 0.0), layout, |ui| {
                ui.vertical(|ui| {
                    ui.set_width(260.0);
                    // Long notes must not push the buttons out of a small window.
                    egui::ScrollArea::vertical()
                        .auto_shrink([false, true])
                        .max_height(choices_height.max(60.0))
                        .min_scrolled_height(choices_height.max(60.0))
                        .show(ui, |ui| self.choices_and_notes(ui, app));
                });
                let (scene, options) = (self.scene(app), self.options.for_format(self.format));
                ui.vertical(|ui| {
                    ui.set_width(preview_size.x);
                    self.preview
                        .show(ui, app, (&scene, self.format, &options), preview_size)
                });
            });
            ui.horizontal(|ui| self.buttons(ui, app));
        });
        self.is_open &= !modal.should_close();
    }

    fn buttons(&mut self, ui: &mut Ui, app: &mut AppContext) {
        let copy = if is_copied_as_image(self.format) {
            "Copy as image"
        } else {
            "Copy as text"
        };
        let [saves, copies, cancels] =
            ["Save…", copy, "Cancel"].map(|text| ui.button(text).clicked());
        self.is_open = !(saves || copies || cancels);
        if !saves && !copies {
            return;
        }

        let (scene, options) = (self.scene(app), self.options.for_format(self.format));
        if scene.title != app.scene().title {
            app.act(Action::SetTitle(scene.title.clone()));
        }
        app.request(if saves {
            Request::Ask(FileTask::Export(Export::Figure(
                scene.into(),
                self.format,
                options,
            )))
        } else {
            Request::Copy(scene.into(), self.format, options)
        });
    }

    fn choices_and_notes(&mut self, ui: &mut Ui, app: &AppContext) {
        egui::Grid::new("options")
            .spacing([10.0, 8.0])
            .show(ui, |ui| {
                choice(ui, "Format", &mut self.format, &Format::ALL, Format::name);
                if self.format.is_picture() {
                    self.picture_choices(ui, app.scene());
                    self.size_choices(ui);
                }
            });
        ui.add_space(6.0);
        self.switches(ui, app);

        if let Some(warning) = self.preview.warning() {
            let color = ui.visuals().error_fg_color;
            ui.add(egui::Label::new(RichText::new(warning).small().color(color)).wrap());
        }
        let options = self.options.for_format(self.format);
        for text in self.scene(app).export_notes(self.format, &options) {
            note(ui, text);
        }
    }

    fn picture_choices(&mut self, ui: &mut Ui, scene: &Scene) {
        let view = self.view.get_or_insert(scene.view);
        choice(ui, "Picture", view, &crate::views::all(), |view| {
            view.definition().title
        });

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

        if self.offers(Setting::Typeface) {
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
        let mut title = self.title.clone().unwrap_or_else(|| scene.title.source());
        let field = egui::TextEdit::singleline(&mut title)
            .desired_width(162.0)
            .char_limit(Scene::MAX_TITLE);
        if named(ui.add(field), "Figure title").changed() {
            self.title = Some(title);
        }
        ui.end_row();
    }

    fn size_choices(&mut self, ui: &mut Ui) {
        let is_in_pixels = self.options.is_in_pixels();
        let ExportOptions { width, height, .. } = &mut self.options;

        ui.label("Width");
        ui.horizontal(|ui| {
            length_field(
                ui,
                width.get_or_insert(SIZE_IN_MILLIMETRES[0]),
                "Figure width",
            );
            for (unit, size) in [("mm", SIZE_IN_MILLIMETRES), ("pixels", SIZE_IN_PIXELS)] {
                let is_on = size[0].is_in_pixels() == is_in_pixels;
                if ui.selectable_label(is_on, unit).clicked() && !is_on {
                    (*width, *height) = (Some(size[0]), height.and(Some(size[1])));
                }
            }
        });
        ui.end_row();

        ui.label("Height");
        ui.horizontal(|ui| {
            let mut is_limited = height.is_some();
            if ui.checkbox(&mut is_limited, "at most").changed() {
                let size = if is_in_pixels {
                    SIZE_IN_PIXELS
                } else {
                    SIZE_IN_MILLIMETRES
                };
                *height = is_limited.then_some(size[1]);
            }
            if let Some(height) = height {
                length_field(ui, height, "Greatest height");
            }
        });
        ui.end_row();

        if self.offers(Setting::Dpi) {
            ui.label("dpi");
            named(
                ui.add(DragValue::new(&mut self.options.dpi).range(ExportOptions::DPI)),
                "Pixels per inch",
            );
            ui.end_row();
        }
    }

    fn switches(&mut self, ui: &mut Ui, app: &AppContext) {
        let has_family = app.scene().setup().code.has_chain();
        self.options.sweep &= has_family;
        let is_slice = !app.analysis.geometry.section.is_whole();
        self.options.slice &= is_slice;

        if self.offers(Setting::Transparent)
            && ui
                .checkbox(&mut self.options.transparent, "Transparent background")
                .changed()
        {
            self.options.opaque = false;
        }
        if self.offers(Setting::Opaque) {
            let switch = ui
                .checkbox(&mut self.options.opaque, "Opaque, for EPS and PDF/A")
                .on_hover_text(
                    "Write the same picture with no transparency, as some publishers ask",
                );
            self.options.transparent &= !switch.changed();
        }
        if self.offers(Setting::Sweep) {
            ui.radio_value(&mut self.options.sweep, false, "The steps of the method");
            ui.add_enabled_ui(has_family, |ui| {
                ui.radio_value(&mut self.options.sweep, true, "The sweep over i")
            });
        }
        if self.offers(Setting::Slice) && is_slice {
            ui.checkbox(&mut self.options.slice, "Only the slice in the picture");
        }
    }
}
