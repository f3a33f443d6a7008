//! Turns the host's key events into the machine's keys and the window's actions.
//!
//! Keys go by the character that they type, so that every layout and AltGr work.

use std::collections::BTreeMap;

use eframe::egui::{self, Event};

use super::{Bindings, Chord, Target};
use crate::machine::{Key, KeyInput};
use crate::ui::actions::Action;

#[derive(Debug, Clone, PartialEq)]
pub enum Routed {
    Machine(KeyInput),
    Action(Action),
    Paste(String),
}

/// What decides where a key goes.
pub struct Situation<'a> {
    pub bindings: &'a Bindings,
    pub target: Target,
    pub machine_has_keyboard: bool,
    /// Ctrl+C copies while text on the screen is selected.
    pub has_selection: bool,
    pub control_v_pastes: bool,
    /// See [`Router::reserve_shortcut`].
    pub reserved: Option<Action>,
    /// A machine normally repeats a held key at its own pace, and the host's repeats are dropped.
    pub host_repeats: bool,
}

#[derive(Default)]
pub struct Router {
    /// The machine's key for each host key that is down, by its place on the keyboard: its
    /// character may have changed by the time that it comes up.
    held: BTreeMap<egui::Key, Key>,
}

impl Router {
    /// For the next frame, lets an action have its shortcut even if that is one of the machine's
    /// control keys. A pane calls this whenever it is drawn with something to act on.
    pub fn reserve_shortcut(ctx: &egui::Context, action: Action) {
        ctx.data_mut(|data| data.insert_temp(reservation(), Some(action)));
    }

    pub fn take_reserved(ctx: &egui::Context) -> Option<Action> {
        ctx.data_mut(|data| data.remove_temp(reservation())).flatten()
    }

    pub fn route(&mut self, events: &[Event], situation: &Situation<'_>) -> Vec<Routed> {
        let mut routed = Vec::new();
        let mut events = events.iter().peekable();
        while let Some(event) = events.next() {
            match *event {
                Event::Key { key, physical_key, pressed: true, modifiers, .. } => {
                    let text = match events.next_if(|next| matches!(next, Event::Text(_))) {
                        Some(Event::Text(text)) => text.as_str(),
                        _ => "",
                    };
                    let place = physical_key.unwrap_or(key);
                    self.press(Chord::new(key, modifiers), place, text, situation, &mut routed);
                }
                Event::Key { key, physical_key, .. } => {
                    let released = self.held.remove(&physical_key.unwrap_or(key));
                    routed.extend(released.map(|key| Routed::Machine(KeyInput::Up(key))));
                }
                Event::Text(ref text) => tap_each(text, situation.target, &mut routed),
                Event::Paste(ref text) => routed.push(Routed::Paste(text.clone())),
                Event::WindowFocused(false) => routed.extend(self.release_all()),
                _ => {}
            }
        }
        routed
    }

    pub fn release_all(&mut self) -> Vec<Routed> {
        let held = std::mem::take(&mut self.held);
        held.into_values().map(|key| Routed::Machine(KeyInput::Up(key))).collect()
    }

    pub fn held_keys(&self) -> impl Iterator<Item = Key> {
        self.held.values().copied()
    }

    fn press(
        &mut self,
        chord: Chord,
        place: egui::Key,
        text: &str,
        situation: &Situation<'_>,
        routed: &mut Vec<Routed>,
    ) {
        if self.held.contains_key(&place) && !situation.host_repeats || chord.is_modifier() {
            return;
        }
        let key = situation.machine_key(chord, text);
        if let Some(action) = situation.action(chord, place, key.is_some()) {
            routed.push(Routed::Action(action));
        } else if let Some(key) = key {
            self.held.insert(place, key);
            routed.push(Routed::Machine(KeyInput::Down(key)));
        } else if situation.machine_has_keyboard {
            tap_each(text, situation.target, routed);
        }
    }
}

fn reservation() -> egui::Id {
    egui::Id::unique("reserved shortcut")
}

/// Text that has no key to hold, as from a dead key or a compose sequence.
fn tap_each(text: &str, target: Target, routed: &mut Vec<Routed>) {
    for key in text.chars().filter_map(target.keyboard.for_char) {
        routed.extend([KeyInput::Down(key), KeyInput::Up(key)].map(Routed::Machine));
    }
}

impl Situation<'_> {
    fn action(&self, chord: Chord, place: egui::Key, machine_has_key: bool) -> Option<Action> {
        let control_only = chord.ctrl && !chord.shift && !chord.alt;
        if self.machine_has_keyboard && control_only {
            match chord.key {
                egui::Key::C if self.has_selection => return Some(Action::CopyScreen),
                egui::Key::V if self.control_v_pastes => return Some(Action::Paste),
                _ if machine_has_key && chord.character().is_some() => {
                    return self
                        .bindings
                        .action(chord)
                        .filter(|&action| Some(action) == self.reserved);
                }
                _ => {}
            }
        }
        // Shift changes the character of a digit key, so those are also found by their place.
        let by_place = || self.bindings.action(Chord { key: place, ..chord });
        self.bindings.action(chord).or_else(|| by_place().filter(|_| !is_letter(chord)))
    }

    fn machine_key(&self, chord: Chord, text: &str) -> Option<Key> {
        if !self.machine_has_keyboard {
            return None;
        }
        let keyboard = self.target.keyboard;
        let bound = |chord| self.bindings.key(self.target, chord);
        if let Some(key) = bound(chord) {
            return Some(key);
        }
        let mut characters = text.chars();
        if let Some(first) = characters.next() {
            return (keyboard.for_char)(first).filter(|_| characters.next().is_none());
        }
        let named = || match chord.key {
            egui::Key::Enter => (keyboard.for_char)('\n'),
            key => bound(Chord { ctrl: false, ..chord }).or_else(|| bound(Chord::plain(key))),
        };
        match (chord.ctrl, chord.alt) {
            (_, true) => None,
            (true, _) => (keyboard.with_control)(
                named().or_else(|| (keyboard.for_char)(chord.character()?))?,
            ),
            (false, _) => named(),
        }
    }
}

fn is_letter(chord: Chord) -> bool {
    chord.character().is_some_and(|character| character.is_ascii_alphabetic())
}

#[cfg(test)]
mod tests;
