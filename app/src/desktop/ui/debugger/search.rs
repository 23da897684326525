//! Looking through a memory for bytes, text or an instruction.

use anyhow::{Result, ensure};
use egui::{Key, Modifiers, Ui};
use fiftyway_core::debug::{Symbols, assemble};

use crate::desktop::ui::code;
use crate::formats::names;

const ABOUT: &str = "Bytes such as CD ?? BB, \"text\" in either case, or code such as call draw. \
                     RETURN finds the next, and with SHIFT the one before.";

/// For each byte, the bits that matter and what they are.
#[derive(Debug, Default, PartialEq, Eq)]
struct Pattern(Vec<(u8, u8)>);

impl Pattern {
    fn parse(text: &str, symbols: &Symbols) -> Result<Self> {
        const CASE: u8 = b'a' ^ b'A';
        let text = text.trim();
        if let Some(words) = text.strip_prefix('"') {
            let words = words.strip_suffix('"').unwrap_or(words);
            ensure!(words.is_ascii() && !words.is_empty(), "expected some ASCII text");
            let mask = |byte: u8| if byte.is_ascii_alphabetic() { !CASE } else { 0xFF };
            return Ok(Self(words.bytes().map(|byte| (mask(byte), byte & mask(byte))).collect()));
        }
        let code = || assemble(text, 0, symbols);
        let exactly = |bytes: Vec<u8>| Self(bytes.into_iter().map(|byte| (0xFF, byte)).collect());
        Ok(Self::hexadecimal(text).map_or_else(|| code().map(exactly), Ok)?)
    }

    /// Pairs of digits, of which any may be `?`.
    fn hexadecimal(text: &str) -> Option<Self> {
        let digit = |digit: u8| match digit {
            b'?' => Some((0, 0)),
            _ => char::from(digit).to_digit(16).map(|value| (0xF, value as u8)),
        };
        let words = text.split([' ', ',']).map(|word| word.trim_start_matches(['&', '#']));
        let bytes = words.flat_map(|word| word.as_bytes().chunks(2)).map(|pair| {
            let (high, low) = (digit(pair[0])?, digit(*pair.get(1)?)?);
            Some((high.0 << 4 | low.0, high.1 << 4 | low.1))
        });
        bytes.collect::<Option<Vec<_>>>().filter(|bytes| !bytes.is_empty()).map(Self)
    }

    fn places(&self, bytes: &[u8]) -> Vec<usize> {
        let fits = |window: &[u8]| {
            window.iter().zip(&self.0).all(|(byte, (mask, value))| byte & mask == *value)
        };
        let windows = bytes.windows(self.0.len()).enumerate();
        windows.filter(|(_, window)| fits(window)).map(|(offset, _)| offset).collect()
    }
}

#[derive(Default)]
pub(super) struct Search {
    text: String,
    /// The offsets of the bytes that were last found.
    pub(super) found: Option<std::ops::Range<usize>>,
    /// What came of the last search, or what was wrong with it.
    outcome: Option<Result<String, String>>,
}

impl Search {
    /// The same search, for another memory.
    pub(super) fn afresh(&self) -> Self {
        Self { text: self.text.clone(), ..Self::default() }
    }

    /// Returns the offset of what has just been found.
    pub(super) fn show(&mut self, ui: &mut Ui, bytes: &[u8], symbols: &Symbols) -> Option<usize> {
        let (before, hint) = (self.text.clone(), "Find CD ?? BB, \"text\", ld a,3…");
        let field = ui.scope(|ui| code::field(ui, &mut self.text, "Find", hint, 250.0));
        field.response.on_hover_text(ABOUT);
        if self.text != before {
            *self = self.afresh();
        }
        let entered = field.inner.filter(|_| !self.text.is_empty());
        if let Some(field) = &entered {
            field.request_focus();
            let backwards = ui.input_mut(|input| input.consume_key(Modifiers::SHIFT, Key::Enter));
            let pattern = Pattern::parse(&self.text, symbols).map_err(|error| error.to_string());
            self.outcome = Some(pattern.map(|pattern| self.step(&pattern, bytes, backwards)));
        }
        match &self.outcome {
            Some(Ok(count)) => drop(ui.weak(count)),
            Some(Err(error)) => {
                ui.colored_label(ui.visuals().error_fg_color, names::printable(error));
            }
            None => {}
        }
        entered.and(self.found.as_ref()).map(|found| found.start)
    }

    fn step(&mut self, pattern: &Pattern, bytes: &[u8], backwards: bool) -> String {
        let (places, last) = (pattern.places(bytes), self.found.take().map(|found| found.start));
        if places.is_empty() {
            return "Not in this memory".into();
        }
        let index = if backwards {
            places.partition_point(|&place| Some(place) < last) + places.len() - 1
        } else {
            places.partition_point(|&place| Some(place) <= last)
        } % places.len();
        self.found = Some(places[index]..places[index] + pattern.0.len());
        format!("{} of {}", index + 1, places.len())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const MEMORY: &[u8] = b"\xCD\x5A\xBBReady\xCD\x06\xBB\x27READY{";

    fn pattern(text: &str) -> Result<Pattern> {
        Pattern::parse(text, &Symbols::default())
    }

    #[test]
    fn bytes_text_and_code_are_found() {
        let cases: [(&str, &[usize]); 8] = [
            ("cd ?? bb", &[0, 8]),
            ("CD5?BB", &[0]),
            ("&CD, &06", &[8]),
            ("\"ready\"", &[3, 12]),
            ("\"y[", &[]),
            ("call txt_output", &[0]),
            ("dw KM_WAIT_CHAR", &[9]),
            ("daa", &[11]),
        ];
        for (text, places) in cases {
            assert_eq!(pattern(text).unwrap().places(MEMORY), places, "{text}");
        }
        assert!(["\"\"", "\"é\"", "c", "é", ",", " "].iter().all(|text| pattern(text).is_err()));
    }

    #[test]
    fn a_search_goes_round_both_ways() {
        let (mut search, pattern) = (Search::default(), pattern("\"a\"").unwrap());
        let steps =
            [true, false, false, false, true].map(|back| search.step(&pattern, b"a-a-a", back));
        assert_eq!(steps, ["3 of 3", "1 of 3", "2 of 3", "3 of 3", "2 of 3"]);
    }
}
