//! A user's folder, in which windows are opened, quit and killed. They have no thread here, so
//! that a test decides when time passes.

use std::fs;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use tempfile::TempDir;

use crate::machine::MachineKind;
use crate::machine::operator;
use crate::media::files;
use crate::media::lif::{File, FileType, Medium, Volume};
use crate::runner::keeping::saved_states::{SavedStates, Shelf};
use crate::runner::{MachineOptions, Offer, Session, keeping};
use crate::testing::owner_file;

pub const GCD: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/assets/examples/hp87/gcd.asm");
pub const REWRITE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures/rewrite.asm");

pub fn built_in(kind: MachineKind) -> MachineOptions {
    MachineOptions { machine: Some(kind), builtin: true, ..Default::default() }
}

pub fn hp87() -> MachineOptions {
    built_in(MachineKind::Hp87)
}

fn owners(kind: MachineKind, roms: &str) -> MachineOptions {
    MachineOptions { machine: Some(kind), roms: Some(owner_file(roms)), ..Default::default() }
}

pub fn hps_hp87() -> MachineOptions {
    owners(MachineKind::Hp87, "hp85emu/orig-4.1.0/roms87")
}

pub fn nibl() -> MachineOptions {
    let options = owners(MachineKind::Nibbler, "scmp/boards/ws_ep4ce10/nibl.hex");
    MachineOptions { ram: Some(4 << 10), ..options }
}

pub fn level_2() -> MachineOptions {
    owners(MachineKind::Trs80, "trs80/packages/trs80-emulator/roms/model1-level2.rom")
}

pub struct Desk(TempDir);

impl Desk {
    pub fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().canonicalize().unwrap().join(name)
    }

    /// Gives the file's path, as a script needs it.
    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) -> String {
        files::write_with_folder(&self.path(name), contents.as_ref()).unwrap();
        self.path(name).display().to_string()
    }

    /// A diskette whose first file, `BLOCK`, is the one that `REWRITE` fills.
    pub fn new_disc(&self, name: &str) -> PathBuf {
        let mut volume = Volume::new("", Medium::Diskette).unwrap();
        volume.add(&File::new("BLOCK", FileType::DATA, vec![0; 8192]).unwrap()).unwrap();
        self.write(name, volume.image()).into()
    }

    pub fn script(&self, options: &MachineOptions) -> Session {
        Session::with_data_folder(options, self.path("home")).unwrap()
    }

    pub fn window(&self, options: &MachineOptions) -> Session {
        let mut session = self.script(options);
        keeping::start_in_window(&mut session, true, true);
        keeping::follow_notes(&mut session);
        session
    }

    pub fn states(&self, kind: MachineKind, shelf: Shelf) -> Vec<PathBuf> {
        let states = SavedStates::within(&self.path("home"), kind).list(shelf);
        states.into_iter().map(|(_, path)| path).collect()
    }

    pub fn rescued(&self) -> Vec<PathBuf> {
        let entries = fs::read_dir(self.path("home/rescued")).into_iter().flatten();
        entries.map(|entry| entry.unwrap().path()).collect()
    }
}

/// What `capricorn disc put` does.
pub fn put_from_outside(image: &Path, file: &File) {
    let mut volume = Volume::read(image).unwrap();
    volume.add(file).unwrap();
    files::write(image, volume.image()).unwrap();
}

pub fn data_file(name: &str) -> File {
    File::new(name, FileType::DATA, name.bytes().cycle().take(512).collect()).unwrap()
}

pub fn names_in(image: &Path) -> Vec<String> {
    Volume::read(image).unwrap().entries().map(|entry| entry.name()).collect()
}

/// The value that all of `BLOCK` has.
#[track_caller]
pub fn block_in(image: &Path) -> u8 {
    let volume = Volume::read(image).unwrap();
    let block = volume.file(&volume.find("BLOCK").unwrap()).unwrap().contents;
    assert!(block.iter().all(|&byte| byte == block[0]), "BLOCK is half written");
    block[0]
}

impl Session {
    /// Ends as SIGKILL would, once the writes under way are done.
    pub(super) fn kill(mut self) {
        keeping::abandon(&mut self);
    }

    /// Lets the time come at which the window saves by itself.
    pub(super) fn autosave(&mut self) {
        keeping::await_writer(self);
        keeping::attend(self, Instant::now() + Duration::from_secs(3600), true);
    }

    /// The newest offer with this label.
    #[track_caller]
    pub(super) fn offer(&mut self, label: &str) -> Offer {
        let offers = self.outbox.take_messages().into_iter().filter_map(|message| message.offer);
        offers.rev().find(|offer| offer.label == label).unwrap()
    }

    /// What the machine shows after a line, on a copy that is first taken to its prompt.
    #[track_caller]
    pub(super) fn answer_to(&self, line: &str) -> String {
        let mut copy = self.own_machine().duplicate();
        let basic = copy.basic_mut().unwrap();
        operator::force_prompt(basic).unwrap();
        if basic.drives().is_some() {
            operator::enter_by_keys(basic, "CLEAR").unwrap();
        }
        operator::enter_by_keys(basic, line).unwrap();
        copy.display_text()
    }
}
