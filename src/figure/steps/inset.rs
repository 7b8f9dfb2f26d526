//! A small copy of the region beside a proof, on which the proof's facet is highlighted.

use crate::figure::{Figure, FigureInput, Label, Rect, Style, region};
use crate::scene::{Camera, Layer, Layers, Scene};

/// Draws only the region and λ, from the scene's viewing angle but without its zoom and pan.
pub fn draw(input: &FigureInput, frame: Rect) -> Figure {
    let mut layers = Layers::usual(true);
    for switch in region::layer_switches() {
        let is_wanted = [Layer::REGION, Layer::POINT, Layer::FITTED_AXES].contains(&switch.layer);
        layers.set(switch.layer, is_wanted);
    }
    let scene = Scene {
        layers,
        ..input.scene.clone()
    };
    let mut style: Style = input.style.clone();
    style.text = style.small();

    let (top, beneath) = frame.split_top(Label::LINE_SPACING * style.text);

    let picture = region::draw(
        &FigureInput {
            scene: &scene,
            style: &style,
            camera: Camera {
                azimuth: input.camera.azimuth,
                elevation: input.camera.elevation,
                ..Camera::default()
            },
            ..*input
        },
        beneath,
    );
    // The inset is not interactive, so it has no targets for the pointer.
    let mut figure = Figure::default();
    figure.append(picture);
    figure.hit_areas.clear();
    figure.named_coordinates.clear();
    let name = Label::words("the service rate region", style.text, style.muted);
    figure.text(name.fitted(top.size()).map(|name| name.at(top.centre())));
    figure
}
