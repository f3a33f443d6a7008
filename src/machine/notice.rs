//! What a machine tells the debugger about the instruction that it has just executed.

use super::Machine;
use crate::address::{Address, Radix, Space};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Notice {
    /// The built-in firmware fills the system addresses that it lacks with such an opcode.
    UndefinedOpcode {
        at: Address,
        opcode: u8,
    },
    /// A program is about to call into the middle of the built-in firmware's own code.
    NoEntryPoint {
        at: Address,
    },
    UnknownIo {
        address: u16,
        written: Option<u8>,
    },
}

impl Notice {
    /// The address, if this is about a gap in the built-in firmware that a program has run into.
    pub fn gap<M: Machine + ?Sized>(self, machine: &M) -> Option<Address> {
        let Self::UndefinedOpcode { at, opcode } = self else { return None };
        let is_in_rom = || machine.duplicate().poke(Space::Cpu, at.offset.into(), opcode).is_err();
        (machine.firmware().builtin && is_in_rom()).then_some(at)
    }

    pub fn describe<M: Machine + ?Sized>(self, machine: &M, radix: Radix) -> String {
        let name_at = |at| machine.kind().system_names().at(at).map(|entry| entry.name);
        let lack = match self {
            Self::UnknownIo { address, written } => {
                let access = written
                    .map_or("read".into(), |value| format!("write of {}", radix.byte(value)));
                return format!("Unknown I/O at {}: {access}", radix.word(address));
            }
            Self::UndefinedOpcode { at, opcode } if self.gap(machine).is_none() => {
                return format!("Undefined opcode {} at {}", radix.byte(opcode), radix.address(at));
            }
            Self::UndefinedOpcode { at, .. } if name_at(at).is_none() => {
                format!("has no routine at {}", radix.address(at))
            }
            Self::UndefinedOpcode { at, .. } | Self::NoEntryPoint { at } => {
                let name = name_at(at).unwrap_or("the routine that this calls");
                format!("lacks {name} ({})", radix.address(at))
            }
        };
        let original = machine.kind().profile().original_firmware;
        format!("The built-in firmware {lack}; it needs {original}")
    }

    /// The description, if the machine cannot sensibly go on.
    pub fn complaint<M: Machine + ?Sized>(self, machine: &M) -> Option<String> {
        let is_fatal = machine.firmware().builtin && !matches!(self, Self::UnknownIo { .. });
        is_fatal.then(|| self.describe(machine, machine.kind().platform().radix))
    }
}
