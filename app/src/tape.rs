//! The host's side of the cassette deck: which file is in it, its buttons, and its recordings.

mod recording;
mod repeats;
mod sides;
#[cfg(test)]
mod tests;

use std::path::{Path, PathBuf};
use std::sync::Arc;

use anyhow::{Context, Result, bail, ensure};
use fiftyway_core::TStates;
use fiftyway_core::tape::{Button, Tape};

use self::recording::Recording;
use crate::files;
use crate::open::{self, CAS_IN_OPEN, Kind, Medium};
use crate::session::Session;

/// What the firmware's entry for opening a file holds until a disc ROM takes it over.
const RST_1: u8 = 0xCF;

/// What the host knows about the deck.
#[derive(Default)]
pub(crate) struct Tapes {
    /// Whether tapes take as long as real ones, in place of running at the host's full speed.
    pub(crate) real_time: bool,
    /// Whether tapes are mixed into the sound even if nobody listens, as a state's sound needs.
    pub(crate) always_mixed: bool,
    name: String,
    /// The side in the deck, then those that turning over leads to, as [`open::read`] takes them.
    sides: Vec<PathBuf>,
    recording: Recording,
    /// Whether the tape is to be started once BASIC is ready.
    starting: bool,
}

/// The deck's buttons.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) enum TapeCommand {
    Play,
    Stop,
    Rewind,
    /// Wind to this entry of [`Tape::blocks`].
    SeekBlock(usize),
    TurnOver,
    ResetCounter,
    Eject,
    /// Add what the CPC saves from now on to this CDT or WAV file, which need not exist.
    Record(PathBuf),
    /// Let the next save begin a new file in the data folder.
    StopRecording,
}

/// The deck's read-outs.
#[derive(Debug, Clone)]
pub(crate) struct TapeStatus {
    /// The tape, if there is one. It knows its length and its blocks.
    pub(crate) tape: Option<Arc<Tape>>,
    pub(crate) name: String,
    pub(crate) position: TStates,
    /// The entry of [`Tape::blocks`] that is under the head.
    pub(crate) block: Option<usize>,
    pub(crate) counter: u16,
    pub(crate) playing: bool,
    pub(crate) motor: bool,
    pub(crate) has_other_side: bool,
    /// Whether the CPC is saving at this moment.
    pub(crate) recording: bool,
    /// The file that its saves go to.
    pub(crate) record_file: Option<PathBuf>,
}

impl Session {
    /// Puts a tape in the deck, rewound and with PLAY down. `others` are its further sides; with
    /// none, a file beside it whose name says so is its other side.
    pub(crate) fn insert_tape(&mut self, medium: &Medium, others: Vec<PathBuf>) -> Result<()> {
        self.load_deck(medium)?;
        let others = if others.is_empty() { Vec::from_iter(sides::other(medium)) } else { others };
        self.tapes.sides = [vec![medium.address()], others].concat();
        Ok(())
    }

    fn load_deck(&mut self, medium: &Medium) -> Result<()> {
        ensure!(medium.kind == Kind::Tape, "it is a {}, not a tape", medium.kind);
        let tape = Tape::parse(&medium.bytes)?;
        self.machine.change_tape(Some(Arc::new(tape)));
        self.tapes.name = medium.name();
        Ok(())
    }

    /// Types what starts a tape, as soon as BASIC is ready.
    pub(crate) fn start_tape(&mut self) {
        self.tapes.starting = true;
    }

    pub(crate) fn tape_command(&mut self, command: TapeCommand) -> Result<()> {
        let machine = &mut self.machine;
        match command {
            TapeCommand::Play => machine.press_deck(Button::Play),
            TapeCommand::Stop => machine.press_deck(Button::Stop),
            TapeCommand::Rewind => machine.press_deck(Button::WindTo(TStates(0))),
            TapeCommand::SeekBlock(number) => {
                let start = machine.tape().and_then(|tape| Some(tape.blocks().get(number)?.start));
                machine.press_deck(Button::WindTo(start.context("the tape has no such block")?));
            }
            TapeCommand::TurnOver => self.turn_tape_over()?,
            TapeCommand::ResetCounter => machine.press_deck(Button::ResetCounter),
            TapeCommand::Eject => {
                machine.change_tape(None);
                self.tapes.name.clear();
                self.tapes.sides.clear();
            }
            TapeCommand::Record(path) => {
                self.finish_tape()?;
                self.tapes.recording = Recording::to(&path)?;
                self.play_back_recording(&path)?;
            }
            TapeCommand::StopRecording => {
                self.finish_tape()?;
                self.tapes.recording = Recording::default();
            }
        }
        Ok(())
    }

    fn turn_tape_over(&mut self) -> Result<()> {
        let Some(next) = self.tapes.sides.get(1).cloned() else {
            bail!("the tape's other side is not known: open its file")
        };
        let medium = open::read(&next)?.swap_remove(0);
        self.load_deck(&medium).with_context(|| medium.cannot_open())?;
        self.tapes.sides.rotate_left(1);
        Ok(())
    }

    pub(crate) fn tape_status(&self) -> TapeStatus {
        let (deck, tape) = (self.machine.deck(), self.machine.tape());
        let position = deck.position;
        let begun = |tape: &Arc<Tape>| tape.blocks().partition_point(|b| b.start <= position);
        TapeStatus {
            tape: tape.cloned(),
            name: self.tapes.name.clone(),
            position,
            block: tape.and_then(|tape| begun(tape).checked_sub(1)),
            counter: deck.counter,
            playing: deck.playing,
            motor: deck.motor,
            has_other_side: self.tapes.sides.len() > 1,
            recording: deck.recording,
            record_file: self.tapes.recording.path().map(Path::to_owned),
        }
    }

    /// Whether the CPC is busy with a tape or a long paste, which nobody wants to wait for.
    pub(crate) fn wants_full_speed(&self) -> bool {
        let deck = self.machine.deck();
        (deck.moving || deck.recording) && !self.tapes.real_time || self.typist.wants_full_speed()
    }

    /// Drops a start that has not happened yet.
    pub(crate) fn cancel_tape_start(&mut self) {
        self.tapes.starting = false;
    }

    pub(crate) fn serve_tape(&mut self) {
        let is_mixed = self.tapes.real_time || self.tapes.always_mixed || self.is_recording();
        self.machine.mute_tape(!is_mixed);
        if self.tapes.starting && self.typist.is_awaited(&self.machine) {
            self.tapes.starting = false;
            let has_disc_rom = self.machine.peek(CAS_IN_OPEN) != RST_1;
            // The space answers "Press PLAY then any key".
            let keys = if has_disc_rom { "|TAPE\nRUN\"\n " } else { "RUN\"\n " };
            if let Err(error) = self.typist.type_text(keys) {
                self.notices.warn(format!("cannot start the tape: {error}"));
            }
        }
        let was_reported = self.tapes.recording.has_failed();
        if let Err(error) = self.keep_recording(false)
            && !was_reported
        {
            self.notices.error(&error);
        }
    }

    /// Writes out the last of a recording, even in the middle of a block.
    pub(crate) fn finish_tape(&mut self) -> Result<()> {
        self.machine.press_deck(Button::EndRecording);
        self.keep_recording(true)
    }

    /// Saves what the CPC has written, and with `retry` what could not be saved before.
    fn keep_recording(&mut self, retry: bool) -> Result<()> {
        let bursts = self.machine.take_recorded();
        if bursts.is_empty() && !retry {
            return Ok(());
        }
        match self.tapes.recording.add(bursts, &mut self.notices)? {
            Some(path) => self.play_back_recording(&path),
            None => Ok(()),
        }
    }

    /// Puts the recording in the deck, rewound, unless another tape is there.
    fn play_back_recording(&mut self, path: &Path) -> Result<()> {
        let is_recording = |side: &PathBuf| files::is_same(side, path);
        if path.is_file() && self.tapes.sides.first().is_none_or(is_recording) {
            let medium = open::read(path)?.swap_remove(0);
            self.insert_tape(&medium, Vec::new()).with_context(|| medium.cannot_open())?;
        }
        Ok(())
    }
}
