//! The code around the PC, or wherever the user goes.

mod arrows;
mod margin;
mod menu;
mod rows;

use std::collections::BTreeMap;

use eframe::egui::{Label, PointerButton, Rect, Ui, Vec2};
use serde::{Deserialize, Serialize};

use self::menu::Note;
use self::rows::Deed;
use super::parts::{
    Editor, Grid, at_right, scroller, sign_button, text_field, toggle, was_entered,
};
use crate::address::{Address, Radix};
use crate::debug::expression::Scope;
use crate::debug::listing::Listing;
use crate::machine::MachineKind;
use crate::ui::panes::{Group, Pane, PaneContext, PaneKind, Request};
use crate::ui::widgets::mono;

pub const KIND: PaneKind =
    PaneKind::new::<Disassembly>("disassembly", "Disassembly", Group::Debugger)
        .about("The code at the PC; click in the margin to set a breakpoint");

/// How often the view catches up with the PC of a running machine, so that it can still be read.
const FOLLOW_SECONDS: f64 = 1.0;

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Disassembly {
    hides_bytes: bool,
    #[serde(skip)]
    place: Place,
    #[serde(skip)]
    typed: String,
    #[serde(skip)]
    editor: Editor<(Address, Note)>,
}

/// Where the view is in one machine's code.
#[derive(Default)]
struct Place {
    machine: MachineKind,
    top: Address,
    /// A line to bring into view.
    wanted: Option<Address>,
    /// Whether the user has gone away from the PC. The next stop brings the view back.
    is_roaming: bool,
    /// The stop and the PC that were last followed, and when.
    followed: (Option<(u64, Address)>, f64),
    /// The top line and the selected line of the views that were left.
    back: Vec<(Address, Option<Address>)>,
    forward: Vec<(Address, Option<Address>)>,
    /// Points that the wheel has turned, short of a whole line.
    wheel: f32,
    assumed_drp: BTreeMap<Address, u8>,
}

impl Place {
    fn listing<'a>(&'a self, cx: &PaneContext<'a>) -> Listing<'a> {
        let breakpoints = &cx.view.debugger.breakpoints;
        Listing { scope: cx.view.scope(), breakpoints, assumed_drp: &self.assumed_drp }
    }

    fn go_to(&mut self, address: Address, cx: &mut PaneContext<'_>) {
        self.back.push((self.top, cx.cursor.replace(address)));
        self.forward.clear();
        (self.wanted, self.is_roaming) = (Some(address), true);
    }

    fn retrace(&mut self, backwards: bool, cx: &mut PaneContext<'_>) {
        let (from, to) = if backwards {
            (&mut self.back, &mut self.forward)
        } else {
            (&mut self.forward, &mut self.back)
        };
        if let Some(view) = from.pop() {
            to.push((self.top, *cx.cursor));
            ((self.top, *cx.cursor), self.is_roaming) = (view, true);
        }
    }

    fn follow_pc(&mut self, cx: &PaneContext<'_>) {
        let (now, moment) = (cx.egui.input(|input| input.time), (cx.view.stops, cx.machine().pc()));
        let (last, then) = self.followed;
        let is_due = match cx.view.running {
            true => !self.is_roaming && now - then >= FOLLOW_SECONDS,
            false => last != Some(moment),
        };
        if is_due || last.is_none() {
            (self.wanted, self.is_roaming) = (Some(moment.1), false);
            self.followed = (Some(moment), now);
        }
    }

    /// Moves the top line as the wheel, the scroll bar and the wanted line say.
    fn scroll(&mut self, ui: &Ui, cx: &PaneContext<'_>, outer: Rect, bar: Rect) {
        let row_height = Grid::of(ui).row_height;
        let rows = (outer.height() / row_height) as usize;
        if let Some(wanted) = self.wanted.take() {
            let lines = self.listing(cx).from(self.top, rows);
            let comfortable = rows::fitting(&lines, rows.saturating_sub(2), cx);
            if !comfortable.iter().any(|line| line.address.matches(wanted)) {
                self.top = self.listing(cx).above(wanted, rows / 4);
            }
        }
        self.wheel += scroller::wheel(ui, outer).y;
        let lines = (self.wheel / row_height) as isize;
        self.wheel -= lines as f32 * row_height;
        let (listing, last) = (self.listing(cx), f64::from(u16::MAX));
        let dragged =
            scroller::bar(ui, bar, scroller::DOWN, f64::from(self.top.offset) / last, 0.0);
        self.top = match (dragged, lines) {
            (Some(share), _) => listing.above(cx.machine().locate((share * last) as u16), 1),
            (None, 1..) => listing.above(self.top, lines.unsigned_abs()),
            (None, ..0) => listing
                .from(self.top, lines.unsigned_abs() + 1)
                .pop()
                .map_or(self.top, |line| line.address),
            (None, 0) => return,
        };
        self.is_roaming = true;
    }
}

impl Disassembly {
    fn toolbar(&mut self, ui: &mut Ui, cx: &mut PaneContext<'_>) {
        let place = &mut self.place;
        let is_inside = ui.rect_contains_pointer(ui.clip_rect());
        let pressed =
            |button| is_inside && cx.egui.input(|input| input.pointer.button_pressed(button));
        let back = sign_button(ui, "←", "Back", !place.back.is_empty()).clicked()
            || pressed(PointerButton::Extra1);
        let forward = sign_button(ui, "→", "Forward", !place.forward.is_empty()).clicked()
            || pressed(PointerButton::Extra2);
        if back || forward {
            place.retrace(back, cx);
        }
        if toggle(ui, !place.is_roaming, "PC", "Shows the next instruction, and follows it") {
            (place.wanted, place.is_roaming) = (Some(cx.machine().pc()), false);
        }
        let field = text_field(ui, &mut self.typed, "Address or label", 130.0);
        if was_entered(&field)
            && !self.typed.trim().is_empty()
            && let Some(address) = cx.report(cx.view.scope().place(&self.typed))
        {
            place.go_to(address, cx);
            self.typed.clear();
        }
        at_right(ui, |ui| {
            self.hides_bytes ^= toggle(ui, !self.hides_bytes, "Bytes", "Shows the code's bytes");
            let around = cx.view.debugger.symbols.describe(cx.machine().pc(), cx.radix);
            if !around.is_empty() && !cx.view.running {
                let text = mono(format!("PC at {around}"), cx.colors.weak);
                ui.add(Label::new(text).truncate());
            }
        });
    }

    fn keep_note(&mut self, address: Address, note: Note, text: String, cx: &PaneContext<'_>) {
        match note {
            Note::Label => {
                cx.send(move |session| session.debugger.symbols.set_label(address, text.trim()))
            }
            Note::Comment => cx.send(move |session| {
                session.debugger.symbols.set_comment(address, text.trim());
                Ok(())
            }),
            Note::Drp => {
                let scope = Scope { radix: Radix::Octal, ..cx.view.scope() };
                let number = text.trim().trim_start_matches(['R', 'r']);
                self.place.assumed_drp.remove(&address);
                if !number.is_empty()
                    && let Some(register) = cx.report(scope.unsigned(number, 6))
                {
                    self.place.assumed_drp.insert(address, register as u8);
                }
            }
        }
    }
}

impl Pane for Disassembly {
    fn show(&mut self, ui: &mut Ui, cx: &mut PaneContext<'_>) {
        ui.horizontal(|ui| self.toolbar(ui, cx));
        let (_, outer) = ui.allocate_space(ui.available_size().max(Vec2::ZERO));
        let (area, bar) = scroller::split_off_bar(outer);
        self.place.scroll(ui, cx, outer, bar);
        let count = (area.height() / Grid::of(ui).row_height) as usize + 1;
        let lines = self.place.listing(cx).from(self.place.top, count);
        let ui = &mut scroller::clipped(ui, area);
        match rows::show(ui, cx, &lines, !self.hides_bytes, &mut self.editor) {
            Some(Deed::Follow(target)) => self.place.go_to(target, cx),
            Some(Deed::Select) => self.place.is_roaming |= cx.view.running,
            None => {}
        }
        if let Some(((address, note), text)) = self.editor.show(ui) {
            self.keep_note(address, note, text, cx);
        }
    }

    fn background(&mut self, cx: &mut PaneContext<'_>) {
        if self.place.machine != cx.machine().kind() {
            self.place = Place { machine: cx.machine().kind(), ..Place::default() };
        }
        self.place.follow_pc(cx);
    }

    fn handle(&mut self, request: &Request, cx: &mut PaneContext<'_>) -> bool {
        let &Request::ShowCode(address) = request else { return false };
        self.place.go_to(address, cx);
        true
    }
}
