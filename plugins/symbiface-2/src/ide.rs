//! The IDE cable with its two drives, and the latch that passes their 16 bits to the Z80's 8.

use fiftyway_sdk::{Host, Image};
use serde::{Deserialize, Serialize};

use super::drive::{COMMAND, DIAGNOSE, Drive, HEAD};

// The low bytes of the ports. The drive's eight registers begin with that for data.
const CONTROL: u8 = 0x06;
const DRIVE_ADDRESS: u8 = 0x07;
const DATA: u8 = 0x08;

const SOFT_RESET: u8 = 1 << 2;
const SLAVE: u8 = 1 << 4;
const FLOATING: u8 = 0xFF;

/// The master's and the slave's.
pub(super) type Discs = [Option<Image>; 2];

/// The half of a word that is waiting.
#[derive(Clone, Copy, Serialize, Deserialize)]
enum Latch {
    HighRead(u8),
    LowWritten(u8),
}

#[derive(Serialize, Deserialize)]
#[serde(default)]
pub(super) struct Ide {
    drives: [Drive; 2],
    slave_selected: bool,
    latch: Option<Latch>,
}

impl Default for Ide {
    fn default() -> Self {
        Self { drives: [(); 2].map(|()| Drive::after_reset()), slave_selected: false, latch: None }
    }
}

impl Ide {
    pub(super) fn mend(&mut self) {
        self.drives.iter_mut().for_each(Drive::mend);
    }

    pub(super) fn is_transferring(&self) -> bool {
        self.drives.iter().any(Drive::is_transferring)
    }

    fn selected(&mut self, discs: Discs) -> Option<(&mut Drive, Image)> {
        let place = usize::from(self.slave_selected);
        Some((&mut self.drives[place], discs[place]?))
    }

    /// `port` is from &06 to &0F. After a word's low half, any but the first gives its high half.
    pub(super) fn read(&mut self, host: &mut Host, discs: Discs, port: u8) -> Option<u8> {
        if let Some(Latch::HighRead(high)) = self.latch.take_if(|_| port != CONTROL) {
            return Some(high);
        }
        let select = if self.slave_selected { 2 } else { 1 };
        let (drive, image) = self.selected(discs)?;
        match port {
            CONTROL => Some(drive.read(COMMAND)),
            // Its bits are active low.
            DRIVE_ADDRESS => Some(!((drive.read(HEAD) & 15) << 2 | select)),
            DATA if drive.is_8_bit => drive.read_data(host, image),
            DATA => {
                let [low, high] = [(); 2].map(|()| drive.read_data(host, image));
                self.latch = Some(Latch::HighRead(high.unwrap_or(FLOATING)));
                low
            }
            _ => Some(drive.read(port - DATA)),
        }
    }

    pub(super) fn write(&mut self, host: &mut Host, discs: Discs, port: u8, byte: u8) {
        let latch = self.latch.take();
        match (port, port.wrapping_sub(DATA)) {
            (CONTROL, _) if byte & SOFT_RESET != 0 => *self = Self::default(),
            (CONTROL | DRIVE_ADDRESS, _) => {}
            (DATA, _) => {
                let Some((drive, image)) = self.selected(discs) else { return };
                match latch {
                    _ if drive.is_8_bit => drive.write_data(host, image, byte),
                    Some(Latch::HighRead(low) | Latch::LowWritten(low)) => {
                        drive.write_data(host, image, low);
                        drive.write_data(host, image, byte);
                    }
                    None => self.latch = Some(Latch::LowWritten(byte)),
                }
            }
            (_, COMMAND) if byte == DIAGNOSE => {
                for (drive, image) in self.drives.iter_mut().zip(discs) {
                    if let Some(image) = image {
                        drive.command(host, image, byte);
                    }
                }
                self.slave_selected = false;
            }
            (_, COMMAND) => {
                if let Some((drive, image)) = self.selected(discs) {
                    drive.command(host, image, byte);
                }
            }
            (_, register) => {
                self.drives.iter_mut().for_each(|drive| drive.write(register, byte));
                if register == HEAD {
                    self.slave_selected = byte & SLAVE != 0;
                }
            }
        }
    }
}
