//! Random days at the window. After each step, everything that the user was told is stored must
//! still be there to read.

use std::collections::BTreeMap;
use std::path::PathBuf;

use proptest::prelude::*;
use proptest::test_runner::TestRunner;

use super::desk::*;
use crate::machine::operator;
use crate::media::lif::{File, FileType, Volume};
use crate::runner::media::discs;
use crate::runner::{MachineOptions, Session, keeping, replace, state};
use crate::testing::seeded;

#[derive(Debug, Clone, Copy)]
enum Step {
    TypeLine,
    HalfALine,
    Store,
    /// Through the Discs pane.
    Put(usize),
    PutFromOutside(usize),
    Purge(usize),
    PurgeFromOutside(usize),
    /// Starts the firmware's longest disc command, and leaves it after so many tenths of a second.
    Pack(u32),
    GoBack(u32),
    SaveAndLoadState,
    SaveDisc,
    EjectAndInsert,
    ReplaceAndUndo,
    Quit,
    Kill,
}

fn step() -> impl Strategy<Value = Step> {
    prop_oneof![
        2 => Just(Step::TypeLine),
        1 => Just(Step::HalfALine),
        2 => Just(Step::Store),
        2 => (1..30usize).prop_map(Step::Put),
        2 => (1..30usize).prop_map(Step::PutFromOutside),
        1 => any::<u8>().prop_map(|pick| Step::Purge(pick.into())),
        1 => any::<u8>().prop_map(|pick| Step::PurgeFromOutside(pick.into())),
        3 => (0..30u32).prop_map(Step::Pack),
        2 => (1..900_000u32).prop_map(Step::GoBack),
        1 => Just(Step::SaveAndLoadState),
        1 => Just(Step::SaveDisc),
        1 => Just(Step::EjectAndInsert),
        1 => Just(Step::ReplaceAndUndo),
        2 => Just(Step::Quit),
        2 => Just(Step::Kill),
    ]
}

struct Day {
    /// `None` only between two windows.
    window: Option<Session>,
    desk: Desk,
    options: MachineOptions,
    image: PathBuf,
    /// The files that were said to be stored.
    files: BTreeMap<String, Vec<u8>>,
    /// The numbers of the program's lines, each of which adds its number to a sum.
    lines: Vec<u32>,
    serial: u32,
}

impl Day {
    fn begin(options: &MachineOptions) -> Self {
        let desk = Desk::new();
        let image = desk.new_disc("0.lif");
        let options = MachineOptions { discs: vec![image.clone()], ..options.clone() };
        let mut window = desk.window(&options);
        window
            .script(&format!("load {REWRITE}\ntype 1 S=0\ntype 9999 DISP \"SUM\";S @ END\nwait 1"));
        window.autosave();
        Self {
            desk,
            options,
            window: Some(window),
            image,
            files: BTreeMap::new(),
            lines: vec![],
            serial: 1,
        }
    }

    fn session(&mut self) -> &mut Session {
        self.window.as_mut().unwrap()
    }

    /// A user who has gone back returns before doing anything that the machine would refuse there.
    fn present(&mut self) -> &mut Session {
        self.session().debuggee.return_to_present();
        self.session()
    }

    fn enter(&mut self, line: &str) {
        let file = self.desk.write("line", line);
        self.present().script(&format!("paste {file}"));
    }

    fn await_prompt(&mut self) {
        self.present().change(operator::await_keys).unwrap();
        self.session().script("wait 0.1");
    }

    fn new_file(&mut self, sectors: usize) -> File {
        let contents = self.serial.to_le_bytes().repeat(64 * sectors);
        let file = File::new(&format!("F{}", self.serial), FileType::DATA, contents).unwrap();
        self.files.insert(file.entry.name(), file.contents.clone());
        file
    }

    fn forget(&mut self, pick: usize) -> Option<String> {
        let name = self.files.keys().nth(pick % self.files.len().max(1))?.clone();
        self.files.remove(&name).map(|_| name)
    }

    fn disc(&mut self) -> Volume {
        let disc = self.present().machine().drives().unwrap().disc(0).unwrap();
        Volume::parse(disc.image()).unwrap()
    }

    fn take(&mut self, step: Step) {
        self.serial += 1;
        let (serial, has_discs) = (self.serial, !self.options.builtin);
        match step {
            Step::TypeLine => {
                self.enter(&format!("{serial} S=S+{serial}"));
                self.lines.push(serial);
            }
            Step::HalfALine => _ = self.present().script("key 7\nkey X\nwait 0.2"),
            Step::Store if has_discs => {
                self.enter(&format!("STORE \"P{serial}\""));
                self.session().script("wait 0.1");
                self.await_prompt();
                let volume = self.disc();
                let program = volume.file(&volume.find(&format!("P{serial}")).unwrap()).unwrap();
                self.files.insert(program.entry.name(), program.contents);
            }
            Step::Store => self.take(Step::Put(1)),
            Step::Put(sectors) => {
                let file = self.new_file(sectors);
                discs::edit(self.present(), 0, |volume| volume.add(&file)).unwrap();
            }
            Step::PutFromOutside(sectors) => {
                put_from_outside(&self.image.clone(), &self.new_file(sectors))
            }
            Step::Purge(pick) => {
                let Some(name) = self.forget(pick) else { return };
                if has_discs {
                    self.enter(&format!("PURGE \"{name}\""));
                } else {
                    // It may be only in the other version of a disc that both sides changed.
                    discs::edit(self.present(), 0, |volume| volume.remove(&name)).ok();
                }
            }
            Step::PurgeFromOutside(pick) => {
                let (name, mut volume) = (self.forget(pick), Volume::read(&self.image).unwrap());
                if name.is_some_and(|name| volume.remove(&name).is_ok()) {
                    crate::media::files::write(&self.image, volume.image()).unwrap();
                }
            }
            Step::Pack(tenths) => {
                self.enter(&if has_discs {
                    "PACK".into()
                } else {
                    format!("REWRITE({})", serial % 200)
                });
                self.session().script(&format!("wait {}", f64::from(tenths) / 10.0));
            }
            Step::GoBack(steps) => _ = self.session().script(&format!("back #{steps}")),
            Step::SaveAndLoadState => {
                let session = self.present();
                keeping::finish_disc_command(session).unwrap();
                let file = state::encode(&keeping::snapshot(session, session.machine())).unwrap();
                replace::load_state(session, &file).unwrap();
            }
            Step::SaveDisc => {
                let copy = self.desk.path(&format!("{serial}.lif"));
                // In the past it is refused, or else drops what came later, which the user undoes.
                let is_in_past = self.session().history().is_in_past();
                self.session().outbox.take_messages();
                if discs::save_as(self.session(), 0, &copy).is_ok() {
                    let mut messages = self.session().outbox.take_messages().into_iter();
                    match messages.find_map(|message| message.offer).filter(|_| is_in_past) {
                        Some(undo) => (undo.job)(self.session()).unwrap(),
                        None => self.image = copy,
                    }
                    self.session().pause();
                }
            }
            Step::EjectAndInsert => {
                let image = self.image.display().to_string();
                self.present().script(&format!("eject :D700\ninsert :D700 {image}"));
            }
            Step::ReplaceAndUndo => {
                replace::run_demo(self.session(), "Demo", "10 END\n").unwrap();
                keeping::undo(self.session()).unwrap();
                self.session().pause();
            }
            Step::Quit | Step::Kill => {
                let mut window = self.window.take().unwrap();
                self.options = window.options();
                if matches!(step, Step::Kill) {
                    // The window has had its two seconds since the last line.
                    window.autosave();
                    window.kill();
                } else {
                    drop(window);
                }
                self.window = Some(self.desk.window(&self.options));
            }
        }
    }

    fn check(&mut self) -> Result<(), TestCaseError> {
        let images = std::fs::read_dir(self.desk.path("")).unwrap().map(|it| it.unwrap().path());
        let images: Vec<_> =
            images.filter(|it| it.extension().is_some_and(|it| it == "lif")).collect();
        // Only where both sides have changed a disc, or lost sight of its file, may one have to look further.
        let is_simple = self.desk.rescued().is_empty() && images.len() == 1;
        let places = if is_simple {
            vec![self.image.clone()]
        } else {
            [images, self.desk.rescued()].concat()
        };
        let volumes: Vec<_> = places.iter().map(|path| Volume::read(path).unwrap()).collect();
        for (name, contents) in &self.files {
            let read = |volume: &Volume| volume.file(&volume.find(name).ok()?).ok();
            let is_there =
                volumes.iter().filter_map(read).any(|file| file.contents.starts_with(contents));
            prop_assert!(is_there, "{name} is lost");
        }
        block_in(&self.image);
        let sum = format!("SUM {}", self.lines.iter().sum::<u32>());
        let shown = self.session().answer_to("RUN");
        prop_assert!(shown.lines().any(|row| row == sum), "no {sum} in {shown}");
        Ok(())
    }
}

fn check_days(options: &MachineOptions, days: u32, steps: usize) {
    let mut runner = TestRunner::new(ProptestConfig { max_shrink_iters: 60, ..seeded(days) });
    let outcome = runner.run(&prop::collection::vec(step(), 1..=steps), |steps| {
        let mut day = Day::begin(options);
        steps.into_iter().try_for_each(|step| {
            day.take(step);
            day.check()
        })
    });
    outcome.unwrap();
}

#[test]
fn nothing_is_lost_on_the_built_in_firmware() {
    check_days(&hp87(), 8, 25);
}

#[test]
#[ignore = "needs CAPRICORN_OWNER_FILES"]
fn nothing_is_lost_in_many_long_days_on_either_firmware() {
    check_days(&hps_hp87(), 150, 60);
    check_days(&hp87(), 100, 60);
}
