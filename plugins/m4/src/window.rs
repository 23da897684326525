//! The M4's upper ROM, which the controller writes in.

use fiftyway_sdk::{Host, Memory};

pub(super) const SIZE: usize = 0x4000;

/// What the table at &FF00 points to.
#[derive(Clone, Copy)]
pub(super) enum Area {
    Answer = 0xFF02,
    Config = 0xFF04,
    Sockets = 0xFF06,
    RunName = 0xFF0A,
}

/// Where M4ROM 2.0 has each.
pub(super) const USUAL_AREAS: [(Area, u16); 4] = [
    (Area::Answer, 0xE800),
    (Area::Config, 0xF400),
    (Area::Sockets, 0xFE00),
    (Area::RunName, 0xE700),
];

#[derive(Clone, Copy)]
pub(super) struct Window(pub(super) Memory);

impl Window {
    pub(super) fn address_of(self, host: &Host, area: Area) -> u16 {
        fiftyway_filing::word(&self.read(host, area as u16, 2), 0)
    }

    /// Only the low 14 bits of an address count, and what would pass the end is left out.
    pub(super) fn read(self, host: &Host, address: u16, length: usize) -> Vec<u8> {
        let offset = usize::from(address) % SIZE;
        let mut bytes = vec![0; length.min(SIZE - offset)];
        host.read(self.0, offset, &mut bytes);
        bytes
    }

    pub(super) fn write(self, host: &mut Host, address: u16, bytes: &[u8]) {
        let offset = usize::from(address) % SIZE;
        host.write(self.0, offset, &bytes[..bytes.len().min(SIZE - offset)]);
    }

    pub(super) fn write_in(self, host: &mut Host, area: Area, offset: u8, bytes: &[u8]) {
        self.write(host, self.address_of(host, area).wrapping_add(offset.into()), bytes);
    }
}
