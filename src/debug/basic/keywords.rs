//! The keyword and the routine of a token, from the tables of its ROM or binary program (manual 6.1).

use crate::address::Address;
use crate::machine::Machine;
use crate::media::extension::CONTROL_BLOCK;

/// A ROM's pointers follow its number and the number's complement.
const ROM_POINTERS: u16 = 0o60002;
/// System tokens below this have no keyword.
const FIRST_SYSTEM_KEYWORD: u8 = 0o45;
const END_OF_LIST: u8 = 0o377;
const LONGEST_LIST: i32 = 0o4000;
/// Where a binary program's control block has its number.
const NUMBER_OFFSET: i32 = 7;

/// The run table and the keyword list of one ROM or binary program.
#[derive(Clone, Copy)]
pub struct Tables<'a> {
    machine: &'a dyn Machine,
    pointers: Address,
    first_keyword: u8,
}

impl<'a> Tables<'a> {
    pub fn of_rom(rom: u8, machine: &'a dyn Machine) -> Self {
        let first_keyword = if rom == 0 { FIRST_SYSTEM_KEYWORD } else { 1 };
        Self { machine, pointers: Address { offset: ROM_POINTERS, rom: Some(rom) }, first_keyword }
    }

    /// `None` unless it is loaded.
    pub fn of_binary_program(number: u8, machine: &'a dyn Machine) -> Option<Self> {
        let mut bases = machine.programs().into_iter().map(|program| Address::new(program.base));
        let base = bases.find(|base| machine.byte_at(base.plus(NUMBER_OFFSET)) == Some(number))?;
        Some(Self { machine, pointers: base.plus(CONTROL_BLOCK as i32), first_keyword: 1 })
    }

    pub fn routine(self, token: u8) -> Option<Address> {
        self.follow(self.follow(self.pointers)?.plus(2 * i32::from(token)))
    }

    /// The last character of each keyword has its top bit set.
    pub fn keyword(self, token: u8) -> Option<String> {
        let list = self.follow(self.pointers.plus(2))?;
        let bytes: Vec<u8> = (0..LONGEST_LIST)
            .map_while(|index| {
                self.machine.byte_at(list.plus(index)).filter(|&byte| byte != END_OF_LIST)
            })
            .collect();
        let mut keywords = bytes.split_inclusive(|byte| byte & 0x80 != 0);
        let keyword = keywords.nth(token.checked_sub(self.first_keyword)?.into())?;
        let text: String = keyword.iter().map(|byte| char::from(byte & 0x7f)).collect();
        Some(text.trim_matches(['\0', ' ']).to_owned()).filter(|text| !text.is_empty())
    }

    fn follow(self, pointer: Address) -> Option<Address> {
        let offset = self.machine.word_at(pointer)?;
        Some(Address { offset, rom: self.machine.locate(offset).rom.and(self.pointers.rom) })
    }
}
