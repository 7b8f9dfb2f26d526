//! Asks for a web address: a link to open, or the site that links are to lead to.

use super::modal::modal;
use crate::app::state::commands::{Command, Share};
use crate::app::state::context::{AppContext, Request};
use crate::app::widgets::{named, note, problem};
use crate::saved::Site;
use eframe::egui::{self, Key, Ui};

pub struct AddressDialog {
    purpose: Purpose,
    text: String,
    wants_focus: bool,
    was_refused: bool,
}

/// What the address is asked for.
#[derive(Clone, Copy)]
pub enum Purpose {
    /// The address is a link to open.
    Link,
    /// The address is the site that links lead to. The value is the kind of link to copy once the
    /// site is known.
    Site(Option<Share>),
}

impl AddressDialog {
    pub fn new(purpose: Purpose, text: &str) -> Self {
        Self {
            purpose,
            text: text.into(),
            wants_focus: true,
            was_refused: false,
        }
    }

    /// Shows the dialog, and returns whether it should close.
    pub fn show(&mut self, ctx: &egui::Context, app: &mut AppContext) -> bool {
        let title = match self.purpose {
            Purpose::Link => "Open a link",
            Purpose::Site(_) => "Where is the browser build hosted?",
        };
        let modal = modal(ctx, title, |ui| self.contents(ui, app));
        modal.inner || modal.should_close()
    }

    fn contents(&mut self, ui: &mut Ui, app: &mut AppContext) -> bool {
        let (example, remark, verb) = match self.purpose {
            Purpose::Link => (
                "https://example.org/srr/#v1.….end",
                "The scene is in the link itself, so nothing is fetched.",
                "Open",
            ),
            Purpose::Site(share) => (
                "https://example.org/srr/",
                "Links will lead to this address, where a web server has the folder that web/build writes.",
                if share.is_some() { "Copy" } else { "OK" },
            ),
        };

        let edit = egui::TextEdit::singleline(&mut self.text)
            .hint_text(example)
            .desired_width(f32::INFINITY);
        let field = named(ui.add(edit), "Address");
        if std::mem::take(&mut self.wants_focus) {
            field.request_focus();
        }
        note(ui, remark);
        if self.was_refused
            && let Err(error) = Site::new(&self.text)
        {
            problem(ui, &error);
        }

        let is_entered = field.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter));
        let row = ui.horizontal(|ui| {
            let is_accepted = (ui.button(verb).clicked() || is_entered) && self.accept(app);
            ui.button("Cancel").clicked() || is_accepted
        });
        row.inner
    }

    fn accept(&mut self, app: &mut AppContext) -> bool {
        let Purpose::Site(share) = self.purpose else {
            app.request(Request::OpenLink(self.text.clone()));
            return true;
        };
        let Ok(site) = Site::new(&self.text) else {
            self.was_refused = true;
            self.wants_focus = true;
            return false;
        };

        app.request(Request::SetSite(site));
        if let Some(share) = share {
            app.request(Request::Run(Command::Share(share)));
        }
        true
    }
}
