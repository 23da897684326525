//! What keeps the call stack and the profile up with the machine.

use std::sync::Arc;

use super::calls::{Calls, Stack};
use super::goal::Operation;
use super::{Call, Profile, Symbols};
use crate::Machine;

pub(super) struct Follower {
    calls: Calls,
    profile: Option<Profile>,
    coming: Option<Operation>,
}

impl Follower {
    /// Takes note of whatever the CPU has done since the last look, which may be nothing.
    pub(super) fn look(&mut self, machine: &mut Machine) {
        let finished = machine.bus.stall.is_over();
        let done = self.coming.filter(|done| finished && done.at < machine.bus.now);
        if let Some(done) = done {
            self.calls.follow(done, machine);
        } else {
            self.calls.check(machine);
        }
        if let Some(profile) = &mut self.profile {
            profile.charge(&mut self.calls, done.is_some_and(|done| done.interrupt), machine);
        }
        self.coming = Some(machine.coming_operation());
    }

    /// The machine has been taken to another moment, at which this was the stack.
    pub(super) fn after_jump(&mut self, stack: Stack, machine: &Machine) {
        self.coming = None;
        self.calls.adopt(stack, machine);
        if let Some(profile) = &mut self.profile {
            profile.after_jump();
        }
    }
}

impl Machine {
    /// Keeps a call stack from now on, or with `None` stops that and any profile. The labels tell a
    /// jump to another routine from a jump within one; giving others leaves the stack as it is.
    pub fn follow_calls(&mut self, symbols: Option<Arc<Symbols>>) {
        self.with_probe(|probe, machine| match (symbols, &mut probe.follower) {
            (Some(symbols), Some(follower)) => follower.calls.symbols = symbols,
            (symbols, _) => probe.follower = symbols.map(|symbols| machine.follower(symbols)),
        });
    }

    /// The routines that are under way, outermost first, if [calls are followed](Self::follow_calls).
    pub fn calls(&self) -> impl DoubleEndedIterator<Item = Call> {
        self.following().into_iter().flat_map(|follower| follower.calls.iter())
    }

    /// Begins a profile, in place of any other. Calls are followed from now on, if they were not.
    pub fn start_profile(&mut self) {
        self.with_probe(|probe, machine| {
            let follower = probe.follower.get_or_insert_with(|| machine.follower(Arc::default()));
            follower.profile = Some(Profile::default());
            follower.look(machine);
        });
    }

    /// The profile so far.
    pub fn profile(&self) -> Option<&Profile> {
        self.following()?.profile.as_ref()
    }

    /// Ends the profile. Calls are still followed.
    pub fn take_profile(&mut self) -> Option<Profile> {
        self.probe.as_mut()?.follower.as_mut()?.profile.take()
    }

    /// Does work whose runs are no part of the profile.
    pub(crate) fn off_the_record<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let mut profile = self.take_profile();
        let result = work(self);
        profile.iter_mut().for_each(Profile::after_jump);
        self.with_probe(|probe, _| probe.follower.as_mut().map(|own| own.profile = profile));
        result
    }

    /// Takes in the last instruction of a run that is ending before the probe has seen it.
    pub(crate) fn follow_up(&mut self) {
        if self.following().is_some() {
            self.with_probe(|probe, machine| probe.follower.as_mut().map(|own| own.look(machine)));
        }
    }

    /// The call stack, to go with a state.
    pub(crate) fn call_stack(&self) -> Stack {
        self.following().map(|follower| follower.calls.stack().clone()).unwrap_or_default()
    }

    pub(crate) fn restore_call_stack(&mut self, stack: &Stack) {
        self.with_probe(|probe, machine| {
            probe.follower.as_mut().map(|follower| follower.after_jump(stack.clone(), machine))
        });
    }

    fn following(&self) -> Option<&Follower> {
        self.probe.as_ref()?.follower.as_ref()
    }

    fn follower(&self, symbols: Arc<Symbols>) -> Follower {
        let mut calls = Calls::default();
        calls.symbols = symbols;
        calls.adopt(Stack::default(), self);
        Follower { calls, profile: None, coming: None }
    }
}
