//! When the main status register changes, against Kevin Thacker's measurements of a 6128.

use super::{DATA, Program, STATUS, on_sectors};
use crate::TStates;

/// The status now, and the microseconds until it changes.
fn next_status(cpc: &mut Program) -> (u8, u64) {
    let start = cpc.now;
    let status = cpc.interface.read(start, STATUS);
    while cpc.interface.read(cpc.now, STATUS) == status {
        cpc.now += TStates::from_micros(1);
    }
    (status.unwrap(), (cpc.now - start).micros())
}

/// He counted 211 or 212 turns of an 11 µs loop, which starts 37 µs after the command.
#[test]
fn the_execution_phase_shows_once_the_head_is_loaded() {
    let mut cpc = Program::with_data_disc();
    cpc.send(&on_sectors(0x46, 0xC1, 0xC1));
    assert!(matches!(next_status(&mut cpc), (0x10, 2336..=2358)));
    assert_eq!(cpc.input(STATUS), 0x70);
}

/// Opera Soft's loader begins each read, some 50 µs after its command, by waiting for the execution
/// phase not to show. If it already does, the whole sector goes by.
#[test]
fn a_loader_can_see_the_status_before_the_execution_phase() {
    let mut cpc = Program::with_data_disc();
    for _head_is_loaded in [false, true] {
        cpc.send(&on_sectors(0x46, 0xC1, 0xC3));
        cpc.wait(60);
        while cpc.input(STATUS) & 0x20 != 0 {}
        assert_eq!(cpc.finish(&[]).0.len(), 3 * 512);
    }
}

/// The phase ends 144 to 162 µs after the last byte is offered, and the result is two turns of
/// that loop later.
#[test]
fn the_result_follows_the_last_byte_after_a_pause() {
    let mut cpc = Program::with_data_disc();
    cpc.send(&on_sectors(0x46, 0xC1, 0xC1));
    for _ in 0..511 {
        cpc.await_request();
        cpc.input(DATA);
    }
    next_status(&mut cpc);
    cpc.interface.read(cpc.now, DATA);
    assert!(matches!(next_status(&mut cpc), (0x70, 144..=162)));
    assert!(matches!(next_status(&mut cpc), (0x10, 12..=32)));
    assert_eq!(cpc.input(STATUS), 0xD0);
}

#[test]
fn a_seek_keeps_the_controller_busy_for_a_moment() {
    let mut cpc = Program::with_data_disc();
    cpc.send(&[0x0F, 0, 39]);
    assert!(matches!(next_status(&mut cpc), (0x91, 38..=48)));
    assert_eq!(cpc.input(STATUS), 0x81);
}
