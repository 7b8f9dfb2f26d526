//! The table that compares the systems of a scene. The window, `srr region` and the LaTeX export
//! all show it.

use super::{Analysis, Facts, Measured, SystemResults, per_object};
use crate::Result;
use crate::code::Object;
use crate::math::{Halfspace, Rational};
use crate::notation::{counted, join};
use crate::region::{BoundStatus, BoundVerdict, Section, bound_text};
use crate::scene::{Layer, Part, Scene, Setup, UserText};

/// The measures of each system that stores as many objects as the current one.
#[derive(Clone, Debug, PartialEq)]
pub struct Comparison {
    /// One row for each system, starting with the current one.
    pub rows: Vec<ComparisonRow>,
    /// The section in which the volumes are measured, if they are.
    pub section: Option<Section>,
    /// The demand λ that the rows judge. It is `None` if the scene shows none.
    pub point: Option<Vec<Rational>>,
    /// The inequalities of the bounds that the rows judge.
    pub bounds: Vec<Halfspace>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct ComparisonRow {
    /// The system's index in the scene, which selects its colour and line.
    pub index: usize,
    pub name: UserText,
    pub servers: usize,
    /// The number of stored symbols for each object.
    pub overhead: Rational,
    /// The volume in [`Comparison::section`].
    pub volume: Option<Rational>,
    /// The largest total rate ν*.
    pub matching_number: Rational,
    pub intercepts: Vec<Rational>,
    pub serves_point: bool,
    /// The status of each of [`Comparison::bounds`].
    pub bounds: Vec<BoundStatus>,
}

impl ComparisonRow {
    /// Makes the row of a system that has no volume and no verdicts yet.
    fn new(scene: &Scene, index: usize, facts: &Facts) -> Self {
        // An analysis may be older than the scene, and must not get a newer code's name.
        let is_current = scene.systems.all().get(index) == Some(&facts.setup);
        let name = if is_current || scene.given_name(Part::System(index)).is_some() {
            scene.system_name(index)
        } else {
            facts.setup.name('S').into()
        };
        Self {
            index,
            name,
            servers: facts.system.servers(),
            overhead: facts.matrix.overhead(),
            volume: None,
            matching_number: facts.duality.size.clone(),
            intercepts: facts.intercepts.clone(),
            serves_point: true,
            bounds: Vec::new(),
        }
    }
}

impl Comparison {
    /// Reads the table from an analysis, with the volumes in the picture. It computes nothing, so it
    /// may be called in every frame.
    pub fn of(scene: &Scene, analysis: &Analysis) -> Self {
        let question = &analysis.question;
        let systems = scene.systems.comparable_indices().zip(&analysis.systems);
        let rows = systems.map(|(index, system)| ComparisonRow {
            volume: Some(system.region.volume.clone()),
            serves_point: system.serves_point,
            bounds: system.bounds.iter().map(|bound| bound.status()).collect(),
            ..ComparisonRow::new(scene, index, &system.facts)
        });
        Self {
            rows: rows.collect(),
            section: Some(question.section.clone()),
            point: scene.shows_point().then(|| question.point.clone()),
            bounds: question.bounds.clone(),
        }
    }

    /// Makes a table without rows, whose volumes will be those in `section`.
    pub fn empty(scene: &Scene, section: Option<Section>) -> Self {
        Self {
            rows: Vec::new(),
            section,
            point: scene.shows_point().then(|| scene.point()),
            bounds: scene.bound_inequalities(),
        }
    }

    /// Computes the row of the scene's system with this index, and appends it.
    pub fn add(&mut self, scene: &Scene, index: usize) -> Result<()> {
        let facts = Facts::new(&scene.systems.all()[index], &[])?;
        let measure = |section| Measured::carve(&facts.system, section);
        let region = self.section.as_ref().map(measure).transpose()?;
        let volume = region.map(|region| region.volume.clone());
        self.add_measured(scene, index, &facts, volume)
    }

    /// Works like [`Self::add`], for a system whose facts and volume are known.
    pub fn add_measured(
        &mut self,
        scene: &Scene,
        index: usize,
        facts: &Facts,
        volume: Option<Rational>,
    ) -> Result<()> {
        let mut row = ComparisonRow::new(scene, index, facts);
        row.volume = volume;
        if let Some(point) = &self.point {
            row.serves_point = facts.system.solver().refusal(point)?.is_none();
        }
        for halfspace in &self.bounds {
            row.bounds
                .push(BoundVerdict::new(&facts.system, halfspace)?.status());
        }
        self.rows.push(row);
        Ok(())
    }

    /// Returns the table as text, without the names: for each measure its heading, and its cell in
    /// each row. `number` writes one number.
    pub fn columns(&self, number: &dyn Fn(&Rational) -> String) -> Vec<(String, Vec<String>)> {
        let mut columns = Vec::new();
        let mut add = |heading: &str, cell: &dyn Fn(&ComparisonRow) -> String| {
            columns.push((heading.to_owned(), self.rows.iter().map(cell).collect()));
        };

        add("servers", &|row| row.servers.to_string());
        add("overhead", &|row| number(&row.overhead));
        if let Some(section) = &self.section {
            add(section.measure_name(), &|row| {
                row.volume.iter().map(number).collect()
            });
        }
        add("ν*", &|row| number(&row.matching_number));
        add("intercepts", &|row| match &row.intercepts[..] {
            few if few.len() <= 3 => join(few.iter().map(number), ", "),
            many => per_object(many, number, Object::rate_name),
        });
        if self.point.is_some() {
            add("serves λ", &|row| {
                if row.serves_point { "yes" } else { "no" }.into()
            });
        }
        for (place, bound) in self.bounds.iter().enumerate() {
            add(&bound_text(bound), &|row| row.bounds[place].name().into());
        }
        columns
    }
}

impl Analysis {
    /// Returns whether each system serves `point`, or `None` if it lies outside the picture's section.
    pub fn systems_serving(&self, point: &[Rational]) -> Option<Vec<bool>> {
        let rates = self.question.section.coordinates(point)?;
        let serves = |system: &SystemResults| system.region.polytope().contains(&rates);
        Some(self.systems.iter().map(serves).collect())
    }
}

impl Scene {
    /// Whether the user has chosen a demand λ, even if that is the origin.
    pub(crate) fn has_point(&self) -> bool {
        self.layers.has(Layer::POINT) || !self.point().iter().all(Rational::is_zero)
    }

    /// Whether the scene shows a demand λ, even if that is the origin. A verdict on a hidden one would
    /// be taken for one on a mark.
    fn shows_point(&self) -> bool {
        self.layers.has(Layer::POINT) || (!self.view.has_free_point() && self.has_point())
    }

    /// Returns the note for an answer that is only about the current system, if there are others.
    /// `plain` writes a name as plain text.
    pub(crate) fn note_on_leaving_out_compared(
        &self,
        plain: fn(&UserText) -> String,
    ) -> Option<String> {
        let others = self.systems.compared().len();
        (others > 0).then(|| {
            format!(
                "This is for {} alone, and leaves out {}.",
                plain(&self.system_name(0)),
                counted(others, "compared system")
            )
        })
    }

    /// Returns a note for each compared system that stores another number of objects, and so is in
    /// no picture or table. `plain` writes a name as plain text.
    pub(crate) fn notes_on_incomparable(&self, plain: fn(&UserText) -> String) -> Vec<String> {
        let k = self.setup().objects();
        let note = |(index, setup): (usize, &Setup)| {
            (setup.objects() != k).then(|| {
                format!(
                    "The compared system {} is left out, since it stores {} and the current one {k}.",
                    plain(&self.system_name(index)),
                    counted(setup.objects(), "object")
                )
            })
        };
        self.systems
            .all()
            .iter()
            .enumerate()
            .filter_map(note)
            .collect()
    }
}

#[test]
fn the_table_of_an_analysis_is_the_one_computed_alone() {
    let scene = Scene::from_toml(
        "version = 3
        system = { n = 4, k = 2, name = 'MDS' }
        compare = [{ n = 5, k = 3 }, { layout = 'a, a, b, b' }]
        point = '2.25, 0'
        bound = [{ weights = '1, 1', limit = 3 }]",
    )
    .unwrap();
    let table = Comparison::of(&scene, &Analysis::of(&scene).unwrap());
    let mut alone = Comparison::empty(&scene, Some(Section::whole(2)));
    for index in scene.systems.comparable_indices() {
        alone.add(&scene, index).unwrap();
    }
    assert_eq!(table, alone);

    let names = table.rows.iter().map(|row| row.name.as_str());
    assert!(names.eq(["MDS", "a, a, b, b"]));
    let line =
        |(heading, cells): (String, Vec<String>)| format!("{heading}: {}", cells.join(" | "));
    assert_eq!(
        Vec::from_iter(table.columns(&Rational::to_string).into_iter().map(line)),
        [
            "servers: 4 | 4",
            "overhead: 2 | 2",
            "area: 4 | 4",
            "ν*: 3 | 4",
            "intercepts: 5/2, 5/2 | 2, 2",
            "serves λ: yes | no",
            "λ₁ + λ₂ ≤ 3: facet | fails",
        ]
    );
    assert_eq!(
        scene.notes_on_incomparable(UserText::source),
        [
            "The compared system S₃(5, 3) is left out, since it stores 3 objects and the current one 2."
        ]
    );
}

#[test]
fn a_hidden_point_gets_no_verdict_and_any_point_of_the_picture_can() {
    let scene = Scene::from_toml(
        "system = { n = 6, k = 3 }
        compare = { code = 'replication:3,2' }
        point = '1, 1, 1'
        layers = ['region']",
    )
    .unwrap();
    let analysis = Analysis::of(&scene).unwrap();
    assert_eq!(Comparison::of(&scene, &analysis).point, None);
    let corner = crate::tests::rates("2, 2, 2");
    assert_eq!(analysis.systems_serving(&corner), Some(vec![false, true]));
}
