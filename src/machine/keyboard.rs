//! A machine's keys.

use serde::{Deserialize, Serialize};

use crate::error::{Result, bail, failure};

/// A key with its shift state, in the machine's own numbering.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Key(pub u16);

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Typing {
    /// Keys are queued or held.
    Pending,
    /// The firmware has not yet asked for a key since power-on, and would lose one.
    Starting,
    /// All keys are in, but the firmware is at work.
    Busy,
    /// All keys are dealt with, and the firmware waits for more.
    Ready,
}

pub struct Keyboard {
    pub caps: fn() -> Vec<KeyCap>,
    /// Every key that types no character, by the name that `key NAME` takes.
    pub named: &'static [(&'static str, Key)],
    /// The key that types a character; `'\n'` gives the key that ends a line.
    pub for_char: fn(char) -> Option<Key>,
    /// The key that the control key makes of another, on a machine that has one.
    pub with_control: fn(Key) -> Option<Key>,
    /// Default bindings: a host key as egui names it, such as `Shift+F1`, and a name in `named`.
    pub host_keys: &'static [(&'static str, &'static str)],
    /// The longest line that the firmware takes.
    pub line_limit: usize,
}

/// A key on the clickable keyboard. Positions are in widths of a letter key.
#[derive(Debug, Clone, PartialEq)]
pub struct KeyCap {
    pub legend: String,
    pub shifted_legend: String,
    /// `None` for the modifiers, whose legends are `SHIFT`, and `CTRL` or `CTL`.
    pub key: Option<Key>,
    pub shifted_key: Option<Key>,
    pub x: f32,
    pub y: f32,
    pub width: f32,
}

impl Keyboard {
    /// Makes caps from rows of left edge, top and keys. Keys are parted by two blanks, and each is
    /// `plain [shifted [width]]`, with names as [`Self::find`] takes them.
    pub fn lay_out(&self, rows: &[(f32, f32, &str)], legend: fn(&str) -> String) -> Vec<KeyCap> {
        let legend = |name: &str| match name {
            "UP" => "↑".into(),
            "DOWN" => "↓".into(),
            "LEFT" => "←".into(),
            "RIGHT" => "→".into(),
            _ => legend(name),
        };
        let mut caps = Vec::new();
        for &(mut x, y, row) in rows {
            for cap in row.split("  ") {
                let words: Vec<&str> = cap.split(' ').collect();
                let (plain, shifted) = (words[0], *words.get(1).unwrap_or(&words[0]));
                let width = words.get(2).map_or(1.0, |width| width.parse().expect("a width"));
                let is_labelled = !shifted.eq_ignore_ascii_case(plain);
                caps.push(KeyCap {
                    legend: legend(plain),
                    shifted_legend: if is_labelled { legend(shifted) } else { String::new() },
                    key: self.find(plain),
                    shifted_key: self.find(shifted),
                    x,
                    y,
                    width,
                });
                x += width;
            }
        }
        caps
    }

    /// The keys that type a line, which may end in `'\n'`.
    pub fn keys_for(&self, line: &str) -> Result<Vec<Key>> {
        let length = line.trim_end_matches('\n').chars().count();
        if length > self.line_limit {
            bail!("the line has {length} characters, and the machine takes {}", self.line_limit);
        }
        let key = |character| {
            (self.for_char)(character)
                .ok_or_else(|| failure!("the machine has no key for {character:?}"))
        };
        line.chars().map(key).collect()
    }

    /// Finds a key by name, whatever its case, blanks and punctuation, or by its one character.
    pub fn find(&self, name: &str) -> Option<Key> {
        let mut characters = name.chars();
        if let (Some(only), None) = (characters.next(), characters.next()) {
            return (self.for_char)(only);
        }
        let plain = |text: &str| text.replace([' ', '_'], "").to_uppercase();
        let wanted = plain(name);
        self.named.iter().find(|(known, _)| plain(known) == wanted).map(|&(_, key)| key)
    }
}
