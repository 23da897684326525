//! The list of breakpoints, as the user writes them.

use std::path::{Path, PathBuf};

use fiftyway_core::debug::{Breakpoint, Symbols};

use crate::formats::source_map::{Line, SourceMap};

/// A line of the list. It is kept as text, so that it follows its label or its line of source.
#[derive(Debug, Clone)]
pub(crate) struct Entry {
    pub(crate) text: String,
    pub(crate) enabled: bool,
    /// It was set in the program's source, and goes when the symbols do.
    pub(crate) from_source: bool,
    /// An editor's number for it, if an editor set it.
    pub(crate) editors: Option<u32>,
    /// A line of a macro has a breakpoint for each use.
    pub(crate) parsed: Result<Vec<Breakpoint>, String>,
}

impl Entry {
    pub(crate) fn new(text: &str, symbols: &Symbols, map: &SourceMap) -> Self {
        let (text, parsed) = (text.trim().into(), parse(text.trim(), symbols, map));
        Self { text, enabled: true, from_source: false, editors: None, parsed }
    }
}

/// The breakpoints that a machine is to be given, each with its entry.
pub(super) fn live(entries: &[Entry]) -> impl Iterator<Item = (&Entry, &Breakpoint)> {
    let enabled = entries.iter().filter(|entry| entry.enabled);
    enabled.flat_map(|entry| entry.parsed.iter().flatten().map(move |own| (entry, own)))
}

/// Reads what [`Breakpoint::parse`] does, and `FILE:LINE` with or without a condition.
pub(super) fn parse(
    text: &str,
    symbols: &Symbols,
    map: &SourceMap,
) -> Result<Vec<Breakpoint>, String> {
    let one = |text: &str| Breakpoint::parse(text, symbols).map_err(|error| error.to_string());
    let (place, condition) = text.split_once(" if ").map_or((text, None), |(a, b)| (a, Some(b)));
    let line = place.trim().rsplit_once(':').and_then(|(name, n)| Some((name, n.parse().ok()?)));
    let Some((name, number)) = line else { return one(text).map(|only| vec![only]) };
    let places = map.breakpoints(Line { file: file_named(name, map)?, number });
    let (_, places) = places.ok_or_else(|| format!("{name} has no code from line {number} on"))?;
    let with_condition = |place: &String| match condition {
        None => one(place),
        Some(more) if place.contains(" if ") => one(&format!("{place} and ({more})")),
        Some(more) => one(&format!("{place} if {more}")),
    };
    places.iter().map(with_condition).collect()
}

/// The file whose path ends so.
fn file_named(name: &str, map: &SourceMap) -> Result<usize, String> {
    let end = Path::new(name.trim_start_matches("./"));
    let fitting = map.paths().iter().enumerate().filter(|(_, path)| path.ends_with(end));
    match fitting.collect::<Vec<_>>()[..] {
        [(file, _)] => Ok(file),
        [] if map.is_empty() => Err("none of the symbol files has source lines".into()),
        [] => Err(format!("there is no source file `{name}`")),
        [(_, one), (_, other), ..] => {
            Err(format!("`{name}` may be {} or {}", one.display(), other.display()))
        }
    }
}

/// The shortest text for a breakpoint on this line.
pub(crate) fn line_text(map: &SourceMap, line: Line) -> String {
    let parts: Vec<_> = map.path(line.file).components().collect();
    let ends = (0..parts.len()).rev().map(|first| PathBuf::from_iter(&parts[first..]));
    let mut names = ends.map(|end| end.to_string_lossy().into_owned());
    let name = names.find(|name| file_named(name, map).is_ok()).unwrap_or_default();
    format!("{name}:{}", line.number)
}
