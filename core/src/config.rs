//! Which CPC it is.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::CrtcType;

/// The size of a ROM.
pub const ROM_SIZE: usize = 0x4000;
/// The size of the largest cartridge: 32 pages, each the size of a ROM.
pub const CARTRIDGE_SIZE: usize = 32 * ROM_SIZE;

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
    /// The ASIC, a cartridge, 64K and a tape deck.
    #[serde(rename = "464plus")]
    Plus464,
    /// The ASIC, a cartridge, 128K and a disc drive.
    #[serde(rename = "6128plus")]
    Plus6128,
    /// The console: the ASIC, a cartridge, 64K and two pads.
    #[serde(rename = "gx4000")]
    Gx4000,
}

impl Model {
    /// Every model, oldest first.
    pub const ALL: &[Self] =
        &[Self::Cpc464, Self::Cpc664, Self::Cpc6128, Self::Plus464, Self::Plus6128, Self::Gx4000];

    /// Whether it has the ASIC and a cartridge slot, as the GX4000 does too.
    pub const fn is_plus(self) -> bool {
        matches!(self, Self::Plus464 | Self::Plus6128 | Self::Gx4000)
    }

    /// The RAM on its main board, in bytes.
    pub(crate) const fn ram_size(self) -> usize {
        if matches!(self, Self::Cpc6128 | Self::Plus6128) { 0x20000 } else { 0x10000 }
    }
}

/// The model's number, or its name in one word.
impl fmt::Display for Model {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(["464", "664", "6128", "464plus", "6128plus", "gx4000"][*self as usize])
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
    /// Who made its CRTC. A Plus has type 3, whatever this says.
    pub crtc: CrtcType,
    /// Link LK4.
    pub refresh: Refresh,
    /// Links LK1 to LK3.
    pub maker: Maker,
    /// Gives either 464 the disc interface that the 664 and the 6128s have built in.
    pub disc_interface: bool,
}

impl Config {
    /// A model as it was most often sold: a type 1 CRTC or the ASIC's, 50 Hz and Amstrad's name.
    pub fn new(model: Model) -> Self {
        Self { model, ..Self::default() }.as_built()
    }

    /// The same with the only CRTC that the model can have, if it has no choice.
    pub(crate) fn as_built(self) -> Self {
        Self { crtc: if self.model.is_plus() { CrtcType::Type3 } else { self.crtc }, ..self }
    }

    /// Whether there is a disc controller, with its ROM as number 7.
    pub const fn has_disc_interface(&self) -> bool {
        match self.model {
            Model::Cpc464 | Model::Plus464 => self.disc_interface,
            Model::Cpc664 | Model::Cpc6128 | Model::Plus6128 => true,
            Model::Gx4000 => false,
        }
    }
}

/// The ROMs on the main board, or a cartridge. An image that is short reads &FF past its end.
#[derive(Debug, Clone, Copy, Default)]
#[non_exhaustive]
pub struct Firmware<'rom> {
    /// The lower ROM.
    pub os: &'rom [u8],
    /// The upper ROM that answers when no other does.
    pub basic: &'rom [u8],
    /// Upper ROM 7, where there is a disc interface. If empty, BASIC answers there too.
    pub disc: &'rom [u8],
    /// A Plus's cartridge, page after page, of up to [`CARTRIDGE_SIZE`]. If empty, the three ROMs
    /// serve as its pages 0, 1 and 3. The older models have no use for it.
    pub cartridge: &'rom [u8],
}

impl<'rom> Firmware<'rom> {
    /// The three ROMs, in the order of the fields.
    pub const fn new(os: &'rom [u8], basic: &'rom [u8], disc: &'rom [u8]) -> Self {
        Self { os, basic, disc, cartridge: &[] }
    }

    /// A cartridge, and no other ROM.
    pub const fn cartridge(pages: &'rom [u8]) -> Self {
        Self { os: &[], basic: &[], disc: &[], cartridge: pages }
    }

    /// The three ROMs and then the cartridge.
    pub(crate) fn images(self) -> [&'rom [u8]; 4] {
        [self.os, self.basic, self.disc, self.cartridge]
    }

    /// The opposite of [`Self::images`].
    pub(crate) fn of_images(images: &'rom [impl AsRef<[u8]>; 4]) -> Self {
        let [os, basic, disc, cartridge] = images.each_ref().map(AsRef::as_ref);
        Self { os, basic, disc, cartridge }
    }
}
