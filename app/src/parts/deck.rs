//! The host's side of the cassette deck: which file is in it, its buttons, and its recordings.

mod recording;
mod repeats;
mod shelf;
mod sides;

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use anyhow::{Context, Result, bail, ensure};
use fiftyway_core::tape::{Button, Tape};
use fiftyway_core::{Machine, TStates};

use self::recording::Recording;
use super::program::CAS_IN_OPEN;
use super::typist::Typist;
use crate::formats::kind::Kind;
use crate::formats::medium::Medium;
use crate::host::fs;
use crate::host::notice::Notices;
use crate::host::{files, media};

/// What the firmware's entry for opening a file holds until a disc ROM takes it over.
const RST_1: u8 = 0xCF;

/// What the host knows about the deck.
#[derive(Default)]
pub(crate) struct Deck {
    /// Whether tapes take as long as real ones, in place of running at the host's full speed.
    pub(crate) real_time: bool,
    /// Whether tapes are mixed into the sound even if nobody listens, as a state's sound needs.
    pub(crate) always_mixed: bool,
    name: String,
    /// What was wrong with the tape's file, until the user has been told.
    flaw: Option<String>,
    /// The side in the deck, then those that turning over leads to, as [`media::read`] takes them.
    sides: Vec<PathBuf>,
    /// The sides of each tape that has been taken out, by its name.
    shelf: HashMap<String, Vec<PathBuf>>,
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

impl Deck {
    /// Puts a tape in the deck, rewound and with PLAY down. `others` are its further sides; with
    /// none, a file beside it whose name says so is its other side.
    pub(crate) fn insert(
        &mut self,
        medium: &Medium,
        others: Vec<PathBuf>,
        machine: &mut Machine,
    ) -> Result<()> {
        self.load(medium, machine)?;
        let others = [others, medium.others.clone()].concat();
        let others = if others.is_empty() { Vec::from_iter(sides::other(medium)) } else { others };
        self.sides = [vec![medium.address()], others].concat();
        Ok(())
    }

    /// Several tapes are the sides of one. A bad one is refused now, and not when its turn comes.
    pub(crate) fn insert_sides(&mut self, tapes: &[&Medium], machine: &mut Machine) -> Result<()> {
        let Some((first, others)) = tapes.split_first() else { return Ok(()) };
        for other in others {
            Tape::parse(&other.bytes).with_context(|| other.cannot_open())?;
        }
        let others = others.iter().map(|other| other.address()).collect();
        self.insert(first, others, machine).with_context(|| first.cannot_open())
    }

    fn load(&mut self, medium: &Medium, machine: &mut Machine) -> Result<()> {
        ensure!(medium.kind == Kind::Tape, "it is a {}, not a tape", medium.kind);
        let tape = Tape::parse(&medium.bytes)?;
        self.flaw = tape.flaw().map(|flaw| format!("{}: {flaw}", medium.name()));
        machine.change_tape(Some(Arc::new(tape)));
        self.shelve();
        self.name = medium.name();
        self.label(machine);
        Ok(())
    }

    /// Types what starts a tape, as soon as BASIC is ready.
    pub(crate) fn start(&mut self) {
        self.starting = true;
    }

    pub(crate) fn obey(
        &mut self,
        command: TapeCommand,
        machine: &mut Machine,
        notices: &mut Notices,
    ) -> Result<()> {
        match command {
            TapeCommand::Play => machine.press_deck(Button::Play),
            TapeCommand::Stop => machine.press_deck(Button::Stop),
            TapeCommand::Rewind => machine.press_deck(Button::WindTo(TStates(0))),
            TapeCommand::SeekBlock(number) => {
                let start = machine.tape().and_then(|tape| Some(tape.blocks().get(number)?.start));
                machine.press_deck(Button::WindTo(start.context("the tape has no such block")?));
            }
            TapeCommand::TurnOver => self.turn_over(machine)?,
            TapeCommand::ResetCounter => machine.press_deck(Button::ResetCounter),
            TapeCommand::Eject => {
                machine.change_tape(None);
                self.shelve();
                self.label(machine);
                self.name.clear();
                self.sides.clear();
            }
            TapeCommand::Record(path) => {
                self.finish(machine, notices)?;
                self.recording = Recording::to(&path)?;
                self.play_back(&path, machine)?;
            }
            TapeCommand::StopRecording => {
                self.finish(machine, notices)?;
                self.recording = Recording::default();
            }
        }
        Ok(())
    }

    fn turn_over(&mut self, machine: &mut Machine) -> Result<()> {
        let Some(next) = self.sides.get(1).cloned() else {
            bail!("the tape's other side is not known: open its file")
        };
        let medium = media::read(&next)?.swap_remove(0);
        self.load(&medium, machine).with_context(|| medium.cannot_open())?;
        self.sides.rotate_left(1);
        Ok(())
    }

    pub(crate) fn status(&self, machine: &Machine) -> TapeStatus {
        let (deck, tape) = (machine.deck(), machine.tape());
        let position = deck.position;
        let begun = |tape: &Arc<Tape>| tape.blocks().partition_point(|b| b.start <= position);
        TapeStatus {
            tape: tape.cloned(),
            name: self.name.clone(),
            position,
            block: tape.and_then(|tape| begun(tape).checked_sub(1)),
            counter: deck.counter,
            playing: deck.playing,
            motor: deck.motor,
            has_other_side: self.sides.len() > 1,
            recording: deck.recording,
            record_file: self.recording.path().map(Path::to_owned),
        }
    }

    /// Whether the CPC is busy with a tape, which nobody wants to wait for.
    pub(crate) fn wants_full_speed(&self, machine: &Machine) -> bool {
        let deck = machine.deck();
        (deck.moving || deck.recording) && !self.real_time
    }

    /// Drops a start that has not happened yet.
    pub(crate) fn cancel_start(&mut self) {
        self.starting = false;
    }

    /// `is_recorded` says that the machine's sound is going to a file.
    pub(crate) fn serve(
        &mut self,
        is_recorded: bool,
        typist: &mut Typist,
        machine: &mut Machine,
        notices: &mut Notices,
    ) {
        if let Some(flaw) = self.flaw.take() {
            notices.warn(flaw);
        }
        let is_mixed = self.real_time || self.always_mixed || is_recorded;
        machine.mute_tape(!is_mixed);
        if self.starting && typist.is_awaited(machine) {
            self.starting = false;
            let has_disc_rom = machine.peek(CAS_IN_OPEN) != RST_1;
            // The space answers "Press PLAY then any key".
            let keys = if has_disc_rom { "|TAPE\nRUN\"\n " } else { "RUN\"\n " };
            if let Err(error) = typist.type_text(keys) {
                notices.warn(format!("cannot start the tape: {error}"));
            }
        }
        let was_reported = self.recording.has_failed();
        if let Err(error) = self.keep_recording(false, machine, notices)
            && !was_reported
        {
            notices.error(&error);
        }
    }

    /// Writes out the last of a recording, even in the middle of a block.
    pub(crate) fn finish(&mut self, machine: &mut Machine, notices: &mut Notices) -> Result<()> {
        machine.press_deck(Button::EndRecording);
        self.keep_recording(true, machine, notices)
    }

    /// Saves what the CPC has written, and with `retry` what could not be saved before.
    fn keep_recording(
        &mut self,
        retry: bool,
        machine: &mut Machine,
        notices: &mut Notices,
    ) -> Result<()> {
        let bursts = machine.take_recorded();
        if bursts.is_empty() && !retry {
            return Ok(());
        }
        match self.recording.add(bursts, notices)? {
            Some(path) => self.play_back(&path, machine),
            None => Ok(()),
        }
    }

    /// Puts the recording in the deck, rewound, unless another tape is there.
    fn play_back(&mut self, path: &Path, machine: &mut Machine) -> Result<()> {
        let is_recording = |side: &PathBuf| files::is_same(side, path);
        if fs::is_file(path) && self.sides.first().is_none_or(is_recording) {
            let medium = media::read(path)?.swap_remove(0);
            self.insert(&medium, Vec::new(), machine).with_context(|| medium.cannot_open())?;
        }
        Ok(())
    }
}
