//! States open whole on the built-in firmware that they were saved with, whatever today's is.

use std::fs;
use std::path::Path;

use super::desk::*;
use crate::machine::MachineKind::{self, Hp75, Hp87, Nibbler, Trs80};
use crate::runner::{MachineOptions, Session, keeping, replace};

const PROJECT: &str = env!("CARGO_MANIFEST_DIR");

fn copy_folder(from: &Path, to: &Path) {
    fs::create_dir_all(to).unwrap();
    for entry in fs::read_dir(from).unwrap().map(Result::unwrap) {
        match entry.path().is_dir() {
            true => copy_folder(&entry.path(), &to.join(entry.file_name())),
            false => _ = fs::copy(entry.path(), to.join(entry.file_name())).unwrap(),
        }
    }
}

/// Options for firmware that greets the user in other words than today's.
fn changed_firmware(desk: &Desk, kind: MachineKind) -> MachineOptions {
    let folder = desk.path("roms");
    copy_folder(&Path::new(PROJECT).join("roms"), &folder);
    let (file, old, new) = match kind {
        Hp87 => ("hp87/start.asm", "Capricorn BASIC.", "Capricorn BASIC, in a much later version."),
        Hp75 => ("hp75/basic/messages.asm", "\"syntax", "\"SYNTAX"),
        Nibbler => ("nibbler/commands.asm", "MONITOR", "MONITER"),
        Trs80 => ("trs80/commands.asm", "MONITOR", "MONITER"),
    };
    let text = fs::read_to_string(folder.join(file)).unwrap();
    assert!(text.contains(old), "{file}");
    fs::write(folder.join(file), text.replace(old, new)).unwrap();
    MachineOptions { machine: Some(kind), firmware: Some(folder), ..Default::default() }
}

/// For each machine's sample: a script that needs its variables, and one that needs only its programs.
const SAMPLES: [(MachineKind, &str, &str); 4] = [
    (
        Hp87,
        "type DISP GCD(A,462);REVERSE$(B$)\nexpect 21 TPEK",
        "type 5 A=1155\ntype RUN\nexpect 231\ntype REVERSE$(\"XYZ\")\nexpect ZYX",
    ),
    (Hp75, "type A+1\nexpect 1072", "type RUN\nexpect 8"),
    (Nibbler, "type E 1200\nexpect 1200: C4 04 07 3F", "type E 1201\nexpect 1201: 04 07 3F"),
    (Trs80, "type E 7000\nexpect 7000: CD C9 01", "type G 7000\nexpect !"),
];

fn sample(kind: MachineKind) -> Vec<u8> {
    fs::read(format!("{PROJECT}/tests/fixtures/{}-programs-v1.state", kind.id())).unwrap()
}

#[test]
fn version_1_opens_whole_and_its_programs_move_to_other_firmware() {
    for (kind, with_variables, with_programs) in SAMPLES {
        let desk = Desk::new();
        let mut session = desk.script(&changed_firmware(&desk, kind));
        replace::load_state(&mut session, &sample(kind)).unwrap();
        assert!(session.script(with_variables).contains("older built-in firmware"), "{kind}");
        session.script("upgrade-firmware");
        assert!(!session.machine().firmware().is_outdated());
        session.script(with_programs);
    }
}

#[test]
fn a_state_carries_firmware_that_no_release_had() {
    let desk = Desk::new();
    let state = desk.path("state").display().to_string();
    let script = format!("load {GCD}\ntype A=1071\nsave-state {state}");
    desk.script(&changed_firmware(&desk, Hp87)).script(&script);
    let script =
        format!("load {state}\ntype GCD(A,462)\nexpect  21\npower-cycle\nexpect much later");
    desk.script(&hp87()).script(&script);
}

#[test]
fn a_resumed_machine_on_older_firmware_offers_the_move_and_that_can_be_undone() {
    let desk = Desk::new();
    desk.window(&changed_firmware(&desk, Hp87)).script("type 10 DISP 111*111\ntype A=5\nwait 1");
    let mut session = desk.window(&hp87());
    (session.offer("Move them").job)(&mut session).unwrap();
    assert!(!session.machine().firmware().is_outdated());
    assert!(session.answer_to("RUN").contains("12321"));
    keeping::undo(&mut session).unwrap();
    assert!(session.answer_to("A*A").contains(" 25"));
}

#[test]
fn notes_on_a_releases_firmware_follow_their_labels() {
    let desk = Desk::new();
    let mut released = desk.window(&hp87());
    replace::load_state(&mut released, &sample(Hp87)).unwrap();
    keeping::follow_notes(&mut released);
    released.script("label executive+3 MINE\nlabel 150000 DATA\nbreak reset_key");
    drop(released);
    let later = desk.window(&changed_firmware(&desk, Hp87));
    assert!(!later.machine().firmware().is_outdated());
    assert_eq!([later.value("MINE-executive"), later.value("DATA")], [3, 0o150000]);
    assert!(later.debugger.breakpoints.at(later.scope().place("reset_key").unwrap()).is_some());
}

#[test]
fn continuous_memory_outlives_unknown_firmware_and_a_change_of_ram() {
    let answer =
        |session: &mut Session, line| session.script(&format!("type {line}\nwait 2\nscreen"));
    let (desk, older) =
        (Desk::new(), include_bytes!("../../../tests/fixtures/hp75-memory-v1.state"));
    desk.write("home/resume/hp75-builtin.state", older);
    let mut session = desk.window(&built_in(Hp75));
    assert!(
        replace::load_state(&mut session, older).unwrap_err().to_string().contains("other ROMs")
    );
    assert_eq!(answer(&mut session, "RUN"), "=>> 42\n");
    replace::rebuild(&mut session, &MachineOptions { ram: Some(16 << 10), ..built_in(Hp75) }, true)
        .unwrap();
    assert_eq!(answer(&mut session, "LIST 'NOTE'"), "1 tea\n");
}
