//! What keys type in the end, on layouts with dead keys or with another alphabet.
//!
//! Where the CPC lacks an accented character it gets the two halves, so that `2^2` is not lost as a
//! superscript, nor `run"a` as an umlaut.

use fiftyway_core::Key;
use winit::keyboard::Key as Meaning;

use super::{HostKey, keymap};
use crate::parts::typist::Layout;

/// An accent, what it makes, and of what.
const COMPOSED: [(char, &str, &str); 5] = [
    ('^', "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾âêîôûÂÊÎÔÛ", "0123456789+-=()aeiouAEIOU"),
    ('"', "äëïöüÿÄËÏÖÜŸ", "aeiouyAEIOUY"),
    ('\'', "áéíóúýçÁÉÍÓÚÝÇ", "aeiouycAEIOUYC"),
    ('`', "àèìòùÀÈÌÒÙ", "aeiouAEIOU"),
    ('~', "ãñõÃÑÕ", "anoANO"),
];

/// Greek is the first alphabet after the Latin letters and their accents.
const OTHER_ALPHABETS: char = '\u{370}';

/// The accent of a dead key, waiting for its letter.
#[derive(Default)]
pub(super) struct Accents(Option<char>);

impl Accents {
    /// What to type before a key that has no character.
    pub(super) fn before_key(&mut self, key: Key) -> String {
        let accent = self.0.take_if(|_| key != Key::SHIFT);
        String::from_iter(accent.filter(|_| matches!(key, Key::RETURN | Key::ENTER)))
    }

    /// What `key` types.
    pub(super) fn symbols(&mut self, key: &HostKey, layout: &Layout) -> String {
        let text = key.text.as_deref().filter(|text| !text.contains(char::is_control));
        let typed = match (&key.meaning, text) {
            (_, Some(text)) => text,
            (Meaning::Dead(accent), None) => {
                return String::from_iter(std::mem::replace(&mut self.0, accent.map(plain)));
            }
            (Meaning::Character(own), None) => own,
            _ => return String::new(),
        };
        let on_cpc = |symbol| layout.stroke(symbol).is_some();
        let accent = self.0.take().filter(|_| text.is_none() || !typed.chars().all(on_cpc));
        let last = typed.chars().next_back().map(plain);
        let base = last.and_then(|last| Some(halves(last)?[1]));
        let base = base.or(last.filter(|&last| on_cpc(last))).or(key.bare);
        if let Some(pair) = accent.zip(base).map(<[char; 2]>::from)
            && pair.into_iter().all(on_cpc)
        {
            return String::from_iter(pair);
        }
        let is_foreign = |symbol: char| symbol >= OTHER_ALPHABETS && symbol.is_alphabetic();
        let latin = keymap::letter_at(key.place).filter(|_| typed.starts_with(is_foreign));
        latin.map_or_else(|| typed.to_owned(), String::from)
    }
}

/// `text`, with the halves of each accented character that the CPC lacks.
pub(super) fn spell(text: &str, layout: &Layout) -> String {
    let on_cpc = |symbol| layout.stroke(symbol).is_some();
    let spelt = |symbol| match halves(symbol).filter(|_| !on_cpc(symbol)) {
        Some(pair) => String::from_iter(pair),
        None => plain(symbol).into(),
    };
    text.chars().map(spelt).collect()
}

/// A dead key is named for its accent, and marked with the nearest thing in ASCII.
fn plain(accent: char) -> char {
    match accent {
        '¨' => '"',
        '´' => '\'',
        'ˆ' => '^',
        '˜' => '~',
        other => other,
    }
}

fn halves(symbol: char) -> Option<[char; 2]> {
    COMPOSED.iter().find_map(|&(accent, made, bases)| {
        let mut pairs = made.chars().zip(bases.chars());
        pairs.find(|&(composed, _)| composed == symbol).map(|(_, base)| [accent, base])
    })
}
