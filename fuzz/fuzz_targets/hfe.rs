//! HFE images.

#![no_main]

#[path = "shared/flux.rs"]
mod flux;

libfuzzer_sys::fuzz_target!(|image: &[u8]| flux::check(image));
