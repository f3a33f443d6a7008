//! The four millisecond timers of the keyboard controller (manual 4.5).
//!
//! They are brought up to date only when they are used or one is due.

use serde::{Deserialize, Serialize};

use super::CYCLES_PER_MILLISECOND as TICK;
use super::interrupts::{Interrupts, Source};
use crate::machine::{Device, Field};

/// Eight decimal digits.
const MODULUS: u64 = 100_000_000;
/// A guess, as in MAME: the update after each tick takes 128 µs.
const BUSY_CYCLES: u64 = 78;

#[derive(Clone, Copy, Default, Serialize, Deserialize)]
struct Timer {
    count: u32,
    /// In BCD, as it was stored.
    limit: u32,
    running: bool,
}

#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Timers {
    timers: [Timer; 4],
    addressed: u8,
    /// The tick up to which the counts hold.
    tick: u64,
}

impl Timer {
    fn ticks_to_limit(self) -> u64 {
        (from_bcd(self.limit) + 2 * MODULUS - 1 - u64::from(self.count) % MODULUS) % MODULUS + 1
    }

    /// Lets `ticks` pass; true if the count reached its limit meanwhile.
    fn advance(&mut self, ticks: u64) -> bool {
        if !self.running {
            return false;
        }
        let Some(beyond) = ticks.checked_sub(self.ticks_to_limit()) else {
            self.count = ((u64::from(self.count) + ticks) % MODULUS) as u32;
            return false;
        };
        self.count = 0;
        self.count = (beyond % self.ticks_to_limit()) as u32;
        true
    }
}

impl Timers {
    pub fn catch_up(&mut self, cycle: u64, interrupts: &mut Interrupts) {
        let ticks = (cycle / TICK).saturating_sub(self.tick);
        self.tick = cycle / TICK;
        for (timer, source) in self.timers.iter_mut().zip(Source::TIMERS) {
            if timer.advance(ticks) {
                interrupts.request(source);
            }
        }
    }

    /// The cycle at which the next timer reaches its limit.
    pub fn next_due(&self) -> u64 {
        let running = self.timers.iter().filter(|timer| timer.running);
        running.map(|timer| (self.tick + timer.ticks_to_limit()) * TICK).min().unwrap_or(u64::MAX)
    }

    /// Whether a timer other than the time of day runs, as during `WAIT`.
    pub fn is_timing(&self) -> bool {
        self.timers[1..].iter().any(|timer| timer.running)
    }

    pub fn status(&self, cycle: u64, interrupts: &Interrupts) -> u8 {
        let enabled =
            (0..4).map(|index| u8::from(interrupts.is_enabled(Source::TIMERS[index])) << index);
        enabled.sum::<u8>() | u8::from(cycle % TICK >= BUSY_CYCLES) << 7
    }

    pub fn command(&mut self, command: u8, cycle: u64, interrupts: &mut Interrupts) {
        self.catch_up(cycle, interrupts);
        self.addressed = command >> 6;
        let (timer, source) =
            (&mut self.timers[self.index()], Source::TIMERS[usize::from(command >> 6)]);
        let [disable, enable, stop, start, clear, release] =
            std::array::from_fn(|bit| command >> bit & 1 != 0);
        if disable || enable {
            interrupts.enable(source, !disable);
        }
        if stop || start {
            timer.running = !stop;
        }
        if clear {
            timer.count = 0;
        }
        if release {
            interrupts.release(source);
        }
    }

    /// The addressed timer's count in BCD.
    pub fn count(&self, cycle: u64) -> u32 {
        self.count_of(self.index(), cycle)
    }

    pub fn limit(&self) -> u32 {
        self.timers[self.index()].limit
    }

    pub fn set_limit(&mut self, limit: u32, cycle: u64, interrupts: &mut Interrupts) {
        self.catch_up(cycle, interrupts);
        self.timers[self.index()].limit = limit;
    }

    fn index(&self) -> usize {
        usize::from(self.addressed & 3)
    }

    fn count_of(&self, index: usize, cycle: u64) -> u32 {
        let mut timer = self.timers[index];
        timer.advance((cycle / TICK).saturating_sub(self.tick));
        to_bcd(timer.count)
    }

    pub fn describe(&self, cycle: u64, interrupts: &Interrupts) -> Vec<Device> {
        let status = Field::new("CLKSTS", self.status(cycle, interrupts), 8, "The timers' status")
            .with_bits(&["0 enabled", "1 enabled", "2 enabled", "3 enabled", "", "", "", "ready"]);
        let addressed = Field::new("Addressed", self.addressed, 2, "The timer that CLKDAT reaches");
        let each = self.timers.iter().enumerate().map(|(index, timer)| Device {
            name: format!("Timer {index}"),
            fields: vec![
                Field::flag("Running", timer.running, "Whether it counts milliseconds"),
                Field::new("Count", self.count_of(index, cycle), 32, "Eight BCD digits"),
                Field::new(
                    "Limit",
                    timer.limit,
                    32,
                    "In BCD: the count at which it interrupts and starts again",
                ),
            ],
        });
        [Device { name: "Timers".into(), fields: vec![status, addressed] }]
            .into_iter()
            .chain(each)
            .collect()
    }
}

fn from_bcd(digits: u32) -> u64 {
    (0..8).rev().fold(0, |value, place| value * 10 + u64::from(digits >> (4 * place) & 0xf))
}

fn to_bcd(value: u32) -> u32 {
    (0..8).map(|place| (value / 10u32.pow(place) % 10) << (4 * place)).sum()
}
