//! BASIC's operating stack at R12.

use eframe::egui::{Rect, Ui, vec2};
use serde::{Deserialize, Serialize};

use super::parts::{Grid, Scroller, cell, character, menus, shortened, show_headings};
use crate::address::Space;
use crate::debug::value_stack::{Item, Value, ValueStack};
use crate::machine::profile::Feature;
use crate::ui::panes::{Group, Pane, PaneContext, PaneKind, Request};
use crate::ui::widgets::empty_state;

pub const KIND: PaneKind = PaneKind::new::<Values>("value_stack", "R12 stack", Group::Debugger)
    .about("The numbers and strings that BASIC passes on the R12 stack")
    .needs(Feature::ValueStack);

const KIND_COLUMN: usize = 8;
const VALUE_COLUMN: usize = 18;
const BYTES_COLUMN: usize = 46;

#[derive(Default, Serialize, Deserialize)]
pub struct Values {
    #[serde(skip)]
    scroller: Scroller,
}

fn show_item(ui: &Ui, cx: &mut PaneContext<'_>, item: &Item, row: Rect) {
    let (grid, colors) = (Grid::of(ui), cx.colors);
    let (kind, text, color, target) = match &item.value {
        Value::Number(number) => (number.kind(), number.to_string(), colors.number, None),
        Value::Text { length, first, text } => {
            let characters: String = text.iter().copied().map(character).collect();
            ("string", format!("\"{characters}\" ({length})"), colors.string, Some(*first))
        }
        Value::Variable { name, address } => {
            ("variable", name.clone(), colors.label, Some(*address))
        }
        Value::Unknown => ("bytes", String::new(), colors.text, None),
    };
    let bytes = item.bytes.iter().map(|&byte| cx.radix.byte(byte)).collect::<Vec<_>>().join(" ");
    let response = cell(ui, row, item.address, || format!("{kind} {text}")).on_hover_ui(|ui| {
        ui.monospace(format!("{kind} {text}\n{bytes}"));
        ui.weak(
            "The stack records no types, so this is the likeliest reading. Click to see the bytes.",
        );
    });
    grid.write(ui, row, 0, &cx.radix.word(item.address), colors.address);
    grid.write(ui, row, KIND_COLUMN, kind, colors.text);
    grid.write(ui, row, VALUE_COLUMN, &shortened(&text, BYTES_COLUMN - VALUE_COLUMN - 1), color);
    let room = grid.columns_in(row.width()).saturating_sub(BYTES_COLUMN);
    grid.write(ui, row, BYTES_COLUMN, &shortened(&bytes, room), colors.weak);
    if response.clicked() {
        cx.request(Request::ShowMemory(Space::Cpu, item.address.into()));
    }
    response.context_menu(|ui| {
        menus::for_byte(ui, cx, Space::Cpu, u32::from(item.address) + item.bytes.len() as u32 - 1);
        target.inspect(|&address| menus::for_pointer(ui, cx, address));
    });
}

impl Pane for Values {
    fn show(&mut self, ui: &mut Ui, cx: &mut PaneContext<'_>) {
        let Some(stack) = ValueStack::of(cx.machine()).filter(|_| !cx.view.running) else {
            return empty_state(
                ui,
                "The machine is running. Pause it to see the values on the stack.",
            );
        };
        if stack.items.is_empty() {
            let (pointer, base) = (cx.radix.word(stack.pointer), cx.radix.word(stack.base));
            let reason = format!(
                "The stack is empty: R12 is {pointer}, and its base, TOS, is {base}. \
                 Stop at the start of a keyword's routine to see the arguments."
            );
            return empty_state(ui, &reason);
        }
        show_headings(
            ui,
            cx,
            &[
                (0, "At"),
                (KIND_COLUMN, "Kind"),
                (VALUE_COLUMN, "Value, the top one first"),
                (BYTES_COLUMN, "Bytes"),
            ],
        );
        let viewport =
            self.scroller.show(ui, stack.items.len(), vec2(0.0, Grid::of(ui).row_height + 1.0));
        for index in viewport.rows.clone() {
            show_item(&viewport.ui, cx, &stack.items[index], viewport.row(index));
        }
    }
}
