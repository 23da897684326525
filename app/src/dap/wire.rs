//! Messages out of a stream of bytes: each is a `Content-Length` header, an empty line and JSON.
//!
//! JSON holds no raw line ending inside a string, so a header is never part of a message. Whatever
//! has gone wrong, the next header is therefore a sure place to begin again.

const LENGTH: &[u8] = b"content-length:";
/// Far more than a write of all memory takes.
const LARGEST_MESSAGE: usize = 4 << 20;
const LONGEST_HEADER: usize = 1024;

/// A message, or what there was of it and what is wrong with it.
#[derive(Debug, PartialEq, Eq)]
pub(super) struct Piece {
    pub(super) body: Vec<u8>,
    pub(super) fault: Option<String>,
}

#[derive(Default)]
pub(super) struct Wire {
    pending: Vec<u8>,
    /// The length in the header that is being read.
    length: Option<usize>,
    in_body: bool,
    /// A fault has been reported, and what is left of that message is being passed over.
    is_lost: bool,
}

impl Wire {
    pub(super) fn receive(&mut self, bytes: &[u8]) -> Vec<Piece> {
        self.pending.extend_from_slice(bytes);
        let mut pieces = Vec::new();
        while if self.in_body { self.take_body(&mut pieces) } else { self.take_line(&mut pieces) } {
        }
        pieces
    }

    fn take_body(&mut self, pieces: &mut Vec<Piece>) -> bool {
        let length = self.length.unwrap_or_default();
        let body = &self.pending[..length.min(self.pending.len())];
        let is_whole = body.len() == length;
        let early = || header_in(&self.pending).filter(|&at| at < length);
        let (end, fault) = match is_whole && is_json(body) {
            true => (length, None),
            false if early().is_some() => {
                (early().unwrap_or_default(), Some("it is shorter than its Content-Length".into()))
            }
            // The end of it may be the beginning of a header.
            false if is_whole && !may_end_in_header(&self.pending) => (length, None),
            false => return false,
        };
        let body: Vec<u8> = self.pending.drain(..end).collect();
        (self.in_body, self.length, self.is_lost) = (false, None, !is_json(&body));
        pieces.push(Piece { body, fault });
        true
    }

    fn take_line(&mut self, pieces: &mut Vec<Piece>) -> bool {
        let Some(end) = self.pending.iter().position(|&byte| byte == b'\n') else {
            let excess = self.pending.len().saturating_sub(LONGEST_HEADER);
            if excess > 0 {
                self.pending.drain(..excess);
                self.lose(pieces, &[], "it has no Content-Length header");
            }
            return false;
        };
        let line: Vec<u8> = self.pending.drain(..=end).collect();
        let (before, header) = line.split_at(header_in(&line).unwrap_or(line.len()));
        let is_field =
            before.first().is_some_and(u8::is_ascii_alphabetic) && before.contains(&b':');
        if !is_field && !before.trim_ascii().is_empty() {
            self.lose(pieces, before, "it has no Content-Length header");
        }
        if let Some(value) = header.get(LENGTH.len()..) {
            let length = str::from_utf8(value.trim_ascii()).ok().and_then(|n| n.parse().ok());
            (self.length, self.is_lost) = (length.filter(|&n| n <= LARGEST_MESSAGE), false);
            if self.length.is_none() {
                let fault = format!("its Content-Length is no number up to {LARGEST_MESSAGE}");
                self.lose(pieces, &[], &fault);
            }
        }
        self.in_body = line.trim_ascii().is_empty() && self.length.is_some();
        true
    }

    fn lose(&mut self, pieces: &mut Vec<Piece>, body: &[u8], fault: &str) {
        if !std::mem::replace(&mut self.is_lost, true) {
            pieces.push(Piece { body: body.into(), fault: Some(fault.into()) });
        }
    }
}

fn is_json(bytes: &[u8]) -> bool {
    serde_json::from_slice::<serde::de::IgnoredAny>(bytes).is_ok()
}

/// Where the first whole header line begins. One inside a string is followed by a quotation mark.
fn header_in(bytes: &[u8]) -> Option<usize> {
    let named = |at: &usize| bytes[*at..][..LENGTH.len()].eq_ignore_ascii_case(LENGTH);
    let ends = |at: &usize| bytes[*at..].iter().find(|byte| b"\"\n".contains(byte)) == Some(&b'\n');
    (0..bytes.len().saturating_sub(LENGTH.len())).filter(named).find(ends)
}

fn may_end_in_header(bytes: &[u8]) -> bool {
    let start = bytes.iter().rposition(|&byte| byte == b'C');
    let tail = start.map(|start| bytes[start..].to_ascii_lowercase());
    tail.is_some_and(|tail| {
        let is_number = |rest: &[u8]| rest.trim_ascii().iter().all(u8::is_ascii_digit);
        LENGTH.starts_with(&tail) || tail.strip_prefix(LENGTH).is_some_and(is_number)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    const GOOD: &str = "Content-Length: 26\r\n\r\n{\"a\":\"Content-Length: 5 \"}";

    #[test]
    fn whatever_comes_between_two_messages_is_one_fault_and_costs_neither() {
        let too_long = "x".repeat(3 * LONGEST_HEADER);
        for bad in [
            "nonsense\r\n\r\n",
            "{\"seq\":1}",
            "Content-Type: x\r\n\r\n{}",
            "Content-Length: -1\r\n\r\n{}",
            "Content-Length: 99999999999\r\n\r\n{}",
            "Content-Length: 3\r\n\r\n{\"seq\":1}",
            "Content-Length: 12\r\n\r\n{\"seq\":1}",
            "Content-Length: 900\r\n\r\n{\"seq\":1}",
            "Content-Length: 0\r\n\r\n",
            &too_long,
        ] {
            for chunk in [1, 7, usize::MAX] {
                let (mut wire, stream) = (Wire::default(), [GOOD, bad, GOOD].concat());
                let pieces = stream.as_bytes().chunks(chunk).flat_map(|bytes| wire.receive(bytes));
                let sound = pieces.map(|piece| piece.fault.is_none() && is_json(&piece.body));
                assert_eq!(sound.collect::<Vec<_>>(), [true, false, true], "{bad:.40} by {chunk}");
            }
        }
    }

    #[test]
    fn other_fields_and_bare_line_feeds_are_allowed() {
        let pieces = Wire::default().receive(b"Content-Type: a\ncontent-length:2\nX: y\n\n{}\n");
        assert_eq!(pieces, [Piece { body: b"{}".into(), fault: None }]);
    }
}
