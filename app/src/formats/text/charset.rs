//! The CPC's character set in Unicode.

use super::Language;

/// The glyphs from &80 up, sixteen to a row. A space stands for one that has no counterpart.
const UPPER_HALF: [&str; 8] = [
    " ▘▝▀▖▌▞▛▗▚▐▜▄▙▟█",
    "·╵╶└╷│┌├╴┘─┴┐┤┬┼",
    "ˆ´¨£©¶§‘¼½¾±÷¬¿¡",
    "αβγδεθλμπσφψχωΣΩ",
    "            ╱╲╳ ",
    "▔▕▁▏◤◥◢◣        ",
    "☺☹♣♦♥♠○●□■♂♀♩♪☼ ",
    "⭡⭣⭠⭢▲▼▶◀      ↕↔",
];

/// Other ways in which people write some glyphs. The caret's code has an arrow for a glyph.
const ALIASES: [(char, char); 6] =
    [('↑', '^'), ('↓', '⭣'), ('←', '⭠'), ('→', '⭢'), ('\u{B5}', 'μ'), ('\u{2126}', 'Ω')];

impl Language {
    /// The glyphs that this firmware has in place of the British ones.
    fn national_glyphs(self) -> &'static [(u8, char)] {
        match self {
            Self::English => &[],
            Self::French => {
                &[(0x40, 'à'), (0x5C, 'ç'), (0x7B, 'é'), (0x7C, 'ù'), (0x7D, 'è'), (0xA2, '°')]
            }
            Self::Spanish => &[(0xA1, 'Ñ'), (0xA3, '₧'), (0xAB, 'ñ')],
            Self::Danish => {
                &[(0x5B, 'Æ'), (0x5C, 'Ø'), (0x5D, 'Å'), (0x7B, 'æ'), (0x7C, 'ø'), (0x7D, 'å')]
            }
        }
    }

    /// What this firmware shows for `code`, unless that is a control code or has no counterpart.
    pub(crate) fn character(self, code: u8) -> Option<char> {
        let national = self.national_glyphs().iter().find(|glyph| glyph.0 == code);
        national.map(|glyph| glyph.1).or_else(|| match code {
            b' '..=b'~' => Some(code.into()),
            0x80.. => {
                let row = UPPER_HALF[usize::from(code >> 4 & 7)];
                row.chars().nth(usize::from(code & 15)).filter(|&glyph| glyph != ' ')
            }
            _ => None,
        })
    }

    /// The code for `character`. ASCII keeps its codes whatever they look like, because BASIC goes
    /// by the code: `|TAPE` works on a French CPC, which shows it as `ùTAPE`.
    pub(crate) fn code(self, character: char) -> Option<u8> {
        let alias = ALIASES.iter().find(|alias| alias.0 == character);
        let character = alias.map_or(character, |alias| alias.1);
        if character.is_ascii() {
            return Some(character as u8);
        }
        (0..=u8::MAX).find(|&code| self.character(code) == Some(character))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_glyph_leads_back_to_its_code() {
        assert!(UPPER_HALF.iter().all(|row| row.chars().count() == 16));
        for language in Language::ALL {
            for code in 0..=u8::MAX {
                let back = language.character(code).map(|glyph| language.code(glyph));
                assert!(back.is_none_or(|back| back == Some(code)), "{language} {code:02X}");
            }
        }
    }

    #[test]
    fn national_glyphs_displace_british_ones_but_not_ascii() {
        assert_eq!(Language::English.code('£'), Some(0xA3));
        assert_eq!(Language::Spanish.code('£'), None);
        assert_eq!(Language::Spanish.code('ñ'), Some(0xAB));
        assert_eq!(Language::English.code('é'), None);
        assert_eq!(['ù', '|'].map(|glyph| Language::French.code(glyph)), [Some(0x7C); 2]);
    }
}
