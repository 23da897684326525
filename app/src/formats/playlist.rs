//! M3U playlists, which name the discs or the sides of one title.

use anyhow::{Result, ensure};

use super::archive::chosen;
use super::text;

/// The paths that `file` lists, with `/` between folders, from the one that is `wanted` and round.
pub(crate) fn entries(file: &[u8], wanted: Option<&str>) -> Result<Vec<String>> {
    let text = text::decode(file);
    let lines =
        text.lines().map(str::trim).filter(|line| !line.is_empty() && !line.starts_with('#'));
    let mut entries: Vec<String> = lines.map(path_in).collect();
    ensure!(!entries.is_empty(), "the playlist names no files");
    let first = chosen(&entries, wanted)?.first().copied().unwrap_or_default();
    entries.rotate_left(first);
    Ok(entries)
}

/// RetroArch lets a label follow a bar, and media players write addresses.
fn path_in(line: &str) -> String {
    let path = line.split('|').next().unwrap_or(line).trim().trim_matches('"').replace('\\', "/");
    match path.strip_prefix("file://") {
        Some(address) => percent_encoding::percent_decode_str(address).decode_utf8_lossy().into(),
        None => path,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn comments_labels_and_windows_paths_are_understood() {
        let list =
            b"\xEF\xBB\xBF#EXTM3U\r\n#EXTINF:0,One\r\nin\\a.dsk|Side A\r\n\r\nfile:///b%20c.dsk";
        assert_eq!(entries(list, None).unwrap(), ["in/a.dsk", "/b c.dsk"]);
        assert_eq!(entries(list, Some("B C")).unwrap(), ["/b c.dsk", "in/a.dsk"]);
        assert!(entries(b"#EXTM3U\n", None).is_err());
    }
}
