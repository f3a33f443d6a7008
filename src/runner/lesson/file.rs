//! A lesson as its RON file has it. docs/learning.md describes the format.

use std::path::Path;
use std::sync::{Arc, LazyLock};

use include_dir::{Dir, include_dir};
use serde::Deserialize;

use crate::asm::{self, Assembly};
use crate::error::{Result, bail};
use crate::machine::MachineKind;
use crate::media::stored::{self, Format};
use crate::runner::commands::command_in;

static FILES: Dir<'_> = include_dir!("$CARGO_MANIFEST_DIR/assets/lessons");

#[derive(Debug, Clone, PartialEq, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Lesson {
    version: u32,
    pub title: String,
    #[serde(default)]
    pub machine: MachineKind,
    /// Assembler source.
    program: String,
    pub steps: Vec<LessonStep>,
}

/// Its texts are Markdown, and its lists are script lines.
#[derive(Debug, Clone, PartialEq, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct LessonStep {
    pub text: String,
    /// Before the question is put.
    #[serde(default)]
    pub prepare: Vec<String>,
    pub question: String,
    /// After the learner has answered, and before the check.
    pub run: Vec<String>,
    pub task: Task,
    #[serde(default)]
    pub hint: String,
    #[serde(default)]
    pub conclusion: String,
}

#[derive(Debug, Clone, PartialEq, Deserialize)]
pub enum Task {
    /// The learner's number must equal the expression `value`. `answer` is what "Show me" says.
    Predict { value: String, answer: String },
    /// The learner changes the machine so that the condition `check` will hold.
    Change { check: String, solution: Vec<String> },
}

impl Format for Lesson {
    const VERSION: u32 = 1;

    fn checked(mut self) -> Result<Self> {
        if self.steps.is_empty() {
            bail!("the lesson has no steps");
        }
        for step in &mut self.steps {
            let solution = if let Task::Change { solution, .. } = &step.task {
                solution.as_slice()
            } else {
                &[]
            };
            for line in step.prepare.iter().chain(&step.run).chain(solution) {
                // A lesson may come from anyone, and only gets to work the machine.
                let command = command_in(line)?;
                if command.usage.contains("FILE") || ["lesson", "answer"].contains(&command.word())
                {
                    bail!("a lesson may not use '{}'", command.word());
                }
            }
            for text in [&mut step.text, &mut step.question, &mut step.hint, &mut step.conclusion] {
                // Markdown would take the file's indentation for code.
                *text = text.lines().map(str::trim).collect::<Vec<_>>().join("\n");
            }
        }
        Ok(self)
    }
}

impl Lesson {
    pub fn assemble(&self) -> Result<Assembly> {
        let name = Path::new(&self.title).with_extension("asm");
        let source = |path: &Path| {
            if path == name {
                Ok(self.program.clone())
            } else {
                bail!("a lesson cannot include files")
            }
        };
        let assembly = asm::assemble(&name, &source, self.machine.platform());
        assembly.check()?;
        Ok(assembly)
    }
}

/// In teaching order.
pub fn built_in_lessons() -> &'static [Arc<Lesson>] {
    static LESSONS: LazyLock<Vec<Arc<Lesson>>> = LazyLock::new(|| {
        let mut files: Vec<_> = FILES.files().collect();
        files.sort_by_key(|file| file.path());
        let parse = |file: &include_dir::File<'_>| {
            stored::parse(&String::from_utf8_lossy(file.contents())).map(Arc::new)
        };
        files
            .into_iter()
            .map(|file| parse(file).expect("the built-in lessons are well formed"))
            .collect()
    });
    &LESSONS
}
