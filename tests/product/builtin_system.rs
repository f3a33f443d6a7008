//! The HP-87's built-in firmware around BASIC: start-up, keys, displays, timers and files.

use capricorn::{Emulator, HostFiles, MachineKind, assemble};
use proptest::prelude::*;

use crate::support::{Sandbox, case, seeded};

const BANNER: &str = "Capricorn BASIC. This firmware is not HP's.";
const ALPHA_BYTES: usize = 0o10340;

fn builtin() -> Emulator {
    Emulator::new(["--builtin"]).unwrap()
}

/// The screen after the script, which starts on an empty one.
fn screen_after(script: &str) -> String {
    builtin().execute(&format!("type CLEAR\n{script}\nscreen")).unwrap().trim_end().to_owned()
}

fn file_command(word: &str, sandbox: &Sandbox, name: &str) -> String {
    format!("{word} {}\n", sandbox.path(name).display())
}

#[test]
fn assembles_without_warnings() {
    let root = concat!(env!("CARGO_MANIFEST_DIR"), "/roms/hp87/main.asm");
    let assembly = assemble(root.as_ref(), &HostFiles, MachineKind::Hp87);
    assert_eq!(assembly.diagnostics().first().map(ToString::to_string), None);
}

#[test]
fn starts_within_a_second_and_says_whose_it_is() {
    let mut machine = builtin();
    let screen = machine.execute("type 6*7\nexpect 42\nscreen").unwrap();
    assert_eq!(screen.trim_end(), format!("{BANNER}\n6*7\n 42"));
    assert!(machine.seconds() < 1.0, "{}", machine.seconds());
}

#[test]
fn uses_as_much_memory_as_is_fitted() {
    let script = "type DIM A(9000) @ A(9000)=7 @ DISP A(9000)\nwait 1\nscreen";
    let screen = |ram| Emulator::new(["--builtin", "--ram", ram]).unwrap().execute(script).unwrap();
    assert!(screen("32K").contains("Error 19 : MEM OVF"));
    assert!(screen("96K").contains("\n 7\n"));
}

#[test]
fn a_line_is_edited_on_the_screen_and_entered_again() {
    let keys = "UP,UP,RIGHT,-CHAR,I/R,*,1,9,BACK SPACE,I/R,RIGHT,-LINE,END LINE";
    let presses: String = keys.split(',').map(|key| format!("key {key}\n")).collect();
    assert_eq!(screen_after(&format!("type 2+3+4\n{presses}")), "2*13\n 26");
}

#[test]
fn a_line_may_take_two_rows() {
    let sum = vec!["1"; 70].join("+");
    assert!(screen_after(&format!("type {sum}")).ends_with("1+1\n 70"));
}

#[test]
fn roll_brings_back_what_has_scrolled_away() {
    let fill = "type FOR I=1 TO 16 @ DISP I @ NEXT I\n";
    assert!(screen_after(fill).starts_with(" 2\n"));
    assert!(screen_after(&format!("{fill}key ROLL DOWN")).starts_with(" 1\n"));
}

#[test]
fn pause_stops_a_program_and_cont_resumes_it() {
    let screen = screen_after(
        "type 10 IF Done=0 THEN 10\ntype 20 DISP \"out\" @ END\ntype 5 Done=0\nkey RUN\nwait 0.2\n\
         key PAUSE\ntype Done=1\nkey CONT",
    );
    assert!(screen.ends_with("Done=1\nout"), "{screen}");
}

#[test]
fn reset_keeps_the_program() {
    let screen = screen_after("type 10 GOTO 10\ntype RUN\nwait 0.1\nkey RESET\ntype LIST 10,10");
    assert!(screen.starts_with("LIST 10,10\n10 GOTO 10\n"), "{screen}");
}

#[test]
fn auto_offers_line_numbers() {
    let screen = screen_after("type AUTO 100,5\ntype A=1\ntype END\ntype\ntype LIST 1,105");
    assert!(screen.contains("110\nLIST 1,105\n100 A=1\n105 END"), "{screen}");
}

#[test]
fn timers_and_soft_keys_lead_into_the_program() {
    let sandbox = Sandbox::new();
    sandbox.write(
        "events.bas",
        "10 N=0 @ T=TIME @ ON TIMER# 1,100 GOSUB 60\n20 IF N<3 THEN 20\n\
         30 OFF TIMER# 1 @ WAIT 200 @ DISP N;INT((TIME-T)*10) @ ON KEY# 2,\"Two\" GOTO 50\n\
         40 GOTO 40\n50 DISP \"key\" @ END\n60 N=N+1 @ RETURN\nRUN",
    );
    let script = file_command("load", &sandbox, "events.bas") + "wait 1\nkey K1\nkey K2\nwait 0.2";
    assert_eq!(screen_after(&script), " 3  5\nkey");
}

#[test]
fn beep_lasts_as_long_as_hps_formula_says() {
    let screen = screen_after("type T=TIME @ BEEP 100,500 @ DISP TIME-T");
    let seconds: f64 = screen.lines().last().unwrap().trim().parse().unwrap();
    assert!((seconds - 500.0 * (11.0 * 100.0 + 134.0) / 613_000.0).abs() < 0.02, "{seconds}");
}

#[test]
fn each_display_mode_has_its_share_of_the_crts_memory() {
    let sandbox = Sandbox::new();
    let video = |line: &str| {
        let script = format!("type {line}\n{}", file_command("dump-video", &sandbox, "video"));
        builtin().execute(&script).unwrap();
        sandbox.read("video")
    };
    let lit = |bytes: &[u8]| bytes.iter().map(|byte| byte.count_ones()).sum::<u32>();
    let frame = |width: u32| 2 * (width + 238);

    let graph = video("GRAPH @ FRAME");
    assert!(graph.starts_with(BANNER.as_bytes()));
    assert_eq!(lit(&graph[ALPHA_BYTES..]), frame(400));

    let mut graph_all = video("GRAPHALL @ FRAME @ DISP \"hidden\"");
    graph_all.drain(0o10240..ALPHA_BYTES);
    assert_eq!(lit(&graph_all), frame(544));

    let alpha_all = video("ALPHALL @ FOR I=1 TO 60 @ DISP I @ NEXT I");
    assert!(alpha_all[59 * 80..].starts_with(b" 60 \r"));

    assert!(video("GRAPHALL @ ALPHA @ DISP \"back\"").starts_with(b"back\r"));
    let rows = |line| builtin().execute(&format!("type {line}\nscreen")).unwrap();
    assert!(rows("PAGESIZE 24 @ FOR I=1 TO 20 @ DISP I @ NEXT I").starts_with(BANNER));
}

#[test]
fn a_statement_that_we_lack_says_what_it_needs() {
    for line in ["CAT", "10 PRINT# 1 ; A", "PRINTER IS 701", "LOADBIN \"X\""] {
        assert!(screen_after(&format!("type {line}")).ends_with("Error 21 : NEEDS HP'S ROMS"));
    }
}

#[test]
fn a_program_is_opened_from_text_and_saved_as_text() {
    let sandbox = Sandbox::new();
    sandbox.write("in.bas", "20 end\r\n10 disp \"Å\";1e1\r\n15 A=(\r\n\r\n16 ! 漢");
    let mut machine = builtin();
    let (load, save) =
        (file_command("load", &sandbox, "in.bas"), file_command("save", &sandbox, "out.bas"));
    machine.execute(&format!("type 5 GOTO 5\ntype RUN\n{load}{save}")).unwrap();
    assert_eq!(sandbox.read("out.bas"), "10 DISP \"Å\";10\n20 END\n".as_bytes());
    let warnings = machine.take_warnings().join("\n");
    assert!(warnings.contains("in.bas, line 3: the machine rejected it: Error 81"), "{warnings}");
    assert!(warnings.contains("in.bas, line 5: the machine has no key"), "{warnings}");
}

#[test]
fn firmware_in_a_folder_replaces_the_embedded_one() {
    let sandbox = Sandbox::new();
    std::fs::create_dir(sandbox.path("hp87")).unwrap();
    sandbox.write("hp87/main.asm", " ROM 0,60000,336\n AT 0\n DEF mine\nmine JMP mine\n");
    assert!(sandbox.run(&["--firmware", "."], "wait 0.01\ndis").output().contains("JMP  mine"));
    sandbox.write("hp87/main.asm", " ROM 0,60000,336\n JMP nowhere\n");
    assert!(sandbox.run(&["--firmware", "."], "").error().contains("main.asm:2"));
}

fn random_line() -> impl Strategy<Value = String> {
    let statements = "DISP|IF|FOR|NEXT|GOTO|GOSUB|RETURN|ON|READ|DATA|DIM|DEF|FN END|IMAGE|A|A$|L:|\
                      DISP USING|ON ERROR|A=A+1|A$=A$&\"ab\"|FOR I=1 TO 3|NEXT I|DEF FNA(X)|DISP FNA(2)";
    let words = "A I A$ X(1) X(I,2) A$[1,2] FNA(1) 1 20 .5 1E499 \"3D,K\" ( ) , ; = - * & @ ! TO THEN \
                 ELSE GOTO L LEN( TAB(";
    let statement = prop::sample::select(statements.split('|').collect::<Vec<_>>());
    let words =
        prop::collection::vec(prop::sample::select(words.split(' ').collect::<Vec<_>>()), 0..4);
    (1..8, statement, words).prop_map(|(number, statement, words)| {
        format!("{number}0 {statement} {}\n", words.join(" "))
    })
}

proptest! {
    #![proptest_config(seeded(6))]

    #[test]
    fn no_text_derails_basic_and_a_saved_program_opens_unchanged(
        lines in prop::collection::vec(random_line(), 50),
    ) {
        let sandbox = Sandbox::new();
        sandbox.write("0", lines.concat() + "RUN");
        let file = |word, name| file_command(word, &sandbox, name);
        let script = [file("load", "0"), "wait 0.2\nkey PAUSE\n".into(), file("save", "1"), file("load", "1"), file("save", "2")];
        prop_assert_eq!(builtin().execute(&script.concat()).unwrap(), "");
        prop_assert_eq!(sandbox.read("1"), sandbox.read("2"));
    }
}

#[test]
fn gives_the_screens_recorded_from_hps_basic() {
    for name in ["calculator", "strings"] {
        let path = case(&format!("{name}.bas"));
        let script = format!("type PAGESIZE 24\ntype CLEAR\npaste {path}\nwait 30\nscreen");
        let screen = builtin().execute(&script).unwrap();
        let recorded = std::fs::read_to_string(case(&format!("{name}.screen"))).unwrap();
        let is_free_memory =
            |row: &&str| row.trim().parse::<u32>().is_ok_and(|bytes| bytes > 100_000);
        let rows = |text: &str| -> Vec<String> {
            text.trim_end().lines().filter(|row| !is_free_memory(row)).map(Into::into).collect()
        };
        assert_eq!(rows(&screen), rows(&recorded));
    }
}
