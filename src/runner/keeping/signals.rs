//! SIGTERM, SIGINT and SIGHUP ask the program to leave as a quit does.

use std::sync::atomic::{AtomicI32, Ordering};

static RECEIVED: AtomicI32 = AtomicI32::new(0);

pub fn has_come() -> bool {
    RECEIVED.load(Ordering::Relaxed) != 0
}

/// From now on a signal only sets [`has_come`], and calls `wake` on another thread.
#[cfg(unix)]
pub fn watch(wake: impl FnOnce() + Send + 'static) {
    use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM};

    /// A program that hangs, as on a full pipe, must still end.
    const GRACE: std::time::Duration = std::time::Duration::from_secs(60);
    let hangup = Some(SIGHUP).filter(|&signal| !is_ignored(signal));
    let wanted = [SIGTERM, SIGINT].into_iter().chain(hangup);
    let Ok(mut signals) = signal_hook::iterator::Signals::new(wanted) else { return };
    std::thread::spawn(move || {
        RECEIVED.store(signals.forever().next().unwrap_or(0), Ordering::Relaxed);
        wake();
        std::thread::sleep(GRACE);
        obey();
    });
}

#[cfg(not(unix))]
pub fn watch(_wake: impl FnOnce() + Send + 'static) {}

/// Ends the process as the signal would have, if one has come.
pub fn obey() {
    #[cfg(unix)]
    if has_come() {
        signal_hook::low_level::emulate_default_handler(RECEIVED.load(Ordering::Relaxed)).ok();
    }
}

/// `nohup` ignores SIGHUP, and that must stay so. Only Linux tells.
#[cfg(unix)]
fn is_ignored(signal: i32) -> bool {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let mask = status.lines().find_map(|line| line.strip_prefix("SigIgn:"));
    mask.and_then(|mask| u64::from_str_radix(mask.trim(), 16).ok())
        .is_some_and(|mask| mask >> (signal - 1) & 1 != 0)
}
