//! Cartridges for the Plus range: CPR files, and plain images of the ROM.
//!
//! A CPR is a RIFF file with a chunk for each page of 16K, from `cb00` to `cb31`.

#[cfg(test)]
mod tests;

use anyhow::{Result, bail, ensure};
use fiftyway_core::ROM_SIZE;

use super::amsdos::Header;

/// The slot has five address lines for the page.
const MOST_PAGES: usize = 32;
/// `RIFF`, a length and the form.
const FILE_HEADER: usize = 12;
/// The first description of the format has `Ams!`.
const FORM: &[u8] = b"AMS!";

/// What a cartridge's file holds.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Contents {
    /// Whole pages, end to end.
    pub(crate) image: Vec<u8>,
    /// What was amiss, where that may matter.
    pub(crate) warning: Option<String>,
}

/// Whether a file begins as a CPR does.
pub(crate) fn is_cpr(file: &[u8]) -> bool {
    let form = Header::strip(file).strip_prefix(b"RIFF").and_then(|rest| rest.get(4..8));
    form.is_some_and(|form| form.eq_ignore_ascii_case(FORM))
}

/// How many pages a plain image has, if that is what this file can be.
pub(crate) fn plain_pages(file: &[u8]) -> Option<usize> {
    let (pages, rest) = file.as_chunks::<ROM_SIZE>();
    let has_code = pages.first().is_some_and(|first| first.iter().any(|&byte| byte != first[0]));
    (has_code && rest.is_empty() && pages.len() <= MOST_PAGES).then_some(pages.len())
}

/// Reads a CPR or a plain image.
pub(crate) fn read(file: &[u8]) -> Result<Contents> {
    if is_cpr(file) {
        return read_cpr(Header::strip(file));
    }
    ensure!(
        plain_pages(file).is_some(),
        "it is no cartridge: a CPR begins with RIFF and AMS!, and a plain image is 1 to \
         {MOST_PAGES} pages of 16K with a program in the first"
    );
    Ok(Contents { image: file.to_vec(), warning: None })
}

/// The CPR of an image, laid out as the system cartridge's usually is.
pub(crate) fn write(image: &[u8]) -> Vec<u8> {
    let chunk =
        |name: &[u8], data: &[u8]| [name, &(data.len() as u32).to_le_bytes(), data].concat();
    let pages = image.chunks(ROM_SIZE).enumerate();
    let pages = pages.map(|(number, page)| chunk(format!("cb{number:02}").as_bytes(), page));
    let body: Vec<_> = [FORM.to_vec(), chunk(b"fmt ", &[])].into_iter().chain(pages).collect();
    chunk(b"RIFF", &body.concat())
}

/// The length in the file's header is often wrong, so the chunks are followed to the file's end.
fn read_cpr(file: &[u8]) -> Result<Contents> {
    let mut pages: [Option<&[u8]>; MOST_PAGES] = [None; _];
    let mut rest = &file[FILE_HEADER..];
    while let Some(Chunk { page, length, body }) = next_chunk(rest)? {
        if let Some(number) = page.filter(|&number| number < MOST_PAGES || length > 0) {
            let (found, wanted) = (body.len(), length.min(ROM_SIZE));
            ensure!(
                found >= wanted,
                "it is cut short: page {number} has {found} of {wanted} bytes"
            );
            let Some(place) = pages.get_mut(number) else {
                bail!("it has a page {number}, and a Plus reaches only pages 0 to 31");
            };
            let data = &body[..wanted];
            ensure!(*place.get_or_insert(data) == data, "it has two different pages {number}");
        }
        rest = body.get(length..).unwrap_or_default();
    }
    let count = pages.iter().rposition(Option::is_some).map_or(0, |last| last + 1);
    ensure!(count > 0, "it holds no pages of ROM");
    ensure!(pages[0].is_some_and(|page| !page.is_empty()), "it lacks page 0, where a Plus starts");

    // The format has a short page filled with zeros.
    let mut image = vec![0; count * ROM_SIZE];
    for (place, page) in image.chunks_mut(ROM_SIZE).zip(pages.map(Option::unwrap_or_default)) {
        place[..page.len()].copy_from_slice(page);
    }
    let (claimed, found) = (Chunk::at(file).map_or(0, |riff| riff.length), file.len());
    let warning = (claimed >= found + ROM_SIZE / 2 && count < MOST_PAGES)
        .then(|| format!("it may be cut short: its header gives {claimed} bytes, not {found}"));
    Ok(Contents { image, warning })
}

struct Chunk<'file> {
    /// Its number, if it is a page.
    page: Option<usize>,
    length: usize,
    /// All that follows its header.
    body: &'file [u8],
}

impl<'file> Chunk<'file> {
    /// The chunk that begins here, if this looks like one.
    fn at(bytes: &'file [u8]) -> Option<Self> {
        let (name, rest) = bytes.split_first_chunk::<4>()?;
        let (&length, body) = rest.split_first_chunk()?;
        let page = match name.map(|byte| byte.to_ascii_lowercase()) {
            [b'c', b'b', tens @ b'0'..=b'9', units @ b'0'..=b'9'] => {
                Some(usize::from(10 * (tens - b'0') + (units - b'0')))
            }
            _ if name.iter().all(|byte| (b' '..=b'~').contains(byte)) => None,
            _ => return None,
        };
        Some(Self { page, length: u32::from_le_bytes(length) as usize, body })
    }
}

/// RIFF pads a chunk to an even length. Some writers do not, and some pad further. Whatever follows
/// the last page is of no account.
fn next_chunk(bytes: &[u8]) -> Result<Option<Chunk<'_>>> {
    let whole = |chunk: &Chunk| chunk.page.is_some() || chunk.length <= chunk.body.len();
    let padding = bytes.iter().take_while(|&&byte| byte == bytes[0]).count();
    if let Some(chunk) = [0, padding].iter().find_map(|&at| Chunk::at(&bytes[at..]).filter(whole)) {
        return Ok(Some(chunk));
    }
    let is_page = |chunk: &Chunk| chunk.length <= ROM_SIZE;
    match (0..bytes.len()).find_map(|at| Chunk::at(&bytes[at..]).filter(is_page)?.page) {
        Some(number) => bail!("it is damaged: what comes before page {number} is no chunk"),
        None => Ok(None),
    }
}
