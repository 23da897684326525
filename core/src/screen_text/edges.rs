//! A picture reduced to the places where its colour changes. Text looks the same there in any
//! inks, and one machine word tries dozens of positions at once.

use super::{CELL, Line};
use crate::Frame;

/// Bytes in a row of bits, with room to read a whole word at its end.
const STRIDE: usize = Frame::WIDTH / 8 + size_of::<u64>();
/// The bits of a word that are valid wherever it is read from.
const WINDOW: usize = 56;

/// One bit for each pixel, set if it differs from the pixel on its left.
pub(super) struct Edges(Vec<u8>);

/// A character to look for.
pub(super) struct Outline {
    pub(super) shape: u64,
    /// The pixels that are as in `shape` wherever the character appears.
    pub(super) certain: u64,
}

/// A place in a word at which there must be an edge, or must be none.
struct Probe {
    x: usize,
    y: usize,
    edge: bool,
}

impl Edges {
    pub(super) fn of(pixels: &[u8]) -> Self {
        let mut bits = vec![0; STRIDE * Frame::HEIGHT];
        for (row, bits) in pixels.chunks_exact(Frame::WIDTH).zip(bits.chunks_exact_mut(STRIDE)) {
            let mut carry = u64::from(row[0]);
            for (&eight, bits) in row.as_chunks().0.iter().zip(bits) {
                let eight = u64::from_le_bytes(eight);
                *bits = nonzero_bytes(eight ^ (eight << 8 | carry));
                carry = eight >> 56;
            }
        }
        Self(bits)
    }

    /// Merges into each row the seven below it.
    pub(super) fn in_bands(mut self) -> Self {
        for rows in [1, 2, 4] {
            let below = self.0[rows * STRIDE..].to_vec();
            self.0.iter_mut().zip(below).for_each(|(band, below)| *band |= below);
        }
        self
    }

    /// Whether a cell of a band has edges, and only between whole pixels of the line's mode.
    pub(super) fn suit_a_character(&self, x: usize, line: Line) -> bool {
        let inside = self.window(x, line.top) & ((1 << line.cell_width()) - 2);
        let between_pixels = u64::MAX / ((1 << line.scale) - 1);
        inside != 0 && inside & !between_pixels == 0
    }

    /// Each line that has the edges of these shapes side by side.
    pub(super) fn find(&self, shapes: &[Outline], scale: usize) -> Vec<Line> {
        let (probes, mut lines) = (probes(shapes, scale), Vec::new());
        let Some(last) = Frame::WIDTH.checked_sub(shapes.len() * CELL * scale) else {
            return lines;
        };
        for top in 0..=Frame::HEIGHT - CELL {
            for left in (0..=last).step_by(WINDOW) {
                let narrow = |places: u64, probe: &Probe| {
                    let edges = self.window(left + probe.x, top + probe.y);
                    Some(places & if probe.edge { edges } else { !edges }).filter(|&rest| rest != 0)
                };
                if let Some(places) = probes.iter().try_fold((1 << WINDOW) - 1, narrow) {
                    let found = (0..WINDOW).filter(|place| places >> place & 1 != 0);
                    lines.extend(found.map(|x| Line {
                        top,
                        left: (left + x) % (CELL * scale),
                        scale,
                    }));
                }
            }
        }
        lines
    }

    /// The bits from (x, y) rightwards, lowest first.
    #[inline]
    fn window(&self, x: usize, y: usize) -> u64 {
        let bytes = self.0[y * STRIDE + x / 8..].first_chunk();
        bytes.map_or(0, |&bytes| u64::from_le_bytes(bytes) >> (x % 8))
    }
}

/// Each cell may have its own inks, so only the edges inside a cell are certain.
fn probes(shapes: &[Outline], scale: usize) -> Vec<Probe> {
    let inside = shapes.iter().enumerate().flat_map(|(column, &Outline { shape, certain })| {
        (0..CELL * CELL).filter(move |pixel| pixel % CELL != 0 && certain << pixel >> 63 != 0).map(
            move |pixel| Probe {
                x: (column * CELL + pixel % CELL) * scale,
                y: pixel / CELL,
                edge: (shape ^ shape >> 1) << pixel >> 63 != 0,
            },
        )
    });
    // Most of any picture is flat, so asking for an edge rules out the most places.
    let mut probes: Vec<Probe> = inside.collect();
    probes.sort_by_key(|probe| !probe.edge);
    probes
}

/// One bit for each byte that is not zero. The bytes are below 128.
#[inline]
fn nonzero_bytes(bytes: u64) -> u8 {
    let tops = (bytes + 0x7F7F_7F7F_7F7F_7F7F) & 0x8080_8080_8080_8080;
    (tops.wrapping_mul(0x0002_0408_1020_4081) >> 56) as u8
}
