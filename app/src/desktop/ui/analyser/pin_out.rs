//! The edge connector, with a light on each finger.

use std::f32::consts::FRAC_PI_2;

use egui::epaint::TextShape;
use egui::{Align2, Color32, FontId, Rect, Sense, Ui, pos2, vec2};
use fiftyway_core::TStates;
use fiftyway_core::analyser::{BusCycle, Capture};

use crate::desktop::ui::theme::{FADED, GOLD, LEGEND, WELL};
use crate::formats::vcd::Pin;

const COLUMNS: u8 = 25;
const FINGER_HEIGHT: f32 = 18.0;
const BOARD: Color32 = Color32::from_rgb(0x1B, 0x4A, 0x2C);
/// Activity is counted over a frame, and is at its brightest from this many changes.
const AFTERGLOW: TStates = TStates::from_millis(20);
const BUSY: f32 = 5000.0;
/// The half T-states between looks at SOUND: a prime, so that no tone keeps step with them.
const SOUND_STRIDE: usize = 997;

/// Lights each pin by how busy it is, or, given a half T-state, if it is active or high then.
pub(super) fn show(ui: &mut Ui, capture: &Capture, half: Option<u64>) {
    let room = ui.max_rect();
    let levels = half.map(|half| capture.levels(half));
    let board = Rect::from_center_size(
        room.center() + vec2(0.0, -3.0),
        vec2(room.width(), 2.0 * FINGER_HEIGHT + 10.0),
    );
    ui.painter().rect_filled(board, 3, BOARD);
    for number in 1..=2 * COLUMNS {
        let pin = Pin::numbered(number);
        let light = match (pin, levels) {
            (Pin::Supply, _) => 1.0,
            (Pin::Signal(signal), Some(levels)) => levels.is_active(signal).into(),
            (_, Some(levels)) => (pin.is_high(&levels) == Some(true)).into(),
            (_, None) => match activity(capture, pin) {
                0 => 0.0,
                count => 0.4 + 0.6 * ((count as f32).ln() / BUSY.ln()).min(1.0),
            },
        };
        finger(ui, board, number, pin, light);
    }
    let about = if half.is_some() { "Lit if active at the cursor" } else { "Lit by activity" };
    ui.painter().text(
        room.right_bottom(),
        Align2::RIGHT_BOTTOM,
        about,
        FontId::proportional(11.0),
        FADED,
    );
}

/// Roughly how often a pin has changed lately.
fn activity(capture: &Capture, pin: Pin) -> usize {
    let (end, cycles) = (capture.times().end, capture.cycles());
    let since = end - AFTERGLOW;
    let recent = cycles.range(capture.index_at(since).unwrap_or(0)..);
    let flips = |lines: fn(&BusCycle) -> u16, bit: u8| {
        let pairs = recent.clone().zip(recent.clone().skip(1));
        pairs.filter(|(was, is)| (lines(was) ^ lines(is)) >> bit & 1 != 0).count()
    };
    match pin {
        Pin::Supply | Pin::Ground => 0,
        Pin::Address(bit) => flips(|cycle| cycle.address, bit),
        Pin::Data(bit) => flips(|cycle| cycle.data.into(), bit),
        Pin::Signal(signal) => capture.activity(signal, since),
        Pin::Sound => {
            let halves = (2 * since.0..2 * end.0).step_by(SOUND_STRIDE);
            halves.filter(|&half| capture.levels(half).sound > 0).count()
        }
    }
}

/// As seen from behind the CPC: odd pins above, from the right.
fn finger(ui: &Ui, board: Rect, number: u8, pin: Pin, light: f32) {
    let pitch = board.width() / f32::from(COLUMNS);
    let x = board.right() - (f32::from((number - 1) / 2) + 0.5) * pitch;
    let above = !number.is_multiple_of(2);
    let y = if above {
        board.top() + FINGER_HEIGHT / 2.0
    } else {
        board.bottom() - FINGER_HEIGHT / 2.0
    };
    let rect = Rect::from_center_size(pos2(x, y), vec2(pitch * 0.62, FINGER_HEIGHT));
    if light > 0.0 {
        ui.painter().rect_filled(rect.expand(2.0), 4, GOLD.gamma_multiply(0.3 * light));
    }
    ui.painter().rect_filled(rect, 2, GOLD.lerp_to_gamma(WELL, 0.75 * (1.0 - light)));
    let ink = if light > 0.0 { LEGEND } else { FADED.gamma_multiply(0.7) };
    let name =
        ui.painter().layout_no_wrap(pin.name(), FontId::monospace((pitch - 2.0).min(10.0)), ink);
    let foot = if above { board.top() - 4.0 } else { board.bottom() + 4.0 + name.size().x };
    let corner = pos2(x - name.size().y / 2.0, foot).round();
    ui.painter().add(TextShape::new(corner, name, ink).with_angle(-FRAC_PI_2));
    let hover = ui.interact(rect, ui.scope_id().with(number), Sense::hover());
    hover.on_hover_text(format!("Pin {number}: {}", pin.name()));
}
