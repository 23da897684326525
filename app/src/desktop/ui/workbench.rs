//! The debugger, the profiler and the bus analyser, docked under the monitor or, in a wide window,
//! beside it.

use egui::{Button, Frame, Margin, RichText, ScrollArea, Ui};

use super::analyser::Analyser;
use super::debugger::Debugger;
use super::icons::Icon;
use super::panel::Instrument;
use super::profiler::Profiler;
use super::tabs::{Tool, Tools};
use super::{Desk, code, theme};

/// The size at which all of any tool shows, in points.
pub(super) const USUAL: egui::Vec2 = egui::vec2(960.0, 480.0);
const LEAST: egui::Vec2 = egui::vec2(640.0, 320.0);
/// With less than this left beside them, the tools go under the monitor.
const MONITOR_WIDTH: f32 = 520.0;
/// However far the tools are dragged, this much is left.
const SLIVER: f32 = 60.0;
const MARGIN: f32 = 10.0;

#[derive(Default)]
pub(super) struct Workbench([Option<Box<dyn Instrument>>; Tool::ALL.len()]);

impl Workbench {
    pub(super) fn show(&mut self, ui: &mut Ui, desk: &mut Desk) {
        for (tool, place) in Tool::ALL.into_iter().zip(&mut self.0) {
            let wanted = desk.tools.is_open(tool);
            *place = wanted.then(|| place.take().unwrap_or_else(|| open(tool, desk)));
        }
        let Some(front) = desk.tools.front() else { return };
        let Some(instrument) = &mut self.0[front as usize] else { return };
        let frame = Frame::new().fill(theme::CASE).inner_margin(Margin::symmetric(MARGIN as i8, 8));
        dock(ui.available_size()).resizable(true).frame(frame).show(ui, |ui| {
            // A tool is cut off, and cannot make the dock larger than the user has it.
            let room = code::rest(ui);
            code::area(ui, front.name(), room, |ui| {
                ui.horizontal(|ui| {
                    show_tabs(ui, &mut desk.tools, front);
                    instrument.show_status(ui, desk);
                });
                let size = ui.available_size().max(egui::vec2(LEAST.x - 2.0 * MARGIN, 0.0));
                ScrollArea::horizontal().auto_shrink(false).show(ui, |ui| {
                    let (_, room) = ui.allocate_space(size);
                    code::area(ui, "tool", room, |ui| instrument.show(ui, desk));
                });
            });
        });
    }
}

fn dock(room: egui::Vec2) -> egui::Panel {
    let most = (room - egui::Vec2::splat(SLIVER)).max(LEAST);
    if room.x >= USUAL.x + MONITOR_WIDTH {
        egui::Panel::right("tools beside").default_size(USUAL.x).size_range(LEAST.x..=most.x)
    } else {
        let height = USUAL.y.min(room.y * 2.0 / 3.0);
        egui::Panel::bottom("tools below").default_size(height).size_range(LEAST.y..=most.y)
    }
}

fn show_tabs(ui: &mut Ui, tools: &mut Tools, front: Tool) {
    ui.spacing_mut().item_spacing.x = 2.0;
    for tool in Tool::ALL {
        let ink = if tools.is_open(tool) { theme::LEGEND } else { theme::FADED };
        let tab = Button::selectable(false, RichText::new(tool.name()).color(ink))
            .frame_when_inactive(tool == front);
        let clicked = if tool == front {
            ui.add(tab.fill(theme::WELL));
            Icon::Close.button(ui, &format!("Close the {}", tool.name().to_lowercase())).clicked()
        } else {
            ui.add(tab).clicked()
        };
        if clicked {
            tools.toggle(tool);
            ui.request_repaint();
        }
    }
    ui.spacing_mut().item_spacing.x = 8.0;
    ui.add_space(16.0);
}

fn open(tool: Tool, desk: &Desk) -> Box<dyn Instrument> {
    match tool {
        Tool::Debugger => Box::new(Debugger::new(desk)),
        Tool::Profiler => Box::new(Profiler::new(desk)),
        Tool::Analyser => Box::new(Analyser::new(desk)),
    }
}
