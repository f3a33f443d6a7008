//! The user's preferences, kept in `settings.ron`.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};

use super::input::Bindings;
use super::theme;
use crate::error::Result;
use crate::machine::MachineKind;
use crate::media::stored::Format;
use crate::runner::MachineOptions;

pub const ZOOM_RANGE: RangeInclusive<f32> = 0.5..=3.0;
pub const SMALLEST_WINDOW: [f32; 2] = [720.0, 480.0];

/// Fields that a file lacks keep their defaults, so older files stay readable.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Settings {
    version: u32,
    /// The machine that the window showed last.
    pub machine: MachineKind,
    /// The ROMs, RAM and discs that each machine was given in the window.
    pub equipment: BTreeMap<MachineKind, MachineOptions>,
    pub resume: bool,
    pub welcomed: bool,
    pub theme: String,
    pub zoom: f32,
    pub window_size: [f32; 2],
    pub screen: ScreenSettings,
    pub show_keyboard: bool,
    pub volume: f32,
    pub muted: bool,
    pub control_v_pastes: bool,
    pub bindings: Bindings,
}

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct ScreenSettings {
    pub scan_lines: bool,
    pub glow: bool,
    pub persistence: bool,
    /// Every dot is a whole number of pixels wide, even if that leaves part of the pane empty.
    pub whole_pixels: bool,
    /// The picture is stretched to 4:3, as on the HP-86's separate monitor.
    pub tall: bool,
}

impl Settings {
    pub fn options_for(&self, machine: MachineKind) -> MachineOptions {
        let equipment = self.equipment.get(&machine).cloned().unwrap_or_default();
        MachineOptions { machine: Some(machine), ..equipment }
    }
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            version: Self::VERSION,
            machine: MachineKind::default(),
            equipment: BTreeMap::new(),
            resume: true,
            welcomed: false,
            theme: theme::DEFAULT_NAME.into(),
            zoom: 1.0,
            window_size: [1280.0, 800.0],
            screen: ScreenSettings::default(),
            show_keyboard: true,
            volume: 0.6,
            muted: false,
            control_v_pastes: true,
            bindings: Bindings::default(),
        }
    }
}

impl Default for ScreenSettings {
    fn default() -> Self {
        Self { scan_lines: true, glow: true, persistence: true, whole_pixels: true, tall: false }
    }
}

impl Format for Settings {
    const VERSION: u32 = 1;

    fn checked(mut self) -> Result<Self> {
        let defaults = Self::default();
        let mend = |value: &mut f32, range: RangeInclusive<f32>, default| {
            if !range.contains(value) {
                *value = default;
            }
        };
        mend(&mut self.zoom, ZOOM_RANGE, defaults.zoom);
        mend(&mut self.volume, 0.0..=1.0, defaults.volume);
        for (side, smallest) in SMALLEST_WINDOW.into_iter().enumerate() {
            mend(&mut self.window_size[side], smallest..=16384.0, defaults.window_size[side]);
        }
        self.version = Self::VERSION;
        Ok(self)
    }
}

#[cfg(test)]
mod tests {
    use eframe::egui::Key;
    use proptest::prelude::*;

    use super::*;
    use crate::media::stored::{self, tests::damaged};
    use crate::ui::actions::Action;
    use crate::ui::input::Chord;

    const VERSION_1: &str = include_str!("../../tests/fixtures/settings-v1.ron");

    #[test]
    fn version_1_still_reads_and_survives_a_rewrite() {
        let settings: Settings = stored::parse(VERSION_1).unwrap();
        assert_eq!(settings.machine, MachineKind::Hp75);
        assert_eq!(settings.theme, "Amber phosphor");
        assert!(!settings.screen.glow);
        assert_eq!(settings.bindings.action(Chord::plain(Key::F5)), Some(Action::RunOrPause));
        assert_eq!(stored::parse(&stored::to_text(&settings).unwrap()), Ok(settings));
    }

    #[test]
    fn missing_and_senseless_values_become_the_defaults() {
        let text = "(version: 1, muted: true, zoom: NaN, window_size: (0, -5), retired: [1])";
        assert_eq!(stored::parse(text), Ok(Settings { muted: true, ..Settings::default() }));
    }

    proptest! {
        #![proptest_config(crate::testing::seeded(300))]
        #[test]
        fn damaged_settings_are_refused_or_in_range(text in damaged(VERSION_1)) {
            if let Ok(settings) = stored::parse::<Settings>(&text) {
                prop_assert!(ZOOM_RANGE.contains(&settings.zoom));
                prop_assert!((0.0..=1.0).contains(&settings.volume));
            }
        }
    }
}
