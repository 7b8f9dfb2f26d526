//! The view in which the user sets the weight of each edge, which is the rate sent to that recovery
//! set. It shows the demand λ that those weights serve, and the loads that they put on the servers.

use super::pane::one_large_two_small;
use super::{
    Button, Click, Control, Definition, Drag, Page, Pane, Pointer, Topic, hypergraph, region,
    servers,
};
use crate::analysis::{Analysis, Facts};
use crate::code::{MaxSetSize, Mds, Object, RecoverySet, Server};
use crate::figure::Target;
use crate::figure::hypergraph::{Diagram, Extras, draw_whole};
use crate::math::Rational;
use crate::scene::{Action, CodeChoice, Needs, Scene, View};
use crate::service::Assignment;

/// The region's share of the height of the column beside the hypergraph.
const REGION_SHARE: f64 = 0.6;
/// The screen points of dragging that add the largest capacity to an edge's weight.
const DRAG_PER_CAPACITY: f64 = 160.0;
/// With more edges than this, only the smallest and those in use get a slider.
const MAX_SLIDERS: usize = 64;
/// How many times the largest capacity a slider reaches, so that it can overload a server.
const SLIDER_MAX_FACTOR: f64 = 1.5;

/// An object, the servers of a recovery set, and a rate in quarters. Objects and servers are
/// numbered from 1, as in the paper.
type PaperEdge = (usize, &'static [usize], usize);
/// The two matchings for λ = (1.5, 0.75) on G₂(4, 2) in Ly and Soljanin's paper.
const PAPER_MATCHINGS: [(&str, &[PaperEdge]); 2] = [
    ("w₁", &[(1, &[1], 4), (1, &[3, 4], 2), (2, &[2], 3)]),
    (
        "w₂",
        &[
            (1, &[1], 2),
            (1, &[2, 3], 2),
            (1, &[3, 4], 2),
            (2, &[2], 1),
            (2, &[1, 4], 2),
        ],
    ),
];

pub const DEFINITION: Definition = Definition {
    view: View {
        shows_region: true,
        needs: Needs::Weights,
        has_small_region: true,
        filters_objects: true,
        ..View::named("by-hand")
    },
    title: "By hand",
    help: "Set the weights of the edges yourself",
    digit: Some(6),
    topic: Topic::How,
    panes: |_, frame| one_large_two_small([PANE, region::PANE, servers::PANE], REGION_SHARE, frame),
    page: Page::WIDE.shaped(0.56, 1.25).stacked(600.0),
    options,
    letter: 'Γ',
    has_loads: true,
    lecture_sliders: Some(&[]),
    sweep: super::Sweep::AsRegion,
    ..Definition::USUAL
};

const PANE: Pane = Pane {
    click,
    drag,
    ..Pane::new("Hypergraph", |input, frame| {
        draw_whole(input, frame, Extras::default())
    })
};

fn weight_of(scene: &Scene, set: RecoverySet) -> Rational {
    let used = scene.weights.iter().find(|weight| weight.set == set);
    used.map_or(Rational::ZERO, |weight| weight.rate.clone())
}

fn click(pointer: &Pointer) -> Option<Click> {
    let &Target::Edge(set) = pointer.target? else {
        return hypergraph::click(pointer);
    };
    let is_used = weight_of(pointer.input.scene, set).is_positive();
    let weight = if is_used {
        Rational::ZERO
    } else {
        pointer.input.largest_capacity() * Rational::ratio(1, 2)
    };

    Some(Click::new(
        vec![Action::SetWeight(set, weight)],
        "Drag up or down to change the weight. Click to use or clear the edge.",
    ))
}

fn drag(pointer: &Pointer) -> Option<Drag> {
    let &Target::Edge(set) = pointer.target? else {
        return None;
    };
    Some(Drag::up_and_down(
        weight_of(pointer.input.scene, set).to_f64(),
        DRAG_PER_CAPACITY / pointer.input.largest_capacity().to_f64(),
        move |weight| Action::SetWeight(set, weight),
    ))
}

/// Returns the actions that load G₂(4, 2) with one of the paper's matchings.
fn paper_matching(edges: &[PaperEdge]) -> Vec<Action> {
    let assignment = |&(object, servers, quarters): &PaperEdge| Assignment {
        set: RecoverySet {
            object: Object(object - 1),
            servers: servers.iter().map(|number| Server(number - 1)).collect(),
        },
        rate: Rational::ratio(quarters, 4),
    };

    vec![
        Action::SetCode(CodeChoice::Family(Mds::clamped(4, 2, 2))),
        Action::SetCapacities(vec![Rational::ONE; 4]),
        Action::SetMaxSetSize(MaxSetSize::UNLIMITED),
        Action::SetWeights(edges.iter().map(assignment).collect()),
    ]
}

fn options<'a>(scene: &'a Scene, analysis: &'a Analysis) -> Vec<Control<'a>> {
    let mut buttons = Vec::new();
    for (name, edges) in PAPER_MATCHINGS {
        let help = "One of the paper's two matchings for λ = (1.5, 0.75), on G₂(4, 2)";
        buttons.push(Button::new(name, help, || paper_matching(edges)));
    }
    let maximum = analysis.facts.duality.matching.assignments();
    buttons.push(Button::new("Maximum", "A matching of size ν*", || {
        vec![Action::SetWeights(maximum.to_vec())]
    }));
    buttons.push(Button::new("Clear", "Set every weight to 0", || {
        vec![Action::SetWeights(Vec::new())]
    }));

    let mut controls = vec![
        Control::Heading("WEIGHTS"),
        Control::Buttons(buttons),
        hypergraph::object_switches(scene),
    ];
    if analysis.question.setup() == scene.setup() {
        controls.extend(sliders(scene, &analysis.facts));
    }
    controls
}

fn sliders<'a>(scene: &Scene, facts: &Facts) -> Vec<Control<'a>> {
    let mut controls = Vec::new();
    let shown: Vec<Object> = Object::all(scene.point.len())
        .filter(|&object| scene.shows_object(object))
        .collect();
    let count = facts.edges_of(shown.iter().copied());

    let mut sets = if count.is_some_and(|count| count <= MAX_SLIDERS.into()) {
        Diagram::sample(facts, &shown, usize::MAX)
    } else if let Some(sets) = Diagram::of_first_objects(facts, &shown) {
        controls.push(Control::Note(
            "There are too many edges to list, so these are those of the first objects, and some \
             in use. Choose other objects to see theirs.",
        ));
        sets
    } else {
        controls.push(Control::Note(
            "There are too many edges to list, so these are each object's first, and those in use. \
             Switch some objects off to see more edges of the others.",
        ));
        Diagram::sample(facts, &shown, MAX_SLIDERS)
    };

    let in_use = scene.weights.iter().map(|weight| weight.set);
    sets.extend(
        in_use
            .filter(|set| scene.shows_object(set.object))
            .take(MAX_SLIDERS),
    );
    sets.sort();
    sets.dedup();

    let largest = facts
        .system
        .capacities()
        .iter()
        .max()
        .filter(|most| most.is_positive());

    for set in sets {
        controls.push(Control::Rate {
            label: format!(
                "{} from {}",
                scene.setup().code.object_name(set.object),
                set.servers
            ),
            help: "w: the rate of requests sent to this recovery set",
            object: set.object,
            value: weight_of(scene, set),
            max: SLIDER_MAX_FACTOR * largest.map_or(1.0, Rational::to_f64),
            target: Target::Edge(set),
            on_change: Box::new(move |rate| Action::SetWeight(set, rate)),
        });
    }
    controls
}

#[test]
fn the_paper_matchings_are_those_of_the_gallery() {
    for (name, (_, edges)) in ["figure-2", "figure-2b"].into_iter().zip(PAPER_MATCHINGS) {
        let mut scene = Scene::default();
        for action in paper_matching(edges) {
            scene.apply(action);
        }
        assert_eq!(scene.weights, Scene::from_gallery(name).unwrap().weights);
    }
}
