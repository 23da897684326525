//! Seeing, without disturbing it, whether the firmware is being asked for a key.
//!
//! Typing ahead loses keys: the buffer holds twenty, prompts empty it, and LIST eats what it finds.
//! So the typist looks at the Z80's stack to learn which routine is running.

use std::ops::Range;
use std::slice;

use fiftyway_core::Machine;

use super::pattern::{ANY, find, word_at};

const UPPER_ROM: u16 = 0xC000;
/// The key manager's routines, with an interrupt on top of them, nest no deeper than this.
const KEY_MANAGER_DEPTH: usize = 16;
/// The words in the firmware's stack.
const STACK_DEPTH: u16 = 128;
/// The bytes in the stack that the kernel switches to for the events of an interrupt.
const EVENT_STACK_SIZE: u16 = 128;

/// What the program is doing about the keyboard.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Interest {
    /// It cannot go on without a key.
    Waiting,
    /// It is looking for a key in the buffer.
    Polling,
    /// It is asking whether some key is down.
    Testing,
    /// It is throwing keys away.
    Discarding,
    /// Nothing, at this instant.
    None,
}

/// Where one firmware keeps the routines and variables that matter.
#[derive(Debug, Clone)]
pub(super) struct KeyManager {
    /// KM WAIT CHAR and KM WAIT KEY.
    waits: [Range<u16>; 2],
    /// KM READ CHAR and KM READ KEY.
    polls: [Range<u16>; 2],
    /// KM TEST KEY.
    test: Range<u16>,
    /// The loop of BASIC's LIST.
    list: Range<u16>,
    /// The routine that reads the ten lines of the matrix.
    scan: Range<u16>,
    keys_in_buffer: u16,
    clock: u16,
    event_stack: Range<u16>,
    saved_sp: u16,
}

impl KeyManager {
    /// Finds the key manager in a lower ROM, unless that is not a firmware of Amstrad's kind.
    pub(super) fn locate(os: &[u8], basic: &[u8]) -> Option<Self> {
        // CALL read; JR NC,wait; RET. The routine that it calls comes next.
        let mut waits = find(os, &[0xCD, ANY, ANY, 0x30, 0xFB, 0xC9]);
        let (wait_char, wait_key) = (waits.next()?, waits.next()?);
        // PUSH AF; LD A,(modifiers); AND &A0.
        let test = find(os, &[0xF5, 0x3A, ANY, ANY, 0xE6, 0xA0]).next()?;
        // LD BC,&F40E; OUT (C),C: select the PSG's port.
        let scan = find(os, &[0x01, 0x0E, 0xF4, 0xED, 0x49]).next()?;
        // LD HL,count; INC (HL); LD HL,..; SCF: a key has gone into the buffer.
        let put = find(os, &[0x21, ANY, ANY, 0x34, 0x21, ANY, ANY, 0x37]).next()?;
        // LD HL,clock; INC (HL); INC HL; JR Z.
        let tick = find(os, &[0x21, ANY, ANY, 0x34, 0x23, 0x28]).next()?;
        // LD (saved),SP; LD SP,top.
        let switch = find(os, &[0xED, 0x73, ANY, ANY, 0x31, ANY, ANY]).next()?;
        // Fetch a line's length, return if it is zero, and CALL the test for ESC.
        let list = find(basic, &[0x4E, 0x23, 0x46, 0x2B, 0x78, 0xB1, 0xC8, 0xCD]).next();

        let code = |start: u16, length: u16| start..start.saturating_add(length);
        let stack_top = word_at(os, switch + 5);
        Some(Self {
            waits: [code(wait_char, 5), code(wait_key, 5)],
            polls: [code(wait_char + 6, 0x33), code(wait_key + 6, 0x44)],
            test: code(test, 0x28),
            list: list.map_or(0..0, |list| code(UPPER_ROM | list, 0x32)),
            scan: code(scan, 0x3A),
            keys_in_buffer: word_at(os, put + 1),
            clock: word_at(os, tick + 1),
            event_stack: stack_top.saturating_sub(EVENT_STACK_SIZE)..stack_top.saturating_add(1),
            saved_sp: word_at(os, switch + 2),
        })
    }

    pub(super) fn interest(&self, machine: &Machine) -> Interest {
        let word =
            |at: u16| u16::from_le_bytes([at, at.wrapping_add(1)].map(|at| machine.peek_ram(at)));
        let cpu = machine.cpu();
        let sp = if self.event_stack.contains(&cpu.sp) { word(self.saved_sp) } else { cpu.sp };
        let stack = (0..STACK_DEPTH).map_while(|depth| sp.checked_add(2 * depth));
        let callers = stack.take_while(|&at| at != UPPER_ROM).map(word);
        let running: Vec<u16> = std::iter::once(cpu.pc).chain(callers).collect();

        let innermost = &running[..running.len().min(KEY_MANAGER_DEPTH)];
        // A counter that was pushed can look like an address in a long routine, but is not likely to
        // lie just above what the jumpblock leaves: its return address and the Gate Array's port.
        let is_jumpblock_frame = |pair: &[u16]| pair[0] >> 8 == 0xB9 && pair[1] >> 8 == 0x7F;
        let frame = innermost.windows(2).position(is_jumpblock_frame).unwrap_or(0);
        let called = &innermost[frame.saturating_sub(3)..frame];

        let within = |addresses: &[u16], routines: &[Range<u16>]| {
            addresses.iter().any(|address| routines.iter().any(|routine| routine.contains(address)))
        };
        if within(innermost, &self.waits) {
            Interest::Waiting
        } else if within(&running, slice::from_ref(&self.list)) {
            Interest::Discarding
        } else if within(called, &self.polls) {
            Interest::Polling
        } else if within(called, slice::from_ref(&self.test)) {
            Interest::Testing
        } else {
            Interest::None
        }
    }

    pub(super) fn is_scanning(&self, machine: &Machine) -> bool {
        self.scan.contains(&machine.cpu().pc) && !machine.cpu().iff1
    }

    pub(super) fn has_unread_keys(&self, machine: &Machine) -> bool {
        ram(machine, self.keys_in_buffer) != 0
    }

    /// The low byte of the count of interrupts, which stands still once a program takes them over.
    pub(super) fn clock(&self, machine: &Machine) -> u8 {
        ram(machine, self.clock)
    }
}

/// The firmware keeps its variables in the first 64K, whatever is paged in.
fn ram(machine: &Machine, address: u16) -> u8 {
    machine.ram()[usize::from(address)]
}
