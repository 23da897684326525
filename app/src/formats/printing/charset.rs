//! The FX-80's character codes, and its nine national variants of ASCII.

/// The twelve characters that differ, in the order of `ESC R n`.
const NATIONAL: [&str; 9] = [
    "#$@[\\]^`{|}~", // USA
    "#$à°ç§^`éùè¨",  // France
    "#$§ÄÖÜ^`äöüß",  // Germany
    "£$@[\\]^`{|}~", // United Kingdom
    "#$@ÆØÅ^`æøå~",  // Denmark
    "#¤ÉÄÖÅÜéäöåü",  // Sweden
    "#$@°\\é^ùàòèì", // Italy
    "₧$@¡Ñ¿^`¨ñ}~",  // Spain
    "#$@[¥]^`{|}~",  // Japan
];

/// The character for `code` in a country's set. Bit 7 only asks for italics.
pub(super) fn character(code: u8, country: u8) -> Option<char> {
    let ascii = char::from(code & 0x7F);
    let national = || NATIONAL.get(usize::from(country))?.chars().nth(NATIONAL[0].find(ascii)?);
    (!ascii.is_ascii_control()).then(|| national().unwrap_or(ascii))
}
