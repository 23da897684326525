//! The bus analyser: its controls, and where its three views go.

mod cycles;
mod pin_out;
mod waveforms;

use egui::{Button, ComboBox, Rect, Ui};
use fiftyway_core::TStates;
use fiftyway_core::analyser::Capture;

use self::waveforms::Waveforms;
use super::panel::{Instrument, Panel};
use super::picker::Request;
use super::{Desk, code, theme, widgets};
use crate::desktop::emulation::{Farewell, Watch};
use crate::formats::vcd;
use crate::host::files;
use crate::parts::debugger::USUAL_SPAN;

const SPANS: [TStates; 4] =
    [TStates::from_micros(100), TStates::from_millis(2), USUAL_SPAN, Capture::LONGEST];
const TRIGGERS: [&str; 9] = [
    "out &F8E1",
    "io &F8E0..&FBFF",
    "write &C000..&FFFF",
    "TXT_OUTPUT",
    "signal INT",
    "signal NMI",
    "signal BUSRQ",
    "signal ROMDIS",
    "contention",
];
const PINS_HEIGHT: f32 = 190.0;
const LIST_WIDTH: f32 = 450.0;
/// The least at which the names of all the signals can be read.
const WAVEFORMS_HEIGHT: f32 = 370.0;
const GAP: f32 = 8.0;

/// The half T-state that all three views are about.
#[derive(Debug, Clone, Copy, Default)]
struct Cursor {
    half: u64,
    /// Which views have yet to bring it into sight.
    scroll_waveforms: bool,
    scroll_list: bool,
}

pub(super) struct Analyser {
    view: Watch<Option<Capture>>,
    /// Whether the capture was started with a trigger.
    awaits_trigger: bool,
    trigger: String,
    span: TStates,
    cursor: Cursor,
    /// The times of the capture when the cursor was last moved for it.
    followed: Option<std::ops::Range<TStates>>,
    waveforms: Waveforms,
    _closing: Farewell,
}

impl Analyser {
    pub(super) fn new(desk: &Desk) -> Self {
        desk.emulation.run(|session| match session.machine.capture() {
            Some(_) => Ok(()),
            None => session.debugger.start_capture(&mut session.machine, None, USUAL_SPAN),
        });
        Self {
            view: desk.emulation.watch(|session| session.machine.capture().cloned()),
            awaits_trigger: false,
            trigger: String::new(),
            span: USUAL_SPAN,
            cursor: Cursor::default(),
            followed: None,
            waveforms: Waveforms::default(),
            _closing: desk.emulation.farewell(|session| session.machine.stop_capture()),
        }
    }

    fn show_controls(&mut self, ui: &mut Ui, desk: &mut Desk, capture: &Capture) {
        ui.spacing_mut().item_spacing.x = 4.0;
        let recording = capture.is_recording();
        let button = widgets::enter_key(if recording { "Stop" } else { "Capture" });
        let pressed = ui.add_sized([76.0, 24.0], button).clicked();
        let mut start = pressed && !recording;
        start |= code::field(ui, &mut self.trigger, "Trigger", "No trigger: the latest", 200.0)
            .is_some();
        ui.menu_button("Triggers", |ui| {
            for trigger in TRIGGERS.into_iter().filter(|&text| ui.button(text).clicked()) {
                (self.trigger, start) = (trigger.into(), true);
            }
        });
        let name = |span: TStates| format!("{} ms", span.micros() as f32 / 1000.0);
        let choice = ComboBox::from_id_salt("span").width(76.0).selected_text(name(self.span));
        let shown = choice.show_ui(ui, |ui| {
            for span in SPANS {
                start |= ui.selectable_value(&mut self.span, span, name(span)).clicked();
            }
        });
        shown.response.accessible_name("Span").on_hover_text("How much time a capture holds");
        if start {
            let (text, span) = (self.trigger.trim().to_owned(), self.span);
            self.awaits_trigger = !text.is_empty();
            desk.emulation.run(move |session| {
                let trigger = Some(text.as_str()).filter(|text| !text.is_empty());
                session.debugger.start_capture(&mut session.machine, trigger, span)
            });
        } else if pressed {
            desk.emulation.control(|worker| worker.session.machine.stop_capture());
        }
        if ui.add_enabled(!capture.times().is_empty(), Button::new("Export VCD…")).clicked() {
            export(desk, capture.clone());
        }
    }

    /// The cursor stays at the trigger, or else the end, of a capture that is growing.
    fn follow(&mut self, capture: &Capture) {
        let last = capture.cycles().back().map_or(capture.times().start, |cycle| cycle.start);
        let anchor = capture.trigger().unwrap_or(last.max(capture.times().start));
        if self.followed.replace(capture.times()) != Some(capture.times()) {
            self.cursor =
                Cursor { half: 2 * anchor.0 + 3, scroll_waveforms: true, scroll_list: true };
        }
    }
}

impl Panel for Analyser {
    fn show(&mut self, ui: &mut Ui, desk: &mut Desk) {
        let view = self.view.get();
        let Some(Some(capture)) = view.as_deref() else { return };
        ui.horizontal_wrapped(|ui| self.show_controls(ui, desk, capture));
        self.follow(capture);
        let (waves, list, pins) = divide(code::rest(ui));
        let (cursor, live) = (&mut self.cursor, capture.is_recording() && !desk.status.paused);
        code::recess(ui, "waveforms", waves, |ui| self.waveforms.show(ui, capture, cursor));
        code::recess(ui, "cycles", list, |ui| cycles::show(ui, capture, cursor));
        if let Some(pins) = pins {
            let half = (!live).then_some(cursor.half);
            code::recess(ui, "pins", pins, |ui| pin_out::show(ui, capture, half));
        }
    }
}

impl Instrument for Analyser {
    fn show_status(&mut self, ui: &mut Ui, _: &Desk) {
        if let Some(Some(capture)) = self.view.get().as_deref() {
            widgets::lamp(ui, capture.is_recording(), theme::RED);
            ui.label(status(capture, self.awaits_trigger));
        }
    }
}

/// The places of the waveforms, the list and, if there is room, the pin-out.
fn divide(room: Rect) -> (Rect, Rect, Option<Rect>) {
    let across = |rect: Rect, x: f32| (rect.with_max_x(x - GAP), rect.with_min_x(x));
    let down = |rect: Rect, y: f32| (rect.with_max_y(y - GAP), rect.with_min_y(y));
    if room.height() >= WAVEFORMS_HEIGHT + PINS_HEIGHT {
        let lower = (room.height() / 3.0).max(PINS_HEIGHT);
        let (waves, rest) = down(room, room.bottom() - lower);
        let (list, pins) = across(rest, rest.left() + 0.56 * rest.width());
        return (waves, list, Some(pins));
    }
    let (waves, rest) = across(room, room.right() - LIST_WIDTH.min(room.width() / 2.0));
    let (list, pins) = down(rest, rest.bottom() - PINS_HEIGHT);
    if list.height() > 6.0 * code::ROW { (waves, list, Some(pins)) } else { (waves, rest, None) }
}

fn status(capture: &Capture, awaits_trigger: bool) -> String {
    let cycles = capture.cycles().len();
    match (capture.is_recording(), capture.trigger()) {
        (true, None) if awaits_trigger => "Waiting for the trigger".into(),
        (true, _) => "Recording".into(),
        (false, Some(_)) => format!("Triggered: {cycles} cycles"),
        (false, None) => format!("Stopped: {cycles} cycles"),
    }
}

/// Microseconds from the trigger, or else from the start of the capture.
fn micros(capture: &Capture, half: u64) -> f64 {
    let origin = capture.trigger().unwrap_or(capture.times().start);
    (half as i64 - 2 * origin.0 as i64) as f64 / (2 * TStates::PER_MICROSECOND) as f64
}

fn export(desk: &mut Desk, capture: Capture) {
    let request = Request::save("Export the waveforms", format!("{}.vcd", desk.file_stem()));
    desk.pick(request, move |desk, path| {
        desk.save_in_background(move || files::replace(&path, &vcd::of(&capture)?).map(|()| path));
    });
}
