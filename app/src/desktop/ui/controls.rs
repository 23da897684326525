//! The controls panel: click something on the CPC, then press the key or button that is to work it.

use egui::{Button, RichText, Ui};

use super::icons::Icon;
use super::panel::Panel;
use super::theme::GOLD;
use super::{Desk, keyboard, widgets};
use crate::desktop::emulation::Farewell;
use crate::desktop::input::{self, Binding, Bindings, Control, Signal, Target};

const SWITCHES: [&str; 6] = ["Up", "Down", "Left", "Right", "Fire", "Fire 2"];

pub(super) struct Controls {
    /// Whether changes are for the running title alone.
    for_title: bool,
    /// What the next press will be given to.
    wanted: Option<Target>,
    _stops_listening: Farewell,
}

impl Controls {
    pub(super) fn new(desk: &Desk) -> Self {
        Self {
            for_title: desk.settings.title_controls.contains_key(&desk.status.title.id),
            wanted: None,
            _stops_listening: desk
                .emulation
                .worker_farewell(|worker| worker.controls.remap.listening = false),
        }
    }

    fn want(&mut self, desk: &Desk, target: Option<Target>) {
        self.wanted = target;
        desk.emulation.control(move |worker| worker.controls.remap.listening = target.is_some());
    }

    fn button(&mut self, ui: &mut Ui, desk: &Desk, text: &str, target: Target) {
        let is_wanted = self.wanted == Some(target);
        let button = ui.add(Button::new(text).selected(is_wanted));
        if button.accessible_name(format!("Map {}", describe(target, desk))).clicked() {
            self.want(desk, (!is_wanted).then_some(target));
        }
    }

    fn show_targets(&mut self, ui: &mut Ui, desk: &Desk) {
        ui.spacing_mut().item_spacing.x = 3.0;
        ui.spacing_mut().button_padding.x = 6.0;
        for joystick in 0..2 {
            widgets::caption(ui, &format!("Joystick {joystick}"));
            ui.horizontal(|ui| {
                for (switch, name) in SWITCHES.into_iter().enumerate() {
                    self.button(ui, desk, name, Target::Switch(joystick, switch));
                }
            });
        }
        widgets::caption(ui, "Keys");
        ui.horizontal_wrapped(|ui| {
            for key in keyboard::keys() {
                self.button(ui, desk, &keyboard::legend(key, desk), Target::Key(key));
            }
        });
        widgets::caption(ui, "Other");
        ui.horizontal(|ui| {
            self.button(ui, desk, "On-screen keyboard", Target::Keyboard);
            self.button(ui, desk, "Nothing", Target::Nothing);
        });
    }

    fn show_prompt(&mut self, ui: &mut Ui, desk: &Desk) {
        let Some(target) = self.wanted else {
            return widgets::hint(ui, "Click what is to be worked, then press your key for it.");
        };
        let text = format!("Press a key or a gamepad's button for {}.", describe(target, desk));
        ui.label(RichText::new(text).size(13.0).color(GOLD));
    }
}

impl Panel for Controls {
    fn show(&mut self, ui: &mut Ui, desk: &mut Desk) {
        let title = desk.status.title.clone();
        self.for_title &= !title.is_untitled();
        if !title.is_untitled() {
            let own = format!("Only {}", title.name);
            let scopes = [(false, "All titles"), (true, own.as_str())];
            let chosen = widgets::segments(ui, Some(self.for_title), &scopes);
            self.for_title = chosen.unwrap_or(self.for_title);
        }
        let own = desk.settings.title_controls.get(&title.id).cloned().unwrap_or_default();
        let mut bindings = if self.for_title { own } else { desk.settings.controls.clone() };
        for signal in desk.signals.clone() {
            if let Signal::Caught(control) = signal
                && let Some(target) = self.wanted.take()
            {
                bindings.insert(control.name(), target.into());
            }
        }
        self.show_prompt(ui, desk);
        widgets::card(ui, |ui| self.show_targets(ui, desk));
        if ui.button("Make the digits f0 to f9").clicked() {
            let keypad = input::DIGITS.iter();
            bindings.extend(
                keypad.map(|&(code, key)| {
                    (Control::Key(code.into()).name(), Target::Key(key).into())
                }),
            );
        }
        show_bindings(ui, desk, &mut bindings);
        if !self.for_title {
            desk.settings.controls = bindings;
        } else if bindings.is_empty() {
            desk.settings.title_controls.remove(&title.id);
        } else {
            desk.settings.title_controls.insert(title.id, bindings);
        }
    }
}

fn show_bindings(ui: &mut Ui, desk: &Desk, bindings: &mut Bindings) {
    if bindings.is_empty() {
        return;
    }
    widgets::card(ui, |ui| {
        widgets::row(
            ui,
            |ui| widgets::caption(ui, "Mapped"),
            |ui| {
                ui.add_space(16.0);
                widgets::caption(ui, "Autofire");
            },
        );
        bindings.retain(|name, Binding { target, autofire }| {
            let (name, mut is_kept) = (readable(name), true);
            let text = format!("{name}: {}", describe(*target, desk));
            widgets::row(
                ui,
                |ui| drop(ui.label(text)),
                |ui| {
                    is_kept = !Icon::Close.button(ui, &format!("Forget {name}")).clicked();
                    widgets::switch(ui, autofire, &format!("Autofire on {name}"));
                },
            );
            is_kept
        });
    });
}

fn describe(target: Target, desk: &Desk) -> String {
    match target {
        Target::Key(key) => keyboard::legend(key, desk),
        Target::Switch(joystick, switch) => {
            format!("joystick {joystick} {}", SWITCHES[switch].to_lowercase())
        }
        Target::Keyboard => "the on-screen keyboard".into(),
        Target::Nothing => "nothing".into(),
    }
}

/// From `KeyZ` to `Z`, and from `pad0-left-stick` to `Pad 0 left stick`.
fn readable(name: &str) -> String {
    match name.strip_prefix("pad") {
        Some(button) => format!("Pad {}", button.replace('-', " ")),
        None => name.trim_start_matches("Key").trim_start_matches("Digit").into(),
    }
}
