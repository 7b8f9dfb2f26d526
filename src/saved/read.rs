//! Reads a scene from TOML. `docs/scenes.md` describes the format.

use super::annotations::{self, LookKeys};
use super::older_formats::{code_of_old_name, read_corrected, without_capacities};
use super::toml_item::{Item, read_document};
use super::{FORMAT_VERSION, Version, matrix, text};
use crate::Result;
use crate::code::{MaxSetSize, Mds, Object, RecoverySet, Server, ServerSet, System};
use crate::design::check_points;
use crate::files::{CodePage, read_text};
use crate::math::{Numerals, Rational};
use crate::queues::Policy;
use crate::reading::{MatrixRole, parse_field};
use crate::region::Axis;
use crate::scene::{
    Action, Camera, CodeChoice, Form, Layers, Moment, QueueChoices, Scene, Setup, Systems, View,
};
use crate::service::{Assignment, Method};
use crate::views;
use std::path::Path;

const SCENE_KEYS: [&str; 19] = [
    "title", "system", "compare", "point", "axes", "method", "step", "view", "layers", "camera",
    "decimals", "objects", "decode", "weights", "policy", "seed", "time", "speed", "demand",
];

impl Scene {
    /// Reads the text of a scene file, of this or any earlier release.
    pub fn from_toml(text: &str) -> Result<Self> {
        read_document(text, |table| {
            read_scene(table, &["version"], read_version(table)?)
        })
    }

    /// Reads a scene file, in UTF-8 or UTF-16.
    pub fn open(path: impl AsRef<Path>) -> Result<Self> {
        let path = path.as_ref();
        Self::from_toml(&read_text(path, CodePage::Refuse)?)
            .map_err(|error| error.at(path.display()))
    }
}

/// Reads the format version. Call it first, since a newer format may have keys that this release
/// does not know.
pub(super) fn read_version(table: Item) -> Result<Version> {
    let Some(item) = table.get("version") else {
        return Ok(Version(None));
    };

    match item.whole()? {
        known @ 1..=FORMAT_VERSION => Ok(Version(Some(known))),
        0 => item.refuse(
            "there is no format 0",
            format!("write version = {FORMAT_VERSION}"),
        ),
        newer => item.refuse(
            format!("the file has format {newer}, and this release reads up to {FORMAT_VERSION}"),
            "open it with a newer SRR Explorer",
        ),
    }
}

/// Reads a scene from `table`. `extra_keys` are the keys that the table may have besides the
/// scene's. If a scene of format 2 is refused because its matrix is now read with another size, it
/// opens without the choices that no longer fit, and says so.
pub(super) fn read_scene(
    table: Item,
    extra_keys: &[&'static str],
    version: Version,
) -> Result<Scene> {
    read_choices(table, extra_keys, version).or_else(|error| {
        let corrected = (version.number() == 2).then(|| read_corrected(table, extra_keys, &error));
        corrected.flatten().ok_or(error)
    })
}

/// The keys that the table of a scene may have.
pub(super) fn scene_keys(extra_keys: &[&'static str]) -> Vec<&'static str> {
    [&SCENE_KEYS[..], &annotations::KEYS, extra_keys].concat()
}

fn read_choices(table: Item, extra_keys: &[&'static str], version: Version) -> Result<Scene> {
    let keys = scene_keys(extra_keys);
    table.expect_keys(&keys, &[])?;

    let demand = table.optional("demand", |item| {
        item.list(500)?.iter().map(Item::rates).collect()
    })?;
    let demand: Vec<Vec<Rational>> = demand.unwrap_or_default();
    let mut scene = match demand.first() {
        Some(point) if table.get("system").is_none() => Scene::for_objects(point.len()),
        _ => Scene::new(read_setup(
            table.require("system", "{ n = 5, k = 3, i = 3 }")?,
            &keys,
            version.number(),
        )?),
    };
    let (n, k) = scene.setup().code.size();
    let objects = |item: Item| Ok(item.indices(k)?.into_iter().map(Object).collect::<Vec<_>>());
    scene.title = text::read(table, "title", Scene::MAX_TITLE, version)?;
    if let Some(item) = table.get("system") {
        scene.systems.looks_mut()[0] = LookKeys::REGION.read(item)?;
    }
    if let Some(item) = table.get("compare") {
        read_compared(item, &keys, version, &mut scene.systems)?;
    }

    if let Some(item) = table.get("point") {
        scene.point = item.rates()?;
        item.check(System::check_point(&scene.point, k))?;
    }

    if let Some(item) = table.get("axes") {
        let axis = |entry: &Item| entry.check(entry.as_written()?.parse());
        let axes: Vec<Axis> = item.list(k)?.iter().map(axis).collect::<Result<_>>()?;
        scene.axes = item.check(Axis::checked(&axes, k, 2..=3))?;
    }
    scene.method = table.optional("method", |item| item.choice(Method::ALL, Method::name))?;
    scene.step = table.optional("step", |item| match item.whole() {
        Ok(step) => Ok(Moment::after(step)),
        Err(_) => item.check(item.as_written()?.parse()),
    })?;

    let view = table.optional("view", |item| item.choice(&views::all(), |view| view.name))?;
    scene.view = view.unwrap_or(View::REGION);
    scene.layers = match table.get("layers") {
        Some(item) => read_layers(item)?,
        None => Layers::usual(table.get("point").is_some()),
    };
    scene.camera = table
        .optional("camera", |item| read_camera(item, &keys))?
        .unwrap_or_default();

    if table.optional("decimals", |item| item.flag())? == Some(true) {
        scene.numerals = Numerals::Decimal;
    }
    scene.apply(Action::ShowOnly(
        table.optional("objects", objects)?.unwrap_or_default(),
    ));
    scene.decode = table.optional("decode", |item| {
        item.expect_keys(&["object", "servers"], &keys)?;
        read_edge(item, n, k)
    })?;

    let weights = table.optional("weights", |item| read_weights(item, scene.setup(), &keys))?;
    scene.apply(Action::SetWeights(weights.unwrap_or_default()));

    table.optional("demand", |item| item.check(check_points(&demand, k)))?;
    scene.demand = demand;
    scene.queues = read_queues(table)?;
    annotations::read(table, &keys, &mut scene)?;
    Ok(scene)
}

/// Adds the one system, or the list of them, that `item` holds.
fn read_compared(
    item: Item,
    outer: &[&str],
    version: Version,
    systems: &mut Systems,
) -> Result<()> {
    for table in item.one_or_list(usize::MAX)? {
        table.check(systems.check_space())?;
        let setup = read_setup(table, outer, version.number())?;
        systems.pin(setup, LookKeys::REGION.read(table)?);
    }
    Ok(())
}

fn read_queues(table: Item) -> Result<QueueChoices> {
    let usual = QueueChoices::default();
    let policy = table.optional("policy", |item| item.choice(&Policy::ALL, Policy::name))?;
    let time = table.optional("time", |item| {
        item.check(QueueChoices::parse_time(&item.as_written()?))
    })?;
    let seed = table.optional("seed", |item| match item.long_whole()? {
        seed if seed <= i64::MAX as u64 => Ok(seed),
        _ => item.refuse("the seed is too large", "give a whole number below 2⁶³"),
    })?;
    let speed = table.optional("speed", |item| match item.whole()? {
        speed @ 1..=1000 => Ok(speed),
        _ => item.refuse(
            "the speed is out of range",
            "give 1 to 1000 units of time a second",
        ),
    })?;

    Ok(QueueChoices {
        policy: policy.unwrap_or(usual.policy),
        seed: seed.unwrap_or(usual.seed),
        time,
        speed: speed.unwrap_or(usual.speed),
    })
}

fn read_layers(list: Item) -> Result<Layers> {
    const MOST: usize = 500;
    let known = views::layers();

    let mut shown = Vec::new();
    for item in list.list(MOST)? {
        shown.push(item.choice(&known, |layer| layer.name)?);
    }
    Ok(views::only_layers(&shown))
}

fn read_weights(list: Item, setup: &Setup, outer: &[&str]) -> Result<Vec<Assignment>> {
    let (n, k) = setup.code.size();
    let mut weights: Vec<Assignment> = Vec::new();

    for item in list.list(Scene::MAX_WEIGHTS)? {
        item.expect_keys(&["object", "servers", "rate"], outer)?;
        let (object, servers) = read_edge(item, n, k)?;
        let set = RecoverySet { object, servers };

        if !setup.is_recovery_set(set) || weights.iter().any(|weight| weight.set == set) {
            let message = format!(
                "{servers} is given twice, or is no {} of object {}",
                setup.max_set_size.qualify("recovery set"),
                object.number()
            );
            return item.refuse(
                message,
                "list each minimal set of servers that decodes the object at most once",
            );
        }

        weights.push(Assignment {
            set,
            rate: item.require("rate", "\"1/2\"")?.rate()?,
        });
    }
    Ok(weights)
}

fn read_edge(table: Item, n: usize, k: usize) -> Result<(Object, ServerSet)> {
    let servers = table.require("servers", "[3, 4]")?.indices(n)?;
    Ok((
        Object(table.require("object", "1")?.index(k)?),
        servers.into_iter().map(Server).collect(),
    ))
}

/// Reads a code and its capacities. `outer` lists the keys of the enclosing table, for error hints.
pub(super) fn read_setup(table: Item, outer: &[&str], version: usize) -> Result<Setup> {
    let mut setup = Setup::new(read_code(table, outer, version)?);
    if let Some(item) = table.get("capacity") {
        let (capacities, servers) = (item.rates()?, setup.code.size().0);
        // A matrix of format 2 may now have another number of servers. It then gets a note in place
        // of the capacities.
        if let Some(code) = without_capacities(&setup.code, capacities.len(), version) {
            setup.code = code;
        } else {
            item.check(System::check_capacities(&capacities, servers))?;
            setup.capacities = capacities;
        }
    }
    if let Some(item) = table.get("max-set-size") {
        setup.max_set_size = item.check(MaxSetSize::parse(&item.as_written()?))?;
    }
    Ok(setup)
}

/// Reads a code. For a matrix, `matrix-is` holds the role that the user stated (generator or
/// parity-check), and `read-as` holds the generator matrix that the text was understood as.
fn read_code(table: Item, outer: &[&str], version: usize) -> Result<CodeChoice> {
    table.expect_keys(
        &LookKeys::REGION.after(&[
            "n",
            "k",
            "i",
            "code",
            "layout",
            "matrix",
            "matrix-is",
            "read-as",
            "field",
            "capacity",
            "max-set-size",
        ]),
        outer,
    )?;

    let given: Vec<(Form, Item)> = Form::ALL
        .into_iter()
        .filter_map(|form| Some((form, table.get(form.key())?)))
        .collect();

    if let Some(item) = table
        .get("matrix-is")
        .filter(|_| table.get("matrix").is_none())
    {
        return item.check(Err(CodeChoice::role_without_matrix()));
    }

    if let (Some(item), None) = (table.get("read-as"), table.get("matrix")) {
        return item.refuse("read-as goes with a matrix", "remove it");
    }

    let has_family = ["n", "k", "i"].iter().any(|key| table.get(key).is_some());
    match (&given[..], table.get("field")) {
        ([], None) => {
            let n = table.require("n", "5")?;
            let k = table.require("k", "3")?;
            let i = table.get("i").unwrap_or(k);
            // Each number is first tried with the smallest valid later ones, so that an error names
            // the right key.
            n.check(Mds::new(n.whole()?, 2, 0))?;
            k.check(Mds::new(n.whole()?, k.whole()?, 0))?;
            i.check(Mds::new(n.whole()?, k.whole()?, i.whole()?))
                .map(CodeChoice::Family)
        }
        ([], Some(field)) => field.refuse(
            "a field goes with code, layout or matrix",
            "remove it: G_i(n,k) chooses its own",
        ),
        ([(form, item)], field) if !has_family => {
            let order = |field: Item| field.check(parse_field(&field.as_written()?));
            let field = field.map(order).transpose()?;
            let role = table.optional("matrix-is", |item| {
                item.choice(&MatrixRole::ALL, MatrixRole::name)
            })?;
            let text = item.as_written()?;

            let saved = table.optional("read-as", matrix::read)?;

            item.check(match form {
                Form::Matrix => matrix::code(&text, field, role, saved, version),
                Form::Name if version < 3 && role.is_none() => code_of_old_name(&text, field),
                _ => CodeChoice::given_as(*form, &text, field, role),
            })
        }
        _ => table.refuse(
            "this names more than one system",
            "give n and k, or one of code, layout and matrix",
        ),
    }
}

fn read_camera(table: Item, outer: &[&str]) -> Result<Camera> {
    table.expect_keys(&["azimuth", "elevation", "zoom", "pan"], outer)?;
    let usual = Camera::default();
    let number = |key, range, usual| {
        Ok(table
            .optional(key, |item| item.float(range))?
            .unwrap_or(usual))
    };
    let pan = table.optional("pan", |item| item.right_and_up(Camera::PAN))?;

    Ok(Camera {
        azimuth: number("azimuth", Camera::AZIMUTH, usual.azimuth)?,
        elevation: number("elevation", Camera::ELEVATION, usual.elevation)?,
        zoom: number("zoom", Camera::ZOOM, usual.zoom)?,
        pan: pan.unwrap_or(usual.pan),
    })
}
