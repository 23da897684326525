use super::*;
use crate::disc::framing::Slip;
use crate::disc::track::{Formatting, ID_TO_DATA_MARK, Mark, NOMINAL_LENGTH};

/// An image whose cylinders have these bytes on each side, in playing order.
fn image(signature: &[u8], cylinders: &[[Vec<u8>; 2]]) -> Vec<u8> {
    let fields = [0, cylinders.len() as u8, 2, 0, 250, 0, 0, 0, 6, 1, 1, 0];
    let mut image = [signature, &fields].concat();
    image.resize(1024, 0xFF);
    for (index, [front, back]) in cylinders.iter().enumerate() {
        let entry = [image.len() / 512, 2 * front.len()].map(|it| (it as u16).to_le_bytes());
        image[512 + 4 * index..][..4].copy_from_slice(entry.as_flattened());
        for half in front.chunks(256).zip(back.chunks(256)).flat_map(<[_; 2]>::from) {
            image.extend(half.iter().map(|byte| byte.reverse_bits()));
            image.resize(image.len().next_multiple_of(256), 0x88);
        }
    }
    image
}

fn played(track: &Track) -> Vec<u8> {
    let pack = |byte: u8, window: &Window| byte << 1 | u8::from(*window == Window::Reversal);
    encode::windows(track).chunks(8).map(|eight| eight.iter().fold(0, pack)).collect()
}

/// Its tracks are three bytes short of a revolution, so that one written anew must be made to fit.
fn two_sided(cylinders: u8) -> Vec<u8> {
    let side = |cylinder, head| played(&track(cylinder, head))[..12_497].to_vec();
    image(b"HXCPICFE", &(0..cylinders).map(|at| [side(at, 0), side(at, 1)]).collect::<Vec<_>>())
}

#[test]
fn the_first_id_is_written_as_ibm_has_it() {
    let image = Disc::formatted(Format::Data).to_hfe().unwrap();
    assert_eq!(image[..20], *b"HXCPICFE\0\x28\x01\0\xFA\0\x2C\x01\x06\x01\x01\0");
    let played = |at: usize| image[1024 + at / 256 * 512 + at % 256].reverse_bits();
    let words = |cell: usize| (2 * cell..2 * cell + 10).map(played).collect::<Vec<_>>();
    assert_eq!(words(91), [0xAA, 0xAA, 0x52, 0x24, 0x52, 0x24, 0x52, 0x24, 0x55, 0x52]);
    assert_eq!(words(157), [0xAA, 0xAA, 0x44, 0x89, 0x44, 0x89, 0x44, 0x89, 0x55, 0x54]);
}

#[test]
fn sectors_and_gaps_survive_both_conversions() {
    let mut listing = listing(0, 0);
    let first = &mut listing.sectors[0];
    first.data = [&first.data[..], &Mark::Data.crc(&first.data), b"in the gap"].concat();
    let disc = Disc::new(vec![Track::laid_out(listing), track(0, 1)], true);
    let back = Disc::from_image(&disc.to_hfe().unwrap()).unwrap();
    for copy in [&back, &Disc::from_dsk(&back.to_dsk()).unwrap()] {
        assert_same_sectors(copy, &disc);
        let track = copy.track(0, 0);
        let (mark, _) = track.marks_from(0).nth(1).unwrap();
        assert_eq!(track.read(mark, 1024, 0).contents[514..524], *b"in the gap");
    }
}

#[test]
fn a_splice_that_a_dsk_shows_is_recorded() {
    for half_bits in [3, 13] {
        let mut track = track(0, 0);
        track.slips.push(Slip { at: 740, half_bits });
        let back = Disc::from_image(&Disc::new(vec![track.clone()], false).to_hfe().unwrap());
        let long = |track: &Track| track.read(158 + 44, 1024, 0).contents.split_off(560);
        assert_eq!(long(back.unwrap().track(0, 0)), long(&track));
    }
}

#[test]
fn a_weak_sector_needs_version_3_and_stays_weak_when_its_neighbour_is_written() {
    let image = Disc::new(vec![weak_track()], false).to_hfe().unwrap();
    assert!(image.starts_with(b"HXCHFEV3"));
    let mut disc = Disc::from_image(&image).unwrap();
    assert_weak(disc.track(0, 0));
    assert_weak(Disc::from_dsk(&disc.to_dsk()).unwrap().track(0, 0));
    let same = disc.read_sector(0, 0xC5).unwrap().try_into().unwrap();
    assert!(disc.write_sector(0, 0xC5, &same));
    assert_weak(Disc::from_image(&disc.update_hfe(&image).unwrap()).unwrap().track(0, 0));
}

#[test]
fn in_version_1_no_flux_is_weak() {
    let bytes = played(&weak_track());
    let disc = Disc::from_image(&image(b"HXCPICFE", &[[bytes.clone(), bytes]])).unwrap();
    assert_weak(disc.track(0, 0));
}

#[test]
fn opcodes_are_obeyed() {
    let bytes = played(&track(0, 0));
    // The track begins inside a sector, one of whose bytes comes in two parts.
    let (before, after) = bytes.split_at(3000);
    let parts = [0xF3, 5, 0xF8 | after[0] >> 5, 0xF0, 0xF3, 3, after[0] & 0x1F];
    let stream = [&parts, &after[1..], &[0xF1, 0xF2, 0xF4], before].concat();
    let disc = Disc::from_image(&image(b"HXCHFEV3", &[[stream.clone(), stream]])).unwrap();
    assert!(sectors(disc.track(0, 0), 0) == sectors(&track(0, 0), 0));
    assert_eq!(disc.track(0, 0).marks_from(0).next(), Some((158, Mark::Id)));
}

#[test]
fn saving_changes_only_the_track_that_was_written() {
    let original = two_sided(3);
    let mut disc = Disc::from_image(&original).unwrap();
    assert!(disc.update_hfe(&original).unwrap() == original);
    disc.track_mut(1, 1).write_field(158 + ID_TO_DATA_MARK, Mark::Data, &[7; 512]);
    let saved = disc.update_hfe(&original).unwrap();
    assert_same_sectors(&Disc::from_image(&saved).unwrap(), &disc);
    assert_eq!(disc.differences(&Disc::from_image(&original).unwrap()), [(1, 1)]);
    assert_eq!(saved.len(), original.len());
    let second_cylinder = 1024 + 49 * 512..1024 + 2 * 49 * 512;
    let mut changes = (0..saved.len()).filter(|&at| saved[at] != original[at]).peekable();
    assert!(changes.peek().is_some());
    assert!(changes.all(|at| second_cylinder.contains(&at) && at % 512 >= 256));
}

#[test]
fn a_track_can_be_formatted_beyond_the_last() {
    let original = two_sided(1);
    let mut disc = Disc::from_image(&original).unwrap();
    let formatting = Formatting { n: 2, gap_3: 0x20, filler: 9 };
    disc.track_mut(2, 1).format(&[Id { c: 2, h: 1, r: 1, n: 2 }], formatting, NOMINAL_LENGTH);
    assert_same_sectors(&Disc::from_image(&disc.update_hfe(&original).unwrap()).unwrap(), &disc);
}

#[test]
fn a_sector_over_the_index_hole_survives_a_write() {
    let mut bytes = played(&track(0, 0));
    bytes.rotate_left(1001);
    bytes.remove(11_000);
    let original = image(b"HXCPICFE", &[[bytes.clone(), bytes]]);
    let mut disc = Disc::from_image(&original).unwrap();
    assert!(disc.write_sector(0, 0xC4, &[4; 512]));
    let saved = Disc::from_image(&disc.update_hfe(&original).unwrap()).unwrap();
    assert_eq!(saved.read_sector(0, 0xC1), Some(listing(0, 0).sectors.remove(0).data));
    assert_eq!(saved.read_sector(0, 0xC4), Some(vec![4; 512]));
}

#[test]
fn faults_are_named() {
    let good = two_sided(2);
    let with = |at: usize, value: u8| {
        let mut image = good.clone();
        image[at] = value;
        image
    };
    assert_eq!(error(&good[..100]), "the HFE image is cut short in its header");
    assert_eq!(error(&good[..30_000]), "the HFE image is cut short at track 1, side 0");
    assert!(error(&with(10, 3)).ends_with("it claims 2 tracks on 3 sides"));
    assert!(error(&with(13, 1)).contains("506 kbit/s"));
    let refusal = Disc::from_image(&good).unwrap().update_hfe(&with(20, 0)).unwrap_err();
    assert_eq!(refusal.to_string(), "the HFE image is marked as write-protected");
}

#[test]
fn damage_is_survived() {
    survives_damage(&two_sided(1), |_| {});
    survives_damage(&Disc::new(vec![weak_track()], false).to_hfe().unwrap(), |_| {});
}
