//! What the panes, bars and dialogs share.

use std::sync::Arc;

use eframe::egui;

use super::audio::Mixer;
use super::machines::{Machines, WindowHandles};
use super::notices::Notifier;
use super::panes::{PaneContext, Request};
use super::places::Places;
use super::settings::Settings;
use super::theme::Theme;
use crate::address::Address;
use crate::machine::{Display, Key};
use crate::runner::{Session, View};

pub struct Shell {
    pub egui: egui::Context,
    pub places: Places,
    pub settings: Settings,
    pub theme: Theme,
    pub machines: Machines,
    pub mixer: Arc<Mixer>,
    pub notifier: Notifier,
    /// The one view that all of a frame is drawn from.
    pub view: Arc<View>,
    pub display: Arc<Display>,
    pub cursor: Option<Address>,
    pub machine_has_keyboard: bool,
    pub held_keys: Vec<Key>,
    pub requests: Vec<Request>,
}

impl Shell {
    /// Begins with `session`, paused.
    pub fn new(
        ctx: &egui::Context,
        places: Places,
        settings: Settings,
        notifier: Notifier,
        session: Session,
    ) -> Self {
        let mixer = Arc::new(Mixer::default());
        let window = WindowHandles {
            egui: ctx.clone(),
            mixer: mixer.clone(),
            hidden: Arc::default(),
            hold: Default::default(),
        };
        let machines = Machines::new(session, window);
        let theme = Theme::default();
        theme.apply(ctx);
        Self {
            egui: ctx.clone(),
            places,
            settings,
            theme,
            mixer,
            notifier,
            view: machines.link().view(),
            display: machines.display(),
            machines,
            cursor: None,
            machine_has_keyboard: true,
            held_keys: Vec::new(),
            requests: Vec::new(),
        }
    }

    /// Takes in what the emulation thread has published.
    pub fn refresh(&mut self) {
        self.view = self.machines.link().view();
        self.display = self.machines.display();
        for (machine, message) in self.machines.take_messages() {
            self.notifier.pass_on(machine, message);
        }
    }

    pub fn context(&mut self) -> PaneContext<'_> {
        PaneContext {
            egui: &self.egui,
            view: &self.view,
            link: self.machines.link(),
            radix: self.view.debugger.radix,
            colors: &self.theme.colors,
            cursor: &mut self.cursor,
            theme: &self.theme,
            settings: &self.settings,
            places: &self.places,
            display: &self.display,
            machine_has_keyboard: self.machine_has_keyboard,
            held_keys: &self.held_keys,
            notifier: &self.notifier,
            requests: &mut self.requests,
        }
    }
}
