//! The keyboard: ten rows of eight switches, with no diodes. The joysticks share rows 9 and 6.

use serde::{Deserialize, Serialize};

const ROWS: usize = 10;
const JOYSTICK_ROWS: [usize; 2] = [9, 6];
const JOYSTICK_SWITCHES: u8 = 0x7F;

/// A key, by the firmware's number for it: its row times eight, plus its bit.
///
/// The names are those of a UK keyboard.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Key(u8);

/// Names each key, row by row from bit 0.
macro_rules! keys {
    ($($name:ident)*) => {
        #[expect(non_camel_case_types, clippy::upper_case_acronyms, reason = "only to count")]
        enum Number { $($name),* }

        impl Key {
            $(
                #[doc = concat!("The ", stringify!($name), " key.")]
                pub const $name: Self = Self(Number::$name as u8);
            )*
        }
    };
}

keys! {
    UP RIGHT DOWN F9 F6 F3 ENTER F_DOT
    LEFT COPY F7 F8 F5 F1 F2 F0
    CLR LEFT_BRACKET RETURN RIGHT_BRACKET F4 SHIFT BACKSLASH CONTROL
    CARET MINUS AT P SEMICOLON COLON SLASH DOT
    DIGIT_0 DIGIT_9 O I L K M COMMA
    DIGIT_8 DIGIT_7 U Y H J N SPACE
    DIGIT_6 DIGIT_5 R T G F B V
    DIGIT_4 DIGIT_3 E W S D C X
    DIGIT_1 DIGIT_2 ESC Q TAB A CAPS_LOCK Z
    JOY_UP JOY_DOWN JOY_LEFT JOY_RIGHT JOY_FIRE_2 JOY_FIRE_1 JOY_SPARE DEL
}

impl Key {
    /// The key with this number, from 0 to 79.
    pub const fn new(number: u8) -> Option<Self> {
        if (number as usize) < ROWS * 8 { Some(Self(number)) } else { None }
    }

    /// The firmware's number for it.
    pub const fn number(self) -> u8 {
        self.0
    }

    /// Its row of the matrix, from 0 to 9.
    pub fn row(self) -> usize {
        usize::from(self.0 / 8)
    }

    fn bit(self) -> u8 {
        1 << (self.0 % 8)
    }
}

#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Keyboard {
    /// The closed switches of each row.
    keys: [u8; ROWS],
    joysticks: [u8; 2],
    /// The rows that have been read since the last whole scan, a bit each.
    rows_read: u16,
    scans: u64,
    reads: [u32; ROWS],
}

impl Keyboard {
    pub(crate) fn set_key(&mut self, key: Key, pressed: bool) {
        let row = &mut self.keys[key.row()];
        *row = if pressed { *row | key.bit() } else { *row & !key.bit() };
    }

    pub(crate) fn is_pressed(&self, key: Key) -> bool {
        self.keys[key.row()] & key.bit() != 0
    }

    pub(crate) fn set_joystick(&mut self, joystick: usize, switches: u8) {
        if let Some(joystick) = self.joysticks.get_mut(joystick) {
            *joystick = switches;
        }
    }

    pub(crate) fn release_all(&mut self) {
        (self.keys, self.joysticks) = Default::default();
    }

    pub(crate) fn scans(&self) -> u64 {
        self.scans
    }

    pub(crate) fn reads(&self) -> [u32; ROWS] {
        self.reads
    }

    /// The eight column lines while this row is pulled low, given boards' joystick switches too.
    pub(crate) fn read(&mut self, row: u8, boards: [u8; 2]) -> u8 {
        let row = usize::from(row);
        if row >= ROWS {
            return 0xFF;
        }
        self.reads[row] = self.reads[row].wrapping_add(1);
        self.rows_read |= 1 << row;
        if self.rows_read.trailing_ones() as usize >= ROWS {
            (self.rows_read, self.scans) = (0, self.scans.wrapping_add(1));
        }
        // The joysticks are taken to have diodes, as Amstrad's own do, so they cause no ghosts.
        let joystick = JOYSTICK_ROWS.iter().position(|&shared| shared == row);
        let switches = joystick.map_or(0, |number| self.joysticks[number] | boards[number]);
        !(self.columns_reached_from(row) | switches & JOYSTICK_SWITCHES)
    }

    /// A low column pulls down every row with a key closed on it, and so those rows' other columns:
    /// three corners of a rectangle make a ghost of the fourth.
    fn columns_reached_from(&self, row: usize) -> u8 {
        let mut columns = self.keys[row];
        loop {
            let joined = self.keys.iter().filter(|&keys| keys & columns != 0);
            let reached = joined.fold(columns, |all, keys| all | keys);
            if reached == columns {
                return columns;
            }
            columns = reached;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn keys_have_the_firmware_guide_s_numbers() {
        let keys = [Key::UP, Key::RETURN, Key::SHIFT, Key::SPACE, Key::ESC, Key::A, Key::DEL];
        assert_eq!(keys.map(Key::number), [0, 18, 21, 47, 66, 69, 79]);
    }

    #[test]
    fn three_corners_of_a_rectangle_make_a_ghost() {
        let mut keyboard = Keyboard::default();
        for key in [Key::C, Key::W, Key::N] {
            keyboard.set_key(key, true);
        }
        assert_eq!(keyboard.read(5, [0; 2]), !(Key::N.bit() | Key::Y.bit()));
        assert_eq!(keyboard.read(4, [0; 2]), 0xFF);
    }

    #[test]
    fn each_joystick_reads_on_its_own_row() {
        let mut keyboard = Keyboard::default();
        keyboard.set_joystick(0, 0x11);
        keyboard.set_joystick(1, 0x01);
        assert_eq!([9, 6, 10].map(|row| keyboard.read(row, [0, 0x02])), [!0x11, !0x03, 0xFF]);
    }

    #[test]
    fn a_scan_counts_once_every_row_has_been_read() {
        let mut keyboard = Keyboard::default();
        for row in (0..10).chain(0..9) {
            keyboard.read(row, [0; 2]);
        }
        assert_eq!(keyboard.scans(), 1);
    }
}
