//! Everything in the window but the monitor's picture. It knows nothing of winit or the GPU.

mod actions;
mod analyser;
mod badge;
mod beam_picture;
mod captures;
mod catalogue;
mod cheats;
mod code;
mod controls;
mod debugger;
mod desk;
mod dialogs;
mod display;
mod firmware;
mod help;
mod icons;
mod keyboard;
mod manual;
mod media;
mod menus;
mod messages;
mod panel;
mod panels;
mod paper;
mod perform;
mod picker;
mod places;
#[cfg(target_family = "wasm")]
mod player;
mod profiler;
mod quitting;
mod rack;
mod roms;
mod screen;
mod starts;
mod states;
mod status_bar;
#[cfg(target_family = "wasm")]
mod stored;
mod symbols;
mod tabs;
#[cfg(test)]
mod tests;
mod theme;
mod widgets;
mod workbench;

use egui::{Area, Context, Frame, Id, Margin, Order, Popup, Rect, Ui, ViewportCommand};

pub(crate) use self::desk::{Desk, Host};
use self::keyboard::Keyboard;
use self::panels::Side;
use self::screen::Screen;
pub(crate) use self::screen::viewport;
use self::starts::Starts;
pub(crate) use self::theme::install as install_theme;
use self::workbench::Workbench;

/// The height of the menu bar and the status bar together, in points.
pub(crate) const BARS_HEIGHT: f32 = menus::HEIGHT + status_bar::HEIGHT;

const ROOM_FOR_KEYBOARD_BESIDE_PANEL: f32 = 920.0;

/// The whole interface.
pub(crate) struct Desktop {
    pub(crate) desk: Desk,
    workbench: Workbench,
    side: Side,
    keyboard: Keyboard,
    screen: Screen,
    starts: Starts,
    offer: places::Offer,
    title: String,
}

impl Desktop {
    pub(crate) fn new(desk: Desk) -> Self {
        let (workbench, side, keyboard, screen, starts, offer) = Default::default();
        Self { desk, workbench, side, keyboard, screen, starts, offer, title: String::new() }
    }

    /// Lays out one picture of the window, and returns the room that is left for the monitor.
    pub(crate) fn show(&mut self, ui: &mut Ui) -> Rect {
        let context = &ui.ctx().clone();
        let desk = &mut self.desk;
        desk.catch_up();
        if !desk.is_asking() {
            perform::obey_shortcuts(context, desk);
        }
        // A finger cannot hover where the menus come down.
        if actions::is_full_screen(context) && !context.input(egui::InputState::has_touch_screen) {
            show_floating_menus(context, desk);
        } else {
            bar(egui::Panel::top("menus"), menus::height(ui)).show(ui, |ui| menus::show(ui, desk));
            bar(egui::Panel::bottom("status"), status_bar::HEIGHT)
                .show(ui, |ui| status_bar::show(ui, desk));
        }
        // Whichever comes first gets the corner.
        let below = if desk.tools.front().is_some() { workbench::USUAL.y } else { 0.0 };
        let side_first = below > 0.0 && ui.available_height() - below < panels::LEAST_HEIGHT;
        if side_first {
            self.side.show(ui, desk);
        }
        self.workbench.show(ui, desk);
        if side_first {
            self.keyboard.show(ui, desk);
        } else if ui.available_width() < ROOM_FOR_KEYBOARD_BESIDE_PANEL {
            self.keyboard.show(ui, desk);
            self.side.show(ui, desk);
        } else {
            self.side.show(ui, desk);
            self.keyboard.show(ui, desk);
        }
        let monitor = self.screen.show(ui, desk);
        desk.show_questions(context);
        self.starts.show(context, desk, monitor);
        self.offer.show(context, desk, monitor);
        desk.messages.show(context, monitor);
        desk.signals.clear();
        desk.apply_settings(context);
        self.name_the_window(context);
        monitor
    }

    /// Whether keys belong to the interface just now, and not to the CPC.
    pub(crate) fn wants_keys(&self, context: &Context) -> bool {
        self.desk.is_asking() || context.text_edit_focused() || Popup::is_any_open(context)
    }

    /// Whether the interface has a use for this key even while the CPC has the keyboard.
    pub(crate) fn is_shortcut(&self, modifiers: egui::Modifiers, key: egui::Key) -> bool {
        actions::is_shortcut(modifiers, key, &self.desk.tools)
    }

    fn name_the_window(&mut self, context: &Context) {
        let title = self.desk.title().map_or("Fiftyway".into(), |t| format!("{t} – Fiftyway"));
        if title != self.title {
            context.send_viewport_cmd(ViewportCommand::Title(title.clone()));
            self.title = title;
        }
    }
}

fn bar(panel: egui::Panel, height: f32) -> egui::Panel {
    panel.exact_size(height).resizable(false).frame(bar_frame())
}

fn bar_frame() -> Frame {
    Frame::new().fill(theme::CASE).inner_margin(Margin::symmetric(12, 3))
}

/// In full screen the menus come down over the picture when the pointer goes to the top.
fn show_floating_menus(context: &Context, desk: &mut Desk) {
    let at_top = context.pointer_hover_pos().is_some_and(|pointer| pointer.y < menus::HEIGHT);
    if (at_top || Popup::is_any_open(context)) && !desk.mouse_captured {
        let screen = context.content_rect();
        let area =
            Area::new(Id::unique("floating menus")).order(Order::Middle).fixed_pos(screen.min);
        area.show(context, |ui| {
            ui.set_max_size(egui::vec2(screen.width(), menus::HEIGHT));
            bar_frame().show(ui, |ui| menus::show(ui, desk));
        });
    }
}
