//! The keys that do not depend on what a firmware's layout says.

use fiftyway_core::Key;
use winit::keyboard::{Key as Meaning, KeyCode as Code, NamedKey, PhysicalKey};

use super::HostKey;
use super::joystick::{DOWN, FIRE_1, FIRE_2, LEFT, RIGHT, UP};

/// The CPC has one more key than a PC after 0 and two more after L. CLR is Delete; `]` is the key
/// by Enter, and `\` the one by the left Shift or before 1.
#[rustfmt::skip]
const MAIN_BLOCK: &[(Code, Key)] = &[
    (Code::Escape, Key::ESC), (Code::Digit1, Key::DIGIT_1), (Code::Digit2, Key::DIGIT_2),
    (Code::Digit3, Key::DIGIT_3), (Code::Digit4, Key::DIGIT_4), (Code::Digit5, Key::DIGIT_5),
    (Code::Digit6, Key::DIGIT_6), (Code::Digit7, Key::DIGIT_7), (Code::Digit8, Key::DIGIT_8),
    (Code::Digit9, Key::DIGIT_9), (Code::Digit0, Key::DIGIT_0), (Code::Minus, Key::MINUS),
    (Code::Equal, Key::CARET), (Code::Delete, Key::CLR), (Code::Backspace, Key::DEL),

    (Code::Tab, Key::TAB), (Code::KeyQ, Key::Q), (Code::KeyW, Key::W), (Code::KeyE, Key::E),
    (Code::KeyR, Key::R), (Code::KeyT, Key::T), (Code::KeyY, Key::Y), (Code::KeyU, Key::U),
    (Code::KeyI, Key::I), (Code::KeyO, Key::O), (Code::KeyP, Key::P), (Code::BracketLeft, Key::AT),
    (Code::BracketRight, Key::LEFT_BRACKET), (Code::Enter, Key::RETURN),

    (Code::CapsLock, Key::CAPS_LOCK), (Code::KeyA, Key::A), (Code::KeyS, Key::S),
    (Code::KeyD, Key::D), (Code::KeyF, Key::F), (Code::KeyG, Key::G), (Code::KeyH, Key::H),
    (Code::KeyJ, Key::J), (Code::KeyK, Key::K), (Code::KeyL, Key::L), (Code::Semicolon, Key::COLON),
    (Code::Quote, Key::SEMICOLON), (Code::Backslash, Key::RIGHT_BRACKET),

    (Code::ShiftLeft, Key::SHIFT), (Code::KeyZ, Key::Z), (Code::KeyX, Key::X), (Code::KeyC, Key::C),
    (Code::KeyV, Key::V), (Code::KeyB, Key::B), (Code::KeyN, Key::N), (Code::KeyM, Key::M),
    (Code::Comma, Key::COMMA), (Code::Period, Key::DOT), (Code::Slash, Key::SLASH),
    (Code::IntlBackslash, Key::BACKSLASH), (Code::Backquote, Key::BACKSLASH),
    (Code::ShiftRight, Key::SHIFT),

    (Code::ControlLeft, Key::CONTROL), (Code::AltLeft, Key::COPY), (Code::Insert, Key::COPY),
    (Code::End, Key::COPY),
    (Code::Space, Key::SPACE), (Code::ControlRight, Key::CONTROL), (Code::ArrowUp, Key::UP),
    (Code::ArrowDown, Key::DOWN), (Code::ArrowLeft, Key::LEFT), (Code::ArrowRight, Key::RIGHT),
];

/// The function keys are the keypad, whatever Num Lock says.
#[rustfmt::skip]
const KEYPAD: &[(Code, Key)] = &[
    (Code::Numpad7, Key::F7), (Code::Numpad8, Key::F8), (Code::Numpad9, Key::F9),
    (Code::Numpad4, Key::F4), (Code::Numpad5, Key::F5), (Code::Numpad6, Key::F6),
    (Code::Numpad1, Key::F1), (Code::Numpad2, Key::F2), (Code::Numpad3, Key::F3),
    (Code::Numpad0, Key::F0), (Code::NumpadDecimal, Key::F_DOT), (Code::NumpadEnter, Key::ENTER),
];

/// The digits, and the function keys that a keyboard with no keypad has in their place.
#[rustfmt::skip]
pub(crate) const DIGITS: &[(Code, Key)] = &[
    (Code::Digit0, Key::F0), (Code::Digit1, Key::F1), (Code::Digit2, Key::F2), (Code::Digit3, Key::F3),
    (Code::Digit4, Key::F4), (Code::Digit5, Key::F5), (Code::Digit6, Key::F6), (Code::Digit7, Key::F7),
    (Code::Digit8, Key::F8), (Code::Digit9, Key::F9),
];

const JOYSTICK: &[(Code, u8)] = &[
    (Code::ArrowUp, UP),
    (Code::ArrowDown, DOWN),
    (Code::ArrowLeft, LEFT),
    (Code::ArrowRight, RIGHT),
    (Code::ControlLeft, FIRE_2),
    (Code::ControlRight, FIRE_2),
];

/// On a Mac, Control with a cursor key goes to another desktop.
const ALT_FIRES: &[(Code, u8)] = if cfg!(target_os = "macos") {
    &[(Code::AltLeft, FIRE_2), (Code::AltRight, FIRE_1)]
} else {
    &[(Code::AltLeft, FIRE_1)]
};

/// The key to recommend as the main fire button.
pub(crate) const FIRE_KEY: &str =
    if cfg!(target_os = "macos") { "the left Option" } else { "Ctrl" };

fn look_up<T: Copy>(table: &[(Code, T)], place: PhysicalKey) -> Option<T> {
    table.iter().find(|(code, _)| place == *code).map(|&(_, found)| found)
}

/// The CPC's key in the same place.
pub(super) fn by_place(place: PhysicalKey) -> Option<Key> {
    look_up(MAIN_BLOCK, place).or_else(|| look_up(KEYPAD, place))
}

/// The CPC's key of the same name, for a key that types no character.
pub(super) fn by_name(key: &HostKey) -> Option<Key> {
    if let Some(on_keypad) = look_up(KEYPAD, key.place) {
        return Some(on_keypad);
    }
    let Meaning::Named(name) = key.meaning else { return None };
    Some(match name {
        NamedKey::Escape => Key::ESC,
        NamedKey::Delete => Key::CLR,
        NamedKey::Backspace => Key::DEL,
        NamedKey::Tab => Key::TAB,
        NamedKey::Enter => Key::RETURN,
        NamedKey::CapsLock => Key::CAPS_LOCK,
        NamedKey::Shift => Key::SHIFT,
        NamedKey::Control => Key::CONTROL,
        NamedKey::Insert | NamedKey::End => Key::COPY,
        // A Mac's Option keys are its AltGr.
        NamedKey::Alt if key.place == Code::AltLeft && !cfg!(target_os = "macos") => Key::COPY,
        NamedKey::ArrowUp => Key::UP,
        NamedKey::ArrowDown => Key::DOWN,
        NamedKey::ArrowLeft => Key::LEFT,
        NamedKey::ArrowRight => Key::RIGHT,
        _ => return None,
    })
}

pub(super) fn function_key(place: PhysicalKey) -> Option<Key> {
    look_up(DIGITS, place)
}

/// The switch that a key closes while the cursor keys are a joystick.
pub(super) fn joystick_switch(place: PhysicalKey) -> Option<u8> {
    look_up(JOYSTICK, place).or_else(|| look_up(ALT_FIRES, place))
}

/// The letter that an English keyboard has in this place.
pub(crate) fn letter_at(place: PhysicalKey) -> Option<char> {
    let PhysicalKey::Code(code) = place else { return None };
    format!("{code:?}").strip_prefix("Key")?.to_ascii_lowercase().parse().ok()
}
