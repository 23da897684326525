//! Dynamic rate control: decides when to play, and how fast, so that the ring stays short and is
//! never empty. Every quantity is in seconds.

/// Sound arrives a frame at a time.
const FRAME: f64 = 0.020;
/// How late a frame may be without a gap. It grows on a host that proves unable to keep to it, and
/// shrinks again by a millisecond in ten seconds.
const LEAST_MARGIN: f64 = 0.008;
const MOST_MARGIN: f64 = 0.060;
const MARGIN_STEP: f64 = 0.004;
const RELAXATION: f64 = 0.000_1;
/// A gap longer than this was a pause, and says nothing about the host.
const LONGEST_HICCUP: f64 = 0.15;
/// A backlog larger than this is skipped, as it would take too long to play away.
const LARGEST_BACKLOG: f64 = 0.040;
/// The resampler may read a little further than it plays.
const READ_AHEAD: f64 = 0.000_6;

/// The largest change of speed: under a tenth of a semitone.
pub(super) const LARGEST_NUDGE: f64 = 0.005;
// A critically damped loop that settles in a few seconds, behind a filter for the host's jitter.
const PROPORTIONAL_GAIN: f64 = 1.0;
const INTEGRAL_GAIN: f64 = 0.25;
const SMOOTHING: f64 = 0.2;

/// The ring, as a callback finds it.
#[derive(Debug, Clone, Copy)]
pub(super) struct Supply {
    pub(super) now: f64,
    pub(super) queued: f64,
    /// What is queued, and what has been emulated since the last frame came. Unlike `queued` this
    /// does not jump with each frame, so it cannot beat with the callbacks.
    pub(super) lead: f64,
    /// What the callback must deliver.
    pub(super) wanted: f64,
}

/// What a callback is to do.
#[derive(Debug, Clone, Copy)]
pub(super) struct Plan {
    /// How much to throw away first.
    pub(super) skip: f64,
    /// The speed to play at, or `None` for silence.
    pub(super) speed: Option<f64>,
}

#[derive(Debug, Default)]
pub(super) struct Regulator {
    playing: bool,
    starved_at: Option<f64>,
    extra_margin: f64,
    /// The most that a callback has wanted lately.
    appetite: f64,
    error: f64,
    /// The difference between the two clocks, as far as it has been learnt.
    drift: f64,
}

impl Regulator {
    pub(super) fn plan(&mut self, supply: Supply) -> Plan {
        let elapsed = supply.wanted;
        self.appetite = (self.appetite * (1.0 - 0.1 * elapsed)).max(supply.wanted);
        self.extra_margin = (self.extra_margin - RELAXATION * elapsed).max(0.0);
        let excess = supply.lead - (FRAME + self.appetite + LEAST_MARGIN + self.extra_margin);
        let needed = supply.wanted * (1.0 + LARGEST_NUDGE) + READ_AHEAD;

        if !self.playing {
            let skip = excess.clamp(0.0, supply.queued);
            self.playing = excess >= 0.0 && supply.queued - skip >= needed;
            self.error = 0.0;
            if self.playing {
                self.learn_from_gap(supply.now);
            }
            return Plan { skip, speed: self.playing.then_some(1.0 + self.drift) };
        }
        if supply.queued < needed {
            self.playing = false;
            self.starved_at = Some(supply.now);
            return Plan { skip: supply.queued, speed: None };
        }
        self.playing = excess < LARGEST_BACKLOG;
        Plan { skip: 0.0, speed: self.playing.then(|| self.steer(excess, elapsed)) }
    }

    fn steer(&mut self, excess: f64, elapsed: f64) -> f64 {
        self.error += (excess - self.error) * (elapsed / SMOOTHING).min(1.0);
        let nudge = self.drift + PROPORTIONAL_GAIN * self.error;
        // An error too large to answer in full comes from a stall, and says nothing of the clocks.
        if nudge.abs() < LARGEST_NUDGE {
            self.drift += INTEGRAL_GAIN * self.error * elapsed;
        }
        1.0 + nudge.clamp(-LARGEST_NUDGE, LARGEST_NUDGE)
    }

    fn learn_from_gap(&mut self, now: f64) {
        if self.starved_at.take().is_some_and(|then| now - then < LONGEST_HICCUP) {
            self.extra_margin = (self.extra_margin + MARGIN_STEP).min(MOST_MARGIN - LEAST_MARGIN);
        }
    }
}
