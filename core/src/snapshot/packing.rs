//! The run-length code of MEM chunks: `E5 n x` is `n` times `x`, and `E5 00` is one E5.
//! A chunk that is as long as its block is not packed.

const ESCAPE: u8 = 0xE5;

pub(super) fn pack(block: &[u8]) -> Vec<u8> {
    let mut packed = Vec::new();
    for run in block.chunk_by(u8::eq).flat_map(|run| run.chunks(u8::MAX.into())) {
        match *run {
            [ESCAPE] => packed.extend([ESCAPE, 0]),
            [byte, ..] if byte == ESCAPE || run.len() > 3 => {
                packed.extend([ESCAPE, run.len() as u8, byte]);
            }
            _ => packed.extend(run),
        }
    }
    if packed.len() < block.len() { packed } else { block.to_vec() }
}

/// The block of this size, unless the data makes more or less.
pub(super) fn unpack(mut data: &[u8], size: usize) -> Option<Vec<u8>> {
    if data.len() == size {
        return Some(data.to_vec());
    }
    let mut block = Vec::with_capacity(size);
    while block.len() <= size {
        let (count, byte, rest) = match *data {
            [] => return (block.len() == size).then_some(block),
            [ESCAPE, 0, ref rest @ ..] => (1, ESCAPE, rest),
            [ESCAPE, count, byte, ref rest @ ..] => (count, byte, rest),
            [ESCAPE, ..] => break,
            [byte, ref rest @ ..] => (1, byte, rest),
        };
        block.resize(block.len() + usize::from(count), byte);
        data = rest;
    }
    None
}
