//! DSK images: one that is accepted is read and written through the controller, and must then
//! save as an image that is accepted too.

#![no_main]

#[path = "shared/core.rs"]
mod media;

use media::disc::{Disc, DriveId, Interface};
use media::*;

const STATUS: u16 = 0xFB7E;
const DATA: u16 = 0xFB7F;

struct Program {
    interface: Interface,
    now: TStates,
}

impl Program {
    /// Runs a command to its end, and returns its result. After the first few bytes it lets the
    /// transfer overrun, which is quicker.
    fn run(&mut self, command: &[u8]) -> Vec<u8> {
        command.iter().for_each(|&byte| self.interface.write(self.now, DATA, byte));
        let mut result = Vec::new();
        for poll in 0..2000 {
            self.now += TStates::from_micros(if poll < 1000 { 30 } else { 100_000 });
            match self.interface.read(self.now, STATUS).unwrap() & 0xF0 {
                0xF0 | 0xB0 => _ = self.interface.read(self.now, DATA),
                0xD0 => result.extend(self.interface.read(self.now, DATA)),
                0x80 => return result,
                _ => {}
            }
        }
        panic!("command {command:02X?} never ended");
    }
}

libfuzzer_sys::fuzz_target!(|image: &[u8]| {
    let Ok(disc) = Disc::from_dsk(image) else { return };
    if let Some(format) = disc.format() {
        for (track, sector) in (0..20).map(|index| format.sector(index)) {
            disc.read_sector(track, sector);
        }
    }
    let cylinders = disc.cylinders().min(3) as u8;
    let mut cpc = Program { interface: Interface::default(), now: TStates(0) };
    cpc.interface.put_back(DriveId::A, Some(disc));
    for cylinder in 0..cylinders {
        cpc.interface.settle(true, [cylinder, 0]);
        // Read Data, Read Deleted Data, Read a Track, Scan Equal and Write Data.
        for code in [0xE6, 0x4C, 0x42, 0x51, 0x45] {
            let [_, _, _, c, h, r, n] = cpc.run(&[0x4A, 0])[..] else { panic!("no ID") };
            assert_eq!(cpc.run(&[code, 0, c, h, r, n, r.wrapping_add(1), 0x2A, 1]).len(), 7);
        }
    }
    Disc::from_dsk(&cpc.interface.disc(DriveId::A).unwrap().to_dsk()).unwrap();
});
