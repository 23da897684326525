//! The chips on the main board, and the gates that decode their ports.
//!
//! Each chip is selected by one address line being low, so one port may reach several.

mod plus;

use fiftyway_abi::{Decode, Pins};

pub(crate) use self::plus::RMR2_BITS;
use crate::connector::{Driver, Inputs, Pointer};
use crate::disc;
use crate::keyboard::Keyboard;
use crate::memory::{Latches, Memory};
use crate::notice::Notices;
use crate::ppi::{Ppi, Register};
use crate::printer_port::PrinterPort;
use crate::sound::Sound;
use crate::tape::Deck;
use crate::video::{Video, VideoRam};
use crate::{Config, CrtcType, Refresh, TStates};

const NOT_GATE_ARRAY: u16 = 1 << 15;
pub(crate) const NOT_CRTC: u16 = 1 << 14;
pub(crate) const NOT_ROM_SELECT: u16 = Decode::ROM_SELECT.mask;
pub(crate) const NOT_PRINTER: u16 = 1 << 12;
pub(crate) const NOT_PPI: u16 = 1 << 11;
const NOT_EXPANSION: u16 = 1 << 10;
/// The chips other than the video's.
const NOT_THE_REST: u16 = NOT_ROM_SELECT | NOT_PRINTER | NOT_PPI | NOT_EXPANSION;
/// A9 is the CRTC's R/W pin.
const CRTC_READ: u16 = 1 << 9;

// The top two bits of a byte for the Gate Array choose its register.
const FUNCTION: u8 = 0xC0;
pub(crate) const MODE_AND_ROMS: u8 = 0x80;
pub(crate) const RAM_BANKING: u8 = 0xC0;
pub(crate) const LOWER_ROM_DISABLE: u8 = 1 << 2;
pub(crate) const UPPER_ROM_DISABLE: u8 = 1 << 3;

// PPI port B. Bits 1 to 3 are the maker's links.
const VSYNC: u8 = 1 << 0;
const LK4_OPEN: u8 = 1 << 4;
pub(crate) const NOT_EXP: u8 = 1 << 5;
const PRINTER_BUSY: u8 = 1 << 6;
const TAPE_IN: u8 = 1 << 7;

// PPI port C.
const KEYBOARD_ROW: u8 = 0x0F;
const TAPE_MOTOR: u8 = 1 << 4;
const TAPE_OUT: u8 = 1 << 5;
const PSG_FUNCTION: u8 = 0xC0;
const PSG_READ: u8 = 0x40;
const PSG_WRITE: u8 = 0x80;
const PSG_SELECT: u8 = 0xC0;

/// The PSG's register for its I/O port, which the keyboard's columns drive.
const PSG_PORT_A: u8 = 14;

/// What an undriven data bus reads as.
pub(crate) const FLOATING: u8 = 0xFF;

/// The 6128's banking logic looks at A15 alone.
#[inline(always)]
fn is_banking(port: u16, value: u8) -> bool {
    port & NOT_GATE_ARRAY == 0 && value & FUNCTION == RAM_BANKING
}

/// Everything inside the case but the CPU.
pub(crate) struct Motherboard {
    pub(crate) config: Config,
    pub(crate) memory: Memory,
    pub(crate) video: Video,
    pub(crate) sound: Sound,
    pub(crate) ppi: Ppi,
    pub(crate) keyboard: Keyboard,
    pub(crate) discs: disc::Interface,
    pub(crate) deck: Deck,
    pub(crate) tape_muted: bool,
    pub(crate) printer: PrinterPort,
    pub(crate) pointer: Pointer,
    pub(crate) notices: Notices,
}

impl Motherboard {
    pub(crate) fn new(config: Config) -> Self {
        Self {
            config,
            memory: Memory::new(),
            video: Video::new(config.crtc),
            sound: Sound::new(),
            ppi: Ppi::default(),
            keyboard: Keyboard::default(),
            discs: disc::Interface::default(),
            deck: Deck::default(),
            tape_muted: false,
            printer: PrinterPort::default(),
            pointer: Pointer::default(),
            notices: Notices::default(),
        }
    }

    pub(crate) fn reset(&mut self, now: TStates) {
        self.run_video_to(now);
        self.video.reset();
        self.sound.reset(now);
        self.memory.set_latches(Latches::default());
        self.ppi = Ppi::default();
        if self.video.is_plus() {
            self.ppi.write_asic(Register::Control, self.ppi.control);
        }
        self.drive_deck(now);
        self.printer.write(0, false);
        self.discs.reset(now);
    }

    /// Catches up with the video, and with all that a Plus's DMA does to the PSG.
    #[inline]
    pub(crate) fn run_video_to(&mut self, now: TStates) {
        self.video.run_to(now, self.memory.video_ram());
        self.hear_dma(now);
    }

    /// Writes a byte of the arena, once the video has fetched whatever it should see before it.
    #[inline(always)]
    pub(crate) fn store(&mut self, at: TStates, place: usize, value: u8) {
        if place < size_of::<VideoRam>()
            && (self.video.watches(place as u16) || at >= self.video.deadline())
        {
            self.fetch_before_store(at, place as u16);
        }
        self.memory.set_byte(place, value);
    }

    #[cold]
    #[inline(never)]
    fn fetch_before_store(&mut self, at: TStates, address: u16) {
        self.video.before_write(at, self.memory.video_ram(), address);
    }

    /// An I/O write on one of the older machines, whose IORQ falls at `at`.
    #[inline(always)]
    pub(crate) fn output(&mut self, at: TStates, port: u16, value: u8) {
        self.strobe_video(at, port, value);
        self.output_beyond_video(at, port, value);
    }

    /// Does the same if the write only fills one of the video's latches, and says whether it did. Raster
    /// effects are made of those, and they leave the video's deadline as it is.
    #[inline(always)]
    pub(crate) fn latch_in_video(&mut self, at: TStates, port: u16, value: u8) -> bool {
        const CHIPS: u16 = NOT_GATE_ARRAY | NOT_CRTC | NOT_THE_REST;
        match !port & CHIPS {
            NOT_GATE_ARRAY => self.video.latch_colour(at, value),
            NOT_CRTC => self.video.latch_crtc(at, self.memory.video_ram(), port, value),
            _ => false,
        }
    }

    #[inline(always)]
    fn output_beyond_video(&mut self, at: TStates, port: u16, value: u8) {
        if port & NOT_THE_REST != NOT_THE_REST || is_banking(port, value) {
            self.output_to_the_rest(at, port, value);
        }
    }

    /// Kept out of line, so that raster effects pay nothing for it.
    #[inline(never)]
    fn output_to_the_rest(&mut self, at: TStates, port: u16, value: u8) {
        if is_banking(port, value) {
            let ram_config = value & !FUNCTION;
            self.memory.set_latches(Latches { ram_config, ..self.memory.latches() });
        }
        if port & NOT_ROM_SELECT == 0 {
            self.memory.set_latches(Latches { rom_select: value, ..self.memory.latches() });
        }
        if port & NOT_PRINTER == 0 {
            self.printer.write(value, self.video.printer_bit());
        }
        if port & NOT_PPI == 0 {
            if self.video.is_plus() {
                self.hear_dma(at);
                self.ppi.write_asic(Register::at(port), value);
            } else if self.config.crtc == CrtcType::Type3 {
                self.ppi.write_imitation(Register::at(port), value);
            } else {
                self.ppi.write(Register::at(port), value);
            }
            self.drive_psg(at);
            self.drive_deck(at);
        }
        if self.selects_discs(port) {
            self.discs.write(at, port, value);
        }
    }

    fn selects_discs(&self, port: u16) -> bool {
        disc::Interface::decodes(port) && self.config.has_disc_interface()
    }

    /// Neither the Gate Array nor the CRTC looks at RD or WR, so they take whatever is on the data
    /// bus in an input as well.
    #[inline(always)]
    pub(crate) fn strobe_video(&mut self, at: TStates, port: u16, value: u8) {
        if port & NOT_CRTC == 0 {
            if port & CRTC_READ == 0 {
                self.video.write_crtc(at, self.memory.video_ram(), port, value);
            }
        } else if port & NOT_GATE_ARRAY == 0 && value & FUNCTION != RAM_BANKING {
            self.video.write_gate_array(at, self.memory.video_ram(), value);
            if value & FUNCTION == MODE_AND_ROMS {
                self.enable_roms(value);
            }
        }
    }

    #[inline(never)]
    fn enable_roms(&mut self, value: u8) {
        self.memory.set_latches(Latches {
            lower_rom_disabled: value & LOWER_ROM_DISABLE != 0,
            upper_rom_disabled: value & UPPER_ROM_DISABLE != 0,
            ..self.memory.latches()
        });
    }

    /// An I/O read, whose IORQ falls at `at`: the byte, and a chip that drove it.
    pub(crate) fn input(&mut self, at: TStates, port: u16, boards: Inputs) -> (u8, Option<Driver>) {
        let (mut data, mut driver) = (FLOATING, None);
        if port & (NOT_CRTC | CRTC_READ) == CRTC_READ {
            data = self.video.read_crtc(at, self.memory.video_ram(), port);
            driver = (data != FLOATING || self.video.is_plus()).then_some(Driver::Crtc);
        }
        if port & NOT_PPI == 0
            && let Some(byte) = self.read_ppi(at, Register::at(port), boards)
        {
            (data, driver) = (data & byte, Some(Driver::Ppi));
        }
        if self.selects_discs(port)
            && let Some(byte) = self.discs.read(at, port)
        {
            (data, driver) = (data & byte, Some(Driver::Fdc));
        }
        (data, driver)
    }

    pub(crate) fn keyboard_row(&self) -> u8 {
        self.ppi.pins_c() & KEYBOARD_ROW
    }

    fn read_ppi(&mut self, at: TStates, register: Register, boards: Inputs) -> Option<u8> {
        match register {
            Register::A => Some(self.ppi.output_a().unwrap_or_else(|| self.read_psg(at, boards))),
            Register::B => Some(self.ppi.latched_b().unwrap_or_else(|| self.port_b(at, boards))),
            Register::C => Some(self.ppi.status_c()),
            Register::Control => self.video.is_plus().then(|| self.ppi.control_of_asic()),
        }
    }

    pub(crate) fn port_b(&mut self, at: TStates, boards: Inputs) -> u8 {
        let bit = |bit: u8, high: bool| if high { bit } else { 0 };
        // The disc interface grounds EXP to say that ROM 7 is taken.
        let exp = self.config.has_disc_interface() || boards.lines.contains(Pins::EXP);
        bit(VSYNC, self.video.vsync(at, self.memory.video_ram()))
            | (self.config.maker as u8) << 1
            | bit(LK4_OPEN, self.config.refresh == Refresh::Hz50)
            | bit(NOT_EXP, !exp)
            | bit(PRINTER_BUSY, !(self.printer.attached || boards.printer_ready))
            | bit(TAPE_IN, self.deck.read(at))
            | self.floating_inputs()
    }

    fn read_psg(&mut self, at: TStates, boards: Inputs) -> u8 {
        if self.ppi.pins_c() & PSG_FUNCTION != PSG_READ {
            return FLOATING;
        }
        self.hear_dma(at);
        let columns = if self.sound.selected() == PSG_PORT_A {
            let row = self.keyboard_row();
            self.keyboard.read(row, boards.joysticks) | self.missing_keys(row)
        } else {
            FLOATING
        };
        self.sound.read(columns)
    }

    pub(crate) fn drive_deck(&mut self, at: TStates) {
        let pins = self.ppi.pins_c();
        self.deck.drive(at, pins & TAPE_MOTOR != 0, pins & TAPE_OUT != 0);
    }

    /// The connector's SOUND pin.
    pub(crate) fn sound_level(&mut self, now: TStates) -> f32 {
        self.hear_dma(now);
        self.sound.level(now)
    }

    /// The deck's signal reaches the amplifier as well as the PPI.
    pub(crate) fn hear_tape(&mut self, now: TStates) {
        for (at, level) in self.deck.take_edges(now).filter(|_| !self.tape_muted) {
            self.sound.add_tape_edge(at, level);
        }
    }

    /// The PSG's latches are transparent: they follow port A for as long as BDIR is high.
    fn drive_psg(&mut self, at: TStates) {
        let bus = self.ppi.output_a().unwrap_or(FLOATING);
        match self.ppi.pins_c() & PSG_FUNCTION {
            PSG_WRITE => self.sound.write(at, bus),
            PSG_SELECT => self.sound.select(bus),
            _ => {}
        }
    }
}
