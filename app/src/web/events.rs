//! The page's keys, pointers and gamepads, for the interface or for the CPC.

use egui::{CursorIcon, Modifiers, MouseWheelUnit, PointerButton, TouchPhase, pos2, vec2};
use serde::de::DeserializeOwned;
use serde::de::value::{Error, StrDeserializer};
use wasm_bindgen::prelude::wasm_bindgen;
use winit::keyboard::{Key, NativeKey, NativeKeyCode, PhysicalKey};

use super::Program;
use crate::desktop::input::{self, Event, HostKey};

#[wasm_bindgen]
impl Program {
    pub fn set_modifiers(&mut self, shift: bool, ctrl: bool, alt: bool, meta: bool) {
        let held = Modifiers { alt, ctrl, shift, mac_cmd: meta, command: ctrl || meta };
        if std::mem::replace(&mut self.held, held) != held {
            self.give(egui::Event::ModifiersChanged(held));
        }
    }

    /// Takes a key by its `code` and its `key`, and returns whether the browser should leave it alone.
    pub fn key(&mut self, code: &str, name: &str, pressed: bool, repeat: bool) -> bool {
        let (host, modifiers) = (host_key(code, name), self.held);
        let key = input::shortcut_key(&host.meaning, host.place);
        let send = |event| self.desktop.desk.emulation.input(event);
        let is_shortcut = key.is_some_and(|key| self.desktop.is_shortcut(modifiers, key));
        let is_edited = self.desktop.wants_keys(&self.context);
        // The browser tells of these as copying and pasting.
        let is_clipboard = modifiers.command
            && (is_edited || modifiers.shift)
            && key.is_some_and(|key| key == egui::Key::V || is_edited && is_cut_or_copy(key));
        if !pressed {
            // Both hear of every release, so that neither is left with a key down.
            send(Event::KeyUp(host.place));
        } else if modifiers.mac_cmd && !is_shortcut && !is_edited || is_clipboard {
            send(Event::FocusLost);
            return false;
        } else if is_shortcut {
            if self.only_plays {
                return false;
            } else if modifiers.command && modifiers.shift || modifiers.alt {
                send(Event::FocusLost);
            }
        } else if !is_edited {
            // The firmware repeats keys.
            if !repeat {
                send(Event::KeyDown(host));
            }
            return true;
        } else if let Some(text) = host.text.filter(|_| !modifiers.command || modifiers.alt) {
            self.give(egui::Event::Text(text));
        }
        if let Some(key) = key {
            self.give(egui::Event::Key { key, physical_key: None, pressed, repeat, modifiers });
        }
        true
    }

    pub fn set_focused(&mut self, focused: bool) {
        if !focused {
            self.desktop.desk.emulation.input(Event::FocusLost);
        }
        self.input.focused = focused;
        self.give(egui::Event::WindowFocused(focused));
    }

    pub fn paste(&mut self, text: &str) {
        self.give(egui::Event::Paste(text.replace("\r\n", "\n")));
    }

    pub fn copy(&mut self, cut: bool) {
        self.give(if cut { egui::Event::Cut } else { egui::Event::Copy });
    }

    /// Says whether files are being dragged over the page.
    pub fn set_hovering(&mut self, hovering: bool) {
        self.input.hovered_files = Vec::from_iter(hovering.then(egui::HoveredFile::default));
        self.redraw();
    }

    /// The pointer is at this pixel of the canvas, where a `button` may have gone down or up.
    pub fn point(&mut self, x: f32, y: f32, button: Option<usize>, pressed: bool, touch: bool) {
        let pos = pos2(x, y) / self.context.pixels_per_point();
        let buttons = [PointerButton::Primary, PointerButton::Middle, PointerButton::Secondary];
        let button = button.and_then(|number| buttons.get(number).copied());
        if touch {
            let ending = if pressed { TouchPhase::Start } else { TouchPhase::End };
            let phase = button.map_or(TouchPhase::Move, |_| ending);
            let (device_id, id) = (egui::TouchDeviceId(0), egui::TouchId(0));
            self.give(egui::Event::Touch { device_id, id, phase, pos, force: None });
        }
        self.give(egui::Event::PointerMoved(pos));
        if let Some(button) = button {
            self.give(egui::Event::PointerButton { pos, button, pressed, modifiers: self.held });
        }
    }

    pub fn lose_pointer(&mut self) {
        self.give(egui::Event::PointerGone);
    }

    /// A captured mouse has moved.
    pub fn move_mouse(&mut self, right: f32, down: f32) {
        self.give(egui::Event::MouseMoved(vec2(right, down)));
    }

    /// The browser has taken a captured mouse back.
    pub fn free_mouse(&mut self) {
        self.desktop.desk.mouse_captured = false;
        self.redraw();
    }

    pub fn scroll(&mut self, right: f32, down: f32, in_lines: bool) {
        let unit = if in_lines { MouseWheelUnit::Line } else { MouseWheelUnit::Point };
        let (delta, phase) = (-vec2(right, down), TouchPhase::Move);
        self.give(egui::Event::MouseWheel {
            unit,
            delta,
            phase,
            source: egui::MouseWheelSource::Unknown,
            modifiers: self.held,
        });
    }

    /// Takes two gamepads of the standard layout: a bit for each button, and four axes each.
    pub fn set_gamepads(&mut self, buttons: &[u32], axes: &[f32]) {
        let (&[one, two], &[first, second]) = (buttons, axes.as_chunks().0) else { return };
        let pads = [input::standard_gamepad(one, first), input::standard_gamepad(two, second)];
        let sticks = [first, second].map(input::standard_levels);
        if self.sticks.replace(sticks) != Some(sticks) {
            self.desktop.desk.emulation.input(Event::Sticks(sticks));
        }
        if std::mem::replace(&mut self.pads, pads) != pads {
            self.desktop.desk.emulation.input(Event::Gamepads(pads));
        }
    }
}

impl Program {
    fn give(&mut self, event: egui::Event) {
        self.input.events.push(event);
        self.redraw();
    }
}

fn is_cut_or_copy(key: egui::Key) -> bool {
    matches!(key, egui::Key::X | egui::Key::C)
}

/// winit names keys and their places as the web does.
fn host_key(code: &str, name: &str) -> HostKey {
    fn named<T: DeserializeOwned>(name: &str) -> Option<T> {
        T::deserialize(StrDeserializer::<Error>::new(name)).ok()
    }
    let is_text = name.chars().count() == 1;
    let meaning = match name {
        _ if is_text => Key::Character(name.into()),
        "Dead" => Key::Dead(None),
        _ => named(name).map_or(Key::Unidentified(NativeKey::Unidentified), Key::Named),
    };
    let place = named(code).map_or(NativeKeyCode::Unidentified.into(), PhysicalKey::Code);
    HostKey { place, meaning, text: is_text.then(|| name.into()), bare: None }
}

/// As CSS has it.
pub(super) fn cursor_name(icon: CursorIcon) -> &'static str {
    match icon {
        CursorIcon::None => "none",
        CursorIcon::PointingHand => "pointer",
        CursorIcon::Text => "text",
        CursorIcon::Crosshair => "crosshair",
        CursorIcon::Grab => "grab",
        CursorIcon::Grabbing => "grabbing",
        CursorIcon::ResizeHorizontal | CursorIcon::ResizeColumn => "ew-resize",
        CursorIcon::ResizeVertical | CursorIcon::ResizeRow => "ns-resize",
        _ => "default",
    }
}
