//! Tries one command after another, until one will do.

use fiftyway_core::TStates;
use fiftyway_core::state::State;

use super::scratch::Scratch;
use super::trial::{Fate, LOOK, Trial};
use crate::formats::autorun::{Candidate, Role};
use crate::parts::sockets::Fitted;
use crate::parts::typist::{MENU, TO_BASIC};

/// A machine that shows no prompt by then is not going to.
const LONGEST_START: TStates = TStates::from_millis(10_000);
/// No trial begins after so many steps, which are about four minutes of the scratch machine's time.
const MOST_STEPS: u32 = 480;

/// How good a start is, from the worst.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Merit {
    Fails,
    Hangs,
    /// It runs, but is not what the disc is for.
    Aside,
    Ends,
    Freezes,
    Runs,
}

impl Merit {
    fn of(fate: Fate, role: Role) -> Self {
        match (fate, role) {
            (Fate::Fails, _) => Self::Fails,
            (Fate::Hangs, _) => Self::Hangs,
            (_, Role::Extra) | (Fate::ReachesCpm, Role::System) => Self::Aside,
            (Fate::Ends, _) => Self::Ends,
            (Fate::Freezes, _) => Self::Freezes,
            (Fate::Runs | Fate::ReachesCpm, _) => Self::Runs,
        }
    }
}

pub(super) struct Search {
    scratch: Scratch,
    /// At least one.
    candidates: Vec<Candidate>,
    /// The machine at its first prompt, once it has got there.
    prompt: Option<State>,
    /// How many candidates have been taken up. The last of them may be on trial.
    taken: usize,
    trial: Option<Trial>,
    /// Of equals, the earlier stays.
    best: (Merit, usize),
    steps: u32,
}

impl Search {
    pub(super) fn new(scratch: Scratch, candidates: Vec<Candidate>) -> Self {
        let best = (Merit::Fails, 0);
        Self { scratch, candidates, prompt: None, taken: 0, trial: None, best, steps: 0 }
    }

    /// Does a little more. Returns the command once it is known.
    pub(super) fn step(&mut self, fitted: &Fitted) -> Option<String> {
        self.steps += 1;
        let goes_on = if self.prompt.is_none() {
            self.await_prompt(fitted)
        } else if let Some(trial) = &mut self.trial {
            if let Some(fate) = trial.look(&mut self.scratch, fitted) {
                self.judge(fate);
            }
            true
        } else {
            self.begin_trial(fitted)
        };
        (!goes_on).then(|| self.candidates[self.best.1].command.clone())
    }

    fn await_prompt(&mut self, fitted: &Fitted) -> bool {
        let before = self.scratch.screen();
        if self.scratch.shows(fitted, &[MENU]) {
            self.scratch.press(TO_BASIC);
        }
        self.scratch.run(LOOK);
        if self.scratch.screen() == before && self.scratch.shows(fitted, &["Ready"]) {
            self.prompt = Some(self.scratch.machine.state());
        }
        self.prompt.is_some() || self.scratch.machine.now() < LONGEST_START
    }

    fn judge(&mut self, fate: Fate) {
        let index = self.taken - 1;
        let merit = Merit::of(fate, self.candidates[index].role);
        if merit > self.best.0 {
            self.best = (merit, index);
        }
        self.trial = None;
    }

    /// Takes up the next candidate that could do better than the best so far, if there is one.
    fn begin_trial(&mut self, fitted: &Fitted) -> bool {
        let has_hope = |it: &Candidate| Merit::of(Fate::Runs, it.role) > self.best.0;
        let next = self.candidates[self.taken..].iter().position(has_hope);
        let (Some(skipped), Some(prompt)) =
            (next.filter(|_| self.steps < MOST_STEPS), &self.prompt)
        else {
            return false;
        };
        self.taken += skipped + 1;
        if self.scratch.machine.restore(prompt, fitted.firmware()).is_err() {
            return false;
        }
        self.trial = Trial::begin(&mut self.scratch, &self.candidates[self.taken - 1].command);
        true
    }
}
