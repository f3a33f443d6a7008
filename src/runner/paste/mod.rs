//! Brings a text into the machine, and sees whether each line was taken.
//!
//! Program lines do nothing but get stored, so each run of them is a transaction. Any other line
//! is typed while the machine runs under the debugger, since it may be a command or an answer.

mod steps;

use std::collections::VecDeque;

use self::steps::{Line, Step};
use super::Session;
use super::keeping::Backup;
use super::task::{Goal, cycles_in};
use super::transaction::Transaction;
use crate::error::{Result, bail, failure};
use crate::machine::operator::{self, TIMEOUT_SECONDS};
use crate::machine::ports::{BasicState, Entry, Needs};
use crate::machine::{Key, KeyInput, Machine, Typing};
use crate::media::text::plain_punctuation;

/// Beyond this many rejected lines of one text, the window only counts them.
const MAX_WARNINGS_IN_WINDOW: usize = 200;

/// A text, and what to do with it.
pub struct Text<'a> {
    /// The file or other source that reports name.
    pub origin: &'a str,
    pub text: &'a str,
    pub entry: Entry,
    /// The name of a program that takes the place of the one in memory.
    pub new_program: Option<&'a str>,
}

/// What is still to be typed.
#[derive(Default)]
pub struct Paste {
    waiting: VecDeque<Step>,
    /// The line last handed over, until the machine has dealt with it.
    entered: Option<Entered>,
    /// That line's last key. It goes in alone, so that typing ends before the line takes effect.
    line_end: Option<Key>,
    /// The cycle at which a line last moved on.
    since: u64,
}

struct Entered {
    /// `None` if a rejection is the machine's own affair.
    origin: Option<String>,
    was_typed: bool,
}

impl Paste {
    pub fn is_active(&self) -> bool {
        !self.waiting.is_empty() || self.entered.is_some()
    }

    pub fn is_typed(&self) -> bool {
        self.waiting.is_empty() && self.line_end.is_none()
    }

    /// How many lines are not yet in.
    pub fn lines_left(&self) -> usize {
        self.waiting.iter().map(Step::lines).sum::<usize>() + usize::from(self.line_end.is_some())
    }

    fn is_ready_for_more(&self, machine: &dyn Machine) -> bool {
        let is_being_read = self.entered.as_ref().is_some_and(|entered| !entered.was_typed)
            && machine.basic().is_some_and(|basic| basic.state() == BasicState::Command);
        machine.typing() == Typing::Ready && !is_being_read
    }
}

/// Types one line and END LINE with no checks, as the script word does, and waits for its last key.
pub fn type_line(session: &mut Session, text: &str) -> Result<()> {
    let text = plain_punctuation(text) + "\n";
    session.machine().keyboard().keys_for(&text)?;
    queue(session, [Step::Keys { text, origin: None }]);
    await_last_key(session);
    Ok(())
}

/// Types the clipboard's text. A single line that is no program line goes on from the cursor.
pub fn from_clipboard(session: &mut Session, text: &str) -> Result<()> {
    start(
        session,
        &Text { origin: "The pasted text", text, entry: Entry::Typed, new_program: None },
        true,
    )
}

/// Enters a file, whose last line need not end in a newline, and waits for its last key.
pub fn from_file(session: &mut Session, file: &Text<'_>) -> Result<()> {
    start(session, &Text { text: &format!("{}\n", file.text.trim_end()), ..*file }, false)?;
    await_last_key(session);
    Ok(())
}

pub fn cancel(session: &mut Session) -> Result<()> {
    session.paste = Paste::default();
    session.input(KeyInput::CancelTyping)
}

fn start(session: &mut Session, text: &Text<'_>, may_continue_line: bool) -> Result<()> {
    let (mut steps, left_out) = steps::of(text, session.machine(), may_continue_line);
    let is_listing = text.entry == Entry::Loaded || steps.iter().any(Step::looks_like_basic);
    if is_listing && session.machine().basic().is_some() {
        enter_listing(session, text, &mut steps, left_out)?;
    } else {
        left_out.into_iter().for_each(|warning| session.outbox.warn(warning));
    }
    queue(session, steps);
    Ok(())
}

/// Takes BASIC to its prompt, and enters the program lines that `steps` begin with.
fn enter_listing(
    session: &mut Session,
    text: &Text<'_>,
    steps: &mut VecDeque<Step>,
    mut warnings: Vec<String>,
) -> Result<()> {
    let has_program = steps.iter().any(|step| matches!(step, Step::Program { .. }));
    let new_program = text.new_program.filter(|_| has_program);
    let needs = if new_program.is_some() { Needs::PromptByAnyMeans } else { Needs::Prompt };
    let mut transaction = match session.is_scripted && new_program.is_none() {
        true => Transaction::begin_patiently(session, needs)?,
        false => Transaction::begin(session, needs)?,
    };
    let lines = match steps.pop_front_if(|step| matches!(step, Step::Program { .. })) {
        Some(Step::Program { lines, .. }) => lines,
        _ => Vec::new(),
    };
    let rejections = enter_lines(transaction.machine.as_mut(), new_program, &lines, text.entry)?;
    let is_all_rejected = rejections.len() == lines.len()
        && !steps.iter().any(|step| matches!(step, Step::Program { .. }));
    warnings.extend(rejections);
    if is_all_rejected && new_program.is_some() || lines.is_empty() && steps.is_empty() {
        steps.clear();
        warnings.push(format!("{}: the machine took no line, so nothing was changed", text.origin));
    } else {
        let what = format!(
            "{} {}",
            if new_program.is_some() { "loading" } else { "entering" },
            short(text.origin)
        );
        let backup =
            if new_program.is_some() { Backup::saved(what) } else { Backup::in_memory(what) };
        let undo = transaction.commit(session, has_program.then_some(backup))?;
        let done = match (text.entry, warnings.len()) {
            (Entry::Loaded, 0) => format!("Loaded {}.", short(text.origin)),
            (Entry::Typed, 0) => "The pasted lines are in the program.".to_owned(),
            (_, 1) => format!("{} is in, except for one line.", short(text.origin)),
            (_, count) => format!("{} is in, except for {count} lines.", short(text.origin)),
        };
        session.outbox.inform(done, undo);
    }
    let shown = if session.is_scripted { usize::MAX } else { MAX_WARNINGS_IN_WINDOW };
    warnings.into_iter().take(shown).for_each(|warning| session.outbox.warn(warning));
    Ok(())
}

/// On a copy of the machine: enters a program that has no faults, in place of the one in memory.
pub(super) fn enter_program(machine: &mut dyn Machine, text: &Text<'_>) -> Result<()> {
    machine.basic_mut().map_or(Ok(()), operator::force_prompt)?;
    let (mut steps, mut faults) = steps::of(text, machine, false);
    if let Some(Step::Program { lines, entry }) = steps.pop_front() {
        faults.extend(enter_lines(machine, text.new_program, &lines, entry)?);
    }
    faults.first().map_or(Ok(()), |fault| Err(failure!("{fault}")))
}

/// A file's name without its folders.
fn short(origin: &str) -> &str {
    origin.rsplit(std::path::is_separator).next().unwrap_or(origin)
}

/// At the prompt: enters program lines, and gives a warning for each that is rejected.
fn enter_lines(
    machine: &mut dyn Machine,
    new_program: Option<&str>,
    lines: &[Line],
    entry: Entry,
) -> Result<Vec<String>> {
    let basic = machine.basic_mut().ok_or_else(|| failure!("this firmware has no BASIC"))?;
    new_program.map_or(Ok(()), |name| basic.new_program(name))?;
    let mut rejections = Vec::new();
    for Line { text, origin } in lines {
        let complaint = basic
            .enter_line(text, entry)
            .map_err(|cause| failure!("at the line {text}, {cause}"))?;
        rejections.extend(complaint.map(|complaint| rejected(origin, &complaint)));
        if basic.state() == BasicState::Prompt && !basic.is_line_empty() {
            basic.clear_line()?;
        }
    }
    operator::await_keys(basic)?;
    Ok(rejections)
}

fn rejected(origin: &str, complaint: &str) -> String {
    format!("{origin}: the machine rejected it: {complaint}")
}

fn queue(session: &mut Session, steps: impl IntoIterator<Item = Step>) {
    session.paste.since = session.machine().cycles();
    session.paste.waiting.extend(steps);
}

fn await_last_key(session: &mut Session) {
    if session.paste.is_active() {
        session.then_await(Goal::Typed, f64::INFINITY);
        session.control.then_do(|session| {
            session.control.is_unsettled = true;
            Ok(())
        });
    }
}

/// Moves the paste on if the machine is ready for it.
pub(super) fn feed(session: &mut Session) -> Result<()> {
    if !session.paste.is_active() {
        return Ok(());
    }
    if session.paste.is_ready_for_more(session.machine()) {
        take_step(session).inspect_err(|_| session.paste = Paste::default())?;
        session.paste.since = session.machine().cycles();
        return Ok(());
    }
    let waited = session.machine().cycles().saturating_sub(session.paste.since);
    if !session.paste.is_typed() && waited > cycles_in(TIMEOUT_SECONDS, session.machine()) {
        cancel(session)?;
        let shown = if session.is_scripted {
            format!("; the display shows:\n{}", session.machine().display_text())
        } else {
            ", so the rest of the text was not typed".to_owned()
        };
        bail!("the machine took no keys for {TIMEOUT_SECONDS} seconds{shown}");
    }
    Ok(())
}

fn take_step(session: &mut Session) -> Result<()> {
    if let Some(key) = session.paste.line_end.take() {
        return session.debuggee.input(KeyInput::Type(vec![key]));
    }
    let rejection = session.machine().basic().and_then(|basic| basic.rejection());
    let origin = session.paste.entered.take().and_then(|entered| entered.origin);
    if let (Some(origin), Some(complaint)) = (&origin, &rejection) {
        session.outbox.warn(rejected(origin, complaint));
    }
    let is_at_prompt = session.machine().basic().is_some_and(|it| it.state() == BasicState::Prompt);
    let next = session.paste.waiting.pop_front();
    if rejection.is_some() && (origin.is_some() || next.is_some()) && is_at_prompt {
        clear_line(session);
    }
    match next {
        None => Ok(()),
        Some(Step::Keys { text, origin }) => type_keys(session, &text, origin),
        Some(Step::Command { line, entry }) if is_at_prompt => enter_command(session, line, entry),
        Some(Step::Command { line, .. }) => {
            type_keys(session, &(line.text + "\n"), Some(line.origin))
        }
        Some(Step::Program { lines, entry }) if is_at_prompt => {
            let rejections =
                session.debuggee.change(|machine| enter_lines(machine, None, &lines, entry))?;
            rejections.into_iter().for_each(|warning| session.outbox.warn(warning));
            Ok(())
        }
        // A program has asked for the first of them.
        Some(Step::Program { mut lines, entry }) => {
            let first = lines.remove(0);
            if !lines.is_empty() {
                session.paste.waiting.push_front(Step::Program { lines, entry });
            }
            type_keys(session, &(first.text + "\n"), Some(first.origin))
        }
    }
}

fn enter_command(session: &mut Session, line: Line, entry: Entry) -> Result<()> {
    if entry == Entry::Loaded {
        let mut machine = session.machine().duplicate();
        if machine.basic_mut().is_some_and(|basic| basic.offer_command(&line.text)) {
            session.paste.entered = Some(Entered { origin: Some(line.origin), was_typed: false });
            return session.debuggee.commit(machine);
        }
    }
    clear_line(session);
    type_keys(session, &(line.text + "\n"), Some(line.origin))
}

/// If that fails, a program has the keyboard, and the text is meant for that program.
fn clear_line(session: &mut Session) {
    if session.machine().basic().is_some_and(|basic| !basic.is_line_empty()) {
        let clear =
            |machine: &mut dyn Machine| machine.basic_mut().map_or(Ok(()), |it| it.clear_line());
        session.debuggee.change(clear).ok();
    }
}

fn type_keys(session: &mut Session, text: &str, origin: Option<String>) -> Result<()> {
    let mut keys = match session.machine().keyboard().keys_for(text) {
        Ok(keys) => keys,
        Err(cause) => {
            session.outbox.warn(steps::left_out(&origin.unwrap_or_default(), &cause));
            return Ok(());
        }
    };
    session.paste.entered = Some(Entered { origin, was_typed: true });
    session.paste.line_end = keys.pop();
    if keys.is_empty() { Ok(()) } else { session.input(KeyInput::Type(keys)) }
}
