//! Saves settings and layout as time goes by, and everything when the window closes.

use std::time::{Duration, Instant};

use eframe::egui::{self, ViewportCommand};

use super::App;
use super::overlays::Dialog;
use crate::media::stored::StoredFile;
use crate::runner::MachineOptions;
use crate::runner::keeping::signals;

/// How long after the user has done something they are saved.
const AFTER_INPUT: Duration = Duration::from_secs(2);

pub struct Autosave {
    settings: StoredFile,
    layout: StoredFile,
    due: Option<Instant>,
}

impl Autosave {
    pub fn new(settings: StoredFile, layout: StoredFile) -> Self {
        Self { settings, layout, due: None }
    }
}

impl App {
    pub(super) fn between_frames(&mut self, ctx: &egui::Context) {
        let viewport = ctx.input(|input| input.viewport().clone());
        let hidden = viewport.visible() == Some(false);
        self.shell.machines.set_hidden(hidden);
        if signals::has_come() {
            // Nobody is there to be asked, and unsaved texts come back as drafts.
            self.save_everything();
            ctx.send_viewport_cmd(ViewportCommand::Close);
        } else if viewport.close_requested()
            && !self.overlays.discarding
            && !self.unsaved_work().is_empty()
        {
            ctx.send_viewport_cmd(ViewportCommand::CancelClose);
            ctx.send_viewport_cmd(ViewportCommand::Minimized(false));
            self.overlays.open(Dialog::Unsaved);
        }
        if !hidden && viewport.fullscreen != Some(true) && viewport.maximized != Some(true) {
            self.shell.settings.window_size =
                (ctx.viewport_rect().size() * ctx.zoom_factor()).round().into();
        }

        let view = self.shell.machines.link().view();
        if self.autosave.due.take_if(|due| *due <= Instant::now()).is_some() {
            self.save_preferences();
        }
        let clicked = !hidden && ctx.input(|input| input.pointer.any_released());
        if clicked || view.revision != self.shell.view.revision {
            self.autosave.due.get_or_insert_with(|| Instant::now() + AFTER_INPUT);
        }
        if let Some(due) = self.autosave.due {
            ctx.request_repaint_after(due.saturating_duration_since(Instant::now()));
        }
        self.shell.refresh();
    }

    pub(super) fn save_everything(&mut self) {
        self.workspace.panes_mut().for_each(|pane| pane.keep_work());
        for problem in self.shell.machines.close() {
            self.shell.notifier.warn(problem);
        }
        self.shell.refresh();
        self.save_preferences();
    }

    pub(super) fn save_preferences(&mut self) {
        self.note_equipment();
        self.shell.notifier.report(self.autosave.settings.write(&self.shell.settings));
        self.shell.notifier.report(self.autosave.layout.write(&self.workspace.file()));
    }

    /// Remembers the machine in view and what it was given, unless the command line chose that.
    pub(super) fn note_equipment(&mut self) {
        let kind = self.shell.machines.kind();
        self.shell.settings.machine = kind;
        if self.equipped_by_hand != Some(kind) {
            let options = MachineOptions { machine: None, ..self.shell.view.options.clone() };
            self.shell.settings.equipment.insert(kind, options);
            self.shell
                .settings
                .equipment
                .retain(|_, options| *options != MachineOptions::default());
        }
    }
}
