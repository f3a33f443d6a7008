//! Work done on the user's behalf. It runs on a copy of the machine, from whatever state that is
//! in, and replaces the machine only if all of it has worked. Breakpoints do not stop it.

use super::keeping::{self, Backup};
use super::{Offer, Session};
use crate::debug::Stop;
use crate::error::{Result, bail, failure};
use crate::machine::operator::{self, TIMEOUT_SECONDS};
use crate::machine::ports::Needs;
use crate::machine::{Machine, Typing};

/// A copy of the machine, ready to be worked on.
pub struct Transaction {
    pub machine: Box<dyn Machine>,
    /// Whether it took a reset to get to the prompt.
    was_reset: bool,
}

impl Transaction {
    pub fn begin(session: &mut Session, needs: Needs) -> Result<Self> {
        Self::begin_after(session, needs, 0.0)
    }

    /// As `begin`, but a running program is first given time to end by itself.
    pub fn begin_patiently(session: &mut Session, needs: Needs) -> Result<Self> {
        Self::begin_after(session, needs, TIMEOUT_SECONDS)
    }

    fn begin_after(session: &mut Session, needs: Needs, seconds: f64) -> Result<Self> {
        session.debuggee.check_changeable()?;
        keeping::read_changed_discs(session);
        let (mut machine, mut was_reset) = (session.machine().duplicate(), false);
        if let Some(basic) = machine.basic_mut().filter(|_| needs != Needs::Nothing) {
            let waited = operator::run_until(basic, seconds, |it| it.typing() == Typing::Ready);
            if let Err(cause) = waited.and_then(|_| operator::reach_prompt(basic)) {
                if needs == Needs::Prompt {
                    session.outbox.reset_would_help = true;
                    let word = if session.is_scripted { "'reset'" } else { "A reset" };
                    bail!(
                        "{cause}. Nothing was changed. {word} stops it, and keeps the BASIC program"
                    );
                }
                operator::reset_to_prompt(basic)?;
                was_reset = true;
            }
        }
        Ok(Self { machine, was_reset })
    }

    /// Replaces the machine with the copy. With `backup`, the machine is kept first, and the
    /// result is the offer to bring it back.
    pub fn commit(self, session: &mut Session, backup: Option<Backup>) -> Result<Option<Offer>> {
        let undo = backup.and_then(|backup| keeping::back_up(session, backup));
        session.debuggee.commit(self.machine)?;
        if undo.is_some() {
            session.debuggee.take_dropped_present();
        }
        keeping::note_work(session);
        session.debugger.lose_track();
        session.control.last_stop = Stop::default();
        if self.was_reset {
            session.outbox.inform("It took a reset to stop the program that was running.", None);
        }
        Ok(undo)
    }
}

/// Starts BASIC again from any state, and keeps its program.
pub fn reset(session: &mut Session) -> Result<()> {
    let mut transaction = Transaction::begin(session, Needs::Nothing)?;
    let basic =
        transaction.machine.basic_mut().ok_or_else(|| failure!("this firmware has no BASIC"))?;
    operator::reset_to_prompt(basic)?;
    session.abandon_work();
    let undo = transaction.commit(session, Some(Backup::saved("a reset")))?;
    session.outbox.inform("BASIC was reset. Its program is still there.", undo);
    Ok(())
}
