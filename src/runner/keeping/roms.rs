//! The owner's ROM dumps, installed in the user's data folder.

use std::path::{Path, PathBuf};

use super::folders;
use crate::error::{Result, bail};
use crate::machine::MachineKind;
use crate::media::dumps::{self, Dump};
use crate::media::files;

/// What an installation did, for one machine.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Installed {
    pub machine: MachineKind,
    pub names: Vec<String>,
    /// Why the machine cannot start on what is now installed.
    pub lacking: Option<String>,
}

pub fn folder(machine: MachineKind) -> PathBuf {
    folders::data().join("roms").join(machine.id())
}

pub fn installed(machine: MachineKind) -> Result<Vec<Dump>> {
    let folder = folder(machine);
    if folder.exists() { dumps::gather(&folder) } else { Ok(Vec::new()) }
}

/// Whether a file is a ROM of any of the machines.
pub fn is_known(dump: &Dump) -> bool {
    let dumps = std::slice::from_ref(dump);
    MachineKind::ALL.iter().any(|machine| !(machine.profile().recognise)(dumps).is_empty())
}

pub fn can_start(machine: MachineKind, dumps: &[Dump]) -> bool {
    (machine.profile().check_dumps)(dumps).is_ok()
}

/// Copies every ROM that is recognised in a folder, zip or file.
pub fn install(path: &Path) -> Result<Vec<Installed>> {
    let offered = dumps::gather(path)?;
    let mut reports = Vec::new();
    for machine in MachineKind::ALL {
        let (profile, mut names) = (machine.profile(), Vec::new());
        for rom in (profile.recognise)(&offered) {
            if !names.contains(&rom.name) {
                files::write_with_folder(&folder(machine).join(rom.file), &rom.bytes)?;
                names.push(rom.name);
            }
        }
        if !names.is_empty() {
            // With the offered files at hand, the message can name a damaged one.
            let lacking = (profile.check_dumps)(&[installed(machine)?, offered.clone()].concat());
            reports.push(Installed {
                machine,
                names,
                lacking: lacking.err().map(|it| it.to_string()),
            });
        }
    }
    match offered.as_slice() {
        _ if !reports.is_empty() => Ok(reports),
        [only] => bail!(
            "{} is an unknown ROM: {} bytes, SHA-1 {}",
            only.name,
            only.bytes.len(),
            only.sha1
        ),
        _ => bail!(
            "{}: none of its {} files is a ROM that Capricorn knows",
            path.display(),
            offered.len()
        ),
    }
}
