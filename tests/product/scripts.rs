//! `capricorn run`: its options, its input and its errors.

use crate::support::Sandbox;

#[test]
fn the_status_block_has_the_monitors_header_and_trace_counts_in_octal() {
    let printed = Sandbox::new().run(&[], "wait 1\nTRACE 10").output();
    let header = "  PC   DR AR OV CY NG LZ ZR RZ OD DC  E    BKP1   BKP2   PTR1    PTR2   ROM";
    assert_eq!(printed.lines().filter(|line| *line == header).count(), 8);
    assert_eq!(printed.lines().filter(|line| line.starts_with('R')).count(), 8);
}

#[test]
fn an_error_names_the_script_and_its_line_and_ends_the_run() {
    let sandbox = Sandbox::new();
    sandbox.write("job.txt", "# comment\n\nprint 1\nMEM 9\nprint 2\n");
    let outcome = sandbox.capricorn(&["run", "job.txt"], "");
    assert_eq!(outcome.stdout, "1 octal, 1 decimal, 1 hex\n");
    assert!(outcome.error().contains("job.txt, line 4: 9 is not an octal number"));
}

#[test]
fn bad_machine_options_name_their_cause() {
    let sandbox = Sandbox::new();
    std::fs::create_dir(sandbox.path("roms")).unwrap();
    sandbox.write("roms/romsys1.bin", [0; 4096]);
    sandbox.write("roms/ROMSYS2", [0; 8192]);
    let error = sandbox.run(&["--roms", "roms"], "").error();
    for part in [
        "romsys1.bin is too short: 4096 bytes",
        "ROMSYS2 is an unknown ROM",
        "rom320 (Mass Storage ROM) is missing",
    ] {
        assert!(error.contains(part), "{error}");
    }
    sandbox.write("broken.zip", b"PK\x03\x04 and no more");
    for (options, cause) in [
        (["--roms", "nowhere"], "nowhere"),
        (["--roms", "broken.zip"], "broken.zip"),
        (["--ram", "100K"], "steps of 32K"),
        (["--ram", "lots"], "such as 128K"),
        (["--machine", "hp85"], "hp87, hp75, nibbler and trs80"),
        (["--option-rom", "50"], "need HP's firmware"),
        (["--option-rom", "roms/romsys1.bin"], "too short"),
    ] {
        let error = sandbox.run(&options, "").error();
        assert!(error.contains(cause), "{error}");
    }
}

/// Lines of 79, 80 and 81 characters, with doubled letters, around a line that is rejected.
fn check_pasting(run: impl Fn(&Sandbox, &str) -> crate::support::Outcome) {
    let lines =
        [79, 80, 81].map(|width| format!("{width} DISP \"{}\"", &"AABB".repeat(20)[..width - 10]));
    let text = format!(
        "\u{feff}{}\r\n\r\n5 FOO BAR\r\n{}\t\r\n{}\r\n99\tDISP “x”",
        lines[0], lines[1], lines[2]
    );
    let sandbox = Sandbox::new();
    sandbox.write("wide.bas", text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<u8>>());
    let outcome = run(&sandbox, "paste wide.bas\ntype CLEAR\ntype LIST\nscreen");
    assert!(
        outcome.stderr.contains("wide.bas, line 3: the machine rejected it: Error"),
        "{}",
        outcome.stderr
    );
    let listing = outcome.output().replace('\n', "");
    assert!(listing.starts_with(&format!("LIST{}99 DISP \"x\"", lines.concat())), "{listing}");
}

#[test]
fn pasting_loses_nothing_and_reports_a_rejected_line() {
    check_pasting(|sandbox, script| sandbox.run(&[], script));
}

#[test]
#[ignore = "needs CAPRICORN_OWNER_FILES"]
fn pasting_loses_nothing_on_hps_firmware() {
    check_pasting(|sandbox, script| sandbox.run_hp(&[], script));
}

#[test]
fn an_empty_file_is_refused_rather_than_loaded_over_the_program() {
    let sandbox = Sandbox::new();
    sandbox.write("empty.bas", "\n");
    assert!(sandbox.run(&[], "load empty.bas").error().contains("empty.bas: the file is empty"));
}

#[test]
fn a_state_goes_on_in_another_process_and_a_screenshot_is_a_png() {
    let sandbox = Sandbox::new();
    sandbox.run(&[], "type X=41\nsave-state \"my state\"\nscreenshot shot.png").output();
    assert!(sandbox.run(&[], "load my state\ntype X+1\nscreen").output().contains(" 42"));
    assert_eq!(image::load_from_memory(&sandbox.read("shot.png")).unwrap().width(), 640);
}

#[test]
fn expect_fails_after_600_seconds_and_prints_the_display() {
    let error = Sandbox::new().run(&["--machine", "nibbler"], "expect never").error();
    assert!(
        error.contains("'never' did not appear within 600 seconds") && error.contains("NIBL"),
        "{error}"
    );
}

#[test]
fn a_keyword_names_its_routine_in_a_program_without_source() {
    let sandbox = Sandbox::new();
    let source = crate::support::example("hp87/gcd.asm");
    sandbox.capricorn(&["asm", &source, "-o", "GCDB"], "").output();
    let printed = sandbox.run(&[], "load GCDB\nbreak GCD\ntype GCD(6,4)\nRUN\ndis").output();
    assert!(printed.starts_with("Breakpoint 1 at") && printed.contains("JSB  =TWOB"), "{printed}");
}

/// Each was saved with 1234 on its display.
#[test]
fn the_states_of_format_1_load_and_run_on() {
    let (basic, monitor) =
        ("type 111*111\nexpect 12321", "type C 7400 12 34\ntype E 7401\nexpect 7401: 34");
    let questions = [("hp87", basic), ("hp75", basic), ("nibbler", monitor), ("trs80", monitor)];
    for (machine, question) in questions {
        let state = format!("{}/tests/fixtures/{machine}-v1.state", env!("CARGO_MANIFEST_DIR"));
        let script = format!("load-state {state}\nexpect 1234\n{question}");
        Sandbox::new().run(&["--machine", machine], &script).output();
    }
}
