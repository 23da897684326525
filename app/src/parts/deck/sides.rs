//! Finding a tape's other side by its name.

use std::path::PathBuf;

use crate::formats::kind::Kind;
use crate::formats::medium::Medium;
use crate::formats::names;
use crate::host::media;

/// The word for "side" in the languages of the CPC's markets.
const SIDE: [&str; 5] = ["side", "face", "cara", "lado", "seite"];
const PAIRS: [(char, char); 3] = [('A', 'B'), ('a', 'b'), ('1', '2')];

/// The tape beside `medium`, in its folder or its ZIP, that is named as its other side.
pub(super) fn other(medium: &Medium) -> Option<PathBuf> {
    let address = medium.address();
    let address = address.to_str()?;
    let name = medium.name();
    let other = PathBuf::from(format!("{}{}", address.strip_suffix(&name)?, other_name(&name)?));
    let media = media::read(&other).ok()?;
    (media[0].kind == Kind::Tape).then_some(other)
}

/// `name` with the letter or digit exchanged that follows the word for "side", or that ends it.
fn other_name(name: &str) -> Option<String> {
    let stem = names::stem(name);
    stem.char_indices().rev().find_map(|(at, mark)| {
        let (before, after) = (&stem[..at], &stem[at + mark.len_utf8()..]);
        let word = before.trim_end_matches([' ', '_', '-']).to_lowercase();
        let is_side = after.is_empty() || SIDE.iter().any(|side| word.ends_with(side));
        let pair = PAIRS.iter().find(|pair| is_side && (pair.0 == mark || pair.1 == mark))?;
        let other = if pair.0 == mark { pair.1 } else { pair.0 };
        Some(format!("{before}{other}{}", &name[at + 1..]))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sides_are_named_in_many_ways() {
        for (one, other) in [
            ("Game (Side A) (1987).cdt", "Game (Side B) (1987).cdt"),
            ("Jeu (F) (Face 2) [Original].cdt", "Jeu (F) (Face 1) [Original].cdt"),
            ("juego_cara_a.csw", "juego_cara_b.csw"),
            ("GAMEB", "GAMEA"),
        ] {
            assert_eq!(other_name(one).as_deref(), Some(other));
        }
        assert_eq!(other_name("Barbarian (1987).cdt"), None);
    }
}
