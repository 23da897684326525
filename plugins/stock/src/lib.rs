//! The stock boards, for a program that was installed without their libraries.
//!
//! Several crates that export the one entry point cannot be linked together. So each board's source
//! is compiled here a second time, as a module, against an SDK whose `export!` exports no symbol.
//! That is why a board's files name each other with `super::` and never `crate::`, and why its
//! dependencies are also this crate's.

extern crate self as fiftyway_sdk;

#[allow(clippy::wildcard_imports, reason = "this crate stands in for the SDK")]
use sdk::*;

macro_rules! export_nothing {
    ($board:ty) => {
        pub(crate) const ENTRY: fiftyway_abi::Entry = sdk::Plugin::linked::<$board>();
    };
}
use export_nothing as export;

macro_rules! stock {
    ($($board:ident = $source:literal;)*) => {
        $(#[path = $source] mod $board;)*

        /// The entry point of each stock board.
        pub const ENTRIES: &[fiftyway_abi::Entry] = &[$($board::ENTRY),*];
    };
}

stock! {
    adc = "../../adc/src/lib.rs";
    amdrum = "../../amdrum/src/lib.rs";
    amx_mouse = "../../amx-mouse/src/lib.rs";
    dac = "../../dac/src/lib.rs";
    dandanator = "../../dandanator/src/lib.rs";
    ddi_1 = "../../ddi-1/src/lib.rs";
    digiblaster = "../../digiblaster/src/lib.rs";
    eprom_programmer = "../../eprom-programmer/src/lib.rs";
    host_folder = "../../host-folder/src/lib.rs";
    io_card = "../../io-card/src/lib.rs";
    light_pen = "../../light-pen/src/lib.rs";
    m4 = "../../m4/src/lib.rs";
    maplin_rom_card = "../../maplin-rom-card/src/lib.rs";
    multiface_2 = "../../multiface-2/src/lib.rs";
    parallel_link = "../../parallel-link/src/lib.rs";
    playcity = "../../playcity/src/lib.rs";
    printer_8bit = "../../printer-8bit/src/lib.rs";
    ram_expansion = "../../ram-expansion/src/lib.rs";
    rom_box = "../../rom-box/src/lib.rs";
    second_processor = "../../second-processor/src/lib.rs";
    serial = "../../serial/src/lib.rs";
    sideways_ram = "../../sideways-ram/src/lib.rs";
    symbiface_2 = "../../symbiface-2/src/lib.rs";
}
