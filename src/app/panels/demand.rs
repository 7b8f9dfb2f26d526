//! The controls for the demand λ and for the choice of axes.

use crate::app::state::context::AppContext;
use crate::app::widgets::index_list::parse_index;
use crate::app::widgets::numbers::{Caption, common_rate, rate_list, rate_slider, typed_field};
use crate::app::widgets::{named, note, section};
use crate::code::{Object, System};
use crate::region::Axis;
use crate::scene::Action;
use eframe::egui::{self, Ui};

pub fn show(ui: &mut Ui, app: &mut AppContext) {
    /// More sliders than this get a scrolling list of their own.
    const MAX_SLIDERS: usize = 6;
    let scene = app.scene();
    let k = app.scene().point.len();
    section(ui, "DEMAND");

    if k <= MAX_SLIDERS {
        for object in Object::all(k) {
            slider(ui, app, object);
        }
    } else {
        many_rates(ui, app);
    }

    if k > 2 && scene.view.has_axes() {
        axes(ui, app);
    }
}

/// Shows the fields that set all rates at once, and a scrolling list of sliders with a field that
/// finds one of them.
fn many_rates(ui: &mut Ui, app: &mut AppContext) {
    const ROW_HEIGHT: f32 = 44.0;
    const LIST_HEIGHT: f32 = 210.0;
    /// With more objects than this, the list is too long to search by scrolling.
    const MAX_WITHOUT_SEARCH: usize = 16;

    let scene = app.scene();
    let k = scene.point.len();
    let color = app.style.ink;
    let caption = |name, tooltip| Caption {
        name,
        tooltip,
        color,
    };

    let help = "The whole demand: one rate for each object. You can paste a row or a column.";
    let list = rate_list(ui, caption("λ", help), &scene.point, System::check_point);
    let help = "Type one rate, to give it to every object";
    let common = common_rate(ui, caption("Every rate", help), &scene.point);
    if let Some(point) = list.or(common) {
        app.act(Action::SetPoint(point));
    }

    let mut list = egui::ScrollArea::vertical()
        .id_salt("rates")
        .max_height(LIST_HEIGHT)
        .min_scrolled_height(LIST_HEIGHT);
    if k > MAX_WITHOUT_SEARCH {
        let help = "Type an object's number or name, to scroll to its slider";
        let find = |text: &str| {
            let names = Object::all(k).map(|object| scene.setup().code.object_name(object));
            parse_index(text, &Vec::from_iter(names))
        };
        if let Some(row) = typed_field(ui, &caption("Go to object", help), String::new(), find) {
            let pitch = ROW_HEIGHT + ui.spacing().item_spacing.y;
            list = list.vertical_scroll_offset(row as f32 * pitch);
        }
    }
    list.show_rows(ui, ROW_HEIGHT, k, |ui, rows| {
        ui.set_max_width(ui.available_width() - 10.0);
        for row in rows {
            ui.push_id(row, |ui| slider(ui, app, Object(row)));
        }
    });
}

/// Shows the slider for the request rate of one object.
pub fn slider(ui: &mut Ui, app: &mut AppContext, object: Object) {
    let scene = app.scene();
    let analysis = app.analysis;
    let tooltip = format!(
        "The rate of requests for object {} ({}). Type it as 1.9 or 19/10.",
        object.number(),
        scene.setup().code.object_name(object)
    );
    let caption = Caption {
        name: &object.rate_name(),
        tooltip: &tooltip,
        color: app.style.object(object),
    };

    let intercept = app
        .so_far
        .picture
        .unwrap_or(analysis)
        .facts
        .widest_intercepts
        .get(object.0)
        .filter(|intercept| intercept.is_positive());
    let is_for_this_system = analysis.question.setup() == scene.setup();
    let limit = || {
        is_for_this_system
            .then(|| analysis.rate_limit(object))
            .flatten()
    };

    if let Some(rate) = rate_slider(
        ui,
        caption,
        &scene.point[object.0],
        scene.numerals,
        1.1 * intercept.map_or(1.0, |intercept| intercept.to_f64()),
        limit,
    ) {
        app.act(Action::SetRate(object, rate));
    }
}

fn axes(ui: &mut Ui, app: &mut AppContext) {
    const HELP: &str = "The rates to draw. The others are held at their values in λ, and cut a \
                        slice from the region. The axis \"rest\" is their total, shared equally.";
    ui.horizontal(|ui| {
        ui.spacing_mut().item_spacing.x = 3.0;
        ui.spacing_mut().button_padding.x = 3.0;
        ui.label("Axes").on_hover_text(HELP);
        for place in 0..3 {
            axis_list(ui, app, place);
        }
    });

    let analysis = app.analysis;
    if let Some(reason) = analysis.off_slice_note()
        && analysis.question.point == app.scene().point
    {
        note(ui, reason);
        let button = ui.button("Share the rest equally");
        let help = "Move λ into the slice. The total of the other rates stays as it is.";
        if button.on_hover_text(help).clicked() {
            let section = &analysis.geometry.section;
            let shared = section.lift(&section.project(&analysis.question.point));
            app.act(Action::SetPoint(shared));
        }
    }
}

fn axis_list(ui: &mut Ui, app: &mut AppContext, place: usize) {
    let scene = app.scene();
    let k = scene.point.len();
    let axes = scene.axes_on_show();
    let current = axes.get(place).copied();
    let name = |axis: Option<Axis>| axis.map_or("–".into(), Axis::short_name);

    let mut options = Vec::from_iter((place == 2).then_some(None));
    if place + 1 >= axes.len() && place + 1 < k && scene.allows_shared_axis() {
        options.push(Some(Axis::Rest));
    }
    options.extend(Axis::first(k).into_iter().map(Some));

    let mut chosen = current;
    let list = egui::ComboBox::from_id_salt(place)
        .width(44.0)
        .selected_text(name(chosen));
    let list = list.show_ui(ui, |ui| {
        for option in options {
            ui.selectable_value(&mut chosen, option, name(option));
        }
    });
    named(list.response, &format!("Axis {}", place + 1));

    if chosen != current {
        app.act(Action::SetAxes(with_axis(&axes, place, chosen, k)));
    }
}

/// Returns `axes` with `chosen` at `place`. If `chosen` is already on another axis, the two swap.
fn with_axis(axes: &[Axis], place: usize, chosen: Option<Axis>, objects: usize) -> Vec<Axis> {
    let mut new: Vec<Option<Axis>> = (0..3).map(|place| axes.get(place).copied()).collect();
    let replaced = std::mem::replace(&mut new[place], chosen);
    if let Some(other) = axes.iter().position(|&axis| Some(axis) == chosen) {
        new[other] = replaced.or(Some(Axis::Rest));
    }

    // Only the last axis can be `Axis::Rest`. An earlier one is replaced by an object that has no
    // axis.
    let mut new: Vec<Axis> = new.into_iter().flatten().collect();
    for place in 0..new.len() - 1 {
        if new[place] == Axis::Rest {
            let free = Axis::objects_off(&new, objects).next();
            new[place] = free.map_or(Axis::Rest, Axis::Rate);
        }
    }
    new
}
