//! A disc drive that speaks the Amigo protocol, as in appendix A of the 9895A's service manual.
//!
//! Each unit behaves as the drive that its disc belongs in. Seeks take no time, and there are no
//! bad sectors, power-on hold-offs or "first status" errors.

use std::collections::VecDeque;

use serde::{Deserialize, Serialize};

use super::device::BusDevice;
use crate::machine::{Device, Disc, Field};
use crate::media::lif::{Medium, SECTOR};

pub const UNITS: usize = 4;

/// Secondary addresses.
const DATA: u8 = 0o0;
const BUFFERED_WRITE: u8 = 0o11;
const COMMANDS: std::ops::RangeInclusive<u8> = 0o10..=0o14;
const RESULT: u8 = 0o10;
const DEVICE_SPECIFIED_JUMP: u8 = 0o20;
const SELF_TEST: u8 = 0o37;

/// The S1 field of the first status word: how the last operation ended.
#[derive(Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
enum Outcome {
    #[default]
    Normal = 0,
    IllegalOpcode = 1,
    /// The second status word tells why.
    UnitNotReady = 19,
    NoSuchUnit = 23,
    SeekFailed = 31,
}

/// What the data that the host sends or asks for next are for.
#[derive(Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
enum Transfer {
    #[default]
    None,
    Read {
        onwards: bool,
    },
    Write {
        onwards: bool,
    },
}

#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Drive {
    pub discs: [Option<Disc>; UNITS],
    /// The unit that the host is about to use. The protocol identifies a whole drive before it
    /// names a unit, so units with different media need this hint from outside.
    pub expected_unit: u8,
    /// The cycle at which the host last addressed it, or sent it a byte.
    #[serde(default)]
    pub last_access: Option<u64>,
    #[serde(skip)]
    now: u64,
    sectors_written: u64,
    /// For each unit, the sector that is read or written next.
    targets: [u32; UNITS],
    unit: u8,
    outcome: Outcome,
    transfer: Transfer,
    listening: Option<u8>,
    received: Vec<u8>,
    /// The answer to the last request for status or address.
    result: [u8; 4],
    talking: Option<u8>,
    to_send: VecDeque<u8>,
}

impl Drive {
    pub fn sectors_written(&self) -> u64 {
        self.sectors_written
    }

    /// For a disc that was changed by other means than the drive's head.
    pub fn count_outside_write(&mut self) {
        self.sectors_written += 1;
    }
}

impl BusDevice for Drive {
    fn advance_to(&mut self, cycle: u64) {
        self.now = cycle;
    }

    /// The drive takes no time, so it always answers that it is ready.
    fn answers_parallel_poll(&self) -> bool {
        true
    }

    fn describe(&self) -> Option<Device> {
        let fields = vec![
            Field::new("Unit", self.unit, 2, "The unit of the last command"),
            Field::new(
                "Sector",
                self.target() as u32,
                16,
                "The sector that is read or written next",
            ),
            Field::new("S1", self.outcome as u8, 5, "How the last operation ended; 0 is normal"),
        ];
        Some(Device { name: "Disc drive".into(), fields })
    }

    fn clear(&mut self) {
        self.outcome = Outcome::Normal;
        self.transfer = Transfer::None;
    }

    fn identify(&mut self) -> bool {
        let expected = self.discs.get(usize::from(self.expected_unit)).and_then(Option::as_ref);
        let identity = match expected.map_or(Medium::Diskette, Disc::medium) {
            Medium::Diskette => [1, 4],
            Medium::EightInch => [0, 0o201],
            Medium::Hard => [1, 6],
        };
        self.to_send = identity.into();
        true
    }

    fn listen(&mut self, secondary: u8) {
        self.unlisten();
        (self.listening, self.last_access) = (Some(secondary), Some(self.now));
    }

    fn unlisten(&mut self) {
        self.end_message();
        self.listening = None;
    }

    fn accept(&mut self, byte: u8, eoi: bool) {
        self.last_access = Some(self.now);
        self.received.push(byte);
        if eoi || self.received.len() >= SECTOR {
            self.end_message();
        }
    }

    fn talk(&mut self, secondary: u8) {
        (self.talking, self.last_access) = (Some(secondary), Some(self.now));
        self.to_send = match secondary {
            DATA => self.read_sector(),
            RESULT => self.result.into(),
            DEVICE_SPECIFIED_JUMP => [u8::from(self.outcome != Outcome::Normal)].into(),
            SELF_TEST => [0, 0].into(),
            _ => VecDeque::new(),
        };
    }

    fn untalk(&mut self) {
        self.talking = None;
        self.to_send.clear();
    }

    /// The next byte, and EOI. With nothing left to say, the drive sends a 1 with EOI.
    fn supply(&mut self) -> Option<(u8, bool)> {
        let sends_data = self.talking == Some(DATA);
        if sends_data && self.to_send.is_empty() {
            self.to_send = self.read_sector();
        }
        match self.to_send.pop_front() {
            Some(byte) => Some((byte, self.to_send.is_empty() && !sends_data)),
            None => self.talking.map(|_| (1, true)),
        }
    }
}

impl Drive {
    fn end_message(&mut self) {
        let message = std::mem::take(&mut self.received);
        match self.listening {
            _ if message.is_empty() => {}
            Some(DATA) => self.write_sector(&message),
            Some(secondary) if COMMANDS.contains(&secondary) => {
                if let Err(outcome) = self.execute(secondary, &message) {
                    self.outcome = outcome;
                }
            }
            _ => {}
        }
    }

    fn execute(&mut self, secondary: u8, message: &[u8]) -> Result<(), Outcome> {
        const BUFFERED_READS: [u8; 2] = [0o12, 0o13];
        const DEFECTIVE_TRACK_FLAG: u8 = 0o40;
        self.transfer = Transfer::None;
        let [opcode, unit, ref parameters @ ..] = *message else {
            return Err(Outcome::IllegalOpcode);
        };
        match (opcode & !DEFECTIVE_TRACK_FLAG, parameters) {
            // Seek.
            (0o2, &[high, low, head, sector]) => {
                let disc = Some(self.select(unit)?).filter(|disc| disc.is_formatted());
                let disc = disc.ok_or(Outcome::UnitNotReady)?;
                let target = disc.locate(u16::from_be_bytes([high, low]), head, sector);
                self.set_target(target.ok_or(Outcome::SeekFailed)?);
            }
            // Request status.
            (0o3, []) => {
                let [high, low] = self.unit_status(unit).to_be_bytes();
                self.result = [self.outcome as u8, self.unit, high, low];
                self.outcome = Outcome::Normal;
            }
            // Read.
            (0o5, []) => {
                self.select(unit)?;
                self.transfer = Transfer::Read { onwards: !BUFFERED_READS.contains(&secondary) };
            }
            // Verify.
            (0o7, &[high, low]) => {
                let end = self.select(unit)?.medium().bytes() / SECTOR;
                self.set_target(
                    end.min(self.target() + usize::from(u16::from_be_bytes([high, low]))),
                );
            }
            // Write.
            (0o10, []) => {
                self.select_for_writing(unit)?;
                self.transfer = Transfer::Write { onwards: secondary != BUFFERED_WRITE };
            }
            // Mark a track as defective, which an image cannot record.
            (0o13, []) => self.select_for_writing(unit)?,
            // Request address.
            (0o24, []) => {
                let medium = self.disc().map_or(Medium::Diskette, Disc::medium);
                let track = self.target() / medium.sectors_per_track();
                let [high, low] = ((track / medium.heads()) as u16).to_be_bytes();
                let sector = self.target() % medium.sectors_per_track();
                self.result = [high, low, (track % medium.heads()) as u8, sector as u8];
            }
            // End, and lock or unlock the door.
            (0o25 | 0o31 | 0o32, []) => self.outcome = Outcome::Normal,
            // Format.
            (0o30, &[_format, _interleave, filler]) => {
                self.select_for_writing(unit)?;
                self.format(filler);
            }
            _ => return Err(Outcome::IllegalOpcode),
        }
        Ok(())
    }

    fn select(&mut self, unit: u8) -> Result<&Disc, Outcome> {
        self.outcome = Outcome::Normal;
        self.unit = unit;
        self.discs.get(usize::from(unit)).ok_or(Outcome::NoSuchUnit)?;
        self.disc().ok_or(Outcome::UnitNotReady)
    }

    fn select_for_writing(&mut self, unit: u8) -> Result<(), Outcome> {
        if self.select(unit)?.write_protected { Err(Outcome::UnitNotReady) } else { Ok(()) }
    }

    /// The second status word.
    fn unit_status(&self, unit: u8) -> u16 {
        const ERROR: u16 = 1 << 15;
        const HP_DOUBLE_SIDED: u16 = 0b0110 << 9;
        const WRITE_PROTECTED: u16 = 1 << 6;
        const SEEK_CHECK: u16 = 1 << 2;
        const NO_DISC: u16 = 3;
        match self.discs.get(usize::from(unit)) {
            Some(Some(_)) if self.outcome == Outcome::SeekFailed => {
                ERROR | HP_DOUBLE_SIDED | SEEK_CHECK
            }
            Some(Some(disc)) if disc.write_protected => HP_DOUBLE_SIDED | WRITE_PROTECTED,
            Some(Some(_)) => HP_DOUBLE_SIDED,
            _ => ERROR | NO_DISC,
        }
    }

    fn read_sector(&mut self) -> VecDeque<u8> {
        let Transfer::Read { onwards } = self.transfer else { return VecDeque::new() };
        let sector = self.next_sector(onwards).zip(self.disc());
        sector.map(|(sector, disc)| disc.read(sector).into()).unwrap_or_default()
    }

    fn write_sector(&mut self, bytes: &[u8]) {
        let Transfer::Write { onwards } = self.transfer else { return };
        let Some(sector) = self.next_sector(onwards) else { return };
        match self.disc_mut() {
            Some(disc) if !disc.write_protected => {
                disc.write(sector, bytes);
                self.count_writes(1);
            }
            _ => self.outcome = Outcome::UnitNotReady,
        }
    }

    fn format(&mut self, filler: u8) {
        let sectors = self.disc_mut().map_or(0, |disc| disc.format(filler));
        self.count_writes(sectors as u64);
    }

    /// Writes to a disc without a file never leave the machine, so they can be undone.
    fn count_writes(&mut self, sectors: u64) {
        if self.disc().is_some_and(|disc| disc.file.is_some()) {
            self.sectors_written += sectors;
        }
    }

    /// Takes the target and moves on, unless the disc has gone or ended.
    fn next_sector(&mut self, onwards: bool) -> Option<usize> {
        let target = self.target();
        self.outcome = match self.disc() {
            None => Outcome::UnitNotReady,
            Some(disc) if target >= disc.sectors() => Outcome::SeekFailed,
            Some(_) => Outcome::Normal,
        };
        let reached = self.outcome == Outcome::Normal;
        self.set_target(target + usize::from(reached));
        if !(reached && onwards) {
            self.transfer = Transfer::None;
        }
        reached.then_some(target)
    }

    fn disc(&self) -> Option<&Disc> {
        self.discs.get(usize::from(self.unit))?.as_ref()
    }

    fn disc_mut(&mut self) -> Option<&mut Disc> {
        self.discs.get_mut(usize::from(self.unit))?.as_mut()
    }

    fn target(&self) -> usize {
        self.targets.get(usize::from(self.unit)).map_or(0, |&target| target as usize)
    }

    fn set_target(&mut self, sector: usize) {
        if let Some(target) = self.targets.get_mut(usize::from(self.unit)) {
            *target = sector as u32;
        }
    }
}
