//! The command line.

mod asm;
mod dis;
mod disc;
mod run;

use std::path::PathBuf;
use std::process::ExitCode;

use clap::{Parser, Subcommand};

use crate::error::{Error, Result, log_to_stderr};
use crate::runner::MachineOptions;
use crate::runner::keeping::signals;
#[cfg(feature = "gui-core")]
use crate::ui::run as open_window;

#[derive(Parser)]
#[command(version, about, args_conflicts_with_subcommands = true)]
struct Arguments {
    #[command(subcommand)]
    command: Option<Command>,
    /// Programs, sources, discs, tapes, saved states or ROM dumps to open in the window
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
    #[command(flatten)]
    options: MachineOptions,
}

#[derive(Subcommand)]
enum Command {
    /// Run a script on a machine, flat out and without a window
    Run(run::Arguments),
    /// Assemble a binary program, LEX file or ROM image
    Asm(asm::Arguments),
    /// Print a binary program, LEX file or ROM as source that assembles to the same bytes
    Dis(dis::Arguments),
    /// Work with the files on a LIF disc image
    #[command(subcommand)]
    Disc(disc::Command),
}

/// Runs the `capricorn` program on the process's arguments.
pub fn main() -> ExitCode {
    let Arguments { command, files, options } = Arguments::parse();
    let outcome = match command {
        None => open_window(options, files),
        Some(Command::Asm(arguments)) => asm::run(&arguments),
        Some(Command::Dis(arguments)) => dis::run(&arguments),
        Some(Command::Run(arguments)) => run::run(arguments),
        Some(Command::Disc(command)) => disc::run(command),
    };
    let Err(error) = outcome else { return ExitCode::SUCCESS };
    log_to_stderr(error);
    signals::obey();
    ExitCode::FAILURE
}

#[cfg(not(feature = "gui-core"))]
fn open_window(_options: MachineOptions, _files: Vec<PathBuf>) -> Result<()> {
    Err(Error::new("this build has no window; use `capricorn run`, or build with the gui feature"))
}

/// Unlike `print!`, does not panic when the reader has gone, as `head` does.
fn print(text: &str) -> Result<()> {
    match std::io::Write::write_all(&mut std::io::stdout(), text.as_bytes()) {
        Err(error) if error.kind() != std::io::ErrorKind::BrokenPipe => Err(Error::new(error)),
        _ => Ok(()),
    }
}

/// Unlike `eprint!`, does not panic when the terminal has hung up.
fn tell(text: &str) {
    std::io::Write::write_all(&mut std::io::stderr(), text.as_bytes()).ok();
}
