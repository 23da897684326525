//! The status bar: the machine, its drives and tape, and how it is running.

use egui::{Color32, Label, RichText, Sense, Ui};
use fiftyway_core::Model;
use fiftyway_core::disc::DriveId;

use super::actions::Action;
use super::icons::Icon;
use super::menus::icon_for;
use super::tabs::Tab;
use super::theme::{FADED, GOLD, GREEN, LEGEND, RED};
use super::{Desk, captures, firmware, media, widgets};
use crate::desktop::emulation::Status;
use crate::formats::model;

pub(super) const HEIGHT: f32 = 30.0;
const LONGEST_NAME: usize = 22;

pub(super) fn show(ui: &mut Ui, desk: &mut Desk) {
    ui.style_mut().override_font_id = Some(egui::FontId::proportional(13.0));
    let status = desk.status.clone();
    let mut wanted = None;
    widgets::row(
        ui,
        |ui| wanted = show_machine(ui, &status),
        |ui| {
            show_running(ui, desk);
            firmware::show_offer(ui, desk);
        },
    );
    if let Some(tab) = wanted {
        Action::Show(tab).perform(ui, desk);
    }
}

/// Returns the panel for a part that was clicked.
fn show_machine(ui: &mut Ui, status: &Status) -> Option<Tab> {
    ui.set_clip_rect(ui.max_rect().expand(4.0));
    ui.spacing_mut().item_spacing.x = 6.0;
    let config = status.setup.config;
    let mut wanted = None;
    let mut link = |ui: &mut Ui, text: String, colour: Color32, tab| {
        let label = Label::new(RichText::new(text).color(colour)).sense(Sense::click());
        if ui.add(label).on_hover_cursor(egui::CursorIcon::PointingHand).clicked() {
            wanted = Some(tab);
        }
    };
    widgets::lamp(ui, true, RED);
    ui.label(model::name(config.model));
    if let Some(cartridge) = &status.setup.cartridge {
        ui.add_space(14.0);
        link(ui, shorten(&cartridge.name), LEGEND, Tab::Media);
    }
    for (drive, slot) in DriveId::ALL.into_iter().zip(&status.drives) {
        if config.has_disc_interface() && (drive == DriveId::A || slot.medium.is_some()) {
            ui.add_space(14.0);
            widgets::lamp(ui, slot.lamp, RED);
            let name = slot.medium.as_deref().map_or("no disc".into(), shorten);
            link(ui, format!("{drive}: {name}"), ink(slot.medium.is_some()), Tab::Media);
        }
    }
    let is_for_tapes = !config.has_disc_interface() && config.model != Model::Gx4000;
    if status.tape.medium.is_some() || status.tape.lamp || is_for_tapes {
        ui.add_space(14.0);
        widgets::lamp(ui, status.tape.lamp, GREEN);
        media::counter(ui, status.tape_counter, 12.0);
        let name = status.tape.medium.as_deref().map_or("no tape".into(), shorten);
        link(ui, name, ink(status.tape.medium.is_some()), Tab::Media);
        if status.tape.medium.is_some() {
            let bar = egui::ProgressBar::new(f32::from(status.tape_percent) / 100.0).fill(GREEN);
            let bar = ui.add(bar.desired_width(56.0).desired_height(6.0));
            bar.on_hover_text(format!("{}% of the tape has been played", status.tape_percent));
        }
    }
    if status.printed > 0 {
        ui.add_space(14.0);
        link(ui, "Printout".into(), LEGEND, Tab::Paper);
    }
    ui.add_space(14.0);
    match (&status.stalled_by, status.boards) {
        (Some(board), _) => link(ui, format!("Stopped by {board}"), GOLD, Tab::Rack),
        (None, 0) => {}
        (None, 1) => link(ui, "1 board".into(), FADED, Tab::Rack),
        (None, boards) => link(ui, format!("{boards} boards"), FADED, Tab::Rack),
    }
    wanted
}

fn ink(present: bool) -> Color32 {
    if present { LEGEND } else { FADED }
}

fn shorten(name: &str) -> String {
    widgets::shorten(name, LONGEST_NAME)
}

/// From right to left.
fn show_running(ui: &mut Ui, desk: &mut Desk) {
    ui.spacing_mut().item_spacing.x = 2.0;
    let speaker = if desk.settings.sound.muted { Icon::Muted } else { Icon::Speaker };
    let buttons = [
        (speaker, Action::Mute),
        (Icon::Joystick, Action::CursorJoystick),
        (Icon::Keyboard, Action::Keyboard),
    ];
    for (icon, action) in buttons {
        icon_for(ui, desk, icon, action.label(), action);
    }
    ui.add_space(12.0);
    icon_for(ui, desk, Icon::Forward, "Turbo", Action::Turbo);
    icon_for(ui, desk, Icon::Step, "Next frame", Action::Step);
    icon_for(ui, desk, Icon::Pause, "Pause", Action::Pause);
    let rewind = icon_for(ui, desk, Icon::Back, "Hold to rewind", Action::Rewind);
    desk.rewind_held |= rewind.is_pointer_button_down_on();
    ui.add_space(10.0);
    ui.label(RichText::new(speed(&desk.status)).color(FADED));
    if desk.status.recording {
        ui.add_space(10.0);
        if ui.button(RichText::new("Stop recording").color(RED)).clicked() {
            Action::Record.perform(ui, desk);
        }
    }
    if desk.status.filming && ui.button(RichText::new("Stop filming").color(RED)).clicked() {
        captures::stop_filming(desk);
    }
    if desk.status.typing {
        ui.add_space(10.0);
        ui.label(RichText::new("Typing (Esc stops)").color(GOLD));
    }
}

fn speed(status: &Status) -> String {
    match status.speed_percent {
        _ if status.paused => "Paused".into(),
        0 => String::new(),
        // Within a frame of right, which is all that a reading can tell.
        97..=103 => "100%".into(),
        percent @ ..200 => format!("{percent}%"),
        percent => format!("{:.0}×", f64::from(percent) / 100.0),
    }
}
