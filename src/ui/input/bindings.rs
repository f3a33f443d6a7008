//! Which host key or gamepad button does what: the defaults, and the user's changes to them.

use std::collections::BTreeMap;

use eframe::egui;
use serde::{Deserialize, Serialize};

use super::{Chord, PadButton};
use crate::machine::{Key, Keyboard, MachineKind};
use crate::ui::actions::Action;

/// Holds only the changes, so that better defaults reach old settings. `None` unbinds.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Bindings {
    shortcuts: BTreeMap<Action, Option<Chord>>,
    /// Machine keys go by the names that [`Keyboard::find`] takes.
    keys: BTreeMap<MachineKind, BTreeMap<Chord, Option<String>>>,
    gamepad: BTreeMap<MachineKind, BTreeMap<PadButton, Option<PadTarget>>>,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub enum PadTarget {
    Key(String),
    Action(Action),
}

/// The machine that bindings are looked up for.
#[derive(Clone, Copy)]
pub struct Target {
    pub kind: MachineKind,
    pub keyboard: &'static Keyboard,
}

impl Target {
    pub fn of(machine: &dyn crate::machine::Machine) -> Self {
        Self { kind: machine.kind(), keyboard: machine.keyboard() }
    }
}

impl Bindings {
    pub fn shortcut(&self, action: Action) -> Option<Chord> {
        self.shortcuts.get(&action).copied().unwrap_or_else(|| action.default_shortcut())
    }

    pub fn action(&self, chord: Chord) -> Option<Action> {
        Action::ALL.iter().copied().find(|&action| self.shortcut(action) == Some(chord))
    }

    /// Takes the chord away from any other action.
    pub fn set_shortcut(&mut self, action: Action, chord: Option<Chord>) {
        if let Some(former) = chord.and_then(|chord| self.action(chord)) {
            self.shortcuts.insert(former, None);
        }
        self.shortcuts.insert(action, chord);
    }

    pub fn reset_shortcuts(&mut self) {
        self.shortcuts.clear();
    }

    /// Every bound host key, with the name of the machine's key.
    pub fn key_names(&self, target: Target) -> BTreeMap<Chord, &str> {
        let defaults = target.keyboard.host_keys.iter();
        let mut names: BTreeMap<Chord, &str> =
            defaults.filter_map(|&(host, name)| Some((host.parse().ok()?, name))).collect();
        for (&chord, name) in self.keys.get(&target.kind).into_iter().flatten() {
            match name {
                Some(name) => names.insert(chord, name),
                None => names.remove(&chord),
            };
        }
        names
    }

    pub fn key(&self, target: Target, chord: Chord) -> Option<Key> {
        target.keyboard.find(self.key_names(target).get(&chord)?)
    }

    /// Binding a chord takes it away from the window's shortcuts, which would otherwise win.
    pub fn set_key(&mut self, kind: MachineKind, chord: Chord, name: Option<&str>) {
        if let (Some(action), Some(_)) = (self.action(chord), name) {
            self.shortcuts.insert(action, None);
        }
        self.keys.entry(kind).or_default().insert(chord, name.map(str::to_owned));
    }

    pub fn reset_keys(&mut self, kind: MachineKind) {
        self.keys.remove(&kind);
    }

    pub fn pad_target(&self, target: Target, button: PadButton) -> Option<PadTarget> {
        match self.gamepad.get(&target.kind).and_then(|changes| changes.get(&button)) {
            Some(changed) => changed.clone(),
            None => default_pad_target(target, button),
        }
    }

    pub fn set_pad_target(&mut self, kind: MachineKind, button: PadButton, to: Option<PadTarget>) {
        self.gamepad.entry(kind).or_default().insert(button, to);
    }

    pub fn reset_gamepad(&mut self, kind: MachineKind) {
        self.gamepad.remove(&kind);
    }
}

fn default_pad_target(target: Target, button: PadButton) -> Option<PadTarget> {
    let like_host_key = |key: egui::Key| {
        let defaults = Bindings::default();
        let name = defaults.key_names(target).get(&Chord::plain(key))?.to_string();
        Some(PadTarget::Key(name))
    };
    match button {
        PadButton::Up => like_host_key(egui::Key::ArrowUp),
        PadButton::Down => like_host_key(egui::Key::ArrowDown),
        PadButton::Left => like_host_key(egui::Key::ArrowLeft),
        PadButton::Right => like_host_key(egui::Key::ArrowRight),
        PadButton::South => Some(PadTarget::Key(" ".into())),
        PadButton::East => Some(PadTarget::Key("\n".into())),
        PadButton::West => like_host_key(egui::Key::F1),
        PadButton::North => like_host_key(egui::Key::F2),
        PadButton::Start => Some(PadTarget::Action(Action::RunOrPause)),
        PadButton::Select => Some(PadTarget::Action(Action::StepOut)),
        PadButton::RightBumper => Some(PadTarget::Action(Action::StepInstruction)),
        PadButton::LeftBumper => Some(PadTarget::Action(Action::StepBack)),
        PadButton::RightTrigger => Some(PadTarget::Action(Action::StepOver)),
        PadButton::LeftTrigger => Some(PadTarget::Action(Action::StepBackOver)),
    }
}
