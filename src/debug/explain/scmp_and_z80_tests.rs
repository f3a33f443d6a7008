use super::*;
use crate::machine::MachineKind::{self, Nibbler, Trs80};
use crate::runner::{MachineOptions, Session};

fn session(kind: MachineKind) -> Session {
    let options = MachineOptions { machine: Some(kind), builtin: true, ..Default::default() };
    Session::new(&options).unwrap()
}

/// Explains the instruction at 7400, which is RAM on both machines, after these commands.
fn explained(session: &mut Session, commands: &str) -> String {
    commands.split(';').chain(["PC=7400"]).for_each(|line| session.execute(line).unwrap());
    let Explanation { instruction, sentences } = explain_next(session.scope()).remove(0);
    format!("{instruction}: {}", sentences.join(" "))
}

#[test]
fn a_z80_instruction_is_told_with_its_values() {
    let mut session = session(Trs80);
    assert_eq!(
        explained(&mut session, "MEM 7400=DD,86,02;MEM 5002=10;REG IX=5000;REG A=F0;REG F=0"),
        "ADD  A,(IX+02H): Adds the byte at IX+02H to A. Here it reads 10 from 5002. \
         A goes from F0 to 00. It changes ZF to 1, CF to 1. It takes 19 cycles, 10.7 µs."
    );
    let call = explained(&mut session, "MEM 7400=DC,C9,01");
    assert!(
        call.contains("Calls CLS. if the carry is set. This time it goes straight on."),
        "{call}"
    );
}

#[test]
fn an_scmp_instruction_is_told_with_its_values() {
    let store = explained(&mut session(Nibbler), "MEM 7400=CD,FF;REG P1=1200;REG AC=5");
    assert!(
        store.starts_with("ST   @-1(P1): Copies AC into the byte at @-1(P1). The @"),
        "{store}"
    );
    assert!(store.contains("writes 05 to 11FF") && store.contains("P1 goes from 1200 to 11FF"));
}

#[test]
fn no_meaning_is_left_with_a_gap() {
    for (kind, prefixes) in [(Nibbler, &[""][..]), (Trs80, &["", "ED,", "DD,CB,1,"])] {
        let mut session = session(kind);
        for (prefix, code) in prefixes.iter().flat_map(|it| (0..=255).map(move |code| (it, code))) {
            let text = explained(&mut session, &format!("MEM 7400={prefix}0{code:X},1,2"));
            assert!(!text.contains('{') && !text.contains(": It "), "{text}");
        }
        let entries = reference(session.machine().cpu());
        assert!(entries.len() >= 46 && entries.iter().all(|entry| !entry.summary.contains('{')));
    }
}
