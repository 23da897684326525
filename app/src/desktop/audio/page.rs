//! Sound in a browser, which is given each frame's to play when the last has ended.

use std::sync::Arc;

use fiftyway_core::SAMPLE_RATE;

use super::Settings;
use super::player::{self, Controls, Feed, Player};
use super::regulator::LARGEST_NUDGE;
use crate::host::page;

/// How many seconds are kept in hand. It grows each time that the page's thread comes too late.
const LEAST_MARGIN: f64 = 0.03;
const MOST_MARGIN: f64 = 0.15;
const MARGIN_STEP: f64 = 0.01;
/// For each frame, which is a millisecond in four seconds.
const RELAXATION: f64 = 0.000_005;
/// A gap longer than this was a pause, and says nothing about the page.
const LONGEST_HICCUP: f64 = 0.15;
const LARGEST_BACKLOG: f64 = 0.15;
/// The change of speed for each second by which the margin is missed, and the share of each frame's
/// reading in that.
const GAIN: f64 = 0.2;
const SMOOTHING: f64 = 0.05;

pub(crate) struct Audio {
    feed: Feed,
    player: Player,
    controls: Arc<Controls>,
    margin: f64,
    excess: f64,
}

impl Audio {
    pub(crate) fn start(_notify: impl Fn(String)) -> Self {
        let controls = Arc::new(Controls::default());
        controls.set(Settings::default());
        let (feed, player) = player::ring(SAMPLE_RATE, controls.clone());
        Self { feed, player, controls, margin: LEAST_MARGIN, excess: 0.0 }
    }

    /// Plays the samples of a frame that ran in real time.
    pub(crate) fn push(&mut self, samples: &[[i16; 2]]) {
        let has_room = |queued: &f64| *queued < self.margin + LARGEST_BACKLOG;
        let Some(queued) = page::queued_sound().filter(has_room) else { return };
        let is_dry = queued <= 0.0;
        let step = if is_dry && queued > -LONGEST_HICCUP { MARGIN_STEP } else { -RELAXATION };
        self.margin = (self.margin + step).clamp(LEAST_MARGIN, MOST_MARGIN);
        self.excess += SMOOTHING * (if is_dry { 0.0 } else { queued - self.margin } - self.excess);
        let speed = 1.0 + (GAIN * self.excess).clamp(-LARGEST_NUDGE, LARGEST_NUDGE);
        self.feed.push(0.0, samples);
        let sound = self.player.drain(speed, is_dry);
        page::play_sound(sound.as_flattened(), if is_dry { self.margin } else { 0.0 });
    }

    pub(crate) fn configure(&self, settings: Settings) {
        self.controls.set(settings);
    }
}
