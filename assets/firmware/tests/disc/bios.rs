//! The BIOS's commands &81 to &89, and the addresses inside the ROM that loaders call.

use fiftyway_core::disc::{Disc, DriveId, Format};
use fiftyway_core::{Key, TStates};

use crate::drive::{MESSAGES_OFF, machine};
use crate::rig::files::{DATA, IN_BUFFER, IN_OPEN, Outcome};
use crate::rig::{Cpc, Random, Registers};

const SET_MESSAGE: u8 = 1;
const SETUP_DISC: u8 = 2;
const SELECT_FORMAT: u8 = 3;
const READ_SECTOR: u8 = 4;
const WRITE_SECTOR: u8 = 5;
const FORMAT_TRACK: u8 = 6;
const MOVE_TRACK: u8 = 7;
const GET_STATUS: u8 = 8;
const SET_RETRY_COUNT: u8 = 9;

const RESULTS: u16 = 0xBE4C;
const MOTOR_RUNNING: u16 = 0xBE5F;
const RETRY_COUNT: u16 = 0xBE66;
const AT_TRACK_0: u8 = 0x10;
const READY: u8 = 0x20;

fn bios(cpc: &mut Cpc, command: u8, registers: Registers) -> Outcome {
    let address = cpc.find_command(&[command]);
    assert_eq!(address, 0xC030 + 3 * u16::from(command));
    cpc.in_disc_rom(address, registers)
}

fn sector(track: u8, number: u8) -> Registers {
    Registers::default().hl(DATA).de(u16::from(track) << 8).bc(number.into())
}

fn given(a: u8) -> Registers {
    Registers::default().a(a)
}

#[test]
fn sectors_are_written_and_read_with_the_registers_kept() {
    let (mut cpc, data) = (machine(), Random(1).bytes(512));
    let before = sector(33, 0xC7).ix(0x1357);
    cpc.poke(DATA, &data);
    bios(&mut cpc, WRITE_SECTOR, before).unwrap();
    assert_eq!(cpc.disc().read_sector(33, 0xC7).unwrap(), data);
    cpc.poke(DATA, &[0; 512]);
    let after = bios(&mut cpc, READ_SECTOR, before).unwrap();
    assert_eq!(Registers { f: 0, ..after }, before);
    assert_eq!(cpc.peek(DATA, 512), data);
}

#[test]
fn a_track_is_formatted_as_the_selected_format_says() {
    let mut cpc = machine();
    _ = bios(&mut cpc, SELECT_FORMAT, given(0x01));
    let ibm = [32, 0, 3, 7, 0, 155, 0, 63, 0, 0xC0, 0, 16, 0, 1, 0, 1, 8, 42, 80, 0xE5, 2, 4];
    assert_eq!(cpc.peek(0xA890, 22), ibm);
    cpc.poke(DATA, &(11..19).flat_map(|number| [5, 0, number, 2]).collect::<Vec<_>>());
    bios(&mut cpc, FORMAT_TRACK, sector(5, 0)).unwrap();
    assert_eq!(cpc.disc().read_sector(5, 18), Some(vec![0xE5; 512]));
    assert_eq!(cpc.disc().read_sector(5, 0xC1), None);
}

#[test]
fn the_status_follows_the_head() {
    let mut cpc = machine();
    for (track, status) in [(9, READY), (0, READY | AT_TRACK_0)] {
        bios(&mut cpc, MOVE_TRACK, sector(track, 0)).unwrap();
        assert_eq!(bios(&mut cpc, GET_STATUS, given(0)).unwrap().a, status);
    }
}

#[test]
fn the_motor_keeps_the_times_that_are_set() {
    let mut cpc = machine();
    cpc.poke(DATA, &[25, 0, 50, 0, 175, 15, 10, 1, 3]);
    _ = bios(&mut cpc, SETUP_DISC, sector(0, 0));
    let start = cpc.machine.now().seconds();
    _ = bios(&mut cpc, GET_STATUS, given(0));
    assert!((0.45..0.55).contains(&(cpc.machine.now().seconds() - start)));
    for running in [0xFF, 0] {
        cpc.run_millis(700);
        assert_eq!(cpc.peek_byte(MOTOR_RUNNING), running);
    }
}

#[test]
fn errors_have_the_bits_of_derr() {
    let mut cpc = machine();
    let old = |outcome: Outcome| outcome.map_or_else(|a| a, |after| after.a);
    assert_eq!(old(bios(&mut cpc, SET_MESSAGE, given(0xFF))), 0);
    assert_eq!(old(bios(&mut cpc, SET_RETRY_COUNT, given(2))), 16);
    assert_eq!([MESSAGES_OFF, RETRY_COUNT].map(|at| cpc.peek_byte(at)), [0xFF, 2]);
    assert_eq!(bios(&mut cpc, READ_SECTOR, sector(3, 0x41)), Err(0x44));
    assert_eq!(cpc.peek(RESULTS, 2), [0x40, 0x04]);
    assert_eq!(bios(&mut cpc, READ_SECTOR, sector(3, 0xC1).de(1)), Err(0x48));
    cpc.machine.set_write_protected(DriveId::A, true);
    assert_eq!(bios(&mut cpc, WRITE_SECTOR, sector(3, 0xC1)), Err(0x42));
    assert_eq!(cpc.save("a", 2, &[1]), Err(0xC2));
}

#[test]
fn the_user_may_retry_ignore_or_cancel() {
    const QUESTION: &str = "Drive A: disc missing Retry, Ignore or Cancel?";
    for (key, outcome) in
        [(Key::R, "R X . not found"), (Key::I, "I X . not found"), (Key::C, "C Bad command")]
    {
        let mut cpc = machine();
        cpc.machine.change_disc(DriveId::A, None);
        let registers = cpc.naming("x", IN_BUFFER);
        assert!(cpc.try_call(IN_OPEN, registers, TStates::from_millis(2000)).is_none());
        cpc.wait_for(QUESTION);
        // Ignoring leaves the format as it may, so the disc is one that any would read alike.
        cpc.insert_disc(Disc::formatted(Format::Ibm));
        cpc.run_millis(1000);
        cpc.press(&[Key::X]);
        cpc.press(&[key]);
        cpc.wait_for(&format!("{QUESTION} {outcome}"));
    }
}

#[test]
fn the_commands_are_also_where_loaders_call_them() {
    let (mut cpc, data) = (machine(), Random(2).bytes(512));
    cpc.in_disc_rom(0xC56C, Registers::default()).unwrap();
    assert_eq!([cpc.peek_byte(0xA89F), cpc.peek_byte(RESULTS + 5) & 0xF0], [0xC1, 0xC0]);
    cpc.poke(DATA, &data);
    cpc.in_disc_rom(0xC64E, sector(2, 0xC3)).unwrap();
    for moving in [0xC763, 0xC766] {
        cpc.in_disc_rom(moving, sector(0, 0)).unwrap();
        assert_eq!(cpc.in_disc_rom(0xC630, given(0)).unwrap().a, READY | AT_TRACK_0);
        cpc.poke(DATA, &[0; 512]);
        cpc.in_disc_rom(0xC666, sector(2, 0xC3)).unwrap();
        assert_eq!(cpc.peek(DATA, 512), data);
    }
}

#[test]
fn a_loader_can_make_its_own_command_from_the_steps() {
    let call = |address: u16| [0xCD, address as u8, (address >> 8) as u8];
    // The loader returns through the ROM, which is left selected: ld c,7 : call KL ROM SELECT
    let mut code = [&[0x0E, 7][..], &call(0xB90F), &call(0xC976), &call(0xC947)].concat();
    code.extend([0x01, 0x7E, 0xFB, 0xF3]); // ld bc,&FB7E : di
    for byte in [0x46, 0, 0, 0, 0xC5, 2, 0xC5, 0x2A, 0xFF] {
        code.extend([0x3E, byte]); // ld a,byte
        code.extend(call(0xC95C));
    }
    code.extend([&call(0xC6E5)[..], &[0xFB], &call(0xC91C), &[0x37, 0xC9]].concat()); // ei, scf, ret

    let mut cpc = machine();
    let after = cpc.run_snippet(&code, Registers::default().hl(DATA));
    assert_eq!((after.carry(), after.hl), (true, DATA));
    assert_eq!(cpc.peek(DATA + 510, 3), [0xE5, 0xE5, 0]);
    assert_eq!(cpc.peek(RESULTS, 3), [0x40, 0x80, 0]);
}
