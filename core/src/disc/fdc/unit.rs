//! What the controller keeps for each of the four drives that it thinks it has: a seek in
//! progress, and an interrupt waiting to be sensed.

use serde::{Deserialize, Serialize};

use super::status::St0;
use crate::TStates;
use crate::disc::drive::Drive;

/// Recalibrate gives up after the tracks of an 8-inch disc.
const RECALIBRATE_STEPS: u8 = 77;

#[derive(Debug, Clone, Copy, Serialize, Deserialize)]
pub(super) enum Goal {
    Cylinder(u8),
    Track0 { steps_left: u8 },
}

impl Goal {
    pub(super) const RECALIBRATE: Self = Self::Track0 { steps_left: RECALIBRATE_STEPS };
}

#[derive(Debug, Clone, Default, Serialize, Deserialize)]
pub(super) struct Unit {
    /// Present cylinder number: where the controller believes the head to be.
    pub pcn: u8,
    goal: Option<Goal>,
    next_step: TStates,
    /// The ST0 that Sense Interrupt Status will give, less the unit's number.
    interrupt: Option<u8>,
    was_ready: bool,
}

impl Unit {
    /// A unit that knows the state of its drive.
    pub(super) fn settled(drive: &Drive) -> Self {
        Self { pcn: drive.cylinder(), was_ready: drive.is_ready(TStates(0)), ..Self::default() }
    }

    pub(super) fn seek(&mut self, now: TStates, goal: Goal) {
        if let Goal::Track0 { .. } = goal {
            self.pcn = 0;
        }
        // A seek that replaces another keeps to its step rate.
        self.next_step = if self.goal.is_some() { self.next_step.max(now) } else { now };
        self.goal = Some(goal);
        self.interrupt = None;
    }

    /// Holds the next step back until `time`: the controller cannot step while it transfers.
    pub(super) fn postpone(&mut self, time: TStates) {
        self.next_step = self.next_step.max(time);
    }

    /// Issues the step pulses that are due by `now`.
    pub(super) fn catch_up(&mut self, now: TStates, step_time: TStates, drive: &mut Drive) {
        while let Some(goal) = self.goal.filter(|_| self.next_step <= now) {
            self.was_ready = drive.is_ready(self.next_step);
            match goal {
                // A Recalibrate that has begun to step also reports that it did not find track 0.
                Goal::Track0 { steps_left: ..RECALIBRATE_STEPS } if !self.was_ready => {
                    self.end_seek(St0::ABNORMAL | St0::NR | St0::EC);
                }
                _ if !self.was_ready => self.end_seek(St0::ABNORMAL | St0::NR),
                Goal::Cylinder(ncn) if ncn == self.pcn => self.end_seek(St0::empty()),
                Goal::Cylinder(ncn) => {
                    let direction = ncn.cmp(&self.pcn) as i8;
                    self.pcn = self.pcn.wrapping_add_signed(direction);
                    drive.step(direction);
                }
                Goal::Track0 { .. } if drive.cylinder() == 0 => self.end_seek(St0::empty()),
                Goal::Track0 { steps_left: 0 } => self.end_seek(St0::ABNORMAL | St0::EC),
                Goal::Track0 { steps_left } => {
                    self.goal = Some(Goal::Track0 { steps_left: steps_left - 1 });
                    drive.step(-1);
                }
            }
            self.next_step += step_time;
        }
    }

    fn end_seek(&mut self, how: St0) {
        self.goal = None;
        self.interrupt = Some((St0::SE | how).bits());
    }

    /// Looks at the READY line, as the controller does between commands.
    pub(super) fn poll(&mut self, ready: bool) {
        if ready != self.was_ready && !self.is_busy() {
            self.was_ready = ready;
            let level = if ready { St0::empty() } else { St0::NR };
            self.interrupt = Some((St0::READY_CHANGED | level).bits());
        }
    }

    pub(super) fn has_ended_seek(&self) -> bool {
        self.interrupt.is_some_and(|st0| St0::from_bits_retain(st0).contains(St0::SE))
    }

    pub(super) fn has_interrupt(&self) -> bool {
        self.interrupt.is_some()
    }

    /// The unit's bit in the main status register, which stays up until the seek's end is sensed.
    pub(super) fn is_busy(&self) -> bool {
        self.goal.is_some() || self.has_ended_seek()
    }

    pub(super) fn take_interrupt(&mut self) -> Option<u8> {
        self.interrupt.take()
    }
}
