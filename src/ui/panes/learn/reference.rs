//! The searchable list of the CPU's instructions.

use eframe::egui::{Label, RichText, ScrollArea, TextEdit, TextStyle, Ui};
use serde::{Deserialize, Serialize};

use crate::address::Radix;
use crate::debug::explain::{ReferenceEntry, reference};
use crate::machine::MachineKind;
use crate::ui::panes::{Group, Pane, PaneContext, PaneKind};
use crate::ui::widgets::{empty_state, mono};

pub const KIND: PaneKind = PaneKind::new::<Reference>("reference", "Instructions", Group::Learning)
    .about("Every instruction of the CPU, with its opcode, cycles and flags");

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Reference {
    #[serde(skip)]
    search: String,
    /// The matches, and what they were found for.
    #[serde(skip)]
    found: Option<((MachineKind, Radix, String), Vec<ReferenceEntry>)>,
}

fn code_text(entry: &ReferenceEntry, radix: Radix) -> String {
    entry.code.iter().map(|&byte| radix.byte(byte)).collect::<Vec<_>>().join(" ")
}

/// The entries that hold every word of `search`; those whose mnemonic it begins come first.
fn matching(mut entries: Vec<ReferenceEntry>, search: &str, radix: Radix) -> Vec<ReferenceEntry> {
    let search = search.trim().to_lowercase();
    entries.retain(|entry| {
        let text = format!("{} {} {}", entry.syntax, code_text(entry, radix), entry.summary)
            .to_lowercase();
        search.split_whitespace().all(|word| text.contains(word))
    });
    entries.sort_by_key(|entry| !entry.syntax.to_lowercase().starts_with(&search));
    entries
}

impl Pane for Reference {
    fn show(&mut self, ui: &mut Ui, cx: &mut PaneContext<'_>) {
        ui.horizontal(|ui| {
            let label = ui.label("Search");
            let field = TextEdit::singleline(&mut self.search)
                .hint_text("a mnemonic, an opcode, or a word such as pop");
            ui.add(field.desired_width(f32::INFINITY)).labelled_by(label.id);
        });
        let key = (cx.machine().kind(), cx.radix, self.search.clone());
        self.found.take_if(|(found_for, _)| *found_for != key);
        let (_, entries) = self.found.get_or_insert_with(|| {
            (key, matching(reference(cx.machine().cpu()), &self.search, cx.radix))
        });
        if entries.is_empty() {
            return empty_state(ui, "No instruction matches all of these words.");
        }
        let height = 3.4 * ui.text_style_height(&TextStyle::Body) + 8.0;
        ScrollArea::vertical().auto_shrink(false).show_rows(
            ui,
            height,
            entries.len(),
            |ui, rows| {
                for entry in &entries[rows] {
                    ui.allocate_ui([ui.available_width(), height].into(), |ui| {
                        ui.set_min_height(height);
                        ui.spacing_mut().item_spacing.y = 1.0;
                        ui.horizontal(|ui| {
                            ui.label(mono(format!("{:<18}", entry.syntax), cx.colors.mnemonic))
                                .on_hover_text(
                                    "DR is the data register, and AR the address register",
                                );
                            ui.label(mono(code_text(entry, cx.radix), cx.colors.number))
                                .on_hover_text("The opcode");
                            ui.weak(format!("{} cycles", entry.cycles))
                                .on_hover_text("B is the number of bytes worked on");
                            ui.add(
                                Label::new(
                                    RichText::new(format!("· flags: {}", entry.flags)).weak(),
                                )
                                .truncate(),
                            );
                        });
                        ui.label(&entry.summary);
                    });
                }
            },
        );
    }
}
