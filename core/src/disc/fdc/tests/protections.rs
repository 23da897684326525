//! Tracks shaped like those of the common copy protections, read as their loaders read them.

use super::{DATA, Id, Program, Sector, on_sectors, sector};

/// ST0, ST1 and ST2 after a CRC error in the data.
const DATA_ERROR: [u8; 3] = [0x40, 0x20, 0x20];

fn pattern(length: usize) -> Vec<u8> {
    (0..length).map(|i| (i % 251) as u8).collect()
}

fn sized(n: u8, sector: Sector) -> Sector {
    Sector { id: Id { n, ..sector.id }, ..sector }
}

fn read(cpc: &mut Program, code: u8, r: u8, n: u8) -> (Vec<u8>, Vec<u8>) {
    cpc.run(&[code, 0, 0, 0, r, n, r, 0x2A, 0xFF], &[])
}

/// Nine sectors that hold `data`, of which those numbered in `damaged` fail their CRC.
fn nine_sectors(data: &[u8], damaged: &[u8]) -> Program {
    let status = |r| if damaged.contains(&r) { 0x20 } else { 0 };
    Program::with_sectors((1..=9).map(|r| sector(r, status(r), status(r), data.into())).collect())
}

/// Loaders read such a sector several times running. Speedlock's is steady for 256 bytes of filler,
/// and that of Rainbow Arts for 100 of data.
#[test]
fn a_weak_sector_wavers_even_if_its_image_has_one_read_of_it() {
    for (kept, steady) in [([vec![0xE5; 256], pattern(256)].concat(), 256), (pattern(512), 100)] {
        let mut cpc = nine_sectors(&kept, &[8]);
        let reads = [(); 3].map(|()| read(&mut cpc, 0x46, 8, 2));
        for (index, (data, result)) in reads.iter().enumerate() {
            assert_eq!((&data[..steady], &result[..3]), (&kept[..steady], &DATA_ERROR[..]));
            let other = &reads[(index + 1) % 3].0;
            assert!(data.iter().zip(other).skip(steady).all(|(one, other)| one != other));
        }
        for r in [7, 7, 8] {
            assert_eq!(read(&mut cpc, 0x46, r, 2).0, kept);
        }
    }
}

#[test]
fn a_track_of_damaged_sectors_is_steady() {
    let mut cpc = nine_sectors(&pattern(512), &[7, 8]);
    assert_eq!([(); 2].map(|()| read(&mut cpc, 0x46, 8, 2).0), [pattern(512), pattern(512)]);
}

/// Hexagon and later Speedlocks fill a track with one sector that claims 8K. Images keep 6K of it,
/// or the 6,304 bytes that the longest loaders read, or all.
#[test]
fn a_sector_of_8k_gives_what_was_kept_and_runs_into_a_second_revolution() {
    for kept in [6144, 6304, 8192] {
        let mut cpc = Program::with_sectors(vec![sized(6, sector(1, 0x20, 0x60, pattern(kept)))]);
        read(&mut cpc, 0x4C, 1, 6);
        let millis = cpc.millis_for(|cpc| {
            let (data, result) = read(cpc, 0x4C, 1, 6);
            assert_eq!((data.len(), &result[..3]), (8192, &DATA_ERROR[..]));
            assert_eq!(data[..kept], pattern(kept));
        });
        assert_eq!(millis, 400, "{kept}");
    }
}

#[test]
fn a_loader_may_stop_taking_bytes_after_6k() {
    let mut cpc = Program::with_sectors(vec![sized(6, sector(1, 0x20, 0x20, pattern(6144)))]);
    cpc.send(&[0x46, 0, 0, 0, 1, 6, 1, 0x2A, 0xFF]);
    for byte in pattern(6144) {
        assert_eq!((cpc.await_request(), cpc.input(DATA)), (0x70, byte));
    }
    cpc.wait(2050 * 32);
    assert_eq!(cpc.finish(&[]), (Vec::new(), [&DATA_ERROR[..], &[0, 0, 1, 6]].concat()));
}

/// KBI interlaces nineteen sound sectors of 512 bytes, where ten would fill the track.
#[test]
fn nineteen_sectors_pass_in_their_order_and_all_read_well() {
    let order = [0, 1, 4, 7, 10, 13, 16, 2, 5, 8, 11, 14, 17, 3, 6, 9, 12, 15, 18];
    let mut cpc = Program::with_sectors(order.map(|r| sector(r, 0, 0, vec![r; 512])).into());
    let (data, result) = cpc.run(&on_sectors(0x46, 0, 18), &[]);
    assert_eq!(result[..3], [0x40, 0x80, 0]);
    assert_eq!(data, (0..19).flat_map(|r| [r; 512]).collect::<Vec<u8>>());
    assert_eq!(order.map(|_| cpc.result_of(&[0x4A, 0])[5]), order);
}

/// Sixteen IDs whose four bytes all count up, with sizes to match, are listed with Read ID.
#[test]
fn ids_of_impossible_sizes_all_pass_in_one_revolution() {
    let ids: Vec<[u8; 4]> = (0..16).map(|i| [i; 4]).collect();
    let with_id = |&id: &[u8; 4]| {
        let data = vec![0xE5; 128 << id[3].min(3)];
        Sector { id: id.into(), ..sector(0, 0x20, 0x20, data) }
    };
    let mut cpc = Program::with_sectors(ids.iter().map(with_id).collect());
    // A search that fails ends at the index hole.
    read(&mut cpc, 0x46, 0xFF, 2);
    let list = |cpc: &mut Program| {
        for id in &ids {
            assert_eq!(cpc.result_of(&[0x4A, 0])[3..], *id);
        }
    };
    list(&mut cpc);
    assert_eq!(cpc.millis_for(list), 200);
}

#[test]
fn sectors_of_one_name_are_read_in_turn() {
    let mut cpc = Program::with_sectors((0..3).map(|i| sector(1, 0, 0, vec![i; 512])).collect());
    read(&mut cpc, 0x46, 0xFF, 2);
    assert_eq!([(); 4].map(|()| read(&mut cpc, 0x46, 1, 2).0[0]), [0, 1, 2, 0]);
}
