//! Stepping: how far the machine is to run.

use fiftyway_z80::{Branch, Z80};

use crate::TStates;

/// Where to stop, unless a breakpoint comes first. It is always just before an instruction.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Goal {
    /// The next instruction, in whichever routine or interrupt.
    Into,
    /// The next instruction after any call, repeat or interrupt has finished.
    Over,
    /// The instruction after the present routine has returned.
    Out,
    /// The instruction at this address.
    To(u16),
}

/// What the CPU was about to do.
#[derive(Debug, Clone, Copy)]
pub(super) struct Operation {
    pub(super) at: TStates,
    pub(super) pc: u16,
    pub(super) sp: u16,
    pub(super) interrupt: bool,
    pub(super) opcode: u8,
    pub(super) branch: Option<Branch>,
}

/// A goal, and how near it is.
///
/// Routines are told apart by SP and not by return addresses, because the firmware's restarts take
/// theirs off the stack.
#[derive(Debug)]
pub(super) struct Journey {
    goal: Goal,
    /// While in a routine that is to be left: a return that takes SP above this leaves it.
    floor: Option<u16>,
    stepped: bool,
}

impl Journey {
    pub(super) fn new(goal: Goal, cpu: &Z80) -> Self {
        Self { goal, floor: (goal == Goal::Out).then_some(cpu.sp), stepped: goal == Goal::Out }
    }

    /// Takes note of an operation that has left the CPU so, and says whether this is the place.
    pub(super) fn follow(&mut self, done: Operation, cpu: &Z80) -> bool {
        match self.goal {
            Goal::Into => true,
            Goal::To(address) => cpu.pc == address,
            Goal::Over | Goal::Out => {
                self.follow_stack(done, cpu);
                self.stepped && self.floor.is_none()
            }
        }
    }

    fn follow_stack(&mut self, done: Operation, cpu: &Z80) {
        let above = |sp: u16, floor: u16| sp.wrapping_sub(floor) as i16 > 0;
        let popped = cpu.sp.wrapping_sub(done.sp) as i16;
        let called = done.interrupt || done.branch == Some(Branch::Call) && popped == -2;
        let returned = done.branch == Some(Branch::Return) && popped == 2
            || done.branch == Some(Branch::Indirect);
        if self.floor.is_none() && !done.interrupt {
            self.stepped = done.branch != Some(Branch::Repeat) || cpu.pc != done.pc;
        }
        self.floor = match self.floor {
            None if called => Some(cpu.sp),
            Some(floor) if called && above(done.sp, floor) => Some(done.sp),
            Some(floor) if returned && above(cpu.sp, floor) => None,
            unchanged => unchanged,
        };
    }
}
