//! Memory as code, with the program's labels and the firmware's.

use std::sync::Arc;

use fiftyway_core::Machine;
use fiftyway_core::debug::{Bank, Space, Symbols, firmware_call};
use fiftyway_z80::{Branch, Instruction};

/// No bank is mapped in smaller pieces than this.
const PAGE_SIZE: usize = fiftyway_abi::FW_PAGE_SIZE as usize;
/// The firmware's restarts that are followed by an address: RST 1, 2, 3 and 5.
const RESTARTS_WITH_ADDRESS: [u8; 4] = [0xCF, 0xD7, 0xDF, 0xEF];

/// A copy of all that the CPU could read at one moment, and the names for it.
pub(crate) struct Code {
    bytes: Vec<u8>,
    /// For each page.
    banks: Vec<Bank>,
    symbols: Arc<Symbols>,
}

/// One instruction.
pub(crate) struct Line {
    /// The label of this place.
    pub(crate) label: Option<String>,
    /// In bytes.
    pub(crate) length: u16,
    /// As an assembler would have it.
    pub(crate) text: String,
    /// The address, or other 16-bit number, in it.
    pub(crate) target: Option<u16>,
}

impl Code {
    /// The machine's memory as it is now.
    pub(crate) fn new(machine: &Machine, symbols: Arc<Symbols>) -> Self {
        let banks = (0..=u16::MAX).step_by(PAGE_SIZE).map(|page| machine.bank_at(page)).collect();
        Self { bytes: machine.read_space(Space::Cpu), banks, symbols }
    }

    /// The byte at an address.
    pub(crate) fn byte(&self, address: u16) -> u8 {
        self.bytes[usize::from(address)]
    }

    /// What it came from.
    pub(crate) fn bank(&self, address: u16) -> Bank {
        self.banks[usize::from(address) / PAGE_SIZE]
    }

    /// The program's name for an address or a constant, or else that of the firmware call there.
    pub(crate) fn name(&self, address: u16) -> Option<&str> {
        let own = self.symbols.at(address, self.bank(address)).map(|(name, _)| name);
        own.or_else(|| firmware_call(address).filter(|_| self.has_firmware()))
    }

    /// The instruction that begins at an address.
    pub(crate) fn line(&self, address: u16) -> Line {
        let constant = self.symbols.at(address, self.bank(address)).is_some_and(|(_, is)| is);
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

    /// Whether the firmware's restarts are there, which jump to &B9xx.
    fn has_firmware(&self) -> bool {
        const JP: u8 = 0xC3;
        [0x0008, 0x0018].iter().all(|&at| [self.byte(at), self.byte(at + 2)] == [JP, 0xB9])
    }
}
