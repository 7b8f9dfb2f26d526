//! The view of the recovery hypergraph Γ, which has a vertex for each server and an edge for each
//! recovery set. It can also show Γ's matrices, and the edges that greedy matching fixes or
//! removes.

use super::{Click, Control, Definition, Pane, Pointer, Topic, storage};
use crate::analysis::Analysis;
use crate::code::Object;
use crate::figure::hypergraph::{Extras, draw_whole};
use crate::figure::{Figure, FigureInput, Rect, Target};
use crate::scene::{Action, Layer, Scene, View};

const MATRICES: Layer = Layer::extra("matrices");
const GREEDY: Layer = Layer::extra("greedy");

pub const DEFINITION: Definition = Definition {
    view: View {
        has_steps: true,
        filters_objects: true,
        ..View::named("hypergraph")
    },
    title: "Hypergraph",
    help: "Γ: a vertex for each server, and an edge for each recovery set",
    digit: Some(4),
    topic: Topic::Stored,
    panes: |_, frame| vec![(PANE, frame)],
    options,
    layers: &[MATRICES, GREEDY],
    letter: 'Γ',
    ..Definition::USUAL
};

pub const PANE: Pane = Pane {
    click,
    ..Pane::new("Hypergraph", draw)
};

fn draw(input: &FigureInput, frame: Rect) -> Figure {
    draw_whole(
        input,
        frame,
        Extras {
            matrices: input.shows(MATRICES),
            greedy: input.shows(GREEDY),
        },
    )
}

pub fn click(pointer: &Pointer) -> Option<Click> {
    match *pointer.target? {
        Target::Object(object) => {
            let is_alone = pointer.input.scene.only_objects == [object];
            let only = if is_alone { Vec::new() } else { vec![object] };
            Some(Click::new(
                vec![Action::ShowOnly(only)],
                "Click to see only this object's edges, and again to see all.",
            ))
        }
        Target::Edge(set) => Some(Click::new(
            vec![
                Action::Decode(Some((set.object, set.servers))),
                Action::SetView(storage::VIEW),
            ],
            "Click to see how this set decodes its object.",
        )),
        _ => None,
    }
}

fn options<'a>(scene: &'a Scene, _: &Analysis) -> Vec<Control<'a>> {
    vec![
        Control::Heading("HYPERGRAPH"),
        object_switches(scene),
        Control::Layer {
            layer: MATRICES,
            label: "Matrices A and S",
            help: "A says which vertices each edge has, and S which object it serves: \
                   Aw ≤ 1 and λ = wS.",
        },
        Control::Layer {
            layer: GREEDY,
            label: "After greedy matching",
            help: "Edges with a weight are fixed, dashed or faint ones are removed, and the rest stay free.",
        },
    ]
}

/// Returns the switches that choose whose edges the hypergraph shows.
pub fn object_switches(scene: &Scene) -> Control<'_> {
    let objects = || Object::all(scene.point.len());
    let on_click = move |clicked: usize| {
        let will_show = |object: &Object| scene.shows_object(*object) != (object.0 == clicked);
        Action::ShowOnly(objects().filter(will_show).collect())
    };

    Control::Switches {
        label: "Objects",
        switches: objects()
            .map(|object| {
                (
                    scene.setup().code.object_name(object),
                    scene.shows_object(object),
                )
            })
            .collect(),
        on_click: Box::new(on_click),
        on_list: Some(Box::new(|indices| {
            Action::ShowOnly(indices.into_iter().map(Object).collect())
        })),
    }
}
