//! Reads and writes the author's keys of a scene: looks, the axes' names and limits, the legend,
//! marks and bounds.

use super::toml_item::{Item, canonical};
use super::write::{list_of_tables, rates, string};
use crate::Result;
use crate::code::{Object, System};
use crate::math::{Halfspace, MAX_LIST, Numerals, Rational};
use crate::notation::{counted, join};
use crate::scene::{
    Action, Annotations, Bound, Layer, LegendPlace, LineStyle, Look, Mark, Place, Scene, UserText,
};

pub(super) const KEYS: [&str; 8] = [
    "axis-names",
    "axis-names-at",
    "axis-limits",
    "legend",
    "matching-simplex",
    "achievable-simplex",
    "mark",
    "bound",
];

/// The keys under which a table holds a [`Look`].
#[derive(Clone, Copy)]
pub(super) struct LookKeys {
    name: &'static str,
    has_line: bool,
    place: &'static str,
}

impl LookKeys {
    /// The keys of a system or a simplex.
    pub const REGION: Self = Self {
        name: "name",
        has_line: true,
        place: "label-at",
    };
    const BOUND: Self = Self {
        name: "text",
        ..Self::REGION
    };
    const MARK: Self = Self {
        name: "text",
        has_line: false,
        place: "label-offset",
    };

    /// Returns `own`, which are a table's other keys, followed by the keys of its look.
    pub fn after(self, own: &[&'static str]) -> Vec<&'static str> {
        let line = self.has_line.then_some("line");
        let look = [Some(self.name), Some("colour"), line, Some(self.place)];
        own.iter()
            .copied()
            .chain(look.into_iter().flatten())
            .collect()
    }

    pub fn read(self, table: Item) -> Result<Look> {
        Ok(Look {
            name: table.optional(self.name, read_name)?.unwrap_or_default(),
            color: table.optional("colour", |item| item.check(item.text(100)?.parse()))?,
            line: table.optional("line", |item| item.choice(&LineStyle::ALL, LineStyle::name))?,
            label_at: table.optional(self.place, read_place)?,
        })
    }

    /// Returns an inline table with the pairs `own`, followed by those of `look`.
    pub fn table(self, own: Vec<String>, look: &Look) -> String {
        let name = (!look.name.is_empty()).then(|| string(&look.name.source()));
        let pairs = [
            (self.name, name),
            ("colour", look.color.map(|color| string(&color.to_string()))),
            ("line", look.line.map(|line| string(line.name()))),
            (self.place, look.label_at.map(place)),
        ];
        let pairs = pairs
            .into_iter()
            .filter_map(|(key, value)| Some(format!("{key} = {}", value?)));
        format!("{{ {} }}", join(own.into_iter().chain(pairs), ", "))
    }
}

/// Reads a name. No older format has names, so their dollar signs mark formulas in any file.
fn read_name(item: Item) -> Result<UserText> {
    super::text::read_source(item, Look::MAX_NAME)
}

fn read_place(item: Item) -> Result<Place> {
    let [right, up] = item.right_and_up(Place::RANGE)?;
    Ok(Place::new(right, up))
}

fn place(place: Place) -> String {
    format!("[{:?}, {:?}]", place.right(), place.up())
}

/// Reads the annotations into `scene`, whose system, axes and layers have been read. `outer` lists
/// the keys of the scene's table.
pub(super) fn read(table: Item, outer: &[&str], scene: &mut Scene) -> Result<()> {
    let objects = scene.setup().objects();
    if let Some(item) = table.get("axis-names") {
        let names = item.list(MAX_LIST)?;
        if names.len() != objects {
            return item.refuse(
                format!(
                    "the list has {}, but the system stores {objects} objects",
                    counted(names.len(), "name")
                ),
                "give one name for each object, and \"\" for one that keeps its usual name",
            );
        }
        for (index, name) in names.into_iter().enumerate() {
            scene.apply(Action::SetAxisName(Object(index), read_name(name)?));
        }
    }
    if let Some(item) = table.get("axis-names-at") {
        for (axis, entry) in item.list(scene.axes.len())?.into_iter().enumerate() {
            if !entry.list(2)?.is_empty() {
                scene.apply(Action::PlaceAxisName(axis, Some(read_place(entry)?)));
            }
        }
    }
    if let Some(item) = table.get("axis-limits") {
        scene.annotations.axis_limits = read_limits(item, scene)?;
    }
    if let Some(item) = table.get("legend") {
        read_legend(item, scene)?;
    }

    let simplex = |key| {
        let look = table.optional(key, |item| {
            item.expect_keys(&LookKeys::REGION.after(&[]), outer)?;
            LookKeys::REGION.read(item)
        });
        look.map(Option::unwrap_or_default)
    };
    let annotations = &mut scene.annotations;
    annotations.matching_simplex = simplex("matching-simplex")?;
    annotations.achievable_simplex = simplex("achievable-simplex")?;

    let tables = |key, most| {
        let tables = table.optional(key, |item| item.one_or_list(most));
        tables.map(Option::unwrap_or_default)
    };
    for item in tables("mark", Annotations::MAX_MARKS)? {
        annotations.marks.push(read_mark(item, outer, objects)?);
    }
    for item in tables("bound", Annotations::MAX_BOUNDS)? {
        annotations.bounds.push(read_bound(item, outer, objects)?);
    }
    Ok(())
}

/// Reads one limit for each axis. A single number is taken for every axis.
fn read_limits(item: Item, scene: &Scene) -> Result<Vec<Rational>> {
    let mut limits = item.rates()?;
    if let [limit] = &limits[..] {
        limits = vec![limit.clone(); scene.axes.len()];
    }
    item.check(Annotations::check_limits(&limits, scene.axes.len()))?;
    Ok(limits)
}

fn read_legend(item: Item, scene: &mut Scene) -> Result<()> {
    const HIDDEN: &str = "hidden";

    let Ok(name) = item.text(100) else {
        scene.annotations.legend = LegendPlace::At(read_place(item)?);
        return Ok(());
    };
    if canonical(name) == HIDDEN {
        scene.layers.set(Layer::LEGEND, false);
        return Ok(());
    }
    // The hidden legend is among the choices only so that an error lists it.
    let choices = [&LegendPlace::NAMED[..], &[(HIDDEN, LegendPlace::Automatic)]].concat();
    scene.annotations.legend = item.choice(&choices, |(name, _)| name)?.1;
    Ok(())
}

fn read_mark(table: Item, outer: &[&str], objects: usize) -> Result<Mark> {
    table.expect_keys(&LookKeys::MARK.after(&["point"]), outer)?;
    let item = table.require("point", "\"1.5, 0.75\"")?;
    let point = item.rates()?;
    item.check(System::check_point(&point, objects))?;
    Ok(Mark {
        point,
        look: LookKeys::MARK.read(table)?,
    })
}

fn read_bound(table: Item, outer: &[&str], objects: usize) -> Result<Bound> {
    table.expect_keys(&LookKeys::BOUND.after(&["weights", "limit"]), outer)?;
    let weights = table.require("weights", "\"1, 2\"")?;
    let halfspace = Halfspace {
        normal: weights.numbers()?,
        bound: table.require("limit", "5")?.number()?,
    };
    weights.check(Bound::check(&halfspace, objects))?;
    Ok(Bound {
        halfspace,
        look: LookKeys::BOUND.read(table)?,
    })
}

/// Returns each key that differs from its default, with its value as TOML.
pub(super) fn write(annotations: &Annotations) -> Vec<(&'static str, String)> {
    let mut pairs = Vec::new();
    if !annotations.axis_names.is_empty() {
        let names = annotations.axis_names.iter();
        let names = join(names.map(|name| string(&name.source())), ", ");
        pairs.push(("axis-names", format!("[{names}]")));
    }
    let places = &annotations.axis_name_places;
    if let Some(last) = places.iter().rposition(Option::is_some) {
        let places = places[..=last]
            .iter()
            .map(|at| at.map_or("[]".into(), place));
        pairs.push(("axis-names-at", format!("[{}]", join(places, ", "))));
    }
    if !annotations.axis_limits.is_empty() {
        pairs.push(("axis-limits", rates(&annotations.axis_limits)));
    }
    match annotations.legend {
        LegendPlace::Automatic => {}
        LegendPlace::At(at) => pairs.push(("legend", place(at))),
        named => {
            let entry = LegendPlace::NAMED.iter().find(|(_, place)| *place == named);
            pairs.extend(entry.map(|(name, _)| ("legend", string(name))));
        }
    }

    for (key, look) in [
        ("matching-simplex", &annotations.matching_simplex),
        ("achievable-simplex", &annotations.achievable_simplex),
    ] {
        if *look != Look::default() {
            pairs.push((key, LookKeys::REGION.table(Vec::new(), look)));
        }
    }
    if !annotations.marks.is_empty() {
        pairs.push(("mark", list_of_tables(annotations.marks.iter().map(mark))));
    }
    if !annotations.bounds.is_empty() {
        pairs.push((
            "bound",
            list_of_tables(annotations.bounds.iter().map(bound)),
        ));
    }
    pairs
}

fn mark(mark: &Mark) -> String {
    LookKeys::MARK.table(vec![format!("point = {}", rates(&mark.point))], &mark.look)
}

fn bound(bound: &Bound) -> String {
    let Halfspace {
        normal,
        bound: limit,
    } = &bound.halfspace;
    let own = vec![
        format!("weights = {}", rates(normal)),
        format!("limit = {}", string(&Numerals::Exact.full(limit))),
    ];
    LookKeys::BOUND.table(own, &bound.look)
}
