//! Discs: the interface that the 664 and 6128 have built in and the DDI-1 adds to a 464, its
//! drives, and the discs that go in them.
//!
//! A [`Disc`] is a stack of tracks, each a ring of the byte cells that pass the head. The
//! controller knows nothing of image files: it looks for address marks among those cells, as the
//! chip does. A DSK image lists sectors instead, so they are laid out on the way in and looked for
//! again on the way out. HFE, IPF and SCP images hold the flux, which is decoded.

mod drive;
mod dsk;
mod fdc;
mod flux;
mod format;
mod framing;
mod interface;
mod layout;
mod listing;
mod medium;
#[cfg(test)]
mod tests;
mod track;
mod weak;

pub use drive::{DriveId, DriveKind};
pub use dsk::DskError;
pub(crate) use fdc::Controller;
pub use flux::{Container, ImageError};
pub use format::Format;
pub use interface::DriveView;
pub(crate) use interface::Interface;
pub use medium::Disc;
