//! The commands of the HP 82928A System Monitor (HP-87 manual 1.5 and 5.2).

use super::Command;
use crate::address::Space;
use crate::debug::Stop;
use crate::debug::monitor::Dump;
use crate::debug::step_command::StepCommand;
use crate::error::{Result, bail, failure};
use crate::machine::operator::TIMEOUT_SECONDS;
use crate::runner::Session;
use crate::runner::task::{Goal, cycles_in};

pub const COMMANDS: &[Command] = &[
    Command::new(
        "BKP ADDRESS[,SELECT CODE]",
        "Sets BKP1, or BKP2 if that is taken; stops after any use of the address",
        bkp,
    ),
    Command::new("CLR [1|2]", "Clears BKP1, BKP2, or both", clr),
    Command::new(
        "MEM ADDRESS[:ROM][,COUNT][=BYTE,...]",
        "Dumps memory, or stores the bytes",
        |session, text| mem(session, text, false),
    ),
    Command::new(
        "MEMD ADDRESS[:ROM][,COUNT][=BYTE,...]",
        "MEM at the address that ADDRESS holds",
        |session, text| mem(session, text, true),
    ),
    Command::new(
        "REG REGISTER=VALUE",
        "Changes a register, by its number or its name, or a flag",
        reg,
    ),
    Command::new("PC=ADDRESS", "Changes the program counter", |session, value| {
        reg(session, &format!("PC{value}"))
    }),
    Command::new("PTR1=ADDRESS", "Changes extended memory pointer 1", |session, value| {
        reg(session, &format!("PTR1{value}"))
    }),
    Command::new("PTR2=ADDRESS", "Changes extended memory pointer 2", |session, value| {
        reg(session, &format!("PTR2{value}"))
    }),
    Command::new("STEP", "Executes one instruction; ARP and DRP count", |session, _| {
        trace(session, "1")
    }),
    Command::new(
        "TRACE COUNT",
        "Executes so many instructions, with a status line for each",
        trace,
    ),
    Command::new("RUN", "Goes on; in a script, to a breakpoint or until the machine is idle", run)
        .running(),
    Command::new(
        "REL(OFFSET)",
        "Prints an address in the binary program; also works inside any number",
        rel,
    ),
    Command::new("status", "Prints the status block", status),
];

/// The select code chose a printer for the output. Here it all goes to the console.
fn bkp(session: &mut Session, arguments: &str) -> Result<()> {
    let (place, select_code) = arguments.split_once(',').unwrap_or((arguments, "1"));
    if select_code.trim().parse::<u16>().is_err() {
        bail!("'{}' is not a select code, such as 701", select_code.trim());
    }
    let address = session.scope().place(place)?;
    session.debugger.monitor.set_breakpoint(address.offset);
    Ok(())
}

fn clr(session: &mut Session, number: &str) -> Result<()> {
    let number = if number.trim().is_empty() { 0 } else { session.scope().number(number)? };
    match (number, &mut session.debugger.monitor.breakpoints) {
        (1, [chosen, _]) | (2, [_, chosen]) => *chosen = None,
        (_, both) => *both = [None; 2],
    }
    Ok(())
}

fn mem(session: &mut Session, arguments: &str, indirect: bool) -> Result<()> {
    let (scope, last) = (session.scope(), session.debugger.monitor.dump);
    let (place, values) = arguments
        .split_once('=')
        .map_or((arguments, None), |(place, values)| (place, Some(values)));
    let (place, length) =
        place.split_once(',').map_or((place, None), |(place, length)| (place, Some(length)));
    let (address, rom) = scope.location(place)?;
    let length = length.map(|length| scope.unsigned(length, 21)).transpose()?;
    let mut dump =
        Dump { address, rom: rom.unwrap_or(last.rom), length: length.unwrap_or(last.length) };
    if indirect {
        let has_long_addresses =
            scope.machine.spaces().iter().any(|info| info.space == Space::Extended);
        let bytes = if has_long_addresses { 3 } else { 2 };
        dump.address = (0..bytes)
            .map(|offset| u32::from(dump.byte(offset, scope.machine)) << (8 * offset))
            .sum();
    }
    match dump.space_of(dump.address, scope.machine) {
        space if scope.machine.peek(space, dump.address).is_some() => {}
        Space::Rom(rom) => bail!("ROM {} is not fitted", scope.radix.short(rom.into())),
        _ => bail!("there is no memory at {}", scope.radix.short(dump.address.into())),
    }
    if let Some(values) = values {
        let bytes: Vec<u32> =
            values.split(',').map(|value| scope.unsigned(value, 8)).collect::<Result<_>>()?;
        dump.length = last.length;
        session.change(|machine| {
            (dump.address..)
                .zip(bytes)
                .try_for_each(|(at, byte)| machine.poke(dump.space_of(at, machine), at, byte as u8))
        })?;
    } else {
        let lines: Vec<String> =
            dump.rows(scope.machine, scope.radix).chain([dump.heading(scope.radix)]).collect();
        session.print(lines);
    }
    session.debugger.monitor.dump = dump;
    Ok(())
}

fn reg(session: &mut Session, arguments: &str) -> Result<()> {
    let (name, value) =
        arguments.split_once('=').ok_or_else(|| failure!("an '=' and a value are missing"))?;
    let name = match name.trim().to_uppercase().as_str() {
        "DR" => "DRP".to_owned(),
        "AR" => "ARP".to_owned(),
        other => other.to_owned(),
    };
    let scope = session.scope();
    let number = u32::from_str_radix(name.trim_start_matches('R'), 8)
        .ok()
        .filter(|_| scope.machine.has_register_bank());
    match (
        scope.machine.fields().into_iter().find(|field| field.name.eq_ignore_ascii_case(&name)),
        number,
    ) {
        (Some(field), _) => {
            let value = scope.unsigned(value, field.bits)?;
            session.change(|machine| machine.set_field(field.name, value))?;
        }
        (None, Some(number @ 0..=0o77)) => {
            let value = scope.unsigned(value, 8)? as u8;
            session.change(|machine| machine.poke(Space::Registers, number, value))?;
        }
        _ => bail!("the {} has no register or flag {name}", scope.machine.kind()),
    }
    session.stop(Stop::default());
    Ok(())
}

fn trace(session: &mut Session, count: &str) -> Result<()> {
    match session.scope().unsigned(count, 32)? {
        0 => session.stop(Stop::default()),
        count => session.step(StepCommand::Steps { left: count.into(), print: true }),
    }
    Ok(())
}

/// A script cannot leave the machine running, so there it runs until the machine is idle.
fn run(session: &mut Session, _: &str) -> Result<()> {
    /// How long an idle machine runs on when there is a breakpoint that it might yet reach.
    const IDLE_SECONDS: f64 = 10.0;
    session.resume();
    if session.is_scripted {
        let debugger = &session.debugger;
        let may_stop = debugger.breakpoints.marks().is_some()
            || debugger.monitor.is_armed()
            || debugger.traps != Default::default();
        let wanted = if may_stop { cycles_in(IDLE_SECONDS, session.machine()) } else { 1 };
        session.then_await(Goal::Idle { wanted, so_far: 0 }, TIMEOUT_SECONDS);
    }
    Ok(())
}

fn rel(session: &mut Session, offset: &str) -> Result<()> {
    let address = session.scope().unsigned(&format!("REL({offset})"), 24)?;
    session.print([session.debugger.radix.format(address.into(), 16)]);
    Ok(())
}

fn status(session: &mut Session, _: &str) -> Result<()> {
    session.print(session.debugger.status_block(session.machine()));
    Ok(())
}
