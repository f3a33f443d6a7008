use super::*;
use crate::debug::testing::Bench;
use crate::machine::MachineKind;
use crate::runner::{MachineOptions, Session};
use crate::testing::owner_file;

const TOP: u32 = 0x2_0000;

/// The line whose bytes, in the order of reading, are `bytes`.
fn line_of(bytes: &[u8]) -> Option<Line> {
    let mut bench = Bench::new(MachineKind::Hp87);
    let rising: Vec<u8> = bytes.iter().rev().copied().collect();
    bench.store(TOP - bytes.len() as u32, &rising);
    Line::at(TOP, bench.machine.as_ref())
}

fn words(line: &Line) -> Vec<String> {
    let word = |token: &Token| format!("{} {}", token.meaning, token.operand).trim().to_owned();
    line.tokens.iter().map(word).collect()
}

#[test]
fn a_line_is_read_downwards_from_its_number() {
    let line = line_of(&[1, 0x51, 0x60, 12, 0o21, 0, 0, 0, 1, b'A', 0o32, 0, 0, 0x42, 0o10, 0o16])
        .unwrap();
    assert_eq!(line.number, Some(15160));
    assert_eq!(words(&line), ["address of A", "integer 42", "store number", "end of line"]);
    assert_eq!(
        (line.tokens[1].address, &line.tokens[1].bytes[..]),
        (TOP - 11, &[0o32, 0, 0, 0x42][..])
    );
}

#[test]
fn damage_is_said_and_never_read_past() {
    assert_eq!(line_of(&[0, 0, 0x10, 2, 0o10, 0o10]), None);
    let overrun = line_of(&[0, 0, 0x10, 4, 0o10, 0o5, 200, 0o16]).unwrap();
    assert_eq!(words(&overrun), ["store number", "not understood"]);
}

const PROGRAM: &str = r#"10 DIM A(3),B$[20],C$(2)[5]
20 start: A(1)=1.5+2 @ B$="HI" ! remark
30     IF A(1)>2 THEN GOSUB sub ELSE 60
40 DEF FNX(Q,R$) = -(Q*2)
50 DATA 1,abc,"x y",2.5
55 IMAGE 3D,X
60 FOR I=1 TO 2 STEP 1 @ NEXT I
65 ON I-2 GOTO 70,start
70 IF I=0 THEN DISP USING 55 ; FNX(1,"A") ELSE RESTORE 50
75 MOVE 1,2 @ READ X,C$(1) @ X,Y=GCD(4,6)
76 IF I=0 THEN start ELSE 80
77 DEF FNY$(Z)
78 FNY$=B$[1,2]
79 FN END
80 GOTO 80
90 sub: RETURN
91 PRINT# 1 ; A(),C$() @ INPUT X,B$
92 IF X THEN 10 ELSE sub"#;

#[test]
#[ignore = "needs CAPRICORN_OWNER_FILES"]
fn every_kind_of_token_that_hps_parser_makes_is_understood_and_each_line_lists_as_typed() {
    let roms = Some(owner_file("hp85emu/orig-4.1.0/roms87"));
    let mut session = Session::new(&MachineOptions { roms, ..Default::default() }).unwrap();
    session
        .execute(concat!("load ", env!("CARGO_MANIFEST_DIR"), "/assets/examples/hp87/gcd.asm"))
        .unwrap();
    for typed in PROGRAM.lines().chain(["RUN"]) {
        session.execute(&format!("type {typed}")).unwrap();
    }
    session.execute("wait 3").unwrap();
    let machine = session.machine();
    assert_eq!(Line::current(machine).unwrap().number, Some(80), "{:#?}", machine.screen_text());

    // The program's control block takes its first 40 octal bytes.
    let mut address = pointer("FWCURR", machine).unwrap() - 0o40;
    let mut all = Vec::new();
    for typed in PROGRAM.lines() {
        let line = Line::at(address, machine).unwrap();
        let text = String::from_utf8(line.listed(machine).unwrap()).unwrap();
        assert_eq!(text.replace(' ', ""), typed.replace(' ', ""));
        let words = words(&line);
        assert_eq!(words.last().unwrap(), "end of line", "{typed}: {words:?}");
        all.push(words.join(" | "));
        address = line.tokens.last().unwrap().address;
    }
    let all = all.join("\n");
    println!("{all}");
    for expected in
        ["GOTO 80", "GOSUB sub", "DEF FN X(Q,R$)", "real 1.5", "MOVE (ROM 1)", "GCD (binary"]
    {
        assert!(all.contains(expected), "{expected} is not in:\n{all}");
    }
}
