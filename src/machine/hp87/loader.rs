//! Loading programs. HP's firmware reads them only from a disc, so a lone one is put on a
//! temporary disc in a spare unit, and the command is typed. Ours has its host port.

use std::path::Path;

use super::host_port::{self, Job};
use super::{Hp87, system};
use crate::address::Address;
use crate::asm::Assembly;
use crate::asm::decode::{Flow, Pointers, decode};
use crate::cpu::capricorn::opcodes::RTN;
use crate::error::{Context, Result, bail, failure};
use crate::machine::ports::{Basic, Drives, Entry, FileKind, Loaded, Loader, Needs};
use crate::machine::series80::cards::hpib::UNITS;
use crate::machine::{Disc, Machine, Program, operator};
use crate::media::extension::word_at;
use crate::media::lif::{File, FileType, Medium, Volume};
use crate::media::text;

const SPARE_UNIT: usize = UNITS - 1;
const SPARE_DRIVE: &str = ":D703";
/// The BASIC program's name on the temporary disc.
const KEPT_PROGRAM: &str = "(kept)";

/// In a binary program's control block (manual 6.1).
const LENGTH: usize = 4;
const NUMBER: usize = 7;
/// The control block and the addresses of the five tables.
const SMALLEST_BINARY: usize = 0o44;

/// The RAM hooks of manual 3.7 that take a plain `JSB`.
const HOOKS: [&str; 12] = [
    "CHIDLE", "DCIDLE", "DGHOOK", "IMERR", "IOSP", "IOTRFC", "KYIDLE", "MSHIGH", "MSLOW", "PLHOOK",
    "PRSIDL", "RMIDLE",
];

/// The file of HP's that `bytes` are, raw or wrapped.
fn lone_file(path: &Path, bytes: &[u8]) -> Result<Option<File>> {
    match (File::unwrap(bytes)?, File::raw_type(bytes)) {
        (None, Some(file_type)) => {
            File::new(&File::name_for(path), file_type, bytes.into()).map(Some)
        }
        (wrapped, _) => Ok(wrapped),
    }
}

impl Loader for Hp87 {
    fn classify(&self, path: &Path, bytes: &[u8]) -> Result<FileKind> {
        let Some(file) = lone_file(path, bytes)? else {
            return Ok(FileKind::Listing { name: File::name_for(path), text: text::decode(bytes) });
        };
        let name = file.entry.name();
        match file.entry.file_type().unsecured() {
            FileType::BINARY_PROGRAM => drop(whole_binary(&file.contents)?),
            FileType::BASIC if self.board.has_host_port() => {
                bail!("{name} is in HP's tokens, and needs HP's ROMs")
            }
            FileType::BASIC => {}
            other => {
                bail!("{name} is of type {other}, not a program for the HP-87; put it on a disc")
            }
        }
        Ok(FileKind::Program)
    }

    fn needs(&self, file: Option<&[u8]>) -> Needs {
        let file = file.and_then(|bytes| lone_file(Path::new("FILE"), bytes).ok()?);
        match file.map(|file| file.entry.file_type().unsecured()) {
            Some(FileType::BASIC) => Needs::PromptByAnyMeans,
            _ => Needs::Prompt,
        }
    }

    fn load_file(&mut self, path: &Path, bytes: &[u8]) -> Result<Loaded> {
        let mut file = lone_file(path, bytes)?.ok_or_else(|| failure!("this is no program"))?;
        let name = File::name_for(Path::new(&file.entry.name()));
        if file.entry.file_type().unsecured() == FileType::BINARY_PROGRAM {
            let base = self.load_binary(&name, &file.contents)?;
            return Ok(Loaded { base, ..Loaded::default() });
        }
        file.entry.rename(&name)?;
        self.with_spare_disc(&[file], |machine| machine.load_basic(&format!("{name}{SPARE_DRIVE}")))
    }

    fn load_assembly(&mut self, assembly: &Assembly) -> Result<Loaded> {
        let name = assembly.files[0].path.with_extension("");
        if assembly.program_id().is_none() {
            bail!("only a binary program, which starts with NAM, or a LEX file can be loaded");
        }
        let base = self.load_binary(&File::name_for(&name), &assembly.object_file(&name)?)?;
        Ok(Loaded { base: if assembly.is_relocatable() { base } else { 0 }, ..Loaded::default() })
    }

    fn take_programs_from(&mut self, old: &dyn Machine) -> Result<Loaded> {
        let mut old = old.duplicate();
        let old_basic = old.basic_mut().ok_or_else(|| failure!("the machine has no BASIC"))?;
        operator::force_prompt(old_basic)?;
        let listing = old_basic.listing()?;
        operator::reach_prompt(self)?;
        for program in old.programs() {
            self.load_binary(&program.name, &old.bytes_of(&program)).context(&program.name)?;
        }
        for line in listing.lines() {
            if let Some(error) = self.enter_line(line, Entry::Loaded)? {
                bail!("the new firmware answers {line} with {error}");
            }
        }
        Ok(Loaded::default())
    }

    fn file_types(&self) -> &'static [FileType] {
        &[FileType::BASIC, FileType::BINARY_PROGRAM]
    }

    fn load_from_disc(&mut self, unit: usize, file: &File) -> Result<Loaded> {
        let name = file.entry.name();
        if file.entry.file_type().unsecured() != FileType::BASIC {
            return self.load_file(Path::new(&name), &file.with_header());
        }
        // The program will look for its other parts on the default drive.
        self.command(&format!("MASS STORAGE IS \"{}\"", self.names()[unit]))?;
        self.load_basic(&name)
    }
}

impl Hp87 {
    /// `LOAD` complains of a ROM or a binary program that the program needs. It may have loaded
    /// the program all the same; an HP-85's it gives up.
    fn load_basic(&mut self, specifier: &str) -> Result<Loaded> {
        const MISSING_PARTS: [&str; 2] = ["Error 21 ", "Error 50 "];
        let warnings = match self.type_line(&format!("LOAD \"{specifier}\""))? {
            None => Vec::new(),
            Some(error)
                if MISSING_PARTS.iter().any(|number| error.starts_with(number))
                    && self.has_program() =>
            {
                vec![format!("the program is loaded, but something that it needs is not: {error}")]
            }
            Some(error) => bail!("the machine answered LOAD with {error}"),
        };
        Ok(Loaded { warnings, ..Loaded::default() })
    }

    fn has_program(&self) -> bool {
        /// What HP's firmware has in memory after `SCRATCH`.
        const EMPTY_PROGRAM: u64 = 38;
        let [first, last] =
            [system::FWPRGM, system::NXTMEM].map(|at| self.board.memory.read(at, 3));
        first.saturating_sub(last) > EMPTY_PROGRAM
    }

    /// Loads a binary program in place of any that has its number, and gives its base.
    fn load_binary(&mut self, name: &str, file: &[u8]) -> Result<u16> {
        let program = whole_binary(file)?;
        let (number, replaced) = (program[NUMBER], self.binary_numbered(program[NUMBER]));
        replaced.iter().for_each(|old| self.release_hooks(old));
        if self.board.has_host_port() {
            self.run_job(Job::Binary, program.to_vec())?;
            if self.board.host_port.error != 0 {
                bail!("{}", host_port::why_not_loaded(self.board.host_port.error));
            }
        } else {
            let mut files =
                if replaced.is_some() { self.binaries_but(Some(number))? } else { vec![] };
            files.push(File::new(name, FileType::BINARY_PROGRAM, file.to_vec())?);
            self.with_spare_disc(&files, |machine| {
                if replaced.is_some() {
                    machine.remove_binaries()?;
                }
                machine.load_binaries(&files)
            })?;
        }
        Ok(self
            .binary_numbered(number)
            .ok_or_else(|| failure!("the machine did not take it"))?
            .base)
    }

    /// `SCRATCH` removes the binary programs too, so they are loaded again.
    pub(super) fn scratch_basic_program(&mut self) -> Result<()> {
        let files = self.binaries_but(None)?;
        self.command("SCRATCH")?;
        self.with_spare_disc(&files, |machine| machine.load_binaries(&files))
    }

    /// Only `LOAD` and `SCRATCH` remove a binary program, and they remove all. So the BASIC
    /// program is stored, and loaded again.
    fn remove_binaries(&mut self) -> Result<()> {
        self.spare_command("STORE", KEPT_PROGRAM)?;
        let image = self.disc(SPARE_UNIT).map(Disc::image).unwrap_or_default();
        if !Volume::parse(image)?.contains(KEPT_PROGRAM) {
            bail!("the machine did not store the BASIC program, which would be lost");
        }
        self.load_basic(&format!("{KEPT_PROGRAM}{SPARE_DRIVE}")).map(drop)
    }

    fn load_binaries(&mut self, files: &[File]) -> Result<()> {
        files.iter().try_for_each(|file| self.spare_command("LOADBIN", &file.entry.name()))
    }

    /// The binary programs as they lie in memory, which `LOADBIN` can relocate again.
    fn binaries_but(&self, left_out: Option<u8>) -> Result<Vec<File>> {
        let machine: &dyn Machine = self;
        let programs = self.programs().into_iter().map(|program| machine.bytes_of(&program));
        let file = |bytes: Vec<u8>| {
            File::new(&format!("(kept {:o})", bytes[NUMBER]), FileType::BINARY_PROGRAM, bytes)
        };
        let is_kept = |bytes: &Vec<u8>| bytes.get(NUMBER).is_some_and(|&own| Some(own) != left_out);
        programs.filter(is_kept).map(file).collect()
    }

    fn binary_numbered(&self, number: u8) -> Option<Program> {
        let number_of =
            |program: &Program| self.board.memory.byte(program.base.wrapping_add(NUMBER as u16));
        system::programs(&self.board.memory)
            .into_iter()
            .find(|program| number_of(program) == number)
    }

    /// Frees the hooks that call a program which is about to go: the next key would jump into
    /// whatever then lies there.
    fn release_hooks(&mut self, old: &Program) {
        let names = self.kind().system_names();
        for Address { offset: hook, .. } in
            HOOKS.iter().filter_map(|name| names.named(name)).map(|hook| hook.address)
        {
            let bytes = self.board.memory.read(hook, 3).to_le_bytes();
            let flow = decode(&bytes[..3], hook, Pointers::default()).map(|first| first.flow());
            if matches!(flow, Some(Flow::Call(target)) if target.wrapping_sub(old.base) < old.length)
            {
                self.board.memory.write(hook, 1, RTN.into());
            }
        }
    }

    fn spare_command(&mut self, word: &str, name: &str) -> Result<()> {
        match self.type_line(&format!("{word} \"{name}{SPARE_DRIVE}\""))? {
            Some(error) => bail!("the machine answered {word} with {error}"),
            None => Ok(()),
        }
    }

    fn with_spare_disc<T>(
        &mut self,
        files: &[File],
        work: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        // A diskette would not hold the program of a machine with much RAM.
        let mut volume = Volume::new("", Medium::EightInch)?;
        files.iter().try_for_each(|file| volume.add(file))?;
        *self.slot(SPARE_UNIT) = Some(Disc::new("temporary", Medium::EightInch, volume.image()));
        let result = work(self)?;
        *self.slot(SPARE_UNIT) = None;
        Ok(result)
    }
}

/// A binary program without what follows it in its last sector.
fn whole_binary(file: &[u8]) -> Result<&[u8]> {
    let is_name = |byte: &u8| matches!(byte, b' '..=b'~');
    match word_at(file, LENGTH).map(usize::from) {
        Some(length) if (SMALLEST_BINARY..=file.len()).contains(&length) => Ok(&file[..length]),
        // There the name has six characters, and no length follows it.
        Some(_) if file[LENGTH..][..2].iter().all(is_name) && file.get(NUMBER) == Some(&0) => {
            bail!("this binary program is for the HP-83/85, not the HP-86/87")
        }
        _ => bail!("the binary program is cut short, or its control block is damaged"),
    }
}
