//! Makes the views and messages that the window sees.

use std::sync::{Arc, Mutex};

use super::{Listener, Shared, lock};
use crate::debug::calls::call_stack;
use crate::error::Error;
use crate::runner::{ConsoleLine, Message, Offer, Output, Session, View};

pub struct Publisher {
    pub listener: Box<dyn Listener>,
    shared: Arc<Mutex<Shared>>,
    /// The last one published; it carries the console and the crash from one to the next.
    view: View,
}

impl Publisher {
    pub fn new(listener: Box<dyn Listener>, shared: Arc<Mutex<Shared>>) -> Self {
        let view = View::clone(&lock(&shared).view);
        Self { listener, shared, view }
    }

    pub fn last_view(&self) -> &View {
        &self.view
    }

    pub fn note_command(&mut self) {
        self.view.revision += 1;
    }

    pub fn echo(&mut self, line: &str) {
        self.view.console.push(ConsoleLine::Command(line.to_owned()));
    }

    pub fn show_in_console(&mut self, error: &Error) {
        for line in error.to_string().lines() {
            self.view.console.push(ConsoleLine::Error(line.to_owned()));
        }
    }

    pub fn show_error(&mut self, error: impl ToString, offer: Option<Offer>) {
        lock(&self.shared).messages.push(Message {
            text: error.to_string(),
            is_error: true,
            offer,
        });
    }

    /// Passes on what the session has said. Its messages come last, so that they stay in view.
    pub fn collect(&mut self, session: &mut Session) {
        for output in session.take_output() {
            match output {
                Output::Line(line) => self.view.console.push(ConsoleLine::Output(line)),
                Output::Warning(warning) => {
                    self.view.console.push(ConsoleLine::Error(warning.clone()));
                    self.show_error(warning, None);
                }
            }
        }
        let messages = session.outbox.take_messages();
        self.view.revision += messages.len() as u64;
        lock(&self.shared).messages.extend(messages);
    }

    pub fn publish(&mut self, session: &mut Session, measured_speed: f64) {
        self.collect(session);
        let mut view = View::of(session);
        let moment = |view: &View| (view.running, view.stops, view.machine.steps());
        if moment(&view) == moment(&self.view) {
            view.calls = std::mem::take(&mut self.view.calls);
        } else if !view.running {
            view.calls = call_stack(session.machine(), session.history());
        }
        view.revision = self.view.revision
            + u64::from(view.stops != self.view.stops || view.running != self.view.running);
        view.measured_speed = measured_speed;
        view.crash = self.view.crash.take().filter(|_| !view.running);
        std::mem::swap(&mut view.console, &mut self.view.console);
        self.view = view;
        self.share();
    }

    pub fn publish_crash(&mut self, cause: &str) {
        (self.view.running, self.view.crash) = (false, Some(cause.to_owned()));
        self.share();
    }

    fn share(&mut self) {
        lock(&self.shared).view = Arc::new(self.view.clone());
        self.listener.view_changed(&self.view);
    }
}
