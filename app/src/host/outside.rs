//! The files and streams that boards reach.

use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, OnceLock};

use anyhow::{Context, Result, bail};
use fiftyway_abi::FwTimeOfDay;
use fiftyway_core::{Image, Services, Stream, TStates};
use fiftyway_loader::{Folder, Network, Reach};

use super::board_paths::{read, resolve, resolve_for_writing};
use super::clock::Clock;
use super::files;
use super::folder::{self, Folders};
use super::fs;
use super::images::Images;
use super::mutex::lock;
use super::network::{Sockets, Unplugged};
use super::notice::Bulletin;
use super::paper::Paper;
use super::streams::Streams;
use crate::formats::rom::{self, RomHeader};

/// Room for an hour of sound as input to a converter.
const LARGEST_FILE: u64 = 1 << 30;
const LARGEST_ROM_FILE: u64 = 1 << 20;

#[derive(Default)]
pub(crate) struct Outside {
    pub(crate) streams: Streams,
    pub(crate) images: Arc<Images>,
    pub(crate) clock: Arc<Clock>,
    pub(crate) folders: Arc<Folders>,
    pub(crate) bulletin: Arc<Bulletin>,
    /// What printers print on, if there is a window to show it.
    pub(crate) paper: OnceLock<Paper>,
    records: Mutex<Records>,
}

#[derive(Default)]
struct Records {
    rom_headers: HashMap<String, RomHeader>,
    /// Whether the machine is jumping in time, so that a change is not the CPC's own doing.
    jumping: bool,
    /// The files that hold only what such a jump put in them.
    jumped: HashSet<PathBuf>,
}

impl Outside {
    /// The header of the ROM that was last read from this path.
    pub(crate) fn rom_header(&self, path: &str) -> Option<RomHeader> {
        self.records().rom_headers.get(path).cloned()
    }

    /// What a scratch copy of this outside's machine is given.
    pub(crate) fn sealed(&self) -> Sealed {
        Sealed { images: self.images.clone(), clock: self.clock.clone() }
    }

    fn records(&self) -> MutexGuard<'_, Records> {
        lock(&self.records)
    }

    fn load_rom(&self, path: &str) -> Result<Vec<u8>> {
        let file = read(path, LARGEST_ROM_FILE)?;
        let image = rom::image(&file).context(path.to_owned())?;
        let header = RomHeader::of(image);
        if !header.kind.is_standard() {
            let kind = header.kind;
            self.bulletin
                .warn_once(format!("{path} is a ROM of {kind}, which the firmware does not start"));
        }
        self.records().rom_headers.insert(path.to_owned(), header);
        Ok(image.to_vec())
    }

    pub(crate) fn set_jumping(&self, jumping: bool) {
        self.records().jumping = jumping;
    }

    /// Copies a memory's file before a rewind or a state replaces what the CPC put there.
    fn keep_aside_if_jumping(&self, path: &Path) -> Result<()> {
        let mut records = self.records();
        if !records.jumping {
            records.jumped.remove(path);
        } else if !records.jumped.contains(path) && fs::exists(path) {
            let copy = files::unused(path);
            files::replace(&copy, &files::read(path, LARGEST_FILE)?)?;
            let (name, copy) = (path.display(), copy.display());
            self.bulletin
                .warn_once(format!("{name} has gone back in time: what it held is in {copy}"));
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

    fn open_image(&self, path: &str) -> Result<Box<dyn Image>, String> {
        in_a_line(resolve_for_writing(path).and_then(|path| self.images.open(&path)))
    }

    fn time_of_day(&self, now: TStates) -> FwTimeOfDay {
        self.clock.time_of_day(now)
    }

    fn open_stream(&self, address: &str, printer: bool) -> Result<Box<dyn Stream>, String> {
        let open = || in_a_line(self.streams.open(address, printer, &self.bulletin));
        match self.paper.get().filter(|_| printer) {
            Some(paper) => Ok(paper.printer((!address.is_empty()).then(open).transpose()?)),
            None => open(),
        }
    }

    fn open_folder(&self, place: &str, writable: bool) -> Result<Box<dyn Folder>, String> {
        in_a_line(folder::open(place, writable, &self.folders, &self.bulletin))
    }

    fn open_network(&self, reach: Reach) -> Option<Box<dyn Network>> {
        Some(Box::new(Sockets::new(reach, self.bulletin.clone())))
    }
}

/// The outside as a scratch machine's boards have it: files can be read, and nothing changes.
#[derive(Clone, Default)]
pub(crate) struct Sealed {
    images: Arc<Images>,
    clock: Arc<Clock>,
}

impl Services for Sealed {
    fn read_file(&self, path: &str) -> Result<Vec<u8>, String> {
        in_a_line(read(path, LARGEST_FILE))
    }

    fn read_rom(&self, path: &str) -> Result<Vec<u8>, String> {
        in_a_line(Outside::default().load_rom(path))
    }

    fn recall(&self, path: &str, length: usize) -> Result<Vec<u8>, String> {
        Ok(read(path, length as u64).unwrap_or_default())
    }

    fn store(&self, _: &str, _: &[u8]) -> Result<(), String> {
        Ok(())
    }

    fn open_image(&self, path: &str) -> Result<Box<dyn Image>, String> {
        in_a_line(resolve(path).and_then(|path| self.images.open_shadow(&path)))
    }

    fn time_of_day(&self, now: TStates) -> FwTimeOfDay {
        self.clock.time_of_day(now)
    }

    fn open_stream(&self, _: &str, _: bool) -> Result<Box<dyn Stream>, String> {
        Ok(Box::new(self.clone()))
    }

    fn open_folder(&self, place: &str, writable: bool) -> Result<Box<dyn Folder>, String> {
        in_a_line(folder::open_sealed(place, writable))
    }

    fn open_network(&self, _: Reach) -> Option<Box<dyn Network>> {
        Some(Box::new(Unplugged))
    }
}

/// It takes all that it is sent, and has nothing to say.
impl Stream for Sealed {
    fn is_connected(&mut self) -> bool {
        true
    }

    fn receive(&mut self, _: &mut [u8]) -> usize {
        0
    }

    fn send(&mut self, _: u64, _: &[u8]) {}
}

fn in_a_line<T>(result: Result<T>) -> Result<T, String> {
    result.map_err(|error| format!("{error:#}"))
}

fn load_memory(path: &str, length: usize) -> Result<Vec<u8>> {
    let path = resolve_for_writing(path)?;
    if !fs::exists(&path) {
        return files::check_writable(&path).map(|()| Vec::new());
    }
    let bytes = files::read(&path, LARGEST_FILE)?;
    if bytes.len() > length {
        bail!("{} holds {} bytes, and the memory only {length}", path.display(), bytes.len());
    }
    Ok(bytes)
}
