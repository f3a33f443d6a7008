//! Hands the keyboard to the machine or to the window, and delivers keys and gamepad buttons.

use std::collections::BTreeMap;

use eframe::egui::{self, Event};

use super::App;
use crate::machine::{Key, KeyInput};
use crate::runner::paste;
use crate::ui::actions::Action;
use crate::ui::dock::PaneId;
use crate::ui::input::{
    Chord, Claim, Gamepads, KeyTap, PadButton, PadTarget, Routed, Router, Situation, Target,
    serve_clipboard_keys,
};
use crate::ui::machines::{is_too_fast_to_hold, press};
use crate::ui::panes::Request;

pub struct Keys {
    router: Router,
    pub gamepads: Gamepads,
    held_by_pad: BTreeMap<PadButton, Key>,
}

impl Keys {
    pub fn new(gamepads: Gamepads) -> Self {
        Self { router: Router::default(), gamepads, held_by_pad: BTreeMap::new() }
    }
}

impl App {
    pub(super) fn route_input(&mut self) {
        let events = KeyTap::take(&self.shell.egui);
        let reserved = Router::take_reserved(&self.shell.egui);
        let target = Target::of(self.shell.view.machine.as_ref());
        if let Some(preferences) = self.overlays.awaiting_key() {
            if let Some(chord) = events.iter().find_map(pressed_chord) {
                preferences.bind(chord, &mut self.shell.settings, target);
            }
            return;
        }
        let situation = Situation {
            bindings: &self.shell.settings.bindings,
            target,
            machine_has_keyboard: self.shell.machine_has_keyboard,
            has_selection: self.workspace.panes().any(|pane| pane.has_selection()),
            control_v_pastes: self.shell.settings.control_v_pastes,
            reserved,
            host_repeats: is_too_fast_to_hold(self.shell.view.speed),
        };
        let mut routed = self.keys.router.route(&events, &situation);
        routed.extend(self.pad_input(target));
        self.deliver(routed);
        serve_clipboard_keys(&self.shell.egui);
    }

    /// Decides who gets the next frame's keys.
    pub(super) fn claim_keys(&mut self) {
        let ctx = self.shell.egui.clone();
        let blocked =
            ctx.any_popup_open() || ctx.memory(|memory| memory.top_modal_layer().is_some());
        let widget_has_focus = ctx.memory(|memory| memory.focused().is_some());
        let for_machine = !blocked && !widget_has_focus && self.workspace.lets_machine_type();
        if for_machine != self.shell.machine_has_keyboard {
            self.shell.machine_has_keyboard = for_machine;
            self.release_keys();
            ctx.request_repaint();
        }
        let shortcut = |&action: &Action| self.shell.settings.bindings.shortcut(action);
        let claim = match blocked {
            _ if for_machine || self.overlays.awaiting_key().is_some() => Claim::Everything,
            true => Claim::Only(Vec::new()),
            false => Claim::Only(Action::ALL.iter().filter_map(shortcut).collect()),
        };
        KeyTap::claim(&ctx, claim);
    }

    /// Brings the machine into view, and gives it the keyboard.
    pub(super) fn show_machine(&mut self) {
        self.workspace.reveal(&PaneId::first("machine"));
        self.shell.egui.memory_mut(egui::Memory::stop_text_input);
        self.workspace.forget_click();
    }

    pub(super) fn release_keys(&mut self) {
        let mut releases = self.keys.router.release_all();
        let by_pad = std::mem::take(&mut self.keys.held_by_pad).into_values();
        releases.extend(by_pad.map(|key| Routed::Machine(KeyInput::Up(key))));
        self.deliver(releases);
    }

    fn pad_input(&mut self, target: Target) -> Vec<Routed> {
        let Keys { gamepads, held_by_pad, .. } = &mut self.keys;
        // In the preferences, the buttons only light up their rows.
        let listening = !self.overlays.has_dialog() && self.shell.egui.input(|input| input.focused);
        let route = |(button, down): (PadButton, bool)| {
            if !down || !listening {
                return Some(Routed::Machine(KeyInput::Up(held_by_pad.remove(&button)?)));
            }
            Some(match self.shell.settings.bindings.pad_target(target, button)? {
                PadTarget::Action(action) => Routed::Action(action),
                PadTarget::Key(name) => {
                    let key = target.keyboard.find(&name)?;
                    held_by_pad.insert(button, key);
                    Routed::Machine(KeyInput::Down(key))
                }
            })
        };
        gamepads.poll().into_iter().filter_map(route).collect()
    }

    fn deliver(&mut self, routed: Vec<Routed>) {
        let link = self.shell.machines.link();
        for item in routed {
            match item {
                Routed::Machine(input) => press(link, input),
                Routed::Action(action) => self.shell.requests.push(Request::Act(action)),
                Routed::Paste(text) => {
                    link.send_in_turn(move |session| paste::from_clipboard(session, &text))
                }
            }
        }
        let by_pad = self.keys.held_by_pad.values().copied();
        self.shell.held_keys = self.keys.router.held_keys().chain(by_pad).collect();
        // The mouse may be holding a key of the clickable keyboard.
        let mouse_is_down = self.shell.egui.input(|input| input.pointer.primary_down());
        self.shell.machines.confirm_holding(mouse_is_down || !self.shell.held_keys.is_empty());
    }
}

fn pressed_chord(event: &Event) -> Option<Chord> {
    let &Event::Key { key, modifiers, pressed: true, .. } = event else { return None };
    Some(Chord::new(key, modifiers)).filter(|chord| !chord.is_modifier())
}
