//! When the window's machine is written to its resume file.

use std::time::{Duration, Instant};

/// After the user has done something.
const AFTER_WORK: Duration = Duration::from_secs(2);
/// While the machine runs by itself.
const WHILE_RUNNING: Duration = Duration::from_secs(60);

#[derive(Default)]
pub struct Autosave {
    due: Option<Instant>,
    last_work: Option<Instant>,
}

impl Autosave {
    pub fn note_work(&mut self, now: Instant) {
        self.last_work = Some(now);
        self.schedule(now + AFTER_WORK);
    }

    pub fn schedule(&mut self, at: Instant) {
        self.due = Some(self.due.map_or(at, |due| due.min(at)));
    }

    /// For a save that is being made anyway.
    pub fn cancel_overdue(&mut self, now: Instant) {
        self.due.take_if(|due| *due <= now);
    }

    pub fn due(&self) -> Option<Instant> {
        self.due
    }

    /// True once each time that a save is due.
    pub fn take_due(&mut self, now: Instant, is_running: bool) -> bool {
        let is_due = self.due.take_if(|due| *due <= now).is_some();
        // A save that came hard on the last key may have missed its effect, so another follows.
        if is_due && self.last_work.is_some_and(|time| now < time + AFTER_WORK) {
            self.schedule(now + AFTER_WORK);
        } else if is_running {
            self.schedule(now + WHILE_RUNNING);
        }
        is_due
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_save_that_comes_hard_on_the_last_key_is_followed_by_another() {
        let (mut autosave, start) = (Autosave::default(), Instant::now());
        let after = |tenths: u64| start + Duration::from_millis(100 * tenths);
        autosave.note_work(start);
        autosave.note_work(after(19));
        let saves: Vec<u64> = (19..900).filter(|&at| autosave.take_due(after(at), true)).collect();
        assert_eq!(saves, [20, 40, 640]);
    }
}
