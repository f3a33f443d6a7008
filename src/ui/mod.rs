//! The window.
//!
//! It owns no machine state: each frame is drawn from the newest view of the emulation thread,
//! and whatever the user does is sent there.

mod actions;
mod app;
mod audio;
mod bars;
mod demos;
mod dialogs;
mod dock;
mod file_dialog;
mod icons;
mod input;
mod machines;
mod markdown;
#[cfg(feature = "bench-window")]
mod measure;
mod notices;
mod panes;
mod places;
mod settings;
mod shell;
mod theme;
mod widgets;

use std::path::PathBuf;

use app::{App, Launch};
use eframe::egui::ViewportBuilder;
#[cfg(feature = "bench-window")]
pub use measure::time_frames;
use places::Places;

use crate::error::{Context, Result};
use crate::runner::MachineOptions;

const ICON: &[u8] = include_bytes!("../../assets/desktop/capricorn.png");

/// Opens the window with `files` in it, and returns when it closes.
pub fn run(options: MachineOptions, files: Vec<PathBuf>) -> Result<()> {
    let launch = Launch::prepare(Places::of_user(), options, files)?;
    let viewport = ViewportBuilder::default()
        .with_app_id("capricorn")
        .with_icon(eframe::icon_data::from_png_bytes(ICON).unwrap_or_default())
        .with_inner_size(launch.settings.window_size)
        .with_min_inner_size(settings::SMALLEST_WINDOW);
    let native = eframe::NativeOptions {
        viewport,
        // See `input::serve_clipboard_keys`.
        clipboard_shortcuts: false,

        ..Default::default()
    };
    let create = |creation: &eframe::CreationContext<'_>| {
        let mut app = App::new(&creation.egui_ctx, launch);
        app.connect_devices();
        Ok(Box::new(app) as Box<dyn eframe::App>)
    };
    eframe::run_native("Capricorn", native, Box::new(create))
        .map_err(|error| plain_cause(&error))
        .context("cannot open a window (`capricorn run` needs none)")
}

/// winit puts a place in its own source in front of the cause.
fn plain_cause(error: &eframe::Error) -> String {
    let text = error.to_string();
    let after_place = text.split_once(".rs:").and_then(|(_, rest)| rest.split_once(": "));
    after_place.map_or(text.as_str(), |(_, cause)| cause).to_owned()
}
