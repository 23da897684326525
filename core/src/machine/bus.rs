//! The bus as the CPU finds it: the clock, the main board and the expansion connector.

use fiftyway_abi::{
    FW_EVENT_CURSOR, FW_EVENT_KEYBOARD_ROW, FW_EVENT_PREFIXES, FW_EVENT_PRINTER, FW_EVENT_RETI,
    FwEvents, Pins,
};

use super::careful::{Operation, Stall};
use crate::expansion::Expansion;
use crate::motherboard::{Motherboard, NOT_CRTC, NOT_PPI, NOT_PRINTER};
use crate::{Config, TStates};

pub(crate) struct Bus {
    pub(crate) now: TStates,
    /// The fast loop stops at the end of the instruction that reaches this.
    pub(super) deadline: TStates,
    pub(crate) motherboard: Motherboard,
    pub(crate) expansion: Expansion,
    pub(crate) stall: Stall,
    /// The last byte read from memory, which is what a Plus reads where nothing drives the bus.
    pub(crate) residue: u8,
    pub(super) reports_markers: bool,
    pub(super) marker: Option<u8>,
}

impl Bus {
    pub(super) fn new(config: Config) -> Self {
        Self {
            now: TStates(0),
            deadline: TStates(0),
            motherboard: Motherboard::new(config),
            expansion: Expansion::new(),
            stall: Stall::default(),
            residue: 0,
            reports_markers: false,
            marker: None,
        }
    }

    pub(super) fn reset(&mut self) {
        self.stall = Stall::default();
        self.motherboard.reset(self.now);
        self.expansion.reset(&mut self.motherboard, self.now);
    }

    /// Brings whatever is due up to the present, between instructions.
    #[inline(always)]
    pub(super) fn catch_up(&mut self, halted: bool) {
        self.expansion.run_before(&mut self.motherboard, self.now);
        if self.stall.operation.is_none() {
            self.expansion.set_halted(&mut self.motherboard, self.now, halted);
        }
        self.motherboard.video.meet_deadline(self.now, self.motherboard.memory.video_ram());
    }

    /// INT, which is wired-OR.
    pub(super) fn int(&self) -> bool {
        self.motherboard.video.interrupt() || self.expansion.lines().contains(Pins::INT)
    }

    pub(super) fn stalled_operation(&self) -> Option<Operation> {
        self.stall.operation
    }

    pub(super) fn abandon_stall(&mut self) {
        self.stall.abandon_operation();
    }

    /// Lets time pass while a board holds BUS RESET.
    pub(super) fn wait_in_reset(&mut self, limit: TStates) {
        let tick = TStates(1);
        self.now = limit.min(self.expansion.next_event() + tick).max(self.now + tick);
    }

    /// Tells the boards that listen for this kind of event.
    #[inline]
    pub(super) fn announce(&mut self, at: TStates, event: FwEvents, value: u32) {
        if self.expansion.listens_for(event) {
            self.expansion.broadcast(&mut self.motherboard, at, event, value);
            self.stop_soon();
        }
    }

    /// An I/O write on the main board, and what it changes at the printer and joystick sockets.
    pub(super) fn output_on_motherboard(&mut self, at: TStates, port: u16, value: u8) {
        let row = self.motherboard.keyboard_row();
        if self.motherboard.video.is_plus() {
            self.motherboard.output_on_plus(at, port, value);
        } else {
            self.motherboard.output(at, port, value);
        }
        if port & NOT_CRTC == 0 && self.expansion.listens_for(FW_EVENT_CURSOR) {
            self.expansion.recheck_cursor(at + TStates::from_micros(1));
            self.stop_soon();
        }
        if port & NOT_PRINTER == 0 {
            self.announce(at, FW_EVENT_PRINTER, value.into());
        }
        if port & NOT_PPI == 0 && self.motherboard.keyboard_row() != row {
            self.announce(at, FW_EVENT_KEYBOARD_ROW, self.motherboard.keyboard_row().into());
        }
    }

    pub(super) fn note_reti(&mut self) {
        if self.expansion.listens_for(FW_EVENT_RETI) {
            self.expansion.end_service(&mut self.motherboard, self.now);
            self.stop_soon();
        }
    }

    #[cold]
    pub(super) fn note_prefixes(&mut self, opcodes: [u8; 2]) {
        self.announce(self.now, FW_EVENT_PREFIXES, u16::from_be_bytes(opcodes).into());
    }

    pub(super) fn note_undefined(&mut self, opcode: u8) {
        if self.reports_markers {
            self.marker = Some(opcode);
            self.stop_soon();
        }
    }

    /// Ends the fast loop after this instruction.
    pub(super) fn stop_soon(&mut self) {
        self.deadline = TStates(0);
    }
}
