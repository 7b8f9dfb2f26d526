//! Shows the file that the export dialog would write, which is rendered off the window's thread.

use crate::Result;
use crate::app::platform::{Job, Preview, PreviewInput, Product, Task};
use crate::app::state::context::AppContext;
use crate::app::widgets::theme::color32;
use crate::app::widgets::{note, problem};
use crate::export::{ExportOptions, Format};
use crate::figure::{Color, Style};
use crate::notation::{counted, join};
use crate::scene::Scene;
use eframe::egui::{self, Rect, RichText, Sense, TextureHandle, Ui, Vec2, vec2};

/// The space around the picture, on both sides together.
const MARGINS: Vec2 = vec2(16.0, 16.0);
/// The side of a square of the chequered ground behind a transparent picture.
const SQUARE: f32 = 12.0;
/// The most lines of a text file that are shown, and the most characters of each.
const MAX_LINES: usize = 60;
const MAX_LINE_LENGTH: usize = 200;

/// The latest preview, which stays on screen while the next is rendered.
#[derive(Default)]
pub struct ExportPreview {
    /// The input of the latest job, whether that is running, has finished or has failed.
    input: Option<PreviewInput>,
    job: Option<Job<Product>>,
    /// The finished preview, or the error with which the export would fail too.
    rendered: Option<Result<Rendered>>,
}

enum Rendered {
    Picture {
        texture: TextureHandle,
        size: String,
        warning: Option<String>,
    },
    /// The first lines of a text file, and the number of all its lines.
    Text(String, usize),
}

impl ExportPreview {
    pub fn is_rendering(&self) -> bool {
        self.job.is_some()
    }

    /// Returns the warning on the size of the picture's letters, if there is one.
    pub fn warning(&self) -> Option<&str> {
        match &self.rendered {
            Some(Ok(Rendered::Picture { warning, .. })) => warning.as_deref(),
            _ => None,
        }
    }

    /// Shows the export of `scene` in an area of the given size, with a line on the file beneath it.
    pub fn show(
        &mut self,
        ui: &mut Ui,
        app: &AppContext,
        (scene, format, options): (&Scene, Format, &ExportOptions),
        size: Vec2,
    ) {
        let density = ui.pixels_per_point();
        let wanted = PreviewInput {
            scene: scene.clone(),
            format: Some(format),
            options: options.clone(),
            max_size: ((size - MARGINS) * density).into(),
        };
        self.update(wanted, format, app, ui.ctx());

        let (rect, _) = ui.allocate_exact_size(size, Sense::hover());
        if !app.status.is_current() {
            note(ui, "The scene has no result yet.");
            return;
        }

        let style = Style::new(options.theme);
        let ground = match self.rendered {
            Some(Ok(Rendered::Picture { .. })) => color32(style.paper),
            _ => ui.visuals().extreme_bg_color,
        };
        let border = ui.visuals().window_stroke;
        ui.painter()
            .rect(rect, 4, ground, border, egui::StrokeKind::Inside);
        let inner = rect.shrink2(MARGINS / 2.0);
        let mut inside = ui.new_child(egui::UiBuilder::new().max_rect(inner));
        inside.shrink_clip_rect(inner);

        // Even an empty note keeps the dialog's height the same.
        let description = match &self.rendered {
            None => String::new(),
            Some(Err(error)) => {
                problem(&mut inside, error);
                String::new()
            }
            Some(Ok(Rendered::Text(start, lines))) => {
                let text = RichText::new(start).monospace().size(11.0);
                inside.add(egui::Label::new(text).extend().selectable(false));
                format!("The file has {}.", counted(lines, "line"))
            }
            Some(Ok(Rendered::Picture { texture, size, .. })) => {
                let place = Rect::from_center_size(rect.center(), texture.size_vec2() / density);
                if options.transparent {
                    chequer(ui, place, style.faint);
                }
                egui::Image::new(texture).paint_at(ui, place);
                size.clone()
            }
        };
        note(ui, description);
    }

    /// Collects a finished preview, and starts one for `wanted` if the analysis is current. An
    /// outdated job is left to finish, so that typing keeps getting pictures from one job at a time.
    /// Only a change of format cancels it, since some formats take much longer than others.
    fn update(
        &mut self,
        wanted: PreviewInput,
        format: Format,
        app: &AppContext,
        ctx: &egui::Context,
    ) {
        if self
            .input
            .as_ref()
            .is_some_and(|input| input.format != wanted.format)
        {
            *self = Self::default();
        }
        if let Some(result) = self.job.as_ref().and_then(Job::poll) {
            self.job = None;
            self.rendered = Some(result.and_then(|product| Rendered::new(product, ctx)));
        }

        let is_outdated = self.input.as_ref() != Some(&wanted);
        if is_outdated && self.job.is_none() && app.status.is_current() {
            let shown = app.analysis.with_live_queues(app.figure_input.live_queues);
            let input = wanted.clone();
            let task = if format.is_picture() {
                Task::Preview(input.into(), shown.into())
            } else {
                Task::Export(input.scene.into(), shown.into(), format, input.options)
            };
            self.job = Some(Job::compute(app.platform, ctx, task, Ok));
            self.input = Some(wanted);
        }
    }
}

impl Rendered {
    fn new(product: Product, ctx: &egui::Context) -> Result<Self> {
        if let Product::Bytes(bytes) = &product {
            let text = String::from_utf8_lossy(bytes);
            let cut = |line: &str| String::from_iter(line.chars().take(MAX_LINE_LENGTH));
            let start = join(text.lines().take(MAX_LINES).map(cut), "\n");
            return Ok(Self::Text(start, text.lines().count()));
        }

        let preview: Preview = product.into_preview()?;
        Ok(Self::Picture {
            texture: preview.texture(ctx),
            size: preview.export_size,
            warning: preview.warning,
        })
    }
}

/// Paints every other square of a chessboard over `area`, the usual sign of a missing background.
fn chequer(ui: &Ui, area: Rect, color: Color) {
    let counts = (area.size() / SQUARE).ceil();
    for row in 0..counts.y as usize {
        for column in (row % 2..counts.x as usize).step_by(2) {
            let corner = area.min + SQUARE * vec2(column as f32, row as f32);
            let square = Rect::from_min_size(corner, Vec2::splat(SQUARE)).intersect(area);
            ui.painter().rect_filled(square, 0, color32(color));
        }
    }
}
