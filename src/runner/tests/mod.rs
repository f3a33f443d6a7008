//! The session: on a small program whose every step is known, and on whole machines.

mod debugging;
mod desk;
mod discs;
mod history;
mod keeping;
mod lessons;
mod listings;
mod model;
mod notes;
mod older_firmware;
mod states;
mod thread;
mod transactions;

use super::{Output, Session};
use crate::machine::hp87::Hp87;

/// Counts in R20, calls two levels deep and into two ROMs, and stores to RAM.
const PROGRAM: &str = "
 LDM R45,=[200000]
 STMD R45,=PTR2
main ICM R20
calling JSB =outer
returned STMD R20,=110000
 STBI R20,=PTR2+
 CLB R22
 STBD R22,=RSELEC
 JSB =60000
 ICB R22
selecting STBD R22,=RSELEC
 JSB =60000
 JMP main
outer PUMD R20,+R6
 JSB =inner
middle POMD R24,-R6
 JSB =inner
 RTN
inner LDMD R26,=110000
 RTN
crooked LDM R30,=main
 PUMD R30,+R6
 RTN
lopsided JSB =crooked";

fn session() -> Session {
    running(PROGRAM)
}

fn running(source: &str) -> Session {
    Session::around(Box::new(Hp87::running(source)), super::keeping::folders::data())
}

impl Session {
    /// What a script prints.
    #[track_caller]
    fn script(&mut self, script: &str) -> String {
        script.lines().for_each(|line| self.execute(line).unwrap());
        self.take_output()
            .into_iter()
            .map(|(Output::Line(line) | Output::Warning(line))| line + "\n")
            .collect()
    }

    #[track_caller]
    fn value(&self, expression: &str) -> i64 {
        self.scope().parse(expression).unwrap().value(self.machine()).unwrap()
    }

    #[track_caller]
    fn assert_at(&self, label: &str) {
        assert_eq!(self.debugger.symbols.describe(self.machine().pc(), self.debugger.radix), label);
    }
}
