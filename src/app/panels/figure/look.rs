//! The controls for the name, the colour and the line of one part of the picture.

use super::rows::{SAMPLE_SIZE, paint_line};
use crate::app::state::context::{AppContext, Request};
use crate::app::state::figure_editing::NAME_IN_POPUP;
use crate::app::widgets::theme::color32;
use crate::app::widgets::{LiveField, SourceField, labelled, named, note};
use crate::scene::{Action, ColorChoice, Hue, LineStyle, Look, Part, UserText};
use eframe::egui::{self, Button, Id, Sense, Ui};

/// The number of colours in a row.
const COLUMNS: usize = 6;
const SWATCH_SIZE: egui::Vec2 = egui::vec2(26.0, 26.0);

/// Shows the field for the name of `part`, whose look is now `look`.
pub fn name(ui: &mut Ui, app: &mut AppContext, part: Part, look: &Look) {
    let hint = match part {
        Part::System(index) => app.scene().systems.all()[index].name('S'),
        Part::MatchingSimplex => "Matching simplex".into(),
        Part::AchievableSimplex => "Achievable simplex".into(),
        Part::Bound(_) | Part::Mark(_) => String::new(),
    };
    let field = SourceField {
        name: NAME_IN_POPUP,
        hint: &hint,
        is_multiline: false,
        max_length: Look::MAX_NAME,
    };
    if let Some(source) = labelled(ui, "Name", |ui| field.show(ui, app.style, &look.name)) {
        let name = UserText::from_source(&source);
        app.request(Request::Type(Action::SetLook(
            part,
            Look {
                name,
                ..look.clone()
            },
        )));
    }
    if !look.name.has_formulas() {
        note(ui, r"Mathematics goes in dollars: $\lambda_a$");
    }
}

/// Shows the palette, and a field for any other colour.
pub fn colors(ui: &mut Ui, app: &mut AppContext, part: Part, look: &Look) {
    let current = app.scene().color_of(part);
    let with_color = |color| {
        Action::SetLook(
            part,
            Look {
                color: Some(color),
                ..look.clone()
            },
        )
    };

    let row = ui.horizontal_top(|ui| {
        ui.vertical(|ui| {
            ui.spacing_mut().item_spacing = egui::vec2(1.0, 1.0);
            for hues in Hue::ALL.chunks(COLUMNS) {
                ui.horizontal(|ui| {
                    for &hue in hues {
                        if swatch(ui, app, hue, current == ColorChoice::Named(hue)) {
                            app.act(with_color(ColorChoice::Named(hue)));
                        }
                    }
                });
            }
        });
        let own = matches!(current, ColorChoice::Rgb(_)).then(|| current.to_string());
        let field = LiveField {
            key: Id::unique(("colour", part)),
            ..LiveField::new("Colour", "#rrggbb", Some(own.unwrap_or_default()))
        };
        field.edit(ui, &mut |text| {
            app.request(Request::Type(with_color(text.parse()?)));
            Ok(())
        })
    });
    row.inner.show(ui);
}

/// Shows a dot of this hue, with a ring if it is chosen. Returns whether it was clicked.
fn swatch(ui: &mut Ui, app: &AppContext, hue: Hue, is_chosen: bool) -> bool {
    let (rect, response) = ui.allocate_exact_size(SWATCH_SIZE, Sense::click());
    response.widget_info(|| {
        egui::WidgetInfo::selected(
            egui::accesskit::Role::RadioButton,
            true,
            is_chosen,
            hue.name(),
        )
    });
    let color = color32(app.style.color(ColorChoice::Named(hue)));
    ui.painter().circle_filled(rect.center(), 8.5, color);
    if is_chosen || response.hovered() || response.has_focus() {
        let ring = if is_chosen {
            app.style.ink
        } else {
            app.style.muted
        };
        ui.painter()
            .circle_stroke(rect.center(), 11.0, (1.5, color32(ring)));
    }
    response.on_hover_text(hue.name()).clicked()
}

/// Shows a button for each line style, with a sample of it.
pub fn lines(ui: &mut Ui, app: &mut AppContext, part: Part, look: &Look) {
    const COLUMNS: usize = 3;

    let scene = app.scene();
    let color = app.style.color(scene.color_of(part));
    let gaps = (COLUMNS - 1) as f32 * ui.spacing().item_spacing.x;
    let size = egui::vec2(
        (ui.available_width() - gaps) / COLUMNS as f32,
        SAMPLE_SIZE.y,
    );
    for styles in LineStyle::ALL.chunks(COLUMNS) {
        ui.horizontal(|ui| {
            for &line in styles {
                let button = Button::new("").selected(line == scene.line_of(part));
                let response = named(ui.add(button.min_size(size)), line.name());
                paint_line(ui, app.style, response.rect.shrink(7.0), color, line);
                if response.on_hover_text(line.name()).clicked() {
                    app.act(Action::SetLook(
                        part,
                        Look {
                            line: Some(line),
                            ..look.clone()
                        },
                    ));
                }
            }
        });
    }
}
