//! Whose key it is: the interface's or the CPC's.

use winit::event::{Ime, KeyEvent, WindowEvent};
use winit::keyboard::{Key, ModifiersState, NativeKey};
use winit::platform::modifier_supplement::KeyEventExtModifierSupplement;

use crate::desktop::input::{self, Event, HostKey};
use crate::desktop::ui::Desktop;

#[derive(Default)]
pub(super) struct Keys {
    held: ModifiersState,
    /// Whether the host's Caps Lock was on for the last letter.
    caps_lock: bool,
}

impl Keys {
    /// Passes on what concerns the CPC's keyboard, and returns whether it concerns nothing else.
    pub(super) fn give_to_cpc(
        &mut self,
        event: &WindowEvent,
        context: &egui::Context,
        desktop: &Desktop,
    ) -> bool {
        let send = |event| desktop.desk.emulation.input(event);
        match event {
            WindowEvent::ModifiersChanged(modifiers) => self.held = modifiers.state(),
            WindowEvent::Focused(false) => send(Event::FocusLost),
            WindowEvent::Ime(Ime::Commit(text)) if !desktop.wants_keys(context) => {
                send(Event::Text(text.clone()));
                return true;
            }
            // Both hear of every release, so that neither is left with a key down when the
            // keyboard changes hands. One is made up for each held key just before the focus goes.
            WindowEvent::KeyboardInput { event: key, is_synthetic, .. }
                if !key.state.is_pressed() =>
            {
                send(if *is_synthetic { Event::FocusLost } else { Event::KeyUp(key.physical_key) });
            }
            WindowEvent::KeyboardInput { event: key, .. } if self.is_shortcut(key, desktop) => {
                // A program that is being stepped through must not find CTRL and SHIFT down, and
                // Alt+F4 is no COPY.
                let is_chord = self.held.control_key() && self.held.shift_key();
                if is_chord || self.held.alt_key() {
                    send(Event::FocusLost);
                }
            }
            WindowEvent::KeyboardInput { event: key, is_synthetic, .. }
                if !desktop.wants_keys(context) =>
            {
                // The firmware repeats keys, and those held on arrival were meant for elsewhere.
                if !key.repeat && !is_synthetic {
                    if cfg!(target_os = "macos") && self.caps_lock_has_moved(&key.logical_key) {
                        send(Event::Cap(fiftyway_core::Key::CAPS_LOCK, true));
                        send(Event::Cap(fiftyway_core::Key::CAPS_LOCK, false));
                    }
                    send(Event::KeyDown(key.into()));
                }
                return true;
            }
            _ => {}
        }
        false
    }

    /// Whether the interface has a use for this key even while the CPC has the keyboard.
    fn is_shortcut(&self, event: &KeyEvent, desktop: &Desktop) -> bool {
        let held = self.held;
        let command = if cfg!(target_os = "macos") { held.super_key() } else { held.control_key() };
        let modifiers = egui::Modifiers {
            alt: held.alt_key(),
            ctrl: held.control_key(),
            shift: held.shift_key(),
            mac_cmd: false,
            command,
        };
        let key = input::shortcut_key(&event.logical_key, event.physical_key);
        // The CPC has no key for what the desktop uses.
        held.super_key() || key.is_some_and(|key| desktop.is_shortcut(modifiers, key))
    }

    /// macOS sends no event for Caps Lock, which shows only in the case of the next letter.
    fn caps_lock_has_moved(&mut self, key: &Key) -> bool {
        let letter = key.to_text().and_then(|text| text.chars().next());
        let letter = letter.filter(|letter| letter.is_ascii_alphabetic() && self.held.is_empty());
        letter
            .map(|letter| letter.is_ascii_uppercase())
            .is_some_and(|on| std::mem::replace(&mut self.caps_lock, on) != on)
    }
}

/// After a dead key, XKB gives only the keysym of a key that makes nothing with it.
fn identified(meaning: &Key) -> Key {
    let Key::Unidentified(NativeKey::Xkb(keysym)) = *meaning else { return meaning.clone() };
    match keysym {
        0x20..=0xFF => Key::Character(char::from(keysym as u8).to_string().into()),
        // From dead_grave to dead_diaeresis.
        0xFE50..=0xFE57 => Key::Dead("`´^~¯˘˙¨".chars().nth(keysym as usize - 0xFE50)),
        _ => meaning.clone(),
    }
}

impl From<&KeyEvent> for HostKey {
    fn from(event: &KeyEvent) -> Self {
        Self {
            place: event.physical_key,
            meaning: identified(&event.logical_key),
            text: event.text.as_deref().map(str::to_owned),
            bare: match event.key_without_modifiers() {
                Key::Character(text) => text.chars().next(),
                _ => None,
            },
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn caps_lock_is_seen_in_letters_that_have_no_modifier() {
        let mut keys = Keys::default();
        let moved =
            [("a", false), ("A", true), ("A", false), ("1", false), ("B", false), ("c", false)]
                .map(|(text, shift)| {
                    keys.held.set(ModifiersState::SHIFT, shift);
                    keys.caps_lock_has_moved(&Key::Character(text.into()))
                });
        assert_eq!(moved, [false, false, true, false, false, true]);
    }
}
