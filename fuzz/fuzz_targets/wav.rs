//! WAV tapes: the input as it is, and as the rest of a file that begins as a blank one does.

#![no_main]

#[path = "shared/core.rs"]
mod media;
#[path = "shared/play.rs"]
mod play;

use media::*;
use play::play;

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    play(data);
    // The first 44 bytes are the changes to make to a sound header, whose last field is the length.
    let (changes, samples) = data.split_at(data.len().min(44));
    let mut image = tape::Format::Wav.blank().unwrap();
    image[40..].copy_from_slice(&(samples.len() as u32 & !7).to_le_bytes());
    image.iter_mut().zip(changes).skip(12).for_each(|(byte, change)| *byte ^= change);
    play(&[&image, samples].concat());
});
