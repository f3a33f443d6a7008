//! Cuts Markdown into pieces that `egui_commonmark` shows one at a time. Given a whole page, it
//! would not wrap the cells of a table, nor know the anchors that GitHub gives to headings, and
//! it would put a button on code whose sign our fonts lack.

use std::ops::Range;

use pulldown_cmark::{Event, Options, Parser, Tag, TagEnd};

/// Each text but that of `Code` is Markdown.
#[derive(Debug, PartialEq)]
pub enum Block {
    Heading {
        anchor: String,
        text: String,
    },
    Text(String),
    Code(String),
    /// Rows of cells; the first row is the header.
    Table(Vec<Vec<String>>),
}

fn parser(source: &str) -> Parser<'_> {
    Parser::new_ext(source, Options::ENABLE_TABLES)
}

pub fn blocks(source: &str) -> Vec<Block> {
    let source = &without_pictures(source);
    let mut events = parser(source).into_offset_iter();
    let mut blocks = Vec::new();
    while let Some((event, whole)) = events.next() {
        let text = source[whole.clone()].to_owned();
        let Event::Start(tag) = event else {
            blocks.push(Block::Text(text));
            continue;
        };
        let end = (Event::End(tag.to_end()), whole);
        let inside: Vec<_> = events.by_ref().take_while(|event| *event != end).collect();
        match tag {
            Tag::Heading { .. } => {
                let anchor = anchor(&words(inside.into_iter().map(|(event, _)| event)));
                blocks.push(Block::Heading { anchor, text });
            }
            Tag::Table(_) => blocks.push(Block::Table(rows(source, inside))),
            Tag::CodeBlock(_) => blocks.push(code(inside.into_iter().map(|(event, _)| event))),
            _ => blocks.extend(text_and_code(&text)),
        }
    }
    blocks
}

pub fn link_targets(source: &str) -> impl Iterator<Item = String> {
    parser(source).filter_map(|event| match event {
        Event::Start(Tag::Link { dest_url, .. }) => Some(dest_url.into_string()),
        _ => None,
    })
}

/// The window has no loader for pictures.
fn without_pictures(source: &str) -> String {
    let (mut kept, mut from) = (String::new(), 0);
    for (event, range) in parser(source).into_offset_iter() {
        if matches!(event, Event::Start(Tag::Image { .. })) && range.start >= from {
            kept += &source[from..range.start];
            from = range.end;
        }
    }
    kept + &source[from..]
}

/// A list is cut where it holds code.
fn text_and_code(source: &str) -> Vec<Block> {
    let text = |text: &str| Block::Text(text.trim().to_owned());
    let (mut events, mut blocks, mut from) = (parser(source).into_offset_iter(), Vec::new(), 0);
    while let Some((_, range)) =
        events.find(|(event, _)| matches!(event, Event::Start(Tag::CodeBlock(_))))
    {
        let inside = events.by_ref().map(|(event, _)| event);
        let inside = inside.take_while(|event| *event != Event::End(TagEnd::CodeBlock));
        blocks.extend([text(&source[from..range.start]), code(inside)]);
        from = range.end;
    }
    blocks.push(text(&source[from..]));
    blocks.retain(|block| *block != text(""));
    blocks
}

fn code<'a>(events: impl Iterator<Item = Event<'a>>) -> Block {
    Block::Code(words(events).trim_end().to_owned())
}

fn words<'a>(events: impl Iterator<Item = Event<'a>>) -> String {
    let texts = events.filter_map(|event| match event {
        Event::Text(text) | Event::Code(text) => Some(text.into_string()),
        _ => None,
    });
    texts.collect()
}

fn anchor(heading: &str) -> String {
    let mut anchor = heading.to_lowercase().replace(' ', "-");
    anchor.retain(|letter| letter.is_alphanumeric() || "-_".contains(letter));
    anchor
}

fn rows(source: &str, events: Vec<(Event<'_>, Range<usize>)>) -> Vec<Vec<String>> {
    let (mut rows, mut row) = (Vec::new(), Vec::new());
    for (event, range) in events {
        match event {
            // The empty link keeps a cell such as `-` or `# 1` from becoming a list or a heading.
            Event::Start(Tag::TableCell) => {
                row.push(format!("[](){}", source[range].trim().replace(r"\|", "|")));
            }
            Event::End(TagEnd::TableHead | TagEnd::TableRow) => rows.push(std::mem::take(&mut row)),
            _ => {}
        }
    }
    rows
}

/// How many characters a text has once it is shown, and how many its longest word has.
pub fn lengths(text: &str) -> (usize, usize) {
    let words = words(parser(text));
    let longest = words.split(' ').map(|word| word.chars().count()).max();
    (words.chars().count(), longest.unwrap_or(0))
}
