//! The controller as a program sees it through the ports. Times are the data sheet's, doubled for
//! the CPC's 4 MHz clock.

mod drives;
mod protections;
mod timing;

use crate::TStates;
use crate::disc::listing::{Listing, Sector};
use crate::disc::track::{Id, Track};
use crate::disc::{Disc, DriveId, Format, Interface};

const MOTOR: u16 = 0xFA7E;
const STATUS: u16 = 0xFB7E;
const DATA: u16 = 0xFB7F;

/// A program that drives the controller, as fast as a Z80 can.
#[derive(Clone)]
struct Program {
    interface: Interface,
    now: TStates,
}

impl Program {
    /// With `disc` in drive A and up to speed, and no interrupt pending.
    fn with(disc: Disc) -> Self {
        let mut interface = Interface::default();
        interface.put_back(DriveId::A, Some(disc));
        interface.settle(true, [0, 0]);
        Self { interface, now: TStates(0) }
    }

    fn with_data_disc() -> Self {
        Self::with(Disc::formatted(Format::Data))
    }

    fn with_sectors(sectors: Vec<Sector>) -> Self {
        let listing = Listing { n: 2, gap_3: 0x52, sectors, ..Listing::default() };
        Self::with(Disc::new(vec![Track::laid_out(listing)], false))
    }

    fn wait(&mut self, micros: u64) {
        self.now += TStates::from_micros(micros);
    }

    fn input(&mut self, port: u16) -> u8 {
        self.wait(7);
        self.interface.read(self.now, port).unwrap()
    }

    fn output(&mut self, port: u16, value: u8) {
        self.wait(7);
        self.interface.write(self.now, port, value);
    }

    /// Waits for RQM, and returns DIO, EXM and CB.
    fn await_request(&mut self) -> u8 {
        let statuses = std::iter::repeat_with(|| self.input(STATUS));
        statuses.take(1_000_000).find(|status| status & 0x80 != 0).expect("no request") & 0x70
    }

    fn send(&mut self, command: &[u8]) {
        for &byte in command {
            assert_eq!(self.await_request() & 0x60, 0);
            self.output(DATA, byte);
        }
    }

    /// Serves the rest of a command. Returns the data that was read, and the result.
    fn finish(&mut self, data: &[u8]) -> (Vec<u8>, Vec<u8>) {
        let (mut read, mut result, mut data) = (Vec::new(), Vec::new(), data.iter());
        loop {
            match self.await_request() {
                0x70 => read.push(self.input(DATA)),
                0x30 => self.output(DATA, *data.next().expect("too many requests")),
                0x50 => result.push(self.input(DATA)),
                _ => return (read, result),
            }
        }
    }

    fn run(&mut self, command: &[u8], data: &[u8]) -> (Vec<u8>, Vec<u8>) {
        self.send(command);
        self.finish(data)
    }

    fn result_of(&mut self, command: &[u8]) -> Vec<u8> {
        self.run(command, &[]).1
    }

    /// Returns the result of the first Sense Interrupt Status that has one.
    fn await_interrupt(&mut self) -> Vec<u8> {
        let results = std::iter::repeat_with(|| self.result_of(&[0x08]));
        results.take(100_000).find(|result| result != &[0x80]).expect("no interrupt")
    }

    fn millis_for(&mut self, action: impl FnOnce(&mut Self)) -> u64 {
        let start = self.now;
        action(self);
        ((self.now - start).micros() + 500) / 1000
    }
}

/// A command for sectors `first` to `last` of track 0, 512 bytes each.
fn on_sectors(code: u8, first: u8, last: u8) -> [u8; 9] {
    [code, 0, 0, 0, first, 2, last, 0x2A, 1]
}

fn sector(r: u8, st1: u8, st2: u8, data: Vec<u8>) -> Sector {
    Sector { id: Id { c: 0, h: 0, r, n: 2 }, st1, st2, data, offset: 0 }
}

#[test]
fn only_a10_a8_a7_and_a0_are_decoded() {
    assert!(Interface::decodes(0x0100) && Interface::decodes(0xFB7F));
    assert!(!Interface::decodes(0xFBFE) && !Interface::decodes(0xFF7E));
    let mut interface = Interface::default();
    assert_eq!(interface.read(TStates(0), 0x0100), Some(0x80));
    assert_eq!(interface.read(TStates(0), MOTOR), None);
    interface.write(TStates(0), 0x0001, 1);
    assert!(interface.motor());
}

#[test]
fn what_is_written_is_read_back() {
    let mut cpc = Program::with_data_disc();
    let data: Vec<u8> = (0..1024).map(|i| (i % 251) as u8).collect();
    let end_of_cylinder = vec![0x40, 0x80, 0, 0, 0, 0xC2, 2];
    assert_eq!(cpc.run(&on_sectors(0x45, 0xC1, 0xC2), &data).1, end_of_cylinder);
    assert_eq!(cpc.run(&on_sectors(0x46, 0xC1, 0xC2), &[]), (data, end_of_cylinder));
}

#[test]
fn a_sector_comes_round_every_200_ms() {
    let mut cpc = Program::with_data_disc();
    cpc.result_of(&on_sectors(0x46, 0xC1, 0xC1));
    assert_eq!(cpc.millis_for(|cpc| _ = cpc.result_of(&on_sectors(0x46, 0xC1, 0xC1))), 200);
    let order: Vec<u8> = (0..3).map(|_| cpc.result_of(&[0x4A, 0])[5]).collect();
    assert_eq!(order, [0xC6, 0xC2, 0xC7]);
}

#[test]
fn a_missing_sector_is_given_up_at_the_second_index_pulse() {
    let mut cpc = Program::with_data_disc();
    assert_eq!(cpc.result_of(&on_sectors(0x46, 1, 1))[..3], [0x40, 0x04, 0]);
    assert_eq!(cpc.millis_for(|cpc| _ = cpc.result_of(&on_sectors(0x46, 1, 1))), 400);
    assert_eq!(cpc.result_of(&[0x46, 0, 5, 0, 0xC1, 2, 0xC1, 0x2A, 0xFF])[..3], [0x40, 0x04, 0x10]);
}

#[test]
fn seeks_step_at_the_specified_rate_and_overlap() {
    let mut cpc = Program::with_data_disc();
    cpc.interface.put_back(DriveId::B, Some(Disc::formatted(Format::Data)));
    cpc.interface.settle(true, [0, 0]);
    cpc.send(&[0x03, 0xD1, 0x03, 0x0F, 0, 30, 0x0F, 1, 10]);
    cpc.wait(50);
    assert_eq!(cpc.input(STATUS), 0x83);
    assert_eq!(cpc.millis_for(|cpc| assert_eq!(cpc.await_interrupt(), [0x21, 10])), 61);
    assert_eq!(cpc.millis_for(|cpc| assert_eq!(cpc.await_interrupt(), [0x20, 30])), 123);
    assert_eq!(cpc.result_of(&[0x4A, 0])[3], 30);
}

#[test]
fn recalibrate_gives_up_after_77_steps() {
    let mut cpc = Program::with_data_disc();
    cpc.interface.settle(true, [79, 0]);
    cpc.send(&[0x07, 0]);
    assert_eq!(cpc.await_interrupt(), [0x70, 0]);
    assert_eq!(cpc.interface.view(DriveId::A).cylinder, 2);
}

#[test]
fn ready_lines_are_polled_only_between_commands() {
    let mut cpc = Program::with_data_disc();
    cpc.send(&on_sectors(0x46, 0xC1, 0xC1));
    cpc.output(MOTOR, 0);
    cpc.wait(1_000_000);
    assert_eq!(cpc.finish(&[]).1[0], 0x48);
    assert_eq!(cpc.result_of(&[0x08]), [0x80]);
    assert_eq!(cpc.await_interrupt(), [0xC8, 0]);
}

#[test]
fn a_slow_program_loses_a_byte_and_the_sectors_that_follow() {
    let mut cpc = Program::with_data_disc();
    cpc.send(&on_sectors(0x46, 0xC1, 0xC9));
    cpc.await_request();
    cpc.wait(40);
    assert_eq!(cpc.finish(&[]), (vec![0xE5; 511], vec![0x40, 0x10, 0, 0, 0, 0xC1, 2]));
}

#[test]
fn a_write_that_runs_dry_repeats_its_last_byte() {
    let mut cpc = Program::with_data_disc();
    cpc.send(&on_sectors(0x45, 0xC1, 0xC1));
    for byte in [1, 2, 3] {
        cpc.await_request();
        cpc.output(DATA, byte);
    }
    cpc.wait(20_000);
    assert_eq!(cpc.finish(&[]).1[..2], [0x40, 0x10]);
    assert_eq!(cpc.run(&on_sectors(0x46, 0xC1, 0xC1), &[]).0, [&[1, 2][..], &[3; 510]].concat());
}

#[test]
fn a_read_id_that_finds_nothing_reports_the_last_seek_and_sector_1() {
    let mut cpc = Program::with_data_disc();
    cpc.result_of(&on_sectors(0x46, 0xC3, 0xC3));
    cpc.send(&[0x0F, 0, 41]);
    cpc.await_interrupt();
    assert_eq!(cpc.result_of(&[0x4A, 0]), [0x40, 0x01, 0, 41, 0, 1, 2]);
}

#[test]
fn cylinder_255_is_bad_rather_than_wrong() {
    let id = Id { c: 0xFF, h: 0, r: 1, n: 2 };
    let mut cpc = Program::with_sectors(vec![Sector { id, ..sector(1, 0, 0, vec![0; 512]) }]);
    assert_eq!(cpc.result_of(&on_sectors(0x46, 1, 1))[..3], [0x40, 0x04, 0x02]);
}

#[test]
fn the_tab_prevents_writing_and_formatting() {
    let mut cpc = Program::with_data_disc();
    cpc.interface.set_write_protected(DriveId::A, true);
    assert_eq!(cpc.result_of(&on_sectors(0x45, 0xC1, 0xC1))[..2], [0x40, 0x02]);
    assert_eq!(cpc.result_of(&[0x4D, 0, 2, 9, 0x52, 0xE5])[..2], [0x40, 0x02]);
    assert_eq!(cpc.interface.disc(DriveId::A), Some(&Disc::formatted(Format::Data)));
}

#[test]
fn deleted_data_stops_a_read_or_is_skipped() {
    let sectors = [0, 0x40, 0].into_iter().zip(1..).map(|(st2, r)| sector(r, 0, st2, vec![r; 512]));
    let mut cpc = Program::with_sectors(sectors.collect());
    let (data, result) = cpc.run(&on_sectors(0x46, 1, 3), &[]);
    assert_eq!((data.len(), result[2], result[5]), (1024, 0x40, 2));
    assert_eq!(cpc.run(&on_sectors(0x66, 1, 3), &[]).0, [[1; 512], [3; 512]].concat());
    assert_eq!(cpc.run(&on_sectors(0x6C, 1, 3), &[]).0, [2; 512]);
}

#[test]
fn a_weak_sector_differs_on_each_read_until_it_is_written() {
    let weak = sector(1, 0x20, 0x20, [[1; 512], [2; 512], [3; 512]].concat());
    let mut cpc = Program::with_sectors(vec![weak]);
    let mut read = || {
        let (data, result) = cpc.run(&on_sectors(0x46, 1, 1), &[]);
        (data[0], result[1], result[2])
    };
    assert_eq!([read(), read(), read(), read()], [1, 2, 3, 1].map(|byte| (byte, 0x20, 0x20)));
    cpc.run(&on_sectors(0x45, 1, 1), &[9; 512]);
    assert_eq!(cpc.run(&on_sectors(0x46, 1, 1), &[]).0, [9; 512]);
}

#[test]
fn read_a_track_runs_through_gap_data_into_the_next_id() {
    let with_gap = [&[0xE5; 512][..], &[0xC4, 0x0B], &[0xF7; 40]].concat();
    let mut cpc = Program::with_sectors(vec![
        sector(1, 0, 0, with_gap.clone()),
        sector(2, 0, 0, vec![0; 512]),
    ]);
    let (data, _) = cpc.run(&[0x42, 0, 0, 0, 1, 3, 1, 0x2A, 0xFF], &[]);
    let next_id = [0xA1, 0xA1, 0xA1, 0xFE, 0, 0, 2, 2];
    assert!(data.starts_with(&[&with_gap, &[0; 12][..], &next_id].concat()));
}

#[test]
fn faults_in_an_image_come_back_as_status() {
    let faults = [(0x20, 0x00), (0x20, 0x20), (0x01, 0x01)];
    let sectors =
        faults.into_iter().zip(1..).map(|((st1, st2), r)| sector(r, st1, st2, vec![0; 512]));
    let mut cpc = Program::with_sectors(sectors.collect());
    for (((st1, st2), r), length) in faults.into_iter().zip(1..).zip([0, 512, 0]) {
        let (data, result) = cpc.run(&on_sectors(0x46, r, r), &[]);
        assert_eq!((data.len(), &result[..3]), (length, &[0x40, st1, st2][..]));
    }
}

#[test]
fn multi_track_goes_on_to_the_second_side() {
    let mut cpc = Program::with(Disc::new(Vec::new(), true));
    for side in 0..2 {
        cpc.run(&[0x4D, side << 2, 2, 2, 0x52, side], &[0, side, 1, 2, 0, side, 2, 2]);
    }
    let (data, result) = cpc.run(&on_sectors(0xC6, 1, 2), &[]);
    assert_eq!((data, result[0]), ([[0; 1024], [1; 1024]].concat(), 0x44));
}

#[test]
fn scans_compare_every_byte() {
    let mut cpc = Program::with_data_disc();
    let mut st2 = |code, byte| cpc.run(&on_sectors(code, 0xC1, 0xC1), &[byte; 512]).1[2];
    assert_eq!([0xE4, 0xE5, 0xE6, 0xFF].map(|byte| st2(0x51, byte)), [4, 8, 4, 8]);
    assert_eq!([0xE4, 0xE5, 0xE6].map(|byte| st2(0x59, byte)), [4, 8, 0]);
    assert_eq!([0xE4, 0xE5, 0xE6].map(|byte| st2(0x5D, byte)), [0, 8, 4]);
}

#[test]
fn ejecting_in_the_middle_of_a_write_leaves_the_sector_whole() {
    let mut cpc = Program::with_data_disc();
    cpc.send(&on_sectors(0x45, 0xC1, 0xC1));
    cpc.await_request();
    cpc.output(DATA, 1);
    assert_eq!(
        cpc.interface.change(cpc.now, DriveId::A, None),
        Some(Disc::formatted(Format::Data))
    );
    assert_eq!(cpc.finish(&[]).1[0], 0x48);
}

#[test]
fn a_saved_state_resumes_in_the_middle_of_a_read() {
    fn stored<T: serde::Serialize + serde::de::DeserializeOwned>(value: &T) -> T {
        let mut bytes = Vec::new();
        ciborium::into_writer(value, &mut bytes).unwrap();
        ciborium::from_reader(&bytes[..]).unwrap()
    }
    let mut cpc = Program::with_data_disc();
    let data: Vec<u8> = (0..1024).map(|i| (i % 251) as u8).collect();
    cpc.run(&on_sectors(0x45, 0xC1, 0xC2), &data);
    cpc.send(&on_sectors(0x46, 0xC1, 0xC2));
    for _ in 0..100 {
        cpc.await_request();
        cpc.input(DATA);
    }

    let mut resumed = Program { interface: stored(&cpc.interface), now: cpc.now };
    let mut disc = stored(cpc.interface.disc(DriveId::A).unwrap());
    disc.mend();
    resumed.interface.mend();
    resumed.interface.put_back(DriveId::A, Some(disc));
    let outcome = resumed.finish(&[]);
    assert_eq!(outcome.0, data[100..]);
    assert_eq!((outcome, resumed.now), (cpc.finish(&[]), cpc.now));
}
