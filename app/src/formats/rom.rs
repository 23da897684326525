//! Sideways ROM images, and what their headers say.

use std::fmt;

use anyhow::{Result, bail};
use fiftyway_core::ROM_SIZE;

use super::amsdos::Header;

const ROM_START: usize = 0xC000;
/// The last character of each name in a ROM's table has this bit set.
const END_OF_NAME: u8 = 0x80;
const LONGEST_NAME: usize = 16;

/// The bytes of a ROM in a file, which may start with an AMSDOS header.
pub(crate) fn image(file: &[u8]) -> Result<&[u8]> {
    let image = match Header::split(file) {
        // Some tools leave the length at 0.
        Some((_, [])) => &file[Header::SIZE..],
        Some((_, image)) => image,
        None => file,
    };
    match image.len() {
        0 => bail!("it is empty, so it is no ROM image"),
        1..=ROM_SIZE => Ok(image),
        length => bail!("it holds {length} bytes, and a ROM holds {ROM_SIZE} at the most"),
    }
}

/// A ROM's first byte.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct RomType(u8);

impl RomType {
    fn name(self) -> Option<&'static str> {
        match self.0 {
            0x00 => Some("foreground"),
            0x01 => Some("background"),
            0x02 => Some("extension"),
            0x80 => Some("on-board"),
            _ => None,
        }
    }

    /// Whether it can be the program that the firmware starts.
    pub(crate) fn is_foreground(self) -> bool {
        matches!(self.0, 0x00 | 0x80)
    }

    pub(crate) fn is_background(self) -> bool {
        self.0 == 0x01
    }

    pub(crate) fn is_standard(self) -> bool {
        self.name().is_some()
    }
}

impl fmt::Display for RomType {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self.name() {
            Some(name) => f.write_str(name),
            None => write!(f, "type &{:02X}", self.0),
        }
    }
}

/// What a ROM says of itself.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct RomHeader {
    /// The first name in its table of commands, in printable ASCII. It may be empty.
    pub(crate) name: String,
    pub(crate) kind: RomType,
    /// Mark, version and modification, such as `1.2.0`.
    pub(crate) version: String,
}

impl RomHeader {
    pub(crate) fn of(image: &[u8]) -> Self {
        let [kind, mark, version, modification, low, high] =
            std::array::from_fn(|place| image.get(place).copied().unwrap_or(0xFF));
        let table = usize::from(u16::from_le_bytes([low, high])).checked_sub(ROM_START);
        let names = table.and_then(|table| image.get(table..)).unwrap_or_default();
        let length = names.iter().take(LONGEST_NAME).position(|byte| byte & END_OF_NAME != 0);
        let name = length.map_or(&[][..], |last| &names[..=last]).iter();
        let name = name.map(|byte| char::from(byte & !END_OF_NAME)).filter(|c| !c.is_control());
        Self {
            name: name.collect::<String>().trim().to_owned(),
            kind: RomType(kind),
            version: format!("{mark}.{version}.{modification}"),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_header_gives_name_type_and_version() {
        let header = RomHeader::of(b"\x01\x01\x02\x03\x06\xC0MY\x1B RO\xCDNEX\xD4\0");
        assert_eq!(header.name, "MY ROM");
        assert_eq!(
            (header.kind.to_string(), header.version),
            ("background".into(), "1.2.3".into())
        );
    }

    #[test]
    fn a_scrap_of_a_rom_has_no_name() {
        assert_eq!(RomHeader::of(&[0x47]).name, "");
        assert_eq!(RomHeader::of(&[0x47]).kind.to_string(), "type &47");
    }

    #[test]
    fn an_amsdos_header_and_the_padding_after_the_image_are_dropped() {
        let file =
            [&Header::binary(0xC000, 0, 3).to_bytes()[..], &[1, 2, 3], &[0x1A; 125]].concat();
        assert_eq!(image(&file).unwrap(), [1, 2, 3]);
        let no_length = [&Header::binary(0xC000, 0, 0).to_bytes()[..], &[1, 2]].concat();
        assert_eq!(image(&no_length).unwrap(), [1, 2]);
        assert!(image(&[]).is_err());
        assert!(image(&vec![1; ROM_SIZE + 1]).is_err());
    }
}
