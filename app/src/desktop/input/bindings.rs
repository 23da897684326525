//! What the user has made a key or a gamepad's button do, and the names that the settings use.

use std::collections::BTreeMap;
use std::fmt;
use std::str::FromStr;

use fiftyway_core::Key;
use serde::{Deserialize, Serialize};
use winit::keyboard::PhysicalKey;

use super::gamepad;

/// The CPC's keys in the firmware's order, by their legends on a UK keyboard. A dash is a joystick's.
const KEYS: &str = "up right down f9 f6 f3 enter f. left copy f7 f8 f5 f1 f2 f0 \
    clr [ return ] f4 shift \\ ctrl ^ - @ p ; : / . 0 9 o i l k m , 8 7 u y h j n space \
    6 5 r t g f b v 4 3 e w s d c x 1 2 esc q tab a caps z -- -- -- -- -- -- -- del";
/// A joystick's switches, from bit 0.
pub(crate) const SWITCHES: [&str; 6] = ["up", "down", "left", "right", "fire", "second-fire"];
const AUTOFIRE: &str = " autofire";

/// By the name of the key or button: see [`Control::name`].
pub(crate) type Bindings = BTreeMap<String, Binding>;

/// Something on the host that can be pressed.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Control {
    Key(PhysicalKey),
    /// Which gamepad, and which bit of what it reports.
    Pad(usize, u32),
}

impl Control {
    /// A key is named for its place, as on the web: `KeyZ`. A button is as `pad0-south`.
    pub(crate) fn name(self) -> String {
        match self {
            Self::Key(PhysicalKey::Code(code)) => format!("{code:?}"),
            Self::Key(PhysicalKey::Unidentified(code)) => format!("{code:?}"),
            Self::Pad(pad, bit) => format!("pad{pad}-{}", gamepad::name(bit)),
        }
    }
}

/// Something on the CPC.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Target {
    Key(Key),
    /// Which joystick, and which of its [`SWITCHES`].
    Switch(usize, usize),
    /// Brings up the on-screen keyboard for a gamepad to work.
    Keyboard,
    Nothing,
}

impl Target {
    fn all() -> impl Iterator<Item = Self> {
        let switches = (0..2).flat_map(|n| (0..SWITCHES.len()).map(move |s| Self::Switch(n, s)));
        let keys = (0..).map_while(Key::new).map(Self::Key).filter(|key| key.to_string() != "--");
        keys.chain(switches).chain([Self::Keyboard, Self::Nothing])
    }
}

impl fmt::Display for Target {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match *self {
            Self::Key(key) => f.write_str(KEYS.split(' ').nth(key.number().into()).unwrap_or("")),
            Self::Switch(joystick, switch) => write!(f, "joystick{joystick}-{}", SWITCHES[switch]),
            Self::Keyboard => f.write_str("on-screen-keyboard"),
            Self::Nothing => f.write_str("nothing"),
        }
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub(crate) struct Binding {
    pub(crate) target: Target,
    /// Whether holding it presses again and again.
    pub(crate) autofire: bool,
}

impl From<Target> for Binding {
    fn from(target: Target) -> Self {
        Self { target, autofire: false }
    }
}

impl From<Binding> for String {
    fn from(Binding { target, autofire }: Binding) -> Self {
        format!("{target}{}", if autofire { AUTOFIRE } else { "" })
    }
}

impl FromStr for Binding {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let name = text.strip_suffix(AUTOFIRE).unwrap_or(text);
        let target = Target::all().find(|target| target.to_string().eq_ignore_ascii_case(name));
        let target = target.ok_or_else(|| format!("the CPC has no key or switch `{name}`"))?;
        Ok(Self { target, autofire: name != text })
    }
}

impl TryFrom<String> for Binding {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        text.parse()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_target_has_a_name_of_its_own() {
        assert_eq!(Target::all().count(), 73 + 12 + 2);
        for target in Target::all() {
            let binding = Binding { target, autofire: true };
            assert_eq!(String::from(binding).parse(), Ok(binding));
        }
        let named = [(Key::F0, "f0"), (Key::DOT, "."), (Key::SPACE, "SPACE"), (Key::DEL, "del")];
        for (key, name) in named {
            assert_eq!(name.parse(), Ok(Binding::from(Target::Key(key))));
        }
        assert!("--".parse::<Binding>().is_err());
    }
}
