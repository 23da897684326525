//! Offsets here are written out from the format's description, not taken from `header`.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;
use crate::disc::DriveId;
use crate::{Firmware, Machine, TStates};

const HALT: u8 = 0x76;

fn file(version: u8, kilobytes: u16, body: &[u8]) -> Vec<u8> {
    let mut file = b"MV - SNA".to_vec();
    file.resize(0x100, 0);
    file[0x10] = version;
    file[0x40] = 0x8C;
    file[0x43..0x51].copy_from_slice(&[63, 40, 46, 0x8E, 38, 0, 25, 30, 0, 7, 0, 0, 0x30, 0]);
    file[0x6B..0x6D].copy_from_slice(&kilobytes.to_le_bytes());
    file[0x6D] = 2;
    file.extend(body);
    file
}

fn chunk(name: &str, data: &[u8]) -> Vec<u8> {
    [name.as_bytes(), &(data.len() as u32).to_le_bytes(), data].concat()
}

fn block(start: &[u8]) -> Vec<u8> {
    let mut block = start.to_vec();
    block.resize(0x10000, 0);
    block
}

fn load(file: &[u8]) -> Machine {
    let snapshot = Snapshot::parse(file).unwrap();
    let mut machine = Machine::new(snapshot.config(Config::default()), Firmware::default());
    machine.load_snapshot(&snapshot);
    machine
}

fn run_for(machine: &mut Machine, micros: u64) {
    let end = machine.now() + TStates::from_micros(micros);
    while machine.now() < end {
        machine.run_until(end);
    }
}

fn error(file: &[u8]) -> String {
    Snapshot::parse(file).unwrap_err().to_string()
}

#[test]
fn registers_are_where_the_format_puts_them() {
    let mut file = file(1, 64, &block(&[]));
    (0x11..=0x2D).for_each(|offset| file[offset] = offset as u8);
    let cpu = *load(&file).cpu();
    assert_eq!([cpu.af(), cpu.bc(), cpu.de(), cpu.hl()], [0x1211, 0x1413, 0x1615, 0x1817]);
    assert_eq!((cpu.r(), cpu.i, cpu.iff1, cpu.iff2), (0x19, 0x1A, true, false));
    assert_eq!([cpu.ix, cpu.iy, cpu.sp, cpu.pc], [0x1E1D, 0x201F, 0x2221, 0x2423]);
    assert_eq!([cpu.alt_af, cpu.alt_bc, cpu.alt_de, cpu.alt_hl], [0x2726, 0x2928, 0x2B2A, 0x2D2C]);
}

#[test]
fn version_3_restores_the_counters_and_earlier_ones_do_not() {
    let mut file = file(3, 64, &block(&[]));
    file[0xA9..=0xB4].copy_from_slice(&[47, 0, 30, 1, 0, 1, 1, 0x03, 0, 1, 51, 1]);
    let video = load(&file).bus.motherboard.video.registers();
    assert_eq!((video.character, video.row, video.raster), (47, 30, 1));
    assert_eq!(
        (video.hsync, video.hsync_count, video.vsync, video.vsync_count),
        (true, 1, true, 1)
    );
    assert_eq!((video.vsync_delay, video.r52, video.interrupt), (1, 51, true));
    file[0x10] = 2;
    let video = load(&file).bus.motherboard.video.registers();
    assert_eq!((video.character, video.row, video.vsync, video.interrupt), (0, 0, false, false));
}

#[test]
fn the_other_chips_are_where_the_format_puts_them() {
    let mut file = file(3, 64, &block(&[]));
    file[0x55..=0x5C].copy_from_slice(&[7, 0x12, 0, 0x45, 0x92, 14, 142, 3]);
    file[0x9C..=0xA1].copy_from_slice(&[1, 19, 5, 0, 0, 0x41]);
    let board = load(&file).bus.motherboard;
    assert_eq!((board.memory.latches().rom_select, board.printer.latch), (7, 0x41));
    assert_eq!((board.ppi.a, board.ppi.c, board.ppi.control), (0x12, 0x45, 0x92));
    assert_eq!((board.sound.selected(), &board.sound.registers()[..2]), (14, &[142, 3][..]));
    let cylinders = DriveId::ALL.map(|drive| board.discs.view(drive).cylinder);
    assert_eq!((board.discs.motor(), cylinders), (true, [19, 5]));
}

#[test]
fn older_versions_are_written_without_the_later_fields() {
    let snapshot = load(&file(3, 128, &block(&[1]).repeat(2))).snapshot();
    for (version, unused_from) in [(1, 0x6D), (2, 0x6E)] {
        let file = snapshot.to_version(version);
        assert_eq!((file[0x10], file[0x6B], file.len()), (version, 128, 0x20100));
        assert!(file[unused_from..0x100].iter().all(|&byte| byte == 0));
    }
    assert_eq!(snapshot.to_version(2)[0x6D], 2);
}

#[test]
fn the_dump_is_in_bank_order_whatever_the_banking() {
    let mut file = file(2, 128, &[block(&[1]), block(&[2])].concat());
    file[0x41] = 4;
    let mut machine = load(&file);
    assert_eq!((machine.peek(0x0000), machine.peek(0x4000)), (1, 2));
    assert!(machine.snapshot().to_bytes()[0x100..] == file[0x100..]);
    assert_eq!(machine.peek(0x4000), 2);
}

#[test]
fn the_machine_comes_from_the_file_as_far_as_its_version_says() {
    let fallback = Config { model: Model::Cpc664, crtc: CrtcType::Type2, ..Config::default() };
    let config = |version, ram: &[u8]| {
        let mut file = file(version, (ram.len() / 1024) as u16, ram);
        (file[0x6D], file[0xA4]) = (0, 4);
        let config = Snapshot::parse(&file).unwrap().config(fallback);
        (config.model, config.crtc.number())
    };
    assert_eq!(config(1, &block(&[])), (Model::Cpc664, 2));
    assert_eq!(config(1, &[block(&[]), block(&[1])].concat()), (Model::Cpc6128, 2));
    assert_eq!(config(2, &block(&[])), (Model::Cpc464, 2));
    assert_eq!(config(3, &block(&[])), (Model::Cpc464, 4));
}

#[test]
fn chunks_hold_packed_or_plain_memory_and_data_for_debuggers() {
    let mut packed = vec![0x11, 0xE5, 0x00, 0xE5, 0xFE, 0x22];
    packed.extend([0xE5, 0xFF, 0x33].repeat(256));
    let body = [chunk("REMU", b"brk 1 0;"), chunk("MEM1", &packed), chunk("MEM0", &block(&[0xE5]))];
    let snapshot = Snapshot::parse(&file(3, 0, &body.concat())).unwrap();
    assert_eq!(snapshot.ram[..2], [0xE5, 0]);
    assert_eq!(snapshot.ram[0x10000..][..3], [0x11, 0xE5, 0x22]);
    assert_eq!(snapshot.ram[0x100FF..][..2], [0x22, 0x33]);
    assert_eq!(
        (snapshot.chunk(*b"REMU"), snapshot.chunk(*b"SYMB")),
        (Some(&b"brk 1 0;"[..]), None)
    );
}

#[test]
fn ram_that_the_machine_lacks_is_reported_and_overwrites_nothing() {
    let body = [block(&[1]), block(&[2]), block(&[3])].concat();
    let mut machine = load(&file(3, 192, &body));
    assert!(machine.ram() == &body[..0x20000]);
    assert!(machine.take_notices()[0].text.contains("uses 192K of RAM, but this machine has 128K"));
}

#[test]
fn the_oddities_of_real_files_are_accepted() {
    let warnings = |file: &[u8]| Snapshot::parse(file).unwrap().warnings;
    assert_eq!(warnings(&file(3, 64, &[block(&[]), vec![0x1A; 100]].concat())), [""; 0]);
    assert_eq!(warnings(&file(1, 0, &block(&[]))), [""; 0]);
    assert_eq!(warnings(&file(2, 128, &block(&[]))), ["the snapshot holds 64K of its 128K"]);
    let cut = [block(&[]), chunk("SYMB", &[0; 9])[..12].to_vec()].concat();
    assert!(warnings(&file(3, 64, &cut))[0].contains("12 bytes that are not a whole chunk"));
    assert_eq!(load(&file(3, 64, &block(&[]))).bus.motherboard.ppi.control, 0x82);
}

#[test]
fn errors_name_their_cause() {
    assert!(error(&[0; 300]).contains("not an Amstrad CPC snapshot"));
    assert!(error(&file(4, 0, &[])).contains("version 4"));
    assert!(error(&file(3, 0, &[])[..99]).ends_with("header has 99 of 256 bytes"));
    assert!(error(&file(2, 64, &[0; 5])).ends_with("memory has 5 of 65536 bytes"));
    assert!(error(&file(3, 0, &chunk("MEM1", &[0; 9])[..10])).ends_with("chunk has 2 of 9 bytes"));
    assert!(error(&file(3, 0, &chunk("SYMB", &[]))).ends_with("no memory"));
    for damaged in [vec![1, 2, 3], vec![0xE5, 7], [0xE5, 0xFF, 0].repeat(258)] {
        assert!(error(&file(3, 0, &chunk("MEM0", &damaged))).contains("MEM0 chunk is damaged"));
    }
}

/// Saving must not lose a HALT, nor let an interrupt in between EI and HALT.
#[test]
fn a_program_that_waits_for_interrupts_resumes_from_any_microsecond() {
    let mut ram = block(&[0xFB, HALT, 0x04, 0xF3, 0x18, 0xFE]); // EI : HALT : INC B : DI : JR $
    ram[0x38..0x3A].copy_from_slice(&[0x0C, 0xC9]); // INC C : RET
    for (pending, micros) in [(0, 1), (0, 2), (0, 500), (1, 1), (1, 2), (1, 3)] {
        let mut file = file(3, 64, &ram);
        (file[0x25], file[0xB4]) = (1, pending);
        let mut machine = load(&file);
        run_for(&mut machine, micros);
        let mut resumed = load(&machine.snapshot().to_bytes());
        run_for(&mut resumed, 10_000);
        assert_eq!(resumed.cpu().bc(), 0x0101, "saved after {micros} µs, INT {pending}");
    }
}

fn runs() -> impl Strategy<Value = Vec<u8>> {
    let run = (prop_oneof![Just(0xE5), any::<u8>()], prop_oneof![1..4usize, 250..600usize]);
    prop::collection::vec(run, 0..60).prop_map(|runs| {
        block(&runs.into_iter().flat_map(|(byte, count)| vec![byte; count]).collect::<Vec<_>>())
    })
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 48,
        rng_seed: RngSeed::Fixed(6128),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn memory_of_any_size_survives_a_file(blocks in prop::collection::vec(runs(), 1..=9)) {
        let ram = blocks.concat();
        let snapshot = Snapshot::parse(&file(3, (ram.len() / 1024) as u16, &ram)).unwrap();
        prop_assert!(Snapshot::parse(&snapshot.to_bytes()).unwrap().ram == ram);
    }

    #[test]
    fn any_header_loads_runs_and_survives_a_round_trip(
        fields in prop::collection::vec(any::<u8>(), 0xEF),
        ram in runs(),
        micros in 0..30_000u64,
    ) {
        let mut file = file(3, 128, &ram.repeat(2));
        file[0x11..0x6B].copy_from_slice(&fields[..0x5A]);
        file[0x6D..0x100].copy_from_slice(&fields[0x5C..]);
        let mut machine = load(&file);
        run_for(&mut machine, micros);
        let saved = machine.snapshot().to_bytes();
        let again = load(&saved).snapshot().to_bytes();
        prop_assert_eq!(&saved[..0x100], &again[..0x100]);
        prop_assert!(saved == again);
    }
}

#[test]
fn noise_is_stored_unpacked() {
    let noise: Vec<u8> = (0..=0xFF).cycle().take(0x10000).collect();
    assert!(packing::pack(&noise) == noise);
}
