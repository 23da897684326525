//! The words, numbers and signs that breakpoints and conditions are written in.

/// Keeps the parser's recursion shallow.
const LONGEST_TEXT: usize = 400;

/// Why some text could not be understood.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct SyntaxError(pub(crate) String);

#[derive(Clone, Copy)]
pub(super) struct Scanner<'text>(&'text str);

impl<'text> Scanner<'text> {
    pub(super) fn new(text: &'text str) -> Result<Self, SyntaxError> {
        if text.len() > LONGEST_TEXT {
            return Err(SyntaxError(format!("it is longer than {LONGEST_TEXT} characters")));
        }
        Ok(Self(text.trim()))
    }

    /// Takes this sign, or this whole word in either case, if it comes next.
    pub(super) fn take(&mut self, token: &str) -> bool {
        let found = if token.starts_with(char::is_alphabetic) {
            word_at(self.0).eq_ignore_ascii_case(token)
        } else {
            self.0.starts_with(token)
        };
        if found {
            self.skip(token.len());
        }
        found
    }

    pub(super) fn require(&mut self, token: &str) -> Result<(), SyntaxError> {
        if self.take(token) { Ok(()) } else { Err(self.expected(&format!("`{token}`"))) }
    }

    /// Takes a name or a number, if `understand` makes something of it.
    pub(super) fn take_with<T>(&mut self, understand: impl FnOnce(&str) -> Option<T>) -> Option<T> {
        let term = self.term();
        understand(term).inspect(|_| self.skip(term.len()))
    }

    /// The name or number that comes next, with any sign of its base or `'` of an alternate pair.
    pub(super) fn term(self) -> &'text str {
        if let [b'\'', 0x20..0x7F, b'\'', ..] = self.0.as_bytes() {
            return &self.0[..3];
        }
        let sign = usize::from(self.0.starts_with(['&', '#', '$', '%']));
        let end = sign + word_at(&self.0[sign..]).len();
        &self.0[..end + usize::from(end > 0 && self.0[end..].starts_with('\''))]
    }

    pub(super) fn finish(self) -> Result<(), SyntaxError> {
        if self.0.is_empty() { Ok(()) } else { Err(self.expected("the end")) }
    }

    pub(super) fn expected(self, what: &str) -> SyntaxError {
        SyntaxError(match self.0 {
            "" => format!("expected {what} at the end"),
            rest => format!("expected {what} at `{rest}`"),
        })
    }

    fn skip(&mut self, length: usize) {
        self.0 = self.0[length..].trim_start();
    }
}

/// A label may hold a full stop, but two together begin the end of a range.
fn word_at(text: &str) -> &str {
    let end = text.find(|c: char| !c.is_alphanumeric() && !"_.@?".contains(c));
    text[..end.unwrap_or(text.len())].split("..").next().unwrap_or_default()
}

/// A number in any of the forms that Z80 assemblers read and write.
pub(super) fn number(text: &str) -> Option<i64> {
    let (digits, base) = match text.as_bytes() {
        [b'\'', character, b'\''] => return Some((*character).into()),
        [b'&' | b'#' | b'$', ..] => (&text[1..], 16),
        [b'%', ..] => (&text[1..], 2),
        [b'0', b'x' | b'X', ..] => (&text[2..], 16),
        [b'0'..=b'9', .., b'h' | b'H'] => (&text[..text.len() - 1], 16),
        _ => (text, 10),
    };
    i64::from_str_radix(digits, base).ok()
}
