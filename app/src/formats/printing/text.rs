//! A printout as UTF-8 text: the words without the styles and pictures.

use std::io::{self, Write};

use super::charset;
use super::escp::{BS, CR, ESC, FF, HT, LF, Parser, VT};

pub(crate) struct Transcript<W> {
    parser: Parser,
    line: Line,
    file: W,
}

/// The line under the print head, which may yet be overstruck.
#[derive(Default)]
struct Line {
    characters: Vec<char>,
    column: usize,
    /// How many of the characters a flush has already written.
    written: usize,
    country: u8,
}

impl<W: Write> Transcript<W> {
    pub(crate) fn new(file: W) -> Self {
        Self { parser: Parser::default(), line: Line::default(), file }
    }
}

impl<W: Write> Write for Transcript<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        for &byte in bytes {
            if let Some(command) = self.parser.push(byte) {
                self.line.obey(command, &mut self.file)?;
            }
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.line.write(&mut self.file)?;
        self.file.flush()
    }
}

impl Line {
    fn obey(&mut self, command: &[u8], file: &mut impl Write) -> io::Result<()> {
        match *command {
            [LF | VT] => self.end("\n", file)?,
            [FF] => self.end("\x0C", file)?,
            [CR] => self.column = 0,
            [BS] => self.column = self.column.saturating_sub(1),
            [HT] => self.column = (self.column + 1).next_multiple_of(8),
            [ESC, b'R', country] => self.country = country,
            [ESC, b'@'] => self.country = 0,
            [code] => {
                if let Some(character) = charset::character(code, self.country) {
                    self.strike(character, file)?;
                }
            }
            _ => {}
        }
        Ok(())
    }

    /// Overstriking for bold or underline leaves the letter. Other text after a
    /// bare CR would be illegible on paper, so it goes on a line of its own.
    fn strike(&mut self, character: char, file: &mut impl Write) -> io::Result<()> {
        let is_blank = |character| matches!(character, ' ' | '_');
        let under = self.characters.get(self.column).copied();
        let hides_a_letter = under.is_some_and(|under| !is_blank(under) && under != character);
        if hides_a_letter && !is_blank(character) {
            let column = self.column;
            self.end("\n", file)?;
            self.column = column;
        }
        self.characters.resize(self.characters.len().max(self.column + 1), ' ');
        let cell = &mut self.characters[self.column];
        if *cell == ' ' || !is_blank(character) {
            *cell = character;
        }
        self.column += 1;
        Ok(())
    }

    fn write(&mut self, file: &mut impl Write) -> io::Result<()> {
        let fresh: String = self.characters[self.written..].iter().collect();
        self.written = self.characters.len();
        file.write_all(fresh.as_bytes())
    }

    fn end(&mut self, ending: &str, file: &mut impl Write) -> io::Result<()> {
        self.write(file)?;
        *self = Self { country: self.country, ..Self::default() };
        file.write_all(ending.as_bytes())
    }
}
