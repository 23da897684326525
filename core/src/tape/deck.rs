//! The cassette deck.
//!
//! ```text
//!              +--------+
//!   MOTOR  --> |        |
//!              |  deck  | --> RD DATA
//! WR DATA  --> |        | --> the speaker
//!              +--------+
//! ```

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::burst::{LONGEST_PULSE, RecordHead};
use super::{Burst, Pulse, TICKS_PER_MILLISECOND, TICKS_PER_SECOND, TICKS_PER_T_STATE, Tape};
use crate::TStates;

/// The relay and the flywheel ride over the moments for which a keyboard scan clears port C.
const RUN_ON: TStates = TStates::from_millis(20);
/// A tape that has stopped gives no signal for this long, while it comes up to speed.
const SPIN_UP: TStates = TStates::from_millis(60);
/// The amplifier's coupling lets a level sag while it lasts, so the edge that ends it crosses the
/// threshold early: by one part in `SAG` of the pulse, until the level has settled.
const SAG: u64 = 56;
const SETTLED: u64 = TICKS_PER_MILLISECOND;
/// The silence that plays before the place to which a tape was wound. The firmware ignores the
/// first two seconds after it starts the motor, and many images begin on their first pulse.
const LEAD_IN: u64 = 5 * TICKS_PER_SECOND / 2;
/// The deck is brought up to date every frame, so only a damaged state leaves it further behind.
const LONGEST_ABSENCE: TStates = TStates::from_millis(10_000);
/// The counter gains one for this much tape, and so nearly wraps on one side of a C60.
const TICKS_PER_COUNT: u64 = 2 * TICKS_PER_SECOND;

/// A control on the deck.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Button {
    /// Lets the CPC start and stop the tape.
    Play,
    /// Holds the tape still, whatever the motor does.
    Stop,
    /// Winds the tape, in no time, to this far from its start.
    WindTo(TStates),
    /// Sets the counter to 000.
    ResetCounter,
    /// Hands over the signal that the CPC is writing, as far as it has got. If the CPC goes on, the
    /// whole of it follows under the same [number](Burst::number).
    EndRecording,
}

/// What can be seen of the deck.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct DeckView {
    /// How far the tape is from its start.
    pub position: TStates,
    /// The three digits of the counter.
    pub counter: u16,
    /// Whether PLAY is down.
    pub playing: bool,
    /// Whether the CPC is holding the motor's relay closed.
    pub motor: bool,
    /// Whether tape is passing the head, with more to come.
    pub moving: bool,
    /// Whether the CPC is in the middle of writing a signal.
    pub recording: bool,
}

/// A deck, which does no work until it is listened to or one of its controls is touched.
///
/// Its saved state has the position of the tape, and not the tape: see [`Self::keep_tape_of`].
#[derive(Debug, Clone, Default, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Deck {
    /// The moment at which `position` and `lead_in` were right.
    updated: TStates,
    position: u64,
    lead_in: u64,
    counter_zero: u64,
    /// Whether STOP has been pressed. Otherwise PLAY is down, and the CPC starts and stops the tape.
    stopped: bool,
    /// When the motor stops or stopped: never, while the CPC holds the relay closed.
    motor_until: TStates,
    /// When the tape last came up to speed, or will.
    up_to_speed: TStates,
    /// Release 1.0.0 began a CDT's blocks with a low pulse, and its states lack this field. A block
    /// that one was saved in is played upside down to its end, so that no edge is added.
    inverted: Option<bool>,
    write_level: bool,
    record_head: RecordHead,

    #[serde(skip)]
    tape: Option<Arc<Tape>>,
    #[serde(skip)]
    pulse: Option<Pulse>,
    /// RD DATA, and the moment until which it is known not to change.
    #[serde(skip)]
    level: bool,
    #[serde(skip)]
    steady_until: TStates,
    /// The changes of RD DATA that the speaker has yet to get.
    #[serde(skip)]
    unheard: Vec<(TStates, bool)>,
}

impl Deck {
    /// RD DATA.
    #[inline]
    pub(crate) fn read(&mut self, now: TStates) -> bool {
        if now >= self.steady_until {
            self.catch_up(now);
        }
        self.level
    }

    /// Each change of RD DATA since the last call, up to `now`, with the level that it led to.
    pub(crate) fn take_edges(&mut self, now: TStates) -> impl Iterator<Item = (TStates, bool)> {
        self.catch_up(now);
        self.unheard.drain(..)
    }

    /// Sets MOTOR and WR DATA.
    #[inline]
    pub(crate) fn drive(&mut self, now: TStates, motor: bool, write_level: bool) {
        if motor != self.motor() || write_level != self.write_level {
            self.change_lines(now, motor, write_level);
        }
    }

    fn change_lines(&mut self, now: TStates, motor: bool, write_level: bool) {
        self.catch_up(now);
        if motor && now >= self.motor_until {
            self.record_head.restart();
            self.up_to_speed = now + SPIN_UP;
        }
        if motor != self.motor() {
            self.motor_until = if motor { TStates::NEVER } else { now + RUN_ON };
        }
        if write_level != self.write_level && now < self.motor_until {
            self.record_head.edge(write_level);
        }
        self.write_level = write_level;
        self.listen();
    }

    /// Plays the tape, edge by edge, as far as `now`.
    #[inline(never)]
    fn catch_up(&mut self, now: TStates) {
        while self.steady_until <= now && self.steady_until != TStates::NEVER {
            self.move_to(self.steady_until.max(now - LONGEST_ABSENCE));
            self.listen();
        }
        self.move_to(now);
    }

    fn move_to(&mut self, time: TStates) {
        self.record_head.advance(self.motor_ticks(time));
        (self.position, self.lead_in) = self.position_and_lead_in(time);
        self.updated = time;
    }

    /// Finds the level where the tape now is, and how long it will last.
    fn listen(&mut self) {
        let (level, ticks_left) = match &self.tape {
            Some(_) if !self.is_turning(self.updated) => (false, None),
            Some(_) if self.lead_in > 0 => (false, Some(self.lead_in)),
            Some(_) if self.updated < self.up_to_speed => {
                (false, Some((self.up_to_speed - self.updated).0 * TICKS_PER_T_STATE))
            }
            Some(tape) => {
                let mut pulse = tape.pulse_at(self.position, self.pulse);
                if self.position >= heard_until(pulse) {
                    pulse = tape.pulse_at(pulse.end, Some(pulse));
                }
                self.pulse = (pulse.end <= tape.length).then_some(pulse);
                let inverted = self.inverted == Some(true) && pulse.length <= LONGEST_PULSE;
                self.inverted = Some(inverted);
                (pulse.level != inverted, Some(heard_until(pulse) - self.position))
            }
            None => (false, None),
        };
        self.steady_until = ticks_left.map_or(TStates::NEVER, |ticks| {
            self.motor_until.min(self.updated + TStates(ticks.div_ceil(TICKS_PER_T_STATE)))
        });
        if level != std::mem::replace(&mut self.level, level) {
            self.unheard.push((self.updated, level));
        }
    }

    /// How long the motor has run since the last update.
    fn motor_ticks(&self, now: TStates) -> u64 {
        (now.min(self.motor_until) - self.updated).0.saturating_mul(TICKS_PER_T_STATE)
    }

    fn position_and_lead_in(&self, now: TStates) -> (u64, u64) {
        let Some(tape) = self.tape.as_ref().filter(|_| !self.stopped) else {
            return (self.position, self.lead_in);
        };
        let played = self.motor_ticks(now);
        let position = self.position.saturating_add(played.saturating_sub(self.lead_in));
        (position.min(tape.length), self.lead_in.saturating_sub(played))
    }

    fn is_turning(&self, now: TStates) -> bool {
        !self.stopped && now < self.motor_until
    }

    /// Puts in a rewound tape and presses PLAY, or leaves the deck empty.
    pub(crate) fn insert(&mut self, now: TStates, tape: Option<Arc<Tape>>) {
        self.catch_up(now);
        (self.tape, self.stopped, self.counter_zero) = (tape, false, 0);
        self.press(now, Button::WindTo(TStates(0)));
    }

    /// Takes over what is not part of the saved state from the deck that this one replaces.
    pub(crate) fn keep_tape_of(&mut self, other: &mut Self) {
        self.tape.clone_from(&other.tape);
        self.record_head.keep_finished_of(&mut other.record_head);
        self.mend();
        if let Some(tape) = &self.tape {
            self.inverted.get_or_insert_with(|| tape.has_implied_levels_at(self.position));
        }
        // The mixer's own state has this level already.
        self.listen();
        self.unheard.clear();
    }

    /// Makes any state, such as one from a file, safe to run.
    fn mend(&mut self) {
        self.motor_until = self.motor_until.min(TStates::NEVER);
        self.up_to_speed = self.up_to_speed.min(self.updated.min(TStates::NEVER) + SPIN_UP);
        self.lead_in = self.lead_in.min(LEAD_IN);
        self.position = self.position.min(self.tape.as_ref().map_or(u64::MAX, |tape| tape.length));
        self.pulse = None;
    }

    /// The tape in the deck.
    pub(crate) fn tape(&self) -> Option<&Arc<Tape>> {
        self.tape.as_ref()
    }

    pub(crate) fn press(&mut self, now: TStates, button: Button) {
        self.catch_up(now);
        match button {
            Button::Play => self.stopped = false,
            Button::Stop => self.stopped = true,
            Button::WindTo(place) => {
                (self.position, self.lead_in) =
                    (place.0.saturating_mul(TICKS_PER_T_STATE), LEAD_IN);
                self.inverted = Some(false);
                self.mend();
            }
            Button::ResetCounter => self.counter_zero = self.position,
            Button::EndRecording => _ = self.record_head.hand_over(),
        }
        self.listen();
    }

    fn motor(&self) -> bool {
        self.motor_until == TStates::NEVER
    }

    pub(crate) fn view(&self, now: TStates) -> DeckView {
        let (position, _) = self.position_and_lead_in(now);
        let counted = i128::from(position) - i128::from(self.counter_zero);
        let has_more = self.tape.as_ref().is_some_and(|tape| position < tape.length);
        DeckView {
            position: TStates(position.div_ceil(TICKS_PER_T_STATE)),
            counter: counted.div_euclid(TICKS_PER_COUNT.into()).rem_euclid(1000) as u16,
            playing: !self.stopped,
            motor: self.motor(),
            moving: self.is_turning(now) && has_more,
            recording: self.record_head.is_writing(),
        }
    }

    /// The signals that the CPC has finished writing since the last call.
    pub(crate) fn take_recorded(&mut self, now: TStates) -> Vec<Burst> {
        self.catch_up(now);
        self.record_head.take()
    }
}

/// The place on the tape at which the amplifier's output leaves `pulse`.
fn heard_until(pulse: Pulse) -> u64 {
    pulse.end - pulse.length.min(SETTLED) / SAG
}
