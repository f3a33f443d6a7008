//! The firmware's variables that the host looks at. They are where HP's firmware has them.

/// The lowest address that variables and the compiled program take.
pub const LAVAIL: u16 = 0x825B;
/// Bit 0 is set while a key waits to be dealt with.
pub const SVCWRD: u16 = 0x8284;
/// The base of the LEX file that was used last.
pub const ROMPTR: u16 = 0x82A3;
/// Not zero once the line in `LCDBUF` has ended.
pub const DEAD: u16 = 0x82E1;
pub const LCDBUF: std::ops::Range<u16> = 0x82E6..0x8346;
/// The name of the file being edited.
pub const EDNAME: std::ops::Range<u16> = 0x826B..0x8273;
/// The directory of the files in RAM.
pub const DIRECT: u16 = 0x854A;

/// The register that says what BASIC is doing, and its values.
pub const CSTAT: u8 = 0o16;
pub const IDLE: u8 = 0;
pub const CALCULATING: u8 = 1;
pub const RUNNING: u8 = 2;
pub const AWAITING_INPUT: u8 = 4;
