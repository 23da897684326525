//! The pages of `docs/` that are for users, which the program carries.

use include_dir::{Dir, include_dir};

macro_rules! chapters {
    ($($path:literal $title:literal,)*) => {
        [$(($path, $title, include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/", $path)))),*]
    };
}

/// The path, title and text of each.
pub(super) const CHAPTERS: [(&str, &str, &str); 22] = chapters! {
    "user-guide.md" "Using the window",
    "files.md" "Files",
    "discs.md" "Discs",
    "tapes.md" "Tapes",
    "plus.md" "The Plus range",
    "snapshots.md" "Snapshots",
    "states.md" "States",
    "display.md" "The picture",
    "sound.md" "The sound",
    "printing.md" "Printing",
    "firmware.md" "Firmware",
    "boards.md" "Boards",
    "writing-a-board.md" "Writing a board",
    "verilog.md" "Boards in Verilog",
    "plugin-abi.md" "Plugin interface",
    "debugger.md" "Debugger",
    "editor.md" "From an editor",
    "profiler.md" "Profiler",
    "analyser.md" "Bus analyser",
    "scripts.md" "Scripts",
    "command-line.md" "Command line",
    "web.md" "In a browser",
};

static BOARDS: Dir = include_dir!("$CARGO_MANIFEST_DIR/../docs/boards");

/// The path and text of the page that a link on the page at `from` leads to, and the anchor in it.
pub(super) fn follow<'link>(
    from: &str,
    link: &'link str,
) -> Option<(String, &'static str, Option<&'link str>)> {
    let (file, anchor) = link.split_once('#').map_or((link, None), |(file, to)| (file, Some(to)));
    let path = match (from.split_once('/'), file.strip_prefix("../")) {
        _ if file.is_empty() => from.to_owned(),
        (Some(_), Some(above)) => above.to_owned(),
        (Some((folder, _)), None) => format!("{folder}/{file}"),
        (None, _) => file.to_owned(),
    };
    let text = match path.strip_prefix("boards/") {
        Some(board) => BOARDS.get_file(board)?.contents_utf8()?,
        None => CHAPTERS.iter().find(|(chapter, ..)| *chapter == path)?.2,
    };
    Some((path, text, anchor))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn links_lead_up_down_and_across_but_not_out() {
        let leads = |from, link| follow(from, link).map(|(path, _, anchor)| (path, anchor));
        assert_eq!(leads("boards.md", "boards/dac.md"), Some(("boards/dac.md".into(), None)));
        assert_eq!(leads("boards/dac.md", "adc.md"), Some(("boards/adc.md".into(), None)));
        assert_eq!(leads("boards/dac.md", "../boards.md#x"), Some(("boards.md".into(), Some("x"))));
        assert_eq!(leads("files.md", "#x"), Some(("files.md".into(), Some("x"))));
        assert_eq!(leads("boards/dac.md", "../../assets/examples/dac.bas"), None);
    }
}
