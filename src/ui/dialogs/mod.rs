//! Dialogs and other floating windows.

mod equipment;
mod manual;
mod preferences;
pub mod simple;
pub mod states;
pub mod welcome;

pub use equipment::Equipment;
pub use manual::{FIRST_PAGE, Manual};
pub use preferences::{Preferences, PreferencesContext, screen_effects};
