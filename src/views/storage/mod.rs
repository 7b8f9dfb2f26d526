//! The view of what each server holds, with the generator matrix beneath. The user chooses an
//! object and some servers, and the view shows how those servers decode it.

mod picture;
mod sentences;
mod shelves;

use super::{Button, Click, Control, Definition, Pane, Pointer, Topic};
use crate::analysis::{Analysis, Facts};
use crate::code::{Object, Server, ServerSet};
use crate::figure::{Figure, FigureInput, Rect, Target};
use crate::scene::{Action, Needs, Scene, View};

/// The button "Next recovery set" cycles through at most this many sets of an object.
const MAX_SETS: usize = 1000;

pub const VIEW: View = View {
    needs: Needs::Decoding,
    ..View::named("storage")
};

pub const DEFINITION: Definition = Definition {
    view: VIEW,
    title: "Storage",
    help: "What each server holds, and how an object is decoded",
    digit: Some(5),
    topic: Topic::Stored,
    panes: |_, frame| vec![(PANE, frame)],
    options,
    // The heading names the system by its generator matrix.
    letter: 'G',
    ..Definition::USUAL
};

/// The storage pane. Objects are named a, b, c, d, …, so the equation `d = …` here decodes an
/// object, and must not get the tooltip that explains d as a price.
pub const PANE: Pane = Pane {
    click,
    has_symbols: false,
    ..Pane::new("Storage", draw)
};

fn draw(input: &FigureInput, frame: Rect) -> Figure {
    if shelves::suits(&input.analysis.facts.matrix) {
        shelves::draw(input, frame)
    } else {
        picture::draw(input, frame)
    }
}

/// Returns the object to decode and the servers chosen for it.
fn chosen(scene: &Scene) -> (Object, ServerSet) {
    scene.decode.unwrap_or((Object(0), ServerSet::default()))
}

fn choose_object(scene: &Scene, object: Object) -> Action {
    Action::Decode(Some((object, chosen(scene).1)))
}

fn toggle_server(scene: &Scene, server: Server) -> Action {
    let (object, mut servers) = chosen(scene);
    servers.toggle(server);
    Action::Decode(Some((object, servers)))
}

fn click(pointer: &Pointer) -> Option<Click> {
    let scene = pointer.input.scene;
    let (action, hint) = match *pointer.target? {
        Target::Server(server) => (
            toggle_server(scene, server),
            "Click to read this server, or to leave it out.",
        ),
        Target::Object(object) => (choose_object(scene, object), "Click to decode this object."),
        _ => return None,
    };

    Some(Click::new(vec![action], hint))
}

/// Returns the recovery set of `object` that follows `current`, among those with no failed server.
/// After the last it starts again.
fn next_working_set(facts: &Facts, object: Object, current: ServerSet) -> Option<ServerSet> {
    let failed = sentences::failed_servers(facts);
    let working: ServerSet = Server::all(facts.system.servers())
        .filter(|&server| !failed.contains(server))
        .collect();
    let sets = || {
        let first = facts.system.code().recovery_sets_of(object).take(MAX_SETS);
        first
            .map(|set| set.servers)
            .filter(|set| set.is_subset(&working))
    };

    // Each of the first `MAX_SETS` sets may contain a failed server.
    let any_working_set = || Some(facts.system.working_set(object).ok()??.servers);
    sets()
        .find(|set| *set > current)
        .or_else(|| sets().next())
        .or_else(any_working_set)
}

fn options<'a>(scene: &'a Scene, analysis: &'a Analysis) -> Vec<Control<'a>> {
    let (n, k) = scene.setup().code.size();
    let (object, servers) = chosen(scene);

    let next_set = move || {
        let next = next_working_set(&analysis.facts, object, servers);
        vec![Action::Decode(Some((object, next.unwrap_or_default())))]
    };

    let next = Button {
        is_enabled: analysis.question.setup() == scene.setup(),
        ..Button::new(
            "Next recovery set",
            "Go through the sets of working servers that decode this object",
            next_set,
        )
    };

    vec![
        Control::Heading("DECODE"),
        Control::Switches {
            label: "Object",
            switches: Object::all(k)
                .map(|other| (scene.setup().code.object_name(other), other == object))
                .collect(),
            on_click: Box::new(|index| choose_object(scene, Object(index))),
            on_list: None,
        },
        Control::Switches {
            label: "From",
            switches: Server::all(n)
                .map(|server| (server.number().to_string(), servers.contains(server)))
                .collect(),
            on_click: Box::new(|index| toggle_server(scene, Server(index))),
            on_list: Some(Box::new(move |indices| {
                Action::Decode(Some((object, indices.into_iter().map(Server).collect())))
            })),
        },
        Control::Buttons(vec![next]),
    ]
}
