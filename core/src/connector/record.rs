//! A machine cycle as the connector saw it.

use std::fmt;

use fiftyway_abi::{Cycles, Pins};

use super::{Cycle, Driver};
use crate::TStates;
use crate::memory::{Bank, Memory};

/// What a cycle is for.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum CycleKind {
    /// An opcode fetch, and its refresh.
    Fetch,
    /// A memory read.
    Read,
    /// A memory write.
    Write,
    /// An I/O read.
    Input,
    /// An I/O write.
    Output,
    /// An interrupt acknowledge, and its refresh.
    Acknowledge,
}

impl CycleKind {
    const ALL: [Self; 6] =
        [Self::Fetch, Self::Read, Self::Write, Self::Input, Self::Output, Self::Acknowledge];

    pub(crate) fn cycles(self) -> Cycles {
        match self {
            Self::Fetch => Cycles::FETCH,
            Self::Read => Cycles::READ,
            Self::Write => Cycles::WRITE,
            Self::Input => Cycles::INPUT,
            Self::Output => Cycles::OUTPUT,
            Self::Acknowledge => Cycles::ACKNOWLEDGE,
        }
    }

    /// The wait states that the Z80 adds unasked.
    fn own_waits(self) -> u64 {
        match self {
            Self::Input | Self::Output => 1,
            Self::Acknowledge => 2,
            _ => 0,
        }
    }

    /// Whether it ends with T4 and not with T3.
    pub(crate) fn refreshes(self) -> bool {
        matches!(self, Self::Fetch | Self::Acknowledge)
    }

    pub(crate) fn writes(self) -> bool {
        matches!(self, Self::Write | Self::Output)
    }
}

/// A short word for it.
impl fmt::Display for CycleKind {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(["fetch", "read", "write", "in", "out", "int ack"][*self as usize])
    }
}

/// One machine cycle.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct BusCycle {
    /// What it is for.
    pub kind: CycleKind,
    /// A0 to A15.
    pub address: u16,
    /// The byte that was written or read.
    pub data: u8,
    /// What was behind the address, in a memory cycle.
    pub(crate) bank: Option<Bank>,
    /// When T1 began.
    pub start: TStates,
    /// When its last T-state ended; [`TStates::NEVER`] while READY is still holding it.
    pub(crate) end: TStates,
    /// The address in T3 and T4 of an M1 cycle.
    pub(crate) refresh: u16,
    pub(crate) pins: Pins,
    pub(crate) driver: Option<Driver>,
    rival: Option<Driver>,
}

impl BusCycle {
    pub(crate) fn new(cycle: &Cycle, rival: Option<Driver>, memory: &Memory) -> Self {
        let &Cycle { address, data, pins, start, end, driver, .. } = cycle;
        let kind = CycleKind::ALL.into_iter().find(|kind| kind.cycles() == cycle.kind);
        let kind = kind.unwrap_or(CycleKind::Read);
        let bank = pins.contains(Pins::MREQ).then(|| memory.bank(address, kind.writes()));
        Self { kind, address, data, bank, start, end, refresh: 0, pins, driver, rival }
    }

    pub(crate) fn held(cycle: &Cycle, memory: &Memory) -> Self {
        Self { end: TStates::NEVER, ..Self::new(cycle, None, memory) }
    }

    /// Whether READY was still holding it when the capture ended.
    pub(crate) fn is_held(&self) -> bool {
        self.end == TStates::NEVER
    }

    /// Whether two devices drove the data bus.
    pub(crate) fn is_contended(&self) -> bool {
        self.rival.is_some()
    }

    /// When T3 began.
    pub(crate) fn t3(&self) -> TStates {
        self.end - TStates(1 + u64::from(self.kind.refreshes()))
    }

    /// The T-state in which the Z80 first looked at WAIT.
    pub(crate) fn sampled(&self) -> TStates {
        self.start + TStates(1 + self.kind.own_waits())
    }

    /// The wait states that READY added, unless it is holding the cycle still.
    pub fn waits(&self) -> Option<u64> {
        (!self.is_held()).then(|| (self.t3() - self.sampled()).0.saturating_sub(1))
    }

    /// The data sheet's name for one of its T-states. The Z80's own wait states have a star.
    pub(crate) fn t_state(&self, at: TStates) -> &'static str {
        match (at - self.start).0 {
            0 => "T1",
            1 => "T2",
            _ if at <= self.sampled() => "TW*",
            _ if at < self.t3() => "TW",
            _ if at == self.t3() => "T3",
            _ => "T4",
        }
    }

    pub(crate) fn drivers(&self, boards: &[String]) -> Vec<String> {
        let name = |driver| match (driver, self.bank) {
            (Driver::Rom, Some(Bank::LowerRom)) => "lower ROM".to_owned(),
            (Driver::Rom, Some(bank @ Bank::Cartridge(_))) => bank.to_string(),
            (Driver::Rom, _) => "upper ROM".to_owned(),
            (Driver::Ram, Some(bank @ Bank::Ram(_))) => format!("RAM {bank}"),
            (Driver::Ram, _) => "RAM".to_owned(),
            (Driver::Crtc, _) => "CRTC".to_owned(),
            (Driver::Ppi, _) => "PPI".to_owned(),
            (Driver::Asic, _) => "ASIC".to_owned(),
            (Driver::Fdc, _) => "FDC".to_owned(),
            (Driver::Board(index), _) => {
                boards.get(usize::from(index)).map_or("a board", String::as_str).to_owned()
            }
        };
        if self.kind.writes() {
            return vec![
                if self.pins.contains(Pins::BUSAK) { "bus master" } else { "CPU" }.to_owned(),
            ];
        }
        self.driver.into_iter().chain(self.rival).map(name).collect()
    }
}
