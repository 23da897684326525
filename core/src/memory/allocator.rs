//! Shares the arena out among boards' memories.

use std::collections::BTreeMap;
use std::ops::Range;

/// First fit, over a few hundred spans at the most.
#[derive(Debug)]
pub(super) struct Allocator {
    room: Range<usize>,
    /// The end of each span in use, by its start.
    taken: BTreeMap<usize, usize>,
}

impl Allocator {
    pub(super) fn new(room: Range<usize>) -> Self {
        Self { room, taken: BTreeMap::new() }
    }

    pub(super) fn take(&mut self, length: usize) -> Option<Range<usize>> {
        let starts = std::iter::once(self.room.start).chain(self.taken.values().copied());
        let ends = self.taken.keys().copied().chain([self.room.end]);
        let (start, _) =
            starts.zip(ends).find(|(start, end)| (1..=end - start).contains(&length))?;
        self.taken.insert(start, start + length);
        Some(start..start + length)
    }

    pub(super) fn give_back(&mut self, start: usize) {
        self.taken.remove(&start);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_freed_span_is_used_again_and_a_full_arena_refuses() {
        let mut allocator = Allocator::new(10..20);
        assert_eq!(allocator.take(4), Some(10..14));
        assert_eq!(allocator.take(4), Some(14..18));
        assert_eq!(allocator.take(4), None);
        allocator.give_back(10);
        assert_eq!(allocator.take(3), Some(10..13));
        assert_eq!(allocator.take(2), Some(18..20));
        assert_eq!(allocator.take(0), None);
    }
}
