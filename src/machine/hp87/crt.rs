//! The CRT controller and its 16K of memory (manual 4.2 and 4.3).

use serde::{Deserialize, Serialize};

use crate::machine::font::HP87 as FONT;
use crate::machine::series80::charset;
use crate::machine::{Device, Display, DisplayKind, Field};

pub const COLUMNS: usize = 80;
pub const MEMORY_SIZE: usize = 0o40000;
const GRAPHICS_START: usize = 0o10340;
const ALPHA_ALL_END: usize = 0o37700;

/// The raster as MAME has it: twenty dots to a CPU cycle, and the retraces after the picture.
const WIDTH: usize = 640;
const HEIGHT: usize = 240;
const DOTS_PER_LINE: u64 = 784;
const LINES_PER_FRAME: u64 = 261;
const DOTS_PER_CYCLE: u64 = 20;
/// A guess, as in MAME.
const DOTS_PER_TRANSFER: u64 = 24;

/// Bits of CRTSTS. Bit 0 reads as busy, and is written to ask for a read.
const BUSY: u8 = 1 << 0;
const DARK: u8 = 1 << 1 | 1 << 2;
const LINES_24: u8 = 1 << 3;
const RETRACE: u8 = 1 << 4;
const INVERSE: u8 = 1 << 5;
const ALL: u8 = 1 << 6;
const GRAPHICS: u8 = 1 << 7;

/// The leftmost dot is bit 7.
const DOTS_OF_BYTE: [[bool; 8]; 256] = {
    let mut table = [[false; 8]; 256];
    let mut index = 0;
    while index < 256 * 8 {
        table[index / 8][index % 8] = (index / 8) << (index % 8) & 0x80 != 0;
        index += 1;
    }
    table
};

#[derive(Clone, Serialize, Deserialize)]
pub struct Crt {
    #[serde(with = "serde_bytes")]
    pub memory: [u8; MEMORY_SIZE],
    pub start_address: u16,
    pub byte_address: u16,
    mode: u8,
    /// The byte last transferred.
    pub data: u8,
    /// A transfer is made at once, but the controller shows busy up to this cycle.
    busy_until: u64,
}

impl Default for Crt {
    fn default() -> Self {
        Self {
            memory: [0; MEMORY_SIZE],
            start_address: 0,
            byte_address: 0,
            mode: DARK,
            data: 0,
            busy_until: 0,
        }
    }
}

impl Crt {
    pub fn status(&self, cycle: u64) -> u8 {
        let busy = if cycle < self.busy_until { BUSY } else { 0 };
        self.mode | busy | if beam(cycle).1 >= HEIGHT as u64 { RETRACE } else { 0 }
    }

    pub fn command(&mut self, command: u8, cycle: u64) {
        self.mode = command & !(BUSY | RETRACE);
        if command & BUSY != 0 {
            self.data = self.memory[self.transfer(cycle)];
        }
    }

    pub fn store(&mut self, byte: u8, cycle: u64) {
        self.data = byte;
        self.memory[self.transfer(cycle)] = byte;
    }

    /// Gives the address to use, and moves on. While the beam draws, memory is not free.
    fn transfer(&mut self, cycle: u64) -> usize {
        let (dot, line) = beam(cycle);
        let drawing = !self.has(DARK) && line < HEIGHT as u64;
        let wait = if drawing { (WIDTH as u64).saturating_sub(dot) } else { 0 };
        self.busy_until = cycle + (wait + DOTS_PER_TRANSFER).div_ceil(DOTS_PER_CYCLE);
        let address = usize::from(self.byte_address) % MEMORY_SIZE;
        let end = if self.has(GRAPHICS) { MEMORY_SIZE } else { self.alpha_end() };
        self.byte_address = if address + 1 < end { address as u16 + 1 } else { 0 };
        address
    }

    fn has(&self, bits: u8) -> bool {
        self.mode & bits != 0
    }

    pub fn alpha_end(&self) -> usize {
        if self.has(ALL) { ALPHA_ALL_END } else { GRAPHICS_START }
    }

    fn rows(&self) -> usize {
        if self.has(LINES_24) { 24 } else { 16 }
    }

    pub fn character(&self, address: usize) -> u8 {
        self.memory[address % self.alpha_end()]
    }

    /// A cell of the alpha memory, whose addresses wrap.
    pub fn cell_mut(&mut self, address: usize) -> &mut u8 {
        &mut self.memory[address % self.alpha_end()]
    }

    pub fn shows_graphics(&self) -> bool {
        self.has(GRAPHICS)
    }

    fn row_start(&self, row: usize) -> usize {
        usize::from(self.start_address) % MEMORY_SIZE + row * COLUMNS
    }

    pub fn row_text(&self, start: usize) -> String {
        let row = (start..start + COLUMNS)
            .map(|address| charset::character_of(self.character(address) & 0x7f));
        row.collect::<String>().trim_end().to_owned()
    }

    /// The alpha page. It is there behind GRAPH NORMAL too, but GRAPH ALL takes its memory.
    pub fn visible_text(&self) -> Vec<String> {
        let rows = if self.has(GRAPHICS) && self.has(ALL) { 0 } else { self.rows() };
        (0..rows).map(|row| self.row_text(self.row_start(row))).collect()
    }

    pub fn display(&self) -> Display {
        let invert = if self.has(INVERSE) { 0xff } else { 0 };
        let mut dots = vec![false; WIDTH * HEIGHT];
        if !self.has(DARK) {
            let lines = if self.has(GRAPHICS) { self.graphics_lines() } else { self.alpha_lines() };
            for (eight, byte) in dots.as_chunks_mut().0.iter_mut().zip(lines.as_flattened()) {
                *eight = DOTS_OF_BYTE[usize::from(byte ^ invert)];
            }
        }
        Display {
            kind: DisplayKind::Crt,
            width: WIDTH,
            height: HEIGHT,
            dots,
            // HP's graphics ROM takes 400 by 240 dots to be 125 by 75 mm.
            dot_aspect: 1.0,
            text_grid: (!self.has(GRAPHICS)).then_some((COLUMNS, self.rows())),
            annunciators: Vec::new(),
        }
    }

    /// Each line of the picture, with eight dots to a byte.
    fn graphics_lines(&self) -> Vec<[u8; COLUMNS]> {
        let bytes = if self.has(ALL) { 68 } else { 50 };
        let mut memory = self.memory[GRAPHICS_START..].iter().chain(&self.memory);
        let mut lines = vec![[0; COLUMNS]; HEIGHT];
        for line in &mut lines {
            let picture = &mut line[(COLUMNS - bytes) / 2..][..bytes];
            picture.iter_mut().zip(&mut memory).for_each(|(dots, byte)| *dots = *byte);
        }
        lines
    }

    fn alpha_lines(&self) -> Vec<[u8; COLUMNS]> {
        let (font, cell_height) = (&*FONT, HEIGHT / self.rows());
        let top_margin = (cell_height - 8) / 2;
        let mut lines = Vec::with_capacity(HEIGHT);
        for start in (0..self.rows()).map(|row| self.row_start(row)) {
            let characters: [u8; COLUMNS] =
                std::array::from_fn(|column| self.character(start + column));
            lines.extend((0..cell_height).map(|line| {
                characters.map(|character| {
                    let dots = font.row(character & 0x7f, line.wrapping_sub(top_margin)) >> 1;
                    if character & 0x80 != 0 { !dots } else { dots }
                })
            }));
        }
        lines
    }

    pub fn describe(&self, cycle: u64) -> Device {
        let bits =
            &["busy", "blank", "power down", "24 lines", "retrace", "inverse", "ALL", "graphics"];
        let fields = vec![
            Field::new(
                "CRTSAD",
                self.start_address,
                16,
                "The address at which the alpha page starts",
            ),
            Field::new("CRTBAD", self.byte_address, 16, "The address of the next transfer"),
            Field::new("CRTSTS", self.status(cycle), 8, "Mode and status").with_bits(bits),
            Field::new("CRTDAT", self.data, 8, "The byte last transferred"),
        ];
        Device { name: "CRT controller".into(), fields }
    }
}

/// The dot and the line that the beam is at.
fn beam(cycle: u64) -> (u64, u64) {
    const FRAME: u64 = DOTS_PER_LINE * LINES_PER_FRAME;
    let dot = cycle % FRAME * DOTS_PER_CYCLE % FRAME;
    (dot % DOTS_PER_LINE, dot / DOTS_PER_LINE)
}
