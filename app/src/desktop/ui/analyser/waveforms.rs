//! The waveforms. Dragging moves them, the wheel zooms, and a click places the cursor.

use std::ops::Range;

use egui::{Align2, Color32, FontId, Painter, Rangef, Rect, Response, Sense, Shape, Ui, pos2};
use fiftyway_core::TStates;
use fiftyway_core::analyser::{Capture, Levels, Signal};

use super::{Cursor, micros};
use crate::desktop::ui::theme::{FADED, GOLD, GREEN, LEGEND, RED, SEAM};

const NAMES_WIDTH: f32 = 116.0;
/// Points for each half of a T-state.
const ZOOMS: Rangef = Rangef { min: 0.5, max: 48.0 };
const HALVES_PER_MICROSECOND: u64 = 2 * TStates::PER_MICROSECOND;
const TRACE: Color32 = Color32::from_rgb(0x5F, 0xD0, 0x82);

#[derive(Clone, Copy, PartialEq)]
enum Row {
    Time,
    States,
    Address,
    Data,
    Signal(Signal),
    Sound,
}

fn rows() -> Vec<Row> {
    let mut signals = Signal::ALL.iter().map(|&signal| Row::Signal(signal));
    let first = [Row::Time, Row::States].into_iter().chain(signals.next());
    first.chain([Row::Address, Row::Data]).chain(signals).chain([Row::Sound]).collect()
}

pub(super) struct Waveforms {
    /// The half T-state at the left edge.
    left: f64,
    zoom: f32,
}

impl Default for Waveforms {
    fn default() -> Self {
        Self { left: 0.0, zoom: 8.0 }
    }
}

impl Waveforms {
    pub(super) fn show(&mut self, ui: &mut Ui, capture: &Capture, cursor: &mut Cursor) {
        let (names, plot) = ui.max_rect().split_left_right_at_x(ui.max_rect().left() + NAMES_WIDTH);
        let response = ui.allocate_rect(plot, Sense::CLICK | Sense::DRAG);
        let halves = self.steer(&response, capture, cursor);
        let (rows, at_cursor) = (rows(), capture.levels(cursor.half));
        let height = plot.height() / rows.len() as f32;
        let canvas = Canvas {
            painter: ui.painter_at(plot),
            capture,
            levels: halves.clone().map(|half| capture.levels(half)).collect(),
            origin: plot.left() + (halves.start as f64 - self.left) as f32 * self.zoom,
            first: halves.start,
            zoom: self.zoom,
            font: FontId::monospace((height - 3.0).clamp(7.0, 12.0)),
        };
        canvas.grid(plot.y_range());
        for (index, &row) in rows.iter().enumerate() {
            let top = plot.top() + index as f32 * height;
            let band = Rangef::new(top + 2.5, top + height - 2.5);
            canvas.row(row, band);
            let (name, value) = legend(row, &at_cursor, micros(capture, cursor.half));
            let text = |x, align, text, ink| {
                ui.painter().text(pos2(x, band.center()), align, text, canvas.font.clone(), ink)
            };
            text(names.left(), Align2::LEFT_CENTER, name.to_owned(), LEGEND);
            text(names.right() - 8.0, Align2::RIGHT_CENTER, value, GOLD);
        }
        if let Some(trigger) = capture.trigger() {
            canvas.painter.vline(canvas.x(2 * trigger.0), plot.y_range(), (1.0, RED));
        }
        canvas.painter.vline(canvas.x(cursor.half) + self.zoom / 2.0, plot.y_range(), (1.0, GOLD));
    }

    /// Obeys the mouse, and returns the halves that are in sight.
    fn steer(&mut self, plot: &Response, capture: &Capture, cursor: &mut Cursor) -> Range<u64> {
        let (first, end) = (2 * capture.times().start.0, 2 * capture.times().end.0);
        if let Some(pointer) = plot.hover_pos() {
            let offset = pointer.x - plot.rect.left();
            let (wheel, pinch) =
                plot.ctx.input(|input| (input.smooth_scroll_delta(), input.zoom_delta()));
            let under = self.left + f64::from(offset / self.zoom);
            self.zoom = ZOOMS.clamp(self.zoom * pinch * (wheel.y / 200.0).exp());
            self.left = under - f64::from((offset + wheel.x) / self.zoom);
            if plot.clicked() && first < end {
                (cursor.half, cursor.scroll_list) = ((under as u64).clamp(first, end - 1), true);
            }
        }
        self.left -= f64::from(plot.drag_delta().x / self.zoom);
        let width = f64::from(plot.rect.width() / self.zoom);
        if std::mem::take(&mut cursor.scroll_waveforms) {
            self.left = cursor.half as f64 - width / 2.0;
        }
        self.left = self.left.min(end as f64 - width).max(first as f64);
        self.left as u64..end.min((self.left + width) as u64 + 1)
    }
}

/// A row's name, and its value at the cursor.
fn legend(row: Row, levels: &Levels, micros: f64) -> (&'static str, String) {
    match row {
        Row::Time => ("µs", format!("{micros:.3}")),
        Row::States => ("", String::new()),
        Row::Address => ("A15–A0", levels.address.map_or("Z".into(), |word| format!("{word:04X}"))),
        Row::Data => ("D7–D0", levels.data.map_or("Z".into(), |byte| format!("{byte:02X}"))),
        Row::Sound => ("SOUND", levels.sound.to_string()),
        Row::Signal(signal) => (signal.name(), u8::from(levels.is_high(signal)).to_string()),
    }
}

struct Canvas<'capture> {
    painter: Painter,
    capture: &'capture Capture,
    /// One for each half in sight, from `first`, which begins at `origin`.
    levels: Vec<Levels>,
    first: u64,
    origin: f32,
    zoom: f32,
    font: FontId,
}

impl Canvas<'_> {
    fn x(&self, half: u64) -> f32 {
        self.origin + (half as i64 - self.first as i64) as f32 * self.zoom
    }

    /// Each half in sight that is a multiple of `step`.
    fn every(&self, step: u64) -> impl Iterator<Item = u64> {
        (self.first.next_multiple_of(step)..self.first + self.levels.len() as u64)
            .step_by(step as usize)
    }

    fn t_state(&self, half: u64) -> Option<&'static str> {
        self.levels[(half - self.first) as usize].t_state
    }

    /// Each stretch over which `read` gives one value.
    fn runs<T: PartialEq>(&self, read: impl Fn(&Levels) -> T) -> Vec<(Rangef, T)> {
        let mut half = self.first;
        let runs = self.levels.chunk_by(|a, b| read(a) == read(b)).map(|run| {
            half += run.len() as u64;
            (Rangef::new(self.x(half - run.len() as u64), self.x(half)), read(&run[0]))
        });
        runs.collect()
    }

    /// Lines at the start of each machine cycle.
    fn grid(&self, height: Rangef) {
        for half in self.every(2).filter(|_| self.zoom >= 2.0) {
            if self.t_state(half) == Some("T1") {
                self.painter.vline(self.x(half), height, (1.0, SEAM));
            }
        }
    }

    fn row(&self, row: Row, band: Rangef) {
        match row {
            Row::Time => self.times(band),
            Row::States => self.states(band),
            Row::Address => self.bus(band, 4, |levels| levels.address),
            Row::Data => self.bus(band, 2, |levels| levels.data.map(u16::from)),
            Row::Sound => self.trace(band, GOLD, |levels| levels.sound),
            Row::Signal(signal) => {
                let runs = self.runs(|levels| levels.is_active(signal));
                for (run, _) in runs.iter().filter(|run| run.1 && signal != Signal::Clock) {
                    self.painter.rect_filled(
                        Rect::from_x_y_ranges(*run, band),
                        0,
                        GREEN.gamma_multiply(0.2),
                    );
                }
                let ink =
                    if runs.iter().any(|run| run.1) { TRACE } else { GREEN.gamma_multiply(0.55) };
                self.trace(band, ink, |levels| if levels.is_high(signal) { u8::MAX } else { 0 });
            }
        }
    }

    fn times(&self, band: Rangef) {
        let steps = [1, 2, 5, 10, 20].map(|micros| micros * HALVES_PER_MICROSECOND);
        let step =
            steps.into_iter().find(|&step| step as f32 * self.zoom >= 70.0).unwrap_or(steps[4]);
        let origin = 2 * self.capture.trigger().unwrap_or(self.capture.times().start).0;
        for half in self.every(2).filter(|half| half % step == origin % step) {
            self.painter.vline(self.x(half), band, (1.0, FADED));
            let (place, text) =
                (pos2(self.x(half) + 3.0, band.center()), micros(self.capture, half));
            self.painter.text(place, Align2::LEFT_CENTER, text, self.font.clone(), FADED);
        }
    }

    fn states(&self, band: Rangef) {
        let font = FontId::monospace((self.zoom + 0.5).min(self.font.size));
        for half in self.every(2).filter(|_| self.zoom >= 7.0) {
            let name = self.t_state(half).unwrap_or("·");
            let place = pos2(self.x(half + 1), band.center());
            let ink = if name == "TW" { GOLD } else { FADED };
            self.painter.text(place, Align2::CENTER_CENTER, name, font.clone(), ink);
        }
    }

    fn trace(&self, band: Rangef, ink: Color32, read: impl Fn(&Levels) -> u8) {
        let corners = self.runs(read).into_iter().flat_map(|(run, level)| {
            let y = (band.max - band.span() * f32::from(level) / 255.0).floor() + 0.5;
            [run.min, run.max].map(|x| pos2(x.floor() + 0.5, y))
        });
        self.painter.add(Shape::line(corners.collect(), (1.0, ink)));
    }

    fn bus(&self, band: Rangef, digits: usize, read: impl Fn(&Levels) -> Option<u16>) {
        let band = band.expand(1.5);
        for (run, value) in self.runs(read) {
            let Some(value) = value else {
                self.painter.hline(run, band.center(), (1.0, FADED.gamma_multiply(0.5)));
                continue;
            };
            let inner = run.shrink((run.span() / 4.0).min(2.5));
            let corners = vec![
                pos2(run.min, band.center()),
                pos2(inner.min, band.min),
                pos2(inner.max, band.min),
                pos2(run.max, band.center()),
                pos2(inner.max, band.max),
                pos2(inner.min, band.max),
            ];
            self.painter.add(Shape::closed_line(corners, (1.0, TRACE)));
            if run.span() >= self.font.size * 0.62 * digits as f32 + 4.0 {
                let (place, text) =
                    (pos2(run.center(), band.center()), format!("{value:0digits$X}"));
                self.painter.text(place, Align2::CENTER_CENTER, text, self.font.clone(), LEGEND);
            }
        }
    }
}
