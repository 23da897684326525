//! A BASIC program as text, from a CPC, an editor, a web page or a magazine.

use anyhow::{Result, ensure};
use encoding_rs::WINDOWS_1252;

use super::characters::{self, Zone};
use crate::formats::text::{self, END_OF_FILE, Language};

/// The characters that BASIC's line buffer holds.
const LONGEST_LINE: usize = 255;
/// How people begin a line that is not for BASIC.
const ASIDES: [&str; 6] = ["'", "REM", "#", "//", ";", "```"];

/// A listing, as `SAVE "name",A` would have written it.
pub(crate) struct Listing {
    pub(crate) ascii: Vec<u8>,
    /// How it was read, where that was in doubt.
    pub(crate) remarks: Vec<String>,
}

/// Whether `file` is text that begins with a numbered statement, or is mostly made of them.
pub(crate) fn is_listing(file: &[u8]) -> bool {
    let text = text::normalise(&text::decode(file));
    let lines = text.lines().map(str::trim).filter(|line| !line.is_empty() && !is_aside(line));
    let is_statement = |line: &str| {
        let statement = line.trim_start_matches(|character: char| character.is_ascii_digit());
        let begins = |first: char| first.is_ascii_alphabetic() || "'?|:".contains(first);
        statement.len() < line.len() && statement.trim_start().starts_with(begins)
    };
    let statements: Vec<bool> = lines.map(is_statement).collect();
    let count = statements.iter().filter(|&&is| is).count();
    let is_text = !text.trim_end_matches('\0').lines().next().unwrap_or_default().contains('\0');
    is_text && count > 0 && (statements[0] || 2 * count >= statements.len())
}

/// The number that a line begins with.
pub(crate) fn line_number(line: &[u8]) -> Option<u64> {
    let line = line.trim_ascii_start();
    let digits = line.iter().take_while(|byte| byte.is_ascii_digit());
    let add = |sum: u64, digit: &u8| sum.saturating_mul(10).saturating_add((digit - b'0').into());
    line.first()?.is_ascii_digit().then(|| digits.fold(0, add))
}

fn is_aside(line: &str) -> bool {
    let line = line.trim_start();
    ASIDES.iter().any(|mark| line.get(..mark.len()).is_some_and(|s| s.eq_ignore_ascii_case(mark)))
}

/// One kind of doubt, and the lines of the file that it arose in.
#[derive(Default)]
struct Doubt(Option<(String, usize)>);

impl Doubt {
    fn arises(&mut self, place: usize, what: impl FnOnce() -> String) {
        match &mut self.0 {
            Some((_, others)) => *others += 1,
            None => self.0 = Some((format!("line {place}: {}", what()), 0)),
        }
    }

    fn remark(self) -> Option<String> {
        self.0.map(|(first, others)| match others {
            0 => first,
            1 => format!("{first}, and likewise in one more line"),
            _ => format!("{first}, and likewise in {others} more lines"),
        })
    }
}

impl Listing {
    /// Takes the likely reading of `file`, for a CPC of this language.
    pub(crate) fn read(file: &[u8], language: Language) -> Result<Self> {
        let (text, is_native) = characters_of(file, language);
        let [mut skipped, mut joined, mut changed, mut shortened] = <[Doubt; 4]>::default();
        let mut lines: Vec<(String, usize)> = Vec::new();
        let mut rows = rows(&text);
        // A listing that was meant to be pasted often starts itself.
        rows.pop_if(|(row, _)| row.trim().eq_ignore_ascii_case("RUN"));
        for (row, place) in rows {
            match lines.last_mut() {
                Some((line, _)) if continues(line, row) => {
                    joined.arises(place, || "it is taken as the rest of the line before".into());
                    line.push_str(row);
                }
                _ if line_number(row.as_bytes()).is_some() => lines.push((row.into(), place)),
                _ => skipped.arises(place, || "it has no line number, and is left out".into()),
            }
        }

        let mut ascii = Vec::new();
        for (line, place) in lines {
            let is_numbered = matches!(line_number(line.as_bytes()), Some(1..=0xFFFF));
            ensure!(is_numbered, "line {place}: its line number is not between 1 and 65535");
            let line = without_tabs(line.trim_ascii());
            let (mut codes, doubt) = if is_native {
                let is_read_otherwise = |c: &&char| language.code(**c) != Some(**c as u8);
                let doubt = line.iter().find(is_read_otherwise);
                let doubt = doubt.map(|&c| (c, format!("CHR$({})", u32::from(c))));
                (line.iter().map(|&character| character as u8).collect(), doubt)
            } else {
                characters::encode(&line, language)
            };
            if let Some((old, new)) = doubt {
                changed.arises(place, || format!("{old:?} is read as {new}"));
            }
            let length = length_of(&codes);
            if length > LONGEST_LINE {
                let line: Vec<char> = codes.iter().map(|&code| code.into()).collect();
                ensure!(
                    characters::zones(&line)[LONGEST_LINE] == Zone::Comment,
                    "line {place}: it has {length} characters, and BASIC takes {LONGEST_LINE}"
                );
                shortened.arises(place, || "its comment is cut to what BASIC takes".into());
                codes.truncate(LONGEST_LINE);
            }
            ascii.extend(codes);
            ascii.extend(b"\r\n");
        }
        ensure!(!ascii.is_empty(), "none of its lines has a number");
        let remarks = [skipped, joined, changed, shortened].into_iter().filter_map(Doubt::remark);
        Ok(Self { ascii, remarks: remarks.collect() })
    }
}

/// The text, with its line endings as they are, and whether its characters are the CPC's own codes.
fn characters_of(file: &[u8], language: Language) -> (String, bool) {
    let encoding = text::encoding(file);
    let (decoded, ..) = encoding.decode(file);
    let text = decoded.split(char::from(END_OF_FILE)).next().unwrap_or_default();
    let text = text::compose(text.trim_end_matches('\0'));
    if encoding == WINDOWS_1252 {
        // A CPC ends its lines as Windows does, but only a CPC ends its file with the mark.
        let is_foreign = |c: char| language.code(c).is_none() || language == Language::English;
        let is_from_cpc = text.contains("\r\n") && text.chars().any(is_foreign);
        if is_from_cpc || file.contains(&END_OF_FILE) {
            let codes = file.iter().take_while(|&&code| code != END_OF_FILE);
            let text: String = codes.map(|&code| char::from(code)).collect();
            return (text.trim_end_matches('\0').into(), true);
        }
    }
    (text.replace(['\u{2028}', '\u{2029}'], "\n"), false)
}

/// The rows of the file that are not blank, each with its number. A line feed in a string ends none:
/// BASIC saves it with a carriage return after it, and ends lines with the two the other way round.
fn rows(text: &str) -> Vec<(&str, usize)> {
    let has_cpc_endings = text.contains("\r\n");
    let (mut rows, mut start, mut place) = (Vec::new(), 0, 1);
    let mut ends = text.match_indices(['\r', '\n']).chain([(text.len(), "")]).peekable();
    while let Some((at, end)) = ends.next() {
        let partner =
            ends.next_if(|&(next, other)| next == at + 1 && other != end && other.len() == 1);
        let after = (at + 1 + usize::from(partner.is_some())).min(text.len());
        let (row, rest) = (&text[start..at], &text[after..]);
        let goes_on = rest.starts_with(|c: char| !c.is_ascii_digit() && !c.is_ascii_whitespace());
        let is_within = if is_in_string(row) {
            partner.is_some() || goes_on
        } else {
            partner.is_some() && goes_on
        };
        if !(has_cpc_endings && end == "\n" && is_within && line_number(row.as_bytes()).is_some()) {
            rows.extend((!row.trim_ascii().is_empty()).then_some((row, place)));
            (start, place) = (after, place + 1);
        }
    }
    rows
}

fn is_in_string(line: &str) -> bool {
    let line: Vec<char> = line.chars().chain([' ']).collect();
    characters::zones(&line).last() == Some(&Zone::String)
}

/// Whether `row` is the rest of `line`, which was wrapped to fit a page or a screen.
fn continues(line: &str, row: &str) -> bool {
    let after_number = row.trim_start().trim_start_matches(|c: char| c.is_ascii_digit());
    if line_number(row.as_bytes()).is_some() {
        return after_number.starts_with([',', ')', ';']);
    }
    let hangs = line.trim_end().ends_with([',', ':', '=', '+', '-', '*', '/', '(']);
    let is_unfinished = hangs || is_in_string(line) && row.contains('"');
    !is_aside(row) && (is_unfinished || after_number.starts_with([',', ':', '=', '+', ')', ';']))
}

/// Outside a string, a tab is only layout.
fn without_tabs(line: &str) -> Vec<char> {
    let line: Vec<char> = line.chars().collect();
    let plain = |(&c, zone)| if c == '\t' && zone != Zone::String { ' ' } else { c };
    line.iter().zip(characters::zones(&line)).map(plain).collect()
}

/// BASIC does not keep the carriage return that follows a line feed.
fn length_of(codes: &[u8]) -> usize {
    codes.iter().filter(|&&code| code != b'\r').count()
}

#[cfg(test)]
mod tests;
