//! Divides a text into program lines and other lines.

use std::collections::VecDeque;

use super::Text;
use crate::error::Error;
use crate::machine::Machine;
use crate::machine::ports::Entry;
use crate::media::text::plain_punctuation;

/// Any of these in a numbered line shows that it is BASIC, and not an answer such as `10 APPLES`.
const SIGNS_OF_BASIC: [&str; 17] = [
    "=", "\"", "!", "PRINT", "DISP", "INPUT", "GOTO", "GOSUB", "RETURN", "NEXT", "REM", "DIM",
    "DATA", "END", "STOP", "BEEP", "CLEAR",
];

pub struct Line {
    pub text: String,
    /// Such as `demo.bas, line 3`.
    pub origin: String,
}

pub enum Step {
    /// Lines with numbers.
    Program { lines: Vec<Line>, entry: Entry },
    /// A line that is to start on an empty row, if BASIC is the one to get it.
    Command { line: Line, entry: Entry },
    /// Keys that go on from wherever the cursor is.
    Keys { text: String, origin: Option<String> },
}

impl Step {
    pub fn lines(&self) -> usize {
        if let Self::Program { lines, .. } = self { lines.len() } else { 1 }
    }

    pub fn looks_like_basic(&self) -> bool {
        let has_sign = |line: &Line| {
            let text = line.text.to_uppercase();
            SIGNS_OF_BASIC.iter().any(|sign| text.contains(sign))
        };
        matches!(self, Self::Program { lines, .. } if lines.iter().any(has_sign))
    }
}

/// The steps that enter a text, and a warning for each line that cannot be entered.
pub fn of(
    text: &Text<'_>,
    machine: &dyn Machine,
    may_continue_line: bool,
) -> (VecDeque<Step>, Vec<String>) {
    let whole = plain_punctuation(&text.text.replace("\r\n", "\n").replace('\r', "\n"));
    let is_one_line = whole.trim_end().lines().count() <= 1;
    let (mut steps, mut warnings, entry) = (VecDeque::new(), Vec::new(), text.entry);
    for (number, raw) in (1..).zip(whole.split_inclusive('\n')) {
        let line = Line {
            text: raw.trim_end().to_owned(),
            origin: format!("{}, line {number}", text.origin),
        };
        // The last line of a copied listing often comes without its end.
        let is_stored = machine.basic().is_some()
            && is_program_line(&line.text)
            && (raw.ends_with('\n') || !is_one_line);
        let checked = match machine.basic() {
            Some(basic) => basic.check_line(&line.text, entry, !is_stored),
            None => machine.keyboard().keys_for(&line.text).map(drop),
        };
        match (checked, steps.back_mut()) {
            (Err(cause), _) => warnings.push(left_out(&line.origin, &cause)),
            (_, Some(Step::Program { lines, .. })) if is_stored => lines.push(line),
            _ if is_stored => steps.push_back(Step::Program { lines: vec![line], entry }),
            _ if !raw.ends_with('\n') || is_one_line && may_continue_line => {
                steps.push_back(Step::Keys { text: raw.to_owned(), origin: Some(line.origin) });
            }
            _ if line.text.is_empty() => {}
            _ => steps.push_back(Step::Command { line, entry }),
        }
    }
    (steps, warnings)
}

pub fn left_out(origin: &str, cause: &Error) -> String {
    format!("{origin}: {cause}; the line was left out")
}

/// A number and then more, unless that is a sum such as `2+2` or `1E3 * 5`.
fn is_program_line(line: &str) -> bool {
    let line = line.trim_start();
    let after_number = line.trim_start_matches(|next: char| next.is_ascii_digit());
    let mut rest = after_number.trim_start().chars();
    let is_exponent =
        |next: Option<char>| next.is_some_and(|it| it.is_ascii_digit() || "+-".contains(it));
    after_number.len() < line.len()
        && match rest.next() {
            None => false,
            Some('E' | 'e') if !after_number.starts_with(' ') => !is_exponent(rest.next()),
            Some(first) => !"+-*/\\^.,;<>=#".contains(first),
        }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sums_and_answers_are_no_program_lines() {
        for line in ["10 END", "10END", " 5 ! note", "7 ?X", "20 )(", "30 E1=2"] {
            assert!(is_program_line(line), "{line}");
        }
        for line in ["10", "2+2", "2 * 3", "1E3", "1.5", "3,4", "RUN", ""] {
            assert!(!is_program_line(line), "{line}");
        }
    }
}
