//! Shows figures in the window, and turns pointer input on them into actions.

mod camera;
mod gestures;
mod hints;
mod paint;
mod picture;
mod plot;
mod solid_renderer;

pub use paint::to_rect;
pub use solid_renderer::SolidRenderer;

use crate::app::state::context::AppContext;
use crate::app::widgets::fade_if_stale;
use crate::figure::Rect;
use crate::views::{self, Pane};
use eframe::egui::{Ui, UiBuilder};
use picture::Picture;

/// Fills the rest of `ui` with the scene's view.
pub fn show_view(ui: &mut Ui, app: &mut AppContext) {
    let view = app.scene().view;
    let frame = to_rect(ui.available_rect_before_wrap());
    // The stage is the panel beneath the region in which the method is animated. Lecture mode has
    // none, so the animation goes beside the region.
    let lacks_stage =
        app.is_presenting && view.definition().has_stage && app.figure_input.time.is_some();
    let panes = if lacks_stage {
        views::region::with_steps(frame)
    } else {
        (view.definition().panes)(app.analysis, frame)
    };
    for (pane, frame) in panes {
        show_pane(ui, app, pane, frame);
    }
}

/// Draws one pane in `frame` and handles its input. Nothing is drawn while the analysis is withheld
/// as too stale to show, or in a frame that is too small to read.
pub fn show_pane(ui: &mut Ui, app: &mut AppContext, pane: Pane, frame: Rect) {
    if app.is_withheld || frame.size().min() < 24.0 {
        return;
    }

    let rect = paint::from_rect(frame);
    let ui = &mut ui.new_child(UiBuilder::new().id_salt(pane.name).max_rect(rect));
    ui.shrink_clip_rect(rect);
    fade_if_stale(ui, app);

    let mut picture = Picture::new(pane, &app.figure_input, frame);
    let drag = gestures::current_drag(ui, &app.figure_input, &picture);
    if let Some(fixed) = drag
        .as_ref()
        .and_then(|drag| drag.fixed_projection.as_ref())
    {
        picture.redraw_with(&app.figure_input, fixed);
    }
    let response = picture.show(ui, app, drag.is_some());
    gestures::handle(ui, app, &mut picture, drag, &response);
    if let Some(curve) = &picture.figure.curve {
        plot::show_curve(ui, curve);
    }
}
