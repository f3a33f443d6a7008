//! The commands that wait for their turn.

use std::collections::VecDeque;

use crate::runner::Session;
use crate::runner::outbox::Job;

pub enum Queued {
    Console(String),
    Job(Job),
}

#[derive(Default)]
pub struct CommandQueue {
    waiting: VecDeque<Queued>,
    /// The kind of the command whose tasks the session is working on.
    at_work: Option<Origin>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Origin {
    Console,
    Window,
}

impl CommandQueue {
    pub fn push(&mut self, command: Queued) {
        self.waiting.push_back(command);
    }

    /// The next command, if its turn has come. A console line need not wait for the window's
    /// typing, since it may well be meant to break into that.
    pub fn next(&mut self, session: &Session) -> Option<Queued> {
        if session.control.tasks.is_empty() {
            self.at_work = None;
        }
        let is_typing = session.is_running() && !session.paste.is_typed();
        self.waiting.pop_front_if(|next| match next {
            Queued::Console(_) => self.at_work != Some(Origin::Console),
            Queued::Job(_) => self.at_work.is_none() && !is_typing,
        })
    }

    /// After a command has begun, with tasks of its own.
    pub fn note_at_work(&mut self, origin: Origin) {
        self.at_work = Some(origin);
    }

    pub fn is_console_at_work(&self) -> bool {
        self.at_work == Some(Origin::Console)
    }

    /// Whether the user is waiting for something that only earlier commands hold up.
    pub fn has_job(&self) -> bool {
        self.waiting.iter().any(|command| matches!(command, Queued::Job(_)))
    }
}
