use proptest::prelude::*;
use proptest::test_runner::TestRunner;

use super::{running, session};
use crate::debug::history::Moment;
use crate::runner::{MachineOptions, Session, scheduler, travel};
use crate::testing::{owner_file, seeded};

fn state(session: &Session) -> (u64, String) {
    (session.machine().steps(), session.machine().save().unwrap())
}

fn advance_a_little(session: &mut Session) {
    scheduler::advance(session, session.machine().clock_hz() / 7).unwrap();
}

/// Runs `script` in pieces, noting states on the way. Then, from any of them, going forward and
/// back again must restore it exactly, and running on must pass through the later ones.
fn check_round_trips(mut session: Session, script: &str, cases: u32) {
    session.script("history on");
    let mut states = Vec::new();
    for line in script.lines() {
        session.begin(line).unwrap();
        advance_a_little(&mut session);
        // A state at the end of a command is left out: the next command may add to its moment.
        while session.is_running() {
            states.push((session.machine().cycles(), state(&session)));
            advance_a_little(&mut session);
        }
    }
    let session = std::cell::RefCell::new(session);

    let choices = (0..states.len() - 1, 1..3000u64, 1..12usize);
    let outcome = TestRunner::new(seeded(cases)).run(&choices, |(start, count, further)| {
        let mut session = session.borrow_mut();
        let (from, to) = (&states[start], &states[(start + further).min(states.len() - 1)]);
        travel::go_to(&mut session, Moment::Cycle(from.0)).unwrap();
        prop_assert!(state(&session) == from.1);
        session.script(&format!("TRACE #{count}\nback #{count}"));
        prop_assert!(state(&session) == from.1);
        let Session { debuggee, debugger, .. } = &mut *session;
        debuggee.run(debugger, to.0);
        prop_assert!(state(&session) == to.1);
        Ok(())
    });
    outcome.unwrap();
}

const TYPING: &str = "type 10 FOR I=1 TO 40 @ DISP I*I @ NEXT I\ntype 20 END\nkey RUN\nwait 2\nMEM 170000=1,2\ntype 2+2\nwait 1";

#[test]
fn forward_and_back_restores_the_exact_state_on_the_built_in_firmware() {
    let options = MachineOptions { builtin: true, ..MachineOptions::default() };
    check_round_trips(Session::new(&options).unwrap(), TYPING, 24);
}

#[test]
#[ignore = "needs CAPRICORN_OWNER_FILES"]
fn forward_and_back_restores_the_exact_state_across_disc_reads() {
    let folder = tempfile::tempdir().unwrap();
    let disc = folder.path().join("disc");
    std::fs::copy(owner_file("hp85emu/orig-4.1.0/disks3/ASM87"), &disc).unwrap();
    let roms = Some(owner_file("hp85emu/orig-4.1.0/roms87"));
    let mut session =
        Session::new(&MachineOptions { roms, discs: vec![disc], ..MachineOptions::default() })
            .unwrap();
    session.script("type 1\nwait 1");
    check_round_trips(session, &format!("type CAT\ntype LOADBIN \"GETSAVEB\"\n{TYPING}"), 100);
}

#[test]
fn going_back_by_statement_call_and_breakpoint() {
    let mut session = session();
    session.script("history on\nwait 2.5\nuntil returned");
    let round = session.value("R20.W");
    session.script("back-over");
    session.assert_at("calling");
    session.script("back-over");
    session.assert_at("main");
    session.script(&format!("break middle if R20.W = #{}\nback-run", round - 5000));
    session.assert_at("middle");
    assert_eq!(session.value("R20.W"), round - 5000);
    assert!(session.script("back-run").starts_with("At the start of the history"));
    session.script("present");
    session.assert_at("returned");
    assert_eq!(session.value("R20.W"), round);
}

#[test]
fn who_goes_to_the_instruction_that_wrote() {
    for (place, writer) in [
        ("110001", "returned+1"),
        ("R24", "middle+2"),
        ("200003", "returned+4"),
        ("ROM", "selecting+1"),
    ] {
        let mut session = session();
        session.script(&format!("history on\nwait 0.1\nuntil main\nwho {place}"));
        session.assert_at(writer);
    }
}

#[test]
fn a_change_in_the_past_starts_a_new_future_and_is_itself_replayed() {
    let mut session = session();
    session.script("history on\nwait 3\nback #200000\nREG 77=5");
    assert!(!session.history().is_in_past());
    session.script("wait 2");
    let end = state(&session);
    session.script("back #400000");
    assert_eq!(session.value("R77"), 0);
    session.script("present");
    assert!(state(&session) == end && session.value("R77") == 5);
}

#[test]
fn history_reaches_back_ten_minutes_and_no_further() {
    let mut session = running(".idle LDMD R40,=0\n JMP .idle");
    session.script("history on\nwait 630");
    let kept = session.machine().seconds() - session.history().oldest().unwrap().seconds();
    assert!((600.0..615.0).contains(&kept), "{kept}");
}

#[test]
fn a_load_is_one_step_of_the_history() {
    let mut session =
        Session::new(&MachineOptions { builtin: true, ..Default::default() }).unwrap();
    session.script("wait 1\nhistory on\nwait 0.5");
    let before = state(&session);
    session.script(concat!("load ", env!("CARGO_MANIFEST_DIR"), "/assets/demos/tree.bas"));
    let loaded = state(&session);
    for back in ["back", "back-over"] {
        session.script(back);
        assert!(state(&session) == before, "{back}");
        session.script("present");
        assert!(state(&session) == loaded);
    }
    session.script("wait 1");
    let (end, cycle) = (state(&session), session.machine().cycles());
    session.script("back #9999999");
    let Session { debuggee, debugger, .. } = &mut session;
    debuggee.run(debugger, cycle);
    assert!(state(&session) == end);
}
