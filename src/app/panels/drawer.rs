//! On a small screen the panels take turns in one drawer, which folds away.

use super::{choices, demand, facts, stage, system};
use crate::app::state::context::AppContext;
use crate::app::widgets::bold;
use crate::app::widgets::numbers::side_by_side;
use crate::app::widgets::theme::{self, color32};
use crate::code::Parameter;
use crate::scene::{Layer, View};
use eframe::egui::scroll_area::ScrollSource;
use eframe::egui::{self, Align, Frame, Id, Layout, Margin, Panel, ScrollArea, Ui};

/// The share of the window's height that the drawer takes in portrait orientation.
const HEIGHT_SHARE: f32 = 0.42;
/// The drawer's width in landscape orientation, in points.
const WIDTH: f32 = 340.0;
/// The width of the empty strip beside the sliders, where a finger can scroll without moving a
/// slider.
const GUTTER: f32 = 24.0;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Tab {
    Sliders,
    Steps,
    Facts,
    More,
}

impl Tab {
    fn all_for(view: View) -> Vec<Self> {
        if view.definition().has_stage {
            // Only a view with a stage needs the Steps tab. The other views with steps draw the
            // method's picture themselves.
            vec![Self::Sliders, Self::Steps, Self::Facts, Self::More]
        } else if view.definition().is_about_the_system {
            vec![Self::Sliders, Self::Facts, Self::More]
        } else {
            vec![Self::More]
        }
    }

    /// Returns the open tab, or `None` while the drawer is folded.
    fn open(ui: &Ui, app: &AppContext) -> Option<Self> {
        let chosen = ui.data(|data| data.get_temp(Id::unique("drawer")));
        // In landscape a stop's text leaves no spare room, so the drawer starts folded.
        let is_crowded = is_landscape(ui) && app.document.current_stop().is_some();
        let tab = chosen.unwrap_or((!is_crowded).then_some(Self::Sliders))?;
        let offered = Self::all_for(app.scene().view);
        [tab, Self::Sliders]
            .into_iter()
            .find(|tab| offered.contains(tab))
    }

    fn choose(ctx: &egui::Context, tab: Option<Self>) {
        ctx.data_mut(|data| data.insert_temp(Id::unique("drawer"), tab));
    }
}

/// Shows the row of tabs, and the drawer if its open tab holds controls.
pub fn controls(ui: &mut Ui, app: &mut AppContext) {
    follow_the_animation(ui, app);
    Panel::bottom("drawer tabs")
        .frame(frame(ui))
        .show(ui, |ui| tabs(ui, app));

    match Tab::open(ui, app) {
        Some(Tab::Sliders) => drawer(ui, Tab::Sliders, "sliders", |ui| {
            side_by_side(ui, |ui| sliders(ui, app))
        }),
        Some(Tab::More) => drawer(ui, Tab::More, choices::page(app), |ui| {
            choices::show(ui, app)
        }),
        Some(Tab::Steps | Tab::Facts) | None => {}
    }
}

/// Opens the tab that holds the whole side panel of a larger window.
pub fn open_all_controls(ctx: &egui::Context) {
    Tab::choose(ctx, Some(Tab::More));
}

/// Shows the drawer if its open tab holds results. Call this after the frame's analysis is updated.
pub fn results(ui: &mut Ui, app: &mut AppContext) {
    match Tab::open(ui, app) {
        Some(Tab::Facts) => drawer(ui, Tab::Facts, "facts", |ui| facts::show(ui, app)),
        Some(Tab::Steps) => {
            panel(ui, Tab::Steps)
                .frame(frame(ui).fill(color32(app.style.paper)))
                .show(ui, |ui| stage::contents(ui, app));
        }
        Some(Tab::Sliders | Tab::More) | None => {}
    }
}

/// Opens the Steps tab when the region's animation starts, since the animation plays there.
fn follow_the_animation(ui: &Ui, app: &AppContext) {
    let is_played = app.scene().view.definition().has_stage && app.scene().step.is_some();
    let was_played = ui.data_mut(|data| {
        std::mem::replace(
            data.get_temp_mut_or(Id::unique("is played"), false),
            is_played,
        )
    });
    if is_played && !was_played {
        Tab::choose(ui.ctx(), Some(Tab::Steps));
    }
}

fn frame(ui: &Ui) -> Frame {
    Frame::new()
        .fill(ui.visuals().panel_fill)
        .inner_margin(Margin::symmetric(12, 4))
}

fn is_landscape(ui: &Ui) -> bool {
    ui.ctx().content_rect().aspect_ratio() > 1.3
}

fn panel(ui: &Ui, tab: Tab) -> Panel {
    let window = ui.ctx().content_rect().size();
    let id = Id::unique(("drawer", tab as u8, is_landscape(ui)));
    let panel = if is_landscape(ui) {
        Panel::left(id).exact_size(WIDTH.min(0.5 * window.x))
    } else if tab == Tab::Sliders {
        Panel::bottom(id)
    } else {
        Panel::bottom(id).exact_size(HEIGHT_SHARE * window.y)
    };
    panel.resizable(false)
}

/// Shows the drawer with one page of a tab. Each page keeps its own place in its scrolling.
fn drawer(ui: &mut Ui, tab: Tab, page: &str, contents: impl FnOnce(&mut Ui)) {
    let fits_its_contents = tab == Tab::Sliders && !is_landscape(ui);
    panel(ui, tab).frame(frame(ui)).show(ui, |ui| {
        ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Wrap);
        theme::enlarge_for_touch(ui);
        if fits_its_contents {
            contents(ui);
        } else {
            // On a touch screen the scroll bar is not draggable, since a finger that landed on it
            // would scroll the wrong way.
            let source = ScrollSource {
                scroll_bar: !ui.input(egui::InputState::has_touch_screen),
                ..ScrollSource::default()
            };
            let scroll_area = ScrollArea::vertical()
                .id_salt(page)
                .auto_shrink(false)
                .scroll_source(source);
            scroll_area.show(ui, |ui| {
                ui.set_max_width(ui.available_width() - GUTTER);
                contents(ui);
            });
        }
    });
}

fn tabs(ui: &mut Ui, app: &AppContext) {
    let open = Tab::open(ui, app);
    let scene = app.scene();
    theme::enlarge_for_touch(ui);

    ui.horizontal(|ui| {
        ui.spacing_mut().item_spacing.x = 1.0;
        for tab in Tab::all_for(scene.view) {
            let is_open = open == Some(tab);
            if ui.selectable_label(is_open, format!("{tab:?}")).clicked() {
                Tab::choose(ui.ctx(), Some(tab).filter(|_| !is_open));
            }
        }

        if scene.layers.has(Layer::POINT) && scene.view.definition().is_about_the_system {
            let (verdict, color, _) = facts::describe_verdict(app);
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                ui.add(egui::Label::new(bold(verdict, 14.0).color(color32(color))).truncate());
            });
        }
    });
}

/// Shows the first tab: the sliders for n, k and i beside those for the rates on the axes.
fn sliders(ui: &mut Ui, app: &mut AppContext) {
    const GAP: f32 = 22.0;
    let scene = app.scene();
    let spacing = std::mem::replace(&mut ui.spacing_mut().item_spacing, egui::vec2(GAP, 0.0));

    let count = if choices::has_demand(app) { 2 } else { 1 };
    ui.columns(count, |columns| {
        for column in columns.iter_mut() {
            column.spacing_mut().item_spacing.x = spacing.x;
        }

        if scene.setup().code.has_chain() {
            for parameter in Parameter::ALL {
                system::slider(&mut columns[0], app, parameter);
            }
        } else {
            columns[0].vertical(|ui| system::show(ui, app));
        }

        if let Some(right) = columns.get_mut(1) {
            for object in scene.axis_objects() {
                demand::slider(right, app, object);
            }
        }
    });
}
