//! A listing on the host, with the files beside it that it names.

use std::fs;
use std::path::{Path, PathBuf};

use fiftyway_core::disc::{Disc, Format};

const HEADER: usize = 128;
const END_OF_FILE: u8 = 0x1A;
const RECORD: usize = 128;
const BLOCK: usize = 1024;
const EXTENT: usize = 16 * BLOCK;
const DIRECTORY: usize = 2 * BLOCK;

/// Every `.bas` file under a folder.
pub(crate) fn listings_under(path: &Path) -> Vec<PathBuf> {
    let is_listing = path.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("bas"));
    let own = (is_listing && path.is_file()).then(|| path.to_owned());
    own.into_iter().chain(children(path).iter().flat_map(|child| listings_under(child))).collect()
}

fn children(folder: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder).into_iter().flatten().flatten();
    let mut paths: Vec<PathBuf> = entries.map(|entry| entry.path()).collect();
    paths.sort();
    paths
}

/// The lines that load a listing, and the disc that it needs.
pub(crate) fn prepare(listing: &Path) -> (String, Disc) {
    let own = fs::read(listing).unwrap();
    let words: String = own.iter().map(|&byte| char::from(byte.to_ascii_uppercase())).collect();
    let mut files = Vec::new();
    let lines = if has_header(&own) {
        files.push(("-       BAS".to_owned(), own));
        "LOAD\"-".to_owned()
    } else {
        let numbered = |line: &&str| line.trim_start().starts_with(|c: char| c.is_ascii_digit());
        text_of(&own).lines().filter(numbered).collect::<Vec<_>>().join("\n")
    };
    for path in children(listing.parent().unwrap()).into_iter().filter(|path| path.is_file()) {
        let name = path.file_name().unwrap().to_string_lossy().to_uppercase();
        let (stem, ending) = name.split_once('.').unwrap_or((&name, ""));
        let named = ["\"", "\"!"].iter().any(|before| {
            ["\"", "."].iter().any(|after| words.contains(&format!("{before}{stem}{after}")))
        });
        if named && name.is_ascii() && stem.len() <= 8 && ending.len() <= 3 {
            files.push((format!("{stem:8}{ending:3}"), as_on_disc(fs::read(&path).unwrap())));
        }
    }
    (lines, disc_of(&files))
}

fn has_header(file: &[u8]) -> bool {
    let sum = |bytes: &[u8]| bytes.iter().map(|&byte| u16::from(byte)).sum::<u16>();
    file.len() > HEADER && sum(&file[..67]).to_le_bytes() == file[67..69]
}

fn text_of(file: &[u8]) -> String {
    file.iter().take_while(|&&byte| byte != END_OF_FILE).map(|&byte| char::from(byte)).collect()
}

fn as_on_disc(file: Vec<u8>) -> Vec<u8> {
    if has_header(&file) {
        return file;
    }
    let text = text_of(&file).replace("\r\n", "\n").replace('\n', "\r\n");
    text.chars().map(|character| character as u8).chain([END_OF_FILE]).collect()
}

/// A data disc with as many of the files as fit. Their names are padded to eleven characters.
fn disc_of(files: &[(String, Vec<u8>)]) -> Disc {
    let (mut directory, mut blocks) = (Vec::new(), vec![0; DIRECTORY]);
    for (name, bytes) in files {
        if blocks.len() + bytes.len() > Format::Data.sectors() * Disc::SECTOR_SIZE {
            continue;
        }
        for (number, extent) in bytes.chunks(EXTENT).enumerate() {
            let records = extent.len().div_ceil(RECORD) as u8;
            let entry = directory.len();
            directory.extend([&[0], name.as_bytes(), &[number as u8, 0, 0, records]].concat());
            for block in extent.chunks(BLOCK) {
                directory.push((blocks.len() / BLOCK) as u8);
                blocks.extend(block);
                blocks.resize(blocks.len().next_multiple_of(BLOCK), END_OF_FILE);
            }
            directory.resize(entry + 32, 0);
        }
    }
    directory.resize(DIRECTORY, 0xE5);
    blocks[..DIRECTORY].copy_from_slice(&directory);
    let mut disc = Disc::formatted(Format::Data);
    for (index, data) in blocks.as_chunks().0.iter().enumerate() {
        let (track, sector) = Format::Data.sector(index as u16);
        assert!(disc.write_sector(track, sector, data));
    }
    disc
}
