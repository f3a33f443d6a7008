//! What the window sees of a session: copies, which it can look at without waiting.

use std::ops::RangeInclusive;
use std::sync::Arc;

use super::lesson::Course;
use super::{MachineOptions, Session, Speed};
use crate::debug::Debugger;
use crate::debug::Stop;
use crate::debug::calls::Frame;
use crate::debug::expression::Scope;
use crate::debug::history::Landmark;
use crate::debug::journal::Journal;
use crate::machine::Machine;

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum ConsoleLine {
    Command(String),
    Output(String),
    Error(String),
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Timeline {
    /// The cycles that can be travelled to.
    pub cycles: RangeInclusive<u64>,
    pub is_in_past: bool,
    pub landmarks: Vec<(u64, Landmark)>,
}

#[derive(Clone)]
pub struct View {
    pub machine: Arc<dyn Machine>,
    /// The machine before it last ran or went back, to show what differs.
    pub previous: Arc<dyn Machine>,
    pub options: MachineOptions,
    pub debugger: Debugger,
    pub running: bool,
    pub speed: Speed,
    /// Emulated seconds per second.
    pub measured_speed: f64,
    /// Rises with every stop, so that a pane knows when to follow the PC again.
    pub stops: u64,
    /// Rises whenever a command was carried out or the machine stopped.
    pub revision: u64,
    /// Empty while running, and after a plain step or pause.
    pub last_stop: Stop,
    /// The innermost call first; empty while running.
    pub calls: Vec<Frame>,
    /// `None` while no history is recorded.
    pub timeline: Option<Timeline>,
    pub course: Option<Course>,
    pub lines_to_paste: usize,
    /// Each unit whose disc holds work that is not in its file, and why.
    pub disc_troubles: Vec<(usize, String)>,
    pub console: Journal<ConsoleLine>,
    /// The message of a panic in the emulation thread. The machine is then as last seen.
    pub crash: Option<String>,
}

impl View {
    const CONSOLE_LINES: usize = 20_000;

    /// The parts that only the thread knows are left empty.
    pub(super) fn of(session: &Session) -> Self {
        let (machine, history) = (session.machine(), session.history());
        let timeline = history.oldest().map(|oldest| Timeline {
            cycles: oldest.cycles()..=history.present().unwrap_or(machine).cycles(),
            is_in_past: history.is_in_past(),
            landmarks: history.landmarks(),
        });
        Self {
            machine: machine.duplicate().into(),
            previous: Arc::clone(session.debuggee.previous()),
            options: session.options(),
            debugger: session.debugger.clone(),
            running: session.is_running(),
            speed: session.speed,
            measured_speed: 0.0,
            stops: session.control.stops,
            revision: 0,
            last_stop: session.control.last_stop.clone(),
            calls: Vec::new(),
            timeline,
            course: session.course.clone(),
            lines_to_paste: session.paste.lines_left(),
            disc_troubles: (session.debuggee.present().discs())
                .filter_map(|(unit, disc)| Some((unit, session.keeping.discs.trouble(disc)?)))
                .collect(),
            console: Journal::new(Self::CONSOLE_LINES),
            crash: None,
        }
    }

    pub fn scope(&self) -> Scope<'_> {
        self.debugger.scope(self.machine.as_ref())
    }
}
