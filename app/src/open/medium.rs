//! Reading a file, or the members of a ZIP, within the limits on their size.

use std::fs::File;
use std::io::{Cursor, Read};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, anyhow, bail, ensure};
use fiftyway_core::ROM_SIZE;
use zip::ZipArchive;

use super::kind::{HEAD, Kind};
use crate::files::{self, printable};

/// What stands between the path of a ZIP and the name of one member.
const MEMBER_MARK: char = '#';
const MOST_MEMBERS: usize = 10_000;
/// The limit on all that is unpacked from one ZIP.
const MOST_UNPACKED: u64 = 512 << 20;

/// A file that can be opened.
#[derive(Debug, Clone)]
pub(crate) struct Medium {
    /// The file, or the ZIP that holds it.
    pub(crate) path: PathBuf,
    /// Its name in the ZIP, made printable.
    pub(crate) member: Option<String>,
    pub(crate) kind: Kind,
    pub(crate) bytes: Vec<u8>,
}

impl Medium {
    /// Its name without any folder.
    pub(crate) fn name(&self) -> String {
        let file = Path::new(self.member.as_ref().map_or(self.path.as_os_str(), AsRef::as_ref));
        printable(&file.file_name().unwrap_or_default().to_string_lossy())
    }

    /// The path that [`read`] takes for this medium alone.
    pub(crate) fn address(&self) -> PathBuf {
        let mut address = self.path.clone().into_os_string();
        if let Some(member) = &self.member {
            address.push(format!("{MEMBER_MARK}{member}"));
        }
        address.into()
    }

    /// The start of any message about a fault in it.
    pub(crate) fn cannot_open(&self) -> String {
        format!("cannot open {}", self.address().display())
    }

    /// The file that holds this medium and nothing else, to which changes may be written.
    pub(crate) fn own_file(&self) -> Option<&Path> {
        self.member.is_none().then_some(&self.path)
    }
}

/// What can be opened at `path`: at least one medium, and several only from a ZIP, the likeliest
/// first. `games.zip#name` picks members by their name, or by a part of it.
pub(crate) fn read(path: &Path) -> Result<Vec<Medium>> {
    let read = || {
        let (file, wanted) = split_address(path);
        ensure!(!file.is_dir(), "it is a folder");
        let source = File::open(file)?;
        let size = source.metadata()?.len();
        from_source(file, source, size, wanted)
    };
    read().with_context(|| format!("cannot open {}", path.display()))
}

/// Separates a ZIP from the member that is wanted, unless a file really has the whole name.
fn split_address(address: &Path) -> (&Path, Option<&str>) {
    let text = address.to_str().filter(|_| !address.exists()).unwrap_or_default();
    text.match_indices(MEMBER_MARK)
        .map(|(at, _)| (Path::new(&text[..at]), Some(&text[at + 1..])))
        .find(|(file, _)| file.is_file())
        .unwrap_or((address, None))
}

/// As [`read`], for a file that is open and claims to hold `size` bytes.
pub(crate) fn from_source(
    path: &Path,
    mut source: impl Read,
    size: u64,
    wanted: Option<&str>,
) -> Result<Vec<Medium>> {
    let head = read_head(&mut source)?;
    let kind = kind_of(&head, &path.to_string_lossy())?;
    let bytes = files::read_from(head.chain(source), size, kind.limit(&head))?;
    if kind == Kind::Zip {
        return unpack(path, &bytes, wanted);
    }
    ensure!(wanted.is_none(), "it is not a ZIP, so it has no members");
    Ok(vec![Medium { path: path.into(), member: None, kind, bytes }])
}

fn read_head(source: impl Read) -> Result<Vec<u8>> {
    let mut head = Vec::new();
    source.take(HEAD + 1).read_to_end(&mut head)?;
    Ok(head)
}

/// A ROM may hold nothing but data, so for one that fills its 16K the name is the last resort.
fn kind_of(head: &[u8], name: &str) -> Result<Kind> {
    let is_named_rom =
        Path::new(name).extension().is_some_and(|end| end.eq_ignore_ascii_case("rom"));
    Kind::of(head)
        .or_else(|error| (is_named_rom && head.len() == ROM_SIZE).then_some(Kind::Rom).ok_or(error))
}

fn unpack(path: &Path, zip: &[u8], wanted: Option<&str>) -> Result<Vec<Medium>> {
    let mut zip = ZipArchive::new(Cursor::new(zip)).context("the ZIP is damaged or cut short")?;
    ensure!(zip.len() <= MOST_MEMBERS, "it has more than the limit of {MOST_MEMBERS} members");
    let names = zip.file_names().map(|name| Ok(printable(&name?))).collect::<Result<Vec<_>>>()?;

    let (mut media, mut allowance) = (Vec::new(), MOST_UNPACKED);
    for index in chosen(&names, wanted)? {
        let name = &names[index];
        let mut unpack = || {
            let mut member = zip.by_index(index)?;
            let (size, head) = (member.size(), read_head(&mut member)?);
            let kind = match kind_of(&head, name) {
                Ok(Kind::Zip) => Err(anyhow!("it is a ZIP within a ZIP: unpack it first")),
                other => other,
            };
            let charge = if kind.is_ok() { size.max(head.len() as u64) } else { head.len() as u64 };
            allowance = allowance.checked_sub(charge).with_context(|| {
                format!("the ZIP unpacks to more than the limit of {} MB", MOST_UNPACKED >> 20)
            })?;
            match kind {
                Ok(kind) => {
                    let bytes = files::read_from(
                        head.chain(member).take(charge + 1),
                        size,
                        kind.limit(&head),
                    )?;
                    ensure!(bytes.len() as u64 == size, "it is not of the size that the ZIP gives");
                    media.push(Medium {
                        path: path.into(),
                        member: Some(name.clone()),
                        kind,
                        bytes,
                    });
                }
                Err(error) if wanted.is_some_and(|wanted| wanted == name) => return Err(error),
                Err(_) => {}
            }
            anyhow::Ok(())
        };
        unpack().with_context(|| format!("member {name}"))?;
    }
    ensure!(!media.is_empty(), "it holds nothing that a CPC can use");
    media.sort_by_cached_key(|medium| (medium.kind, natural_order(&medium.name())));
    Ok(media)
}

/// The members to look into: those that are wanted, or all but folders and hidden files.
fn chosen(names: &[String], wanted: Option<&str>) -> Result<Vec<usize>> {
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
    let stem = name.rsplit_once('.').map_or(name, |(stem, _)| stem).to_lowercase();
    let runs = stem.as_bytes().chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit());
    let padding =
        |run: &[u8]| if run[0].is_ascii_digit() { 8_usize.saturating_sub(run.len()) } else { 0 };
    runs.flat_map(|run| std::iter::repeat_n(b'0', padding(run)).chain(run.iter().copied()))
        .collect()
}

/// The first few of `names`, for a message.
pub(super) fn list(names: impl ExactSizeIterator<Item = String>) -> String {
    const SHOWN: usize = 8;
    let more = names.len().saturating_sub(SHOWN);
    let shown = names.take(SHOWN).collect::<Vec<_>>().join(", ");
    if more == 0 { shown } else { format!("{shown} and {more} more") }
}

#[cfg(test)]
mod tests {
    use std::io::Write;

    use zip::write::SimpleFileOptions;

    use super::*;

    const TAPE: &[u8] = b"ZXTape!\x1A\x01\x14";

    fn zip(members: &[(&str, &[u8])]) -> Vec<u8> {
        let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
        for (name, bytes) in members {
            zip.start_file(*name, SimpleFileOptions::default()).unwrap();
            zip.write_all(bytes).unwrap();
        }
        zip.finish().unwrap().into_inner()
    }

    fn names(zip: &[u8], wanted: Option<&str>) -> Result<Vec<String>> {
        let media = from_source(Path::new("a.zip"), zip, zip.len() as u64, wanted)?;
        Ok(media.iter().map(Medium::name).collect())
    }

    #[test]
    fn members_are_known_by_content_and_come_likeliest_first() {
        let zip = zip(&[
            ("cheat.txt", b"10 POKE 1,2"),
            ("readme.dsk", b"Have fun"),
            ("in/Part 10.x", TAPE),
            ("in/part 2.x", TAPE),
            ("__MACOSX/in/._part 2.x", TAPE),
        ]);
        assert_eq!(names(&zip, None).unwrap(), ["part 2.x", "Part 10.x", "cheat.txt"]);
        assert_eq!(names(&zip, Some("CHEAT")).unwrap(), ["cheat.txt"]);
        assert!(names(&zip, Some("readme.dsk")).is_err());
        assert!(names(&zip, Some("absent")).is_err());
    }

    #[test]
    fn a_member_past_its_limit_is_refused() {
        let listing = b"10 END\n".repeat(200_000);
        let error = names(&zip(&[("big.bas", &listing)]), None).unwrap_err();
        assert_eq!(format!("{error:#}"), "member big.bas: it is larger than the limit of 1 MB");
    }

    #[test]
    fn damage_is_found() {
        let mut zip = zip(&[("a.bas", &b"10 PRINT 1\n".repeat(9))]);
        assert!(names(&zip[..zip.len() - 9], None).is_err());
        zip[40] ^= 1;
        assert!(names(&zip, None).is_err());
    }
}
