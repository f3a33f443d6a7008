use proptest::prelude::*;

use super::*;
use crate::asm::dis::disassemble;
use crate::media::extension::Extension;

const PROGRAM: &str = "  NAM 1,DEMO
  DEF runs,names,parses,messages,init
runs DEF 0,twice,ring
parses DEF 0,0,parse_ring,177777
names ASP \"TWICE\"
  ASP \"RING\"
messages BYT 377
init RTN
  BYT 20,55
twice LDMD R14,=BINTAB
  JSB X14,helper
  JSB =ERROR+
  BYT 11D
helper LDM R45,=1,2,3
  GTO init
  BYT 241
ring JSB =ROMJSB
  DEF DRAW.
  BYT 1
parse_ring RTN";

fn program() -> Vec<u8> {
    build(PROGRAM).object_file(Path::new("DEMOB")).unwrap()
}

#[test]
fn the_tables_give_keywords_and_their_routines() {
    let assembly = build(PROGRAM);
    let at = |name| Some(assembly.symbol(name).unwrap().value as usize);
    let tokens = Extension::of_binary_program(&program()).unwrap().tokens;
    let tokens: Vec<_> =
        tokens.iter().map(|t| (t.keyword.as_deref(), t.kind(), t.run, t.parse)).collect();
    let twice = (Some("TWICE"), "numeric function", at("twice"), None);
    assert_eq!(tokens, [twice, (Some("RING"), "statement", at("ring"), at("parse_ring"))]);
}

#[test]
fn routines_system_addresses_and_inline_data_are_named() {
    let text = disassemble(&program(), MachineKind::Hp87.platform()).unwrap();
    let code = text.lines().flat_map(|line| line.split('!').next().unwrap().split_whitespace());
    let code = code.collect::<Vec<_>>().join(" ");
    for expected in [
        "NAM 1,\"DEMO\",\"DEMOB\" DEF run_table",
        "keywords: ASP \"TWICE\" ASP \"RING\"",
        "BYT 20,55 run_TWICE: LDMD R14,=BINTAB JSB X14,sub_",
        "JSB =ERROR+ BYT 13",
        "LDM R45,=1,2,3 GTO init",
        "run_RING: JSB =ROMJSB DEF DRAW. BYT 1 parse_RING: RTN",
    ] {
        assert!(code.contains(expected), "{expected} is not in\n{text}");
    }
}

fn assert_round_trip(file: &[u8], machine: MachineKind) {
    let text = disassemble(file, machine.platform()).unwrap();
    let assembly = build_files(&[("test.asm", &text)], machine);
    assert_eq!(assembly.diagnostics(), [], "{text}");
    assert_eq!(assembly.object_file(Path::new("other")).unwrap(), file, "{text}");
}

/// Random bytes, with the opcodes that steer the disassembler made more frequent.
fn bytes(most: usize) -> impl Strategy<Value = Vec<u8>> {
    let steering = vec![0, 0, 0o1, 0o101, 0o104, 0o120, 0o251, 0o313, 0o306, 0o316, 0o366, 0o377];
    prop::collection::vec(prop_oneof![any::<u8>(), prop::sample::select(steering)], 0..most)
}

proptest! {
    #![proptest_config(crate::testing::seeded(200))]

    #[test]
    fn any_bytes_assemble_back(file in bytes(400)) {
        assert_round_trip(&file, MachineKind::Hp87);
        assert_round_trip(&file, MachineKind::Hp75);
    }

    #[test]
    fn a_damaged_program_assembles_back(changes: Vec<(prop::sample::Index, u8)>, tail in bytes(60)) {
        let mut file = [program(), tail].concat();
        for (index, byte) in changes.iter().take(6) {
            *index.get_mut(&mut file) = *byte;
        }
        assert_round_trip(&file, MachineKind::Hp87);
    }

    #[test]
    fn random_code_behind_tables_assembles_back(pointers: [u8; 12], code in bytes(300), is_fixed: bool) {
        let words: Vec<_> = pointers.iter().map(|offset| format!("base + {offset}D")).collect();
        let numbers: Vec<_> = code.iter().map(|byte| format!("  BYT {byte}D\n")).collect();
        let body = format!("  DEF {}\n{}", words.join(","), numbers.concat());
        let origin = if is_fixed { "  ABS 130000\n" } else { "" };
        let program = build(&format!("{origin}base NAM 1,X\n{body}"));
        assert_round_trip(&program.object_file(Path::new("X")).unwrap(), MachineKind::Hp87);
        let lex = build_files(&[("test.asm", &format!("base DEF 1\n{body}"))], MachineKind::Hp75);
        assert_round_trip(&lex.object_file(Path::new("X")).unwrap(), MachineKind::Hp75);
    }
}
