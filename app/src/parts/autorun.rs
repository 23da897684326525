//! Starts a disc, after trying the likely commands on a scratch machine.
//!
//! The trials advance by a fixed amount in each frame of the real machine, while that is starting
//! up. So they need no thread, hold nothing up, and end at the same emulated moment on any host.

mod scratch;
mod search;
mod trial;

use fiftyway_core::Machine;
use fiftyway_core::disc::{Disc, DriveId};

use self::scratch::Scratch;
use self::search::Search;
use super::sockets::{Fitted, Setup};
use super::typist::Typist;
use crate::formats::autorun::{Candidate, Starts};
use crate::host::choices;
use crate::host::notice::Notices;

/// Each step is half a second of the scratch machine's time, or sometimes three times that.
const STEPS_PER_FRAME: usize = 2;

/// What there is to show of the ways to start the disc in drive A.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub(crate) struct Offer {
    /// Likeliest first.
    pub(crate) commands: Vec<String>,
    /// The one that was last typed.
    pub(crate) chosen: Option<String>,
    /// How many times the choice has been made for the user, by which to notice the next.
    pub(crate) guesses: u32,
}

#[derive(Default)]
pub(crate) struct Autorun {
    /// Whether the user's choices are kept and heeded. A headless run depends on no earlier one.
    pub(crate) remembers: bool,
    /// Whether a board takes the file calls from the disc as the machine starts.
    pub(crate) is_displaced: bool,
    starts: Starts,
    search: Option<Box<Search>>,
    chosen: Option<String>,
    guesses: u32,
}

/// The command that would start `disc` on the usual machine. With no firmware, it is only a guess.
pub(crate) fn command_for(disc: &Disc, title: &str) -> Option<String> {
    let candidates = Starts::of(disc, title).candidates;
    if candidates.len() > 1
        && let Ok(fitted) = Fitted::choose(Setup::default(), &mut Notices::default())
    {
        let mut machine = Machine::new(fitted.setup.config, fitted.firmware());
        machine.change_disc(DriveId::A, Some(disc.clone()));
        let scratch = Scratch::copy_of(&machine, &fitted, fitted.typist().layout().clone());
        let mut search = Search::new(scratch, candidates);
        return std::iter::repeat_with(|| search.step(&fitted)).flatten().next();
    }
    candidates.into_iter().next().map(|candidate| candidate.command)
}

impl Autorun {
    /// Takes note of what is now in drive A, and of the name of its image.
    pub(crate) fn consider(&mut self, machine: &Machine, title: &str) {
        let facing = |disc: &Disc| disc.facing(machine.drive(DriveId::A).side_switch);
        let starts = machine.disc(DriveId::A).map(|disc| Starts::of(&facing(disc), title));
        (self.starts, self.search, self.chosen) = (starts.unwrap_or_default(), None, None);
    }

    pub(crate) fn can_start(&self) -> bool {
        !self.starts.candidates.is_empty()
    }

    /// Begins to start the disc, on a machine that has just been switched on.
    pub(crate) fn start(
        &mut self,
        machine: &Machine,
        fitted: &Fitted,
        typist: &mut Typist,
        notices: &mut Notices,
    ) {
        let Starts { candidates, fingerprint } = &self.starts;
        let remembered = self.remembers.then(|| choices::recall(*fingerprint)).flatten();
        let remembered = remembered.filter(|command| self.has(command));
        match (remembered, &candidates[..]) {
            (Some(command), _) => self.enter(command, typist, notices),
            (None, []) => {}
            (None, [Candidate { command, .. }]) => self.enter(command.clone(), typist, notices),
            (None, _) => {
                let scratch = Scratch::copy_of(machine, fitted, typist.layout().clone());
                self.search = Some(Box::new(Search::new(scratch, candidates.clone())));
            }
        }
    }

    /// Types the user's own choice, on a machine that has just been switched on.
    pub(crate) fn choose(&mut self, command: &str, typist: &mut Typist, notices: &mut Notices) {
        if self.remembers && self.has(command) {
            let kept = choices::remember(self.starts.fingerprint, command);
            kept.unwrap_or_else(|error| notices.error(&error));
        }
        self.enter(command.into(), typist, notices);
    }

    pub(crate) fn serve(&mut self, fitted: &Fitted, typist: &mut Typist, notices: &mut Notices) {
        let Some(search) = &mut self.search else { return };
        if let Some(command) = (0..STEPS_PER_FRAME).find_map(|_| search.step(fitted)) {
            (self.search, self.guesses) = (None, self.guesses.wrapping_add(1));
            self.enter(command, typist, notices);
        }
    }

    pub(crate) fn is_trying(&self) -> bool {
        self.search.is_some()
    }

    pub(crate) fn cancel(&mut self) {
        self.search = None;
    }

    pub(crate) fn offer(&self) -> Offer {
        let commands = self.starts.candidates.iter().map(|it| it.command.clone()).collect();
        Offer { commands, chosen: self.chosen.clone(), guesses: self.guesses }
    }

    fn has(&self, command: &str) -> bool {
        self.starts.candidates.iter().any(|candidate| candidate.command == command)
    }

    fn enter(&mut self, command: String, typist: &mut Typist, notices: &mut Notices) {
        let first = if self.is_displaced { "|DISC\n" } else { "" };
        if let Err(error) = typist.type_text(&format!("{first}{command}\n")) {
            notices.warn(format!("cannot type {command}: {error}"));
        }
        self.chosen = Some(command);
    }
}
