//! A DK'tronics-style RAM expansion. It latches the 6128's banking command, `11bbbccc`, and puts
//! blocks of its 64K bank `bbb` behind RAMDIS in arrangement `ccc`. Past 512K, the port's A10
//! to A8 count down from &7Fxx through further sets of eight banks, as on Yarek's 4 MB.

use fiftyway_sdk::{
    Board, Cycle, Cycles, Decode, Guide, Host, Info, Item, Layers, Memory, Pins, Reading, Result,
    State,
};

/// A15 low, with D7 and D6 high.
const BANKING: Decode = Decode::masked(Cycles::OUTPUT, 1 << 15, 0x7F00).with_data(0xC0, 0xC0);
const SET: u16 = 0x0700;
const BLOCK: usize = 0x4000;
const BANK: usize = 4 * BLOCK;
const READ_AND_WRITE: Layers = Layers::RAM.union(Layers::WRITE);

struct RamExpansion {
    ram: Memory,
    banks: usize,
    /// The command, and above it the set of banks.
    latch: u16,
}

impl RamExpansion {
    /// The 64K board has no use for the bank's number, and none decodes more of the set than it needs.
    fn bank(&self) -> usize {
        let set = usize::from(self.latch >> 8) % self.banks.div_ceil(8);
        if self.banks == 1 { 0 } else { 8 * set + usize::from(self.latch >> 3 & 7) }
    }

    fn arrangement(&self) -> usize {
        usize::from(self.latch & 7)
    }

    fn set_latch(&mut self, host: &mut Host, latch: u16) {
        self.latch = latch;
        // Arrangement 3 also wants the CPC's own top 16K at &4000, which a 464 knows nothing of.
        host.drive(Pins::A15, self.arrangement() == 3 && self.bank() < self.banks);
        host.unmap(READ_AND_WRITE, 0x0000..=0xFFFF);
        let (addresses, block) = match self.arrangement() {
            _ if self.bank() >= self.banks => return,
            0 => return,
            1 | 3 => (0xC000..=0xFFFF, 3),
            2 => (0x0000..=0xFFFF, 0),
            arrangement => (0x4000..=0x7FFF, arrangement - 4),
        };
        host.map(READ_AND_WRITE, addresses, self.ram, self.bank() * BANK + block * BLOCK);
    }
}

impl Board for RamExpansion {
    const INFO: Info = Info::new("ram-expansion", "RAM expansion")
        .describe("Up to 4 MB, banked as the 6128's second 64K is, whose place it takes.")
        .drives(Pins::A15);

    const GUIDE: Guide = Guide::new()
        .help(include_str!("../../../docs/boards/ram-expansion.md"))
        .example(include_str!("../../../assets/examples/ram-expansion.bas"))
        .success("Extra RAM:");

    fn panel() -> Vec<Item> {
        vec![
            Item::choice("size", "Size (K)", &["64", "256", "512", "1024", "2048", "4096"])
                .preset("256"),
            Item::text("latch", "Banking"),
        ]
    }

    fn new(host: &mut Host) -> Result<Self> {
        let size = 1024 * host.text("size").unwrap_or_default().parse::<usize>()?;
        host.decode(&[BANKING]);
        Ok(Self { ram: host.new_ram(size)?, banks: size / BANK, latch: 0 })
    }

    fn reset(&mut self, host: &mut Host) {
        self.set_latch(host, 0);
    }

    fn cycle(&mut self, host: &mut Host, cycle: &mut Cycle) {
        let latch = !cycle.address() & SET | u16::from(cycle.data());
        if latch != self.latch {
            self.set_latch(host, latch);
        }
    }

    fn read_out(&self, _: &Host, _: &str) -> Reading {
        Reading::Text(format!("bank {}, arrangement {}", self.bank(), self.arrangement()))
    }

    fn state(&mut self) -> &mut impl State {
        &mut self.latch
    }
}

fiftyway_sdk::export!(RamExpansion);
