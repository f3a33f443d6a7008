//! Putting another machine in the place of the one in the session. In the window, whatever is
//! replaced is kept first, and can be brought back.

use super::keeping::{self, Backup};
use super::paste::{self, Text};
use super::state::{self, SavedState};
use super::transaction::Transaction;
use super::{MachineOptions, Offer, Session, lesson, media};
use crate::error::{Context, Result, bail};
use crate::machine::ports::{Entry, Needs};
use crate::machine::{KeyInput, Machine};

/// Which disc goes into the drive if an image file is no longer what a saved machine had.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Discs {
    AsSaved,
    AsOnFile,
}

/// Goes on with a machine that the history does not lead to. The present one must be at rest.
pub(super) fn install(session: &mut Session, state: &SavedState, discs: Discs) -> Result<()> {
    keeping::release_media(session, state.machine.as_ref())?;
    take_over(session, state, discs);
    Ok(())
}

/// As [`install`], without a look at the present machine, which may be broken.
pub(super) fn take_over(session: &mut Session, state: &SavedState, discs: Discs) {
    let mut machine = state.machine.duplicate();
    // A key may have been down when the machine was saved.
    if !session.is_scripted {
        machine.key_input(&KeyInput::ReleaseAll);
    }
    session.keeping.attach_discs(machine.as_mut(), discs == Discs::AsOnFile, &mut session.outbox);
    if discs == Discs::AsSaved || !state.has_unsaved_tape {
        session.keeping.note_tape_of(machine.as_ref());
    }
    session.debugger.symbols.learn_firmware(machine.as_ref());
    session.debugger.add_builds(state.builds.iter().cloned(), machine.as_ref());
    session.debuggee.replace(machine);
    session.abandon_work();
    session.control.stops += 1;
}

/// Replaces the user's machine, and gives the offer to undo that.
fn exchange(
    session: &mut Session,
    state: &SavedState,
    discs: Discs,
    options: MachineOptions,
    occasion: &str,
) -> Result<Option<Offer>> {
    lesson::leave(session);
    keeping::come_to_rest(session);
    let undo = keeping::back_up(session, Backup::saved(occasion));
    keeping::release_media(session, state.machine.as_ref())?;
    keeping::turn_to(session, state.machine.as_ref(), &options);
    adopt(session, state, discs, options);
    Ok(undo)
}

fn adopt(session: &mut Session, state: &SavedState, discs: Discs, options: MachineOptions) {
    take_over(session, state, discs);
    session.options = options;
    keeping::note_work(session);
    session.keeping.is_untouched = state.is_untouched;
}

pub fn load_state(session: &mut Session, file: &[u8]) -> Result<()> {
    let mut options = session.options();
    let state = state::decode(file, session.own_machine(), &options)?;
    if state.machine.firmware().builtin && !session.own_machine().firmware().builtin {
        (options.builtin, options.option_roms) = (true, Vec::new());
    }
    // Nobody asked for a backup, so nobody expects it to bring an old disc back.
    let discs = if state.title.is_empty() { Discs::AsSaved } else { Discs::AsOnFile };
    let undo = exchange(session, &state, discs, options, "loading a state")?;
    session.outbox.inform("The state is loaded.", undo);
    tell_if_outdated(session);
    Ok(())
}

/// At the start: goes on with the machine as it was left.
pub(super) fn resume(
    session: &mut Session,
    left: SavedState,
    options: MachineOptions,
) -> Result<()> {
    take_over(session, &left, Discs::AsOnFile);
    session.keeping.is_untouched = left.is_untouched;
    if session.machine().drives().is_none() {
        session.debuggee.change(|machine| media::discs::fill_drives(machine, &options.discs))?;
    }
    // Whoever works on the firmware's source wants to see the change, and a fresh machine has
    // nothing to lose.
    if session.machine().firmware().is_outdated()
        && (options.firmware.is_some() || left.is_untouched)
    {
        return upgrade_firmware(session);
    }
    tell_if_outdated(session);
    Ok(())
}

fn tell_if_outdated(session: &mut Session) {
    if !session.machine().firmware().is_outdated() {
        return;
    }
    let news = "This machine runs the older built-in firmware that it was saved with";
    if session.is_scripted {
        session.outbox.warn(format!("{news}; 'upgrade-firmware' moves its programs to today's"));
    } else {
        let text = format!("{news}. Its programs can move to today's, without their variables.");
        session.outbox.inform(text, Some(Offer::new("Move them", upgrade_firmware)));
    }
}

/// Moves the programs from older built-in firmware to today's.
pub fn upgrade_firmware(session: &mut Session) -> Result<()> {
    if !session.own_machine().firmware().is_outdated() {
        bail!("the machine does not run older built-in firmware");
    }
    let options = MachineOptions {
        builtin: true,
        ram: Some(session.own_machine().ram_size()),
        ..session.options()
    };
    let mut machine = options.build()?;
    let moved = machine.loader_mut().take_programs_from(session.own_machine());
    moved.context("the machine stays on its older firmware")?;
    move_discs(session.own_machine(), machine.as_mut());
    let mut state = keeping::snapshot(session, machine.as_ref());
    // A binary program may have come to lie elsewhere.
    let old = session.own_machine();
    for mut build in keeping::snapshot(session, old).builds {
        let place = old.programs().iter().position(|program| program.base == build.base);
        build.base = place
            .and_then(|place| machine.programs().get(place).map(|it| it.base))
            .unwrap_or(build.base);
        state.builds.push(build);
    }
    let undo =
        exchange(session, &state, Discs::AsOnFile, session.options(), "the move to new firmware")?;
    session.outbox.inform("The programs are now on today's firmware.", undo);
    Ok(())
}

fn move_discs(from: &dyn Machine, to: &mut dyn Machine) {
    let Some(drives) = to.drives_mut() else { return };
    for unit in 0..drives.names().len() {
        *drives.slot(unit) = from.drives().and_then(|old| old.disc(unit).cloned());
    }
}

/// Starts with other ROMs or RAM, and the same discs. If that fails, the machine stays as it is.
/// With `resume`, a machine that was left with that equipment comes back.
pub fn rebuild(session: &mut Session, options: &MachineOptions, resume: bool) -> Result<()> {
    let mut machine = options.build()?;
    lesson::leave(session);
    keeping::come_to_rest(session);
    let memory = machine.continuous_memory().filter(|_| session.machine().firmware().builtin);
    let has_memory = memory
        .map(|memory| memory.take_files_of(&session.machine().save()?))
        .transpose()?
        .is_some();
    move_discs(session.machine(), machine.as_mut());
    let undo = keeping::back_up(session, Backup::saved("a change of equipment"));
    keeping::release_media(session, machine.as_ref())?;
    machine.firmware().remarks.iter().for_each(|remark| session.outbox.warn(remark));

    let has_own_file = keeping::turn_to(session, machine.as_ref(), options);
    let left = (has_own_file && resume && !has_memory)
        .then(|| keeping::resume_other(session, machine.as_ref(), options));
    let (state, news) = match left.flatten().filter(|left| !left.is_untouched) {
        Some(left) => {
            let mut resumed = left.machine.duplicate();
            session.keeping.attach_discs(resumed.as_mut(), true, &mut session.outbox);
            session.keeping.rescue_unsaved_discs(
                resumed.as_ref(),
                machine.as_ref(),
                &mut session.outbox,
            );
            move_discs(machine.as_ref(), resumed.as_mut());
            (
                SavedState { machine: resumed.into(), ..left },
                "is as you left it with this equipment",
            )
        }
        None => {
            let is_untouched = !has_memory || session.keeping.is_untouched;
            (
                SavedState { is_untouched, ..keeping::snapshot(session, machine.as_ref()) },
                "has restarted",
            )
        }
    };
    adopt(session, &state, Discs::AsOnFile, options.clone());
    session.outbox.inform(format!("The {} {news}.", options.kind()), undo);
    tell_if_outdated(session);
    Ok(())
}

/// Undo. It can be undone in its turn.
pub(super) fn go_back_to(
    session: &mut Session,
    state: &SavedState,
    options: &MachineOptions,
) -> Result<()> {
    let redo = exchange(session, state, Discs::AsOnFile, options.clone(), "Undo")?;
    session.resume();
    let redo = redo.map(|offer| Offer { label: "Redo", ..offer });
    let when = state.title.replacen("Before", "before", 1);
    session.outbox.inform(format!("The machine is as it was {when}."), redo);
    Ok(())
}

/// Switches the machine off and on. Its media stay in place.
pub fn power_cycle(session: &mut Session) -> Result<()> {
    // The past cannot be left where a disc was written since, and a restart needs no past.
    if session.debuggee.check_changeable().is_err() && !session.is_scripted {
        session.debuggee.return_to_present();
    }
    session.debuggee.check_changeable()?;
    keeping::finish_disc_command(session)?;
    let mut transaction = Transaction::begin(session, Needs::Nothing)?;
    transaction.machine.power_cycle();
    let is_erased = transaction.machine.continuous_memory().is_none();
    let backup = is_erased.then(|| Backup::saved("switching off"));
    session.abandon_work();
    let undo = transaction.commit(session, backup)?;
    session.keeping.is_untouched |= is_erased && session.course.is_none();
    if undo.is_some() {
        session
            .outbox
            .inform("The machine was switched off and on, which erased its memory.", undo);
    }
    Ok(())
}

/// Runs a listing of our own on a machine that is as fresh as it can be made.
pub fn run_demo(session: &mut Session, title: &str, listing: &str) -> Result<()> {
    lesson::leave(session);
    keeping::come_to_rest(session);
    let mut transaction = Transaction::begin(session, Needs::Nothing)?;
    transaction.machine.power_cycle();
    paste::enter_program(
        transaction.machine.as_mut(),
        &Text { origin: title, text: listing, entry: Entry::Loaded, new_program: Some(title) },
    )?;
    session.abandon_work();
    let undo = transaction.commit(session, Some(Backup::saved(format!("the demo {title}"))))?;
    session.keeping.is_untouched = true;
    if undo.is_some() {
        session
            .outbox
            .inform(format!("The demo {title} has taken the place of what was in memory."), undo);
    }
    session.resume();
    let keys = session.machine().keyboard().keys_for("RUN\n")?;
    session.debuggee.input(KeyInput::Type(keys))
}
