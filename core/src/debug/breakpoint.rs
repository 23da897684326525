//! Something for the machine to do, at which to stop it or to trigger the analyser.

use fiftyway_abi::Cycles;

use super::expression::{Subject, constant};
use super::scanner::{Scanner, SyntaxError, number};
use super::{Bank, Expression, Symbols};
use crate::Machine;
use crate::analyser::BusCycle;

const ACCESSES: [(&str, Cycles); 6] = [
    ("read", Cycles::READ),
    ("write", Cycles::WRITE),
    ("access", Cycles::READ.union(Cycles::WRITE)),
    ("in", Cycles::INPUT),
    ("out", Cycles::OUTPUT),
    ("io", Cycles::INPUT.union(Cycles::OUTPUT)),
];

/// A place that the beam passes: a scan line of the frame, and a pixel along it.
type Place = (i32, i32);

/// What has happened since the machine was last between instructions.
pub(crate) struct Moment<'probe> {
    pub(crate) cycles: &'probe [BusCycle],
    /// The next thing that the CPU does is the instruction at PC.
    pub(crate) at_instruction: bool,
    /// Where the beam was, and where it is.
    pub(crate) sweep: [Place; 2],
}

/// An event, perhaps only in one bank, perhaps only while a condition holds.
#[derive(Debug, Clone)]
pub struct Breakpoint {
    event: Event,
    bank: Option<Bank>,
    condition: Option<Expression>,
}

#[derive(Debug, Clone, Copy)]
enum Event {
    Execute(Addresses),
    Access(Cycles, Addresses),
    Beam(Place),
}

/// A range, on the address lines that are in `mask`.
#[derive(Debug, Clone, Copy)]
struct Addresses {
    first: u16,
    last: u16,
    mask: u16,
}

impl Breakpoint {
    /// Reads text such as `main`, `&4000 bank 5`, `out &7Fxx if value == &54` or `beam 100`.
    pub fn parse(text: &str, symbols: &Symbols) -> Result<Self, SyntaxError> {
        let whole = Scanner::new(text)?;
        let mut scanner = whole;
        let access = ACCESSES.iter().find(|(word, _)| scanner.take(word));
        let event = match access {
            Some(&(_, kinds)) => {
                Addresses::scan(&mut scanner, symbols).map(|found| Event::Access(kinds, found))
            }
            None if scanner.take("beam") => place(&mut scanner, symbols).map(Event::Beam),
            None => return Self::on_execution(whole, symbols),
        };
        // A program may well have a label called `read`.
        let parsed = event.and_then(|event| Self::qualify(event, None, scanner, symbols));
        parsed.or_else(|error| Self::on_execution(whole, symbols).or(Err(error)))
    }

    /// A label that is known to be in one bank stops only there.
    fn on_execution(mut scanner: Scanner, symbols: &Symbols) -> Result<Self, SyntaxError> {
        let bank = symbols.find(scanner.term()).and_then(|label| label.bank);
        let event = Event::Execute(Addresses::scan(&mut scanner, symbols)?);
        Self::qualify(event, bank, scanner, symbols)
    }

    fn qualify(
        event: Event,
        mut bank: Option<Bank>,
        mut scanner: Scanner,
        symbols: &Symbols,
    ) -> Result<Self, SyntaxError> {
        let ports = Cycles::INPUT | Cycles::OUTPUT;
        if !matches!(event, Event::Access(kinds, _) if kinds.intersects(ports)) {
            bank = scan_bank(&mut scanner, symbols)?.or(bank);
        }
        let condition = scanner.take("if").then(|| Expression::scan(&mut scanner, symbols));
        let condition = condition.transpose()?;
        scanner.finish().map(|()| Self { event, bank, condition })
    }

    /// Whether it is on the execution of this one address, in this bank.
    pub fn marks(&self, address: u16, bank: Bank) -> bool {
        matches!(self.event, Event::Execute(at) if at.first == address && at.last == address)
            && self.bank.is_none_or(|own| own.includes(bank))
    }

    pub(crate) fn follows_beam(&self) -> bool {
        matches!(self.event, Event::Beam(_))
    }

    /// Whether it has just been met, with the cycle that met it if it is about one.
    pub(crate) fn met(&self, moment: &Moment, machine: &mut Machine) -> Option<Met> {
        let happened = match self.event {
            Event::Execute(at) => moment.at_instruction && at.contains(machine.cpu.pc),
            Event::Beam(place) => {
                let [was, is] = moment.sweep;
                place <= is && (was < place || is < was)
            }
            Event::Access(kinds, at) => {
                let meets = |cycle: &&BusCycle| {
                    let &&BusCycle { kind, address, data: value, bank, .. } = cycle;
                    kinds.contains(kind.cycles())
                        && at.contains(address)
                        && self.holds(Subject { address, value, bank }, machine)
                };
                return moment.cycles.iter().find(meets).map(|&cycle| Met { cycle: Some(cycle) });
            }
        };
        (happened && self.holds(Subject::at_pc(machine), machine)).then_some(Met { cycle: None })
    }

    fn holds(&self, subject: Subject, machine: &mut Machine) -> bool {
        self.bank.is_none_or(|own| subject.bank.is_some_and(|bank| own.includes(bank)))
            && self.condition.as_ref().is_none_or(|test| test.about(subject, machine) != 0)
    }
}

impl Bank {
    /// Whether `other` is this, or is a ROM number by which a Plus knows this page of its cartridge.
    pub fn includes(self, other: Self) -> bool {
        match (self, other) {
            (Self::Cartridge(page), Self::LowerRom) => page == 0,
            (Self::Cartridge(page), Self::Rom(number)) => page == if number == 7 { 3 } else { 1 },
            _ => self == other,
        }
    }
}

/// How a breakpoint was met.
pub(crate) struct Met {
    pub(crate) cycle: Option<BusCycle>,
}

impl Addresses {
    fn scan(scanner: &mut Scanner, symbols: &Symbols) -> Result<Self, SyntaxError> {
        if let Some(addresses) = scanner.take_with(Self::with_wildcards) {
            return Ok(addresses);
        }
        let word = |scanner: &mut Scanner| Ok(constant(scanner, symbols, 0..=0xFFFF)? as u16);
        let first = word(scanner)?;
        let last = if scanner.take("..") { word(scanner)? } else { first };
        let mask = if scanner.take("mask") { word(scanner)? } else { 0xFFFF };
        if last & mask < first & mask {
            return Err(SyntaxError(format!("&{first:04X}..&{last:04X} ends before it begins")));
        }
        Ok(Self { first, last, mask })
    }

    /// Four hexadecimal digits of which some are `x`, as in `&7Fxx`.
    fn with_wildcards(term: &str) -> Option<Self> {
        let digits = term.strip_prefix(['&', '#', '$']).or_else(|| term.strip_prefix("0x"))?;
        let digits = digits.to_ascii_lowercase();
        let first = number(&format!("&{}", digits.replace('x', "0")))? as u16;
        let mask = digits.chars().fold(0, |mask, c| mask << 4 | if c == 'x' { 0 } else { 0xF });
        (digits.len() == 4 && digits.contains('x')).then_some(Self { first, last: first, mask })
    }

    fn contains(self, address: u16) -> bool {
        (self.first & self.mask..=self.last & self.mask).contains(&(address & self.mask))
    }
}

fn place(scanner: &mut Scanner, symbols: &Symbols) -> Result<Place, SyntaxError> {
    let line = constant(scanner, symbols, -33..=316)?;
    let pixel = if scanner.take(",") { constant(scanner, symbols, -128..=895)? } else { 0 };
    Ok((line as i32, pixel as i32))
}

fn scan_bank(scanner: &mut Scanner, symbols: &Symbols) -> Result<Option<Bank>, SyntaxError> {
    Ok(if scanner.take("bank") {
        Some(Bank::Ram(constant(scanner, symbols, 0..=Bank::LAST_RAM.into())? as u8))
    } else if scanner.take("cartridge") {
        scanner.take("page");
        Some(Bank::Cartridge(constant(scanner, symbols, 0..=31)? as u8))
    } else if !scanner.take("rom") {
        None
    } else if scanner.take("lower") {
        Some(Bank::LowerRom)
    } else {
        Some(Bank::Rom(constant(scanner, symbols, 0..=255)? as u8))
    })
}
