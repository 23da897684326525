//! What looks at the machine between instructions, for the debugger and the analyser.

use fiftyway_abi::Pins;
use fiftyway_z80::Branch;

use super::follower::Follower;
use super::goal::{Journey, Operation};
use super::{Breakpoint, Goal, Moment, Stack};
use crate::analyser::{Analyser, BusCycle};
use crate::{Machine, TStates};

/// Why the machine has stopped with [`Stop::Break`](crate::Stop::Break).
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Hit {
    /// The breakpoint's place in the list, or none if the goal was reached.
    pub breakpoint: Option<usize>,
    /// The cycle that met it, and the address of the instruction that was running then.
    pub access: Option<(BusCycle, u16)>,
    /// Whether the goal was reached, be it at a breakpoint or not.
    pub arrived: bool,
}

#[derive(Default)]
pub(crate) struct Probe {
    breakpoints: Vec<Breakpoint>,
    journey: Option<Journey>,
    pub(crate) analyser: Option<Analyser>,
    pub(super) follower: Option<Follower>,
    hit: Option<Hit>,
    /// Every breakpoint that was met at that hit, and the journey that it ended.
    met: Vec<usize>,
    ended: Option<Journey>,
    /// The latest moment looked at, so that a run that has stopped there can go on.
    examined: Option<TStates>,
    operation: Option<Operation>,
    /// Where the beam was then, if anything follows it.
    beam: Option<(i32, i32)>,
}

impl Probe {
    fn is_needed(&self) -> bool {
        !self.breakpoints.is_empty()
            || self.journey.is_some()
            || self.follower.is_some()
            || self.analyser.as_ref().is_some_and(Analyser::is_recording)
    }

    fn stops(&mut self, machine: &mut Machine) -> bool {
        let now = machine.bus.now;
        let mut hit = None;
        if let Some(follower) = &mut self.follower {
            follower.look(machine);
        }
        if self.examined.replace(now) != Some(now) {
            let cycles = machine.bus.expansion.take_cycles();
            let sweep = self.sweep(machine);
            let moment = Moment { cycles: &cycles, at_instruction: machine.is_ready(), sweep };
            if let Some(analyser) = &mut self.analyser {
                analyser.record(&moment, machine);
            }
            let arrived = self.has_arrived(&moment, machine);
            hit = self.first_met(&moment, arrived, machine);
            hit = hit.or(arrived.then_some(Hit { breakpoint: None, access: None, arrived }));
            if let Some(Hit { breakpoint, .. }) = hit {
                let rest = breakpoint.map_or(0..0, |first| first..self.breakpoints.len());
                let is_met =
                    |&index: &usize| self.breakpoints[index].met(&moment, machine).is_some();
                self.met = rest.filter(is_met).collect();
            }
            machine.bus.expansion.recycle(cycles);
        }
        if hit.is_some() {
            (self.hit, self.ended) = (hit, self.journey.take());
        }
        self.operation = Some(machine.coming_operation());
        hit.is_some()
    }

    fn sweep(&mut self, machine: &mut Machine) -> [(i32, i32); 2] {
        let trigger = self.analyser.as_ref().and_then(Analyser::awaited_event);
        let followed = self.breakpoints.iter().chain(trigger).any(Breakpoint::follows_beam);
        let is = followed.then(|| machine.beam()).map(|(x, y)| (y, x));
        let was = std::mem::replace(&mut self.beam, is).or(is);
        [was, is].map(Option::unwrap_or_default)
    }

    fn has_arrived(&mut self, moment: &Moment, machine: &Machine) -> bool {
        let finished = machine.bus.stall.is_over();
        let done = self.operation.filter(|done| finished && done.at < machine.bus.now);
        let (Some(journey), Some(done)) = (&mut self.journey, done) else { return false };
        journey.follow(done, &machine.cpu) && moment.at_instruction
    }

    fn first_met(&self, moment: &Moment, arrived: bool, machine: &mut Machine) -> Option<Hit> {
        let pc = self.operation.map_or(machine.cpu.pc, |done| done.pc);
        self.breakpoints.iter().enumerate().find_map(|(index, breakpoint)| {
            let access = breakpoint.met(moment, machine)?.cycle.map(|cycle| (cycle, pc));
            Some(Hit { breakpoint: Some(index), access, arrived })
        })
    }
}

impl Machine {
    /// Makes runs stop at these, in place of any others.
    pub fn set_breakpoints(&mut self, breakpoints: Vec<Breakpoint>) {
        self.with_probe(|probe, _| probe.breakpoints = breakpoints);
    }

    /// Makes runs go on from this instruction, whatever breakpoint is on it, and stop at `goal`.
    pub fn seek(&mut self, goal: Option<Goal>) {
        self.with_probe(|probe, machine| {
            probe.journey = goal.map(|goal| Journey::new(goal, &machine.cpu));
            probe.examined = Some(machine.bus.now);
        });
    }

    /// Why a run last ended with [`Stop::Break`](crate::Stop::Break).
    pub fn hit(&self) -> Option<Hit> {
        self.probe.as_ref()?.hit
    }

    /// The place in the list of each breakpoint that was met at that hit.
    pub fn breakpoints_met(&self) -> &[usize] {
        self.probe.as_ref().map_or(&[], |probe| &probe.met)
    }

    /// Makes runs go on towards the goal that the last hit ended.
    pub(crate) fn overrule_hit(&mut self) {
        self.with_probe(|probe, _| probe.journey = probe.ended.take());
    }

    /// Looks at the machine between two operations, and says whether it is to stop there.
    #[inline(never)]
    pub(crate) fn probe_stops(&mut self) -> bool {
        self.with_probe(Probe::stops)
    }

    /// Forgets the moment that the machine has just been taken away from.
    pub(crate) fn after_jump(&mut self) {
        self.bus.expansion.set_tapped(false);
        self.with_probe(|probe, machine| {
            (probe.journey, probe.examined, probe.operation, probe.beam) = Default::default();
            if let Some(analyser) = &mut probe.analyser {
                analyser.after_jump(machine.bus.now);
            }
            if let Some(follower) = &mut probe.follower {
                follower.after_jump(Stack::default(), machine);
            }
        });
    }

    /// Lends out the probe, and then taps the bus if it has anything to look for.
    pub(crate) fn with_probe<T>(&mut self, work: impl FnOnce(&mut Probe, &mut Self) -> T) -> T {
        let mut probe = self.probe.take().unwrap_or_default();
        let result = work(&mut probe, self);
        if !probe.is_needed() {
            (probe.operation, probe.beam) = (None, None);
        }
        self.bus.expansion.set_tapped(probe.is_needed());
        self.probe = Some(probe);
        result
    }

    /// Whether the very next thing that the CPU does is the instruction at PC.
    pub(crate) fn is_ready(&self) -> bool {
        let expansion = &self.bus.expansion;
        let resetting = expansion.reset_requested() || expansion.lines().contains(Pins::BUS_RESET);
        !resetting && !self.cpu.halted && self.bus.stall.is_over() && !self.takes_interrupt()
    }

    pub(super) fn coming_operation(&self) -> Operation {
        let (pc, sp, interrupt) = (self.cpu.pc, self.cpu.sp, self.takes_interrupt());
        let opcodes = [pc, pc.wrapping_add(1)].map(|address| self.peek(address));
        let branch = Branch::of(opcodes).filter(|_| !interrupt && !self.cpu.halted);
        Operation { at: self.bus.now, pc, sp, interrupt, opcode: opcodes[0], branch }
    }
}
