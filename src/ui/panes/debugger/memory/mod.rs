//! A dump of any of the machine's address spaces.

mod rows;

use eframe::egui::{ComboBox, Ui, vec2};
use serde::{Deserialize, Serialize};

use self::rows::Columns;
use super::parts::{
    Editor, Grid, Scroller, at_right, sign_button, store, text_field, toggle, was_entered,
};
use crate::address::Space;
use crate::debug::expression::Scope;
use crate::error::{Result, bail, failure};
use crate::machine::{MachineKind, SpaceInfo};
use crate::ui::panes::{Group, Pane, PaneContext, PaneKind, Request};

pub const KIND: PaneKind = PaneKind::new::<Memory>("memory", "Memory", Group::Debugger)
    .about("A dump of memory, a ROM or the display's memory; a second click on a byte changes it")
    .several();

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Memory {
    /// The machine that `space` and `top` belong to.
    machine: Option<MachineKind>,
    space: Option<Space>,
    /// The address of the first row.
    top: u32,
    typed: String,
    /// Whether `typed` is worked out again as the machine changes.
    follows: bool,
    #[serde(skip)]
    selected: Option<u32>,
    #[serde(skip)]
    scroller: Scroller,
    #[serde(skip)]
    editor: Editor<u32>,
}

/// Bytes separated by commas, or a text in quotes.
fn parse_bytes(text: &str, scope: Scope<'_>) -> Result<Vec<u8>> {
    match text.trim().strip_prefix('"').and_then(|rest| rest.strip_suffix('"')) {
        Some(text) if text.is_ascii() => Ok(text.into()),
        Some(text) => bail!("\"{text}\" has characters that are not ASCII"),
        None => text.split(',').map(|value| Ok(scope.unsigned(value, 8)? as u8)).collect(),
    }
}

impl Memory {
    /// The space on show. Another machine starts afresh, at the beginning of its RAM.
    fn current_space(&mut self, cx: &PaneContext<'_>) -> SpaceInfo {
        let (kind, mut spaces) = (cx.machine().kind(), cx.machine().spaces());
        if self.machine != Some(kind) {
            *self = Self {
                machine: Some(kind),
                top: u32::from(kind.profile().first_ram),
                ..Self::default()
            };
        }
        spaces
            .swap_remove(spaces.iter().position(|info| Some(info.space) == self.space).unwrap_or(0))
    }

    fn go_to(&mut self, space: Space, address: u32) {
        (self.space, self.top, self.selected) = (Some(space), address, Some(address));
    }

    /// The byte that the typed address means: in the space on show, if that has it.
    fn typed_place(&self, shown: &SpaceInfo, cx: &PaneContext<'_>) -> Result<(Space, u32)> {
        // PTR2 is also the label of its I/O address, but its value is what one wants to see.
        let mut fields = cx.machine().fields().into_iter().filter(|field| field.bits >= 16);
        let (address, rom) = match fields.find(|it| it.name.eq_ignore_ascii_case(self.typed.trim()))
        {
            Some(pointer) => (pointer.value, None),
            None => cx.view.scope().location(&self.typed)?,
        };
        let spaces = rom.map(Space::Rom).into_iter().chain(rom.is_none().then_some(shown.space));
        let mut spaces = spaces.chain(rom.is_none().then_some(Space::of_long_address(address)));
        let space = spaces.find(|&space| cx.machine().peek(space, address).is_some());
        Ok((space.ok_or_else(|| failure!("there is no memory at {}", self.typed.trim()))?, address))
    }

    fn toolbar(&mut self, ui: &mut Ui, cx: &mut PaneContext<'_>, shown: &SpaceInfo) {
        let choice =
            ComboBox::from_id_salt("space").width(130.0).truncate().selected_text(&shown.name);
        let choice = choice.show_ui(ui, |ui| {
            for info in cx.machine().spaces() {
                if ui.selectable_label(info.space == shown.space, &info.name).clicked() {
                    let top =
                        if info.range.contains(&self.top) { self.top } else { info.range.start };
                    (self.space, self.top, self.selected) = (Some(info.space), top, None);
                }
            }
        });
        choice.response.accessible_name("Address space");
        let field = text_field(ui, &mut self.typed, "Address or label", 130.0);
        let help = "Keeps the dump at the address as it changes, such as R12.W or PTR2";
        self.follows ^= toggle(ui, self.follows, "Follow", help);
        let place = match was_entered(&field) && !self.typed.trim().is_empty() {
            true => cx.report(self.typed_place(shown, cx)),
            false if self.follows && !field.has_focus() => self
                .typed_place(shown, cx)
                .ok()
                .filter(|&(_, address)| self.selected != Some(address)),
            false => None,
        };
        if let Some((space, address)) = place {
            self.go_to(space, address);
        }
        at_right(ui, |ui| {
            if sign_button(ui, "+", "Open another dump", true).clicked() {
                cx.request(Request::AnotherPane(KIND.id));
            }
        });
    }

    /// Stores what was typed over a byte, and goes on to the byte after it.
    fn store_typed(
        &mut self,
        cx: &PaneContext<'_>,
        space: Space,
        address: u32,
        text: &str,
    ) -> Option<u32> {
        let bytes = cx.report(parse_bytes(text, cx.view.scope()))?;
        let next = address + bytes.len() as u32;
        store(cx, space, address, bytes);
        self.editor.begin(next, cx.radix.byte(cx.machine().peek(space, next)?));
        self.selected = Some(next);
        Some(next)
    }
}

impl Pane for Memory {
    fn show(&mut self, ui: &mut Ui, cx: &mut PaneContext<'_>) {
        let shown = self.current_space(cx);
        ui.horizontal(|ui| self.toolbar(ui, cx, &shown));
        let (info, grid) = (self.current_space(cx), Grid::of(ui));
        let columns = Columns::fitting(grid.columns_in(ui.available_width() - 10.0), &info, cx);
        let first = info.range.start - info.range.start % columns.per_row;
        let row_of = |address: u32| (address.saturating_sub(first) / columns.per_row) as usize;
        if row_of(self.top) != self.scroller.top as usize {
            self.scroller.top = row_of(self.top) as f64;
        }
        let row_size = vec2(grid.width(columns.names() - 2), grid.row_height);
        let mut viewport =
            self.scroller.show(ui, row_of(info.range.end.saturating_sub(1)) + 1, row_size);
        for row in viewport.rows.clone() {
            let start = first + row as u32 * columns.per_row;
            self.show_row(&viewport.ui, cx, info.space, start, viewport.row(row), &columns);
        }
        if let Some((address, text)) = self.editor.show(&mut viewport.ui)
            && let Some(next) = self.store_typed(cx, info.space, address, &text)
        {
            self.scroller.reveal(row_of(next));
        }
        self.top = first + self.scroller.top as u32 * columns.per_row;
    }

    fn handle(&mut self, request: &Request, cx: &mut PaneContext<'_>) -> bool {
        let &Request::ShowMemory(space, address) = request else { return false };
        if cx.machine().peek(space, address).is_none() {
            cx.notify(format!("There is no memory at {}", cx.radix.short(address.into())));
            return true;
        }
        self.current_space(cx);
        self.go_to(space, address);
        self.follows = false;
        true
    }
}
