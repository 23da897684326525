//! Dandare's CPC Dandanator! Mini: 512K of flash, which a CPLD pages over ROM and RAM alike.
//!
//! The real board sees every opcode. This one is told of each run of prefixes, and watches cycles
//! only from then until its command is done, so a game runs at full speed.

mod flash;
mod logic;

use fiftyway_sdk::{
    Board, Cycle, Cycles, Decode, Event, Events, Guide, Host, Info, Item, Layers, Memory, Pins,
    Reading, Result, State,
};
use serde::{Deserialize, Serialize};

use self::flash::{Change, ERASED, Flash};
use self::logic::{Logic, PREFIX, Paging};

const SLOT_SIZE: usize = 0x4000;
const READS: Layers = Layers::ROM.union(Layers::RAM);
/// The slot that each choice of `start` puts at &0000. The real board has two buttons for this.
const STARTS: [(&str, Option<u8>); 3] = [("slot-0", Some(0)), ("slot-31", Some(31)), ("cpc", None)];
/// Nothing is plugged into the USB socket, so its line rests high, in bit 0.
const SERIAL_IDLE: u8 = 1;

/// Commands act on what a cycle turned out to carry.
const WATCH: Decode = Decode::masked(Cycles::FETCH.union(Cycles::WRITE), 0, 0).settled();
const ANY_READ: Decode = Decode::masked(Cycles::READ, 0, 0);

struct Dandanator {
    memory: Memory,
    /// What the flash reads as while it identifies itself.
    identity: Memory,
    /// The checksum of the image whose changes are being kept in a file.
    kept: Option<u32>,
    chips: Chips,
}

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
struct Chips {
    logic: Logic,
    flash: Flash,
    /// The checksum of the image that the flash began as.
    image: u32,
}

/// All that decides what is mapped, and what is decoded.
#[derive(PartialEq)]
struct Wiring {
    pages: (Paging, bool),
    watches: bool,
    is_serial: bool,
}

fn start(host: &Host) -> Option<u8> {
    STARTS.get(host.number::<usize>("start")?)?.1
}

fn changes_file(image: u32) -> String {
    format!("home:dandanator-{image:08x}.rom")
}

impl Dandanator {
    fn wiring(&self) -> Wiring {
        let Chips { logic, flash, .. } = &self.chips;
        Wiring {
            pages: (logic.paging, flash.identifies),
            watches: logic.watches_fetches() || logic.writes_flash(),
            is_serial: logic.is_serial(),
        }
    }

    fn map(&self, host: &mut Host) {
        host.unmap(READS, 0x0000..=0xFFFF);
        for window in self.chips.logic.paging.windows() {
            let layers = if window.is_rom_only { Layers::ROM } else { READS };
            let addresses = window.start..=window.start | (SLOT_SIZE - 1) as u16;
            if self.chips.flash.identifies {
                host.map(layers, addresses, self.identity, 0);
            } else {
                host.map(layers, addresses, self.memory, window.slot * SLOT_SIZE);
            }
        }
    }

    fn decode(&self, host: &mut Host) {
        match self.wiring() {
            Wiring { is_serial: true, .. } => host.decode(&[WATCH, ANY_READ, ANY_READ.settled()]),
            Wiring { watches: true, .. } => host.decode(&[WATCH]),
            _ => host.decode(&[]),
        }
    }

    /// Makes a change to the chips, and tells the host whatever follows from it.
    fn change(&mut self, host: &mut Host, change: impl FnOnce(&mut Self, &mut Host)) {
        let before = self.wiring();
        change(self, host);
        let after = self.wiring();
        if after.pages != before.pages {
            self.map(host);
        }
        if (after.watches, after.is_serial) != (before.watches, before.is_serial) {
            self.decode(host);
        }
    }

    /// The CPC's RAM takes the write as well. ROMEN is never active in one.
    fn write_flash(&mut self, host: &mut Host, address: u16, byte: u8) {
        let mut windows = self.chips.logic.paging.windows();
        let window = windows.find(|window| window.start == address & 0xC000 && !window.is_rom_only);
        let Some(window) = window else { return };
        let place = window.slot * SLOT_SIZE + usize::from(address) % SLOT_SIZE;
        let Some(change) = self.chips.flash.write(place, byte) else { return };
        self.keep(host);
        match change {
            Change::Program => host.write(self.memory, place, &[self.byte(host, place) & byte]),
            Change::Erase(span) => host.write(self.memory, span.start, &vec![ERASED; span.len()]),
        }
    }

    fn byte(&self, host: &Host, place: usize) -> u8 {
        let mut byte = [0];
        host.read(self.memory, place, &mut byte);
        byte[0]
    }

    /// Keeps the flash, as it now is, in its image's file of changes.
    fn keep(&mut self, host: &mut Host) {
        if self.kept.replace(self.chips.image) != Some(self.chips.image) {
            let mut contents = vec![0; flash::SIZE];
            host.read(self.memory, 0, &mut contents);
            if let Err(error) = host.keep(self.memory, &changes_file(self.chips.image)) {
                host.warn(&format!("changes to the flash will not be kept: {error}"));
            }
            host.write(self.memory, 0, &contents);
        }
    }
}

impl Board for Dandanator {
    const INFO: Info = Info::new("dandanator", "Dandanator")
        .describe("A 512K flash cartridge, which starts its games in place of BASIC.")
        .drives(Pins::BUS_RESET);

    const GUIDE: Guide = Guide::new()
        .help(include_str!("../../../docs/boards/dandanator.md"))
        .example(include_str!("../../../assets/examples/dandanator.bas"))
        .settings("start=cpc")
        .success("is an SST39SF040");

    fn panel() -> Vec<Item> {
        vec![
            Item::file("rom", "Image").help("Up to 512K. Choosing one resets the CPC."),
            Item::choice("start", "A reset starts", &STARTS.map(|(name, _)| name))
                .help("Choosing the CPC also pages the flash out at once.")
                .live(),
            Item::text("zones", "Zones"),
        ]
    }

    fn new(host: &mut Host) -> Result<Self> {
        let mut image = Vec::new();
        if let Some(path) = host.text("rom") {
            image = host.read_file(&path)?;
            let length = image.len();
            if !(1..=flash::SIZE).contains(&length) {
                return Err(
                    format!("{path} holds {length} bytes, and an image has 1 to 512K").into()
                );
            }
            // No running program would survive its arrival.
            host.pulse(Pins::BUS_RESET);
        }
        image.resize(flash::SIZE, ERASED);
        let (memory, checksum) = (host.new_ram(flash::SIZE)?, crc32fast::hash(&image));
        host.write(memory, 0, &image);
        let changes = changes_file(checksum);
        let kept = host.read_file(&changes).is_ok().then_some(checksum);
        if kept.is_some() {
            host.keep(memory, &changes)?;
        }
        let identity = host.new_rom(SLOT_SIZE, &flash::IDENTITY.repeat(SLOT_SIZE / 2))?;
        host.listen(Events::PREFIXES);
        Ok(Self { memory, identity, kept, chips: Chips { image: checksum, ..Chips::default() } })
    }

    fn reset(&mut self, host: &mut Host) {
        // An erased slot would only hang the CPC.
        let start =
            start(host).filter(|&slot| self.byte(host, usize::from(slot) * SLOT_SIZE) != ERASED);
        (self.chips.logic, self.chips.flash) = (Logic::starting(start), Flash::default());
        self.map(host);
        self.decode(host);
    }

    fn cycle(&mut self, host: &mut Host, cycle: &mut Cycle) {
        match cycle.kind() {
            Cycles::FETCH => self.change(host, |this, _| this.chips.logic.fetch(cycle.data())),
            Cycles::WRITE => self.change(host, |this, host| {
                if this.chips.logic.writes_flash() {
                    this.write_flash(host, cycle.address(), cycle.data());
                }
                this.chips.logic.write(cycle.data());
            }),
            _ if !self.chips.logic.reads_serial() => {}
            _ if cycle.is_settled() => self.map(host),
            _ => {
                host.unmap(READS, 0x0000..=0xFFFF);
                cycle.disable_rom();
                cycle.disable_ram();
                cycle.answer(SERIAL_IDLE);
            }
        }
    }

    fn event(&mut self, host: &mut Host, event: Event) {
        if event == Event::Prefixes([PREFIX; 2]) && !self.chips.logic.locked {
            self.change(host, |this, _| this.chips.logic.two_prefixes());
        }
    }

    fn changed(&mut self, host: &mut Host, _: &str) -> Result {
        if start(host).is_none() {
            self.reset(host);
        }
        Ok(())
    }

    fn read_out(&self, _: &Host, _: &str) -> Reading {
        let windows = self.chips.logic.paging.windows();
        let shown: Vec<_> =
            windows.map(|window| format!("{} at &{:04X}", window.slot, window.start)).collect();
        Reading::Text(if shown.is_empty() { "off".into() } else { shown.join(", ") })
    }

    fn state(&mut self) -> &mut impl State {
        &mut self.chips
    }

    /// A state may bring another image, which must not replace this one's changes.
    fn restored(&mut self, host: &mut Host) {
        if self.kept.is_some() {
            self.keep(host);
        }
    }
}

fiftyway_sdk::export!(Dandanator);
