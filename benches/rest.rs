//! What the window does when left alone, and its memory after long use.
#![allow(clippy::print_stdout)]

mod common;

use common::{Window, press};
use eframe::egui::{Event, Key, Modifiers, PointerButton, pos2};

fn megabytes() -> f64 {
    memory_stats::memory_stats().map_or(f64::NAN, |memory| memory.physical_mem as f64 / 1e6)
}

fn main() {
    let mut window = Window::new(
        "system = { n = 6, k = 3 }\npoint = [1.5, 0.5, 0.25]\nlayers = ['region', 'chain', 'point', 'legend']",
    );
    println!(
        "idle: {} of 600 frames asked for a repaint",
        (0..600).filter(|_| window.frame(Vec::new())).count()
    );

    let mut after = Vec::new();
    for step in 1..=10_000u32 {
        // Each step is a gesture of its own: a click along the slider for n, or a change of i.
        let pos = pos2(45.0 + (step * 37 % 190) as f32, 95.0);
        let button = |pressed| {
            vec![Event::PointerButton {
                pos,
                button: PointerButton::Primary,
                pressed,
                modifiers: Modifiers::NONE,
            }]
        };

        let frames = match step % 8 {
            3 => vec![press(Modifiers::SHIFT, Key::I)],
            7 => vec![press(Modifiers::NONE, Key::I)],
            _ => vec![vec![Event::PointerMoved(pos)], button(true), button(false)],
        };

        for events in frames {
            window.frame(events);
        }

        if step == 100 || step == 10_000 {
            after.push(megabytes());
        }
    }

    println!(
        "memory: {:.1} MB after 100 slider steps, {:.1} MB after 10,000 ({:+.1}%)",
        after[0],
        after[1],
        100.0 * (after[1] / after[0] - 1.0)
    );
    println!("{} of the steps changed the system", window.new_titles - 1);
}
