//! Moves a snapshot into and out of a machine.

use fiftyway_z80::Z80;

use super::header::{self as at, Header};
use super::{BLOCK_SIZE, MOST_BLOCKS, Snapshot, plus};
use crate::disc::DriveId;
use crate::memory::{BANK_SIZE, Latches};
use crate::motherboard::{
    LOWER_ROM_DISABLE, MODE_AND_ROMS, NOT_ROM_SELECT, RAM_BANKING, UPPER_ROM_DISABLE,
};
use crate::ppi::{MODE_SET, Ppi};
use crate::video::VideoRegisters;
use crate::{AsicRegisters, Config, Machine, Model, TStates};

const GATE_ARRAY_PORT: u16 = 0x7F00;
const ROM_SELECT_PORT: u16 = 0xFF00 & !NOT_ROM_SELECT;
/// The firmware's mode word: ports A and C out, port B in.
const USUAL_PPI_CONTROL: u8 = 0x82;
const EI: u8 = 0xFB;

/// Banking shows any 16K of extra RAM at these addresses.
const WINDOW: std::ops::Range<u16> = 0x4000..0x8000;

/// Each has 512K, and a port of its own.
const SETS_OF_BANKS: u8 = 8;

fn banking_port(set: u8) -> u16 {
    GATE_ARRAY_PORT - (u16::from(set) << 8)
}

impl Machine {
    /// Resets the machine and its boards, and then puts it in the snapshot's state.
    ///
    /// The model stays as it is: [configure](Self::configure) it first, as [`Snapshot::config`]
    /// says. RAM beyond the model's own goes to whichever board answers the usual banking.
    pub fn load_snapshot(&mut self, snapshot: &Snapshot) {
        let header = &snapshot.header;
        self.reset();
        self.load_ram(snapshot);
        self.bus.write_port(GATE_ARRAY_PORT, MODE_AND_ROMS | header[at::MODE_AND_ROMS] & 0x0F);
        self.bus.write_port(GATE_ARRAY_PORT, RAM_BANKING | header[at::RAM_CONFIG]);
        self.bus.write_port(ROM_SELECT_PORT, header[at::ROM_SELECT]);
        // The CRTC's counters stand at the start of a microsecond.
        self.bus.now.0 = self.bus.now.0.next_multiple_of(TStates::PER_MICROSECOND);
        self.cpu = cpu_of(header);

        let (now, board) = (self.bus.now, &mut self.bus.motherboard);
        board.run_video_to(now);
        board.video.set_registers(&video_of(header));
        for (register, value) in (0..).zip(header.bytes::<16>(at::PSG_REGISTERS)) {
            board.sound.select(register);
            board.sound.write(now, value);
        }
        board.sound.select(header[at::PSG_SELECTED] & 0x0F);
        board.ppi = ppi_of(header);
        board.drive_deck(now);
        board.printer.latch = header[at::PRINTER];
        board.discs.settle(header.flag(at::MOTOR), header.bytes(at::CYLINDERS));
        for warning in &snapshot.warnings {
            board.notices.warn(warning.clone());
        }
        self.load_asic(snapshot);
    }

    fn load_asic(&mut self, snapshot: &Snapshot) {
        let (present, notices) = (self.asic(), &mut self.bus.motherboard.notices);
        if let Some(AsicRegisters { analogue, .. }) = present {
            if let Some(chunk) = snapshot.chunk(plus::CHUNK) {
                // The analogue port reads whatever is plugged in now.
                self.set_asic(&AsicRegisters { analogue, ..plus::read(chunk) });
            }
        } else if snapshot.config(Config::default()).model.is_plus() {
            notices.warn(
                "the snapshot is of a Plus, and runs here without its extra hardware".to_owned(),
            );
        } else if snapshot.cartridge().is_some() {
            notices.warn("the snapshot holds a cartridge, and runs here without it".to_owned());
        }
    }

    /// Takes a snapshot. Boards see the banking commands that look for extra RAM.
    pub fn snapshot(&mut self) -> Snapshot {
        let mut header = Header::new();
        self.bus.motherboard.run_video_to(self.bus.now);
        self.bus.motherboard.discs.catch_up(self.bus.now);
        let port_b = self.bus.motherboard.port_b(self.bus.now, self.bus.expansion.inputs());
        let board = &self.bus.motherboard;
        let (video, latches) = (board.video.registers(), board.memory.latches());
        put_cpu(&mut header, &self.resumable_cpu(video.interrupt));
        put_video(&mut header, &video);
        put_latches(&mut header, latches, video.mode);
        header.set_bytes(at::PPI_A, &[board.ppi.a, port_b, board.ppi.c, board.ppi.control]);
        header[at::PSG_SELECTED] = board.sound.selected() & 0x0F;
        header.set_bytes(at::PSG_REGISTERS, &board.sound.registers());
        header[at::PRINTER] = board.printer.latch;
        header[at::MOTOR] = board.discs.motor().into();
        header.set_bytes(at::CYLINDERS, &DriveId::ALL.map(|id| board.discs.view(id).cylinder));
        header[at::CRTC_TYPE] = board.config.crtc.number();
        header[at::MODEL] = match board.config.model {
            Model::Cpc464 => at::CPC_464,
            Model::Cpc664 => at::CPC_664,
            Model::Cpc6128 => at::CPC_6128,
            Model::Plus464 => at::PLUS_464,
            Model::Plus6128 => at::PLUS_6128,
            Model::Gx4000 => at::GX_4000,
        };
        let chunks = Vec::from_iter(self.asic().map(|asic| (plus::CHUNK, plus::write(asic))));
        Snapshot { header, ram: self.all_ram(), chunks, warnings: vec![] }
    }

    /// The format cannot say that the CPU is halted, or that it is holding an interrupt off after
    /// a prefix or EI. It is wound back to run that byte again.
    fn resumable_cpu(&self, interrupt: bool) -> Z80 {
        let mut cpu = self.cpu;
        let previous = cpu.pc.wrapping_sub(1);
        let waiting = cpu.halted && !(interrupt && cpu.iff1);
        let after_ei = interrupt && cpu.iff1 && !cpu.accepts_int() && self.peek(previous) == EI;
        if waiting || after_ei || !cpu.accepts_nmi() {
            cpu.pc = previous;
            cpu.iff1 &= !after_ei;
        }
        cpu
    }

    fn load_ram(&mut self, snapshot: &Snapshot) {
        let own = self.ram().len().min(snapshot.ram.len());
        self.ram_mut().fill(0);
        self.ram_mut()[..own].copy_from_slice(&snapshot.ram[..own]);
        let mut places = Vec::new();
        for (bank, bytes) in snapshot.ram[BLOCK_SIZE..].chunks(BANK_SIZE).enumerate() {
            if !self.show_extra_bank(bank, &mut places) {
                break;
            }
            WINDOW.zip(bytes).for_each(|(address, &byte)| self.poke(address, byte));
        }
        let (used, fitted) = (snapshot.ram_used(), BLOCK_SIZE + places.len() * BANK_SIZE);
        if used > fitted {
            self.bus.motherboard.notices.warn(format!(
                "the snapshot uses {}K of RAM, but this machine has {}K: fit a RAM expansion",
                used / 1024,
                fitted / 1024
            ));
        }
    }

    fn all_ram(&mut self) -> Vec<u8> {
        let banking = RAM_BANKING | self.bus.motherboard.memory.latches().ram_config;
        let (mut ram, shown) = (self.ram()[..BLOCK_SIZE].to_vec(), self.banked_places());
        let mut places = Vec::new();
        while ram.len() < MOST_BLOCKS * BLOCK_SIZE
            && self.show_extra_bank(places.len(), &mut places)
        {
            ram.extend(WINDOW.map(|address| self.peek_ram(address)));
        }
        // Only a board knows which port the banking command went to.
        let set = (0..SETS_OF_BANKS).find(|&set| {
            self.bus.write_port(banking_port(set), banking);
            self.banked_places() == shown
        });
        match set {
            Some(0) => {}
            Some(_) => self.bus.motherboard.notices.warn(
                "a snapshot cannot say that RAM past the first 576K is banked in: save a state"
                    .into(),
            ),
            None => self.bus.write_port(GATE_ARRAY_PORT, banking),
        }
        ram.resize(ram.len().next_multiple_of(BLOCK_SIZE), 0);
        ram
    }

    /// Where writes go, in the two quarters that tell one banking from another.
    fn banked_places(&self) -> [usize; 2] {
        [WINDOW.start, 0xC000].map(|address| self.bus.motherboard.memory.write_place(address))
    }

    /// Banks in the `bank`th 16K after the base 64K, and notes where that is. Fails where there is
    /// no such RAM, so that the base or an earlier bank shows instead.
    fn show_extra_bank(&mut self, bank: usize, places: &mut Vec<usize>) -> bool {
        let (block, quarter) = (bank as u8 / 4, bank as u8 % 4);
        self.bus.write_port(banking_port(block / 8), RAM_BANKING | (block % 8) << 3 | 4 | quarter);
        let place = self.bus.motherboard.memory.write_place(WINDOW.start);
        let new = place >= BLOCK_SIZE && !places.contains(&place);
        places.extend(new.then_some(place));
        new
    }
}

fn cpu_of(header: &Header) -> Z80 {
    let mut cpu = Z80::default();
    cpu.set_af(header.word(at::AF));
    cpu.set_bc(header.word(at::BC));
    cpu.set_de(header.word(at::DE));
    cpu.set_hl(header.word(at::HL));
    cpu.set_r(header[at::R]);
    for (offset, word) in words(&mut cpu) {
        *word = header.word(offset);
    }
    (cpu.i, cpu.im) = (header[at::I], header[at::IM].min(2));
    (cpu.iff1, cpu.iff2) = (header.flag(at::IFF1), header.flag(at::IFF2));
    cpu
}

fn put_cpu(header: &mut Header, cpu: &Z80) {
    header.set_word(at::AF, cpu.af());
    header.set_word(at::BC, cpu.bc());
    header.set_word(at::DE, cpu.de());
    header.set_word(at::HL, cpu.hl());
    for (offset, word) in words(&mut { *cpu }) {
        header.set_word(offset, *word);
    }
    (header[at::R], header[at::I], header[at::IM]) = (cpu.r(), cpu.i, cpu.im);
    (header[at::IFF1], header[at::IFF2]) = (cpu.iff1.into(), cpu.iff2.into());
}

fn words(cpu: &mut Z80) -> [(usize, &mut u16); 8] {
    [
        (at::IX, &mut cpu.ix),
        (at::IY, &mut cpu.iy),
        (at::SP, &mut cpu.sp),
        (at::PC, &mut cpu.pc),
        (at::ALT_AF, &mut cpu.alt_af),
        (at::ALT_BC, &mut cpu.alt_bc),
        (at::ALT_DE, &mut cpu.alt_de),
        (at::ALT_HL, &mut cpu.alt_hl),
    ]
}

fn video_of(header: &Header) -> VideoRegisters {
    let mut video = VideoRegisters {
        crtc: header.bytes(at::CRTC_REGISTERS),
        inks: header.bytes(at::INKS),
        mode: header[at::MODE_AND_ROMS] & 3,
        interrupt: header.flag(at::INTERRUPT),
        ..VideoRegisters::default()
    };
    for (offset, byte) in video_bytes(&mut video) {
        *byte = header[offset];
    }
    for (bit, state) in crtc_states(&mut video) {
        *state = header[at::CRTC_STATE] & bit != 0;
    }
    video.pen &= 0x1F;
    video
}

fn put_video(header: &mut Header, video: &VideoRegisters) {
    let video = &mut video.clone();
    header.set_bytes(at::CRTC_REGISTERS, &video.crtc);
    header.set_bytes(at::INKS, &video.inks);
    header[at::INTERRUPT] = video.interrupt.into();
    for (offset, byte) in video_bytes(video) {
        header[offset] = *byte;
    }
    for (bit, state) in crtc_states(video) {
        header[at::CRTC_STATE] |= if *state { bit } else { 0 };
    }
}

fn video_bytes(video: &mut VideoRegisters) -> [(usize, &mut u8); 10] {
    [
        (at::PEN, &mut video.pen),
        (at::CRTC_SELECTED, &mut video.selected),
        (at::CHARACTER, &mut video.character),
        (at::ROW, &mut video.row),
        (at::RASTER, &mut video.raster),
        (at::ADJUST_COUNT, &mut video.adjust_count),
        (at::HSYNC_COUNT, &mut video.hsync_count),
        (at::VSYNC_COUNT, &mut video.vsync_count),
        (at::VSYNC_DELAY, &mut video.vsync_delay),
        (at::R52, &mut video.r52),
    ]
}

fn crtc_states(video: &mut VideoRegisters) -> [(u8, &mut bool); 3] {
    [
        (at::IN_VSYNC, &mut video.vsync),
        (at::IN_HSYNC, &mut video.hsync),
        (at::ADJUSTING, &mut video.adjusting),
    ]
}

fn put_latches(header: &mut Header, latches: Latches, mode: u8) {
    let lower = if latches.lower_rom_disabled { LOWER_ROM_DISABLE } else { 0 };
    let upper = if latches.upper_rom_disabled { UPPER_ROM_DISABLE } else { 0 };
    header[at::MODE_AND_ROMS] = MODE_AND_ROMS | upper | lower | mode;
    header[at::RAM_CONFIG] = latches.ram_config;
    header[at::ROM_SELECT] = latches.rom_select;
}

fn ppi_of(header: &Header) -> Ppi {
    // Some assemblers leave the mode word blank, which would hide VSYNC behind an output.
    let control = header[at::PPI_CONTROL];
    let control = if control & MODE_SET == 0 { USUAL_PPI_CONTROL } else { control };
    Ppi { a: header[at::PPI_A], b: header[at::PPI_B], c: header[at::PPI_C], control }
}
