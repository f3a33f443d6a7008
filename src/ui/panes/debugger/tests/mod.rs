//! Each pane against a real session, driven as a user would.

mod breakpoints;
mod code;
mod history;
mod logs;
mod stacks;
mod values;

use eframe::egui::{
    Event, Key, Modifiers, MouseWheelSource, MouseWheelUnit, OutputCommand, PointerButton, Pos2,
    TouchPhase, vec2,
};
use egui_kittest::kittest::{NodeT, Queryable};

use crate::address::Space;
use crate::debug::testing::CODE;
use crate::machine::{Machine, MachineKind};
use crate::ui::panes::testing::PaneBench;
use crate::ui::panes::{Pane, PaneKind};

/// At 140000: counts R20 up and stores it at 150000, in a subroutine, for ever.
#[rustfmt::skip]
const COUNTER: [u8; 11] = [
    0o316, 0o005, 0o300,        // 140000 JSB =140005
    0o360, 0o373,               // 140003 JMP 140000
    0o120, 0o210,               // 140005 ICB R20
    0o262, 0o000, 0o320,        // 140007 STBD R20,=150000
    0o236,                      // 140012 RTN
];

impl<P: Pane + Default + 'static> PaneBench<P> {
    /// An HP-87 that is paused at the start of [`COUNTER`].
    fn counting() -> Self {
        let mut bench = Self::new(MachineKind::Hp87);
        bench.store(Space::Cpu, CODE.offset.into(), &COUNTER);
        bench.store(Space::Registers, 6, &0o102070_u16.to_le_bytes());
        bench.execute("PC=140000");
        bench.ask(|session| {
            session.debugger.trace.clear();
            for line in ["history off", "history on"] {
                session.execute(line).unwrap();
            }
        });
        bench
    }

    fn store(&mut self, space: Space, start: u32, bytes: &[u8]) {
        let bytes = bytes.to_vec();
        let poke = move |machine: &mut dyn Machine| {
            (start..).zip(bytes).try_for_each(|(at, byte)| machine.poke(space, at, byte))
        };
        self.ask(|session| session.change(poke)).unwrap();
    }

    fn value(&mut self, expression: &str) -> i64 {
        let view = self.view();
        view.scope().parse(expression).unwrap().value(view.machine.as_ref()).unwrap()
    }

    fn shows(&self, text: &str) -> bool {
        self.harness.query_all_by_label_contains(text).next().is_some()
    }

    /// Redraws until other threads have brought `is_done` about.
    fn wait_until(&mut self, mut is_done: impl FnMut(&mut Self) -> bool) {
        for _ in 0..3000 {
            if is_done(self) {
                return;
            }
            std::thread::sleep(std::time::Duration::from_millis(10));
            self.settle();
        }
        panic!("it never happened; the pane shows {:#?}", self.labels());
    }

    fn labels(&self) -> Vec<String> {
        let nodes = self.harness.query_all_by(|_| true).map(|node| node.accesskit_node());
        nodes.filter_map(|node| node.label().or(node.value())).collect()
    }

    /// The middle of the last widget whose name begins with `label`.
    fn place_of(&self, label: &str) -> Pos2 {
        let is_meant = |text: Option<String>| text.is_some_and(|text| text.starts_with(label));
        let found =
            self.harness.query_all_by(|node| is_meant(node.label().or(node.value()))).last();
        found.unwrap_or_else(|| panic!("no '{label}' among {:#?}", self.labels())).rect().center()
    }

    fn send(&mut self, events: impl IntoIterator<Item = Event>) {
        self.harness.input_mut().events.extend(events);
        self.settle();
    }

    fn press(&mut self, pos: Pos2, button: PointerButton, states: &[bool]) {
        self.send([Event::PointerMoved(pos)]);
        let modifiers = Modifiers::NONE;
        self.send(states.iter().map(|&pressed| Event::PointerButton {
            pos,
            button,
            pressed,
            modifiers,
        }));
    }

    fn click(&mut self, label: &str) {
        self.press(self.place_of(label), PointerButton::Primary, &[true, false]);
    }

    fn double_click(&mut self, label: &str) {
        self.press(self.place_of(label), PointerButton::Primary, &[true, false, true, false]);
    }

    /// Chooses `item` in the context menu of a widget.
    fn choose(&mut self, label: &str, item: &str) {
        self.press(self.place_of(label), PointerButton::Secondary, &[true, false]);
        self.click(item);
    }

    fn key(&mut self, key: Key) {
        self.harness.key_press(key);
        self.settle();
    }

    /// Types into the field that has the keyboard, and presses Enter.
    fn enter(&mut self, text: &str) {
        self.send([Event::Text(text.into())]);
        self.key(Key::Enter);
    }

    fn fill_in(&mut self, field: &str, text: &str) {
        self.click(field);
        self.harness.key_press_modifiers(Modifiers::COMMAND, Key::A);
        self.settle();
        self.enter(text);
    }

    fn turn_wheel(&mut self, points: f32) {
        let (unit, phase, source) =
            (MouseWheelUnit::Point, TouchPhase::Move, MouseWheelSource::Trackpad);
        let wheel = Event::MouseWheel {
            unit,
            delta: vec2(0.0, points),
            phase,
            source,
            modifiers: Modifiers::NONE,
        };
        self.send([Event::PointerMoved(Pos2::new(300.0, 300.0)), wheel]);
        self.settle();
    }

    /// What Ctrl+C puts on the clipboard.
    fn copied(&mut self) -> Option<String> {
        self.harness.input_mut().events.push(Event::Copy);
        self.harness.step();
        self.harness.output().platform_output.commands.iter().find_map(|command| match command {
            OutputCommand::CopyText(text) => Some(text.clone()),
            _ => None,
        })
    }
}

fn says_something_on_every_machine<P: Pane + Default + 'static>(kind: &PaneKind) {
    for machine in MachineKind::ALL.into_iter().filter(|&machine| kind.serves(machine)) {
        let mut bench = PaneBench::<P>::new(machine);
        for (command, size) in
            [("TRACE 20", vec2(60.0, 40.0)), ("radix decimal", vec2(600.0, 200.0))]
        {
            bench.harness.set_size(size);
            bench.execute(command);
        }
        assert!(!bench.labels().is_empty(), "{} is blank on the {machine}", kind.id);
        assert_eq!(bench.notices(), [""; 0], "{} on the {machine}", kind.id);
    }
}

#[test]
fn every_pane_works_on_every_machine_and_at_any_size() {
    use super::*;
    says_something_on_every_machine::<registers::Registers>(&registers::KIND);
    says_something_on_every_machine::<flags::Flags>(&flags::KIND);
    says_something_on_every_machine::<disassembly::Disassembly>(&disassembly::KIND);
    says_something_on_every_machine::<memory::Memory>(&memory::KIND);
    says_something_on_every_machine::<breakpoints::Breakpoints>(&breakpoints::KIND);
    says_something_on_every_machine::<trace::Trace>(&trace::KIND);
    says_something_on_every_machine::<console::Console>(&console::KIND);
    says_something_on_every_machine::<call_stack::CallStack>(&call_stack::KIND);
    says_something_on_every_machine::<value_stack::Values>(&value_stack::KIND);
    says_something_on_every_machine::<watches::Watches>(&watches::KIND);
    says_something_on_every_machine::<devices::Devices>(&devices::KIND);
    says_something_on_every_machine::<profile::Profile>(&profile::KIND);
    says_something_on_every_machine::<timeline::Timeline>(&timeline::KIND);
    says_something_on_every_machine::<basic_line::BasicLine>(&basic_line::KIND);
}
