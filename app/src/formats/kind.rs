//! Telling what a file is from what is in it.

use std::fmt;
use std::io::Read;
use std::path::Path;

use anyhow::{Result, bail};
use fiftyway_core::disc::Container;
use fiftyway_core::state::State;
use fiftyway_core::{ROM_SIZE, tape};

use super::amsdos::{Contents, Header};
use super::{basic, cartridge};

const MEGABYTE: u64 = 1 << 20;
/// The type byte of the ROM that is BASIC, or stands in for it.
pub(crate) const ON_BOARD_ROM: u8 = 0x80;

/// All that a Dandanator holds.
const FLASH_SIZE: usize = 32 * ROM_SIZE;

/// How much of a file is read to tell its kind. A ROM or a program must end within it.
pub(crate) const HEAD: u64 = MEGABYTE;

/// The limit on a WAV or a ZIP. One side of a C90 at the quality of a CD takes 455 MB.
pub(crate) const LARGEST_FILE: u64 = 512 * MEGABYTE;

/// Files that people expect to open, and why they do not.
const UNSUPPORTED: &[(&[u8], &str)] = &[
    (b"RIFF", "it is a RIFF file, but neither a WAV nor a CPR cartridge"),
    (b"\x89PNG\r\n", "it is a picture"),
    (b"%PDF-", "it is a document"),
    (b"Rar!", "it is a RAR archive: unpack it first"),
];

const UNKNOWN: &str = "it is not a disc, tape, cartridge, snapshot, state, ROM, archive, binary with an \
                       AMSDOS header, or BASIC program with line numbers";

/// The things that can be opened. Where a ZIP holds several kinds, the first in this order is the
/// likely one.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Kind {
    Disc,
    Tape,
    Cartridge,
    Snapshot,
    State,
    /// The flash of a Dandanator.
    Dandanator,
    Basic,
    Binary,
    Rom,
    Firmware,
    Listing,
    Playlist,
    /// A ZIP, a 7-Zip archive, or a file packed with gzip.
    Archive,
    Folder,
}

impl Kind {
    /// The kind of the file that begins with `head`, which is all of it or more than [`HEAD`] bytes.
    /// Its name is the last resort, since a ROM may hold nothing but data.
    pub(crate) fn of(head: &[u8], path: &Path) -> Result<Self> {
        let is_named = |end| path.extension().is_some_and(|found| found.eq_ignore_ascii_case(end));
        // One page may be a screen, and a `.rom` of 32 is more often a Dandanator's.
        let is_plain_cartridge = cartridge::plain_pages(head).is_some_and(|pages| {
            is_named("cpr")
                || is_named("bin") && pages > 1
                || is_named("rom") && (2..32).contains(&pages)
        });
        match Self::by_content(head) {
            // Any code can pass for a line of BASIC.
            None | Some(Self::Basic) if is_plain_cartridge => Ok(Self::Cartridge),
            Some(Self::Dandanator) if is_named("cpr") => Ok(Self::Cartridge),
            // Its names may begin with numbers, as the lines of a listing do.
            None | Some(Self::Listing)
                if is_named("m3u") || is_named("m3u8") || head.starts_with(b"#EXTM3U") =>
            {
                Ok(Self::Playlist)
            }
            Some(kind) => Ok(kind),
            None if is_named("rom") && head.len() == ROM_SIZE => Ok(Self::Rom),
            None if is_named("rom") && (head.len() == FLASH_SIZE || is_for_dandanator(head)) => {
                Ok(Self::Dandanator)
            }
            None if head.is_empty() => bail!("it is empty"),
            // Its reader says what is wrong with it.
            None if is_named("cpr") && unsupported(head).is_none() => Ok(Self::Cartridge),
            None if is_named("img") => {
                bail!("a hard disc's image goes in a board: use --board symbiface-2,disc=FILE")
            }
            None if is_named("bin") => {
                bail!("it has no AMSDOS header to say where it loads: use --binary ADDR=FILE")
            }
            None => bail!(unsupported(head).unwrap_or(UNKNOWN)),
        }
    }

    pub(crate) fn by_content(head: &[u8]) -> Option<Self> {
        let starts = |signature: &[u8]| {
            head.get(..signature.len()).is_some_and(|start| start.eq_ignore_ascii_case(signature))
        };
        Some(if starts(b"MV - SNA") {
            Self::Snapshot
        } else if State::is_state(head) {
            Self::State
        } else if Container::of(head).is_some() {
            Self::Disc
        } else if tape::Format::of(head).is_some() {
            Self::Tape
        } else if cartridge::is_cpr(head) {
            Self::Cartridge
        } else if Packing::of(head).is_some() {
            Self::Archive
        } else if unsupported(head).is_some() {
            return None;
        } else {
            return Self::without_signature(head);
        })
    }

    fn without_signature(file: &[u8]) -> Option<Self> {
        let (header, body) = Header::split(file).unzip();
        let body = body.unwrap_or(file);
        Some(match header.map(|header| header.contents()) {
            Some(Contents::Basic) => Self::Basic,
            None if file.len().is_multiple_of(ROM_SIZE) && is_for_dandanator(file) => {
                Self::Dandanator
            }
            // Longer than an OS, BASIC and a disc ROM.
            _ if is_firmware(file) && file.len() > 3 * ROM_SIZE => Self::Cartridge,
            _ if is_firmware(body) => Self::Firmware,
            _ if is_rom(body) && (header.is_none() || starts_as_roms_do(body)) => Self::Rom,
            Some(Contents::Ascii) => Self::Listing,
            Some(_) => Self::Binary,
            None if basic::is_tokenised(file) => Self::Basic,
            None if basic::is_listing(file) => Self::Listing,
            None => return None,
        })
    }

    /// The size past which a file that begins with `head` is refused.
    pub(crate) fn limit(self, head: &[u8]) -> u64 {
        match self {
            Self::Tape if tape::Format::of(head) == Some(tape::Format::Wav) => LARGEST_FILE,
            Self::Archive | Self::Folder => LARGEST_FILE,
            Self::Tape | Self::State => 64 * MEGABYTE,
            Self::Disc => Container::of(head).map_or(0, Container::largest) as u64,
            Self::Snapshot => 16 * MEGABYTE,
            Self::Dandanator
            | Self::Cartridge
            | Self::Basic
            | Self::Binary
            | Self::Rom
            | Self::Firmware
            | Self::Listing
            | Self::Playlist => HEAD,
        }
    }
}

impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Disc => "disc",
            Self::Tape => "tape",
            Self::Cartridge => "cartridge",
            Self::Snapshot => "snapshot",
            Self::State => "save state",
            Self::Dandanator => "Dandanator image",
            Self::Basic => "BASIC program",
            Self::Binary => "binary",
            Self::Rom => "ROM",
            Self::Firmware => "firmware",
            Self::Listing => "BASIC text",
            Self::Playlist => "playlist",
            Self::Archive => "packed archive",
            Self::Folder => "folder",
        })
    }
}

/// How an archive is packed.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Packing {
    Zip,
    SevenZip,
    Gzip,
}

impl Packing {
    pub(super) fn of(head: &[u8]) -> Option<Self> {
        match head {
            [b'P', b'K', 3, 4, ..] | [b'P', b'K', 5, 6, ..] => Some(Self::Zip),
            [b'7', b'z', 0xBC, 0xAF, ..] => Some(Self::SevenZip),
            [0x1F, 0x8B, 8, ..] => Some(Self::Gzip),
            _ => None,
        }
    }
}

fn unsupported(head: &[u8]) -> Option<&'static str> {
    UNSUPPORTED.iter().find(|(signature, _)| head.starts_with(signature)).map(|&(_, reason)| reason)
}

/// Enough of a file to tell its kind.
pub(crate) fn read_head(source: impl Read) -> Result<Vec<u8>> {
    let mut head = Vec::new();
    source.take(HEAD + 1).read_to_end(&mut head)?;
    Ok(head)
}

/// A lower ROM begins by setting the Gate Array up: LD BC,&7F89; OUT (C),C; JP.
fn is_firmware(image: &[u8]) -> bool {
    image.starts_with(&[0x01, 0x89, 0x7F, 0xED, 0x49, 0xC3]) && image.len().is_multiple_of(ROM_SIZE)
}

/// Whatever has more than one slot must give a command to reach the others.
fn is_for_dandanator(image: &[u8]) -> bool {
    let is_command = |code: &[u8]| matches!(code, [0xFD, 0xFD, 0xFD, 0x70 | 0x71 | 0x77]);
    (ROM_SIZE + 1..=FLASH_SIZE).contains(&image.len()) && image.windows(4).any(is_command)
}

/// An upper ROM begins with its type, three version numbers and the address of its names, which
/// follow its jumps.
fn is_rom(image: &[u8]) -> bool {
    let &[0..=2 | ON_BOARD_ROM, _, _, _, low, high @ 0xC0..=0xFF, ..] = image else { return false };
    let names = usize::from(u16::from_le_bytes([low, high])) % ROM_SIZE;
    (7..image.len()).contains(&names) && image.len() <= ROM_SIZE
}

/// Machine code that begins `LD BC,nn : OUT (C),C : CALL` has a ROM's header by chance, but it does
/// not go on with the `JP`, `JR` or `RET` that is a ROM's first entry.
fn starts_as_roms_do(image: &[u8]) -> bool {
    matches!(image, [ON_BOARD_ROM, ..] | [_, _, _, _, _, _, 0xC3 | 0x18 | 0xC9, ..])
}

#[cfg(test)]
mod tests {
    use super::*;

    fn headed(body: &[u8]) -> Option<Kind> {
        Kind::by_content(&[&Header::binary(0, 0, body.len()).to_bytes(), body].concat())
    }

    #[test]
    fn a_header_does_not_hide_a_rom() {
        let rom = b"\x01\x01\x02\x03\x09\xC0\xC3\x0C\xC0A\xC2\x00\xC9";
        assert_eq!(Kind::by_content(rom), Some(Kind::Rom));
        assert_eq!(headed(rom), Some(Kind::Rom));
        assert_eq!(headed(&rom[1..]), Some(Kind::Binary));
    }

    #[test]
    fn a_binary_that_begins_by_setting_the_gate_array_is_no_rom() {
        let mut code = b"\x01\x8D\x7F\xED\x49\xCD\x14\xBC".to_vec();
        code.resize(8000, 0);
        assert_eq!(headed(&code), Some(Kind::Binary));
    }

    #[test]
    fn a_refusal_says_what_to_do() {
        let refusal = |head: &[u8], name| Kind::of(head, Path::new(name)).unwrap_err().to_string();
        assert!(refusal(b"Rar!", "a").contains("RAR"));
        assert!(refusal(&[0; 4096], "A.BIN").contains("--binary"));
        assert_eq!(refusal(&[0; 4096], "a.rom"), UNKNOWN);
        assert!(refusal(b"RIFF\0\0\0\0AVI LIST", "a.cpr").contains("neither"));
    }

    #[test]
    fn a_cartridge_is_known_by_its_form_or_else_by_its_size_and_name() {
        let is_one =
            |file: &[u8], name| Kind::of(file, Path::new(name)).ok() == Some(Kind::Cartridge);
        // Its first two bytes, as the length of a line of BASIC, lead to zeros.
        assert!(is_one(&[&b"RIFF\x14\x80\0\0AMS!"[..], &vec![0; 0x8010]].concat(), "a"));
        let plain = |pages: usize| [&[0xF3, 0x31][..], &vec![0; pages * ROM_SIZE - 2]].concat();
        let names = ["a.cpr", "a.BIN", "a.rom", "a"];
        let found =
            [1, 8, 32, 33].map(|pages| names.map(|name| u8::from(is_one(&plain(pages), name))));
        assert_eq!(found[..2], [[1, 0, 0, 0], [1, 1, 1, 0]]);
        assert_eq!((found[2], &found[3][1..]), ([1, 1, 0, 0], &[0; 3][..]));
    }
}
