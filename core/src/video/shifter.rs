//! The Gate Array's shift register: bytes in, a scan line of pens out (§9.1, §9.3.4).
//!
//! The picture is a microsecond behind the CRTC, but blanking and mode changes are not. So
//! characters are laid down whole, and such a change goes back over the end of the last one.

use serde::{Deserialize, Serialize};

use super::crtc::Enable;
#[cfg(target_arch = "x86_64")]
use super::lookup::Layout;
use super::monitor::COLUMNS;

/// Mode 2 pixels in one CRTC character, which is two bytes and one microsecond.
pub(super) const CHARACTER: usize = 16;
/// The pen that stands for the border, after the sixteen that pixels can name.
pub(super) const BORDER: u8 = 16;
/// The pen that stands for blanking.
pub(super) const BLANK: u8 = 17;

/// In each mode, a pixel's width in mode 2 pixels, and the pen bits that count.
const MODES: [(usize, u8); 4] = [(4, 15), (2, 3), (1, 1), (4, 3)];

/// For each mode and byte, the pens of the eight mode 2 pixels that it covers.
static PENS: [[[u8; 8]; 256]; 4] = {
    let mut pens = [[[0; 8]; 256]; 4];
    let mut index = 0;
    while index < 4 * 256 * 8 {
        let (mode, byte, pixel) = (index / 2048, index / 8 % 256, index % 8);
        let (width, mask) = MODES[mode];
        // The register shifts left once a pixel, and the pen is read from bits 7, 3, 5 and 1.
        let bits = (byte as u8) << (pixel / width);
        let pen = bits >> 7 | (bits >> 3 & 1) << 1 | (bits >> 5 & 1) << 2 | (bits >> 1 & 1) << 3;
        pens[mode][byte][pixel] = pen & mask;
        index += 1;
    }
    pens
};

/// The same for each mode, as vector instructions need it.
#[cfg(target_arch = "x86_64")]
static LAYOUTS: [Layout; 4] = {
    let mut layouts = [const { Layout { offsets: [0; _], pens: [0; _] } }; 4];
    let mut index = 0;
    while index < 4 * 128 {
        let (mode, bits, pixel) = (index / 128, index % 128, index % 64);
        let shifts = pixel % 8 / MODES[mode].0;
        layouts[mode].offsets[pixel] = ((pixel / 8 * 8 + 65 - shifts) % 64) as u8;
        layouts[mode].pens[bits] = PENS[mode][bits << 1][0];
        index += 1;
    }
    layouts
};

#[derive(Debug, Clone, Serialize, Deserialize)]
pub(super) struct Shifter {
    /// The scan line so far. Writes may run on past the beam, which saves them measuring.
    #[serde(with = "serde_bytes")]
    pub pens: [u8; (COLUMNS + 4) * CHARACTER],
    mode: u8,
    /// Pixels by which this mode is ahead of the columns.
    lead: u8,
    /// The last character's bytes, and how much of it was display.
    bytes: [u8; 2],
    enable: Enable,
    /// If the mode changed within it, the place and pen of the old mode's last pixel.
    old_pixel: Option<(usize, u8)>,
}

impl Shifter {
    pub(super) fn new() -> Self {
        let pens = [BLANK; _];
        Self { pens, mode: 0, lead: 0, bytes: [0; 2], enable: Enable::Neither, old_pixel: None }
    }

    pub(super) fn mend(&mut self) {
        self.pens.iter_mut().for_each(|pen| *pen = (*pen).min(BLANK));
        self.mode &= 3;
        self.lead &= 1;
        self.old_pixel = self.old_pixel.filter(|&(_, pen)| pen <= BORDER);
    }

    /// Lays down a character for each of `words`, of which there is at least one.
    #[inline(always)]
    pub(super) fn shift(&mut self, column: usize, words: &[[u8; 2]], enable: Enable, blank: bool) {
        if blank || enable == Enable::Neither {
            self.shift_border(column, words.len(), blank);
        } else {
            self.decode(column, words);
            if enable == Enable::FirstByte {
                let characters = self.pens_from(column).as_chunks_mut::<CHARACTER>().0;
                characters[..words.len()].iter_mut().for_each(|pens| pens[8..].fill(BORDER));
            }
        }
        (self.enable, self.old_pixel) = (enable, None);
        self.bytes = if enable == Enable::Neither { [0; 2] } else { words[words.len() - 1] };
    }

    /// Writes the pens of `words`, and no others.
    #[inline(always)]
    pub(super) fn decode(&mut self, column: usize, words: &[[u8; 2]]) {
        let mode = self.mode;
        decode(self.pens_from(column), words, mode);
    }

    #[inline(always)]
    fn pens_from(&mut self, column: usize) -> &mut [u8] {
        &mut self.pens[column * CHARACTER - usize::from(self.lead)..]
    }

    /// Lays down `count` characters for which DISPEN is off.
    #[inline(always)]
    pub(super) fn shift_border(&mut self, column: usize, count: usize, blank: bool) {
        fill(self.pens_from(column), count, if blank { BLANK } else { BORDER });
        (self.bytes, self.enable, self.old_pixel) = ([0; 2], Enable::Neither, None);
    }

    /// Ends blanking at `pixel` of the character before `column`, which is border.
    #[inline(always)]
    pub(super) fn unblank_border(&mut self, column: usize, pixel: usize) {
        self.pens[(column - 1) * CHARACTER + pixel..][..CHARACTER].fill(BORDER);
    }

    /// The same where that character is display, of these bytes.
    #[inline(always)]
    pub(super) fn unblank_display(&mut self, column: usize, pixel: usize, bytes: [u8; 2]) {
        (self.bytes, self.enable) = (bytes, Enable::BothBytes);
        self.set_blank(column, pixel, false);
    }

    /// Starts or ends blanking at `pixel` of the character before `column`.
    #[inline]
    pub(super) fn set_blank(&mut self, column: usize, pixel: usize, blank: bool) {
        let mut pens = if blank {
            [BLANK; CHARACTER]
        } else if self.enable == Enable::Neither {
            [BORDER; CHARACTER]
        } else {
            let skipped = pixel + usize::from(self.lead);
            (u128::from_le_bytes(self.last_character()) >> (8 * skipped)).to_le_bytes()
        };
        if let Some((_, pen)) = self.old_pixel.filter(|&(x, _)| x == pixel && !blank) {
            pens[0] = pen;
        }
        self.pens[(column - 1) * CHARACTER + pixel..][..CHARACTER].copy_from_slice(&pens);
    }

    #[inline]
    fn last_character(&self) -> [u8; CHARACTER] {
        let [first, second] =
            self.bytes.map(|byte| PENS[usize::from(self.mode & 3)][usize::from(byte)]);
        let halves = match self.enable {
            Enable::Neither => [[BORDER; 8]; 2],
            Enable::FirstByte => [first, [BORDER; 8]],
            Enable::BothBytes => [first, second],
        };
        let [first, second] = halves.map(|half| u128::from(u64::from_le_bytes(half)));
        (first | second << u64::BITS).to_le_bytes()
    }

    pub(super) fn mode(&self) -> u8 {
        self.mode
    }

    /// Changes mode for the next character. `leads` says whether mode 2 is a pixel ahead.
    pub(super) fn set_mode(&mut self, mode: u8, leads: bool) {
        (self.mode, self.lead) = (mode, u8::from(mode == 2 && leads));
    }

    /// Changes mode at `pixel` of the last character. The new mode finds its first byte shifted as
    /// far as the old one had got (§9.3.4.3).
    #[cold]
    pub(super) fn splice_mode(&mut self, mode: u8, leads: bool, pixel: usize) {
        let shifts = |shifter: &Self| {
            (pixel + usize::from(shifter.lead)) / MODES[usize::from(shifter.mode & 3)].0
        };
        let before = pixel.checked_sub(1);
        self.old_pixel = before.map(|x| (x, self.last_character()[x + usize::from(self.lead)]));
        let register = self.bytes[0] << shifts(self);
        self.set_mode(mode, leads);
        self.bytes[0] = register >> shifts(self);
    }
}

/// Writes the pens of `words` at the start of `pens`.
#[inline(always)]
pub(super) fn decode(pens: &mut [u8], words: &[[u8; 2]], mode: u8) {
    #[cfg(target_arch = "x86_64")]
    if super::lookup::decode_by_vectors(pens, words, &LAYOUTS[usize::from(mode & 3)]) {
        return;
    }
    let table = &PENS[usize::from(mode & 3)];
    let decode = |out: &mut [[u8; 8]], bytes: &[u8]| {
        out.iter_mut().zip(bytes).for_each(|(out, byte)| *out = table[usize::from(*byte)]);
    };
    let bytes = words.as_flattened();
    let out = &mut pens.as_chunks_mut().0[..bytes.len()];
    // Sixteen at a time, because the compiler will not unroll the loop by itself.
    let ((outs, out_rest), (sixteens, rest)) = (out.as_chunks_mut::<16>(), bytes.as_chunks::<16>());
    outs.iter_mut().zip(sixteens).for_each(|(out, bytes)| decode(out, bytes));
    decode(out_rest, rest);
}

/// Fills `count` characters with the border or with blanking, and from one to four more. That covers
/// the pixel which falls between two modes, and all that the last fill ran on over.
#[inline(always)]
fn fill(out: &mut [u8], count: usize, pen: u8) {
    // Copying from a table keeps this from becoming a call to `memset`, which is slower here.
    static SOLID: [[u8; CHARACTER]; 2] = [[BORDER; _], [BLANK; _]];
    let solid = std::hint::black_box(&SOLID)[usize::from(pen == BLANK)];
    for four in &mut out.as_chunks_mut().0.as_chunks_mut::<4>().0[..=count / 4] {
        *four = [solid; 4];
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_number_of_words_decodes_as_the_table_says_and_no_further() {
        let words: Vec<[u8; 2]> = (0..=255u8).map(|byte| [byte, byte.wrapping_mul(167)]).collect();
        for (mode, table) in (0..).zip(&PENS) {
            for words in (0..10).chain([256]).map(|count| &words[256 - count..]) {
                let mut pens = vec![BLANK; (words.len() + 4) * CHARACTER];
                let mut expected = pens.clone();
                let each = words.as_flattened().iter().flat_map(|&byte| table[usize::from(byte)]);
                expected.iter_mut().zip(each).for_each(|(place, pen)| *place = pen);
                decode(&mut pens, words, mode);
                assert_eq!(pens, expected, "mode {mode}");
            }
        }
    }
}
