//! Names of files, and text from a ROM header, a catalogue, an archive or a script, which must stay
//! only text.

/// The longest file name that every common file system takes, less room for an extension.
const NAME_BYTES: usize = 200;

/// `name` without its last dot and what follows it.
pub(crate) fn stem(name: &str) -> &str {
    name.rsplit_once('.').map_or(name, |(stem, _)| stem)
}

/// Replaces whatever a terminal would obey instead of showing.
pub(crate) fn printable(text: &str) -> String {
    text.replace(is_command, "?")
}

/// Makes one path component, which names an ordinary, visible file on any platform.
pub(crate) fn safe_name(text: &str) -> String {
    let mut name = text.replace(|c| is_command(c) || r#"/\:*?"<>|"#.contains(c), "_");
    name.truncate(name.floor_char_boundary(NAME_BYTES));
    let name = name.trim_matches(['.', ' ']);
    if name.is_empty() || is_windows_device(name) { format!("_{name}") } else { name.to_owned() }
}

/// Control codes, and the Unicode marks that reorder the text around them.
fn is_command(c: char) -> bool {
    c.is_control() || matches!(c, '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}')
}

fn is_windows_device(name: &str) -> bool {
    let stem = name.split('.').next().unwrap_or(name).trim_end().to_ascii_uppercase();
    match stem.strip_suffix(|c: char| c.is_ascii_digit()) {
        Some(port) => matches!(port, "COM" | "LPT"),
        None => matches!(stem.as_str(), "CON" | "PRN" | "AUX" | "NUL"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn escape_codes_are_defused() {
        assert_eq!(printable("a\x1b[2J\u{9b}é\r\u{202E}"), "a?[2J?é??");
    }

    #[test]
    fn a_name_cannot_leave_its_folder() {
        for (text, name) in [
            ("../../etc/passwd", "_.._etc_passwd"),
            ("..", "_"),
            ("", "_"),
            (r"C:\x", "C__x"),
            (".profile", "profile"),
            ("com1.bas", "_com1.bas"),
            ("DISC.BAS", "DISC.BAS"),
        ] {
            assert_eq!(safe_name(text), name);
        }
    }
}
