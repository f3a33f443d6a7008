//! Commands that work the machine from outside, as its user would.

use super::{Command, path_in};
use crate::address::Space;
use crate::error::{Context, Result, bail, failure};
use crate::machine::operator::{START_UP_SECONDS, TIMEOUT_SECONDS};
use crate::machine::{KeyInput, Typing};
use crate::media::{files, text};
use crate::runner::task::Goal;
use crate::runner::{Session, keeping, media, paste, picture, replace, state, transaction};

/// The longest `wait`, in emulated seconds: over a year.
const LONGEST_WAIT: f64 = 4e7;

pub const COMMANDS: &[Command] = &[
    Command::new(
        "type [TEXT]",
        "Waits until the machine takes keys, then types the text and END LINE",
        paste::type_line,
    )
    .running(),
    Command::new("paste FILE", "Types a text file", |session, file| {
        media::type_file(session, &path_in(file))
    })
    .running(),
    Command::new("key NAME", "Presses one key, such as RUN or ATTN", key),
    Command::new("wait SECONDS", "Runs the machine", wait).running(),
    Command::new(
        "expect TEXT",
        "Runs until the display shows the text; fails after 600 seconds",
        expect,
    )
    .running(),
    Command::new("screen", "Prints the visible text", screen),
    Command::new(
        "paper",
        "Prints the printer's paper, or the lines that have left the display",
        paper,
    ),
    Command::new("screenshot FILE", "Saves the display as a PNG", screenshot),
    Command::new("dump-video FILE", "Saves the raw display memory", dump_video),
    Command::new("load FILE", "Opens a file as the window would", |session, file| {
        media::open(session, &path_in(file))
    }),
    Command::new(
        "save FILE",
        "Saves the BASIC program as text, on the HP-87 with built-in firmware",
        |session, file| media::programs::save_listing(session, &path_in(file)),
    ),
    Command::new("save-state FILE", "Saves the whole machine", save_state),
    Command::new("load-state FILE", "Goes on from a saved state", load_state),
    Command::new("power-cycle", "Switches the machine off and on", |session, _| {
        replace::power_cycle(session)
    }),
    Command::new(
        "reset",
        "Starts BASIC again from any state, and keeps its program",
        |session, _| transaction::reset(session),
    ),
    Command::new(
        "upgrade-firmware",
        "Moves the programs of an older saved state to today's built-in firmware",
        |session, _| replace::upgrade_firmware(session),
    ),
];

fn key(session: &mut Session, name: &str) -> Result<()> {
    let keyboard = session.machine().keyboard();
    let Some(key) = keyboard.find(name.trim()) else {
        let names: Vec<&str> = keyboard.named.iter().map(|&(name, _)| name).collect();
        bail!(
            "there is no key '{}'; the keys are single characters and {}",
            name.trim(),
            names.join(", ")
        );
    };
    if session.machine().typing() == Typing::Starting {
        session.then_await(Goal::Settled, START_UP_SECONDS);
    }
    session.control.then_do(move |session| {
        session.control.is_unsettled = true;
        session.input(KeyInput::Down(key))?;
        session.input(KeyInput::Up(key))
    });
    Ok(())
}

fn wait(session: &mut Session, seconds: &str) -> Result<()> {
    let time = seconds.trim().parse().ok().filter(|time| (0.0..=LONGEST_WAIT).contains(time));
    let time = time.ok_or_else(|| {
        failure!("'{}' is not a number of seconds, such as 2 or 0.5", seconds.trim())
    })?;
    session.then_await(Goal::Time, time);
    Ok(())
}

fn expect(session: &mut Session, wanted: &str) -> Result<()> {
    session.then_await(
        Goal::Text(text::plain_punctuation(wanted).trim_end().to_owned()),
        TIMEOUT_SECONDS,
    );
    Ok(())
}

fn screen(session: &mut Session, _: &str) -> Result<()> {
    let text = session.machine().display_text();
    session.print(text.lines().map(str::to_owned));
    Ok(())
}

fn paper(session: &mut Session, _: &str) -> Result<()> {
    session.print(session.machine().paper());
    Ok(())
}

fn screenshot(session: &mut Session, file: &str) -> Result<()> {
    keeping::export(session, &path_in(file), &picture::png(&session.machine().display())?)
}

fn dump_video(session: &mut Session, file: &str) -> Result<()> {
    let machine = session.machine();
    let video = machine.spaces().into_iter().find(|info| info.space == Space::Video);
    let range =
        video.ok_or_else(|| failure!("the {} has no display memory", machine.kind()))?.range;
    let bytes: Vec<u8> = range.filter_map(|address| machine.peek(Space::Video, address)).collect();
    keeping::export(session, &path_in(file), &bytes)
}

fn save_state(session: &mut Session, file: &str) -> Result<()> {
    let state = state::encode(&keeping::snapshot(session, session.machine()))?;
    keeping::export(session, &path_in(file), &state)
}

fn load_state(session: &mut Session, file: &str) -> Result<()> {
    let path = path_in(file);
    replace::load_state(session, &files::read(&path, state::SIZE_LIMIT)?).context(path.display())
}
