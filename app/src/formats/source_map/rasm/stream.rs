//! Putting right the lines in RASM's listing.
//!
//! It gives a statement the line of its last word but one. For `RET`, `NOP` and any other that is a
//! single word, that belongs to whatever came before, so the source must say what came next.

use std::collections::HashMap;

use crate::formats::source_map::{Home, Open, tidy};

/// Keeps the recursion shallow.
const DEEPEST_INCLUDE: usize = 32;

/// A row of the listing that made some bytes.
pub(super) struct Statement {
    pub(super) address: u16,
    pub(super) length: u16,
    pub(super) home: Home,
    pub(super) file: String,
    pub(super) line: u32,
    /// Its only word, if it has no more.
    pub(super) bare: Option<String>,
    /// The macro of which it is the beginning.
    pub(super) expands: Option<String>,
}

/// A line of source that is more than a comment.
struct Written {
    file: usize,
    line: u32,
    words: Vec<String>,
}

/// The lines of all the files, in the order in which RASM meets them.
#[derive(Default)]
struct Stream {
    /// The files that the listing names.
    listed: Vec<String>,
    files: Vec<String>,
    lines: Vec<Written>,
}

/// A line stays as it is unless the source bears the change out.
pub(super) fn correct(all: &mut [Statement], first: Option<&str>, macros: &[String], open: Open) {
    let mut stream = Stream::default();
    for name in first.map(tidy).iter().chain(all.iter().map(|statement| &statement.file)) {
        if !stream.listed.contains(name) {
            stream.listed.push(name.clone());
        }
    }
    for name in stream.listed.clone() {
        stream.take_in(&name, 0, open);
    }
    let place = |line: &Written| (stream.files[line.file].clone(), line.line);
    let places: HashMap<_, _> = stream.lines.iter().map(place).zip(0..).collect();
    for index in 0..all.len() {
        let (own, later) = (&all[index], all.get(index + 1));
        let Some(word) = &own.bare else { continue };
        let Some(&at) = places.get(&(own.file.clone(), own.line)) else { continue };
        let [listed, next, ..] = &stream.lines[at..] else { continue };
        let word = own.expands.as_ref().unwrap_or(word);
        let could_hold = listed.words[1..].contains(word)
            || listed.words.iter().any(|word| macros.contains(word));
        let is_last = later.is_none_or(|later| (&later.file, later.line) != (&own.file, own.line));
        let ends_line = is_last || !could_hold || own.expands.is_some() && listed.words[0] != *word;
        let is_repeated = own.expands.is_some() && index > 0 && {
            let before = &all[index - 1];
            (&before.file, before.line) == (&own.file, own.line) && listed.words[0] == *word
        };
        if next.words[0] == *word && (ends_line || is_repeated) {
            (all[index].file, all[index].line) = place(next);
        }
    }
}

impl Stream {
    fn take_in(&mut self, name: &str, depth: usize, open: Open) {
        if depth > DEEPEST_INCLUDE || self.files.iter().any(|own| own == name) {
            return;
        }
        let file = self.files.len();
        self.files.push(name.into());
        let mut in_comment = false;
        for (text, line) in open(name).unwrap_or_default().lines().zip(1..) {
            let code = without_comments(text, &mut in_comment);
            let words = code.split(|c: char| c.is_whitespace() || ":,(".contains(c));
            let mut words: Vec<_> =
                words.filter(|w| !w.is_empty()).map(str::to_uppercase).collect();
            let included = words.iter().position(|word| word == "INCLUDE" || word == "READ");
            words.truncate(included.unwrap_or(usize::MAX));
            if !words.is_empty() {
                self.lines.push(Written { file, line, words });
            }
            if let Some(other) = included.and(code.split(['"', '\'']).nth(1)) {
                self.take_in(&self.included_by(name, &tidy(other)), depth + 1, open);
            }
        }
    }

    /// A file is looked for beside the one that includes it, and then in the folders of `-I`.
    fn included_by(&self, includer: &str, name: &str) -> String {
        let beside =
            includer.rsplit_once('/').map_or(name.into(), |(at, _)| format!("{at}/{name}"));
        let elsewhere =
            self.listed.iter().find(|own| format!("/{own}").ends_with(&format!("/{name}")));
        elsewhere.filter(|_| !self.listed.contains(&beside)).cloned().unwrap_or(beside)
    }
}

fn without_comments(mut text: &str, in_comment: &mut bool) -> String {
    let mut code = String::new();
    let mut quote = None;
    while let Some(first) = text.chars().next() {
        let mut taken = first.len_utf8();
        if quote.is_none() && text.starts_with(if *in_comment { "*/" } else { "/*" }) {
            (*in_comment, taken) = (!*in_comment, 2);
        } else if !*in_comment {
            if quote.is_none() && (first == ';' || text.starts_with("//")) {
                break;
            }
            let is_register = code
                .get(code.len().saturating_sub(2)..)
                .is_some_and(|end| end.eq_ignore_ascii_case("af"));
            quote = match quote {
                None if first == '"' || first == '\'' && !is_register => Some(first),
                open => open.filter(|&open| open != first),
            };
            code.push(first);
        }
        text = &text[taken..];
    }
    code
}
