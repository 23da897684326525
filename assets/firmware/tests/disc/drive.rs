//! What the disc ROM's tests share: a machine with a disc, its commands, and its directory.

use fiftyway_core::disc::{Disc, Format};

use crate::rig::files::{NAME, Outcome};
use crate::rig::{Cpc, Registers, Roms, SNIPPET};

const KL_FIND_COMMAND: u16 = 0xBCD4;
const SCR_SET_MODE: u16 = 0xBC0E;
const FAR_CALL: u8 = 0xDF;
const RET: u8 = 0xC9;
const ARGUMENTS: u16 = 0x7E00;
const UNUSED: u8 = 0xE5;

pub(crate) const MESSAGES_OFF: u16 = 0xBE78;

/// A machine with a blank disc of the data format.
pub(crate) fn machine() -> Cpc {
    with_disc(&Roms::ours(), Disc::formatted(Format::Data))
}

pub(crate) fn with_disc(roms: &Roms, disc: Disc) -> Cpc {
    let mut cpc = Cpc::bare(roms);
    cpc.insert_disc(disc);
    cpc
}

/// An entry of the directory that is in use.
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Entry {
    pub(crate) user: u8,
    pub(crate) name: String,
    pub(crate) extent: u8,
    pub(crate) records: u8,
    pub(crate) blocks: Vec<u8>,
}

impl Cpc {
    /// Makes a far call to an address in the disc ROM.
    pub(crate) fn in_disc_rom(&mut self, address: u16, registers: Registers) -> Outcome {
        let ([low, high], [at_low, at_high]) = (address.to_le_bytes(), (SNIPPET + 4).to_le_bytes());
        self.poke(SNIPPET, &[FAR_CALL, at_low, at_high, RET, low, high, 7]);
        self.cas(SNIPPET, registers)
    }

    /// The address of a command, as the kernel finds it.
    pub(crate) fn find_command(&mut self, name: &[u8]) -> u16 {
        self.poke(NAME, name);
        self.poke(NAME + name.len() as u16 - 1, &[name[name.len() - 1] | 0x80]);
        self.cas(KL_FIND_COMMAND, Registers::default().hl(NAME)).unwrap().hl
    }

    /// Runs a bar command as BASIC would, and returns the words that it shows. An argument that
    /// is a number is passed as one.
    pub(crate) fn bar(&mut self, name: &str, arguments: &[&str]) -> String {
        for (argument, index) in arguments.iter().rev().zip(0..) {
            let descriptor = ARGUMENTS + 0x40 * (index + 1);
            let [low, high] = (descriptor + 3).to_le_bytes();
            self.poke(
                descriptor,
                &[&[argument.len() as u8, low, high], argument.as_bytes()].concat(),
            );
            self.poke(ARGUMENTS + 2 * index, &argument.parse().unwrap_or(descriptor).to_le_bytes());
        }
        let address = self.find_command(name.as_bytes());
        let registers = Registers::default().a(arguments.len() as u8).ix(ARGUMENTS);
        self.shown_by(|cpc| _ = cpc.in_disc_rom(address, registers))
    }

    /// The words that appear on a clear screen, with a space between each.
    pub(crate) fn shown_by(&mut self, action: impl FnOnce(&mut Self)) -> String {
        self.call(SCR_SET_MODE, Registers::default().a(1));
        action(self);
        self.run_millis(50);
        self.screen_text().split_whitespace().collect::<Vec<_>>().join(" ")
    }

    /// One of the sectors that hold the directory and the files.
    pub(crate) fn file_sector(&self, index: u16) -> Vec<u8> {
        let disc = self.disc();
        let (track, sector) = disc.format().unwrap().sector(index);
        disc.read_sector(track, sector).unwrap()
    }

    /// The directory, sorted.
    pub(crate) fn directory(&self) -> Vec<Entry> {
        let entry = |bytes: &[u8]| Entry {
            user: bytes[0],
            name: bytes[1..12].iter().map(|&byte| char::from(byte & 0x7F)).collect(),
            extent: bytes[12],
            records: bytes[15],
            blocks: bytes[16..].iter().copied().filter(|&block| block != 0).collect(),
        };
        let bytes: Vec<_> = (0..4).flat_map(|index| self.file_sector(index)).collect();
        let mut entries: Vec<_> =
            bytes.chunks(32).filter(|at| at[0] != UNUSED).map(entry).collect();
        entries.sort();
        entries
    }

    pub(crate) fn names(&self) -> Vec<String> {
        self.directory().into_iter().map(|entry| entry.name).collect()
    }

    /// Changes the directory's first sector behind the ROM's back.
    pub(crate) fn edit_directory(&mut self, edit: impl FnOnce(&mut [u8; 512])) {
        let (mut disc, mut bytes) = (self.disc(), self.file_sector(0).try_into().unwrap());
        edit(&mut bytes);
        let (track, sector) = disc.format().unwrap().sector(0);
        assert!(disc.write_sector(track, sector, &bytes));
        self.insert_disc(disc);
        self.run_millis(1000);
    }

    /// Sets the attribute in bit 7 of one byte of the directory.
    pub(crate) fn set_attribute(&mut self, entry: usize, byte: usize) {
        self.edit_directory(|bytes| bytes[32 * entry + byte] |= 0x80);
    }
}
