use super::*;
use crate::disc::track::Mark;

fn numbers(numbers: &[usize]) -> Vec<u8> {
    numbers.iter().flat_map(|&number| (number as u32).to_be_bytes()).collect()
}

fn element(kind: u8, size: usize, sample: &[u8]) -> Vec<u8> {
    [&[0x40 | kind][..], &(size as u16).to_be_bytes(), sample].concat()
}

/// Sets every checksum, as far as the chain of records goes.
fn sign(mut image: &mut [u8]) {
    let number =
        |bytes: &[u8], at| u32::from_be_bytes(*bytes[at..].first_chunk().unwrap()) as usize;
    while image.len() >= 12 && (12..=image.len()).contains(&number(image, 4)) {
        let (record, rest) = image.split_at_mut(number(image, 4));
        let is_data = record.starts_with(b"DATA") && record.len() >= 28;
        let length = if is_data { number(record, 12).min(rest.len()) } else { 0 };
        if is_data {
            record[20..24].copy_from_slice(&crc32fast::hash(&rest[..length]).to_be_bytes());
        }
        record[8..12].fill(0);
        let crc = crc32fast::hash(record);
        record[8..12].copy_from_slice(&crc.to_be_bytes());
        image = &mut rest[length..];
    }
}

/// An image of [`weak_track`]. `gap` is the lists of each gap, of which `flags` tell.
fn image(encoder: usize, flags: usize, gap: &[u8]) -> Vec<u8> {
    image_keeping(256, encoder, flags, gap)
}

/// The same, with so many `steady` bytes of the weak sector.
fn image_keeping(steady: usize, encoder: usize, flags: usize, gap: &[u8]) -> Vec<u8> {
    let unit = if flags & 4 == 0 { 1 } else { 8 };
    let bytes = |kind, sample: &[u8]| element(kind, unit * sample.len(), sample);
    let sync = bytes(1, &[0x44, 0x89, 0x44, 0x89, 0x44, 0x89]);
    let field = |mark: Mark, it: &[u8]| bytes(2, &[&[mark as u8], it, &mark.crc(it)].concat());
    let (mut descriptors, mut area) = (Vec::new(), gap.to_vec());
    for (index, sector) in listing(0, 0).sectors.iter().enumerate() {
        descriptors.extend(numbers(&[8992, 1504, 288, 1, 1, flags, 0x4E, 288 + area.len()]));
        let inner_gap = bytes(3, &[&[0x4E; 22][..], &[0; 12]].concat());
        area.extend([&sync[..], &field(Mark::Id, &sector.id.bytes()), &inner_gap, &sync].concat());
        if index == 1 {
            area.extend(bytes(2, &[&[0xFB], &sector.data[..steady]].concat()));
            area.extend(element(5, unit * (514 - steady), &[]));
        } else {
            area.extend(field(Mark::Data, &sector.data));
        }
        area.push(0);
    }
    let extra = [descriptors, area].concat();
    let record = |kind: &[u8], body: &[usize]| {
        [kind, &numbers(&[12 + 4 * body.len(), 0]), &numbers(body)].concat()
    };
    let mut image = [
        record(b"CAPS", &[]),
        record(b"INFO", &[1, encoder, 1, 0, 0, 0, 0, 0, 0, 1]),
        record(b"IMGE", &[0, 0, 2, 1, 0, 0, 1600, 0, 0, 0, 9, 0, 1, 7, 0, 0, 0]),
        record(b"IMGE", &[0, 1, 1, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 8, 0, 0, 0]),
        record(b"DATA", &[extra.len(), 0, 0, 7]),
        extra,
    ]
    .concat();
    sign(&mut image);
    image
}

/// A list of runs, each of a byte and of so many bytes, or of as many as are needed.
fn runs(runs: &[(u8, Option<usize>)]) -> Vec<u8> {
    let run = |&(byte, length): &(u8, Option<usize>)| {
        let length = length.map(|length| element(1, 8 * length, &[]));
        [length.unwrap_or_default(), element(2, 8, &[byte])].concat()
    };
    runs.iter().flat_map(run).chain([0]).collect()
}

/// The 94 bytes of the first gap, as runs.
fn gap(image: &[u8]) -> Vec<(u8, usize)> {
    let disc = Disc::from_image(image).unwrap();
    assert_eq!(disc.sides(), 1);
    assert_weak(disc.track(0, 0));
    let bytes = disc.track(0, 0).read(100 + 44, 1024, 0).contents;
    bytes[514..608].chunk_by(u8::eq).map(|run| (run[0], run.len())).collect()
}

#[test]
fn both_encoders_give_sectors_weak_bits_and_a_plain_gap() {
    assert_eq!(gap(&image(1, 3, &[])), [(0x4E, 94)]);
    assert_eq!(gap(&image(2, 4, &[])), [(0x4E, 94)]);
}

#[test]
fn a_sector_that_is_all_fuzzy_begins_steadily() {
    let disc = Disc::from_image(&image_keeping(0, 2, 0, &[])).unwrap();
    let [first, second] = [0, 1].map(|pass| sectors(disc.track(0, 0), pass).remove(1).1.contents);
    assert!(first[..256] == second[..256] && first[260..] != second[260..]);
}

#[test]
fn gaps_are_filled_from_either_end() {
    let (forward, backward) = (runs(&[(0xF7, Some(4)), (0x4E, None)]), runs(&[(0, Some(12))]));
    let both = [&forward[..], &backward].concat();
    assert_eq!(gap(&image(2, 1, &forward)), [(0xF7, 4), (0x4E, 90)]);
    assert_eq!(gap(&image(2, 3, &both)), [(0xF7, 4), (0x4E, 78), (0, 12)]);
    assert_eq!(gap(&image(2, 2, &runs(&[(0x4E, Some(24)), (0, Some(8))]))), [(0x4E, 86), (0, 8)]);
}

#[test]
fn faults_are_named() {
    let mut good = image(2, 0, &[]);
    assert!(error(&image(3, 0, &[])).ends_with("is from encoder 3, which is not supported"));
    assert!(error(&good[..2000]).ends_with("the record at byte 224 is cut short"));
    assert_eq!(error(&good[..224]), "the IPF image is cut short at track 0, side 0");
    good[1000] ^= 1;
    assert!(error(&good).ends_with("the record at byte 224 fails its checksum"));
}

#[test]
fn damage_is_survived() {
    survives_damage(&image(2, 3, &[runs(&[(0x4E, None)]), runs(&[(0, Some(12))])].concat()), sign);
}
