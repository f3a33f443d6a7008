use super::*;
use crate::address::Radix;
use crate::asm::free_form::testing::assembled;
use crate::machine::MachineKind;

fn bytes(source: &str) -> Vec<u8> {
    assembled(MachineKind::Nibbler, source).unwrap()
}

#[test]
fn every_code_disassembles_to_text_that_assembles_to_it() {
    let settings =
        [(0x00, Radix::Hex), (0x7F, Radix::Octal), (0x80, Radix::Hex), (0xFE, Radix::Decimal)];
    for (second, radix) in settings {
        for code in (0..=255).map(|first| [first, second]) {
            // So near the end of a page that targets wrap round.
            let found = (NOTATION.spell)(&code, 0x1FF0, radix, &|_| None).unwrap();
            let text = format!("{} {}", found.mnemonic, found.operands);
            assert_eq!(bytes(&format!(".=01FF0\n{text}")), code[..found.length], "{text}");
        }
    }
}

#[test]
fn nationals_notation_is_understood() {
    let source = "
        .TITLE  TEST,'A TITLE'
PTR     =       2
        .=X'1000
BACK:   LD      @-1(PTR)    ; a comment
        ST      E(P1)
        LDI     H(BACK)
        LD      BACK
        JMP     BACK
        JS      P3,BACK
HERE:   .=.+1
        .DBYTE  HERE
        .BYTE   10,010,'A'
        .END";
    let expected = [
        0xC6, 0xFF, 0xC9, 0x80, 0xC4, 0x10, 0xC0, 0xF9, 0x90, 0xF6, //
        0xC4, 0x1F, 0x37, 0xC4, 0xFF, 0x33, 0x3F, 0x00, 0x10, 0x11, 10, 0x10, b'A',
    ];
    assert_eq!(bytes(source), expected);
}

#[test]
fn faults_are_explained() {
    let message = |source| assembled(MachineKind::Nibbler, source).unwrap_err().to_string();
    assert!(message(".=0FF0\n JMP 01000").contains("1000 is out of this instruction's reach"));
    assert!(message(".=0100\n LD 081").contains("out of this instruction's reach"));
    assert!(message(" ILD @1(P1)").contains("cannot be auto-indexed"));
    assert!(message(" XPPC 4").contains("out of range"));
}
