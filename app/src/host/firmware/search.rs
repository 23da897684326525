//! Finds known ROMs in files, folders and ZIP archives.

use std::io::{Read, Seek};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use fiftyway_core::ROM_SIZE;
use zip::ZipArchive;

use super::catalogue::{Role, identify};
use crate::formats::amsdos::Header;
use crate::formats::{cartridge, limit};
use crate::host::fs::{self, File};

/// Room for the Plus's system cartridge, which is the largest.
pub(super) const FILE_LIMIT: u64 = 256 << 10;

/// A known ROM, and the file that it was found in.
#[derive(Debug, Clone)]
pub(crate) struct Found {
    pub(super) role: Role,
    pub(super) bytes: Vec<u8>,
    pub(crate) file: PathBuf,
}

/// Searches a file, or a folder and all below it. What cannot be read in a folder is passed over.
pub(super) fn in_path(path: &Path) -> Result<Vec<Found>> {
    if !fs::is_dir(path) {
        return in_file(path).with_context(|| format!("cannot read {}", path.display()));
    }
    let files = fs::files_in(path, usize::MAX);
    Ok(files.iter().flat_map(|file| in_file(file).unwrap_or_default()).collect())
}

fn in_file(path: &Path) -> Result<Vec<Found>> {
    let mut file = File::open(path)?;
    let mut bytes = Vec::new();
    Read::by_ref(&mut file).take(FILE_LIMIT).read_to_end(&mut bytes)?;
    if bytes.starts_with(b"PK\x03\x04") { in_zip(file, path) } else { Ok(in_image(&bytes, path)) }
}

pub(super) fn in_zip(archive: impl Read + Seek, path: &Path) -> Result<Vec<Found>> {
    let mut archive = ZipArchive::new(archive)?;
    let mut found = Vec::new();
    for index in 0..archive.len() {
        let Ok(member) = archive.by_index(index) else { continue };
        let size = member.size();
        if let Ok(bytes) = limit::read_from(member, size, FILE_LIMIT) {
            found.extend(in_image(&bytes, path));
        }
    }
    Ok(found)
}

/// Searches the image of one ROM, or of several end to end, or a cartridge in any form.
pub(super) fn in_image(image: &[u8], path: &Path) -> Vec<Found> {
    let found = |rom: &[u8]| {
        identify(rom).map(|role| Found { role, bytes: rom.to_vec(), file: path.to_owned() })
    };
    let usual_form = cartridge::read(image).map(|it| cartridge::write(&it.image));
    match usual_form.ok().and_then(|file| found(&file)) {
        Some(cartridge) => vec![cartridge],
        None => without_header(image).chunks(ROM_SIZE).filter_map(found).collect(),
    }
}

/// An image that was saved on a CPC begins with an AMSDOS header.
pub(super) fn without_header(image: &[u8]) -> &[u8] {
    match Header::split(image) {
        Some((_, contents)) if !image.len().is_multiple_of(ROM_SIZE) => contents,
        _ => image,
    }
}
