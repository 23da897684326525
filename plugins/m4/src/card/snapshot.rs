//! What `|SNA` needs of the card: it sends a name carelessly, and cannot unpack memory for itself.

const HEADER: usize = 0x100;
const BANK: usize = 0x1_0000;
/// It is followed by a count and the byte to repeat, or by a zero if it stands for itself.
const RUN: u8 = 0xE5;

/// The ROM sends a snapshot's name with whatever three bytes follow it in memory.
pub(super) fn without_litter(name: &[u8]) -> &[u8] {
    let mut shorter = (1..=3).filter_map(|litter| name.get(..name.len().checked_sub(litter)?));
    shorter.find(|name| name.to_ascii_lowercase().ends_with(b".sna")).unwrap_or(name)
}

/// The first 64K, and the second if the snapshot has it.
pub(super) fn memory(file: &[u8]) -> Vec<u8> {
    let (mut rest, mut memory) = (file.get(HEADER..).unwrap_or_default(), vec![0; BANK]);
    while let Some((&[m, e, n, bank, a, b, c, d], after)) = rest.split_first_chunk() {
        let length = u32::from_le_bytes([a, b, c, d]) as usize;
        let Some((chunk, after)) = after.split_at_checked(length) else { break };
        if let (b"MEM", b'0' | b'1') = (&[m, e, n], bank) {
            let start = usize::from(bank - b'0') * BANK;
            memory.resize(memory.len().max(start + BANK), 0);
            memory[start..][..BANK].copy_from_slice(&unpack(chunk));
        }
        rest = after;
    }
    memory
}

fn unpack(mut chunk: &[u8]) -> Vec<u8> {
    if chunk.len() == BANK {
        return chunk.to_vec();
    }
    let mut bank = Vec::new();
    while bank.len() < BANK {
        let (count, byte, rest) = match chunk {
            [RUN, 0, rest @ ..] => (1, RUN, rest),
            [RUN, count, byte, rest @ ..] => (*count, *byte, rest),
            [byte, rest @ ..] => (1, *byte, rest),
            [] => break,
        };
        bank.resize(bank.len() + usize::from(count), byte);
        chunk = rest;
    }
    bank.resize(BANK, 0);
    bank
}
