//! Lists the window's controls for the page, since a screen reader finds nothing in a canvas.

use super::page;
use eframe::egui::accesskit::{Action, ActionRequest, Node, NodeId, Role, Toggled, TreeId};
use eframe::egui::{self, Event, FullOutput, RawInput};
use serde_json::{Value, json};
use std::cell::RefCell;
use std::collections::HashMap;
use wasm_bindgen::closure::Closure;

thread_local! {
    /// The actions that a screen reader has requested since the last frame.
    static ASKED: RefCell<Vec<ActionRequest>> = RefCell::default();
}

/// An egui plugin that mirrors the accessibility tree in the page, and passes actions back.
#[derive(Default)]
pub struct Outline {
    /// The JSON that was last sent to the page.
    shown: String,
}

impl egui::Plugin for Outline {
    fn debug_name(&self) -> &'static str {
        "outline"
    }

    fn setup(&mut self, ctx: &egui::Context) {
        let (woken, asked) = (ctx.clone(), ctx.clone());
        let wake = Closure::<dyn Fn()>::new(move || {
            woken.enable_accesskit();
            woken.request_repaint();
        });
        let act = Closure::<dyn Fn(String, String)>::new(move |key: String, verb: String| {
            ASKED.with_borrow_mut(|requests| requests.extend(request(&key, &verb)));
            asked.request_repaint();
        });
        page::offer_outline(&wake.into_js_value(), &act.into_js_value());
    }

    fn input_hook(&mut self, _: &egui::Context, input: &mut RawInput) {
        input
            .events
            .extend(ASKED.take().into_iter().map(Event::AccessKitActionRequest));
    }

    fn output_hook(&mut self, ctx: &egui::Context, output: &mut FullOutput) {
        let Some(update) = output.platform_output.accesskit_update.take() else {
            return;
        };
        let nodes: HashMap<NodeId, Node> = update.nodes.into_iter().collect();

        // The tree is walked depth first, which gives the controls in reading order.
        let mut entries = Vec::new();
        let mut pending = Vec::from_iter(update.tree.map(|tree| tree.root));
        while let Some(id) = pending.pop() {
            if let Some(node) = nodes.get(&id) {
                entries.extend(entry(id, node, ctx.zoom_factor().into()));
                pending.extend(node.children().iter().rev());
            }
        }

        let outline = Value::from(entries).to_string();
        if outline != self.shown {
            page::show_outline(&outline);
            self.shown = outline;
        }
    }
}

fn request(key: &str, verb: &str) -> Option<ActionRequest> {
    Some(ActionRequest {
        action: match verb {
            "click" => Action::Click,
            "raise" => Action::Increment,
            "lower" => Action::Decrement,
            _ => return None,
        },
        target_tree: TreeId::ROOT,
        target_node: NodeId(key.parse().ok()?),
        data: None,
    })
}

fn entry(id: NodeId, node: &Node, zoom: f64) -> Option<Value> {
    let role = match node.role() {
        Role::Label => "note",
        Role::Image => "img",
        Role::Slider => "slider",
        Role::SpinButton => "spinbutton",
        Role::CheckBox => "checkbox",
        Role::RadioButton => "radio",
        Role::TextInput | Role::MultilineTextInput => "textbox",
        _ if node.supports_action(Action::Click) => "button",
        _ => return None,
    };

    let bounds = node.bounds()?;
    Some(json!({
        "key": id.0.to_string(),
        "role": role,
        "name": node.label().or(node.value())?,
        "text": node.value(),
        "number": node.numeric_value(),
        "isOn": node.toggled().map(|toggled| toggled == Toggled::True),
        "isDisabled": node.is_disabled(),
        "box": ([bounds.x0, bounds.y0, bounds.width(), bounds.height()].map(|length| length * zoom)),
    }))
}
