//! Commands that show or annotate, and leave the machine alone.

use super::stepping::switch;
use super::{Command, commands, path_in};
use crate::address::Radix;
use crate::asm::decode::Pointers;
use crate::debug::calls::call_stack;
use crate::debug::disassembly::line_at;
use crate::debug::explain::explain_next;
use crate::error::{Result, bail};
use crate::runner::{Session, keeping};

const LINES_DISASSEMBLED: u32 = 8;
const ROUTINES_LISTED: usize = 20;

pub const COMMANDS: &[Command] = &[
    Command::new("print EXPRESSION", "Prints a value in octal, decimal and hex", print),
    Command::new("dis [PLACE[,COUNT]]", "Disassembles from the place, or from the PC", disassemble),
    Command::new("explain", "Says in words what the next instruction will do", explain),
    Command::new("calls", "Prints the call stack", calls),
    Command::new(
        "profile [on|off|clear]",
        "Counts cycles by routine; alone, prints the costliest",
        profile,
    ),
    Command::new(
        "record on|off",
        "Puts every instruction in the trace, even while running freely",
        record,
    ),
    Command::new("save-trace FILE", "Saves the trace as text, or as CSV if so named", save_trace),
    Command::new("label PLACE [NAME]", "Names an address, or takes your name away", label),
    Command::new("comment PLACE [TEXT]", "Puts a comment on an address, or takes it away", comment),
    Command::new("radix octal|decimal|hex", "Chooses how numbers are read and shown", radix),
    Command::new("help [WORD]", "Lists the commands, or explains one", help),
];

fn print(session: &mut Session, expression: &str) -> Result<()> {
    let value = session.scope().parse(expression)?.value(session.machine())?;
    let (sign, size) = (if value < 0 { "-" } else { "" }, value.unsigned_abs());
    session.print([format!("{sign}{size:o} octal, {value} decimal, {sign}{size:X} hex")]);
    Ok(())
}

fn disassemble(session: &mut Session, arguments: &str) -> Result<()> {
    let scope = session.scope();
    let (place, count) =
        arguments.split_once(',').map_or((arguments, None), |(place, count)| (place, Some(count)));
    let mut address =
        if place.trim().is_empty() { scope.machine.pc() } else { scope.place(place)? };
    let (mut pointers, mut lines) = (Pointers::default(), Vec::new());
    for _ in 0..count.map_or(Ok(LINES_DISASSEMBLED), |count| scope.unsigned(count, 16))? {
        let line = line_at(scope, address, pointers);
        let name = scope.symbols.name_at(address).unwrap_or_default();
        let comment = scope
            .symbols
            .comment_at(address)
            .map_or(String::new(), |comment| format!("  ! {comment}"));
        lines.push(format!(
            "{:<10} {name:<8} {}{comment}",
            scope.radix.address(address),
            line.text
        ));
        address = line.next();
        address.rom = scope.machine.locate(address.offset).rom.and(address.rom);
        pointers = line.pointers_after;
    }
    session.print(lines);
    Ok(())
}

fn explain(session: &mut Session, _: &str) -> Result<()> {
    for step in explain_next(session.scope()) {
        session.print([step.instruction]);
        session.print(step.sentences.iter().map(|sentence| format!("    {sentence}")));
    }
    Ok(())
}

fn calls(session: &mut Session, _: &str) -> Result<()> {
    let scope = session.scope();
    let place = |address| scope.symbols.address_with_name(address, scope.radix);
    let mut lines = vec![format!("at {}", place(scope.machine.pc()))];
    lines.extend(call_stack(scope.machine, session.history()).iter().map(|frame| {
        let how = if frame.is_interrupt {
            "interrupted"
        } else if frame.was_seen {
            "called from"
        } else {
            "probably called from"
        };
        format!("{how} {}", place(frame.site))
    }));
    session.print(lines);
    Ok(())
}

fn profile(session: &mut Session, word: &str) -> Result<()> {
    let debugger = &mut session.debugger;
    match word.trim().to_lowercase().as_str() {
        "" => {
            let routines = debugger.profile.routines(&debugger.symbols);
            let total: u64 = routines.iter().map(|routine| routine.cycles).sum();
            if total == 0 {
                bail!("nothing has been counted; start with 'profile on'");
            }
            let mut lines = vec![format!("{:>12} {:>6} {:>9}  routine", "cycles", "%", "calls")];
            lines.extend(routines.iter().take(ROUTINES_LISTED).map(|routine| {
                let (share, place) = (
                    100.0 * routine.cycles as f64 / total as f64,
                    debugger.symbols.address_with_name(routine.start, debugger.radix),
                );
                format!("{:>12} {share:>6.1} {:>9}  {place}", routine.cycles, routine.calls)
            }));
            session.print(lines);
        }
        "clear" => debugger.profile.clear(),
        state => debugger.profile.is_recording = switch(state)?,
    }
    Ok(())
}

fn record(session: &mut Session, word: &str) -> Result<()> {
    session.debugger.traces_everything = switch(word)?;
    Ok(())
}

fn save_trace(session: &mut Session, file: &str) -> Result<()> {
    let path = path_in(file);
    let text = session.debugger.trace_file(session.machine(), &path, true);
    keeping::export(session, &path, text.as_bytes())
}

fn place_and_text(arguments: &str) -> (&str, &str) {
    let (place, text) = arguments.trim().split_once(char::is_whitespace).unwrap_or((arguments, ""));
    (place, text.trim())
}

fn label(session: &mut Session, arguments: &str) -> Result<()> {
    let (place, name) = place_and_text(arguments);
    let address = session.scope().place(place)?;
    session.debugger.symbols.set_label(address, name)
}

fn comment(session: &mut Session, arguments: &str) -> Result<()> {
    let (place, text) = place_and_text(arguments);
    let address = session.scope().place(place)?;
    session.debugger.symbols.set_comment(address, text);
    Ok(())
}

fn radix(session: &mut Session, word: &str) -> Result<()> {
    session.debugger.radix = match word.trim().to_lowercase().as_str() {
        "octal" => Radix::Octal,
        "decimal" => Radix::Decimal,
        "hex" => Radix::Hex,
        other => bail!("write octal, decimal or hex, not '{other}'"),
    };
    Ok(())
}

fn help(session: &mut Session, word: &str) -> Result<()> {
    let word = word.trim();
    let wanted =
        commands().filter(|command| word.is_empty() || command.word().eq_ignore_ascii_case(word));
    let lines: Vec<String> = wanted
        .flat_map(|command| [command.usage.to_owned(), format!("    {}", command.help)])
        .collect();
    if lines.is_empty() {
        bail!("'{word}' is not a command");
    }
    session.print(lines);
    Ok(())
}
