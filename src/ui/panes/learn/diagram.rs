//! The CPU diagram: plays the instruction that was just stepped, a byte at a time.

use eframe::egui::{Button, Slider, Ui};
use serde::{Deserialize, Serialize};

use super::drawing::Drawing;
use crate::debug::explain::storyboard::{Scene, Storyboard};
use crate::debug::explain::{Rehearsal, STEPS_IN_A_STATEMENT};
use crate::debug::step_command::StepCommand;
use crate::runner::View;
use crate::ui::panes::{Group, Pane, PaneContext, PaneKind};
use crate::ui::widgets::{mono, primary_button};

pub const KIND: PaneKind = PaneKind::new::<Diagram>("diagram", "CPU diagram", Group::Learning)
    .about("Shows each byte of the instruction just stepped on its way through the CPU");

#[derive(Serialize, Deserialize)]
#[serde(default)]
pub struct Diagram {
    moves_per_second: f32,
    #[serde(skip)]
    show: Option<Show>,
}

impl Default for Diagram {
    fn default() -> Self {
        Self { moves_per_second: 1.2, show: None }
    }
}

struct Show {
    /// The view's count of stops and the machine's cycle when it was made.
    moment: (u64, u64),
    instruction: String,
    board: Storyboard,
    /// In beats.
    time: f32,
    is_playing: bool,
}

impl Show {
    /// Empty unless the machine got here by one instruction.
    fn of(view: &View, moment: (u64, u64)) -> Self {
        let count = view.machine.steps().saturating_sub(view.previous.steps()) as usize;
        let mut steps: Vec<Rehearsal> = Vec::new();
        while steps.len() < count && count <= STEPS_IN_A_STATEMENT {
            steps.push(Rehearsal::of(
                steps.last().map_or(view.previous.as_ref(), |last| last.after.as_ref()),
            ));
        }
        // An edit since the step would make the story end somewhere else.
        let last = steps
            .last()
            .filter(|last| Scene::of(last.after.as_ref()) == Scene::of(view.machine.as_ref()));
        let (instruction, board) = match last {
            Some(last) => {
                (last.explain(view.scope()).instruction, Storyboard::of(&steps, view.scope()))
            }
            None => (
                String::new(),
                Storyboard { opening: Scene::of(view.machine.as_ref()), ..Storyboard::default() },
            ),
        };
        Self { moment, instruction, board, time: 0.0, is_playing: true }
    }
}

impl Diagram {
    /// The caption of the move on show.
    pub fn caption(&self) -> Option<&str> {
        let show = self.show.as_ref()?;
        show.board
            .beats
            .get(show.time as usize)
            .or(show.board.beats.last())
            .map(|beat| beat.caption.as_str())
    }

    fn controls(&mut self, ui: &mut Ui, cx: &PaneContext<'_>) {
        let Some(show) = &mut self.show else { return };
        let length = show.board.beats.len() as f32;
        if primary_button(ui, "Step")
            .on_hover_text("Execute the next instruction, and watch it")
            .clicked()
        {
            cx.send(|session| {
                session.step(StepCommand::Statement);
                Ok(())
            });
        }
        ui.add_enabled_ui(length > 0.0, |ui| {
            let is_over = show.time >= length;
            let text = if is_over {
                "Replay"
            } else if show.is_playing {
                "Hold"
            } else {
                "Play"
            };
            if ui.add(Button::new(text).min_size([52.0, 0.0].into())).clicked() {
                (show.time, show.is_playing) =
                    (if is_over { 0.0 } else { show.time }, is_over || !show.is_playing);
            }
            let label = ui.weak("Move");
            ui.spacing_mut().slider_width = 110.0;
            let progress = Slider::new(&mut show.time, 0.0..=length.max(1.0)).show_value(false);
            show.is_playing &= !ui
                .add(progress)
                .labelled_by(label.id)
                .on_hover_text("Drag to go through the moves yourself")
                .changed();
        });
        let label = ui.weak("Speed");
        ui.spacing_mut().slider_width = 70.0;
        let speed =
            Slider::new(&mut self.moves_per_second, 0.25..=8.0).logarithmic(true).show_value(false);
        ui.add(speed)
            .labelled_by(label.id)
            .on_hover_text(format!("{:.1} moves a second", self.moves_per_second));
        ui.add_space(8.0);
        ui.label(mono(&show.instruction, cx.colors.accent).size(14.0))
            .on_hover_text("The instruction that was just executed");
    }
}

impl Pane for Diagram {
    fn show(&mut self, ui: &mut Ui, cx: &mut PaneContext<'_>) {
        let view = cx.view;
        let moment = (view.stops + view.revision, view.machine.cycles());
        self.show.take_if(|show| show.moment != moment);
        let show = self.show.get_or_insert_with(|| Show::of(view, moment));
        let length = show.board.beats.len() as f32;
        if show.is_playing && show.time < length {
            show.time = (show.time
                + ui.input(|input| input.stable_dt.min(0.1))
                    * self.moves_per_second.clamp(0.25, 8.0))
            .min(length);
            ui.request_repaint();
        }
        ui.horizontal(|ui| self.controls(ui, cx));
        let caption = self.caption().unwrap_or(if view.running {
            "The machine is running. Press Step to watch one instruction."
        } else {
            "Press Step to watch the next instruction."
        });
        if let Some(show) = &self.show {
            Drawing::new(ui, cx, &show.board, show.time).paint(caption);
        }
    }
}
