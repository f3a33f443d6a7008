//! What history, saved states and the clickable keyboard rely on, on the Nibbler and the TRS-80.

use super::{KeyInput, Machine, MachineKind, Typing};
use crate::runner::MachineOptions;

const KINDS: [MachineKind; 2] = [MachineKind::Nibbler, MachineKind::Trs80];

/// At the monitor's prompt, with a line queued.
fn typing_on(kind: MachineKind, line: &str) -> Box<dyn Machine> {
    let options = MachineOptions { machine: Some(kind), builtin: true, ..Default::default() };
    let mut machine = options.build().unwrap();
    assert_eq!(machine.typing(), Typing::Starting);
    while machine.typing() != Typing::Ready {
        machine.run(machine.cycles() + 10_000);
    }
    let keys = line.chars().filter_map(machine.keyboard().for_char).collect();
    machine.key_input(&KeyInput::Type(keys));
    machine
}

#[test]
fn running_stepping_and_restoring_take_the_same_course() {
    for kind in KINDS {
        let mut running = typing_on(kind, "E 10\n");
        let (mut stepping, start) = (running.duplicate(), running.cycles());
        for quarter in 1..=8 {
            let until = start + quarter * running.clock_hz() / 4;
            while stepping.cycles() < until {
                stepping.step(&mut Vec::new());
            }
            stepping = stepping.restored(&stepping.save().unwrap()).unwrap();
        }
        running.run(start + 2 * running.clock_hz());
        assert!(running.screen_text().iter().any(|row| row.starts_with("0010:")));
        assert_eq!(running.save(), stepping.save());
    }
}

#[test]
fn keys_tapped_all_at_once_arrive_in_order() {
    for kind in KINDS {
        let mut machine = typing_on(kind, "");
        let keys = "AA\"2=-".chars().filter_map(machine.keyboard().for_char);
        keys.flat_map(|key| [KeyInput::Down(key), KeyInput::Up(key)])
            .for_each(|it| machine.key_input(&it));
        machine.run(machine.cycles() + 2 * machine.clock_hz());
        assert!(machine.screen_text().iter().any(|row| row.starts_with("*AA\"2=-")));
    }
}

#[test]
fn every_character_has_a_cap_and_every_host_key_a_key() {
    for kind in KINDS {
        let keyboard = typing_on(kind, "").keyboard();
        let caps = (keyboard.caps)();
        for key in ('\n'..='~').filter_map(keyboard.for_char) {
            assert!(
                caps.iter().any(|cap| [cap.key, cap.shifted_key].contains(&Some(key))),
                "{key:?}"
            );
        }
        assert!(keyboard.host_keys.iter().all(|(_, name)| keyboard.find(name).is_some()));
    }
}

#[test]
fn every_field_can_be_set_bar_the_teletypes_line() {
    for kind in KINDS {
        let mut machine = typing_on(kind, "");
        for field in machine.fields().into_iter().filter(|field| field.name != "SB") {
            machine.set_field(field.name, field.value ^ 1).unwrap();
            let changed = machine.fields().into_iter().find(|it| it.name == field.name).unwrap();
            assert_eq!(changed.value, field.value ^ 1, "{}", field.name);
        }
    }
}

#[test]
fn the_cassette_port_sounds_a_square_wave() {
    // INC A, AND 3, OUT (FF),A, LD B,0, DJNZ $, JR back: four levels of 3364 T-states each.
    let mut machine = typing_on(MachineKind::Trs80, "C 7000 3C E6 3 D3 FF 6 0 10 FE 18 F5\nG\n");
    machine.run(3 * machine.clock_hz());
    let changes = machine.speaker().take_changes();
    let highs: Vec<u64> = changes.iter().filter(|it| it.level > 0.0).map(|it| it.cycle).collect();
    assert!(highs.len() > 9 && highs.windows(2).all(|pair| pair[1] - pair[0] == 4 * 3364));
}

#[test]
fn a_state_with_any_number_at_an_extreme_is_refused_or_runs() {
    for kind in KINDS {
        let mut machine = typing_on(kind, "E\n");
        machine.run(machine.cycles() + machine.clock_hz() / 7);
        let state = machine.save().unwrap();
        let is_digit = |character: char| character.is_ascii_digit();
        let starts = state.match_indices(':').map(|(colon, _)| state.split_at(colon + 1));
        for (before, rest) in starts.filter(|(_, rest)| rest.starts_with(is_digit)) {
            for number in [0, u8::MAX.into(), u64::MAX] {
                let damaged = format!("{before}{number}{}", rest.trim_start_matches(is_digit));
                let Ok(mut changed) = machine.restored(&damaged) else { continue };
                let until = changed.cycles() + 10_000;
                assert!(changed.run(until).is_some() || changed.cycles() >= until);
            }
        }
    }
}

#[test]
#[ignore = "needs CAPRICORN_OWNER_FILES"]
fn nibl_pulses_its_output_for_as_long_as_its_input_is_at_space() {
    let roms = Some(crate::testing::owner_file("scmp/boards/ws_ep4ce10/nibl.hex"));
    let options =
        MachineOptions { machine: Some(MachineKind::Nibbler), roms, ..Default::default() };
    let mut machine = options.build().unwrap();
    machine.key_input(&KeyInput::Down(machine.keyboard().find("BREAK").unwrap()));
    machine.run(10 * machine.clock_hz());
    let mut levels = Vec::new();
    while machine.seconds() < 11.0 {
        machine.step(&mut Vec::new());
        levels.extend(machine.fields().iter().filter(|it| it.name == "F0").map(|it| it.value));
    }
    levels.dedup();
    assert!((20..26).contains(&levels.len()), "{levels:?}");
}
