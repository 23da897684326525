//! CSW tapes.

#![no_main]

#[path = "shared/tape.rs"]
mod tape;

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    // Inputs that lack the signature are given it, so that none is wasted.
    let signature = b"Compressed Square Wave\x1A".as_slice();
    tape::play(&[signature, data.strip_prefix(signature).unwrap_or(data)].concat());
});
