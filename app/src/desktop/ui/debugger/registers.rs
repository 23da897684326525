//! The Z80's registers, and the top of its stack.

use egui::{Button, Grid, Key, RichText, TextEdit, Ui};
use fiftyway_core::{TStates, Z80};

use super::View;
use crate::desktop::ui::Desk;
use crate::desktop::ui::code::{self, FONT, Line, ROW};
use crate::desktop::ui::theme::{FADED, GOLD, GREEN, LEGEND, WELL};
use crate::parts::debugger::FLAGS;

const STACK_LEFT: f32 = 330.0;

type Register = (&'static str, fn(&Z80) -> u16, fn(&mut Z80, u16));

const ROWS: [[Register; 4]; 4] = [
    [
        ("AF", Z80::af, Z80::set_af),
        ("AF'", |cpu| cpu.alt_af, |cpu, value| cpu.alt_af = value),
        ("PC", |cpu| cpu.pc, |cpu, value| (cpu.pc, cpu.halted) = (value, false)),
        ("I", |cpu| cpu.i.into(), |cpu, value| cpu.i = value as u8),
    ],
    [
        ("BC", Z80::bc, Z80::set_bc),
        ("BC'", |cpu| cpu.alt_bc, |cpu, value| cpu.alt_bc = value),
        ("SP", |cpu| cpu.sp, |cpu, value| cpu.sp = value),
        ("R", |cpu| cpu.r().into(), |cpu, value| cpu.set_r(value as u8)),
    ],
    [
        ("DE", Z80::de, Z80::set_de),
        ("DE'", |cpu| cpu.alt_de, |cpu, value| cpu.alt_de = value),
        ("IX", |cpu| cpu.ix, |cpu, value| cpu.ix = value),
        ("IM", |cpu| cpu.im.into(), |cpu, value| cpu.im = value.min(2) as u8),
    ],
    [
        ("HL", Z80::hl, Z80::set_hl),
        ("HL'", |cpu| cpu.alt_hl, |cpu, value| cpu.alt_hl = value),
        ("IY", |cpu| cpu.iy, |cpu, value| cpu.iy = value),
        ("IFF", |cpu| cpu.iff1.into(), |cpu, value| [cpu.iff1, cpu.iff2] = [value != 0; 2]),
    ],
];

#[derive(Default)]
pub(super) struct Registers {
    /// The CPU at the present stop, and at the one before, so that changes stand out.
    stops: [Option<(TStates, Z80)>; 2],
    /// The register that is being typed in.
    draft: Option<(&'static str, String)>,
}

impl Registers {
    pub(super) fn show(&mut self, ui: &mut Ui, desk: &Desk, view: &View) {
        if desk.status.paused && self.stops[0].is_none_or(|(time, _)| time != view.now) {
            self.stops = [Some((view.now, view.cpu)), self.stops[0]];
        }
        let room = ui.max_rect();
        ui.spacing_mut().interact_size = egui::vec2(0.0, 20.0);
        Grid::new("registers").spacing([5.0, 4.0]).min_col_width(0.0).show(ui, |ui| {
            for row in ROWS {
                for (register, digits) in row.into_iter().zip([4, 4, 4, 2]) {
                    self.show_register(ui, desk, &view.cpu, register, digits);
                }
                ui.end_row();
            }
        });
        ui.horizontal(|ui| show_flags(ui, desk, view));
        let stack = room.with_min_x(room.left() + STACK_LEFT).with_max_y(room.bottom() - 10.0);
        if stack.width() > 60.0 {
            code::recess(ui, "stack", stack, |ui| show_stack(ui, view));
        }
    }

    fn show_register(
        &mut self,
        ui: &mut Ui,
        desk: &Desk,
        cpu: &Z80,
        register: Register,
        digits: usize,
    ) {
        let (name, get, set) = register;
        ui.label(RichText::new(format!("{name:>3}")).font(FONT).color(FADED));
        let draft = self.draft.take_if(|(own, _)| *own == name).map(|(_, text)| text);
        let typed_in = draft.is_some();
        let mut text = draft.unwrap_or_else(|| format!("{:0digits$X}", get(cpu)));
        let changed =
            desk.status.paused && self.stops[1].is_some_and(|(_, was)| get(&was) != get(cpu));
        let edit = TextEdit::singleline(&mut text).id_salt(name).font(FONT).clip_text(false);
        let edit = edit.text_color(if changed { GOLD } else { LEGEND });
        let mut output = edit.desired_width(code::pitch(ui) * digits as f32 + 8.0).show(ui);
        let response = output.response.response.clone().accessible_name(name);
        if response.gained_focus() || response.clicked() && !typed_in {
            output
                .state
                .cursor
                .set_char_range(Some(egui::text::CCursorRange::select_all(&output.galley)));
            output.state.store(ui.ctx(), response.id);
        }
        if response.has_focus() && (typed_in || response.changed()) {
            self.draft = Some((name, text));
        } else if typed_in
            && !ui.input(|input| input.key_pressed(Key::Escape))
            && let Ok(value) = u16::from_str_radix(text.trim().trim_start_matches(['&', '#']), 16)
        {
            desk.emulation.control(move |worker| set(worker.session.machine.cpu_mut(), value));
        }
    }
}

fn show_flags(ui: &mut Ui, desk: &Desk, view: &View) {
    ui.spacing_mut().item_spacing.x = 2.0;
    ui.spacing_mut().button_padding = egui::vec2(6.0, 2.0);
    for (bit, name) in (0..8).rev().map(|bit| 1 << bit).zip(FLAGS) {
        let (fill, ink) = if view.cpu.f & bit == 0 { (WELL, FADED) } else { (GREEN, LEGEND) };
        let key = ui.add(Button::new(RichText::new(name).font(FONT).color(ink)).fill(fill));
        if key.accessible_name(format!("Flag {name}")).clicked() {
            desk.emulation.control(move |worker| worker.session.machine.cpu_mut().f ^= bit);
        }
    }
    ui.add_space(8.0);
    let place = if view.cpu.halted {
        "halted".into()
    } else {
        format!("PC in {}", view.code.bank(view.cpu.pc)).replace("cartridge ", "")
    };
    ui.label(RichText::new(place).font(FONT).color(FADED));
}

fn show_stack(ui: &mut Ui, view: &View) {
    for offset in (0..).step_by(2).take((ui.available_height() / ROW) as usize) {
        let byte = |half: u16| view.code.byte(view.cpu.sp.wrapping_add(offset + half));
        let word = u16::from_le_bytes([byte(0), byte(1)]);
        let label = view.code.name(word).filter(|_| word > 0xFF).unwrap_or_default();
        let line = Line::default().with(FADED, format!("SP+{offset:<3}"));
        line.with(LEGEND, format!("{word:04X} ")).with(GOLD, label).show(ui, false);
    }
}
