//! What one board has asked of the bus. All of it goes into a saved state.

use std::collections::BTreeMap;

use fiftyway_abi::{self as abi, Cycles, Decode, FwEvents, FwMemory, FwStream, Layers, Pins};
use serde::{Deserialize, Serialize};

use crate::TStates;
use crate::connector::Cycle;
use crate::memory::PAGES;

/// The lines that stop the CPU.
pub(super) const STALLING: Pins = Pins::READY.union(Pins::BUSRQ).union(Pins::BUS_RESET);

/// The events that every board is sent.
const ALWAYS: FwEvents = abi::FW_EVENT_RESET | abi::FW_EVENT_SOFT_RESET;

pub(super) const LAYERS: [Layers; 4] =
    [Layers::ROM, Layers::RAM, Layers::WRITE, Layers::WRITE_THROUGH];
pub(super) const WRITING: Layers = Layers::WRITE.union(Layers::WRITE_THROUGH);

/// A page of one of a board's memories.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct Page {
    pub(super) memory: FwMemory,
    pub(super) offset: u32,
}

/// A cycle that a bus master has asked for.
#[derive(Debug, Clone, Copy, Serialize, Deserialize)]
pub(crate) struct Transfer {
    pub(crate) kind: Cycles,
    pub(crate) address: u16,
    pub(crate) data: u8,
}

impl Transfer {
    pub(super) fn is_possible(self) -> bool {
        [Cycles::READ, Cycles::WRITE, Cycles::INPUT, Cycles::OUTPUT].contains(&self.kind)
    }

    pub(crate) fn is_write(self) -> bool {
        self.kind.intersects(Cycles::WRITE | Cycles::OUTPUT)
    }
}

#[derive(Debug, Clone, Default, Serialize, Deserialize)]
#[serde(default)]
pub(super) struct Wiring {
    pub(super) decodes: Vec<Decode>,
    /// The kinds of cycle that those select whatever the address and data: as they begin, and settled.
    #[serde(skip)]
    pub(super) every: [Cycles; 2],
    /// The optional events that it has asked for.
    pub(super) listening: FwEvents,
    /// The control lines that it holds.
    pub(super) lines: Pins,
    /// When it last took hold of a line that stops the CPU.
    pub(super) stalling_since: TStates,
    pub(super) timers: [Option<TStates>; abi::FW_TIMERS as usize],
    pub(super) transfer: Option<Transfer>,
    pub(super) late_answer: Option<u8>,
    pub(super) pages: [[Option<Page>; PAGES]; LAYERS.len()],
    /// Its level in the mixer, left and right.
    pub(super) sound: [i32; 2],
    pub(super) printer_ready: bool,
    pub(super) joysticks: [u8; 2],
    /// How many bytes it has sent on each stream.
    pub(super) sent: BTreeMap<FwStream, u64>,
}

impl Wiring {
    /// The lines that it holds, of those that the CPU and other boards can see.
    pub(super) fn control_lines(&self) -> Pins {
        self.lines - Pins::A15 - Pins::IEO
    }

    pub(super) fn events(&self) -> FwEvents {
        self.listening | ALWAYS
    }

    pub(super) fn listens_for(&self, event: FwEvents) -> bool {
        self.events() & event != 0
    }

    /// Takes in a change of its decodes.
    pub(super) fn sum_decodes(&mut self) {
        self.every = [Cycles::empty(); 2];
        for decode in &self.decodes {
            if (decode.mask, decode.value, decode.data_mask, decode.data_value) == (0, 0, 0, 0) {
                self.every[usize::from(decode.settled)] |= decode.cycles;
            }
        }
    }

    #[inline(always)]
    pub(super) fn selects(
        &self,
        &Cycle { kind, address, data, .. }: &Cycle,
        settled: bool,
    ) -> bool {
        let mut decodes = self.decodes.iter();
        self.every[usize::from(settled)].intersects(kind)
            || decodes
                .any(|decode| decode.settled == settled && decode.selects(kind, address, data))
    }

    pub(super) fn next_timer(&self) -> TStates {
        self.timers.iter().flatten().copied().min().unwrap_or(TStates::NEVER)
    }

    /// Stops the first timer that is set for this moment, and returns its number.
    pub(super) fn take_timer(&mut self, at: TStates) -> Option<u32> {
        let timer = self.timers.iter().position(|&timer| timer == Some(at))?;
        self.timers[timer] = None;
        Some(timer as u32)
    }

    /// The pages of one layer.
    pub(super) fn layer(&self, layer: Layers) -> &[Option<Page>; PAGES] {
        &self.pages[layer.bits().trailing_zeros() as usize]
    }

    pub(super) fn layer_mut(&mut self, layer: Layers) -> &mut [Option<Page>; PAGES] {
        &mut self.pages[layer.bits().trailing_zeros() as usize]
    }

    pub(super) fn maps_page(&self, page: usize) -> bool {
        self.pages.iter().any(|layer| layer[page].is_some())
    }

    pub(super) fn maps_anything(&self) -> bool {
        self.pages.as_flattened().iter().any(Option::is_some)
    }
}
