//! The choices that belong to one view: layers, the objects on show, servers to decode from, edge weights.

use crate::app::context::AppContext;
use crate::app::numbers::{Caption, rate_slider};
use crate::app::theme::color32;
use crate::app::widgets::{named, note, section};
use crate::code::{Mds, Object, RecoverySet, Server};
use crate::figure::Target;
use crate::math::Rational;
use crate::notation::subscript;
use crate::scene::{Action, CodeChoice, Layer, View, paper_matchings};
use eframe::egui::{self, Ui};

/// With more edges than this, only the smallest and those in use get a slider.
const MOST_SLIDERS: usize = 64;

pub fn show(ui: &mut Ui, app: &mut AppContext) {
    match app.scene().view {
        View::Hypergraph => {
            section(ui, "HYPERGRAPH");
            objects(ui, app);
            layer(
                ui,
                app,
                Layer::Matrices,
                "Matrices A and S",
                "A says which vertices each edge has, and S which object it serves: Aw ≤ 1 and λ = wS.",
            );
            layer(
                ui,
                app,
                Layer::Greedy,
                "After greedy matching",
                "Bold edges are fixed, dashed ones removed, and the rest stay free.",
            );
        }
        View::Storage => decoding(ui, app),
        View::ByHand => weights(ui, app),
        _ => {}
    }
}

pub fn layers(ui: &mut Ui, app: &mut AppContext) {
    let (setup, style) = (&app.scene().setup, app.style);
    section(ui, "SHOW");
    let chain = format!("Chain S₀ ⊂ … ⊂ S{}", subscript(setup.objects()));
    for (shown, label, color, tooltip) in [
        (Layer::Region, "Service region", style.region, "S: all the demands that can be served."),
        (
            Layer::MatchingSimplex,
            "Matching simplex",
            style.matching,
            "The demands whose total is at most ν*. It holds the region.",
        ),
        (
            Layer::AchievableSimplex,
            "Achievable simplex",
            style.achievable,
            "The hull of the origin and the intercepts. The region holds it.",
        ),
        (Layer::Chain, &chain, style.ink, "The region for each i. Each holds the one before."),
        (Layer::Healthy, "At unit capacity", style.muted, "The region if every server had capacity 1."),
        (
            Layer::Point,
            "The point λ",
            style.ink,
            "Drag it in the picture. Hold Alt to keep it from snapping.",
        ),
    ] {
        let applies = (shown != Layer::Chain || setup.code.family().is_some())
            && (shown != Layer::Healthy || !setup.is_healthy());
        if applies {
            ui.scope(|ui| {
                if app.scene().layers.has(shown) {
                    ui.visuals_mut().override_text_color = Some(color32(color));
                }
                layer(ui, app, shown, label, tooltip);
            });
        }
    }
    ui.collapsing("Labels and axes", |ui| {
        layer(
            ui,
            app,
            Layer::Coordinates,
            "Vertex coordinates",
            "Label every vertex, and not only the one pointed at.",
        );
        layer(ui, app, Layer::Legend, "Legend", "Each layer's name and value.");
        layer(
            ui,
            app,
            Layer::FittedAxes,
            "Fit axes to this i",
            "Otherwise the axes keep one scale for every i, so that growth shows.",
        );
    });
}

fn layer(ui: &mut Ui, app: &mut AppContext, layer: Layer, label: &str, tooltip: &str) {
    let mut shown = app.scene().layers.has(layer);
    if ui.checkbox(&mut shown, label).on_hover_text(tooltip).changed() {
        app.act(Action::Show(layer, shown));
    }
}

/// A row of small switches. Returns the index of the one that was clicked.
fn switches(
    ui: &mut Ui,
    kind: &str,
    count: usize,
    name: impl Fn(usize) -> String,
    is_on: impl Fn(usize) -> bool,
) -> Option<usize> {
    let row = ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing.x = 2.0;
        ui.label(kind);
        let mut switch = |index: usize| {
            named(ui.selectable_label(is_on(index), name(index)), &format!("{kind} {}", name(index)))
                .clicked()
        };
        (0..count).fold(None, |clicked, index| if switch(index) { Some(index) } else { clicked })
    });
    row.inner
}

fn objects(ui: &mut Ui, app: &mut AppContext) {
    let (scene, k) = (app.scene(), app.scene().point.len());
    if let Some(clicked) =
        switches(ui, "Objects", k, |index| Object(index).name(), |index| scene.shows_object(Object(index)))
    {
        app.act(Action::ShowOnly(
            Object::all(k).filter(|&object| scene.shows_object(object) != (object.0 == clicked)).collect(),
        ));
    }
}

fn decoding(ui: &mut Ui, app: &mut AppContext) {
    section(ui, "DECODE");
    let (n, k) = app.scene().setup.code.size();
    let (object, mut servers) = app.scene().decode.unwrap_or((Object(0), Default::default()));
    if let Some(clicked) = switches(ui, "Object", k, |index| Object(index).name(), |index| index == object.0)
    {
        app.act(Action::Decode(Some((Object(clicked), servers))));
    }
    if let Some(clicked) =
        switches(ui, "From", n, |index| (index + 1).to_string(), |index| servers.contains(Server(index)))
    {
        servers.toggle(Server(clicked));
        app.act(Action::Decode(Some((object, servers))));
    }
    if ui.add_enabled(app.status.is_current(), egui::Button::new("Next recovery set")).clicked() {
        let sets =
            || app.analysis.facts.system.recovery_sets_of(object).take(1000).map(|set| set.servers);
        let next = sets().find(|set| *set > servers).or_else(|| sets().next());
        app.act(Action::Decode(Some((object, next.unwrap_or_default()))));
    }
}

fn weights(ui: &mut Ui, app: &mut AppContext) {
    let (scene, system) = (app.scene(), &app.analysis.facts.system);
    section(ui, "WEIGHTS").on_hover_text("w: the rate of requests that each edge carries");
    ui.horizontal_wrapped(|ui| {
        for index in 0..2 {
            let button = ui.button(format!("w{}", subscript(index + 1)));
            if button
                .on_hover_text("One of the paper's two matchings for λ = (1.5, 0.75), on G₂(4, 2)")
                .clicked()
            {
                app.act(Action::SetCode(CodeChoice::Family(Mds::clamped(4, 2, 2))));
                app.act(Action::SetCapacities(vec![Rational::ONE; 4]));
                app.act(Action::SetWeights(paper_matchings()[index].clone()));
            }
        }
        if ui.button("Maximum").on_hover_text("A matching of size ν*").clicked() {
            app.act(Action::SetWeights(app.analysis.facts.duality.matching.assignments().to_vec()));
        }
        if ui.button("Clear").clicked() {
            app.act(Action::SetWeights(Vec::new()));
        }
    });
    objects(ui, app);
    if app.analysis.question.setup != scene.setup {
        return;
    }
    let shown: Vec<Object> =
        Object::all(system.objects()).filter(|&object| scene.shows_object(object)).collect();
    let counts = &app.analysis.facts.recovery_set_counts;
    let is_small = shown.iter().map(|object| &counts[object.0]).sum::<Rational>() <= MOST_SLIDERS.into();
    let each = if is_small { MOST_SLIDERS } else { MOST_SLIDERS / shown.len() };
    let mut sets: Vec<RecoverySet> =
        shown.iter().flat_map(|&object| system.recovery_sets_of(object).take(each)).collect();
    sets.extend(
        scene
            .weights
            .iter()
            .map(|weight| weight.set)
            .filter(|set| scene.shows_object(set.object))
            .take(MOST_SLIDERS),
    );
    sets.sort();
    sets.dedup();
    if !is_small {
        note(
            ui,
            "There are too many edges to list, so these are the first and those in use. Fewer objects show more of each.",
        );
    }
    let most =
        system.capacities().iter().max().filter(|most| most.is_positive()).map_or(1.0, Rational::to_f64);
    for set in sets {
        let name = format!("{} from {}", set.object.name(), set.servers);
        let caption = Caption {
            name: &name,
            tooltip: "The rate of requests sent to this recovery set",
            color: app.style.object(set.object),
        };
        let weight = scene
            .weights
            .iter()
            .find(|weight| weight.set == set)
            .map_or(Rational::ZERO, |weight| weight.rate.clone());
        let row =
            ui.push_id(set, |ui| rate_slider(ui, caption, &weight, scene.numerals, 1.5 * most, || None));
        row.inner.into_iter().for_each(|rate| app.act(Action::SetWeight(set, rate)));
        if ui.rect_contains_pointer(row.response.rect) {
            app.point_at(Target::Edge(set));
        }
    }
}
