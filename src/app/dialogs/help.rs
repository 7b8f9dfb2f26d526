//! The help sheet: the keys, from the table of commands, then the mouse and the symbols.

use crate::app::platform::Abilities;
use crate::app::state::commands::COMMANDS;
use crate::app::widgets::symbols::SYMBOLS;
use crate::app::widgets::{bold, note, section};
use eframe::egui::{self, Ui};

const MOUSE: [(&str, &str); 11] = [
    (
        "Drag λ",
        "Move it; it snaps to tidy rates, vertices and the boundary (hold Alt to move it freely)",
    ),
    (
        "Drag the region",
        "Turn a solid, or pan a plot; pan a solid with Shift or the right button",
    ),
    ("Scroll, double-click", "Zoom; reset the view"),
    ("Two fingers", "Zoom and pan; a long touch is a right click"),
    ("Click a vertex", "Put λ there"),
    (
        "Click a label or an axis",
        "Change its name, its colour, its line or its range; the same for a mark, or the line of a compared system or a bound",
    ),
    (
        "Drag a label or a mark",
        "Move it, or the legend; a mark snaps as λ does",
    ),
    (
        "Right-click the region",
        "Add a mark there, or choose the legend, the fill and the grid",
    ),
    (
        "Drag or click a bar",
        "Change a server's capacity; fail or restore it",
    ),
    ("Drag an edge", "Change its weight, in the view By hand"),
    ("Tab, then the arrows", "Work any control without the mouse"),
];

const CREDIT: &str = "After Ly and Soljanin, “Service Rate Regions of MDS Codes and Fractional \
                      Matchings in Quasi-uniform Hypergraphs”.";

pub fn show(ctx: &egui::Context, abilities: &Abilities, is_open: &mut bool) {
    if !*is_open {
        return;
    }

    let max_size = ctx.content_rect().size() - egui::vec2(60.0, 150.0);
    let height = max_size.y.max(40.0);
    let modal = egui::Modal::new(egui::Id::unique("help")).show(ctx, |ui| {
        ui.set_width(max_size.x.clamp(100.0, 760.0));
        ui.heading(format!("SRR Explorer {}", env!("CARGO_PKG_VERSION")));
        note(ui, CREDIT);

        let scroll_area = egui::ScrollArea::vertical()
            .auto_shrink(false)
            .max_height(height)
            .min_scrolled_height(height);
        scroll_area.show(ui, |ui| sheet(ui, abilities, height));
        ui.button("Close").clicked()
    });
    *is_open = !modal.inner && !modal.should_close();
}

fn sheet(ui: &mut Ui, abilities: &Abilities, height: f32) {
    for (key, pages) in [(egui::Key::PageUp, 0.8), (egui::Key::PageDown, -0.8)] {
        if ui.input(|input| input.key_pressed(key)) {
            ui.scroll_with_delta(egui::vec2(0.0, pages * height));
        }
    }

    for (title, rows) in [("MOUSE AND TOUCH", &MOUSE[..]), ("SYMBOLS", &SYMBOLS)] {
        section(ui, title);
        for (name, meaning) in rows {
            row(ui, name, meaning);
        }
    }

    for menu in COMMANDS.chunk_by(|a, b| a.menu == b.menu) {
        section(ui, &format!("{:?} KEYS", menu[0].menu).to_uppercase());
        for entry in menu
            .iter()
            .filter(|entry| !entry.keys_with(abilities).is_empty())
        {
            let meaning = format!("{}. {}", entry.label.trim_end_matches('…'), entry.help);
            row(ui, &entry.keys_text(ui.ctx(), abilities), &meaning);
        }
    }
}

fn row(ui: &mut Ui, name: &str, meaning: &str) {
    let width = (0.35 * ui.available_width()).min(170.0);
    ui.horizontal_top(|ui| {
        ui.allocate_ui(egui::vec2(width, 0.0), |ui| {
            ui.set_min_width(width);
            ui.add(egui::Label::new(bold(name, 14.0)).wrap());
        });
        ui.add(egui::Label::new(meaning).wrap());
    });
}
