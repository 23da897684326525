//! When to run the next frame, so that the CPC keeps time with the host's clock.

use std::time::Duration;

use web_time::Instant;

/// Lost time up to this much is made good. More is given up: nobody wants a game to race after
/// the host has slept.
const MOST_CAUGHT_UP: Duration = Duration::from_millis(120);
/// How long each reading of the speed is averaged over.
const SPEED_SPAN: Duration = Duration::from_millis(750);

/// Sets each frame's start by the emulated time before it, so that errors never add up.
pub(super) struct Pacer {
    due: Instant,
    span_start: Instant,
    span_emulated: Duration,
    speed: f32,
}

impl Pacer {
    pub(super) fn new(now: Instant) -> Self {
        Self { due: now, span_start: now, span_emulated: Duration::ZERO, speed: 1.0 }
    }

    /// How long to wait before the next frame.
    pub(super) fn wait(&self, now: Instant) -> Duration {
        self.due.saturating_duration_since(now)
    }

    /// Counts a frame of length `emulated` that was finished at `now`.
    pub(super) fn ran(&mut self, emulated: Duration, full_speed: bool, now: Instant) {
        self.due += emulated;
        if full_speed || self.due + MOST_CAUGHT_UP < now {
            self.due = now;
        }
        self.span_emulated += emulated;
        let span = now - self.span_start;
        if span >= SPEED_SPAN {
            self.speed = self.span_emulated.div_duration_f32(span);
            (self.span_start, self.span_emulated) = (now, Duration::ZERO);
        }
    }

    /// Emulated seconds for each real one, lately.
    pub(super) fn speed(&self) -> f32 {
        self.speed
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// 312 lines of 64 µs.
    const FRAME: Duration = Duration::from_micros(19_968);
    const WORK: Duration = Duration::from_millis(2);

    /// A host whose sleeps overshoot by up to 4 ms.
    struct Host {
        now: Instant,
        pacer: Pacer,
        frames: u64,
    }

    impl Host {
        fn new() -> Self {
            let now = Instant::now();
            Self { now, pacer: Pacer::new(now), frames: 0 }
        }

        /// Returns how many frames ran.
        fn run(&mut self, length: Duration, full_speed: bool) -> u64 {
            let (end, first) = (self.now + length, self.frames);
            while self.now + self.pacer.wait(self.now) < end {
                let wait = self.pacer.wait(self.now);
                if !wait.is_zero() {
                    self.now += wait + Duration::from_micros(self.frames * 7919 % 4000);
                }
                self.now += WORK;
                self.frames += 1;
                self.pacer.ran(FRAME, full_speed, self.now);
            }
            self.frames - first
        }
    }

    #[test]
    fn ten_minutes_of_late_wakes_do_not_drift() {
        let mut host = Host::new();
        assert_eq!(host.run(Duration::from_mins(10), false), 600_000_000_u64.div_ceil(19_968));
        assert!((host.pacer.speed() - 1.0).abs() < 0.01);
    }

    #[test]
    fn a_short_stall_is_made_good_and_a_long_one_is_not() {
        for (stall, frames) in [(100, 56), (5000, 51)] {
            let mut host = Host::new();
            host.now += Duration::from_millis(stall);
            assert_eq!(host.run(Duration::from_secs(1), false), frames, "after {stall} ms");
        }
    }

    #[test]
    fn full_speed_never_waits_and_leaves_no_debt() {
        let mut host = Host::new();
        assert_eq!(host.run(Duration::from_secs(2), true), 1000);
        assert!((host.pacer.speed() - 9.984).abs() < 0.01);
        assert_eq!(host.run(Duration::from_secs(1), false), 51);
    }
}
