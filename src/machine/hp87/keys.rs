//! The keys, their codes (manual 8.11) and their places.
//!
//! A key is its code. The places are a guess at the real keyboard, made from its legends.

use crate::machine::series80::charset;
use crate::machine::{Key, KeyCap, Keyboard};

pub const END_LINE: Key = Key(0o232);
pub const LEFT: Key = Key(0o237);
pub const RIGHT: Key = Key(0o252);
pub const ALPHA_GRAPHICS: Key = Key(0o250);
pub const INSERT_REPLACE: Key = Key(0o236);
pub const PAUSE: Key = Key(0o216);
pub const RESET: Key = Key(0o213);
/// It has the code of the grave accent.
pub const KEY_LABEL_ALIAS: Key = Key(0o140);

/// HOME has the code of UP; the firmware tells them apart by the SHIFT bit of KEYSTS.
const SHIFT_ONLY: u16 = 0x100;

pub static KEYBOARD: Keyboard = Keyboard {
    caps,
    named: &NAMED,
    for_char,
    with_control: |key| matches!(key.0, 0o100..=0o137 | 0o141..=0o172).then_some(Key(key.0 & 0o37)),
    host_keys: &[
        ("Backspace", "BACK SPACE"),
        ("Shift+Backspace", "FAST BACK SPACE"),
        ("Delete", "-CHAR"),
        ("Shift+Delete", "-LINE"),
        ("Insert", "I/R"),
        ("Home", "HOME"),
        ("Shift+Home", "CLEAR"),
        ("End", "-LINE"),
        ("PageUp", "ROLL DOWN"),
        ("PageDown", "ROLL UP"),
        ("ArrowUp", "UP"),
        ("ArrowDown", "DOWN"),
        ("ArrowLeft", "LEFT"),
        ("ArrowRight", "RIGHT"),
        ("Escape", "PAUSE"),
        ("Pause", "PAUSE"),
        ("Shift+Escape", "RESET"),
        ("Tab", "A/G"),
        ("Shift+Tab", "KEY LABEL"),
        ("F1", "K1"),
        ("F2", "K2"),
        ("F3", "K3"),
        ("F4", "K4"),
        ("F5", "K5"),
        ("F6", "K6"),
        ("F7", "K7"),
        ("Shift+F1", "K8"),
        ("Shift+F2", "K9"),
        ("Shift+F3", "K10"),
        ("Shift+F4", "K11"),
        ("Shift+F5", "K12"),
        ("Shift+F6", "K13"),
        ("Shift+F7", "K14"),
        ("Alt+R", "RUN"),
        ("Alt+C", "CONT"),
        ("Alt+S", "STEP"),
        ("Alt+L", "LIST"),
        ("Alt+P", "PLIST"),
        ("Alt+I", "INIT"),
        ("Alt+E", "E KEY"),
        ("Alt+T", "TEST"),
        ("Alt+N", "TR/NORM"),
        ("Alt+A", "RESLT"),
    ],
    line_limit: 159,
};

#[rustfmt::skip]
const NAMED: [(&str, Key); 43] = [
    ("K1", Key(0o200)), ("K2", Key(0o201)), ("K3", Key(0o202)), ("K4", Key(0o203)),
    ("K5", Key(0o241)), ("K6", Key(0o242)), ("K7", Key(0o234)), ("K8", Key(0o204)),
    ("K9", Key(0o205)), ("K10", Key(0o206)), ("K11", Key(0o207)), ("K12", Key(0o245)),
    ("K13", Key(0o254)), ("K14", Key(0o223)), ("KEY LABEL", Key(0o226)),
    ("UP", Key(0o243)), ("DOWN", Key(0o244)), ("LEFT", LEFT), ("RIGHT", RIGHT),
    ("HOME", Key(0o243 | SHIFT_ONLY)), ("A/G", ALPHA_GRAPHICS), ("I/R", INSERT_REPLACE), ("-CHAR", Key(0o210)),
    ("-LINE", Key(0o235)), ("CLEAR", Key(0o211)), ("ROLL UP", Key(0o221)), ("ROLL DOWN", Key(0o251)),
    ("BACK SPACE", Key(0o231)), ("FAST BACK SPACE", Key(0o233)), ("END LINE", END_LINE),
    ("RUN", Key(0o215)), ("PAUSE", PAUSE), ("CONT", Key(0o217)), ("STEP", Key(0o220)),
    ("TR/NORM", Key(0o255)), ("LIST", Key(0o224)), ("PLIST", Key(0o225)), ("E KEY", Key(0o240)),
    ("TEST", Key(0o222)), ("RESET", RESET), ("INIT", Key(0o214)), ("RESLT", Key(0o246)),
    ("SPACE", Key(0o40)),
];

#[rustfmt::skip]
const ROWS: [(f32, f32, &str); 12] = [
    (0.0, 0.0, "KEY_LABEL ` 1.5  K1 K8 1.25  K2 K9 1.25  K3 K10 1.25  K4 K11 1.25  K5 K12 1.25  K6 K13 1.25  K7 K14 1.25"),
    (10.5, 0.0, "-LINE CLEAR 1.25  UP HOME 1.25  DOWN A/G 1.25  LEFT I/R 1.25  RIGHT -CHAR 1.25  ROLL_DOWN ROLL_UP 2.25"),
    (0.0, 1.25, "1 !  2 @  3 #  4 $  5 %  6 ^  7 &  8 *  9 (  0 )  - _  = +  \\ |  BACK_SPACE FAST_BACK_SPACE 1.75"),
    (0.0, 2.25, "CTRL CTRL 1.25  Q q  W w  E e  R r  T t  Y y  U u  I i  O o  P p  ( [  ) ]  CONT TR/NORM 1.5"),
    (0.0, 3.25, "LIST PLIST 1.5  A a  S s  D d  F f  G g  H h  J j  K k  L l  ; :  ' \"  END_LINE END_LINE 2.25"),
    (0.0, 4.25, "SHIFT SHIFT 2  Z z  X x  C c  V v  B b  N n  M m  , <  . >  / ?  PAUSE STEP 1.5  RUN RUN 1.25"),
    (3.0, 5.25, "SPACE SPACE 8"),
    (15.0, 1.25, "E_KEY TEST  ( RESET  ) INIT  ^ RESLT"),
    (15.0, 2.25, "7 7  8 8  9 9  / {"),
    (15.0, 3.25, "4 4  5 5  6 6  * ~"),
    (15.0, 4.25, "1 1  2 2  3 3  - }"),
    (15.0, 5.25, "0 0  . .  , ,  + ├"),
];

fn for_char(character: char) -> Option<Key> {
    if character == '\n' {
        Some(END_LINE)
    } else {
        charset::code_of(character).map(|code| Key(code.into()))
    }
}

/// Whether the key can only be had with SHIFT.
pub fn needs_shift(key: Key) -> bool {
    static UNSHIFTED: std::sync::LazyLock<Vec<Key>> =
        std::sync::LazyLock::new(|| caps().iter().filter_map(|cap| cap.key).collect());
    key.0 >= 0o40 && !UNSHIFTED.contains(&key)
}

fn caps() -> Vec<KeyCap> {
    KEYBOARD.lay_out(&ROWS, legend)
}

fn legend(name: &str) -> String {
    match name {
        "HOME" => "↖".into(),
        "ROLL_UP" => "ROLL ▲".into(),
        "ROLL_DOWN" => "ROLL ▼".into(),
        "E_KEY" => "E".into(),
        "SPACE" | "FAST_BACK_SPACE" => String::new(),
        "_" => name.into(),
        _ if name.strip_prefix('K').is_some_and(|number| number.parse::<u8>().is_ok()) => {
            name.to_lowercase()
        }
        _ => name.replace('_', " "),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_key_has_a_cap_and_a_host_key() {
        let on_caps: Vec<Key> =
            caps().iter().flat_map(|cap| [cap.key, cap.shifted_key]).flatten().collect();
        for code in 0o40..0o200 {
            assert!(on_caps.contains(&Key(code)), "{code:o}");
        }
        for &(name, key) in KEYBOARD.named {
            let bound = KEYBOARD.host_keys.iter().any(|&(_, bound)| bound == name);
            assert!(on_caps.contains(&key), "{name}");
            assert!(bound || ["SPACE", "END LINE"].contains(&name), "{name}");
        }
    }
}
