use std::collections::HashSet;

use proptest::prelude::*;

use super::program_text::source_body;
use super::*;
use crate::asm::symbols::SystemKind;
use crate::machine::builtin;
use crate::media::dumps::Dump;
use crate::media::hp75::File;

const NOT_PROVIDED: u8 = 0o336;

fn builtin_roms() -> RomSet {
    RomSet::from_assembly(builtin::assemble(MachineKind::Hp75, None).unwrap()).unwrap()
}

fn machine() -> Hp75 {
    Hp75::new(Arc::new(builtin_roms()), RamSize::STANDARD)
}

fn queue(machine: &mut Hp75, text: &str) {
    let keys = text.chars().map(|character| (keys::KEYBOARD.for_char)(character).unwrap());
    machine.key_input(&KeyInput::Type(keys.collect()));
}

fn run_for(machine: &mut Hp75, seconds: u64) {
    assert_eq!(machine.run(machine.cycles() + seconds * machine.clock_hz()), None);
}

#[test]
fn the_firmware_assembles_without_warnings_and_its_keywords_fit_their_index() {
    let assembly = builtin::assemble(MachineKind::Hp75, None).unwrap();
    assert!(assembly.diagnostics.is_empty(), "{:?}", assembly.diagnostics);
    let mut machine = machine();
    run_for(&mut machine, 1);
    let value = |name| assembly.symbol(name).unwrap().value as u16;
    let last_link = value("keyword_links") + 4 * (value("KEYWORD_LIMIT") - 1);
    assert_eq!(machine.board.memory.read(last_link, 4), 0);
}

/// Were one to fall within other code, a call of it would not stop in the debugger.
#[test]
fn each_system_routine_is_provided_or_traps() {
    let (machine, system) = (machine(), MachineKind::Hp75.system_names());
    let assembly = machine.firmware().source().unwrap();
    let entries = assembly.symbols.iter().filter_map(|symbol| {
        let address = system.named(&symbol.name)?.address;
        (i64::from(address.offset) == symbol.value).then_some(address.offset)
    });
    let provided: HashSet<u16> = entries.chain([0]).collect();
    let routines = system.all().iter().filter(|name| name.kind == SystemKind::Routine);
    let overlaid = routines.filter(|name| {
        !provided.contains(&name.address.offset)
            && (&machine as &dyn Machine).byte_at(name.address) != Some(NOT_PROVIDED)
    });
    assert_eq!(overlaid.map(|name| name.name).collect::<Vec<_>>(), [""; 0]);
}

#[test]
fn how_a_run_is_cut_up_does_not_change_it() {
    let mut whole = machine();
    queue(&mut whole, "BEEP @ WAIT .3 @ DISP 2+2\n");
    let (mut sliced, mut stepped) = (whole.clone(), whole.clone());
    run_for(&mut whole, 1);
    while sliced.cycles() < whole.cycles() {
        sliced.run((sliced.cycles() + 777).min(whole.cycles()));
    }
    while stepped.steps() < whole.steps() {
        stepped.step(&mut Vec::new());
    }
    assert_eq!(whole.screen_text(), [" 4"]);
    assert!(whole.save() == sliced.save() && whole.save() == stepped.save());
}

#[test]
fn a_beep_has_its_pitch_and_its_length() {
    for pitch in [110, 440, 1000] {
        let mut machine = machine();
        queue(&mut machine, &format!("BEEP {pitch},.5\n"));
        run_for(&mut machine, 2);
        let edges = machine.speaker().take_changes();
        let cycles = edges[edges.len() - 2].cycle - edges[0].cycle;
        let seconds = cycles as f64 / machine.clock_hz() as f64;
        let heard = (edges.len() - 2) as f64 / 2.0 / seconds;
        assert!((seconds - 0.5).abs() < 0.02, "{seconds} s");
        assert!((heard / f64::from(pitch) - 1.0).abs() < 0.03, "{heard} Hz for {pitch}");
    }
}

/// A set of dumps whose SYSROM runs `code`, and whose other ROMs have only their headers.
fn dumps(code: &[u8]) -> Vec<Dump> {
    let padded = |start: &[u8], size| [start, &vec![0; size - start.len()]].concat();
    let rom = |id| padded(&[&padded(&[0xE3, 0x1C], 0x16)[..], &[id]].concat(), 0x2000);
    let system = padded(&[&[2, 0], code].concat(), 0x6000);
    [rom(2), system, rom(0), rom(1)].into_iter().map(|bytes| Dump::new("dump", bytes)).collect()
}

#[test]
fn dumps_are_told_by_their_shape_and_their_roms_are_switched() {
    // STBD R0,=FF4E; STBD R0,=FF47; STBD R0,=FF4F; LDBD R0,=FF08
    let code = [0xB2, 0x4E, 0xFF, 0xB2, 0x47, 0xFF, 0xB2, 0x4F, 0xFF, 0xB0, 0x08, 0xFF];
    let roms = RomSet::from_dumps(&dumps(&code)).unwrap();
    assert!(roms.firmware.remarks[0].contains("never been tested"));
    let mut machine = Hp75::new(Arc::new(roms), RamSize::STANDARD);
    for id_in_window in [1, 2, 2] {
        assert_eq!(machine.peek(Space::Cpu, 0x6016), Some(id_in_window));
        assert_eq!(machine.step(&mut Vec::new()), None);
    }
    assert_eq!(machine.peek(Space::Cpu, 0x6016), Some(guesses::OPEN_BUS));
    let notice = machine.step(&mut Vec::new());
    assert_eq!(notice, Some(Notice::UnknownIo { address: 0xFF08, written: None }));
    assert_eq!(machine.devices().last().unwrap().name, "Unknown I/O at FF08");

    let error = RomSet::from_dumps(&dumps(&[])[1..]).err().unwrap().to_string();
    assert!(error.ends_with("MELROM (8K) is missing"), "{error}");
}

proptest! {
    #![proptest_config(crate::testing::seeded(64))]

    #[test]
    fn a_damaged_directory_is_carried_over_or_refused(damage: [(u8, u8); 2]) {
        let mut old = machine();
        let program = |name| File::basic(name, source_body(&[(10, b"END".to_vec())]));
        old.install(vec![program("A"), program("B")]).unwrap();
        for (offset, byte) in damage {
            old.board.memory.store(system::DIRECT + u16::from(offset % 40), byte);
        }
        let memory = &old.board.memory;
        let mut new = machine();
        if new.take_files_in(memory.bytes(memory.ram())).is_ok() {
            prop_assert!(new.files().len() <= old.files().len());
        }
    }
}
