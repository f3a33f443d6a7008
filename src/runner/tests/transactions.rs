//! Loading and pasting work from any state, or fail and change nothing.

use std::fs;
use std::path::Path;

use super::desk::*;
use crate::machine::MachineKind;
use crate::media::lif::Volume;
use crate::runner::media::programs;
use crate::runner::{MachineOptions, Session, paste};
use crate::testing::owner_file;

/// Scripts that leave an HP-87 with a program in memory, and not at an empty prompt.
const UNTIDY: [&str; 12] = [
    "key A\nkey 1",
    "key UP\nkey RIGHT",
    "type 20 X=*2",
    "type GRAPHALL\nwait 2",
    "type GRAPH\nwait 1",
    "type FLIP",
    "key I/R",
    "type AUTO 100\nwait 1",
    "type 20 GOTO 20\ntype RUN\nwait 1",
    "type 20 INPUT A$\ntype RUN\nwait 1\nkey Y",
    "type 20 ON KEY# 1,\"GO\" GOTO 30 @ KEY LABEL\ntype 30 GOTO 30\ntype RUN\nwait 1",
    "break gcd\ntype GCD(12,18)\nwait 1",
];

fn check_untidy_states(options: &MachineOptions) {
    let desk = Desk::new();
    let (listing, start) = (desk.write("more.bas", "5 DISP \"New\"\n6 END\n"), desk.path("start"));
    let start = start.display();
    desk.script(options)
        .script(&format!("load {GCD}\ntype 10 DISP \"KEEP ME\"\nsave-state {start}"));
    for state in UNTIDY {
        let mut session = desk.window(options);
        session.script(&format!("load-state {start}\n{state}"));
        let before = session.answer_to("LIST");
        let program = |listing: &str| -> Vec<String> {
            listing
                .lines()
                .filter(|row| row.starts_with(char::is_numeric))
                .map(Into::into)
                .collect()
        };
        let untidy = desk.path("untidy").display().to_string();
        session.script(&format!("save-state {untidy}\nload {GCD}"));
        assert_eq!(program(&session.answer_to("LIST")), program(&before), "{state}");
        assert!(session.answer_to("GCD(1071,462)").contains(" 21"), "{state}");

        assert_eq!(session.script(&format!("load-state {untidy}\npaste {listing}")), "");
        let after = program(&session.answer_to("LIST"));
        assert_eq!((&*after[0], &after[2..]), ("5 DISP \"New\"", &program(&before)[..]), "{state}");

        assert_eq!(session.script(&format!("load-state {untidy}\nload {listing}")), "");
        assert_eq!(program(&session.answer_to("LIST")), ["5 DISP \"New\"", "6 END"], "{state}");
        assert!(session.answer_to("GCD(1071,462)").contains(" 21"), "{state}");
        session.script("unbreak");
    }
}

#[test]
fn loading_and_pasting_work_from_any_state() {
    check_untidy_states(&hp87());
}

#[test]
#[ignore = "needs CAPRICORN_OWNER_FILES"]
fn loading_and_pasting_work_from_any_state_on_hps_firmware() {
    check_untidy_states(&hps_hp87());
}

fn check_other_basic(options: &MachineOptions, states: &[&str]) {
    let desk = Desk::new();
    let listing = desk.write("new.bas", "5 PRINT 111*111\n6 END\n");
    for state in states {
        let mut session = desk.script(options);
        session.script(&format!("type\n{state}"));
        assert_eq!(session.script(&format!("load {listing}")), "", "{state}");
        assert!(session.answer_to("RUN").contains("12321"), "{state}");
    }
}

const ANY_BASIC: [&str; 3] =
    ["key A", "type 20 GOTO 20\ntype RUN\nwait 2", "type 20 INPUT A\ntype RUN\nwait 2\nkey 1"];

#[test]
fn the_hp75_loads_from_any_state() {
    let states = [&ANY_BASIC[..], &["key TIME", "key SHIFT ATTN", "type AUTO", "type 20 X=*2"]];
    check_other_basic(&built_in(MachineKind::Hp75), &states.concat());
}

#[test]
#[ignore = "needs CAPRICORN_OWNER_FILES"]
fn nibl_and_level_2_load_from_any_state() {
    check_other_basic(&nibl(), &ANY_BASIC);
    check_other_basic(&level_2(), &[&ANY_BASIC[..], &["type AUTO", "type SYSTEM"]].concat());
}

fn check_endless_loops(options: &MachineOptions) {
    for prelude in ["", "STBD R0,=GINTDS"] {
        let desk = Desk::new();
        let good = fs::read_to_string(GCD).unwrap();
        let spinning = good.replace("JSB  =TWOB", &format!("{prelude}\n.spin JMP .spin"));
        let load = format!("load {}", desk.write("gcd.asm", spinning));
        let mut session = desk.script(options);
        session.script(&format!("{load}\ntype 10 DISP GCD(1071,462)\ntype RUN\nwait 1"));
        desk.write("gcd.asm", good);
        let before = session.machine().save().unwrap();
        assert!(session.execute(&load).unwrap_err().to_string().contains("'reset'"));
        assert!(session.machine().save().unwrap() == before && session.outbox.reset_would_help);
        assert!(session.debugger.symbols.builds.programs(session.machine()).next().is_some());
        session.script(&format!("reset\n{load}"));
        assert!(session.answer_to("RUN").contains(" 21"));
    }
}

#[test]
fn an_endless_loop_is_named_and_a_reset_keeps_the_program() {
    check_endless_loops(&hp87());
}

#[test]
#[ignore = "needs CAPRICORN_OWNER_FILES"]
fn an_endless_loop_is_named_and_a_reset_keeps_the_program_on_hps_firmware() {
    check_endless_loops(&hps_hp87());
}

#[test]
#[ignore = "needs CAPRICORN_OWNER_FILES"]
fn a_reset_keeps_the_program_of_nibl_and_level_2() {
    for (options, spin) in
        [(nibl(), "MEM 1700=90,FE\nPC=1700"), (level_2(), "MEM 7000=18,FE\nPC=7000")]
    {
        let mut session = Desk::new().script(&options);
        session.script(&format!("type\ntype 10 PRINT 111*111\nwait 2\n{spin}\nwait 1\nreset"));
        assert!(session.answer_to("RUN").contains("12321"));
    }
}

#[test]
fn a_load_that_fails_changes_nothing() {
    let desk = Desk::new();
    let text = fs::read_to_string(GCD).unwrap();
    let load = format!("load {}", desk.write("gcd.asm", &text));
    let mut session = desk.script(&hp87());
    session.script(&format!("{load}\nbreak gcd\ntype 10 END\nwait 1"));
    let before = (session.machine().save().unwrap(), session.script("breakpoints"));
    desk.write("gcd.asm", text.replace("init        RTN", "init JSB =MSPUR.\n RTN"));
    let error = session.execute(&load).unwrap_err().to_string();
    assert!(error.contains("needs HP's ROMs"), "{error}");
    let said = session.script(&format!("load {}", desk.write("bad.bas", "10 X=)(\n20 Y=)(\n")));
    assert!(said.contains("line 2") && said.contains("nothing was changed"), "{said}");
    assert!((session.machine().save().unwrap(), session.script("breakpoints")) == before);
}

fn check_awkward_lines(options: &MachineOptions) {
    let desk = Desk::new();
    let glued = "1 A=1\n2 A=2\n3 A=3\n4 A=4\n100 X=*2\n110 ! note\n120 END\n";
    let fenced = "```basic\n10 A$=\"a`b\"\n20 DISP LEN(A$);NUM(A$[2])\n30 END\n```\n";
    for word in ["load", "paste"] {
        let mut session = desk.script(options);
        let said = session.script(&format!("{word} {}", desk.write("glued.bas", glued)));
        assert!(said.lines().count() == 1 && said.contains("line 5"), "{said}");
        assert!(session.script("type LIST\nscreen").contains("4 A=4\n110 ! note\n120 END"));

        let mut session = desk.script(options);
        let said = session.script(&format!("{word} {}", desk.write("fenced.bas", fenced)));
        let said = said + &session.script("wait 1");
        assert!(
            said.lines().count() == 2 && said.contains("line 1") && said.contains("line 5"),
            "{said}"
        );
        assert!(session.answer_to("RUN").contains(" 3  96"));
    }
}

#[test]
fn a_rejected_line_or_a_backtick_harms_no_other_line() {
    check_awkward_lines(&hp87());
}

#[test]
#[ignore = "needs CAPRICORN_OWNER_FILES"]
fn a_rejected_line_or_a_backtick_harms_no_other_line_on_hps_firmware() {
    check_awkward_lines(&hps_hp87());
}

#[test]
fn pasted_answers_reach_the_program_and_a_fragment_goes_on_from_the_cursor() {
    let desk = Desk::new();
    let mut session = desk.script(&hp87());
    session.script("type 10 INPUT A$ @ INPUT B$ @ DISP B$;A$\ntype RUN\nwait 1");
    paste::from_clipboard(&mut session, "10 APPLES\n20 PEARS\n").unwrap();
    session.script("expect 20 PEARS10 APPLES\nwait 1\nkey 2\nkey *");
    paste::from_clipboard(&mut session, "1234\n").unwrap();
    session.script("expect 2468");
}

#[test]
fn a_pasted_command_still_stops_at_a_breakpoint() {
    let desk = Desk::new();
    let (mut session, file) =
        (desk.script(&hp87()), desk.write("a.bas", "10 DISP GCD(4,6)\nRUN\n"));
    session.script(&format!("load {GCD}\nbreak gcd\nload {file}\nwait 1"));
    session.assert_at("gcd");
}

fn check_entry(options: &MachineOptions) {
    let desk = Desk::new();
    let source = desk.write("entry.asm", " ORG 7000H\nGO LD A,1\n LD B,2\nSPIN JR SPIN\n END GO\n");
    let printed = desk.script(options).script(&format!("load {source}\nprint PC"));
    assert!(printed.contains("7000 hex"), "{printed}");
}

#[test]
fn a_program_that_is_loaded_into_a_cold_machine_waits_at_its_entry() {
    check_entry(&built_in(MachineKind::Trs80));
}

#[test]
#[ignore = "needs CAPRICORN_OWNER_FILES"]
fn a_program_that_is_loaded_into_cold_level_2_waits_at_its_entry() {
    check_entry(&level_2());
}

#[test]
fn a_load_may_take_longer_than_any_command_waits() {
    let desk = Desk::new();
    let listing: String = (1..=3000).rev().map(|number| format!("{number} END\n")).collect();
    let mut session = desk.script(&MachineOptions { ram: Some(1 << 20), ..hp87() });
    assert_eq!(session.script(&format!("load {}", desk.write("long.bas", listing))), "");
    assert!(session.machine().seconds() > 600.0, "{}", session.machine().seconds());
    assert!(session.answer_to("LIST 1,1").contains("1 END"));
}

fn double_click(session: &mut Session, image: &Path, name: &str) {
    let volume = Volume::read(image).unwrap();
    programs::load_from_disc(session, 0, &volume.file(&volume.find(name).unwrap()).unwrap())
        .unwrap();
}

#[test]
#[ignore = "needs CAPRICORN_OWNER_FILES"]
fn a_double_click_loads_at_a_games_menu_and_during_the_game() {
    let desk = Desk::new();
    let games = fs::read(owner_file("hp85emu/orig-4.1.0/disks2/Action Games")).unwrap();
    let image = Path::new(&desk.write("games.lif", games)).to_owned();
    let mut session = desk.script(&MachineOptions { discs: vec![image.clone()], ..hps_hp87() });
    session.script("expect CRISS CROS\nwait 1");
    for keys in ["", "key K3\nexpect BEGINNER\nwait 1\nkey K1\nexpect BALLS\nwait 5"] {
        session.script(keys);
        double_click(&mut session, &image, "Autost");
        session.script("type CLEAR\ntype RUN\nexpect CRISS CROS\nwait 1");
    }
}

#[test]
#[ignore = "needs CAPRICORN_OWNER_FILES"]
fn hps_firmware_gets_all_the_time_that_it_needs_to_translate_an_hp85_program() {
    let desk = Desk::new();
    let volume = Volume::read(&owner_file("hp85disk/sdcard/amigo0.lif")).unwrap();
    let file = volume.file(&volume.find("TREK85B").unwrap()).unwrap();
    let load = format!("load {}", desk.write("big", file.with_header()));
    let mut session = desk.script(&hps_hp87());
    session.script("type 10 DISP 111*111");
    assert!(session.execute(&load).unwrap_err().to_string().contains("ROM MISSING"));
    assert!(session.answer_to("RUN").contains("12321"));

    let option_roms = ["260", "300", "347", "350", "360"].map(String::from).into();
    let mut session = desk.script(&MachineOptions { option_roms, ..hps_hp87() });
    assert!(session.script(&format!("{load}\nscreen")).contains("DONE"));
    assert!(session.machine().seconds() > 600.0, "{}", session.machine().seconds());
}
