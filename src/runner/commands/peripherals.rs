//! Commands for tapes, pins and variables.

use super::{Command, path_in, split_word};
use crate::error::{Context, Result, bail, failure};
use crate::machine::Input;
use crate::machine::operator::TIMEOUT_SECONDS;
use crate::machine::ports::Pins;
use crate::media::{cas_file, files};
use crate::runner::Session;
use crate::runner::media::tapes;
use crate::runner::task::Goal;

pub const COMMANDS: &[Command] = &[
    Command::new(
        "tape save FILE|insert FILE|rewind|eject|punch [off]",
        "Works the cassette recorder or the paper tape",
        tape,
    ),
    Command::new(
        "pins [SA|SIN|INPUT=NUMBER]",
        "Prints the free pins and ports, or sets an input; INPUT=off removes the ports",
        pins,
    ),
    Command::new("variables", "Prints NIBL's variables or Level II's accumulators", variables),
];

fn tape(session: &mut Session, arguments: &str) -> Result<()> {
    tapes::deck_of(session.machine())?;
    let (action, rest) = split_word(arguments.trim());
    let (path, rest) = (path_in(rest), rest.trim().to_ascii_lowercase());
    match (action.to_ascii_lowercase().as_str(), rest.as_str()) {
        ("save" | "insert", "") => bail!("a file name is missing"),
        ("save", _) => {
            // CSAVE or LIST may still be at work.
            session.then_await(Goal::Settled, TIMEOUT_SECONDS);
            session.control.then_do(move |session| {
                let file = tapes::deck_of(session.machine())?.tape().file()?.to_vec();
                tapes::save(session, &path, &file)
            });
            Ok(())
        }
        ("insert", _) => tapes::insert(session, &files::read(&path, cas_file::SIZE_LIMIT)?)
            .context(path.display()),
        ("eject", "") => tapes::insert(session, &[]),
        ("rewind", "") => tapes::rewind(session),
        ("punch", "" | "on" | "off") => tapes::set_punch(session, rest != "off"),
        _ => bail!("write {}", COMMANDS[0].usage),
    }
}

/// Numbers are decimal here, as they are in NIBL.
fn pins(session: &mut Session, setting: &str) -> Result<()> {
    let setting = setting.replace(char::is_whitespace, "").to_ascii_uppercase();
    let kind = session.machine().kind();
    let pins = session.machine().pins().ok_or_else(|| failure!("the {kind} has no free pins"))?;
    let (name, value) = setting.split_once('=').unwrap_or_default();
    let pin = pins.inputs().into_iter().find(|pin| pin.name == name);
    match (pin, name, value) {
        _ if setting.is_empty() => {
            session.print([pin_levels(pins)]);
            Ok(())
        }
        (Some(pin), _, "0" | "1") => {
            session.input(Input::Pin { name: pin.name, is_high: value == "1" })
        }
        (_, "INPUT", "OFF") => session.input(Input::Port(None)),
        (_, "INPUT", _) => {
            let number = value.parse().map_err(|_| failure!("INPUT takes 0 to 255, or off"))?;
            session.input(Input::Port(Some(number)))
        }
        _ => bail!("write SA=0, SA=1, SIN=0, SIN=1 or INPUT=NUMBER"),
    }
}

fn pin_levels(pins: &dyn Pins) -> String {
    let levels = pins.outputs().into_iter().chain(pins.inputs());
    let ports = pins.port_card().map(|card| format!("INPUT={} OUTPUT={}", card.input, card.output));
    levels
        .map(|pin| format!("{}={}", pin.name, pin.value))
        .chain(ports)
        .collect::<Vec<_>>()
        .join(" ")
}

fn variables(session: &mut Session, _: &str) -> Result<()> {
    let variables = session.machine().variables();
    if variables.is_empty() {
        bail!("only NIBL and Level II keep variables at fixed addresses");
    }
    session
        .print(variables.iter().map(|variable| format!("{} = {}", variable.name, variable.value)));
    Ok(())
}
