//! Brings files into the HP-75's RAM: from the host, or from a machine with other firmware.

use std::path::Path;

use serde::Deserialize;

use super::Hp75;
use super::files::files_in;
use super::memory::RAM_START;
use super::system::{EDNAME, ROMPTR};
use crate::asm::Assembly;
use crate::error::{Error, Result, bail, failure};
use crate::machine::ports::{ContinuousMemory, FileKind, Loaded, Loader};
use crate::machine::{Machine, operator};
use crate::media::hp75::basic::describe_lex;
use crate::media::hp75::{self, File};
use crate::media::lif::{self, FileType};
use crate::media::text;

impl Loader for Hp75 {
    fn classify(&self, path: &Path, bytes: &[u8]) -> Result<FileKind> {
        let name = lif::File::name_for(path);
        let wrapped = lif::File::unwrap(bytes)?;
        if let Some(file) = wrapped.filter(|file| file.entry.file_type() == FileType::ASCII) {
            return Ok(FileKind::Listing { name: file.entry.name(), text: file.to_text()? });
        }
        Ok(match hp75::unpack(bytes, &name)? {
            Some(_) => FileKind::Program,
            None => FileKind::Listing { name, text: text::decode(bytes) },
        })
    }

    fn load_file(&mut self, path: &Path, bytes: &[u8]) -> Result<Loaded> {
        let files = files_of(path, bytes)?;
        // If a program cannot be stopped, installing restarts the machine, which keeps its files.
        operator::reach_prompt(self).ok();
        let missing = self.install(files)?.into_iter();
        let warning =
            |(program, id)| format!("{program} needs {}, which is not loaded", describe_lex(id));
        let base = self.board.memory.word(ROMPTR);
        operator::await_keys(self)?;
        Ok(Loaded { base, warnings: missing.map(warning).collect(), ..Loaded::default() })
    }

    fn load_assembly(&mut self, assembly: &Assembly) -> Result<Loaded> {
        if assembly.program_id().is_none() {
            bail!("only a binary program, which starts with NAM, or a LEX file can be loaded");
        }
        let name = assembly.files[0].path.with_extension("");
        self.load_file(&name, &assembly.object_file(&name)?)
    }

    fn take_programs_from(&mut self, old: &dyn Machine) -> Result<Loaded> {
        self.take_files_of(&old.save()?).map(|()| Loaded::default())
    }

    fn file_types(&self) -> &'static [FileType] {
        &[FileType::HP75_BASIC, FileType::HP75_LEX, FileType::HP75_TEXT, FileType::ASCII]
    }
}

fn files_of(path: &Path, bytes: &[u8]) -> Result<Vec<File>> {
    let files = hp75::unpack(bytes, &lif::File::name_for(path))?;
    files.ok_or_else(|| failure!("this is no LIF volume"))
}

/// Only the RAM of a state is read, and in it only HP's directory. So this works for every
/// release that keeps `board.memory.ram` in its states.
#[derive(Deserialize)]
struct Saved {
    board: SavedBoard,
}

#[derive(Deserialize)]
struct SavedBoard {
    memory: SavedMemory,
}

#[derive(Deserialize)]
struct SavedMemory {
    #[serde(with = "serde_bytes")]
    ram: Vec<u8>,
}

impl ContinuousMemory for Hp75 {
    fn import_volume(&mut self, path: &Path, image: &[u8]) -> Result<()> {
        let (mut files, present) = (files_of(path, image)?, self.files());
        files.retain(|file| present.iter().all(|other| other.name != file.name));
        if files.is_empty() { Ok(()) } else { self.install(files).map(drop) }
    }

    fn take_files_of(&mut self, state: &str) -> Result<()> {
        self.take_files_in(&ron::from_str::<Saved>(state).map_err(Error::new)?.board.memory.ram)
    }
}

impl Hp75 {
    pub(super) fn take_files_in(&mut self, ram: &[u8]) -> Result<()> {
        self.install(files_in(ram).map(|(_, file)| file).collect())?;
        let edited = ram.get(usize::from(EDNAME.start - RAM_START)..).unwrap_or_default();
        let name = self.board.memory.bytes_mut(EDNAME);
        name.iter_mut().zip(edited).for_each(|(letter, saved)| *letter = *saved);
        Ok(())
    }
}
