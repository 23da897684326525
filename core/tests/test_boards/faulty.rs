//! Holds INT and hides the upper ROM, and goes wrong when &F8E0 is written.

use fiftyway_sdk::{Board, Cycle, Cycles, Decode, Host, Info, Layers, Memory, Pins, Result};

pub(crate) struct Faulty(Memory);

impl Board for Faulty {
    const INFO: Info = Info::new("faulty", "Faulty").drives(Pins::INT);

    fn new(host: &mut Host) -> Result<Self> {
        let rom = host.new_rom(0x4000, &[0x99])?;
        host.map_upper_rom(Some(rom));
        host.drive(Pins::INT, true);
        host.decode(&[Decode::at(Cycles::OUTPUT, 0xF8E0)]);
        Ok(Self(rom))
    }

    fn cycle(&mut self, host: &mut Host, cycle: &mut Cycle) {
        match cycle.data() {
            0 => panic!("smoke came out"),
            1 => host.drive(Pins::READY, true),
            2 => host.write(self.0, 0x3FFF, &[1, 2]),
            3 => host.map(Layers::ROM, 0x1000..=0x2FFF, self.0, 0),
            4 => host.set_timer(8, 0),
            5 => host.decode(&[Decode::every(Cycles::from_bits_retain(!0))]),
            _ => host.unmap(Layers::from_bits_retain(0x11), 0..=0xFFFF),
        }
    }
}
