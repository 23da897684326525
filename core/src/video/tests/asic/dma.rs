//! The DMA channels, by Kevin Thacker's tests of real machines.

use super::super::bench::{Bench, moment};
use super::interrupts::seen;
use super::{DCSR, IVR, PRI, SAR};
use crate::TStates;

const INT: u16 = 0x4010;
const STOP: u16 = 0x4020;
const LOOP: u16 = 0x4001;

/// Starts a channel on each list, as the second frame begins. The raster interrupt is out of the way.
fn playing(lists: &[&[u16]], prescaler: u8) -> Bench {
    let mut bench = Bench::plus(1, 0);
    bench.set(PRI, &[255]).set(IVR, &[0]);
    for (number, list) in (0..).zip(lists) {
        let words = bench.ram[usize::from(number) << 8..].as_chunks_mut().0.iter_mut();
        words.zip(*list).for_each(|(word, instruction)| *word = instruction.to_le_bytes());
        bench.set(SAR + 4 * u16::from(number), &[0, number, prescaler]);
    }
    bench.interrupts_until(moment(0, 0));
    bench.poke(0, 0, DCSR, (1 << lists.len()) - 1);
    bench
}

fn times(bench: &mut Bench) -> Vec<TStates> {
    bench.interrupts_until(moment(200, 0)).into_iter().map(|(at, _)| at).collect()
}

#[test]
fn each_fetch_takes_a_microsecond_and_each_load_eight() {
    let (load, end): (&[u16], &[u16]) = (&[0x0733, STOP], &[INT | STOP]);
    assert_eq!(times(&mut playing(&[end], 0)), [seen(0, 50)]);
    assert_eq!(times(&mut playing(&[load, end], 0)), [seen(0, 59)]);
    assert_eq!(times(&mut playing(&[load, load, end], 0)), [seen(0, 68)]);
}

#[test]
fn a_load_keeps_the_cpu_from_the_ppi_until_the_psg_has_it() {
    let Bench { mut video, ram } = playing(&[&[0x0733, STOP]], 0);
    let taken = [49, 50, 57, 58].map(|c0| video.ppi_taken_until(moment(0, c0), &ram));
    assert_eq!(taken, [None, Some(moment(0, 58)), Some(moment(0, 58)), None]);
    let load = video.take_load(moment(0, 58)).unwrap();
    assert_eq!((load.register, load.value), (7, 0x33));
}

#[test]
fn a_pause_counts_its_own_line() {
    for (pause, prescaler, line) in [(0, 2, 1), (1, 0, 1), (5, 0, 5), (5, 2, 15)] {
        let mut bench = playing(&[&[0x1000 | pause, INT | STOP]], prescaler);
        assert_eq!(times(&mut bench), [seen(line, 50)]);
    }
}

#[test]
fn a_new_prescaler_ends_the_present_count() {
    let mut bench = playing(&[&[0x1003, INT | STOP]], 9);
    assert_eq!(times(bench.poke(2, 0, SAR + 2, 4)), [seen(2 + 2 * 5, 50)]);
}

#[test]
fn a_loop_runs_as_often_as_its_count_and_at_least_once() {
    for (count, runs) in [(0, 1), (1, 1), (4, 4)] {
        assert_eq!(times(&mut playing(&[&[0x2000 | count, INT, LOOP, STOP]], 0)).len(), runs);
    }
}
