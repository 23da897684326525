//! Limits on the size of what is read.

use std::io::Read;

use anyhow::{Result, bail};

/// Reads to the end of a source that claims to hold `size` bytes. A pipe or an archive may hold
/// more than it claims, so the limit is applied to both.
pub(crate) fn read_from(source: impl Read, size: u64, limit: u64) -> Result<Vec<u8>> {
    if size <= limit {
        let mut bytes = Vec::with_capacity(size as usize);
        source.take(limit.saturating_add(1)).read_to_end(&mut bytes)?;
        if bytes.len() as u64 <= limit {
            return Ok(bytes);
        }
    }
    match limit >> 20 {
        0 => bail!("it is larger than the limit of {} KB", limit >> 10),
        megabytes => bail!("it is larger than the limit of {megabytes} MB"),
    }
}

#[cfg(test)]
mod tests {
    use std::io;

    use super::*;

    #[test]
    fn a_source_is_held_to_the_limit_whatever_it_claims() {
        assert_eq!(read_from(&[7; 1024][..], 1024, 1024).unwrap().len(), 1024);
        assert!(read_from(io::repeat(0), 0, 1024).is_err());
        assert!(read_from(io::empty(), 1025, 1024).is_err());
    }
}
