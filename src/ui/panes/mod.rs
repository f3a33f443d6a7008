//! The panes that can be docked. To add one, write its file and list it in [`REGISTRY`].

mod context;
mod debugger;
mod discs;
mod learn;
mod machine;
mod paper;
mod pins;
mod source;
mod tape;
#[cfg(test)]
pub mod testing;
mod variables;

pub use context::{PaneContext, Request};
use eframe::egui;
use serde::Serialize;
use serde::de::DeserializeOwned;
pub use source::example_buttons;

use crate::machine::MachineKind;
use crate::machine::profile::Feature;

/// Every kind of pane, in the order of the Panes menu.
#[rustfmt::skip]
pub static REGISTRY: &[PaneKind] = &[
    machine::KIND,
    tape::KIND,
    pins::KIND,
    variables::KIND,
    discs::KIND,
    paper::KIND,
    debugger::registers::KIND,
    debugger::flags::KIND,
    debugger::disassembly::KIND,
    debugger::memory::KIND,
    debugger::breakpoints::KIND,
    debugger::trace::KIND,
    debugger::console::KIND,
    debugger::timeline::KIND,
    debugger::call_stack::KIND,
    debugger::value_stack::KIND,
    debugger::watches::KIND,
    debugger::devices::KIND,
    debugger::profile::KIND,
    debugger::basic_line::KIND,
    source::KIND,
    learn::lessons::KIND,
    learn::diagram::KIND,
    learn::explanation::KIND,
    learn::reference::KIND,
];

/// A pane's serde fields are its settings, which are kept between runs.
///
/// Closing a pane only hides it, and one pane serves all layouts and machines.
pub trait Pane: Stored {
    fn show(&mut self, ui: &mut egui::Ui, cx: &mut PaneContext<'_>);

    /// The text of the tab, if it is not the title of the pane's kind.
    fn title(&self) -> Option<String> {
        None
    }

    /// Returns true to take the request, which also brings the pane to the front.
    fn handle(&mut self, _request: &Request, _cx: &mut PaneContext<'_>) -> bool {
        false
    }

    /// Called every frame, even while the pane is hidden or closed.
    fn background(&mut self, _cx: &mut PaneContext<'_>) {}

    /// Whether a click in the pane takes the keyboard from the machine. Text fields always do.
    fn takes_keys(&self) -> bool {
        false
    }

    /// Whether Ctrl+C has something to copy here, although the machine has the keyboard.
    fn has_selection(&self) -> bool {
        false
    }

    /// The name of work that quitting would lose. The user is then asked what to do with it.
    fn unsaved_work(&self) -> Option<String> {
        None
    }

    /// Returns whether all is saved now.
    fn save_work(&mut self, _cx: &mut PaneContext<'_>) -> bool {
        true
    }

    fn discard_work(&mut self) {}

    /// Puts unsaved work where the next start finds it, at once: the program is about to end.
    fn keep_work(&mut self) {}
}

pub trait Stored {
    fn settings(&self) -> Option<String>;
}

impl<P: Serialize> Stored for P {
    fn settings(&self) -> Option<String> {
        ron::to_string(self).ok()
    }
}

/// A section of the Panes menu.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Group {
    Machine,
    Debugger,
    Learning,
}

pub struct PaneKind {
    /// The pane's name in stored layouts.
    pub id: &'static str,
    pub title: &'static str,
    pub group: Group,
    pub about: &'static str,
    pub several: bool,
    /// What a machine must have for this pane.
    needs: Option<Feature>,
    make: fn(Option<&str>) -> Box<dyn Pane>,
}

impl PaneKind {
    pub const fn new<P>(id: &'static str, title: &'static str, group: Group) -> Self
    where
        P: Pane + Default + DeserializeOwned + 'static,
    {
        Self {
            id,
            title,
            group,
            about: title,
            several: false,
            needs: None,
            make: |settings| {
                Box::new(
                    settings.and_then(|text| ron::from_str::<P>(text).ok()).unwrap_or_default(),
                )
            },
        }
    }

    /// Sets the tooltip of the tab and the menu item.
    pub const fn about(self, about: &'static str) -> Self {
        Self { about, ..self }
    }

    /// Lets the user open any number of these panes.
    pub const fn several(self) -> Self {
        Self { several: true, ..self }
    }

    pub const fn needs(self, feature: Feature) -> Self {
        Self { needs: Some(feature), ..self }
    }

    pub fn with_id(id: &str) -> Option<&'static Self> {
        REGISTRY.iter().find(|kind| kind.id == id)
    }

    pub fn serves(&self, machine: MachineKind) -> bool {
        self.needs.is_none_or(|feature| machine.profile().has(feature))
    }

    /// A pane with its stored settings, or with the defaults if they no longer fit.
    pub fn make(&self, settings: Option<&str>) -> Box<dyn Pane> {
        (self.make)(settings)
    }
}
