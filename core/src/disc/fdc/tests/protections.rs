//! Tracks shaped like those of the common copy protections, read as their loaders read them.

use super::{DATA, Disc, Id, Listing, Program, Sector, Track, on_sectors, sector};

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

/// The places at which each of three reads of a damaged sector differs from the one before.
fn wavering(cpc: &mut Program, r: u8, n: u8) -> Vec<usize> {
    let [first, second, third] = [(); 3].map(|()| read(cpc, 0x46, r, n));
    assert_eq!(second.1[..3], DATA_ERROR);
    let differs = |&at: &usize| first.0[at] != second.0[at] && second.0[at] != third.0[at];
    (0..first.0.len()).filter(differs).collect()
}

/// Loaders read such a sector several times running. Speedlock's is steady for 256 bytes of filler
/// or for none, and that of Rainbow Arts for 100 of data.
#[test]
fn a_weak_sector_wavers_even_if_its_image_has_one_read_of_it() {
    let half_filler = [vec![0xE5; 256], pattern(256)].concat();
    for (r, kept, steady) in [(8, half_filler, 256), (8, pattern(512), 0), (2, pattern(512), 100)] {
        let mut cpc = nine_sectors(&kept, &[r]);
        assert_eq!(wavering(&mut cpc, r, 2), (steady..512).collect::<Vec<_>>());
        for r in [7, 7, r] {
            assert_eq!(read(&mut cpc, 0x46, r, 2).0, kept);
        }
    }
}

#[test]
fn the_tenth_sector_of_kbi_has_eight_weak_bytes() {
    let weak = sized(1, sector(10, 0x20, 0x20, [b"KBI", &pattern(253)[..]].concat()));
    let sound = (1..=9).map(|r| sector(r, 0, 0, pattern(512)));
    let mut cpc = Program::with_sectors(sound.chain([weak]).collect());
    assert_eq!(wavering(&mut cpc, 10, 1), [4, 5, 6, 7, 132, 133, 134, 135]);
}

/// AMSDOS tries such a sector again and again before it hands over what it has read.
#[test]
fn any_other_damaged_sector_wavers_at_first_and_then_reads_as_recorded() {
    let mut cpc = nine_sectors(&pattern(512), &[5]);
    assert_eq!(wavering(&mut cpc, 5, 2), (100..512).collect::<Vec<_>>());
    read(&mut cpc, 0x46, 5, 2);
    for _ in 0..12 {
        assert_eq!(read(&mut cpc, 0x46, 5, 2).0, pattern(512));
    }
}

/// The Réussir series formats two sectors of 2K, and calls the first 8K. Reading it goes right round,
/// and meets its own filler again in whatever frame the splice at the index hole has left, which
/// was noted elsewhere on the disc. An image may keep that splice only after the second sector.
#[test]
fn a_read_that_goes_right_round_is_put_out_of_frame_by_the_splice() {
    for (gap, sync, filler) in [(0x4E, 0x00, 0xE5), (0x9C, 0x00, 0xCB), (0x90, 0xFF, 0x08)] {
        let to_index = [&[0xE5; 2048][..], &[0x84, 0xCA], &[0x4E; 1790]].concat();
        let run_on = [to_index, vec![gap; 146], vec![sync; 12]].concat();
        let sectors = vec![
            Sector { offset: 158, ..sized(6, sector(1, 0x20, 0x20, vec![0xE5; 2048])) },
            Sector { offset: 2350, ..sector(2, 0x20, 0x20, run_on) },
        ];
        let listing = Listing { n: 4, gap_3: 0x52, length: 6238, sectors, ..Listing::default() };
        for listing in [listing.clone(), Listing { length: 0, ..listing }] {
            let mut cpc = Program::with(Disc::new(vec![Track::laid_out(listing)], false));
            let (data, result) = read(&mut cpc, 0x46, 1, 6);
            assert_eq!(result[..3], DATA_ERROR);
            assert_eq!(data[2047..2051], [0xE5, 0x84, 0xCA, 0x4E]);
            assert_eq!(data[6400..], [filler; 1792]);
        }
    }
}

/// A sector that was written after the format has its own frame, so the gap after it is out of frame
/// to a read that starts there, and the sector to one that starts before it.
#[test]
fn a_rewritten_sector_is_out_of_frame_with_its_neighbours() {
    let rewritten = [&[0xE5; 512][..], &[0xC4, 0x0B], &[0x9C; 82], &[0; 12]].concat();
    let data = [vec![0xE5; 512], rewritten, vec![0xE5; 512]];
    let sectors = (1..).zip(data).map(|(r, data)| sector(r, 0, 0, data));
    let mut cpc = Program::with_sectors(sectors.collect());
    let (data, _) = cpc.run(&[0x42, 0, 0, 0, 1, 4, 1, 0x2A, 0xFF], &[]);
    assert_eq!([0, 1, 2].map(|index| data[index * 656 + 100]), [0xE5, 0xF2, 0xE5]);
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

/// The bytes are those of a disc whose image has the whole of the read.
#[test]
fn the_first_sector_of_ere_runs_on_to_the_next_id_even_if_its_image_stops_short() {
    let first = sized(4, sector(0x29, 0x20, 0x20, vec![0xDD; 256]));
    let others = (0x44..0x4C).map(|r| sized(1, sector(r, 0, 0, pattern(256))));
    let sectors = [first].into_iter().chain(others).collect();
    let listing = Listing { n: 1, gap_3: 0x4E, sectors, ..Listing::default() };
    let mut cpc = Program::with(Disc::new(vec![Track::laid_out(listing)], false));
    assert_eq!(
        read(&mut cpc, 0x46, 0x29, 4).0[0x11A..=0x120],
        [0xA1, 0xA1, 0xA1, 0xFE, 0, 0, 0x44]
    );
}

/// Ubi Soft times the last ID of two tracks from the index hole, and wants 2.7 ms between them.
#[test]
fn a_wider_gap_brings_the_last_sector_later() {
    let [narrow, wide] = [0x64, 0x74].map(|gap_3| {
        let sectors = (1..=9).map(|r| sector(r, 0, 0, pattern(512))).collect();
        let listing = Listing { n: 2, gap_3, sectors, ..Listing::default() };
        let mut cpc = Program::with(Disc::new(vec![Track::laid_out(listing)], false));
        read(&mut cpc, 0x46, 0xFF, 2);
        cpc.millis_for(|cpc| while cpc.result_of(&[0x4A, 0])[5] != 9 {})
    });
    assert_eq!(wide - narrow, 4);
}
