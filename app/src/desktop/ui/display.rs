//! The monitor's panel: which monitor, its knobs, and the user's own shader.

use anyhow::Context as _;
use egui::{Atom, Button, Slider, Ui};

use super::icons::Icon;
use super::panel::Panel;
use super::picker::Request;
use super::{Desk, widgets};
use crate::desktop::crt::{self, Border, Preset};
use crate::desktop::settings;
use crate::host::files;

pub(super) struct Display;

impl Panel for Display {
    fn show(&mut self, ui: &mut Ui, desk: &mut Desk) {
        widgets::card(ui, |ui| show_monitors(ui, desk));
        widgets::card(ui, |ui| show_knobs(ui, desk));
        widgets::card(ui, |ui| show_shader(ui, desk));
    }
}

fn show_monitors(ui: &mut Ui, desk: &mut Desk) {
    widgets::well().inner_margin(2).show(ui, |ui| {
        ui.spacing_mut().item_spacing.y = 2.0;
        for preset in Preset::ALL {
            let row = Button::selectable(
                preset == desk.settings.display.preset,
                (preset.label(), Atom::grow()),
            );
            if ui.add_sized([ui.available_width(), 24.0], row).clicked() {
                desk.settings.display.choose(preset);
            }
        }
    });
    ui.add_space(2.0);
    widgets::caption(ui, "Border");
    let names = Border::ALL.map(|border| (border, border.label()));
    if let Some(border) = widgets::segments(ui, Some(desk.settings.display.border), &names) {
        desk.settings.display.border = border;
    }
}

fn show_knobs(ui: &mut Ui, desk: &mut Desk) {
    widgets::row(
        ui,
        |ui| widgets::caption(ui, "Picture"),
        |ui| {
            if ui.add_enabled(desk.settings.display.is_adjusted(), Button::new("Restore")).clicked()
            {
                desk.settings.display.reset_sliders();
            }
        },
    );
    ui.spacing_mut().slider_width = 180.0;
    let preset = desk.settings.display.preset;
    for knob in crt::Slider::ALL.into_iter().filter(|knob| knob.applies_to(preset)) {
        let mut value = desk.settings.display.get(knob);
        widgets::row(
            ui,
            |ui| drop(ui.label(knob.label()).on_hover_text(knob.hint())),
            |ui| {
                let slider = Slider::new(&mut value, knob.range()).show_value(false);
                if ui.add(slider).accessible_name(knob.label()).changed() {
                    desk.settings.display.set(knob, value);
                }
            },
        );
    }
}

fn show_shader(ui: &mut Ui, desk: &mut Desk) {
    widgets::caption(ui, "Your own shader");
    if let Some(path) = desk.settings.display.shader.clone() {
        widgets::row(
            ui,
            |ui| drop(ui.label(widgets::file_name(&path))),
            |ui| {
                if Icon::Eject.button(ui, "Stop using this shader").clicked() {
                    desk.settings.display.shader = None;
                }
            },
        );
    }
    widgets::hint(
        ui,
        "A WGSL file takes the place of the last pass, and is reloaded when you save it.",
    );
    ui.horizontal(|ui| {
        if ui.button("Load…").clicked() {
            desk.pick(Request::open("Load a shader", &["wgsl"]), |desk, path| {
                use_shader(desk, &path);
            });
        }
        if ui.button("New…").clicked() {
            desk.pick(Request::save("Start a shader", "monitor.wgsl"), |desk, path| {
                if desk.check(files::replace(&path, crt::SHADER_TEMPLATE.as_bytes())).is_some() {
                    use_shader(desk, &path);
                }
            });
        }
    });
}

fn use_shader(desk: &mut Desk, path: &std::path::Path) {
    if let Some(path) =
        desk.check(settings::storable(path).context("a shader's path must be Unicode"))
    {
        desk.settings.display.shader = Some(path);
    }
}
