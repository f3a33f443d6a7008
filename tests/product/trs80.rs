//! The TRS-80, with our monitor and with Level II.

use crate::support::{Outcome, Sandbox, example, owner_file};

const LEVEL_2: [&str; 2] =
    ["trs80/packages/trs80-emulator/roms/model1-level2.rom", "TRS-80/test-roms/M1L2_1.3.bin"];

fn monitor(sandbox: &Sandbox, script: &str) -> Outcome {
    sandbox.run(&["--machine", "trs80"], script)
}

/// Runs a script once `MEMORY SIZE?` is answered.
fn basic(sandbox: &Sandbox, rom: &str, script: &str) -> Outcome {
    let rom = owner_file(rom);
    let options = ["--machine", "trs80", "--roms", rom.to_str().unwrap()];
    sandbox.run(&options, &format!("type\nexpect READY\n{script}"))
}

fn assemble(sandbox: &Sandbox, source: &str, output: &str) {
    sandbox.capricorn(&["asm", source, "--machine", "trs80", "-o", output], "").output();
}

/// Draws a block, then shows what POINT says of it and of its neighbour.
const GRAPHICS: &str = "
        ORG 7000H
start:  CALL CLS.
        LD DE,8005H
        CALL block
        LD DE,8004H
        CALL block
        LD DE,0104H
        CALL block
        LD DE,0005H
        CALL block
        LD DE,0004H
        CALL block
        JR $
block:  CALL graph
        LD A,(ACC_SHORT)
        ADD A,'Y'
        JP SHOW_CHAR
graph:  PUSH DE
        LD B,E
        PUSH BC
        LD A,4
        LD HL,close
        JP GRAPH_POINT
close:  DEFM ');'
        END start";

fn assert_graphics(screen: &str) {
    let mut rows = screen.lines().rev().skip_while(|row| row.is_empty());
    assert_eq!(rows.next(), Some("  🬇"), "{screen}");
    assert!(rows.next().unwrap().contains("XY"), "{screen}");
}

#[test]
fn the_monitor_examines_changes_and_goes() {
    // LD A,'!'  JP SHOW_CHAR
    let script = "type C 70FE 3E 21 C3 33 00\ntype G\ntype E 70FE\ntype\ntype E 7Z\nwait 1\nscreen";
    let sandbox = Sandbox::new();
    monitor(&sandbox, "expect LEVEL II BASIC IS NOT INCLUDED\nexpect --ROMS").output();
    let stop = monitor(&sandbox, "type G 0FBD\nwait 1").output();
    assert!(stop.contains("lacks NUMBER_TO_TEXT (0FBD); it needs Level II"), "{stop}");
    let screen = monitor(&sandbox, script).output();
    assert!(
        screen.contains("*G\n!\n*E 70FE\n70FE: 3E 21 C3 33 00 00 00 00\n*\n7106: "),
        "{screen}"
    );
    assert!(screen.contains("*E 7Z\nE ADDRESS"), "{screen}");
}

#[test]
fn the_examples_run_on_the_monitor_from_disc_file_and_tape() {
    let sandbox = Sandbox::new();
    assemble(&sandbox, &example("trs80/scale.asm"), "scale.cmd");
    monitor(&sandbox, "load scale.cmd\nexpect CDEFGABC").output();
    assemble(&sandbox, &example("trs80/bounce.asm"), "bounce.cas");
    let script = "load bounce.cas\ntype L\nexpect BOUNCE STARTS AT 7000\ntype G\nwait 1\nscreen\n\
        key SPACE\ntype E 7000\nexpect 7000: CD C9 01";
    let screen = monitor(&sandbox, script).output();
    assert!(screen.lines().filter(|row| !row.is_ascii()).count() >= 16, "{screen}");
}

#[test]
fn the_monitor_sets_resets_and_tests_blocks() {
    let sandbox = Sandbox::new();
    sandbox.write("blocks.asm", GRAPHICS);
    assemble(&sandbox, "blocks.asm", "blocks.cmd");
    assert_graphics(&monitor(&sandbox, "load blocks.cmd\nwait 1\nscreen").output());
}

#[test]
fn what_a_program_records_is_saved() {
    let sandbox = Sandbox::new();
    // TAPE_ON, TAPE_WRITE_LEADER, then 96 with TAPE_WRITE_BYTE.
    let script = "type C 7000 CD 12 02 CD 87 02 3E 96 CD 64 02 C3 F8 01\ntype G\ntape save out.cas";
    monitor(&sandbox, script).output();
    assert_eq!(sandbox.read("out.cas"), [&[0; 255][..], &[0xA5, 0x96]].concat());
    assert!(monitor(&sandbox, "tape save none.cas").error().contains("blank"));
}

#[test]
fn damaged_files_are_reported_with_their_cause() {
    let sandbox = Sandbox::new();
    assemble(&sandbox, &example("trs80/bounce.asm"), "bounce.cas");
    let mut tape = sandbox.read("bounce.cas");
    tape[280] ^= 1;
    sandbox.write("bad.cas", tape);
    let message = monitor(&sandbox, "load bad.cas").error();
    assert!(
        message.contains("bad.cas") && message.contains("checksum error in block 1"),
        "{message}"
    );
    monitor(&sandbox, "tape insert bad.cas\ntype L\nexpect BOUNCE IS DAMAGED").output();

    sandbox.write("high.cmd", [1, 3, 0x00, 0x80, 0xC9, 2, 2, 0x00, 0x80]);
    let message = sandbox.run(&["--machine", "trs80", "--ram", "16K"], "load high.cmd").error();
    assert!(message.contains("no RAM at 8000: 16K runs from 4000 to 7FFF"), "{message}");
}

#[test]
#[ignore = "needs CAPRICORN_OWNER_FILES"]
fn level_2_counts_its_memory_and_shows_its_numbers() {
    let sandbox = Sandbox::new();
    let script = "type PRINT MEM;1/3\nexpect  48340  .333333\nbreak NUMBER_TO_TEXT\n\
        type PRINT -2.5#\nwait 1\nvariables";
    let output = basic(&sandbox, LEVEL_2[0], script).output();
    assert!(output.contains("NTF = 8 (double)\nACC = -2.5\n"), "{output}");

    let rom = std::fs::read(owner_file(LEVEL_2[0])).unwrap();
    std::fs::create_dir(sandbox.path("chips")).unwrap();
    for (name, chip) in ["z", "y", "x"].into_iter().zip(rom.chunks(4096)) {
        sandbox.write(&format!("chips/{name}"), chip);
    }
    let options = ["--machine", "trs80", "--roms", "chips", "--ram", "16K"];
    sandbox.run(&options, "type\ntype PRINT MEM\nexpect  15572").output();
}

#[test]
#[ignore = "needs CAPRICORN_OWNER_FILES"]
fn programs_and_data_come_back_from_tape() {
    let sandbox = Sandbox::new();
    for rom in LEVEL_2 {
        let save = "type 10 PRINT#-1,6*7:PRINT#-1,\"TWO\":INPUT#-1,A:INPUT#-1,B$:LPRINT A;B$\n\
            type CSAVE\"A\"\ntape save a.cas\ntype NEW\ntype CLS\ntype CLOAD\ntype CLOAD?\"A\"\n\
            type LIST\nexpect LPRINT A;B$\nscreen";
        assert!(!basic(&sandbox, rom, save).output().contains("BAD"));
        let load = "load a.cas\ntype CLOAD\ntype RUN\nwait 30\npaper";
        assert!(basic(&sandbox, rom, load).output().ends_with(" 42 TWO\n"));
    }
}

#[test]
#[ignore = "needs CAPRICORN_OWNER_FILES"]
fn typing_waits_for_input_and_break_does_not() {
    let script = "type 10 FOR I=1 TO 900:NEXT:INPUT A$\n\
        type 20 B$=INKEY$:IF B$=\"\" THEN 20\ntype 30 PRINT CHR$(23);A$;B$;2^3\ntype 40 GOTO 40\n\
        type RUN\ntype LOOK!\nkey Q\nexpect LOOK!Q 8\nkey BREAK\nexpect BREAK IN 40\n\
        type CLS:RUN 40\nkey RESET\nexpect READY";
    for rom in LEVEL_2 {
        basic(&Sandbox::new(), rom, script).output();
    }
}

#[test]
#[ignore = "needs CAPRICORN_OWNER_FILES"]
fn games_load_from_tape_and_from_a_cmd_file() {
    let sandbox = Sandbox::new();
    let program = |name| owner_file(&format!("trs80-emulator/public/programs/{name}"));
    let tape = program("scarfman.cas");
    let script =
        format!("load {}\ntype SYSTEM\ntype SCARFM\ntype /\nexpect SCORE:", tape.display());
    basic(&sandbox, LEVEL_2[0], &script).output();
    let script = format!(
        "load {}\nexpect TO BEGIN\nkey ENTER\nexpect 1 OR 2 PLAYERS?",
        program("reargard.cmd").display()
    );
    basic(&sandbox, LEVEL_2[0], &script).output();
}

#[test]
#[ignore = "needs CAPRICORN_OWNER_FILES"]
fn programs_for_the_monitor_run_under_level_2() {
    let sandbox = Sandbox::new();
    sandbox.write("blocks.asm", GRAPHICS);
    assemble(&sandbox, "blocks.asm", "blocks.cmd");
    assert_graphics(&basic(&sandbox, LEVEL_2[0], "load blocks.cmd\nwait 1\nscreen").output());
    assemble(&sandbox, &example("trs80/scale.asm"), "scale.cmd");
    basic(&sandbox, LEVEL_2[0], "load scale.cmd\nexpect CDEFGABC\ntype ?6*7\nexpect  42").output();
}
