//! Builds a scene from a file and the flags that override it.

use super::arguments::{PictureArguments, QueueArguments, SceneArguments};
use crate::code::{MaxSetSize, Mds, System};
use crate::design::check_points;
use crate::files::{CodePage, read_text};
use crate::math::{Rational, parse_rates};
use crate::notation::counted;
use crate::reading::parse_field;
use crate::region::Axis;
use crate::saved::{Link, SavedFile};
use crate::scene::{Action, CodeChoice, Form, Layer, Lecture, QueueChoices, Scene, Setup, View};
use crate::{Error, Result, views};
use std::ops::RangeInclusive;
use std::path::Path;

impl SceneArguments {
    /// Opens the file, link or gallery scene that FILE names. Without FILE, it opens the tour if
    /// `tour` is set.
    pub fn open(&self, tour: bool) -> Result<Option<SavedFile>> {
        match &self.file {
            None => Ok(tour.then(|| SavedFile::Lecture(Lecture::tour().into()))),
            Some(path) => open_file(path).map(Some),
        }
    }

    /// Returns the scene that the file and the flags describe. A lecture is an error.
    pub fn scene(&self) -> Result<Scene> {
        self.applied_to(self.open(false)?.map(only_scene).transpose()?)
    }

    /// Returns the scene, or an error if it has no point. `verb` says in that error what the
    /// command does to the point.
    pub fn scene_with_point(&self, verb: &str) -> Result<Scene> {
        let scene = self.scene()?;
        if !scene.has_point() {
            return Err(Error::input(
                format!("there is no point to {verb}"),
                format!(
                    "give --point with {} rates, separated by commas",
                    scene.setup().objects()
                ),
            ));
        }
        Ok(scene)
    }

    /// Whether a flag gives n, k or a code.
    pub fn names_a_system(&self) -> bool {
        self.n.or(self.k).is_some()
            || self.code.is_some()
            || self.layout.is_some()
            || self.matrix.is_some()
    }

    /// Whether any flag for the system or the point is given.
    pub fn changes_the_scene(&self) -> bool {
        self.names_a_system()
            || self.i.is_some()
            || self.matrix_is.is_some()
            || [&self.field, &self.capacity, &self.max_set_size, &self.point]
                .iter()
                .any(|flag| flag.is_some())
    }

    /// Returns `base` with the flags applied. Without a `base`, the flags must describe a whole
    /// system.
    pub fn applied_to(&self, base: Option<Scene>) -> Result<Scene> {
        let code = self.code_choice(base.as_ref().map(|scene| &scene.setup().code))?;
        let mut scene = base.unwrap_or_else(|| Scene::new(Setup::new(code.clone())));
        let before = scene.clone();
        let (n, k) = code.size();
        let (old_n, old_k) = scene.setup().code.size();
        scene.apply(Action::SetCode(code));

        // The file's point is dropped if k changes, and its capacities if n does, since they were
        // chosen for a system of another size.
        if k != old_k {
            scene.demand.clear();
            scene.point = vec![Rational::ZERO; k];
            scene.layers.set(Layer::POINT, false);
        }

        if n != old_n {
            scene.apply(Action::SetCapacities(vec![Rational::ONE; n]));
        }
        if let Some(text) = &self.max_set_size {
            let limit = MaxSetSize::parse(text).map_err(|error| error.at("--max-set-size"))?;
            scene.apply(Action::SetMaxSetSize(limit));
        }
        if let Some(text) = &self.capacity {
            let capacities = parse_rates(text)
                .and_then(|list| System::check_capacities(&list, n).map(|()| list));
            scene.apply(Action::SetCapacities(
                capacities.map_err(|error| error.at("--capacity"))?,
            ));
        }

        if let Some(text) = &self.point {
            let point =
                parse_rates(text).and_then(|list| System::check_point(&list, k).map(|()| list));
            scene.apply(Action::SetPoint(
                point.map_err(|error| error.at("--point"))?,
            ));
            if !scene.view.has_free_point() {
                scene.view = View::REGION;
            }
        }
        scene.drop_outgrown_title(&before);
        Ok(scene)
    }

    fn code_choice(&self, base: Option<&CodeChoice>) -> Result<CodeChoice> {
        let field = self
            .field
            .as_deref()
            .map(|text| parse_field(text).map_err(|error| error.at("--field")))
            .transpose()?;
        let has_family = self.n.or(self.k).or(self.i).is_some();

        let role = self.matrix_is;

        match (&self.code, &self.layout, &self.matrix, base) {
            (Some(name), ..) => CodeChoice::given_as(Form::Name, name, field, role)
                .map_err(|error| error.at("--code")),
            (_, Some(layout), ..) => CodeChoice::given_as(Form::Layout, layout, field, role)
                .map_err(|error| error.at("--layout")),
            (_, _, Some(path), _) => CodeChoice::given_as(
                Form::Matrix,
                &read_text(path, CodePage::Ignore)?,
                field,
                role,
            )
            .map_err(|error| error.at(path.display())),
            // A saved matrix is read again only if a flag changes its meaning.
            (.., Some(code @ CodeChoice::Given(_)))
                if !has_family && field.is_none() && role.is_none() =>
            {
                Ok(code.clone())
            }
            (.., Some(CodeChoice::Given(given))) if !has_family => CodeChoice::given_as(
                given.form,
                &given.text,
                field.or(given.field),
                role.or(given.role),
            ),
            _ if role.is_some() => Err(CodeChoice::role_without_matrix()),
            _ if field.is_some() => Err(Error::input(
                "--field goes with --code, --layout or --matrix",
                "leave it out: G_i(n,k) chooses its own field",
            )),
            _ => {
                let old = base.and_then(CodeChoice::place_in_chain);
                let (Some(n), Some(k)) = (self.n.or(old.map(Mds::n)), self.k.or(old.map(Mds::k)))
                else {
                    let hint = "give both -n and -k, such as -n 5 -k 3; or --code, --layout, --matrix or a scene file";
                    return Err(Error::input("the system is missing or incomplete", hint));
                };
                let i = self
                    .i
                    .or(old.filter(|old| old.k() == k).map(Mds::i))
                    .unwrap_or(k);
                Mds::new(n, k, i).map(CodeChoice::Family)
            }
        }
    }
}

/// Reads the FILE argument as a link. Returns `None` if it does not look like a link, or if it
/// names an existing file.
pub fn link_in(path: &Path) -> Option<Result<Link>> {
    let text = path.to_str()?;
    (Link::looks_like(text) && !path.is_file()).then(|| Link::read(text))
}

/// Opens a link, a file or a gallery scene. An existing file takes priority over the other two.
pub fn open_file(path: &Path) -> Result<SavedFile> {
    if let Some(link) = link_in(path) {
        return Ok(link?.work());
    }
    if path.is_file() || path.extension().is_some() || path.components().count() > 1 {
        return SavedFile::open(path);
    }
    match Scene::from_gallery(&path.to_string_lossy()) {
        Ok(scene) => Ok(SavedFile::Scene(scene.into())),
        Err(error) => Err(error.at("as a file, a command or a gallery scene")),
    }
}

/// Returns the scene of a file, or an error if the file holds a lecture.
pub fn only_scene(file: SavedFile) -> Result<Scene> {
    match file {
        SavedFile::Scene(scene) => Ok(Scene::clone(&scene)),
        SavedFile::Lecture(_) => Err(Error::input(
            "this is a lecture, not a scene",
            "save one of its stops as a scene",
        )),
    }
}

/// Parses the values of `--demand`, each of which is one point.
pub fn parse_demand(points: &[String]) -> Result<Vec<Vec<Rational>>> {
    let parse = |text: &String| parse_rates(text).map_err(|error| error.at("--demand"));
    points.iter().map(parse).collect()
}

impl QueueArguments {
    pub fn are_given(&self) -> bool {
        self.policy.is_some() || self.time.is_some() || self.seed.is_some()
    }

    pub fn apply_to(&self, scene: &mut Scene) -> Result<()> {
        let choices = &mut scene.queues;
        choices.policy = self.policy.unwrap_or(choices.policy);
        choices.seed = self.seed.unwrap_or(choices.seed);
        if let Some(text) = &self.time {
            choices.time =
                Some(QueueChoices::parse_time(text).map_err(|error| error.at("--time"))?);
        }
        Ok(())
    }
}

/// Parses the value of `--axes` for a system with this many objects. `allowed` is the range for the
/// number of axes.
pub fn axes(names: &[String], objects: usize, allowed: RangeInclusive<usize>) -> Result<Vec<Axis>> {
    let axes: Result<Vec<Axis>> = names.iter().map(|name| name.parse()).collect();
    axes.and_then(|axes| Axis::checked(&axes, objects, allowed))
        .map_err(|error| error.at("--axes"))
}

/// Converts the value of `--stop`, which counts from 1, to an index into the lecture's stops.
pub fn stop_index(number: usize, file: Option<&SavedFile>) -> Result<usize> {
    match file {
        Some(SavedFile::Lecture(lecture)) => number
            .checked_sub(1)
            .filter(|&index| index < lecture.stops.len())
            .ok_or_else(|| {
                Error::input(
                    format!("--stop: there is no stop {number}"),
                    format!(
                        "the lecture has {}, numbered from 1",
                        counted(lecture.stops.len(), "stop")
                    ),
                )
            }),
        _ => Err(Error::input(
            "--stop needs a lecture",
            "give a lecture file or --tour",
        )),
    }
}

impl PictureArguments {
    /// Whether any flag is given that is stored in the scene, as all but `--theme` are.
    pub fn changes_the_scene(&self) -> bool {
        let choices = [
            self.view.is_some(),
            self.method.is_some(),
            self.step.is_some(),
            self.axes.is_some(),
            self.layers.is_some(),
        ];
        choices.contains(&true)
            || self.title.is_some()
            || !self.demand.is_empty()
            || self.queues.are_given()
    }

    /// Returns a scene with as many objects as `--demand` has rates, so that a demand needs no
    /// system flags. Returns `None` without `--demand`.
    pub fn scene_for_demand(&self) -> Result<Option<Scene>> {
        Ok(parse_demand(&self.demand)?
            .first()
            .map(|point| Scene::for_objects(point.len())))
    }

    /// Returns `scene` with the picture's flags applied.
    pub fn applied_to(&self, mut scene: Scene) -> Result<Scene> {
        let before = scene.clone();
        if let Some(title) = &self.title {
            if title.chars().count() > Scene::MAX_TITLE {
                return Err(Error::input(
                    "--title is too long",
                    format!("use at most {} characters", Scene::MAX_TITLE),
                ));
            }
            scene.title = title.as_str().into();
        }

        // The flags for the queues and for a demand each belong to one view, and so select that
        // view.
        self.queues.apply_to(&mut scene)?;
        if self.queues.are_given() {
            scene.view = views::queues::VIEW;
        }
        if !self.demand.is_empty() {
            scene.demand = parse_demand(&self.demand)?;
            check_points(&scene.demand, scene.setup().objects())
                .map_err(|error| error.at("--demand"))?;
            scene.view = views::design::VIEW;
        }

        scene.apply(Action::SetView(self.view.unwrap_or(scene.view)));
        scene.method = self.method.or(scene.method);
        scene.step = self.step.or(scene.step);
        if let Some(layers) = &self.layers {
            scene.with_suitable_axes(|scene| scene.layers = views::only_layers(layers));
        }
        if let Some(names) = &self.axes {
            let axes = axes(names, scene.setup().objects(), 2..=3)?;
            scene.apply(Action::SetAxes(axes));
        }
        if self.title.is_none() {
            scene.drop_outgrown_title(&before);
        }
        Ok(scene)
    }
}
