//! Reads text from a picture, by matching its pixels with the firmware's font.
//!
//! Nothing is assumed about inks, modes or where the screen lies: each line of text is found by
//! trying every character width at every position.

mod edges;

use std::borrow::Cow;
use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use self::edges::{Edges, Outline};
use crate::Frame;

/// Where the OS keeps its 256 character matrices.
const FONT_ADDRESS: usize = 0x3800;
/// The width and height of a character, in its own pixels.
const CELL: usize = 8;
/// The width of a pixel of modes 2, 1 and 0, in the frame's pixels.
const SCALES: [usize; 3] = [1, 2, 4];
/// The top left corner of the firmware's screen in a frame.
const ORIGIN: (usize, usize) = (64, 36);

/// How much a letter or digit counts as evidence of text. Pictures often hold dots and dashes.
const LETTER_SCORE: u32 = 4;
/// The evidence needed for a line that is out of step with the rest of the screen.
const STRAY_LINE_SCORE: u32 = 2 * LETTER_SCORE;

/// The rows in which a zero has its slash. They alone tell it from an O, since CP/M Plus draws each
/// in the other's outline.
const SLASH_ROWS: u64 = 0x0000_FFFF_FF00_0000;

/// The shapes of the characters, each as 64 bits from the top left.
#[derive(Debug, Clone)]
pub struct Font {
    shapes: Vec<u64>,
    codes: BTreeMap<u64, u8>,
}

/// A row of character cells across the frame.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Line {
    top: usize,
    left: usize,
    scale: usize,
}

impl Line {
    fn all() -> impl Iterator<Item = Self> {
        let at = |top, scale| (0..CELL * scale).map(move |left| Self { top, left, scale });
        (0..=Frame::HEIGHT - CELL).flat_map(move |top| SCALES.map(|scale| at(top, scale))).flatten()
    }

    /// The same for all the lines of an ordinary screen.
    fn grid(self) -> Self {
        Self { top: self.top % CELL, ..self }
    }

    fn and_those_below(self) -> impl Iterator<Item = Self> {
        (self.top..=Frame::HEIGHT - CELL).step_by(CELL).map(move |top| Self { top, ..self })
    }

    fn cell_width(self) -> usize {
        CELL * self.scale
    }

    /// The left edge of each cell.
    fn cells(self) -> impl Iterator<Item = usize> {
        (self.left..=Frame::WIDTH - self.cell_width()).step_by(self.cell_width())
    }
}

impl Font {
    /// The font of a lower ROM, if it has one where Amstrad's have.
    pub fn of(os: &[u8]) -> Option<Self> {
        let matrices = os.get(FONT_ADDRESS..FONT_ADDRESS + 256 * CELL)?.as_chunks().0;
        let shapes: Vec<u64> = matrices.iter().copied().map(u64::from_be_bytes).collect();
        // The mosaics from &80 are each other's inverses. Of two like shapes the lower code wins.
        let text = (b'!'..0x80).chain(0x90..=0xFF).rev();
        let shape = |code: u8| shapes[usize::from(code)];
        let crossed = [(b'0', b'O'), (b'O', b'0')]
            .map(|(code, other)| (shape(code) & SLASH_ROWS | shape(other) & !SLASH_ROWS, code));
        let all = crossed.into_iter().chain(text.map(|code| (shape(code), code)));
        let codes = all.map(|(shape, code)| (either_way(shape), code));
        let codes = codes.filter(|&(shape, _)| shape != 0).collect();
        let plausible = shape(b' ') == 0 && shape(b'A') != 0;
        plausible.then_some(Self { shapes, codes })
    }

    /// The character codes on the screen, line by line. Whatever is not text reads as spaces.
    pub fn read(&self, frame: &Frame) -> Vec<Vec<u8>> {
        self.read_pixels(&inks(frame))
    }

    /// Whether these words follow each other on the screen, with any spaces and line ends between.
    /// This is far quicker than reading it all.
    pub fn shows(&self, frame: &Frame, words: &[Vec<u8>]) -> bool {
        self.pixels_show(&inks(frame), words)
    }

    fn read_pixels(&self, pixels: &[u8]) -> Vec<Vec<u8>> {
        self.read_lines(pixels, Edges::of(pixels), Line::all())
    }

    /// Only lines that are in step with some sighting of the longest word are read.
    fn pixels_show(&self, pixels: &[u8], words: &[Vec<u8>]) -> bool {
        let outline = |&code: &u8| Outline {
            shape: self.shapes[usize::from(code)],
            certain: if matches!(code, b'0' | b'O') { SLASH_ROWS } else { u64::MAX },
        };
        let longest = words.iter().max_by_key(|word| word.len());
        let outlines: Vec<Outline> = longest.into_iter().flatten().map(outline).collect();
        let edges = Edges::of(pixels);
        let sightings = SCALES.into_iter().flat_map(|scale| edges.find(&outlines, scale));
        let grids: BTreeSet<Line> = sightings.map(Line::grid).collect();
        if grids.is_empty() {
            return false;
        }
        let lines = grids.into_iter().flat_map(Line::and_those_below);
        let (wanted, mut text) =
            (words.join(&b' '), self.read_lines(pixels, edges, lines).join(&b' '));
        text.dedup_by(|a, b| [*a, *b] == *b"  ");
        (0..text.len()).any(|start| text[start..].starts_with(&wanted))
    }

    fn read_lines(
        &self,
        pixels: &[u8],
        edges: Edges,
        possible: impl Iterator<Item = Line>,
    ) -> Vec<Vec<u8>> {
        let characters = |line: Line| {
            line.cells().filter_map(move |x| Some((x, self.code_at(pixels, x, line)?)))
        };
        let lines = self.find_lines(pixels, &edges.in_bands(), possible);
        let first_ink = lines.iter().filter_map(|&line| characters(line).next()).min();
        let margin = first_ink.map_or(ORIGIN.0, |(x, _)| x.min(ORIGIN.0));

        let (mut text, mut bottom) = (Vec::new(), ORIGIN.1);
        for line in lines {
            text.resize(text.len() + line.top.saturating_sub(bottom) / CELL, Vec::new());
            bottom = line.top + CELL;
            let mut codes = Vec::new();
            for (x, code) in characters(line) {
                // Rounded, because mode 2 is drawn a pixel to the left of the others.
                codes.resize((x - margin + line.scale) / line.cell_width(), b' ');
                codes.push(code);
            }
            text.push(codes);
        }
        text
    }

    /// The most convincing lines that do not overlap, from the top down.
    fn find_lines(
        &self,
        pixels: &[u8],
        bands: &Edges,
        possible: impl Iterator<Item = Line>,
    ) -> Vec<Line> {
        let score = |line: Line| {
            let cells = line.cells().filter(|&x| bands.suit_a_character(x, line));
            cells.filter_map(|x| self.code_at(pixels, x, line)).map(evidence).sum::<u32>()
        };
        let mut candidates: Vec<(Line, u32)> =
            possible.map(|line| (line, score(line))).filter(|&(_, score)| score > 0).collect();

        let mut totals = BTreeMap::<Line, u32>::new();
        for &(line, score) in &candidates {
            *totals.entry(line.grid()).or_default() += score;
        }
        let main_grid = totals.iter().max_by_key(|&(_, total)| total).map(|(&grid, _)| grid);
        let is_stray = |line: Line| Some(line.grid()) != main_grid;
        candidates.retain(|&(line, score)| !is_stray(line) || score >= STRAY_LINE_SCORE);
        candidates.sort_by_key(|&(line, score)| (Reverse(score), is_stray(line)));

        let mut lines: Vec<Line> = Vec::new();
        for (line, _) in candidates {
            if lines.iter().all(|taken| taken.top.abs_diff(line.top) >= CELL) {
                lines.push(line);
            }
        }
        lines.sort();
        lines
    }

    /// The character in a cell that has exactly two colours.
    fn code_at(&self, pixels: &[u8], x: usize, line: Line) -> Option<u8> {
        let corner = line.top * Frame::WIDTH + x;
        let (first, mut second, mut shape) = (pixels[corner], None, 0);
        for y in 0..CELL {
            let row = &pixels[corner + y * Frame::WIDTH..][..line.cell_width()];
            for &pixel in row.iter().step_by(line.scale) {
                if pixel != first && pixel != *second.get_or_insert(pixel) {
                    return None;
                }
                shape = shape << 1 | u64::from(pixel != first);
            }
        }
        self.codes.get(&shape).copied()
    }
}

/// A byte for each pixel, which tells it from pixels of other colours. A Plus's are numbered as they
/// are met, since two that are near the same one of the 27 may well be ink and paper.
fn inks(frame: &Frame) -> Cow<'_, [u8]> {
    let Some(pixels) = frame.grb() else { return frame.pixels().into() };
    let (mut numbers, mut last) = ([None; 0x1000], 0_u8);
    let ink = |&pixel: &[u8; 2]| {
        *numbers[usize::from(u16::from_le_bytes(pixel) & 0x0FFF)].get_or_insert_with(|| {
            last = last.wrapping_add(1);
            last
        })
    };
    pixels.iter().map(ink).collect()
}

/// Ink cannot be told from paper, so a shape is filed with its top left pixel clear.
fn either_way(shape: u64) -> u64 {
    shape.min(!shape)
}

fn evidence(code: u8) -> u32 {
    match code {
        _ if code.is_ascii_alphanumeric() => LETTER_SCORE,
        // Punctuation, accents and Greek, but not the line drawings and pictures.
        ..0x7F | 0xA0..0xC0 => 1,
        _ => 0,
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    /// A font of arbitrary, distinct shapes.
    fn font() -> Font {
        let mut os = vec![0; 0x4000];
        for code in b'!'..=b'~' {
            let shape = [1, 2].map(|half| crc32fast::hash(&[code, half]).to_be_bytes());
            os[FONT_ADDRESS + usize::from(code) * CELL..][..CELL]
                .copy_from_slice(shape.as_flattened());
        }
        Font::of(&os).unwrap()
    }

    /// Draws each character in its own pair of colours.
    fn draw(pixels: &mut [u8], text: &[u8], (left, top): (usize, usize), scale: usize) {
        let font = font();
        for (column, &code) in text.iter().enumerate() {
            for (x, y) in (0..CELL * scale).flat_map(|x| (0..CELL).map(move |y| (x, y))) {
                let lit = font.shapes[usize::from(code)] << (y * CELL + x / scale) >> 63;
                let place = (top + y) * Frame::WIDTH + left + column * CELL * scale + x;
                pixels[place] = (column as u8 + lit as u8 * 7) % 32;
            }
        }
    }

    #[test]
    fn each_line_has_its_own_mode_and_keeps_its_place() {
        let mut pixels = Frame::default().pixels().to_vec();
        draw(&mut pixels, b"wide", (64 + 32, 36 + 8), 4);
        draw(&mut pixels, b"thin text", (64, 36 + 24), 1);
        assert_eq!(font().read_pixels(&pixels), [&b""[..], b" wide", b"", b"thin text"]);
    }

    #[test]
    fn a_rom_without_a_font_is_noticed() {
        assert!(Font::of(&[0; 0x4000]).is_none() && Font::of(&[0xFF; 0x4000]).is_none());
    }

    proptest! {
        #![proptest_config(ProptestConfig::with_cases(24))]

        #[test]
        fn text_is_found_anywhere(
            word in "[A-Y]{2,6}",
            corner in (0..=Frame::WIDTH - 6 * 32, 0..=Frame::HEIGHT - CELL),
            scale in prop::sample::select(&SCALES),
        ) {
            let (font, word) = (font(), word.into_bytes());
            let mut pixels = Frame::default().pixels().to_vec();
            draw(&mut pixels, &word, corner, scale);
            let text = font.read_pixels(&pixels).concat();
            prop_assert_eq!(text.trim_ascii(), &word);
            prop_assert!(font.pixels_show(&pixels, std::slice::from_ref(&word)));
            prop_assert!(!font.pixels_show(&pixels, &[word, b"Z".to_vec()]));
        }
    }
}
