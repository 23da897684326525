//! The ports and ROM numbers that boards claim, and where two claim the same.

use std::fmt;
use std::ops::RangeInclusive;

use fiftyway_abi::{Cycles, Decode};

use super::slot::Slot;
use super::{BoardId, SOFT_RESET_PORT};
use crate::Machine;

/// The ports that select none of the CPC's own chips. Elsewhere, boards listen in on purpose.
const EXPANSION_PORTS: RangeInclusive<u16> = 0xF800..=0xFBFF;
const IO: Cycles = Cycles::INPUT.union(Cycles::OUTPUT);

/// Ports that a board decodes. It displays as, for example, `in/out &F8E0, mask &07F0`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct PortClaim(Decode);

impl PortClaim {
    pub(super) fn of(decode: &Decode) -> Option<Self> {
        (decode.cycles.intersects(IO) && !decode.settled).then_some(Self(*decode))
    }

    /// One of the ports, with the low address lines that are not decoded taken from `low`. The high
    /// ones are left high, as a program would leave them so as to select nothing else.
    pub fn port(self, low: u8) -> u16 {
        self.0.value | !self.0.mask & u16::from_be_bytes([0xFF, low])
    }
}

impl fmt::Display for PortClaim {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let Decode { cycles, mask, value, .. } = self.0;
        let way = match cycles & IO {
            Cycles::INPUT => "in",
            Cycles::OUTPUT => "out",
            _ => "in/out",
        };
        let [high, low] = self.port(0).to_be_bytes();
        match mask {
            0 => write!(f, "{way} at every port"),
            0xFFFF => write!(f, "{way} &{value:04X}"),
            _ if mask & 0xFF == 0 => write!(f, "{way} &{high:02X}xx, mask &{mask:04X}"),
            _ => write!(f, "{way} &{high:02X}{low:02X}, mask &{mask:04X}"),
        }
    }
}

/// Two boards that want the same port or ROM number. It displays as a sentence.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Clash {
    boards: [BoardId; 2],
    text: String,
}

impl Clash {
    /// Whether this board is one of the two.
    pub fn involves(&self, board: BoardId) -> bool {
        self.boards.contains(&board)
    }
}

impl fmt::Display for Clash {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.text)
    }
}

impl Machine {
    /// For each pair of boards, the first port and the first ROM number that both claim.
    pub fn clashes(&self) -> Vec<Clash> {
        let expansion = &self.bus.expansion;
        let mut clashes = Vec::new();
        for (second, later) in expansion.slots.iter().enumerate() {
            for (first, earlier) in expansion.slots[..second].iter().enumerate() {
                let rom = earlier.resources.roms.intersection(&later.resources.roms).next();
                let port = shared_port(earlier, later).map(|port| format!("port &{port:04X}"));
                for what in port.into_iter().chain(rom.map(|rom| format!("ROM {rom}"))) {
                    let [a, b] = [first, second].map(|index| expansion.board_name(index));
                    let text = format!("{a} and {b} both claim {what}");
                    clashes.push(Clash { boards: [earlier.id, later.id], text });
                }
            }
        }
        clashes
    }
}

fn shared_port(a: &Slot, b: &Slot) -> Option<u16> {
    // A board that decodes no address line is watching, not claiming.
    fn claims(slot: &Slot) -> impl Iterator<Item = &Decode> {
        slot.wiring.decodes.iter().filter(|decode| !decode.settled && decode.mask != 0)
    }
    let pairs = claims(a).flat_map(|a| claims(b).map(move |b| (a, b, a.cycles & b.cycles & IO)));
    let overlapping = pairs.filter(|(a, b, _)| (a.value ^ b.value) & a.mask & b.mask == 0);
    let shared = overlapping.filter_map(|(a, b, kinds)| {
        let mut ports = EXPANSION_PORTS.filter(|&port| port != SOFT_RESET_PORT);
        ports.find(|&port| [a, b].iter().all(|gates| gates.selects(kinds, port, gates.data_value)))
    });
    shared.min()
}
