//! What the window keeps: resume files, backups, tapes and source breakpoints.

use std::fs;

use super::desk::*;
use crate::machine::MachineKind::{Hp75, Hp87, Nibbler, Trs80};
use crate::runner::keeping::saved_states::Shelf;
use crate::runner::{MachineOptions, Session, keeping, replace};

const TYPED: &str = "type 10 DISP 111*111\ntype 20 END\nwait 1";

#[track_caller]
fn assert_has_typed_program(session: &Session) {
    let shown = session.answer_to("RUN");
    assert!(shown.contains("12321"), "{shown}");
}

fn load_state(session: &mut Session, path: &std::path::Path) {
    replace::load_state(session, &fs::read(path).unwrap()).unwrap();
}

#[test]
fn the_present_is_kept_and_not_the_moment_in_view() {
    for kind in [Hp87, Hp75] {
        for leave in [drop, Session::kill] {
            let desk = Desk::new();
            let mut session = desk.window(&built_in(kind));
            session.script(&format!("{TYPED}\nback-run"));
            session.autosave();
            leave(session);
            assert_has_typed_program(&desk.window(&built_in(kind)));
        }
    }
}

#[test]
fn the_settings_get_the_disc_of_the_present() {
    let desk = Desk::new();
    let (image, mut session) = (desk.new_disc("a.lif"), desk.window(&hp87()));
    session.script(&format!("wait 0.1\ninsert :D700 {}\nwait 0.1\nback-run", image.display()));
    assert_eq!(session.options().discs, [image]);
}

#[test]
fn a_key_in_the_past_does_not_lose_what_was_typed_since() {
    let desk = Desk::new();
    let mut session = desk.window(&hp87());
    session.script(&format!("wait 1\n{TYPED}\nback-run\nwait 0.9\nkey A"));
    (session.offer("Undo").job)(&mut session).unwrap();
    assert_has_typed_program(&session);
}

type Replacement = Box<dyn Fn(&mut Session)>;

/// Each replaces a typed program in a different way.
fn replacements(desk: &Desk) -> Vec<Replacement> {
    let listing = format!("load {}", desk.write("other.bas", "30 DISP 5\n"));
    let state = desk.path("blank.state").display().to_string();
    vec![
        Box::new(move |session| _ = session.script(&listing)),
        Box::new(|session| _ = session.script("power-cycle")),
        Box::new(move |session| _ = session.script(&format!("load-state {state}"))),
        Box::new(|session| replace::run_demo(session, "Five", "30 DISP 5\n").unwrap()),
        Box::new(|session| {
            let options = MachineOptions { ram: Some(64 << 10), ..session.options() };
            replace::rebuild(session, &options, true).unwrap();
        }),
    ]
}

fn check_replacements(options: &MachineOptions) {
    for index in 0..5 {
        let desk = Desk::new();
        let mut session = desk.window(options);
        session
            .script(&format!("wait 1\nsave-state {}\n{TYPED}", desk.path("blank.state").display()));
        replacements(&desk)[index](&mut session);
        assert!(!session.answer_to("LIST").contains("111"), "{index}");
        (session.offer("Undo").job)(&mut session).unwrap();
        assert_has_typed_program(&session);
        assert_eq!(session.options(), *options);

        session.script("power-cycle");
        load_state(&mut session, desk.states(Hp87, Shelf::Backups).last().unwrap());
        assert_has_typed_program(&session);
    }
}

#[test]
fn whatever_replaces_the_memory_can_be_undone_and_is_among_the_states() {
    check_replacements(&hp87());
}

#[test]
#[ignore = "needs CAPRICORN_OWNER_FILES"]
fn whatever_replaces_the_memory_can_be_undone_on_hps_firmware() {
    check_replacements(&hps_hp87());
}

#[test]
#[ignore = "needs CAPRICORN_OWNER_FILES"]
fn a_listing_replaces_the_program_on_nibl_and_level_2() {
    for options in [nibl(), level_2()] {
        let desk = Desk::new();
        let mut session = desk.window(&options);
        for (name, text) in [("a", "10 PRINT 111*111\n"), ("b", "20 PRINT 55*55\n")] {
            session.script(&format!("load {}", desk.write(name, text)));
        }
        let shown = session.answer_to("RUN");
        assert!(shown.contains("3025") && !shown.contains("12321"), "{shown}");
        (session.offer("Undo").job)(&mut session).unwrap();
        assert_has_typed_program(&session);
    }
}

#[test]
fn demo_after_demo_does_not_push_the_users_program_out() {
    let desk = Desk::new();
    let mut session = desk.window(&hp87());
    session.script(TYPED);
    for _ in 0..12 {
        replace::run_demo(&mut session, "Five", "30 DISP 5\n").unwrap();
    }
    assert_eq!(desk.states(Hp87, Shelf::Backups).len(), 1);
}

#[test]
fn only_the_last_ten_backups_are_kept_and_saved_states_all() {
    let desk = Desk::new();
    let mut session = desk.window(&built_in(Nibbler));
    for _ in 0..12 {
        session.script("MEM 1200=1");
        keeping::save_state(&mut session).unwrap();
        session.script("power-cycle");
    }
    assert_eq!([Shelf::Backups, Shelf::Saved].map(|it| desk.states(Nibbler, it).len()), [10, 12]);
}

#[test]
fn a_start_without_resuming_keeps_the_machine_that_was_left() {
    let desk = Desk::new();
    desk.window(&hp87()).script(TYPED);
    let mut session = desk.script(&hp87());
    keeping::start_in_window(&mut session, false, true);
    assert_eq!(desk.states(Hp87, Shelf::Backups).len(), 1);
    (session.offer("Undo").job)(&mut session).unwrap();
    assert_has_typed_program(&session);
}

#[test]
fn going_back_to_earlier_equipment_resumes_its_machine_or_keeps_it() {
    for resume in [true, false] {
        let desk = Desk::new();
        desk.window(&hp87()).script(TYPED);
        let mut session = desk.window(&MachineOptions { ram: Some(64 << 10), ..hp87() });
        replace::rebuild(&mut session, &hp87(), resume).unwrap();
        drop(session);
        let mut session = desk.window(&hp87());
        if !resume {
            load_state(&mut session, &desk.states(Hp87, Shelf::Backups)[0]);
        }
        assert_has_typed_program(&session);
    }
}

#[test]
fn two_windows_do_not_overwrite_each_other() {
    let desk = Desk::new();
    let [mut first, untouched, mut third] = [0; 3].map(|_| desk.window(&hp87()));
    first.script(TYPED);
    third.script("type 10 DISP 55*55\nwait 1");
    drop((first, untouched, third));
    let mut later = desk.window(&hp87());
    assert_has_typed_program(&later);
    let [saved] = &desk.states(Hp87, Shelf::Saved)[..] else { panic!("not one saved state") };
    load_state(&mut later, saved);
    assert!(later.answer_to("RUN").contains("3025"));
}

#[test]
fn naming_the_standard_ram_finds_the_same_continuous_memory() {
    let (desk, plain) = (Desk::new(), built_in(Hp75));
    desk.window(&plain).script(TYPED);
    assert_has_typed_program(&desk.window(&MachineOptions { ram: Some(24 << 10), ..plain }));
}

#[test]
fn a_second_memory_that_version_1_made_becomes_a_saved_state() {
    let desk = Desk::new();
    desk.window(&built_in(Hp75)).script(TYPED);
    let second = include_bytes!("../../../tests/fixtures/hp75-programs-v1.state");
    desk.write("home/resume/hp75-builtin-24K.state", second);
    assert_has_typed_program(&desk.window(&built_in(Hp75)));
    assert_eq!(fs::read(&desk.states(Hp75, Shelf::Saved)[0]).unwrap(), second);
}

/// CALL TAPE_ON, CALL TAPE_WRITE_LEADER, LD A,42, CALL TAPE_WRITE_BYTE, JP TAPE_OFF.
const RECORD: &str = "type C 7000 AF CD 12 02 CD 87 02 3E 42 CD 64 02 C3 F8 01\ntype G\nwait 7";

#[test]
fn a_recording_that_is_in_no_file_is_rescued_when_it_leaves() {
    for leave in ["tape eject", "tape insert OTHER", "load-state BLANK", ""] {
        let desk = Desk::new();
        let (other, blank) =
            (desk.write("other.cas", "x"), desk.path("blank").display().to_string());
        let mut session = desk.script(&built_in(Trs80));
        session.script(&format!("save-state {blank}\n{RECORD}"));
        let said = session.script(&leave.replace("OTHER", &other).replace("BLANK", &blank));
        assert!(leave.is_empty() || said.contains("it is saved as"), "{said}");
        drop(session);
        let [tape] = &desk.rescued()[..] else { panic!("not one tape after {leave}") };
        assert!(fs::read(tape).unwrap().ends_with(&[0xA5, 0x42]));
    }
}

#[test]
fn a_recording_is_known_to_be_saved_or_not_after_a_restart() {
    for (is_saved, rescued) in [(true, 0), (false, 1)] {
        let desk = Desk::new();
        let save =
            if is_saved { format!("tape save {}", desk.path("t").display()) } else { "".into() };
        desk.window(&built_in(Trs80)).script(&format!("{RECORD}\n{save}"));
        desk.window(&built_in(Trs80)).script("tape eject");
        assert_eq!(desk.rescued().len(), rescued);
    }
}

fn check_source_breakpoints(options: &MachineOptions) {
    let desk = Desk::new();
    let text = fs::read_to_string(GCD).unwrap();
    let line = 1 + text.lines().position(|line| line.contains("=CONBIN")).unwrap();
    let load = format!("load {}", desk.write("gcd.asm", &text));
    let mut session = desk.window(options);
    session.script(&format!("{load}\nbreak gcd.asm:{line}\n{load}"));
    desk.write("gcd.asm", text.replace("BIN     ", "BIN\n BIN"));
    session.script(&format!("{load}\ntype SCRATCH\nwait 2"));
    keeping::follow_notes(&mut session);
    session.script(&load);
    drop(session);

    let mut session = desk.window(options);
    assert_eq!(session.script("breakpoints").lines().count(), 1);
    session.script("type GCD(12,18)\nwait 2");
    let (machine, builds) = (session.machine(), &session.debugger.symbols.builds);
    let place = builds.programs(machine).find_map(|build| build.place_at(machine.pc()));
    assert_eq!(place.map(|place| place.line as usize), Some(line + 1));
}

#[test]
fn source_breakpoints_and_their_source_outlive_new_builds_and_a_restart() {
    check_source_breakpoints(&hp87());
}

#[test]
#[ignore = "needs CAPRICORN_OWNER_FILES"]
fn source_breakpoints_outlive_new_builds_and_a_restart_on_hps_firmware() {
    check_source_breakpoints(&hps_hp87());
}
