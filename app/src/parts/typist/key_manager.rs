//! Putting questions to a firmware through its jumpblock, on a spare machine that runs it.

use std::ops::Range;

use fiftyway_core::{Config, Firmware, Machine, ROM_SIZE, TStates};

use super::layout::{KEYS, Layout};

pub(super) const KM_READ_CHAR: u16 = 0xBB09;
pub(super) const KM_READ_KEY: u16 = 0xBB1B;
pub(super) const KM_TEST_KEY: u16 = 0xBB1E;
/// KM GET TRANSLATE, KM GET SHIFT and KM GET CONTROL.
const KM_GET_CODES: [u16; 3] = [0xBB2A, 0xBB30, 0xBB36];
const KL_TIME_PLEASE: u16 = 0xBD0D;

/// A jumpblock entry is this restart and an address, whose top two bits choose the ROMs.
const LOW_JUMP: u8 = 0xCF;
const CARRY: u8 = 0x01;
/// The firmware's variables, which it keeps in the first 64K whatever is paged in.
const VARIABLES: Range<usize> = 0xB100..0xB900;

/// The start of what stands in for BASIC, which jumps to itself at its entry.
const IDLE_HEADER: [u8; 8] = [0x80, 0, 0, 0, 0, 0, 0x18, 0xFE];
const JUMP: u8 = 0xC3;
const IDLE: u16 = 0xC006;
const STACK: u16 = 0xBFFE;
const LONGEST_START: TStates = TStates::from_millis(1500);
const LONGEST_CALL: TStates = TStates::from_millis(2);

/// Where in the lower ROM the routine behind an entry of the jumpblock begins.
pub(super) fn routine(machine: &Machine, entry: u16) -> Option<u16> {
    let [restart, low, high] = [0, 1, 2].map(|offset| machine.peek_ram(entry + offset));
    (restart == LOW_JUMP).then_some(u16::from_le_bytes([low, high]) & 0x3FFF)
}

/// The Plus's OS enters elsewhere, for its menu, so the rest is NOPs that lead back to the entry.
fn idle_rom() -> Vec<u8> {
    let mut rom = IDLE_HEADER.to_vec();
    rom.resize(ROM_SIZE - 3, 0);
    rom.push(JUMP);
    rom.extend(IDLE.to_le_bytes());
    rom
}

pub(super) struct KeyManager(Machine);

impl KeyManager {
    /// Starts the lower ROM `os`, unless that is no firmware with a jumpblock.
    pub(super) fn start(os: &[u8]) -> Option<Self> {
        let mut machine = Machine::new(Config::default(), Firmware::new(os, &idle_rom(), &[]));
        while machine.cpu().pc != IDLE && machine.now() < LONGEST_START {
            machine.run_until(machine.now() + TStates::from_millis(5));
        }
        let has_jumpblock = machine.cpu().pc == IDLE && routine(&machine, KM_READ_KEY).is_some();
        has_jumpblock.then_some(Self(machine))
    }

    pub(super) fn routine(&self, entry: u16) -> Option<u16> {
        routine(&self.0, entry)
    }

    /// The keyboard, as it is at the start.
    pub(super) fn layout(&mut self) -> Layout {
        Layout::new(std::array::from_fn(|at| {
            self.0.cpu_mut().a = (at % KEYS) as u8;
            self.call(KM_GET_CODES[at / KEYS]);
            self.0.cpu().a
        }))
    }

    /// Whether KM READ KEY would find a key in `machine`.
    pub(super) fn has_unread_keys(&mut self, machine: &Machine) -> bool {
        self.ask(machine, KM_READ_KEY);
        self.0.cpu().f & CARRY != 0
    }

    /// The low byte of the count of interrupts, which stands still once a program takes them over.
    pub(super) fn clock(&mut self, machine: &Machine) -> u8 {
        self.ask(machine, KL_TIME_PLEASE);
        self.0.cpu().hl() as u8
    }

    fn ask(&mut self, machine: &Machine, entry: u16) {
        self.0.ram_mut()[VARIABLES].copy_from_slice(&machine.ram()[VARIABLES]);
        self.call(entry);
    }

    fn call(&mut self, entry: u16) {
        let spare = &mut self.0;
        spare.ram_mut()[usize::from(STACK)..][..2].copy_from_slice(&IDLE.to_le_bytes());
        (spare.cpu_mut().pc, spare.cpu_mut().sp) = (entry, STACK);
        let deadline = spare.now() + LONGEST_CALL;
        while spare.cpu().pc != IDLE && spare.now() < deadline {
            // An interrupt would scan the keyboard and move the clock.
            spare.cpu_mut().iff1 = false;
            spare.run_until(spare.now() + TStates(1));
        }
    }
}
