//! An emulator and debugger for HP's Series 80 computers.

// Much of the debugger is reached only from the window.
#![cfg_attr(not(feature = "gui"), allow(dead_code, unused_imports))]

mod address;
mod asm;
mod cli;
mod cpu;
mod debug;
mod emulator;
mod error;
mod kind;
mod machine;
mod media;
mod runner;
#[cfg(test)]
mod testing;
#[cfg(feature = "gui")]
mod ui;

pub use asm::{Assembly, Diagnostic, HostFiles, Severity, Sources, assemble};
pub use cli::main;
pub use emulator::Emulator;
pub use error::{Error, Result};
pub use kind::MachineKind;
#[cfg(feature = "bench-window")]
#[doc(hidden)]
pub use ui::time_frames;
