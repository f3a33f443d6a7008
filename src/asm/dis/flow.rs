//! Finds out which bytes are code, by following the flow from the routines that the tables name.

use std::collections::BTreeMap;

use super::input_file::InputFile;
use crate::asm::decode::{Flow, Instruction, Pointer, Pointers, decode};
use crate::asm::symbols::InlineArguments;
use crate::cpu::capricorn::opcodes::{LDM_LITERAL, Mode, Operation};
use crate::media::extension::{Extension, word_at};

/// The variables that hold the base address of the running program.
const BASE_VARIABLES: [&str; 2] = ["BINTAB", "ROMPTR"];
/// How many instructions of unreached bytes are looked at to decide whether they are code.
const LONGEST_GUESS: usize = 300;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Unreached,
    Data,
    /// Keywords or messages.
    Table,
    /// With ARP and DRP as the flow brings them here.
    Opcode(Pointers),
    /// With a `bias`, a pointer into this file; otherwise into the system's `rom`.
    Address {
        bias: Option<u16>,
        rom: Option<u8>,
    },
    /// A further byte of an instruction or address.
    Operand,
}

pub struct Map {
    pub roles: Vec<Role>,
    pub labels: BTreeMap<usize, String>,
    /// Comments that head a routine or table.
    pub notes: BTreeMap<usize, String>,
    /// By the offset of an opcode, the offset that its operand means.
    pub references: BTreeMap<usize, usize>,
}

impl Map {
    /// How many bytes from `offset` on have a role that `belongs`, up to the next label or note.
    pub fn stretch(&self, offset: usize, belongs: impl Fn(Role) -> bool) -> usize {
        let next = |marks: &BTreeMap<usize, String>| {
            marks.range(offset + 1..).next().map_or(self.roles.len(), |(&at, _)| at)
        };
        let end = next(&self.labels).min(next(&self.notes));
        self.roles[offset..end].iter().take_while(|&&role| belongs(role)).count()
    }
}

pub fn trace(input: &InputFile) -> Map {
    let map = Map {
        roles: vec![Role::Unreached; input.length],
        labels: BTreeMap::new(),
        notes: BTreeMap::new(),
        references: BTreeMap::new(),
    };
    let mut tracer = Tracer { input, map, pending: Vec::new(), base_registers: Vec::new() };
    let header = input.extension.as_ref().map(|extension| extension.pointers.start);
    let header = header.or(input.control_block().map(|(_, size)| size)).unwrap_or(0);
    tracer.claim_free(0..header, Role::Data);
    match &input.extension {
        Some(extension) => tracer.follow_tables(extension),
        None => tracer.enter(header, "start".into(), Pointers::default()),
    }
    tracer.follow();
    tracer.guess_the_rest();
    let Tracer { mut map, .. } = tracer;
    let starts_line =
        |at: &usize| *at >= header && map.roles.get(*at).is_some_and(|&role| role != Role::Operand);
    map.labels.retain(|at, _| starts_line(at));
    map.notes.retain(|at, _| starts_line(at));
    map
}

struct Tracer<'a> {
    input: &'a InputFile<'a>,
    map: Map,
    pending: Vec<(usize, Pointers)>,
    /// The registers that were seen to take the program's base address.
    base_registers: Vec<Pointer>,
}

impl Tracer<'_> {
    fn follow_tables(&mut self, extension: &Extension) {
        let Extension { run_table, parse_table, names, messages, bias, .. } = extension;
        let pointer = Role::Address { bias: Some(*bias), rom: None };
        for at in extension.pointers.clone().step_by(2) {
            self.claim(at, 2, pointer);
        }
        for (table, name) in [(names, "keywords"), (messages, "messages")] {
            if let Some(table) = table {
                self.label(table.start, name.into());
            }
        }
        if let Some(init) = extension.init {
            self.enter(init, "init".into(), Pointers::default());
        }
        for (number, token) in (1..).zip(&extension.tokens) {
            let keyword = token.keyword.as_deref().unwrap_or_default();
            let usable = |c: &char| c.is_ascii_alphanumeric() || "$#?".contains(*c);
            let name: String = keyword.chars().filter(usable).take(24).collect();
            let routines = [("run", token.run, run_table), ("parse", token.parse, parse_table)];
            for (job, routine, table) in routines {
                let (Some(routine), Some(table)) = (routine, table) else { continue };
                self.claim(table + 2 * number, 2, pointer);
                let label = format!("{job}_{name}");
                let is_taken =
                    name.is_empty() || self.map.labels.values().any(|other| *other == label);
                self.enter(
                    routine,
                    if is_taken { format!("{label}_{number}") } else { label },
                    Pointers::default(),
                );
                let note =
                    format!("Token {number}, {} {keyword:?}: the {job} routine", token.kind());
                self.map.notes.entry(routine).or_insert(note);
            }
        }
        self.follow();
        for (table, name) in [(run_table, "run_table"), (parse_table, "parse_table")] {
            if let Some(table) = *table {
                self.label(table, name.into());
                self.claim_free(table..table + 2, Role::Data);
            }
        }
        for table in [names, messages].into_iter().flatten() {
            self.claim_free(table.clone(), Role::Table);
            self.claim_free(table.end..table.end + 1, Role::Data);
        }
        for (token, run) in extension.tokens.iter().filter_map(|token| Some((token, token.run?))) {
            self.claim_free(run - 1 - usize::from(token.is_function())..run, Role::Data);
        }
    }

    fn follow(&mut self) {
        while let Some((offset, pointers)) = self.pending.pop() {
            let Some(instruction) = self.decode(offset, pointers) else { continue };
            self.claim(offset, instruction.length, Role::Opcode(pointers));
            self.note_reference(offset, &instruction);
            let mut next = Some(offset + instruction.length);
            let target = match instruction.flow() {
                Flow::Next => None,
                Flow::Branch(target) => self.input.offset(target),
                Flow::Jump(target) if instruction.code == LDM_LITERAL => {
                    self.input.absolute_offset(target)
                }
                Flow::Jump(target) => self.input.offset(target),
                Flow::Call(target) => {
                    next = next.and_then(|next| self.skip_arguments(target, next));
                    self.input.absolute_offset(target)
                }
                Flow::CallIndexed(target) => self.relocated(target),
                Flow::Return | Flow::Computed => None,
            };
            if let Some(target) = target {
                self.map.references.insert(offset, target);
                let prefix = if instruction.is(Operation::Call) { "sub" } else { "at" };
                self.enter(target, self.numbered(prefix, target), pointers);
            }
            if !matches!(instruction.flow(), Flow::Jump(_) | Flow::Return | Flow::Computed) {
                self.pending.extend(next.map(|next| (next, instruction.pointers_after())));
            }
        }
    }

    /// The instruction at `offset`, if it is a real one and its bytes are unclaimed.
    fn decode(&self, offset: usize, pointers: Pointers) -> Option<Instruction> {
        let bytes = self.input.bytes.get(offset..self.input.length)?;
        let instruction = decode(bytes, self.input.address(offset), pointers)?;
        (instruction.opcode.is_some() && self.is_free(offset, instruction.length))
            .then_some(instruction)
    }

    /// Some system routines take arguments from behind the call. Gives the offset that they
    /// return to, if they do.
    fn skip_arguments(&mut self, routine: u16, at: usize) -> Option<usize> {
        let name = self.input.system_name(routine, None).unwrap_or_default();
        let InlineArguments { has_address, has_byte } =
            InlineArguments::of(name, self.input.platform.dialect);
        if !has_address && !has_byte {
            return Some(at);
        }
        let bytes = usize::from(has_byte);
        let rom = if name == "MELJSB" {
            Some(2)
        } else {
            self.input.bytes.get(at + 2).copied().filter(|_| bytes > 0)
        };
        let after = if has_address { at + 2 } else { at };
        if has_address {
            self.claim(at, 2, Role::Address { bias: None, rom });
        }
        self.claim_free(after..after + bytes, Role::Data);
        (!name.ends_with('+')).then_some(after + bytes)
    }

    /// Labels what a data instruction refers to in this file.
    fn note_reference(&mut self, offset: usize, instruction: &Instruction) {
        let (Some(word), Some(mode)) = (instruction.word(), instruction.mode()) else { return };
        let Pointers { drp, arp } = instruction.pointers;
        let target = match mode {
            Mode::LiteralDirect if self.is_base_variable(word) => {
                self.base_registers
                    .extend(Some(drp).filter(|drp| !self.base_registers.contains(drp)));
                None
            }
            Mode::IndexedDirect | Mode::IndexedIndirect if self.base_registers.contains(&arp) => {
                self.relocated(word)
            }
            Mode::Literal if instruction.flow() != Flow::Next => None,
            Mode::Literal if self.base_is_added(offset + instruction.length) => {
                self.relocated(word)
            }
            Mode::Relative | Mode::CallDirect | Mode::CallIndexed => None,
            // At origin 0, any small number would pass for an address.
            _ => self.input.absolute_offset(word).filter(|_| self.input.origin != 0),
        };
        if let Some(target) = target {
            self.map.references.insert(offset, target);
            self.label(target, self.numbered("data", target));
        }
    }

    fn is_base_variable(&self, address: u16) -> bool {
        self.input.system_name(address, None).is_some_and(|name| BASE_VARIABLES.contains(&name))
    }

    /// Whether `ADMD R#,=BINTAB` is at `offset`.
    fn base_is_added(&self, offset: usize) -> bool {
        let adds = decode(&self.input.bytes[offset..], 0, Pointers::default())
            .is_some_and(|next| next.is(Operation::Add));
        adds && word_at(self.input.bytes, offset + 1)
            .is_some_and(|word| self.is_base_variable(word))
    }

    /// The offset that a relocatable program means when it adds its base to `word`.
    fn relocated(&self, word: u16) -> Option<usize> {
        let first = self.input.extension.as_ref()?.pointers.end;
        self.input.offset(word).filter(|&offset| self.input.is_relocatable && offset >= first)
    }

    /// Hooks and jump tables reach code in ways that cannot be followed. So the start of each
    /// stretch that is left, and each label in it, counts as code if it reads like code.
    fn guess_the_rest(&mut self) {
        for offset in 0..self.map.roles.len() {
            let follows_claim = offset > 0 && self.map.roles[offset - 1] != Role::Unreached;
            if (follows_claim || self.map.labels.contains_key(&offset))
                && self.reads_like_code(offset)
            {
                self.map.labels.insert(offset, self.numbered("maybe", offset));
                self.pending.push((offset, Pointers::default()));
                self.follow();
            }
        }
    }

    /// Text and zeros show by setting ARP or DRP twice over.
    fn reads_like_code(&self, mut offset: usize) -> bool {
        let mut pointers = Pointers::default();
        let mut unused = Vec::new();
        for count in 0..LONGEST_GUESS {
            let Some(instruction) = self.decode(offset, pointers) else {
                return count > 1 && matches!(self.map.roles.get(offset), Some(Role::Opcode(_)));
            };
            match instruction.opcode.filter(|opcode| opcode.mode == Mode::Pointer) {
                Some(opcode) if unused.contains(&opcode.code) => return false,
                Some(opcode) => unused.push(opcode.code),
                None => unused.clear(),
            }
            let is_call = instruction.is(Operation::Call);
            if is_call || matches!(instruction.flow(), Flow::Jump(_) | Flow::Return) {
                return count > 0 || is_call;
            }
            offset += instruction.length;
            pointers = instruction.pointers_after();
        }
        false
    }

    fn enter(&mut self, offset: usize, label: String, pointers: Pointers) {
        self.label(offset, label);
        self.pending.push((offset, pointers));
    }

    fn label(&mut self, offset: usize, label: String) {
        self.map.labels.entry(offset).or_insert(label);
    }

    fn numbered(&self, prefix: &str, offset: usize) -> String {
        format!("{prefix}_{}", self.input.platform.radix.short(self.input.address(offset).into()))
    }

    fn is_free(&self, offset: usize, length: usize) -> bool {
        let roles = self.map.roles.get(offset..offset + length);
        roles.is_some_and(|roles| roles.iter().all(|&role| role == Role::Unreached))
    }

    /// Gives an instruction or address its bytes, unless one of them is taken.
    fn claim(&mut self, offset: usize, length: usize, role: Role) {
        if self.is_free(offset, length) {
            self.map.roles[offset..offset + length].fill(Role::Operand);
            self.map.roles[offset] = role;
        }
    }

    fn claim_free(&mut self, offsets: std::ops::Range<usize>, role: Role) {
        offsets.for_each(|offset| self.claim(offset, 1, role));
    }
}
