use std::path::Path;

use proptest::prelude::*;

use super::PROGRAM;
use crate::machine::hp87::Hp87;
use crate::media::stored::{self, tests::damaged};
use crate::runner::Session;
use crate::runner::keeping::{self, notes::Notes};
use crate::testing::seeded;

const SAMPLE: &str = include_str!("../../../tests/fixtures/notes-v1.ron");

/// A session that has a program of 100 bytes called TEST at `base`.
fn with_program(base: &str, folder: &Path) -> Session {
    let mut session = Session::around(Box::new(Hp87::running(PROGRAM)), folder.to_owned());
    session.script(&format!("MEM {base}='T','E','S','T',100,0\nMEM BINBAS={base}&377,{base}/400"));
    keeping::start_in_window(&mut session, false, false);
    keeping::follow_notes(&mut session);
    session
}

#[test]
fn notes_come_back_and_follow_their_program_to_a_new_address() {
    let folder = tempfile::tempdir().unwrap();
    let mut first = with_program("120000", folder.path());
    first.script("label 120050 LOOP\ncomment LOOP counts down\nbreak LOOP after 2 if R20 = 17\nwatch 120060..120061 log\nbreak 60000:1\nlabel 40 FORTY");
    keeping::follow_notes(&mut first);
    assert_eq!(
        std::fs::read_to_string(folder.path().join("notes/hp87-program-TEST-64.ron")).unwrap(),
        SAMPLE
    );

    let mut second = with_program("130000", folder.path());
    assert_eq!([second.value("LOOP"), second.value("FORTY")], [0o130050, 0o40]);
    assert!(second.script("dis LOOP,1").ends_with("! counts down\n"));
    let listed = second.script("breakpoints");
    assert!(
        ["130050 (LOOP) if R20 = 17", "130060..130061, log only", "060000:1"]
            .iter()
            .all(|part| listed.contains(part)),
        "{listed}"
    );

    second.script("MEM BINBAS=0,0");
    keeping::follow_notes(&mut second);
    assert_eq!(
        (second.script("breakpoints").lines().count(), second.debugger.symbols.address_of("LOOP")),
        (1, None)
    );
    assert_eq!(with_program("140000", folder.path()).value("LOOP"), 0o140050);
}

#[test]
fn two_windows_keep_each_others_notes() {
    let folder = tempfile::tempdir().unwrap();
    let mut windows = [0, 1].map(|_| with_program("120000", folder.path()));
    for (window, script) in
        windows.iter_mut().zip(["label 120010 ONE\nbreak ONE", "label 120020 TWO\nbreak TWO"])
    {
        window.script(script);
        keeping::follow_notes(window);
    }
    drop(windows);
    let mut later = with_program("120000", folder.path());
    assert_eq!([later.value("ONE"), later.value("TWO")], [0o120010, 0o120020]);
    assert_eq!(later.script("breakpoints").lines().count(), 2);
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn a_damaged_file_is_read_or_kept_aside(text in damaged(SAMPLE)) {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("notes/hp87-program-TEST-64.ron");
        std::fs::create_dir(folder.path().join("notes")).unwrap();
        std::fs::write(&path, &text).unwrap();
        with_program("120000", folder.path());
        prop_assert_eq!(path.exists(), stored::parse::<Notes>(&text).is_ok());
    }
}
