//! Text as people save it, and text as the CPC has it.

mod charset;
mod language;

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

pub(crate) use self::language::Language;

/// CP/M and AMSDOS end a text file with this, and pad it with anything.
pub(crate) const END_OF_FILE: u8 = 0x1A;

/// Each letter with a combining accent, as macOS may store it, and the one character that it is.
const COMPOSED: [(&str, &str); 9] = [
    ("a\u{300}", "à"),
    ("e\u{300}", "è"),
    ("u\u{300}", "ù"),
    ("e\u{301}", "é"),
    ("c\u{327}", "ç"),
    ("n\u{303}", "ñ"),
    ("N\u{303}", "Ñ"),
    ("a\u{30A}", "å"),
    ("A\u{30A}", "Å"),
];

/// A character that cannot be given to the CPC.
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
#[error(
    "line {line}: the {language} CPC has no {lack} '{}' (U+{:04X})",
    character.escape_debug(),
    u32::from(*character)
)]
pub(crate) struct Untypable {
    line: usize,
    character: char,
    language: Language,
    lack: &'static str,
}

impl Untypable {
    pub(crate) fn new(line: usize, character: char, language: Language) -> Self {
        let lack = if language.code(character).is_some() { "key for" } else { "character" };
        Self { line, character, language, lack }
    }
}

/// The text in a file of UTF-8, UTF-16 or Windows-1252, with `\n` for every line ending.
pub(crate) fn decode(bytes: &[u8]) -> String {
    let (text, ..) = encoding(bytes).decode(bytes);
    let end = text.find(char::from(END_OF_FILE)).unwrap_or(text.len());
    unify_line_endings(&text[..end])
}

/// The lines of a text file, in the characters of a CPC of this language.
pub(crate) fn cpc_lines(bytes: &[u8], language: Language) -> Result<Vec<Vec<u8>>, Untypable> {
    let translate = |(line, number): (&str, usize)| {
        let code = |character| {
            language.code(character).ok_or_else(|| Untypable::new(number, character, language))
        };
        line.chars().map(code).collect()
    };
    normalise(decode(bytes).trim_end_matches('\0')).lines().zip(1..).map(translate).collect()
}

/// The encoding of a text file.
pub(crate) fn encoding(bytes: &[u8]) -> &'static Encoding {
    let before_end = bytes.split(|&byte| byte == END_OF_FILE).next().unwrap_or_default();
    match (Encoding::for_bom(bytes), bytes) {
        (Some((marked, _)), _) => marked,
        // Whatever the CPC could use begins in ASCII, whose other byte in UTF-16 is zero.
        (None, [1..=0x7F, 0, ..]) => UTF_16LE,
        (None, [0, 1..=0x7F, ..]) => UTF_16BE,
        _ if str::from_utf8(before_end).is_ok() => UTF_8,
        _ => WINDOWS_1252,
    }
}

/// `text` without the differences that nobody sees, line endings and tabs among them.
pub(crate) fn normalise(text: &str) -> String {
    compose(&unify_line_endings(text)).replace('\t', " ")
}

/// `text` with one kind of space, no marks of no width, and one way to store an accent.
pub(crate) fn compose(text: &str) -> String {
    let mut text = Cow::from(text);
    for (parts, whole) in COMPOSED {
        if text.contains(parts) {
            text = text.replace(parts, whole).into();
        }
    }
    let plain = |character: char| match character {
        '\u{FEFF}' | '\u{200B}' => None,
        '\u{A0}' | '\u{2000}'..='\u{200A}' | '\u{202F}' | '\u{205F}' | '\u{3000}' => Some(' '),
        _ => Some(character),
    };
    text.chars().filter_map(plain).collect()
}

fn unify_line_endings(text: &str) -> String {
    text.replace("\r\n", "\n").replace(['\r', '\u{85}', '\u{2028}', '\u{2029}'], "\n")
}

#[cfg(test)]
mod tests {
    use super::*;

    const TEXT: &str = "10 PRINT \"£é\"\n20 END\n";

    #[test]
    fn every_encoding_gives_the_same_text() {
        let marked = format!("\u{FEFF}{TEXT}");
        for text in [TEXT, &marked] {
            let little: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
            let big: Vec<u8> = text.encode_utf16().flat_map(u16::to_be_bytes).collect();
            for bytes in [text.as_bytes(), &little, &big] {
                assert_eq!(decode(bytes), TEXT);
            }
        }
        assert_eq!(decode(b"10 PRINT \"\xA3\xE9\"\r\n20 END\r"), TEXT);
    }

    #[test]
    fn padding_after_the_end_of_file_mark_is_dropped() {
        assert_eq!(decode(&[TEXT.as_bytes(), b"\x1A\xE5\xE5"].concat()), TEXT);
    }

    #[test]
    fn unseen_differences_are_removed() {
        assert_eq!(normalise("\u{FEFF}10\tPRINT\u{A0}\"£e\u{301}\"\r\n20 END\u{2028}"), TEXT);
    }
}
