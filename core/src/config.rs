//! Which CPC it is.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::CrtcType;

/// The size of a ROM.
pub const ROM_SIZE: usize = 0x4000;

/// A model of CPC.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Model {
    /// 64K and a tape deck.
    #[serde(rename = "464")]
    Cpc464,
    /// 64K and a disc drive.
    #[serde(rename = "664")]
    Cpc664,
    /// 128K and a disc drive.
    #[default]
    #[serde(rename = "6128")]
    Cpc6128,
}

impl Model {
    /// Every model, oldest first.
    pub const ALL: &[Self] = &[Self::Cpc464, Self::Cpc664, Self::Cpc6128];

    /// The RAM on its main board, in bytes.
    pub(crate) const fn ram_size(self) -> usize {
        if matches!(self, Self::Cpc6128) { 0x20000 } else { 0x10000 }
    }
}

/// The model's number.
impl fmt::Display for Model {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(["464", "664", "6128"][*self as usize])
    }
}

/// Link LK4: the frame rate that the firmware sets up.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Refresh {
    /// PAL and SECAM.
    #[default]
    #[serde(rename = "50")]
    Hz50,
    /// NTSC.
    #[serde(rename = "60")]
    Hz60,
}

/// Links LK1 to LK3: the name that the firmware signs on with, in the order of their value.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[expect(missing_docs, reason = "each is just that name")]
pub enum Maker {
    Isp,
    Triumph,
    Saisho,
    Solavox,
    Awa,
    Schneider,
    Orion,
    #[default]
    Amstrad,
}

impl Maker {
    /// Every name, in the order of the links' value.
    pub const ALL: [Self; 8] = [
        Self::Isp,
        Self::Triumph,
        Self::Saisho,
        Self::Solavox,
        Self::Awa,
        Self::Schneider,
        Self::Orion,
        Self::Amstrad,
    ];
}

impl fmt::Display for Maker {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        fmt::Debug::fmt(self, f)
    }
}

/// What was decided at the factory.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Config {
    /// The model.
    pub model: Model,
    /// Who made its CRTC.
    pub crtc: CrtcType,
    /// Link LK4.
    pub refresh: Refresh,
    /// Links LK1 to LK3.
    pub maker: Maker,
    /// Gives a 464 the disc interface that the other models have built in.
    pub disc_interface: bool,
}

impl Config {
    /// A model as it was most often sold: a type 1 CRTC, 50 Hz and Amstrad's name.
    pub fn new(model: Model) -> Self {
        Self { model, ..Self::default() }
    }

    /// Whether there is a disc controller, with its ROM as number 7.
    pub const fn has_disc_interface(&self) -> bool {
        self.disc_interface || !matches!(self.model, Model::Cpc464)
    }
}

/// The ROMs on the main board. An image shorter than [`ROM_SIZE`] reads &FF past its end.
#[derive(Debug, Clone, Copy, Default)]
#[non_exhaustive]
pub struct Firmware<'rom> {
    /// The lower ROM.
    pub os: &'rom [u8],
    /// The upper ROM that answers when no other does.
    pub basic: &'rom [u8],
    /// Upper ROM 7, where there is a disc interface. If empty, BASIC answers there too.
    pub disc: &'rom [u8],
}

impl<'rom> Firmware<'rom> {
    /// The three ROMs, in the order of the fields.
    pub const fn new(os: &'rom [u8], basic: &'rom [u8], disc: &'rom [u8]) -> Self {
        Self { os, basic, disc }
    }
}
