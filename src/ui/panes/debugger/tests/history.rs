//! The timeline.

use eframe::egui::{Event, PointerButton, vec2};

use super::super::timeline::Timeline;
use crate::debug::history::Landmark;
use crate::machine::MachineKind;
use crate::ui::panes::testing::PaneBench;

#[test]
fn dragging_takes_the_whole_machine_back_and_prints_one_status_block() {
    let mut bench = PaneBench::<Timeline>::new(MachineKind::Hp87);
    for command in ["wait 6", "type DISP 6*7", "expect 42", "wait 1"] {
        bench.execute(command);
    }
    let (present, middle) = (bench.view(), bench.place_of("Moment"));
    let landmarks = &present.timeline.as_ref().unwrap().landmarks;
    assert!(landmarks.iter().any(|&(_, kind)| kind == Landmark::Key));

    bench.press(middle + vec2(100.0, 0.0), PointerButton::Primary, &[true]);
    bench.send([Event::PointerMoved(middle)]);
    let dragged = bench.view();
    assert!((dragged.machine.seconds() / present.machine.seconds() - 0.5).abs() < 0.01);
    assert!(!dragged.machine.screen_text().concat().contains("42"));
    bench.press(middle, PointerButton::Primary, &[false]);
    assert_eq!(bench.view().console.len() - present.console.len(), 11);
    assert!(bench.shows("before the present"));

    bench.click("−1 s");
    assert!((dragged.machine.seconds() - bench.view().machine.seconds() - 1.0).abs() < 0.001);
    bench.click("Present");
    assert_eq!(bench.view().machine.save().unwrap(), present.machine.save().unwrap());
}
