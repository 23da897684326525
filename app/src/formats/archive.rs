//! The members of an archive, within the limits on their number and size.

#[cfg(test)]
mod tests;

use std::io::{self, Cursor, Read};
use std::path::Path;

use anyhow::{Context, Error, Result, anyhow, bail, ensure};
use flate2::read::MultiGzDecoder;
use sevenz_rust2::{ArchiveReader, Password};
use zip::ZipArchive;

use super::kind::{Kind, Packing, read_head};
use super::limit;
use super::medium::Medium;
use super::names::{self, printable};

const MOST_MEMBERS: usize = 10_000;
/// The limit on all that is unpacked from one archive.
const MOST_UNPACKED: u64 = 512 << 20;
/// A member that cannot be read is missed only if its name ends with one of these.
const MEDIA: [&str; 11] =
    ["dsk", "hfe", "ipf", "scp", "cdt", "tzx", "csw", "wav", "sna", "cpr", "rom"];

/// What can be opened in a file that claims to hold `size` bytes: itself, or its members.
pub(crate) fn media_in(
    path: &Path,
    mut source: impl Read,
    size: u64,
    wanted: Option<&str>,
) -> Result<Vec<Medium>> {
    let head = read_head(&mut source)?;
    let kind = Kind::of(&head, path)?;
    let bytes = limit::read_from(head.chain(source), size, kind.limit(&head))?;
    if kind == Kind::Archive {
        return unpack(path, &bytes, wanted);
    }
    ensure!(wanted.is_none() || kind == Kind::Playlist, "it is not a ZIP, so it has no members");
    Ok(vec![Medium::new(path, kind, bytes)])
}

/// The members that can be opened, the likeliest first. `wanted` is a name, or a part of one.
fn unpack(path: &Path, file: &[u8], wanted: Option<&str>) -> Result<Vec<Medium>> {
    let mut members = Members { path, wanted, unpacked: 0, media: Vec::new(), unread: None };
    match Packing::of(file) {
        Some(Packing::SevenZip) => members.of_7z(file)?,
        Some(Packing::Gzip) => members.of_gzip(file)?,
        _ => members.of_zip(file)?,
    }
    let Members { mut media, unread, .. } = members;
    if media.is_empty() {
        return Err(unread.unwrap_or_else(|| anyhow!("it holds nothing that a CPC can use")));
    }
    media.sort_by_cached_key(|medium| (medium.kind, natural_order(&medium.name())));
    Ok(media)
}

/// What has been found in an archive so far.
struct Members<'a> {
    path: &'a Path,
    wanted: Option<&'a str>,
    unpacked: u64,
    media: Vec<Medium>,
    /// Why the first of those that were passed over could not be read.
    unread: Option<Error>,
}

impl Members<'_> {
    fn of_zip(&mut self, file: &[u8]) -> Result<()> {
        let mut zip =
            ZipArchive::new(Cursor::new(file)).context("the ZIP is damaged or cut short")?;
        let names =
            zip.file_names().map(|name| Ok(printable(&name?))).collect::<Result<Vec<_>>>()?;
        for index in chosen(&names, self.wanted)? {
            match zip.by_index(index) {
                Ok(mut member) => self.take(&names[index], Some(member.size()), &mut member)?,
                Err(error) => self.pass_over(&names[index], error.into())?,
            }
        }
        Ok(())
    }

    fn of_7z(&mut self, file: &[u8]) -> Result<()> {
        const DAMAGED: &str = "the 7-Zip archive is damaged, or has a password";
        let mut archive =
            ArchiveReader::new(Cursor::new(file), Password::empty()).context(DAMAGED)?;
        let entries = &archive.archive().files;
        let names: Vec<String> = entries.iter().map(|entry| printable(&entry.name)).collect();
        // Its members are one stream, so all before the last that is wanted are unpacked.
        check_total(entries.iter().fold(0, |sum, entry| entry.size.saturating_add(sum)))?;
        let chosen: Vec<&String> =
            chosen(&names, self.wanted)?.iter().map(|&at| &names[at]).collect();
        let mut outcome = Ok(());
        let read = archive.for_each_entries(|entry, member| {
            let name = printable(&entry.name);
            if chosen.contains(&&name) && outcome.is_ok() {
                outcome = self.take(&name, Some(entry.size), member);
            }
            io::copy(member, &mut io::sink())?;
            Ok(outcome.is_ok())
        });
        outcome.and(read.context(DAMAGED))
    }

    /// Its one member has its own name, less the ending.
    fn of_gzip(&mut self, file: &[u8]) -> Result<()> {
        let name = printable(&self.path.file_stem().unwrap_or_default().to_string_lossy());
        self.take(&name, None, &mut MultiGzDecoder::new(file))
    }

    /// Keeps a member that claims this size. One of no use is passed over, unless it was named.
    fn take(&mut self, name: &str, size: Option<u64>, member: &mut dyn Read) -> Result<()> {
        let head = match read_head(&mut *member) {
            Ok(head) => head,
            Err(error) => return self.pass_over(name, error),
        };
        let kind = match Kind::of(&head, Path::new(name)) {
            Ok(Kind::Archive) => {
                Err(anyhow!("it is an archive within an archive: unpack it first"))
            }
            Ok(Kind::Playlist) => Err(anyhow!("it is a playlist: unpack it first")),
            other => other,
        };
        let charge = size.filter(|_| kind.is_ok()).unwrap_or(0).max(head.len() as u64);
        self.unpacked = self.unpacked.saturating_add(charge);
        let read = || {
            check_total(self.unpacked)?;
            if kind.is_err() && self.wanted != Some(name) && size.is_some() {
                return Ok(None);
            }
            let (kind, most) = (kind?, size.map_or(u64::MAX, |_| charge + 1));
            let whole = head.chain(member).take(most);
            let bytes = limit::read_from(whole, size.unwrap_or(0), kind.limit(&head))?;
            let is_whole = size.is_none_or(|size| bytes.len() as u64 == size);
            ensure!(is_whole, "it is not of the size that the archive gives");
            Ok(Some(Medium { member: Some(name.into()), ..Medium::new(self.path, kind, bytes) }))
        };
        self.media.extend(read().with_context(|| format!("member {name}"))?);
        Ok(())
    }

    /// A readme with a password is no reason to refuse the disc beside it.
    fn pass_over(&mut self, name: &str, error: Error) -> Result<()> {
        let error = error.context(format!("member {name}"));
        let ending = name.rsplit('.').next().unwrap_or_default().to_ascii_lowercase();
        if self.wanted == Some(name) || MEDIA.contains(&ending.as_str()) {
            return Err(error);
        }
        self.unread.get_or_insert(error);
        Ok(())
    }
}

fn check_total(unpacked: u64) -> Result<()> {
    let limit = MOST_UNPACKED >> 20;
    ensure!(unpacked <= MOST_UNPACKED, "the archive unpacks to more than the limit of {limit} MB");
    Ok(())
}

/// The members to look into: those that are wanted, or all but folders and hidden files.
pub(super) fn chosen(names: &[String], wanted: Option<&str>) -> Result<Vec<usize>> {
    ensure!(names.len() <= MOST_MEMBERS, "it has more than the limit of {MOST_MEMBERS} members");
    let matching = |test: &dyn Fn(&str) -> bool| -> Vec<usize> {
        let is_file = |name: &str| !name.ends_with('/') && !name.starts_with("__MACOSX/");
        (0..names.len()).filter(|&index| is_file(&names[index]) && test(&names[index])).collect()
    };
    let Some(wanted) = wanted else { return Ok(matching(&|_| true)) };
    let exact = matching(&|name| name == wanted);
    let similar = matching(&|name| name.to_lowercase().contains(&wanted.to_lowercase()));
    if similar.is_empty() {
        bail!("it has no member named {wanted}, only {}", list(names.iter().cloned()));
    }
    Ok(if exact.is_empty() { similar } else { exact })
}

/// A key that puts "Disc 2" before "disc 10", and "Game" before "Game (trained)".
fn natural_order(name: &str) -> Vec<u8> {
    let stem = names::stem(name).to_lowercase();
    let runs = stem.as_bytes().chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit());
    let padding =
        |run: &[u8]| if run[0].is_ascii_digit() { 8_usize.saturating_sub(run.len()) } else { 0 };
    runs.flat_map(|run| std::iter::repeat_n(b'0', padding(run)).chain(run.iter().copied()))
        .collect()
}

/// The first few of `names`, for a message.
pub(crate) fn list(names: impl ExactSizeIterator<Item = String>) -> String {
    const SHOWN: usize = 8;
    let more = names.len().saturating_sub(SHOWN);
    let shown = names.take(SHOWN).collect::<Vec<_>>().join(", ");
    if more == 0 { shown } else { format!("{shown} and {more} more") }
}
