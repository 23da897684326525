//! The card's own sectors. A folder has none, so they come from an image.

use fiftyway_sdk::{Host, Image};

use super::super::packet::{Data, MOST_DATA, code};
use super::fault::{self, Fault};

const SECTOR: usize = 512;

/// The answer to a command, if it is one for sectors.
pub(in super::super) fn answer(
    host: &mut Host,
    image: Option<Image>,
    code: u8,
    data: &mut Data,
) -> Option<Vec<u8>> {
    if !matches!(code, code::SDREAD | code::SDWRITE) {
        return None;
    }
    let (offset, length) =
        (u64::from(data.long()) * SECTOR as u64, usize::from(data.byte()) * SECTOR);
    Some(fault::with_status(match image {
        None => Err(Fault::NotReady),
        Some(image) if code == code::SDREAD => {
            let mut bytes = vec![0; length.min(MOST_DATA)];
            host.read_image(image, offset, &mut bytes).map(|()| bytes).map_err(|_| Fault::Disc)
        }
        Some(_) if !host.switch("writable") => Err(Fault::WriteProtected),
        Some(image) => {
            let written = host.write_image(image, offset, data.bytes(length));
            written.map(|()| Vec::new()).map_err(|_| Fault::Disc)
        }
    }))
}
