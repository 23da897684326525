//! Copies of what the machine shows and holds.

use std::path::Path;

use anyhow::{Result, bail, ensure};
use fiftyway_core::{Colour, Frame};

use super::Session;
use crate::firmware::Language;
use crate::{files, text};

impl Session {
    /// The last frame as text, read from its pixels.
    pub(crate) fn screen_text(&self) -> String {
        let character = |&code: &u8| self.language().character(code).unwrap_or(' ');
        let lines = self.fitted.font.iter().flat_map(|font| font.read(self.machine.frame()));
        lines.map(|line| line.iter().map(character).collect()).collect::<Vec<String>>().join("\n")
    }

    /// Fails if the screen cannot be read, or could never show `text`.
    pub(crate) fn check_readable(&self, text: &str) -> Result<()> {
        ensure!(
            self.fitted.font.is_some(),
            "the screen cannot be read without Amstrad's font: run `fiftyway firmware fetch`"
        );
        // A script may yet bring another language.
        let exists = |glyph| Language::ALL.iter().any(|language| language.code(glyph).is_some());
        match text::normalise(text).chars().find(|&glyph| !exists(glyph)) {
            Some(glyph) => bail!("cannot wait for {glyph:?}: no CPC has that character"),
            None => Ok(()),
        }
    }

    /// Whether these words are on the screen in this order, however they are spaced.
    pub(crate) fn shows(&self, text: &str) -> bool {
        let codes =
            |word: &str| word.chars().map(|character| self.language().code(character)).collect();
        let words: Option<Vec<Vec<u8>>> =
            text::normalise(text).split_whitespace().map(codes).collect();
        let (Some(words), Some(font)) = (words, &self.fitted.font) else { return false };
        font.shows(self.machine.frame(), &words)
    }

    /// Saves the last frame as plain pixels.
    pub(crate) fn save_screenshot(&self, path: &Path) -> Result<()> {
        files::replace(path, &png_of(self.machine.frame())?)
    }
}

/// Each scan line is doubled, which gives the picture about its true shape.
fn png_of(frame: &Frame) -> Result<Vec<u8>> {
    let colours = Colour::ALL.map(Colour::rgb);
    let mut pixels = Vec::with_capacity(2 * 3 * frame.pixels().len());
    for row in frame.pixels().chunks(Frame::WIDTH) {
        let start = pixels.len();
        pixels.extend(row.iter().flat_map(|&colour| colours[usize::from(colour)]));
        pixels.extend_from_within(start..);
    }
    let mut file = Vec::new();
    let mut encoder = png::Encoder::new(&mut file, Frame::WIDTH as u32, 2 * Frame::HEIGHT as u32);
    encoder.set_color(png::ColorType::Rgb);
    let mut writer = encoder.write_header()?;
    writer.write_image_data(&pixels)?;
    writer.finish()?;
    Ok(file)
}
