//! The CPLD. It watches the opcodes, and takes three FD prefixes and a store through IY as a command.

use serde::{Deserialize, Serialize};

pub(super) const PREFIX: u8 = 0xFD;
const TRIGGER_LENGTH: u8 = 3;
const RET: u8 = 0xC9;
const LD_A_HL: u8 = 0x7E;

// The commands: LD (IY+d) with B, C and A.
const SET_ZONE_0: u8 = 0x70;
const SET_ZONE_1: u8 = 0x71;
const CONFIGURE: u8 = 0x77;

// The byte for a zone.
const SLOT: u8 = 0x1F;
const ZONE_OFF: u8 = 1 << 5;

// The byte for CONFIGURE is one of two. Without this bit, it sets the options.
const LAYOUT: u8 = 1 << 7;
const SERIAL: u8 = 1 << 0;
const FLASH_WRITES: u8 = 1 << 1;
const LOWER_ROM_SHIFT: u8 = 3;
/// The lower ROM's stand-in is one of the last four slots.
const FIRST_LOWER_ROM: u8 = 28;

// With it, bits 0 and 1 turn each zone off, and bits 2 and 3 are each zone's A15.
const A15_SHIFT: usize = 2;
const FOLLOW_ROMEN: u8 = 1 << 4;
const LOCK: u8 = 1 << 5;
const AT_RET: u8 = 1 << 6;

/// A window on 16K of the flash. A14 is low in zone 0 and high in zone 1.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
struct Zone {
    on: bool,
    a15: bool,
    slot: u8,
}

/// What the CPC sees of the flash.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub(super) struct Paging {
    zones: [Zone; 2],
    /// At &0000 and &C000, a zone shows only where the CPC's ROM would.
    follows_romen: bool,
}

/// A zone that is on.
#[derive(Clone, Copy)]
pub(super) struct Window {
    pub(super) start: u16,
    pub(super) slot: usize,
    pub(super) is_rom_only: bool,
}

impl Paging {
    pub(super) fn windows(self) -> impl Iterator<Item = Window> {
        let zones = [false, true].into_iter().zip(self.zones).filter(|(_, zone)| zone.on);
        zones.map(move |(a14, Zone { a15, slot, .. })| Window {
            start: u16::from(a15) << 15 | u16::from(a14) << 14,
            slot: (slot & SLOT).into(),
            is_rom_only: self.follows_romen && a14 == a15,
        })
    }
}

#[derive(Debug, Clone, Copy, Default, Serialize, Deserialize)]
#[serde(default)]
pub(super) struct Logic {
    pub(super) paging: Paging,
    options: u8,
    /// It takes no more commands until a reset.
    pub(super) locked: bool,
    /// The layout that the next RET will bring in.
    at_ret: Option<u8>,
    /// How many FD prefixes the last fetches were.
    prefixes: u8,
    opcode: u8,
    /// Whether that opcode followed a trigger, and has yet to write its byte.
    triggered: bool,
}

impl Logic {
    /// After a reset, with this slot at &0000 if any.
    pub(super) fn starting(slot: Option<u8>) -> Self {
        let first = Zone { on: slot.is_some(), a15: false, slot: slot.unwrap_or(0) };
        let paging = Paging { zones: [first, Zone::default()], follows_romen: false };
        Self { paging, ..Self::default() }
    }

    /// Whether the next opcode can matter, even if it is no prefix.
    pub(super) fn watches_fetches(&self) -> bool {
        self.prefixes > 0 || self.triggered || self.at_ret.is_some() || self.is_serial()
    }

    pub(super) fn is_serial(&self) -> bool {
        self.options & SERIAL != 0
    }

    /// Whether a read now gives the serial line in place of memory.
    pub(super) fn reads_serial(&self) -> bool {
        self.is_serial() && self.opcode == LD_A_HL
    }

    pub(super) fn writes_flash(&self) -> bool {
        self.options & FLASH_WRITES != 0
    }

    /// The last two fetches were FD prefixes.
    pub(super) fn two_prefixes(&mut self) {
        self.prefixes = self.prefixes.max(2);
    }

    pub(super) fn fetch(&mut self, opcode: u8) {
        self.opcode = opcode;
        self.triggered = opcode != PREFIX && self.prefixes >= TRIGGER_LENGTH && !self.locked;
        self.prefixes = if opcode == PREFIX { self.prefixes.saturating_add(1) } else { 0 };
        if let Some(layout) = self.at_ret.take_if(|_| opcode == RET) {
            self.lay_out(layout);
            self.paging.follows_romen = layout & FOLLOW_ROMEN != 0;
            if self.paging.follows_romen {
                self.paging.zones[0].slot = FIRST_LOWER_ROM + (self.options >> LOWER_ROM_SHIFT & 3);
            }
        }
    }

    pub(super) fn write(&mut self, byte: u8) {
        if !std::mem::take(&mut self.triggered) {
            return;
        }
        self.at_ret = None;
        match self.opcode {
            SET_ZONE_0 | SET_ZONE_1 => {
                let zone = &mut self.paging.zones[usize::from(self.opcode - SET_ZONE_0)];
                (zone.on, zone.slot) = (byte & ZONE_OFF == 0, byte & SLOT);
            }
            CONFIGURE if byte & LAYOUT == 0 => self.options = byte,
            CONFIGURE if byte & AT_RET != 0 => self.at_ret = Some(byte),
            CONFIGURE => self.lay_out(byte),
            _ => {}
        }
    }

    fn lay_out(&mut self, layout: u8) {
        self.locked = layout & LOCK != 0;
        for (number, zone) in self.paging.zones.iter_mut().enumerate() {
            zone.on = layout >> number & 1 == 0;
            zone.a15 = layout >> (A15_SHIFT + number) & 1 != 0;
        }
    }
}
