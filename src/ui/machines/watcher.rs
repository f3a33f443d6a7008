//! Sits on the emulation thread, and wakes the window only when there is something new to see.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

use eframe::egui;

use crate::machine::{Display, Machine, Sound, Typing};
use crate::runner::{Listener, Speed, View};
use crate::ui::audio::Mixer;

/// After this many views with nothing new, only every [`GLANCE_EVERY`]th is looked at. Making the
/// picture costs more than emulating the time since the last one.
const QUIET_AFTER: u32 = 30;
const GLANCE_EVERY: u32 = 4;

/// The newest picture. It stays the same allocation for as long as it looks the same.
#[derive(Clone)]
pub struct Picture(Arc<Mutex<Arc<Display>>>);

impl Picture {
    pub fn of(machine: &dyn Machine) -> Self {
        Self(Arc::new(Mutex::new(Arc::new(machine.display()))))
    }

    pub fn get(&self) -> Arc<Display> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner).clone()
    }

    /// Returns whether it has changed.
    pub fn update(&self, machine: &dyn Machine) -> bool {
        let display = machine.display();
        let changed = display != *self.get();
        if changed {
            *self.0.lock().unwrap_or_else(PoisonError::into_inner) = Arc::new(display);
        }
        changed
    }
}

/// When the window last saw a key held down. If it then stalls, the key is let go: its release
/// may be waiting in the window's queue, and the machine would start to repeat it.
#[derive(Clone, Default)]
pub struct KeyHold(Arc<Mutex<Option<Instant>>>);

impl KeyHold {
    /// Shorter than any machine waits before it repeats a key.
    const LAPSES_AFTER: Duration = Duration::from_millis(350);
    /// How often a held key must be confirmed.
    pub const CONFIRM_EVERY: Duration = Duration::from_millis(60);

    pub fn confirm(&self, is_held: bool) {
        *self.0.lock().unwrap_or_else(PoisonError::into_inner) = is_held.then(Instant::now);
    }

    /// True once for each lapse.
    fn has_lapsed(&self, now: Instant) -> bool {
        let mut confirmed = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        confirmed.take_if(|at| now > *at + Self::LAPSES_AFTER).is_some()
    }
}

/// What all machines' watchers share.
#[derive(Clone)]
pub struct WindowHandles {
    pub egui: egui::Context,
    pub mixer: Arc<Mixer>,
    /// Set while the window is minimised or covered.
    pub hidden: Arc<AtomicBool>,
    pub hold: KeyHold,
}

/// All that the window shows of a view, apart from the picture and the debugger's panes.
#[derive(Default, PartialEq)]
struct Status {
    revision: u64,
    crashed: bool,
    starting: bool,
    console_lines: usize,
    lines_to_paste: usize,
    speed: String,
    light: Option<bool>,
}

pub struct Watcher {
    window: WindowHandles,
    picture: Picture,
    shown: Status,
    views_unchanged: u32,
}

impl Watcher {
    pub fn new(window: WindowHandles, picture: Picture) -> Self {
        Self { window, picture, shown: Status::default(), views_unchanged: 0 }
    }
}

impl Listener for Watcher {
    fn view_changed(&mut self, view: &View) {
        if self.window.hidden.load(Ordering::Relaxed) {
            return;
        }
        let status = Status {
            revision: view.revision,
            crashed: view.crash.is_some(),
            starting: view.machine.typing() == Typing::Starting,
            console_lines: view.console.len(),
            lines_to_paste: view.lines_to_paste,
            speed: super::speed_reading(view),
            light: super::light_is_on(view.machine.as_ref()),
        };
        self.views_unchanged = self.views_unchanged.wrapping_add(1);
        let has_news = status != self.shown;
        let looks = has_news
            || self.views_unchanged < QUIET_AFTER
            || self.views_unchanged.is_multiple_of(GLANCE_EVERY);
        if looks && self.picture.update(view.machine.as_ref()) || has_news {
            (self.shown, self.views_unchanged) = (status, 0);
            self.window.egui.request_repaint();
        }
    }

    fn lets_go_of_keys(&mut self) -> bool {
        self.window.hold.has_lapsed(Instant::now())
    }

    fn sound(&mut self, changes: Vec<Sound>, cycle: u64, clock_hz: u64, speed: Speed) {
        // A slowed machine sounds lower. A fast one keeps its pitch and loses some of its notes.
        let pace = match speed {
            Speed::Times(factor) => factor.min(1.0),
            Speed::FlatOut => 1.0,
        };
        self.window.mixer.timeline().extend(&changes, cycle, 1.0 / (pace * clock_hz as f64));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_hold_lapses_once_and_only_if_the_window_stalls() {
        let (hold, before) = (KeyHold::default(), Instant::now());
        hold.confirm(true);
        let much_later = Instant::now() + Duration::from_secs(1);
        assert!(!hold.has_lapsed(before + KeyHold::CONFIRM_EVERY));
        assert!(hold.has_lapsed(much_later));
        assert!(!hold.has_lapsed(much_later));
    }
}
