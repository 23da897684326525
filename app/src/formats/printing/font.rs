//! The shapes of the characters, from the drawings in `font.txt`.

use std::collections::HashMap;
use std::sync::LazyLock;

/// The head has nine pins; a column of dots has the top one in bit 8.
pub(super) const PINS: u32 = 9;
pub(super) const TOP_PIN: u16 = 1 << (PINS - 1);

/// Columns half a dot apart. A twelfth, always empty, separates characters.
pub(super) type Glyph = [u16; 11];

/// In the drawings each character is five dots and a gap, under a line that names it.
const CELL: usize = 6;

static GLYPHS: LazyLock<HashMap<char, Glyph>> = LazyLock::new(|| {
    let mut glyphs = HashMap::<char, Glyph>::new();
    let lines: Vec<&str> = include_str!("font.txt").lines().collect();
    for strip in lines.chunks_exact(1 + PINS as usize) {
        let names: Vec<char> = strip[0].chars().step_by(CELL).collect();
        for (pin, row) in strip[1..].iter().enumerate() {
            for (x, _) in row.match_indices('#') {
                glyphs.entry(names[x / CELL]).or_default()[x % CELL * 2] |= TOP_PIN >> pin;
            }
        }
    }
    glyphs
});

pub(super) fn glyph(character: char) -> Glyph {
    GLYPHS.get(&character).copied().unwrap_or_default()
}

/// A character as `ESC &` defines it: eight pins high, and lowered by one
/// unless bit 7 of the attribute is set.
pub(super) fn downloaded(attribute: u8, columns: &[u8]) -> Glyph {
    std::array::from_fn(|column| u16::from(columns[column]) << (attribute >> 7))
}
