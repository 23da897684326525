//! The memory card, as the commands for files and folders see it.

mod disc;
mod fault;
mod files;
mod listing;
mod manage;
pub(super) mod sectors;
mod snapshot;
mod tree;

use fiftyway_filing::names;
use fiftyway_sdk::Host;
use serde::{Deserialize, Serialize};

use self::fault::{Fault, Outcome};
use self::files::Files;
use self::listing::Listing;
use super::packet::{Data, FAILED, OK, code, text};

/// A file is in memory, and so in every state, while it is being written.
pub(super) const LONGEST_FILE: usize = 4 << 20;

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
pub(super) struct Card {
    /// The folder or the disc image that names begin in.
    place: String,
    listing: Listing,
    pub(super) files: Files,
}

impl Card {
    /// Files are closed unsaved. The place stays, so that a program's other parts are found.
    pub(super) fn reset(&mut self) {
        *self = Self { place: std::mem::take(&mut self.place), ..Self::default() };
    }

    pub(super) fn path(&self) -> String {
        format!("/{}", self.place)
    }

    fn path_of(&self, name: &[u8]) -> Outcome<String> {
        names::path(&self.place, name).ok_or(Fault::NoPath)
    }

    /// Makes or replaces a whole file.
    pub(super) fn save(&self, host: &mut Host, name: &[u8], bytes: &[u8]) -> Outcome {
        let path = tree::path_to_write(host, &self.path_of(name)?)?;
        Ok(host.folder().write(&path, bytes)?)
    }

    /// The answer to a command, if it is one of the card's.
    pub(super) fn answer(&mut self, host: &mut Host, code: u8, data: &mut Data) -> Option<Vec<u8>> {
        let told = |outcome: Outcome| outcome.map_or_else(Fault::in_words, |()| vec![OK]);
        Some(match code {
            code::OPEN => {
                let (mode, path) =
                    (data.byte(), self.path_of(snapshot::without_litter(data.name())));
                match path.and_then(|path| self.files.open(host, mode, &path)) {
                    Ok(number) => vec![number, OK],
                    Err(fault) => vec![FAILED, fault as u8],
                }
            }
            code::CD => vec![self.enter(host, data.name()).map_or(FAILED, |()| OK)],
            code::GETPATH => text(&self.path()),
            // The host does not say, so this is the most that one file can take.
            code::FREE => text(&format!("\r\n{}K free\r\n\r\n", LONGEST_FILE >> 10)),
            code::DIRSETARGS => {
                self.listing = Listing::of(host, &self.path_of(data.name()).unwrap_or_default());
                vec![OK]
            }
            code::READDIR => self.listing.next(host, &self.place, data.rest().first().copied()),
            code::FSTAT => {
                let found = self.path_of(data.name()).and_then(|path| tree::find(host, &path));
                found.map_or_else(Fault::in_words, |(_, entry)| listing::particulars(&entry))
            }
            code::ERASEFILE => {
                told(self.path_of(data.name()).and_then(|it| manage::erase(host, &it)))
            }
            code::MAKEDIR => told(self.path_of(data.name()).and_then(|it| manage::make(host, &it))),
            code::RENAME => told(self.pair(data).and_then(|paths| manage::rename(host, paths))),
            code::COPYFILE => told(self.pair(data).and_then(|paths| manage::copy(host, paths))),
            // The ROM asks again until the first byte is not zero.
            code::DSKEXT => match self.pair(data).and_then(|paths| manage::extract(host, paths)) {
                Ok(names) => [vec![FAILED], text(&names)].concat(),
                Err(fault) => fault.in_words(),
            },
            code::READSECTOR => {
                let sector = tree::sector(host, &self.place, data.byte(), data.byte());
                fault::with_status(sector)
            }
            code::WRITESECTOR | code::FORMATTRACK => vec![Fault::WriteProtected as u8],
            _ => return self.files.answer(host, code, data),
        })
    }

    fn pair(&self, data: &mut Data) -> Outcome<[String; 2]> {
        Ok([self.path_of(data.name())?, self.path_of(data.name())?])
    }

    fn enter(&mut self, host: &mut Host, name: &[u8]) -> Outcome {
        // As in DOS, what is above the top is the top.
        let path = tree::folder(host, &self.path_of(name).unwrap_or_default())?;
        tree::list(host, &path)?;
        (self.place, self.listing) = (path, Listing::default());
        Ok(())
    }
}
