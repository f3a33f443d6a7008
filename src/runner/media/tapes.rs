//! The tape deck, as the user works it. A recording that is in no file is rescued when it leaves.

use std::path::Path;

use crate::error::{Result, failure};
use crate::machine::Machine;
use crate::machine::operator::TIMEOUT_SECONDS;
use crate::machine::ports::{Tape, TapeDeck};
use crate::runner::task::Goal;
use crate::runner::{Session, keeping};

pub fn deck_of(machine: &dyn Machine) -> Result<&dyn TapeDeck> {
    machine.tape_deck().ok_or_else(|| failure!("the {} has no tape", machine.kind()))
}

fn work(session: &mut Session, work: impl FnOnce(&mut dyn TapeDeck) -> Result<()>) -> Result<()> {
    deck_of(session.machine())?;
    let mut changed = session.machine().duplicate();
    changed.tape_deck_mut().map_or(Ok(()), work)?;
    session.debuggee.check_changeable()?;
    session.keeping.release_tape(
        session.debuggee.present(),
        Some(changed.as_ref()),
        &mut session.outbox,
    )?;
    session.debuggee.commit(changed)?;
    keeping::note_work(session);
    Ok(())
}

/// Takes a tape as it is, damaged or not. An empty file is no tape, or a blank one.
pub fn insert(session: &mut Session, file: &[u8]) -> Result<()> {
    work(session, |deck| deck.insert(file))?;
    session.keeping.note_saved_tape(file);
    Ok(())
}

pub fn rewind(session: &mut Session) -> Result<()> {
    work(session, |deck| {
        deck.rewind();
        Ok(())
    })
}

pub fn set_punch(session: &mut Session, on: bool) -> Result<()> {
    work(session, |deck| deck.set_punch(on))
}

/// Writes a file that [`Tape::file`] gave.
pub fn save(session: &mut Session, path: &Path, file: &[u8]) -> Result<()> {
    keeping::export(session, path, file)?;
    session.keeping.note_saved_tape(file);
    Ok(())
}

/// `load FILE`: says what a cassette holds, and waits for a paper tape to be read.
pub(super) fn load(session: &mut Session, file: &[u8]) -> Result<()> {
    insert(session, file)?;
    let deck = deck_of(session.machine())?;
    let (first, is_paper) =
        (deck.contents()?.into_iter().next(), matches!(deck.tape(), Tape::Paper { .. }));
    first.iter().for_each(|advice| session.outbox.inform(advice, None));
    session.print(first);
    if is_paper {
        follow_reader(session, 0, 0.0);
    }
    Ok(())
}

/// Runs until the reader is through, or has stood still for too long at `position`.
fn follow_reader(session: &mut Session, position: usize, seconds_still: f64) {
    const SECONDS: f64 = 0.25;
    session.then_await(Goal::Time, SECONDS);
    session.control.then_do(move |session| {
        let Tape::Paper { read, length, .. } = deck_of(session.machine())?.tape() else {
            return Ok(());
        };
        if read == length {
            session.control.is_unsettled = true;
        } else if read != position {
            follow_reader(session, read, 0.0);
        } else if seconds_still < TIMEOUT_SECONDS {
            follow_reader(session, position, seconds_still + SECONDS);
        } else {
            session.outbox.warn(format!(
                "the machine stopped reading the tape after {read} of its {length} characters"
            ));
        }
        Ok(())
    });
}
