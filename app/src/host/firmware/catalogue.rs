//! The ROMs that the program knows.

use std::fmt::{self, Write};

use fiftyway_core::Model::{self, Cpc464, Cpc664, Cpc6128};
use sha2::{Digest, Sha256};

use self::Role::{Amsdos, Basic, Multiface, Os, SystemCartridge};
use crate::formats::text::Language::{self, Danish, English, French, Spanish};
use crate::formats::{cartridge, model};

/// What a ROM is for.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Role {
    Os(Model, Language),
    Basic(Model, Language),
    Amsdos,
    Multiface,
    /// The Plus's, as a CPR.
    SystemCartridge,
}

impl Role {
    /// Whether `firmware fetch` supplies it. National firmware can only be imported.
    pub(crate) fn is_fetched(self) -> bool {
        matches!(self, Os(_, English) | Basic(_, English) | Amsdos | Multiface | SystemCartridge)
    }

    /// Whether one of the three CPCs needs it in order to start.
    pub(super) fn is_essential(self) -> bool {
        self.is_fetched() && !matches!(self, Multiface | SystemCartridge)
    }

    /// The name, less its extension, of a file that holds this ROM alone.
    pub(super) fn file_stem(self) -> String {
        match self {
            Os(model, language) => format!("{}-{language}-os", model::file_stem(model)),
            Basic(model, language) => format!("{}-{language}-basic", model::file_stem(model)),
            Amsdos => "amsdos".into(),
            Multiface => "multiface-2".into(),
            SystemCartridge => "system".into(),
        }
        .to_lowercase()
    }
}

impl fmt::Display for Role {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Os(model, English) => write!(f, "CPC {model} OS"),
            Basic(model, English) => write!(f, "CPC {model} BASIC"),
            Os(model, language) => write!(f, "{language} {}", Os(model, English)),
            Basic(model, language) => write!(f, "{language} {}", Basic(model, English)),
            Amsdos => f.write_str("AMSDOS"),
            Multiface => f.write_str("Multiface II"),
            SystemCartridge => f.write_str("Plus system cartridge"),
        }
    }
}

/// One ROM, by its content.
pub(crate) struct Known {
    pub(crate) role: Role,
    /// The checksum by which collectors and other emulators name it.
    pub(crate) crc32: u32,
    sha256: &'static str,
}

#[rustfmt::skip]
pub(crate) const CATALOGUE: &[Known] = &[
    Known { role: Os(Cpc464, English), crc32: 0x8157_52DF, sha256: "edca8a0beddc281f2c72d74d783356fa670833cbdedda167c544264f1876c85d" },
    Known { role: Basic(Cpc464, English), crc32: 0x7D9A_3BAC, sha256: "4b650a78149b1c679224621473594c0e15b97a0113bbe73c0c8d51ef14bfb77e" },
    Known { role: Os(Cpc664, English), crc32: 0x3F5A_6DC4, sha256: "07f854d62530fe4348c20853d0fc045f2394297886414d5aa5c6ed8cd3cfa8a5" },
    Known { role: Basic(Cpc664, English), crc32: 0x32FE_E492, sha256: "bc3828a25dd8c528d2b000d6b9b3625dc9a152797552c484dcca372d8d03bc7a" },
    Known { role: Os(Cpc6128, English), crc32: 0x0219_BB74, sha256: "ce133ea170940147f6c73d6c9f9e7a05be81fc8ff9aae8386011c47e593852bf" },
    Known { role: Basic(Cpc6128, English), crc32: 0xCA6A_F63D, sha256: "58503070d553d7152a2dbce40976418281a8bf1f4a5a7ede75269f2e39275977" },
    Known { role: Amsdos, crc32: 0x1FE2_2ECD, sha256: "ea65e0fb44ee93ede4b6c507509b7e5ddf497fb7155023bea91ef229469fa04d" },
    Known { role: Multiface, crc32: 0xF360_86DE, sha256: "d8c9978500254472baa636b185938bbd0187b397d4c7e596121cd3f1f544518d" },
    Known { role: SystemCartridge, crc32: 0x61A4_48A4, sha256: "8aa7ca13d31f38105291185ac412dc995424bf3143d4bbc2bc0bae8380c25820" },
    Known { role: Os(Cpc464, French), crc32: 0x874F_D0C1, sha256: "f006e5fd93d593eaa9a4121d943c61824a20c2c1b2532a4e27743dd8d836f381" },
    Known { role: Basic(Cpc464, French), crc32: 0x6F8D_661E, sha256: "3c8763a6a61499bdf52ca09eccc2fe0ed8f9a25ddcd830bfc2e8f9852a6e094c" },
    Known { role: Os(Cpc464, Spanish), crc32: 0x09F2_AB2B, sha256: "5a3ae9cb46d60debfeee093e6ccf234563d015754130ce248393789278ba3a3d" },
    Known { role: Os(Cpc464, Danish), crc32: 0x9D79_4189, sha256: "08cbcc6915d870110b4a83dfe344ae32927e5c22a65f91af0b18c0cb8d4599a6" },
    Known { role: Basic(Cpc464, Danish), crc32: 0xD750_AF4F, sha256: "81ce63098c2b3c05841e47ce82fdc3b5ad84373f3206a6893a8c7d867f929e6c" },
    Known { role: Os(Cpc6128, French), crc32: 0xCDB8_6700, sha256: "365408968bde3b72d24c6c97fc061873f1bd7674058f9a838cba4d87679c5715" },
    Known { role: Basic(Cpc6128, French), crc32: 0x4FF8_190C, sha256: "3dd799d746908e45f807fe8766212688e904ce6368424f96dfc390916dbdf458" },
    Known { role: Os(Cpc6128, Spanish), crc32: 0xA993_7F75, sha256: "31b7ba6a12675172c43c43d2cb4f47c7eb3f1a44e1245f4b8b127cd6f8a7e198" },
    Known { role: Basic(Cpc6128, Spanish), crc32: 0xB6E4_ACD2, sha256: "ba322986c38013ce78c4af7f1937deb081b16d1abe0689b1b33f504df4b73672" },
    Known { role: Os(Cpc6128, Danish), crc32: 0x9AF0_9B9F, sha256: "9076b679f088048f56be3fefc53dec5ca7eeca451a7e81fe4c52b8a2a4e3838a" },
];

/// The role of the ROM that has exactly these bytes.
pub(super) fn identify(rom: &[u8]) -> Option<Role> {
    let crc32 = crc32fast::hash(rom);
    let known = CATALOGUE.iter().find(|known| known.crc32 == crc32)?;
    (known.sha256 == sha256(rom)).then_some(known.role)
}

/// Whether these are the pages of the Plus's system cartridge.
pub(crate) fn is_system_cartridge(image: &[u8]) -> bool {
    identify(&cartridge::write(image)) == Some(SystemCartridge)
}

/// The SHA-256 digest in hexadecimal.
pub(super) fn sha256(bytes: &[u8]) -> String {
    Sha256::digest(bytes).iter().fold(String::new(), |mut digits, byte| {
        let _ = write!(digits, "{byte:02x}");
        digits
    })
}
