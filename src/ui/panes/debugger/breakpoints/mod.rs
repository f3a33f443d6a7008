//! Breakpoints, watchpoints, the monitor's BKP1 and BKP2, and the other things to stop for.

mod stops;

use eframe::egui::{Button, ComboBox, Rect, Ui, UiBuilder, vec2};
use serde::{Deserialize, Serialize};

use super::parts::{
    Editor, Grid, Scroller, at_right, cell, describe, grouped, shortened, text_field, was_entered,
};
use super::registers;
use crate::address::Space;
use crate::debug::StopKind;
use crate::debug::breakpoints::{Breakpoint, Condition, Trigger};
use crate::error::{Result, failure};
use crate::ui::panes::{Group, Pane, PaneContext, PaneKind, Request};
use crate::ui::widgets::{Icon, empty_state, icon_button, mono};

pub const KIND: PaneKind =
    PaneKind::new::<Breakpoints>("breakpoints", "Breakpoints", Group::Debugger)
        .about("Where and when the machine stops");

const ROW_HEIGHT: f32 = 21.0;
const CONDITION_HELP: &str =
    "It acts only while this is true, such as R20=5 and CY, or [SVCWRD]<>0";

#[derive(Default, Serialize, Deserialize)]
pub struct Breakpoints {
    #[serde(skip)]
    draft: Draft,
    #[serde(skip)]
    scroller: Scroller,
    #[serde(skip)]
    editor: Editor<(u32, Setting)>,
    #[serde(skip)]
    stops: stops::Stops,
}

/// The breakpoint that is being typed in.
#[derive(Default)]
struct Draft {
    /// An index into [`OCCASIONS`].
    occasion: usize,
    place: String,
    condition: String,
}

/// Each with whether it is set off by reads and by writes.
const OCCASIONS: [(&str, Option<(bool, bool)>); 4] = [
    ("Execute", None),
    ("Write", Some((false, true))),
    ("Read", Some((true, false))),
    ("Read or write", Some((true, true))),
];

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
enum Setting {
    Condition,
    Passes,
}

impl Draft {
    fn breakpoint(&self, cx: &PaneContext<'_>) -> Result<Breakpoint> {
        let scope = cx.view.scope();
        let trigger = match OCCASIONS[self.occasion].1 {
            Some((reads, writes)) => Trigger::watch(&self.place, reads, writes, scope)?,
            None => Trigger::Execute(scope.place(&self.place)?),
        };
        Ok(Breakpoint {
            condition: Condition::parse(&self.condition, scope)?,
            ..Breakpoint::new(trigger)
        })
    }

    fn show(&mut self, ui: &mut Ui, cx: &PaneContext<'_>) -> bool {
        let choice = ComboBox::from_id_salt("occasion").width(104.0);
        choice
            .show_index(ui, &mut self.occasion, OCCASIONS.len(), |index| OCCASIONS[index].0)
            .accessible_name("Kind of breakpoint");
        let width = ((ui.available_width() - 150.0) / 2.0).clamp(50.0, 220.0);
        let (hint, help) = match self.occasion {
            0 => (
                "Address or label",
                "An address, with a colon and its ROM if it is banked, or a label",
            ),
            _ => (
                "Place or FIRST..LAST",
                "An address, label, register or range; 'video' or 'port' may come first",
            ),
        };
        let place = text_field(ui, &mut self.place, hint, width).on_hover_text(help);
        let condition = text_field(ui, &mut self.condition, "Condition, if any", width)
            .on_hover_text(CONDITION_HELP);
        let has_place = !self.place.trim().is_empty();
        let is_asked = ui.add_enabled(has_place, Button::new("Add")).clicked()
            || has_place && (was_entered(&place) || was_entered(&condition));
        let Some(point) = is_asked.then(|| cx.report(self.breakpoint(cx))).flatten() else {
            return false;
        };
        cx.send(move |session| {
            session.debugger.breakpoints.add(point);
            Ok(())
        });
        *self = Self { occasion: self.occasion, ..Self::default() };
        true
    }
}

fn edit(cx: &PaneContext<'_>, id: u32, change: impl FnOnce(&mut Breakpoint) + Send + 'static) {
    cx.send(move |session| session.debugger.breakpoints.edit(id, change));
}

fn remove(cx: &PaneContext<'_>, is_meant: impl Fn(u32) -> bool + Send + 'static) {
    cx.send(move |session| {
        session.debugger.breakpoints.retain(|point| !is_meant(point.id));
        Ok(())
    });
}

fn apply(cx: &PaneContext<'_>, id: u32, setting: Setting, text: &str) -> Result<()> {
    match (setting, text.trim()) {
        (Setting::Condition, text) => {
            let condition = Condition::parse(text, cx.view.scope())?;
            edit(cx, id, |point| point.condition = condition);
        }
        (Setting::Passes, text) => {
            let count = if text.is_empty() { Ok(0) } else { text.parse() };
            let passes = count.map_err(|_| failure!("'{text}' is not a count in decimal"))?;
            edit(cx, id, move |point| (point.passes, point.hits) = (passes, 0));
        }
    }
    Ok(())
}

impl Breakpoints {
    fn show_row(&mut self, ui: &mut Ui, cx: &mut PaneContext<'_>, point: &Breakpoint, row: Rect) {
        let (grid, id) = (Grid::of(ui), point.id);
        let (switch, rest) = row.split_left_right_at_x(row.left() + 22.0);
        let (texts, buttons) = rest.split_left_right_at_x(rest.right() - 72.0);
        let mut enabled = point.enabled;
        let checkbox = ui
            .new_child(UiBuilder::new().id_salt(("on", id)).max_rect(switch))
            .checkbox(&mut enabled, "");
        if checkbox
            .accessible_name(format!("Enable {id}"))
            .on_hover_text("Switches it off or on")
            .changed()
        {
            edit(cx, id, move |point| point.enabled = enabled);
        }

        let columns = grid.columns_in(texts.width());
        let (hits, passes) = (columns.saturating_sub(11), columns.saturating_sub(21));
        let condition = passes * 3 / 5;
        let trigger = format!("{id} {}", point.trigger.describe(cx.view.scope()));
        let place = cell(ui, grid.span(texts, 0, condition), ("place", id), || trigger.clone());
        let has_stopped_here = cx.view.last_stop.kind == StopKind::Breakpoint(id);
        let color = match (has_stopped_here, point.enabled) {
            (true, _) => cx.colors.warning,
            (false, true) => cx.colors.text,
            (false, false) => cx.colors.weak,
        };
        let shown = shortened(&trigger, condition.saturating_sub(1));
        let (number, shown) = shown.split_once(' ').unwrap_or_default();
        grid.write_pieces(ui, texts, 0, &[(number, cx.colors.weak), (" ", color), (shown, color)]);
        if place.on_hover_text(format!("{trigger}\nClick to go there.")).clicked() {
            cx.request(match point.trigger {
                Trigger::Execute(address) => Request::ShowCode(address),
                Trigger::Access { space: Space::Registers, .. } => {
                    Request::ShowPane(registers::KIND.id)
                }
                Trigger::Access { space, first, .. } => Request::ShowMemory(space, first),
            });
        }

        let written = point.condition.as_ref().map_or("", |condition| &condition.text);
        let skipped = if point.passes > 0 { point.passes.to_string() } else { String::new() };
        let settings = [
            (Setting::Condition, condition..passes, "if", written, "always", CONDITION_HELP),
            (
                Setting::Passes,
                passes..hits,
                "skip",
                &skipped,
                "skip 0",
                "So many hits pass before it first acts",
            ),
        ];
        for (setting, span, word, value, blank, help) in settings {
            let rect = grid.span(texts, span.start, span.len().saturating_sub(1));
            let text = if value.is_empty() { blank.to_owned() } else { format!("{word} {value}") };
            let response = cell(ui, rect, (setting, id), || format!("{id}: {text}"));
            let color = if value.is_empty() {
                cx.colors.weak.gamma_multiply(0.7)
            } else {
                cx.colors.number
            };
            grid.write(ui, rect, 0, &shortened(&text, span.len().saturating_sub(1)), color);
            if response.on_hover_text(format!("{help}. Click to change it.")).clicked() {
                self.editor.begin((id, setting), value);
            }
            self.editor.place((id, setting), rect.shrink(3.0));
        }
        let count =
            format!("{} hit{}", grouped(point.hits), if point.hits == 1 { "" } else { "s" });
        let rect = grid.span(texts, hits, 11);
        grid.write(
            ui,
            rect,
            0,
            &count,
            if point.hits > 0 { cx.colors.text } else { cx.colors.weak },
        );
        describe(ui, rect, ("hits", id), || format!("{id}: {count}"))
            .on_hover_text("How often it was reached with its condition true");

        at_right(&mut ui.new_child(UiBuilder::new().id_salt(id).max_rect(buttons)), |ui| {
            if icon_button(ui, Icon::Close, &format!("Remove {id}"))
                .on_hover_text("Removes it")
                .clicked()
            {
                remove(cx, move |other| other == id);
            }
            let color = if point.log_only { cx.colors.accent } else { cx.colors.weak };
            let log = ui.add(Button::selectable(point.log_only, mono("log", color)));
            let help = "Only writes a line to the console and the trace, and does not stop";
            if log.accessible_name(format!("Log only {id}")).on_hover_text(help).clicked() {
                edit(cx, id, |point| point.log_only ^= true);
            }
        });
    }
}

impl Pane for Breakpoints {
    fn show(&mut self, ui: &mut Ui, cx: &mut PaneContext<'_>) {
        let points = cx.view.debugger.breakpoints.all();
        ui.horizontal(|ui| {
            if self.draft.show(ui, cx) {
                self.scroller.go_to_end();
            }
            let clear =
                at_right(ui, |ui| ui.add_enabled(!points.is_empty(), Button::new("Remove all")));
            if clear.clicked() {
                remove(cx, |_| true);
            }
        });
        ui.horizontal_wrapped(|ui| self.stops.show(ui, cx));
        ui.separator();
        if points.is_empty() {
            return empty_state(
                ui,
                "No breakpoints. Add one above, or click in the margin of the disassembly.",
            );
        }
        let mut viewport = self.scroller.show_following(ui, points.len(), vec2(460.0, ROW_HEIGHT));
        for index in viewport.rows.clone() {
            let row = viewport.row(index);
            self.show_row(&mut viewport.ui, cx, &points[index], row);
        }
        if let Some(((id, setting), text)) = self.editor.show(&mut viewport.ui) {
            cx.report(apply(cx, id, setting, &text));
        }
    }
}
