//! The hand on the keyboard: presses keys no faster than the firmware takes them.

use std::collections::VecDeque;

use serde::{Deserialize, Serialize};

use super::guesses::{KEY_REPEAT_DELAY_MS, KEY_REPEAT_MS, milliseconds};
use super::keys::{ATTN, RESET};
use crate::machine::{Key, KeyInput, Typing};

/// The typist looks at the machine this often.
pub const GLANCE_CYCLES: u64 = milliseconds(2);
/// How long a running program gets to take a key before the next one replaces it.
const KEY_TIMEOUT: u64 = milliseconds(200);

/// What the firmware is doing.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Activity {
    /// Deep sleep.
    Off,
    WantsKey,
    /// At work on a key or a command.
    Busy {
        holds_key: bool,
    },
    /// In a program, which may never look at the keyboard.
    Running {
        holds_key: bool,
    },
}

#[derive(Debug, Clone, Default, Serialize, Deserialize)]
pub struct Typist {
    /// Keys that the user pressed. They go first, and do not wait for a program to end.
    live: VecDeque<Key>,
    queued: VecDeque<Key>,
    /// The key that the user still holds, and the cycle at which it repeats.
    #[serde(skip)]
    held: Option<(Key, u64)>,
    last_press: u64,
    ready: bool,
}

impl Typist {
    pub fn accept(&mut self, input: &KeyInput, cycle: u64) {
        match input {
            KeyInput::Down(key) => {
                self.live.push_back(*key);
                self.held = Some((*key, cycle + milliseconds(KEY_REPEAT_DELAY_MS)));
            }
            KeyInput::Up(key) => self.held = self.held.filter(|(held, _)| held != key),
            KeyInput::ReleaseAll => self.held = None,
            KeyInput::Type(keys) => self.queued.extend(keys),
            KeyInput::CancelTyping => self.queued.clear(),
        }
    }

    pub fn holds_key(&self) -> bool {
        self.held.is_some()
    }

    pub fn typing(&self) -> Typing {
        match (self.live.is_empty() && self.queued.is_empty(), self.ready) {
            (false, _) => Typing::Pending,
            (true, false) => Typing::Busy,
            (true, true) => Typing::Ready,
        }
    }

    /// The key to press now.
    pub fn glance(&mut self, activity: Activity, cycle: u64) -> Option<Key> {
        self.repeat_held_key(cycle);
        let key = self.next_key(activity, cycle);
        if key.is_some() {
            self.last_press = cycle;
        }
        self.ready = key.is_none() && matches!(activity, Activity::WantsKey | Activity::Off);
        key
    }

    fn repeat_held_key(&mut self, cycle: u64) {
        if let Some((key, due)) = &mut self.held
            && cycle >= *due
            && self.live.is_empty()
        {
            self.live.push_back(*key);
            *due = cycle + milliseconds(KEY_REPEAT_MS);
        }
    }

    fn next_key(&mut self, activity: Activity, cycle: u64) -> Option<Key> {
        let is_overdue = cycle.saturating_sub(self.last_press) >= KEY_TIMEOUT;
        let is_taken = match activity {
            Activity::Off | Activity::WantsKey => {
                return self.live.pop_front().or_else(|| self.queued.pop_front());
            }
            Activity::Busy { holds_key } => !holds_key,
            Activity::Running { holds_key } => !holds_key || is_overdue,
        };
        // The keys that free a stuck firmware must not wait behind others.
        match self.live.iter().position(|key| [ATTN, RESET].contains(key)) {
            Some(place) if is_overdue => self.live.drain(..=place).next_back(),
            _ => self.live.pop_front_if(|_| is_taken),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const A: Key = Key(b'A' as u16);

    #[test]
    fn queued_keys_wait_for_the_prompt_and_attn_waits_for_nothing() {
        let mut typist = Typist::default();
        typist.accept(&KeyInput::Type(vec![A]), 0);
        assert_eq!(typist.glance(Activity::Running { holds_key: false }, KEY_TIMEOUT), None);
        for input in [KeyInput::Down(A), KeyInput::Down(ATTN), KeyInput::ReleaseAll] {
            typist.accept(&input, KEY_TIMEOUT);
        }
        assert_eq!(typist.glance(Activity::Busy { holds_key: true }, KEY_TIMEOUT), Some(ATTN));
        assert_eq!(typist.glance(Activity::WantsKey, KEY_TIMEOUT), Some(A));
        assert_eq!(typist.typing(), Typing::Busy);
        assert_eq!(typist.glance(Activity::WantsKey, KEY_TIMEOUT), None);
        assert_eq!(typist.typing(), Typing::Ready);
    }

    #[test]
    fn a_held_key_repeats() {
        let mut typist = Typist::default();
        typist.accept(&KeyInput::Down(A), 0);
        let end = KEY_REPEAT_DELAY_MS + 2 * KEY_REPEAT_MS;
        let presses =
            (0..=end).filter_map(|at| typist.glance(Activity::WantsKey, milliseconds(at)));
        assert_eq!(presses.count(), 4);
    }
}
