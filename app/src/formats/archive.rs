//! The members of a ZIP, within the limits on their number and size.

use std::io::{Cursor, Read};
use std::path::Path;

use anyhow::{Context, Result, anyhow, bail, ensure};
use zip::ZipArchive;

use super::kind::{Kind, read_head};
use super::limit;
use super::medium::Medium;
use super::names::{self, printable};

const MOST_MEMBERS: usize = 10_000;
/// The limit on all that is unpacked from one ZIP.
const MOST_UNPACKED: u64 = 512 << 20;

/// What can be opened in a file that claims to hold `size` bytes: itself, or the members of a ZIP.
pub(crate) fn media_in(
    path: &Path,
    mut source: impl Read,
    size: u64,
    wanted: Option<&str>,
) -> Result<Vec<Medium>> {
    let head = read_head(&mut source)?;
    let kind = Kind::of(&head, path)?;
    let bytes = limit::read_from(head.chain(source), size, kind.limit(&head))?;
    if kind == Kind::Zip {
        return unpack(path, &bytes, wanted);
    }
    ensure!(wanted.is_none(), "it is not a ZIP, so it has no members");
    Ok(vec![Medium { path: path.into(), member: None, kind, bytes }])
}

/// The members that can be opened, the likeliest first. `wanted` is a name, or a part of one.
fn unpack(path: &Path, file: &[u8], wanted: Option<&str>) -> Result<Vec<Medium>> {
    let zip = ZipArchive::new(Cursor::new(file)).context("the ZIP is damaged or cut short")?;
    ensure!(zip.len() <= MOST_MEMBERS, "it has more than the limit of {MOST_MEMBERS} members");
    let names = zip.file_names().map(|name| Ok(printable(&name?))).collect::<Result<Vec<_>>>()?;

    let (mut archive, mut media) = (Archive { zip, unpacked: 0 }, Vec::new());
    for index in chosen(&names, wanted)? {
        let name = &names[index];
        let member = archive.member(index, name, wanted == Some(name));
        if let Some((kind, bytes)) = member.with_context(|| format!("member {name}"))? {
            media.push(Medium { path: path.into(), member: Some(name.clone()), kind, bytes });
        }
    }
    ensure!(!media.is_empty(), "it holds nothing that a CPC can use");
    media.sort_by_cached_key(|medium| (medium.kind, natural_order(&medium.name())));
    Ok(media)
}

struct Archive<'file> {
    zip: ZipArchive<Cursor<&'file [u8]>>,
    unpacked: u64,
}

impl Archive<'_> {
    /// A member's kind and contents. One of no use is passed over, unless it `is_named`.
    fn member(
        &mut self,
        index: usize,
        name: &str,
        is_named: bool,
    ) -> Result<Option<(Kind, Vec<u8>)>> {
        let mut member = self.zip.by_index(index)?;
        let (size, head) = (member.size(), read_head(&mut member)?);
        let kind = match Kind::of(&head, Path::new(name)) {
            Ok(Kind::Zip) => Err(anyhow!("it is a ZIP within a ZIP: unpack it first")),
            other => other,
        };
        let charge = if kind.is_ok() { size.max(head.len() as u64) } else { head.len() as u64 };
        self.unpacked = self.unpacked.saturating_add(charge);
        let limit = MOST_UNPACKED >> 20;
        ensure!(
            self.unpacked <= MOST_UNPACKED,
            "the ZIP unpacks to more than the limit of {limit} MB"
        );
        if kind.is_err() && !is_named {
            return Ok(None);
        }
        let kind = kind?;
        let bytes = limit::read_from(head.chain(member).take(charge + 1), size, kind.limit(&head))?;
        ensure!(bytes.len() as u64 == size, "it is not of the size that the ZIP gives");
        Ok(Some((kind, bytes)))
    }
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

#[cfg(test)]
mod tests {
    use std::io::Write;

    use zip::CompressionMethod;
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
        let media = unpack(Path::new("a.zip"), zip, wanted)?;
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

    /// Info-ZIP's `unzip` reads the shrunk and the imploded stream as the same line.
    #[test]
    fn the_methods_of_early_pkzip_are_read() {
        const LINE: &[u8] = b"10 ?11111111\n";
        let shrunk = b"\x31\x60\x80\xF8\x11\xA3\xA0\xC1\x82\x0A\x00".to_vec();
        let reduced = [&[0; 192][..], b"10 ?1\x90\x04\x00\n"].concat();
        let trees = b"\x03\xF5\xF5\xF5\xF5".repeat(2);
        let imploded = [&trees[..], b"\x63\xC2\x04\xF9\x33\x06\xF0\x5F\x15\x00"].concat();
        for (method, stream) in [(1, shrunk), (2, reduced), (6, imploded)] {
            let mut writer = zip::ZipWriter::new(Cursor::new(Vec::new()));
            let stored = SimpleFileOptions::default().compression_method(CompressionMethod::Stored);
            writer.start_file("a", stored).unwrap();
            writer.write_all(&stream).unwrap();
            let mut file = writer.finish().unwrap().into_inner();
            // The member's own header and the directory each give its method, CRC and size.
            let directory = file.windows(4).position(|bytes| bytes == b"PK\x01\x02").unwrap();
            for at in [8, directory + 10] {
                (file[at], file[at + 14]) = (method, LINE.len() as u8);
                file[at + 6..][..4].copy_from_slice(&crc32fast::hash(LINE).to_le_bytes());
            }
            assert_eq!(unpack(Path::new("a.zip"), &file, None).unwrap()[0].bytes, LINE, "{method}");
        }
    }

    #[test]
    fn damage_is_found() {
        let mut zip = zip(&[("a.bas", &b"10 PRINT 1\n".repeat(9))]);
        assert!(names(&zip[..zip.len() - 9], None).is_err());
        zip[40] ^= 1;
        assert!(names(&zip, None).is_err());
    }
}
