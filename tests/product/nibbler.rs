//! The Nibbler, with our monitor and with NIBL.

use crate::support::{Outcome, Sandbox, example, owner_file};

const NIBL: &str = "scmp/boards/tangnano20kdock/8060nibl.mi";

fn monitor(sandbox: &Sandbox, script: &str) -> Outcome {
    sandbox.run(&["--machine", "nibbler"], script)
}

fn nibl(sandbox: &Sandbox, options: &[&str], script: &str) -> Outcome {
    let rom = owner_file(NIBL);
    let machine = ["--machine", "nibbler", "--roms", rom.to_str().unwrap()];
    sandbox.run(&[&machine, options].concat(), script)
}

/// Types the lines to NIBL, and gives the lines that it printed in answer.
fn answers(options: &[&str], lines: &[&str]) -> Vec<String> {
    let script: String = lines.iter().map(|line| format!("type {line}\n")).collect();
    let paper = nibl(&Sandbox::new(), options, &format!("{script}wait 20\npaper")).output();
    let is_answer = |line: &&str| !line.is_empty() && !line.starts_with(['>', '?']);
    paper.lines().filter(is_answer).map(String::from).collect()
}

fn assemble(sandbox: &Sandbox, name: &str) {
    let source = example(&format!("nibbler/{name}.asm"));
    let output = format!("{name}.hex");
    sandbox.capricorn(&["asm", &source, "--machine", "nibbler", "-o", &output], "").output();
}

#[test]
fn the_monitor_examines_changes_and_goes() {
    // LDI 5A, ST 1 byte after the XPPC P3 that ends it.
    let script = "type C 12FE C4 5A C8 02 3F\ntype G\ntype E 12FE\ntype\nwait 5\npaper";
    let paper = monitor(&Sandbox::new(), script).output();
    assert!(paper.contains("NIBL IS NOT INCLUDED") && paper.contains("--ROMS"), "{paper}");
    assert!(paper.contains("12FE: C4 5A C8 02 3F 5A 00 00\n*\n1306: 00"), "{paper}");
}

#[test]
fn the_monitor_answers_nonsense_with_its_commands() {
    let script = "type X\ntype E 12G\ntype C\ntype C 1200 100\nwait 9\npaper";
    assert_eq!(monitor(&Sandbox::new(), script).output().matches("EXAMINE").count(), 5);
}

#[test]
fn the_examples_run_on_the_monitor() {
    let sandbox = Sandbox::new();
    assemble(&sandbox, "hello");
    monitor(&sandbox, "load hello.hex\nexpect HELLO FROM THE SC/MP").output();
    assemble(&sandbox, "blink");
    let script = "load blink.hex\nwait 0.3\npins\nwait 0.5\npins SIN=1\nwait 0.4\npins\n\
        key BREAK\ntype E 1400\nexpect 1400: 06";
    let output = monitor(&sandbox, script).output();
    assert!(output.contains("F2=1 SOUT=0 SA=0 SIN=0\nF2=1 SOUT=1 SA=0 SIN=1"), "{output}");
}

#[test]
fn paper_tape_is_read_and_punched() {
    let sandbox = Sandbox::new();
    sandbox.write("in.txt", "\u{feff}c 1200 de ad\r\n\r\nc 1202 be ef\r\n");
    monitor(&sandbox, "load in.txt\ntape punch\ntype E 1200\ntape save out.txt").output();
    assert_eq!(sandbox.read("out.txt"), b"1200: DE AD BE EF 00 00 00 00\n");
    sandbox.write("odd.txt", "E 1200\nPRINT {");
    assert!(monitor(&sandbox, "load odd.txt").error().contains("line 2: the teletype has no '{'"));
}

#[test]
fn the_port_card_answers_at_the_manuals_addresses() {
    // Copies 4000 to 6000 through P1.
    let script = "pins INPUT=99\ntype C 1200 C4 40 35 C4 00 31 C1 00 01 C4 60 35 40 C9 00 3F\n\
        type G\nwait 1\npins";
    let output = monitor(&Sandbox::new(), script).output();
    assert!(output.contains("INPUT=99 OUTPUT=99"), "{output}");
}

#[test]
fn a_store_and_a_jump_take_29_microseconds() {
    let script = "MEM 1200=C9,00,90,FC\nREG P1=4000\nPC=1200\nwatch 4000 log\nwait 0.0001";
    let output = monitor(&Sandbox::new(), script).output();
    assert!(
        output.contains("hit 1 at 0.000018 s") && output.contains("hit 3 at 0.000076 s"),
        "{output}"
    );
}

#[test]
fn wrong_ram_and_roms_are_refused() {
    let sandbox = Sandbox::new();
    sandbox.write("other.bin", [0x08; 4096]);
    let message = |option, value| sandbox.run(&["--machine", "nibbler", option, value], "").error();
    assert!(message("--ram", "32K").contains("2K to 28K"));
    assert!(message("--roms", "other.bin").contains("NIBL"));
}

#[test]
#[ignore = "needs CAPRICORN_OWNER_FILES"]
fn nibl_is_recognised_in_every_form_and_its_delays_are_mended() {
    let sandbox = Sandbox::new();
    let binary = "SCMP-INS8060-NIBL-FloatingPoint-TinyBASIC-Interpreter/NIBL/NIBL.bin";
    let intel = "scmp/boards/ws_ep4ce10/nibl.hex";
    let run = |rom: &str| {
        sandbox.run(&["--machine", "nibbler", "--roms", rom], "type PRINT 6*7\nexpect  42")
    };
    for (file, timing) in [(NIBL, "SC/MP I."), (intel, "SC/MP I."), (binary, "1200 baud")] {
        let outcome = run(owner_file(file).to_str().unwrap());
        assert!(outcome.succeeded && outcome.stderr.contains(timing), "{}", outcome.stderr);
    }
    let mut trapped = std::fs::read(owner_file(binary)).unwrap();
    trapped[0xF77] = 0x21;
    sandbox.write("trapped.bin", trapped);
    assert!(run("trapped.bin").error().contains("teletype routines"));
}

#[test]
#[ignore = "needs CAPRICORN_OWNER_FILES"]
fn nibl_computes_on_a_board_that_mirrors_its_memory() {
    let lines = [
        "PRINT 2+3*4,(2+3)*4",
        "PRINT TOP,PAGE",
        "PAGE=3000",
        "PRINT PAGE",
        "@6000=170",
        "PRINT @14192,@1,@8193",
        "@6000=63",
        "LINK 6000",
        "30 END",
        "RUN",
    ];
    assert_eq!(answers(&[], &lines), [" 14  20", " 4386  1", " 1", " 170  196  196", "BRK AT 30"]);
    let faults = answers(&[], &["PRINT 1/0", "GOTO 5", "RETURN", "PRINT 40000", "FOO"]);
    assert_eq!(faults, ["DIV0", "NOGO", "RTRN", "VALU", "SNTX"].map(|it| format!("{it} ERROR")));
}

#[test]
#[ignore = "needs CAPRICORN_OWNER_FILES"]
fn nibl_takes_the_manuals_times() {
    let sum = "10 FOR X=1 TO 1000\n20 Y=X/2*3+4-5\n30 NEXT X\n40 END";
    let benchmarks = [
        ("10 FOR X=1 TO 1000\n20 NEXT X\n30 END".to_owned(), 11.0),
        ("10 X=0\n20 X=X+1\n30 IF X<1000 GOTO 20\n40 END".to_owned(), 63.0),
        (sum.to_owned(), 58.0),
        (format!("{sum}\n25 GOSUB 100\n100 RETURN"), 86.0),
    ];
    let sandbox = Sandbox::new();
    for (program, seconds) in benchmarks {
        sandbox.write("timed.txt", program);
        // The last line is printed from the moment that the program ends; its B takes 0.4 s more.
        let (early, rest) = (seconds * 0.97 + 0.4, seconds * 0.06);
        let script = format!("load timed.txt\ntype RUN\nwait {early}\npaper\nwait {rest}\npaper");
        let paper = nibl(&sandbox, &[], &script).output();
        assert_eq!(paper.matches("\nB").count(), 1, "{paper}");
    }
}

#[test]
#[ignore = "needs CAPRICORN_OWNER_FILES"]
fn a_nibl_program_is_stopped_punched_and_read_back() {
    let sandbox = Sandbox::new();
    let script = "type 10 INPUT $TOP\ntype 20 Z=-5:PRINT $TOP:GOTO 20\ntype RUN\nkey CTRL-C\n\
        expect BRK AT 10\ntape punch\ntype LIST\ntape save loop.txt\nkey RESET\nload loop.txt\n\
        type RUN\ntype ECHO\nwait 3\nkey BREAK\nexpect BRK AT 20\nvariables\npaper";
    let output = nibl(&sandbox, &[], script).output();
    assert_eq!(sandbox.read("loop.txt"), b"10 INPUT $TOP\n20 Z=-5:PRINT $TOP:GOTO 20\n\n");
    assert_eq!(output.matches(">10 INPUT $TOP").count(), 2, "{output}");
    assert!(output.contains("Z = -5") && output.contains("ECHO\nECHO\nECHO"), "{output}");
}

#[test]
#[ignore = "needs CAPRICORN_OWNER_FILES"]
fn too_long_a_program_hangs_nibl_with_2k_and_is_refused_with_4k() {
    let sandbox = Sandbox::new();
    let line = |number| format!("{number} REM {}\n", "X".repeat(60));
    sandbox.write("long.txt", (1..=60).map(line).collect::<String>());
    let load = |ram| nibl(&sandbox, &["--ram", ram], "load long.txt\npaper");
    assert!(load("2K").error().contains("took no keys"));
    let larger = load("4K").output();
    assert!(larger.contains("AREA ERROR"), "{larger}");
    assert_eq!(answers(&["--ram", "28K"], &["PAGE=7", "PRINT TOP,@8194"]), [" 28676  255"]);
}

#[test]
#[ignore = "needs CAPRICORN_OWNER_FILES"]
fn the_examples_run_under_nibl() {
    let sandbox = Sandbox::new();
    assemble(&sandbox, "hello");
    nibl(
        &sandbox,
        &[],
        "load hello.hex\nexpect HELLO FROM\ntype LINK #1400\ntype PRINT 6*7\nexpect  42",
    )
    .output();
}
