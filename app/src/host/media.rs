//! Reading the files that users open, and keeping outputs from replacing them.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use fiftyway_core::tape;

use super::files;
use super::fs::{self, File};
use super::notice::Notices;
use crate::formats::amsdos::Header;
use crate::formats::archive::{list, media_in};
use crate::formats::kind::{HEAD, Kind, read_head};
use crate::formats::medium::{MEMBER_MARK, Medium};
use crate::formats::{names, playlist, series};

/// A file of machine code, and the addresses that an AMSDOS header would have given.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct RawBinary {
    pub(crate) load: u16,
    pub(crate) entry: u16,
    pub(crate) path: PathBuf,
}

/// What can be opened at `path`: at least one medium, and several only from an archive, the likeliest
/// first. `games.zip#name` picks members by their name, or by a part of it.
pub(crate) fn read(path: &Path) -> Result<Vec<Medium>> {
    let media = read_address(path).and_then(|media| match media[0].kind {
        Kind::Playlist => Ok(vec![follow(&media[0], split_address(path).1)?]),
        _ => Ok(media),
    });
    media.with_context(|| format!("cannot open {}", path.display()))
}

fn read_address(address: &Path) -> Result<Vec<Medium>> {
    let (file, wanted) = split_address(address);
    if fs::is_dir(file) {
        return Ok(vec![Medium::new(&fs::absolute(file)?, Kind::Folder, Vec::new())]);
    }
    let source = File::open(file)?;
    let size = source.metadata()?.len();
    media_in(file, source, size, wanted)
}

/// The first disc or side of a playlist, which knows the others. A bad one is refused now, and not
/// when its turn comes.
fn follow(list: &Medium, wanted: Option<&str>) -> Result<Medium> {
    let folder = list.path.parent().unwrap_or(Path::new(""));
    let mut first: Option<Medium> = None;
    for entry in playlist::entries(&list.bytes, wanted)? {
        // A list that was made elsewhere may have its folders wrong.
        let names = [&entry, entry.rsplit('/').next().unwrap_or(&entry)];
        let found = names.iter().find_map(|name| files::find(folder, name));
        let media = read_address(&found.unwrap_or_else(|| folder.join(&entry)));
        let medium = media.with_context(|| format!("it names {entry}"))?.swap_remove(0);
        let kind = medium.kind;
        ensure!(
            matches!(kind, Kind::Disc | Kind::Tape),
            "{entry} is a {kind}, not a disc or a tape"
        );
        match &mut first {
            Some(first) if first.kind == kind => first.others.push(medium.address()),
            Some(_) => bail!("it names both discs and tapes"),
            None => first = Some(medium),
        }
    }
    first.context("the playlist names no files")
}

/// The disc after the first of `series`: the second, or else the one whose name follows.
pub(crate) fn next_disc(series: &[PathBuf]) -> Result<Medium> {
    if let [last, next, rest @ ..] = series {
        let others = rest.iter().chain([last]).cloned().collect();
        return Ok(Medium { others, ..read(next)?.swap_remove(0) });
    }
    let address = series.first().and_then(|address| address.to_str()).unwrap_or_default();
    let name = address
        .rsplit(|c| std::path::is_separator(c) || c == MEMBER_MARK)
        .next()
        .unwrap_or(address);
    let folder = &address[..address.len() - name.len()];
    let names = series::successors(name).into_iter().filter(|next| next != name);
    let mut found = names.filter_map(|next| read(format!("{folder}{next}").as_ref()).ok());
    let disc = found.find_map(|media| media.into_iter().find(|medium| medium.kind == Kind::Disc));
    disc.context("no other disc of this title is known: insert it, or open a playlist")
}

/// The likeliest medium at `path`. A notice names any others.
pub(crate) fn read_likeliest(path: &Path, notices: &mut Notices) -> Result<Medium> {
    let mut members = read(path)?;
    let medium = members.remove(0);
    if !members.is_empty() {
        let (name, zip) = (medium.name(), medium.path.display());
        let others = list(members.iter().map(Medium::name));
        notices
            .info(format!("Opening {name}. For another, write {zip}#NAME: it also holds {others}"));
    }
    Ok(medium)
}

/// Separates a ZIP from the member that is wanted, unless a file really has the whole name.
fn split_address(address: &Path) -> (&Path, Option<&str>) {
    let text = address.to_str().filter(|_| !fs::exists(address)).unwrap_or_default();
    text.match_indices(MEMBER_MARK)
        .map(|(at, _)| (Path::new(&text[..at]), Some(&text[at + 1..])))
        .find(|(file, _)| fs::is_file(file))
        .unwrap_or((address, None))
}

/// The binary with the header that it lacks, or in place of the one that it has.
pub(crate) fn read_binary(RawBinary { load, entry, path }: &RawBinary) -> Result<Medium> {
    let file = files::read(path, HEAD)?;
    let code = Header::strip(&file);
    ensure!(!code.is_empty(), "cannot open {}: it is empty", path.display());
    let bytes = [&Header::binary(*load, *entry, code.len()).to_bytes(), code].concat();
    Ok(Medium::new(path, Kind::Binary, bytes))
}

/// Sockets and saved set-ups name ROMs by their files, so one from a ZIP gets a file of its own.
pub(crate) fn image_file(medium: &Medium) -> Result<PathBuf> {
    match medium.own_file().filter(|file| fs::is_file(file)) {
        Some(file) => Ok(file.to_owned()),
        None => rom_file(&medium.name(), &medium.bytes),
    }
}

pub(crate) fn rom_file(name: &str, image: &[u8]) -> Result<PathBuf> {
    let folder = files::data_folder()?.join("roms").join(format!("{:08x}", crc32fast::hash(image)));
    files::create_folder(&folder)?;
    let file = folder.join(names::safe_name(name));
    files::replace(&file, image)?;
    Ok(file)
}

/// Fails for a disc, a tape, a cartridge or a ZIP, which no output may replace. An option whose file was
/// forgotten takes the next word, and that is often the user's disc.
pub(crate) fn refuse_to_replace_media(path: &Path) -> Result<()> {
    let head = head_of(path);
    let is_sound = tape::Format::of(&head) == Some(tape::Format::Wav);
    match Kind::by_content(&head) {
        Some(kind @ (Kind::Disc | Kind::Tape | Kind::Cartridge | Kind::Archive)) if !is_sound => {
            bail!(
                "{} is a {kind}, and is not to be overwritten: name another file for the output",
                path.display()
            )
        }
        _ => Ok(()),
    }
}

/// The start of a file, or nothing if there is no such file. A pipe or a device is left unread.
pub(crate) fn head_of(path: &Path) -> Vec<u8> {
    let file = fs::is_file(path).then(|| File::open(path).ok()).flatten();
    file.and_then(|file| read_head(file).ok()).unwrap_or_default()
}
