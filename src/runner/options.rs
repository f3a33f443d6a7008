//! Makes a machine from the command line's options.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::keeping::roms;
use crate::asm::Assembly;
use crate::error::{Result, failure};
use crate::machine::profile::{Equipment, FirmwareSource, PlugIn};
use crate::machine::{Machine, MachineKind, builtin};
use crate::media::dumps::{self, Dump};
use crate::media::stored_path;

#[derive(
    Debug, Clone, Default, PartialEq, Eq, clap::Args, serde::Serialize, serde::Deserialize,
)]
#[serde(default)]
#[command(next_help_heading = "Machine options")]
pub struct MachineOptions {
    #[arg(long, help = format!("{} [default: {}]", MachineKind::list_ids("or"), MachineKind::default().id()))]
    pub machine: Option<MachineKind>,
    /// A folder, zip or file with your ROM dumps [default: those installed, else the built-in firmware]
    #[arg(long, value_name = "PATH")]
    #[serde(with = "stored_path::optional")]
    pub roms: Option<PathBuf>,
    /// Use the built-in firmware, even where dumps are installed
    #[arg(long, conflicts_with = "roms")]
    pub builtin: bool,
    /// Assemble the built-in firmware from your own copy of roms/
    #[arg(long, value_name = "FOLDER", conflicts_with = "roms")]
    #[serde(with = "stored_path::optional")]
    pub firmware: Option<PathBuf>,
    /// Fit a plug-in ROM, by its octal number or from a file; repeatable
    #[arg(long = "option-rom", value_name = "NUMBER|FILE")]
    pub option_roms: Vec<String>,
    /// Such as 128K [default: the machine's standard size]
    #[arg(long, value_name = "SIZE", value_parser = parse_size)]
    pub ram: Option<usize>,
    /// A disc image for :D700, then one for :D701
    #[arg(long = "disc", value_name = "IMAGE")]
    #[serde(with = "stored_path::many")]
    pub discs: Vec<PathBuf>,
}

/// Bytes, from such as `128K`, `128KB`, `1M` or a bare number of K.
fn parse_size(text: &str) -> Result<usize> {
    let upper = text.trim().to_ascii_uppercase();
    let size = upper.trim_end_matches('B').trim_end_matches('I');
    let (number, unit) = size
        .strip_suffix('M')
        .map_or((size.trim_end_matches('K'), 1 << 10), |number| (number, 1 << 20));
    let bytes = number.trim().parse::<usize>().ok().and_then(|number| number.checked_mul(unit));
    bytes.ok_or_else(|| failure!("write a size such as 128K or 1M"))
}

impl MachineOptions {
    pub fn kind(&self) -> MachineKind {
        self.machine.unwrap_or_default()
    }

    /// The dumps to run: those named, or those installed. `None` means the built-in firmware.
    pub fn dumps(&self) -> Result<Option<Vec<Dump>>> {
        match &self.roms {
            _ if self.builtin || self.firmware.is_some() => Ok(None),
            Some(path) => dumps::gather(path).map(Some),
            None => Ok(Some(roms::installed(self.kind())?)
                .filter(|dumps| roms::can_start(self.kind(), dumps))),
        }
    }

    /// The machine at power-on, without its discs.
    pub fn build(&self) -> Result<Box<dyn Machine>> {
        match self.dumps()? {
            Some(dumps) => self.build_from(FirmwareSource::Dumps(&dumps)),
            None => self.build_on(builtin::assemble(self.kind(), self.firmware.as_deref())?),
        }
    }

    /// As [`Self::build`], on this version of the built-in firmware.
    pub fn build_on(&self, firmware: Arc<Assembly>) -> Result<Box<dyn Machine>> {
        self.build_from(FirmwareSource::Builtin(firmware))
    }

    fn build_from(&self, firmware: FirmwareSource<'_>) -> Result<Box<dyn Machine>> {
        let profile = self.kind().profile();
        let plug_in =
            |name: &String| PlugIn { name: name.clone(), file: Dump::read(Path::new(name)) };
        let plug_ins: Vec<_> = self.option_roms.iter().map(plug_in).collect();
        let ram = self.ram.unwrap_or(profile.standard_ram << 10);
        (profile.build)(Equipment { firmware, plug_ins: &plug_ins, ram })
    }
}
