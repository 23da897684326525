//! Duke's M4: a microcontroller with a memory card and a network. It takes a command a byte at a
//! time, and leaves its answer in the upper ROM that it also supplies.

mod card;
mod controller;
mod net;
mod packet;
mod roms;
mod window;

use fiftyway_sdk::{
    Board, CLOCK_HZ, Cycle, Cycles, Decode, Event, Guide, Host, Image, Info, Item, Pins, Reading,
    Result, State,
};

use self::controller::Controller;
use self::roms::Roms;

const DATA: Decode = Decode::at(Cycles::OUTPUT, 0xFE00);
const EXECUTE: Decode = Decode::at(Cycles::OUTPUT, 0xFC00);

/// How often the network is looked at while a socket is in use.
const POLL: u64 = CLOCK_HZ / 1000;

struct M4 {
    roms: Roms,
    image: Option<Image>,
    controller: Controller,
}

impl M4 {
    fn open(host: &mut Host) -> Result {
        host.open_folder(&host.text("folder").unwrap_or_default(), host.switch("writable"))
    }

    /// Brings the CPC's side up to date with the controller's.
    fn follow(&mut self, host: &mut Host) {
        self.controller.poll(host, self.roms.window);
        self.roms.map(host, &self.controller.paging);
        // The CPU waits for every answer, and only a download takes time.
        host.drive(Pins::BUSRQ, self.controller.is_busy());
        if self.controller.is_waiting() {
            host.set_timer(0, host.now() + POLL);
        }
    }
}

impl Board for M4 {
    const INFO: Info = Info::new("m4", "M4 board")
        .describe("Duke's memory card and network board. It needs your own copy of its ROM.")
        .drives(Pins::BUSRQ.union(Pins::BUS_RESET));

    const GUIDE: Guide = Guide::new()
        .help(include_str!("../../../docs/boards/m4.md"))
        .example(include_str!("../../../assets/examples/m4.bas"))
        .settings("slot=")
        .success("M4 firmware");

    fn panel() -> Vec<Item> {
        vec![
            Item::rom("rom", "ROM").help("Your copy of M4ROM, which gives BASIC its commands."),
            Item::folder("folder", "Card").help("The folder that stands for the card.").live(),
            Item::switch("writable", "Writable")
                .help("Lets the CPC save, rename and erase on the card.")
                .preset("on")
                .permission()
                .live(),
            Item::network("network", "Network")
                .help("How far programs may reach: nowhere, this computer alone, or anywhere.")
                .live(),
            Item::number("slot", "ROM slot", 1..=127).preset("6").advanced(),
            Item::hard_disc("image", "Card image")
                .help("The card's sectors, for systems that read FAT themselves.")
                .advanced(),
            Item::text("place", "Now in"),
            Item::text("sockets", "Sockets"),
        ]
    }

    fn new(host: &mut Host) -> Result<Self> {
        Self::open(host)?;
        let image = host.text("image").map(|path| host.open_image(&path)).transpose()?;
        host.decode(&[Decode::ROM_SELECT, DATA, EXECUTE]);
        Ok(Self { roms: Roms::new(host)?, image, controller: Controller::default() })
    }

    fn reset(&mut self, host: &mut Host) {
        self.roms.reset(host);
        self.controller.reset(host, self.roms.window);
        self.follow(host);
    }

    fn cycle(&mut self, host: &mut Host, cycle: &mut Cycle) {
        if cycle.matches(DATA) {
            self.controller.take(cycle.data());
        } else if cycle.matches(EXECUTE) {
            self.controller.execute(host, &mut self.roms, self.image);
            self.follow(host);
        } else {
            self.controller.paging.selected = cycle.data();
            self.roms.map(host, &self.controller.paging);
        }
    }

    fn event(&mut self, host: &mut Host, event: Event) {
        if event == Event::Timer(0) {
            self.follow(host);
        }
    }

    fn changed(&mut self, host: &mut Host, key: &str) -> Result {
        Self::open(host)?;
        if key == "folder" {
            self.controller.card = card::Card::default();
        }
        Ok(())
    }

    fn read_out(&self, _: &Host, key: &str) -> Reading {
        Reading::Text(match key {
            "place" => self.controller.card.path(),
            _ => self.controller.net.summary(),
        })
    }

    fn state(&mut self) -> &mut impl State {
        &mut self.controller
    }

    fn restored(&mut self, host: &mut Host) {
        self.controller.card.files.note_jump();
        self.roms.map(host, &self.controller.paging);
    }
}

fiftyway_sdk::export!(M4);
