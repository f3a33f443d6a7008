//! Writes the settled items as images, with the symbols and the map of lines.

use super::{ADDRESS_SPACE, AddressLayout, Slot, Spot, placement};
use crate::address::Address;
use crate::asm::assembly::{Assembly, Image, LineSpan, Symbol};
use crate::asm::diagnostic::{Checked, Problem, Severity};
use crate::asm::expression::{Expression, NoValue};
use crate::asm::program::{Entry, Home, Item, Program};

/// The most bytes that all images together may have.
const OUTPUT_LIMIT: i64 = 4 << 20;

/// Fills in the assembly's images, symbols, lines and start, and reports what is wrong.
pub fn write(program: &mut Program, layout: &AddressLayout, assembly: &mut Assembly) {
    let mut faults = placement::conflicts(program, layout);
    let writer = Writer { program, layout };
    let oversize = writer.oversize();
    if oversize.is_empty() {
        writer.write(assembly, &mut faults);
    }
    faults.extend(oversize);
    for (line, problem) in writer.truncations() {
        program.complain(Severity::Warning, line, problem);
    }
    if let Some(index) = layout.restless {
        let hint = "a size or value here depends on itself";
        faults.push((program.entries[index].line, Problem::new("", "this never settles", hint)));
    }
    for (line, problem) in faults {
        program.complain(Severity::Error, line, problem);
    }
}

struct Writer<'a> {
    program: &'a Program<'a>,
    layout: &'a AddressLayout,
}

impl Writer<'_> {
    /// The first item of each block that lies outside the address space or past the RAM's limit.
    fn oversize(&self) -> Vec<(usize, Problem)> {
        let Self { program, layout } = self;
        let mut faults = Vec::new();
        let mut is_reported = vec![false; program.blocks.len()];
        let mut total: i64 =
            program.roms.iter().map(|rom| rom.addresses.end - rom.addresses.start).sum();
        for (entry, &spot) in program.entries.iter().zip(&layout.spots) {
            let limit = match &program.blocks[spot.block].home {
                Home::Ram { limit: Some(limit) } => layout.evaluate(limit, spot).ok(),
                _ => None,
            };
            let end = layout.address(spot) + spot.size;
            total += spot.size;
            let (message, hint) = if !(0..ADDRESS_SPACE).contains(&layout.starts[spot.block]) {
                ("this address is outside the address space", "addresses have 16 bits")
            } else if end > ADDRESS_SPACE {
                ("the output runs past the end of the address space", "addresses have 16 bits")
            } else if limit.is_some_and(|limit| end > limit) {
                ("this passes the limit of its RAM block", "make room, or raise the limit")
            } else if total > OUTPUT_LIMIT && faults.is_empty() {
                ("the output is too large", "all images together may have 4 MiB")
            } else {
                continue;
            };
            if !std::mem::replace(&mut is_reported[spot.block], true) {
                faults.push((entry.line, Problem::new("", message, hint)));
            }
        }
        faults
    }

    /// HP's assembler takes the low byte of a name where only one fits, and old sources rely on it.
    fn truncations(&self) -> Vec<(usize, Problem)> {
        let truncation = |(entry, &spot): (&Entry, &Spot)| {
            let Item::Value { value: name, size: 1 } = &entry.item else { return None };
            let value = self.layout.evaluate(name, spot).ok().filter(|_| name.is_lone_name())?;
            let warning = || {
                name.problem("only the low byte of this fits", "write LOW(name) if that is meant")
            };
            fitted(name, value, 1).is_err().then(|| (entry.line, warning()))
        };
        self.program.entries.iter().zip(&self.layout.spots).filter_map(truncation).collect()
    }

    fn write(&self, assembly: &mut Assembly, faults: &mut Vec<(usize, Problem)>) {
        let Self { program, layout } = self;
        let homes = self.make_images(&mut assembly.images);
        let mut bytes = Vec::new();
        for (index, (entry, &spot)) in program.entries.iter().zip(&layout.spots).enumerate() {
            bytes.clear();
            if let Err(problem) = self.encode(index, &mut bytes, &mut assembly.start) {
                faults.push((entry.line, problem));
            }
            let Some(image) = homes[spot.block].filter(|_| spot.size > 0) else { continue };
            let address = layout.address(spot) as u16;
            let Image { start, rom, bytes: image_bytes } = &mut assembly.images[image];
            let offset = usize::from(address.wrapping_sub(*start));
            // A block that leaves its ROM has been reported.
            if let Some(target) = image_bytes.get_mut(offset..offset + bytes.len()) {
                target.copy_from_slice(&bytes);
            }
            let span = LineSpan {
                place: program.lines[entry.line].place,
                address: Address { offset: address, rom: *rom },
                length: spot.size as usize,
                image,
                is_code: entry.is_code,
            };
            match assembly.lines.last_mut() {
                Some(last) if last.is_continued_by(&span) => last.length += span.length,
                _ => assembly.lines.push(span),
            }
        }
        assembly.symbols = self.symbols();
        assembly.symbols.extend_from_slice(&program.registers);
    }

    /// Makes the images, filled with their gap bytes, and gives each block's.
    fn make_images(&self, images: &mut Vec<Image>) -> Vec<Option<usize>> {
        images.extend(self.program.roms.iter().map(|rom| Image {
            start: rom.addresses.start as u16,
            rom: rom.number,
            bytes: vec![rom.fill; (rom.addresses.end - rom.addresses.start) as usize],
        }));
        let mut home = |block: usize| match self.program.blocks[block].home {
            Home::Rom(rom) => Some(rom),
            Home::Loose if self.layout.sizes[block] > 0 => {
                let bytes = vec![0; self.layout.sizes[block] as usize];
                images.push(Image { start: self.layout.starts[block] as u16, rom: None, bytes });
                Some(images.len() - 1)
            }
            _ => None,
        };
        (0..self.program.blocks.len()).map(&mut home).collect()
    }

    /// Padding adds no bytes, and so keeps the image's gap byte.
    fn encode(&self, index: usize, bytes: &mut Vec<u8>, start: &mut Option<u16>) -> Checked {
        let spot = self.layout.spots[index];
        let block = &self.program.blocks[spot.block];
        let item = &self.program.entries[index].item;
        let is_layout = matches!(item, Item::Space { .. } | Item::Locate(_) | Item::Align(_));
        if matches!(block.home, Home::Ram { .. }) && spot.size > 0 && !is_layout {
            let hint = "reserve bytes with BSZ, or end the block with ENDRAM";
            return Err(Problem::new("", "a RAM block holds no code or data", hint));
        }
        let value = |expression| self.value(expression, spot);
        match item {
            Item::Bytes(range) => bytes.extend(&self.program.bytes[range.clone()]),
            Item::Value { value: name, size: 1 } if name.is_lone_name() => {
                bytes.push(value(name)? as u8)
            }
            Item::Value { value: expression, size } => {
                bytes.extend(&fitted(expression, value(expression)?, *size)?[..*size]);
            }
            Item::Encoded { value: expression, size, encode } => {
                let field = encode(value(expression)?, self.layout.line_address(spot));
                let field = field.map_err(|(message, hint)| expression.problem(message, hint))?;
                bytes.extend(&field.to_le_bytes()[..*size]);
            }
            Item::Relative(target) => bytes.push(self.displacement(target, spot)?),
            Item::AnyJump { target, near: Some(near), .. } if !self.layout.is_far[index] => {
                bytes.extend([*near, self.displacement(target, spot)?]);
            }
            Item::AnyJump { target, far, is_relative, .. } => {
                let from = if *is_relative { self.layout.address(spot) + spot.size } else { 1 };
                bytes.extend(far);
                bytes.extend(
                    ((target.within(value(target)?, 0..=0xFFFF)? - from) as u16).to_le_bytes(),
                );
            }
            Item::Space { count, fill } => {
                bytes.resize(count.within(value(count)?, 0..=ADDRESS_SPACE)? as usize, *fill);
            }
            Item::Locate(end) => {
                _ = end.within(value(end)?, self.layout.address(spot)..=ADDRESS_SPACE)?
            }
            Item::Assert { condition, message } if value(condition)? == 0 => {
                return Err(condition.problem(message, "the source demands that this holds"));
            }
            Item::Start(address) => {
                *start = Some(address.within(value(address)?, 0..=0xFFFF)? as u16)
            }
            Item::Define(_, expression) => _ = value(expression)?,
            Item::Enter(_) => _ = block.origin.as_ref().map(value).transpose()?,
            _ => {}
        }
        Ok(())
    }

    fn value(&self, expression: &Expression, spot: Spot) -> Checked<i64> {
        self.layout.evaluate(expression, spot).map_err(|why| match why {
            NoValue::Unsettled(name) => {
                let message = format!("'{}' has no value", self.program.names[name].text);
                expression.problem(message, "its definition is faulty or depends on itself")
            }
            _ => expression.arithmetic_problem(),
        })
    }

    fn displacement(&self, target: &Expression, from: Spot) -> Checked<u8> {
        let hint = self.program.syntax.far_jump_hint;
        if self.layout.leaves_floating_block(self.program, target, from) {
            return Err(target.problem("a relative jump cannot leave or enter a FLOAT block", hint));
        }
        self.value(target, from)?;
        let distance = self.layout.distance(target, from).unwrap_or_default();
        i8::try_from(distance).map(|distance| distance as u8).map_err(|_| {
            let message =
                format!("the target is {distance:+} bytes away; a jump reaches -128 to +127");
            target.problem(message, hint)
        })
    }

    fn symbols(&self) -> Vec<Symbol> {
        let rom_of = |id: usize| match self.layout.slots[id] {
            Slot::Label { block, .. } => match self.program.blocks[block].home {
                Home::Rom(rom) => self.program.roms[rom].number,
                _ => None,
            },
            _ => None,
        };
        let names = self.program.names.all().iter().enumerate();
        names
            .filter(|(id, name)| self.program.names.find(&name.text, None) == Some(*id))
            .filter_map(|(id, name)| {
                Some(Symbol {
                    name: name.text.clone(),
                    value: self.layout.value(id)?,
                    rom: rom_of(id),
                    kind: name.kind,
                    place: name.place,
                })
            })
            .collect()
    }
}

fn fitted(expression: &Expression, value: i64, size: usize) -> Checked<[u8; 8]> {
    let bits = 8 * size;
    if bits >= 64 || (-1 << (bits - 1)..1 << bits).contains(&value) {
        return Ok(value.to_le_bytes());
    }
    let (room, hint) = match size {
        1 => ("a byte".into(), "split it into bytes, low byte first, or give its size: value:2"),
        _ => (format!("{size} bytes"), "make the value smaller or the field larger"),
    };
    Err(expression.problem(format!("{value} (decimal) does not fit in {room}"), hint))
}
