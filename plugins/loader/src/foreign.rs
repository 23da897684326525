//! Copies to and from a plugin's memory, whichever version of the interface it was built for.

use std::ffi::{CStr, c_char};
use std::mem::{MaybeUninit, offset_of};
use std::ptr;

use fiftyway_abi as abi;

/// A struct that a plugin owns, and that may be shorter there than here.
///
/// # Safety
///
/// It must start with its size as a `u32`, and be valid with zeros from `FIRST_SIZE` on.
pub(crate) unsafe trait Growing: Copy {
    /// Its size in the version that brought it in.
    const FIRST_SIZE: usize;
}

/// Takes each struct's last field as it was brought in, so this list changes only for a new struct.
macro_rules! growing {
    ($($name:ty: $last:ident),* $(,)?) => {$(
        // SAFETY: the interface's rule of growth.
        unsafe impl Growing for $name {
            const FIRST_SIZE: usize = {
                let size = offset_of!($name, $last) + size_of_field(|whole: &$name| &whole.$last);
                assert!(size.is_multiple_of(align_of::<$name>()), "a new field could hide in padding");
                size
            };
        }
    )*};
}

const fn size_of_field<Whole, Field>(_: fn(&Whole) -> &Field) -> usize {
    size_of::<Field>()
}

growing! {
    abi::FwBoard: extension,
    abi::FwDecode: flags,
    abi::FwGuide: success,
    abi::FwItem: max,
    abi::FwPanel: read,
    abi::FwPlugin: boards,
    abi::FwPointer: travel_y,
    abi::FwTimeOfDay: microsecond,
    abi::FwState: load,
    abi::FwTcpStatus: unsent,
}

/// The size that a plugin's struct gives. The pointer must be null, or valid for that many bytes.
unsafe fn size<T: Growing>(theirs: *const T, what: &str) -> Result<usize, String> {
    if theirs.is_null() {
        return Err(format!("{what} is missing"));
    }
    // SAFETY: promised by the caller.
    let size = unsafe { theirs.cast::<u32>().read_unaligned() } as usize;
    if size < T::FIRST_SIZE {
        return Err(format!("{what} gives its size as {size}, and needs {}", T::FIRST_SIZE));
    }
    Ok(size)
}

/// Copies a plugin's struct, with zeros for the fields that it lacks.
///
/// The pointer must be null, or valid for as many bytes as its first field says.
pub(crate) unsafe fn read<T: Growing>(theirs: *const T, what: &str) -> Result<T, String> {
    let mut ours = MaybeUninit::<T>::zeroed();
    // SAFETY: both have this many bytes, and `Growing` vouches for the zeros after them.
    unsafe {
        let shared = size(theirs, what)?.min(size_of::<T>());
        ptr::copy_nonoverlapping(theirs.cast::<u8>(), ours.as_mut_ptr().cast(), shared);
        Ok(ours.assume_init())
    }
}

/// Copies an array of a plugin's structs, each as long as the first says.
///
/// The pointer must be null, or valid for `count` such structs.
pub(crate) unsafe fn read_array<T: Growing>(
    first: *const T,
    count: usize,
    what: &str,
) -> Result<Vec<T>, String> {
    // SAFETY: promised by the caller.
    let element = |index| unsafe { read(first.byte_add(index * size(first, what)?), what) };
    (0..count).map(element).collect()
}

/// Fills in those fields that a plugin's struct has, and leaves it its size.
///
/// The pointer must be null, or valid for as many bytes as its first field says.
pub(crate) unsafe fn fill<T: Growing>(theirs: *mut T, ours: &T, what: &str) -> Result<(), String> {
    const SIZE_FIELD: usize = size_of::<u32>();
    // SAFETY: both have this many bytes.
    unsafe {
        let fields = size(theirs, what)?.min(size_of::<T>()) - SIZE_FIELD;
        let (from, to) = (ptr::from_ref(ours).cast::<u8>(), theirs.cast::<u8>());
        ptr::copy_nonoverlapping(from.add(SIZE_FIELD), to.add(SIZE_FIELD), fields);
    }
    Ok(())
}

/// Copies a plugin's text, with nothing in it that a terminal would obey. Null is empty.
///
/// The pointer must be null or end with a NUL.
pub(crate) unsafe fn text(pointer: *const c_char) -> String {
    // SAFETY: promised by the caller.
    unsafe { lines(pointer) }.replace('\n', " ")
}

/// The same for text of several lines.
pub(crate) unsafe fn lines(pointer: *const c_char) -> String {
    if pointer.is_null() {
        return String::new();
    }
    // SAFETY: promised by the caller.
    let text = unsafe { CStr::from_ptr(pointer) }.to_string_lossy();
    text.replace("\r\n", "\n").replace(|c: char| c.is_control() && c != '\n', " ")
}

/// Refuses bits that have no name yet, so that a later version can give them one.
pub(crate) fn named(bits: u32, known: u32, what: &str) -> Result<u32, String> {
    match bits & !known {
        0 => Ok(bits),
        unknown => Err(format!("{what} include bits that have no meaning, {unknown:#X}")),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A struct that has gained a field since its first version.
    #[repr(C)]
    #[derive(Debug, Clone, Copy, PartialEq)]
    struct Grown {
        size: u32,
        old: u32,
        new: u32,
    }
    growing!(Grown: old);

    fn array(words: &[u32], count: usize) -> Result<Vec<[u32; 2]>, String> {
        // SAFETY: each test gives as many words as it claims.
        let structs = unsafe { read_array(words.as_ptr().cast::<Grown>(), count, "it") }?;
        Ok(structs.iter().map(|grown| [grown.old, grown.new]).collect())
    }

    fn filled<const N: usize>(mut words: [u32; N]) -> [u32; N] {
        // SAFETY: as above.
        unsafe { fill(words.as_mut_ptr().cast(), &Grown { size: 0, old: 1, new: 2 }, "it") }
            .unwrap();
        words
    }

    #[test]
    fn earlier_and_later_structs_are_read_by_their_own_size() {
        assert_eq!(array(&[8, 1, 8, 2], 2).unwrap(), [[1, 0], [2, 0]]);
        assert_eq!(array(&[16, 1, 2, 9, 16, 3, 4, 9], 2).unwrap(), [[1, 2], [3, 4]]);
        assert_eq!(array(&[4], 1).unwrap_err(), "it gives its size as 4, and needs 8");
    }

    #[test]
    fn nothing_is_written_beyond_either_side_s_size() {
        assert_eq!(filled([8, 9, 9]), [8, 1, 9]);
        assert_eq!(filled([16, 9, 9, 9]), [16, 1, 2, 9]);
    }
}
