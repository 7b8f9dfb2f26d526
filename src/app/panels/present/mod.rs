//! Lecture mode: a slide with the picture, its words and its sliders, scaled to the screen.
//!
//! The words and sliders stand in a column beside a picture of full height, or above and beneath a
//! picture of full width, whichever leaves the picture larger.

mod navigation;
mod sliders;

pub use sliders::default_sliders;

use super::{facts, stage, stop_words};
use crate::app::canvas;
use crate::app::state::context::AppContext;
use crate::app::widgets::theme::color32;
use crate::app::widgets::{Typeset, frozen_during_drag, is_narrow, title_line};
use crate::figure::slide::SlideWords;
use crate::figure::{Label, Pos};
use eframe::egui::{self, Align, Frame, Layout, Margin, Panel, Ui, UiBuilder};

/// Lecture mode zooms so that the screen is at least this many points wide and high. Text then
/// takes the same share of any screen.
const MIN_SCREEN_SIZE: egui::Vec2 = egui::vec2(900.0, 640.0);
/// On a phone, fitting `MIN_SCREEN_SIZE` would make text too small to read. The zoom is then chosen to give
/// the screen's short side this many points.
const SHORT_SIDE: f32 = 480.0;
const MAX_PHONE_ZOOM: f32 = 0.8;

// These lengths are in screen points.
const TEXT_SIZE: f32 = 18.0;
/// The sizes that are tried for a title, largest first.
const TITLE_SIZES: [f64; 3] = [26.0, 22.0, TEXT_SIZE as f64];
const TITLE_ROW_HEIGHT: f32 = 32.0;
/// The approximate height of the title's row above the picture, with its margins.
const HEADER_HEIGHT: f32 = 48.0;
const SIDE_MARGIN: i8 = 22;
const MIN_COLUMN_WIDTH: f32 = 310.0;

// These are shares of the screen's width or height.
const COLUMN_SHARE: f32 = 0.33;
const MAX_CHAPTER_SHARE: f32 = 0.18;
const MAX_WORDS_SHARE_ABOVE: f32 = 0.25;

/// Sets the zoom, and shows the sliders and the buttons. Returns the area that is left in the
/// column for the slide's words, if it has a column.
pub fn controls(ui: &mut Ui, app: &mut AppContext) -> Option<egui::Rect> {
    zoom_to_screen(ui.ctx());
    let screen = ui.ctx().content_rect().size();
    if !frozen_during_drag(ui, "has column", has_column(app, screen)) {
        plain(Panel::bottom("lecture sliders"), app).show(ui, |ui| {
            sliders::show(ui, app);
            ui.add_space(4.0);
        });
        return None;
    }

    let margin = Margin {
        left: SIDE_MARGIN,
        right: 10,
        top: 16,
        bottom: 4,
    };
    let column = plain(Panel::left("lecture column"), app)
        .frame(band(app).inner_margin(margin))
        .exact_size(column_width(screen));
    let words_area = column.show(ui, |ui| {
        let foot = plain(Panel::bottom("lecture foot"), app).frame(Frame::NONE);
        foot.show(ui, |ui| {
            // A slider's handle reaches a little past the ends of its rail.
            ui.set_clip_rect(ui.ctx().content_rect());
            column_foot(ui, app);
        });
        ui.available_rect_before_wrap()
    });
    Some(words_area.inner)
}

/// Shows the title and the stop's words, in `column` or else above the picture, and the step's
/// sentence beneath the picture.
pub fn words(ui: &mut Ui, app: &mut AppContext, column: Option<egui::Rect>) {
    match column {
        Some(area) => {
            let mut builder = UiBuilder::new().id_salt("lecture words").max_rect(area);
            builder = builder.layout(Layout::top_down(Align::Min));
            let ui = &mut ui.new_child(builder);
            ui.set_clip_rect(ui.ctx().content_rect());
            column_head(ui, app);
            stop_words::fill(ui, app, TEXT_SIZE);
        }
        None => {
            plain(Panel::top("lecture title"), app).show(ui, |ui| {
                header(ui, app);
                let max_height = MAX_WORDS_SHARE_ABOVE * ui.ctx().content_rect().height();
                stop_words::show(ui, app, TEXT_SIZE, max_height);
            });
        }
    }

    if app.figure_input.time.is_some() || app.scene().view.definition().has_loads {
        plain(Panel::bottom("lecture sentence"), app)
            .show(ui, |ui| stage::sentence(ui, app, TEXT_SIZE, 2));
    }
}

fn zoom_to_screen(ctx: &egui::Context) {
    let screen = ctx.content_rect().size() * ctx.zoom_factor();
    let for_a_phone = (screen.min_elem() / SHORT_SIDE).min(MAX_PHONE_ZOOM);
    let zoom = (screen / MIN_SCREEN_SIZE)
        .min_elem()
        .max(for_a_phone)
        .clamp(0.3, 8.0);
    if (zoom / ctx.zoom_factor() - 1.0).abs() > 0.01 {
        ctx.set_zoom_factor(zoom);
    }
}

fn band(app: &AppContext) -> Frame {
    Frame::new()
        .fill(color32(app.style.paper))
        .inner_margin(Margin::symmetric(SIDE_MARGIN, 4))
}

/// Returns `panel` as a part of the slide, with no visible edge.
fn plain(panel: Panel, app: &AppContext) -> Panel {
    panel
        .frame(band(app))
        .resizable(false)
        .show_separator_line(false)
}

fn column_width(screen: egui::Vec2) -> f32 {
    (COLUMN_SHARE * screen.x).max(MIN_COLUMN_WIDTH)
}

/// Whether the slide has a column. It does if that leaves the picture larger, or if the stop has
/// results to put beside its picture. An upright screen never has one.
fn has_column(app: &AppContext, screen: egui::Vec2) -> bool {
    let stop = app.document.shown_stop();
    if screen.x < screen.y.max(2.0 * MIN_COLUMN_WIDTH) {
        return false;
    }
    if stop.is_some_and(|stop| !stop.beside.is_empty()) {
        return true;
    }

    // The text is measured without its live values, so that they cannot change the layout.
    let width = screen.x - 2.0 * f32::from(SIDE_MARGIN);
    let text_height = stop.map_or(0.0, |stop| {
        let text = stop.text.trimmed().without_values();
        SlideWords::natural_height(&app.figure_input, &text, TEXT_SIZE.into(), width.into()) as f32
    });
    let taken = HEADER_HEIGHT
        + text_height.min(MAX_WORDS_SHARE_ABOVE * screen.y)
        + sliders::height(app, width);

    let picture_without = |x, y| canvas::filled_area(app, screen - egui::vec2(x, y));
    picture_without(column_width(screen), 0.0) > picture_without(0.0, taken)
}

/// Shows the row above the picture, with the title, the verdict, the chapter and the buttons.
fn header(ui: &mut Ui, app: &mut AppContext) {
    let title = |ui: &mut Ui, app: &AppContext| {
        let name = system_name(app);
        let width = ui.available_width()
            - name
                .as_ref()
                .map_or(0.0, |name| name.extent().x as f32 + 8.0);
        ui.add(fitted_title(app, width, 1));
        if let Some(name) = name {
            title_line(ui, &name);
        }
    };

    ui.add_space(6.0);
    ui.horizontal(|ui| {
        ui.set_min_height(TITLE_ROW_HEIGHT);
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            navigation::show(ui, app);
            if let Some(chapter) = chapter(app).filter(|_| !is_narrow(ui)) {
                let width = MAX_CHAPTER_SHARE * ui.ctx().content_rect().width();
                ui.add(Typeset::truncated(&chapter, width));
            }
            ui.add_space(14.0);
            verdict(ui, app);
            if !is_narrow(ui) {
                ui.with_layout(Layout::left_to_right(Align::Center), |ui| title(ui, app));
            }
        });
    });
    if is_narrow(ui) {
        ui.horizontal(|ui| title(ui, app));
    }
}

/// Shows the top of the column: the chapter, the title and the system's name.
fn column_head(ui: &mut Ui, app: &AppContext) {
    if let Some(chapter) = chapter(app) {
        title_line(ui, &chapter);
    }
    ui.add(fitted_title(app, ui.available_width(), 2));
    if let Some(name) = system_name(app) {
        title_line(ui, &name);
    }
    ui.add_space(8.0);
}

/// Shows the bottom of the column: the verdict, the sliders and the buttons.
fn column_foot(ui: &mut Ui, app: &mut AppContext) {
    ui.add_space(6.0);
    verdict(ui, app);
    ui.scope(|ui| sliders::show(ui, app));
    ui.horizontal(|ui| {
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            navigation::show(ui, app)
        });
    });
}

fn verdict(ui: &mut Ui, app: &AppContext) {
    if sliders::shows_point(app.scene()) {
        facts::brief_verdict(ui, app, TEXT_SIZE);
    }
}

/// Returns the title in the largest type in which it takes at most `lines` lines of this `width`.
/// A title that is too long even in the smallest type takes more lines.
fn fitted_title(app: &AppContext, width: f32, lines: usize) -> Typeset {
    let heading = app.scene().heading();
    let labels = TITLE_SIZES.map(|size| {
        heading
            .label(size, app.style.ink)
            .bold()
            .left_at(Pos::zeros())
    });
    let fitting = labels
        .iter()
        .find(|label| label.lines(width.into()).len() <= lines);
    Typeset::wrapped(fitting.unwrap_or(&labels[labels.len() - 1]), width)
}

/// Returns the name of the chapter that the current stop is in.
fn chapter(app: &AppContext) -> Option<Label> {
    let name = app
        .document
        .lecture
        .as_ref()?
        .chapter_of(app.document.stop)?;
    Some(name.label(14.0, app.style.muted))
}

/// Returns the system's name, for a view that does not give it, unless that name is the title.
fn system_name(app: &AppContext) -> Option<Label> {
    let scene = app.scene();
    let name = scene.setup().name('S');
    let is_wanted =
        scene.view.has_steps && scene.view.definition().has_loads && scene.heading() != name;
    is_wanted.then(|| Label::words(name, TEXT_SIZE.into(), app.style.muted))
}
