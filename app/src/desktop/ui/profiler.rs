//! The profiler: its controls, and where its two views go.

mod legend;
mod raster;

use std::collections::HashSet;
use std::sync::Arc;

use egui::{Color32, RichText, Ui};
use fiftyway_core::debug::{Node, Stint, Symbols};

use self::legend::Legend;
use self::raster::Raster;
use super::beam_picture::Picture;
use super::panel::{Instrument, Panel};
use super::picker::Request;
use super::{Desk, code, symbols, theme, widgets};
use crate::desktop::emulation::{Farewell, Watch, Worker};
use crate::parts::profiler::{self, Routine, Routines};
use crate::session::Session;

const LEGEND_WIDTH: f32 = 430.0;
const GAP: f32 = 10.0;

/// Far enough apart to be told from each other as thin stripes. Routines take them in turn.
const COLOURS: [u32; 14] = [
    0x4E_9A_F5, 0xF2_8E_2B, 0x59_C1_5B, 0xE8_55_5A, 0xB0_7A_F0, 0xF0_D0_48, 0x3C_C9_C0, 0xF5_8F_C8,
    0xA8_C8_3C, 0xB8_80_58, 0xA0_CC_F8, 0xC8_48_A8, 0xF8_C0_98, 0x68_70_D8,
];
const IDLE: Color32 = Color32::from_gray(58);

/// The profile at one moment.
struct View {
    nodes: Vec<Node>,
    /// The last whole frame, and what there is of the next.
    frames: [Vec<Stint>; 2],
    symbols: Arc<Symbols>,
    picture: Arc<Picture>,
}

impl View {
    fn of(session: &mut Session) -> Self {
        let picture = Arc::new(Picture::of(&mut session.machine).whole());
        let profile = session.machine.profile();
        Self {
            nodes: profile.map(|own| own.nodes().to_vec()).unwrap_or_default(),
            frames: profile.map(|own| own.frames().map(Vec::from)).unwrap_or_default(),
            symbols: session.debugger.symbols().clone(),
            picture,
        }
    }

    fn has_the_routines_of(&self, other: &Self) -> bool {
        let shape = |node: &Node| (node.task, node.parent);
        Arc::ptr_eq(&self.symbols, &other.symbols)
            && self.nodes.iter().map(shape).eq(other.nodes.iter().map(shape))
    }
}

/// Which colour a moment has. Routines are known by their numbers in `routines`.
#[derive(Default)]
struct Colouring {
    routines: Routines,
    /// Those that give their colour to all that they call, as a change of border would.
    whole: HashSet<Routine>,
    /// The colours that have been given out. A routine keeps its own.
    given: Vec<Routine>,
    colours: Vec<Option<Color32>>,
    /// The one that the pointer is on.
    lit: Option<usize>,
}

impl Colouring {
    fn is_whole(&self, routine: usize) -> bool {
        !self.whole.is_empty() && self.whole.contains(&self.routines.all[routine])
    }

    /// The routine whose colour a node has.
    fn owner(&self, node: usize) -> usize {
        let outermost = self.routines.stack(node).filter(|&routine| self.is_whole(routine)).last();
        outermost.or_else(|| self.routines.stack(node).next()).unwrap_or_default()
    }

    fn colour(&mut self, routine: usize) -> Color32 {
        let Self { routines, given, colours, .. } = self;
        colours.resize(routines.all.len(), None);
        *colours[routine].get_or_insert_with(|| {
            let routine = &routines.all[routine];
            if routine.is_halt() {
                return IDLE;
            }
            let turn = given.iter().position(|own| own == routine).unwrap_or_else(|| {
                given.push(routine.clone());
                given.len() - 1
            });
            let [_, r, g, b] = COLOURS[turn % COLOURS.len()].to_be_bytes();
            Color32::from_rgb(r, g, b)
        })
    }
}

pub(super) struct Profiler {
    view: Watch<View>,
    /// The view whose routines `colouring` has.
    named: Option<Arc<View>>,
    colouring: Colouring,
    raster: Raster,
    legend: Legend,
    _closing: Farewell,
}

impl Profiler {
    pub(super) fn new(desk: &Desk) -> Self {
        desk.emulation.change(|session| {
            if session.machine.profile().is_none() {
                session.debugger.start_profile(&mut session.machine);
            }
        });
        Self {
            view: desk.emulation.watch(View::of),
            named: None,
            colouring: Colouring::default(),
            raster: Raster::default(),
            legend: Legend::default(),
            _closing: desk
                .emulation
                .farewell(|session| session.debugger.stop_profile(&mut session.machine)),
        }
    }

    fn show_controls(&mut self, ui: &mut Ui, desk: &mut Desk, view: &View) {
        ui.spacing_mut().item_spacing.x = 4.0;
        let run = widgets::enter_key(if desk.status.paused { "Continue" } else { "Pause" });
        if ui.add_sized([80.0, 24.0], run).clicked() {
            desk.emulation.control(|worker| worker.paused ^= true);
        }
        if ui.button("Next frame").clicked() {
            desk.emulation.control(Worker::step);
        }
        if ui.button("Start again").on_hover_text("Forget the time so far").clicked() {
            desk.emulation.change(|session| session.debugger.start_profile(&mut session.machine));
            (self.colouring.given, self.named) = Default::default();
        }
        if ui.button("Export…").on_hover_text("Save the whole profile for speedscope").clicked() {
            export(desk);
        }
        ui.add_space(12.0);
        symbols::buttons(ui, desk, &view.symbols);
        ui.add_space(12.0);
        widgets::switch(ui, &mut self.raster.shows_picture, "Show the picture");
        ui.label("Picture");
    }
}

impl Panel for Profiler {
    fn show(&mut self, ui: &mut Ui, desk: &mut Desk) {
        let Some(view) = self.view.get() else { return };
        ui.horizontal_wrapped(|ui| self.show_controls(ui, desk, &view));
        let colouring = &mut self.colouring;
        if !self.named.replace(view.clone()).is_some_and(|old| view.has_the_routines_of(&old)) {
            colouring.routines = Routines::of(&view.nodes, &view.symbols);
            colouring.colours.clear();
        }
        let room = code::rest(ui);
        let (left, right) =
            room.split_left_right_at_x(room.right() - LEGEND_WIDTH.min(room.width() * 0.6));
        let left = left.with_max_x(left.right() - GAP);
        let pointed = code::area(ui, "legend", right, |ui| self.legend.show(ui, &view, colouring));
        colouring.lit = pointed;
        let marked = code::recess(ui, "raster", left, |ui| self.raster.show(ui, &view, colouring));
        if std::mem::replace(&mut self.legend.marked, marked) != marked {
            ui.request_repaint();
        }
    }
}

impl Instrument for Profiler {
    fn show_status(&mut self, ui: &mut Ui, desk: &Desk) {
        let Some(view) = self.view.get() else { return };
        let micros: u64 = view.nodes.iter().map(|node| node.micros).sum();
        let paused = desk.status.paused;
        widgets::row(
            ui,
            |ui| {
                widgets::lamp(ui, true, if paused { theme::RED } else { theme::GREEN });
                ui.label(if paused { "Paused" } else { "Measuring" });
            },
            |ui| {
                let time = format!("{:.2} s", micros as f64 / 1e6);
                ui.label(RichText::new(time).monospace().color(theme::GOLD))
                    .on_hover_text("The time that has been measured");
            },
        );
    }
}

fn export(desk: &mut Desk) {
    let name = format!("{}.speedscope.json", desk.file_stem());
    desk.pick(Request::save("Export the profile", name), |desk, path| {
        let save = move |session: &mut Session| {
            let Session { machine, debugger, notices, .. } = session;
            profiler::save(&path, machine, debugger, notices).map(|_| path)
        };
        desk.with_session(save, |desk, path| desk.tell_saved(&path));
    });
}
