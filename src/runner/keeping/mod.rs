//! The one owner of what is written for the user, with one rule: the only copy of something is
//! never overwritten or dropped.
//!
//! What is kept is the present, not the moment in view, and never half of a disc command. Every
//! way out of a session leads through [`close`].

mod autosave;
mod disc_files;
pub mod folders;
pub mod image_file;
pub(super) mod notes;
mod rescue;
mod resume;
pub mod roms;
pub mod saved_states;
pub mod signals;
mod window;

use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use self::disc_files::DiscFiles;
use self::rescue::RescueFolder;
use self::window::WindowFiles;
pub use self::window::{Backup, attend, save_state, start_in_window, undo};
pub(super) use self::window::{back_up, follow_notes, next_save, note_work, resume_other, turn_to};
use super::outbox::Outbox;
use super::state::SavedState;
use super::{Session, lesson};
use crate::error::{Error, Result, bail};
use crate::machine::{Disc, Machine, operator};
use crate::media::dumps::sha1_of;
use crate::media::files;

/// A machine that runs flat out changes its disc more often than a file should be written.
const WRITE_INTERVAL: Duration = Duration::from_millis(300);

pub struct Keeping {
    data_folder: PathBuf,
    pub discs: DiscFiles,
    rescue: RescueFolder,
    last_disc_write: Option<Instant>,
    /// The hashes of the tapes that are known to be in a file.
    saved_tapes: Vec<String>,
    /// Whether the machine holds nothing of the user's: it is fresh, or has only run a demo.
    pub is_untouched: bool,
    /// `None` in a script, which keeps only its media.
    window: Option<WindowFiles>,
    is_closed: bool,
}

fn tape_of(machine: &dyn Machine) -> Option<(&'static str, &[u8])> {
    let tape = machine.tape_deck()?.tape();
    Some((tape.file_name(), tape.file().ok()?))
}

impl Keeping {
    /// The machine's discs must have just been read from their files.
    pub fn new(data_folder: PathBuf, machine: &dyn Machine) -> Self {
        let rescue = RescueFolder::within(&data_folder);
        let mut discs = DiscFiles::new(rescue.clone());
        machine.discs().for_each(|(_, disc)| _ = discs.track(disc));
        Self {
            data_folder,
            discs,
            rescue,
            last_disc_write: None,
            saved_tapes: Vec::new(),
            is_untouched: true,
            window: None,
            is_closed: false,
        }
    }

    pub fn note_saved_tape(&mut self, tape: &[u8]) {
        self.saved_tapes.push(sha1_of(tape));
    }

    /// Notes that the machine's tape is in a file, such as the saved state that it came from.
    pub fn note_tape_of(&mut self, machine: &dyn Machine) {
        tape_of(machine).inspect(|(_, tape)| self.note_saved_tape(tape));
    }

    fn unsaved_tape<'a>(&self, machine: &'a dyn Machine) -> Option<(&'static str, &'a [u8])> {
        tape_of(machine).filter(|(_, tape)| !self.saved_tapes.contains(&sha1_of(tape)))
    }

    /// Rescues a recording that is in no file, unless it goes on in `successor`.
    pub fn release_tape(
        &mut self,
        machine: &dyn Machine,
        successor: Option<&dyn Machine>,
        outbox: &mut Outbox,
    ) -> Result<()> {
        let Some((name, tape)) = self.unsaved_tape(machine) else { return Ok(()) };
        if !successor.and_then(tape_of).is_some_and(|(_, next)| next.starts_with(tape)) {
            let copy = self.rescue.keep(name, tape)?;
            outbox.warn(format!(
                "the recording on the tape was in no file; it is saved as {}",
                copy.display()
            ));
            self.note_saved_tape(tape);
        }
        Ok(())
    }

    /// Saves the work on each disc that does not go on in `successor`, and gives the news of those
    /// that went to a copy.
    fn release_discs(
        &mut self,
        machine: &dyn Machine,
        successor: Option<&dyn Machine>,
    ) -> Result<Vec<String>> {
        let goes_on = |disc: &Disc| {
            let is_same = |next: &Disc| next.file == disc.file && next.holds_the_same_as(disc);
            successor.is_some_and(|next| next.discs().any(|(_, next)| is_same(next)))
        };
        let leaving = machine.discs().filter(|(_, disc)| !goes_on(disc));
        let outcomes: Vec<_> = leaving.map(|(_, disc)| self.discs.release(disc)).collect();
        outcomes.into_iter().filter_map(Result::transpose).collect()
    }

    /// Saves the work on each disc that does not go on in `successor`.
    pub fn rescue_unsaved_discs(
        &mut self,
        machine: &dyn Machine,
        successor: &dyn Machine,
        outbox: &mut Outbox,
    ) {
        let news = outbox.report(self.release_discs(machine, Some(successor)));
        news.into_iter().flatten().for_each(|news| outbox.warn(news));
    }

    /// Ties the discs of a machine that has come from elsewhere to their files.
    pub fn attach_discs(
        &mut self,
        machine: &mut dyn Machine,
        follow_files: bool,
        outbox: &mut Outbox,
    ) {
        let Some(drives) = machine.drives_mut() else { return };
        for (unit, name) in drives.names().iter().enumerate() {
            let news = drives
                .slot(unit)
                .as_mut()
                .and_then(|disc| self.discs.attach(disc, name, follow_files));
            news.into_iter().for_each(|news| outbox.warn(news));
        }
    }
}

/// A machine as it is to be stored, with its sources. Its discs tell whether they are in their files.
pub fn snapshot(session: &Session, machine: &dyn Machine) -> SavedState {
    let (keeping, mut copy) = (&session.keeping, machine.duplicate());
    for (unit, _) in machine.discs().filter(|(_, disc)| !keeping.discs.is_unsaved(disc)) {
        copy.drives_mut().and_then(|drives| drives.slot(unit).as_mut()).map(Disc::mark_saved);
    }
    let debugger =
        session.course.as_ref().map_or(&session.debugger, |course| course.own_debugger());
    let mut builds: Vec<_> = debugger.symbols.builds.programs(machine).cloned().collect();
    builds.reverse();
    let has_unsaved_tape = keeping.unsaved_tape(machine).is_some();
    let has_unsaved_media = has_unsaved_tape || copy.discs().any(|(_, disc)| disc.is_changed());
    SavedState {
        builds,
        is_untouched: keeping.is_untouched && !has_unsaved_media,
        has_unsaved_tape,
        ..SavedState::of(copy)
    }
}

/// Fails if a file that is about to be written is the image of a disc in the machine.
pub fn check_not_in_drive(machine: &dyn Machine, path: &Path) -> Result<()> {
    if let Some(drives) = machine.drives()
        && let Some(unit) = image_file::unit_holding(drives, path)
    {
        bail!("{} is the disc in {}, and is left alone", path.display(), drives.names()[unit]);
    }
    Ok(())
}

/// Writes a file that the user has named.
pub fn export(session: &mut Session, path: &Path, bytes: &[u8]) -> Result<()> {
    check_not_in_drive(session.machine(), path)?;
    check_not_in_drive(session.own_machine(), path)?;
    files::write(path, bytes)?;
    session.outbox.inform(format!("Saved {}", path.display()), None);
    Ok(())
}

/// Brings the image files up to date. In the middle of a disc command a file gets the disc as it
/// will be at the end of that command, so that a kill leaves no half of one.
pub(super) fn write_discs(session: &mut Session, at_once: bool) {
    let (keeping, present) = (&mut session.keeping, session.debuggee.present());
    let is_too_soon = keeping.last_disc_write.is_some_and(|time| time.elapsed() < WRITE_INTERVAL);
    if is_too_soon && !at_once
        || !present.discs().any(|(_, disc)| keeping.discs.needs_writing(disc))
    {
        return;
    }
    let mut finished = present.duplicate();
    if operator::finish_disc_command(finished.as_mut()).is_ok() {
        for (_, disc) in finished.discs() {
            if keeping.discs.needs_writing(disc) {
                session.outbox.report(keeping.discs.write(disc));
                // After a kill, the machine that resumes must not be behind its discs.
                keeping.window.iter_mut().for_each(WindowFiles::save_soon);
            }
        }
    }
    keeping.last_disc_write = Some(Instant::now());
}

/// Takes in what other programs have written to the image files.
pub(super) fn read_changed_discs(session: &mut Session) {
    if session.history().is_in_past() || operator::is_disc_busy(session.machine()) {
        return;
    }
    let (files, machine) = (&mut session.keeping.discs, session.debuggee.machine());
    let newer = machine.discs().filter_map(|(unit, disc)| Some((unit, files.newer_version(disc)?)));
    for (unit, disc) in newer.collect::<Vec<_>>() {
        session.outbox.inform(
            format!("Another program has changed {}, so it was read again.", disc.name),
            None,
        );
        let changed = session.debuggee.change(|machine| {
            if let Some(drives) = machine.drives_mut() {
                *drives.slot(unit) = Some(disc);
                drives.count_outside_write();
            }
            Ok(())
        });
        session.outbox.report(changed);
    }
}

/// Lets the machine end a disc command that is under way or has just been typed, and writes the
/// files. Breakpoints do not stop it.
pub(super) fn finish_disc_command(session: &mut Session) -> Result<()> {
    if let Some(finished) = operator::after_disc_command(session.machine())? {
        session.debuggee.commit(finished)?;
        session.debugger.lose_track();
    }
    write_discs(session, true);
    Ok(())
}

/// Before the machine goes: saves the work on its media, except what goes on in `successor`.
pub(super) fn release_media(session: &mut Session, successor: &dyn Machine) -> Result<()> {
    let machine = session.debuggee.machine();
    let news = session.keeping.release_discs(machine, Some(successor))?;
    news.into_iter().for_each(|news| session.outbox.warn(news));
    session.keeping.release_tape(machine, Some(successor), &mut session.outbox)
}

/// Goes to the present and to the end of any disc command. One that does not end leaves the image
/// files as they were.
pub(super) fn come_to_rest(session: &mut Session) {
    session.debuggee.return_to_present();
    let Err(cause) = finish_disc_command(session) else { return };
    session.outbox.warn(format!("{cause}, so its discs are cut off from their files"));
    let cut_off = session.debuggee.change(|machine| {
        let Some(drives) = machine.drives_mut() else { return Ok(()) };
        for unit in 0..drives.names().len() {
            drives.slot(unit).iter_mut().for_each(|disc| disc.file = None);
        }
        Ok(())
    });
    session.outbox.report(cut_off);
}

/// The one way out. Fails if the work on a disc did not reach that disc's own file.
pub fn close(session: &mut Session) -> Result<()> {
    if std::mem::replace(&mut session.keeping.is_closed, true) {
        return Ok(());
    }
    lesson::leave(session);
    session.control.is_free_running = false;
    session.abandon_work();
    come_to_rest(session);
    let is_resumable = window::close(session);
    let machine = session.debuggee.machine();
    if !is_resumable {
        let released = session.keeping.release_tape(machine, None, &mut session.outbox);
        session.outbox.report(released);
    }
    let news = session.keeping.release_discs(machine, None)?;
    if news.is_empty() { Ok(()) } else { Err(Error::new(news.join("\n"))) }
}

/// Leaves the files as a kill would.
#[cfg(test)]
pub(super) fn abandon(session: &mut Session) {
    session.keeping.is_closed = true;
}

#[cfg(test)]
pub(super) fn await_writer(session: &mut Session) {
    session.keeping.window.iter_mut().for_each(WindowFiles::await_writer);
}
