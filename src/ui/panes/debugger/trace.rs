//! The trace: a status line of the 82928A for each step, and its status block at each stop.

use std::ops::Range;
use std::path::Path;

use eframe::egui::{Button, Color32, Label, Rect, RichText, TextStyle, Ui};
use serde::{Deserialize, Serialize};

use super::parts::{
    Grid, Job, LogView, at_right, colored_instruction, colored_monitor_line, describe, grouped,
    menus, scroller, sign_button, text_field, toggle, value_color, was_entered,
};
use crate::debug::disassembly::traced_text;
use crate::debug::monitor::StatusColumns;
use crate::debug::trace::{StatusLine, TraceRow};
use crate::debug::trace_search::Query;
use crate::error::Result;
use crate::media::files;
use crate::runner::{keeping, travel};
use crate::ui::file_dialog::FileDialog;
use crate::ui::panes::{Group, Pane, PaneContext, PaneKind, Request};
use crate::ui::widgets::empty_state;

pub const KIND: PaneKind = PaneKind::new::<Trace>("trace", "Trace", Group::Debugger)
    .about("The registers after each step, as HP's System Monitor prints them");

/// More would choke whatever they are pasted into.
const MAX_ROWS_COPIED: usize = 50_000;
/// What most instructions need, with the scroll bar.
const CODE_COLUMNS: usize = 24;

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Trace {
    hides_code: bool,
    #[serde(skip)]
    log: LogView,
    #[serde(skip)]
    sought: String,
    /// Gives the row that it found, counted from the first that the trace ever had.
    #[serde(skip)]
    search: Job<Option<u64>>,
    #[serde(skip)]
    dialog: FileDialog,
    /// Gives what to tell the user.
    #[serde(skip)]
    export: Job<Result<String>>,
}

fn step_at<'a>(cx: &PaneContext<'a>, row: usize) -> Option<&'a StatusLine> {
    match cx.view.debugger.trace.get(row)? {
        TraceRow::Step(line) => Some(line),
        TraceRow::Text(_) => None,
    }
}

fn travel_to(cx: &PaneContext<'_>, line: &StatusLine) {
    let step = line.steps;
    cx.send(move |session| travel::revisit(session, step));
}

impl Trace {
    fn toolbar(&mut self, ui: &mut Ui, cx: &PaneContext<'_>) {
        let (debugger, rows) = (&cx.view.debugger, cx.view.debugger.trace.len());
        let help = "Traces every instruction while the machine runs, not only the steps. The last million are kept";
        if toggle(ui, debugger.traces_everything, "Record", help) {
            cx.send(|session| {
                session.debugger.traces_everything ^= true;
                Ok(())
            });
        }
        let help =
            "Adds the registers and the MEM dump at each stop from now on, as the monitor does";
        if toggle(ui, debugger.traces_blocks, "Blocks", help) {
            cx.send(|session| {
                session.debugger.traces_blocks ^= true;
                Ok(())
            });
        }
        self.hides_code ^=
            toggle(ui, !self.hides_code, "Code", "Shows the instruction that led to each line");
        let field = text_field(ui, &mut self.sought, "Find in the trace", 124.0)
            .on_hover_text("Any text of a line or its instruction, or columns such as DR=46 CY=1");
        let can_search = rows > 0 && !self.sought.trim().is_empty();
        let up = sign_button(ui, "↑", "Find the previous", can_search).clicked();
        let down = sign_button(ui, "↓", "Find the next", can_search).clicked();
        let entered = was_entered(&field);
        if entered {
            field.request_focus();
        }
        if up || down || can_search && entered {
            self.start_search(cx, !down);
        }
        at_right(ui, |ui| {
            let button = |ui: &mut Ui, text, help| {
                ui.add_enabled(rows > 0, Button::new(text)).on_hover_text(help).clicked()
            };
            if button(ui, "Clear", "Empties the trace") {
                cx.send(|session| {
                    session.debugger.trace.clear();
                    Ok(())
                });
            }
            ui.add_enabled_ui(rows > 0, |ui| ui.menu_button("Save", |ui| self.save_menu(ui, cx)));
            if button(ui, "Copy", "Copies the selected lines, or else all") {
                self.copy(cx, self.log.selection().unwrap_or(0..rows));
            }
            let state = match (self.search.is_running(), self.export.is_running()) {
                (true, _) => "Searching…".to_owned(),
                (_, true) => "Writing…".to_owned(),
                _ => format!("{} lines", grouped(rows as u64)),
            };
            ui.add(Label::new(RichText::new(state).weak()).truncate());
        });
    }

    fn save_menu(&mut self, ui: &mut Ui, cx: &PaneContext<'_>) {
        if menus::item(ui, "As text…", "Writes the whole trace as it is shown") {
            self.dialog.save(cx.egui, "Save the trace", "trace.txt");
        }
        if menus::item(ui, "As CSV…", "Writes the steps with a column for each register") {
            self.dialog.save(cx.egui, "Export the trace", "trace.csv");
        }
    }

    /// Searches once round the trace, from the selected row or else from the end.
    fn start_search(&mut self, cx: &PaneContext<'_>, upwards: bool) {
        let Some(query) = cx.report(Query::parse(&self.sought, cx.view.scope())) else { return };
        let (debugger, machine) = (cx.view.debugger.clone(), cx.view.machine.clone());
        let rows = debugger.trace.len();
        let from =
            self.log.selection().map_or(if upwards { 0 } else { rows - 1 }, |rows| rows.start);
        self.search = Job::start(cx.egui, move |is_wanted| {
            let order =
                (1..=rows).map(|away| (from + if upwards { rows - away } else { away }) % rows);
            let found =
                debugger.find_in_trace(machine.as_ref(), &query, order.take_while(|_| is_wanted()));
            found.map(|row| debugger.trace.dropped() + row as u64)
        });
    }

    fn copy(&self, cx: &PaneContext<'_>, rows: Range<usize>) {
        let kept = rows.start.max(rows.end.saturating_sub(MAX_ROWS_COPIED))..rows.end;
        if kept != rows {
            cx.notify(format!(
                "Copied the last {} lines; Save writes them all",
                grouped(kept.len() as u64)
            ));
        }
        cx.egui.copy_text(cx.view.debugger.trace_text(cx.machine(), kept, !self.hides_code));
    }

    /// A file whose name ends in `.csv` gets CSV.
    pub(super) fn save(&mut self, cx: &PaneContext<'_>, path: &Path) {
        let (debugger, machine) = (cx.view.debugger.clone(), cx.view.machine.clone());
        let (path, with_code) = (path.to_owned(), !self.hides_code);
        self.export = Job::start(cx.egui, move |_| {
            keeping::check_not_in_drive(machine.as_ref(), &path)?;
            files::write(
                &path,
                debugger.trace_file(machine.as_ref(), &path, with_code).as_bytes(),
            )?;
            Ok(format!("Saved the trace as {}", path.display()))
        });
    }

    fn pieces(
        &self,
        cx: &PaneContext<'_>,
        layout: &StatusColumns,
        row: usize,
        item: &TraceRow,
    ) -> Vec<(String, Color32)> {
        let line = match item {
            TraceRow::Text(text) => return colored_monitor_line(text, cx),
            TraceRow::Step(line) => line,
        };
        let above = row.checked_sub(1).and_then(|above| step_at(cx, above)).unwrap_or(line);
        let columns = layout.columns(line).into_iter().zip(layout.columns(above));
        let mut pieces: Vec<(String, Color32)> = columns
            .map(|((name, _, value), (.., before))| {
                let color = match name {
                    "PC" => cx.colors.text,
                    "BKP1" | "BKP2" => cx.colors.weak,
                    _ => value_color(cx, value != before),
                };
                (value, color)
            })
            .collect();
        if !self.hides_code {
            pieces.push((" ".into(), cx.colors.text));
            pieces.extend(colored_instruction(
                &traced_text(cx.view.scope(), line, &layout.template),
                cx,
            ));
        }
        pieces
    }

    fn menu(&self, ui: &mut Ui, cx: &mut PaneContext<'_>) {
        let Some(rows) = self.log.selection() else { return ui.close() };
        if let Some(line) = step_at(cx, rows.start) {
            if menus::item(
                ui,
                "Go to this moment",
                "Takes the whole machine back to just after this step",
            ) {
                travel_to(cx, line);
            }
            if ui.button("Show the code").clicked() {
                cx.request(Request::ShowCode(line.at));
            }
        }
        if ui.button("Copy").clicked() {
            self.copy(cx, rows);
        }
    }
}

fn shrink_text_to_fit(ui: &mut Ui, columns: usize) {
    let share = ui.available_width() / Grid::of(ui).width(columns);
    if let Some(font) = ui.style_mut().text_styles.get_mut(&TextStyle::Monospace) {
        font.size = (font.size * share).floor().clamp(font.size - 1.0, font.size);
    }
}

/// The names of the columns, each with its tooltip.
fn show_header(ui: &mut Ui, cx: &PaneContext<'_>, layout: &StatusColumns, row: Rect, left: f32) {
    let (grid, ui) = (Grid::of(ui), &scroller::clipped(&mut ui.new_child(Default::default()), row));
    let shifted = row.with_min_x(left);
    grid.write(ui, shifted, 0, &layout.header(), cx.colors.register);
    ui.painter().hline(row.x_range(), row.bottom() - 0.5, (1.0, cx.colors.line));
    let mut column = 0;
    for (name, heading, _) in layout.columns(&StatusLine::default()) {
        let field = layout.template.iter().find(|field| field.name == name);
        let help = field
            .map_or("A breakpoint of the System Monitor, which steps by moving BKP1", |field| {
                field.help
            });
        describe(ui, grid.span(shifted, column, heading.len()), name, || format!("Column {name}"))
            .on_hover_text(help);
        column += heading.len();
    }
}

impl Pane for Trace {
    fn show(&mut self, ui: &mut Ui, cx: &mut PaneContext<'_>) {
        ui.horizontal(|ui| self.toolbar(ui, cx));
        let trace = &cx.view.debugger.trace;
        if trace.is_empty() {
            return empty_state(
                ui,
                "Nothing is traced yet. Each step adds a line; Record traces the running machine too.",
            );
        }
        ui.spacing_mut().item_spacing.y = 0.0;
        let debugger = &cx.view.debugger;
        let layout = debugger.layout(cx.machine());
        shrink_text_to_fit(
            ui,
            layout.header().len() + if self.hides_code { 2 } else { CODE_COLUMNS },
        );
        let header = Grid::of(ui).next_row(ui);
        // The block's own header is left out, since the pane has one.
        let block = || {
            if debugger.traces_blocks { debugger.status_block(cx.machine()).len() - 1 } else { 0 }
        };
        self.log.hold_block(trace, cx.view.stops, block);
        let mut log = std::mem::take(&mut self.log);
        let shown = log.show(ui, trace, |row, item| self.pieces(cx, &layout, row, item));
        self.log = log;
        show_header(ui, cx, &layout, header, shown.left);
        shown.response.context_menu(|ui| self.menu(ui, cx));
        let Some(rows) = self.log.selection() else { return };
        if let Some(line) = step_at(cx, rows.start).filter(|_| shown.response.double_clicked()) {
            travel_to(cx, line);
        }
        if shown.wants_copy {
            self.copy(cx, rows);
        }
    }

    fn background(&mut self, cx: &mut PaneContext<'_>) {
        if let Some(path) = self.dialog.chosen() {
            self.save(cx, &path);
        }
        if let Some(message) = self.export.finished().and_then(|outcome| cx.report(outcome)) {
            cx.notify(message);
        }
        let trace = &cx.view.debugger.trace;
        match self.search.finished().map(|found| found?.checked_sub(trace.dropped())) {
            Some(Some(row)) => self.log.select(trace, row as usize),
            Some(None) => cx.notify(format!("'{}' is not in the trace", self.sought.trim())),
            None => {}
        }
    }

    fn has_selection(&self) -> bool {
        self.log.selection().is_some()
    }
}
