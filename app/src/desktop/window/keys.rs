//! Whose key it is: the interface's or the CPC's.

use winit::event::KeyEvent;
use winit::keyboard::{Key, ModifiersState};
use winit::platform::modifier_supplement::KeyEventExtModifierSupplement;

use crate::desktop::input::HostKey;
use crate::desktop::ui::Desktop;

/// Whether the interface has a use for this key even while the CPC has the keyboard.
pub(super) fn is_shortcut(event: &KeyEvent, held: ModifiersState, desktop: &Desktop) -> bool {
    let name = match &event.logical_key {
        Key::Named(named) => format!("{named:?}"),
        Key::Character(text) => text.to_string(),
        Key::Dead(_) | Key::Unidentified(_) => return false,
    };
    let command = if cfg!(target_os = "macos") { held.super_key() } else { held.control_key() };
    let modifiers = egui::Modifiers {
        alt: held.alt_key(),
        ctrl: held.control_key(),
        shift: held.shift_key(),
        mac_cmd: false,
        command,
    };
    // The CPC has no key for what the desktop uses.
    held.super_key()
        || egui::Key::from_name(&name).is_some_and(|key| desktop.is_shortcut(modifiers, key))
}

impl From<&KeyEvent> for HostKey {
    fn from(event: &KeyEvent) -> Self {
        Self {
            place: event.physical_key,
            meaning: event.logical_key.clone(),
            text: event.text.as_deref().map(str::to_owned),
            bare: match event.key_without_modifiers() {
                Key::Character(text) => text.chars().next(),
                _ => None,
            },
        }
    }
}
