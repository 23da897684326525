//! The ROMs that the program carries, which any board can name as it would a file.

use anyhow::{Context, Result};

pub(crate) const PREFIX: &str = "builtin:";

/// A sideways ROM of Fiftyway's own, assembled from its source in `assets/roms`.
pub(crate) struct BuiltInRom {
    /// What to give as its path.
    pub(crate) path: &'static str,
    pub(crate) title: &'static str,
    image: &'static [u8],
}

pub(crate) const BUILT_IN_ROMS: [BuiltInRom; 2] = [
    BuiltInRom {
        path: "builtin:test",
        title: "Test ROM",
        image: include_bytes!("../../../assets/roms/test.rom"),
    },
    BuiltInRom {
        path: "builtin:printer-8bit",
        title: "Eight-bit printer driver",
        image: include_bytes!("../../../assets/roms/printer-8bit.rom"),
    },
];

pub(crate) fn image(path: &str) -> Result<&'static [u8]> {
    let rom = BUILT_IN_ROMS.iter().find(|rom| rom.path == path);
    rom.map(|rom| rom.image).with_context(|| {
        let known = BUILT_IN_ROMS.map(|rom| format!("{} ({})", rom.path, rom.title));
        format!("there is no {path}; there are {}", known.join(" and "))
    })
}
