//! Small controls that several panels share.

use super::text::Typeset;
use super::theme::font;
use crate::Error;
use crate::app::state::commands::Command;
use crate::app::state::context::{AppContext, Request};
use crate::app::state::keyboard;
use crate::figure::Label;
use crate::views::Pane;
use eframe::egui::{self, Response, RichText, Ui};

/// Whether the window is too small for a panel on each side of the picture.
pub fn is_small(ctx: &egui::Context) -> bool {
    const MIN_SIZE: egui::Vec2 = egui::vec2(840.0, 460.0);
    let size = ctx.content_rect().size();
    size.x < MIN_SIZE.x || size.y < MIN_SIZE.y
}

/// Whether there is no room for a row of controls with a title or a second row beside it.
pub fn is_narrow(ui: &Ui) -> bool {
    const MIN_WIDTH: f32 = 600.0;
    ui.ctx().content_rect().width() < MIN_WIDTH
}

pub fn bold(text: impl Into<String>, size: f32) -> RichText {
    RichText::new(text).font(font(size, true))
}

/// Shows a title on one line, typeset as it is in a figure.
pub fn title_line(ui: &mut Ui, label: &Label) -> Response {
    ui.add(Typeset::truncated(label, ui.available_width()))
}

/// Shows the heading of a section of a panel.
pub fn section(ui: &mut Ui, title: &str) -> Response {
    ui.add_space(10.0);
    ui.label(bold(title, 12.0).weak())
}

/// Shows a remark in small, muted text.
pub fn note(ui: &mut Ui, text: impl Into<String>) -> Response {
    ui.add(egui::Label::new(RichText::new(text).small().weak()).wrap())
}

/// Shows a control that takes the rest of a row, after a label. Returns what `control` returns.
pub fn labelled<T>(ui: &mut Ui, label: &str, control: impl FnOnce(&mut Ui) -> T) -> T {
    let row = ui.horizontal_top(|ui| {
        ui.horizontal(|ui| ui.label(label));
        ui.vertical(control).inner
    });
    row.inner
}

/// Shows an error and its hint in the error colour.
pub fn problem(ui: &mut Ui, error: &Error) {
    let text = error.to_string().replace("\n  ", "\n");
    ui.add(
        egui::Label::new(
            RichText::new(text)
                .small()
                .color(ui.visuals().error_fg_color),
        )
        .wrap(),
    );
}

/// Gives a control the name that a screen reader says.
pub fn named(response: Response, name: &str) -> Response {
    response
        .ctx
        .accesskit_node_builder(response.id, |node| node.set_label(name));
    response
}

/// Names a text field as [`named`] does. If a command has offered that field the focus, it takes the
/// focus with all its `text` selected, and scrolls into view.
pub(super) fn named_field(ui: &Ui, response: Response, name: &str, text: &str) -> Response {
    // A popup is first laid out unseen, and its fields cannot take the focus then.
    if !ui.is_sizing_pass() && keyboard::take_offered_focus(ui.ctx(), name) {
        response.request_focus();
        response.scroll_to_me(None);
        select_first(ui, response.id, text.chars().count());
    }
    named(response, name)
}

/// Selects the first `length` characters of a text field.
pub(super) fn select_first(ui: &Ui, field: egui::Id, length: usize) {
    let mut state = egui::TextEdit::load_state(ui.ctx(), field).unwrap_or_default();
    let [start, end] = [0, length].map(egui::text::CCursor::new);
    let range = egui::text::CCursorRange::two(start, end);
    state.cursor.set_char_range(Some(range));
    state.store(ui.ctx(), field);
}

/// Runs `command` when `response` is clicked, and shows the command's help and keys as a tooltip.
pub fn bind(response: Response, app: &mut AppContext, command: Command) {
    let response = response.on_hover_ui(|ui| {
        ui.label(command.info().help);
        note(
            ui,
            command
                .info()
                .keys_text(ui.ctx(), &app.platform.abilities()),
        );
    });
    if response.clicked() {
        app.request(Request::Run(command));
    }
}

/// Shows a button for `command`, which is disabled while the command does not apply.
pub fn command_button(ui: &mut Ui, app: &mut AppContext, command: Command) {
    bind(
        ui.add_enabled(app.allows(command), egui::Button::new(command.info().label)),
        app,
        command,
    );
}

/// Shows a spinner, the progress of long work, and a button that requests `cancel`.
pub fn waiting(ui: &mut Ui, app: &mut AppContext, report: &str, cancel: Request) {
    ui.horizontal_wrapped(|ui| {
        named(ui.spinner(), "Working");
        if ui.button("Cancel").clicked() {
            app.request(cancel);
        }
        note(ui, report);
    });
}

/// Fades the widgets that are added next while the analysis belongs to an earlier scene.
pub fn fade_if_stale(ui: &mut Ui, app: &AppContext) {
    let staleness =
        ui.ctx()
            .animate_bool_with_time(egui::Id::unique("stale"), !app.status.is_current(), 0.3);
    ui.multiply_opacity(1.0 - 0.8 * staleness);
}

/// Returns `current`, or during a drag the value from before it, so that a choice of layout does not
/// move the picture under the pointer.
pub fn frozen_during_drag<T: Copy + Send + Sync + 'static>(ui: &Ui, name: &str, current: T) -> T {
    let is_dragging = ui.input(|input| input.pointer.any_down());
    ui.data_mut(|data| {
        let kept = data.get_temp_mut_or(egui::Id::unique(name), current);
        if !is_dragging {
            *kept = current;
        }
        *kept
    })
}

/// Gives a picture the role and name that a screen reader needs. egui does this only for controls.
pub fn named_picture(response: Response, pane: Pane) -> Response {
    response.widget_info(|| {
        egui::WidgetInfo::labeled(
            egui::accesskit::Role::Image,
            true,
            format!("{} picture", pane.name),
        )
    });
    response
}
