//! Files that are read and written by offset.

use fiftyway_abi as abi;

use super::{Host, c_text, call};
use crate::Result;

/// A file of a fixed length, such as a hard disc's.
///
/// The board sees it go back with a rewind or a state, wherever the host still knows what it held.
/// The file itself never does: the host sends later changes to a copy, as it does if the file
/// cannot be written.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Image {
    number: abi::FwImage,
    length: u64,
}

impl Image {
    /// How many bytes it holds.
    pub fn length(self) -> u64 {
        self.length
    }
}

impl Host<'_> {
    /// Opens a file that exists. States know images by number, so open them in a fixed order.
    pub fn open_image(&mut self, path: &str) -> Result<Image> {
        let (path, mut length) = (c_text(path), 0);
        match call!(self, FwHostImages[FW_EXT_IMAGES].open(path.as_ptr(), &raw mut length)) {
            0 => Err(self.last_error()),
            number => Ok(Image { number, length }),
        }
    }

    /// Closes an image.
    pub fn close_image(&mut self, image: Image) {
        call!(self, FwHostImages[FW_EXT_IMAGES].close(image.number));
    }

    /// Copies bytes out of an image. It fails past the end.
    pub fn read_image(&self, image: Image, offset: u64, bytes: &mut [u8]) -> Result {
        let (start, count) = (bytes.as_mut_ptr(), bytes.len());
        let done =
            call!(self, FwHostImages[FW_EXT_IMAGES].read(image.number, offset, start, count));
        if done { Ok(()) } else { Err(self.last_error()) }
    }

    /// Copies bytes into an image. It fails past the end.
    pub fn write_image(&mut self, image: Image, offset: u64, bytes: &[u8]) -> Result {
        let (start, count) = (bytes.as_ptr(), bytes.len());
        let done =
            call!(self, FwHostImages[FW_EXT_IMAGES].write(image.number, offset, start, count));
        if done { Ok(()) } else { Err(self.last_error()) }
    }
}
