//! Short messages that float over the window's corner.

use std::sync::mpsc::{Receiver, Sender, channel};
use std::time::Duration;

use eframe::egui::{self, Align2, Area, Frame, Id, Label, Order, Rect, Ui, vec2};

use super::theme::Palette;
use super::widgets::{self, Icon};
use crate::error::{Result, log_to_stderr};
use crate::machine::MachineKind;
use crate::runner::{Message, Offer};

const MAX_SHOWN: usize = 4;
const MAX_KEPT: usize = 500;
const WIDTH: f32 = 380.0;

/// How much longer a notice stays if it has a button, in seconds.
const TIME_TO_DECIDE: f64 = 20.0;

#[derive(Clone)]
pub struct Notice {
    pub text: String,
    pub is_error: bool,
    /// A button, and the machine that it acts on.
    offer: Option<(MachineKind, Offer)>,
}

/// Posts notices from any thread.
#[derive(Clone)]
pub struct Notifier {
    sender: Sender<Notice>,
    ctx: egui::Context,
}

impl Notifier {
    pub fn inform(&self, text: impl ToString) {
        self.post(Notice { text: text.to_string(), is_error: false, offer: None });
    }

    pub fn warn(&self, text: impl ToString) {
        self.post(Notice { text: text.to_string(), is_error: true, offer: None });
    }

    pub fn pass_on(&self, machine: MachineKind, Message { text, is_error, offer }: Message) {
        self.post(Notice { text, is_error, offer: offer.map(|offer| (machine, offer)) });
    }

    /// Shows an error, or passes the value on.
    pub fn report<T>(&self, result: Result<T>) -> Option<T> {
        result.map_err(|error| self.warn(error)).ok()
    }

    fn post(&self, notice: Notice) {
        match self.sender.send(notice) {
            Ok(()) => self.ctx.request_repaint(),
            // The window has closed.
            Err(unsent) => log_to_stderr(unsent.0.text),
        }
    }
}

pub struct Notices {
    incoming: Receiver<Notice>,
    /// Each with the time at which it goes.
    shown: Vec<(Notice, f64)>,
    log: Vec<Notice>,
}

impl Notices {
    pub fn new(ctx: &egui::Context) -> (Self, Notifier) {
        let (sender, incoming) = channel();
        (
            Self { incoming, shown: Vec::new(), log: Vec::new() },
            Notifier { sender, ctx: ctx.clone() },
        )
    }

    /// The notices so far, oldest first.
    pub fn log(&self) -> &[Notice] {
        &self.log
    }

    /// Gives the offer that the user has accepted.
    pub fn show(&mut self, ctx: &egui::Context, colors: &Palette) -> Option<(MachineKind, Offer)> {
        let now = ctx.input(|input| input.time);
        self.collect(now);
        let next_expiry = self.shown.iter().map(|(_, until)| *until).reduce(f64::min)?;
        ctx.request_repaint_after(Duration::from_secs_f64(next_expiry - now));
        let (area, mut accepted) = (Area::new(Id::unique("notices")).order(Order::Tooltip), None);
        area.anchor(Align2::RIGHT_BOTTOM, vec2(-12.0, -36.0)).show(ctx, |ui| {
            self.shown.retain_mut(|(notice, until)| {
                let (rect, click) = show_notice(ui, notice, colors);
                if ui.rect_contains_pointer(rect) {
                    *until = until.max(now + 2.0);
                }
                if click == Some(Click::Accept) {
                    accepted = notice.offer.take();
                }
                click.is_none()
            });
        });
        accepted
    }

    /// Takes in the notices that were posted since the last call.
    pub fn collect(&mut self, now: f64) {
        for notice in self.incoming.try_iter() {
            let reading_time = 2.5 + notice.text.len() as f64 / 20.0;
            let until = now + if notice.is_error { 8.0 + reading_time } else { reading_time };
            let until = until + if notice.offer.is_some() { TIME_TO_DECIDE } else { 0.0 };
            // Only the newest button of a kind stays, so that it is clear what Undo undoes.
            let label = |notice: &Notice| notice.offer.as_ref().map(|(_, offer)| offer.label);
            self.shown.retain(|(shown, _)| {
                shown.text != notice.text
                    && label(shown).is_none_or(|it| Some(it) != label(&notice))
            });
            self.log.push(Notice { offer: None, ..notice.clone() });
            self.shown.push((notice, until));
        }
        self.shown.retain(|(_, until)| *until > now);
        while self.shown.len() > MAX_SHOWN {
            let oldest = self.shown.iter().position(|(notice, _)| notice.offer.is_none());
            self.shown.remove(oldest.unwrap_or(0));
        }
        self.log.drain(..self.log.len().saturating_sub(MAX_KEPT));
    }

    /// Lists all notices, newest first, for reading or copying one that has gone.
    pub fn show_log(&self, ui: &mut Ui, colors: &Palette) {
        ui.set_width(460.0);
        egui::ScrollArea::vertical().max_height(360.0).show(ui, |ui| {
            for notice in self.log.iter().rev() {
                let color = if notice.is_error { colors.error } else { colors.text };
                ui.add(
                    Label::new(egui::RichText::new(&notice.text).color(color))
                        .wrap()
                        .selectable(true),
                );
            }
        });
    }
}

impl Drop for Notices {
    /// Trouble in saving at exit comes too late to be shown.
    fn drop(&mut self) {
        for notice in self.incoming.try_iter().filter(|notice| notice.is_error) {
            log_to_stderr(&notice.text);
        }
    }
}

#[derive(PartialEq)]
enum Click {
    Accept,
    Dismiss,
}

/// Returns where it is, and what was clicked.
fn show_notice(ui: &mut Ui, notice: &Notice, colors: &Palette) -> (Rect, Option<Click>) {
    let frame = Frame::popup(ui.style()).fill(colors.control);
    let shown =
        frame.inner_margin(egui::Margin { left: 14, right: 4, top: 6, bottom: 6 }).show(ui, |ui| {
            ui.horizontal_top(|ui| {
                let text = ui.vertical(|ui| {
                    ui.set_width(WIDTH - 50.0);
                    ui.add_space(3.0);
                    ui.add(Label::new(&notice.text).wrap());
                    let offer = notice.offer.as_ref();
                    offer.is_some_and(|(_, offer)| {
                        widgets::primary_button(ui, offer.label).clicked()
                    })
                });
                let is_dismissed = widgets::icon_button(ui, Icon::Close, "Dismiss").clicked();
                text.inner.then_some(Click::Accept).or(is_dismissed.then_some(Click::Dismiss))
            })
        });
    let rect = shown.response.rect;
    let stripe = Rect::from_min_size(rect.min + vec2(5.0, 7.0), vec2(3.0, rect.height() - 14.0));
    ui.painter().rect_filled(
        stripe,
        1.5,
        if notice.is_error { colors.error } else { colors.accent },
    );
    (rect, shown.inner.inner)
}
