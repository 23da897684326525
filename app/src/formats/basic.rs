//! BASIC programs as files: text from an editor, or the tokens that `SAVE` writes.

use anyhow::{Result, bail, ensure};
use encoding_rs::WINDOWS_1252;

use super::text::{self, END_OF_FILE, Language};

/// The characters that BASIC's line buffer holds.
const LONGEST_LINE: usize = 255;
/// No real program's text shrinks from more than this to the 42K that BASIC has.
const LONGEST_LISTING: usize = 128 << 10;

/// AMSDOS hides a file saved with `,P` behind both of these, restarting them at each record.
const SCRAMBLE: [&[u8]; 2] = [
    &[0x49, 0xB1, 0x36, 0xF0, 0x2E, 0x1E, 0x06, 0x2A, 0x28, 0x19, 0xEA],
    &[0xE2, 0x9D, 0xDB, 0x1A, 0x42, 0x29, 0x39, 0xC6, 0xB3, 0xC6, 0x90, 0x45, 0x8A],
];
const RECORD: usize = 128;

/// Whether `file` is text whose first line has a number.
pub(crate) fn is_listing(file: &[u8]) -> bool {
    let text = text::normalise(&text::decode(file));
    let line = text.trim_start().lines().next().unwrap_or_default();
    let statement = line.trim_start_matches(|character: char| character.is_ascii_digit());
    let begins = |first: char| first.is_ascii_alphabetic() || "'?|:".contains(first);
    statement.len() < line.len()
        && statement.trim_start().starts_with(begins)
        && !text.trim_end_matches('\0').contains('\0')
}

/// The listing in `file`, as `SAVE "name",A` on a CPC of this language would have written it.
pub(crate) fn ascii_file(file: &[u8], language: Language) -> Result<Vec<u8>> {
    // Only a CPC ends a file with the mark and yet has characters beyond ASCII in single bytes.
    let from_cpc = text::encoding(file) == WINDOWS_1252 && file.contains(&END_OF_FILE);
    let lines = if from_cpc { native_lines(file) } else { text::cpc_lines(file, language)? };
    let mut lines: Vec<(&[u8], usize)> =
        lines.iter().map(|line| line.trim_ascii()).zip(1..).collect();
    lines.retain(|(line, _)| !line.is_empty());
    // A listing that was meant to be pasted often starts itself.
    lines.pop_if(|(line, _)| line.eq_ignore_ascii_case(b"RUN"));

    let mut ascii = Vec::new();
    for (line, place) in lines {
        let digits = line.iter().take_while(|byte| byte.is_ascii_digit()).count();
        ensure!(digits > 0, "line {place}: there is no line number");
        if !matches!(str::from_utf8(&line[..digits])?.parse::<u16>(), Ok(1..)) {
            bail!("line {place}: its line number is not between 1 and 65535");
        }
        let length = line.len();
        ensure!(
            length <= LONGEST_LINE,
            "line {place}: it has {length} characters, and BASIC takes {LONGEST_LINE}"
        );
        ascii.extend_from_slice(line);
        ascii.extend_from_slice(b"\r\n");
    }
    ensure!(ascii.len() <= LONGEST_LISTING, "it does not fit in BASIC's memory");
    Ok(ascii)
}

fn native_lines(file: &[u8]) -> Vec<Vec<u8>> {
    let text = file.split(|&byte| byte == END_OF_FILE).next().unwrap_or_default();
    let separator = if text.contains(&b'\r') { b'\r' } else { b'\n' };
    text.split(|&byte| byte == separator).map(<[u8]>::to_vec).collect()
}

/// Whether `file` is a tokenised program with no header, and with at least one line.
///
/// Each line is its length, its number, its tokens and a zero. A length of zero ends the program.
pub(crate) fn is_tokenised(file: &[u8]) -> bool {
    let (mut rest, mut last_number) = (file, 0);
    while let &[length_low, length_high, number_low, number_high, ..] = rest {
        let length = usize::from(u16::from_le_bytes([length_low, length_high]));
        let number = u16::from_le_bytes([number_low, number_high]);
        match rest.split_at_checked(length) {
            Some(([_, _, _, _, .., 0], next)) if number > last_number => rest = next,
            _ => break,
        }
        last_number = number;
    }
    last_number > 0 && rest.starts_with(&[0, 0])
}

/// The program in the body of a protected file.
pub(crate) fn unscramble(body: &[u8]) -> Vec<u8> {
    let mask = |at: usize| SCRAMBLE.iter().fold(0, |mask, key| mask ^ key[at % RECORD % key.len()]);
    body.iter().enumerate().map(|(at, byte)| byte ^ mask(at)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn fault(listing: &str) -> String {
        ascii_file(listing.as_bytes(), Language::English).unwrap_err().to_string()
    }

    #[test]
    fn layout_makes_no_difference_to_a_listing() {
        let listing = "\u{FEFF}\n  10\tPRINT \"£\"  \r\n\r\n20 END\rrun".as_bytes();
        assert!(is_listing(listing));
        let ascii = ascii_file(listing, Language::English).unwrap();
        assert_eq!(ascii, b"10 PRINT \"\xA3\"\r\n20 END\r\n");
    }

    #[test]
    fn a_listing_saved_by_a_cpc_keeps_its_own_characters() {
        let ascii = ascii_file(b"10 ?\"\xE9\xA4\"\r\n\x1A\xE5", Language::English).unwrap();
        assert_eq!(ascii, b"10 ?\"\xE9\xA4\"\r\n");
    }

    #[test]
    fn faults_are_named_with_their_line() {
        assert_eq!(
            fault("10 END\n\n30 ?\"€\""),
            "line 3: the English CPC has no character '€' (U+20AC)"
        );
        assert_eq!(fault("10 END\nPRINT"), "line 2: there is no line number");
        assert!(fault("65536 END").contains("between 1 and 65535"));
        assert!(fault(&format!("10 '{}", "x".repeat(252))).contains("256 characters"));
    }

    #[test]
    fn prose_and_numbers_are_not_listings() {
        for text in ["Read me", "1,2,3\n", "2024-01-01 notes", "", "10 a\0b"] {
            assert!(!is_listing(text.as_bytes()), "{text}");
        }
    }

    #[test]
    fn a_tokenised_program_ends_at_a_length_of_zero() {
        let program = [6, 0, 10, 0, 0x8A, 0, 6, 0, 20, 0, 0x98, 0, 0, 0, 0x1A];
        assert!(is_tokenised(&program));
        assert!(!is_tokenised(&program[..13]));
        assert!(!is_tokenised(&[0; 16]));
    }
}
