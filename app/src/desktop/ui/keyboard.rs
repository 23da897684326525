//! The on-screen keyboard: the 464's, with the legends of the fitted firmware.

use egui::{
    Align2, Color32, FontId, Frame, Rangef, Rect, Role, Sense, StrokeKind, Ui, Vec2, WidgetInfo,
    pos2, vec2,
};
use fiftyway_core::Key;

use super::Desk;
use super::theme::{BLUE, GOLD, GREEN, KEY, LEGEND, RED, WELL};
use crate::desktop::input::{Event, Signal, Steer};
use crate::parts::typist::Layout;

/// The keyboard's size, in the widths of a letter key.
const COLUMNS: f32 = 20.0;
const ROWS: f32 = 5.0;
const KEY_SIZES: Rangef = Rangef { min: 14.0, max: 42.0 };
const FINGER: f32 = 34.0;

/// Keys of one width side by side: the row, where they start, their width, and which they are.
type Run = (u8, f32, f32, &'static [Key]);

#[rustfmt::skip]
const RUNS: &[Run] = &[
    (0, 0.0, 1.0, &[
        Key::ESC, Key::DIGIT_1, Key::DIGIT_2, Key::DIGIT_3, Key::DIGIT_4, Key::DIGIT_5, Key::DIGIT_6,
        Key::DIGIT_7, Key::DIGIT_8, Key::DIGIT_9, Key::DIGIT_0, Key::MINUS, Key::CARET, Key::CLR,
    ]),
    (0, 14.0, 1.25, &[Key::DEL]),
    (1, 0.0, 1.5, &[Key::TAB]),
    (1, 1.5, 1.0, &[
        Key::Q, Key::W, Key::E, Key::R, Key::T, Key::Y, Key::U, Key::I, Key::O, Key::P, Key::AT,
        Key::LEFT_BRACKET,
    ]),
    (1, 13.75, 1.5, &[Key::RETURN]),
    (2, 0.0, 1.75, &[Key::CAPS_LOCK]),
    (2, 1.75, 1.0, &[
        Key::A, Key::S, Key::D, Key::F, Key::G, Key::H, Key::J, Key::K, Key::L, Key::COLON,
        Key::SEMICOLON, Key::RIGHT_BRACKET,
    ]),
    (3, 0.0, 2.25, &[Key::SHIFT]),
    (3, 2.25, 1.0, &[
        Key::Z, Key::X, Key::C, Key::V, Key::B, Key::N, Key::M, Key::COMMA, Key::DOT, Key::SLASH,
        Key::BACKSLASH,
    ]),
    (3, 13.25, 2.0, &[Key::SHIFT]),
    (4, 1.25, 1.5, &[Key::COPY]),
    (4, 2.75, 9.0, &[Key::SPACE]),
    (4, 11.75, 1.5, &[Key::CONTROL]),
    (0, 16.0, 1.0, &[Key::F7, Key::F8, Key::F9]),
    (1, 16.0, 1.0, &[Key::F4, Key::F5, Key::F6]),
    (2, 16.0, 1.0, &[Key::F1, Key::F2, Key::F3]),
    (3, 16.0, 1.0, &[Key::F0, Key::UP, Key::F_DOT]),
    (4, 16.0, 1.0, &[Key::LEFT, Key::DOWN, Key::RIGHT]),
    (4, 14.0, 1.25, &[Key::ENTER]),
];

/// The keys whose legend is a word, and their colours.
#[rustfmt::skip]
const NAMED: &[(Key, &str, Color32)] = &[
    (Key::ESC, "ESC", RED), (Key::TAB, "TAB", GREEN), (Key::CAPS_LOCK, "CAPS", GREEN),
    (Key::SHIFT, "SHIFT", GREEN), (Key::CONTROL, "CTRL", GREEN), (Key::COPY, "COPY", GREEN),
    (Key::DEL, "DEL", GREEN), (Key::CLR, "CLR", KEY), (Key::RETURN, "RETURN", BLUE),
    (Key::ENTER, "ENTER", BLUE), (Key::SPACE, "SPACE", KEY), (Key::F_DOT, "f.", KEY),
    (Key::UP, "↑", KEY), (Key::DOWN, "↓", KEY), (Key::LEFT, "←", KEY), (Key::RIGHT, "→", KEY),
    (Key::F0, "f0", KEY), (Key::F1, "f1", KEY), (Key::F2, "f2", KEY), (Key::F3, "f3", KEY),
    (Key::F4, "f4", KEY), (Key::F5, "f5", KEY), (Key::F6, "f6", KEY), (Key::F7, "f7", KEY),
    (Key::F8, "f8", KEY), (Key::F9, "f9", KEY),
];

#[derive(Default)]
pub(super) struct Keyboard {
    /// The key under the mouse button.
    held: Option<Key>,
    /// SHIFT and CTRL stay down until the next key comes up.
    latched: Vec<Key>,
    /// Which of [`caps`] a gamepad is on, and whether one is working the keyboard.
    cursor: usize,
    steered: bool,
    /// Whether it is the gamepad that holds a key.
    pad_holds: bool,
}

impl Keyboard {
    pub(super) fn show(&mut self, ui: &mut Ui, desk: &Desk) {
        for signal in &desk.signals {
            if let Signal::Steer(steer) = *signal {
                self.steer(desk, steer);
            }
        }
        let room = ui.available_size();
        let unit = (room.x / COLUMNS).min(room.y / 2.0 / ROWS).min(KEY_SIZES.max).floor();
        if !(desk.settings.window.on_screen_keyboard || self.steered) || unit < KEY_SIZES.min {
            if std::mem::take(&mut self.steered) {
                desk.emulation.control(|worker| worker.controls.remap.stop_steering());
            }
            return self.let_go(desk);
        }
        // Keys that are narrow for a finger are at least made tall.
        let fingered = ui.input(egui::InputState::has_touch_screen);
        let tall = if fingered { FINGER.min(room.y / 2.0 / ROWS).floor() } else { unit };
        let pitch = vec2(unit, unit.max(tall));
        let panel =
            egui::Panel::bottom("keyboard").exact_size(ROWS * pitch.y + 16.0).resizable(false);
        panel.frame(Frame::new().fill(WELL)).show(ui, |ui| {
            let origin = ui.max_rect().center() - vec2(COLUMNS - 1.0, ROWS) * pitch / 2.0;
            for (number, (key, place)) in caps().enumerate() {
                let [min, max] =
                    [place.min, place.max].map(|corner| origin + corner.to_vec2() * pitch);
                let rect = Rect::from_min_max(min, max).shrink(1.5);
                let response =
                    ui.interact(rect, ui.scope_id().with(number), Sense::CLICK | Sense::DRAG);
                let legends = legends(key, &desk.status.layout);
                response.widget_info(|| {
                    WidgetInfo::labeled(Role::Button, true, format!("{} key", legends[0]))
                });
                let pressed = ui.input(|input| input.pointer.primary_pressed());
                if pressed && (response.is_pointer_button_down_on() || response.clicked()) {
                    self.press(desk, key);
                }
                let is_down = desk.status.keys.contains(&key)
                    || self.held == Some(key)
                    || self.latched.contains(&key);
                paint_cap(ui, rect, key, &legends, is_down, response.hovered());
                if self.steered && self.cursor == number {
                    ui.painter().rect_stroke(rect, unit * 0.14, (2.5, GOLD), StrokeKind::Middle);
                }
            }
        });
        let mouse_holds = ui.input(|input| input.pointer.primary_down() && input.focused);
        if self.held.is_some() && !mouse_holds && !self.pad_holds {
            self.let_go(desk);
        }
    }

    fn steer(&mut self, desk: &Desk, steer: Steer) {
        self.steered = steer != Steer::Close;
        match steer {
            Steer::Open => {}
            Steer::Move(right, down) => {
                self.cursor = neighbour(self.cursor, vec2(right.into(), down.into()));
            }
            Steer::Press if self.held.is_none() => {
                self.pad_holds = true;
                if let Some((key, _)) = caps().nth(self.cursor) {
                    self.press(desk, key);
                }
            }
            Steer::Release if self.held.is_none() => self.pad_holds = false,
            Steer::Press | Steer::Release | Steer::Close => self.let_go(desk),
        }
    }

    fn press(&mut self, desk: &Desk, key: Key) {
        let was_latched = self.latched.contains(&key);
        if was_latched {
            self.latched.retain(|&latched| latched != key);
        } else if key == Key::SHIFT || key == Key::CONTROL {
            self.latched.push(key);
        } else {
            self.held = Some(key);
        }
        desk.emulation.input(Event::Cap(key, !was_latched));
    }

    fn let_go(&mut self, desk: &Desk) {
        self.pad_holds = false;
        for key in self.held.take().into_iter().chain(self.latched.drain(..)) {
            desk.emulation.input(Event::Cap(key, false));
        }
    }
}

/// Each key and its place, in the widths of a letter key.
fn caps() -> impl Iterator<Item = (Key, Rect)> {
    RUNS.iter().flat_map(|&(row, left, width, keys)| {
        keys.iter().enumerate().map(move |(place, &key)| {
            let height = if key == Key::RETURN { 2.0 } else { 1.0 };
            (
                key,
                Rect::from_min_size(
                    pos2(left + place as f32 * width, row.into()),
                    vec2(width, height),
                ),
            )
        })
    })
}

/// The cap that is next to this one in a direction. Beyond an edge comes the far side.
fn neighbour(from: usize, way: Vec2) -> usize {
    let places: Vec<Rect> = caps().map(|(_, place)| place).collect();
    // A little off the middle, so that it is in one row of RETURN, and never between two keys.
    let start = places[from].center() - vec2(0.01, 0.01);
    let distance = |place: &Rect| {
        let offset = place.clamp(start) - start;
        let (along, aside) = (offset.dot(way), offset.dot(way.rot90()).abs());
        (if along > 0.0 { along } else { along + 2.0 * COLUMNS }) + 4.0 * aside
    };
    let others = places.iter().enumerate().filter(|&(number, _)| number != from);
    others.min_by(|a, b| distance(a.1).total_cmp(&distance(b.1))).map_or(from, |(number, _)| number)
}

/// Each key once, as they are laid out.
pub(super) fn keys() -> Vec<Key> {
    let mut keys = Vec::new();
    for (key, _) in caps() {
        if !keys.contains(&key) {
            keys.push(key);
        }
    }
    keys
}

pub(super) fn legend(key: Key, desk: &Desk) -> String {
    let [alone, _] = legends(key, &desk.status.layout);
    alone
}

/// What the key gives alone, and with SHIFT if that is worth saying.
fn legends(key: Key, layout: &Layout) -> [String; 2] {
    if let Some((_, name, _)) = NAMED.iter().find(|(named, ..)| *named == key) {
        return [(*name).to_owned(), String::new()];
    }
    let [alone, shifted] =
        [false, true].map(|shift| String::from_iter(layout.character(key, shift)));
    if alone.to_uppercase() == shifted { [shifted, String::new()] } else { [alone, shifted] }
}

fn paint_cap(
    ui: &Ui,
    rect: Rect,
    key: Key,
    [alone, shifted]: &[String; 2],
    down: bool,
    hovered: bool,
) {
    let named = NAMED.iter().find(|(named, ..)| *named == key);
    let colour = named.map_or(KEY, |&(.., colour)| colour);
    let unit = if key == Key::RETURN { rect.height() / 2.0 } else { rect.height() };
    let unit = unit.min(1.2 * rect.width());
    let glow = if down {
        0.3
    } else if hovered {
        0.1
    } else {
        0.0
    };
    let sunk = if down { unit * 0.05 } else { 0.0 };
    let top =
        Rect::from_min_max(rect.min + vec2(0.06, 0.03) * unit, rect.max - vec2(0.06, 0.13) * unit);
    let top = top.translate(vec2(0.0, sunk));
    let painter = ui.painter();
    painter.rect_filled(rect, unit * 0.14, colour.lerp_to_gamma(Color32::BLACK, 0.38));
    painter.rect_filled(top, unit * 0.11, colour.lerp_to_gamma(Color32::WHITE, glow));

    let write = |text: &str, rise: f32, size: f32, ink| {
        let font = FontId::monospace((unit * size).round());
        painter.text(top.center() - vec2(0.0, rise * unit), Align2::CENTER_CENTER, text, font, ink);
    };
    match (alone.chars().count(), shifted.is_empty()) {
        _ if key == Key::SPACE => {}
        (1, true) => write(alone, 0.0, 0.40, LEGEND),
        (_, true) => write(alone, 0.0, 0.29, LEGEND),
        (_, false) => {
            write(shifted, 0.19, 0.32, LEGEND.gamma_multiply(0.7));
            write(alone, -0.19, 0.34, LEGEND);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_gamepad_can_reach_every_key() {
        let (mut reached, mut next) = (vec![0], 0);
        while let Some(&from) = reached.get(next) {
            let found =
                [Vec2::UP, Vec2::DOWN, Vec2::LEFT, Vec2::RIGHT].map(|way| neighbour(from, way));
            for cap in found {
                if !reached.contains(&cap) {
                    reached.push(cap);
                }
            }
            next += 1;
        }
        assert_eq!(reached.len(), caps().count());
    }

    #[test]
    fn all_73_keys_are_there_and_none_overlaps() {
        let caps: Vec<_> = caps().collect();
        let keys: std::collections::BTreeSet<_> = caps.iter().map(|&(key, _)| key).collect();
        assert_eq!(keys.len(), 73);
        for (place, (key, rect)) in caps.iter().enumerate() {
            assert!(
                caps[..place].iter().all(|(_, other)| !other.shrink(0.01).intersects(*rect)),
                "{key:?}"
            );
        }
    }
}
