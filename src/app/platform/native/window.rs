//! Opens the native window, and says why if it cannot.

use super::Native;
use super::placement::{Screen, fit};
use crate::app::platform::{MakeApp, Sizing, WindowChoices};
use crate::{Error, Result};
use eframe::egui::{Pos2, Rect, ViewportBuilder, ViewportCommand, pos2, vec2};
use std::panic::{self, AssertUnwindSafe};
use std::sync::atomic::{AtomicBool, Ordering};

const DEFAULT_SIZE: [f32; 2] = [1440.0, 900.0];
const MIN_SIZE: [f32; 2] = [320.0, 320.0];

static HAS_OPENED: AtomicBool = AtomicBool::new(false);

fn viewport(choices: &WindowChoices) -> ViewportBuilder {
    let icon = eframe::icon_data::from_png_bytes(include_bytes!("../../../../assets/icon.png"));

    let mut viewport = ViewportBuilder::default()
        .with_app_id(Native::APP_ID)
        .with_icon(icon.unwrap_or_default())
        .with_inner_size(choices.size.unwrap_or(DEFAULT_SIZE))
        .with_min_inner_size(MIN_SIZE)
        .with_clamp_size_to_monitor_size(choices.sizing != Sizing::Exact)
        .with_fullscreen(choices.sizing == Sizing::Clamped && choices.is_presenting);

    // A window manager honours the position that `place` sets only if the window was created with a
    // position.
    if choices.sizing == Sizing::Fitted {
        viewport.position = Some(Pos2::ZERO);
    }
    viewport
}

/// Moves the window onto a screen while it is still hidden. The list of screens is not available
/// before the window exists.
fn place(creation: &eframe::CreationContext, choices: &WindowChoices) {
    let Some(window) = creation.winit_window() else {
        return;
    };
    let monitors = window.primary_monitor().into_iter();
    let screens = Vec::from_iter(monitors.chain(window.available_monitors()).map(|monitor| {
        let (corner, size) = (monitor.position(), monitor.size());
        Screen {
            area: Rect::from_min_size(
                pos2(corner.x as f32, corner.y as f32),
                vec2(size.width as f32, size.height as f32),
            ),
            pixels_per_point: monitor.scale_factor() as f32,
        }
    }));

    let size = choices.size.unwrap_or(DEFAULT_SIZE).into();
    if let Some(placed) = fit(size, choices.corner.map(Pos2::from), &screens) {
        // Wayland has no positions, and places the window itself.
        if let Ok(mut corner) = window.outer_position() {
            (corner.x, corner.y) = (placed.corner.x as i32, placed.corner.y as i32);
            window.set_outer_position(corner);
        }
        let mut size = window.inner_size().to_logical(1.0);
        (size.width, size.height) = placed.size.max(MIN_SIZE.into()).into();
        let _ = window.request_inner_size(size);
    }

    // Maximising and full screen come after the placement, so that the window returns to that
    // placement when it leaves them.
    let ctx = &creation.egui_ctx;
    if choices.is_maximised {
        ctx.send_viewport_cmd(ViewportCommand::Maximized(true));
    }
    if choices.is_presenting {
        ctx.send_viewport_cmd(ViewportCommand::Fullscreen(true));
    }
}

impl Native {
    /// Opens the window, and returns when it has closed.
    pub fn open_window(&self, choices: WindowChoices, make_app: MakeApp) -> Result<()> {
        let options = eframe::NativeOptions {
            viewport: viewport(&choices),
            ..Default::default()
        };
        let create: eframe::AppCreator = Box::new(|creation| {
            HAS_OPENED.store(true, Ordering::Relaxed);
            release_console();
            self.attach(creation);
            if choices.sizing == Sizing::Fitted {
                place(creation, &choices);
            }
            Ok(make_app(creation))
        });

        // The windowing crates panic when a system library is missing. That is not a bug, so a
        // panic before the window opens is silenced and reported as an error.
        let previous_hook = panic::take_hook();
        panic::set_hook(Box::new(move |info| {
            if HAS_OPENED.load(Ordering::Relaxed) {
                previous_hook(info);
            }
        }));

        match panic::catch_unwind(AssertUnwindSafe(|| {
            eframe::run_native("SRR Explorer", options, create)
        })) {
            Ok(Ok(())) => Ok(()),
            Ok(Err(eframe::Error::WinitEventLoop(_) | eframe::Error::Winit(_))) => Err(no_window(
                "there is no display to open the window on",
                "On Linux it needs X11 or Wayland: check DISPLAY, or use ssh -X",
            )),
            Ok(Err(_)) => Err(no_window(
                "OpenGL is missing, or too old for the window",
                "Install a graphics driver (on Debian: libgl1 libegl1 libgl1-mesa-dri)",
            )),
            Err(panic) if HAS_OPENED.load(Ordering::Relaxed) => panic::resume_unwind(panic),
            Err(_) => Err(no_window(
                "a system library for windows or OpenGL is missing",
                "On Debian, install libxkbcommon-x11-0 libxcursor1 libxi6 libgl1 libegl1",
            )),
        }
    }
}

fn no_window(cause: &str, remedy: &str) -> Error {
    Error::failure(
        cause,
        format!(
            "{remedy}.\n  srr region, srr check and srr export work with no display and no OpenGL."
        ),
    )
}

/// Closes the console that Windows creates when the program is started by a double-click. The
/// program is built as a console application so that its commands can print.
fn release_console() {
    #[cfg(windows)]
    #[allow(unsafe_code)]
    // SAFETY: the list has room for the count that is passed, and the second call takes nothing.
    unsafe {
        use windows_sys::Win32::System::Console::{FreeConsole, GetConsoleProcessList};
        let mut sharers = [0; 2];
        if GetConsoleProcessList(sharers.as_mut_ptr(), 2) == 1 {
            FreeConsole();
        }
    }
}
