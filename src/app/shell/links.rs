//! Making links, and following them.

use super::explorer::Explorer;
use crate::Result;
use crate::app::state::commands::Share;
use crate::app::widgets::theme;
use crate::saved::{Link, Site};
use eframe::egui;

impl Explorer {
    /// Copies a link to the clipboard, after asking for the site's address if that is unknown.
    pub(super) fn share(&mut self, share: Share, ctx: &egui::Context) {
        let Some(site) = self
            .platform
            .abilities()
            .site
            .or(self.settings.site.clone())
        else {
            return self.dialogs.ask_site(None, Some(share));
        };
        let notice = self.copy_link(share, &site, ctx);
        self.dialogs.notify(notice, ctx);
    }

    /// Copies a link to the clipboard, and returns the message for the user.
    fn copy_link(&self, share: Share, site: &Site, ctx: &egui::Context) -> Result<String> {
        let document = &self.document;
        let lecture = document.lecture.clone().filter(|_| share != Share::Scene);
        let subject = if lecture.is_some() {
            "the lecture, at this stop"
        } else {
            "this scene"
        };
        let link = Link {
            scene: document.scene.clone(),
            lecture: lecture.map(|lecture| (lecture, document.stop)),
            present: matches!(share, Share::Presented | Share::Framed),
            theme: None,
        };

        let address = link.address(site)?;
        if share == Share::Framed {
            ctx.copy_text(frame_around(&address));
            return Ok(format!("Copied the HTML for a frame with {subject}"));
        }

        let mut notice = format!("Copied a link to {subject}");
        if let Some(warning) = Link::warning_for(&address) {
            notice += &format!(". {warning}");
        }
        ctx.copy_text(address);
        Ok(notice)
    }

    /// Opens the scene or lecture of a link, and applies its theme and lecture mode.
    pub(super) fn follow_link(&mut self, link: Link, ctx: &egui::Context) {
        self.open_bundled(link.work(), ctx);
        if let Some((_, stop)) = link.lecture {
            self.document.go_to(stop);
            self.document.scene = link.scene;
        }

        if link.theme.is_some() {
            theme::choose(ctx, link.theme);
        }
        if link.present {
            self.present(true, ctx);
        }
    }
}

/// Returns the HTML of an `iframe` that shows `address`. Only `&` needs escaping, since neither a
/// `Site` nor a link's fragment contains quotes or angle brackets.
fn frame_around(address: &str) -> String {
    format!(
        "<iframe src=\"{}\" title=\"SRR Explorer\" width=\"100%\" height=\"640\" \
         style=\"border: 0\" allow=\"fullscreen; clipboard-write\"></iframe>",
        address.replace('&', "&amp;")
    )
}
