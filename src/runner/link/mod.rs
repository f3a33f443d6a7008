//! The emulation thread, and the window's end of it: commands in, views out.

mod pace;
mod publisher;
mod queue;
mod worker;

use std::sync::mpsc::{self, Sender};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread::JoinHandle;

pub use self::pace::Speed;
use self::queue::Queued;
use self::worker::Worker;
use super::task::Action;
use super::{Message, Offer, Session, View};
use crate::error::Result;
use crate::machine::Sound;

/// Called on the emulation thread, so it must not block.
pub trait Listener: Send + 'static {
    fn view_changed(&mut self, view: &View);
    /// Asked before each turn. True releases all keys.
    fn lets_go_of_keys(&mut self) -> bool {
        false
    }
    /// What the speaker did up to `cycle`.
    fn sound(&mut self, changes: Vec<Sound>, cycle: u64, clock_hz: u64, speed: Speed);
}

enum Request {
    AtOnce(Action),
    InTurn(Queued),
    /// Answered once the view shows everything that was carried out before it.
    Sync(Sender<()>),
    Quit,
}

struct Shared {
    view: Arc<View>,
    messages: Vec<Message>,
}

pub struct Link {
    requests: Sender<Request>,
    shared: Arc<Mutex<Shared>>,
    thread: Option<JoinHandle<()>>,
}

fn lock(shared: &Mutex<Shared>) -> MutexGuard<'_, Shared> {
    shared.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Link {
    /// Moves the session to a thread of its own, paused and with history on.
    pub fn spawn(mut session: Session, listener: impl Listener) -> Self {
        session.is_scripted = false;
        session.outbox.collect_messages();
        session.debuggee.set_history(true);
        let shared = Shared { view: Arc::new(View::of(&session)), messages: Vec::new() };
        let (shared, (requests, inbox)) = (Arc::new(Mutex::new(shared)), mpsc::channel());
        let worker = Worker::new(session, Box::new(listener), Arc::clone(&shared));
        let thread = std::thread::Builder::new().name("emulation".into());
        let thread = thread.spawn(move || worker.serve(&inbox));
        Self { requests, shared, thread: Some(thread.expect("a thread for the machine")) }
    }

    /// Runs `action` on the emulation thread at once, whatever command is at work: for keys,
    /// pausing and the like. Its error becomes a message.
    pub fn send(&self, action: impl FnOnce(&mut Session) -> Result<()> + Send + 'static) {
        self.requests.send(Request::AtOnce(Box::new(action))).ok();
    }

    /// Runs `job` after the commands and the typing that came before it, which are hurried along.
    /// If only a reset would let it work, its error offers that.
    pub fn send_in_turn(&self, job: impl Fn(&mut Session) -> Result<()> + Send + Sync + 'static) {
        self.requests.send(Request::InTurn(Queued::Job(Arc::new(job)))).ok();
    }

    pub fn accept(&self, offer: Offer) {
        self.requests.send(Request::InTurn(Queued::Job(offer.job))).ok();
    }

    /// A line typed in the console. It waits for the commands before it.
    pub fn console(&self, line: &str) {
        self.requests.send(Request::InTurn(Queued::Console(line.to_owned()))).ok();
    }

    /// Like `send`, but waits for the answer and for the view after it. Not for drawing a frame.
    pub fn ask<T: Send + 'static>(
        &self,
        question: impl FnOnce(&mut Session) -> T + Send + 'static,
    ) -> Option<T> {
        let (reply, answer) = mpsc::channel();
        self.send(move |session| {
            reply.send(question(session)).ok();
            Ok(())
        });
        let (done, published) = mpsc::channel();
        self.requests.send(Request::Sync(done)).ok()?;
        published.recv().ok()?;
        answer.try_recv().ok()
    }

    pub fn view(&self) -> Arc<View> {
        Arc::clone(&lock(&self.shared).view)
    }

    /// What has been said since the last call, each to be shown once.
    pub fn take_messages(&self) -> Vec<Message> {
        std::mem::take(&mut lock(&self.shared).messages)
    }
}

/// Waits for the thread, so that the session has written what it must.
impl Drop for Link {
    fn drop(&mut self) {
        self.requests.send(Request::Quit).ok();
        self.thread.take().map(JoinHandle::join);
    }
}
