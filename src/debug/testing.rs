//! A machine and its debugger, for the unit tests.

use super::Debugger;
use super::expression::Scope;
use super::step_command::StepCommand;
use crate::address::{Address, Space};
use crate::machine::{Machine, MachineKind};
use crate::runner::{MachineOptions, Session};

/// Free RAM of the HP-87.
pub const CODE: Address = Address::new(0o140000);

pub struct Bench {
    pub machine: Box<dyn Machine>,
    pub debugger: Debugger,
}

impl Bench {
    /// On the built-in firmware, at power-on.
    pub fn new(kind: MachineKind) -> Self {
        let options = MachineOptions { machine: Some(kind), builtin: true, ..Default::default() };
        let session = Session::new(&options).unwrap();
        Self { machine: session.machine().duplicate(), debugger: session.debugger.clone() }
    }

    /// An HP-87 with `code` at [`CODE`].
    pub fn with_code(code: &[u8]) -> Self {
        let mut bench = Self::new(MachineKind::Hp87);
        bench.store(CODE.offset.into(), code);
        bench
    }

    pub fn scope(&self) -> Scope<'_> {
        self.debugger.scope(self.machine.as_ref())
    }

    pub fn store(&mut self, start: u32, bytes: &[u8]) {
        for (address, &byte) in (start..).zip(bytes) {
            self.machine.poke(Space::of_long_address(address), address, byte).unwrap();
        }
    }

    pub fn set(&mut self, field: &str, value: u32) {
        self.machine.set_field(field, value).unwrap();
    }

    pub fn trace(&mut self, steps: u64) {
        self.debugger.step_command = Some(StepCommand::Steps { left: steps, print: false });
        self.debugger.run(self.machine.as_mut(), u64::MAX);
    }
}
