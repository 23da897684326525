//! Stepping backwards.
//!
//! Keys, discs and edits reach the machine only between runs. So a state from the start of each run
//! is enough to go through that run again exactly, and to stop anywhere in it.

use std::collections::VecDeque;

use super::history::Point;
use super::{Error, State, missing};
use crate::debug::{Goal, Stack};
use crate::{Firmware, Machine, Stop, TStates};

/// Each single step is a run, and costs a few kilobytes.
const MOST_RUNS: usize = 2000;

/// How far to go back.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Back {
    /// To just before the last instruction.
    Instruction,
    /// To the last time that one of the present breakpoints was met.
    Breakpoint,
}

/// The latest runs of one machine.
#[derive(Debug, Default)]
pub struct Trail {
    /// Oldest first.
    runs: VecDeque<Run>,
}

#[derive(Debug)]
struct Run {
    start: Point,
    /// The calls that were under way at its start.
    stack: Stack,
    end: TStates,
}

impl Trail {
    /// How far back it reaches.
    const SPAN: TStates = TStates::from_millis(5000);

    /// [`Machine::run_until`], in such a way that it can be undone.
    pub fn run_until(&mut self, machine: &mut Machine, until: TStates) -> Stop {
        self.run_until_agreed(machine, until, &mut |_| true)
    }

    /// The same, but a [hit](Machine::hit) ends the run only if `agrees`, which must change nothing.
    /// If not, any goal stays; so with [`Goal::Into`] it is asked at every instruction.
    pub fn run_until_agreed(
        &mut self,
        machine: &mut Machine,
        until: TStates,
        agrees: &mut dyn FnMut(&mut Machine) -> bool,
    ) -> Stop {
        let start = Point::new(machine.state(), self.runs.back().map(|run| &run.start));
        let stack = machine.call_stack();
        let mut stop = machine.run_until(until);
        while stop == Stop::Break && !agrees(machine) {
            machine.overrule_hit();
            stop = machine.run_until(until);
        }
        let now = machine.now();
        if now > start.time() {
            self.runs.push_back(Run { start, stack, end: now });
        }
        let forgotten = self.runs.partition_point(|run| now - run.end > Self::SPAN);
        self.runs.drain(..forgotten.max(self.runs.len().saturating_sub(MOST_RUNS)));
        stop
    }

    /// Whether there is nothing to go back to.
    pub fn is_empty(&self) -> bool {
        self.runs.is_empty()
    }

    /// Takes the machine back. If the trail holds no such moment, it stays as it is: false.
    pub fn go_back(&mut self, machine: &mut Machine, back: Back) -> Result<bool, Error> {
        self.go_back_until_agreed(machine, back, &mut |_| true)
    }

    /// The same, to the latest such moment of which `agrees`. It is shown them in no set order.
    pub fn go_back_until_agreed(
        &mut self,
        machine: &mut Machine,
        back: Back,
        agrees: &mut dyn FnMut(&mut Machine) -> bool,
    ) -> Result<bool, Error> {
        machine.off_the_record(|machine| self.retrace(machine, back, agrees))
    }

    fn retrace(
        &mut self,
        machine: &mut Machine,
        back: Back,
        agrees: &mut dyn FnMut(&mut Machine) -> bool,
    ) -> Result<bool, Error> {
        let (present, stack, now) = (machine.state(), machine.call_stack(), machine.now());
        let found = self.search(machine, back, now, agrees);
        let Ok(Some((index, moment))) = found else {
            machine.return_to(&present, &stack)?;
            machine.seek(None);
            return found.map(|_| false);
        };
        machine.return_to(&self.runs[index].start.state(), &self.runs[index].stack)?;
        while machine.run_until(moment) != Stop::Time {}
        self.runs[index].end = moment;
        self.runs.truncate(index + usize::from(self.runs[index].start.time() < moment));
        Ok(true)
    }

    /// The latest moment of this kind before `now`, and the run that it is in.
    fn search(
        &self,
        machine: &mut Machine,
        back: Back,
        now: TStates,
        agrees: &mut dyn FnMut(&mut Machine) -> bool,
    ) -> Result<Option<(usize, TStates)>, Error> {
        for (index, Run { start, stack, end }) in self.runs.iter().enumerate().rev() {
            machine.return_to(&start.state(), stack)?;
            let mut latest = (back == Back::Instruction && machine.is_ready() && agrees(machine))
                .then(|| start.time());
            loop {
                if back == Back::Instruction {
                    machine.seek(Some(Goal::Into));
                }
                let mut stop = machine.run_until(*end);
                while !matches!(stop, Stop::Break | Stop::Time) {
                    stop = machine.run_until(*end);
                }
                if stop == Stop::Time || machine.now() >= now {
                    break;
                }
                if (back == Back::Breakpoint || machine.is_ready()) && agrees(machine) {
                    latest = Some(machine.now());
                }
            }
            if let Some(moment) = latest {
                return Ok(Some((index, moment)));
            }
        }
        Ok(None)
    }
}

impl Machine {
    /// Becomes an earlier self. Its ROMs stay as they are.
    fn return_to(&mut self, state: &State, stack: &Stack) -> Result<(), Error> {
        let places = self.bus.expansion.find(&state.rack).map_err(missing)?;
        let memory = &self.bus.motherboard.memory;
        let (patches, fitted) = (memory.patches(), memory.firmware().images().map(<[u8]>::to_vec));
        let adopted = self.adopt(state, Firmware::of_images(&fitted), &places);
        for (place, value) in patches {
            self.bus.motherboard.memory.patch(place, value);
        }
        self.restore_call_stack(stack);
        Ok(adopted?)
    }
}
