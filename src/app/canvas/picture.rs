//! Paints one pane's figure in the window, and lets the pointer move the camera that looks at its
//! regions.

use super::paint::{from_rect, paint_shapes, to_pos};
use super::solid_renderer::SolidRenderer;
use super::{camera, hints, plot};
use crate::app::state::context::{AppContext, Request};
use crate::app::state::settings::Gesture;
use crate::app::widgets::named_picture;
use crate::figure::{Figure, FigureInput, Pos, Projection, Rect};
use crate::scene::{Action, Camera};
use crate::views::Pane;
use eframe::egui::{Response, Sense, Ui};

/// A pane, with its rectangle and its figure for this frame.
pub struct Picture {
    pub pane: Pane,
    pub frame: Rect,
    pub figure: Figure,
}

impl Picture {
    pub fn new(pane: Pane, input: &FigureInput, frame: Rect) -> Self {
        Self {
            pane,
            frame,
            figure: pane.draw(input, frame),
        }
    }

    /// Draws the figure again, with the camera and the axis ranges of `projection`.
    pub fn redraw_with(&mut self, input: &FigureInput, projection: &Projection) {
        let input = FigureInput {
            camera: projection.camera,
            extents: Some(projection.extents),
            ..*input
        };
        self.figure = self.pane.draw(&input, self.frame);
    }

    /// Returns the projection of the region at `at`, if the pane draws one there.
    pub fn projection_at(&self, input: &FigureInput, at: Pos) -> Option<Projection> {
        match &self.figure.solid {
            Some(solid) => Some(solid.projection.clone()),
            None => (self.pane.projection_at?)(input, self.frame, at),
        }
    }

    /// Paints the figure, and returns its response to the pointer. The pointer also moves the
    /// camera, unless it `is_dragging_target`.
    pub fn show(
        &mut self,
        ui: &mut Ui,
        app: &mut AppContext,
        is_dragging_target: bool,
    ) -> Response {
        let input = app.figure_input;
        let (response, moved) = self.paint_solid(ui, &input, is_dragging_target);
        let is_flat = self
            .figure
            .solid
            .as_ref()
            .map(|solid| solid.projection.is_flat);

        if let Some(camera) = moved {
            if response.dragged() && camera.azimuth != input.camera.azimuth {
                app.request(Request::Learn(Gesture::TurnSolid));
            }
            app.act(Action::SetCamera(camera));
            // egui_plot has already moved the plot in this frame, so the labels are laid out again
            // to keep up with it.
            if is_flat == Some(true) {
                let camera = camera.normalised();
                self.figure = self.pane.draw(&FigureInput { camera, ..input }, self.frame);
            }
        }
        paint_shapes(ui.painter(), &self.figure.shapes);

        if let Some(is_flat) = is_flat {
            hints::show(ui, app, &self.figure, from_rect(self.frame), is_flat);
        }
        named_picture(response, self.pane)
    }

    /// Paints the figure's solid, if it has one. Returns the response of the whole pane, and the
    /// new camera if the user moved it.
    fn paint_solid(
        &self,
        ui: &mut Ui,
        input: &FigureInput,
        is_dragging_target: bool,
    ) -> (Response, Option<Camera>) {
        match &self.figure.solid {
            Some(solid) if solid.projection.is_flat => {
                let (response, moved) =
                    plot::show(ui, solid, !is_dragging_target, camera::wheel_zoom(ui));
                // egui_plot would zoom each axis separately in a pinch, so pinches are handled here.
                return (response, camera::pinched(ui, &solid.projection).or(moved));
            }
            Some(solid) => SolidRenderer::paint(ui.painter(), solid),
            None => {}
        }

        let id = ui.scope_id().with("picture");
        let response = ui.interact(from_rect(self.frame), id, Sense::CLICK | Sense::DRAG);
        // A drag stays with the region on which it began, and so do two fingers.
        let start = ui.input(|state| {
            let fingers = state.multi_touch().map(|touch| touch.start_pos);
            fingers.or(state.pointer.press_origin())
        });
        let moved = (start.or(response.hover_pos()))
            .filter(|_| !is_dragging_target)
            .and_then(|at| self.projection_at(input, to_pos(at)))
            .and_then(|projection| camera::moved(ui, &response, &projection));
        (response, moved)
    }
}
