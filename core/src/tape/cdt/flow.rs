//! Unrolling the jumps, loops and calls of a CDT file.

use super::{Block, Fault, MOST_CUES, TOO_MANY_CUES};

/// Where the tape goes after a block. Distances are in blocks, from that block.
pub(super) enum Flow {
    Onward,
    Jump(i16),
    /// Play what follows this many times.
    Loop(u16),
    Repeat,
    Call(Vec<i16>),
    Return,
}

/// The numbers of the blocks in the order in which they play.
///
/// A tape that jumps back to play for ever ends where it would begin to repeat itself. One that
/// jumps out of itself, as text after its last block may seem to, ends at that jump.
pub(super) fn playing_order(blocks: &[Block]) -> Result<Vec<usize>, Fault> {
    let target = |from: usize, distance: i16| {
        from.checked_add_signed(distance.into()).unwrap_or(usize::MAX).min(blocks.len())
    };
    let mut order = Vec::new();
    let mut played = vec![false; blocks.len() + 1];
    // The format lets neither loops nor calls nest.
    let mut repeats: Option<(usize, u16)> = None;
    let mut calls: Option<(usize, &[i16])> = None;
    let mut at = 0;
    while let Some(block) = blocks.get(at) {
        if order.len() == MOST_CUES {
            return Err(TOO_MANY_CUES);
        }
        order.push(at);
        played[at] = true;
        match &block.flow {
            Flow::Loop(times) => repeats = Some((at, *times)),
            Flow::Call(distances) => calls = Some((at, distances)),
            _ => {}
        }
        at = match (&block.flow, repeats, calls) {
            (&Flow::Jump(distance), None, None)
                if played[target(at, distance)] && distance <= 0 =>
            {
                break;
            }
            (&Flow::Jump(distance), ..) => target(at, distance),
            (Flow::Repeat, Some((start, times)), _) => {
                repeats = (times > 1).then(|| (start, times - 1));
                repeats.map_or(at, |_| start) + 1
            }
            (Flow::Call(_) | Flow::Return, _, Some((caller, distances))) => {
                let next = distances.split_first();
                calls = next.map(|(_, rest)| (caller, rest));
                target(caller, next.map_or(1, |(&distance, _)| distance))
            }
            _ => at + 1,
        };
    }
    Ok(order)
}
