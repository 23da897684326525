//! What the chips around the CPU hold, set out for a person to read.

use crate::disc::Controller;
use crate::memory::Latches;
use crate::motherboard::{Motherboard, RAM_BANKING};
use crate::sound::Sound;
use crate::video::VideoRegisters;
use crate::{Frame, Machine};

#[rustfmt::skip]
const CRTC: [&str; 18] = [
    "H total", "H displayed", "HSYNC at", "Sync widths", "V total", "V adjust", "V displayed",
    "VSYNC at", "Interlace", "Max raster", "Cursor from", "Cursor to", "Start high", "Start low",
    "Cursor high", "Cursor low", "Pen high", "Pen low",
];
#[rustfmt::skip]
const PSG: [&str; 16] = [
    "A fine", "A coarse", "B fine", "B coarse", "C fine", "C coarse", "Noise", "Mixer", "A volume",
    "B volume", "C volume", "Env. fine", "Env. coarse", "Env. shape", "Port A", "Port B",
];
/// The main status register, from bit 7 down.
const FDC_STATUS: [&str; 8] = ["RQM", "DIO", "EXM", "CB", "D3B", "D2B", "D1B", "D0B"];
/// A tone's frequency times its period.
const TONE_HERTZ: f32 = 62_500.0;

/// One chip at one moment. Its facts and their wording may change from one release to the next.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Chip {
    /// `CRTC`, `Gate Array`, `PSG`, `PPI` or `FDC`.
    pub name: &'static str,
    /// What each numbered register is for, and its value.
    pub registers: Vec<(&'static str, u8)>,
    /// The number of the one that is selected.
    pub selected: u8,
    /// Lines of names and values.
    pub facts: Vec<Vec<(&'static str, String)>>,
    /// The hardware colour of each pen, and then of the border.
    pub inks: Vec<u8>,
}

fn on(on: bool) -> String {
    if on { "on" } else { "off" }.into()
}

fn hex(byte: u8) -> String {
    format!("&{byte:02X}")
}

fn counts(counts: &[(&'static str, u8)]) -> Vec<(&'static str, String)> {
    counts.iter().map(|&(name, count)| (name, count.to_string())).collect()
}

fn crtc(video: &VideoRegisters) -> Chip {
    let facts = vec![
        counts(&[
            ("C0", video.character),
            ("C4", video.row),
            ("C9", video.raster),
            ("C5", video.adjust_count),
            ("C3L", video.hsync_count),
            ("C3H", video.vsync_count),
        ]),
        vec![
            ("MA", format!("&{:04X}", video.address)),
            ("HSYNC", on(video.hsync)),
            ("VSYNC", on(video.vsync)),
            ("Adjusting", on(video.adjusting)),
        ],
    ];
    let registers = CRTC.into_iter().zip(video.crtc).collect();
    Chip { name: "CRTC", registers, selected: video.selected, facts, ..Chip::default() }
}

fn gate_array(video: &VideoRegisters, latches: Latches) -> Chip {
    let mut picture = counts(&[
        ("Mode", video.mode),
        ("Pen", video.pen),
        ("R52", video.r52),
        ("R52 reset in", video.vsync_delay),
    ]);
    picture.push(("INT", on(video.interrupt)));
    let memory = vec![
        ("Lower ROM", on(!latches.lower_rom_disabled)),
        ("Upper ROM", on(!latches.upper_rom_disabled)),
        ("Selected", latches.rom_select.to_string()),
        ("RAM", hex(RAM_BANKING | latches.ram_config)),
    ];
    let (facts, inks) = (vec![picture, memory], video.inks.into());
    Chip { name: "Gate Array", facts, inks, ..Chip::default() }
}

fn psg(sound: &Sound) -> Chip {
    let r = sound.registers();
    let channel = |(number, name): (usize, _)| {
        let period = u16::from_le_bytes([r[2 * number], r[2 * number + 1]]).max(1);
        let [tone, noise] = [number, number + 3].map(|bit| r[7] >> bit & 1 == 0);
        let pitch = format!("{:.1} Hz", TONE_HERTZ / f32::from(period));
        let volume = if r[8 + number] > 15 { "envelope".into() } else { r[8 + number].to_string() };
        vec![(name, if tone { pitch } else { on(false) }), ("Noise", on(noise)), ("Volume", volume)]
    };
    Chip {
        name: "PSG",
        registers: PSG.into_iter().zip(r).collect(),
        selected: sound.selected(),
        facts: ["A", "B", "C"].into_iter().enumerate().map(channel).collect(),
        ..Chip::default()
    }
}

fn ppi(board: &Motherboard) -> Chip {
    let port_c = board.ppi.pins_c();
    let function = ["idle", "read", "write", "select"][usize::from(port_c >> 6)];
    let facts = vec![
        vec![("Port A", board.ppi.output_a().map_or("input".into(), hex)), ("Port C", hex(port_c))],
        vec![("Keyboard row", board.keyboard_row().to_string()), ("PSG", function.into())],
    ];
    Chip { name: "PPI", facts, ..Chip::default() }
}

fn fdc(fdc: Controller) -> Chip {
    let set = (0_u8..).zip(FDC_STATUS).filter(|(bit, _)| fdc.status << bit & 0x80 != 0);
    let set: Vec<_> = set.map(|(_, name)| name).collect();
    let bytes: Vec<_> = fdc.bytes.iter().map(|byte| format!("{byte:02X}")).collect();
    let [a, b] = fdc.heads.map(|cylinder| format!("track {cylinder}"));
    let facts = vec![
        vec![("Status", format!("{} {}", hex(fdc.status), set.join(" ")))],
        vec![("Phase", fdc.phase.into()), ("", fdc.command.unwrap_or_default())],
        vec![("Bytes", bytes.join(" "))],
        ["C", "H", "R", "N"].into_iter().zip(fdc.id.map(hex)).collect(),
        vec![("PCN", fdc.pcn.map(|cylinder| cylinder.to_string()).join(" "))],
        vec![("Motor", on(fdc.motor)), ("Drive A", a), ("Drive B", b)],
    ];
    Chip { name: "FDC", facts, ..Chip::default() }
}

impl Machine {
    /// The chips that it has, as they are now.
    pub fn chips(&mut self) -> Vec<Chip> {
        let (now, board) = (self.bus.now, &mut self.bus.motherboard);
        board.run_video_to(now);
        let (video, latches) = (board.video.registers(), board.memory.latches());
        let always = [crtc(&video), gate_array(&video, latches), psg(&board.sound), ppi(board)];
        let discs = board.config.has_disc_interface().then(|| fdc(board.discs.controller(now)));
        always.into_iter().chain(discs).collect()
    }

    /// Writes one of the [registers](Chip::registers) or [inks](Chip::inks) of the chip of this name,
    /// unseen by boards, and leaves the same one selected. Says whether there is such a one.
    pub fn set_chip_register(&mut self, chip: &str, number: u8, value: u8) -> bool {
        const CRTC_SELECT: u16 = 0xBC00;
        const CRTC_WRITE: u16 = 0xBD00;
        const GATE_ARRAY: u16 = 0x7F00;
        const COLOUR: u8 = 0x40;
        let (now, board) = (self.bus.now, &mut self.bus.motherboard);
        board.run_video_to(now);
        let video = board.video.registers();
        let outputs = match (chip, number) {
            ("CRTC", ..16) => {
                [(CRTC_SELECT, number), (CRTC_WRITE, value), (CRTC_SELECT, video.selected)]
            }
            ("Gate Array", ..=16) => {
                [number, COLOUR | value & 0x1F, video.pen].map(|data| (GATE_ARRAY, data))
            }
            ("PSG", ..16) => {
                let selected = board.sound.selected();
                board.sound.select(number);
                board.sound.write(now, value);
                board.sound.select(selected);
                return true;
            }
            _ => return false,
        };
        for (port, data) in outputs {
            board.output(now, port, data);
        }
        true
    }

    pub(crate) fn beam(&mut self) -> (i32, i32) {
        self.bus.motherboard.run_video_to(self.bus.now);
        self.bus.motherboard.video.beam()
    }

    /// The pixel and row that the beam has reached, which are outside the frame during flyback, and
    /// the frame that it is drawing. Only what is before the beam belongs to that.
    pub fn half_drawn_frame(&mut self) -> ((i32, i32), &Frame) {
        (self.beam(), self.bus.motherboard.video.drawing())
    }
}
