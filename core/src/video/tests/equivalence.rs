//! The lazy video, woken no more often than the machine wakes it, against the plain one.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::reference::Reference;
use super::{FIRMWARE, SELECT_PORT, WRITE_PORT};
use crate::video::{Video, VideoRam};
use crate::{CrtcType, TStates};

#[derive(Debug, Clone, Copy)]
pub(super) enum Action {
    /// With OUTI if `early`, and otherwise with OUT (C),r.
    Crtc {
        register: u8,
        value: u8,
        early: bool,
    },
    GateArray(u8),
    /// Inverts a byte this far from the one that the CRTC is at.
    Memory(i16),
    ReadVsync,
    Acknowledge,
}

pub(super) fn crtc_write() -> impl Strategy<Value = Action> {
    let usual =
        |register: u8, change: i8| FIRMWARE[usize::from(register)].wrapping_add_signed(change);
    let write = prop_oneof![
        6 => (0..14u8).prop_map(move |register| (register, usual(register, 0))),
        2 => (0..14u8, -4..5i8).prop_map(move |(register, change)| (register, usual(register, change))),
        2 => (0..10u8, 0..4u8),
        1 => (0..18u8, any::<u8>()),
        1 => (Just(2), 0..64u8),
        1 => (Just(3), 0..16u8),
        2 => (12..14u8, any::<u8>()),
    ];
    (write, any::<bool>()).prop_map(|((register, value), early)| Action::Crtc {
        register,
        value,
        early,
    })
}

/// The firmware's registers, or those of a wide screen or a split one.
fn registers() -> impl Strategy<Value = Vec<u8>> {
    let wide = (prop_oneof![46..66u8, any::<u8>()], 44..54u8, 4..16u8);
    let split = (0..3u8, 0..5u8, 0..3u8);
    (prop::option::of(wide), prop::option::of(split)).prop_map(|(wide, split)| {
        let mut r = FIRMWARE.to_vec();
        (r[1], r[2], r[3]) = wide.unwrap_or((r[1], r[2], r[3]));
        (r[4], r[7], r[9]) = split.unwrap_or((r[4], r[7], r[9]));
        r
    })
}

/// Actions, each after a wait in microseconds and then perhaps for one of [`Pair::approach`]'s
/// landmarks. `upset` weighs the writes to the CRTC.
fn program(upset: u32) -> impl Strategy<Value = Vec<(u64, usize, Action)>> {
    let action = prop_oneof![
        upset => crtc_write(),
        20 => (0..0xC0u8).prop_map(Action::GateArray),
        20 => prop_oneof![-8..100i16, any::<i16>()].prop_map(Action::Memory),
        3 => Just(Action::ReadVsync),
        3 => Just(Action::Acknowledge),
    ];
    prop::collection::vec((prop_oneof![3..12u64, 3..70u64, 3..600u64], 0..16usize, action), 800)
}

struct Pair {
    lazy: Video,
    plain: Reference,
    ram: Box<VideoRam>,
    clock: u64,
}

impl Pair {
    fn at(&self, t_state: u64) -> TStates {
        TStates::from_micros(self.clock) + TStates(t_state)
    }

    /// Lets the microsecond end, and looks at what a CPU and a viewer could see.
    fn finish_microsecond(&mut self) {
        if self.at(3) >= self.lazy.deadline() {
            self.lazy.run_to(self.at(3), &self.ram);
            assert!(self.lazy.deadline() > self.at(3));
        }
        assert_eq!(self.lazy.interrupt(), self.plain.interrupt, "INT at {}", self.clock);
        assert_eq!(self.lazy.frames(), self.plain.monitor.frames, "frames at {}", self.clock);
        self.plain.end_microsecond(&self.ram);
        self.clock += 1;
    }

    fn step(&mut self) {
        let frames = self.plain.monitor.frames;
        self.finish_microsecond();
        self.plain.begin_microsecond();
        if self.plain.monitor.frames != frames {
            assert!(self.at(0) >= self.lazy.deadline(), "a frame ended before the deadline");
            self.lazy.run_to(self.at(0), &self.ram);
            let pixels =
                self.lazy.frame().pixels().iter().zip(self.plain.monitor.finished.pixels());
            let wrong = pixels.enumerate().find(|(_, (lazy, plain))| lazy != plain);
            assert_eq!(wrong, None, "in the frame that ended at {}", self.clock);
        }
    }

    /// Steps to the character before one in which the CRTC has something to decide.
    fn approach(&mut self, landmark: usize) {
        let r = self.plain.crtc.r;
        let landmarks = [0, 1, 2, 3, r[0], r[1], r[2], r[2].wrapping_add(r[3] & 15)];
        let Some(&c0) = landmarks.get(landmark) else { return };
        let before = c0.checked_sub(1).unwrap_or(r[0]);
        for _ in 0..=r[0] {
            if self.plain.crtc.c0 != before {
                self.step();
            }
        }
    }

    /// Steps to the next microsecond, and acts in it.
    fn act(&mut self, action: Action) {
        if let Action::Crtc { register, value, early } = action {
            return self.write_crtc(register, value, early);
        }
        self.step();
        match action {
            Action::GateArray(value) => {
                self.lazy.write_gate_array(self.at(0), &self.ram, value);
                self.plain.write_gate_array(value);
            }
            Action::Memory(offset) => {
                let address = (2 * self.plain.crtc.word() as u16).wrapping_add_signed(offset);
                if self.lazy.watches(address) || self.at(0) >= self.lazy.deadline() {
                    self.lazy.before_write(self.at(0), &self.ram, address);
                }
                self.ram[usize::from(address)] ^= 0xFF;
            }
            Action::ReadVsync => {
                assert_eq!(self.lazy.vsync(self.at(0), &self.ram), self.plain.crtc.vsync());
            }
            Action::Acknowledge if self.lazy.interrupt() => {
                self.lazy.acknowledge(self.at(0) - TStates(3), &self.ram);
                self.plain.acknowledge();
            }
            Action::Acknowledge => {}
            Action::Crtc { .. } => unreachable!(),
        }
    }

    fn write_crtc(&mut self, register: u8, value: u8, early: bool) {
        self.plain.crtc.select(register);
        let beats_clock = self.plain.crtc.beats_clock(early);
        self.finish_microsecond();
        if beats_clock {
            self.plain.crtc.load(value);
        }
        self.plain.begin_microsecond();
        if !beats_clock {
            self.plain.write_crtc(value, !early);
        }
        // An ASIC takes an OUT (C),r in the microsecond after IORQ falls.
        let lag = TStates::from_micros((!early && self.plain.crtc.kind.is_asic()).into());
        let at = self.at((!early).into()) - lag;
        self.lazy.write_crtc(at, &self.ram, SELECT_PORT, register);
        self.lazy.write_crtc(at, &self.ram, WRITE_PORT, value);
        if self.lazy.clock >= self.clock {
            assert_eq!(self.lazy.clock, self.clock);
            assert_eq!(self.lazy.crtc, self.plain.crtc, "at {}", self.clock);
        }
    }
}

/// A failing program is not shrunk, since dropping any wait moves all that follows it.
pub(super) fn config() -> ProptestConfig {
    let rng_seed = RngSeed::Fixed(6845);
    let cases = ProptestConfig::with_cases(150);
    ProptestConfig { rng_seed, max_shrink_iters: 0, failure_persistence: None, ..cases }
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn the_lazy_video_equals_the_plain_one(
        kind in prop::sample::select(&CrtcType::ALL[..]),
        program in prop_oneof![program(1), program(8), program(60)],
        registers in registers(),
        seed: u32,
    ) {
        let noise = (0..0x10000u32).map(|at| ((at ^ seed).wrapping_mul(0x9E37_79B9) >> 24) as u8);
        let ram = noise.collect::<Box<[u8]>>().try_into().unwrap();
        let mut pair = Pair { lazy: Video::new(kind), plain: Reference::new(kind), ram, clock: 0 };
        let registers = (0..).zip(registers).map(|(register, value)| Action::Crtc { register, value, early: false });
        let inks = (0..=16).flat_map(|pen| [pen, 0x40 + pen].map(Action::GateArray));
        let setting_up = registers.chain(inks).map(|action| (4, usize::MAX, action));
        for (wait, landmark, action) in setting_up.chain(program) {
            (1..wait).for_each(|_| pair.step());
            pair.approach(landmark);
            pair.act(action);
        }
    }
}
