//! The chip against General Instrument's *AY-3-8910/8912 Programmable Sound Generator Data Manual*.

use fiftyway_ay::{Ay, Outputs};
use proptest::prelude::*;

const MEGAHERTZ: u32 = 1_000_000;

fn set(psg: &mut Ay, register: u8, value: u8) {
    psg.select(register);
    psg.write(value);
}

fn programmed(writes: &[(u8, u8)]) -> Ay {
    let mut psg = Ay::new(MEGAHERTZ);
    for &(register, value) in writes {
        set(&mut psg, register, value);
    }
    psg
}

fn edges(psg: &mut Ay, cycles: u32) -> Vec<(u32, Outputs)> {
    let mut edges = Vec::new();
    psg.run(cycles, |cycle, outputs| edges.push((cycle, outputs)));
    edges
}

/// Channel A's level now and at each `interval` after.
fn levels(psg: &mut Ay, interval: u32, count: usize) -> Vec<u16> {
    let next = |_| {
        let level = psg.outputs()[0];
        psg.run(interval, |_, _| {});
        level
    };
    (0..count).map(next).collect()
}

fn fixed_level(amplitude: u8) -> u16 {
    programmed(&[(7, 0x3F), (8, amplitude)]).outputs()[0]
}

#[test]
fn each_tone_divides_the_clock_by_sixteen_times_its_period() {
    for channel in 0..3 {
        let mut psg =
            programmed(&[(2 * channel, 0x23), (2 * channel + 1, 1), (7, 0x38), (8 + channel, 15)]);
        let mut high = [0; 3];
        high[usize::from(channel)] = u16::MAX;
        let half = 8 * 0x123;
        assert_eq!(edges(&mut psg, 3 * half), [(half, high), (2 * half, [0; 3]), (3 * half, high)]);
    }
}

#[test]
fn a_period_that_the_count_has_passed_ends_at_the_next_tick() {
    let mut psg = programmed(&[(0, 200), (7, 0x3E), (8, 15)]);
    assert_eq!(edges(&mut psg, 800), []);
    set(&mut psg, 0, 50);
    assert_eq!(edges(&mut psg, 500), [(8, [u16::MAX, 0, 0]), (408, [0; 3])]);
}

#[test]
fn an_ultrasonic_tone_is_a_steady_half_level() {
    let mut psg = programmed(&[(0, 2), (7, 0x3E), (8, 15)]);
    assert_eq!(edges(&mut psg, MEGAHERTZ), []);
    assert_eq!(psg.outputs()[0], u16::MAX / 2);
    psg.set_clock(MEGAHERTZ / 2);
    assert_eq!(edges(&mut psg, 160).len(), 10);
}

#[test]
fn noise_is_the_sequence_of_a_17_bit_shift_register() {
    let mut psg = programmed(&[(6, 3), (7, 0x37), (8, 15)]);
    let bits: Vec<_> = levels(&mut psg, 16 * 3, 131_071).iter().map(|&level| level > 0).collect();
    assert!(bits.windows(18).all(|run| run[17] == run[0] ^ run[3]));
    assert_eq!(bits.iter().filter(|&&bit| bit).count(), 1 << 16);
}

#[test]
fn envelopes_have_the_sixteen_shapes() {
    let drawn = [
        r"\___", r"\___", r"\___", r"\___", "/___", "/___", "/___", "/___", r"\\\\", r"\___",
        r"\/\/", r"\---", "////", "/---", r"/\/\", "/___",
    ];
    for (shape, drawing) in (0..).zip(drawn) {
        let ramp = |stroke| {
            (0..16).map(move |step| match stroke {
                '/' => step,
                '\\' => 15 - step,
                '-' => 15,
                _ => 0,
            })
        };
        let expected: Vec<_> = drawing.chars().flat_map(ramp).map(fixed_level).collect();
        let mut psg = programmed(&[(7, 0x3F), (8, 0x10), (11, 5), (12, 1), (13, shape)]);
        // A ramp takes 256 cycles for each count of the period.
        assert_eq!(levels(&mut psg, 16 * 0x105, 64), expected, "shape {shape}");
    }
}

#[test]
fn amplitudes_rise_by_about_three_decibels_a_step() {
    let levels: Vec<_> = (0..16).map(fixed_level).collect();
    assert!(levels.is_sorted_by(|lower, higher| lower < higher));
    let decibels = 20.0 * (f64::from(levels[15]) / f64::from(levels[2])).log10();
    assert!((decibels / 13.0 - 3.0).abs() < 0.2, "{decibels}");
}

#[test]
fn registers_keep_only_the_bits_that_exist() {
    let widths = [8, 4, 8, 4, 8, 4, 5, 8, 5, 5, 5, 8, 8, 4, 8, 8];
    let mut psg = Ay::new(MEGAHERTZ);
    for (register, width) in (0..).zip(widths) {
        set(&mut psg, register, 0xFF);
        assert_eq!(psg.read(0xFF), 0xFF >> (8 - width), "R{register}");
    }
    psg.reset();
    assert_eq!((psg.registers(), psg.outputs()), ([0; 16], [0; 3]));
}

#[test]
fn an_address_above_15_deselects_the_chip() {
    let psg = programmed(&[(0, 0x12), (0x10, 0x34)]);
    assert_eq!((psg.read(0), psg.registers()[0]), (0xFF, 0x12));
}

#[test]
fn port_a_reads_its_pins_and_drives_them_as_an_output() {
    let mut psg = programmed(&[(14, 0x0F)]);
    assert_eq!(psg.read(0x55), 0x55);
    set(&mut psg, 7, 0x40);
    psg.select(14);
    assert_eq!(psg.read(0x55), 0x05);
}

/// The chip as its block diagram draws it: every counter counts on every tick.
#[derive(Default)]
struct Counters {
    counts: [u32; 5],
    tones: [bool; 3],
    noise: u32,
    envelope: u8,
}

impl Counters {
    fn tick(&mut self, r: [u8; 16]) {
        let pair = |fine: usize| u32::from(u16::from_le_bytes([r[fine], r[fine + 1]]).max(1));
        let periods = [pair(0), pair(2), pair(4), 2 * u32::from(r[6].max(1)), 2 * pair(11)];
        for (index, period) in periods.into_iter().enumerate() {
            self.counts[index] += 1;
            if self.counts[index] >= period {
                self.counts[index] = 0;
                match index {
                    ..3 => self.tones[index] ^= true,
                    3 => {
                        let feedback = (self.noise ^ (self.noise >> 3)) & 1;
                        self.noise = (self.noise >> 1) | (feedback << 16);
                    }
                    _ => self.envelope = (self.envelope + 1) % 16,
                }
            }
        }
    }

    fn outputs(&self, r: [u8; 16], dac: &[u16]) -> Outputs {
        std::array::from_fn(|channel| {
            let tone = self.tones[channel] || r[7] & (1 << channel) != 0;
            let noise = self.noise & 1 == 1 || r[7] & (8 << channel) != 0;
            let amplitude = if r[8 + channel] < 16 { r[8 + channel] } else { self.envelope };
            if tone && noise { dac[usize::from(amplitude)] } else { 0 }
        })
    }
}

proptest! {
    #[test]
    fn jumping_between_edges_equals_counting_every_tick(
        writes in prop::collection::vec((0..13_u8, any::<u8>(), 0..200_u32), 1..80),
    ) {
        let dac: Vec<_> = (0..16).map(fixed_level).collect();
        let mut psg = programmed(&[(13, 12)]);
        psg.set_clock(0);
        let mut counters = Counters { noise: 1, ..Counters::default() };
        for (register, value, ticks) in writes {
            let coarse = matches!(register, 1 | 3 | 5 | 12);
            set(&mut psg, register, if coarse { value / 240 } else { value });
            let mut outputs = counters.outputs(psg.registers(), &dac);
            prop_assert_eq!(psg.outputs(), outputs);
            let mut expected = Vec::new();
            for tick in 1..=ticks {
                counters.tick(psg.registers());
                let next = counters.outputs(psg.registers(), &dac);
                if std::mem::replace(&mut outputs, next) != next {
                    expected.push((8 * tick, next));
                }
            }
            prop_assert_eq!(edges(&mut psg, 8 * ticks), expected);
        }
    }
}
