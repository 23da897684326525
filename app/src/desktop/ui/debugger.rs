//! The debugger: its buttons, and where its panes go.

mod assembler;
mod beam;
mod breakpoints;
mod calls;
mod chips;
mod gutter;
mod listing;
mod memory;
mod plus;
mod program;
mod registers;
mod search;
mod source;

use std::cell::Cell;
use std::rc::Rc;
use std::sync::Arc;

use anyhow::{Context as _, Result};
use egui::{Button, Context, RichText, Ui};
use fiftyway_core::debug::{Back, Call, Chip, Goal, Symbols};
use fiftyway_core::{TStates, Z80};

use self::beam::Beam;
use self::breakpoints::Breakpoints;
use self::memory::Memory;
use self::plus::Plus;
use self::program::Program;
use self::registers::Registers;
use super::actions::Action;
use super::panel::{Instrument, Panel};
use super::{Desk, code, symbols, theme, widgets};
use crate::desktop::emulation::{Farewell, Watch};
use crate::formats::source_map::SourceMap;
use crate::parts::debugger::{Code, Entry, Move};
use crate::session::Session;

const REGISTERS_HEIGHT: f32 = 132.0;
const REGISTERS_WIDTH: f32 = 330.0;
const LISTING_WIDTH: f32 = 330.0;
/// Enough for sixteen bytes to a row.
const PANE_WIDTH: f32 = 570.0;
const GAP: f32 = 10.0;

const STEPS: [(Move, &str); 4] = [
    (Move::Step(Goal::Into), "Run one instruction, or one line of the source"),
    (
        Move::Step(Goal::Over),
        "Run one instruction or line, and any call, repeat or interrupt in it",
    ),
    (Move::Step(Goal::Out), "Run until this routine returns"),
    (Move::Back(Back::Instruction), "Undo one instruction or line"),
];

/// What the panes show of the machine.
struct View {
    now: TStates,
    cpu: Z80,
    code: Code,
    chips: Vec<Chip>,
    symbols: Arc<Symbols>,
    map: Arc<SourceMap>,
    calls: Vec<Call>,
    entries: Vec<Entry>,
    reason: Option<String>,
    lap: Option<i64>,
    can_go_back: bool,
}

impl View {
    fn of(session: &mut Session) -> Self {
        let Session { machine, debugger, .. } = session;
        Self {
            now: machine.now(),
            cpu: *machine.cpu(),
            code: Code::new(machine, debugger.symbols().clone()),
            chips: machine.chips(),
            symbols: debugger.symbols().clone(),
            map: debugger.source_map().clone(),
            calls: machine.calls().collect(),
            entries: debugger.entries().to_vec(),
            reason: debugger.reason().map(str::to_owned),
            lap: debugger.lap(),
            can_go_back: debugger.can_go_back(),
        }
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Pane {
    Breakpoints,
    Calls,
    Memory,
    Video,
    Beam,
    Sound,
    Disc,
    Asic,
}

const PANES: [(Pane, &str); 8] = [
    (Pane::Breakpoints, "Breaks"),
    (Pane::Calls, "Calls"),
    (Pane::Memory, "Memory"),
    (Pane::Video, "Video"),
    (Pane::Beam, "Beam"),
    (Pane::Sound, "Sound"),
    (Pane::Disc, "Disc"),
    (Pane::Asic, "ASIC"),
];

pub(super) struct Debugger {
    view: Watch<View>,
    program: Program,
    registers: Registers,
    pane: Pane,
    breakpoints: Breakpoints,
    memory: Memory,
    beam: Option<Beam>,
    plus: Option<Plus>,
    _closing: Farewell,
}

impl Debugger {
    pub(super) fn new(desk: &Desk) -> Self {
        desk.emulation.change(|session| {
            session.debugger.by_lines = true;
            session.debugger.set_open(&mut session.machine, true);
        });
        Self {
            view: desk.emulation.watch(View::of),
            program: Program::default(),
            registers: Registers::default(),
            pane: Pane::Breakpoints,
            breakpoints: Breakpoints::default(),
            memory: Memory::new(desk),
            beam: None,
            plus: None,
            _closing: desk
                .emulation
                .farewell(|session| session.debugger.set_open(&mut session.machine, false)),
        }
    }

    fn show_buttons(&self, ui: &mut Ui, desk: &mut Desk, view: &View) {
        ui.spacing_mut().item_spacing.x = 4.0;
        let paused = desk.status.paused;
        let run = widgets::enter_key(if paused { "Continue" } else { "Break" });
        if ui.add_sized([80.0, 24.0], run).on_hover_text(Action::Pause.keys(ui)).clicked() {
            make(desk, if paused { Move::Run } else { Move::Step(Goal::Into) });
        }
        let offer = |ui: &mut Ui, way: Option<Move>, label: &str, about: &str| {
            let way = way.filter(|way| view.can_go_back || !matches!(way, Move::Back(_)));
            let button = ui.add_enabled(way.is_some(), Button::new(label));
            let clicked = button.on_hover_text(about).on_disabled_hover_text(about).clicked();
            way.filter(|_| clicked).inspect(|&way| make(desk, way));
        };
        for (way, about) in STEPS {
            let keys = Action::Debug(way).keys(ui);
            offer(ui, Some(way), Action::Debug(way).label(), &format!("{about} ({keys})"));
        }
        let back = Move::Back(Back::Breakpoint);
        offer(
            ui,
            Some(back),
            Action::Debug(back).label(),
            "Go back to the last time that a breakpoint was met",
        );
        let cursor = self.program.listing.cursor.map(|address| Move::Step(Goal::To(address)));
        offer(
            ui,
            cursor,
            Action::Debug(Move::Step(Goal::To(0))).label(),
            "Run to the line that was clicked",
        );
    }

    fn show_pane(&mut self, ui: &mut Ui, desk: &mut Desk, view: &View) {
        let is_plus = desk.status.setup.config.model.is_plus();
        let panes: Vec<_> =
            PANES.into_iter().filter(|&(pane, _)| is_plus || pane != Pane::Asic).collect();
        self.pane = widgets::segments(ui, Some(self.pane), &panes).unwrap_or(self.pane);
        self.beam.take_if(|_| self.pane != Pane::Beam);
        self.plus.take_if(|_| self.pane != Pane::Asic);
        match self.pane {
            Pane::Breakpoints => self.breakpoints.show(ui, desk, view),
            Pane::Memory => self.memory.show(ui, desk, view),
            Pane::Calls => {
                if let Some(place) = calls::show(ui, view) {
                    self.program.go_to(view, place);
                }
            }
            Pane::Video => chips::show(ui, &view.chips, &["CRTC", "Gate Array"]),
            Pane::Beam => self.beam.get_or_insert_with(|| Beam::new(desk)).show(ui, desk),
            Pane::Sound => chips::show(ui, &view.chips, &["PSG", "PPI"]),
            Pane::Disc => chips::show(ui, &view.chips, &["FDC"]),
            Pane::Asic => self.plus.get_or_insert_with(|| Plus::new(desk)).show(ui),
        }
    }
}

impl Panel for Debugger {
    fn show(&mut self, ui: &mut Ui, desk: &mut Desk) {
        let Some(view) = self.view.get() else { return };
        ui.horizontal_wrapped(|ui| {
            self.show_buttons(ui, desk, &view);
            ui.add_space(12.0);
            symbols::buttons(ui, desk, &view.symbols);
        });
        let room = code::rest(ui);
        let listing = (room.width() - PANE_WIDTH)
            .clamp(LISTING_WIDTH.min(room.width() - REGISTERS_WIDTH), 460.0);
        let for_source = (room.width() * 0.55).min(room.width() - REGISTERS_WIDTH - GAP);
        let listing = if view.map.is_empty() { listing } else { listing.max(for_source) };
        let (left, right) = room.split_left_right_at_x(room.left() + listing);
        let right = right.with_min_x(right.left() + GAP);
        let (top, bottom) = right.split_top_bottom_at_y(right.top() + REGISTERS_HEIGHT);
        code::area(ui, "program", left, |ui| self.program.show(ui, desk, &view));
        code::area(ui, "registers", top, |ui| self.registers.show(ui, desk, &view));
        code::area(ui, "pane", bottom, |ui| self.show_pane(ui, desk, &view));
    }
}

impl Instrument for Debugger {
    fn show_status(&mut self, ui: &mut Ui, desk: &Desk) {
        let Some(view) = self.view.get() else { return };
        let paused = desk.status.paused;
        let text = view.reason.as_deref().unwrap_or(if paused { "Paused" } else { "Running" });
        let lap = view.lap.map(|micros| format!("{micros:+} µs"));
        widgets::row(
            ui,
            |ui| {
                widgets::lamp(ui, true, if paused { theme::RED } else { theme::GREEN });
                ui.label(text);
            },
            |ui| {
                let lap = RichText::new(lap.unwrap_or_default()).monospace().color(theme::GOLD);
                ui.label(lap).on_hover_text("The time since the stop before this one");
            },
        );
    }
}

/// A shortcut, unless a text field has a use for it.
pub(super) fn obey_key(context: &Context, desk: &Desk, way: Move) {
    if !context.text_edit_focused() {
        make(desk, way);
    }
}

fn make(desk: &Desk, way: Move) {
    desk.emulation.control(move |worker| worker.paused = !worker.session.make_move(way));
}

/// Where a "go to" field has been told to go, once the machine has worked that out.
#[derive(Default)]
struct GoTo {
    text: String,
    answer: Rc<Cell<Option<usize>>>,
}

impl GoTo {
    fn show(&mut self, ui: &mut Ui, desk: &mut Desk, name: &str) -> Option<usize> {
        let width = ui.available_width() - 8.0;
        if code::field(ui, &mut self.text, name, "Go to &4000, a label, HL…", width).is_some() {
            let (text, answer) = (self.text.clone(), self.answer.clone());
            let arrive = move |_: &mut Desk, address| answer.set(Some(address));
            desk.with_session(move |session| evaluate(session, &text), arrive);
        }
        self.answer.take()
    }
}

fn evaluate(session: &mut Session, text: &str) -> Result<usize> {
    let sum = session.machine.evaluate(text, session.debugger.symbols());
    Ok(sum.with_context(|| format!("cannot go to `{text}`"))? as usize)
}
