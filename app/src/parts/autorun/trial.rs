//! What becomes of one command.
//!
//! It is judged as a person would judge it, by the picture, the drive and the keyboard, so it is the
//! same on any firmware. Whether BASIC has come back is settled by giving BASIC a command.

use fiftyway_core::disc::DriveId;
use fiftyway_core::{Frame, Key};

use super::scratch::Scratch;
use crate::parts::sockets::Fitted;
use crate::parts::typist::MENU;

/// The frames from one look to the next: half a second. Other times here are counts of looks.
pub(super) const LOOK: u32 = 25;
/// A program that shows signs of life has started once it has lasted so long,
const SHORTEST: u32 = 24;
/// and the head has rested for so long.
const LOADED: u32 = 12;
/// One that shows none is offered a key after so long a rest, and is given up after twice that.
const PATIENCE: u32 = 20;
/// One that is still loading after so long has started.
const LONGEST: u32 = 80;
/// How long a change in the picture counts as a sign of life.
const LIVELY: u32 = 4;
/// Fewer pixels than this may be only the cursor going out.
const CURSOR: usize = 256;

/// Asks BASIC for the number of its last error. The answer goes to the printer, since the screen
/// may be in any state.
const QUESTION: &str = "?#8,ERR\n";
/// What AMSDOS and BASIC say when they stop for an answer that is not a command, and a Plus after
/// a reset.
const STOPPAGES: [&str; 3] = ["Retry, Ignore or Cancel", "Syntax error in", MENU];
/// The errors that have no number: AMSDOS's on a 464, and either firmware's for a failed boot.
const COMPLAINTS: [&str; 4] = ["not found", "Bad command", "LOAD FAILED", "did not load"];

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Fate {
    /// It stops with an error, or resets the machine.
    Fails,
    /// It shows nothing, and does nothing.
    Hangs,
    /// It comes back to Ready with no error.
    Ends,
    /// It shows something, but then neither moves nor reads the keys.
    Freezes,
    /// It gives CP/M's prompt.
    ReachesCpm,
    Runs,
}

pub(super) struct Trial {
    /// The checksum of the screen at the first prompt, which a reset brings back.
    after_reset: u32,
    /// The picture with the command on it.
    typed: Frame,
    /// The screen at the last look, and when BASIC was last asked.
    screen: u32,
    examined: Option<u32>,
    picture: Frame,
    cylinder: u8,
    /// Looks since the command, since the head moved, and since the picture changed.
    age: u32,
    rest: u32,
    stillness: u32,
}

impl Trial {
    /// Types `command` at the first prompt, unless the keyboard lacks one of its characters.
    pub(super) fn begin(scratch: &mut Scratch, command: &str) -> Option<Self> {
        let after_reset = scratch.screen();
        scratch.type_text(command)?;
        let typed = scratch.machine.frame().clone();
        scratch.type_text("\n")?;
        Some(Self {
            after_reset,
            picture: typed.clone(),
            typed,
            screen: scratch.screen(),
            examined: None,
            cylinder: scratch.machine.drive(DriveId::A).cylinder,
            age: 0,
            rest: 0,
            stillness: 0,
        })
    }

    /// Runs a little further, and returns the command's fate if that is now plain.
    pub(super) fn look(&mut self, scratch: &mut Scratch, fitted: &Fitted) -> Option<Fate> {
        let reads = scratch.machine.keyboard_reads();
        let mut moved = false;
        for _ in 0..LOOK {
            scratch.run(1);
            let cylinder = scratch.machine.drive(DriveId::A).cylinder;
            moved |= std::mem::replace(&mut self.cylinder, cylinder) != cylinder;
        }
        let (machine, screen) = (&scratch.machine, scratch.screen());
        let reads_keys = machine.keyboard_reads() != reads;
        self.age += 1;
        self.rest = if moved { 0 } else { self.rest + 1 };
        self.stillness = if *machine.frame() == self.picture { self.stillness + 1 } else { 0 };
        self.picture.clone_from(machine.frame());

        let is_settled = std::mem::replace(&mut self.screen, screen) == screen && self.rest > 1;
        if is_settled && reads_keys && self.examined.replace(screen) != Some(screen) {
            let fate = self.examine(scratch, fitted);
            if fate.is_some() {
                return fate;
            }
        }
        let is_alive = reads_keys || self.stillness < LIVELY;
        if self.age >= SHORTEST && self.rest >= LOADED && is_alive && self.shows_something() {
            Some(if scratch.shows(fitted, &["A>"]) { Fate::ReachesCpm } else { Fate::Runs })
        } else if self.rest >= 2 * PATIENCE {
            Some(if self.shows_something() { Fate::Freezes } else { Fate::Hangs })
        } else {
            scratch.machine.set_key(Key::SPACE, self.rest == PATIENCE);
            (self.age >= LONGEST && self.rest < LOADED).then_some(Fate::Runs)
        }
    }

    /// The fate of a program that has stopped, if this one has.
    fn examine(&self, scratch: &mut Scratch, fitted: &Fitted) -> Option<Fate> {
        if self.screen == self.after_reset || scratch.shows(fitted, &STOPPAGES) {
            return Some(Fate::Fails);
        }
        let answer = scratch.printed_after(QUESTION, fitted)?;
        let error: u8 = answer.strip_suffix("\r\n")?.trim().parse().ok()?;
        Some(if error != 0 || scratch.shows(fitted, &COMPLAINTS) {
            Fate::Fails
        } else {
            Fate::Ends
        })
    }

    /// Whether the picture is more than a border and its paper, and is not as the command left it.
    fn shows_something(&self) -> bool {
        let pixels = self.picture.pixels();
        let has_detail = pixels.chunks(Frame::WIDTH).any(|row| row.chunk_by(u8::eq).count() > 3);
        has_detail
            && pixels.iter().zip(self.typed.pixels()).filter(|(a, b)| a != b).count() > CURSOR
    }
}
