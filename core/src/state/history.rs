//! The recent past, for rewinding.
//!
//! A state is kept five times a second. It leaves out the picture, which one frame of running
//! draws again, and it shares with the state before it each page of memory that has not changed.

use std::collections::{BTreeMap, VecDeque};
use std::sync::Arc;

use super::State;
use crate::{Machine, TStates};

/// A little under ten frames, so that every tenth is kept.
const INTERVAL: TStates = TStates::from_millis(195);
const PAGE_SIZE: usize = 2048;

type Pages = Vec<Arc<[u8]>>;

/// States of one machine, from which it can be taken back in time.
#[derive(Debug, Default)]
pub struct History {
    /// Oldest first.
    points: VecDeque<Point>,
}

#[derive(Debug)]
pub(super) struct Point {
    /// With its memories emptied.
    state: State,
    memories: Vec<Pages>,
}

impl State {
    /// Whatever may be large, always in the same order, which begins with the boards' RAMs.
    fn memories(&mut self) -> impl Iterator<Item = &mut Vec<u8>> {
        let (rams, own): (Vec<_>, Vec<_>) =
            self.rack.boards.iter_mut().map(|board| (&mut board.rams, &mut board.own)).unzip();
        let boards = rams.into_iter().flat_map(BTreeMap::values_mut).chain(own);
        boards.map(|bytes| &mut **bytes).chain([&mut self.ram]).chain(self.video.picture_bytes())
    }
}

impl Point {
    pub(super) fn new(state: State, earlier: Option<&Self>) -> Self {
        Self::with_rams(state, std::iter::empty(), earlier)
    }

    /// Takes the boards' RAMs straight from the machine, as copying 4 MB costs more than comparing it.
    fn with_rams<'a>(
        mut state: State,
        mut rams: impl Iterator<Item = &'a [u8]>,
        earlier: Option<&Self>,
    ) -> Self {
        let mut earlier = earlier.into_iter().flat_map(|last| &last.memories);
        let share = |memory: &mut Vec<u8>| {
            let own = std::mem::take(memory);
            paginate(rams.next().unwrap_or(&own), earlier.next().map_or(&[], Vec::as_slice))
        };
        let memories = state.memories().map(share).collect();
        Self { state, memories }
    }

    pub(super) fn time(&self) -> TStates {
        self.state.summary.now
    }

    pub(super) fn state(&self) -> State {
        let mut state = self.state.clone();
        for (memory, pages) in state.memories().zip(&self.memories) {
            *memory = pages.concat();
        }
        state
    }
}

impl History {
    /// How far back it reaches, once the machine has run for that long.
    const SPAN: TStates = TStates::from_millis(60_000);

    /// Keeps the machine's state, if one is due. Call it at the end of each frame.
    pub fn record(&mut self, machine: &mut Machine) {
        let now = machine.now();
        if self.points.back().is_some_and(|last| now < last.time() + INTERVAL) {
            return;
        }
        let video = machine.bus.motherboard.video.without_pictures();
        let state = machine.state_with(video);
        let rams = machine.bus.expansion.rams(&machine.bus.motherboard.memory);
        self.points.push_back(Point::with_rams(state, rams, self.points.back()));
        while self.points.get(1).is_some_and(|next| now - next.time() >= Self::SPAN) {
            self.points.pop_front();
        }
    }

    /// Takes out the latest state that is from before `now`. Its picture is black.
    pub fn take_before(&mut self, now: TStates) -> Option<State> {
        let mut points = std::iter::from_fn(|| self.points.pop_back());
        let mut state = points.find(|point| point.time() < now)?.state();
        state.video.restore_pictures();
        Some(state)
    }

    /// Drops the states of a future that is not to be.
    pub fn forget_after(&mut self, now: TStates) {
        self.points.retain(|point| point.time() <= now);
    }

    /// How far back from `now` it reaches.
    pub fn reach(&self, now: TStates) -> TStates {
        self.points.front().map_or(TStates(0), |first| now - first.time())
    }
}

fn paginate(memory: &[u8], earlier: &[Arc<[u8]>]) -> Pages {
    let page = |(index, bytes): (usize, &[u8])| match earlier.get(index) {
        Some(same) if **same == *bytes => Arc::clone(same),
        _ => bytes.into(),
    };
    memory.chunks(PAGE_SIZE).enumerate().map(page).collect()
}
