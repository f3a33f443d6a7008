//! The run loop of a machine whose devices keep up after each instruction.

use super::{Machine, Notice};
use crate::cpu::event::{Log, NoLog};

pub trait Stepped: Machine {
    /// One instruction, and what the devices make of it.
    fn advance(&mut self, log: &mut impl Log) -> Option<Notice>;

    #[inline(always)]
    fn run_while(&mut self, until: u64, goes_on: impl Fn(u16) -> bool) -> Option<Notice> {
        while self.cycles() < until {
            let notice = self.advance(&mut NoLog);
            if notice.is_some() || !goes_on(self.cpu().pc()) {
                return notice;
            }
        }
        None
    }
}
