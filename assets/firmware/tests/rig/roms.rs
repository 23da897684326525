//! Sets of ROMs, read when a test runs.

use std::path::{Path, PathBuf};
use std::{env, fs};

use fiftyway_core::{Firmware, ROM_SIZE};

/// The three ROMs of a machine. Mix sets with `Roms { os: ours.os, ..amstrad }`.
#[derive(Clone)]
pub(crate) struct Roms {
    pub(crate) os: Vec<u8>,
    pub(crate) basic: Vec<u8>,
    /// Empty for none.
    pub(crate) disc: Vec<u8>,
}

impl Roms {
    /// Ours, as last built.
    ///
    /// Amstrad's take the place of those that `FIFTYWAY_STAND_IN` names, as in `os,disc`. That
    /// finds which ROM is at fault, and checks the results that the tests expect.
    pub(crate) fn ours() -> Self {
        let stand_ins = env::var("FIFTYWAY_STAND_IN").unwrap_or_default();
        let rom = |name: &str, pick: fn(Self) -> Vec<u8>| {
            if stand_ins.contains(name) {
                return pick(Self::amstrad().expect("a stand-in is one of Amstrad's ROMs"));
            }
            let path = Path::new(env!("CARGO_MANIFEST_DIR")).join(name).with_extension("rom");
            fs::read(&path).unwrap_or_else(|error| {
                panic!("{}: {error}; run scripts/build-firmware", path.display())
            })
        };
        Self {
            os: rom("os", |roms| roms.os),
            basic: rom("basic", |roms| roms.basic),
            disc: rom("disc", |roms| roms.disc),
        }
    }

    /// Amstrad's for the 6128. Where they are not installed, says that the test is skipped.
    pub(crate) fn amstrad() -> Option<Self> {
        let folder = env::var_os("FIFTYWAY_FIRMWARE").map(PathBuf::from);
        let read = |name| fs::read(folder.as_ref()?.join(name)).ok();
        let (Some(mut os), Some(disc)) = (read("cpc6128.rom"), read("amsdos.rom")) else {
            eprintln!("skipped: FIFTYWAY_FIRMWARE does not hold Amstrad's ROMs");
            return None;
        };
        let basic = os.split_off(ROM_SIZE);
        Some(Self { os, basic, disc })
    }

    /// Ours and then Amstrad's, for a comparison.
    pub(crate) fn both() -> Option<[Self; 2]> {
        Self::amstrad().map(|amstrad| [Self::ours(), amstrad])
    }

    pub(crate) fn without_disc(self) -> Self {
        Self { disc: Vec::new(), ..self }
    }

    pub(crate) fn firmware(&self) -> Firmware<'_> {
        Firmware::new(&self.os, &self.basic, &self.disc)
    }
}
