//! The lazy ASIC, woken no more often than the machine wakes it, against the plain one.

use proptest::prelude::*;

use super::super::equivalence::{self as classic, config, crtc_write};
use super::super::{FIRMWARE, SELECT_PORT, WRITE_PORT};
use super::reference::PlainAsic;
use super::{DCSR, IVR, PALETTE, PRI, SAR, SPLT, SSA, SSCR};
use crate::video::{Video, VideoRam};
use crate::{CrtcType, TStates};

/// Where the DMA lists are. The rest of RAM is noise.
const LISTS: u8 = 0x20;

#[derive(Debug, Clone, Copy)]
enum Action {
    Classic(classic::Action),
    Write(u16, u8),
    /// Writes the number of a line this far below the present one.
    WriteLine(u16, i8),
    /// Changes the instruction that a channel fetches next.
    Rewrite(usize, u16),
    ReadDcsr,
    UsePpi,
}

fn instruction() -> impl Strategy<Value = u16> {
    prop_oneof![
        8 => 0..0x1000u16,
        2 => 0x1000..0x1004u16,
        2 => 0x2000..0x2004u16,
        4 => prop::sample::select(&[0x4000, 0x4001, 0x4001, 0x4010, 0x4011, 0x4030][..]),
        1 => any::<u16>().prop_map(|bits| bits & 0xF033),
    ]
}

fn page_write() -> impl Strategy<Value = Action> {
    let place = |register: u16| (0..16u16).prop_map(move |number| 0x6000 + 8 * number + register);
    let channel = |register: u16| (0..3u16).prop_map(move |number| SAR + 4 * number + register);
    let anything = prop_oneof![
        6 => (0x4000..0x5000u16, any::<u8>()),
        6 => (0x6000..0x6080u16, any::<u8>()),
        2 => (place(3), Just(0)),
        6 => (PALETTE..PALETTE + 64, any::<u8>()),
        6 => (PRI..=IVR, any::<u8>()),
        2 => (PRI..SSA, Just(0)),
        3 => (Just(SSCR), any::<u8>()),
        1 => (channel(0), any::<u8>()),
        1 => (channel(1), Just(LISTS)),
        1 => (channel(2), 0..4u8),
        4 => (Just(DCSR), any::<u8>()),
    ];
    let line = (prop_oneof![3 => Just(PRI), 2 => Just(SPLT), 3 => place(2)], -2..4i8);
    prop_oneof![
        4 => anything.prop_map(|(address, value)| Action::Write(address, value)),
        1 => line.prop_map(|(address, below)| Action::WriteLine(address, below)),
    ]
}

/// Actions, each after a wait in microseconds and then perhaps for one of [`Pair::approach`]'s
/// landmarks. `upset` weighs the writes to the CRTC.
fn program(upset: u32) -> impl Strategy<Value = Vec<(u64, usize, Action)>> {
    let classic = prop_oneof![
        upset => crtc_write(),
        6 => (0..0xC0u8).prop_map(classic::Action::GateArray),
        12 => prop_oneof![-8..100i16, any::<i16>()].prop_map(classic::Action::Memory),
        20 => Just(classic::Action::Acknowledge),
    ];
    let action = prop_oneof![
        10 => classic.prop_map(Action::Classic),
        12 => page_write(),
        1 => (0..3usize, instruction()).prop_map(|(channel, word)| Action::Rewrite(channel, word)),
        1 => Just(Action::ReadDcsr),
        1 => Just(Action::UsePpi),
    ];
    prop::collection::vec((prop_oneof![1..12u64, 3..70u64, 3..600u64], 0..16usize, action), 700)
}

struct Pair {
    lazy: Video,
    plain: PlainAsic,
    ram: Box<VideoRam>,
    clock: u64,
}

impl Pair {
    fn new(seed: u32, lists: &[u16]) -> Self {
        let noise = |at: u32| ((at ^ seed).wrapping_mul(0x9E37_79B9) >> 24) as u8;
        let mut ram: Box<VideoRam> =
            (0..0x10000).map(noise).collect::<Box<_>>().try_into().unwrap();
        let words = &mut ram[usize::from(LISTS) << 8..].as_chunks_mut().0[..0x1000];
        words
            .iter_mut()
            .zip(lists.iter().cycle())
            .for_each(|(word, new)| *word = new.to_le_bytes());
        let mut pair =
            Self { lazy: Video::new(CrtcType::Type3), plain: PlainAsic::new(), ram, clock: 0 };
        pair.lazy.fit_asic(true);
        for (register, value) in (0..).zip(FIRMWARE) {
            pair.write_crtc(register, value);
        }
        for address in (0x4000..0x5000).chain(0x6000..0x6080).chain(PALETTE..PALETTE + 64) {
            pair.act(Action::Write(
                address,
                noise(address.into()) & if address % 3 == 0 { 0xF0 } else { 0xFF },
            ));
        }
        for channel in 0..3 {
            pair.act(Action::Write(SAR + 4 * channel + 1, LISTS + channel as u8));
        }
        pair
    }

    fn at(&self, t_state: u64) -> TStates {
        TStates::from_micros(self.clock) + TStates(t_state)
    }

    /// Lets the microsecond end, and looks at what a CPU could see.
    fn finish_microsecond(&mut self) {
        self.plain.mid_microsecond();
        self.lazy.meet_deadline(self.at(3), &self.ram);
        assert!(self.lazy.deadline() > self.at(3));
        assert_eq!(self.lazy.interrupt(), self.plain.interrupt(), "INT at {}", self.clock);
        self.plain.end_microsecond(&self.ram);
        self.clock += 1;
    }

    fn step(&mut self) {
        self.finish_microsecond();
        self.begin_microsecond();
    }

    /// Looks at what a viewer could see and hear, if a frame ends.
    fn begin_microsecond(&mut self) {
        let frames = self.plain.base.monitor.frames;
        self.plain.begin_microsecond(&self.ram);
        if self.plain.base.monitor.frames == frames {
            return;
        }
        assert!(self.at(0) >= self.lazy.deadline(), "a frame ended before the deadline");
        let now = self.at(0);
        self.lazy.run_to(now, &self.ram);
        let pixels = self.lazy.frame().grb().unwrap().iter().zip(&self.plain.finished);
        let wrong = pixels.enumerate().find(|(_, (lazy, plain))| lazy != plain);
        assert_eq!(wrong, None, "in the frame that ended at {}", self.clock);
        let loads = std::iter::from_fn(|| self.lazy.take_load(now));
        let loads: Vec<_> =
            loads.map(|load| (load.at.micros(), load.register, load.value)).collect();
        assert_eq!(loads, std::mem::take(&mut self.plain.dma.loads));
        assert_eq!(self.lazy.asic_registers().unwrap().channels, self.plain.dma.channels);
    }

    /// Steps to the character before one in which the ASIC has something to decide.
    fn approach(&mut self, landmark: usize) {
        let r = self.plain.base.crtc.r;
        let after_r2 = [1, 3, (r[3] & 15) + 1].map(|more| r[2].wrapping_add(more));
        let Some(&c0) = [0, 1, r[0], r[1], r[2]].iter().chain(&after_r2).nth(landmark) else {
            return;
        };
        let before = c0.checked_sub(1).unwrap_or(r[0]);
        for _ in 0..=r[0] {
            if self.plain.base.crtc.c0 != before {
                self.step();
            }
        }
    }

    /// Steps to the next microsecond, and acts in it.
    fn act(&mut self, action: Action) {
        if let Action::Classic(classic::Action::Crtc { register, value, .. }) = action {
            return self.write_crtc(register, value);
        }
        self.step();
        let (now, crtc) = (self.at(0), &self.plain.base.crtc);
        match action {
            Action::Write(address, value) => self.write(address, value),
            Action::WriteLine(address, below) => {
                self.write(address, (crtc.line() as u8).wrapping_add_signed(below));
            }
            Action::Rewrite(channel, word) => {
                let address = self.plain.dma.channels[channel].address;
                self.store(address, word as u8);
                self.store(address + 1, (word >> 8) as u8);
            }
            Action::ReadDcsr => {
                assert_eq!(self.lazy.read_asic(now, &self.ram, DCSR), Some(self.plain.dcsr()));
            }
            Action::UsePpi => {
                let is_taken = self.lazy.ppi_taken_until(now, &self.ram).is_some();
                assert_eq!(is_taken, self.plain.dma.has_ppi(), "the PPI at {}", self.clock);
            }
            Action::Classic(classic::Action::GateArray(value)) => {
                self.lazy.write_asic_gate_array(now, &self.ram, value);
                self.plain.write_gate_array(value);
            }
            Action::Classic(classic::Action::Memory(offset)) => {
                let address = (2 * crtc.scrolled_word() as u16).wrapping_add_signed(offset);
                self.store(address, !self.ram[usize::from(address)]);
            }
            Action::Classic(classic::Action::Acknowledge) if self.lazy.interrupt() => {
                let vector = self.lazy.acknowledge_asic(now - TStates(3), &self.ram, 0);
                assert_eq!(vector, self.plain.acknowledge(), "the vector at {}", self.clock);
            }
            Action::Classic(_) => {}
        }
    }

    fn write(&mut self, address: u16, value: u8) {
        self.lazy.write_asic(self.at(0), &self.ram, address, value);
        self.plain.write(address, value);
    }

    fn store(&mut self, address: u16, value: u8) {
        if self.lazy.watches(address) || self.at(0) >= self.lazy.deadline() {
            self.lazy.before_write(self.at(0), &self.ram, address);
        }
        self.ram[usize::from(address)] = value;
    }

    /// With OUTI, in the next microsecond.
    fn write_crtc(&mut self, register: u8, value: u8) {
        self.step();
        self.plain.base.crtc.select(register);
        self.finish_microsecond();
        let beats_clock = self.plain.base.crtc.beats_clock(true);
        if beats_clock {
            self.plain.base.crtc.load(value);
        }
        self.lazy.write_asic_crtc(self.at(0), &self.ram, SELECT_PORT, register);
        self.lazy.write_asic_crtc(self.at(0), &self.ram, WRITE_PORT, value);
        self.plain.begin_microsecond(&self.ram);
        if !beats_clock {
            self.plain.base.write_crtc(value, false);
        }
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 50, ..config() })]

    #[test]
    fn the_lazy_asic_equals_the_plain_one(
        program in prop_oneof![program(1), program(8), program(40)],
        lists in prop::collection::vec(instruction(), 301),
        seed: u32,
    ) {
        let mut pair = Pair::new(seed, &lists);
        for (wait, landmark, action) in program {
            (1..wait).for_each(|_| pair.step());
            pair.approach(landmark);
            pair.act(action);
        }
    }
}
