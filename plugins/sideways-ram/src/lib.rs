//! 16K of battery-backed RAM that reads as an upper ROM.
//!
//! ROMEN says nothing in a write, so the board keeps its own copy of the Gate Array's upper ROM
//! enable. Without it, whatever a program in this slot drew on the screen would land on the program.

use fiftyway_sdk::{
    Board, Cycle, Cycles, Decode, Guide, Host, Info, Item, Layers, Memory, Reading, Result, State,
};
use serde::{Deserialize, Serialize};

const MODE_AND_ROMS: Decode = Decode::masked(Cycles::OUTPUT, 0xC000, 0x7F00).with_data(0xC0, 0x80);
const UPPER_ROM_DISABLE: u8 = 1 << 3;
const SIZE: usize = 0x4000;

#[derive(Default, PartialEq, Clone, Copy, Serialize, Deserialize)]
struct Latches {
    selected: bool,
    rom_disabled: bool,
}

struct SidewaysRam {
    ram: Memory,
    slot: u8,
    protected: bool,
    latches: Latches,
}

impl SidewaysRam {
    fn remap(&self, host: &mut Host) {
        let Latches { selected, rom_disabled } = self.latches;
        host.map_upper_rom(selected.then_some(self.ram));
        if selected && !rom_disabled && !self.protected {
            host.map(Layers::WRITE, 0xC000..=0xFFFF, self.ram, 0);
        } else {
            host.unmap(Layers::WRITE, 0xC000..=0xFFFF);
        }
    }
}

impl Board for SidewaysRam {
    const INFO: Info = Info::new("sideways-ram", "Sideways RAM")
        .describe("16K in a ROM slot that programs can write, kept in a file.");

    const GUIDE: Guide = Guide::new()
        .help(include_str!("../../../docs/boards/sideways-ram.md"))
        .example(include_str!("../../../assets/examples/sideways-ram.bas"))
        .settings("slot=4,protect=off,file=home:example.rom")
        .success("Run number");

    fn panel() -> Vec<Item> {
        vec![
            Item::number("slot", "Slot", 0..=251).preset("4"),
            Item::output_file("file", "File")
                .help("Where the contents are kept; by default, a file of the slot's own."),
            Item::switch("protect", "Write protect").live(),
            Item::lamp("selected", "Selected"),
        ]
    }

    fn new(host: &mut Host) -> Result<Self> {
        let (slot, ram) = (host.required("slot")?, host.new_ram(SIZE)?);
        // Zeros would pass for the header of a foreground ROM.
        host.write(ram, 0, &[0xFF; SIZE]);
        let file = host.text("file").unwrap_or_else(|| format!("home:sideways-ram-{slot}.rom"));
        host.keep(ram, &file)?;
        host.claim_rom(slot, true);
        host.decode(&[Decode::ROM_SELECT, MODE_AND_ROMS]);
        let protected = host.switch("protect");
        Ok(Self { ram, slot, protected, latches: Latches::default() })
    }

    fn reset(&mut self, host: &mut Host) {
        self.latches = Latches { selected: self.slot == 0, rom_disabled: false };
        self.remap(host);
    }

    fn cycle(&mut self, host: &mut Host, cycle: &mut Cycle) {
        let (before, data) = (self.latches, cycle.data());
        if cycle.matches(Decode::ROM_SELECT) {
            self.latches.selected = data == self.slot;
        }
        if cycle.matches(MODE_AND_ROMS) {
            self.latches.rom_disabled = data & UPPER_ROM_DISABLE != 0;
        }
        if self.latches != before && (before.selected || self.latches.selected) {
            self.remap(host);
        }
    }

    fn changed(&mut self, host: &mut Host, key: &str) -> Result {
        self.protected = host.switch(key);
        self.remap(host);
        Ok(())
    }

    fn read_out(&self, _: &Host, _: &str) -> Reading {
        Reading::Lamp(self.latches.selected)
    }

    fn state(&mut self) -> &mut impl State {
        &mut self.latches
    }
}

fiftyway_sdk::export!(SidewaysRam);
