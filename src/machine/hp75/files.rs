//! The host's way into the files in RAM, which `roms/hp75/files/directory.asm` describes.

use super::Hp75;
use super::memory::{Memory, RAM_START};
use super::program_text::for_firmware;
use super::system::{CSTAT, DIRECT, EDNAME, IDLE, LAVAIL, ROMPTR};
use super::typist::Activity;
use crate::asm::Assembly;
use crate::error::{Context, Error, Result, bail, failure};
use crate::machine::Program;
use crate::media::hp75::{File, HEADER_SIZE, LEX, file_name};

/// Where the built-in firmware has what HP's has no name for.
#[derive(Debug, Clone, Copy)]
pub struct FileArea {
    first_file: u16,
    max_files: u16,
    /// The bytes that files must leave free: the firmware's reserve, and as much for a workfile.
    reserve: u16,
    /// The bounds of the table of variables, which follows the last file.
    symbols: u16,
    symbols_end: u16,
    is_compiled: u16,
    in_order: u16,
}

impl FileArea {
    pub fn of(assembly: &Assembly) -> Result<Self> {
        let value = |name| {
            let symbol = assembly.symbol(name).ok_or_else(|| failure!("the firmware lacks {name}"));
            Ok::<_, Error>(symbol?.value as u16)
        };
        Ok(Self {
            first_file: value("first_file")?,
            max_files: value("MOST_FILES")?,
            reserve: 2 * value("RESERVE")?,
            symbols: value("symbols")?,
            symbols_end: value("symbols_end")?,
            is_compiled: value("is_compiled")?,
            in_order: value("in_order")?,
        })
    }
}

/// The files of a directory in HP's form, each with the address of its body.
pub(super) fn files_in(ram: &[u8]) -> impl Iterator<Item = (u16, File)> {
    let directory = ram.get(usize::from(DIRECT - RAM_START)..).unwrap_or_default();
    let file = move |header: &[u8; HEADER_SIZE]| {
        let place = File::location(header);
        let start = place.start.checked_sub(RAM_START.into())?;
        let body = ram.get(start..start + place.len())?.to_vec();
        Some((place.start as u16, File::with_header(header, body)))
    };
    directory.as_chunks().0.iter().map_while(file)
}

pub(super) fn lex_files_in(ram: &[u8]) -> Vec<Program> {
    let program = |(base, file): (u16, File)| Program {
        name: file.name(),
        base,
        length: file.body.len() as u16,
    };
    files_in(ram).filter(|(_, file)| file.type_letter == LEX).map(program).collect()
}

/// A newer version of a file takes its place, and any other file gets a name that is free.
/// LEX files go first, where editing does not move them and breakpoints in them stay true.
fn add(files: &mut Vec<File>, mut file: File) -> usize {
    let is_older = |old: &File| match file.lex_id() {
        Some(id) => old.lex_id() == Some(id),
        None => (old.type_letter, old.name) == (file.type_letter, file.name),
    };
    let place = files.iter().position(is_older).inspect(|&place| drop(files.remove(place)));
    let stem = file.name();
    for number in 2.. {
        if files.iter().all(|other| other.name != file.name) {
            break;
        }
        file.name = file_name(&format!("{stem:.6}{number}"));
    }
    let goes_before = |other: &&File| other.type_letter == LEX || file.type_letter != LEX;
    let place = place.unwrap_or_else(|| files.iter().take_while(goes_before).count());
    files.insert(place, file);
    place
}

impl Hp75 {
    pub fn files(&self) -> Vec<File> {
        files_in(self.board.memory.bytes(self.board.memory.ram())).map(|(_, file)| file).collect()
    }

    /// Adds the files; the last program or text becomes the one being edited. Returns the name
    /// of each program that calls a LEX file which is not there, with that file's ID.
    pub fn install(&mut self, new: Vec<File>) -> Result<Vec<(String, u16)>> {
        let Some(layout) = self.board.memory.roms().layout else {
            bail!("files can be loaded only into the built-in firmware");
        };
        let (mut files, mut missing) = (self.files(), Vec::new());
        let (mut last_lex, mut last_lined) = (None, None);
        for file in new {
            let keywords: Vec<_> = files.iter().flat_map(File::lex_keywords).collect();
            let name = file.name();
            let (file, mut needs) = for_firmware(file, &keywords).context(&name)?;
            needs.retain(|&id| files.iter().all(|other| other.lex_id() != Some(id)));
            missing.extend(needs.into_iter().map(|id| (name.clone(), id)));
            let last = if file.type_letter == LEX { &mut last_lex } else { &mut last_lined };
            let place = add(&mut files, file);
            *last = Some(files[place].name);
        }
        self.make_room(&files, layout)?;
        write_files(&mut self.board.memory, &files, layout, last_lex);
        if let Some(name) = last_lined {
            self.board.memory.bytes_mut(EDNAME).copy_from_slice(&name);
        }
        Ok(missing)
    }

    /// At the prompt the variables are moved out of the way. Anywhere else the firmware may hold
    /// addresses in them, so it is restarted, which keeps only the files.
    fn make_room(&mut self, files: &[File], layout: FileArea) -> Result<()> {
        let is_at_prompt = self.board.activity(&self.cpu) == Activity::WantsKey
            && self.cpu.register(CSTAT) == IDLE;
        let memory = &mut self.board.memory;
        let size: usize = files.iter().map(|file| file.body.len()).sum();
        let room = usize::from(memory.ram().end.saturating_sub(layout.first_file + layout.reserve));
        if size > room {
            bail!("not enough memory: the files need {size} bytes, and there are {room}");
        }
        // The last entry is kept for the workfile.
        if files.iter().filter(|file| &file.name != b"workfile").count() >= layout.max_files.into()
        {
            bail!("the directory is full: it holds {} files", layout.max_files - 1);
        }
        let table = memory.word(layout.symbols)..memory.word(layout.symbols_end);
        let start = layout.first_file + size as u16;
        let end = usize::from(start) + table.len();
        let limit = memory.word(LAVAIL).min(memory.ram().end).saturating_sub(layout.reserve);
        if is_at_prompt && table.start <= table.end && end <= limit.into() {
            let variables = memory.bytes(table).to_vec();
            memory.bytes_mut(start..end as u16).copy_from_slice(&variables);
            memory.set_word(layout.symbols, start);
            memory.set_word(layout.symbols_end, end as u16);
            memory.store(layout.is_compiled, 0);
        } else {
            memory.set_word(layout.in_order, 0);
            self.board.typist = Default::default();
            self.start();
        }
        Ok(())
    }
}

/// Points ROMPTR at the file called `base`.
fn write_files(memory: &mut Memory, files: &[File], layout: FileArea, base: Option<[u8; 8]>) {
    let (mut directory, mut address) = (Vec::new(), layout.first_file);
    for file in files {
        let end = address + file.body.len() as u16;
        directory.extend(file.header(address));
        memory.bytes_mut(address..end).copy_from_slice(&file.body);
        if base == Some(file.name) {
            memory.set_word(ROMPTR, address);
        }
        address = end;
    }
    directory.extend([0, 0]);
    memory.bytes_mut(DIRECT..DIRECT + directory.len() as u16).copy_from_slice(&directory);
}
