//! A folder of the host as a drive. No such board was made: it is a sideways ROM, and two ports by
//! which that ROM hands the firmware's file calls to the host.

mod call;
mod commands;
mod dos;
mod input;
mod jumpblock;
mod link;
mod listing;
mod output;
mod search;

use fiftyway_sdk::{
    Board, Cycle, Cycles, Decode, Guide, Host, Info, Item, Memory, Pins, Reading, Result, State,
};
use serde::{Deserialize, Serialize};

use self::dos::Dos;
use self::link::Link;

const DRIVER: &[u8] = include_bytes!("../../../assets/roms/host-folder.rom");
const ROM_SIZE: usize = 0x4000;
/// Where the driver finds its own slot.
const SLOT_BYTE: usize = 0xC8;
/// Where an upper ROM points to its names.
const NAMES: usize = 4;
const DISC_ROM: u8 = 7;

const PORTS: Decode = Decode::masked(Cycles::INPUT.union(Cycles::OUTPUT), 0xFFFE, DATA);
const DATA: u16 = 0xFBF8;
/// The first instruction of a background ROM that the firmware starts.
const ROM_START: Decode = Decode::at(Cycles::FETCH, 0xC006);
/// Signals by which the driver keeps the firmware from finding its commands, to find another ROM's.
const HIDE: u8 = 1;
const SHOW: u8 = 2;

struct HostFolder {
    slot: u8,
    driver: Memory,
    nameless: Memory,
    latches: Latches,
}

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
struct Latches {
    selected: u8,
    hidden: bool,
    /// Whether the start of the disc ROM is being watched for.
    watching: bool,
    /// Whether the driver has been shown in the disc ROM's place, and has yet to start itself.
    standing_in: bool,
    link: Link,
    dos: Dos,
}

impl HostFolder {
    fn select(&mut self, host: &mut Host, slot: u8) {
        let latches = &mut self.latches;
        latches.selected = slot;
        let rom = if latches.hidden { self.nameless } else { self.driver };
        host.map_upper_rom((slot == self.slot).then_some(rom));
        let is_rival = slot == DISC_ROM && slot != self.slot;
        let watching = is_rival && latches.dos.is_in_use() && !latches.standing_in;
        if std::mem::replace(&mut latches.watching, watching) != watching {
            host.decode(&[Decode::ROM_SELECT, PORTS, ROM_START][..2 + usize::from(watching)]);
        }
    }

    fn signal(&mut self, host: &mut Host, signal: u8) {
        let latches = &mut self.latches;
        if let HIDE | SHOW = signal {
            latches.hidden = signal == HIDE;
            return self.select(host, self.slot);
        }
        latches.standing_in = false;
        latches.link.answer(signal, |call| latches.dos.serve(host, call, self.slot));
    }

    fn open(host: &mut Host) -> Result {
        host.open_folder(&host.text("path").unwrap_or_default(), host.switch("writable"))
    }
}

impl Board for HostFolder {
    const INFO: Info = Info::new("host-folder", "Host folder")
        .describe("A folder of this computer as a drive, for CAT, LOAD, SAVE and RUN.");

    const GUIDE: Guide = Guide::new()
        .help(include_str!("../../../docs/boards/host-folder.md"))
        .example(include_str!("../../../assets/examples/host-folder.bas"))
        .settings("path=home:folder")
        .success("Folder /");

    fn panel() -> Vec<Item> {
        vec![
            Item::folder("path", "Folder").help("The CPC can reach nothing outside it.").live(),
            Item::switch("writable", "Writable")
                .help("Lets the CPC save, rename and erase in the folder.")
                .permission()
                .live(),
            Item::number("slot", "ROM slot", 1..=7)
                .help("The driver's ROM number. In 7 it replaces the disc ROM.")
                .preset("5")
                .advanced(),
            Item::text("place", "Now in"),
        ]
    }

    fn new(host: &mut Host) -> Result<Self> {
        Self::open(host)?;
        let (slot, mut image) = (host.required("slot")?, DRIVER.to_vec());
        image[SLOT_BYTE] = slot;
        let driver = host.new_rom(ROM_SIZE, &image)?;
        let names = usize::from(u16::from_le_bytes([image[NAMES], image[NAMES + 1]]));
        image[names % ROM_SIZE] = 0;
        let nameless = host.new_rom(ROM_SIZE, &image)?;
        host.claim_rom(slot, true);
        Ok(Self { slot, driver, nameless, latches: Latches::default() })
    }

    fn reset(&mut self, host: &mut Host) {
        self.latches = Latches::default();
        host.decode(&[Decode::ROM_SELECT, PORTS]);
        self.select(host, 0);
    }

    fn cycle(&mut self, host: &mut Host, cycle: &mut Cycle) {
        if cycle.matches(Decode::ROM_SELECT) {
            self.select(host, cycle.data());
        } else if cycle.matches(ROM_START) {
            if cycle.pins().contains(Pins::ROMEN) {
                self.latches.standing_in = true;
                host.map_upper_rom(Some(self.driver));
            }
        } else if self.latches.selected == self.slot {
            match cycle.written() {
                None => cycle.answer(self.latches.link.take()),
                Some(byte) if cycle.address() == DATA => self.latches.link.give(byte),
                Some(signal) => self.signal(host, signal),
            }
        }
    }

    fn changed(&mut self, host: &mut Host, key: &str) -> Result {
        Self::open(host)?;
        if key == "path" {
            self.latches.dos.change_folder();
            if host.text(key).is_some() && !self.latches.dos.is_in_use() {
                host.inform("type |FOLDER to use it, or reset the CPC");
            }
        }
        Ok(())
    }

    fn read_out(&self, _: &Host, _: &str) -> Reading {
        Reading::Text(format!("/{}", self.latches.dos.place))
    }

    fn state(&mut self) -> &mut impl State {
        &mut self.latches
    }
}

fiftyway_sdk::export!(HostFolder);
