//! Manual 6.3 and 6.4.

use super::*;
use crate::cpu::capricorn::opcodes::Opcode;

#[test]
fn every_addressing_mode_has_its_opcode() {
    let cases: [(&str, &[u8]); 17] = [
        ("LDB R36,R32", &[0o136, 0o32, 0o240]),
        ("STMD R40,R50", &[0o140, 0o50, 0o247]),
        ("LDBI R36,R32", &[0o136, 0o32, 0o254]),
        ("LDM R45,=10D,99C,17", &[0o145, 0o251, 10, 0x99, 0o17]),
        ("LDBD R34,=177702", &[0o134, 0o260, 0xC2, 0xFF]),
        ("STMI R34,=400", &[0o134, 0o273, 0, 1]),
        ("LDBD R36,X30,2", &[0o136, 0o30, 0o264, 2, 0]),
        ("STBI R36,X30,2", &[0o136, 0o30, 0o276, 2, 0]),
        ("PUBD R10,-R6", &[0o110, 0o6, 0o346]),
        ("POMI R10,+R6", &[0o110, 0o6, 0o351]),
        ("ANMD R20,R22", &[0o120, 0o22, 0o337]),
        ("JSB=SCAN", &[0o316, 0x48, 0x22]),
        ("JSB X20,1", &[0o20, 0o306, 1, 0]),
        ("LDB R*,R#", &[0o101, 0o240]),
        ("ldmd 46 , 22", &[0o146, 0o22, 0o245]),
        ("ARP R*", &[0o1]),
        ("GTO SCAN", &[0o104, 0o251, 0x47, 0x22]),
    ];
    for (line, bytes) in cases {
        assert_eq!(code(&format!("  {line}")), bytes, "{line}");
    }
}

#[test]
fn what_the_decoder_prints_assembles_to_the_same_opcode() {
    use crate::asm::decode::{Pointers, decode};
    for opcode in (0o200..=0o377).filter_map(Opcode::of) {
        let decoded = decode(&[opcode.code, 5, 0], 0, Pointers::default()).unwrap();
        let text = decoded.text(crate::address::Radix::Octal, &|_| None);
        assert_eq!(code(&format!("  {text}")), [opcode.code, 5, 0][..decoded.length], "{text}");
    }
}

#[test]
fn pointers_are_left_out_until_a_label_a_call_or_pad() {
    let after =
        |between: &str| code(&format!("  LDB R20,R22\n{between}\n  STB R20,R22")).split_off(3);
    assert_eq!(after("  JZR $"), [0o367, 0o376, 0o242]);
    assert_eq!(after("X EQU 1"), [0o242]);
    assert_eq!(after("X BSZ 0"), [0o120, 0o22, 0o242]);
    assert_eq!(after("  JSB =0"), [0o316, 0, 0, 0o120, 0o22, 0o242]);
    assert_eq!(after("  PAD"), [0o237, 0o120, 0o22, 0o242]);
    assert_eq!(after("  DRP R20"), [0o120, 0o242]);
    assert_eq!(code("  CLB R*\n  CLB R*"), [0o101, 0o222, 0o222]);
}

#[test]
fn nam_makes_the_control_block_and_the_file_name_comes_from_the_output() {
    let file =
        build("  NAM 167,TESTING\n  RTN\n  FIN").object_file(Path::new("out/TESTB.bin")).unwrap();
    assert_eq!(file, b"TEST\x1b\0\x02\x77TESTB     \0\0\0\0\0\0\0\0\x9e");
    let fixed = code("  ABS 130000\n  NAM 1,A\nX DEF X");
    assert_eq!(fixed[18..], [0, 0xB0, 0, 0, 0, 0, 0, 0xB0, 26, 0xB0]);
}

#[test]
fn gto_adds_the_distance_in_a_relocatable_program() {
    assert_eq!(code("  NAM 1,A\nX RTN\n  GTO X")[27..], [0o104, 0o313, 0xFB, 0xFF]);
    assert_eq!(code("  ABS 130000\n  NAM 1,A\nX RTN\n  GTO X")[27..], [0o104, 0o251, 25, 0xB0]);
}

/// The expected bytes are those of HP's Assembler ROM, run in the emulator.
#[test]
fn a_source_that_hp_could_assemble_gets_hps_fault_with_forward_gtos() {
    let source = "  NAM 1,A\n  GTO F\n  GTO F\n  DEF F\n  JMP F\nF DEF F";
    assert_eq!(
        code(source)[26..],
        [0o104, 0o313, 8, 0, 0o104, 0o313, 4, 0, 38, 0, 0o360, 0, 38, 0]
    );
    let hp = build(&format!("{source}\n  FIN"));
    assert_eq!(hp.code()[26..], [0o104, 0o313, 8, 0, 0o104, 0o313, 3, 0, 36, 0, 0o360, 0, 38, 0]);
    assert_eq!((hp.check(), faults(&hp).len()), (Ok(()), 2));
    assert_eq!(code(&format!("{source}\nlong_label FIN")), code(source));
}

#[test]
fn a_name_in_a_byte_gives_its_low_byte_and_a_warning() {
    let source = "  LDB R20,=SCAN";
    assert_eq!(fault(source), "1:12 only the low byte of this fits");
    assert_eq!(build(source).object_file(Path::new("x")).unwrap(), [0o120, 0o250, 0x48]);
}

#[test]
fn data_is_laid_down_as_written() {
    let source = "  ASC \"a!b\" ! note\n  ASP 4,c !d rest\n  ASP \"\"\n  BSZ 2\n  BYT 1,10D\n  VAL N\nN EQU 7";
    assert_eq!(code(source), b"a!bc !\xe4\0\0\x01\x0a\x07");
}

#[test]
fn org_moves_dad_but_not_equ() {
    assert_eq!(code("  ORG 100\nA DAD 1\nB EQU 1\n  DEF A\n  DEF B"), [0o101, 0, 1, 0]);
}

#[test]
fn names_may_hold_operators_and_be_mnemonics() {
    let source = "10 A+ EQU 1\n20 A EQU 4\n30 'UP' EQU 2\n40 GO! EQU 3\n50 BIN BYT A+,A + 1,'UP',GO! ! x\n\
                  60 ELSE DEF BIN\n70 ESC( DEF ESC(";
    assert_eq!(code(source), [1, 5, 2, 3, 0, 0, 6, 0]);
    assert_eq!(code("A EQU 4\n  BYT A+1,(A-1)*2,-A,HIGH(A<<10)"), [5, 6, 0xFC, 4]);
}

#[test]
fn a_second_aif_overrides_the_first_unless_each_has_its_eif() {
    let flags = "  SET YES\n  CLR NO\n  AIF NO\n  BYT 1\n  AIF YES\n  BYT 2\n  EIF\n  BYT 3\n";
    assert_eq!(code(flags), [2, 3]);
    assert_eq!(code(&format!("{flags}  ELS\n  BYT 4\n  EIF")), [4]);
}

#[test]
fn lnk_goes_on_in_another_file_and_glo_yields_to_the_program() {
    let files = [
        ("a/ONE", "  GLO MINE\n  BYT X,Y\n  LNK TWO.VOLUME\n  BYT 7"),
        ("a/TWO", "Y EQU 3\n  FIN\n  BYT 7"),
        ("a/MINES", "  GLO\nX EQU 1\nY EQU 2\n  FIN"),
    ];
    assert_eq!(clean(&build_files(&files, MachineKind::Hp87)), [1, 3]);
    assert_eq!(code("  GLO GLOBAL\n  DEF BINTAB"), 0o104070_u16.to_le_bytes());
}

#[test]
fn jumps_reach_from_minus_128_to_127() {
    let forward = |gap| format!("  JMP X\n  BSZ {gap}D\nX RTN");
    let back = |gap| format!("X BSZ {gap}D\n  JMP X");
    assert_eq!(code(&forward(127))[1], 127);
    assert_eq!(code(&back(126))[127], 0x80);
    assert!(fault(&forward(128)).starts_with("1:7 the target is +128 bytes away"));
    assert!(fault(&back(127)).starts_with("2:7 the target is -129 bytes away"));
}

#[test]
fn a_plug_in_rom_is_padded_and_summed() {
    let assembly = build("  ABS 60000\n  BYT 47,331\n  ASC \"ROM\"");
    let rom = assembly.object_file(Path::new("x.rom")).unwrap();
    let sum: u32 = rom.as_chunks().0.iter().map(|&word| u32::from(u16::from_le_bytes(word))).sum();
    assert_eq!((rom.len(), sum % 0xFFFF), (8192, 0));
    assert_eq!(assembly.object_file(Path::new("x.bin")).unwrap().len(), 5);
}

#[test]
fn the_listing_shows_addresses_bytes_and_names() {
    let listing = build("  ABS 100\nGO LDB R20,=1 ! one").listing();
    let words: Vec<_> = listing.split_whitespace().collect();
    assert_eq!(
        words.join(" "),
        "test.asm 1 ABS 100 000100 120 250 001 2 GO LDB R20,=1 ! one Names GO 000100"
    );
}

#[test]
fn a_line_from_a_web_page_may_have_no_break_spaces() {
    assert_eq!(code(&"done RTN ! Nothing to do.".replace(' ', "\u{a0}")), [0o236]);
}
