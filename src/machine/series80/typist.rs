//! The hand on the keyboard: presses queued keys no faster than the firmware takes them.
//!
//! The hardware holds one key and cannot say whether anyone wants it. So the typist glances at
//! the machine every few milliseconds, and judges from the firmware's own variables.

use std::collections::VecDeque;

use serde::{Deserialize, Serialize};

use super::CYCLES_PER_MILLISECOND;
use crate::machine::{Key, KeyInput, Typing};

pub const GLANCE_CYCLES: u64 = 5 * CYCLES_PER_MILLISECOND;

/// The codes below this are characters.
const FIRST_FUNCTION_KEY: u16 = 0o200;

/// Times, in glances.
const SHORTEST_LIVE_PRESS: u32 = 8;
/// How long a key waits for the one before it to be dealt with, and a press for the scanner.
const KEY_TIMEOUT: u32 = 40;
const STILL_AT_PROMPT: u32 = 3;
const STILL_IN_PROGRAM: u32 = 40;
const WAIT_FOR_HOOK: u32 = 400;

/// What a glance shows.
pub struct Glance {
    /// The scanner would see a new key.
    pub scanning: bool,
    /// The firmware would be interrupted by it.
    pub interrupts_on: bool,
    /// The last key has not been dealt with.
    pub key_waiting: bool,
    /// BASIC is idle, or waits for `INPUT`.
    pub at_prompt: bool,
    /// The return stack is all but empty. The beep after a syntax error looks idle, but for this.
    pub in_main_loop: bool,
    /// A program has read the keyboard's status since the last glance.
    pub polled: bool,
    /// A binary program has taken a keyboard hook.
    pub hooked: bool,
    pub timer_running: bool,
    /// A digest of the registers. An idle loop has only a few.
    pub registers: u64,
}

pub enum Action {
    Press(Key),
    Release,
}

#[derive(Clone, Copy, Serialize, Deserialize)]
struct Press {
    key: Key,
    live: bool,
    glances: u32,
}

#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Typist {
    /// Keys that the user pressed. They go first, and do not wait for a program to end.
    live: VecDeque<Key>,
    queued: VecDeque<Key>,
    /// The key that the user still holds.
    #[serde(skip)]
    held: Option<Key>,
    press: Option<Press>,
    /// After a character no command can have started, so the next key need not wait for rest.
    mid_line: bool,
    recent_registers: [u64; 8],
    still: u32,
    polling: u32,
    since_release: u32,
    since_prompt: u32,
    ready: bool,
    has_started: bool,
}

impl Typist {
    pub fn accept(&mut self, input: &KeyInput) {
        match input {
            KeyInput::Down(key) => {
                self.live.push_back(*key);
                self.held = Some(*key);
            }
            KeyInput::Up(key) => self.held = self.held.filter(|held| held != key),
            KeyInput::ReleaseAll => self.held = None,
            KeyInput::Type(keys) => self.queued.extend(keys),
            KeyInput::CancelTyping => self.queued.clear(),
        }
    }

    pub fn typing(&self) -> Typing {
        if self.press.is_some() || !self.live.is_empty() || !self.queued.is_empty() {
            Typing::Pending
        } else if self.ready {
            Typing::Ready
        } else if !self.has_started {
            Typing::Starting
        } else {
            Typing::Busy
        }
    }

    pub fn act(&mut self, glance: &Glance) -> Option<Action> {
        if let Some(press) = &mut self.press {
            press.glances = press.glances.saturating_add(1);
            let held = self.held == Some(press.key) && self.live.is_empty();
            let shortest = if press.live || self.polling > 1 { SHORTEST_LIVE_PRESS } else { 1 };
            if press.live && held || press.glances < shortest {
                return None;
            }
            (self.press, self.since_release) = (None, 0);
            return Some(Action::Release);
        }
        self.observe(glance);
        let taken = glance.scanning && !glance.key_waiting;
        let (key, live) = if !self.live.is_empty() {
            (self.live.pop_front_if(|_| taken || self.since_release > KEY_TIMEOUT)?, true)
        } else {
            let hurry = taken && self.mid_line && glance.at_prompt && glance.interrupts_on;
            (self.queued.pop_front_if(|_| hurry || self.ready)?, false)
        };
        self.press = Some(Press { key, live, glances: 0 });
        (self.mid_line, self.still, self.ready) = (key.0 < FIRST_FUNCTION_KEY, 0, false);
        Some(Action::Press(key))
    }

    fn observe(&mut self, glance: &Glance) {
        let count_while =
            |glances: u32, holds: bool| if holds { glances.saturating_add(1) } else { 0 };
        let seen_before = self.recent_registers.contains(&glance.registers);
        if !seen_before {
            self.recent_registers.rotate_right(1);
            self.recent_registers[0] = glance.registers;
        }
        self.still = count_while(self.still, seen_before);
        self.polling = count_while(self.polling, glance.polled);
        self.since_release = count_while(self.since_release, true);
        self.since_prompt = count_while(self.since_prompt, !glance.at_prompt);

        let waits_for_interrupt = glance.at_prompt
            && self.still >= STILL_AT_PROMPT
            && (glance.in_main_loop || self.ready)
            || self.still >= STILL_IN_PROGRAM && !glance.timer_running
            || glance.hooked
                && self.since_prompt >= WAIT_FOR_HOOK
                && self.since_release >= KEY_TIMEOUT;
        let interruptible = glance.interrupts_on && !glance.key_waiting && waits_for_interrupt;
        let polls = self.polling.min(self.since_release) >= SHORTEST_LIVE_PRESS;
        self.ready = glance.scanning && (interruptible || polls);
        self.has_started |=
            self.ready || self.since_prompt >= WAIT_FOR_HOOK && glance.interrupts_on;
    }
}
