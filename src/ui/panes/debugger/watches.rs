//! Expressions whose values stay in sight.

use std::collections::BTreeMap;

use eframe::egui::{Popup, Rect, Ui, vec2};
use serde::{Deserialize, Serialize};

use super::parts::{
    Editor, Grid, Scroller, cell, character, machine_before, shortened, text_field, value_color,
    was_entered,
};
use crate::debug::expression::{Expression, Scope};
use crate::debug::number::Number;
use crate::error::Result;
use crate::machine::MachineKind;
use crate::ui::panes::{Group, Pane, PaneContext, PaneKind, Request};
use crate::ui::widgets::empty_state;

pub const KIND: PaneKind = PaneKind::new::<Watches>("watches", "Watches", Group::Debugger)
    .about("Registers, memory and expressions to keep in sight");

const VALUE_COLUMN: usize = 22;
const FORMAT_COLUMNS: usize = 9;

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Watches {
    lists: BTreeMap<MachineKind, Vec<Watch>>,
    #[serde(skip)]
    typed: String,
    #[serde(skip)]
    scroller: Scroller,
    #[serde(skip)]
    editor: Editor<usize>,
}

#[derive(Serialize, Deserialize)]
struct Watch {
    expression: String,
    format: Format,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
enum Format {
    Number,
    Signed,
    Binary,
    Text,
    Bcd,
}

impl Format {
    const ALL: [Self; 5] = [Self::Number, Self::Signed, Self::Binary, Self::Text, Self::Bcd];

    fn name(self) -> &'static str {
        match self {
            Self::Number => "number",
            Self::Signed => "signed",
            Self::Binary => "binary",
            Self::Text => "text",
            Self::Bcd => "BCD",
        }
    }
}

impl Watch {
    fn value(&self, scope: Scope<'_>) -> Result<String> {
        let expression = scope.parse(&self.expression)?;
        let value = expression.value(scope.machine)?;
        let needed = (value as u64).checked_ilog2().unwrap_or(0) / 8 + 1;
        let length = match expression {
            Expression::Contents { bytes, .. } => bytes,
            _ => needed,
        };
        let (bytes, unused) = (&value.to_le_bytes()[..length as usize], 64 - 8 * length);
        let highest_first =
            |text: fn(&u8) -> String| bytes.iter().rev().map(text).collect::<Vec<_>>();
        Ok(match self.format {
            Format::Number => {
                format!("{}  ({value} decimal)", scope.radix.format(value as u64, 8 * length))
            }
            Format::Signed => (value << unused >> unused).to_string(),
            Format::Binary => highest_first(|byte| format!("{byte:08b}")).join(" "),
            Format::Text => {
                format!("\"{}\"", bytes.iter().copied().map(character).collect::<String>())
            }
            Format::Bcd if length == 8 => Number::decode(value.to_le_bytes())
                .map_or_else(|| format!("{value:016X} (no number)"), |number| number.to_string()),
            Format::Bcd => highest_first(|byte| format!("{byte:02X}")).concat(),
        })
    }
}

impl Watches {
    fn add(&mut self, expression: &str, cx: &PaneContext<'_>) -> Option<()> {
        let is_real = matches!(
            cx.report(cx.view.scope().parse(expression))?,
            Expression::Contents { bytes: 8, .. }
        );
        let format =
            if is_real && cx.machine().has_register_bank() { Format::Bcd } else { Format::Number };
        let list = self.lists.entry(cx.machine().kind()).or_default();
        list.push(Watch { expression: expression.trim().to_owned(), format });
        self.scroller.reveal(list.len() - 1);
        Some(())
    }
}

/// Returns whether the watch is to be removed.
fn show_watch(
    ui: &Ui,
    cx: &PaneContext<'_>,
    watch: &mut Watch,
    index: usize,
    row: Rect,
    editor: &mut Editor<usize>,
) -> bool {
    let (grid, scope) = (Grid::of(ui), cx.view.scope());
    let format_column =
        grid.columns_in(row.width()).saturating_sub(FORMAT_COLUMNS + 3).max(VALUE_COLUMN);
    let value = watch.value(scope);
    let color = match &value {
        Ok(_) => {
            value_color(cx, value != watch.value(Scope { machine: machine_before(cx), ..scope }))
        }
        Err(_) => cx.colors.error,
    };
    let text = value.unwrap_or_else(|error| error.to_string());
    let response = cell(ui, grid.span(row, 0, format_column), index, || {
        format!("{} = {text}", watch.expression)
    });
    grid.write(ui, row, 0, &shortened(&watch.expression, VALUE_COLUMN - 1), cx.colors.register);
    grid.write(ui, row, VALUE_COLUMN, &shortened(&text, format_column - VALUE_COLUMN), color);
    if response.on_hover_text(format!("{text}\nClick to change the expression.")).clicked() {
        editor.begin(index, &watch.expression);
    }
    editor.place(index, grid.span(row, 0, VALUE_COLUMN - 1));

    let rect = grid.span(row, format_column, FORMAT_COLUMNS);
    let format = cell(ui, rect, ("format", index), || format!("Format of {}", watch.expression));
    grid.write(ui, rect, 0, &format!("{:>7} ▾", watch.format.name()), cx.colors.weak);
    Popup::menu(&format).show(|ui| {
        for format in Format::ALL {
            ui.selectable_value(&mut watch.format, format, format.name());
        }
    });
    let rect = grid.span(row, format_column + FORMAT_COLUMNS, 3);
    grid.write_centered(ui, rect, "×", cx.colors.weak);
    cell(ui, rect, ("remove", index), || format!("Remove {}", watch.expression))
        .on_hover_text("Removes it")
        .clicked()
}

impl Pane for Watches {
    fn show(&mut self, ui: &mut Ui, cx: &mut PaneContext<'_>) {
        let field = text_field(ui, &mut self.typed, "Add a watch", f32::INFINITY);
        if was_entered(&field) && !self.typed.trim().is_empty() {
            field.request_focus();
            if self.add(&self.typed.clone(), cx).is_some() {
                self.typed.clear();
            }
        }
        let list = self.lists.entry(cx.machine().kind()).or_default();
        if list.is_empty() {
            let examples = if cx.machine().has_register_bank() {
                "R20.W, R40.8 or [TOS].W"
            } else {
                "PC, or [1000].W"
            };
            return empty_state(
                ui,
                &format!(
                    "No watches. Type an expression above, such as {examples}, or right-click a register or byte."
                ),
            );
        }
        let mut viewport =
            self.scroller.show(ui, list.len(), vec2(0.0, Grid::of(ui).row_height + 2.0));
        let mut removed = None;
        for index in viewport.rows.clone() {
            let (ui, row) = (&viewport.ui, viewport.row(index));
            if show_watch(ui, cx, &mut list[index], index, row, &mut self.editor) {
                removed = Some(index);
            }
        }
        match self.editor.show(&mut viewport.ui) {
            Some((index, text)) if text.trim().is_empty() => removed = Some(index),
            Some((index, text)) => list[index].expression = text.trim().to_owned(),
            None => {}
        }
        removed.map(|index| list.remove(index));
    }

    fn handle(&mut self, request: &Request, cx: &mut PaneContext<'_>) -> bool {
        matches!(request, Request::Watch(expression) if self.add(expression, cx).is_some())
    }
}
