//! BASIC programs as files: text from an editor, or the tokens that `SAVE` writes.

mod characters;
mod listing;

pub(crate) use self::listing::{Listing, is_listing, line_number};

/// More bytes than the tokens of any line of 255 characters take.
const LONGEST_LINE: usize = 2048;

/// AMSDOS hides a file saved with `,P` behind both of these, restarting them at each record.
const SCRAMBLE: [&[u8]; 2] = [
    &[0x49, 0xB1, 0x36, 0xF0, 0x2E, 0x1E, 0x06, 0x2A, 0x28, 0x19, 0xEA],
    &[0xE2, 0x9D, 0xDB, 0x1A, 0x42, 0x29, 0x39, 0xC6, 0xB3, 0xC6, 0x90, 0x45, 0x8A],
];
const RECORD: usize = 128;

/// Whether `file` is a tokenised program with no header, and with at least one line.
///
/// Each line is its length, its number, its tokens and a zero. A length of zero ends the program.
pub(crate) fn is_tokenised(file: &[u8]) -> bool {
    let (mut rest, mut last_number) = (file, 0);
    while let &[length_low, length_high, number_low, number_high, ..] = rest {
        let length = usize::from(u16::from_le_bytes([length_low, length_high]));
        let number = u16::from_le_bytes([number_low, number_high]);
        match rest.split_at_checked(length) {
            Some(([_, _, _, _, .., 0], next)) if number > last_number && length <= LONGEST_LINE => {
                rest = next;
            }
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

    #[test]
    fn a_tokenised_program_ends_at_a_length_of_zero() {
        let program = [6, 0, 10, 0, 0x8A, 0, 6, 0, 20, 0, 0x98, 0, 0, 0, 0x1A];
        assert!(is_tokenised(&program));
        assert!(!is_tokenised(&program[..13]));
        assert!(!is_tokenised(&[0; 16]));
    }
}
