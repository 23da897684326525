//! Saved states: all that a machine needs to run on exactly as it would have.
//!
//! A state holds no ROM and no path. It can only be given to a machine that has the same firmware
//! and has had its boards fitted already, so it can neither load a library nor choose a file.

mod blocks;
mod file;
mod history;
mod labels;
mod thumbnail;
pub(crate) mod trail;

use std::collections::BTreeMap;

use fiftyway_z80::Z80;
use serde::{Deserialize, Serialize};
use serde_bytes::ByteBuf;

pub use self::file::Preview;
pub use self::history::History;
pub use self::labels::Labels;
use crate::expansion::SavedRack;
use crate::keyboard::Keyboard;
use crate::machine::Stall;
use crate::memory::Latches;
use crate::ppi::Ppi;
use crate::printer_port::PrinterPort;
use crate::sound::Sound;
use crate::tape::Deck;
use crate::video::Video;
use crate::{
    BoardError, CARTRIDGE_SIZE, Config, Firmware, Machine, Pointer, ROM_SIZE, TStates, disc,
};

/// Why a state cannot be read, or cannot be given to a machine.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The file is something else.
    #[error("it is not a saved state")]
    NotAState,
    /// The file needs a later release. The text says which, or which version of the format.
    #[error("it is from {0}, and needs a newer Fiftyway than this one")]
    TooNew(String),
    /// The file has lost its end.
    #[error("it is cut short")]
    Truncated,
    /// The block with this tag is absent or cannot be understood.
    #[error("its {0} block is damaged or missing")]
    Damaged(String),
    /// The tags of the blocks do not match their checksum.
    #[error("its list of blocks is damaged")]
    DamagedTag,
    /// The firmware is not that with these CRC-32s.
    #[error("it needs the firmware with CRC-32s {0}")]
    OtherFirmware(String),
    /// No board with this id is fitted, or too few are.
    #[error("it needs a `{0}` board that is not fitted")]
    MissingBoard(String),
    /// A board refused its part.
    #[error(transparent)]
    Board(#[from] BoardError),
}

/// A machine at one moment.
#[derive(Debug, Clone)]
pub struct State {
    summary: Summary,
    cpu: Z80,
    bus: BusState,
    ram: Vec<u8>,
    video: Video,
    sound: Sound,
    ppi: Ppi,
    keyboard: Keyboard,
    printer: PrinterPort,
    discs: disc::Interface,
    deck: Deck,
    rack: SavedRack,
    /// Copies of the OS, BASIC, the disc ROM and the cartridge, or nothing for one that is only named.
    carried: [ByteBuf; 4],
    labels: Labels,
}

/// Which machine it is, and when.
#[derive(Debug, Clone, Serialize, Deserialize)]
struct Summary {
    config: Config,
    /// The CRC-32 of the OS, BASIC and the disc ROM, or of a cartridge and then two zeros.
    firmware: [u32; 3],
    now: TStates,
    /// The length of the tape in the deck, by which to notice another.
    tape: Option<TStates>,
}

/// What belongs to no chip.
#[derive(Debug, Clone, Serialize, Deserialize)]
struct BusState {
    frames: u64,
    latches: Latches,
    stall: Stall,
    pointer: Pointer,
    #[serde(default)]
    residue: u8,
}

impl State {
    /// Which CPC it is a state of.
    pub fn config(&self) -> Config {
        self.summary.config
    }

    /// The same state, with copies of these ROMs in its file. An empty one is left out.
    #[must_use]
    pub fn carrying(self, firmware: Firmware) -> Self {
        Self { carried: firmware.images().map(ByteBuf::from), ..self }
    }

    /// The ROMs that it has copies of. The others are empty.
    pub fn carried(&self) -> Firmware<'_> {
        Firmware::of_images(&self.carried)
    }

    /// Whether it was saved with these ROMs.
    pub fn suits(&self, firmware: Firmware) -> bool {
        firmware.checksums(self.summary.config) == self.summary.firmware
    }
}

impl Firmware<'_> {
    /// The CRC-32 of each ROM that this machine would have, by which a state names them.
    pub(crate) fn checksums(self, config: Config) -> [u32; 3] {
        if config.model.is_plus() && !self.cartridge.is_empty() {
            return [
                crc32fast::hash(&self.cartridge[..self.cartridge.len().min(CARTRIDGE_SIZE)]),
                0,
                0,
            ];
        }
        let disc = if config.has_disc_interface() { self.disc } else { &[] };
        [self.os, self.basic, disc].map(|image| {
            let mut rom = [0xFF; ROM_SIZE];
            let length = image.len().min(ROM_SIZE);
            rom[..length].copy_from_slice(&image[..length]);
            if rom == [0xFF; ROM_SIZE] { 0 } else { crc32fast::hash(&rom) }
        })
    }
}

impl Machine {
    /// The machine as it is now. Taking a state makes no difference to it.
    pub fn state(&mut self) -> State {
        let mut state = self.state_with(self.bus.motherboard.video.clone());
        let saved = state.rack.boards.iter_mut().flat_map(|board| board.rams.values_mut());
        for (saved, ram) in saved.zip(self.bus.expansion.rams(&self.bus.motherboard.memory)) {
            saved.extend_from_slice(ram);
        }
        state
    }

    /// The boards' RAMs are left empty.
    fn state_with(&mut self, video: Video) -> State {
        let (config, bus) = (self.config(), &mut self.bus);
        let rack = bus.expansion.save(&mut bus.motherboard, bus.now);
        bus.motherboard.hear_tape(bus.now);
        let board = &bus.motherboard;
        State {
            summary: Summary {
                config,
                firmware: board.memory.checksums,
                now: bus.now,
                tape: board.deck.tape().map(|tape| tape.length()),
            },
            cpu: self.cpu,
            bus: BusState {
                frames: self.frames,
                latches: board.memory.latches(),
                stall: bus.stall.clone(),
                pointer: board.pointer,
                residue: bus.residue,
            },
            ram: board.memory.ram().to_vec(),
            video,
            sound: board.sound.clone(),
            ppi: board.ppi,
            keyboard: board.keyboard.clone(),
            printer: board.printer.clone(),
            discs: board.discs.clone(),
            deck: board.deck.clone(),
            rack,
            carried: Default::default(),
            labels: self.labels.clone(),
        }
    }

    /// Becomes the machine of `state`, with the firmware that it was saved with. The tape stays in
    /// the deck, and any board that the state does not know stays as it is. Sound and printing that
    /// have not been taken are dropped. After an error the machine is as it was.
    pub fn restore(&mut self, state: &State, firmware: Firmware) -> Result<(), Error> {
        if !state.suits(firmware) {
            let wanted = match state.summary.firmware {
                [cartridge, 0, 0] if state.config().model.is_plus() => {
                    format!("{cartridge:08x} (cartridge)")
                }
                [os, basic, disc] => {
                    format!("{os:08x} (OS), {basic:08x} (BASIC) and {disc:08x} (disc)")
                }
            };
            return Err(Error::OtherFirmware(wanted));
        }
        let places = self.bus.expansion.find(&state.rack).map_err(missing)?;
        let before = self.state();
        let fitted = self.bus.motherboard.memory.firmware().images().map(<[u8]>::to_vec);
        if let Err(error) = self.adopt(state, firmware, &places) {
            let places = self.bus.expansion.find(&before.rack).map_err(missing)?;
            self.adopt(&before, Firmware::of_images(&fitted), &places)?;
            return Err(error.into());
        }
        self.report_differences(state, &before, &places);
        Ok(())
    }

    fn adopt(
        &mut self,
        state: &State,
        firmware: Firmware,
        places: &[usize],
    ) -> Result<(), BoardError> {
        for (saved, &place) in state.rack.boards.iter().zip(places) {
            self.adopt_settings(place, &saved.settings)?;
        }
        let times = [self.bus.now, state.summary.now];
        self.restore_chips(state, firmware);
        self.after_jump();
        self.bus.expansion.restore(&mut self.bus.motherboard, times, &state.rack, places)
    }

    /// Gives a board these settings, and its presets for the rest. Places and permissions stay.
    fn adopt_settings(
        &mut self,
        place: usize,
        saved: &BTreeMap<String, String>,
    ) -> Result<(), BoardError> {
        let Some(board) = self.boards().nth(place) else { return Ok(()) };
        let changes =
            board.items().filter(|(item, _)| item.is_in_states()).filter_map(|(item, value)| {
                let wanted =
                    saved.get(&item.key).or(item.preset.as_ref().map(|preset| &preset.text));
                let differs = wanted != value.map(|value| &value.text);
                differs.then(|| (item.key.clone(), wanted.cloned().unwrap_or_default()))
            });
        let (id, changes): (_, Vec<_>) = (board.id(), changes.collect());
        changes.iter().try_for_each(|(key, text)| self.set_board(id, key, text))
    }

    fn restore_chips(&mut self, state: &State, firmware: Firmware) {
        (self.cpu, self.frames) = (state.cpu, state.bus.frames);
        self.samples.clear();
        self.labels.clone_from(&state.labels);
        self.bus.now = state.summary.now;
        (self.bus.stall, self.bus.residue) = (state.bus.stall.clone(), state.bus.residue);

        let board = &mut self.bus.motherboard;
        board.config = state.summary.config;
        board.memory.fit(board.config, firmware);
        board.memory.ram_mut().copy_from_slice(&state.ram);
        board.memory.set_latches(state.bus.latches);
        board.pointer = state.bus.pointer;
        board.video = state.video.clone();
        board.sound = state.sound.clone();
        board.ppi = state.ppi;
        board.keyboard = state.keyboard.clone();
        board.discs = state.discs.clone();
        let attached = board.printer.attached;
        board.printer = PrinterPort { attached, printed: Vec::new(), ..state.printer };
        let mut replaced = std::mem::replace(&mut board.deck, state.deck.clone());
        board.deck.keep_tape_of(&mut replaced);
    }

    /// Warns of what a state does not hold, where that is seen to have changed.
    fn report_differences(&mut self, state: &State, before: &State, places: &[usize]) {
        if state.summary.tape.is_some() && state.summary.tape != before.summary.tape {
            let name = state.labels.tape.as_ref().map(|name| format!(": {name}"));
            let text = "the state was saved with a tape that is not in the deck";
            self.bus.motherboard.notices.warn(text.to_owned() + &name.unwrap_or_default());
        }
        for (saved, &place) in state.rack.boards.iter().zip(places) {
            if saved.roms != self.bus.expansion.rom_checksums(&self.bus.motherboard, place) {
                let text = format!("the state was saved with other ROMs in `{}`", saved.id);
                self.bus.motherboard.notices.warn(text);
            }
        }
    }
}

fn missing(id: &str) -> Error {
    Error::MissingBoard(id.chars().take(64).collect())
}
