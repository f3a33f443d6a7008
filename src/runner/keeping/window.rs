//! What only the window keeps: the machine for next time, the notes, and whatever is replaced.

use std::sync::Arc;
use std::time::{Duration, Instant};

use super::autosave::Autosave;
use super::notes::Notebook;
use super::resume::{self, ResumeFile};
use super::saved_states::{SavedStates, Shelf};
use super::snapshot;
use crate::error::{Context, Result, failure};
use crate::machine::{Machine, operator};
use crate::media::stored::keep_aside;
use crate::runner::state::{self, SavedState};
use crate::runner::{MachineOptions, Offer, Session, replace};

const RETRY_AFTER: Duration = Duration::from_millis(200);

pub struct WindowFiles {
    resume: ResumeFile,
    notes: Notebook,
    autosave: Autosave,
    /// Whether the user has done anything to the machine in this window.
    has_worked: bool,
    /// Whether a failure to write the resume file has been reported, and still holds.
    is_failing: bool,
    last_undo: Option<Offer>,
}

impl WindowFiles {
    pub fn save_soon(&mut self) {
        self.autosave.schedule(Instant::now());
    }
}

/// How to keep a machine that is about to be replaced.
pub struct Backup {
    /// Such as "loading demo.bas".
    occasion: String,
    is_written: bool,
}

impl Backup {
    /// For Undo, and among the saved states.
    pub fn saved(occasion: impl Into<String>) -> Self {
        Self { occasion: occasion.into(), is_written: true }
    }

    /// For Undo only.
    pub fn in_memory(occasion: impl Into<String>) -> Self {
        Self { occasion: occasion.into(), is_written: false }
    }
}

/// Makes the session one of the window. With `resume`, or with continuous memory, the machine is
/// as it was left. Otherwise the one that was left is kept, and `offers_undo` says whether to tell.
pub fn start_in_window(session: &mut Session, resume: bool, offers_undo: bool) {
    session.is_scripted = false;
    session.outbox.collect_messages();
    let (folder, options) = (&session.keeping.data_folder, session.options());
    let mut file = ResumeFile::claim(folder, session.machine(), &options);
    let (is_second, left) =
        (file.is_second(), read_resume_file(&mut file, session.machine(), &options));
    session.keeping.window = Some(WindowFiles {
        resume: file,
        notes: Notebook::new(folder.join("notes")),
        autosave: Autosave::default(),
        has_worked: false,
        is_failing: false,
        last_undo: None,
    });
    let kind = session.machine().kind();
    match session.outbox.report(left).flatten() {
        Some(left) if resume || session.machine().duplicate().continuous_memory().is_some() => {
            let resumed = replace::resume(session, left, options);
            session.outbox.report(resumed);
        }
        Some(left) if !is_second && !left.is_untouched => {
            let undo = keep(session, left, options, Backup::saved("starting afresh"));
            if offers_undo {
                let news =
                    format!("The {kind} starts afresh. What it held is among the saved states.");
                session.outbox.inform(news, Some(undo));
            }
        }
        _ => {}
    }
    if is_second {
        let news = format!(
            "Another window has the {kind} open. What you do here is kept among the saved states."
        );
        session.outbox.inform(news, None);
    }
    session.debuggee.set_history(true);
}

/// A state that is refused is kept aside.
fn read_resume_file(
    file: &mut ResumeFile,
    fresh: &dyn Machine,
    options: &MachineOptions,
) -> Result<Option<SavedState>> {
    let decode = |bytes: Vec<u8>| state::decode_or_keep_memory(&bytes, fresh, options);
    let left = file
        .take_over()
        .and_then(|bytes| bytes.map(decode).transpose().context(file.path.display()));
    left.map_err(|cause| if file.is_second() { cause } else { keep_aside(&file.path, &cause) })
}

/// Before a machine with these ROMs and options comes: if it has another resume file, leaves the
/// present machine in its own and claims that one. True if so.
pub fn turn_to(session: &mut Session, machine: &dyn Machine, options: &MachineOptions) -> bool {
    let path = resume::path_for(&session.keeping.data_folder, machine, options);
    if session.keeping.window.as_ref().is_none_or(|window| window.resume.path == path) {
        return false;
    }
    close(session);
    let file = ResumeFile::claim(&session.keeping.data_folder, machine, options);
    session.keeping.window.as_mut().map(|window| window.resume = file).is_some()
}

/// After [`turn_to`]: that machine as it was left, if it was.
pub fn resume_other(
    session: &mut Session,
    fresh: &dyn Machine,
    options: &MachineOptions,
) -> Option<SavedState> {
    let left = read_resume_file(&mut session.keeping.window.as_mut()?.resume, fresh, options);
    session.outbox.report(left)?
}

/// Keeps the user's machine before it is replaced, and gives the offer to bring it back. There is
/// none in a script or a lesson, or if the machine holds nothing of the user's.
pub fn back_up(session: &mut Session, backup: Backup) -> Option<Offer> {
    if session.keeping.window.is_none() || session.keeping.is_untouched || session.course.is_some()
    {
        return None;
    }
    let state = finished_snapshot(session, session.own_machine());
    Some(keep(session, state, session.options(), backup))
}

fn finished_snapshot(session: &Session, machine: &dyn Machine) -> SavedState {
    let mut finished = machine.duplicate();
    let is_finished = operator::finish_disc_command(finished.as_mut()).is_ok();
    snapshot(session, if is_finished { finished.as_ref() } else { machine })
}

fn keep(
    session: &mut Session,
    state: SavedState,
    options: MachineOptions,
    backup: Backup,
) -> Offer {
    let state = Arc::new(SavedState { title: format!("Before {}", backup.occasion), ..state });
    if backup.is_written {
        let written =
            state::encode(&state).and_then(|file| shelves(session).add(Shelf::Backups, &file));
        session.outbox.report(written.context("what was replaced is kept only for Undo"));
    }
    let undo = Offer::new("Undo", move |session| replace::go_back_to(session, &state, &options));
    session.keeping.window.iter_mut().for_each(|window| window.last_undo = Some(undo.clone()));
    undo
}

fn shelves(session: &Session) -> SavedStates {
    SavedStates::within(&session.keeping.data_folder, session.machine().kind())
}

/// Brings back the machine that was replaced last.
pub fn undo(session: &mut Session) -> Result<()> {
    let offer = session.keeping.window.as_ref().and_then(|window| window.last_undo.clone());
    (offer.ok_or_else(|| failure!("nothing has been replaced, so there is nothing to undo"))?.job)(
        session,
    )
}

/// Saves the moment in view among the saved states, and gives the state's name.
pub fn save_state(session: &mut Session) -> Result<String> {
    let file = state::encode(&snapshot(session, session.machine()))?;
    let name = format!("State {}", shelves(session).add(Shelf::Saved, &file)?.0);
    session.outbox.inform(format!("Saved as {name}"), None);
    Ok(name)
}

/// After the user has pressed a key or changed the machine.
pub fn note_work(session: &mut Session) {
    let dropped = session.debuggee.take_dropped_present();
    if session.course.is_some() {
        return;
    }
    session.keeping.is_untouched = false;
    let Some(window) = &mut session.keeping.window else { return };
    window.has_worked = true;
    window.autosave.note_work(Instant::now());
    if let Some(present) = dropped {
        let state = finished_snapshot(session, present.as_ref());
        let undo = keep(session, state, session.options(), Backup::saved("a change in the past"));
        session.outbox.inform(
            "The machine goes on from this moment, without what came after it.",
            Some(undo),
        );
    }
}

/// Follows ROMs and programs as they come and go, and stores the notes on them.
pub fn follow_notes(session: &mut Session) {
    if let (Some(window), None) = (&mut session.keeping.window, &session.course) {
        window.notes.follow(
            session.debuggee.machine(),
            &mut session.debugger,
            true,
            &mut session.outbox,
        );
    }
}

/// When [`attend`] must next be called, even if nothing else happens.
pub fn next_save(session: &Session) -> Option<Instant> {
    session.keeping.window.as_ref()?.autosave.due()
}

/// Writes what is due. `was_commanded` says whether the notes may have been edited.
pub fn attend(session: &mut Session, now: Instant, was_commanded: bool) {
    let is_running = session.is_running();
    let Some(window) = &mut session.keeping.window else { return };
    if session.course.is_none() {
        let machine = session.debuggee.machine();
        window.notes.follow(machine, &mut session.debugger, was_commanded, &mut session.outbox);
    }
    if !window.autosave.take_due(now, is_running) {
        return;
    }
    if window.resume.is_writing() {
        // The machine must not stand still for the host's disc.
        window.autosave.schedule(now + RETRY_AFTER);
    } else {
        write_resume_file(session, false);
    }
}

/// Writes the notes and the resume file. False if the machine is not kept for next time.
pub fn close(session: &mut Session) -> bool {
    follow_notes(session);
    write_resume_file(session, true)
}

fn write_resume_file(session: &mut Session, waits: bool) -> bool {
    if session.keeping.window.is_none() {
        return false;
    }
    super::write_discs(session, true);
    let state = finished_snapshot(session, session.own_machine());
    let Some(window) = &mut session.keeping.window else { return false };
    window.autosave.cancel_overdue(Instant::now());
    if window.resume.is_second() && !window.has_worked {
        return true;
    }
    let mut outcome = window.resume.write(state);
    if waits {
        (outcome, window.is_failing) = (window.resume.wait(), false);
    }
    let was_failing = std::mem::replace(&mut window.is_failing, outcome.is_err());
    outcome.map_err(|cause| (!was_failing).then(|| session.outbox.warn(cause))).is_ok()
}

#[cfg(test)]
impl WindowFiles {
    pub fn await_writer(&mut self) {
        self.resume.wait().unwrap();
    }
}
