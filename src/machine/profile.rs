//! What is known about a kind of machine before one is built.

use std::sync::Arc;

use super::Machine;
use crate::address::Radix;
use crate::asm::Assembly;
use crate::error::{Context, Result, bail};
use crate::media::dumps::Dump;

pub struct Profile {
    /// The word used by `--machine` and in file names.
    pub id: &'static str,
    pub name: &'static str,
    /// What owners supply in place of the built-in firmware.
    pub original_firmware: &'static str,
    /// The radix of the machine's own manuals.
    pub radix: Radix,
    /// In K: the size without `--ram`, and those that the window offers.
    pub standard_ram: usize,
    pub ram_sizes: &'static [usize],
    pub build: fn(Equipment<'_>) -> Result<Box<dyn Machine>>,
    /// The machine's ROMs among some files.
    pub recognise: fn(&[Dump]) -> Vec<KnownDump>,
    /// Fails, and names what is missing, unless the machine can start on these files.
    pub check_dumps: fn(&[Dump]) -> Result<()>,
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
