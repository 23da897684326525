//! The Cassette Manager, against tapes made here from the description of the format.

use fiftyway_core::tape::{self, Format};
use fiftyway_core::{Key, TStates};

use crate::rig::files::{
    BINARY, CATALOG, DATA, END_OF_FILE, ENTRY, IN_ABANDON, IN_BUFFER, IN_CHAR, IN_CLOSE, IN_DIRECT,
    IN_OPEN, OUT_ABANDON, OUT_CHAR, OUT_CLOSE, OUT_DIRECT, PROTECTED, RETURN, TEST_EOF, TEXT,
    WRONG_STATE, text,
};
use crate::rig::{Cpc, Random, Registers, Roms};

const INITIALISE: u16 = 0xBC65;
const SET_SPEED: u16 = 0xBC68;
const NOISY: u16 = 0xBC6B;
const START_MOTOR: u16 = 0xBC6E;
const STOP_MOTOR: u16 = 0xBC71;
const RESTORE_MOTOR: u16 = 0xBC74;
const WRITE: u16 = 0xBC9E;
const READ: u16 = 0xBCA1;
const CHECK: u16 = 0xBCA4;

const HEADER_SYNC: u8 = 0x2C;
const DATA_SYNC: u8 = 0x16;
const MOTOR_ON: u8 = 0x10;
/// Half a zero at 2,000 baud, in microseconds.
const FAST: u16 = 167;

/// The bytes of a record: its sync, its segments with their CRCs, and its trailer.
fn record(sync: u8, data: &[u8]) -> Vec<u8> {
    let mut bytes = vec![sync];
    for part in data.chunks(256) {
        let mut segment = part.to_vec();
        segment.resize(256, 0);
        let crc = segment.iter().fold(0xFFFF, |crc: u16, &byte| {
            let shift = |crc: u16, _| crc << 1 ^ if crc & 0x8000 == 0 { 0 } else { 0x1021 };
            (0..8).fold(crc ^ u16::from(byte) << 8, shift)
        });
        bytes.extend(segment);
        bytes.extend((!crc).to_be_bytes());
    }
    bytes.extend([0xFF; 4]);
    bytes
}

/// The records of a binary file: a header and data for each block.
fn file(name: &str, data: &[u8]) -> Vec<Vec<u8>> {
    let flag = |set: bool| if set { 0xFF } else { 0 };
    let block = |(part, number): (&[u8], u8)| {
        let start = u16::from(number - 1) * 2048;
        let mut header = name.as_bytes().to_vec();
        header.resize(16, 0);
        header.extend([number, flag(usize::from(start) + part.len() == data.len()), BINARY]);
        header.extend([part.len() as u16, DATA + start].into_iter().flat_map(u16::to_le_bytes));
        header.push(flag(number == 1));
        header.extend([data.len() as u16, ENTRY].into_iter().flat_map(u16::to_le_bytes));
        [record(HEADER_SYNC, &header), record(DATA_SYNC, part)]
    };
    data.chunks(2048).zip(1..).flat_map(block).collect()
}

/// A CDT of turbo blocks, whose times are in periods of 3.5 MHz.
fn cdt(records: &[Vec<u8>], half_zero: u16) -> Vec<u8> {
    let zero = half_zero * 7 / 2;
    let mut file = Format::Cdt.blank().unwrap();
    for record in records {
        file.push(0x11);
        file.extend([2 * zero, zero, zero, zero, 2 * zero, 4096].map(u16::to_le_bytes).concat());
        file.extend([8, 20, 0]);
        file.extend(&(record.len() as u32).to_le_bytes()[..3]);
        file.extend(record);
    }
    file
}

fn recording(cpc: &mut Cpc) -> Vec<u8> {
    cpc.run_millis(3000);
    tape::append(Format::Cdt.blank().unwrap(), &cpc.machine.take_recorded()).unwrap()
}

fn find(tape: &[u8], record: &[u8]) -> Option<usize> {
    tape.windows(record.len()).position(|part| part == record)
}

/// A machine with no prompts, which writes at 2,000 baud.
fn quiet(roms: Roms) -> Cpc {
    let mut cpc = Cpc::bare(&roms.without_disc());
    cpc.call(NOISY, Registers::default().a(1));
    cpc.call(SET_SPEED, Registers::default().hl(FAST).a(50));
    cpc
}

fn playing(records: &[Vec<u8>]) -> Cpc {
    let mut cpc = quiet(Roms::ours());
    cpc.insert_tape(&cdt(records, FAST));
    cpc
}

fn span(length: usize, sync: u8) -> Registers {
    Registers::default().hl(DATA).de(length as u16).a(sync)
}

/// Starts a call with prompts on, and answers the first.
fn prompted(cpc: &mut Cpc, entry: u16, registers: Registers, prompt: &str) {
    cpc.call(NOISY, Registers::default());
    assert!(cpc.try_call(entry, registers, TStates::from_millis(100)).is_none());
    cpc.wait_for(prompt);
    cpc.run_millis(1000); // the keys are not scanned for the first second
    cpc.press(&[Key::SPACE]);
}

#[test]
fn the_motor_calls_return_its_last_state_and_wait_for_speed() {
    let mut cpc = quiet(Roms::ours());
    let mut timed = |entry, a| {
        let start = cpc.machine.now().seconds();
        let state = cpc.cas(entry, Registers::default().a(a)).unwrap().a;
        (state, cpc.machine.now().seconds() - start > 2.0)
    };
    assert_eq!(timed(START_MOTOR, 0), (0, true));
    assert_eq!(timed(START_MOTOR, 0), (MOTOR_ON, false));
    assert_eq!(timed(STOP_MOTOR, 0), (MOTOR_ON, false));
    assert!(timed(RESTORE_MOTOR, MOTOR_ON).1);
    assert!(!timed(RESTORE_MOTOR, 0).1);
    assert_eq!(timed(STOP_MOTOR, 0), (0, false));
}

#[test]
fn records_are_read_from_700_to_3700_baud() {
    let data = Random(1).bytes(600);
    for half_zero in [480, 333, 167, 130, 90] {
        let mut cpc = quiet(Roms::ours());
        cpc.insert_tape(&cdt(&[record(9, &[1; 8]), record(7, &data)], half_zero));
        cpc.poke(DATA + 590, &[0xAA]);
        assert!(cpc.cas(READ, span(590, 7)).is_ok(), "{half_zero}");
        assert_eq!(cpc.peek(DATA, 591), [&data[..590], &[0xAA]].concat());
    }
}

#[test]
fn the_halves_of_the_bit_after_the_leader_may_be_unequal() {
    for halves in [[910_u16, 500], [500, 670]] {
        let mut tape = cdt(&[record(7, b"data")], FAST);
        let block = Format::Cdt.blank().unwrap().len();
        tape[block + 3..][..4].copy_from_slice(&halves.map(u16::to_le_bytes).concat());
        let mut cpc = quiet(Roms::ours());
        cpc.insert_tape(&tape);
        assert!(cpc.cas(READ, span(4, 7)).is_ok(), "{halves:?}");
        assert_eq!(cpc.peek(DATA, 4), b"data");
    }
}

#[test]
fn a_file_is_found_without_its_trailing_spaces_and_from_any_first_block() {
    let mut records = file("A B", b"data");
    let mut header = records[0][1..65].to_vec();
    header[16] = 0;
    records[0] = record(HEADER_SYNC, &header);
    let mut cpc = playing(&records);
    cpc.poke(DATA, b"a b  ");
    let opened = cpc.cas(IN_OPEN, Registers::default().hl(DATA).bc(5 << 8).de(IN_BUFFER));
    assert_eq!(opened.map(|file| file.bc), Ok(4));
}

#[test]
fn reading_and_checking_tell_their_errors_apart() {
    let data = Random(2).bytes(256);
    let mut damaged = record(7, &data);
    damaged[99] ^= 1;
    assert_eq!(playing(&[record(7, &data)]).cas(READ, span(300, 7)), Err(1));
    assert_eq!(playing(&[damaged]).cas(READ, span(256, 7)), Err(2));
    for (change, error) in [(0, None), (1, Some(3))] {
        let mut cpc = playing(&[record(7, &data)]);
        cpc.poke(DATA, &data);
        cpc.poke(DATA + 200, &[data[200] ^ change]);
        assert_eq!(cpc.cas(CHECK, span(256, 7)).err(), error);
    }
}

#[test]
fn escape_ends_reading_and_writing() {
    let mut cpc = playing(&[record(7, &[1])]);
    cpc.machine.set_key(Key::ESC, true);
    assert_eq!(cpc.cas(READ, span(9, 8)), Err(0));
    assert_eq!(cpc.cas(WRITE, span(9, 8)), Err(0));
    let registers = cpc.naming("", IN_BUFFER);
    let after = cpc.call(IN_OPEN, registers);
    assert!(!after.carry() && after.zero());
}

#[test]
fn a_record_is_written_at_the_speed_that_is_set() {
    let data = Random(3).bytes(300);
    let mut cpc = quiet(Roms::ours());
    cpc.poke(DATA, &data);
    for half_zero in [FAST, 333] {
        cpc.cas(WRITE, span(300, DATA_SYNC)).unwrap();
        let tape = recording(&mut cpc);
        // The leader's pulse is the first field of the 18 bytes that come before a block's data.
        let fields = find(&tape, &record(DATA_SYNC, &data)).unwrap() - 18;
        let leader = u16::from_le_bytes([tape[fields], tape[fields + 1]]) / 7;
        assert!(leader.abs_diff(half_zero) < 20, "{leader}");
        cpc.call(INITIALISE, Registers::default());
    }
}

#[test]
fn a_file_is_written_in_blocks_of_2k() {
    let data = Random(4).bytes(2100);
    let mut cpc = quiet(Roms::ours());
    cpc.save("Two blocks", BINARY, &data).unwrap();
    let tape = recording(&mut cpc);
    assert!(file("TWO BLOCKS", &data).iter().all(|record| find(&tape, record).is_some()));
}

#[test]
fn a_file_is_found_by_name_and_read_whole() {
    let data = Random(5).bytes(2100);
    let mut cpc = playing(&[file("OTHER", &[1]), file("Wanted", &data)].concat());
    let opened = cpc.open_in("wANTED").unwrap();
    assert_eq!((opened.a, opened.bc, opened.de), (BINARY, 2100, DATA));
    assert_eq!(cpc.peek(opened.hl, 6), b"Wanted");
    assert_eq!(cpc.open_in(""), Err(WRONG_STATE));
    // Its first block moves to a place that overlaps the buffer.
    let place = IN_BUFFER + 1;
    assert_eq!(cpc.cas(IN_DIRECT, Registers::default().hl(place)).unwrap().hl, ENTRY);
    assert_eq!(cpc.peek(place, 2100), data);
    assert_eq!(cpc.ask(IN_CHAR), Err(WRONG_STATE));
    assert!(cpc.ask(IN_CLOSE).is_ok());
}

#[test]
fn characters_are_read_put_back_and_come_to_an_end() {
    let mut cpc = playing(&file("A", b"xy"));
    cpc.open_in("").unwrap();
    assert_eq!(cpc.ask(IN_CHAR), Ok(b'x'));
    let before = Random(6).registers();
    assert_eq!(cpc.call(RETURN, before), before);
    assert_eq!(cpc.ask(IN_CHAR), Ok(b'x'));
    assert!(cpc.ask(TEST_EOF).is_ok());
    assert_eq!(cpc.ask(IN_CHAR), Ok(b'y'));
    assert_eq!([cpc.ask(TEST_EOF), cpc.ask(IN_CHAR)], [Err(END_OF_FILE); 2]);
    cpc.call(IN_ABANDON, before);
    assert_eq!(cpc.ask(IN_CHAR), Err(WRONG_STATE));
}

#[test]
fn closed_streams_refuse_everything() {
    let mut cpc = quiet(Roms::ours());
    for closer in [OUT_ABANDON, INITIALISE] {
        cpc.open_out("A").unwrap();
        cpc.ask(OUT_CHAR).unwrap();
        assert_eq!(cpc.ask(OUT_DIRECT), Err(WRONG_STATE));
        cpc.call(closer, Registers::default());
        for entry in [IN_CLOSE, IN_CHAR, IN_DIRECT, TEST_EOF, OUT_CLOSE, OUT_CHAR, OUT_DIRECT] {
            assert_eq!(cpc.ask(entry), Err(WRONG_STATE), "&{entry:04X}");
        }
    }
    assert_eq!(recording(&mut cpc), Format::Cdt.blank().unwrap());
}

#[test]
fn a_bad_block_is_reported_and_awaited_again() {
    let mut records = [file("A", b"xy"), file("A", b"xy")].concat();
    records[1][2] ^= 1;
    let mut cpc = playing(&records);
    let registers = cpc.naming("a", IN_BUFFER);
    prompted(&mut cpc, IN_OPEN, registers, "Press PLAY then any key:");
    cpc.wait_for("Loading A block 1 Read error b Loading A block 1");
    cpc.run_millis(3000);
    assert_eq!(cpc.peek(IN_BUFFER, 2), b"xy");
}

#[test]
fn the_catalogue_lists_each_block() {
    let mut cpc = playing(&[file("FIRST", &[1]), file("", &[2])].concat());
    prompted(&mut cpc, CATALOG, Registers::default().de(IN_BUFFER), "Press PLAY");
    cpc.wait_for("FIRST block 1 & Ok Unnamed file block 1 & Ok");
}

#[test]
fn files_pass_both_ways_with_amstrads() {
    let Some([ours, amstrad]) = Roms::both() else { return };
    let files = [(PROTECTED, Random(7).bytes(2049)), (TEXT, text(2050))];
    for (writer, reader) in [(&ours, &amstrad), (&amstrad, &ours)] {
        let [mut writer, mut reader] = [writer, reader].map(|roms| quiet(roms.clone()));
        for (kind, data) in &files {
            writer.save("File", *kind, data).unwrap();
        }
        reader.insert_tape(&recording(&mut writer));
        for file in &files {
            assert_eq!(reader.load("FILE").as_ref(), Ok(file));
        }
    }
}

#[test]
fn a_loader_finds_the_inks_by_setting_the_border() {
    const SCR_SET_BORDER: u16 = 0xBC38;
    let after = quiet(Roms::ours()).call(SCR_SET_BORDER, Registers::default());
    assert_eq!((after.de, after.hl), (0xB7D4, 0xB7E5));
}
