//! A state as a file: which part goes in which block, and the mending of what comes back.

use serde_bytes::{ByteBuf, Bytes};

use super::blocks::{Reader, SIGNATURE, Tag, Writer, damaged};
use super::thumbnail::{self, Thumbnail};
use super::{Error, State, Summary};
use crate::disc::{Disc, DriveId};
use crate::motherboard::RMR2_BITS;
use crate::{CARTRIDGE_SIZE, Config, ROM_SIZE, TStates};

const SUMMARY: Tag = *b"MACH";
const THUMBNAIL: Tag = *b"THMB";
const CPU: Tag = *b"Z80 ";
const BUS: Tag = *b"BUS ";
const RAM: Tag = *b"RAM ";
const VIDEO: Tag = *b"VID ";
const SOUND: Tag = *b"SND ";
const PPI: Tag = *b"PPI ";
const KEYBOARD: Tag = *b"KEYS";
const PRINTER: Tag = *b"PRN ";
const DRIVES: Tag = *b"FDC ";
const DISCS: [Tag; 2] = [*b"DSKA", *b"DSKB"];
const DECK: Tag = *b"DECK";
const LABELS: Tag = *b"NAME";
const RACK: Tag = *b"RACK";
/// Only in a state that carries ROMs.
const ROMS: Tag = *b"ROMS";
/// Only in a state that carries a cartridge.
const CARTRIDGE: Tag = *b"CART";
/// One for each board, in rack order.
const BOARD: Tag = *b"BORD";

const MOST_BOARDS: usize = 1024;
/// Five centuries, which leaves the chips room to multiply a time.
const LATEST: TStates = TStates(1 << 56);

/// What a list of states shows of each.
#[derive(Debug, Clone)]
pub struct Preview {
    config: Config,
    rgb: Vec<u8>,
}

impl Preview {
    /// Reads no more of a state file than it needs.
    pub fn parse(file: &[u8]) -> Result<Self, Error> {
        let mut blocks = Reader::new(file)?;
        let Summary { config, .. } = blocks.get(SUMMARY)?;
        // The state loads without its thumbnail, so a list should offer it.
        let rgb = blocks.get::<Thumbnail>(THUMBNAIL).unwrap_or_default().into_rgb();
        Ok(Self { config, rgb })
    }

    /// Which CPC it is a state of.
    pub fn config(&self) -> Config {
        self.config
    }

    /// Its screen: a width and height, and a red, a green and a blue byte for each pixel.
    pub fn thumbnail(&self) -> ([usize; 2], &[u8]) {
        ([thumbnail::WIDTH, thumbnail::HEIGHT], &self.rgb)
    }
}

impl State {
    /// Whether a file begins as a state does.
    pub fn is_state(file: &[u8]) -> bool {
        file.starts_with(SIGNATURE)
    }

    /// The contents of a state file.
    pub fn to_bytes(&self) -> Vec<u8> {
        let mut blocks = Writer::new();
        blocks.put(SUMMARY, &self.summary);
        blocks.put(THUMBNAIL, &Thumbnail::of(self.video.frame()));
        blocks.put(CPU, &self.cpu);
        blocks.put(BUS, &self.bus);
        blocks.put(RAM, &Bytes::new(&self.ram));
        blocks.put(VIDEO, &self.video);
        blocks.put(SOUND, &self.sound);
        blocks.put(PPI, &self.ppi);
        blocks.put(KEYBOARD, &self.keyboard);
        blocks.put(PRINTER, &self.printer);
        blocks.put(DRIVES, &self.discs);
        for (drive, tag) in DriveId::ALL.into_iter().zip(DISCS) {
            if let Some(disc) = self.discs.disc(drive) {
                blocks.put(tag, disc);
            }
        }
        blocks.put(DECK, &self.deck);
        let [roms @ .., cartridge] = &self.carried;
        if roms.iter().any(|rom| !rom.is_empty()) {
            blocks.put(ROMS, roms);
        }
        if !cartridge.is_empty() {
            blocks.put(CARTRIDGE, cartridge);
        }
        blocks.put(LABELS, &self.labels);
        blocks.put(RACK, &self.rack);
        for board in &self.rack.boards {
            blocks.put(BOARD, board);
        }
        blocks.finish()
    }

    /// Reads a state file. Values that no machine could hold are replaced with ones that it could.
    pub fn parse(file: &[u8]) -> Result<Self, Error> {
        let mut blocks = Reader::new(file)?;
        let labels = blocks.all(LABELS).next().transpose()?.unwrap_or_default();
        let [os, basic, disc]: [_; 3] = blocks.all(ROMS).next().transpose()?.unwrap_or_default();
        let cartridge = blocks.all(CARTRIDGE).next().transpose()?.unwrap_or_default();
        let mut state = Self {
            summary: blocks.get(SUMMARY)?,
            cpu: blocks.get(CPU)?,
            bus: blocks.get(BUS)?,
            ram: blocks.get::<ByteBuf>(RAM)?.into_vec(),
            video: blocks.get(VIDEO)?,
            sound: blocks.get(SOUND)?,
            ppi: blocks.get(PPI)?,
            keyboard: blocks.get(KEYBOARD)?,
            printer: blocks.get(PRINTER)?,
            discs: blocks.get(DRIVES)?,
            deck: blocks.get(DECK)?,
            rack: blocks.get(RACK)?,
            carried: [os, basic, disc, cartridge],
            labels,
        };
        for (drive, tag) in DriveId::ALL.into_iter().zip(DISCS) {
            let mut disc: Option<Disc> = blocks.all(tag).next().transpose()?;
            disc.iter_mut().for_each(Disc::mend);
            state.discs.put_back(drive, disc);
        }
        state.rack.boards = blocks.all(BOARD).take(MOST_BOARDS + 1).collect::<Result<_, _>>()?;
        if state.rack.boards.len() > MOST_BOARDS {
            return Err(damaged(BOARD));
        }
        state.mend();
        Ok(state)
    }

    fn mend(&mut self) {
        let Summary { config, now, .. } = &mut self.summary;
        *now = LATEST.min(*now);
        self.ram.resize(config.model.ram_size(), 0);
        let [roms @ .., cartridge] = &mut self.carried;
        for rom in roms {
            rom.truncate(ROM_SIZE);
        }
        cartridge.truncate(CARTRIDGE_SIZE);
        self.bus.latches.rmr2 &= if config.model.is_plus() { RMR2_BITS } else { 0 };
        self.bus.stall.mend(*now);
        self.video.mend_at(*now, config.model.is_plus());
        config.crtc = self.video.crtc_type();
        self.sound.mend();
        self.discs.mend();
        self.labels.mend();
    }
}
