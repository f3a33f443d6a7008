//! The BASIC line that HP's firmware is running, with its tokens.

use eframe::egui::{Frame, Label, Rect, Ui, vec2};
use serde::{Deserialize, Serialize};

use super::parts::{Grid, Scroller, cell, character, menus, shortened};
use crate::address::Space;
use crate::debug::basic::{Activity, Line, Token};
use crate::machine::profile::Feature;
use crate::ui::panes::{Group, Pane, PaneContext, PaneKind, Request};
use crate::ui::widgets::{empty_state, mono};

pub const KIND: PaneKind = PaneKind::new::<BasicLine>("basic_line", "BASIC line", Group::Debugger)
    .about("The line that HP BASIC is running, and its tokens")
    .needs(Feature::ExtendedBasic);

/// A running program is looked at this often, so that its lines can still be read.
const REFRESH_SECONDS: f64 = 0.25;
const BYTES_SHOWN: usize = 4;
const BYTES_COLUMN: usize = 12;
const MEANING_COLUMN: usize = 30;
const ROUTINE_COLUMN: usize = 60;

#[derive(Default, Serialize, Deserialize)]
pub struct BasicLine {
    /// The line and its text.
    #[serde(skip)]
    shown: Option<(Line, String)>,
    /// The view's revision and the time when it was read.
    #[serde(skip)]
    read_at: Option<(u64, f64)>,
    #[serde(skip)]
    scroller: Scroller,
}

impl BasicLine {
    fn refresh(&mut self, cx: &PaneContext<'_>) {
        let now = cx.egui.input(|input| input.time);
        let is_fresh = self.read_at.is_some_and(|(revision, then)| {
            revision == cx.view.revision && (!cx.view.running || now - then < REFRESH_SECONDS)
        });
        if is_fresh {
            return;
        }
        self.read_at = Some((cx.view.revision, now));
        let before = self.shown.take();
        let Some(line) = Line::current(cx.machine()) else { return };
        let text = match before {
            Some((before, text)) if before.tokens == line.tokens => text,
            _ => line.listed(cx.machine()).unwrap_or_default().into_iter().map(character).collect(),
        };
        self.scroller.reveal(line.current.unwrap_or(0));
        self.shown = Some((line, text));
    }
}

fn show_token(ui: &Ui, cx: &mut PaneContext<'_>, token: &Token, row: Rect, is_current: bool) {
    let (grid, colors) = (Grid::of(ui), cx.colors);
    if is_current {
        ui.painter().rect_filled(row, 2.0, colors.current);
        grid.write(ui, row, 0, "▶", colors.accent);
    }
    let bytes: Vec<String> = token.bytes.iter().map(|&byte| cx.radix.byte(byte)).collect();
    let words = format!("{} {}", token.meaning, token.operand);
    let response = cell(ui, row, token.address, || words.trim_end().to_owned()).on_hover_ui(|ui| {
        ui.monospace(format!("{words}\n{}", bytes.join(" ")));
        ui.weak("Click to see the routine that runs this token.");
    });
    grid.write(ui, row, 2, &cx.radix.format(token.address.into(), 24), colors.address);
    let room = BYTES_SHOWN * (bytes[0].len() + 1) + 1;
    grid.write(ui, row, BYTES_COLUMN, &shortened(&bytes.join(" "), room), colors.weak);
    let is_keyword = !token.meaning.starts_with(char::is_lowercase);
    let operand = shortened(
        &token.operand,
        (ROUTINE_COLUMN - MEANING_COLUMN - 2).saturating_sub(token.meaning.len()),
    );
    let pieces = [
        (token.meaning.as_str(), if is_keyword { colors.mnemonic } else { colors.text }),
        (" ", colors.text),
        (&operand, if token.operand.starts_with('"') { colors.string } else { colors.number }),
    ];
    grid.write_pieces(ui, row, MEANING_COLUMN, &pieces);
    if let Some(routine) = token.routine {
        match cx.view.debugger.symbols.name_at(routine) {
            Some(name) => grid.write(ui, row, ROUTINE_COLUMN, name, colors.label),
            None => grid.write(ui, row, ROUTINE_COLUMN, &cx.radix.address(routine), colors.address),
        }
        if response.clicked() {
            cx.request(Request::ShowCode(routine));
        }
    }
    response.context_menu(|ui| {
        token.routine.inspect(|&routine| menus::for_code(ui, cx, routine));
        if ui.button("Show in memory").clicked() {
            cx.request(Request::ShowMemory(Space::Extended, token.address));
        }
    });
}

impl Pane for BasicLine {
    fn show(&mut self, ui: &mut Ui, cx: &mut PaneContext<'_>) {
        if cx.machine().firmware().builtin {
            let reason = "This pane reads the tokens of HP's own BASIC, so it needs HP's ROMs. \
                          The built-in firmware stores its programs in another way.";
            return empty_state(ui, reason);
        }
        self.refresh(cx);
        let Some((line, text)) = &self.shown else {
            return empty_state(
                ui,
                "No BASIC line is running. Run a program, and pause it or stop at a breakpoint.",
            );
        };
        let frame =
            Frame::new().fill(cx.colors.inset).corner_radius(4).inner_margin(vec2(8.0, 5.0));
        frame.show(ui, |ui| {
            ui.set_width(ui.available_width());
            ui.add(
                Label::new(mono(text.trim_end(), cx.colors.text).size(14.0))
                    .wrap()
                    .selectable(true),
            );
        });
        let place =
            line.number.map_or("A typed statement".into(), |number| format!("Line {number}"));
        let state = match Activity::of(cx.machine()) {
            Activity::Idle => "ran last",
            Activity::Input => "is waiting for input",
            Activity::Running | Activity::Calculating => "is running",
        };
        ui.weak(format!(
            "{place} {state}. Its tokens, operands before their operators, and their routines:"
        ));
        let grid = Grid::of(ui);
        let viewport = self.scroller.show(
            ui,
            line.tokens.len(),
            vec2(grid.width(ROUTINE_COLUMN + 10), grid.row_height),
        );
        for index in viewport.rows.clone() {
            show_token(
                &viewport.ui,
                cx,
                &line.tokens[index],
                viewport.row(index),
                line.current == Some(index),
            );
        }
    }
}
