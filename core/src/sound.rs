//! The PSG, the resistors that mix its three channels into stereo, and the way from there to samples.

mod mixer;
#[cfg(test)]
mod tests;

use fiftyway_ay::{Ay, Outputs};
use serde::{Deserialize, Serialize};

use crate::TStates;
use mixer::Mixer;

/// Stereo samples in one emulated second.
pub const SAMPLE_RATE: u32 = 48_000;

/// The Gate Array clocks the PSG once a microsecond.
const PSG_CLOCK_HZ: u32 = 1_000_000;

/// The register that restarts the envelope whenever it is written.
const ENVELOPE_SHAPE: u8 = 13;

// A reaches the left of the stereo socket and C the right through 10K, and B both through 22K.
// In 256ths, the two weights make five eighths of a sample's range and leave the rest to boards.
const SIDE_WEIGHT: i32 = 55;
const CENTRE_WEIGHT: i32 = 25;

/// The height of the tape's square wave: about a fifth of one channel at its loudest. An estimate.
const TAPE_STEP: i16 = 3000;

/// Everything that the machine makes heard.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub(crate) struct Sound {
    psg: Ay,
    /// The microsecond that the PSG has been run to.
    psg_micros: u64,
    mixer: Mixer,
}

impl Sound {
    pub(crate) fn new() -> Self {
        Self { psg: Ay::new(PSG_CLOCK_HZ), psg_micros: 0, mixer: Mixer::default() }
    }

    pub(crate) fn reset(&mut self, now: TStates) {
        self.change_psg(now, Ay::reset);
    }

    /// Latches a register's address.
    pub(crate) fn select(&mut self, value: u8) {
        self.psg.select(value);
    }

    /// Writes the selected register.
    pub(crate) fn write(&mut self, now: TStates, value: u8) {
        self.change_psg(now, |psg| psg.write(value));
    }

    /// Writes a register as a DMA channel does, which leaves the selection as it was.
    pub(crate) fn load(&mut self, now: TStates, register: u8, value: u8) {
        // A list of samples often repeats itself, and only the envelope's shape would notice.
        if self.psg.registers().get(usize::from(register)) == Some(&value)
            && register != ENVELOPE_SHAPE
        {
            return;
        }
        let selected = self.psg.selected();
        self.psg.select(register);
        self.write(now, value);
        self.psg.select(selected);
    }

    /// Reads the selected register. The keyboard drives `port_a_pins`.
    pub(crate) fn read(&self, port_a_pins: u8) -> u8 {
        self.psg.read(port_a_pins)
    }

    pub(crate) fn selected(&self) -> u8 {
        self.psg.selected()
    }

    pub(crate) fn registers(&self) -> [u8; 16] {
        self.psg.registers()
    }

    /// The connector's SOUND pin, from 0 to 1: the three channels through 10K each.
    pub(crate) fn level(&mut self, now: TStates) -> f32 {
        self.catch_up(now);
        self.psg.outputs().map(f32::from).iter().sum::<f32>() / (3.0 * f32::from(u16::MAX))
    }

    /// Adds a change in another source's level, in the units of a sample. Steps may come in any
    /// order, but one from before the last [`Self::finish`] sounds at that moment.
    pub(crate) fn add_step(&mut self, at: TStates, left: i32, right: i32) {
        self.mixer.add_any_step(at, [left, right]);
    }

    /// Adds an edge of the tape's signal, which is heard in the centre.
    pub(crate) fn add_tape_edge(&mut self, at: TStates, rising: bool) {
        self.mixer.add_step(at, [if rising { TAPE_STEP } else { -TAPE_STEP }; 2]);
    }

    /// Appends every sample that is complete by `now`. It must be called every few seconds at least.
    pub(crate) fn finish(&mut self, now: TStates, out: &mut Vec<[i16; 2]>) {
        if !self.mixer.can_reach(now) {
            self.mixer.jump_to(now);
            self.psg_micros = now.micros();
        }
        self.catch_up(now);
        self.mixer.finish(now, out);
    }

    pub(crate) fn mend(&mut self) {
        self.psg.mend();
        self.psg.set_clock(PSG_CLOCK_HZ);
        self.mixer.mend();
        self.psg_micros = self.psg_micros.min(TStates::NEVER.micros());
    }

    fn change_psg(&mut self, now: TStates, change: impl FnOnce(&mut Ay)) {
        self.catch_up(now);
        let before = self.psg.outputs();
        change(&mut self.psg);
        let after = self.psg.outputs();
        if after != before {
            self.mixer.add_step(now, difference(stereo(before), stereo(after)));
        }
    }

    fn catch_up(&mut self, now: TStates) {
        let start = self.psg_micros;
        let cycles = now.micros().saturating_sub(start).min(Mixer::REACH.micros());
        self.psg_micros = start.max(now.micros());
        let mut level = stereo(self.psg.outputs());
        self.psg.run(cycles as u32, |cycle, outputs| {
            let before = std::mem::replace(&mut level, stereo(outputs));
            let at = TStates::from_micros(start + u64::from(cycle));
            self.mixer.add_step(at, difference(before, level));
        });
    }
}

fn stereo([a, b, c]: Outputs) -> [i16; 2] {
    [a, c].map(|side| ((i32::from(side) * SIDE_WEIGHT + i32::from(b) * CENTRE_WEIGHT) >> 8) as i16)
}

fn difference(before: [i16; 2], after: [i16; 2]) -> [i16; 2] {
    [after[0] - before[0], after[1] - before[1]]
}
