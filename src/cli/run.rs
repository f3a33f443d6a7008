//! `capricorn run`: a script, without a window.

use std::io::{BufWriter, IsTerminal, Write};
use std::path::PathBuf;
use std::sync::mpsc;

use super::tell;
use crate::error::{Context, Result, bail, failure, log_to_stderr};
use crate::media::{files, text};
use crate::runner::keeping::{self, signals};
use crate::runner::{MachineOptions, Output, Session};

#[derive(clap::Args)]
pub struct Arguments {
    /// One command a line; 'help' lists them [default: standard input]
    script: Option<PathBuf>,
    #[command(flatten)]
    options: MachineOptions,
}

pub fn run(arguments: Arguments) -> Result<()> {
    let stdin = std::io::stdin();
    let script = match arguments.script.filter(|path| path.as_os_str() != "-") {
        Some(path) => Some((path.display().to_string(), text::read(&path)?)),
        None if stdin.is_terminal() => None,
        None => {
            let name = "standard input";
            let bytes = files::read_from(stdin, text::SIZE_LIMIT).context(name)?;
            Some((name.to_owned(), text::decode(&bytes)))
        }
    };
    let mut session = Session::new(&arguments.options)?;
    let outcome = match script {
        Some((name, script)) => follow(&mut session, &name, &script),
        None => converse(&mut session),
    };
    // The last line gets to take effect, and to be reported if it is rejected.
    let outcome = outcome.and_then(|()| session.settle());
    let (closed, shown) = (keeping::close(&mut session), show(&mut session));
    match (outcome, closed) {
        (Err(first), Err(second)) => Err(failure!("{first}\n{second}")),
        (outcome, closed) => outcome.and(closed).and(shown),
    }
}

fn follow(session: &mut Session, name: &str, script: &str) -> Result<()> {
    signals::watch(|| ());
    for (number, line) in (1..).zip(script.lines()) {
        execute(session, line).context(format_args!("{name}, line {number}"))?;
    }
    Ok(())
}

/// At a terminal each line is carried out as it comes, and a mistake does not end the run.
fn converse(session: &mut Session) -> Result<()> {
    let (sender, lines) = mpsc::channel();
    let signal = sender.clone();
    signals::watch(move || _ = signal.send(None));
    std::thread::spawn(move || {
        let typed = std::io::stdin().lines().map(Some);
        typed.chain([None]).try_for_each(|line| sender.send(line))
    });
    tell("> ");
    while let Ok(Some(line)) = lines.recv() {
        if let Err(error) = execute(session, &line.context("standard input")?) {
            tell(&format!("{error}\n"));
        }
        tell("> ");
    }
    Ok(())
}

fn execute(session: &mut Session, line: &str) -> Result<()> {
    let begun = session.begin(line);
    show(session)?;
    begun?;
    session.finish(|session| {
        show(session)?;
        if signals::has_come() {
            bail!("stopped by a signal");
        }
        Ok(())
    })
}

fn show(session: &mut Session) -> Result<()> {
    let mut stdout = BufWriter::new(std::io::stdout().lock());
    for output in session.take_output() {
        match output {
            Output::Line(line) => writeln!(stdout, "{line}").context("standard output")?,
            Output::Warning(warning) => log_to_stderr(warning),
        }
    }
    stdout.flush().context("standard output")
}
