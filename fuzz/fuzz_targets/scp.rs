//! SCP images. The input is tried as a whole file, and as the times of a file's only track.

#![no_main]

#[path = "shared/flux.rs"]
mod flux;

/// Two revolutions, which are the halves of `times`. Each byte is a number of 25 ns ticks, doubled.
fn around(times: &[u8]) -> Vec<u8> {
    let half = times.len() as u32 / 2;
    let mut image = b"SCP\0\0\x02\0\0\x01\0\0\0\0\0\0\0\x14\0\0\0TRK\0".to_vec();
    image.extend([0, half, 28, 0, half, 28 + 2 * half].map(u32::to_le_bytes).as_flattened());
    image.extend(times.iter().flat_map(|&time| (2 * u16::from(time)).to_be_bytes()));
    image
}

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    flux::check(input);
    flux::check(&around(input));
});
