//! Memory as code, with the program's labels and the firmware's.

use std::sync::Arc;

use fiftyway_z80::{Branch, Instruction};

use super::{Bank, Space, Symbols, firmware};
use crate::Machine;
use crate::memory::PAGE_SIZE;

/// The firmware's restarts that are followed by an address: RST 1, 2, 3 and 5.
const RESTARTS_WITH_ADDRESS: [u8; 4] = [0xCF, 0xD7, 0xDF, 0xEF];

/// A copy of all that the CPU could read at one moment, and the names for it.
#[derive(Debug, Clone)]
pub struct Listing {
    bytes: Vec<u8>,
    /// For each page.
    banks: Vec<Bank>,
    symbols: Arc<Symbols>,
}

/// One instruction of a [`Listing`].
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Line {
    /// The label of this place.
    pub label: Option<String>,
    /// In bytes.
    pub length: u16,
    /// As an assembler would have it.
    pub text: String,
    /// The address, or other 16-bit number, in it.
    pub target: Option<u16>,
}

impl Listing {
    /// The machine's memory as it is now.
    pub fn new(machine: &Machine, symbols: Arc<Symbols>) -> Self {
        let banks = (0..=u16::MAX).step_by(PAGE_SIZE).map(|page| machine.bank_at(page)).collect();
        Self { bytes: machine.read_space(Space::Cpu), banks, symbols }
    }

    /// The byte at an address.
    pub fn byte(&self, address: u16) -> u8 {
        self.bytes[usize::from(address)]
    }

    /// What it came from.
    pub fn bank(&self, address: u16) -> Bank {
        self.banks[usize::from(address) / PAGE_SIZE]
    }

    /// The program's name for an address or a constant, or else that of the firmware call there.
    pub fn name(&self, address: u16) -> Option<&str> {
        let own = self.symbols.at(address, self.bank(address)).map(|label| label.name.as_str());
        own.or_else(|| firmware::name_at(address).filter(|_| self.has_firmware()))
    }

    /// The instruction that begins at an address.
    pub fn line(&self, address: u16) -> Line {
        let constant = self.symbols.at(address, self.bank(address)).is_some_and(|own| own.constant);
        let label = self.name(address).filter(|_| !constant).map(str::to_owned);
        let [opcode, low, high] = [0, 1, 2].map(|offset| self.byte(address.wrapping_add(offset)));
        let instruction = Instruction::at(address, |at| self.byte(at));
        if RESTARTS_WITH_ADDRESS.contains(&opcode) && self.has_firmware() {
            let text = format!("{}: DW &{high:02X}{low:02X}", instruction.text(None));
            return Line { label, length: 3, text, target: None };
        }
        // A small number is seldom an address, unless it is jumped to.
        let (target, branches) = (instruction.word, Branch::of([opcode, low]).is_some());
        let name = target.filter(|&word| branches || word > 0xFF).and_then(|word| self.name(word));
        Line { label, length: instruction.length, text: instruction.text(name), target }
    }

    fn has_firmware(&self) -> bool {
        firmware::is_present(|address| self.byte(address))
    }
}
