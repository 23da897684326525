//! Keeps a machine that has gone back in time from printing or sending the same bytes again.

use std::collections::VecDeque;

/// At 19,200 baud this is over half an hour.
const MOST_REMEMBERED: usize = 4 << 20;

/// The latest bytes of one stream. Positions in the stream are counted by the machine, so they go
/// back when it does.
#[derive(Debug, Default)]
pub(crate) struct Once {
    /// The position of the first of `sent`.
    start: u64,
    sent: VecDeque<u8>,
}

impl Once {
    /// What is new of `bytes`, which begin at `position`: all from the first that differs from what
    /// was sent there before.
    pub(crate) fn unsent<'bytes>(&mut self, position: u64, bytes: &'bytes [u8]) -> &'bytes [u8] {
        if bytes.is_empty() {
            return bytes;
        }
        let known = position.checked_sub(self.start).filter(|&at| at <= self.sent.len() as u64);
        if known.is_none() {
            *self = Self { start: position, sent: VecDeque::new() };
        }
        let at = known.unwrap_or(0) as usize;
        let repeated = self.sent.range(at..).zip(bytes).take_while(|(old, new)| old == new).count();
        let fresh = &bytes[repeated..];
        if !fresh.is_empty() {
            self.sent.truncate(at + repeated);
            self.sent.extend(fresh);
            let excess = self.sent.len().saturating_sub(MOST_REMEMBERED);
            self.sent.drain(..excess);
            self.start = self.start.wrapping_add(excess as u64);
        }
        fresh
    }
}

#[cfg(test)]
mod tests {
    use super::Once;

    fn output(sendings: &[(u64, &str)]) -> String {
        let mut once = Once::default();
        let bytes = sendings.iter().flat_map(|(at, text)| once.unsent(*at, text.as_bytes()));
        bytes.map(|&byte| char::from(byte)).collect()
    }

    #[test]
    fn a_replay_is_silent_until_it_passes_what_was_sent() {
        assert_eq!(output(&[(0, "abc"), (1, "b"), (2, "cd"), (4, "d")]), "abcdd");
    }

    #[test]
    fn a_different_future_is_sent_whole_from_where_it_parts() {
        assert_eq!(output(&[(0, "abcd"), (0, "aX"), (2, "cd")]), "abcdXcd");
    }

    #[test]
    fn a_state_from_another_day_loses_nothing() {
        assert_eq!(output(&[(0, "ab"), (900, "ab"), (5, "ab"), (6, "b")]), "ababab");
    }
}
