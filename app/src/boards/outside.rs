//! The files and streams that boards reach.

use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard};

use anyhow::{Context, Result, bail};
use fiftyway_core::{Services, Stream};

use super::built_in;
use super::rom::{self, RomHeader};
use super::streams::Streams;
use crate::files;
use crate::firmware::Library;
use crate::notice::Notices;

/// Room for an hour of sound as input to a converter.
const LARGEST_FILE: u64 = 1 << 30;
const LARGEST_ROM_FILE: u64 = 1 << 20;

const FIRMWARE: &str = "firmware:";
const HOME: &str = "home:";

#[derive(Default)]
pub(super) struct Outside {
    pub(super) streams: Streams,
    records: Mutex<Records>,
}

#[derive(Default)]
struct Records {
    notices: Notices,
    /// Faults that would be met again every second.
    reported: HashSet<String>,
    rom_headers: HashMap<String, RomHeader>,
    /// Whether the machine is jumping in time, so that a change is not the CPC's own doing.
    jumping: bool,
    /// The files that hold only what such a jump put in them.
    jumped: HashSet<PathBuf>,
}

impl Outside {
    pub(super) fn inform(&self, text: &str) {
        self.records().notices.info(text);
    }

    pub(super) fn warn_once(&self, text: String) {
        let mut records = self.records();
        if !records.reported.contains(&text) {
            records.notices.warn(&text);
            records.reported.insert(text);
        }
    }

    pub(super) fn pass_on_notices(&self, notices: &mut Notices) {
        notices.append(&mut self.records().notices);
    }

    /// The header of the ROM that was last read from this path.
    pub(super) fn rom_header(&self, path: &str) -> Option<RomHeader> {
        self.records().rom_headers.get(path).cloned()
    }

    fn records(&self) -> MutexGuard<'_, Records> {
        super::lock(&self.records)
    }

    fn load_rom(&self, path: &str) -> Result<Vec<u8>> {
        let file = read(path, LARGEST_ROM_FILE)?;
        let image = rom::image(&file).context(path.to_owned())?;
        let header = RomHeader::of(image);
        if !header.kind.is_standard() {
            let kind = header.kind;
            self.warn_once(format!("{path} is a ROM of {kind}, which the firmware does not start"));
        }
        self.records().rom_headers.insert(path.to_owned(), header);
        Ok(image.to_vec())
    }

    pub(super) fn set_jumping(&self, jumping: bool) {
        self.records().jumping = jumping;
    }

    /// Copies a memory's file before a rewind or a state replaces what the CPC put there.
    fn keep_aside_if_jumping(&self, path: &Path) -> Result<()> {
        let mut records = self.records();
        if !records.jumping {
            records.jumped.remove(path);
        } else if !records.jumped.contains(path) && path.exists() {
            let copy = files::unused(path);
            files::replace(&copy, &files::read(path, LARGEST_FILE)?)?;
            let (name, copy) = (path.display(), copy.display());
            records
                .notices
                .warn(format!("{name} has gone back in time: what it held is in {copy}"));
            records.jumped.insert(path.to_owned());
        }
        Ok(())
    }

    fn store_memory(&self, path: &str, bytes: &[u8]) -> Result<()> {
        let path = resolve(path)?;
        self.keep_aside_if_jumping(&path)?;
        files::replace(&path, bytes)
    }
}

impl Services for Outside {
    fn read_file(&self, path: &str) -> Result<Vec<u8>, String> {
        in_a_line(read(path, LARGEST_FILE))
    }

    fn read_rom(&self, path: &str) -> Result<Vec<u8>, String> {
        in_a_line(self.load_rom(path))
    }

    fn recall(&self, path: &str, length: usize) -> Result<Vec<u8>, String> {
        in_a_line(load_memory(path, length))
    }

    fn store(&self, path: &str, bytes: &[u8]) -> Result<(), String> {
        in_a_line(self.store_memory(path, bytes))
    }

    fn open_stream(&self, address: &str, printer: bool) -> Result<Box<dyn Stream>, String> {
        in_a_line(self.streams.open(address, printer, self))
    }
}

fn in_a_line<T>(result: Result<T>) -> Result<T, String> {
    result.map_err(|error| format!("{error:#}"))
}

fn load_memory(path: &str, length: usize) -> Result<Vec<u8>> {
    let path = resolve_for_writing(path)?;
    if !path.exists() {
        return files::check_writable(&path).map(|()| Vec::new());
    }
    let bytes = files::read(&path, LARGEST_FILE)?;
    if bytes.len() > length {
        bail!("{} holds {} bytes, and the memory only {length}", path.display(), bytes.len());
    }
    Ok(bytes)
}

fn home() -> Result<PathBuf> {
    Ok(files::data_folder()?.join("boards"))
}

/// What a board's path stands for, which may be no file of the user's.
fn read(path: &str, limit: u64) -> Result<Vec<u8>> {
    if path.starts_with(built_in::PREFIX) {
        Ok(built_in::image(path)?.to_vec())
    } else if let Some(name) = path.strip_prefix(FIRMWARE) {
        let image = Library::open()?.named(name).map(<[u8]>::to_vec);
        image.with_context(|| {
            format!("the {name} ROM is not installed: run `fiftyway firmware fetch`")
        })
    } else {
        files::read(&resolve(path)?, limit)
    }
}

/// The file that a board's path stands for.
pub(super) fn resolve(path: &str) -> Result<PathBuf> {
    if let Some(name) = path.strip_prefix(HOME) {
        Ok(home()?.join(files::safe_name(name)))
    } else {
        Ok(path.into())
    }
}

/// The same for a file that is to be written, which has the boards' folder made for it.
pub(super) fn resolve_for_writing(path: &str) -> Result<PathBuf> {
    if path.starts_with(FIRMWARE) || path.starts_with(built_in::PREFIX) {
        bail!("{path} can only be read, and a file to write is needed");
    }
    if path.starts_with(HOME) {
        files::create_folder(&home()?)?;
    }
    resolve(path)
}

/// A board's path in a form that means the same from any folder.
pub(super) fn absolute(path: &str) -> String {
    let anchored = [FIRMWARE, HOME, built_in::PREFIX].iter().any(|prefix| path.starts_with(prefix));
    let absolute = std::path::absolute(path).ok().filter(|_| !anchored);
    absolute.and_then(|path| path.into_os_string().into_string().ok()).unwrap_or(path.to_owned())
}
