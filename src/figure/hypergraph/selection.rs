//! Decides which edges (recovery sets) a drawing of the hypergraph shows, and the weight and
//! emphasis of each.

use crate::analysis::Facts;
use crate::code::{Object, RecoverySet, ServerSet};
use crate::figure::{FigureInput, Target};
use crate::math::Rational;
use crate::notation::counted;
use crate::service::Fate;
use crate::service::StepKind;
use std::collections::HashSet;

/// With more edges than this, only those in use or a sample are drawn.
const MAX_LISTED: usize = 64;
/// About how many edges a sample has.
const SAMPLE_SIZE: usize = 24;
/// The most edges in use that a diagram holds. No drawing has space for more.
const MAX_IN_USE: usize = 80;
/// With more objects than this, a drawing that cannot show all edges shows the first objects.
const MAX_OBJECTS_IN_TURN: usize = 12;
/// The first objects stand for the hypergraph only if all edges of this many can be listed.
const MIN_FIRST_OBJECTS: usize = 4;

/// How strongly an edge is drawn, from the weakest to the strongest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Emphasis {
    /// Greedy matching has removed the edge.
    Removed,
    /// The edge has no weight, or belongs to an earlier step.
    Quiet,
    Plain,
    /// The edge belongs to the current step, or greedy matching has fixed it.
    Strong,
    /// The edge is highlighted by the pointer.
    Lit,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Sample {
    /// Some edges of each object, together with those in use.
    EachObject,
    /// All edges of the first objects.
    FirstObjects,
}

#[derive(Clone, Debug)]
pub struct DrawnEdge {
    pub set: RecoverySet,
    pub weight: Option<Rational>,
    pub emphasis: Emphasis,
    /// How far the edge has faded in, from 0 to 1, as its step plays.
    pub fade_in: f64,
}

/// The edges to draw and their annotations, whether they are drawn as a ring, a grid or a list.
#[derive(Default)]
pub struct Diagram {
    pub servers: usize,
    pub edges: Vec<DrawnEdge>,
    /// The number of edges that are left out of `edges`.
    pub left_out: Rational,
    /// Whether the edges that are left out are too many to count.
    pub has_uncounted: bool,
    /// How the edges were chosen, if some unused ones stand for the many that are left out.
    pub sample: Option<Sample>,
    /// Whether a drawing that lacks the space for all edges keeps the first objects whole. Otherwise
    /// it keeps the latest edges in use, and some edges of each object.
    pub keeps_first: bool,
    /// The edges at the end of the animation, if one is playing. The kind of drawing is chosen for
    /// these, so that it does not change midway.
    pub final_edges: Option<Vec<RecoverySet>>,
    /// The servers to emphasise: those of the current step, or those with a positive price.
    pub marked: ServerSet,
    /// A price for each server, if there are any.
    pub prices: Vec<Rational>,
    /// Whether the load bars are shown too. They say what each server holds, so the diagram need
    /// not.
    pub is_beside_bars: bool,
}

impl Diagram {
    /// Returns the edges that carry load at the current time of the animation.
    pub fn in_use(input: &FigureInput) -> Self {
        Self::in_use_by(input, &|_| true)
    }

    /// Whether the objects are too many for a drawing to show something of each. An MDS code is
    /// excepted, since its objects are alike.
    pub fn has_many_objects(facts: &Facts) -> bool {
        facts.shape.is_none() && facts.system.objects() > MAX_OBJECTS_IN_TURN
    }

    /// Works like [`Self::in_use`] for the objects that `shows` accepts.
    fn in_use_by(input: &FigureInput, shows: &dyn Fn(Object) -> bool) -> Self {
        let answer = &input.analysis.answer;
        let final_sets = answer.matching.assignments().iter().map(|edge| edge.set);
        let final_sets =
            Vec::from_iter(final_sets.filter(|set| shows(set.object)).take(MAX_IN_USE));
        let keeps_first = input.time.is_none() && Self::has_many_objects(&input.analysis.facts);
        let steps = &answer.plan.steps;
        let begun = (0..steps.len())
            .take_while(|&index| input.progress(index) > 0.0)
            .count();

        // The steps are visited from the latest back, so that the latest edges are kept if there
        // are too many.
        let mut edges: Vec<DrawnEdge> = Vec::new();

        let mut left_out = HashSet::new();
        for (index, step) in steps[..begun].iter().enumerate().rev() {
            let fade_in = input.progress(index);
            for part in (step.assignments.iter().rev()).filter(|part| shows(part.set.object)) {
                let emphasis = emphasis_in_step(input, index, part.set);
                if let Some(edge) = edges.iter_mut().find(|edge| edge.set == part.set) {
                    *edge.weight.get_or_insert_default() += &part.rate;
                    edge.emphasis = edge.emphasis.max(emphasis);
                    edge.fade_in = fade_in;
                } else if edges.len() == MAX_IN_USE
                    || keeps_first && !final_sets.contains(&part.set)
                {
                    left_out.insert(part.set);
                } else {
                    edges.push(DrawnEdge {
                        set: part.set,
                        weight: Some(part.rate.clone()),
                        emphasis,
                        fade_in,
                    });
                }
            }
        }
        edges.reverse();

        let current = (0..steps.len()).find(|&index| input.is_current(index));
        let marked = match current.map(|index| &steps[index].kind) {
            Some(StepKind::Slice { servers, .. }) => *servers,
            Some(StepKind::Pour { sharing, .. }) => *sharing,
            _ => ServerSet::default(),
        };

        let diagram = Self {
            servers: answer.loads.len(),
            edges,
            left_out: left_out.len().into(),
            final_edges: input.time.map(|_| final_sets),
            keeps_first,
            marked,
            ..Self::default()
        };
        diagram.lit(input).priced_as_pointed(input)
    }

    /// Returns every recovery set of the objects that `shows` accepts. If there are too many to
    /// list, the error holds their count, if that is known.
    pub fn listed(
        input: &FigureInput,
        shows: impl Fn(Object) -> bool,
    ) -> Result<Vec<RecoverySet>, Option<Rational>> {
        let facts = &input.analysis.facts;
        let objects = Object::all(facts.system.objects()).filter(|&object| shows(object));
        let objects: Vec<Object> = objects.collect();
        let count = facts.edges_of(objects.iter().copied());
        if count
            .as_ref()
            .is_none_or(|count| *count > MAX_LISTED.into())
        {
            return Err(count);
        }

        Ok(objects
            .into_iter()
            .flat_map(|object| facts.system.code().recovery_sets_of(object))
            .collect())
    }

    /// Returns all recovery sets of as many of the first `objects` as can be listed, if the system
    /// has many objects with few sets each.
    pub fn of_first_objects(facts: &Facts, objects: &[Object]) -> Option<Vec<RecoverySet>> {
        let counts = facts.recovery_set_counts.as_ref()?;
        let mut total = Rational::ZERO;
        let fits = |object: &&Object| {
            total += &counts[object.0];
            total <= MAX_LISTED.into()
        };
        let first = Vec::from_iter(objects.iter().take_while(fits));
        let sets_of = |&object| facts.system.code().recovery_sets_of(object);
        (Self::has_many_objects(facts) && first.len() >= MIN_FIRST_OBJECTS)
            .then(|| first.into_iter().flat_map(sets_of).collect())
    }

    /// Returns about `size` recovery sets, divided equally among `objects`. Each object keeps at
    /// least its first set.
    pub fn sample(facts: &Facts, objects: &[Object], size: usize) -> Vec<RecoverySet> {
        let each = (size / objects.len().max(1)).max(1);
        let first_of = |&object| facts.system.code().recovery_sets_of(object).take(each);
        objects.iter().flat_map(first_of).collect()
    }

    /// Returns all edges of the chosen objects, or if those are too many, those of the first
    /// objects, the edges in use or a sample.
    /// With `shows_greedy`, each edge is marked as greedy matching leaves it.
    pub fn whole(input: &FigureInput, shows_greedy: bool) -> Self {
        let answer = &input.analysis.answer;
        let system = &input.analysis.facts.system;
        let shows = |object| input.scene.shows_object(object);
        let objects = Vec::from_iter(Object::all(system.objects()).filter(|&object| shows(object)));
        let mut diagram = Self::in_use_by(input, &shows);

        match Self::listed(input, shows) {
            Ok(sets) => diagram.show_all_of(sets, input),
            Err(count) => {
                // A sample is added if no edge is in use, or if unused edges are needed for
                // choosing by hand or for showing what greedy matching removes.
                let in_use = answer.matching.assignments().iter().map(|edge| edge.set);
                let mut sets: Vec<RecoverySet> = in_use
                    .filter(|set| shows(set.object))
                    .take(MAX_IN_USE)
                    .collect();
                let first = Self::of_first_objects(&input.analysis.facts, &objects);
                if let Some(first) = first.filter(|_| diagram.keeps_first) {
                    diagram.show_all_of(first, input);
                    diagram.sample = Some(Sample::FirstObjects);
                } else if sets.is_empty()
                    || shows_greedy
                    || input.analysis.question.by_hand.is_some()
                {
                    sets.extend(Self::sample(&input.analysis.facts, &objects, SAMPLE_SIZE));
                    sets.sort();
                    sets.dedup();
                    diagram.show_all_of(sets, input);
                    diagram.sample = Some(Sample::EachObject);
                    diagram.keeps_first = false;
                }

                diagram.has_uncounted = count.is_none();
                if let Some(count) = count {
                    diagram.left_out = count - Rational::from(diagram.edges.len());
                }
            }
        }

        if shows_greedy {
            let greedy = system.greedy(&answer.point);
            for edge in &mut diagram.edges {
                (edge.weight, edge.emphasis) =
                    match greedy.as_ref().map(|greedy| greedy.fate(edge.set)) {
                        Some(Fate::Fixed(weight)) => (Some(weight), Emphasis::Strong),
                        Some(Fate::Removed) => (None, Emphasis::Removed),
                        Some(Fate::Free) | None => (None, Emphasis::Plain),
                    };
            }
        }
        diagram.lit(input)
    }

    /// Replaces the edges by `sets`. Those that were there already keep their weights.
    fn show_all_of(&mut self, sets: Vec<RecoverySet>, input: &FigureInput) {
        let emphasis = if input.analysis.answer.matching.assignments().is_empty() {
            Emphasis::Plain
        } else {
            Emphasis::Quiet
        };

        let edge = |set| match self.edges.iter().find(|edge| edge.set == set) {
            Some(used) => DrawnEdge {
                fade_in: 1.0,
                emphasis: used.emphasis.max(Emphasis::Plain),
                ..used.clone()
            },
            None => DrawnEdge {
                set,
                weight: None,
                emphasis,
                fade_in: 1.0,
            },
        };

        self.edges = sets.into_iter().map(edge).collect();
        self.left_out = Rational::ZERO;
        self.final_edges = None;
    }

    /// Says how many edges are not drawn, if the drawing has room for only `shown` of its own.
    pub fn omission(&self, input: &FigureInput, shown: usize) -> Option<String> {
        let count = &self.left_out + Rational::from(self.edges.len() - shown);
        // An animation starts with no edges. A note is still returned, so that the layout does not
        // jump.
        if self.edges.is_empty()
            && self.final_edges.is_some()
            && (self.has_uncounted || count.is_positive())
        {
            return Some("no edge is in use yet".into());
        }
        if self.has_uncounted {
            return Some("and many more edges".into());
        }
        count
            .is_positive()
            .then(|| format!("and {}", counted(input.number(&count), "more edge")))
    }

    /// Highlights the edge under the pointer, or all edges of the object under it.
    pub fn lit(mut self, input: &FigureInput) -> Self {
        for edge in &mut self.edges {
            match input.pointed {
                Some(&Target::Edge(set)) if set == edge.set => edge.emphasis = Emphasis::Lit,
                Some(&Target::Object(object)) if object == edge.set.object => {
                    edge.emphasis = Emphasis::Lit
                }
                _ => {}
            }
        }
        self
    }

    /// Adds the server prices of the facet under the pointer, if there is one.
    fn priced_as_pointed(self, input: &FigureInput) -> Self {
        match input.pointed {
            Some(Target::Facet(_, cover)) if cover.server_prices().len() == self.servers => {
                self.priced(cover.server_prices())
            }
            _ => self,
        }
    }

    /// Adds a price for each server, and emphasises the servers whose price is positive.
    pub fn priced(self, prices: &[Rational]) -> Self {
        let marked = crate::code::Server::all(prices.len())
            .filter(|server| prices[server.0].is_positive())
            .collect();
        Self {
            marked,
            prices: prices.to_vec(),
            ..self
        }
    }
}

fn emphasis_in_step(input: &FigureInput, index: usize, set: RecoverySet) -> Emphasis {
    if let Some(&Target::Tile {
        step,
        server,
        object,
    }) = input.pointed
        && step == index
        && set.object == object
        && set.servers.contains(server)
    {
        return Emphasis::Lit;
    }

    let is_playing = input
        .step()
        .is_some_and(|step| step <= input.analysis.answer.plan.steps.len());
    if !is_playing {
        Emphasis::Plain
    } else if input.is_current(index) {
        Emphasis::Strong
    } else {
        Emphasis::Quiet
    }
}
