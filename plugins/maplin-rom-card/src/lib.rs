//! Maplin's ROM card. IC1 gates IORQ, WR and A13; IC2, a 74HC137, latches and decodes D0 to D2;
//! each of its outputs goes through a switch to a socket, and to IC3, which raises ROMDIS.

use fiftyway_sdk::{Board, Cycle, Decode, Guide, Host, Info, Item, Memory, Reading, Result, State};

const SOCKETS: usize = 8;
const ROM_SPACE: usize = 0x4000;
/// The smallest chip that fits, a 2716.
const SMALLEST_EPROM: usize = 0x800;

struct RomCard {
    /// What the CPU reads from each socket whose switch is on.
    sockets: [Option<Memory>; SOCKETS],
    latch: u8,
}

impl RomCard {
    fn selected(&self) -> usize {
        usize::from(self.latch) % SOCKETS
    }

    fn map(&self, host: &mut Host) {
        host.map_upper_rom(self.sockets[self.selected()]);
    }

    /// Follows a socket's two settings. A switch that is on over an empty socket still raises
    /// ROMDIS, and the CPU reads &FF.
    fn wire(&mut self, host: &mut Host, socket: usize) -> Result {
        let image = host.text(&format!("rom{socket}")).map(|path| host.read_rom(&path));
        let image = image.transpose()?;
        let on = match host.text(&format!("switch{socket}")).as_deref() {
            Some("on") => true,
            Some("off") => false,
            _ => image.is_some(),
        };
        let rom = on.then(|| host.new_rom(ROM_SPACE, &repeated(image.unwrap_or_default())));
        if let Some(old) = std::mem::replace(&mut self.sockets[socket], rom.transpose()?) {
            host.free(old);
        }
        // D3 to D7 go nowhere, so every eighth ROM number is this socket.
        for number in (socket as u8..=u8::MAX).step_by(SOCKETS) {
            host.claim_rom(number, on);
        }
        Ok(())
    }
}

/// A small EPROM has no pins for the upper address lines, so it repeats through the 16K.
fn repeated(mut image: Vec<u8>) -> Vec<u8> {
    image.resize(image.len().next_power_of_two().max(SMALLEST_EPROM), 0xFF);
    image.repeat(ROM_SPACE / image.len())
}

impl Board for RomCard {
    const INFO: Info = Info::new("maplin-rom-card", "Maplin ROM card")
        .describe("Eight switched sockets for 2K to 16K ROMs. Try rom1=builtin:test, then |HELP.");

    const GUIDE: Guide = Guide::new()
        .help(include_str!("../../../docs/boards/maplin-rom-card.md"))
        .example(include_str!("../../../assets/examples/maplin-rom-card.bas"))
        .settings("rom1=builtin:test,switch1=auto")
        .success("Waited");

    fn panel() -> Vec<Item> {
        let socket = |n| {
            let switch = ["auto", "on", "off"];
            [
                Item::rom(&format!("rom{n}"), &format!("Socket {n}")).live(),
                Item::choice(&format!("switch{n}"), &format!("Switch S{n}"), &switch)
                    .help("Auto is on when the socket holds a ROM.")
                    .live(),
            ]
        };
        (0..SOCKETS).flat_map(socket).chain([Item::text("selected", "Selected")]).collect()
    }

    fn new(host: &mut Host) -> Result<Self> {
        let mut card = Self { sockets: [None; SOCKETS], latch: 0 };
        (0..SOCKETS).try_for_each(|socket| card.wire(host, socket))?;
        host.decode(&[Decode::ROM_SELECT]);
        card.map(host);
        Ok(card)
    }

    // There is no `reset`: IC2 has no such pin, and the firmware selects ROM 0 as it starts.

    fn cycle(&mut self, host: &mut Host, cycle: &mut Cycle) {
        self.latch = cycle.data();
        self.map(host);
    }

    fn changed(&mut self, host: &mut Host, key: &str) -> Result {
        self.wire(host, key.trim_start_matches(char::is_alphabetic).parse()?)?;
        self.map(host);
        Ok(())
    }

    fn read_out(&self, _: &Host, _: &str) -> Reading {
        let switch = if self.sockets[self.selected()].is_some() { "on" } else { "off" };
        Reading::Text(format!("socket {}, switched {switch}", self.selected()))
    }

    fn state(&mut self) -> &mut impl State {
        &mut self.latch
    }

    fn restored(&mut self, host: &mut Host) {
        self.map(host);
    }
}

fiftyway_sdk::export!(RomCard);
