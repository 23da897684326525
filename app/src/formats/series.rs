//! The discs of one title, by their names.

use super::names;

/// The words for "disc" and "side" in the languages of the CPC's markets.
const WORDS: [&str; 9] =
    ["disc", "disk", "disco", "disque", "side", "face", "cara", "lado", "seite"];

/// What the disc after `name` may be called, the likeliest first: the next side, or the first side of
/// the next disc, or else the first of all again.
pub(crate) fn successors(name: &str) -> Vec<String> {
    let stem = names::stem(name);
    let is_count = |&(at, mark): &(usize, char)| {
        let word = stem[..at].trim_end_matches([' ', '_', '-']).to_lowercase();
        let after = &stem[at + mark.len_utf8()..];
        let is_alone = !after.starts_with(char::is_alphanumeric);
        matches!(mark, '1'..='8' | 'A'..='H' | 'a'..='h')
            && (after.is_empty() || is_alone && WORDS.iter().any(|it| word.ends_with(it)))
    };
    let (mut name, mut found) = (name.to_owned(), Vec::new());
    for (at, mark) in stem.char_indices().rev().filter(is_count) {
        let with = |name: &str, mark: u8| {
            format!("{}{}{}", &name[..at], char::from(mark), &name[at + 1..])
        };
        found.push(with(&name, mark as u8 + 1));
        // 1, A and a each begin a row of the ASCII table at its second place.
        name = with(&name, mark as u8 & 0xF0 | 1);
    }
    found.push(name);
    found
}

#[cfg(test)]
mod tests {
    #[test]
    fn sides_count_before_discs() {
        let next = super::successors("Jeu (Disc 2 of 3) (Face B).dsk");
        let expected = ["2 of 3) (Face C", "3 of 3) (Face A", "1 of 3) (Face A"];
        assert_eq!(next, expected.map(|middle| format!("Jeu (Disc {middle}).dsk")));
        assert_eq!(super::successors("game2.dsk"), ["game3.dsk", "game1.dsk"]);
    }
}
