//! Keeps the machine's clock in step with the wall's.

use std::time::{Duration, Instant};

use serde::{Deserialize, Serialize};

use crate::debug::step_command::StepCommand;
use crate::error::Result;
use crate::runner::task::{Goal, Task, cycles_in};
use crate::runner::{Session, scheduler};

/// How often a running machine is advanced and shown.
const FRAME: Duration = Duration::from_micros(16_667);
/// Emulated seconds between looks at the clock when flat out.
const FLAT_OUT_SLICE: f64 = 0.05;
/// Time lost beyond this, to a busy host or to sleep, is not made up.
const MAX_LAG: Duration = Duration::from_millis(250);
const MEASURING_TIME: Duration = Duration::from_millis(500);

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub enum Speed {
    /// A multiple of the real machine's speed.
    Times(f64),
    FlatOut,
}

impl Speed {
    pub const REAL: Self = Self::Times(1.0);
}

/// Runs a session a frame at a time, at the speed that was chosen for it.
#[derive(Default)]
pub struct Throttle {
    pacer: Pacer,
    speedometer: Speedometer,
    last_turn: Option<Instant>,
}

/// Whether the work in hand is too short to keep to the chosen speed.
fn is_brief(session: &Session) -> bool {
    let is_stepping = session.debugger.step_command.as_ref().is_some_and(StepCommand::is_traced);
    matches!(session.control.tasks.front(), Some(Task::Do(_)))
        || is_stepping && session.control.goal() == Some(&Goal::Stop { hurry: true })
}

fn is_unpaced(session: &Session, hurries: bool) -> bool {
    let has_work = !session.control.tasks.is_empty() || !session.paste.is_typed();
    session.speed == Speed::FlatOut || is_brief(session) || hurries && has_work
}

impl Throttle {
    /// After a pause, which is no time to be made up.
    pub fn restart(&mut self) {
        (self.last_turn, self.pacer) = (Some(Instant::now()), Pacer::default());
    }

    pub fn measured_speed(&self) -> f64 {
        self.speedometer.reading
    }

    /// How long a running session can wait for its next turn.
    pub fn rest(&self, session: &Session, hurries: bool) -> Duration {
        match self.last_turn {
            Some(turn) if !is_unpaced(session, hurries) => FRAME.saturating_sub(turn.elapsed()),
            _ => Duration::ZERO,
        }
    }

    /// Runs the cycles that are due. With `hurries`, the command at work goes flat out.
    pub fn run(&mut self, session: &mut Session, hurries: bool) -> Result<()> {
        let (began, stops) = (Instant::now(), session.control.stops);
        let passed = began - self.last_turn.replace(began).unwrap_or(began);
        let (clock_hz, slice) =
            (session.machine().clock_hz() as f64, cycles_in(FLAT_OUT_SLICE, session.machine()));
        let due = match session.speed {
            Speed::Times(factor) if !is_unpaced(session, hurries) => {
                Some(self.pacer.due(passed, factor * clock_hz))
            }
            _ => None,
        };
        let mut executed = 0;
        loop {
            // A hurried step may turn into a call to be run at the chosen speed, so it goes gently.
            let slice = if is_brief(session) { slice / 50 } else { slice };
            executed +=
                scheduler::advance(session, due.map_or(slice, |due| slice.min(due - executed)))?;
            let is_done = due.map_or(!is_unpaced(session, hurries), |due| executed >= due);
            if is_done || !session.is_running() || began.elapsed() >= FRAME {
                break;
            }
        }
        if due.is_some() && session.control.stops == stops {
            self.pacer.ran(executed);
        }
        self.speedometer.add(executed as f64 / clock_hz, passed);
        Ok(())
    }
}

/// Counts the cycles that the wall clock has made due.
#[derive(Default)]
struct Pacer {
    /// Below zero after an instruction has run past its allowance.
    owed: f64,
}

impl Pacer {
    pub fn due(&mut self, passed: Duration, cycles_per_second: f64) -> u64 {
        let most = (MAX_LAG.as_secs_f64() * cycles_per_second).max(1.0);
        self.owed = (self.owed + passed.as_secs_f64() * cycles_per_second).min(most);
        self.owed as u64
    }

    pub fn ran(&mut self, cycles: u64) {
        self.owed -= cycles as f64;
    }
}

/// Emulated seconds per second, averaged.
#[derive(Default)]
struct Speedometer {
    pub reading: f64,
    emulated: f64,
    passed: Duration,
}

impl Speedometer {
    pub fn add(&mut self, emulated_seconds: f64, passed: Duration) {
        self.emulated += emulated_seconds;
        self.passed += passed;
        if self.passed >= MEASURING_TIME {
            *self = Self { reading: self.emulated / self.passed.as_secs_f64(), ..Self::default() };
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn uneven_slices_and_overruns_add_up_to_the_wall_clock() {
        let (mut pacer, mut cycles, mut wall) = (Pacer::default(), 0, Duration::ZERO);
        for slice in 0..6000 {
            let passed = Duration::from_micros(3000 + slice * 7919 % 14_000);
            let ran = pacer.due(passed, 613_000.0) + slice % 11;
            pacer.ran(ran);
            (cycles, wall) = (cycles + ran, wall + passed);
        }
        assert!((cycles as f64 - wall.as_secs_f64() * 613_000.0).abs() < 12.0);
    }

    #[test]
    fn a_long_sleep_is_not_made_up() {
        assert_eq!(Pacer::default().due(Duration::from_secs(3600), 1000.0), 250);
    }
}
