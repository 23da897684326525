//! Which key gives which character.

use std::ops::{Range, RangeInclusive};

use fiftyway_core::Key;

use crate::formats::text::Language;

pub(super) const KEYS: usize = 80;
/// The firmware's tables hold this for a key that gives nothing.
const NOTHING: u8 = 0xFF;
/// The code that the ESC key gives.
const BREAK: u8 = 0xFC;
/// From a key, these codes are not their glyphs: they are function keys, COPY, locks and the like.
const NOT_GLYPHS: [RangeInclusive<u8>; 3] = [0x80..=0x9F, 0xE0..=0xE1, 0xF4..=0xFF];
/// These keys give letters, but are the joystick.
const JOYSTICK: Range<usize> = 72..79;

/// The British keyboard, a matrix line to a string, alone and with SHIFT.
const BRITISH: [[&[u8; 8]; 10]; 2] = [
    [
        b"\xF0\xF3\xF1\xFF\xFF\xFF\xFF\xFF",
        b"\xF2\xFF\xFF\xFF\xFF\xFF\xFF\xFF",
        b"\xFF[\r]\xFF\xFF\\\xFF",
        b"^-@p;:/.",
        b"09oilkm,",
        b"87uyhjn ",
        b"65rtgfbv",
        b"43ewsdcx",
        b"12\xFCq\ta\xFFz",
        b"\xFF\xFF\xFF\xFF\xFF\xFF\xFF\x7F",
    ],
    [
        &[NOTHING; 8],
        &[NOTHING; 8],
        b"\xFF{\r}\xFF\xFF`\xFF",
        b"\xA3=|P+*?>",
        b"_)OILKM<",
        b"('UYHJN ",
        b"&%RTGFBV",
        b"$#EWSDCX",
        b"!\"\xFCQ\tA\xFFZ",
        &[NOTHING; 8],
    ],
];

/// A key, and the modifiers to hold with it.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Stroke {
    pub(crate) key: Key,
    pub(crate) shift: bool,
    pub(crate) control: bool,
}

/// A firmware's keyboard.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Layout {
    /// The code that each key gives: alone, then with SHIFT, then with CONTROL.
    codes: [u8; 3 * KEYS],
}

impl Default for Layout {
    fn default() -> Self {
        let mut keys = BRITISH.as_flattened().iter().flat_map(|line| **line);
        let mut codes = std::array::from_fn(|_| keys.next().unwrap_or(NOTHING));
        for key in 0..KEYS {
            codes[2 * KEYS + key] = match codes[key] {
                b'2' => b'~',
                letter @ b'a'..=b'z' => letter & 0x1F,
                _ => NOTHING,
            };
        }
        Self { codes }
    }
}

impl Layout {
    pub(super) fn new(codes: [u8; 3 * KEYS]) -> Self {
        Self { codes }
    }

    /// Which keyboard this is, told by a key that only it has there.
    pub(crate) fn language(&self) -> Language {
        match (self.codes[67], self.codes[29], self.codes[17]) {
            (b'a', ..) => Language::French,
            (_, 0xAB, _) => Language::Spanish,
            (.., b'@') => Language::Danish,
            _ => Language::English,
        }
    }

    /// What is printed on `key`, alone or for use with SHIFT.
    pub(crate) fn character(&self, key: Key, shift: bool) -> Option<char> {
        self.language().character(self.codes[usize::from(shift) * KEYS + usize::from(key.number())])
    }

    /// How to type `character`. A newline is RETURN, and other control codes are what a terminal
    /// means by them: ESC, DEL, or CONTROL with a letter.
    pub(crate) fn stroke(&self, character: char) -> Option<Stroke> {
        let code = match character {
            '\n' => b'\r',
            '\x1B' => BREAK,
            '\x08' => 0x7F,
            _ => self
                .language()
                .code(character)
                .filter(|code| !NOT_GLYPHS.iter().any(|codes| codes.contains(code)))?,
        };
        let gives_code = |&at: &usize| self.codes[at] == code && !JOYSTICK.contains(&(at % KEYS));
        let at = (0..self.codes.len()).find(gives_code)?;
        Some(Stroke {
            key: Key::new((at % KEYS) as u8)?,
            shift: at / KEYS == 1,
            control: at / KEYS == 2,
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn stroke(layout: &Layout, character: char) -> Option<(u8, bool, bool)> {
        layout.stroke(character).map(|stroke| (stroke.key.number(), stroke.shift, stroke.control))
    }

    #[test]
    fn a_foreign_rom_gets_the_key_numbers_of_the_user_manual() {
        let layout = Layout::default();
        assert_eq!(stroke(&layout, 'a'), Some((69, false, false)));
        assert_eq!(stroke(&layout, '"'), Some((65, true, false)));
        assert_eq!(stroke(&layout, '\n'), Some((18, false, false)));
        assert_eq!(stroke(&layout, '\x03'), Some((62, false, true)));
        assert!((' '..='~').all(|character| layout.stroke(character).is_some()));
        assert_eq!(layout.stroke('©'), None);
    }

    #[test]
    fn a_firmware_s_tables_give_its_language_and_its_strokes() {
        let mut tables = [NOTHING; 3 * KEYS];
        (tables[67], tables[65], tables[76], tables[KEYS + 63]) = (b'a', 0x7B, b'X', b'X');
        let layout = Layout::new(tables);
        assert_eq!(layout.language(), Language::French);
        assert_eq!(stroke(&layout, 'é'), Some((65, false, false)));
        assert_eq!(stroke(&layout, 'X'), Some((63, true, false)));
    }
}
