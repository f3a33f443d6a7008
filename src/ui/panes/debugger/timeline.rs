//! The history as a line to drag the machine along.

use std::ops::RangeInclusive;

use eframe::egui::{
    Align2, Button, Color32, Rect, RichText, Sense, TextStyle, Ui, WidgetInfo, pos2, vec2,
};
use serde::{Deserialize, Serialize};

use super::parts::at_right;
use crate::debug::history::{Landmark, Moment};
use crate::runner;
use crate::runner::travel;
use crate::ui::panes::{Group, Pane, PaneContext, PaneKind};
use crate::ui::widgets::{empty_state, mono};

pub const KIND: PaneKind = PaneKind::new::<Timeline>("timeline", "Timeline", Group::Debugger)
    .about("The last ten minutes; drag to take the whole machine back");

const LEAPS: [(f64, &str); 3] = [(1.0, "1 s"), (0.05, "50 ms"), (0.001, "1 ms")];
/// Seconds between two times on the scale; the first that leaves room for them is used.
const TICKS: [f64; 11] = [0.001, 0.01, 0.1, 0.5, 1.0, 2.0, 5.0, 10.0, 30.0, 60.0, 120.0];
const LEAST_TICK_DISTANCE: f32 = 56.0;

#[derive(Default, Serialize, Deserialize)]
pub struct Timeline {
    /// The cycle under the pointer while it is dragged.
    #[serde(skip)]
    dragged_to: Option<u64>,
    /// The last cycle that was asked for, and the view's revision then.
    #[serde(skip)]
    asked: Option<(u64, u64)>,
}

/// Maps cycles to places on the track.
struct Scale<'a> {
    cycles: &'a RangeInclusive<u64>,
    track: Rect,
}

impl Scale<'_> {
    fn length(&self) -> f64 {
        (self.cycles.end() - self.cycles.start()).max(1) as f64
    }

    fn x(&self, cycle: u64) -> f32 {
        let share = cycle.saturating_sub(*self.cycles.start()) as f64 / self.length();
        self.track.left() + share.min(1.0) as f32 * self.track.width()
    }

    fn cycle(&self, x: f32) -> u64 {
        let share = ((x - self.track.left()) / self.track.width()).clamp(0.0, 1.0);
        self.cycles.start() + (f64::from(share) * self.length()) as u64
    }
}

/// Minutes and seconds, such as `1:05.250`.
fn clock(seconds: f64, decimals: usize) -> String {
    let unit = 10_f64.powi(decimals as i32);
    let (seconds, width) = ((seconds * unit).round() / unit, 2 + decimals + decimals.min(1));
    format!("{}:{:0width$.decimals$}", (seconds / 60.0) as u64, seconds % 60.0)
}

fn travel(cx: &PaneContext<'_>, cycle: u64) {
    cx.send(move |session| travel::go_to(session, Moment::Cycle(cycle)));
}

fn toolbar(ui: &mut Ui, cx: &PaneContext<'_>, timeline: &runner::Timeline) {
    let (now, clock_hz) = (cx.machine().cycles(), cx.machine().clock_hz() as f64);
    let leap = |ui: &mut Ui, text: String, help: &str, target: u64| {
        let target = target.clamp(*timeline.cycles.start(), *timeline.cycles.end());
        if ui.add_enabled(target != now, Button::new(text)).on_hover_text(help).clicked() {
            travel(cx, target);
        }
    };
    leap(ui, "Start".into(), "Goes to the oldest moment that is kept", 0);
    for (seconds, text) in LEAPS {
        leap(
            ui,
            format!("−{text}"),
            "Goes back by this much",
            now.saturating_sub((seconds * clock_hz) as u64),
        );
    }
    for (seconds, text) in LEAPS.into_iter().rev() {
        leap(
            ui,
            format!("+{text}"),
            "Goes forward by this much",
            now + (seconds * clock_hz) as u64,
        );
    }
    leap(ui, "Present".into(), "Goes to the newest moment", u64::MAX);
    let color = if timeline.is_in_past { cx.colors.warning } else { cx.colors.text };
    at_right(ui, |ui| ui.label(mono(clock(cx.machine().seconds(), 3), color).size(15.0)))
        .on_hover_text("Emulated time since the machine was first switched on");
}

fn paint_scale(ui: &Ui, cx: &PaneContext<'_>, scale: &Scale<'_>) {
    let clock_hz = cx.machine().clock_hz() as f64;
    let points_per_second = scale.track.width() * (clock_hz / scale.length()) as f32;
    let has_room = |&tick: &f64| tick as f32 * points_per_second >= LEAST_TICK_DISTANCE;
    let tick = TICKS.into_iter().find(has_room).unwrap_or(600.0);
    let [first, last] =
        [scale.cycles.start(), scale.cycles.end()].map(|&cycle| cycle as f64 / clock_hz / tick);
    let decimals = (-tick.log10()).ceil().max(0.0) as usize;
    for seconds in (first.ceil() as u64..=last as u64).map(|count| count as f64 * tick) {
        let foot = pos2(scale.x((seconds * clock_hz) as u64), scale.track.bottom());
        ui.painter().vline(foot.x, foot.y..=foot.y + 4.0, (1.0, cx.colors.weak));
        let font = TextStyle::Small.resolve(ui.style());
        ui.painter().text(
            foot + vec2(0.0, 5.0),
            Align2::CENTER_TOP,
            clock(seconds, decimals),
            font,
            cx.colors.weak,
        );
    }
}

fn landmark_color(landmark: Landmark, cx: &PaneContext<'_>) -> Color32 {
    match landmark {
        Landmark::Key => cx.colors.mnemonic,
        Landmark::Change => cx.colors.label,
        Landmark::DiscWrite => cx.colors.error,
    }
}

impl Timeline {
    fn show_track(&mut self, ui: &mut Ui, cx: &PaneContext<'_>, timeline: &runner::Timeline) {
        let (area, response) =
            ui.allocate_exact_size(vec2(ui.available_width(), 62.0), Sense::DRAG);
        response.widget_info(|| WidgetInfo::slider(true, cx.machine().seconds(), "Moment"));
        let track = Rect::from_min_max(area.min + vec2(14.0, 12.0), area.max - vec2(14.0, 22.0));
        let scale = Scale { cycles: &timeline.cycles, track };
        if let Some(pointer) = response
            .interact_pointer_pos()
            .filter(|_| response.dragged() || response.drag_stopped())
        {
            self.drag(cx, scale.cycle(pointer.x));
        }
        if !response.dragged()
            && let Some(cycle) = self.dragged_to.take()
        {
            travel(cx, cycle);
            self.asked = None;
        }

        let (painter, colors) = (ui.painter(), cx.colors);
        let x = scale.x(self.dragged_to.unwrap_or(cx.machine().cycles()));
        painter.rect_filled(track, 4.0, colors.inset);
        painter.rect_filled(track.with_max_x(x), 4.0, colors.current);
        let mut marks: Vec<_> = timeline
            .landmarks
            .iter()
            .map(|&(cycle, kind)| (scale.x(cycle).round(), kind))
            .collect();
        marks.dedup();
        for (x, kind) in marks {
            let height = track.y_range().shrink(if kind == Landmark::Key { 9.0 } else { 4.0 });
            painter.vline(x, height, (1.5, landmark_color(kind, cx)));
        }
        paint_scale(ui, cx, &scale);
        painter.vline(x, track.y_range().expand(3.0), (2.0, colors.accent));
        painter.circle_filled(pos2(x, track.top() - 4.0), 5.5, colors.accent);
        if let Some(pointer) = response.hover_pos().filter(|_| !response.dragged()) {
            let seconds = scale.cycle(pointer.x) as f64 / cx.machine().clock_hz() as f64;
            response.on_hover_text_at_pointer(clock(seconds, 2));
        }
    }

    /// Asks for a moment only once the last one has arrived, so that requests never pile up.
    fn drag(&mut self, cx: &PaneContext<'_>, cycle: u64) {
        self.dragged_to = Some(cycle);
        if self.asked.is_none_or(|(asked, revision)| asked != cycle && revision != cx.view.revision)
        {
            self.asked = Some((cycle, cx.view.revision));
            cx.send(move |session| travel::glance_at(session, Moment::Cycle(cycle)));
        }
    }
}

impl Pane for Timeline {
    fn show(&mut self, ui: &mut Ui, cx: &mut PaneContext<'_>) {
        let Some(timeline) = &cx.view.timeline else {
            return empty_state(
                ui,
                "No history is being recorded. Type 'history on' in the console.",
            );
        };
        ui.horizontal(|ui| toolbar(ui, cx, timeline));
        self.show_track(ui, cx, timeline);
        ui.horizontal(|ui| {
            let legend = [
                (Landmark::Key, "keys"),
                (Landmark::Change, "your changes"),
                (Landmark::DiscWrite, "disc writes"),
            ];
            for (landmark, name) in legend {
                ui.label(RichText::new("■").small().color(landmark_color(landmark, cx)));
                ui.label(RichText::new(name).small().weak());
                ui.add_space(6.0);
            }
        });
        let behind = timeline.cycles.end().saturating_sub(cx.machine().cycles()) as f64
            / cx.machine().clock_hz() as f64;
        ui.weak(match timeline.is_in_past {
            true => format!("{behind:.3} s before the present. Running repeats what happened; a key or a change starts a new future."),
            false => "Drag along the line to take the whole machine back: registers, memory, display and devices.".into(),
        });
    }
}
