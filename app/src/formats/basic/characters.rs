//! From the characters of one line of a listing to the CPC's codes.

use deunicode::deunicode_char;

use crate::formats::text::Language;

/// Where in a line a character stands.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Zone {
    Code,
    String,
    Comment,
}

/// The zone of each character. Only a comment's first word and a string's quotes count as code.
pub(super) fn zones(line: &[char]) -> Vec<Zone> {
    let mut zone = Zone::Code;
    let ends_rem = |at: usize| {
        let word = line[..=at].iter().rev().take_while(|letter| letter.is_alphabetic());
        word.map(char::to_ascii_uppercase).eq("MER".chars())
            && !line.get(at + 1).is_some_and(char::is_ascii_alphanumeric)
    };
    let place = |(at, &character): (usize, &char)| {
        let before = zone;
        zone = match (zone, character) {
            (Zone::Code, '"') => Zone::String,
            (Zone::String, '"') => Zone::Code,
            (Zone::Code, '\'') => Zone::Comment,
            (Zone::Code, _) if ends_rem(at) => Zone::Comment,
            _ => zone,
        };
        if zone == before { zone } else { Zone::Code }
    };
    line.iter().enumerate().map(place).collect()
}

/// The codes for a line of Unicode, and the first character for which the CPC has none, with what
/// took its place.
pub(super) fn encode(line: &[char], language: Language) -> (Vec<u8>, Option<(char, String)>) {
    // A word processor curls the quotes, and then none is left straight.
    let is_curled = !line.contains(&'"');
    let straight =
        |&c: &char| if is_curled && matches!(c, '“' | '”' | '„') { '"' } else { c };
    let straightened: Vec<char> = line.iter().map(straight).collect();
    let curl = line.iter().zip(&straightened).find(|(old, new)| old != new);
    let mut doubt = curl.map(|(&curl, _)| (curl, "\"".to_owned()));
    let (line, mut codes) = (straightened, Vec::new());
    for (at, (&character, zone)) in line.iter().zip(zones(&line)).enumerate() {
        if let Some(code) = language.code(character) {
            codes.push(code);
            continue;
        }
        let beside = [at.wrapping_sub(1), at + 1].map(|at| line.get(at));
        let is_in_word = beside.into_iter().flatten().any(char::is_ascii_alphabetic);
        let is_letter = character.is_alphabetic() && is_in_word;
        let stand_in = match u8::try_from(character) {
            // An editor that took a CPC's own file for Latin-1 has left the codes as they were.
            Ok(code) if zone == Zone::String && !is_letter => {
                codes.push(code);
                format!("CHR$({code})")
            }
            _ => {
                let plain = deunicode_char(character).unwrap_or("?").trim_end();
                let plain =
                    if zone == Zone::String { plain.replace('"', "'") } else { plain.into() };
                codes.extend(plain.bytes());
                plain
            }
        };
        doubt.get_or_insert((character, stand_in));
    }
    (codes, doubt)
}
