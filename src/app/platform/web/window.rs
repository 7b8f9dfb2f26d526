//! Runs the window in the page's canvas, and does for it what eframe does only on a desktop.

use super::outline::Outline;
use super::{TAKEN_KEYS, Web, files, page, workers};
use crate::Result;
use crate::app::platform::{MakeApp, WindowChoices};
use eframe::egui::{
    self, DroppedFileHandle, Event, FullOutput, Key, KeyboardShortcut, Modifiers, OutputCommand,
    RawInput, ViewportCommand,
};
use std::cell::RefCell;
use wasm_bindgen::JsValue;
use wasm_bindgen::closure::Closure;
use wasm_bindgen_futures::spawn_local;

thread_local! {
    /// Dropped files that have been read, for the next frame.
    static DROPPED: RefCell<Vec<DroppedFileHandle>> = RefCell::default();
}

impl Web {
    /// Starts the window and returns at once. The browser's event loop runs it from then on.
    pub fn open_window(&self, choices: WindowChoices, make_app: MakeApp) -> Result<()> {
        claim_keys(choices.shortcuts);
        let bridge = Bridge {
            stays_in_lecture_mode: choices.is_presenting,
            ..Bridge::default()
        };

        spawn_local(async {
            if let Err(thrown) = start(bridge, make_app).await {
                page::fail(&page::describe(&thrown));
            }
        });
        Ok(())
    }
}

async fn start(bridge: Bridge, make_app: MakeApp) -> std::result::Result<(), JsValue> {
    let create: eframe::AppCreator = Box::new(|creation| {
        creation.egui_ctx.add_plugin(bridge);
        creation.egui_ctx.add_plugin(Outline::default());
        Ok(make_app(creation))
    });
    let runner = eframe::WebRunner::new();
    runner
        .start(page::canvas(), eframe::WebOptions::default(), create)
        .await?;

    // WebKit allows copying, picking a file and entering full screen only during the key's event,
    // so a frame is run inside that event. eframe already does this for a click, and its own
    // listener has recorded the key before this one runs.
    runner.add_event_listener(
        &page::canvas(),
        "keydown",
        |event: web_sys::KeyboardEvent, app| {
            if !event.repeat() {
                app.logic();
            }
        },
    )?;

    let window = web_sys::window().ok_or("there is no window")?;
    runner.add_event_listener(&window, "pagehide", |_: web_sys::Event, app| app.save())?;
    runner.add_event_listener(&window, "fullscreenchange", |_: web_sys::Event, app| {
        app.egui_ctx().request_repaint();
    })
}

/// Stops the browser from acting on the program's shortcuts. Otherwise a clicker's F5 would reload
/// the page, and its Page Down would scroll the surrounding course page.
fn claim_keys(shortcuts: Vec<KeyboardShortcut>) {
    let is_ours = Closure::<dyn Fn(web_sys::KeyboardEvent) -> bool>::new(
        move |event: web_sys::KeyboardEvent| {
            let pressed = Modifiers {
                alt: event.alt_key(),
                shift: event.shift_key(),
                command: event.ctrl_key() || event.meta_key(),
                ..Modifiers::NONE
            };
            Key::from_name(&event.key())
                .is_some_and(|key| shortcuts.contains(&KeyboardShortcut::new(pressed, key)))
        },
    );
    page::claim_keys(&is_ours.into_js_value());
}

fn is_for_the_browser(event: &Event) -> bool {
    let &Event::Key {
        key,
        modifiers,
        pressed: true,
        ..
    } = event
    else {
        return false;
    };
    TAKEN_KEYS
        .iter()
        .any(|taken| taken.logical_key == key && modifiers.matches_exact(taken.modifiers))
}

/// An egui plugin that connects full screen, the title, the clipboard and dropped files to the
/// page.
#[derive(Default)]
struct Bridge {
    has_drawn: bool,
    was_full_screen: bool,
    wants_full_screen: bool,
    /// Whether lecture mode was started by a link, without full screen. In that case, leaving full
    /// screen does not end lecture mode.
    stays_in_lecture_mode: bool,
}

impl Bridge {
    /// Tells egui whether the page is in full screen. The browser swallows the Escape that ends
    /// full screen, so that key press is synthesised here.
    fn follow_full_screen(&mut self, input: &mut RawInput) {
        let is_full = page::is_full_screen();
        let has_ended = std::mem::replace(&mut self.was_full_screen, is_full) && !is_full;
        if has_ended && self.wants_full_screen && !self.stays_in_lecture_mode {
            input.events.extend([true, false].map(|pressed| Event::Key {
                key: Key::Escape,
                physical_key: None,
                pressed,
                repeat: false,
                modifiers: Modifiers::NONE,
            }));
        }

        let viewport = input.viewports.entry(input.viewport_id).or_default();
        viewport.fullscreen = page::can_fill_screen().then_some(is_full);
    }

    /// Carries out a viewport command in the page. Returns whether it was handled.
    fn carry_out(&mut self, command: &ViewportCommand) -> bool {
        match command {
            ViewportCommand::Title(title) => page::set_title(title),
            &ViewportCommand::Fullscreen(is_wanted) => {
                self.wants_full_screen = is_wanted;
                self.stays_in_lecture_mode &= is_wanted;
                page::set_full_screen(is_wanted);
            }
            _ => return false,
        }
        true
    }
}

/// Withholds a dropped file from egui until it has been read, and delivers those that have been.
fn hold_back_until_read(ctx: &egui::Context, dropped: &mut Vec<DroppedFileHandle>) {
    let Some(handle) = std::mem::replace(dropped, DROPPED.take())
        .into_iter()
        .next()
    else {
        return;
    };

    let ctx = ctx.clone();
    spawn_local(async move {
        if let Some(file) = handle.web_file() {
            files::receive(file).await;
        }
        DROPPED.set(vec![handle]);
        ctx.request_repaint();
    });
}

impl egui::Plugin for Bridge {
    fn debug_name(&self) -> &'static str {
        "page"
    }

    fn input_hook(&mut self, ctx: &egui::Context, input: &mut RawInput) {
        input.events.retain(|event| !is_for_the_browser(event));
        self.follow_full_screen(input);
        hold_back_until_read(ctx, &mut input.dropped_files);
    }

    fn output_hook(&mut self, _: &egui::Context, output: &mut FullOutput) {
        for viewport in output.viewport_output.values_mut() {
            viewport.commands.retain(|command| !self.carry_out(command));
        }

        // The page's script copies the text, because eframe would only log a refusal, which happens
        // on any site without https.
        output.platform_output.commands.retain(|command| {
            let OutputCommand::CopyText(text) = command else {
                return true;
            };
            page::copy_text(text);
            false
        });

        if !std::mem::replace(&mut self.has_drawn, true) {
            page::ready();
            workers::warm_up();
        }
    }
}
