//! Discs, tapes and programs, as the user brings them to the machine. All of it is written
//! against the machine's ports.

pub mod discs;
mod open;
pub mod programs;
pub mod source;
pub mod tapes;

pub use open::{open, open_bytes, type_file};
