//! Decides which edges a drawing of the hypergraph shows, and what it says of each.

use crate::analysis::Fate;
use crate::code::{Object, RecoverySet, ServerSet};
use crate::figure::{FigureInput, Target};
use crate::math::Rational;
use crate::scene::{Layer, View};
use crate::service::StepKind;
use std::collections::HashSet;

/// With more edges than this, only those in use are drawn.
const MOST_LISTED: usize = 64;
/// No drawing has room for more.
const MOST_IN_USE: usize = 80;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Emphasis {
    /// Greedy matching has taken it out.
    Removed,
    /// Without weight, or of an earlier step.
    Quiet,
    Plain,
    /// Of the current step, or fixed by greedy matching.
    Strong,
    Lit,
}

#[derive(Clone, Debug)]
pub struct DrawnEdge {
    pub set: RecoverySet,
    pub weight: Option<Rational>,
    pub emphasis: Emphasis,
    /// From 0 to 1, as its step plays.
    pub presence: f64,
}

#[derive(Default)]
pub struct Diagram {
    pub servers: usize,
    pub edges: Vec<DrawnEdge>,
    /// How many more edges there are.
    pub left_out: Rational,
    /// In an animation, the edges at its end. The kind of drawing must suit those, and not change midway.
    pub to_come: Option<Vec<RecoverySet>>,
    /// Servers to pick out: those of the current slice, or with a price.
    pub marked: ServerSet,
    /// A price for each server, if there are any.
    pub prices: Vec<Rational>,
}

impl Diagram {
    pub fn shows_greedy(input: &FigureInput) -> bool {
        input.shows(Layer::Greedy) && input.scene.view == View::Hypergraph
    }

    pub fn in_use(input: &FigureInput) -> Self {
        let plan = &input.analysis.answer.plan;
        let mut diagram = Self { servers: input.analysis.answer.loads.len(), ..Self::default() };
        let begun = (0..plan.steps.len()).take_while(|&index| input.progress(index) > 0.0).count();
        let mut left_out = HashSet::new();
        // From the latest back, so that those are the ones kept.
        for (index, part) in (0..begun)
            .rev()
            .flat_map(|index| plan.steps[index].assignments.iter().rev().map(move |part| (index, part)))
        {
            let is_lit = matches!(input.pointed, Some(&Target::Tile { step, server, object })
                if step == index && part.set.object == object && part.set.servers.contains(server));
            let emphasis = match input.step().filter(|&step| step <= plan.steps.len()) {
                _ if is_lit => Emphasis::Lit,
                None => Emphasis::Plain,
                Some(_) if input.is_current(index) => Emphasis::Strong,
                Some(_) => Emphasis::Quiet,
            };
            let (presence, is_full) = (input.progress(index), diagram.edges.len() == MOST_IN_USE);
            match diagram.edges.iter_mut().find(|edge| edge.set == part.set) {
                Some(edge) => {
                    edge.weight = edge.weight.take().map(|weight| weight + &part.rate);
                    (edge.emphasis, edge.presence) = (edge.emphasis.max(emphasis), presence);
                }
                None if is_full => drop(left_out.insert(part.set)),
                None => diagram.edges.push(DrawnEdge {
                    set: part.set,
                    weight: Some(part.rate.clone()),
                    emphasis,
                    presence,
                }),
            }
        }
        diagram.edges.reverse();
        diagram.left_out = left_out.len().into();
        diagram.to_come = input.time.map(|_| {
            input
                .analysis
                .answer
                .matching
                .assignments()
                .iter()
                .map(|edge| edge.set)
                .take(MOST_IN_USE)
                .collect()
        });
        diagram.marked = match plan
            .steps
            .iter()
            .enumerate()
            .find(|(index, _)| input.is_current(*index))
            .map(|(_, step)| &step.kind)
        {
            Some(StepKind::Slice { servers, .. } | StepKind::Pour { sharing: servers, .. }) => *servers,
            _ => ServerSet::default(),
        };
        diagram.lit(input)
    }

    /// Every recovery set of the objects on show, if there are few enough.
    pub fn listed(input: &FigureInput, shows: impl Fn(Object) -> bool) -> Result<Vec<RecoverySet>, Rational> {
        let facts = &input.analysis.facts;
        let objects = Object::all(facts.system.objects()).filter(|&object| shows(object));
        let objects: Vec<Object> = objects.collect();
        let count: Rational = objects.iter().map(|object| &facts.recovery_set_counts[object.0]).sum();
        if count > MOST_LISTED.into() {
            return Err(count);
        }
        Ok(objects.into_iter().flat_map(|object| facts.system.recovery_sets_of(object)).collect())
    }

    pub fn whole(input: &FigureInput) -> Self {
        let (answer, system) = (&input.analysis.answer, &input.analysis.facts.system);
        let mut diagram = Self::in_use(input);
        diagram.edges.retain(|edge| input.scene.shows_object(edge.set.object));
        match Self::listed(input, |object| input.scene.shows_object(object)) {
            Err(count) => diagram.left_out = count - Rational::from(diagram.edges.len()),
            Ok(sets) => {
                let emphasis =
                    if answer.matching.assignments().is_empty() { Emphasis::Plain } else { Emphasis::Quiet };
                let edge = |set| match diagram.edges.iter().find(|edge| edge.set == set) {
                    Some(used) => DrawnEdge {
                        presence: 1.0,
                        emphasis: used.emphasis.max(Emphasis::Plain),
                        ..used.clone()
                    },
                    None => DrawnEdge { set, weight: None, emphasis, presence: 1.0 },
                };
                (diagram.edges, diagram.left_out) = (sets.into_iter().map(edge).collect(), Rational::ZERO);
                diagram.to_come = None;
            }
        }
        for edge in diagram.edges.iter_mut().filter(|_| Self::shows_greedy(input)) {
            (edge.weight, edge.emphasis) = match answer.fate(system, edge.set) {
                Some(Fate::Fixed(weight)) => (Some(weight), Emphasis::Strong),
                Some(Fate::Removed) => (None, Emphasis::Removed),
                Some(Fate::Free) | None => (None, Emphasis::Plain),
            };
        }
        diagram.lit(input)
    }

    /// Lights up what the pointer is on.
    pub fn lit(mut self, input: &FigureInput) -> Self {
        for edge in &mut self.edges {
            match input.pointed {
                Some(&Target::Edge(set)) if set == edge.set => edge.emphasis = Emphasis::Lit,
                Some(&Target::Object(object)) if object == edge.set.object => edge.emphasis = Emphasis::Lit,
                _ => {}
            }
        }
        match input.pointed {
            Some(Target::Facet(_, cover))
                if cover.server_prices().len() == self.servers && input.scene.view != View::Duality =>
            {
                self.priced(cover.server_prices())
            }
            _ => self,
        }
    }

    pub fn priced(self, prices: &[Rational]) -> Self {
        let marked =
            crate::code::Server::all(prices.len()).filter(|server| prices[server.0].is_positive()).collect();
        Self { marked, prices: prices.to_vec(), ..self }
    }
}
