//! 16K of RAM that can stand in anywhere, built two ways: mapped, or by answering every cycle.
//!
//! A byte written to a port with A10 low places it. Bits 0 to 3 are the layers, and bits 4 and 5
//! the quarter of the address space.

use fiftyway_sdk::{
    Board, Cycle, Cycles, Decode, Host, Info, Item, Layers, Memory, Pins, Result, State,
};

const SIZE: usize = 0x4000;
const LATCH: Decode = Decode::masked(Cycles::OUTPUT, 1 << 10, 0);

pub(crate) struct Shadow {
    ram: Memory,
    mapped: bool,
    latch: u8,
}

impl Shadow {
    fn layers(&self) -> Layers {
        Layers::from_bits_retain((self.latch & 0x0F).into())
    }

    fn start(&self) -> u16 {
        u16::from(self.latch >> 4 & 3) << 14
    }

    fn answer(&self, host: &mut Host, cycle: &mut Cycle) {
        let (layers, offset) = (self.layers(), usize::from(cycle.address()) % SIZE);
        let mut byte = [cycle.data()];
        if cycle.kind() == Cycles::WRITE {
            if layers.intersects(Layers::WRITE | Layers::WRITE_THROUGH) {
                host.write(self.ram, offset, &byte);
            }
            if layers.contains(Layers::WRITE) {
                cycle.disable_ram();
            }
            return;
        }
        let rom = cycle.pins().contains(Pins::ROMEN);
        if layers.contains(if rom { Layers::ROM } else { Layers::RAM }) {
            host.read(self.ram, offset, &mut byte);
            cycle.answer(byte[0]);
            if rom { cycle.disable_rom() } else { cycle.disable_ram() }
        }
    }
}

impl Board for Shadow {
    const INFO: Info = Info::new("shadow", "Shadow RAM");

    fn panel() -> Vec<Item> {
        vec![Item::choice("route", "Route", &["mapped", "cycles"]), Item::file("image", "Image")]
    }

    fn new(host: &mut Host) -> Result<Self> {
        let (ram, mapped) = (host.new_ram(SIZE)?, host.text("route").as_deref() == Some("mapped"));
        let image = host.text("image").ok_or("it needs an image")?;
        let image = host.read_file(&image)?;
        host.write(ram, 0, &image);
        let memory = Decode::every(Cycles::FETCH | Cycles::READ | Cycles::WRITE);
        host.decode(&[LATCH, memory][..if mapped { 1 } else { 2 }]);
        Ok(Self { ram, mapped, latch: 0 })
    }

    fn cycle(&mut self, host: &mut Host, cycle: &mut Cycle) {
        if cycle.kind() == Cycles::OUTPUT {
            self.latch = cycle.data();
            if self.mapped {
                host.unmap(Layers::all(), 0..=0xFFFF);
                host.map(self.layers(), self.start()..=self.start() + 0x3FFF, self.ram, 0);
            }
        } else if cycle.address() & 0xC000 == self.start() {
            self.answer(host, cycle);
        }
    }

    fn state(&mut self) -> &mut impl State {
        &mut self.latch
    }
}
