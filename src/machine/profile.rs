//! What is known about a kind of machine before one is built.

use std::sync::Arc;

use super::Machine;
use crate::asm::{Assembly, Platform};
use crate::error::{Context, Result, bail};
use crate::media::dumps::Dump;

type ListPlugIns = fn(&[Dump]) -> Vec<PlugInChoice>;

pub struct Profile {
    /// Its name, its radix, its assembler dialect and its system names.
    pub platform: Platform,
    /// What owners supply in place of the built-in firmware.
    pub original_firmware: &'static str,
    /// In K: the size without `--ram`, and those that the window offers.
    pub standard_ram: usize,
    pub ram_sizes: &'static [usize],
    /// Where the firmware's variables begin.
    pub first_ram: u16,
    /// A return stack that grows upwards holds nothing below this address.
    pub stack_floor: u16,
    pub features: &'static [Feature],
    /// `None` if it takes no plug-in ROMs. Those listed can be named by their number.
    pub plug_ins: Option<ListPlugIns>,
    /// What a memory dump shows for a code of 0 to 127.
    pub character: fn(u8) -> char,
    /// What to say while nothing is printed, on the built-in firmware and on the maker's.
    pub blank_paper: [&'static str; 2],
    pub build: fn(Equipment<'_>) -> Result<Box<dyn Machine>>,
    /// The machine's ROMs among some files.
    pub recognise: fn(&[Dump]) -> Vec<KnownDump>,
    /// Fails, and names what is missing, unless the machine can start on these files.
    pub check_dumps: fn(&[Dump]) -> Result<()>,
}

/// What decides a machine's panes, and how they read its memory.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Feature {
    /// It has drives, or at least takes files from LIF volumes.
    Volumes,
    Tape,
    Pins,
    /// The maker's firmware keeps variables at fixed addresses.
    FixedVariables,
    /// BASIC passes its values on the R12 stack.
    ValueStack,
    /// The maker's BASIC has three-byte addresses, and the tokens of HP-87 manual 3.4.
    ExtendedBasic,
    OneLineDisplay,
}

/// A plug-in ROM that the machine is known to take.
pub struct PlugInChoice {
    pub name: &'static str,
    pub number: u8,
    /// Whether it is among the dumps.
    pub is_at_hand: bool,
    /// What else comes with it.
    pub note: Option<&'static str>,
}

impl Profile {
    pub fn has(&self, feature: Feature) -> bool {
        self.features.contains(&feature)
    }
}

/// For a machine whose codes are those of ASCII.
pub fn ascii_character(code: u8) -> char {
    if code.is_ascii_graphic() { code.into() } else { ' ' }
}

/// What a machine is built from.
pub struct Equipment<'a> {
    pub firmware: FirmwareSource<'a>,
    pub plug_ins: &'a [PlugIn],
    /// In bytes.
    pub ram: usize,
}

pub enum FirmwareSource<'a> {
    Builtin(Arc<Assembly>),
    Dumps(&'a [Dump]),
}

/// A plug-in ROM as the user named it. The machine decides whether the name is a number or a file.
pub struct PlugIn {
    pub name: String,
    pub file: Result<Dump>,
}

/// A ROM that was recognised by its content.
pub struct KnownDump {
    pub name: String,
    /// The name to install it under.
    pub file: String,
    pub bytes: Vec<u8>,
}

impl Equipment<'_> {
    /// The machine's own ROMs, from the dumps or from the built-in firmware.
    pub fn rom_set<Set>(
        &self,
        from_dumps: fn(&[Dump]) -> Result<Set>,
        builtin: fn(Arc<Assembly>) -> Result<Set>,
    ) -> Result<Set> {
        match &self.firmware {
            FirmwareSource::Dumps(dumps) => from_dumps(dumps),
            FirmwareSource::Builtin(assembly) => builtin(Arc::clone(assembly)),
        }
    }

    /// Fits each plug-in ROM in turn, and names the one that fails.
    pub fn fit_plug_ins(&self, mut fit: impl FnMut(&PlugIn) -> Result<()>) -> Result<()> {
        self.plug_ins.iter().try_for_each(|plug_in| {
            fit(plug_in).context(format_args!("--option-rom {}", plug_in.name))
        })
    }

    /// The ROM of a machine that takes no others.
    pub fn only_rom<Rom>(
        &self,
        from_dumps: fn(&[Dump]) -> Result<Rom>,
        builtin: fn(Arc<Assembly>) -> Rom,
    ) -> Result<Rom> {
        self.fit_plug_ins(|_| bail!("this machine takes no plug-in ROMs"))?;
        match &self.firmware {
            FirmwareSource::Dumps(dumps) => from_dumps(dumps).context("--roms"),
            FirmwareSource::Builtin(assembly) => Ok(builtin(Arc::clone(assembly))),
        }
    }
}
