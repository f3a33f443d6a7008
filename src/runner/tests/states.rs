use proptest::prelude::*;

use super::{running, session};
use crate::machine::MachineKind;
use crate::runner::{MachineOptions, Session, keeping, replace, state};
use crate::testing::seeded;

fn built_in(kind: MachineKind) -> Session {
    Session::new(&MachineOptions {
        machine: Some(kind),
        builtin: true,
        ..MachineOptions::default()
    })
    .unwrap()
}

fn saved() -> Vec<u8> {
    let mut session = session();
    session.script("wait 0.1");
    state::encode(&keeping::snapshot(&session, session.machine())).unwrap()
}

#[test]
fn every_machine_goes_on_from_a_state_as_it_would_have() {
    for kind in MachineKind::ALL {
        let (mut first, mut second) = (built_in(kind), built_in(kind));
        first.script("type 2");
        let file = state::encode(&keeping::snapshot(&first, first.machine())).unwrap();
        replace::load_state(&mut second, &file).unwrap();
        assert!(image::load_from_memory(&state::thumbnail(&file).unwrap()).is_ok());
        let [first, second] = [first, second].map(|mut session| {
            session.script("wait 1");
            session.machine().save().unwrap()
        });
        assert!(first == second, "{kind}");
    }
}

#[test]
fn a_state_that_does_not_fit_is_refused_with_the_reason() {
    let file = saved();
    let newer = state::pack(&[("capricorn-state.ron", b"(version: 3, novelty: 1)")]).unwrap();
    let cases: [(Session, &[u8], &str); 5] = [
        (built_in(MachineKind::Trs80), &file, "the HP-87, not the TRS-80"),
        (running(" RTN"), &file, "other ROMs"),
        (session(), &newer, "newer Capricorn"),
        (session(), &file[..file.len() / 2], "damaged"),
        (session(), b"10 END", "not a saved state"),
    ];
    for (mut session, file, reason) in cases {
        let before = session.machine().save().unwrap();
        let error = replace::load_state(&mut session, file).unwrap_err().to_string();
        assert!(error.contains(reason), "{error}");
        assert!(session.machine().save().unwrap() == before);
    }
}

#[test]
fn a_member_that_unpacks_beyond_its_limit_is_refused() {
    let bomb = state::pack(&[("capricorn-state.ron", &vec![b' '; 2 << 20])]).unwrap();
    assert!(state::manifest(&bomb).unwrap_err().to_string().contains("larger than"));
}

#[test]
fn a_damaged_file_is_refused_or_unharmed() {
    let (file, session) = (saved(), session());
    let whole = state::decode(&file, session.machine(), &session.options())
        .unwrap()
        .machine
        .save()
        .unwrap();
    proptest!(seeded(200), |(at in 0..file.len(), bits in 1..=255u8)| {
        let mut damaged = file.clone();
        damaged[at] ^= bits;
        if let Ok(saved) = state::decode(&damaged, session.machine(), &session.options()) {
            prop_assert!(saved.machine.save().unwrap() == whole);
        }
    });
}

/// A state with a good checksum can still hold any numbers.
#[test]
fn no_number_in_a_state_makes_a_machine_panic() {
    for kind in MachineKind::ALL {
        let mut session = built_in(kind);
        session.script("type 2");
        let text = session.machine().save().unwrap();
        let numbers: Vec<usize> = text
            .match_indices(':')
            .map(|(at, _)| at + 1)
            .filter(|&at| text.as_bytes()[at].is_ascii_digit())
            .collect();
        for (at, extreme) in numbers
            .iter()
            .flat_map(|&at| [0, 255, 65535, u32::MAX.into(), u64::MAX].map(|extreme| (at, extreme)))
        {
            let rest = text[at..].trim_start_matches(|digit: char| digit.is_ascii_digit());
            if let Ok(mut machine) =
                session.machine().restored(&format!("{}{extreme}{rest}", &text[..at]))
            {
                let until = machine.cycles() + machine.clock_hz() / 50;
                machine.run(until);
                assert!(!machine.display().dots.is_empty() && !machine.devices().is_empty());
            }
        }
    }
}
