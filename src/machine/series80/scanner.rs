//! The keyboard scanner (manual 4.4).

use serde::{Deserialize, Serialize};

use super::interrupts::{Interrupts, Source};
use crate::machine::{Device, Field, Key};

#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Scanner {
    /// The key that is down.
    pub down: Option<Key>,
    pub code: u8,
    /// From a key press until the firmware stores 1 to KEYCOD, no other key is seen.
    latched: bool,
    /// BASIC's `FLIP` swaps upper and lower case.
    flipped: bool,
}

impl Scanner {
    pub fn is_scanning(&self) -> bool {
        !self.latched && self.down.is_none()
    }

    pub fn press(&mut self, key: Key, interrupts: &mut Interrupts) {
        self.down = Some(key);
        if !self.latched {
            let code = key.0 as u8;
            self.code = if self.flipped && code.is_ascii_alphabetic() { code ^ 0o40 } else { code };
            self.latched = true;
            interrupts.request(Source::Keyboard);
        }
    }

    /// `needs_shift` tells which keys the machine has only with SHIFT.
    pub fn status(&self, interrupts: &Interrupts, needs_shift: fn(Key) -> bool) -> u8 {
        u8::from(interrupts.is_enabled(Source::Keyboard))
            | u8::from(self.down.is_some()) << 1
            | u8::from(self.down.is_some_and(needs_shift)) << 3
            | u8::from(interrupts.globally_enabled) << 7
    }

    /// The keyboard's bits of a store to KEYSTS.
    pub fn command(&mut self, command: u8, interrupts: &mut Interrupts) {
        if command & 3 != 0 {
            interrupts.enable(Source::Keyboard, command & 1 != 0);
        }
        self.flipped ^= command & 0x80 != 0;
    }

    /// A store to KEYCOD.
    pub fn restart(&mut self, value: u8, interrupts: &mut Interrupts) {
        if value == 1 {
            self.latched = false;
            interrupts.release(Source::Keyboard);
        }
    }

    pub fn describe(&self, interrupts: &Interrupts, needs_shift: fn(Key) -> bool) -> Device {
        let bits = &["enabled", "key down", "", "shift", "", "", "", "interrupts on"];
        let fields = vec![
            Field::new("KEYSTS", self.status(interrupts, needs_shift), 8, "The keyboard's status")
                .with_bits(bits),
            Field::new("KEYCOD", self.code, 8, "The code of the last key"),
            Field::flag("Latched", self.latched, "No key is seen until 1 is stored to KEYCOD"),
            Field::flag("Flipped", self.flipped, "FLIP has swapped upper and lower case"),
        ];
        Device { name: "Keyboard".into(), fields }
    }
}
