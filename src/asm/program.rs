//! A program as a list of items, whose addresses are still to be settled.

use std::ops::{Range, RangeInclusive};

use super::assembly::Symbol;
use super::diagnostic::{Checked, Problem, Severity};
use super::expression::{Expression, Scope};
use super::gto_fault::GtoFault;
use super::language::Syntax;
use super::names::{Name, NameId, Names, SymbolKind};
use super::reader::Line;
use super::sources::{Place, Report};

/// After this many faults, unknown names get no suggestions.
const MAX_SUGGESTIONS: usize = 100;

/// Makes a field from an operand's value and the address of its line, or says what is wrong with
/// it: a message and a hint.
pub type Encoder = Box<dyn Fn(i64, i64) -> Result<i64, (String, String)>>;

pub enum Item {
    /// What follows belongs to this block.
    Enter(usize),
    Label(NameId),
    Define(NameId, Expression),
    /// A range of [`Program::bytes`].
    Bytes(Range<usize>),
    /// Low byte first. It may be signed or unsigned.
    Value {
        value: Expression,
        size: usize,
    },
    Encoded {
        value: Expression,
        size: usize,
        encode: Encoder,
    },
    /// A signed byte that counts from the address after it.
    Relative(Expression),
    /// `near` and a relative byte if there is one and the target is in reach. Otherwise `far` and
    /// a word: the distance if `is_relative`, or else the address before the target.
    AnyJump {
        target: Expression,
        near: Option<u8>,
        far: Vec<u8>,
        is_relative: bool,
    },
    Space {
        count: Expression,
        fill: u8,
    },
    /// Pads up to an address.
    Locate(Expression),
    Align(i64),
    Assert {
        condition: Expression,
        message: String,
    },
    /// Where execution begins.
    Start(Expression),
}

pub struct Entry {
    pub item: Item,
    /// An index into [`Program::lines`].
    pub line: usize,
    pub is_code: bool,
}

/// Items that follow each other in memory.
pub struct Block {
    /// `None` for a block that may go into any gap of its ROM.
    pub origin: Option<Expression>,
    pub home: Home,
    pub alignment: i64,
    pub line: usize,
}

pub enum Home {
    /// The block is an image of its own.
    Loose,
    /// An index into [`Program::roms`].
    Rom(usize),
    /// The block has no output, and must end by the limit.
    Ram { limit: Option<Expression> },
}

#[derive(PartialEq, Eq)]
pub struct Rom {
    pub addresses: Range<i64>,
    pub fill: u8,
    pub number: Option<u8>,
}

/// What the output is, beyond its bytes.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum Format {
    /// Code for no fixed address, without a header: on the HP-75, a LEX file's body.
    #[default]
    Relocatable,
    /// Code for the addresses that the source gives.
    Absolute,
    /// A Series 80 binary program. `takes_name` if its header waits for the name of the file.
    Binary { absolute: bool, takes_name: bool },
}

pub struct Program<'a> {
    pub format: Format,
    pub(super) lines: &'a [Line],
    pub(super) names: Names,
    pub(super) syntax: Syntax,
    pub(super) report: &'a mut Report,
    pub(super) entries: Vec<Entry>,
    pub(super) bytes: Vec<u8>,
    pub(super) blocks: Vec<Block>,
    pub(super) roms: Vec<Rom>,
    /// The ROMs whose floating blocks keep off the system's addresses.
    pub(super) guarded: Vec<usize>,
    pub(super) registers: Vec<Symbol>,
    pub(super) gto_fault: GtoFault,
    pub(super) block: usize,
    /// The line being translated.
    pub(super) line: usize,
    /// Whether that line is an instruction rather than data.
    pub(super) is_code: bool,
    length: usize,
}

impl<'a> Program<'a> {
    pub(super) fn new(
        lines: &'a [Line],
        names: Names,
        syntax: Syntax,
        report: &'a mut Report,
    ) -> Self {
        let mut program = Self {
            format: Format::default(),
            lines,
            names,
            syntax,
            report,
            entries: Vec::with_capacity(lines.len() * 2),
            bytes: Vec::new(),
            blocks: Vec::new(),
            roms: Vec::new(),
            guarded: Vec::new(),
            registers: Vec::new(),
            gto_fault: GtoFault::default(),
            block: 0,
            line: 0,
            is_code: false,
            length: 0,
        };
        program.begin_block(Some(Expression::number(0)), Home::Loose);
        program
    }

    pub fn scope(&self) -> Scope<'_> {
        let label = self.lines.get(self.line).and_then(|line| line.scope);
        let suggests = self.report.count() < MAX_SUGGESTIONS;
        Scope { names: &self.names, syntax: &self.syntax, label, suggests }
    }

    /// Parses a slice of the line.
    pub fn expression(&self, text: &str) -> Checked<Expression> {
        self.scope().parse(text)
    }

    /// The value of a slice of the line that must be a constant in `range`.
    pub fn constant(&self, text: &str, range: RangeInclusive<i64>) -> Checked<i64> {
        let value = self.scope().constant(text)?;
        self.expression(text)?.within(value, range)
    }

    pub fn byte(&mut self, byte: u8) {
        self.bytes(&[byte]);
    }

    pub fn bytes(&mut self, bytes: &[u8]) {
        let start = self.bytes.len();
        self.bytes.extend_from_slice(bytes);
        self.length += bytes.len();
        match self.entries.last_mut() {
            Some(Entry { item: Item::Bytes(range), line, .. }) if *line == self.line => {
                range.end = self.bytes.len();
            }
            _ => self.push(Item::Bytes(start..self.bytes.len())),
        }
    }

    /// `size` bytes, low byte first. It is an error if the value does not fit.
    pub fn value(&mut self, value: Expression, size: usize) {
        self.length += size;
        let value = self.with_gto_fault(value);
        self.push(Item::Value { value, size });
    }

    /// Like `value`, for a field that has rules of its own.
    pub fn encoded(&mut self, value: Expression, size: usize, encode: Encoder) {
        self.length += size;
        self.push(Item::Encoded { value, size, encode });
    }

    /// The byte that a relative jump ends in.
    pub fn relative(&mut self, target: Expression) {
        self.length += 1;
        self.push(Item::Relative(target));
    }

    /// See [`Item::AnyJump`].
    pub fn any_jump(
        &mut self,
        target: Expression,
        near: Option<u8>,
        far: Vec<u8>,
        is_relative: bool,
    ) {
        self.length += if near.is_some() { 2 } else { far.len() + 2 };
        let target = self.with_gto_fault(target);
        self.push(Item::AnyJump { target, near, far, is_relative });
    }

    pub fn space(&mut self, count: Expression, fill: u8) {
        let known = self.scope().value_so_far(&count).ok();
        self.length += known.and_then(|count| u16::try_from(count).ok()).map_or(0, usize::from);
        self.push(Item::Space { count, fill });
    }

    /// Counts the bytes so far whose number is known, so that two readings measure what lies between.
    pub fn known_length(&self) -> usize {
        self.length
    }

    /// Marks the line as data: no place for a breakpoint.
    pub fn mark_as_data(&mut self) {
        self.is_code = false;
    }

    /// Starts a new image.
    pub fn origin(&mut self, address: Expression) {
        if self.format == Format::Relocatable {
            self.format = Format::Absolute;
        }
        self.begin_block(Some(address), Home::Loose);
    }

    /// A label without a name, for a place that `Item::Label` marks later.
    pub fn hidden_label(&mut self) -> NameId {
        self.names.add_hidden(Name {
            text: String::new(),
            kind: SymbolKind::Label,
            place: Place::default(),
            constant: None,
            base: 0,
            is_global: false,
        })
    }

    /// The label field of the line being translated.
    pub fn label_text(&self) -> &'a str {
        self.lines[self.line].label_text()
    }

    /// Lists the line's label among the symbols, as a name for a register.
    pub fn name_register(&mut self, number: u8) {
        let (name, place) = (self.label_text().to_owned(), self.lines[self.line].place);
        self.registers.push(Symbol {
            name,
            value: number.into(),
            rom: None,
            kind: SymbolKind::Register,
            place,
        });
    }

    /// Identifies the line being translated, for `complain`.
    pub fn line(&self) -> usize {
        self.line
    }

    pub fn is_in_rom(&self) -> bool {
        matches!(self.blocks[self.block].home, Home::Rom(_))
    }

    pub fn is_label(&self, name: NameId) -> bool {
        self.names[name].kind == SymbolKind::Label
    }

    pub fn warn(&mut self, problem: Problem) {
        self.complain(Severity::Warning, self.line, problem);
    }

    pub fn complain(&mut self, severity: Severity, line: usize, problem: Problem) {
        let Line { place, text, .. } = &self.lines[line];
        self.report.add(severity, *place, text, problem);
    }

    pub fn push(&mut self, item: Item) {
        self.entries.push(Entry { item, line: self.line, is_code: self.is_code });
    }

    pub(super) fn begin_block(&mut self, origin: Option<Expression>, home: Home) {
        self.blocks.push(Block { origin, home, alignment: 1, line: self.line });
        self.enter(self.blocks.len() - 1);
    }

    pub(super) fn enter(&mut self, block: usize) {
        self.block = block;
        self.push(Item::Enter(block));
    }
}
