//! The host's table for files that are read and written by offset.

use std::ffi::c_char;

use fiftyway_abi::{FwHost, FwHostImages, FwImage};

use super::extensions::{given, room};
use super::{Access, Shim, host_functions, name};

pub(super) static TABLE: FwHostImages = FwHostImages {
    size: size_of::<FwHostImages>() as u32,
    open: open_image,
    close: close_image,
    read: read_image,
    write: write_image,
};

host_functions! {
    Access::Look:

    fn read_image(shim, image: FwImage, offset: u64, bytes: *mut u8, length: usize) -> bool {
        // SAFETY: the board passes room for this many bytes.
        let result = shim.host.read_image(image, offset, unsafe { room(bytes, length) });
        shim.note(result).is_some()
    }
}

host_functions! {
    Access::Change:

    fn open_image(shim, path: *const c_char, length: *mut u64) -> FwImage {
        // SAFETY: the board passes text, and room for a length.
        let (path, room) = unsafe { (name(path), length.as_mut()) };
        let result = shim.host.open_image(path);
        let (image, length) = shim.note(result).unwrap_or_default();
        if let Some(room) = room {
            *room = length;
        }
        image
    }

    fn close_image(shim, image: FwImage) {
        let result = shim.host.close_image(image);
        shim.check(result);
    }

    fn write_image(shim, image: FwImage, offset: u64, bytes: *const u8, length: usize) -> bool {
        // SAFETY: the board passes this many bytes.
        let result = shim.host.write_image(image, offset, unsafe { given(bytes, length) });
        shim.note(result).is_some()
    }
}
