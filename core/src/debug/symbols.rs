//! Labels and breakpoints from assemblers.

mod asxxxx;
mod chunks;
mod lines;
mod routines;

use super::scanner::SyntaxError;
use super::{Bank, firmware};

/// A name for an address or a constant.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) struct Label {
    /// As the assembler wrote it.
    name: String,
    /// Its value.
    pub(super) address: u16,
    /// The bank that it is in, if that is certain.
    pub(super) bank: Option<Bank>,
    /// It is known to be an `EQU`, and so perhaps no address at all.
    constant: bool,
}

/// What an assembler has to tell a debugger.
#[derive(Debug, Clone, Default)]
pub struct Symbols {
    /// In order of address.
    labels: Vec<Label>,
    breakpoints: Vec<String>,
}

impl Symbols {
    /// Reads a symbol file of RASM, sjasmplus, pasmo, SDCC or Caprice32, whose lines end with `\n`.
    /// The table of SDCC's assembler needs the text of the linker's before it.
    pub fn parse(text: &str) -> Result<Self, SyntaxError> {
        let mut symbols = Self::default();
        if chunks::is_remu(text) {
            symbols.read_remu(text)?;
        } else {
            symbols.read_tables(text)?;
        }
        if symbols.labels.is_empty() && symbols.breakpoints.is_empty() {
            return Err(SyntaxError("it holds no symbols".into()));
        }
        Ok(symbols.sorted())
    }

    /// Labels that have been read elsewhere: each a name, a value, any bank that it is known to be
    /// in, and whether it is an `EQU`.
    pub fn of_labels<'names>(
        labels: impl IntoIterator<Item = (&'names str, u16, Option<Bank>, bool)>,
    ) -> Self {
        let mut symbols = Self::default();
        for (name, value, bank, constant) in labels {
            symbols.add(name, value.into(), bank, constant);
        }
        symbols.sorted()
    }

    /// All of these together. Where two have the same name, the earlier wins.
    pub fn join<'parts>(parts: impl IntoIterator<Item = &'parts Self>) -> Self {
        let mut all = Self::default();
        let mut taken = std::collections::HashSet::new();
        for part in parts {
            all.labels.extend(part.labels.iter().filter(|l| !taken.contains(&l.name)).cloned());
            all.breakpoints.extend_from_slice(&part.breakpoints);
            taken.extend(part.labels.iter().map(|label| &label.name));
        }
        all.sorted()
    }

    fn sorted(mut self) -> Self {
        self.labels.sort_by_key(|label| (label.address, label.constant, label.bank.is_none()));
        self
    }

    /// The name and value of every label, in order of value.
    pub fn labels(&self) -> impl ExactSizeIterator<Item = (&str, u16)> {
        self.labels.iter().map(|label| (label.name.as_str(), label.address))
    }

    /// The breakpoints that were set in the source, as text for [`Breakpoint`](super::Breakpoint).
    pub fn breakpoints(&self) -> &[String] {
        &self.breakpoints
    }

    /// The label of this name, in this case or else in any, or else the firmware call.
    pub(super) fn find(&self, name: &str) -> Option<Label> {
        let exact = self.labels.iter().find(|label| label.name == name);
        let alike = || self.labels.iter().find(|label| label.name.eq_ignore_ascii_case(name));
        let call = || Some(Label::new(name, firmware::address_of(name)?, None));
        exact.or_else(alike).cloned().or_else(call)
    }

    /// The best label for this address while `bank` is there, and whether it is known to be an `EQU`.
    pub fn at(&self, address: u16, bank: Bank) -> Option<(&str, bool)> {
        let first = self.labels.partition_point(|label| label.address < address);
        let mut here = self.labels[first..].iter().take_while(|label| label.address == address);
        let label = here.find(|label| label.bank.is_none_or(|own| own == bank))?;
        Some((&label.name, label.constant))
    }

    /// Passes over a value that is no 16-bit one, and the numbers that pasmo gives local labels.
    fn add(&mut self, name: &str, value: i64, bank: Option<Bank>, constant: bool) {
        let name: String = name.chars().filter(|c| !c.is_control()).collect();
        let named = name.starts_with(|c: char| !c.is_ascii_digit());
        if let Some(address) = u16::try_from(value).ok().filter(|_| named) {
            self.labels.push(Label { constant, ..Label::new(&name, address, bank) });
        }
    }
}

impl Label {
    fn new(name: &str, address: u16, bank: Option<Bank>) -> Self {
        Self { name: name.to_owned(), address, bank, constant: false }
    }
}

/// The bank that RASM means by this number, where it can mean only one. It also gives a whole
/// `BANKSET` the number of its first bank, and numbers ROMs in the same way.
fn certain_bank(number: i64, address: i64) -> Option<Bank> {
    let certain = number > 4 && number % 4 != 0 && (0x4000..0x8000).contains(&address);
    u8::try_from(number).ok().filter(|&bank| certain && bank <= Bank::LAST_RAM).map(Bank::Ram)
}
