//! The emulation thread's loop: takes requests, runs the machine, and publishes a view.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::{Receiver, RecvTimeoutError};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use super::pace::Throttle;
use super::publisher::Publisher;
use super::queue::{CommandQueue, Origin, Queued};
use super::{Listener, Request, Shared};
use crate::error::Result;
use crate::machine::KeyInput;
use crate::runner::outbox::Job;
use crate::runner::replace::{self, Discs};
use crate::runner::task::Action;
use crate::runner::{Offer, Session, keeping, paste, transaction};

pub struct Worker {
    session: Session,
    queue: CommandQueue,
    throttle: Throttle,
    publisher: Publisher,
    /// Whether a command has been carried out since the notes were last looked at.
    was_commanded: bool,
}

impl Worker {
    pub fn new(session: Session, listener: Box<dyn Listener>, shared: Arc<Mutex<Shared>>) -> Self {
        Self {
            session,
            queue: CommandQueue::default(),
            throttle: Throttle::default(),
            publisher: Publisher::new(listener, shared),
            was_commanded: false,
        }
    }

    pub fn serve(mut self, inbox: &Receiver<Request>) {
        self.guarded(Self::publish);
        loop {
            let first = match inbox.recv_timeout(self.rest()) {
                Err(RecvTimeoutError::Disconnected) => return,
                request => request.ok(),
            };
            if !self.session.is_running() {
                self.throttle.restart();
            }
            let mut waiting = Vec::new();
            for request in first.into_iter().chain(inbox.try_iter()) {
                match request {
                    Request::AtOnce(action) => self.guarded(|worker| worker.act(action)),
                    Request::InTurn(command) => {
                        self.queue.push(command);
                        self.guarded(Self::start_commands);
                    }
                    Request::Sync(done) => waiting.push(done),
                    Request::Quit => return,
                }
            }
            self.guarded(Self::turn);
            waiting.into_iter().for_each(|done| _ = done.send(()));
        }
    }

    /// How long to wait for a request before the next turn.
    fn rest(&self) -> Duration {
        if self.session.is_running() {
            return self.throttle.rest(&self.session, self.queue.has_job());
        }
        let until = |due: Instant| due.saturating_duration_since(Instant::now());
        keeping::next_save(&self.session).map_or(Duration::MAX, until)
    }

    /// After a panic the session goes on, paused, from the last view.
    fn guarded(&mut self, work: impl FnOnce(&mut Self)) {
        let Err(panic) = catch_unwind(AssertUnwindSafe(|| work(self))) else { return };
        let text = panic.downcast_ref::<String>().map(String::as_str);
        let last_seen = self.publisher.last_view().machine.as_ref();
        let machine = self.session.history().present().unwrap_or(last_seen);
        let state = keeping::snapshot(&self.session, machine);
        self.session.control.is_free_running = false;
        replace::take_over(&mut self.session, &state, Discs::AsOnFile);
        self.queue = CommandQueue::default();
        self.publisher.publish_crash(
            text.or(panic.downcast_ref::<&str>().copied()).unwrap_or("unknown cause"),
        );
    }

    fn note_command(&mut self) {
        self.publisher.note_command();
        self.was_commanded = true;
    }

    fn act(&mut self, action: Action) {
        self.note_command();
        if let Err(error) = action(&mut self.session) {
            self.publisher.show_error(error, None);
        }
    }

    fn start_commands(&mut self) {
        while let Some(command) = self.queue.next(&self.session) {
            self.note_command();
            let (origin, earlier_tasks) = match command {
                Queued::Console(line) => {
                    let earlier_tasks = self.session.control.tasks.len();
                    self.begin_line(&line);
                    (Origin::Console, earlier_tasks)
                }
                Queued::Job(job) => {
                    self.run_job(job);
                    (Origin::Window, 0)
                }
            };
            if self.session.control.tasks.len() != earlier_tasks {
                self.queue.note_at_work(origin);
            }
            self.publisher.collect(&mut self.session);
        }
    }

    fn begin_line(&mut self, line: &str) {
        self.publisher.echo(line);
        let begun = self.session.begin(line);
        self.publisher.collect(&mut self.session);
        begun.unwrap_or_else(|error| self.publisher.show_in_console(&error));
    }

    fn run_job(&mut self, job: Job) {
        // A step over or a run to the cursor would never end where it was meant to.
        if self.session.debugger.step_command.is_some() {
            self.session.pause();
        }
        if let lines @ 1.. = self.session.paste.lines_left() {
            self.session
                .outbox
                .warn(format!("{lines} pasted lines were still to be typed, and are left out"));
            paste::cancel(&mut self.session).ok();
        }
        self.session.outbox.reset_would_help = false;
        let Err(error) = job(&mut self.session) else { return };
        let again =
            move |session: &mut Session| transaction::reset(session).and_then(|()| job(session));
        let offer =
            self.session.outbox.reset_would_help.then(|| Offer::new("Reset and try again", again));
        self.publisher.collect(&mut self.session);
        self.publisher.show_error(error, offer);
    }

    fn turn(&mut self) {
        if self.publisher.listener.lets_go_of_keys() {
            self.act(Box::new(|session| session.input(KeyInput::ReleaseAll)));
        }
        if let Err(error) = self.run() {
            self.publisher.collect(&mut self.session);
            self.publisher.show_in_console(&error);
            if !self.queue.is_console_at_work() {
                self.publisher.show_error(error, None);
            }
        }
        self.start_commands();
        self.publish();
    }

    fn run(&mut self) -> Result<()> {
        self.throttle.run(&mut self.session, self.queue.has_job())?;
        let (sounds, machine) = (self.session.debuggee.take_sounds(), self.session.machine());
        self.publisher.listener.sound(
            sounds,
            machine.cycles(),
            machine.clock_hz(),
            self.session.speed,
        );
        Ok(())
    }

    fn publish(&mut self) {
        keeping::attend(&mut self.session, Instant::now(), std::mem::take(&mut self.was_commanded));
        self.publisher.publish(&mut self.session, self.throttle.measured_speed());
    }
}
