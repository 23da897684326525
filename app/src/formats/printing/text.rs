//! A printout as UTF-8 text: the words without the styles and pictures.

use std::io::{self, Write};

use super::charset;
use super::escp::{BS, CR, ESC, FF, HT, LF, Parser, VT};

/// A feed of fewer 216ths of an inch than this only thickens the letters of a second pass.
const LEAST_LINE: u8 = 6;

/// Dropping it writes what is left.
pub(crate) struct Transcript<W: Write> {
    parser: Parser,
    /// The line under the print head, from the passes that are over.
    line: Vec<char>,
    /// What the head has printed since it last went back.
    pass: Vec<char>,
    column: usize,
    /// How many of the line's characters a flush has already written.
    written: usize,
    country: u8,
    file: W,
}

fn is_blank(character: char) -> bool {
    matches!(character, ' ' | '_')
}

/// Overstriking for bold or underline leaves the letter.
fn strike(line: &mut Vec<char>, column: usize, character: char) {
    line.resize(line.len().max(column + 1), ' ');
    if line[column] == ' ' || !is_blank(character) {
        line[column] = character;
    }
}

impl<W: Write> Transcript<W> {
    pub(crate) fn new(file: W) -> Self {
        let (parser, line, pass) = Default::default();
        Self { parser, line, pass, column: 0, written: 0, country: 0, file }
    }

    fn obey(&mut self, command: &[u8]) -> io::Result<()> {
        match *command {
            [LF | VT] => self.end_line("\n")?,
            [ESC, b'J', LEAST_LINE..=u8::MAX] if !self.line.is_empty() || !self.pass.is_empty() => {
                self.end_line("\n")?;
            }
            [FF] => self.end_line("\x0C")?,
            [CR] => {
                self.end_pass()?;
                self.column = 0;
            }
            [BS] => self.column = self.column.saturating_sub(1),
            [HT] => self.column = (self.column + 1).next_multiple_of(8),
            [ESC, b'R', country] => self.country = country,
            [ESC, b'@'] => self.country = 0,
            [code] if let Some(character) = charset::character(code, self.country) => {
                let hides = |&under: &char| !is_blank(under) && under != character;
                if !is_blank(character) && self.pass.get(self.column).is_some_and(hides) {
                    self.end_pass()?;
                }
                strike(&mut self.pass, self.column, character);
                self.column += 1;
            }
            _ => {}
        }
        Ok(())
    }

    /// A pass belongs to the line if it only repeats its letters, or only fills its gaps. Any other
    /// was meant for a printer that feeds at a bare CR.
    fn is_new_line(&self) -> bool {
        let (mut repeats, mut fills) = (false, false);
        for (column, &letter) in self.pass.iter().enumerate().filter(|(_, c)| !is_blank(**c)) {
            match self.line.get(column).filter(|&&under| !is_blank(under)) {
                Some(&under) if under != letter => return true,
                Some(_) => repeats = true,
                None => fills = true,
            }
        }
        repeats && fills
    }

    fn end_pass(&mut self) -> io::Result<()> {
        if self.is_new_line() {
            self.take_line("\n")?;
        }
        for (column, character) in std::mem::take(&mut self.pass).into_iter().enumerate() {
            strike(&mut self.line, column, character);
        }
        Ok(())
    }

    fn end_line(&mut self, ending: &str) -> io::Result<()> {
        self.end_pass()?;
        self.column = 0;
        self.take_line(ending)
    }

    fn take_line(&mut self, ending: &str) -> io::Result<()> {
        let line = std::mem::take(&mut self.line);
        let rest: String = line.iter().skip(std::mem::take(&mut self.written)).collect();
        write!(self.file, "{rest}{ending}")
    }
}

impl<W: Write> Write for Transcript<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        for &byte in bytes {
            if let Some(command) = self.parser.push(byte).map(<[u8]>::to_vec) {
                self.obey(&command)?;
            }
        }
        Ok(bytes.len())
    }

    /// A pass that may yet prove to be a line of its own has to wait.
    fn flush(&mut self) -> io::Result<()> {
        if self.is_new_line() {
            self.take_line("\n")?;
        }
        let certain = if self.line.is_empty() { &self.pass } else { &self.line };
        let fresh: String = certain.iter().skip(self.written).collect();
        self.written = self.written.max(certain.len());
        self.file.write_all(fresh.as_bytes())?;
        self.file.flush()
    }
}

impl<W: Write> Drop for Transcript<W> {
    fn drop(&mut self) {
        // An owner that wants to hear of a failure flushes first.
        let _ = self.end_line("").and_then(|()| self.file.flush());
    }
}
