//! The two units of the drive at address 0 on the HP-IB.

use super::{Hp87, system};
use crate::machine::ports::Drives;
use crate::machine::series80::CLOCK_HZ;
use crate::machine::{Disc, Machine, Typing};

/// HP's ROMs never leave the drive alone for this long within a command that writes.
const QUIET_CYCLES: u64 = 3 * CLOCK_HZ / 2;

impl Drives for Hp87 {
    fn names(&self) -> &'static [&'static str] {
        &[":D700", ":D701"]
    }

    fn disc(&self, unit: usize) -> Option<&Disc> {
        self.board.drive().discs.get(unit)?.as_ref()
    }

    fn slot(&mut self, unit: usize) -> &mut Option<Disc> {
        &mut self.board.drive_mut().discs[unit]
    }

    fn writes(&self) -> u64 {
        self.board.drive().sectors_written()
    }

    fn count_outside_write(&mut self) {
        self.board.drive_mut().count_outside_write();
    }

    fn is_busy(&self) -> bool {
        let last_access = self.board.drive().last_access;
        let waits_for_keys = self.typing() == Typing::Ready
            && matches!(self.cpu.register(system::CSTAT), system::IDLE | system::AWAITING_INPUT);
        !waits_for_keys
            && last_access.is_some_and(|cycle| self.cpu.cycles.saturating_sub(cycle) < QUIET_CYCLES)
    }

    fn limitation(&self) -> Option<&'static str> {
        self.firmware().builtin.then_some(
            "the built-in firmware has no disc commands; CAT, LOAD and STORE need HP's ROMs",
        )
    }
}
