//! A fully decoded sideways ROM board: a latch takes the ROM number written to &DFxx, and the
//! socket with that number answers ROMEN, qualified by A15, with ROMDIS.

use fiftyway_sdk::{Board, Cycle, Decode, Guide, Host, Info, Item, Memory, Result, State};

const ROM_SIZE: usize = 0x4000;
/// The firmware's far addresses give numbers 252 to 255 another meaning.
const SLOTS: u8 = 252;
/// Every model's firmware starts background ROMs in this many slots.
const USUAL_SLOTS: u8 = 8;

struct RomBox {
    sockets: [Option<Memory>; 256],
    selected: u8,
}

impl RomBox {
    fn select(&mut self, host: &mut Host, slot: u8) {
        self.selected = slot;
        host.map_upper_rom(self.sockets[usize::from(slot)]);
    }

    /// Puts the file that the slot's setting names in its socket, or empties the socket.
    fn plug(&mut self, host: &mut Host, slot: u8) -> Result {
        let image = host.text(&key(slot)).map(|path| host.read_rom(&path)).transpose()?;
        let rom = image.map(|image| host.new_rom(ROM_SIZE, &image)).transpose()?;
        if let Some(old) = std::mem::replace(&mut self.sockets[usize::from(slot)], rom) {
            host.free(old);
        }
        host.claim_rom(slot, rom.is_some());
        Ok(())
    }
}

fn key(slot: u8) -> String {
    format!("rom{slot}")
}

impl Board for RomBox {
    const INFO: Info = Info::new("rom-box", "ROM box")
        .describe("Sideways ROMs in slots 0 to 251. Slot 0 replaces BASIC, and 7 the disc ROM.");

    const GUIDE: Guide = Guide::new()
        .help(include_str!("../../../docs/boards/rom-box.md"))
        .example(include_str!("../../../assets/examples/rom-box.bas"))
        .settings("rom1=builtin:test")
        .success("Slot 1 type 1");

    fn panel() -> Vec<Item> {
        let socket = |slot| {
            let item = Item::rom(&key(slot), &format!("Slot {slot}")).live();
            if slot < USUAL_SLOTS { item } else { item.advanced() }
        };
        (0..SLOTS).map(socket).collect()
    }

    fn new(host: &mut Host) -> Result<Self> {
        let mut board = Self { sockets: [None; 256], selected: 0 };
        (0..SLOTS).try_for_each(|slot| board.plug(host, slot))?;
        host.decode(&[Decode::ROM_SELECT]);
        Ok(board)
    }

    fn reset(&mut self, host: &mut Host) {
        self.select(host, 0);
    }

    fn cycle(&mut self, host: &mut Host, cycle: &mut Cycle) {
        if cycle.data() != self.selected {
            self.select(host, cycle.data());
        }
    }

    fn changed(&mut self, host: &mut Host, key: &str) -> Result {
        self.plug(host, key.trim_start_matches("rom").parse()?)?;
        self.select(host, self.selected);
        Ok(())
    }

    fn state(&mut self) -> &mut impl State {
        &mut self.selected
    }

    fn restored(&mut self, host: &mut Host) {
        self.select(host, self.selected);
    }
}

fiftyway_sdk::export!(RomBox);
