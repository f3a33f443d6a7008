//! Discs and their image files. `REWRITE` stands in for HP's long disc commands.

use std::fs;
use std::path::{Path, PathBuf};

use super::desk::*;
use crate::error::Result;
use crate::media::lif::{Medium, Volume};
use crate::runner::media::discs;
use crate::runner::{MachineOptions, Session, keeping, lesson, replace, state};

/// A session with an image of 286,720 bytes in `:D700`.
struct Bench {
    session: Session,
    image: PathBuf,
    desk: Desk,
}

fn with_disc(image: &Path) -> MachineOptions {
    MachineOptions { discs: vec![image.into()], ..hp87() }
}

impl Bench {
    fn new() -> Self {
        let desk = Desk::new();
        let mut bytes = Volume::new("", Medium::Diskette).unwrap().image().to_vec();
        bytes.resize(286_720, 0xE5);
        let image = PathBuf::from(desk.write("a.lif", bytes));
        let mut session = desk.script(&with_disc(&image));
        session.take_output();
        Self { session, image, desk }
    }

    /// With a disc command half done.
    fn rewriting(open: fn(&Desk, &MachineOptions) -> Session) -> Self {
        let desk = Desk::new();
        let image = desk.new_disc("a.lif");
        let mut session = open(&desk, &with_disc(&image));
        session.script(&format!("load {REWRITE}\ntype REWRITE(7)\nwait 3"));
        assert!(session.machine().drives().unwrap().is_busy());
        Self { session, image, desk }
    }

    fn add(&mut self, name: &str) -> Result<()> {
        add(&mut self.session, name)
    }

    fn warnings(&mut self) -> String {
        self.session.script("")
    }

    fn state(&self) -> Vec<u8> {
        state::encode(&keeping::snapshot(&self.session, self.session.machine())).unwrap()
    }
}

fn add(session: &mut Session, name: &str) -> Result<()> {
    discs::edit(session, 0, |volume| volume.add(&data_file(name)))
}

fn names_in_drive(session: &Session) -> Vec<String> {
    let disc = session.machine().drives().unwrap().disc(0).unwrap();
    Volume::parse(disc.image()).unwrap().entries().map(|entry| entry.name()).collect()
}

#[test]
fn a_change_reaches_the_file_which_keeps_its_spare_tracks() {
    let mut bench = Bench::new();
    bench.add("A").unwrap();
    assert_eq!(names_in(&bench.image), ["A"]);
    assert!(fs::read(&bench.image).unwrap()[270_336..] == [0xE5; 16_384]);
}

#[test]
fn an_unchanged_image_is_not_touched() {
    let Bench { mut session, image, desk: _desk } = Bench::new();
    let long_ago = std::time::SystemTime::UNIX_EPOCH;
    fs::File::options().write(true).open(&image).unwrap().set_modified(long_ago).unwrap();
    session.execute("wait 0.1").unwrap();
    drop(session);
    assert_eq!(image.metadata().unwrap().modified().unwrap(), long_ago);
}

#[test]
fn an_old_state_does_not_overwrite_a_newer_file() {
    let mut bench = Bench::new();
    let old = bench.state();
    bench.add("NEWER").unwrap();
    let current = bench.state();

    replace::load_state(&mut bench.session, &old).unwrap();
    assert!(bench.warnings().contains("a.lif is not as it was"));
    bench.add("OTHER").unwrap();
    assert_eq!(names_in(&bench.image), ["NEWER"]);
    discs::save_as(&mut bench.session, 0, &bench.desk.path("b.lif")).unwrap();

    replace::load_state(&mut bench.session, &current).unwrap();
    bench.add("MORE").unwrap();
    assert_eq!(names_in(&bench.image), ["NEWER", "MORE"]);
}

#[test]
fn going_back_shows_the_old_disc_and_leaves_the_file_new() {
    let mut bench = Bench::new();
    for line in ["history on", "wait 0.1"] {
        bench.session.execute(line).unwrap();
    }
    bench.add("A").unwrap();
    for line in ["wait 0.001", "back 5000"] {
        bench.session.execute(line).unwrap();
    }
    assert_eq!(names_in_drive(&bench.session).len(), 0);
    assert!(bench.add("B").is_err());
    let save = format!("save-disc :D700 {}", bench.image.display());
    assert!(bench.session.execute(&save).unwrap_err().to_string().contains("after this moment"));
    assert_eq!(names_in(&bench.image), ["A"]);
}

#[test]
fn a_file_changed_from_outside_is_left_alone_and_the_disc_saved_elsewhere() {
    let mut bench = Bench::new();
    fs::write(&bench.image, "theirs").unwrap();
    bench.add("A").unwrap();
    assert!(bench.warnings().contains("another program has changed it"));
    assert_eq!(names_in(&bench.desk.rescued()[0]), ["A"]);
    let elsewhere = bench.desk.path("b.lif");
    bench.session.execute(&format!("save-disc :D700 {}", elsewhere.display())).unwrap();
    bench.add("B").unwrap();
    assert_eq!(names_in(&elsewhere), ["A", "B"]);
    assert_eq!(fs::read(&bench.image).unwrap(), b"theirs");
    assert_eq!(keeping::close(&mut bench.session), Ok(()));
}

#[test]
fn a_read_only_file_is_a_protected_disc() {
    let mut bench = Bench::new();
    let mut permissions = bench.image.metadata().unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(&bench.image, permissions).unwrap();
    discs::insert(&mut bench.session, 0, &bench.image).unwrap();
    assert!(bench.add("A").unwrap_err().to_string().contains("write-protected"));
    assert!(
        discs::protect(&mut bench.session, 0, false).unwrap_err().to_string().contains("read-only")
    );
}

#[test]
fn one_image_goes_into_one_drive_only() {
    let mut bench = Bench::new();
    let error = discs::insert(&mut bench.session, 1, &bench.image).unwrap_err();
    assert_eq!(error.to_string(), "a.lif is already in :D700");
}

#[test]
fn discs_stay_in_a_machine_that_gets_more_ram() {
    let mut bench = Bench::new();
    discs::eject(&mut bench.session, 0).unwrap();
    discs::insert(&mut bench.session, 1, &bench.image).unwrap();
    let options = MachineOptions { ram: Some(256 << 10), ..bench.session.options() };
    replace::rebuild(&mut bench.session, &options, true).unwrap();
    let filled = [0, 1].map(|unit| bench.session.machine().drives().unwrap().disc(unit).is_some());
    assert_eq!(filled, [false, true]);
}

#[test]
fn no_way_of_leaving_cuts_a_disc_command_off() {
    let leavings: [fn(Session); 7] = [
        drop,
        Session::kill,
        |mut session| _ = session.script("eject :D700"),
        |mut session| _ = session.script("power-cycle\nwait 1"),
        |mut session| _ = session.script("back 500"),
        |mut session| replace::rebuild(&mut session, &hp87(), true).unwrap(),
        |mut session| lesson::start(&mut session, lesson::built_in_lessons()[0].clone()).unwrap(),
    ];
    for leave in leavings {
        let Bench { session, image, desk } = Bench::rewriting(Desk::window);
        leave(session);
        assert_eq!((block_in(&image), desk.rescued()), (7, vec![]));
    }
}

#[test]
fn a_machine_that_is_killed_in_a_disc_command_resumes_after_it() {
    let Bench { mut session, image, desk } = Bench::rewriting(Desk::window);
    session.autosave();
    session.kill();
    let mut session = desk.window(&with_disc(&image));
    assert!(!session.machine().drives().unwrap().is_busy());
    assert!(session.script("wait 1\nscreen").contains("REWRITE(7)\n 7"));
}

#[test]
fn a_command_that_has_only_just_been_typed_is_carried_out() {
    let Bench { mut session, image, desk: _desk } = Bench::rewriting(Desk::script);
    session.script("type REWRITE(9)");
    drop(session);
    assert_eq!(block_in(&image), 9);
}

#[test]
fn a_program_that_never_leaves_the_disc_alone_is_paused_between_commands() {
    let Bench { mut session, image, desk: _desk } = Bench::rewriting(Desk::script);
    session.script("type 10 N=N+1 @ A=REWRITE(N) @ GOTO 10\ntype 5 N=20\ntype RUN\nwait 15");
    drop(session);
    assert_eq!(block_in(&image), 22);
}

#[test]
fn what_another_program_puts_on_the_disc_is_picked_up() {
    let mut bench = Bench::new();
    put_from_outside(&bench.image, &data_file("THEIRS"));
    bench.session.script("wait 0.01");
    assert_eq!(names_in_drive(&bench.session), ["THEIRS"]);
    put_from_outside(&bench.image, &data_file("MORE"));
    bench.add("OURS").unwrap();
    assert_eq!(names_in(&bench.image), ["THEIRS", "MORE", "OURS"]);
}

#[test]
fn a_change_from_outside_during_a_disc_command_leaves_both_versions() {
    let Bench { mut session, image, desk } = Bench::rewriting(Desk::script);
    session.script("wait 10\ntype REWRITE(8)\nwait 0.2");
    put_from_outside(&image, &data_file("THEIRS"));
    add(&mut session, "OURS").unwrap();
    session.kill();
    let all: Vec<_> = desk.rescued().iter().chain([&image]).flat_map(|it| names_in(it)).collect();
    assert!(["THEIRS", "OURS"].iter().all(|name| all.iter().any(|it| it == name)), "{all:?}");
    assert_eq!([block_in(&image), block_in(&desk.rescued()[0])], [7, 8]);
}

#[test]
fn a_resumed_machine_reads_a_clean_disc_again() {
    let desk = Desk::new();
    let image = desk.new_disc("a.lif");
    add(&mut desk.window(&with_disc(&image)), "FIRST").unwrap();
    put_from_outside(&image, &data_file("SECOND"));
    add(&mut desk.window(&with_disc(&image)), "THIRD").unwrap();
    assert_eq!(names_in(&image), ["BLOCK", "FIRST", "SECOND", "THIRD"]);
    assert_eq!(desk.rescued().len(), 0);
}

#[test]
fn work_on_a_disc_without_a_file_outlives_a_kill_and_an_eject() {
    let mut bench = Bench::new();
    let old = bench.state();
    bench.add("NEWER").unwrap();
    let mut session = bench.desk.window(&hp87());
    replace::load_state(&mut session, &old).unwrap();
    add(&mut session, "ONLY").unwrap();
    session.autosave();
    session.kill();
    bench.desk.window(&hp87()).script("eject :D700");
    assert_eq!(names_in(&bench.desk.rescued()[0]), ["ONLY"]);
}

#[test]
fn nothing_else_is_written_over_a_disc_in_a_drive() {
    let mut bench = Bench::new();
    for word in ["save-state", "screenshot", "dump-video", "save-trace", "save"] {
        let error = bench.session.execute(&format!("{word} {}", bench.image.display()));
        assert!(error.unwrap_err().to_string().contains("is the disc in :D700"), "{word}");
    }
    assert_eq!(names_in(&bench.image).len(), 0);
}

#[test]
fn saving_over_another_programs_version_keeps_that_too() {
    let mut bench = Bench::new();
    fs::write(&bench.image, "theirs").unwrap();
    discs::save_as(&mut bench.session, 0, &bench.image).unwrap();
    assert_eq!(fs::read(&bench.desk.rescued()[0]).unwrap(), b"theirs");
}

#[cfg(target_os = "linux")]
#[test]
fn a_path_that_is_not_utf_8_can_be_stored() {
    use std::os::unix::ffi::OsStrExt;
    let desk = Desk::new();
    let image = desk.path("").join(std::ffi::OsStr::from_bytes(b"caf\xe9.lif"));
    fs::rename(desk.new_disc("a.lif"), &image).unwrap();
    let options = desk.window(&with_disc(&image)).options();
    assert_eq!(ron::from_str(&ron::to_string(&options).unwrap()), Ok(with_disc(&image)));
    add(&mut desk.window(&hp87()), "A").unwrap();
    assert_eq!(names_in(&image), ["BLOCK", "A"]);
}

#[test]
fn a_short_image_does_not_outgrow_the_size_in_its_header() {
    let desk = Desk::new();
    let mut header = Volume::new("", Medium::Diskette).unwrap().image()[..16 * 256].to_vec();
    // One track on one surface, of twenty sectors.
    (header[27], header[31], header[35]) = (1, 1, 20);
    let image = PathBuf::from(desk.write("short.lif", header));
    desk.script(&with_disc(&image)).script(&format!("load {REWRITE}\ntype REWRITE(7)\nwait 12"));
    assert_eq!(image.metadata().unwrap().len(), 20 * 256);
}
