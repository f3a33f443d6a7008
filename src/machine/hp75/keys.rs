//! The 65 keys. A [`Key`] is the code that programs see.

use crate::machine::{Key, KeyCap, Keyboard};
use crate::media::hp75::charset::{self, UNDERLINE};

pub const ATTN: Key = Key(0x80);
pub const EDIT: Key = Key(0x83);
pub const RESET: Key = Key(0xEB);
const RTN: Key = Key(0x0D);
const BACK: Key = Key(0x8F);

/// What CTL adds to a key that types no character. SHIFT adds half as much.
const CTL: u16 = 0x40;

pub static KEYBOARD: Keyboard = Keyboard {
    caps,
    named: NAMED,
    for_char,
    with_control,
    host_keys: HOST_KEYS,
    // The prompt takes one of the line's 96 places.
    line_limit: 95,
};

#[rustfmt::skip]
const NAMED: &[(&str, Key)] = &[
    ("ATTN", ATTN),     ("TIME", Key(0x81)), ("APPT", Key(0x82)), ("EDIT", EDIT),
    ("UP", Key(0x84)),  ("DOWN", Key(0x85)), ("LEFT", Key(0x86)), ("RIGHT", Key(0x87)),
    ("I/R", Key(0x88)), ("FET", Key(0x89)),  ("DEL", Key(0x8A)),  ("CLR", Key(0x8B)),
    ("LOCK", Key(0x8C)), ("RUN", Key(0x8D)), ("TAB", Key(0x8E)),  ("BACK", BACK),
    ("RTN", RTN),       ("SPACE", Key(0x20)),
    ("SHIFT ATTN", Key(0xA0)), ("SHIFT UP", Key(0xA4)),    ("SHIFT DOWN", Key(0xA5)),
    ("SHIFT LEFT", Key(0xA6)), ("SHIFT RIGHT", Key(0xA7)), ("SHIFT I/R", Key(0xA8)),
    ("SHIFT FET", Key(0xA9)),  ("SHIFT DEL", Key(0xAA)),   ("SHIFT LOCK", Key(0xAC)),
    ("SHIFT RUN", Key(0xAD)),  ("CTL LEFT", Key(0xC6)),    ("CTL RIGHT", Key(0xC7)),
    ("CTL I/R", Key(0xC8)),    ("CTL FET", Key(0xC9)),     ("CTL DEL", Key(0xCA)),
    ("SHIFT CLR", Key(0xAB)),  ("SHIFT TAB", Key(0xAE)),   ("SHIFT CTL CLR", RESET),
];

#[rustfmt::skip]
const HOST_KEYS: &[(&str, &str)] = &[
    ("Enter", "RTN"),     ("Backspace", "BACK"), ("Escape", "ATTN"), ("Tab", "TAB"),
    ("ArrowUp", "UP"),    ("ArrowDown", "DOWN"), ("ArrowLeft", "LEFT"), ("ArrowRight", "RIGHT"),
    ("Insert", "I/R"),    ("Delete", "DEL"),     ("Home", "SHIFT LEFT"), ("End", "SHIFT RIGHT"),
    ("PageUp", "SHIFT UP"), ("PageDown", "SHIFT DOWN"), ("Shift+Escape", "SHIFT ATTN"),
    ("F1", "TIME"), ("F2", "EDIT"), ("F3", "FET"), ("F4", "RUN"),
    ("Shift+F3", "CTL FET"), ("Shift+Backspace", "CLR"),
];

/// The order within the rows and the shifted signs are a guess.
#[rustfmt::skip]
const ROWS: [(f32, f32, &str); 7] = [
    (0.0, 0.0, "ATTN SHIFT_ATTN 1.5  TIME  APPT  EDIT  UP SHIFT_UP  DOWN SHIFT_DOWN  LEFT SHIFT_LEFT  \
        RIGHT SHIFT_RIGHT  I/R SHIFT_I/R  FET SHIFT_FET  DEL SHIFT_DEL  CLR SHIFT_CLR  RUN SHIFT_RUN 1.5"),
    (0.0, 1.15, "1 !  2 \"  3 #  4 $  5 %  6 &  7 '  8 (  9 )  0 _  - ^  = @  BACK BACK 2"),
    (0.0, 2.15, "TAB SHIFT_TAB 1.5  q Q  w W  e E  r R  t T  y Y  u U  i I  o O  p P  + [  * ] 1.5"),
    (0.0, 3.15, "CTL CTL 1.75  a A  s S  d D  f F  g G  h H  j J  k K  l L  ; :  RTN RTN 2.25"),
    (0.0, 4.15, "SHIFT SHIFT 2.25  z Z  x X  c C  v V  b B  n N  m M  , <  . >  / ?  SHIFT SHIFT 1.75"),
    (0.0, 5.15, "LOCK SHIFT_LOCK 1.5"),
    (3.25, 5.15, "SPACE SPACE 7.5"),
];

fn caps() -> Vec<KeyCap> {
    KEYBOARD.lay_out(&ROWS, |name| match name {
        _ if name == "SPACE" || name.starts_with("SHIFT_") => String::new(),
        _ => name.to_uppercase(),
    })
}

fn for_char(character: char) -> Option<Key> {
    match character {
        '\n' => Some(RTN),
        _ => charset::from_char(character).map(|code| Key(code.into())).filter(|&key| key != RTN),
    }
}

fn with_control(Key(code): Key) -> Option<Key> {
    let code = match u8::try_from(code).ok()? {
        letter if letter.is_ascii_alphabetic() => letter & 0x1F,
        digit @ b'0'..=b'6' => digit | UNDERLINE,
        b' ' => 0x00,
        b'+' => 0x1C,
        b'=' => 0x1D,
        b';' => 0x1E,
        b'8' => 0x1F,
        b'9' => 0x7F,
        // The signs that have no key of their own; where they lie is a guess.
        b'7' => b'`',
        b'-' => b'~',
        b'*' => b'|',
        b',' => b'{',
        b'.' => b'}',
        b'/' => b'\\',
        0x8F => 0x1B,
        0x80..=0x8E | 0xA0..=0xAF => return Some(Key(code + CTL)),
        _ => return None,
    };
    Some(Key(code.into()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_65_keys_reach_every_ascii_character_and_every_named_key() {
        let caps = caps();
        assert_eq!(caps.len(), 65);
        let plain = caps.iter().flat_map(|cap| [cap.key, cap.shifted_key]).flatten();
        let all: Vec<Key> = plain.clone().chain(plain.filter_map(with_control)).collect();
        let wanted = (' '..='~').filter_map(for_char).chain(NAMED.iter().map(|&(_, key)| key));
        assert_eq!(wanted.filter(|key| !all.contains(key)).collect::<Vec<_>>(), []);
        assert!(HOST_KEYS.iter().all(|(_, name)| KEYBOARD.find(name).is_some()));
    }
}
