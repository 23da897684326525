//! CAT and `|DIR`.

use std::fmt::Write;

use fiftyway_filing::names;
use fiftyway_sdk::{FolderEntry, Host};

use super::call::{About, Call, Outcome};
use super::search;

const GAP: usize = 3;
/// CAS CATALOG also leaves a list in its caller's buffer, which menus read.
const BUFFER_SIZE: usize = 0x800;
const ITEM_SIZE: usize = 14;
const ITEM_USED: u8 = 0xFF;

/// CAS CATALOG.
pub(super) fn catalogue(host: &mut Host, call: &mut Call, place: &str) -> Outcome {
    let width = call.width()?;
    let entries = host.folder().list(place).about(place)?;
    call.poke(call.registers.de, &items(&entries));
    call.say(&page(host, place, entries.iter().collect(), width));
    Ok(())
}

/// `|DIR`, `|DIR,"*.bas"` and `|DIR,"games"`.
pub(super) fn dir(host: &mut Host, call: &mut Call, place: &str) -> Outcome {
    let name = call.arguments(1)?.first().copied().unwrap_or_default();
    let (path, width) = (search::path(place, name)?, call.width()?);
    let is_folder = host.folder().list(&path).is_ok();
    let (folder, pattern) = if is_folder { (&*path, "*") } else { names::split(&path) };
    let entries = host.folder().list(folder).about(folder)?;
    call.say(&page(host, folder, search::matching(&entries, pattern), width));
    Ok(())
}

pub(super) fn manner(host: &Host) -> &'static str {
    if host.switch("writable") { "" } else { " (read only)" }
}

fn kilobytes(entry: &FolderEntry) -> u64 {
    entry.length.div_ceil(1024)
}

/// Folders and then files, down as many columns as fit.
fn page(host: &Host, place: &str, mut entries: Vec<&FolderEntry>, width: usize) -> String {
    entries.sort_by_key(|entry| !entry.is_folder);
    let cell = |entry: &&FolderEntry| match entry {
        FolderEntry { is_folder: true, name, .. } => (format!("{name}/"), String::new()),
        FolderEntry { name, .. } => (name.clone(), format!(" {:3}K", kilobytes(entry))),
    };
    let cells: Vec<_> = entries.iter().map(cell).collect();
    let length = |(name, size): &(String, String)| name.chars().count() + size.len();
    // A name that is too long for a line must not widen the rest.
    let column = cells.iter().map(length).filter(|&length| length <= width).max().unwrap_or(0);
    let fits = cells.iter().all(|cell| length(cell) <= width);
    let rows = cells.len().div_ceil(if fits { (width + GAP) / (column + GAP) } else { 1 });

    let mut page = format!("\nFolder /{place}{}\n\n", manner(host));
    for row in 0..rows {
        let padded = |(name, size): &(String, String)| {
            format!("{name:0$}{size}", column.saturating_sub(size.len()))
        };
        let line: Vec<_> = cells[row..].iter().step_by(rows).map(padded).collect();
        let _ = writeln!(page, "{}", line.join(&" ".repeat(GAP)).trim_end());
    }
    page + if cells.is_empty() { "No files\n\n" } else { "\n" }
}

/// The list that AMSDOS would leave, of the files whose names it could hold.
fn items(entries: &[FolderEntry]) -> Vec<u8> {
    let is_short = |entry: &&FolderEntry| {
        let (stem, ending) = names::ending(&entry.name);
        !entry.is_folder && stem.len() <= 8 && ending.is_none_or(|ending| ending.len() <= 3)
    };
    let item = |entry: &FolderEntry| {
        let size = u16::try_from(kilobytes(entry)).unwrap_or(u16::MAX);
        [&[ITEM_USED][..], &names::short(&entry.name), &size.to_le_bytes()].concat()
    };
    let files = entries.iter().filter(is_short).take(BUFFER_SIZE / ITEM_SIZE);
    let mut buffer: Vec<u8> = files.flat_map(item).collect();
    buffer.resize(BUFFER_SIZE, 0);
    buffer
}
