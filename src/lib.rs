//! An emulator and debugger for HP's Series 80 computers.

// Much of the debugger is reached only from the window.
#![cfg_attr(not(feature = "gui-core"), allow(dead_code, unused_imports))]

mod address;
mod asm;
mod assemble;
mod cli;
mod cpu;
mod debug;
mod emulator;
mod error;
mod machine;
mod media;
mod runner;
#[cfg(test)]
mod testing;
#[cfg(feature = "gui-core")]
mod ui;

pub use asm::{Assembly, Diagnostic, HostFiles, Severity, Sources};
pub use assemble::assemble;
pub use cli::main;
pub use emulator::Emulator;
pub use error::{Error, Result};
pub use machine::MachineKind;
#[cfg(feature = "bench-window")]
#[doc(hidden)]
pub use ui::time_frames;
