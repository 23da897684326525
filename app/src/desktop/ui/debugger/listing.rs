//! The disassembly.

use egui::{Color32, Rect, Response, Stroke, Ui, vec2};
use fiftyway_core::TStates;
use fiftyway_core::debug::{Bank, Breakpoint, Goal};

use super::{GoTo, View, make};
use crate::desktop::ui::Desk;
use crate::desktop::ui::code::{self, Line, ROW};
use crate::desktop::ui::theme::{FADED, GOLD, GREEN, LEGEND, RED};
use crate::parts::debugger::{self, Entry, Move};

/// The margin in which a click sets a breakpoint.
const GUTTER: f32 = 22.0;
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
    pub(super) fn show(&mut self, ui: &mut Ui, desk: &mut Desk, view: &View) {
        if let Some(address) = self.go_to.show(ui, desk, "Code address") {
            self.reveal(view, address as u16);
            self.cursor = Some(address as u16);
        }
        let room = ui.available_rect_before_wrap();
        self.in_use |= ui.rect_contains_pointer(room) || self.cursor.is_some();
        self.follow(view, desk.status.paused);
        self.scroll(ui, view, room);
        code::recess(ui, "rows", room, |ui| self.show_rows(ui, desk, view));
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

    fn show_rows(&mut self, ui: &mut Ui, desk: &mut Desk, view: &View) {
        self.shown.clear();
        let mut address = self.top;
        while ui.available_height() >= ROW {
            if let Some(label) = view.code.line(address).label {
                if ui.available_height() < 2.0 * ROW {
                    return;
                }
                Line::default().with(GOLD, format!("   {label}:")).show(ui, false);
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
        paint_mark(ui, &row, view, address);
        let in_gutter = row.hover_pos().is_some_and(|pointer| pointer.x < row.rect.left() + GUTTER);
        if row.clicked() && in_gutter {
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

fn marks(entry: &Entry, address: u16, bank: Bank) -> bool {
    entry.parsed.as_ref().is_ok_and(|breakpoint| breakpoint.marks(address, bank))
}

fn paint_mark(ui: &Ui, row: &Response, view: &View, address: u16) {
    let here = view.entries.iter().filter(|entry| marks(entry, address, view.code.bank(address)));
    let fill = match here.map(|entry| entry.enabled).max() {
        Some(true) => RED,
        None if !row.hovered() => return,
        _ => Color32::TRANSPARENT,
    };
    ui.painter().circle(row.rect.left_center() + vec2(10.0, 0.0), 4.5, fill, Stroke::new(1.0, RED));
}

/// A new breakpoint is by label if there is one, and otherwise for this ROM or extra bank alone.
fn toggle_breakpoint(desk: &Desk, view: &View, address: u16) {
    let bank = view.code.bank(address);
    if view.entries.iter().any(|entry| marks(entry, address, bank)) {
        let remove = move |all: &mut Vec<Entry>| all.retain(|entry| !marks(entry, address, bank));
        return desk.emulation.change(move |session| {
            session.debugger.change_breakpoints(&mut session.machine, remove);
        });
    }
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
    desk.emulation.run(move |session| session.debugger.add_breakpoint(&mut session.machine, &text));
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
