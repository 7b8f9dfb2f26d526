//! Where the panels go, in the usual window, on a small screen and in lecture mode.

use crate::app::canvas;
use crate::app::panels::{
    choices, drawer, facts, figure, lecture_bar, lecture_editor, menus, present, stage, stop_strip,
    toolbar, view_tabs,
};
use crate::app::state::commands::Command;
use crate::app::state::context::{AppContext, Request};
use crate::app::state::worker::Status;
use crate::app::widgets::theme::color32;
use crate::app::widgets::{
    Typeset, bold, command_button, frozen_during_drag, is_narrow, is_small, named, problem,
    title_line, waiting,
};
use crate::figure::{Label, Pos};
use eframe::egui::{self, CentralPanel, Frame, Margin, Panel, ScrollArea, Ui};

/// Shows the panels that change the scene. In lecture mode, it returns the area for the words in
/// the slide's column, if there is one.
pub fn controls(ui: &mut Ui, app: &mut AppContext) -> Option<egui::Rect> {
    if app.is_presenting {
        return present::controls(ui, app);
    }

    Panel::top("menus")
        .frame(paper_frame(app).inner_margin(Margin::symmetric(8, 4)))
        .show(ui, |ui| menus::show(ui, app));
    if is_small(ui.ctx()) {
        drawer::controls(ui, app);
    } else {
        // The figure's editor has a panel of its own, which keeps its own width and scrolling.
        let is_figure = app.figure_editing.shows_panel(app.scene());
        let share = if is_figure { 0.21 } else { 0.175 };
        side_panel(Panel::left(choices::page(app)), share, ui, |ui| {
            choices::show(ui, app)
        });
    }
    None
}

/// Shows the picture and the panels that display the scene's analysis. `slide_column` is what
/// `controls` returned.
pub fn pictures(ui: &mut Ui, app: &mut AppContext, slide_column: Option<egui::Rect>) {
    let view = app.scene().view;
    let frame = paper_frame(app).inner_margin(Margin::symmetric(12, 4));
    if app.is_presenting {
        present::words(ui, app, slide_column);
    } else {
        if is_small(ui.ctx()) {
            drawer::results(ui, app);
            if app.is_editing_lecture {
                editor_on_small_screen(ui, app);
            }
        } else if app.is_editing_lecture {
            side_panel(Panel::right("lecture editor"), 0.22, ui, |ui| {
                editor(ui, app)
            });
            strip_of_stops(ui, app);
        } else if view.definition().is_about_the_system {
            side_panel(Panel::right("facts"), 0.19, ui, |ui| facts::show(ui, app));
        }
        Panel::top("heading")
            .frame(frame)
            .show_separator_line(false)
            .show(ui, |ui| heading(ui, app));

        if view.definition().has_stage {
            if !is_small(ui.ctx()) {
                stage::beneath_region(ui, app, frame);
            }
        } else if view.has_steps || view.definition().has_loads {
            Panel::bottom(view.has_steps)
                .frame(frame)
                .show(ui, |ui| stage::controls(ui, app));
        }
    }

    toolbar::show(ui, app, frame);
    let has_bounds = app.so_far.picture.is_some();
    if has_bounds {
        // A box over the picture would hide the bounds or their names.
        Panel::bottom("status of the bounds")
            .frame(frame.fill(ui.visuals().panel_fill))
            .show(ui, |ui| {
                ui.label(bold("Only bounds on the region are known", 15.0));
                progress_or_failure(ui, app);
            });
    }

    let centre = CentralPanel::default()
        .frame(paper_frame(app).inner_margin(4))
        .show(ui, |ui| canvas::show_view(ui, app));
    if !has_bounds {
        status(ui.ctx(), app, centre.response.rect);
    }
    figure::popup::show(ui, app);
}

/// Shows the lecture editor in place of the facts, beneath the verdict on λ.
fn editor(ui: &mut Ui, app: &mut AppContext) {
    if app.scene().view.definition().is_about_the_system {
        ui.add_space(10.0);
        facts::brief_verdict(ui, app, 17.0);
    }
    lecture_editor::show(ui, app);
}

fn strip_of_stops(ui: &mut Ui, app: &mut AppContext) {
    let frame = Frame::new()
        .fill(ui.visuals().panel_fill)
        .inner_margin(Margin::symmetric(12, 2));
    Panel::bottom("stops")
        .frame(frame)
        .resizable(false)
        .exact_size(stop_strip::HEIGHT + 6.0)
        .show(ui, |ui| stop_strip::show(ui, app));
}

/// Shows the lecture editor and the strip of stops in the lower half of the screen.
fn editor_on_small_screen(ui: &mut Ui, app: &mut AppContext) {
    let height = ui.available_height() / 2.0;
    Panel::bottom("lecture editor")
        .exact_size(height)
        .show(ui, |ui| {
            ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
                stop_strip::show(ui, app);
                lecture_editor::show(ui, app);
            });
        });
}

/// Shows a black screen, which a key or a click ends.
pub fn blank(ui: &mut Ui, app: &mut AppContext) {
    let screen = ui.ctx().content_rect();
    ui.painter().rect_filled(screen, 0, egui::Color32::BLACK);

    let response = named(ui.allocate_rect(screen, egui::Sense::CLICK), "Blank screen");
    if response.on_hover_cursor(egui::CursorIcon::None).clicked() {
        app.request(Request::Run(Command::Blank));
    }
}

fn paper_frame(app: &AppContext) -> Frame {
    Frame::new().fill(color32(app.style.paper))
}

fn side_panel(panel: Panel, share: f32, ui: &mut Ui, contents: impl FnOnce(&mut Ui)) {
    let window = ui.ctx().content_rect().width();
    let frame = Frame::new()
        .fill(ui.visuals().panel_fill)
        .inner_margin(Margin {
            left: 12,
            ..Margin::ZERO
        });
    let max_width = 0.34 * window;
    let panel = panel
        .frame(frame)
        .default_size((share * window).clamp(222.0, 310.0).min(max_width))
        .size_range(max_width.min(190.0)..=max_width);

    panel.resizable(true).show(ui, |ui| {
        ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
            ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Wrap);
            Frame::new()
                .inner_margin(Margin {
                    right: 14,
                    bottom: 12,
                    ..Margin::ZERO
                })
                .show(ui, contents);
        });
    });
}

fn heading(ui: &mut Ui, app: &mut AppContext) {
    // A small screen has the views and the tour in its top bar.
    let is_large = !is_small(ui.ctx());
    if is_large {
        view_tabs::show(ui, app);
    }
    if app.document.current_stop().is_some() || (is_large && !app.settings.was_offered_tour) {
        lecture_bar::show(ui, app);
    }

    let scene = app.scene();
    // The heading names the system only if the view's own legend does not. On a low screen it is
    // left out even then, and the sliders identify the system.
    let definition = scene.view.definition();
    let is_named = (definition.names_system)(scene);
    let is_wanted = !scene.title.is_empty()
        || (!is_named && is_large && ui.ctx().content_rect().height() > 820.0);

    if frozen_during_drag(ui, "has title", is_wanted) && app.document.current_stop().is_none() {
        ui.horizontal(|ui| {
            ui.set_min_height(26.0);
            // An author's figure names its systems itself, and is exported under its title alone.
            let is_authors = is_named && scene.is_annotated();
            if definition.is_about_the_system && !is_authors {
                let help = "S is the service rate region, G the generator matrix and Γ the recovery \
                            hypergraph. In S₃(5, 3), the subscript is i and the pair is (n, k).";
                let name = scene.setup().code_name(definition.letter);
                let name = Label::words(name, 20.0, app.style.ink).bold();
                title_line(ui, &name).on_hover_text(help);
            }
            let title = scene.title.label(14.0, app.style.ink).left_at(Pos::zeros());
            if is_narrow(ui) {
                ui.add(Typeset::wrapped(&title, ui.available_width()));
            } else {
                title_line(ui, &title);
            }
        });
    }
}

/// Shows a box over an outdated picture, with the progress of the analysis or why it failed.
fn status(ctx: &egui::Context, app: &mut AppContext, picture: egui::Rect) {
    let status = app.status;
    // Brief waits come and go with a drag, and a box for each would flicker.
    if ctx.animate_bool_with_time(egui::Id::unique("waiting"), !status.is_current(), 0.3) < 1.0
        && !matches!(status, Status::Failed(_))
        && !app.is_withheld
        || status.is_current()
    {
        return;
    }

    let area = egui::Area::new(egui::Id::unique("status"))
        .pivot(egui::Align2::CENTER_CENTER)
        .fixed_pos(picture.center());

    area.show(ctx, |ui| {
        Frame::popup(ui.style()).inner_margin(14).show(ui, |ui| {
            ui.set_width(320.0f32.min(picture.width()).max(100.0));
            if matches!(status, Status::Failed(_)) {
                let heading = match app.so_far.answer {
                    Some(_) => "No picture for this scene",
                    None => "No result for this scene",
                };
                ui.label(bold(heading, 15.0));
            }
            progress_or_failure(ui, app);
        });
    });
}

/// Shows the progress of the picture's analysis, or why it failed, with the buttons that apply.
fn progress_or_failure(ui: &mut Ui, app: &mut AppContext) {
    match app.status {
        Status::Failed(error) => {
            problem(ui, error);
            ui.horizontal(|ui| {
                command_button(ui, app, Command::Undo);
                if error.is_cancelled() && ui.button("Try again").clicked() {
                    app.request(Request::Retry);
                }
            });
        }
        Status::Working(report) => waiting(ui, app, report, Request::CancelAnalysis),
        _ => {}
    }
}
