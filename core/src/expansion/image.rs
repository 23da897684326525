//! A file that a board reads and writes by offset.

/// Bytes of a fixed length, too many for a state to hold. An error is a line for the user.
pub trait Image: Send {
    /// How many there are. The machine reads and writes none past the end.
    fn length(&self) -> u64;

    /// Copies bytes out.
    fn read(&mut self, offset: u64, bytes: &mut [u8]) -> Result<(), String>;

    /// Copies bytes in.
    fn write(&mut self, offset: u64, bytes: &[u8]) -> Result<(), String>;

    /// A number that stands for the present contents, which a state holds in their place.
    fn version(&self) -> u64;

    /// The machine has been given a state that holds this version, which may be any number.
    fn go_to(&mut self, version: u64);
}

/// Fails unless the image has so many bytes at this offset.
pub(super) fn check_span(image: &dyn Image, offset: u64, count: usize) -> Result<(), String> {
    let length = image.length();
    if offset.saturating_add(count as u64) > length {
        return Err(format!("an image of {length} bytes has no {count} at offset {offset}"));
    }
    Ok(())
}
