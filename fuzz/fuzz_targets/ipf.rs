//! IPF images, with their checksums put right so that damage reaches the decoder.

#![no_main]

#[path = "shared/flux.rs"]
mod flux;

fn number(bytes: &[u8], at: usize) -> Option<usize> {
    Some(u32::from_be_bytes(*bytes.get(at..)?.first_chunk()?) as usize)
}

/// Signs each whole record, and returns how long they are together.
fn sign(image: &mut [u8]) -> usize {
    let mut end = 0;
    while let Some(length) = sign_record(&mut image[end..]) {
        end += length;
    }
    end
}

fn sign_record(bytes: &mut [u8]) -> Option<usize> {
    let length = number(bytes, 4).filter(|&length| length >= 12)?;
    let (record, rest) = bytes.split_at_mut_checked(length)?;
    let mut extra = 0;
    if record.starts_with(b"DATA") {
        extra = number(record, 12)?;
        record.get_mut(20..24)?.copy_from_slice(&crc32fast::hash(rest.get(..extra)?).to_be_bytes());
    }
    record[8..12].fill(0);
    let crc = crc32fast::hash(record);
    record[8..12].copy_from_slice(&crc.to_be_bytes());
    Some(length + extra)
}

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    flux::check(input);
    let mut image = input.to_vec();
    let end = sign(&mut image);
    flux::check(&image[..end]);
});
