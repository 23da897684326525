//! The raster interrupt and the vectors. The counts are from photographs of a real Plus.

use super::super::bench::{Bench, moment};
use super::{DCSR, IVR, PRI, SAR};
use crate::TStates;
use crate::video::Video;

/// An address at which the vector can be trusted.
const SAFE: u16 = 0x2000;

impl Bench {
    /// Takes each interrupt before `end` at once: when it came, and its vector.
    pub(super) fn interrupts_until(&mut self, end: TStates) -> Vec<(TStates, u8)> {
        let mut taken = Vec::new();
        while self.video.deadline() < end {
            let now = self.video.deadline();
            if self.run_to(now).video.interrupt() {
                taken.push((now, self.video.acknowledge_asic(now - TStates(1), &self.ram, SAFE)));
            }
        }
        taken
    }

    /// The same of those in the second frame, with HSYNC so placed.
    fn raster_interrupts(r2: u8, width: u8) -> Vec<TStates> {
        let mut bench = Self::plus(1, 0);
        bench.set(PRI, &[7]).interrupts_until(moment(0, 0));
        bench.out(0, 0, 2, r2).out(0, 8, 3, 0x80 | width);
        bench.interrupts_until(moment(312, 0)).into_iter().map(|(at, _)| at).collect()
    }
}

/// When the Z80 sees a request that is made as this character begins.
pub(super) fn seen(line: u64, c0: u64) -> TStates {
    moment(line, c0) + TStates(2)
}

#[test]
fn pri_asks_a_microsecond_into_hsync_whatever_its_width_and_not_again_256_lines_on() {
    for width in [1, 3, 6, 11] {
        assert_eq!(Bench::raster_interrupts(49, width), [seen(7, 50)]);
    }
}

#[test]
fn an_hsync_that_reaches_into_the_line_asks_as_that_begins_as_well() {
    assert_eq!(Bench::raster_interrupts(55, 8), [seen(7, 56)]);
    for (r2, width) in [(56, 8), (57, 8), (62, 8), (63, 8), (50, 14)] {
        assert_eq!(Bench::raster_interrupts(r2, width), [seen(7, 0), seen(7, u64::from(r2) + 1)]);
    }
}

#[test]
fn setting_pri_to_the_present_line_asks_until_hsync_is_over() {
    for (c0, asks) in [(45, true), (55, true), (60, true), (61, false)] {
        let mut bench = Bench::plus(1, 0);
        bench.set(PRI, &[200]).interrupts_until(moment(0, 0));
        bench.out(0, 0, 2, 49).out(0, 8, 3, 0x8B).poke(7, c0, PRI, 7);
        assert_eq!(bench.run_to(moment(9, 0)).video.interrupt(), asks, "at {c0}");
    }
}

#[test]
fn a_request_of_r52_s_waits_while_pri_is_set() {
    let mut bench = Bench::plus(1, 0);
    assert!(!bench.poke(10, 0, PRI, 200).video.interrupt());
    assert_eq!(bench.poke(11, 0, PRI, 0).until(Video::interrupt), seen(11, 0));
}

/// With the raster interrupt and all three channels asking.
fn all_asking(ivr: u8) -> Bench {
    let mut bench = Bench::plus(1, 0);
    bench.ram[..2].copy_from_slice(&0x4030u16.to_le_bytes());
    bench.set(SAR, &[0; 12]).set(IVR, &[ivr]).set(DCSR, &[7]).run_to(moment(0, 0));
    bench
}

#[test]
fn the_raster_comes_first_and_then_the_channels_from_the_last() {
    let take = |bench: &mut Bench| {
        let vector = bench.video.acknowledge_asic(moment(0, 1) + TStates(1), &bench.ram, 0);
        (vector, bench.video.peek_asic(DCSR).unwrap())
    };
    let (mut automatic, mut manual) = (all_asking(0xA0), all_asking(0xA1));
    let cleared = [(0xA6, 0xF0), (0xA0, 0x60), (0xA2, 0x40), (0xA4, 0x00)];
    assert_eq!([(); 4].map(|()| take(&mut automatic)), cleared);
    assert_eq!([(); 3].map(|()| take(&mut manual)), [(0xA6, 0xF0), (0xA0, 0x70), (0xA0, 0x70)]);
}

#[test]
fn after_a_memory_cycle_with_a13_low_the_raster_gives_channel_0_s_vector() {
    for (t_state, address, vector) in [(0, 0x8000, 4), (0, 0xA000, 6), (1, 0x8000, 6)] {
        let mut bench = Bench::plus(1, 0);
        let at = moment(0, 0) + TStates(t_state);
        assert_eq!(bench.video.acknowledge_asic(at, &bench.ram, address), vector);
        assert_eq!((bench.video.peek_asic(DCSR), bench.video.interrupt()), (Some(0x80), false));
    }
}
