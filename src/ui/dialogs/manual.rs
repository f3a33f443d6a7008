//! The manual: the pages of `docs/`, embedded.

use eframe::egui::{self, Button, ScrollArea, TextEdit, Ui, vec2};
use include_dir::{Dir, include_dir};

use crate::ui::markdown::Document;
use crate::ui::theme::Palette;

static DOCS: Dir<'_> = include_dir!("$CARGO_MANIFEST_DIR/docs");

/// Its table of the pages gives their order.
const README: &str = include_str!("../../../README.md");

pub const FIRST_PAGE: &str = "using";

struct Page {
    /// The file's name without its ending.
    name: &'static str,
    title: &'static str,
    source: &'static str,
}

/// A window that does not block the others, so that one can read and try side by side.
#[derive(Default)]
pub struct Manual {
    open: Option<(&'static str, Document)>,
    search: String,
}

impl Manual {
    /// `link` is a page's name, or a link to it such as `scripts.md#words` or `#words`.
    pub fn open(&mut self, link: &str) -> bool {
        let (path, anchor) = link.split_once('#').unwrap_or((link, ""));
        let name = match &self.open {
            Some((current, _)) if path.is_empty() => current,
            _ => path.rsplit('/').next().unwrap_or_default().trim_end_matches(".md"),
        };
        let Some(page) = pages().into_iter().find(|page| page.name == name) else { return false };
        let mut document = Document::parse(page.source);
        document.scroll_to(anchor);
        self.open = Some((page.name, document));
        true
    }

    /// Returns a link that was clicked and leads out of the manual.
    pub fn show(&mut self, ctx: &egui::Context, colors: &Palette) -> Option<String> {
        let mut open = self.open.is_some();
        let mut link = None;
        egui::Window::new("Manual")
            .open(&mut open)
            .collapsible(false)
            .default_size(vec2(880.0, 580.0).min(ctx.content_rect().size() * 0.85))
            .default_pos(ctx.content_rect().lerp_inside([0.15, 0.1]))
            .show(ctx, |ui| link = self.contents(ui, colors));
        if !open {
            self.open = None;
        }
        link.filter(|link| !self.open(link))
    }

    fn contents(&mut self, ui: &mut Ui, colors: &Palette) -> Option<String> {
        let (current, document) = self.open.as_mut()?;
        let mut link = None;
        egui::Panel::left("pages").resizable(false).exact_size(210.0).show(ui, |ui| {
            let field =
                ui.add(TextEdit::singleline(&mut self.search).hint_text("Search all pages"));
            field.widget_info(|| {
                egui::WidgetInfo::labeled(egui::Role::TextInput, true, "Search the manual")
            });
            let wanted = self.search.trim().to_lowercase();
            let mut found = pages();
            found.retain(|page| wanted.is_empty() || page.source.to_lowercase().contains(&wanted));
            if found.is_empty() {
                ui.weak("No page has that text.");
            }
            ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
                for page in found {
                    if ui
                        .add(Button::selectable(page.name == *current, page.title).wrap())
                        .clicked()
                    {
                        link = Some(page.name.to_owned());
                    }
                }
            });
        });
        let text = ScrollArea::vertical().id_salt(*current).auto_shrink(false).show(ui, |ui| {
            let margins = egui::Frame::new().inner_margin(egui::Margin::symmetric(14, 4));
            margins.show(ui, |ui| document.show(ui, colors)).inner
        });
        link.or(text.inner)
    }
}

/// In the order of the README's table, and then those that it lacks, by title.
fn pages() -> Vec<Page> {
    let page = |file: &'static include_dir::File<'static>| {
        let name = file.path().to_str()?.strip_suffix(".md")?;
        let source = file.contents_utf8()?;
        let title = source.lines().find_map(|line| line.strip_prefix("# ")).unwrap_or(name);
        Some(Page { name, title, source })
    };
    let mut pages: Vec<Page> = DOCS.files().filter_map(page).collect();
    pages.sort_by_cached_key(|page| (place_in_table(README, page.name), page.title));
    pages
}

fn place_in_table(readme: &str, name: &str) -> usize {
    let rows = readme.lines().filter(|line| line.starts_with('|'));
    let mut links = rows.flat_map(|row| row.split("](docs/").skip(1));
    links.position(|link| link.split(".md").next() == Some(name)).unwrap_or(usize::MAX)
}

#[cfg(test)]
mod tests {
    use egui_kittest::Harness;
    use egui_kittest::kittest::Queryable;

    use super::*;
    use crate::ui::theme::Theme;

    /// The harness also fails on a character that the fonts lack.
    fn harness() -> Harness<'static, Manual> {
        let theme = Theme::default();
        let show =
            move |ui: &mut Ui, manual: &mut Manual| drop(manual.show(ui.ctx(), &theme.colors));
        let harness = Harness::new_ui_state(show, Manual::default());
        Theme::default().apply(&harness.ctx);
        harness
    }

    #[test]
    fn pages_are_in_the_order_of_the_readmes_table() {
        let readme = "See [a](docs/a.md), [d](docs/d.md).\n| [c](docs/c.md), [b](docs/b.md#x) |\n| [a](docs/a.md) |";
        assert_eq!(
            ["a", "b", "c", "d"].map(|it| place_in_table(readme, it)),
            [2, 1, 0, usize::MAX]
        );
        assert_eq!(pages()[0].name, FIRST_PAGE);
    }

    #[test]
    fn a_link_with_an_anchor_brings_its_heading_into_view() {
        let text = format!("# Top\n\n{}## Far down\n\nThe end.", "A line.\n\n".repeat(80));
        let mut harness = harness();
        let mut document = Document::parse(&text);
        document.scroll_to("far-down");
        harness.state_mut().open = Some((FIRST_PAGE, document));
        harness.run_steps(4);
        assert!(harness.ctx.content_rect().contains_rect(harness.get_by_label("Far down").rect()));
        assert!(harness.state_mut().open("#on-the-same-page"));
    }

    #[test]
    fn every_page_opens_by_its_link_shows_its_title_and_fits_the_window() {
        let mut harness = harness();
        for page in pages() {
            assert!(harness.state_mut().open(&format!("../docs/{}.md#top", page.name)));
            harness.run_steps(2);
            let mut titles = harness.query_all_by_role_and_label(egui::Role::Label, page.title);
            assert!(titles.next().is_some(), "{}", page.name);
            let window = harness.get_by_role_and_label(egui::Role::Window, "Manual").rect();
            assert!(window.width() <= 0.86 * harness.ctx.content_rect().width(), "{}", page.name);
        }
    }
}
