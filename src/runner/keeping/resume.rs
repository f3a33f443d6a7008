//! The file in which a machine is left for next time. This is also continuous memory.

use std::path::{Path, PathBuf};
use std::thread::JoinHandle;

use super::saved_states::{SavedStates, Shelf};
use crate::error::{Context, Result};
use crate::machine::{Machine, RomId, builtin};
use crate::media::dumps::sha1_of;
use crate::media::files::{self, Claim};
use crate::runner::MachineOptions;
use crate::runner::state::{self, SavedState};

/// Each set of ROMs and size of RAM has its own file, so that trying another loses nothing.
/// All versions of the built-in firmware share one.
pub fn path_for(data_folder: &Path, machine: &dyn Machine, options: &MachineOptions) -> PathBuf {
    let firmware = machine.firmware();
    let roms = match &firmware.assembly {
        None => digest(firmware.roms.iter()),
        Some(_) if options.option_roms.is_empty() => "builtin".into(),
        Some(own) => {
            let is_plug_in = |rom: &&RomId| own.images.iter().all(|image| image.rom != rom.bank);
            format!("builtin-{}", digest(firmware.roms.iter().filter(is_plug_in)))
        }
    };
    let ram = options.ram.filter(|&bytes| bytes != machine.kind().profile().standard_ram << 10);
    file_named(data_folder, machine, &roms, ram)
}

fn digest<'a>(roms: impl Iterator<Item = &'a RomId>) -> String {
    let hashes: String = roms.map(|rom| rom.sha1.as_str()).collect();
    format!("{:.8}", sha1_of(hashes.as_bytes()))
}

fn file_named(
    data_folder: &Path,
    machine: &dyn Machine,
    roms: &str,
    ram: Option<usize>,
) -> PathBuf {
    let ram = ram.map(|bytes| format!("-{}K", bytes >> 10)).unwrap_or_default();
    data_folder.join("resume").join(format!("{}-{roms}{ram}.state", machine.kind().id()))
}

/// Version 1 named a file by the hash of its own firmware when there were plug-in ROMs, and had a
/// second file for `--ram` with the standard size.
fn earlier_paths(
    data_folder: &Path,
    machine: &dyn Machine,
    options: &MachineOptions,
) -> Vec<PathBuf> {
    let released = || options.build_on(builtin::released(machine.kind()).last()?).ok();
    let roms = match machine.firmware().builtin {
        true if options.option_roms.is_empty() => Some("builtin".into()),
        true => released().map(|machine| digest(machine.firmware().roms.iter())),
        false => Some(digest(machine.firmware().roms.iter())),
    };
    let standard = machine.kind().profile().standard_ram << 10;
    let ram = options.ram.unwrap_or(standard);
    let sizes = [None].into_iter().filter(|_| ram == standard).chain([Some(ram)]);
    sizes.filter_map(|ram| Some(file_named(data_folder, machine, roms.as_ref()?, ram))).collect()
}

/// Writes states in order, on a thread of its own.
pub struct ResumeFile {
    pub path: PathBuf,
    /// `None` while a thread has it.
    writer: Option<Writer>,
    thread: Option<JoinHandle<(Writer, Result<()>)>>,
    is_second: bool,
}

struct Writer {
    path: PathBuf,
    /// `None` if another window had the file first.
    claim: Option<Claim>,
    /// The hash of the file as this window last read or wrote it.
    known: Option<String>,
    states: SavedStates,
    /// The saved state that a second window writes instead.
    own_state: Option<PathBuf>,
}

impl ResumeFile {
    pub fn claim(data_folder: &Path, machine: &dyn Machine, options: &MachineOptions) -> Self {
        let path = path_for(data_folder, machine, options);
        let (claim, states) =
            (files::try_claim(&path), SavedStates::within(data_folder, machine.kind()));
        let earlier = earlier_paths(data_folder, machine, options).into_iter();
        for old in earlier.filter(|old| claim.is_some() && *old != path && old.exists()) {
            let shelve = |file: Vec<u8>| states.add(Shelf::Saved, &file);
            if !path.exists() {
                std::fs::rename(old, &path).ok();
            } else if files::read(&old, state::SIZE_LIMIT).and_then(shelve).is_ok() {
                std::fs::remove_file(old).ok();
            }
        }
        let is_second = claim.is_none();
        let writer = Writer { path: path.clone(), claim, known: None, states, own_state: None };
        Self { path, writer: Some(writer), thread: None, is_second }
    }

    /// Whether another window has the file, so that this one's work goes to a saved state.
    pub fn is_second(&self) -> bool {
        self.is_second
    }

    /// The file, if there is one. The caller goes on from it or keeps it, so it may be overwritten.
    pub fn take_over(&mut self) -> Result<Option<Vec<u8>>> {
        self.wait()?;
        let file =
            self.path.exists().then(|| files::read(&self.path, state::SIZE_LIMIT)).transpose()?;
        self.writer.iter_mut().for_each(|writer| writer.known = file.as_deref().map(sha1_of));
        Ok(file)
    }

    pub fn is_writing(&self) -> bool {
        self.thread.as_ref().is_some_and(|thread| !thread.is_finished())
    }

    /// Starts to write, and fails if the write before this one did.
    pub fn write(&mut self, state: SavedState) -> Result<()> {
        let earlier = self.wait();
        if let Some(mut writer) = self.writer.take() {
            self.thread = Some(std::thread::spawn(move || {
                let outcome = writer.write(state);
                (writer, outcome)
            }));
        }
        earlier
    }

    /// Waits for the write under way, and gives its outcome.
    pub fn wait(&mut self) -> Result<()> {
        let Some(Ok((writer, outcome))) = self.thread.take().map(JoinHandle::join) else {
            return Ok(());
        };
        self.writer = Some(writer);
        outcome
    }
}

impl Drop for ResumeFile {
    fn drop(&mut self) {
        self.wait().ok();
    }
}

impl Writer {
    fn write(&mut self, state: SavedState) -> Result<()> {
        let subject = format!("The {} cannot be kept for next time", state.machine.kind());
        match self.claim {
            Some(_) => self.write_resume_file(state),
            None => self.write_own_state(state),
        }
        .context(subject)
    }

    fn write_resume_file(&mut self, state: SavedState) -> Result<()> {
        let file = state::encode(&SavedState { title: "An earlier run".into(), ..state })?;
        if self.path.exists() {
            let old = files::read(&self.path, state::SIZE_LIMIT)?;
            let is_blank = state::manifest(&old).is_ok_and(|manifest| manifest.is_untouched);
            if self.known != Some(sha1_of(&old)) && !is_blank {
                self.states.add(Shelf::Backups, &old)?;
            }
        }
        files::write_with_folder(&self.path, &file)?;
        self.known = Some(sha1_of(&file));
        Ok(())
    }

    fn write_own_state(&mut self, state: SavedState) -> Result<()> {
        let file = state::encode(&SavedState { title: "A second window".into(), ..state })?;
        match &self.own_state {
            Some(path) => files::write_with_folder(path, &file)?,
            None => self.own_state = Some(self.states.add(Shelf::Saved, &file)?.1),
        }
        Ok(())
    }
}
