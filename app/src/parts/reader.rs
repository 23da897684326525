//! Reads the text on the screen from its pixels.

use anyhow::{Result, bail, ensure};
use fiftyway_core::{Font, Frame};

use crate::formats::text::{self, Language};

/// The characters of one firmware.
pub(crate) struct Reader {
    pub(crate) font: Option<Font>,
    pub(crate) language: Language,
}

impl Reader {
    pub(crate) fn text(&self, frame: &Frame) -> String {
        let character = |&code: &u8| self.language.character(code).unwrap_or(' ');
        let lines = self.font.iter().flat_map(|font| font.read(frame));
        lines.map(|line| line.iter().map(character).collect()).collect::<Vec<String>>().join("\n")
    }

    /// Fails if the screen cannot be read, or could never show `text`.
    pub(crate) fn check(&self, text: &str) -> Result<()> {
        ensure!(
            self.font.is_some(),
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
    pub(crate) fn finds(&self, text: &str, frame: &Frame) -> bool {
        let codes = |word: &str| word.chars().map(|glyph| self.language.code(glyph)).collect();
        let words: Option<Vec<Vec<u8>>> =
            text::normalise(text).split_whitespace().map(codes).collect();
        words.zip(self.font.as_ref()).is_some_and(|(words, font)| font.shows(frame, &words))
    }
}
