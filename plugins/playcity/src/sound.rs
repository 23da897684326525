//! The two YMZ294s, each an AY-3-8912 with no port and with a divide-by-two on its clock.

use fiftyway_ay::{Ay, Outputs};
use fiftyway_sdk::{CLOCK_HZ, Host};
use serde::{Deserialize, Serialize};

/// After a longer gap than this, which only a state from elsewhere can make, the sound skips.
const LONGEST_RUN: u64 = CLOCK_HZ;

#[derive(Serialize, Deserialize)]
pub(super) struct Sound {
    /// Left, then right.
    chips: [Ay; 2],
    /// The T-states between the pulses of CTC channel 0, each of which takes half a cycle from the
    /// 4 MHz clock.
    divisor: Option<u32>,
    /// How far the chips have run.
    time: u64,
}

impl Default for Sound {
    fn default() -> Self {
        Self { chips: [(); 2].map(|()| Ay::new(CLOCK_HZ as u32 / 2)), divisor: None, time: 0 }
    }
}

fn level(outputs: Outputs) -> f32 {
    outputs.into_iter().map(f32::from).sum::<f32>() / (3.0 * f32::from(u16::MAX))
}

impl Sound {
    pub(super) fn reset(&mut self, host: &mut Host) {
        self.catch_up(host);
        *self = Self { time: host.now(), ..Self::default() };
        host.sound(0.0, 0.0);
    }

    pub(super) fn mend(&mut self, now: u64) {
        self.chips.iter_mut().for_each(Ay::mend);
        self.divisor = self.divisor.map(|divisor| divisor.clamp(1, 0x10000));
        self.time = self.time.min(now);
    }

    pub(super) fn set_divisor(&mut self, host: &mut Host, divisor: Option<u64>) {
        self.catch_up(host);
        self.divisor = divisor.map(|divisor| divisor as u32);
        let clock = self.cycles_by(CLOCK_HZ) as u32;
        self.chips.iter_mut().for_each(|chip| chip.set_clock(clock));
    }

    pub(super) fn select(&mut self, chip: usize, register: u8) {
        self.chips[chip].select(register);
    }

    pub(super) fn write(&mut self, host: &mut Host, chip: usize, value: u8) {
        self.catch_up(host);
        self.chips[chip].write(value);
        let [left, right] = self.levels();
        host.sound(left, right);
    }

    pub(super) fn catch_up(&mut self, host: &mut Host) {
        let now = host.now();
        let since =
            std::mem::replace(&mut self.time, now).clamp(now.saturating_sub(LONGEST_RUN), now);
        let (first, mut levels) = (self.cycles_by(since), self.levels());
        let cycles = (self.cycles_by(now) - first) as u32;
        let mut edges = Vec::new();
        for (side, chip) in self.chips.iter_mut().enumerate() {
            chip.run(cycles, |cycle, outputs| edges.push((cycle, side, level(outputs))));
        }
        edges.sort_by_key(|&(cycle, ..)| cycle);
        for (cycle, side, level) in edges {
            levels[side] = level;
            host.sound_at(self.time_of(first + u64::from(cycle)), levels[0], levels[1]);
        }
    }

    fn levels(&self) -> [f32; 2] {
        self.chips.each_ref().map(|chip| level(chip.outputs()))
    }

    /// The chips' cycles to a T-state, as a fraction.
    fn rate(&self) -> (u128, u128) {
        self.divisor.map(u128::from).map_or((1, 2), |divisor| (2 * divisor - 1, 4 * divisor))
    }

    fn cycles_by(&self, time: u64) -> u64 {
        let (cycles, t_states) = self.rate();
        (u128::from(time) * cycles / t_states) as u64
    }

    fn time_of(&self, cycle: u64) -> u64 {
        let (cycles, t_states) = self.rate();
        (u128::from(cycle) * t_states).div_ceil(cycles) as u64
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The figures are those that MAME's PlayCity gives its chips, before their divide-by-two.
    #[test]
    fn each_time_constant_gives_its_known_clock() {
        let hundredths_of_a_megahertz = [200, 300, 333, 350, 360, 367, 371, 375, 378, 380];
        for (constant, known) in (1..).zip(hundredths_of_a_megahertz) {
            let sound = Sound { divisor: Some(constant), ..Sound::default() };
            assert_eq!((2 * sound.cycles_by(CLOCK_HZ) + 5_000) / 10_000, known, "{constant}");
        }
    }
}
