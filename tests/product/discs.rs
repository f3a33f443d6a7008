//! HP's firmware and software on the emulated HP-IB card and drives.

use crate::support::{Outcome, Sandbox, owner_file};

/// A sandbox that holds a copy of one of the owner's discs as `a.lif`, and an empty `b.lif`.
pub fn with_disc(name: &str) -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.copy(&owner_file(&format!("hp85emu/orig-4.1.0/{name}")), "a.lif");
    sandbox.capricorn(&["disc", "new", "b.lif"], "").output();
    sandbox
}

pub fn with_samples() -> Sandbox {
    with_disc("disks3/ASM87")
}

/// Runs a script with both discs in. A line that begins with `>` is typed.
pub fn run(sandbox: &Sandbox, option_roms: &[&str], script: &[&str]) -> Outcome {
    let roms = option_roms.iter().flat_map(|rom| ["--option-rom", rom]);
    let options: Vec<&str> = roms.chain(["--disc", "a.lif", "--disc", "b.lif"]).collect();
    let line = |line: &&str| {
        line.strip_prefix('>').map_or(line.to_string(), |text| format!("type {text}"))
    };
    sandbox.run_hp(&options, &script.iter().map(line).collect::<Vec<_>>().join("\n"))
}

#[track_caller]
fn assert_shows(screen: &str, rows: &[&str]) {
    for row in rows {
        assert!(screen.lines().any(|line| line.trim() == *row), "no {row:?} in\n{screen}");
    }
}

fn extract(sandbox: &Sandbox, image: &str, name: &str) -> Vec<u8> {
    sandbox.capricorn(&["disc", "get", image, name, name], "").output();
    sandbox.read(name)
}

#[test]
fn a_damaged_image_is_refused_with_its_cause() {
    let sandbox = Sandbox::new();
    sandbox.capricorn(&["disc", "new", "whole"], "").output();
    sandbox.write("cut", &sandbox.read("whole")[..5000]);
    sandbox.write("teledisk", b"TD\0m\x15\0\x04\x80");
    for (image, cause) in [("cut", "cut: the image is truncated"), ("teledisk", "Teledisk")] {
        assert!(sandbox.run(&["--disc", image], "").error().contains(cause));
        assert!(sandbox.run(&[], &format!("load {image}")).error().contains(cause));
    }
}

#[test]
#[ignore = "needs CAPRICORN_OWNER_FILES"]
fn a_stored_program_lists_the_same_in_a_new_process() {
    let sandbox = with_samples();
    let mut image = sandbox.read("b.lif");
    image.resize(286_720, 0xE5);
    sandbox.write("b.lif", &image);
    let list = [">CLEAR", ">LIST", "screen"];
    let typed = [">10 FOR I=1 TO 3", ">20 DISP \"N\";I", ">30 NEXT I", ">STORE \"P:D701\""];
    let before = run(&sandbox, &[], &[&typed[..], &list].concat()).output();
    let after = run(&sandbox, &[], &[&[">LOAD \"P:D701\""][..], &list].concat()).output();
    assert_shows(&after, &["20 DISP \"N\";I"]);
    assert_eq!(before, after);

    let written = sandbox.read("b.lif");
    assert_eq!(written.len(), 286_720);
    let changed =
        (0..1120).filter(|sector| written[sector * 256..][..256] != image[sector * 256..][..256]);
    assert_eq!(changed.collect::<Vec<_>>(), [2, 16], "the directory and the program");
}

#[test]
#[ignore = "needs CAPRICORN_OWNER_FILES"]
fn data_files_copying_and_purging_work_with_each_rom_that_drives_the_card() {
    for roms in [&[][..], &["300"], &["317"], &["321"], &["300", "317", "360"]] {
        let sandbox = with_samples();
        let script = [
            ">CREATE \"D:D701\",5",
            ">ASSIGN# 1 TO \"D:D701\"",
            ">PRINT# 1;\"ABC\",-1.5",
            ">READ# 1,1;A$,B",
            ">ASSIGN# 1 TO *",
            ">COPY \"KEYS\" TO \"K:D701\"",
            ">PURGE \"KEYB\"",
            ">DISP A$;B",
            "screen",
        ];
        let screen = run(&sandbox, roms, &script).output();
        assert!(!screen.contains("Error"), "{roms:?}\n{screen}");
        assert_shows(&screen, &["ABC-1.5"]);
        sandbox.capricorn(&["disc", "get", "b.lif", "D", "text", "--text"], "").output();
        assert_eq!(sandbox.read("text"), b"ABC\n-1.5\n");
        assert!(extract(&sandbox, "b.lif", "K") == extract(&sandbox, "a.lif", "KEYS"));
        assert!(!sandbox.capricorn(&["disc", "ls", "a.lif"], "").output().contains("KEYB"));
    }
}

#[test]
#[ignore = "needs CAPRICORN_OWNER_FILES"]
fn each_medium_can_be_initialised_and_starts_its_autost() {
    for size in [270_336, 286_720, 1_152_000, 1_182_720, 4_856_832] {
        let sandbox = with_samples();
        sandbox.write("a.lif", vec![0; size]);
        let script = [
            ">INITIALIZE \"NEW\",\":D700\"",
            // This puts the program on a later cylinder.
            ">CREATE \"FILLER\",300",
            ">10 DISP \"STARTED\" @ END",
            ">STORE \"Autost\"",
            ">COPY \"Autost\" TO \"X:D701\"",
        ];
        run(&sandbox, &[], &script).output();
        run(&sandbox, &[], &["expect STARTED"]).output();
        assert_eq!(sandbox.read("a.lif").len(), size);
        assert!(extract(&sandbox, "a.lif", "Autost") == extract(&sandbox, "b.lif", "X"));
    }
}

#[test]
#[ignore = "needs CAPRICORN_OWNER_FILES"]
fn empty_absent_and_protected_drives_give_the_machines_own_errors() {
    let sandbox = with_samples();
    let mut permissions = sandbox.path("a.lif").metadata().unwrap().permissions();
    permissions.set_readonly(true);
    std::fs::set_permissions(sandbox.path("a.lif"), permissions).unwrap();
    let script = ["eject :D701", ">CAT \":D701\"", ">CAT \":D710\"", ">STORE \"P\"", "screen"];
    let errors = ["Error 130 : DISC", "Error 131 : TIME-OUT", "Error 60 : WRITE PROTECT"];
    assert_shows(&run(&sandbox, &[], &script).output(), &errors);
}

#[test]
#[ignore = "needs CAPRICORN_OWNER_FILES"]
fn work_that_cannot_reach_its_file_is_rescued() {
    let sandbox = with_samples();
    // The drive gets the state's copy of a disc whose file has changed since.
    run(&sandbox, &[], &["save-state old", ">STORE \"NEWER:D701\""]).output();
    let error = run(&sandbox, &[], &["load-state old", ">STORE \"P:D701\""]).error();
    let copy = error.split("the disc is saved as ").last().unwrap().trim();
    assert!(sandbox.capricorn(&["disc", "ls", copy], "").output().contains("PROG"));
}

#[test]
#[ignore = "needs CAPRICORN_OWNER_FILES"]
fn the_io_rom_reads_status_prints_transfers_and_times_out() {
    let script = [
        ">5 DIM B$[40]",
        ">10 IOBUFFER B$",
        ">20 STATUS 7,4 ; A,S@ P=SPOLL(701)@ OUTPUT 701 ;\"STATUS\";A;S;P",
        ">30 OUTPUT B$ USING \"#,K\" ;\"INTR\"@ TRANSFER B$ TO 701 INTR",
        ">40 OUTPUT B$ USING \"#,K\" ;\"FHS\"@ TRANSFER B$ TO 701 FHS",
        ">50 SEND 7 ; UNL MLA UNT SCG 0@ TRANSFER 7 TO B$ FHS ; COUNT 2",
        ">60 SEND 7 ; UNT SCG 0@ TRANSFER 7 TO B$ INTR ; EOI@ WAIT 10",
        ">70 OUTPUT 701 ;\"ID\";LEN(B$);NUM(B$[2]);NUM(B$[4])",
        ">80 ON TIMEOUT 7 GOTO 100@ SET TIMEOUT 7;100",
        ">90 ENTER 705 ; A",
        ">100 ABORTIO 7@ OUTPUT 701 ;\"TIMED OUT\"@ RESET 7@ CAT@ END",
        ">RUN",
        "expect LINPUTS",
        "paper",
    ];
    let paper = run(&with_samples(), &["300"], &script).output();
    let words: Vec<_> = paper.split_whitespace().collect();
    assert_eq!(words.join(" "), "STATUS 53 160 0 INTR FHS ID 4 4 4 TIMED OUT");
}

#[test]
#[ignore = "needs CAPRICORN_OWNER_FILES"]
fn lone_programs_load_without_a_disc_and_a_binary_replaces_its_namesake() {
    let sandbox = with_samples();
    run(&sandbox, &[], &[">LOADBIN \"HGL$B\"", ">10 DISP HGL$(\"KEPT\") @ END", ">STORE \"P\""])
        .output();
    extract(&sandbox, "a.lif", "P");
    sandbox.capricorn(&["disc", "get", "a.lif", "ALPHAB", "alpha.lif", "--header"], "").output();
    let mut program = extract(&sandbox, "a.lif", "HGL$B");
    let keyword = program.windows(4).position(|bytes| bytes == b"HGL\xa4").unwrap();
    program[keyword] = b'X';
    sandbox.write("changed", program);
    let script = "load P\nload HGL$B\nload alpha.lif\nload changed\ntype LIST\n\
        type AWRITE 0,70,\"STILL\"\nscreen";
    let screen = sandbox.run_hp(&[], script).output();
    assert!(screen.contains("10 DISP XGL$ (\"KEPT\")") && !screen.contains("Error"), "{screen}");
}

#[test]
#[ignore = "needs CAPRICORN_OWNER_FILES"]
fn hps_assembler_rebuilds_a_working_sample() {
    let sandbox = with_samples();
    let script = [
        ">ASSEMBLER",
        ">ALOAD \"HGL$S\"",
        ">ASSEMBLE \"NEW\"",
        ">BASIC",
        ">LOADBIN \"NEW\"",
        ">NUM(HGL$(\"A\"))",
        "screen",
    ];
    assert_shows(&run(&sandbox, &["50"], &script).output(), &["193"]);
    // The control block holds the file's name.
    assert_eq!(extract(&sandbox, "a.lif", "NEW")[32..], extract(&sandbox, "a.lif", "HGL$B")[32..]);
}

#[test]
#[ignore = "needs CAPRICORN_OWNER_FILES"]
fn the_manuals_other_samples_do_what_section_7_says() {
    let sandbox = with_samples();
    let sample = |lines: &[&str]| run(&sandbox, &[], &[lines, &["screen"]].concat()).output();

    let line = ">10 AWRITE 9,30,\"HERE\"@ AWRITE 9,30@ AREAD A$@ AWRITE 10,0,A$&\"!\"";
    let screen =
        sample(&[">LOADBIN \"ALPHAB\"", ">5 DIM A$[4]", line, ">20 AWRITE 12,0@ END", ">RUN"]);
    assert_eq!(screen.lines().collect::<Vec<_>>()[9..11], [&format!("{:30}HERE", ""), "HERE!"]);

    let line = ">10 LINPUT A$@ DISP \"<\";A$;\">\"@ END";
    let screen = sample(&[">LOADBIN \"LINPUTB\"", line, ">RUN", ">A, \"B\", C"]);
    assert_shows(&screen, &["<A, \"B\", C>"]);

    let screen = sample(&[
        ">LOADBIN \"KEYB\"",
        ">10 TAKE KEYBOARD",
        ">20 A$=KEY$@ IF A$=\"\" THEN 20",
        ">30 DISP \"KEY \";A$@ IF A$<>\"E\" THEN 20",
        ">40 RELEASE KEYBOARD@ END",
        ">RUN",
        "key Q",
        "key E",
        ">6*7",
    ]);
    assert_shows(&screen, &["KEY Q", "KEY E", "42"]);

    sample(&[">LOADBIN \"GETSAVEB\"", ">10 DISP 6*9", ">SAVE \"T\""]);
    sandbox.capricorn(&["disc", "get", "a.lif", "T", "text", "--text"], "").output();
    assert_eq!(String::from_utf8(sandbox.read("text")).unwrap().trim(), "10 DISP 6*9");
    let long_lines: String =
        (1..40).map(|line| format!("{line}0 A=A+{line} ! {:-<40}\n", "")).collect();
    sandbox.write("U", format!("5 A=0\n{long_lines}400 DISP A @ END\n"));
    sandbox.capricorn(&["disc", "put", "a.lif", "U"], "").output();
    assert_shows(&sample(&[">LOADBIN \"GETSAVEB\"", ">GET \"U\"", ">RUN"]), &["780"]);
}

#[test]
#[ignore = "needs CAPRICORN_OWNER_FILES"]
fn visicalc_adds_two_cells() {
    let script =
        [">LOADBIN \"VZCALC\"", ">VC", ">12", "key DOWN", ">30", "key DOWN", ">+A1+A2", "screen"];
    let screen = run(&with_disc("disks4/87 VisiCalc"), &[], &script).output();
    assert!(screen.lines().any(|row| row.split_whitespace().eq(["3", "42"])), "{screen}");
}

#[test]
#[ignore = "needs CAPRICORN_OWNER_FILES"]
fn word_80_reads_its_place_back_from_the_crt() {
    let script = [">LOAD \"Editor\"", ">RUN", "expect File Name:", "screen"];
    let screen = run(&with_disc("disks4/87 WORD80"), &[], &script).output();
    assert!(screen.lines().any(|row| row.starts_with("File Name:")), "{screen}");
}

#[test]
#[ignore = "needs CAPRICORN_OWNER_FILES"]
fn the_demo_disc_and_an_action_game_reach_their_screens() {
    let script = [">LOAD \"BATS\"", ">RUN", "expect TOP SCORE THIS ROUND"];
    run(&with_disc("disks2/87 System Demo Disc Rev D"), &[], &script).output();
    let script = [
        "expect CRISS CROS",
        "wait 1",
        "key K3",
        "expect BEGINNER",
        "wait 1",
        "key K1",
        "expect BALLS",
    ];
    run(&with_disc("disks2/Action Games"), &[], &script).output();
}

#[test]
#[ignore = "needs CAPRICORN_OWNER_FILES"]
fn a_long_command_at_the_end_of_a_script_is_finished() {
    let sandbox = with_samples();
    run(&sandbox, &[], &[">COPY \":D700\" TO \":D701\""]).output();
    assert!(extract(&sandbox, "b.lif", "LINPUTS") == extract(&sandbox, "a.lif", "LINPUTS"));
}
