//! Changes values inside a state file, going only by the documented format.

use std::io::Read;
use std::ops::Range;

use ciborium::Value;
use flate2::Compression;
use flate2::read::{ZlibDecoder, ZlibEncoder};

/// The signature and the version.
pub(super) const HEADER: usize = 18;

/// Where each block's data lies.
pub(super) fn blocks(file: &[u8]) -> impl Iterator<Item = Range<usize>> {
    let after = |end: usize| {
        let length = u32::from_le_bytes(*file[end + 4..].first_chunk()?) as usize;
        (!file[end..].starts_with(b"END ")).then_some(end + 8..end + 8 + length)
    };
    std::iter::successors(after(HEADER), move |block| after(block.end))
}

pub(super) fn value_of(file: &[u8], block: &Range<usize>) -> Value {
    ciborium::from_reader(ZlibDecoder::new(&file[block.clone()])).unwrap()
}

pub(super) fn with_block(file: &[u8], block: &Range<usize>, value: &Value) -> Vec<u8> {
    let (mut plain, mut packed) = (Vec::new(), Vec::new());
    ciborium::into_writer(value, &mut plain).unwrap();
    ZlibEncoder::new(&plain[..], Compression::none()).read_to_end(&mut packed).unwrap();
    let length = (packed.len() as u32).to_le_bytes();
    [&file[..block.start - 4], &length, &packed, &file[block.end..]].concat()
}

/// Makes the checksum at the end right for the tags that the file now has.
pub(super) fn sealed(file: &[u8]) -> Vec<u8> {
    let mut tags = flate2::Crc::new();
    blocks(file).for_each(|block| tags.update(&file[block.start - 8..][..4]));
    [&file[..file.len() - 4], &tags.sum().to_le_bytes()].concat()
}

pub(super) fn with_tagged(file: &[u8], tag: [u8; 4], value: &Value) -> Vec<u8> {
    let block = blocks(file).find(|block| file[block.start - 8..].starts_with(&tag));
    with_block(file, &block.unwrap(), value)
}

/// Each value that holds no others, by name. Of a long array, the first item stands for all.
pub(super) fn leaves(value: &mut Value, name: String) -> Vec<(String, &mut Value)> {
    let children: Vec<(String, &mut Value)> = match value {
        Value::Array(items) => {
            let count = if items.len() > 20 { 1 } else { items.len() };
            (0..count).map(|index| format!("[{index}]")).zip(items).collect()
        }
        Value::Map(fields) => {
            let key = |key: &Value| format!(".{}", key.as_text().unwrap_or("_"));
            fields.iter_mut().map(|field| (key(&field.0), &mut field.1)).collect()
        }
        _ => return vec![(name, value)],
    };
    children.into_iter().flat_map(|(step, child)| leaves(child, name.clone() + &step)).collect()
}
