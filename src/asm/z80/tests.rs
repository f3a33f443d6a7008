use super::decode::Instruction;
use super::*;
use crate::address::Radix;
use crate::asm::free_form::testing::assembled;
use crate::machine::MachineKind;

fn bytes(source: &str) -> Vec<u8> {
    assembled(MachineKind::Trs80, source).unwrap()
}

fn text(code: &[u8], radix: Radix) -> (String, Instruction) {
    let found = decode(code, 0x7000).unwrap();
    (format!("{} {}", found.opcode.mnemonic, found.operands(radix, &|_| None).join(",")), found)
}

#[test]
fn every_code_disassembles_to_text_that_assembles_to_it() {
    let pages: [&[u8]; 7] =
        [&[], &[0xCB], &[0xED], &[0xDD], &[0xFD], &[0xDD, 0xCB, 0x80], &[0xFD, 0xCB, 0x7F]];
    for radix in [Radix::Hex, Radix::Octal, Radix::Decimal] {
        for (page, last) in pages.iter().flat_map(|page| (0..=255).map(move |last| (page, last))) {
            let code = [page, &[last, 0xF0, 0xA5, 0x06][..]].concat();
            let (text, found) = text(&code, radix);
            let is_same = bytes(&format!(" ORG 7000H\n {text}")) == code[..found.length];
            assert_eq!(is_same, found.is_usual_form, "{code:02X?} {text}");
        }
    }
}

#[test]
fn edtasm_source_is_taken_as_it_is() {
    let source = "00010 \tORG\t07000H\n\
        00020 ENTRY\tLD\tB,40\t;X'S START\n\
        00030 LOOP\tld (ix), a\n\
        00040 \tBIT\tFLAG,(IY-2)\n\
        00050 \tLD\tHL,(1+2)*(3)\n\
        00060 OUT\tRST\t8\n\
        00070 \tDJNZ\tOUT\n\
        00080 FLAG\tEQU\t7\n\
        00090 \tDEFM\t');'\n\
        00100 \tEX AF,AF' ; swap\n\
        00110 \tADD ','\n\
        00120 \tEND\tENTRY";
    let expected = b"\x06\x28\xDD\x77\0\xFD\xCB\xFE\x7E\x21\x09\0\xCF\x10\xFD);\x08\xC6,";
    assert_eq!(bytes(source), expected);
}

#[test]
fn faults_are_explained() {
    let message = |source| assembled(MachineKind::Trs80, source).unwrap_err().to_string();
    assert!(message(" PUSH A").contains("write PUSH qq"));
    assert!(message(" LD IXH,IYL").contains("does not take these operands"));
    assert!(message(" LD A,(IX+128)").contains("the displacement 128 is too large"));
    assert!(message(" RST 9").contains("use one of 0, 8, 16"));
    assert!(message(" JR $+200").contains("use JP"));
    assert!(message(" LD A,256").contains("256"));
}

#[test]
fn operands_read_as_zilog_writes_them() {
    assert_eq!(text(&[0xDD, 0x36, 0xFE, 0xC0], Radix::Hex).0, "LD (IX-02H),0C0H");
    assert_eq!(text(&[0x38, 0xFE], Radix::Hex).0, "JR C,7000H");
    assert!(decode(&[0xDD, 0x21, 0x00], 0).is_none());
}
