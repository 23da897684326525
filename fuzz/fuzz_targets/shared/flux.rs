//! What must hold for any HFE, IPF or SCP image.

use fiftyway_core::disc::Disc;

/// An image that is accepted is read and written to, and must then save as images that are
/// accepted too.
pub(crate) fn check(image: &[u8]) {
    let Ok(mut disc) = Disc::from_image(image) else { return };
    if let Some(format) = disc.amsdos_format() {
        for (track, sector) in (0..20).map(|index| format.sector(index)) {
            disc.read_sector(track, sector);
        }
        let (track, sector) = format.sector(1);
        let _ = disc.write_sector(track, sector, &[1; Disc::SECTOR_SIZE]);
    }
    let saved = [disc.to_hfe(), disc.update_hfe(image), Ok(disc.to_dsk())];
    for image in saved.into_iter().flatten() {
        Disc::from_image(&image).unwrap();
    }
}
