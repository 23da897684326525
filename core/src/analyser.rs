//! A logic analyser on the 50 pins of the expansion connector.
//!
//! It records machine cycles, and the changes of the lines that belong to no cycle. The waveforms
//! are worked out from those when they are asked for.

mod capture;
mod signal;
mod track;
mod waveform;

use fiftyway_abi::Pins;

pub use self::capture::Capture;
pub use self::signal::Signal;
pub use self::waveform::Levels;
pub use crate::connector::{BusCycle, CycleKind};
use crate::debug::{Breakpoint, Moment, Symbols, SyntaxError};
use crate::{BoardId, FittedBoard, Machine, TStates};

/// What a capture is to be centred on.
#[derive(Debug, Clone)]
pub struct Trigger(Cause);

#[derive(Debug, Clone)]
enum Cause {
    /// A port, an address, or anything else that a breakpoint can be on.
    Event(Breakpoint),
    /// A signal becomes active.
    Signal(Signal),
    /// Two devices drive the data bus at once.
    Contention,
}

impl Trigger {
    /// Reads `contention`, `signal NMI`, or a breakpoint such as `out &F8E1`.
    pub fn parse(text: &str, symbols: &Symbols) -> Result<Self, SyntaxError> {
        let lower = text.to_lowercase();
        let cause = match lower.split_whitespace().collect::<Vec<_>>()[..] {
            ["contention"] => Cause::Contention,
            ["signal", ref name @ ..] if !name.is_empty() => {
                Cause::Signal(Signal::named(&name.join(" "))?)
            }
            _ => Cause::Event(Breakpoint::parse(text, symbols)?),
        };
        Ok(Self(cause))
    }
}

pub(crate) struct Analyser {
    capture: Capture,
    trigger: Option<Cause>,
    span: TStates,
    /// The boards that the capture has the names of.
    rack: Vec<BoardId>,
    /// The microsecond at which CURSOR was last looked at, and its level in each from then on.
    cursor_ahead: (u64, u8),
}

impl Analyser {
    pub(crate) fn is_recording(&self) -> bool {
        self.capture.recording
    }

    pub(crate) fn awaited_event(&self) -> Option<&Breakpoint> {
        match &self.trigger {
            Some(Cause::Event(event)) if self.capture.trigger.is_none() => Some(event),
            _ => None,
        }
    }

    /// Takes in all that has happened since the last call, and forgets what is too old.
    pub(crate) fn record(&mut self, moment: &Moment, machine: &mut Machine) {
        if !self.is_recording() {
            return;
        }
        // Cycles know their drivers by their places in the rack.
        if !machine.boards().map(FittedBoard::id).eq(self.rack.iter().copied()) {
            return self.restart(machine);
        }
        let since = std::mem::replace(&mut self.capture.end, machine.bus.now);
        self.record_cycles(moment, machine);
        machine.bus.expansion.tap_lines(machine.bus.now, Pins::empty());
        self.record_lines(moment.cycles, machine);
        if self.capture.trigger.is_none() {
            self.capture.trigger = self.triggered_at(since, moment, machine);
        }
        let half = TStates(self.span.0 / 2);
        let last = self.capture.trigger.map_or(TStates::NEVER, |trigger| trigger + half);
        self.capture.recording = self.capture.end < last;
        self.capture.end = self.capture.end.min(last);
        self.capture.forget_before(self.capture.end - self.span);
    }

    /// Empties the capture, and takes the present level of each line.
    fn restart(&mut self, machine: &mut Machine) {
        let now = machine.bus.now;
        self.rack = machine.boards().map(FittedBoard::id).collect();
        self.capture = Capture::new(now, machine.bus.expansion.board_names());
        self.capture.lines.set(now, machine.bus.expansion.status());
        self.cursor_ahead = (now.micros(), 0);
        self.record_lines(&[], machine);
    }

    fn record_cycles(&mut self, moment: &Moment, machine: &Machine) {
        let cycles = &mut self.capture.cycles;
        cycles.pop_back_if(|cycle| cycle.is_held());
        cycles.extend(moment.cycles);
        let held = machine.bus.stall.held_cycle();
        cycles.extend(held.map(|cycle| BusCycle::held(cycle, &machine.bus.motherboard.memory)));
    }

    fn record_lines(&mut self, cycles: &[BusCycle], machine: &mut Machine) {
        let (capture, bus) = (&mut self.capture, &mut machine.bus);
        for &(at, lines) in bus.expansion.tapped_lines() {
            capture.lines.set(at, lines);
        }
        bus.motherboard.run_video_to(bus.now);
        let video = &bus.motherboard.video;
        let acknowledge = cycles.iter().find(|cycle| cycle.kind == CycleKind::Acknowledge);
        match video.interrupt_since() {
            // The Z80 looks at INT as the last T-state of an instruction begins.
            Some(since) => capture.interrupt.set(since - TStates(1), true),
            None => capture.interrupt.set(acknowledge.map_or(bus.now, BusCycle::sampled), false),
        }
        let (from, levels) = self.cursor_ahead;
        for (micros, bit) in (from..bus.now.micros()).zip(0..u8::BITS) {
            capture.cursor.set(TStates::from_micros(micros), levels >> bit & 1 != 0);
        }
        self.cursor_ahead = (bus.now.micros(), video.cursor_ahead());
        capture.sound.set(bus.now, (bus.motherboard.sound_level(bus.now) * 255.0) as u8);
    }

    fn triggered_at(
        &self,
        since: TStates,
        moment: &Moment,
        machine: &mut Machine,
    ) -> Option<TStates> {
        match self.trigger.as_ref()? {
            Cause::Event(event) => {
                Some(event.met(moment, machine)?.cycle.map_or(machine.bus.now, |cycle| cycle.start))
            }
            Cause::Signal(signal) => self.capture.first_onset(*signal, since),
            Cause::Contention => {
                moment.cycles.iter().find(|cycle| cycle.is_contended()).map(|cycle| cycle.start)
            }
        }
    }

    /// A capture that is still recording loses whatever has now not happened yet.
    pub(crate) fn after_jump(&mut self, now: TStates) {
        if self.is_recording() {
            self.capture.cut_at(now);
            self.cursor_ahead = (now.micros(), 0);
        }
    }
}

impl Machine {
    /// Starts a new capture, which holds the latest `span` of time. With a trigger, it ends by
    /// itself half a span after that.
    pub fn start_capture(&mut self, trigger: Option<Trigger>, span: TStates) {
        self.bus.expansion.set_tapped(false);
        self.with_probe(|probe, machine| {
            let mut analyser = Analyser {
                capture: Capture::new(machine.bus.now, Vec::new()),
                trigger: trigger.map(|Trigger(cause)| cause),
                span: span.min(Capture::LONGEST),
                rack: Vec::new(),
                cursor_ahead: (0, 0),
            };
            analyser.restart(machine);
            probe.analyser = Some(analyser);
        });
    }

    /// Stops recording, and keeps what there is.
    pub fn stop_capture(&mut self) {
        self.with_probe(|probe, _| {
            probe.analyser.iter_mut().for_each(|analyser| analyser.capture.recording = false);
        });
    }

    /// The capture, if one has been started.
    pub fn capture(&self) -> Option<&Capture> {
        Some(&self.probe.as_ref()?.analyser.as_ref()?.capture)
    }
}
