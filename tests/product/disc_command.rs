//! `capricorn disc`.

use std::process::Command;

use crate::support::{Sandbox, owner_file};

fn disc(sandbox: &Sandbox, arguments: &str) -> crate::support::Outcome {
    let arguments: Vec<_> = ["disc"].into_iter().chain(arguments.split(' ')).collect();
    sandbox.capricorn(&arguments, "")
}

#[test]
fn files_go_in_and_come_out_in_every_form() {
    let sandbox = Sandbox::new();
    let program = [&b"TEST\x28\x00\x02\x80TEST      "[..], &[0; 22]].concat();
    sandbox.write("TEST.bin", &program);
    sandbox.write("notes.txt", "one\r\ntwo\r\n");
    for command in [
        "new a.lif --label WORK",
        "put a.lif TEST.bin",
        "put a.lif notes.txt",
        "get a.lif TEST with-header --header",
        "get a.lif notes notes.out --text",
        "rm a.lif TEST",
        "put a.lif with-header",
        "get a.lif TEST raw",
    ] {
        disc(&sandbox, command).output();
    }
    assert_eq!(sandbox.read("raw"), program);
    assert_eq!(sandbox.read("notes.out"), b"one\ntwo\n");
    assert_eq!(
        disc(&sandbox, "ls a.lif").output(),
        "Volume: WORK\n\
         Name        Type        Bytes  Record  Start  Sectors\n\
         TEST        BPGM           40     256     16        1\n\
         notes       DATA          256     256     17        1\n\
         1038 of 1056 sectors free\n"
    );
}

#[test]
fn nothing_is_overwritten_unasked() {
    let sandbox = Sandbox::new();
    sandbox.write("A", "text");
    disc(&sandbox, "new a.lif").output();
    disc(&sandbox, "put a.lif A").output();
    let before = sandbox.read("a.lif");
    assert!(disc(&sandbox, "new a.lif").error().contains("exists"));
    assert!(disc(&sandbox, "put a.lif A").error().contains("already a file named A"));
    assert!(disc(&sandbox, "get a.lif A a.lif").error().contains("the image itself"));
    assert!(sandbox.read("a.lif") == before);
    disc(&sandbox, "put a.lif A --replace").output();
}

#[test]
fn the_assembler_overwrites_neither_its_input_nor_its_program() {
    let sandbox = Sandbox::new();
    sandbox.write("a.asm", "  RTN\n");
    std::fs::hard_link(sandbox.path("a.asm"), sandbox.path("same.asm")).unwrap();
    let refusal = |output, listing| {
        sandbox.capricorn(&["asm", "a.asm", "-o", output, "--listing", listing], "").error()
    };
    assert!(refusal("./a.asm", "a.lst").contains("overwrite the source"));
    assert!(refusal("a.bin", "a.asm").contains("overwrite the source"));
    assert!(refusal("a.bin", "./a.bin").contains("overwrite the program"));
    if cfg!(unix) {
        assert!(refusal("same.asm", "a.lst").contains("overwrite the source"));
    }
    assert_eq!(sandbox.read("a.asm"), b"  RTN\n");
    assert!(!sandbox.path("a.bin").exists());
}

#[test]
#[cfg(unix)]
fn a_redirected_stream_is_added_to() {
    let sandbox = Sandbox::new();
    sandbox.write("A", "text");
    sandbox.write("log", "earlier\n");
    disc(&sandbox, "new a.lif").output();
    disc(&sandbox, "put a.lif A").output();
    let before = sandbox.read("a.lif");
    let script = r#"set -e
        get() { "$0" disc get a.lif A "$1" --text; }
        get /dev/stdout >> log; get /dev/stderr 2>> log; get /dev/fd/3 3>> log
        { echo first; get /dev/stdout; echo last; } > whole
        if get /dev/stdout >> a.lif 2> refusal; then exit 1; fi"#;
    let mut shell = Command::new("sh");
    shell.args(["-c", script, env!("CARGO_BIN_EXE_capricorn")]).current_dir(sandbox.path(""));
    assert!(shell.status().unwrap().success());
    assert_eq!(sandbox.read("log"), b"earlier\ntext\ntext\ntext\n");
    assert_eq!(sandbox.read("whole"), b"first\ntext\nlast\n");
    assert!(sandbox.read("a.lif") == before);
}

#[test]
#[cfg(unix)]
fn files_that_are_put_at_the_same_time_all_arrive() {
    let sandbox = &Sandbox::new();
    sandbox.write("A", "text");
    disc(sandbox, "new a.lif").output();
    std::thread::scope(|scope| {
        for number in 0..8 {
            scope.spawn(move || disc(sandbox, &format!("put a.lif A --name F{number}")).output());
        }
    });
    assert_eq!(disc(sandbox, "ls a.lif").output().matches("DATA").count(), 8);
    assert_eq!(sandbox.path("").read_dir().unwrap().count(), 2);
}

#[test]
#[ignore = "needs CAPRICORN_OWNER_FILES"]
fn hps_pack_and_store_keep_every_file_that_was_put() {
    // As a tool does that keeps no entry for a hole.
    let forget_first_hole = |sandbox: &Sandbox| {
        let mut image = sandbox.read("a.lif");
        image.copy_within(512 + 32..4096, 512);
        image[4096 - 32..4096].fill(0xFF);
        sandbox.write("a.lif", image);
    };
    let cases: [(&[&str], bool); 5] = [
        (&["put a.lif SMALL", "rm a.lif F50"], false),
        (&["put a.lif SMALL --type GRAF", "rm a.lif F50"], false),
        (&["put a.lif SMALL", "rm a.lif F111", "rm a.lif F110"], true),
        (&["put a.lif LARGE", "rm a.lif F50"], true),
        (&["put a.lif SMALL --name F7 --replace", "rm a.lif F50"], true),
    ];
    let sandbox = Sandbox::new();
    sandbox.write("SMALL", "small\n");
    sandbox.write("BIG", "line\n".repeat(200));
    sandbox.write("LARGE", "line\n".repeat(400));
    disc(&sandbox, "new full.lif").output();
    disc(&sandbox, "put full.lif BIG").output();
    for number in 1..=111 {
        sandbox.write("F", format!("file {number}"));
        disc(&sandbox, &format!("put full.lif F --name F{number}")).output();
    }
    disc(&sandbox, "rm full.lif BIG").output();
    let contents = |name: &String| {
        disc(&sandbox, &format!("get a.lif {name} out")).output();
        sandbox.read("out")
    };
    for (commands, has_untracked_hole) in cases {
        sandbox.copy(&sandbox.path("full.lif"), "a.lif");
        if has_untracked_hole {
            forget_first_hole(&sandbox);
        }
        commands.iter().for_each(|command| drop(disc(&sandbox, command).output()));
        let listing = disc(&sandbox, "ls a.lif").output();
        let rows = listing.lines().skip(2).filter(|row| !row.ends_with("free"));
        let names: Vec<_> = rows.map(|row| row[..10].trim().to_owned()).collect();
        let before: Vec<_> = names.iter().map(contents).collect();
        let script =
            "type 10 END\ntype STORE \"P\"\ntype PURGE \"P\"\ntype PACK\ntype STORE \"Q\"\nscreen";
        let screen = sandbox.run_hp(&["--disc", "a.lif"], script).output();
        assert!(!screen.contains("Error"), "{commands:?}\n{screen}");
        assert!(names.iter().map(contents).eq(before), "{commands:?}");
        assert!(contents(&"Q".to_owned()).len() > 32);
    }
}

#[test]
#[ignore = "needs CAPRICORN_OWNER_FILES"]
fn every_record_that_hps_print_wrote_comes_out_as_text() {
    let sandbox = Sandbox::new();
    disc(&sandbox, "new a.lif").output();
    let lines = [
        r#"CREATE "D",20,32"#,
        r#"ASSIGN# 1 TO "D""#,
        r#"PRINT# 1,1;"overwritten",7"#,
        r#"PRINT# 1,1;"one""#,
        r#"PRINT# 1,2;2"#,
        r#"PRINT# 1,4;"four",4"#,
        r#"PRINT# 1,15"#,
        r#"PRINT# 1;"a string that is too long for one record""#,
        r#"ASSIGN# 1 TO *"#,
    ];
    sandbox
        .run_hp(&["--disc", "a.lif"], &lines.map(|line| format!("type {line}\n")).concat())
        .output();
    disc(&sandbox, "get a.lif D out --text").output();
    assert_eq!(sandbox.read("out"), b"one\n2\nfour\n4\na string that is too long for one record\n");
}

#[test]
fn a_damaged_image_is_listed_and_its_damage_named() {
    let sandbox = Sandbox::new();
    sandbox.write("LONG", "text\n".repeat(200));
    disc(&sandbox, "new a.lif").output();
    disc(&sandbox, "put a.lif LONG").output();
    sandbox.write("cut.lif", &sandbox.read("a.lif")[..17 * 256]);
    let outcome = disc(&sandbox, "ls cut.lif");
    assert!(outcome.stdout.contains("LONG"));
    assert!(outcome.error().contains("cut.lif: the directory puts LONG at sectors 16 to 21"));
}

#[test]
#[ignore = "needs CAPRICORN_OWNER_FILES"]
fn hp_source_comes_out_as_text() {
    let sandbox = Sandbox::new();
    sandbox.copy(&owner_file("hp85emu/orig-4.1.0/disks3/ASM87"), "ASM87");
    disc(&sandbox, "get ASM87 HGL$S source --text").output();
    let source = String::from_utf8(sandbox.read("source")).unwrap();
    assert!(source.contains("\n1150          NAM  53,HGLBIN "), "{source}");
}
