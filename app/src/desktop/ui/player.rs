//! The interface of a page that plays one title: the picture, and a row of buttons.

use egui::{Rect, Ui};

use super::actions::Action;
use super::icons::Icon;
use super::{Desktop, bar, status_bar, widgets};
use crate::session::Session;

const BUTTONS: [(Icon, Action); 5] = [
    (Icon::Monitor, Action::FullScreen),
    (Icon::Speaker, Action::Mute),
    (Icon::Joystick, Action::CursorJoystick),
    (Icon::Keyboard, Action::Keyboard),
    (Icon::Pause, Action::Pause),
];

impl Desktop {
    /// In place of [`Self::show`].
    pub(crate) fn show_player(&mut self, ui: &mut Ui) -> Rect {
        let context = &ui.ctx().clone();
        let desk = &mut self.desk;
        desk.catch_up();
        bar(egui::Panel::bottom("buttons"), status_bar::HEIGHT).show(ui, |ui| {
            let name = desk.title().unwrap_or_default().to_owned();
            let buttons = |ui: &mut Ui| {
                ui.spacing_mut().item_spacing.x = 6.0;
                for (icon, action) in BUTTONS {
                    let on = action.is_on(ui, desk);
                    let icon = if on && action == Action::Mute { Icon::Muted } else { icon };
                    if icon.toggle(ui, action.label(), on).clicked() {
                        action.perform(ui, desk);
                    }
                }
                if desk.status.has_next_disc && Icon::Disc.button(ui, "Next disc").clicked() {
                    desk.emulation.run(Session::next_disc);
                }
            };
            widgets::row(ui, |ui| drop(ui.weak(name)), buttons);
        });
        self.keyboard.show(ui, desk);
        let monitor = self.screen.show(ui, desk);
        self.offer.show(context, desk, monitor);
        desk.messages.show(context, monitor);
        desk.signals.clear();
        desk.apply_settings(context);
        monitor
    }
}
