//! Writes a scene as short TOML: one line a choice, and none for a choice left as it was.

use super::{Camera, CodeChoice, FORMAT_VERSION, Layer, Layers, Scene, Setup, View};
use crate::code::{Object, ServerSet};
use crate::math::{Numerals, Rational};
use crate::notation::join;
use crate::{Result, files};
use std::path::Path;

impl Scene {
    /// The text of its scene file.
    pub fn to_toml(&self) -> String {
        format!("version = {FORMAT_VERSION}\n{}", scene_lines(self))
    }

    /// Saves it. A failure leaves any old file whole.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<()> {
        files::write_readable(path.as_ref(), &self.to_toml())
    }
}

pub(super) fn string(text: &str) -> String {
    toml::Value::from(text).to_string()
}

fn rates(values: &[Rational]) -> String {
    string(&join(values.iter().map(|value| Numerals::Exact.full(value)), ", "))
}

fn objects(objects: &[Object]) -> String {
    format!("[{}]", join(objects.iter().map(|object| object.number()), ", "))
}

fn edge(object: Object, servers: ServerSet) -> String {
    format!(
        "object = {}, servers = [{}]",
        object.number(),
        join(servers.iter().map(|server| server.number()), ", ")
    )
}

fn setup(setup: &Setup) -> String {
    let mut pairs = match &setup.code {
        CodeChoice::Family(mds) => format!("n = {}, k = {}, i = {}", mds.n(), mds.k(), mds.i()),
        CodeChoice::Given(given) => {
            let field = given.field.map(|order| format!(", field = {order}")).unwrap_or_default();
            format!("{} = {}{field}", given.form.key(), string(&given.text))
        }
    };
    if !setup.is_healthy() {
        pairs += &format!(", capacity = {}", rates(&setup.capacities));
    }
    format!("{{ {pairs} }}")
}

fn camera(camera: Camera) -> String {
    let Camera { azimuth, elevation, zoom, pan: [right, up] } = camera;
    format!(
        "{{ azimuth = {azimuth:?}, elevation = {elevation:?}, zoom = {zoom:?}, pan = [{right:?}, {up:?}] }}"
    )
}

pub(super) fn scene_lines(scene: &Scene) -> String {
    let has_point = scene.point.iter().any(Rational::is_positive);
    let layers =
        Layer::ALL.into_iter().filter(|&layer| scene.layers.has(layer)).map(|layer| string(layer.name()));
    let weights = scene.weights.iter().map(|weight| {
        format!(
            "  {{ {}, rate = {} }},\n",
            edge(weight.set.object, weight.set.servers),
            rates(std::slice::from_ref(&weight.rate))
        )
    });
    let lines = [
        ("title", (!scene.title.is_empty()).then(|| string(&scene.title))),
        ("system", Some(setup(&scene.setup))),
        ("compare", scene.pinned.as_ref().map(setup)),
        ("point", has_point.then(|| rates(&scene.point))),
        ("axes", (scene.axes != Scene::usual_axes(scene.point.len())).then(|| objects(&scene.axes))),
        ("method", scene.method.map(|method| string(method.name()))),
        ("step", scene.step.map(|step| step.to_string())),
        ("view", (scene.view != View::default()).then(|| string(scene.view.name()))),
        ("layers", (scene.layers != Layers::usual(has_point)).then(|| format!("[{}]", join(layers, ", ")))),
        ("camera", (scene.camera != Camera::default()).then(|| camera(scene.camera))),
        ("decimals", (scene.numerals == Numerals::Decimal).then(|| "true".into())),
        ("objects", (!scene.only_objects.is_empty()).then(|| objects(&scene.only_objects))),
        ("decode", scene.decode.map(|(object, servers)| format!("{{ {} }}", edge(object, servers)))),
        ("weights", (!scene.weights.is_empty()).then(|| format!("[\n{}]", join(weights, "")))),
    ];
    lines.into_iter().filter_map(|(key, value)| Some(format!("{key} = {}\n", value?))).collect()
}
