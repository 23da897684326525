//! Hearing, from the calls that a program makes, whether it wants a key.
//!
//! Typing ahead loses keys: the buffer holds twenty, prompts empty it, and LIST eats what it finds.
//! Following each instruction is slow, so the listener does it in short spells.

use fiftyway_core::debug::Bank;
use fiftyway_core::{Machine, TStates};

use super::key_manager::{KM_READ_CHAR, KM_READ_KEY, KM_TEST_KEY};
use crate::formats::kind::ON_BOARD_ROM;

/// BASIC calls this between statements, and so never while it lists.
const KL_POLL_SYNCHRONOUS: u16 = 0xB921;
const UPPER_ROM: u16 = 0xC000;

/// A spell ends after this long with no call for a key. Interrupts do not count.
const SPELL: TStates = TStates::from_micros(250);
const REST: TStates = TStates::from_micros(700);
/// A program that makes one call this often in a spell is doing nothing else.
const SPIN: u8 = 3;
/// For how many spells BASIC is taken to be running a program, after it was last heard to.
const RUNNING_REMEMBERED: u32 = 2000;

/// What the program is doing about the keyboard, from the least telling to the most.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Interest {
    #[default]
    None,
    /// It is looking for a key in the buffer.
    Polling,
    /// It is throwing keys away.
    Discarding,
    /// It is asking whether some key is down.
    Testing,
    /// It cannot go on without a key.
    Waiting,
}

#[derive(Debug, Clone, Default)]
pub(super) struct Listener {
    /// What is left of the spell, or zero between spells.
    left: TStates,
    /// When the next spell begins, or the last instruction of this one did.
    clock: TStates,
    /// The routine and the stack pointer of the spell's first call for a key, and how often it came.
    call: Option<((u16, u16), u8)>,
    /// If the last spell heard nothing but such calls, how often the keyboard had been read by then.
    spun: Option<[u32; 10]>,
    running: u32,
    heard: Interest,
}

impl Listener {
    /// Looks at the instruction that is to come, and returns when to look again. `routines` are the
    /// firmware's own for reading a key, which its editor calls without the jumpblock.
    pub(super) fn listen(&mut self, machine: &Machine, routines: [u16; 2]) -> TStates {
        let (now, cpu) = (machine.now(), machine.cpu());
        if self.left == TStates(0) {
            if now < self.clock {
                return self.clock;
            }
            (self.left, self.call) = (SPELL, None);
            self.running = self.running.saturating_sub(1);
        } else if cpu.iff1 || now - self.clock > SPELL {
            self.left = self.left - (now - self.clock);
        } else {
            // With interrupts off for good, the spell must still end.
            self.left = self.left - TStates(1);
        }
        self.clock = now;

        let mut spins = false;
        match cpu.pc {
            KL_POLL_SYNCHRONOUS => self.running = RUNNING_REMEMBERED,
            KM_READ_CHAR if self.running == 0 && is_basic(machine) => {
                self.hear(Interest::Discarding);
            }
            KM_READ_CHAR | KM_READ_KEY => self.hear(Interest::Polling),
            KM_TEST_KEY => self.hear(Interest::Testing),
            pc if routines.contains(&pc) && machine.bank_at(pc) == Bank::LowerRom => {
                let (first, times) = self.call.get_or_insert(((pc, cpu.sp), 0));
                if *first == (pc, cpu.sp) {
                    *times += 1;
                    (spins, self.left) = (*times == SPIN, SPELL);
                }
            }
            _ => {}
        }
        if spins || self.left == TStates(0) {
            self.spun = spins.then(|| machine.keyboard_reads());
            (self.left, self.clock) = (TStates(0), now + REST);
        }
        self.clock.max(now + TStates(1))
    }

    fn hear(&mut self, interest: Interest) {
        self.heard = self.heard.max(interest);
    }

    /// Whether the program has done nothing but ask for a key, since the keyboard was last read.
    pub(super) fn is_waiting(&self, machine: &Machine) -> bool {
        self.spun == Some(machine.keyboard_reads())
    }

    /// What has been heard since this was last asked.
    pub(super) fn take_interest(&mut self, machine: &Machine) -> Interest {
        let heard = std::mem::take(&mut self.heard);
        if self.is_waiting(machine) { Interest::Waiting } else { heard }
    }
}

fn is_basic(machine: &Machine) -> bool {
    !matches!(machine.bank_at(UPPER_ROM), Bank::Ram(_)) && machine.peek(UPPER_ROM) == ON_BOARD_ROM
}
