//! A text file from any editor, as the CPC would have written it.

use anyhow::Result;
use deunicode::deunicode_char;
use encoding_rs::{UTF_8, WINDOWS_1252};

use super::basic::{Listing, is_listing};
use super::text::{self, END_OF_FILE, Language};

/// A file for the CPC to read, and how it was taken where that was in doubt.
pub(crate) struct ForCpc {
    pub(crate) bytes: Vec<u8>,
    pub(crate) remarks: Vec<String>,
}

/// Text in the CPC's characters, with CR LF after each line. What is no text, or is the CPC's own
/// already, stays as it is. Only a file that is named as a listing is mended as one, since data may
/// begin with numbers too.
pub(crate) fn for_cpc(name: &str, file: Vec<u8>, language: Language) -> Result<ForCpc> {
    let is_named_basic =
        name.rsplit_once('.').is_some_and(|(_, end)| end.eq_ignore_ascii_case("bas"));
    if is_named_basic && is_listing(&file) {
        let Listing { ascii, remarks } = Listing::read(&file, language)?;
        return Ok(ForCpc { bytes: ascii, remarks });
    }
    let Some(text) = foreign_text(&file) else {
        return Ok(ForCpc { bytes: file, remarks: Vec::new() });
    };
    let (mut bytes, mut remarks) = (Vec::new(), Vec::new());
    for (line, number) in text::compose(&text).lines().zip(1..) {
        for character in line.chars() {
            if let Some(code) = language.code(character) {
                bytes.push(code);
                continue;
            }
            let plain = deunicode_char(character).unwrap_or("?").trim_end();
            bytes.extend(plain.bytes());
            if remarks.is_empty() {
                remarks.push(format!("line {number}: {character:?} is read as {plain}"));
            }
        }
        bytes.extend(b"\r\n");
    }
    Ok(ForCpc { bytes, remarks })
}

/// The text in a file, unless it is no text or a CPC may have written it.
fn foreign_text(file: &[u8]) -> Option<String> {
    let (encoding, text) = (text::encoding(file), text::decode(file));
    let is_unicode_by_mark = encoding_rs::Encoding::for_bom(file).is_some();
    let is_plausible = if encoding == WINDOWS_1252 {
        // Any bytes at all can be read in this encoding, and a CPC ends its lines as Windows does.
        text.contains('\n') && !file.windows(2).any(|pair| pair == b"\r\n")
    } else {
        encoding == UTF_8 || is_unicode_by_mark || text.contains('\n')
    };
    let is_code =
        |c: char| c.is_control() && !"\t\n\x0C\x1B".contains(c) || c == char::REPLACEMENT_CHARACTER;
    let is_marked_by_cpc = encoding.is_ascii_compatible() && file.contains(&END_OF_FILE);
    (is_plausible && !is_marked_by_cpc && !text.contains(is_code)).then_some(text)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(name: &str, file: &[u8]) -> Vec<u8> {
        for_cpc(name, file.to_vec(), Language::English).unwrap().bytes
    }

    #[test]
    fn every_way_to_save_text_gives_the_same_bytes() {
        let wide: Vec<u8> = "\u{FEFF}£1\n\nb".encode_utf16().flat_map(u16::to_le_bytes).collect();
        let texts =
            ["£1\n\nb\n", "£1\r\n\r\nb\r\n", "£1\r\rb", "\u{FEFF}£1\n\nb"].map(str::as_bytes);
        for file in texts.into_iter().chain([&wide[..], b"\xA31\n\nb\n"]) {
            assert_eq!(read("a.txt", file), b"\xA31\r\n\r\nb\r\n", "{file:?}");
        }
    }

    #[test]
    fn code_and_the_cpc_s_own_text_stay_as_they_are() {
        for file in
            [&b""[..], b"\x3E\x0A\xCD\x5A\xBB\xC9\0", b"\x21\0\x40\x11", b"\xE9\r\n", b"a\nb\x1A"]
        {
            assert_eq!(read("a", file), file);
        }
    }

    #[test]
    fn only_a_listing_loses_its_unnumbered_lines() {
        let file = b"10 CLS\n\n// note\n20 END\n";
        assert_eq!(read("A.BAS", file), b"10 CLS\r\n20 END\r\n");
        assert_eq!(read("a.dat", file), b"10 CLS\r\n\r\n// note\r\n20 END\r\n");
    }

    #[test]
    fn a_stand_in_is_reported() {
        let read = for_cpc("a", "a\ncafé".into(), Language::English).unwrap();
        assert_eq!(read.bytes, b"a\r\ncafe\r\n");
        assert_eq!(read.remarks, ["line 2: 'é' is read as e"]);
    }
}
