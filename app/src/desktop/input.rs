//! From the host's keyboard, mouse and gamepads to the CPC's keys, pointer and joysticks.

mod accents;
mod bindings;
mod gamepad;
mod joystick;
mod keymap;
mod matrix;
mod remap;
mod shortcut;
#[cfg(test)]
mod tests;

use std::time::Duration;

use fiftyway_core::{Key, Machine, Pointer};
use serde::{Deserialize, Serialize};
use web_time::Instant;
use winit::keyboard::{Key as Meaning, KeyCode, PhysicalKey};

use self::accents::Accents;
pub(crate) use self::bindings::{Binding, Bindings, Control, Target};
pub(crate) use self::gamepad::watch as watch_gamepads;
#[cfg(target_family = "wasm")]
pub(crate) use self::gamepad::{standard as standard_gamepad, standard_levels};
use self::joystick::Joystick;
pub(crate) use self::keymap::{DIGITS, FIRE_KEY, letter_at};
use self::matrix::{Matrix, Press, Source};
use self::remap::Remap;
pub(crate) use self::remap::{Signal, Steer};
pub(crate) use self::shortcut::shortcut_key;
use crate::parts::typist::Layout;

/// A program that has read no whole keyboard for this many frames reads only the rows it wants, or
/// none. Each frame then counts as a scan.
const SILENT_FRAMES: u8 = 5;

const ALT: PhysicalKey = PhysicalKey::Code(KeyCode::AltLeft);
/// Alt that is held alone for this long is not the start of Alt+Tab.
const ALT_IS_COPY_AFTER: Duration = Duration::from_millis(800);

/// How the host's keys are understood.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Mode {
    /// A key types the character that is printed on it.
    #[default]
    Symbolic,
    /// A key is the CPC's key in the same place.
    Positional,
}

/// The user's choices.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, rename_all = "kebab-case")]
pub(crate) struct Settings {
    pub(crate) keyboard: Mode,
    pub(crate) cursor_joystick: bool,
}

/// A host key that has gone down.
#[derive(Debug, Clone)]
pub(crate) struct HostKey {
    pub(crate) place: PhysicalKey,
    /// What the host's layout makes of it, with Shift and `AltGr`.
    pub(crate) meaning: Meaning,
    /// What it types, with the accent of a dead key before it.
    pub(crate) text: Option<String>,
    /// What it would type with no modifier and no accent.
    pub(crate) bare: Option<char>,
}

/// Something that the user did.
#[derive(Debug, Clone)]
pub(crate) enum Event {
    KeyDown(HostKey),
    KeyUp(PhysicalKey),
    /// The desktop's input method has made these characters of some keys.
    Text(String),
    /// A key of the on-screen keyboard went down or up.
    Cap(Key, bool),
    /// What is pressed on each gamepad, a bit for each button and direction.
    Gamepads([u32; 2]),
    /// Where each gamepad's left stick is, across and down, as a Plus's analogue port reads it.
    Sticks([[u8; 2]; 2]),
    /// Where the mouse is in a screenshot's pixels, its buttons, and how far it has moved.
    Mouse {
        place: Option<(u16, u16)>,
        buttons: u8,
        motion: (i32, i32),
    },
    /// The window will not hear of the keys that are now down coming up.
    FocusLost,
}

impl Event {
    pub(crate) fn is_key_down(&self) -> bool {
        matches!(self, Self::KeyDown(_) | Self::Text(_) | Self::Cap(_, true))
    }

    pub(crate) fn is_escape(&self) -> bool {
        match self {
            Self::KeyDown(key) => keymap::by_name(key) == Some(Key::ESC),
            _ => matches!(self, Self::Cap(Key::ESC, true)),
        }
    }
}

/// A character that was typed, and that the CPC's keyboard has no key for.
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
#[error("This CPC's keyboard has no {0}")]
pub(crate) struct NoKey(char);

/// What the user has their hands on.
#[derive(Default)]
pub(crate) struct Controls {
    pub(crate) settings: Settings,
    matrix: Matrix,
    joysticks: [Joystick; 2],
    /// The host keys that are working the first joystick, and the switch that each closes.
    joystick_keys: Vec<(PhysicalKey, u8)>,
    pub(crate) remap: Remap,
    /// The keys that the matrix has been told are held by remapping.
    mapped: Vec<Key>,
    accents: Accents,
    alt: Alt,
    mouse: Mouse,
    /// Once a gamepad has told of them.
    sticks: Option<[[u8; 2]; 2]>,
    /// The keys that we have down on the machine.
    pressed: Vec<Key>,
    scans: u64,
    silent_frames: u8,
}

/// The left Alt, which is both the CPC's COPY and the start of the desktop's shortcuts.
#[derive(Default, PartialEq, Eq)]
enum Alt {
    #[default]
    Up,
    /// Down since then, with nothing yet to show which it is meant as.
    Undecided(Instant),
    Down,
}

#[derive(Default)]
struct Mouse {
    place: Option<(u16, u16)>,
    buttons: u8,
    /// The buttons that have been down since the last frame, however briefly.
    clicked: u8,
    motion: (i32, i32),
}

impl Mouse {
    fn apply(&mut self, pointer: &mut Pointer) {
        let (right, down) = std::mem::take(&mut self.motion);
        pointer.place = self.place;
        pointer.buttons = self.buttons | std::mem::take(&mut self.clicked);
        pointer.travel =
            (pointer.travel.0.wrapping_add(right), pointer.travel.1.wrapping_add(down));
    }
}

impl Controls {
    /// Takes an event. `layout` is that of the fitted firmware.
    pub(crate) fn handle(&mut self, event: Event, layout: &Layout) -> Result<(), NoKey> {
        match event {
            Event::KeyDown(key) if self.remap.press(Control::Key(key.place)) => {}
            Event::KeyDown(key) => self.key_down(&key, layout)?,
            Event::Text(text) => self.tap(&accents::spell(&text, layout), layout)?,
            Event::KeyUp(place) => {
                if place == ALT {
                    self.take_alt_for_copy();
                    self.alt = Alt::Up;
                }
                self.joystick_keys.retain(|&(held, _)| held != place);
                self.remap.release(Control::Key(place));
                self.matrix.release(Source::Host(place));
            }
            Event::Cap(key, true) => self.matrix.press(Press::plain(Source::Cap(key), key)),
            Event::Cap(key, false) => self.matrix.release(Source::Cap(key)),
            Event::Gamepads(pads) => self.remap.move_pads(pads),
            Event::Sticks(sticks) => self.sticks = Some(sticks),
            Event::Mouse { place, buttons, motion: (right, down) } => {
                let Mouse { clicked, motion: (x, y), .. } = self.mouse;
                let motion = (x.wrapping_add(right), y.wrapping_add(down));
                self.mouse = Mouse { place, buttons, clicked: clicked | buttons, motion };
            }
            Event::FocusLost => {
                self.joystick_keys.clear();
                self.remap.release_keys();
                (self.accents, self.alt) = Default::default();
                self.matrix.release_host_keys();
            }
        }
        self.follow_remap();
        Ok(())
    }

    fn follow_remap(&mut self) {
        let by_keys = self.joystick_keys.iter().fold(0, |all, (_, switch)| all | switch);
        self.joysticks[0].set(self.remap.switches(0) | by_keys);
        self.joysticks[1].set(self.remap.switches(1));
        let before = std::mem::replace(&mut self.mapped, self.remap.keys());
        for &key in before.iter().filter(|key| !self.mapped.contains(key)) {
            self.matrix.release(Source::Mapped(key));
        }
        for &key in self.mapped.iter().filter(|key| !before.contains(key)) {
            self.matrix.press(Press::plain(Source::Mapped(key), key));
        }
    }

    /// Whether a key is down that the user is not known to have let go of.
    pub(crate) fn is_key_held(&self) -> bool {
        self.matrix.is_key_held()
    }

    /// Forgets keys that went down and up again while the machine stood still.
    pub(crate) fn forget_taps(&mut self) {
        self.matrix.forget_taps();
    }

    /// Sets the machine's switches for the coming frame. If the keyboard is ours alone every key is
    /// set, so that none can stay down from a state that was loaded.
    pub(crate) fn apply(&mut self, machine: &mut Machine, own_keyboard: bool) {
        if matches!(self.alt, Alt::Undecided(since) if since.elapsed() >= ALT_IS_COPY_AFTER) {
            self.take_alt_for_copy();
        }
        let scans = machine.keyboard_scans();
        let scanned = std::mem::replace(&mut self.scans, scans) != scans;
        self.silent_frames = if scanned { 0 } else { self.silent_frames.saturating_add(1) };
        if scanned || self.silent_frames >= SILENT_FRAMES {
            self.matrix.scanned();
            self.joysticks.iter_mut().for_each(Joystick::scanned);
            self.remap.scanned();
            self.follow_remap();
        }
        // On handing over to the typist, the Shift of the shortcut that began a paste comes up.
        self.pressed.drain(..).for_each(|key| machine.set_key(key, false));
        for (key, down) in self.matrix.advance().filter(|_| own_keyboard) {
            machine.set_key(key, down);
            self.pressed.extend(down.then_some(key));
        }
        self.mouse.apply(machine.pointer_mut());
        self.remap.has_pause_button = machine.config().model.is_plus();
        for (channel, level) in (0..).zip(self.sticks.into_iter().flatten().flatten()) {
            machine.set_analogue(channel, level);
        }
        for (number, joystick) in self.joysticks.iter().enumerate() {
            machine.set_joystick(number, joystick.switches());
        }
    }

    fn key_down(&mut self, key: &HostKey, layout: &Layout) -> Result<(), NoKey> {
        if self.settings.cursor_joystick
            && let Some(switch) = keymap::joystick_switch(key.place)
        {
            self.joystick_keys.push((key.place, switch));
            return Ok(());
        }
        let symbolic = self.settings.keyboard == Mode::Symbolic;
        if symbolic
            && self.alt != Alt::Up
            && let Some(function) = keymap::function_key(key.place)
        {
            self.alt = Alt::Down;
            self.matrix.press(Press::plain(Source::Host(key.place), function));
            return Ok(());
        }
        let plain = if symbolic { keymap::by_name(key) } else { keymap::by_place(key.place) };
        if self.alt != Alt::Up && matches!(plain, Some(Key::TAB | Key::ESC)) {
            // The desktop's way to another window.
            self.alt = Alt::Down;
            return Ok(());
        }
        if key.place == ALT && plain == Some(Key::COPY) {
            self.alt = Alt::Undecided(Instant::now());
            if symbolic {
                return Ok(());
            }
        }
        // Shift may be on its way to Alt+Shift+Tab.
        if !symbolic || plain != Some(Key::SHIFT) {
            self.take_alt_for_copy();
        }
        let source = Source::Host(key.place);
        match plain {
            Some(plain) => {
                let before = self.accents.before_key(plain);
                self.tap(&before, layout)?;
                self.matrix.press(Press::plain(source, plain));
            }
            None if symbolic => {
                let symbols = self.accents.symbols(key, layout);
                self.type_symbols(&symbols, source, layout)?;
            }
            None => {}
        }
        Ok(())
    }

    fn take_alt_for_copy(&mut self) {
        if let Alt::Undecided(_) = self.alt {
            self.alt = Alt::Down;
            self.matrix.press(Press::plain(Source::Host(ALT), Key::COPY));
        }
    }

    fn tap(&mut self, symbols: &str, layout: &Layout) -> Result<(), NoKey> {
        let typed = self.type_symbols(symbols, Source::Text, layout);
        if !symbols.is_empty() {
            self.matrix.release(Source::Text);
        }
        typed
    }

    /// Leaves the last one down.
    fn type_symbols(
        &mut self,
        symbols: &str,
        source: Source,
        layout: &Layout,
    ) -> Result<(), NoKey> {
        for (count, symbol) in symbols.chars().enumerate() {
            if count > 0 {
                self.matrix.release(source);
            }
            // Letters and the space bar leave SHIFT as it is, for games and for CAPS LOCK.
            let plain = symbol.is_ascii_alphabetic() || symbol == ' ';
            let stroke = layout.stroke(symbol.to_ascii_lowercase()).ok_or(NoKey(symbol))?;
            let press = Press::plain(source, stroke.key);
            self.matrix.press(if plain { press } else { press.with(stroke.shift, stroke.control) });
        }
        Ok(())
    }
}
