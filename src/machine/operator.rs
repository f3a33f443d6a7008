//! Works a machine as a person would: presses keys, waits, and looks at what came of it.
//!
//! All of this runs the machine flat out and without the debugger. Times are emulated seconds.

use super::ports::{Basic, BasicState};
use super::{Key, KeyInput, Machine, Typing};
use crate::error::{Result, bail};

pub const LOOKS_PER_SECOND: u64 = 100;
/// No machine takes longer to start.
pub const START_UP_SECONDS: f64 = 120.0;
/// How long a machine may work without a sign of progress.
pub const TIMEOUT_SECONDS: f64 = 600.0;
/// How long keys that are already on their way get to arrive.
const PENDING_SECONDS: f64 = 5.0;
/// How long a typed command is left to end by itself, or to turn to a disc.
const COMMAND_SECONDS: f64 = 30.0;
/// How long a program gets to obey each press of the key that stops it.
const INTERRUPT_SECONDS: f64 = 12.0;
const INTERRUPTS: usize = 3;
/// Longer than any one disc command, such as `PACK` on a full hard disc.
const DISC_COMMAND_SECONDS: f64 = 7200.0;

/// Runs until `is_done`; false if `seconds` pass first. Fails at a routine that the firmware lacks.
pub fn run_until<M: Machine + ?Sized>(
    machine: &mut M,
    seconds: f64,
    mut is_done: impl FnMut(&M) -> bool,
) -> Result<bool> {
    let end = machine.cycles() + (seconds * machine.clock_hz() as f64) as u64;
    let look = machine.clock_hz() / LOOKS_PER_SECOND;
    while !is_done(machine) {
        if machine.cycles() >= end {
            return Ok(false);
        }
        let notice = machine.run((machine.cycles() / look + 1) * look);
        if let Some(complaint) = notice.and_then(|notice| notice.complaint(machine)) {
            bail!("{complaint}");
        }
    }
    Ok(true)
}

/// Runs until the machine takes keys, for as long as `progress` keeps changing.
pub fn await_keys_while<M: Machine + ?Sized>(
    machine: &mut M,
    progress: impl Fn(&M) -> u64,
) -> Result<()> {
    loop {
        let before = progress(machine);
        if run_until(machine, TIMEOUT_SECONDS, |machine| machine.typing() == Typing::Ready)? {
            return Ok(());
        }
        if progress(machine) == before {
            bail!("the machine took no keys for {TIMEOUT_SECONDS} seconds");
        }
    }
}

pub fn await_keys<M: Machine + ?Sized>(machine: &mut M) -> Result<()> {
    await_keys_while(machine, |_| 0)
}

/// Presses a key at once, whether or not the firmware asks for one.
pub fn tap<M: Machine + ?Sized>(machine: &mut M, key: Key) {
    machine.key_input(&KeyInput::Down(key));
    machine.key_input(&KeyInput::Up(key));
}

/// Types keys, and waits until the machine has dealt with them.
pub fn type_keys<M: Machine + ?Sized>(machine: &mut M, keys: Vec<Key>) -> Result<()> {
    machine.key_input(&KeyInput::Type(keys));
    await_keys(machine)
}

/// Types a line at an empty prompt, and gives any complaint about it.
pub fn enter_by_keys<B: Basic + ?Sized>(basic: &mut B, line: &str) -> Result<Option<String>> {
    let keys = basic.keyboard().keys_for(&format!("{line}\n"))?;
    type_keys(basic, keys)?;
    Ok(basic.rejection())
}

/// Enters a command that has to work.
pub fn command<B: Basic + ?Sized>(basic: &mut B, line: &str) -> Result<()> {
    if let Some(complaint) = enter_by_keys(basic, line)? {
        bail!("the machine answered {line} with {complaint}");
    }
    Ok(())
}

/// Waits for the end of power-on, and for the keys that were pressed before.
pub fn finish_starting<M: Machine + ?Sized>(machine: &mut M) -> Result<()> {
    machine.key_input(&KeyInput::ReleaseAll);
    if !run_until(machine, PENDING_SECONDS, |machine| machine.typing() != Typing::Pending)? {
        machine.key_input(&KeyInput::CancelTyping);
    }
    run_until(machine, START_UP_SECONDS, |machine| machine.typing() != Typing::Starting).map(drop)
}

/// Brings BASIC to an empty line at its prompt, and keeps the program and its variables.
/// After a failure only [`Basic::reset`] will do.
pub fn reach_prompt(basic: &mut dyn Basic) -> Result<()> {
    finish_starting(basic)?;
    run_until(basic, COMMAND_SECONDS, |basic| basic.state() != BasicState::Command)?;
    finish_disc_command(basic)?;
    for _ in 0..INTERRUPTS {
        if basic.state() != BasicState::Prompt {
            basic.interrupt();
            run_until(basic, INTERRUPT_SECONDS, |basic| basic.state() == BasicState::Prompt)?;
        }
    }
    if basic.state() != BasicState::Prompt {
        bail!("a program is running, and does not let the keyboard stop it");
    }
    basic.clear_line()
}

pub fn reset_to_prompt(basic: &mut dyn Basic) -> Result<()> {
    finish_disc_command(basic)?;
    basic.reset()?;
    reach_prompt(basic)
}

/// As [`reach_prompt`], with a reset if nothing else helps.
pub fn force_prompt(basic: &mut dyn Basic) -> Result<()> {
    reach_prompt(basic).or_else(|_| reset_to_prompt(basic))
}

pub fn is_disc_busy<M: Machine + ?Sized>(machine: &M) -> bool {
    machine.drives().is_some_and(|drives| drives.is_busy())
}

/// Runs until no disc command is half done. A program that keeps the disc busy is paused.
pub fn finish_disc_command<M: Machine + ?Sized>(machine: &mut M) -> Result<()> {
    const BEFORE_PAUSING_SECONDS: f64 = 3.0;
    if run_until(machine, BEFORE_PAUSING_SECONDS, |machine| !is_disc_busy(machine))? {
        return Ok(());
    }
    if let Some(basic) = machine.basic_mut().filter(|basic| basic.state() == BasicState::Program) {
        basic.interrupt();
    }
    if !run_until(machine, DISC_COMMAND_SECONDS, |machine| !is_disc_busy(machine))? {
        bail!("the machine does not come to the end of its disc command");
    }
    Ok(())
}

/// A copy of the machine after the disc command that it is in, or that has just been typed.
/// `None` if there is no such command.
pub fn after_disc_command(machine: &dyn Machine) -> Result<Option<Box<dyn Machine>>> {
    let may_begin = |machine: &dyn Machine| {
        machine.typing() != Typing::Starting
            && machine.basic().is_some_and(|basic| basic.state() == BasicState::Command)
    };
    if machine.discs().next().is_none() {
        return Ok(None);
    }
    let mut copy = machine.duplicate();
    copy.key_input(&KeyInput::ReleaseAll);
    // A stop at a routine that the firmware lacks is no disc command either.
    run_until(copy.as_mut(), COMMAND_SECONDS, |copy| is_disc_busy(copy) || !may_begin(copy)).ok();
    if !is_disc_busy(copy.as_ref()) {
        return Ok(None);
    }
    finish_disc_command(copy.as_mut())?;
    Ok(Some(copy))
}
