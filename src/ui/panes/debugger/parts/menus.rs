//! What a right click offers on any byte, register or flag.

use eframe::egui::Ui;

use crate::address::{Address, Space};
use crate::debug::breakpoints::{Breakpoint, Trigger};
use crate::debug::step_command::StepCommand;
use crate::runner::travel;
use crate::ui::panes::{PaneContext, Request};

const WHO_WROTE: &str = "Who wrote this?";

pub fn item(ui: &mut Ui, text: &str, help: &str) -> bool {
    ui.button(text).on_hover_text(help).clicked()
}

/// For a byte of memory or of the register bank.
pub fn for_byte(ui: &mut Ui, cx: &mut PaneContext<'_>, space: Space, address: u32) {
    let is_rom = matches!(space, Space::Rom(_));
    if !is_rom && item(ui, WHO_WROTE, "Goes back to the instruction that last wrote this byte") {
        cx.send(move |session| travel::back_to_writer(session, space, address));
    }
    let watched = if is_rom { Space::Cpu } else { space };
    for (text, writes) in [("Stop when written", true), ("Stop when read", false)] {
        if !(is_rom && writes) && item(ui, text, "Adds a watchpoint to the Breakpoints pane") {
            let (first, last) = (address, address);
            let trigger = Trigger::Access { space: watched, first, last, reads: !writes, writes };
            cx.send(move |session| {
                session.debugger.breakpoints.add(Breakpoint::new(trigger));
                Ok(())
            });
        }
    }
}

/// For one of the machine's named registers or flags.
pub fn for_field(ui: &mut Ui, cx: &mut PaneContext<'_>, name: &'static str) {
    if item(ui, WHO_WROTE, "Goes back to the instruction that last changed it") {
        cx.send(move |session| travel::back_to_change_of(session, name));
    }
    watch(ui, cx, name);
}

pub fn watch(ui: &mut Ui, cx: &mut PaneContext<'_>, expression: &str) {
    if item(ui, "Add to watches", "Keeps the value in sight in the Watches pane") {
        cx.request(Request::Watch(expression.to_owned()));
    }
}

/// For a value that may be an address.
pub fn for_pointer(ui: &mut Ui, cx: &mut PaneContext<'_>, address: u32) {
    let shown = cx.radix.format(address.into(), 16);
    if ui.button(format!("Show memory at {shown}")).clicked() {
        cx.request(Request::ShowMemory(Space::of_long_address(address), address));
    }
    if let Ok(offset) = u16::try_from(address)
        && ui.button(format!("Show code at {shown}")).clicked()
    {
        cx.request(Request::ShowCode(cx.machine().locate(offset)));
    }
}

/// For a place in the code.
pub fn for_code(ui: &mut Ui, cx: &PaneContext<'_>, address: Address) {
    if item(ui, "Run to here", "Runs until the PC arrives at this line") {
        cx.send(move |session| {
            session.step(StepCommand::To(address));
            Ok(())
        });
    }
    let is_set = cx.view.debugger.breakpoints.at(address).is_some();
    if ui.button(if is_set { "Remove breakpoint" } else { "Set breakpoint" }).clicked() {
        toggle_breakpoint(cx, address);
    }
}

pub fn toggle_breakpoint(cx: &PaneContext<'_>, address: Address) {
    cx.send(move |session| {
        session.debugger.breakpoints.toggle(address);
        Ok(())
    });
}
