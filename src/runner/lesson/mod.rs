//! Plays a lesson: sets the machine up, and checks the learner's answers against it.

mod file;

use std::sync::Arc;

pub use file::{Lesson, LessonStep, Task, built_in_lessons};

use super::replace::{self, Discs};
use super::state::SavedState;
use super::{MachineOptions, Session, keeping, media};
use crate::address::Space;
use crate::debug::Debugger;
use crate::debug::sources::Build;
use crate::error::{Context, Result, bail, failure};
use crate::machine::{Machine, operator};

const FREE_REGISTERS: std::ops::RangeInclusive<u32> = 0o20..=0o77;

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Verdict {
    Open,
    Wrong,
    Right,
    /// The learner asked for the answer, which this is.
    Shown(String),
}

/// A lesson under way.
#[derive(Clone)]
pub struct Course {
    pub lesson: Arc<Lesson>,
    pub index: usize,
    pub verdict: Verdict,
    /// The user's own machine, which comes back when the lesson is left.
    set_aside: Arc<SavedState>,
    /// And so do the user's breakpoints, labels and radix.
    own_debugger: Arc<Debugger>,
    /// The machine as the question found it.
    start: Arc<dyn Machine>,
}

impl Course {
    pub fn own_machine(&self) -> &dyn Machine {
        self.set_aside.machine.as_ref()
    }

    pub fn own_debugger(&self) -> &Debugger {
        &self.own_debugger
    }

    pub fn step(&self) -> &LessonStep {
        &self.lesson.steps[self.index]
    }

    pub fn is_answered(&self) -> bool {
        matches!(self.verdict, Verdict::Right | Verdict::Shown(_))
    }

    pub fn is_last_step(&self) -> bool {
        self.index + 1 == self.lesson.steps.len()
    }
}

/// Starts a lesson on a fresh machine with the built-in firmware.
pub fn start(session: &mut Session, lesson: Arc<Lesson>) -> Result<()> {
    let machine = MachineOptions {
        machine: Some(session.machine().kind()),
        builtin: true,
        ..MachineOptions::default()
    };
    if lesson.machine != session.machine().kind() {
        bail!("this lesson is for the {}; switch to that machine first", lesson.machine);
    }
    let fresh = machine.build()?;
    keeping::come_to_rest(session);
    keeping::follow_notes(session);
    let fresh = SavedState::of(fresh);
    let (set_aside, own_debugger) = match &session.course {
        Some(course) => {
            let own = (Arc::clone(&course.set_aside), Arc::clone(&course.own_debugger));
            keeping::release_media(session, fresh.machine.as_ref())?;
            own
        }
        None => (
            Arc::new(keeping::snapshot(session, session.machine())),
            Arc::new(session.debugger.clone()),
        ),
    };
    let (verdict, start) = (Verdict::Open, Arc::clone(&fresh.machine));
    session.course = Some(Course {
        lesson: Arc::clone(&lesson),
        index: 0,
        verdict,
        set_aside,
        own_debugger,
        start,
    });
    session.control.is_free_running = false;
    session.debugger = Debugger::new(fresh.machine.as_ref());
    replace::take_over(session, &fresh, Discs::AsOnFile);
    let started = load_program(session, &lesson).and_then(|()| open_step(session, 0));
    session.outbox.take_messages();
    started.inspect_err(|_| leave(session)).context(&lesson.title)
}

pub fn leave(session: &mut Session) {
    let Some(course) = session.course.clone() else { return };
    keeping::come_to_rest(session);
    let released = keeping::release_media(session, course.own_machine());
    session.outbox.report(released);
    session.course = None;
    session.debugger = Debugger::clone(&course.own_debugger);
    replace::take_over(session, &course.set_aside, Discs::AsOnFile);
    session.resume();
}

/// Checks a prediction, or with an empty `answer` the change that the learner has made.
pub fn check_answer(session: &mut Session, answer: &str) -> Result<()> {
    let course = open_question(session)?;
    let step = course.step();
    let is_right = match &step.task {
        Task::Predict { value, .. } => {
            let predicted = session.scope().number(answer)?;
            restart_step(session)?;
            play(session, &step.run)?;
            evaluate(session, value)? == predicted
        }
        Task::Change { check, .. } => {
            play(session, &step.run)?;
            evaluate(session, check)? != 0
        }
    };
    if !is_right {
        restart_step(session)?;
    }
    set_verdict(session, if is_right { Verdict::Right } else { Verdict::Wrong });
    Ok(())
}

pub fn show_answer(session: &mut Session) -> Result<()> {
    let course = open_question(session)?;
    restart_step(session)?;
    let answer = match &course.step().task {
        Task::Predict { answer, .. } => answer.clone(),
        Task::Change { solution, .. } => {
            play(session, solution)?;
            solution.join("; ")
        }
    };
    play(session, &course.step().run)?;
    set_verdict(session, Verdict::Shown(answer));
    Ok(())
}

/// Goes on from where the answer left the machine, whatever was done to it since.
pub fn next_step(session: &mut Session) -> Result<()> {
    let course =
        session.course.clone().filter(|course| course.is_answered() && !course.is_last_step());
    let course = course.ok_or_else(|| failure!("there is no next step to go to yet"))?;
    restart_step(session)?;
    open_step(session, course.index + 1)
}

fn open_question(session: &Session) -> Result<Course> {
    session
        .course
        .clone()
        .filter(|course| !course.is_answered())
        .ok_or_else(|| failure!("no lesson is asking a question"))
}

fn set_verdict(session: &mut Session, verdict: Verdict) {
    let machine = session.debuggee.machine();
    if let Some(course) = &mut session.course {
        course.verdict = verdict;
        if course.is_answered() {
            course.start = machine.duplicate().into();
        }
    }
}

fn open_step(session: &mut Session, index: usize) -> Result<()> {
    let Some(course) = session.course.clone() else { return Ok(()) };
    play(session, &course.lesson.steps[index].prepare)?;
    session.debuggee.remember_state();
    session.course = Some(Course {
        index,
        verdict: Verdict::Open,
        start: Arc::clone(session.debuggee.previous()),
        ..course
    });
    Ok(())
}

fn restart_step(session: &mut Session) -> Result<()> {
    let start =
        session.course.as_ref().ok_or_else(|| failure!("no lesson is open"))?.start.duplicate();
    session.control.is_free_running = false;
    keeping::come_to_rest(session);
    replace::install(session, &SavedState::of(start), Discs::AsOnFile)
}

/// Runs script lines without their output.
fn play(session: &mut Session, lines: &[String]) -> Result<()> {
    session.control.is_free_running = false;
    let earlier = session.take_output();
    let outcome = lines.iter().try_for_each(|line| session.execute(line).context(line));
    session.outbox.restore_output(earlier);
    session.control.stops += 1;
    outcome
}

fn evaluate(session: &Session, expression: &str) -> Result<i64> {
    session
        .scope()
        .parse(expression)
        .and_then(|parsed| parsed.value(session.machine()))
        .context(expression)
}

/// A binary program is loaded as BASIC would load it. Other code goes straight into memory,
/// and the PC to its first byte.
fn load_program(session: &mut Session, lesson: &Lesson) -> Result<()> {
    let assembly = Arc::new(lesson.assemble()?);
    session.change(operator::await_keys)?;
    session.debuggee.set_history(session.history().is_on());
    if assembly.program_id().is_some() {
        return media::source::load(session, &assembly, &[]);
    }
    session.change(|machine| {
        // What the firmware left in the free registers and the pointers would only distract.
        for pointer in ["DRP", "ARP"] {
            machine.set_field(pointer, 0).ok();
        }
        for register in FREE_REGISTERS {
            machine.poke(Space::Registers, register, 0).ok();
        }
        for image in &assembly.images {
            (u32::from(image.start)..)
                .zip(&image.bytes)
                .try_for_each(|(at, &byte)| machine.poke(Space::Cpu, at, byte))?;
        }
        assembly.images.first().map_or(Ok(()), |image| machine.set_field("PC", image.start.into()))
    })?;
    session.debugger.add_builds([Build { assembly, base: 0 }], session.debuggee.machine());
    Ok(())
}
