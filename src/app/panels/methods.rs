//! The choice of the method that serves λ, and the reasons why some methods do not apply.

use crate::Error;
use crate::app::state::context::AppContext;
use crate::scene::Action;
use crate::service::Method;
use eframe::egui::{Button, Ui};

/// Returns why `method` does not apply to the system in the picture, if it does not.
fn refusal(app: &AppContext, method: Method) -> Option<Error> {
    let (_, substitution) = app.analysis.facts.system.choose_method(Some(method));
    Some(substitution?.reason)
}

/// Shows a button for each method. Those that do not apply to the system are disabled.
pub fn buttons(ui: &mut Ui, app: &mut AppContext) {
    let asked = app.scene().method;
    let chosen = asked.filter(|&method| refusal(app, method).is_none());
    let chosen = chosen.unwrap_or(app.analysis.answer.method);

    for &method in Method::ALL {
        let refusal = refusal(app, method);
        let button = Button::selectable(method == chosen, method.title());
        let mut response = ui.add_enabled(refusal.is_none(), button);
        if let Some(reason) = refusal {
            response = response.on_disabled_hover_text(reason.to_string().replace("\n  ", "\n"));
        }
        if response.on_hover_text(method.help()).clicked() {
            app.act(Action::SetMethod(method));
        }
    }
}

/// Returns a note on what a method is, or on why some are disabled. It is always shown, since a
/// touch screen has no tooltips.
pub fn explanation(app: &AppContext) -> &'static str {
    let setup = &app.analysis.facts.setup;
    if setup.code.has_chain() && setup.forbids_k_servers() {
        "A linear program shares out λ. The other methods need the recovery sets of k servers."
    } else if refusal(app, Method::Tiling).is_some() {
        "A linear program shares out λ. The other methods need an MDS code in the form that n, k and i give."
    } else if refusal(app, Method::Lp).is_some() {
        "It shares out λ. There are too many recovery sets for a linear program (LP)."
    } else {
        "How the servers share out λ"
    }
}
