//! Gamepads, and the keys that have been given a job: what they hold down, and what they ask of the
//! interface.

use fiftyway_core::Key;
use winit::keyboard::{KeyCode, PhysicalKey};

use super::bindings::{Binding, Bindings, Control, Target};
use super::gamepad;

/// Autofire is down for this many of the CPC's scans and up for as many, so that the firmware too
/// sees each press. That is eight a second.
const AUTOFIRE_SCANS: u8 = 3;

/// What a gamepad does to the on-screen keyboard.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Steer {
    Open,
    /// Keys to the right, and down.
    Move(i8, i8),
    Press,
    Release,
    Close,
}

/// What the interface is to hear of.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Signal {
    /// What was pressed while it was listening.
    Caught(Control),
    Steer(Steer),
}

struct Held {
    control: Control,
    binding: Binding,
    /// How far autofire is through its cycle.
    scans: u8,
}

#[derive(Default)]
pub(crate) struct Remap {
    pub(crate) bindings: Bindings,
    /// Whether the next press goes to the interface, and not to the CPC.
    pub(crate) listening: bool,
    pub(crate) signals: Vec<Signal>,
    /// Whether there is a GX4000's pause button, or the key that stands for it on a Plus.
    pub(super) has_pause_button: bool,
    /// Whether gamepads are working the on-screen keyboard.
    steering: bool,
    pads: [u32; 2],
    held: Vec<Held>,
}

impl Remap {
    /// Returns whether it has taken the press, which otherwise has its usual meaning.
    pub(super) fn press(&mut self, control: Control) -> bool {
        if std::mem::take(&mut self.listening) {
            self.signals.push(Signal::Caught(control));
            return true;
        }
        let usual = match control {
            Control::Pad(_, gamepad::START) | Control::Key(PhysicalKey::Code(KeyCode::Pause))
                if self.has_pause_button =>
            {
                Some(Target::Key(Key::P).into())
            }
            Control::Pad(pad, bit) => Some(gamepad::usual(pad, bit).into()),
            Control::Key(_) => None,
        };
        let Some(binding) = self.bindings.get(&control.name()).copied().or(usual) else {
            return false;
        };
        match control {
            _ if binding.target == Target::Keyboard => {
                self.steer(if self.steering { Steer::Close } else { Steer::Open });
            }
            Control::Pad(_, bit) if self.steering => {
                if let Some(steer) = gamepad::steer(bit) {
                    self.steer(steer);
                }
            }
            _ => self.held.push(Held { control, binding, scans: 0 }),
        }
        true
    }

    pub(super) fn release(&mut self, control: Control) {
        self.held.retain(|held| held.control != control);
        if let Control::Pad(_, bit) = control
            && self.steering
            && gamepad::steer(bit) == Some(Steer::Press)
        {
            self.steer(Steer::Release);
        }
    }

    pub(super) fn release_keys(&mut self) {
        self.held.retain(|held| matches!(held.control, Control::Pad(..)));
    }

    /// Takes what is now pressed on each gamepad.
    pub(super) fn move_pads(&mut self, pads: [u32; 2]) {
        let before = std::mem::replace(&mut self.pads, pads);
        for (pad, (old, new)) in before.into_iter().zip(pads).enumerate() {
            for bit in (0..u32::BITS).filter(|bit| (old ^ new) >> bit & 1 != 0) {
                if new >> bit & 1 != 0 {
                    self.press(Control::Pad(pad, bit));
                } else {
                    self.release(Control::Pad(pad, bit));
                }
            }
        }
    }

    /// Gives the gamepads back to the CPC.
    pub(crate) fn stop_steering(&mut self) {
        self.steering = false;
    }

    fn steer(&mut self, steer: Steer) {
        self.steering = steer != Steer::Close;
        self.signals.push(Signal::Steer(steer));
    }

    /// The CPC has read the keyboard.
    pub(super) fn scanned(&mut self) {
        for held in self.held.iter_mut().filter(|held| held.binding.autofire) {
            held.scans = (held.scans + 1) % (2 * AUTOFIRE_SCANS);
        }
    }

    fn down(&self) -> impl Iterator<Item = Target> {
        self.held.iter().filter(|held| held.scans < AUTOFIRE_SCANS).map(|held| held.binding.target)
    }

    pub(super) fn switches(&self, joystick: usize) -> u8 {
        self.down().fold(0, |all, target| match target {
            Target::Switch(own, switch) if own == joystick => all | 1 << switch,
            _ => all,
        })
    }

    pub(super) fn keys(&self) -> Vec<Key> {
        let key = |target| if let Target::Key(key) = target { Some(key) } else { None };
        self.down().filter_map(key).collect()
    }
}
