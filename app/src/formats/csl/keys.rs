//! The text of `key_output`.

use fiftyway_core::Key;

use super::LONGEST_TYPING;

/// The keys that are written `\(NAME)`, with the firmware's number for each.
#[rustfmt::skip]
const NAMED_KEYS: [(&str, u8); 24] = [
    ("ESC", 66), ("TAB", 68), ("CAP", 70), ("SHI", 21), ("CTR", 23), ("COP", 9), ("CLR", 16),
    ("DEL", 79), ("RET", 18), ("ENT", 6), ("ARL", 8), ("ARR", 1), ("ARU", 0), ("ARD", 2),
    ("FN0", 15), ("FN1", 13), ("FN2", 14), ("FN3", 5), ("FN4", 20),
    ("FN5", 12), ("FN6", 4), ("FN7", 10), ("FN8", 11), ("FN9", 3),
];
/// Written like a key, it cancels the pause after the key before it.
const NO_GAP: &str = "KOF";

/// One thing to press.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Keystroke {
    /// Whichever keys give this character on the fitted firmware.
    Character(char),
    /// This key.
    Key(Key),
}

/// Keys that are pressed together.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Chord {
    /// The keys.
    pub(crate) strokes: Vec<Keystroke>,
    /// Whether the usual pause follows their release.
    pub(crate) gap: bool,
}

pub(crate) fn chords(mut text: &str) -> Result<Vec<Chord>, String> {
    if text.len() > LONGEST_TYPING {
        return Err(format!("the text is longer than the limit of {} KB", LONGEST_TYPING >> 10));
    }
    let mut chords: Vec<Chord> = Vec::new();
    let mut in_braces = false;
    while let Some(character) = text.chars().next() {
        let (name, rest) = escape(text).unzip();
        text = rest.unwrap_or(&text[character.len_utf8()..]);
        let stroke = match (name, character) {
            (Some(name), _) if name.eq_ignore_ascii_case(NO_GAP) => {
                chords.last_mut().ok_or(r"\(KOF) must follow a key")?.gap = false;
                continue;
            }
            (Some(name), _) => named(name)?,
            (None, '{') if !in_braces => {
                chords.push(Chord { strokes: Vec::new(), gap: true });
                in_braces = true;
                continue;
            }
            (None, '}') if in_braces => {
                in_braces = false;
                continue;
            }
            (None, _) => Keystroke::Character(character),
        };
        match chords.last_mut() {
            Some(chord) if in_braces => chord.strokes.push(stroke),
            _ => chords.push(Chord { strokes: vec![stroke], gap: true }),
        }
    }
    if in_braces { Err("the closing brace is missing".into()) } else { Ok(chords) }
}

/// The name in a leading `\(NAME)`, and what follows it.
fn escape(text: &str) -> Option<(&str, &str)> {
    let inside = text.strip_prefix("\\(")?;
    Some(inside.split_once(')').unwrap_or((inside, "")))
}

fn named(name: &str) -> Result<Keystroke, String> {
    match name {
        "{" => Ok(Keystroke::Character('{')),
        "}" => Ok(Keystroke::Character('}')),
        "\\" => Ok(Keystroke::Character('\\')),
        "\"" => Ok(Keystroke::Character('"')),
        "'" | "‘" | "’" => Ok(Keystroke::Character('\'')),
        _ => NAMED_KEYS
            .iter()
            .find(|(known, _)| known.eq_ignore_ascii_case(name))
            .and_then(|&(_, number)| Key::new(number).map(Keystroke::Key))
            .ok_or_else(|| format!(r"there is no key \({name})")),
    }
}

#[cfg(test)]
mod tests {
    use super::Keystroke::Character;
    use super::*;

    #[test]
    fn braces_group_keys_and_escapes_name_them() {
        let chords = chords(r"a{\(SHI)1}\(KOF)\({)").unwrap();
        let expected = [
            Chord { strokes: vec![Character('a')], gap: true },
            Chord { strokes: vec![Keystroke::Key(Key::SHIFT), Character('1')], gap: false },
            Chord { strokes: vec![Character('{')], gap: true },
        ];
        assert_eq!(chords, expected);
    }

    #[test]
    fn mistakes_are_refused() {
        for text in [r"\(XYZ)", "{ab", r"\(KOF)", &"a".repeat(LONGEST_TYPING + 1)] {
            assert!(chords(text).is_err(), "{text}");
        }
    }
}
