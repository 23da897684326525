//! Fiftyway's own OS, BASIC and disc ROM, assembled from their source in `assets/firmware`.

/// What to give `--firmware` for them.
pub(crate) const FREE: &str = "builtin:free";

pub(super) const ROMS: [&[u8]; 3] = [
    include_bytes!("../../../../assets/firmware/os.rom"),
    include_bytes!("../../../../assets/firmware/basic.rom"),
    include_bytes!("../../../../assets/firmware/disc.rom"),
];
