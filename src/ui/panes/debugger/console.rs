//! The commands of the System Monitor and of scripts, typed one at a time.

use eframe::egui::text::{CCursor, CCursorRange};
use eframe::egui::{Frame, Key, Modifiers, TextEdit, TextStyle, Ui, UiBuilder, vec2};
use serde::{Deserialize, Serialize};

use super::parts::{LogView, colored_monitor_line};
use crate::runner::{ConsoleLine, commands};
use crate::ui::panes::{Group, Pane, PaneContext, PaneKind};
use crate::ui::widgets::{empty_state, mono};

pub const KIND: PaneKind = PaneKind::new::<Console>("console", "Console", Group::Debugger)
    .about("The System Monitor's commands, and those of scripts");

const LINES_REMEMBERED: usize = 200;
const PROMPT_HEIGHT: f32 = 22.0;

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Console {
    /// The oldest first.
    history: Vec<String>,
    /// How many lines back in the history the field is.
    #[serde(skip)]
    recalled: usize,
    #[serde(skip)]
    typed: String,
    #[serde(skip)]
    log: LogView,
}

fn text_of(line: &ConsoleLine) -> String {
    match line {
        ConsoleLine::Command(text) => format!("> {text}"),
        ConsoleLine::Output(text) | ConsoleLine::Error(text) => text.clone(),
    }
}

/// `typed`, with as much more of a command's word as all that begin so have in common.
fn completed(typed: &str) -> Option<String> {
    let begun = typed.trim_start().to_lowercase();
    let words = commands().map(|command| command.word().to_lowercase());
    words.filter(|word| word.starts_with(&begun)).map(|word| word + " ").reduce(|common, word| {
        common
            .chars()
            .zip(word.chars())
            .take_while(|(left, right)| left == right)
            .map(|pair| pair.0)
            .collect()
    })
}

impl Console {
    fn submit(&mut self, cx: &PaneContext<'_>) {
        let line = std::mem::take(&mut self.typed);
        if !line.trim().is_empty() {
            cx.link.console(&line);
            self.history.retain(|earlier| *earlier != line);
            self.history.push(line);
            self.history.drain(..self.history.len().saturating_sub(LINES_REMEMBERED));
        }
        self.recalled = 0;
        self.log.scroller.go_to_end();
    }

    /// The text that the arrow keys or Tab put in the field.
    fn replacement(&mut self, ui: &Ui) -> Option<String> {
        let pressed = |key| ui.input_mut(|input| input.consume_key(Modifiers::NONE, key));
        if pressed(Key::Tab) {
            return completed(&self.typed);
        } else if pressed(Key::ArrowUp) {
            self.recalled = self.history.len().min(self.recalled + 1);
        } else if pressed(Key::ArrowDown) {
            self.recalled = self.recalled.checked_sub(1)?;
        } else {
            return None;
        }
        Some(self.history.get(self.history.len() - self.recalled).cloned().unwrap_or_default())
    }

    fn show_prompt(&mut self, ui: &mut Ui, cx: &PaneContext<'_>) {
        let id = ui.scope_id().with("prompt");
        let has_focus = ui.memory(|memory| memory.has_focus(id));
        if let Some(text) = has_focus.then(|| self.replacement(ui)).flatten() {
            let mut state = TextEdit::load_state(ui.ctx(), id).unwrap_or_default();
            state
                .cursor
                .set_char_range(Some(CCursorRange::one(CCursor::new(text.chars().count()))));
            state.store(ui.ctx(), id);
            self.typed = text;
        }
        let edge = if has_focus { cx.colors.accent } else { cx.colors.line };
        let frame = Frame::new().fill(cx.colors.inset).stroke((1.0, edge)).corner_radius(4);
        let field = TextEdit::singleline(&mut self.typed)
            .id(id)
            .font(TextStyle::Monospace)
            .frame(frame.inner_margin(vec2(5.0, 2.0)))
            .prefix(mono("> ", cx.colors.accent))
            .hint_text(mono("A command; help lists them", cx.colors.weak))
            .desired_width(f32::INFINITY)
            .return_key(None)
            .lock_focus(true);
        ui.add(field).accessible_name("Command");
        if has_focus && ui.input(|input| input.key_pressed(Key::Enter)) {
            self.submit(cx);
        }
    }

    fn show_lines(&mut self, ui: &mut Ui, cx: &PaneContext<'_>) {
        let lines = &cx.view.console;
        if lines.is_empty() {
            let examples = "Commands and their output appear here. Try MEM 0, STEP, TRACE 10 or RUN. \
                            The arrow keys bring back earlier lines, and Tab completes a word.";
            return empty_state(ui, examples);
        }
        self.log.hold_block(lines, cx.view.stops, || {
            cx.view.debugger.status_block(cx.machine()).len()
                + usize::from(!cx.view.last_stop.is_requested())
        });
        let shown = self.log.show(ui, lines, |_, line| match line {
            ConsoleLine::Command(_) => vec![(text_of(line), cx.colors.accent)],
            ConsoleLine::Output(text) => colored_monitor_line(text, cx),
            ConsoleLine::Error(text) => vec![(text.clone(), cx.colors.error)],
        });
        let mut copied = self.log.selection().filter(|_| shown.wants_copy);
        shown.response.context_menu(|ui| {
            if ui.button("Copy").clicked() {
                copied = self.log.selection();
            }
            if ui.button("Copy all").clicked() {
                copied = Some(0..lines.len());
            }
        });
        if let Some(rows) = copied {
            ui.copy_text(
                rows.filter_map(|row| lines.get(row)).map(|line| text_of(line) + "\n").collect(),
            );
        }
    }
}

impl Pane for Console {
    fn show(&mut self, ui: &mut Ui, cx: &mut PaneContext<'_>) {
        let area = ui.available_rect_before_wrap();
        let (lines, prompt) = area.split_top_bottom_at_y(area.bottom() - PROMPT_HEIGHT);
        self.show_lines(&mut ui.new_child(UiBuilder::new().max_rect(lines)), cx);
        let prompt = prompt.with_min_y(prompt.top() + 2.0);
        self.show_prompt(&mut ui.new_child(UiBuilder::new().max_rect(prompt)), cx);
    }

    fn has_selection(&self) -> bool {
        self.log.selection().is_some()
    }
}
