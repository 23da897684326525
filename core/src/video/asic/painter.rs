//! From bytes to a scan line of pens: the soft scroll's delay, then the sprites, then the border.
//!
//! A character is painted as it is fetched, which is a microsecond before it is seen. So whatever
//! changes within that microsecond has it painted again.

use serde::{Deserialize, Serialize};

use super::super::monitor::COLUMNS;
use super::super::shifter::{BORDER, CHARACTER, decode};
use super::sprites::Sprites;

/// The pen that stands for blanking. It is no entry of the palette.
pub(super) const BLANK: u8 = 0xF0;

// SSCR. Its other three bits are the CRTC's affair.
const DELAY: u8 = 0x0F;
const WIDER_BORDER: u8 = 0x80;

/// Where the first of some displayed characters is, by the CRTC's counters.
#[derive(Debug, Clone, Copy, Serialize, Deserialize)]
pub(super) struct Origin {
    pub c0: u8,
    pub line: u16,
    /// C0 in the first character of a line's display.
    pub first: u8,
}

/// The character that is now being seen.
#[derive(Debug, Clone, Copy, Serialize, Deserialize)]
struct Seen {
    origin: Origin,
    /// The bytes of the character before, and then its own.
    words: [[u8; 2]; 2],
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub(super) struct Painter {
    /// The scan line so far. Writes may run on past the beam.
    #[serde(with = "serde_bytes")]
    pub pens: [u8; (COLUMNS + 4) * CHARACTER],
    pub sscr: u8,
    /// None in the border.
    seen: Option<Seen>,
}

impl Painter {
    pub(super) fn new() -> Self {
        Self { pens: [BLANK; _], sscr: 0, seen: None }
    }

    pub(super) fn mend(&mut self) {
        self.pens.iter_mut().filter(|pen| **pen >= 2 * BORDER).for_each(|pen| *pen = BLANK);
    }

    /// The line of the character that is being seen, unless that is border.
    #[inline]
    pub(super) fn line_seen(&self) -> Option<u16> {
        self.seen.map(|seen| seen.origin.line)
    }

    /// Paints a character for each of `words`, of which there is at least one.
    #[inline(always)]
    pub(super) fn display(
        &mut self,
        column: usize,
        words: &[[u8; 2]],
        origin: Origin,
        mode: u8,
        sprites: &Sprites,
    ) {
        let before = self.seen.map_or([0; 2], |seen| seen.words[1]);
        self.paint(column, before, words, mode);
        let shown = sprites.on_line(origin.line);
        if shown != 0 {
            let pens = &mut self.pens[column * CHARACTER..];
            sprites.paint(pens, words.len() * CHARACTER, origin.c0, origin.line, shown);
        }
        self.widen_border(column, origin, words.len());
        let c0 = origin.c0.wrapping_add((words.len() - 1) as u8);
        let words = words.last_chunk().copied().unwrap_or([before, words[0]]);
        self.seen = Some(Seen { origin: Origin { c0, ..origin }, words });
    }

    /// Paints the character before `column` again. The first half of it lacks the sprites whose
    /// pixels the CPU has `borrowed`.
    pub(super) fn repaint(&mut self, column: usize, mode: u8, sprites: &Sprites, borrowed: u16) {
        let Some(Seen { origin, words: [before, word] }) = self.seen else { return };
        let (column, shown) = (column - 1, sprites.on_line(origin.line));
        let paint = |this: &mut Self, shown: u16| {
            this.paint(column, before, &[word], mode);
            if shown != 0 {
                let pens = &mut this.pens[column * CHARACTER..];
                sprites.paint(pens, CHARACTER, origin.c0, origin.line, shown);
            }
        };
        paint(self, shown & !borrowed);
        if shown & borrowed != 0 {
            let half = self.characters(column, 1).as_chunks::<{ CHARACTER / 2 }>().0[0];
            paint(self, shown);
            self.characters(column, 1)[..half.len()].copy_from_slice(&half);
        }
        self.widen_border(column, origin, 1);
    }

    /// The delay brings in the end of the character `before`.
    #[inline(always)]
    fn paint(&mut self, column: usize, before: [u8; 2], words: &[[u8; 2]], mode: u8) {
        let (start, delay) = (column * CHARACTER, usize::from(self.sscr & DELAY));
        if delay != 0 {
            let mut last = [0; CHARACTER];
            decode(&mut last, &[before], mode);
            let tail = u128::from_le_bytes(last) >> (8 * (CHARACTER - delay));
            self.pens[start..][..CHARACTER].copy_from_slice(&tail.to_le_bytes());
        }
        decode(&mut self.pens[start + delay..], words, mode);
    }

    #[inline(always)]
    fn widen_border(&mut self, column: usize, origin: Origin, count: usize) {
        let ahead = usize::from(origin.first.wrapping_sub(origin.c0));
        if self.sscr & WIDER_BORDER != 0 && ahead < count {
            self.characters(column + ahead, 1).fill(BORDER);
        }
    }

    /// Paints `count` characters for which DISPEN is off.
    #[inline(always)]
    pub(super) fn border(&mut self, column: usize, count: usize) {
        self.characters(column, count).fill(BORDER);
        self.seen = None;
    }

    /// Blanks what is seen while `count` characters from `column` on are fetched.
    #[inline(always)]
    pub(super) fn blank(&mut self, column: usize, count: usize) {
        self.characters(column - 1, count).fill(BLANK);
    }

    #[inline(always)]
    fn characters(&mut self, column: usize, count: usize) -> &mut [u8] {
        &mut self.pens[column * CHARACTER..][..count * CHARACTER]
    }
}
