//! Variables of the global file that the host looks at. Both firmwares keep them.

use super::memory::{Memory, RAM_START};
use crate::machine::Program;

/// The first byte of the BASIC program, and its last, which lies lower.
pub const FWPRGM: u16 = 0o100003;
pub const NXTMEM: u16 = 0o100022;
/// Not zero in insert mode.
pub const EDMOD2: u16 = 0o100122;
/// The bottom of the return stack.
pub const STACK: u16 = 0o102070;
/// Bit 0 is set while a key waits to be dealt with (manual 3.6).
pub const SVCWRD: u16 = 0o100162;
/// The cursor's address in CRT memory.
pub const CRTBYT: u16 = 0o100206;
/// The last byte of ACTMSU: the unit that the Mass Storage ROM is working with.
pub const ACTIVE_UNIT: u16 = 0o103563;
pub const CHIDLE: u16 = 0o103670;
pub const KYIDLE: u16 = 0o103677;
/// The base of the binary program used last.
pub const BINTAB: u16 = 0o104070;
/// The bases of the binary programs in memory; unused places hold zero (manual 6.5).
pub const BINBAS: u16 = 0o104073;
pub const MAX_BINARIES: u16 = 5;
/// The register that says what BASIC is doing, and some of its values (manual 3.6).
pub const CSTAT: u8 = 0o16;
pub const IDLE: u8 = 0;
pub const CALCULATING: u8 = 1;
pub const AWAITING_INPUT: u8 = 4;

/// A control block begins with four letters of the name and the length (manual 6.1).
pub(super) fn programs(memory: &Memory) -> Vec<Program> {
    let program = |base: u16| {
        let name = memory
            .read(base, 4)
            .to_le_bytes()
            .into_iter()
            .filter(u8::is_ascii_graphic)
            .map(char::from);
        Program { name: name.collect(), base, length: memory.word(base.wrapping_add(4)) }
    };
    (0..MAX_BINARIES)
        .map(|slot| memory.word(BINBAS + 2 * slot))
        .filter(|&base| base >= RAM_START)
        .map(program)
        .collect()
}
