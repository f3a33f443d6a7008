//! Draws a document: highlighted text, the gutter, the PC's line and the problems.

use std::ops::RangeInclusive;
use std::sync::Arc;

use eframe::egui::text::{CCursor, CCursorRange, LayoutJob};
use eframe::egui::text_edit::TextEditOutput;
use eframe::egui::{
    self, Align, Align2, Color32, FontId, Frame, Galley, Pos2, Rect, Role, ScrollArea, Sense,
    Shape, Stroke, TextBuffer, TextEdit, TextFormat, TextStyle, Ui, WidgetInfo, pos2, vec2,
};
use eframe::epaint::text::CharIndex;

use super::binding::{Binding, toggle_breakpoint};
use super::building::color_of;
use super::document::{Document, Home};
use super::hover;
use crate::asm::Assembly;
use crate::asm::highlight::{self, Part};
use crate::machine::MachineKind;
use crate::ui::panes::PaneContext;
use crate::ui::theme::Palette;

const MARKER_WIDTH: f32 = 16.0;
const GUTTER_GAP: f32 = 8.0;

#[derive(Default)]
pub struct Editor {
    binding: Option<Binding>,
    /// The highlighted text, and what else it depends on.
    highlighted: Option<(LayoutJob, (Palette, FontId, MachineKind))>,
    destination: Option<Destination>,
}

#[derive(Clone, Copy)]
enum Destination {
    Pc,
    /// Both count from 1.
    Cursor {
        line: u32,
        column: usize,
    },
}

/// The text as it lies on the screen. A line is a row, since nothing wraps.
struct Sheet {
    galley: Arc<Galley>,
    origin: Pos2,
    gutter: Rect,
    visible: RangeInclusive<u32>,
}

impl Sheet {
    fn rect(&self, line: u32) -> Option<Rect> {
        Some(
            self.galley
                .rows
                .get(line.checked_sub(1)? as usize)?
                .rect()
                .translate(self.origin.to_vec2()),
        )
    }

    fn line_at(&self, y: f32) -> u32 {
        self.galley.rows.partition_point(|row| self.origin.y + row.rect().bottom() <= y) as u32 + 1
    }

    /// The left edge of a character, counted from 0.
    fn x(&self, line: u32, column: usize) -> f32 {
        self.origin.x + self.galley.rows[line as usize - 1].x_offset(CharIndex(column))
    }

    fn marker(&self, row: Rect) -> Pos2 {
        pos2(self.gutter.left() + MARKER_WIDTH / 2.0, row.center().y)
    }
}

impl Editor {
    pub fn show_pc(&mut self) {
        self.destination = Some(Destination::Pc);
    }

    pub fn put_cursor(&mut self, line: u32, column: usize) {
        self.destination = Some(Destination::Cursor { line, column });
    }

    /// `check` is the assembly of the text as it is now, if there is one.
    pub fn show(
        &mut self,
        ui: &mut Ui,
        cx: &mut PaneContext<'_>,
        document: &mut Document,
        check: Option<&Assembly>,
    ) {
        self.binding = Binding::of(document, cx, self.binding.take());
        let pc = self
            .binding
            .as_ref()
            .filter(|_| !cx.view.running)
            .and_then(|binding| binding.line_at(cx.machine().pc()));
        ui.painter().rect_filled(ui.available_rect_before_wrap(), 0, cx.colors.inset);
        ScrollArea::both().id_salt(&document.path).auto_shrink(false).show(ui, |ui| {
            let behind_text = ui.painter().add(Shape::Noop);
            let (output, sheet) = self.text(ui, cx, document);
            if let Some(row) = pc.and_then(|line| sheet.rect(line)) {
                let row = Rect::from_x_y_ranges(ui.clip_rect().x_range(), row.y_range());
                ui.painter().set(behind_text, Shape::rect_filled(row, 0, cx.colors.current));
            }
            self.gutter(ui, cx, document, &sheet, pc);
            if let Some(check) = check {
                paint_problems(ui, cx.colors, &sheet, check, document);
            }
            self.follow_pointer(cx, document, check, &sheet, &output);
            self.go_to_destination(ui, &sheet, output, pc);
        });
    }

    /// Whether the text differs from the program that the machine holds; `None` if it holds none.
    pub fn is_out_of_date(&self) -> Option<bool> {
        self.binding.as_ref().map(Binding::is_out_of_date)
    }

    fn text(
        &mut self,
        ui: &mut Ui,
        cx: &PaneContext<'_>,
        document: &mut Document,
    ) -> (TextEditOutput, Sheet) {
        let font = TextStyle::Monospace.resolve(ui.style());
        let digits = document.text().lines().count().max(10).ilog10() + 1;
        let gutter_width = MARKER_WIDTH
            + digits as f32 * ui.fonts_mut(|fonts| fonts.glyph_width(&font, '0'))
            + GUTTER_GAP;
        let look = (*cx.colors, font, cx.machine().kind());
        let mut layouter = |ui: &Ui, text: &dyn TextBuffer, _| {
            let earlier = self
                .highlighted
                .take()
                .filter(|(job, was)| job.text == text.as_str() && *was == look);
            let (job, _) = self.highlighted.insert(
                earlier.unwrap_or_else(|| (highlighted(text.as_str(), &look), look.clone())),
            );
            ui.fonts_mut(|fonts| fonts.layout_job(job.clone()))
        };
        let mut text = document.text().to_owned();
        let mut fixed = document.text();
        let buffer: &mut dyn TextBuffer =
            if document.home == Home::Firmware { &mut fixed } else { &mut text };
        let size = ui.available_size() - vec2(gutter_width, 0.0);
        let output = ui
            .horizontal_top(|ui| {
                ui.add_space(gutter_width);
                let editor = TextEdit::multiline(buffer)
                    .id_salt(&document.path)
                    .code_editor()
                    .frame(Frame::NONE);
                editor.min_size(size).desired_width(f32::INFINITY).layouter(&mut layouter).show(ui)
            })
            .inner;
        ui.ctx().accesskit_node_builder(output.response.id, |node| node.set_label("Source text"));
        if text != document.text() {
            document.set_text(text);
        }
        let clip = ui.clip_rect();
        let gutter = Rect::from_min_size(clip.min, vec2(gutter_width, clip.height()));
        let mut sheet = Sheet {
            galley: output.galley.clone(),
            origin: output.galley_pos,
            gutter,
            visible: 0..=0,
        };
        sheet.visible = sheet.line_at(clip.top())..=sheet.line_at(clip.bottom());
        (output, sheet)
    }

    fn gutter(
        &self,
        ui: &Ui,
        cx: &PaneContext<'_>,
        document: &mut Document,
        sheet: &Sheet,
        pc: Option<u32>,
    ) {
        let (painter, colors) = (ui.painter(), cx.colors);
        let response = ui.interact(sheet.gutter, ui.scope_id().with("gutter"), Sense::click());
        response.widget_info(|| WidgetInfo::labeled(Role::Button, true, "Breakpoint margin"));
        let hovered = response
            .hover_pos()
            .map(|pointer| sheet.line_at(pointer.y))
            .filter(|&line| sheet.rect(line).is_some());
        if let Some(line) = hovered.filter(|_| response.clicked()) {
            toggle_breakpoint(line, document, self.binding.as_ref(), cx);
        }
        response.on_hover_text_at_pointer("Click to set or clear a breakpoint. A ring is one that is off, or waits for the next load.");

        painter.rect_filled(
            sheet.gutter.with_max_x(sheet.gutter.right() - GUTTER_GAP / 2.0),
            0,
            colors.panel,
        );
        let bound: Vec<_> =
            self.binding.iter().flat_map(|binding| binding.breakpoints(cx)).collect();
        let font = TextStyle::Monospace.resolve(ui.style());
        for (line, row) in sheet.visible.clone().filter_map(|line| Some((line, sheet.rect(line)?)))
        {
            let number_end = pos2(sheet.gutter.right() - GUTTER_GAP, row.center().y);
            let color = if pc == Some(line) { colors.accent } else { colors.weak };
            painter.text(number_end, Align2::RIGHT_CENTER, line, font.clone(), color);
            let centre = sheet.marker(row);
            match bound.iter().find(|&&(at, _)| at == line) {
                Some((_, point)) if point.enabled => {
                    _ = painter.circle_filled(centre, 4.5, colors.breakpoint)
                }
                None if !document.marks.contains(&line) => {
                    if hovered == Some(line) {
                        painter.circle_filled(centre, 4.5, colors.breakpoint.gamma_multiply(0.35));
                    }
                }
                _ => _ = painter.circle_stroke(centre, 4.0, Stroke::new(1.5, colors.breakpoint)),
            }
            if pc == Some(line) {
                let corners = [vec2(-2.5, -4.0), vec2(4.5, 0.0), vec2(-2.5, 4.0)]
                    .map(|corner| centre + corner);
                painter.add(Shape::convex_polygon(corners.into(), colors.accent, Stroke::NONE));
            }
        }
    }

    /// Makes the line of the text cursor the window's selected line, and explains the hovered word.
    fn follow_pointer(
        &self,
        cx: &mut PaneContext<'_>,
        document: &Document,
        check: Option<&Assembly>,
        sheet: &Sheet,
        output: &TextEditOutput,
    ) {
        if let Some(cursor) = output.cursor_range.filter(|_| output.response.has_focus()) {
            let line = sheet.galley.layout_from_cursor(cursor.primary).row as u32 + 1;
            *cx.cursor = self.binding.as_ref().and_then(|binding| binding.code_from(line));
        }
        let Some(pointer) = output.response.hover_pos() else { return };
        let line = sheet.line_at(pointer.y);
        let Some(text) =
            document.text().lines().nth(line as usize - 1).filter(|_| sheet.rect(line).is_some())
        else {
            return;
        };
        let column =
            (0..text.chars().count()).find(|&column| sheet.x(line, column + 1) > pointer.x);
        let source_line = hover::SourceLine {
            document,
            line,
            text,
            check,
            build: self.binding.as_ref().map(|binding| &binding.build),
        };
        if let Some(explanation) = column.and_then(|column| source_line.explain(column, cx)) {
            egui::Response::clone(&output.response)
                .on_hover_ui_at_pointer(|ui| _ = ui.monospace(explanation));
        }
    }

    fn go_to_destination(
        &mut self,
        ui: &Ui,
        sheet: &Sheet,
        mut output: TextEditOutput,
        pc: Option<u32>,
    ) {
        let line = match self.destination.take() {
            Some(Destination::Pc) => pc,
            Some(Destination::Cursor { line, column }) => {
                let above =
                    sheet.galley.text().split_inclusive('\n').take(line.saturating_sub(1) as usize);
                let index = above.map(|text| text.chars().count()).sum::<usize>()
                    + column.saturating_sub(1);
                output.state.cursor.set_char_range(Some(CCursorRange::one(CCursor::new(index))));
                output.response.request_focus();
                output.state.store(ui.ctx(), output.response.id);
                Some(line)
            }
            None => None,
        };
        let Some(row) = line.and_then(|line| sheet.rect(line)) else { return };
        let with_context = row.y_range().expand(row.height());
        if !ui.clip_rect().y_range().contains(with_context.min)
            || !ui.clip_rect().y_range().contains(with_context.max)
        {
            let target = Rect::from_x_y_ranges(ui.clip_rect().x_range(), row.y_range());
            ui.scroll_to_rect_animation(
                target,
                Some(Align::Center),
                egui::style::ScrollAnimation::none(),
            );
        }
    }
}

fn highlighted(text: &str, (colors, font, machine): &(Palette, FontId, MachineKind)) -> LayoutJob {
    let mut job = LayoutJob::default();
    let mut add =
        |text: &str, color: Color32| job.append(text, 0.0, TextFormat::simple(font.clone(), color));
    let mut done = 0;
    for (range, part) in highlight::parts(text, machine.platform()) {
        let color = match part {
            Part::LineNumber => colors.address,
            Part::Label => colors.label,
            Part::Mnemonic => colors.mnemonic,
            Part::Register => colors.register,
            Part::Number => colors.number,
            Part::String => colors.string,
            Part::Comment => colors.comment,
        };
        add(&text[done..range.start], colors.text);
        done = range.end;
        add(&text[range], color);
    }
    add(&text[done..], colors.text);
    job
}

/// Underlines each problem, and writes the first of a line after its end.
fn paint_problems(ui: &Ui, colors: &Palette, sheet: &Sheet, check: &Assembly, document: &Document) {
    let painter = ui.painter().with_clip_rect(ui.clip_rect().with_min_x(sheet.gutter.right()));
    let mut last_line = 0;
    for problem in check
        .diagnostics()
        .iter()
        .filter(|problem| problem.file == document.path && sheet.visible.contains(&problem.line))
    {
        let Some(row) = sheet.rect(problem.line) else { continue };
        let color = color_of(problem, colors);
        let [start, end] =
            [0, problem.length].map(|past| sheet.x(problem.line, problem.column - 1 + past));
        painter.hline(start..=end.max(start + 6.0), row.bottom() - 1.0, Stroke::new(1.5, color));
        if std::mem::replace(&mut last_line, problem.line) != problem.line {
            let font = TextStyle::Small.resolve(ui.style());
            painter.text(
                row.right_center() + vec2(16.0, 0.0),
                Align2::LEFT_CENTER,
                &problem.message,
                font,
                color,
            );
        }
    }
}
