//! What a session has to say, until a script prints it or the window shows it.

use std::sync::Arc;

use super::Session;
use crate::error::Result;

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Output {
    Line(String),
    /// Something went wrong, and the work goes on.
    Warning(String),
}

/// Work for the session that can be asked for more than once.
pub type Job = Arc<dyn Fn(&mut Session) -> Result<()> + Send + Sync>;

/// A button on a message.
#[derive(Clone)]
pub struct Offer {
    pub label: &'static str,
    pub job: Job,
}

impl Offer {
    pub fn new(
        label: &'static str,
        job: impl Fn(&mut Session) -> Result<()> + Send + Sync + 'static,
    ) -> Self {
        Self { label, job: Arc::new(job) }
    }
}

/// Something for the window to show for a while.
#[derive(Clone)]
pub struct Message {
    pub text: String,
    pub is_error: bool,
    pub offer: Option<Offer>,
}

#[derive(Default)]
pub struct Outbox {
    output: Vec<Output>,
    /// `None` in a script, where nobody reads them.
    messages: Option<Vec<Message>>,
    /// Whether the work that has just failed would succeed after a reset.
    pub reset_would_help: bool,
}

impl Outbox {
    pub fn print(&mut self, lines: impl IntoIterator<Item = String>) {
        self.output.extend(lines.into_iter().map(Output::Line));
    }

    pub fn warn(&mut self, warning: impl ToString) {
        self.output.push(Output::Warning(warning.to_string()));
    }

    /// Passes a value on, or turns its error into a warning.
    pub fn report<T>(&mut self, result: Result<T>) -> Option<T> {
        result.map_err(|error| self.warn(error)).ok()
    }

    /// Tells the user of the window what was done.
    pub fn inform(&mut self, text: impl Into<String>, offer: Option<Offer>) {
        if let Some(messages) = &mut self.messages {
            messages.push(Message { text: text.into(), is_error: false, offer });
        }
    }

    pub fn collect_messages(&mut self) {
        self.messages.get_or_insert_default();
    }

    pub fn take_output(&mut self) -> Vec<Output> {
        std::mem::take(&mut self.output)
    }

    /// Forgets what was said since `output` was taken, and puts that back.
    pub fn restore_output(&mut self, output: Vec<Output>) {
        self.output = output;
    }

    pub fn take_messages(&mut self) -> Vec<Message> {
        self.messages.as_mut().map(std::mem::take).unwrap_or_default()
    }
}
