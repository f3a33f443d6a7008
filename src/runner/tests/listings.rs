//! A listing with many faults loses no good line, and each bad one is named.

use std::collections::BTreeSet;

use proptest::prelude::*;
use proptest::test_runner::TestRunner;

use super::desk::*;
use crate::machine::MachineKind;
use crate::machine::operator;
use crate::runner::MachineOptions;
use crate::testing::seeded;

const LINES: usize = 300;

/// `#` stands for the line's number. These cannot be typed, or lack their number.
const NEVER_TAKEN: [&str; 4] = ["# A=☃", "# REM LONG", ")(=", "PRINT )"];
/// NIBL and Level II store any line, and find these only when they run it.
const SYNTAX_ERRORS: [&str; 5] = ["# X=*2", "# DISP (1", "# GOTO", "# FOR WIDE )", "# )("];

/// Each good line adds to a sum, which shows that it is there and whole.
fn check(options: &MachineOptions, faults: &[&str], seeds: u32) {
    let desk = Desk::new();
    let start = desk.path("start").display().to_string();
    desk.script(options).script(&format!("type\nwait 1\nsave-state {start}"));
    let lines = prop::collection::vec(prop::option::weighted(1.0 / 3.0, 0..faults.len()), LINES);
    let mut runner = TestRunner::new(ProptestConfig { max_shrink_iters: 0, ..seeded(seeds) });
    let outcome = runner.run(&(lines, any::<bool>()), |(lines, pastes)| {
        let (mut text, mut bad, mut sum) = ("1 S=0\n".to_owned(), BTreeSet::new(), 0);
        for (number, fault) in (2..).zip(lines) {
            let line = fault.map_or(format!("# S=S+{}", number % 97), |fault| faults[fault].into());
            let line = line.replace("LONG", &"X".repeat(300)).replace("WIDE", &"I".repeat(75));
            text += &(line.replace('#', &number.to_string()) + "\n");
            match fault {
                Some(_) => _ = bad.insert(number),
                None => sum += number % 97,
            }
        }
        let file = desk.write("faulty.bas", text + "400 PRINT -S\n401 END\n");
        let mut session = desk.script(options);
        session.take_output();
        let word = if pastes { "paste" } else { "load" };
        let said = session.script(&format!("load-state {start}\n{word} {file}\nwait 2"));
        let number_in = |line: &str| line.split(", line ").nth(1)?.split(':').next()?.parse().ok();
        let named: Vec<u32> = said.lines().map(|line| number_in(line).expect(line)).collect();
        prop_assert_eq!((named.len(), BTreeSet::from_iter(named)), (bad.len(), bad));

        let mut copy = session.machine().duplicate();
        operator::command(copy.basic_mut().unwrap(), "RUN").unwrap();
        let shown = copy.display_text() + &copy.paper().concat();
        prop_assert!(shown.contains(&format!("-{sum}")), "{sum}: {shown}");
        Ok(())
    });
    outcome.map_err(|failure| format!("{:.600}", failure.to_string())).unwrap();
}

fn check_series_80(options: &MachineOptions, seeds: u32) {
    check(options, &[&NEVER_TAKEN[..], &SYNTAX_ERRORS].concat(), seeds);
}

#[test]
fn on_the_built_in_hp87() {
    check_series_80(&hp87(), 4);
}

#[test]
fn on_the_built_in_hp75() {
    check_series_80(&built_in(MachineKind::Hp75), 4);
}

#[test]
#[ignore = "needs CAPRICORN_OWNER_FILES"]
fn on_every_series_80_firmware_for_a_hundred_seeds() {
    for options in [hp87(), built_in(MachineKind::Hp75), hps_hp87()] {
        check_series_80(&options, 100);
    }
}

#[test]
#[ignore = "needs CAPRICORN_OWNER_FILES"]
fn on_nibl_and_level_2_for_a_hundred_seeds() {
    for options in [nibl(), level_2()] {
        check(&options, &NEVER_TAKEN, 100);
    }
}
