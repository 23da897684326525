//! Takes a line of a script apart.

use crate::formats::number;

const COMMENT: char = ';';
/// The standard itself is typeset with curly quotes, and scripts are pasted from it.
const QUOTES: [[char; 3]; 2] = [['\'', '‘', '’'], ['"', '“', '”']];

/// What is left of a line.
pub(super) struct Arguments<'a>(&'a str);

impl<'a> Arguments<'a> {
    pub(super) fn new(line: &'a str) -> Self {
        Self(line.trim_start_matches(is_separator))
    }

    pub(super) fn is_over(&self) -> bool {
        self.0.is_empty() || self.0.starts_with(COMMENT)
    }

    pub(super) fn end(&mut self) -> Result<(), String> {
        self.first().map_or(Ok(()), |rest| Err(format!("did not expect {rest}")))
    }

    /// The next word, or if that is quoted, all the rest.
    pub(super) fn first(&mut self) -> Option<&'a str> {
        self.word().or_else(|| (!self.is_over()).then_some(self.0))
    }

    pub(super) fn word(&mut self) -> Option<&'a str> {
        let ends = |c| is_separator(c) || c == COMMENT || QUOTES.as_flattened().contains(&c);
        let (word, rest) = self.0.split_at(self.0.find(ends).unwrap_or(self.0.len()));
        *self = Self::new(rest);
        (!word.is_empty()).then_some(word)
    }

    pub(super) fn number<T: TryFrom<i64>>(&mut self) -> Result<T, String> {
        let word = self.word().ok_or("expected a number")?;
        number::parse(word)
    }

    /// Takes the next word only if it is one of these.
    pub(super) fn optional_choice<T: Clone>(&mut self, choices: &[(&str, T)]) -> Option<T> {
        let mut ahead = Self(self.0);
        let word = ahead.word()?;
        let (_, value) = choices.iter().find(|(name, _)| name.eq_ignore_ascii_case(word))?;
        *self = ahead;
        Some(value.clone())
    }

    pub(super) fn choice<T: Clone>(&mut self, choices: &[(&str, T)]) -> Result<T, String> {
        self.optional_choice(choices).ok_or_else(|| {
            let names: Vec<&str> = choices.iter().map(|(name, _)| *name).collect();
            format!("expected one of {}", names.join(", "))
        })
    }

    /// A name in quotes. A single word can do without them.
    pub(super) fn text(&mut self) -> Result<String, String> {
        self.word().map_or_else(|| self.quoted(|_| false), |word| Ok(word.to_owned()))
    }

    /// Keys in quotes, among which `\(')` stands for the quote itself.
    pub(super) fn keys(&mut self) -> Result<String, String> {
        self.quoted(|before| before.ends_with("\\("))
    }

    fn quoted(&mut self, escapes: fn(&str) -> bool) -> Result<String, String> {
        let opened = QUOTES.iter().find_map(|&quotes| Some((quotes, self.0.strip_prefix(quotes)?)));
        let (quotes, rest) = opened.ok_or("expected text in quotes")?;
        let closing = rest.match_indices(quotes).find(|&(place, _)| !escapes(&rest[..place]));
        let (place, quote) = closing.ok_or("the closing quote is missing")?;
        *self = Self::new(&rest[place + quote.len()..]);
        Ok(rest[..place].to_owned())
    }
}

fn is_separator(c: char) -> bool {
    // Ctrl-Z ends a text file under CP/M and DOS.
    c.is_whitespace() || matches!(c, ',' | '\x1A')
}
