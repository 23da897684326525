//! Which line of source each byte of a program came from, as assemblers and compilers tell it.

pub(crate) mod c;
mod cdb;
mod rasm;
mod sld;
#[cfg(test)]
mod tests;

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use anyhow::{Result, ensure};
use fiftyway_core::debug::{Bank, Symbols};

/// A search by address looks no further back than this, so a longer statement is cut short.
const LONGEST_SPAN: u16 = 256;
const LONGEST_INSTRUCTION: u16 = 4;

/// Gives the text of a file that a map names, if there is one.
pub(crate) type Open<'a> = &'a mut dyn FnMut(&str) -> Option<String>;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Line {
    /// See [`SourceMap::path`].
    pub(crate) file: usize,
    /// From 1.
    pub(crate) number: u32,
}

/// The memory that code runs in.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Home {
    /// Any bank of RAM that no other source has a better claim to.
    Ram,
    /// Any ROM, likewise.
    Rom,
    Bank(Bank),
}

impl Home {
    pub(crate) fn bank(self) -> Option<Bank> {
        if let Self::Bank(bank) = self { Some(bank) } else { None }
    }

    fn admits(self, bank: Bank) -> bool {
        let own = self.bank().map(|own| own.includes(bank));
        own.unwrap_or(matches!(bank, Bank::Ram(_)) == (self == Self::Ram))
    }

    /// The bank that it most likely is, at this address.
    pub(crate) fn example(self, address: u16) -> Bank {
        match self {
            Self::Ram => Bank::Ram((address >> 14) as u8),
            Self::Rom => Bank::LowerRom,
            Self::Bank(bank) => bank,
        }
    }

    /// What is at an address where this page is never switched in must have been copied there.
    fn of_cartridge(page: u32, address: u16) -> Self {
        match (page, address) {
            (0, ..0x4000) => Self::Bank(Bank::LowerRom),
            (..8, ..0x4000) | (..32, 0xC000..) => Self::Bank(Bank::Cartridge(page as u8)),
            _ => Self::Ram,
        }
    }

    fn of_ram(bank: u32) -> Self {
        bank.try_into().map_or(Self::Ram, |bank| Self::Bank(Bank::Ram(bank)))
    }
}

/// The bytes of one instruction or directive.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Span {
    pub(crate) address: u16,
    /// Nothing for a line of C whose code went with the next line's.
    length: u16,
    pub(crate) home: Home,
    pub(crate) line: Line,
    /// Where the instruction is written, if `line` only uses a macro.
    pub(crate) definition: Option<Line>,
    /// Whether `line` begins here, and does not just go on.
    pub(crate) begins: bool,
    /// The same for the line in which the instruction is written.
    pub(crate) begins_written: bool,
}

impl Span {
    /// The line in which the instruction is written.
    pub(crate) fn written(&self) -> Line {
        self.definition.unwrap_or(self.line)
    }

    fn covers(&self, address: u16) -> bool {
        address.wrapping_sub(self.address) < self.length
    }
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Label {
    pub(crate) name: String,
    pub(crate) value: u16,
    /// None for a constant.
    pub(crate) home: Option<Home>,
    /// What follows it, if that is data in assembly.
    pub(crate) data: Option<c::Type>,
}

#[derive(Debug, Clone, Default)]
pub(crate) struct SourceMap {
    files: Vec<PathBuf>,
    /// In order of address, once the whole map has been read.
    spans: Vec<Span>,
    pub(crate) labels: Vec<Label>,
    /// One for each CDB file.
    pub(crate) programs: Vec<Arc<c::Program>>,
}

impl SourceMap {
    /// Reads an SLD file, a CDB file, or what RASM prints with `-map`. Any other text gives none.
    pub(crate) fn parse(text: &str, open: Open) -> Result<Option<Self>> {
        let mut map = Self::default();
        let advice = if sld::is_sld(text) {
            sld::read(text, &mut map)?;
            "sjasmplus writes them only after a line such as `DEVICE AMSTRADCPC6128`"
        } else if cdb::is_cdb(text) {
            cdb::read(text, open, &mut map)?;
            "give `--debug` to SDCC when it compiles, and when it links"
        } else if rasm::is_map(text) {
            rasm::read(text, open, &mut map);
            "RASM assembled nothing"
        } else {
            return Ok(None);
        };
        ensure!(!map.spans.is_empty(), "it holds no source lines: {advice}");
        map.spans.sort_by_key(|span| span.address);
        Ok(Some(map))
    }

    /// The lines and variables of all of these. Where two have code in one place, the later wins.
    pub(crate) fn join<'a>(parts: impl IntoIterator<Item = &'a Self>) -> Self {
        let mut all = Self::default();
        for part in parts {
            let files: Vec<usize> = part.files.iter().map(|path| all.add_file(path)).collect();
            let moved = |line: Line| Line { file: files[line.file], ..line };
            all.spans.extend(part.spans.iter().map(|&span| Span {
                line: moved(span.line),
                definition: span.definition.map(moved),
                ..span
            }));
            all.labels.extend_from_slice(&part.labels);
            all.programs.extend_from_slice(&part.programs);
        }
        all.spans.sort_by_key(|span| span.address);
        all
    }

    /// Replaces each file's name by where that file is.
    pub(crate) fn locate(&mut self, mut find: impl FnMut(&str) -> PathBuf) {
        for file in &mut self.files {
            *file = find(&file.to_string_lossy());
        }
    }

    /// Says where the program runs, whatever the map says. Of a ROM, only what is at a ROM's
    /// addresses moves, and of extra RAM only what is where such banks are switched in.
    pub(crate) fn move_to(&mut self, bank: Bank) {
        let window = match bank {
            Bank::Rom(_) => 0xC000..=0xFFFF,
            Bank::LowerRom => 0..=0x3FFF,
            _ => 0x4000..=0x7FFF,
        };
        for span in self.spans.iter_mut().filter(|span| window.contains(&span.address)) {
            span.home = Home::Bank(bank);
        }
        for label in self.labels.iter_mut().filter(|label| window.contains(&label.value)) {
            label.home = label.home.and(Some(Home::Bank(bank)));
        }
        for program in &mut self.programs {
            Arc::make_mut(program).bank = Some((bank, window.clone()));
        }
    }

    pub(crate) fn symbols(&self) -> Symbols {
        Symbols::of_labels(self.labels.iter().map(|Label { name, value, home, .. }| {
            (name.as_str(), *value, home.and_then(Home::bank), home.is_none())
        }))
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.spans.is_empty()
    }

    pub(crate) fn paths(&self) -> &[PathBuf] {
        &self.files
    }

    pub(crate) fn path(&self, file: usize) -> &Path {
        &self.files[file]
    }

    /// What is at this address while `bank` is there.
    pub(crate) fn at(&self, address: u16, bank: Bank) -> Option<&Span> {
        let mut fitting = self.covering(address).filter(|span| span.home.admits(bank));
        let first = fitting.next()?;
        [first].into_iter().chain(fitting).find(|span| span.home.bank().is_some()).or(Some(first))
    }

    fn covering(&self, address: u16) -> impl Iterator<Item = &Span> {
        let before = &self.spans[..self.spans.partition_point(|span| span.address <= address)];
        let near = before.iter().rev().take_while(move |s| address - s.address < LONGEST_SPAN);
        near.filter(move |span| span.covers(address))
    }

    /// Each place where the code of a line begins. A macro's line has one for each use.
    pub(crate) fn starts(&self, line: Line) -> impl Iterator<Item = &Span> {
        self.spans.iter().filter(move |span| {
            span.begins && span.line == line || span.begins_written && span.written() == line
        })
    }

    /// The numbers of a file's lines that have code.
    pub(crate) fn lines_of(&self, file: usize) -> BTreeSet<u32> {
        let lines = self.spans.iter().flat_map(|span| [span.line, span.written()]);
        lines.filter(|line| line.file == file).map(|line| line.number).collect()
    }

    /// The first line with code at or after `wanted`.
    pub(crate) fn first_code(&self, wanted: Line) -> Option<Line> {
        let number = *self.lines_of(wanted.file).range(wanted.number..).next()?;
        Some(Line { number, ..wanted })
    }

    /// That line, and the text of a breakpoint for each of its places.
    pub(crate) fn breakpoints(&self, wanted: Line) -> Option<(Line, Vec<String>)> {
        let line = self.first_code(wanted)?;
        let mut texts: Vec<_> =
            self.starts(line).map(|span| self.breakpoint(span.address, span.home)).collect();
        texts.dedup();
        Some((line, texts))
    }

    /// The text of a breakpoint on code that is here. It may end with a condition.
    pub(crate) fn breakpoint(&self, address: u16, home: Home) -> String {
        let place = match home {
            Home::Bank(bank) => bank.to_string().to_lowercase().replace("lower rom", "rom lower"),
            Home::Rom => "if bank < 0".into(),
            Home::Ram => {
                let claimed = self.covering(address).filter_map(|other| match other.home {
                    Home::Bank(Bank::Ram(bank)) => Some(format!(" and bank != {bank}")),
                    _ => None,
                });
                format!("if bank >= 0{}", claimed.collect::<String>())
            }
        };
        format!("&{address:04X} {place}")
    }

    fn add_file(&mut self, path: &Path) -> usize {
        self.files.iter().rposition(|own| own == path).unwrap_or_else(|| {
            self.files.push(path.into());
            self.files.len() - 1
        })
    }

    fn line(&mut self, name: &str, number: u32) -> Line {
        Line { file: self.add_file(Path::new(&tidy(name))), number }
    }

    /// Spans are added in the order in which they were assembled.
    fn add(&mut self, address: u16, length: u16, home: Home, line: Line, definition: Option<Line>) {
        let goes_on = |last: &&Span| {
            (last.address.wrapping_add(last.length), last.home, last.line) == (address, home, line)
        };
        let last = self.spans.last().filter(goes_on);
        let begins_written = last.is_none_or(|last| last.definition != definition);
        let (begins, length) = (last.is_none(), length.min(LONGEST_SPAN));
        self.spans.push(Span { address, length, home, line, definition, begins, begins_written });
    }
}

/// The length of an instruction, as far as the address of the next one shows it.
fn length_before(address: u16, next: Option<u16>) -> u16 {
    let gap = next.map(|next| next.wrapping_sub(address));
    gap.filter(|gap| (1..=LONGEST_INSTRUCTION).contains(gap)).unwrap_or(1)
}

/// One spelling for a file's name, from whichever system.
fn tidy(name: &str) -> String {
    let name = name.trim().replace('\\', "/");
    name.split('/').filter(|&part| part != ".").collect::<Vec<_>>().join("/")
}

/// The error for a line that is not as `writer` writes them.
fn strange(index: usize, line: &str, writer: &str) -> anyhow::Error {
    let quoted: String = line.chars().take(40).collect();
    anyhow::anyhow!("line {}, `{quoted}`, is not as {writer} writes it", index + 1)
}
