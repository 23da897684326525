//! CDT tapes.

#![no_main]

#[path = "shared/core.rs"]
mod media;
#[path = "shared/play.rs"]
mod play;

use media::*;
use play::play;

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    // Inputs that lack the signature are given it, so that none is wasted.
    let signature = b"ZXTape!\x1A".as_slice();
    play(&[signature, data.strip_prefix(signature).unwrap_or(data)].concat());
});
