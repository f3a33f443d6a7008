use eframe::egui::Role;
use egui_kittest::Harness;
use egui_kittest::kittest::Queryable;

use super::*;
use crate::ui::theme::Theme;

const WIDTH: f32 = 400.0;

/// Its state is the link that was clicked last.
fn showing(source: &str) -> Harness<'static, Option<String>> {
    let (mut document, colors) = (Document::parse(source), Theme::default().colors);
    let show = move |ui: &mut Ui, link: &mut Option<String>| {
        *link = document.show(ui, &colors).or(link.take());
    };
    Harness::builder().with_size([WIDTH, 600.0]).build_ui_state(show, None)
}

#[test]
fn long_cells_wrap_within_the_window() {
    let long = "many words ".repeat(20);
    let harness = showing(&format!("| A | B |\n|---|---|\n| `{}` | {long}|", "X".repeat(90)));
    for text in ["XXX", "many words"] {
        let cell = harness.get_by_label_contains(text).rect();
        assert!(cell.right() <= WIDTH && cell.height() > 2.0 * BODY_SIZE, "{cell:?}");
    }
}

#[test]
fn a_cell_shows_signs_that_would_begin_a_block() {
    let harness = showing("| - | # a | 1. b |\n|---|---|---|\n| > c | `d\\|e` | **f** |");
    for text in ["-", "# a", "1. b", "> c", "d|e", "f"] {
        harness.get_by_label(text);
    }
}

#[test]
fn a_clicked_link_is_reported_from_a_list_and_from_a_table() {
    let mut harness = showing("- [one](a.md#x)\n\n| A |\n|---|\n| [two](b.md) |\n\nThe end.");
    for (label, target) in [("one", "a.md#x"), ("two", "b.md")] {
        harness.get_by_role_and_label(Role::Link, label).click();
        harness.run_steps(2);
        assert_eq!(harness.state().as_deref(), Some(target));
    }
}

#[test]
fn code_is_taken_out_of_a_list() {
    let text = |text: &str| Block::Text(text.into());
    assert_eq!(
        blocks::blocks("1. a\n   ```\n   b\n   ```\n2. c\n   - d\n\nText."),
        [text("1. a"), Block::Code("b".into()), text("2. c\n   - d"), text("Text.")]
    );
}

#[test]
fn headings_get_githubs_anchors_and_pictures_are_left_out() {
    let text = "## Owners' `.lif` files, HP-86/87\n";
    assert_eq!(
        blocks::blocks(&format!("![A *picture*](a.png)\n\n{text}```sh\na\n\n b\n```")),
        [
            Block::Heading { anchor: "owners-lif-files-hp-8687".into(), text: text.into() },
            Block::Code("a\n\n b".into())
        ]
    );
}
