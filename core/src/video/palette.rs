//! The colours that the Gate Array can put on its three guns.

/// One of the Gate Array's 32 hardware colours, of which 27 are distinct.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Colour {
    red: u8,
    green: u8,
    blue: u8,
}

/// The firmware's number for each hardware colour.
const FIRMWARE_NUMBERS: [u8; 32] = [
    13, 13, 19, 25, 1, 7, 10, 16, 7, 25, 24, 26, 6, 8, 15, 17, //
    1, 19, 18, 20, 0, 2, 9, 11, 4, 22, 21, 23, 3, 5, 12, 14,
];

/// The hardware number that the firmware uses for each of its own.
const HARDWARE_NUMBERS: [u8; 27] = [
    20, 4, 21, 28, 24, 29, 12, 5, 13, 22, 6, 23, 30, 0, 31, 14, 7, 15, 18, 2, 19, 26, 25, 27, 10,
    3, 11,
];

impl Colour {
    /// The hardware number of black, which is also what blanking looks like.
    pub const BLACK: u8 = 20;

    /// The bits of one of the ASIC's colours, &0GRB.
    pub(crate) const GRB_MASK: u16 = 0x0FFF;

    /// Every colour, by hardware number.
    pub const ALL: [Self; 32] = {
        let mut all = [Self { red: 0, green: 0, blue: 0 }; 32];
        let mut index = 0;
        while index < all.len() {
            let number = FIRMWARE_NUMBERS[index];
            all[index] = Self { red: number / 3 % 3, green: number / 9, blue: number % 3 };
            index += 1;
        }
        all
    };

    /// The number, 0 to 26, that BASIC's `INK` takes. It orders the colours by brightness.
    pub const fn firmware_number(self) -> u8 {
        self.green * 9 + self.red * 3 + self.blue
    }

    /// The red, green and blue guns. Each is driven low, left floating between two resistors, or
    /// driven high: level 0, 1 or 2.
    pub const fn levels(self) -> [u8; 3] {
        [self.red, self.green, self.blue]
    }

    /// What the ASIC makes of the hardware number in the low five bits. Its middle level is 6 of 15.
    pub(crate) fn grb(number: u8) -> u16 {
        let levels = Self::ALL[usize::from(number) % Self::ALL.len()].levels();
        let [red, green, blue] = levels.map(|level| [0, 6, 15][usize::from(level)]);
        green << 8 | red << 4 | blue
    }

    /// The hardware number of the colour that is nearest to one of the ASIC's.
    pub(crate) fn nearest(grb: u16) -> u8 {
        const LEVELS: [usize; 16] = [0, 0, 0, 0, 1, 1, 1, 1, 1, 1, 1, 2, 2, 2, 2, 2];
        let [green, red, blue] = [8, 4, 0].map(|shift| LEVELS[usize::from(grb >> shift & 15)]);
        HARDWARE_NUMBERS[green * 9 + red * 3 + blue]
    }

    /// Plain red, green and blue bytes for &0GRB in a Plus's palette, whose levels are evenly spaced.
    pub fn rgb_of(grb: u16) -> [u8; 3] {
        [4, 8, 0].map(|shift| (grb >> shift & 15) as u8 * 0x11)
    }

    /// Plain red, green and blue bytes, with the middle level at half.
    pub const fn rgb(self) -> [u8; 3] {
        const LEVELS: [u8; 3] = [0x00, 0x80, 0xFF];
        [LEVELS[self.red as usize], LEVELS[self.green as usize], LEVELS[self.blue as usize]]
    }
}
