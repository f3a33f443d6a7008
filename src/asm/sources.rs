//! Where source text comes from, and the files of one assembly.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::diagnostic::{Diagnostic, Problem, Severity, Span};
use crate::error::{Context, Result, bail};
use crate::media::{files, lif, text};

/// A long list or a macro could otherwise repeat one line thousands of times.
const MAX_FAULTS_OF_A_LINE: usize = 8;

/// Supplies the root file and every file that it includes.
pub trait Sources {
    /// The file's text, with `\n` line ends.
    fn read(&self, path: &Path) -> Result<String>;
}

impl<F: Fn(&Path) -> Result<String>> Sources for F {
    fn read(&self, path: &Path) -> Result<String> {
        self(path)
    }
}

/// Reads the host's files: text in any common encoding, or HP's source files as they come off a disc.
pub struct HostFiles;

impl Sources for HostFiles {
    fn read(&self, path: &Path) -> Result<String> {
        decode(&files::read(path, text::SIZE_LIMIT)?).context(path.display())
    }
}

/// Whether a file is assembler source, going by its name, its LIF type or a `NAM` or `FIN` line.
pub fn is_source(path: &Path, bytes: &[u8]) -> bool {
    let wrapped =
        lif::File::unwrap(bytes).ok().flatten().map(|file| file.entry.file_type().unsecured());
    let is_marker = |line: &str| {
        let mut words = line.trim_start_matches(|c: char| c.is_ascii_digit()).split_whitespace();
        match (words.next(), words.next()) {
            (Some("NAM"), Some(operands)) => !operands.starts_with(['=', '(']),
            (Some("FIN"), None) => true,
            _ => false,
        }
    };
    path.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("asm"))
        || match wrapped.or_else(|| lif::File::raw_type(bytes)) {
            Some(file_type) => file_type == lif::FileType::ASSEMBLER_SOURCE,
            None => !lif::Volume::is_marked(bytes) && text::decode(bytes).lines().any(is_marker),
        }
}

fn decode(bytes: &[u8]) -> Result<String> {
    if let Some(file) = lif::File::unwrap(bytes)? {
        return file.to_text();
    }
    if lif::Volume::is_marked(bytes) {
        bail!("this is a disc image; take the source out with `capricorn disc get`");
    }
    if lif::File::raw_type(bytes) == Some(lif::FileType::ASSEMBLER_SOURCE) {
        return lif::File::import(bytes, "source", None)?.to_text();
    }
    let text = text::decode(bytes);
    // A string in one of HP's sources may hold any byte, but a program has far more zeros.
    if text.matches('\0').count() * 100 > text.len() {
        bail!("this is no assembler source, but a binary file");
    }
    Ok(text)
}

#[derive(Debug, Clone)]
pub struct SourceFile {
    pub path: PathBuf,
    pub text: Arc<str>,
    line_starts: Vec<usize>,
}

impl SourceFile {
    pub fn new(path: PathBuf, text: &str) -> Self {
        let text = text.trim_start_matches('\u{feff}');
        let ends = text.match_indices('\n').map(|(index, _)| index + 1);
        Self { path, line_starts: std::iter::once(0).chain(ends).collect(), text: text.into() }
    }

    /// A line by its number, counted from 1; empty past the end.
    pub fn line(&self, number: u32) -> &str {
        let start = (number as usize).checked_sub(1).and_then(|index| self.line_starts.get(index));
        start.and_then(|&start| self.text[start..].lines().next()).unwrap_or_default()
    }
}

/// A line of a source file. The lines that a macro makes have the place of its use.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Place {
    /// An index into the assembly's files.
    pub file: usize,
    /// Counted from 1.
    pub line: u32,
}

/// The files read so far, and the faults found in them.
#[derive(Default)]
pub struct Report {
    pub files: Vec<SourceFile>,
    faults: Vec<(Place, Diagnostic)>,
}

impl Report {
    /// Records a problem in `text`, which is the line at `place` or one that a macro made there.
    pub fn add(&mut self, severity: Severity, place: Place, text: &str, problem: Problem) {
        let is_here =
            |(other, fault): &&(Place, Diagnostic)| *other == place && fault.severity == severity;
        if self.faults.iter().rev().take_while(is_here).count() == MAX_FAULTS_OF_A_LINE {
            return;
        }
        let file = &self.files[place.file];
        let line = file.line(place.line);
        let Problem { span, mut message, hint } = problem;
        let mut range = span.within(text);
        if text != line {
            message = format!("{message} (in the macro's line '{}')", text.trim());
            range = None;
        }
        let range = range.or_else(|| Span::of(line.trim()).within(line)).unwrap_or_default();
        let diagnostic = Diagnostic {
            severity,
            file: file.path.clone(),
            line: place.line,
            column: line[..range.start].chars().count() + 1,
            length: line[range].chars().count(),
            text: line.to_owned(),
            message,
            hint,
        };
        self.faults.push((place, diagnostic));
    }

    pub fn count(&self) -> usize {
        self.faults.len()
    }

    /// `file:line`, for a message that points to a second place.
    pub fn describe(&self, place: Place) -> String {
        format!("{}:{}", self.files[place.file].path.display(), place.line)
    }

    /// The files, and the faults in the order of their lines.
    pub fn finish(mut self) -> (Vec<SourceFile>, Vec<Diagnostic>) {
        self.faults.sort_by_key(|(place, fault)| (*place, fault.column));
        self.faults.dedup();
        (self.files, self.faults.into_iter().map(|(_, fault)| fault).collect())
    }
}
