//! An ATA drive in PIO mode. It is never busy, as a flash module never seems to be to a Z80.
//!
//! It does what Kevin Thacker found of the PQI module in an X-MASS, even where that departs from the
//! standard. But it also tells its last address, without which SymbOS finds no drive.

use fiftyway_sdk::{Host, Image};
use serde::{Deserialize, Serialize};

use super::geometry::{Address, Geometry, MOST_IN_A_BLOCK, SECTOR, sectors_in};

// The registers, after the one for data. Two of them are another when they are read.
const FEATURE: u8 = 1;
const COUNT: u8 = 2;
const FIRST_OF_ADDRESS: u8 = 3;
pub(super) const HEAD: u8 = 6;
pub(super) const COMMAND: u8 = 7;

// The status.
const READY: u8 = 0x50;
const DATA_REQUEST: u8 = 1 << 3;
const FAILED: u8 = 1 << 0;

/// Both drives obey this command, whichever is selected.
pub(super) const DIAGNOSE: u8 = 0x90;
const SELF_TEST_PASSED: u8 = 1;

/// What the error register holds, and what REQUEST SENSE then gives.
#[derive(Clone, Copy)]
struct Fault(u8, u8);

const BAD_COMMAND: Fault = Fault(0x04, 0x20);
const BAD_ADDRESS: Fault = Fault(0x14, 0x21);
const BAD_MEDIUM: Fault = Fault(0x40, 0x11);

#[derive(Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
enum Transfer {
    ReadSectors,
    WriteSectors,
    ReadBuffer,
    WriteBuffer,
}

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
pub(super) struct Drive {
    feature: u8,
    count: u8,
    address: Address,
    error: u8,
    sense: u8,
    failed: bool,
    transfer: Option<Transfer>,
    /// The address and the count that a transfer goes by, whatever is then written to the registers.
    course: (Address, u8),
    #[serde(with = "serde_bytes")]
    buffer: Vec<u8>,
    position: usize,
    /// Unless it is the usual one.
    geometry: Option<Geometry>,
    multiple: u8,
    standing_by: bool,
    /// It moves a byte at a time and not a word, as an X-MASS needs it to.
    pub(super) is_8_bit: bool,
}

impl Drive {
    pub(super) fn after_reset() -> Self {
        let (address, buffer) = ([1, 0, 0, 0], vec![0; SECTOR]);
        Self { count: 1, address, error: SELF_TEST_PASSED, buffer, ..Self::default() }
    }

    pub(super) fn mend(&mut self) {
        self.buffer.resize(SECTOR, 0);
        self.position %= SECTOR;
    }

    pub(super) fn is_transferring(&self) -> bool {
        self.transfer.is_some()
    }

    pub(super) fn read(&self, register: u8) -> u8 {
        match register {
            FEATURE => self.error,
            COUNT => self.count,
            FIRST_OF_ADDRESS..=HEAD => self.address[usize::from(register - FIRST_OF_ADDRESS)],
            _ if self.failed => READY | FAILED,
            _ if self.is_transferring() => READY | DATA_REQUEST,
            _ => READY,
        }
    }

    /// Any register but those for data and commands.
    pub(super) fn write(&mut self, register: u8, byte: u8) {
        match register {
            FEATURE => self.feature = byte,
            COUNT => self.count = byte,
            _ => self.address[usize::from(register - FIRST_OF_ADDRESS)] = byte,
        }
    }

    pub(super) fn read_data(&mut self, host: &mut Host, image: Image) -> Option<u8> {
        let (Transfer::ReadSectors | Transfer::ReadBuffer) = self.transfer? else { return None };
        let byte = self.buffer[self.position];
        self.step(host, image);
        Some(byte)
    }

    pub(super) fn write_data(&mut self, host: &mut Host, image: Image, byte: u8) {
        if let Some(Transfer::WriteSectors | Transfer::WriteBuffer) = self.transfer {
            self.buffer[self.position] = byte;
            self.step(host, image);
        }
    }

    pub(super) fn command(&mut self, host: &mut Host, image: Image, command: u8) {
        let sense = std::mem::take(&mut self.sense);
        (self.error, self.failed, self.transfer, self.position) = (0, false, None, 0);
        self.course = (self.address, self.count);
        if let Err(fault) = self.obey(host, image, command, sense) {
            self.fail(fault);
        }
    }

    fn obey(&mut self, host: &Host, image: Image, command: u8, sense: u8) -> Result<(), Fault> {
        match command {
            // REQUEST SENSE.
            0x03 => self.error = sense,
            // RECALIBRATE, FLUSH CACHE.
            0x10..=0x1F | 0xE7 => {}
            // READ SECTORS, LONG and MULTIPLE.
            0x20..=0x23 | 0xC4 => self.begin_sector(host, image, Transfer::ReadSectors)?,
            // WRITE SECTORS, WITHOUT ERASE, VERIFY and MULTIPLE.
            0x30 | 0x31 | 0x38 | 0x3C | 0xC5 | 0xCD => {
                self.begin_sector(host, image, Transfer::WriteSectors)?;
            }
            // WRITE LONG, READ VERIFY, SEEK and ERASE SECTORS do no more than find their place.
            0x32 | 0x33 | 0x40 | 0x41 | 0x70..=0x7F | 0xC0 => _ = self.offset(image)?,
            DIAGNOSE => {
                (self.error, self.count, self.address) = (SELF_TEST_PASSED, 1, [1, 0, 0, 0]);
            }
            // INITIALISE DEVICE PARAMETERS.
            0x91 => {
                let heads = (self.read(HEAD) & 15) + 1;
                self.geometry = Some(Geometry { heads, track: self.count });
            }
            // STANDBY and SLEEP, IDLE, and CHECK POWER MODE, each by its old and its new numbers.
            0x94 | 0x96 | 0x99 | 0xE0 | 0xE2 | 0xE6 => self.standing_by = true,
            0x95 | 0x97 | 0xE1 | 0xE3 => self.standing_by = false,
            0x98 | 0xE5 => self.count = if self.standing_by { 0x00 } else { 0xFF },
            // SET MULTIPLE MODE. With no pause between sectors, the size of a block shows nowhere.
            0xC6 if self.count <= MOST_IN_A_BLOCK && self.count.count_ones() <= 1 => {
                self.multiple = self.count;
            }
            0xE4 => self.transfer = Some(Transfer::ReadBuffer),
            0xE8 => self.transfer = Some(Transfer::WriteBuffer),
            // IDENTIFY DEVICE.
            0xEC => {
                let capacity = sectors_in(image.length());
                self.buffer = self.geometry(image).identity(capacity, self.multiple);
                self.transfer = Some(Transfer::ReadBuffer);
            }
            // SET FEATURES. The others are of speed, caches and power.
            0xEF => match self.feature {
                0x01 | 0x81 => self.is_8_bit = self.feature == 0x01,
                0x02 | 0x03 | 0x05 | 0x44 | 0x55 | 0x66 | 0x69 | 0x82 | 0x85 | 0x96 | 0x97
                | 0x9A | 0xAA | 0xBB | 0xCC => {}
                _ => return Err(BAD_COMMAND),
            },
            // READ NATIVE MAX ADDRESS.
            0xF8 => {
                self.address =
                    self.geometry(image).last(self.read(HEAD), sectors_in(image.length()));
            }
            _ => return Err(BAD_COMMAND),
        }
        Ok(())
    }

    fn fail(&mut self, Fault(error, sense): Fault) {
        (self.error, self.sense, self.failed, self.transfer) = (error, sense, true, None);
    }

    fn geometry(&self, image: Image) -> Geometry {
        self.geometry.unwrap_or_else(|| Geometry::usual(sectors_in(image.length())))
    }

    /// The place in the image of the sector that the registers name.
    fn offset(&mut self, image: Image) -> Result<u64, Fault> {
        self.standing_by = false;
        let sector = self.geometry(image).find(self.address, sectors_in(image.length()));
        Ok(u64::from(sector.ok_or(BAD_ADDRESS)?) * SECTOR as u64)
    }

    fn begin_sector(&mut self, host: &Host, image: Image, transfer: Transfer) -> Result<(), Fault> {
        let offset = self.offset(image)?;
        if transfer == Transfer::ReadSectors {
            report(host, host.read_image(image, offset, &mut self.buffer))?;
        }
        self.transfer = Some(transfer);
        Ok(())
    }

    fn step(&mut self, host: &mut Host, image: Image) {
        self.position = (self.position + 1) % SECTOR;
        if self.position == 0
            && let Err(fault) = self.end_sector(host, image)
        {
            self.fail(fault);
        }
    }

    /// The registers are left naming the last sector, or the one that failed.
    fn end_sector(&mut self, host: &mut Host, image: Image) -> Result<(), Fault> {
        let Some(transfer @ (Transfer::ReadSectors | Transfer::WriteSectors)) =
            self.transfer.take()
        else {
            self.count = 0;
            return Ok(());
        };
        (self.address, self.count) = self.course;
        if transfer == Transfer::WriteSectors {
            let written = host.write_image(image, self.offset(image)?, &self.buffer);
            report(host, written)?;
        }
        self.count = self.count.wrapping_sub(1);
        if self.count == 0 {
            return Ok(());
        }
        self.address = self.geometry(image).next(self.address);
        self.course = (self.address, self.count);
        // The module counts off the sector that it could not find.
        self.begin_sector(host, image, transfer).inspect_err(|_| self.count -= 1)
    }
}

fn report(host: &Host, outcome: fiftyway_sdk::Result) -> Result<(), Fault> {
    outcome.inspect_err(|error| host.warn(&error.to_string())).or(Err(BAD_MEDIUM))
}
