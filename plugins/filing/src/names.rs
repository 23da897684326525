//! Paths, with `/` between their names, and the names that CPC programs give.

use wildmatch::WildMatch;

/// The path that a name means to someone in the folder `place`, unless that is above the top. It
/// keeps a final dot, which says "no ending". A character that is not ASCII becomes a wildcard.
pub fn path(place: &str, name: &[u8]) -> Option<String> {
    let plain = |&code: &u8| if (b' '..=b'~').contains(&code) { char::from(code) } else { '?' };
    let name: String = name.iter().map(plain).collect();
    // A program that came from a disc may name a user and a drive.
    let is_drive = |drive: &str| drive.len() <= 3 && drive.chars().all(|c| c.is_ascii_hexdigit());
    let name = match name.split_once(':') {
        Some((drive, rest)) if is_drive(drive.trim()) => rest,
        _ => &name,
    };
    let from = if name.trim_start().starts_with(['/', '\\']) { "" } else { place };
    let mut parts: Vec<&str> = from.split('/').filter(|part| !part.is_empty()).collect();
    for part in name.split(['/', '\\']).map(str::trim) {
        match part {
            "" | "." => {}
            ".." => drop(parts.pop()?),
            _ => parts.push(part),
        }
    }
    let path = parts.join("/");
    // It may also pad a name to eight letters.
    Some(match ending(&path) {
        (stem, Some(ending)) if last(stem).len() == 8 => format!("{}.{ending}", stem.trim_end()),
        _ => path,
    })
}

/// A path without its folders.
pub fn last(path: &str) -> &str {
    split(path).1
}

/// The folder that a path is in, and its name there.
pub fn split(path: &str) -> (&str, &str) {
    path.rsplit_once('/').unwrap_or(("", path))
}

/// The path of a name in a folder.
pub fn join(folder: &str, name: &str) -> String {
    if folder.is_empty() { name.to_owned() } else { format!("{folder}/{name}") }
}

/// A path up to its ending, and the ending if it has one.
pub fn ending(path: &str) -> (&str, Option<&str>) {
    let parts = path.rsplit_once('.').filter(|(_, ending)| !ending.contains('/'));
    parts.map_or((path, None), |(stem, ending)| (stem, Some(ending)))
}

/// Whether a path ends with a dot and one of these, which are in lower case.
pub fn ends_with(path: &str, endings: &[&str]) -> bool {
    ending(path).1.is_some_and(|ending| endings.contains(&&*ending.to_ascii_lowercase()))
}

/// A path with this ending, in capitals if its name is.
pub fn with_ending(stem: &str, ending: &str) -> String {
    let is_lower = last(stem).contains(char::is_lowercase);
    format!("{stem}.{}", if is_lower { ending.to_owned() } else { ending.to_uppercase() })
}

/// The eight characters and three that a disc has for a name.
pub fn short(path: &str) -> [u8; 11] {
    let (stem, ending) = ending(last(path));
    let plain = |text: &str| text.to_uppercase().replace(|c: char| !c.is_ascii(), "?");
    let name = format!("{:8.8}{:3.3}", plain(stem), plain(ending.unwrap_or_default()));
    std::array::from_fn(|at| name.as_bytes()[at])
}

/// Whether a name suits a pattern with `*` and `?`, in any letter case. As on a disc, `*.*` suits a
/// name with no ending too.
pub fn suits(name: &str, pattern: &str) -> bool {
    let wild = WildMatch::new_case_insensitive(pattern);
    wild.matches(name) || !name.contains('.') && wild.matches(&format!("{name}."))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_from_discs_and_from_people_become_paths() {
        for (name, expected) in [
            ("GAME    .BIN", "in/GAME.BIN"),
            ("0A:GAME", "in/GAME"),
            (" my file.txt ", "in/my file.txt"),
            (r"..\other\.\a", "other/a"),
            ("/top", "top"),
        ] {
            assert_eq!(path("in", name.as_bytes()).unwrap(), expected);
        }
        assert_eq!(path("in", b"../../out"), None);
    }

    #[test]
    fn patterns_work_as_on_a_disc() {
        assert!(
            suits("readme", "*.*") && suits("readme", "README.") && suits("café.bas", "CAF?.*")
        );
        assert!(!suits("readme.txt", "readme") && !suits("readme.txt", "*."));
    }
}
