//! The motor, the sensors, and the two sorts of drive.

use super::{Disc, DriveId, Format, MOTOR, Program, STATUS, on_sectors};
use crate::disc::DriveKind;

const PROTECTED: u8 = 0x40;
const READY: u8 = 0x20;

fn senses(cpc: &mut Program, signal: u8) -> bool {
    cpc.result_of(&[0x04, 0])[0] & signal != 0
}

fn with_3_5_inch_drive() -> Program {
    let mut cpc = Program::with_data_disc();
    cpc.interface.set_kind(cpc.now, DriveId::A, DriveKind::ThreeAndAHalfInch);
    cpc
}

#[test]
fn the_drive_is_ready_only_once_its_motor_is_up_to_speed() {
    let mut cpc = Program::with_data_disc();
    cpc.output(MOTOR, 0);
    assert_eq!(cpc.result_of(&[0x4A, 0])[0], 0x48);
    assert_eq!(cpc.await_interrupt(), [0xC8, 0]);
    cpc.wait(1_000_000);
    cpc.output(MOTOR, 1);
    assert_eq!(cpc.result_of(&[0x04, 0]), [0x10]);
    cpc.wait(1_000_000);
    assert_eq!(cpc.result_of(&[0x04, 0]), [0x30]);
}

/// The loader of Dark Sceptre and The Krypton Factor ends each of its routines by stopping the motor,
/// and begins the next by starting it and giving up unless the drive is ready.
#[test]
fn a_moment_without_the_motor_goes_unnoticed() {
    let mut cpc = Program::with_data_disc();
    for micros in [60, 20_000] {
        cpc.output(MOTOR, 0);
        cpc.wait(micros);
        cpc.output(MOTOR, 1);
        assert!(senses(&mut cpc, READY));
        assert_eq!(cpc.run(&on_sectors(0x46, 0xC1, 0xC1), &[]).0.len(), 512);
    }
}

#[test]
fn flicking_the_motor_does_not_hasten_a_start_from_rest() {
    let mut cpc = Program::with_data_disc();
    cpc.output(MOTOR, 0);
    cpc.wait(1_000_000);
    for on in [1, 0, 1] {
        cpc.output(MOTOR, on);
    }
    cpc.wait(100_000);
    assert!(!senses(&mut cpc, READY));
}

#[test]
fn a_recalibrate_that_loses_the_motor_reports_an_equipment_check() {
    let mut cpc = Program::with_data_disc();
    cpc.interface.settle(true, [39, 0]);
    cpc.send(&[0x07, 0]);
    cpc.wait(21_000);
    cpc.output(MOTOR, 0);
    cpc.wait(21_000);
    assert_eq!(cpc.await_interrupt(), [0x78, 0]);
    assert_eq!(cpc.interface.view(DriveId::A).cylinder, 37);
}

#[test]
fn the_sensor_sees_light_between_one_disc_and_the_next() {
    let mut cpc = Program::with_data_disc();
    assert!(!senses(&mut cpc, PROTECTED));
    cpc.interface.change(cpc.now, DriveId::A, Some(Disc::formatted(Format::System)));
    cpc.wait(100_000);
    assert!(senses(&mut cpc, PROTECTED));
    cpc.wait(1_000_000);
    assert!(!senses(&mut cpc, PROTECTED));
}

#[test]
fn with_ready_forced_a_read_waits_for_the_motor_and_for_a_disc() {
    let mut cpc = with_3_5_inch_drive();
    let disc = cpc.interface.change(cpc.now, DriveId::A, None);
    cpc.output(MOTOR, 0);
    assert!(senses(&mut cpc, READY));
    cpc.send(&[0x0F, 0, 1]);
    assert_eq!(cpc.await_interrupt(), [0x20, 1]);

    cpc.send(&[0x46, 0, 1, 0, 0xC1, 2, 0xC1, 0x2A, 0xFF]);
    cpc.wait(2_000_000);
    cpc.interface.change(cpc.now, DriveId::A, disc);
    cpc.wait(2_000_000);
    assert_eq!(cpc.input(STATUS), 0x70);
    cpc.output(MOTOR, 1);
    assert_eq!(cpc.finish(&[]), (vec![0xE5; 512], vec![0x40, 0x80, 0, 1, 0, 0xC1, 2]));
}

#[test]
fn a_3_inch_drive_has_one_head() {
    let mut cpc = Program::with_data_disc();
    cpc.interface.set_side_switch(cpc.now, DriveId::A, true);
    assert_eq!(cpc.result_of(&[0x4A, 4])[..3], [0x04, 0, 0]);
}

#[test]
fn the_side_switch_reaches_a_second_side_that_can_be_formatted() {
    let mut cpc = with_3_5_inch_drive();
    cpc.interface.set_side_switch(cpc.now, DriveId::A, true);
    assert_eq!(cpc.result_of(&[0x4A, 0])[..2], [0x40, 0x01]);
    cpc.run(&[0x4D, 0, 2, 1, 0x52, 0xAA], &[0, 0, 0xC1, 2]);

    let saved = cpc.interface.disc(DriveId::A).unwrap().to_dsk();
    cpc.interface.put_back(DriveId::A, Disc::from_dsk(&saved).ok());
    let first_bytes = |cpc: &mut Program| {
        [0, 4].map(|head| cpc.run(&[0x46, head, 0, 0, 0xC1, 2, 0xC1, 0x2A, 0xFF], &[]).0[0])
    };
    assert_eq!(first_bytes(&mut cpc), [0xAA, 0xAA]);
    cpc.interface.set_side_switch(cpc.now, DriveId::A, false);
    assert_eq!(first_bytes(&mut cpc), [0xE5, 0xAA]);
}
