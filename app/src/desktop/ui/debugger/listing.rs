//! The disassembly.

use egui::{Rect, Ui};
use fiftyway_core::TStates;
use fiftyway_core::debug::{Bank, Breakpoint, Goal};

use super::source::Texts;
use super::{GoTo, View, gutter, make};
use crate::desktop::ui::Desk;
use crate::desktop::ui::code::{self, Line, ROW};
use crate::desktop::ui::theme::{FADED, GOLD, GREEN, LEGEND};
use crate::parts::debugger::{self, Move};

/// How many instructions are shown before the one that is gone to.
const CONTEXT: usize = 4;
const FOLLOW_EVERY: TStates = TStates::from_millis(1000);

#[derive(Default)]
pub(super) struct Listing {
    top: u16,
    pub(super) cursor: Option<u16>,
    go_to: GoTo,
    /// The moment, and the PC, that were last brought into sight.
    followed: Option<(TStates, u16)>,
    /// The user has pointed at the listing since then, so it must stay where it is.
    in_use: bool,
    /// The addresses of the rows that were last shown.
    shown: Vec<u16>,
    /// Scrolling that has not yet come to a whole row.
    scrolled: f32,
}

impl Listing {
    pub(super) fn show(&mut self, ui: &mut Ui, desk: &mut Desk, view: &View, texts: &mut Texts) {
        if let Some(address) = self.go_to.show(ui, desk, "Code address") {
            self.reveal(view, address as u16);
            self.cursor = Some(address as u16);
        }
        let room = ui.available_rect_before_wrap();
        self.in_use |= ui.rect_contains_pointer(room) || self.cursor.is_some();
        self.follow(view, desk.status.paused);
        self.scroll(ui, view, room);
        code::recess(ui, "rows", room, |ui| self.show_rows(ui, desk, view, texts));
    }

    /// Puts the cursor there, and in sight.
    pub(super) fn go_to(&mut self, view: &View, address: u16) {
        let near_the_end = self.shown.iter().rev().nth(1).is_none_or(|&last| address > last);
        if near_the_end || address < self.top {
            self.reveal(view, address);
        }
        self.cursor = Some(address);
    }

    /// Brings PC into sight at each stop, and now and then while the machine runs unattended.
    fn follow(&mut self, view: &View, paused: bool) {
        let present = (view.now, view.cpu.pc);
        let due = self.followed.is_none_or(|last| {
            let stale = !self.in_use && view.now.0.abs_diff(last.0.0) > FOLLOW_EVERY.0;
            if paused { last != present } else { stale }
        });
        if due {
            (self.followed, self.in_use) = (Some(present), false);
            if !self.shown.iter().rev().skip(2).any(|&address| address == view.cpu.pc) {
                self.reveal(view, view.cpu.pc);
            }
        }
    }

    fn reveal(&mut self, view: &View, address: u16) {
        self.top = (0..CONTEXT).fold(address, |address, _| self.before(view, address));
    }

    fn scroll(&mut self, ui: &Ui, view: &View, room: Rect) {
        if ui.rect_contains_pointer(room) {
            self.scrolled += ui.input(egui::InputState::smooth_scroll_delta).y;
        }
        while self.scrolled.abs() >= ROW {
            let up = self.scrolled > 0.0;
            self.top = if up { self.before(view, self.top) } else { self.after(view, self.top) };
            self.scrolled -= ROW.copysign(self.scrolled);
        }
    }

    /// Z80 code falls into step with itself, so the furthest start that leads here is the likeliest.
    fn before(&self, view: &View, address: u16) -> u16 {
        let leads_here = |distance: u16| {
            let next = |&at: &u16| Some(at.wrapping_add(view.code.line(at).length));
            let path = std::iter::successors(Some(address.wrapping_sub(distance)), next);
            let last =
                path.take_while(|&at| (1..=distance).contains(&address.wrapping_sub(at))).last();
            last.filter(|at| next(at) == Some(address))
        };
        let found = (1..=24).rev().find_map(leads_here);
        found.filter(|&at| self.after(view, at) == address).unwrap_or(address.wrapping_sub(1))
    }

    /// No instruction may hide the one at PC or at the cursor.
    fn after(&self, view: &View, address: u16) -> u16 {
        let length = view.code.line(address).length;
        let anchors = [Some(view.cpu.pc), self.cursor].into_iter().flatten();
        let ahead = anchors.map(|anchor| anchor.wrapping_sub(address)).filter(|&ahead| ahead > 0);
        address.wrapping_add(ahead.fold(length, u16::min))
    }

    fn show_rows(&mut self, ui: &mut Ui, desk: &mut Desk, view: &View, texts: &mut Texts) {
        self.shown.clear();
        let mut address = self.top;
        while ui.available_height() >= ROW {
            let label = view.code.line(address).label.map(|label| (GOLD, format!("   {label}:")));
            let statement = statement(view, address, texts)
                .map(|text| (ui.visuals().hyperlink_color, format!("   {text}")));
            let headings: Vec<_> = label.into_iter().chain(statement).collect();
            if ui.available_height() < (1 + headings.len()) as f32 * ROW {
                return;
            }
            for (ink, text) in headings {
                Line::default().with(ink, text).show(ui, false);
            }
            self.show_row(ui, desk, view, address);
            self.shown.push(address);
            address = self.after(view, address);
        }
    }

    fn show_row(&mut self, ui: &mut Ui, desk: &mut Desk, view: &View, address: u16) {
        let debugger::Line { length, text, target, .. } = view.code.line(address);
        let bytes =
            code::hex((0..length).map(|offset| view.code.byte(address.wrapping_add(offset))));
        let line = Line::default().with(FADED, format!("   {address:04X}  "));
        let line = line.with(FADED.gamma_multiply(0.7), format!("{bytes:12}")).with(LEGEND, text);
        let row = if address == view.cpu.pc && desk.status.paused {
            line.show_on(ui, Some(GREEN.gamma_multiply(0.45)))
        } else {
            line.show(ui, self.cursor == Some(address))
        };
        let bank = view.code.bank(address);
        if gutter::show(ui, &row, view, |entry| gutter::marks(entry, address, bank)) {
            toggle_breakpoint(desk, view, address);
        } else if let Some(target) = target.filter(|_| row.double_clicked()) {
            self.reveal(view, target);
            self.cursor = Some(target);
        } else if row.clicked() || row.secondary_clicked() {
            self.cursor = Some(address);
        }
        row.context_menu(|ui| show_menu(ui, desk, view, address));
    }
}

/// The line of source that begins here, unless it is only this instruction over again.
fn statement<'texts>(view: &View, address: u16, texts: &'texts mut Texts) -> Option<&'texts str> {
    let at = |address: u16| view.map.at(address, view.code.bank(address));
    let span = at(address).filter(|span| span.address == address && span.begins)?;
    let instruction = view.code.line(address);
    let mnemonic = instruction.text.split(' ').next()?;
    let text = texts.line(&view.map, span.line)?.trim();
    let mut words = text.split([' ', ':']).take_while(|word| !word.starts_with(';'));
    (!words.any(|word| word.eq_ignore_ascii_case(mnemonic))).then_some(text)
}

/// A new breakpoint is by label if there is one, and otherwise for this ROM or extra bank alone.
fn toggle_breakpoint(desk: &Desk, view: &View, address: u16) {
    let bank = view.code.bank(address);
    let names_this = |name: &&str| {
        let parsed = Breakpoint::parse(name, &view.symbols);
        parsed.is_ok_and(|breakpoint| breakpoint.marks(address, bank))
    };
    let text = match (view.code.name(address).filter(names_this), bank) {
        (Some(label), _) => label.to_owned(),
        (_, Bank::Ram(bank @ 4..)) => format!("&{address:04X} bank {bank}"),
        (_, Bank::Rom(number)) => format!("&{address:04X} rom {number}"),
        (_, Bank::LowerRom) => format!("&{address:04X} rom lower"),
        _ => format!("&{address:04X}"),
    };
    gutter::toggle(desk, view, move |entry| gutter::marks(entry, address, bank), text);
}

fn show_menu(ui: &mut Ui, desk: &Desk, view: &View, address: u16) {
    if ui.button("Set or clear a breakpoint").clicked() {
        toggle_breakpoint(desk, view, address);
    }
    if ui.button("Run to here").clicked() {
        make(desk, Move::Step(Goal::To(address)));
    }
    if ui.button("Move PC here").clicked() {
        desk.emulation.control(move |worker| {
            let cpu = worker.session.machine.cpu_mut();
            (cpu.pc, cpu.halted) = (address, false);
        });
    }
}
