//! What a machine may offer beside its CPU, keyboard and display. Everything above this module
//! asks for a port, and never for a particular machine.

use std::path::Path;

use super::{Disc, Field, Machine, operator};
use crate::asm::Assembly;
use crate::error::{Result, bail};
use crate::media::lif::{self, FileType};
use crate::media::object_code::ObjectCode;

/// Disc drives. Units count from 0.
pub trait Drives {
    /// The units that the user fills, by the names that BASIC has for them.
    fn names(&self) -> &'static [&'static str];
    fn disc(&self, unit: usize) -> Option<&Disc>;
    fn slot(&mut self, unit: usize) -> &mut Option<Disc>;
    /// How many sectors were written to discs with a file. History never branches before the last.
    fn writes(&self) -> u64;
    /// Counts a change that did not come from the drive's head.
    fn count_outside_write(&mut self);
    /// Whether a disc command may be half done, so that the discs are not fit to be kept.
    fn is_busy(&self) -> bool;
    /// What to tell someone who inserts a disc that the firmware cannot use.
    fn limitation(&self) -> Option<&'static str>;
}

/// What is in a tape deck.
pub enum Tape<'a> {
    Cassette {
        bytes: &'a [u8],
        played: usize,
        is_running: bool,
        is_recording: bool,
    },
    /// `punched` is `None` while the punch is off.
    Paper {
        read: usize,
        length: usize,
        punched: Option<&'a str>,
    },
}

/// A cassette recorder, or a paper tape reader and punch.
pub trait TapeDeck {
    fn tape(&self) -> Tape<'_>;
    /// Takes a tape as it is, damaged or not. An empty file is no tape, or a blank one.
    fn insert(&mut self, file: &[u8]) -> Result<()>;
    fn rewind(&mut self);

    fn set_punch(&mut self, _on: bool) -> Result<()> {
        bail!("this machine has no paper tape punch")
    }

    /// A sentence for each recording, which says what to type to load it.
    fn contents(&self) -> Result<Vec<String>> {
        Ok(Vec::new())
    }
}

impl<'a> Tape<'a> {
    /// The cassette, or what has been punched, as a file.
    pub fn file(&self) -> Result<&'a [u8]> {
        match *self {
            Self::Paper { punched: None, .. } => {
                bail!("the punch is off; 'tape punch' switches it on")
            }
            Self::Cassette { bytes: [], .. } | Self::Paper { punched: Some(""), .. } => {
                bail!("the tape is blank")
            }
            Self::Cassette { bytes, .. } => Ok(bytes),
            Self::Paper { punched: Some(text), .. } => Ok(text.as_bytes()),
        }
    }

    pub fn file_name(&self) -> &'static str {
        if matches!(self, Self::Paper { .. }) { "tape.txt" } else { "tape.cas" }
    }
}

/// An input byte and an output byte on a card.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub struct PortCard {
    pub input: u8,
    pub output: u8,
}

/// Pins that are free for the user's lamps and switches. [`Machine::set_field`] sets an input.
pub trait Pins {
    fn outputs(&self) -> Vec<Field>;
    fn inputs(&self) -> Vec<Field>;
    /// The addresses of the port card's input and output.
    fn port_addresses(&self) -> [u16; 2];
    fn port_card(&self) -> Option<PortCard>;
    /// Fits the port card with this at its input, or takes it out.
    fn set_port_input(&mut self, input: Option<u8>);
}

/// What BASIC is doing.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum BasicState {
    /// It waits for a command or a program line.
    Prompt,
    /// It works on what was typed.
    Command,
    /// A program runs, or waits for an answer.
    Program,
}

/// How a text reaches BASIC.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Entry {
    /// Through the keyboard, so that it shows on the display.
    Typed,
    /// By the best way that the firmware has.
    Loaded,
}

/// The firmware's BASIC, as someone at the keyboard works it. The methods that change it run the
/// machine flat out and may leave it anywhere when they fail, so they are called on a copy.
pub trait Basic: Machine {
    fn state(&self) -> BasicState;
    /// Whether a line typed at the prompt would reach BASIC with no other text in it.
    fn is_line_empty(&self) -> bool;
    /// The complaint about the line just entered, while it is on the display.
    fn rejection(&self) -> Option<String>;

    /// Presses the key that stops a program.
    fn interrupt(&mut self);
    /// At the prompt: moves on from whatever is half typed.
    fn clear_line(&mut self) -> Result<()>;
    /// Starts BASIC again from any state, and keeps the program.
    fn reset(&mut self) -> Result<()>;
    /// At the prompt: makes way for a program of this name. Binary programs stay.
    fn new_program(&mut self, name: &str) -> Result<()>;

    /// Whether a script's `load` begins a new program. Otherwise it adds to the one in memory.
    fn loads_afresh(&self) -> bool {
        false
    }

    /// Fails if the line cannot be entered. `is_command` is for one without a line number.
    fn check_line(&self, line: &str, _entry: Entry, _is_command: bool) -> Result<()> {
        self.keyboard().keys_for(line).map(drop)
    }

    /// At the prompt: enters a program line that `check_line` has passed, and gives any complaint.
    fn enter_line(&mut self, line: &str, _entry: Entry) -> Result<Option<String>> {
        operator::enter_by_keys(self, line)
    }

    /// Hands over a command of a loaded text without typing it. False if the firmware cannot.
    fn offer_command(&mut self, _line: &str) -> bool {
        false
    }

    /// Why [`Self::listing`] is not to be had.
    fn why_no_listing(&self) -> Option<&'static str>;

    /// At the prompt: the program as text.
    fn listing(&mut self) -> Result<String> {
        bail!("{}", self.why_no_listing().unwrap_or_default())
    }
}

/// What a file is to a machine.
pub enum FileKind {
    /// For [`Loader::load_file`].
    Program,
    Tape,
    /// A listing, if it is anything: a text, and a name for the program.
    Listing {
        name: String,
        text: String,
    },
}

/// The outcome of loading machine code or a stored program.
#[derive(Default)]
pub struct Loaded {
    /// What was added to the addresses of a relocatable program.
    pub base: u16,
    /// Whether the PC is now on the program's first instruction.
    pub is_at_entry: bool,
    pub remark: Option<String>,
    pub warnings: Vec<String>,
}

impl Loaded {
    /// For code that has gone straight into memory.
    pub fn of_code(code: &ObjectCode) -> Self {
        let remark = code.entry.is_none().then(|| {
            format!("Loaded at {:04X}; it has no start address to run from.", code.start())
        });
        Self { is_at_entry: code.entry.is_some(), remark, ..Self::default() }
    }
}

/// What a loader needs before it can begin.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Needs {
    Nothing,
    /// BASIC's prompt, with the program in memory.
    Prompt,
    /// The prompt by any means, since the program in memory is about to go.
    PromptByAnyMeans,
}

/// Puts programs into memory. As with [`Basic`], loading is done on a copy.
pub trait Loader {
    /// `path` only supplies a name.
    fn classify(&self, path: &Path, bytes: &[u8]) -> Result<FileKind>;
    /// `file` is `None` for an assembly.
    fn needs(&self, _file: Option<&[u8]>) -> Needs {
        Needs::Nothing
    }
    fn load_file(&mut self, path: &Path, bytes: &[u8]) -> Result<Loaded>;
    fn load_assembly(&mut self, assembly: &Assembly) -> Result<Loaded>;
    /// Takes over the programs of a machine of the same kind that ran other built-in firmware.
    fn take_programs_from(&mut self, old: &dyn Machine) -> Result<Loaded>;

    /// The types of file on a LIF volume that it loads.
    fn file_types(&self) -> &'static [FileType] {
        &[]
    }

    /// Loads a file that lies on the disc in `unit`.
    fn load_from_disc(&mut self, _unit: usize, file: &lif::File) -> Result<Loaded> {
        self.load_file(Path::new(&file.entry.name()), &file.with_header())
    }
}

/// Memory that keeps its files while the machine is off.
pub trait ContinuousMemory {
    /// Copies in those files of a LIF volume whose names are still free.
    fn import_volume(&mut self, path: &Path, image: &[u8]) -> Result<()>;
    /// Takes the files of a state that [`Machine::save`] wrote with other ROMs or other RAM.
    fn take_files_of(&mut self, state: &str) -> Result<()>;
}
