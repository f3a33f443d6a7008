//! Shows Markdown in the theme's colours: the manual, and the lessons.

mod blocks;
#[cfg(test)]
mod tests;

use blocks::Block;
use eframe::egui::style::ScrollAnimation;
use eframe::egui::{Align, Color32, FontId, Frame, Label, Layout, ScrollArea, TextStyle, Ui, vec2};
use egui_commonmark::{CommonMarkCache, CommonMarkViewer};

use super::theme::Palette;
use super::widgets::mono;

const BODY_SIZE: f32 = 14.0;
const COLUMN_GAP: f32 = 12.0;

/// Text that is read once and shown many times.
pub struct Document {
    blocks: Vec<Block>,
    viewer: Viewer,
    /// The anchor of the heading that is to be brought into view.
    destination: Option<String>,
}

/// Shows a short text.
pub fn show(ui: &mut Ui, source: &str, colors: &Palette) {
    Document::parse(source).show(ui, colors);
}

impl Document {
    pub fn parse(source: &str) -> Self {
        let mut viewer = Viewer::default();
        blocks::link_targets(source).for_each(|target| viewer.cache.add_link_hook(target));
        Self { blocks: blocks::blocks(source), viewer, destination: None }
    }

    pub fn scroll_to(&mut self, anchor: &str) {
        self.destination = Some(anchor.to_owned());
    }

    /// Returns the target of a link that was clicked.
    pub fn show(&mut self, ui: &mut Ui, colors: &Palette) -> Option<String> {
        let destination = self.destination.take_if(|_| !ui.is_sizing_pass());
        ui.scope(|ui| {
            set_style(ui, colors);
            for (index, block) in self.blocks.iter().enumerate() {
                let shown = ui.push_id(index, |ui| match block {
                    Block::Heading { text, .. } => {
                        set_strong_color(ui, colors.accent);
                        self.viewer.heading(ui, text, index == 0);
                    }
                    Block::Text(text) => self.viewer.text(ui, text),
                    Block::Code(code) => show_code(ui, code, colors),
                    Block::Table(rows) => self.viewer.table(ui, rows, colors),
                });
                if let Block::Heading { anchor, .. } = block
                    && destination.as_ref() == Some(anchor)
                {
                    shown
                        .response
                        .scroll_to_me_animation(Some(Align::TOP), ScrollAnimation::none());
                }
                ui.add_space(5.0);
            }
        });
        self.viewer.clicked.take()
    }
}

fn set_style(ui: &mut Ui, colors: &Palette) {
    ui.style_mut().text_styles.extend([
        (TextStyle::Body, FontId::proportional(BODY_SIZE)),
        (TextStyle::Heading, FontId::proportional(20.0)),
        (TextStyle::Monospace, FontId::monospace(BODY_SIZE - 1.5)),
    ]);
    ui.visuals_mut().code_bg_color = colors.control;
    // The font has no bold face, and the accent is the colour of links.
    set_strong_color(ui, colors.number);
}

fn set_strong_color(ui: &mut Ui, color: Color32) {
    ui.visuals_mut().widgets.active.fg_stroke.color = color;
}

fn show_code(ui: &mut Ui, code: &str, colors: &Palette) {
    Frame::new().fill(colors.inset).corner_radius(4).inner_margin(8).show(ui, |ui| {
        ScrollArea::horizontal().auto_shrink([false, true]).show(ui, |ui| {
            ui.add(Label::new(mono(code, colors.text)).extend().selectable(true));
        });
    });
}

#[derive(Default)]
struct Viewer {
    cache: CommonMarkCache,
    clicked: Option<String>,
}

impl Viewer {
    fn text(&mut self, ui: &mut Ui, text: &str) {
        CommonMarkViewer::new().show(ui, &mut self.cache, text);
        if let Some((target, _)) = self.cache.link_hooks().iter().find(|(_, clicked)| **clicked) {
            self.clicked = Some(target.clone());
        }
    }

    fn heading(&mut self, ui: &mut Ui, text: &str, is_first: bool) {
        // The viewer puts an empty line above every heading.
        ui.add_space(if is_first { -BODY_SIZE } else { -4.0 });
        self.text(ui, text);
    }

    fn table(&mut self, ui: &mut Ui, rows: &[Vec<String>], colors: &Palette) {
        ui.spacing_mut().item_spacing.x = COLUMN_GAP;
        let font = TextStyle::Monospace.resolve(ui.style());
        let letter = ui.fonts_mut(|fonts| fonts.glyph_width(&font, 'M'));
        let widths = column_widths(rows, ui.available_width(), letter);
        for (index, row) in rows.iter().enumerate() {
            let shown = ui.horizontal_top(|ui| {
                ui.visuals_mut().override_text_color = (index == 0).then_some(colors.accent);
                for (cell, &width) in row.iter().zip(&widths) {
                    let layout = Layout::top_down(Align::Min);
                    ui.allocate_ui_with_layout(vec2(width, 0.0), layout, |ui| {
                        ui.set_width(width);
                        self.text(ui, cell);
                    });
                }
            });
            let rect = shown.response.rect;
            ui.painter().hline(rect.x_range(), rect.bottom() + 3.0, (1.0, colors.line));
            ui.add_space(3.0);
        }
    }
}

/// Each column gets room for its longest word, if that can be had, and the columns with longer
/// cells get more of the rest.
fn column_widths(rows: &[Vec<String>], width: f32, letter: f32) -> Vec<f32> {
    let needs = |column: usize| {
        let cells = rows.iter().filter_map(|row| row.get(column)).map(|cell| blocks::lengths(cell));
        let (cell, word) = cells.fold((1, 1), |most, it| (most.0.max(it.0), most.1.max(it.1)));
        ((word + 1) as f32 * letter, ((cell - word + 1) as f32).powf(0.7))
    };
    let (least, shares): (Vec<f32>, Vec<f32>) = (0..rows[0].len()).map(needs).unzip();
    let room = (width - COLUMN_GAP * least.len() as f32).max(1.0);
    let needed: f32 = least.iter().sum();
    let (squeeze, spare) = ((room / needed).min(1.0), (room - needed).max(0.0));
    let unit = spare / shares.iter().sum::<f32>();
    least
        .iter()
        .zip(&shares)
        .map(|(least, share)| (least * squeeze + share * unit).floor())
        .collect()
}
