//! The 53 keys. A key's number is its place in the matrix, row times 8 plus column.

use crate::machine::{Key, KeyCap, Keyboard};

/// Added to a key's number when SHIFT goes down with it.
pub const SHIFTED: u16 = 0x40;
pub const BREAK: Key = Key(50);
pub const SHIFT: Key = Key(56);
/// The button at the back, which is no part of the matrix.
pub const RESET: Key = Key(0x80);
pub const ENTER: Key = Key(48);
pub const ERASE_LINE: Key = Key(SHIFTED + 53);
const UP: Key = Key(51);
const SPACE: Key = Key(55);

const PLAIN: &str = "@ABCDEFGHIJKLMNOPQRSTUVWXYZ     0123456789:;,-./";
const WITH_SHIFT: &str = "                                 !\"#$%&'()*+<=>?";

pub static KEYBOARD: Keyboard = Keyboard {
    caps,
    named: &[
        ("ENTER", ENTER),
        ("CLEAR", Key(49)),
        ("BREAK", BREAK),
        ("UP", UP),
        ("DOWN", Key(52)),
        ("LEFT", Key(53)),
        ("RIGHT", Key(54)),
        ("SPACE", SPACE),
        ("SHIFT ALONE", SHIFT),
        ("SHIFT UP", Key(SHIFTED + 51)),
        ("SHIFT DOWN", Key(SHIFTED + 52)),
        ("SHIFT LEFT", ERASE_LINE),
        ("SHIFT RIGHT", Key(SHIFTED + 54)),
        ("SHIFT @", Key(SHIFTED)),
        ("RESET", RESET),
    ],
    for_char,
    with_control: |_| None,
    host_keys: &[
        ("Escape", "BREAK"),
        ("Home", "CLEAR"),
        ("Backspace", "LEFT"),
        ("Tab", "RIGHT"),
        ("ArrowUp", "UP"),
        ("ArrowDown", "DOWN"),
        ("ArrowLeft", "LEFT"),
        ("ArrowRight", "RIGHT"),
        ("Shift+ArrowUp", "SHIFT UP"),
        ("Shift+ArrowDown", "SHIFT DOWN"),
        ("Shift+ArrowLeft", "SHIFT LEFT"),
        ("Shift+ArrowRight", "SHIFT RIGHT"),
        ("End", "SHIFT @"),
    ],
    line_limit: 240,
};

fn for_char(character: char) -> Option<Key> {
    match character.to_ascii_uppercase() {
        '\n' => Some(ENTER),
        ' ' => Some(SPACE),
        // The sign for a power, which printers and listings show in three ways.
        '↑' | '^' | '[' => Some(UP),
        other => {
            let shifted = || Some(WITH_SHIFT.find(other)? + usize::from(SHIFTED));
            PLAIN.find(other).or_else(shifted).map(|number| Key(number as u16))
        }
    }
}

#[rustfmt::skip]
const ROWS: [(f32, f32, &str); 6] = [
    (0.5, 0.0, "1 !  2 \"  3 #  4 $  5 %  6 &  7 '  8 (  9 )  0  : *  - =  BREAK BREAK 1.5"),
    (0.0, 1.0, "UP SHIFT_UP  Q  W  E  R  T  Y  U  I  O  P  @ SHIFT_@  LEFT SHIFT_LEFT  RIGHT SHIFT_RIGHT"),
    (0.25, 2.0, "DOWN SHIFT_DOWN  A  S  D  F  G  H  J  K  L  ; +  ENTER ENTER 1.5  CLEAR CLEAR 1.25"),
    (0.25, 3.0, "SHIFT SHIFT 1.5  Z  X  C  V  B  N  M  , <  . >  / ?  SHIFT SHIFT 1.5"),
    (2.75, 4.0, "SPACE SPACE 8"),
    (12.5, 4.0, "RESET RESET 1.5"),
];

fn caps() -> Vec<KeyCap> {
    KEYBOARD.lay_out(&ROWS, |name| match name {
        _ if name == "SPACE" || name.starts_with("SHIFT_") => String::new(),
        _ => name.into(),
    })
}
