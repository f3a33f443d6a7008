//! The port by which the built-in firmware takes a file from the host, or gives it a program's
//! text. No real HP-87 has it. It only passes bytes; `roms/hp87/host_port.asm` does the work.

use std::collections::VecDeque;

use serde::{Deserialize, Serialize};

use super::keys;
use crate::error::{Result, bail, failure};
use crate::machine::series80::charset;

pub const STATUS: u16 = 0o177760;
pub const DATA: u16 = 0o177761;

/// Set in the status while there are bytes to read.
const MORE: u8 = 0o200;
pub const END_OF_LINE: u8 = 0o15;
/// A line number, a blank and the longest text that the firmware lists.
const LINE_LIMIT: usize = 261;
/// In a file, a code that has no key stands as this private-use character plus the code.
const FIRST_UNNAMED: u32 = 0xe000;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub enum Job {
    /// Erase the program, and enter lines.
    NewText = 1,
    /// Enter lines. `NewText` turns into this once it has begun.
    MoreText = 2,
    Binary = 3,
    /// Write the program's lines.
    Listing = 4,
}

/// A line of text that BASIC did not take.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub struct Refusal {
    /// Counted from 1.
    pub line: u32,
    pub error: u8,
}

#[derive(Clone, Default, Serialize, Deserialize)]
pub struct HostPort {
    job: Option<Job>,
    input: VecDeque<u8>,
    lines_read: u32,
    #[serde(with = "serde_bytes")]
    pub listing: Vec<u8>,
    pub refusals: Vec<Refusal>,
    /// BASIC's error number for the last job, or 0.
    pub error: u8,
}

impl HostPort {
    pub fn start(&mut self, job: Job, input: Vec<u8>) {
        *self = Self { job: Some(job), input: input.into(), ..Self::default() };
    }

    pub fn job(&self) -> Option<Job> {
        self.job
    }

    pub fn status(&self) -> u8 {
        self.job.map_or(0, |job| job as u8) | if self.input.is_empty() { 0 } else { MORE }
    }

    pub fn next_byte(&self) -> u8 {
        self.input.front().copied().unwrap_or(0)
    }

    /// The effect of reading `DATA`.
    pub fn advance(&mut self) {
        if self.input.pop_front() == Some(END_OF_LINE) {
            self.lines_read = self.lines_read.saturating_add(1);
        }
        if self.job == Some(Job::NewText) {
            self.job = Some(Job::MoreText);
        }
    }

    /// A store to `DATA`: a byte of the listing, or the error in the line just read.
    pub fn write(&mut self, byte: u8) {
        match self.job {
            Some(Job::Listing) => self.listing.push(byte),
            Some(Job::MoreText) => {
                self.refusals.push(Refusal { line: self.lines_read, error: byte });
            }
            _ => {}
        }
    }

    /// A store to `STATUS`.
    pub fn finish(&mut self, error: u8) {
        (self.job, self.error) = (None, error);
        self.input.clear();
    }
}

pub fn encode_line(line: &str) -> Result<Vec<u8>> {
    let code = |character: char| {
        let typed = (keys::KEYBOARD.for_char)(character).map(|key| u32::from(key.0));
        let code = typed.or_else(|| u32::from(character).checked_sub(FIRST_UNNAMED));
        let code = code.and_then(|code| u8::try_from(code).ok());
        code.filter(|&code| code != END_OF_LINE)
            .ok_or_else(|| failure!("the machine has no key for {character:?}"))
    };
    let codes: Vec<u8> = line.replace('\t', " ").chars().map(code).collect::<Result<_>>()?;
    if codes.len() > LINE_LIMIT {
        bail!("the line has {} characters, and the machine takes {LINE_LIMIT}", codes.len());
    }
    Ok(codes)
}

pub fn decode_listing(codes: &[u8]) -> String {
    let character = |&code: &u8| match charset::character_of(code) {
        _ if code == END_OF_LINE => '\n',
        ' ' if code != b' ' => char::from_u32(FIRST_UNNAMED + u32::from(code)).unwrap_or(' '),
        character => character,
    };
    codes.iter().map(character).collect()
}

/// Explains the error with which the firmware ended a `Job::Binary`.
pub fn why_not_loaded(error: u8) -> String {
    match error {
        19 => "there is no room for it below address 177400 (Error 19)".into(),
        25 => "five binary programs are loaded, or the address that it was made for is taken (Error 25)".into(),
        _ => format!("its initialisation failed with Error {error}"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_code_survives_being_saved_and_opened() {
        let codes: Vec<u8> = (0..=u8::MAX).filter(|&code| code != END_OF_LINE).collect();
        assert_eq!(encode_line(&decode_listing(&codes)).unwrap(), codes);
    }
}
