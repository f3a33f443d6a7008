//! What a pane is given each frame, and what it can ask of the others.

use std::path::PathBuf;
use std::sync::Arc;

use eframe::egui;

use crate::address::{Address, Radix, Space};
use crate::error::Result;
use crate::machine::{Display, Key, KeyInput, Machine};
use crate::runner::{Link, Session, View, keeping};
use crate::ui::actions::Action;
use crate::ui::notices::Notifier;
use crate::ui::places::Places;
use crate::ui::settings::Settings;
use crate::ui::theme::{Palette, Theme};

/// A wish for some other part of the window. It is met at the end of the frame.
#[derive(Debug, Clone, PartialEq)]
pub enum Request {
    ShowCode(Address),
    ShowMemory(Space, u32),
    /// Opens the pane with this id, or brings it to the front.
    ShowPane(&'static str),
    /// Opens one more pane of a kind that can have several.
    AnotherPane(&'static str),
    /// An expression for the watches pane.
    Watch(String),
    /// A file that was chosen, dropped or named on the command line. If no pane takes it, the
    /// session opens it.
    Open(PathBuf),
    /// A source by its path within `assets/examples`.
    OpenExample(String),
    /// A page of the manual, by its file name without the ending.
    Help(&'static str),
    Act(Action),
}

pub struct PaneContext<'a> {
    pub egui: &'a egui::Context,
    pub view: &'a View,
    pub link: &'a Link,
    pub radix: Radix,
    pub colors: &'a Palette,
    /// The selected line of code, for "Run to cursor" and "Toggle breakpoint".
    pub cursor: &'a mut Option<Address>,
    pub theme: &'a Theme,
    pub settings: &'a Settings,
    pub places: &'a Places,
    /// The machine's picture. It is the same allocation for as long as it looks the same.
    pub display: &'a Arc<Display>,
    pub machine_has_keyboard: bool,
    /// The machine's keys that the host's keyboard holds down.
    pub held_keys: &'a [Key],
    pub notifier: &'a Notifier,
    pub requests: &'a mut Vec<Request>,
}

impl<'a> PaneContext<'a> {
    /// A copy of the machine, to look at.
    pub fn machine(&self) -> &'a dyn Machine {
        self.view.machine.as_ref()
    }

    /// Runs `job` on the emulation thread. An error is shown to the user.
    pub fn send(&self, job: impl FnOnce(&mut Session) -> Result<()> + Send + 'static) {
        self.link.send(job);
    }

    /// See [`Link::send_in_turn`].
    pub fn send_in_turn(&self, job: impl Fn(&mut Session) -> Result<()> + Send + Sync + 'static) {
        self.link.send_in_turn(job);
    }

    /// Writes a file that the user has chosen, and says so.
    pub fn export(&self, path: PathBuf, bytes: Vec<u8>) {
        self.send(move |session| keeping::export(session, &path, &bytes));
    }

    pub fn press(&self, input: KeyInput) {
        crate::ui::machines::press(self.link, input);
    }

    pub fn request(&mut self, request: Request) {
        self.requests.push(request);
    }

    pub fn notify(&self, text: impl ToString) {
        self.notifier.inform(text);
    }

    /// Shows an error, or passes the value on.
    pub fn report<T>(&self, result: Result<T>) -> Option<T> {
        self.notifier.report(result)
    }
}
