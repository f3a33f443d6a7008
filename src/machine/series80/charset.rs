//! The characters that have a key, as text.

/// The letters and lines among the codes below the blank, from code 23 on.
const NATIONAL: [char; 12] = ['Å', 'å', 'Ä', 'ä', 'Ö', 'ö', 'Ü', 'ü', 'Æ', '│', '─', '£'];
const FIRST_NATIONAL: u8 = 0o23;

/// The text for a code of 0 to 177; a blank for the symbols that have no key.
pub fn character_of(code: u8) -> char {
    match code {
        b' '..=b'~' => code.into(),
        0o177 => '├',
        _ => NATIONAL.get(usize::from(code.wrapping_sub(FIRST_NATIONAL))).copied().unwrap_or(' '),
    }
}

pub fn code_of(character: char) -> Option<u8> {
    let national = || NATIONAL.iter().position(|&letter| letter == character);
    match character {
        ' '..='~' => Some(character as u8),
        '├' => Some(0o177),
        _ => national().map(|index| FIRST_NATIONAL + index as u8),
    }
}
