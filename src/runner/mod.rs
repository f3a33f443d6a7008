//! A machine together with its debugger: scripts, media, the user's files and the emulation thread.

mod commands;
mod debuggee;
pub mod keeping;
pub mod lesson;
mod link;
pub mod media;
mod options;
mod outbox;
pub mod paste;
pub mod picture;
pub mod replace;
mod scheduler;
mod session;
pub mod state;
mod task;
#[cfg(test)]
mod tests;
pub mod transaction;
pub mod travel;
mod view;

pub use commands::commands;
pub use link::{Link, Listener, Speed};
pub use options::MachineOptions;
pub use outbox::{Message, Offer, Output};
pub use session::Session;
pub use view::{ConsoleLine, Timeline, View};
