//! What the desktop computers of Series 80 share: the keyboard controller with its timers, the
//! interrupt chain, and the cards for their slots.

pub mod cards;
pub mod charset;
pub mod interrupts;
pub mod scanner;
pub mod timers;
pub mod typist;

pub const CLOCK_HZ: u64 = 613_000;
pub const CYCLES_PER_MILLISECOND: u64 = CLOCK_HZ / 1000;
/// What is read where nothing answers.
pub const OPEN_BUS: u8 = 0xff;
