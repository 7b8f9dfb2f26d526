//! Writes a scene as short TOML, with one key for each choice that differs from its default.

use super::annotations::{self, LookKeys};
use super::{SavedFile, Version, matrix, text, version_for};
use crate::code::{Object, ServerSet};
use crate::files::CodePage;
use crate::math::{Numerals, Rational};
use crate::notation::join;
use crate::region::Axis;
use crate::scene::{Camera, CodeChoice, Layers, Look, QueueChoices, Scene, Setup, View};
use crate::service::Assignment;
use crate::views;
use crate::{Result, files};
use std::path::Path;

impl Scene {
    /// Returns the text of the scene's file.
    pub fn to_toml(&self) -> String {
        let version = version_for([self].into_iter());
        let lines = scene_lines(self, version);
        format!("version = {}\n{lines}", version.number())
    }

    /// Saves the scene, keeping the comments of any scene file already at `path`. A failure leaves
    /// that file unchanged.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<()> {
        let path = path.as_ref();
        let old = if path.is_file() {
            files::read_text(path, CodePage::Refuse).ok()
        } else {
            None
        };
        let text = SavedFile::Scene(self.clone().into()).text_in_place_of(old.as_deref())?;
        files::write_atomically(path, text.as_bytes())
    }
}

pub(super) fn string(text: &str) -> String {
    toml::Value::from(text).to_string()
}

pub(super) fn rates(values: &[Rational]) -> String {
    string(&join(
        values.iter().map(|value| Numerals::Exact.full(value)),
        ", ",
    ))
}

fn objects(objects: &[Object]) -> String {
    format!(
        "[{}]",
        join(objects.iter().map(|object| object.number()), ", ")
    )
}

fn axes(axes: &[Axis]) -> String {
    let entry = |axis: &Axis| match axis {
        Axis::Rate(_) => axis.to_string(),
        Axis::Rest => string(&axis.to_string()),
    };
    format!("[{}]", join(axes.iter().map(entry), ", "))
}

fn edge(object: Object, servers: ServerSet) -> String {
    format!(
        "object = {}, servers = [{}]",
        object.number(),
        join(servers.iter().map(|server| server.number()), ", ")
    )
}

fn setup(setup: &Setup, look: &Look) -> String {
    let mut pairs = match &setup.code {
        CodeChoice::Family(mds) => format!("n = {}, k = {}, i = {}", mds.n(), mds.k(), mds.i()),
        CodeChoice::Given(given) => {
            let mut pairs = format!("{} = {}", given.form.key(), string(&given.text));
            if let Some(order) = given.field {
                pairs += &format!(", field = {order}");
            }
            if let Some(role) = given.role {
                pairs += &format!(", matrix-is = {}", string(role.name()));
            }
            if setup.code.is_matrix() {
                pairs += &format!(", read-as = {}", matrix::write(&given.reading.matrix));
            }
            pairs
        }
    };
    if !setup.has_unit_capacities() {
        pairs += &format!(", capacity = {}", rates(&setup.capacities));
    }
    if let Some(size) = setup.max_set_size.get() {
        pairs += &format!(", max-set-size = {size}");
    }
    LookKeys::REGION.table(vec![pairs], look)
}

fn camera(camera: Camera) -> String {
    let Camera {
        azimuth,
        elevation,
        zoom,
        pan: [right, up],
    } = camera;
    format!(
        "{{ azimuth = {azimuth:?}, elevation = {elevation:?}, zoom = {zoom:?}, pan = [{right:?}, {up:?}] }}"
    )
}

fn layers(layers: &Layers) -> String {
    let shown = views::layers()
        .into_iter()
        .filter(|&layer| layers.has(layer));
    format!("[{}]", join(shown.map(|layer| string(layer.name)), ", "))
}

/// Returns a list with one of `tables` on each line.
pub(super) fn list_of_tables(tables: impl IntoIterator<Item = String>) -> String {
    let lines = tables.into_iter().map(|table| format!("  {table},\n"));
    format!("[\n{}]", String::from_iter(lines))
}

fn weights(weights: &[Assignment]) -> String {
    list_of_tables(weights.iter().map(|Assignment { set, rate }| {
        let rate = string(&Numerals::Exact.full(rate));
        format!("{{ {}, rate = {rate} }}", edge(set.object, set.servers))
    }))
}

/// Returns the scene's keys as TOML, without the version.
pub(super) fn scene_lines(scene: &Scene, version: Version) -> String {
    let mut lines = String::new();
    let mut line = |key: &str, value: String| lines += &format!("{key} = {value}\n");
    let has_point = scene.point.iter().any(Rational::is_positive);

    if !scene.title.is_empty() {
        line("title", text::write(&scene.title, version));
    }
    let systems = scene.systems.all().iter().zip(scene.systems.looks());
    let mut systems: Vec<String> = systems.map(|(own, look)| setup(own, look)).collect();
    line("system", systems.remove(0));
    match systems.len() {
        0 => {}
        // Older formats have only this form.
        1 => line("compare", systems.remove(0)),
        _ => line("compare", list_of_tables(systems)),
    }

    if has_point {
        line("point", rates(&scene.point));
    }
    if scene.axes != Scene::usual_axes(scene.point.len()) {
        line("axes", axes(&scene.axes));
    }
    if let Some(method) = scene.method {
        line("method", string(method.name()));
    }
    match scene.step {
        Some(moment) if moment.part.is_some() => line("step", string(&moment.to_string())),
        Some(moment) => line("step", moment.to_string()),
        None => {}
    }

    if scene.view != View::REGION {
        line("view", string(scene.view.name));
    }
    if scene.layers != Layers::usual(has_point) {
        line("layers", layers(&scene.layers));
    }
    if scene.camera != Camera::default() {
        line("camera", camera(scene.camera));
    }
    if scene.numerals == Numerals::Decimal {
        line("decimals", "true".into());
    }
    for (key, value) in annotations::write(&scene.annotations) {
        line(key, value);
    }

    if !scene.only_objects.is_empty() {
        line("objects", objects(&scene.only_objects));
    }
    if let Some((object, servers)) = scene.decode {
        line("decode", format!("{{ {} }}", edge(object, servers)));
    }
    if !scene.weights.is_empty() {
        line("weights", weights(&scene.weights));
    }

    let (queues, usual) = (&scene.queues, QueueChoices::default());
    if queues.policy != usual.policy {
        line("policy", string(queues.policy.name()));
    }
    if queues.seed != usual.seed {
        line("seed", queues.seed.to_string());
    }
    if let Some(time) = &queues.time {
        line("time", string(&Numerals::Exact.full(time)));
    }
    if queues.speed != usual.speed {
        line("speed", queues.speed.to_string());
    }

    if !scene.demand.is_empty() {
        line(
            "demand",
            format!(
                "[{}]",
                join(scene.demand.iter().map(|point| rates(point)), ", ")
            ),
        );
    }
    lines
}
