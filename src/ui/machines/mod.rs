//! The machines behind the window. Each has its own thread, and only the one in view runs.

mod watcher;

use std::collections::BTreeMap;
use std::sync::Arc;
use std::sync::atomic::Ordering;

pub use watcher::WindowHandles;
use watcher::{KeyHold, Picture, Watcher};

use crate::error::{Error, Result};
use crate::machine::{Display, KeyInput, Machine, MachineKind};
use crate::runner::{Link, Message, Session, Speed, View, keeping};

struct MachineThread {
    link: Link,
    picture: Picture,
    /// Whether it ran when the window turned to another machine.
    was_running: bool,
}

pub struct Machines {
    current: MachineKind,
    threads: BTreeMap<MachineKind, MachineThread>,
    window: WindowHandles,
}

impl Machines {
    /// Begins with `first`, paused.
    pub fn new(first: Session, window: WindowHandles) -> Self {
        let current = first.machine().kind();
        let mut machines = Self { current, threads: BTreeMap::new(), window };
        machines.start(first);
        machines
    }

    pub fn kind(&self) -> MachineKind {
        self.current
    }

    pub fn link(&self) -> &Link {
        &self.threads[&self.current].link
    }

    /// The link to a machine that has been started.
    pub fn link_of(&self, kind: MachineKind) -> Option<&Link> {
        self.threads.get(&kind).map(|thread| &thread.link)
    }

    pub fn display(&self) -> Arc<Display> {
        self.threads[&self.current].picture.get()
    }

    /// Turns to another machine, which comes from `make` the first time. The one that is
    /// left waits, with its history and breakpoints.
    pub fn switch_to(
        &mut self,
        kind: MachineKind,
        make: impl FnOnce() -> Result<Session>,
    ) -> Result<()> {
        if !self.threads.contains_key(&kind) {
            self.start(make()?);
        }
        let view = self.link().view();
        self.link().send(pause);
        self.threads.entry(self.current).and_modify(|left| left.was_running = view.running);

        self.current = kind;
        if self.threads[&self.current].was_running {
            self.link().send(run);
        }
        Ok(())
    }

    /// What the machines have said since the last call, each with the one that said it.
    pub fn take_messages(&self) -> impl Iterator<Item = (MachineKind, Message)> {
        self.threads.iter().flat_map(|(&kind, thread)| {
            thread.link.take_messages().into_iter().map(move |message| (kind, message))
        })
    }

    /// Has every machine leave its work in files, and waits for that.
    pub fn close(&self) -> Vec<Error> {
        let close = |thread: &MachineThread| thread.link.ask(keeping::close)?.err();
        self.threads.values().filter_map(close).collect()
    }

    /// Call every frame. Keeps the frames coming while a key is held.
    pub fn confirm_holding(&self, is_held: bool) {
        self.window.hold.confirm(is_held);
        if is_held {
            self.window.egui.request_repaint_after(KeyHold::CONFIRM_EVERY);
        }
    }

    /// While the window is hidden, no pictures are made for it.
    pub fn set_hidden(&self, hidden: bool) {
        if self.window.hidden.swap(hidden, Ordering::Relaxed) && !hidden {
            self.threads[&self.current].picture.update(self.link().view().machine.as_ref());
        }
    }

    fn start(&mut self, session: Session) {
        let kind = session.machine().kind();
        let picture = Picture::of(session.machine());
        let link = Link::spawn(session, Watcher::new(self.window.clone(), picture.clone()));
        self.threads.insert(kind, MachineThread { link, picture, was_running: true });
    }
}

pub fn press(link: &Link, input: KeyInput) {
    link.send(move |session| {
        session.input(input.clone())?;
        match input {
            KeyInput::Down(key) if is_too_fast_to_hold(session.speed) => {
                session.input(KeyInput::Up(key))
            }
            _ => Ok(()),
        }
    });
}

/// Whether an ordinary keystroke would last so long for the machine that it would repeat it.
pub fn is_too_fast_to_hold(speed: Speed) -> bool {
    !matches!(speed, Speed::Times(..=2.0))
}

/// A job for [`Link::send`].
pub fn run(session: &mut Session) -> Result<()> {
    session.resume();
    Ok(())
}

/// A job for [`Link::send`].
pub fn pause(session: &mut Session) -> Result<()> {
    session.pause();
    Ok(())
}

/// Whether the power light is on just now, on a machine that has one.
pub fn light_is_on(machine: &dyn Machine) -> Option<bool> {
    machine.run_light().map(|blinking| !blinking || machine.seconds().fract() < 0.5)
}

/// The speed in words. It is steady while the host keeps up, so that it causes no repainting.
pub fn speed_reading(view: &View) -> String {
    let measured = view.measured_speed;
    let factor = match view.speed {
        Speed::Times(chosen) if chosen < 0.01 || measured == 0.0 => chosen,
        Speed::Times(chosen) if (measured / chosen - 1.0).abs() < 0.1 => chosen,
        _ => measured,
    };
    match factor {
        1.0 => "real speed".into(),
        10.0.. => format!("{factor:.0} × real speed"),
        0.095.. => format!("{factor:.1} × real speed"),
        _ => format!("1/{:.0} of real speed", 1.0 / factor.max(1e-6)),
    }
}
