use std::sync::mpsc::{self, Receiver, Sender};

use super::session;
use crate::machine::Sound;
use crate::runner::{ConsoleLine, Link, Listener, Speed, View, paste};

impl Listener for Sender<View> {
    fn view_changed(&mut self, view: &View) {
        self.send(view.clone()).ok();
    }

    fn sound(&mut self, _: Vec<Sound>, _: u64, _: u64, _: Speed) {}
}

fn spawn() -> (Link, Receiver<View>) {
    let (sender, views) = mpsc::channel();
    (Link::spawn(session(), sender), views)
}

#[track_caller]
fn first_view(views: &Receiver<View>, wanted: impl Fn(&View) -> bool) -> View {
    std::iter::repeat_with(|| views.recv().unwrap()).find(wanted).unwrap()
}

#[test]
fn break_stops_a_tight_loop_at_any_speed() {
    for speed in [Speed::REAL, Speed::Times(0.01), Speed::FlatOut] {
        let (link, views) = spawn();
        link.ask(move |session| session.speed = speed);
        link.console("RUN");
        first_view(&views, |view| view.running && view.machine.cycles() > 0);
        link.ask(|session| session.pause());
        assert!(!link.view().running);
        assert_eq!(link.view().stops, 1);
    }
}

#[test]
fn console_commands_run_in_turn_and_errors_stay_in_the_console() {
    let (link, views) = spawn();
    ["break inner", "wait 1", "nonsense", "print R20"]
        .into_iter()
        .for_each(|line| link.console(line));
    let answer = ConsoleLine::Output("1 octal, 1 decimal, 1 hex".into());
    let view = first_view(&views, |view| view.console.iter().any(|line| *line == answer));
    assert!(
        view.console
            .iter()
            .any(|line| matches!(line, ConsoleLine::Error(text) if text.contains("nonsense")))
    );
    assert_eq!((view.calls.len(), link.take_messages().len()), (2, 0));
}

#[test]
fn a_console_command_does_not_wait_for_a_paste() {
    let (link, views) = spawn();
    // This program never takes a key.
    link.ask(|session| paste::type_line(session, "1").unwrap());
    ["print 1", "break main"].into_iter().for_each(|line| link.console(line));
    assert!(
        first_view(&views, |view| !view.last_stop.is_requested())
            .last_stop
            .reason
            .ends_with("(main)")
    );
}

#[test]
fn a_job_waits_for_the_console_lines_before_it_and_hurries_them() {
    let (link, _views) = spawn();
    let (reply, answer) = mpsc::channel();
    link.ask(|session| session.speed = Speed::Times(1e-6));
    link.console("wait 5");
    link.send_in_turn(move |session| {
        reply.send(session.machine().seconds()).ok();
        Ok(())
    });
    assert!(answer.recv().unwrap() >= 5.0);
}

#[test]
fn a_panic_is_shown_and_the_machine_goes_on_from_its_last_view() {
    let (link, _views) = spawn();
    link.ask(|session| session.script("TRACE 100"));
    link.send(|_| panic!("on purpose"));
    let steps = link.ask(|session| session.machine().steps());
    assert_eq!((link.view().crash.as_deref(), steps), (Some("on purpose"), Some(0o100)));
}
