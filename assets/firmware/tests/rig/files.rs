//! The CAS calls, which are the same for tapes and discs.

use super::{Cpc, Registers};

pub(crate) const IN_OPEN: u16 = 0xBC77;
pub(crate) const IN_CLOSE: u16 = 0xBC7A;
pub(crate) const IN_ABANDON: u16 = 0xBC7D;
pub(crate) const IN_CHAR: u16 = 0xBC80;
pub(crate) const IN_DIRECT: u16 = 0xBC83;
pub(crate) const RETURN: u16 = 0xBC86;
pub(crate) const TEST_EOF: u16 = 0xBC89;
pub(crate) const OUT_OPEN: u16 = 0xBC8C;
pub(crate) const OUT_CLOSE: u16 = 0xBC8F;
pub(crate) const OUT_ABANDON: u16 = 0xBC92;
pub(crate) const OUT_CHAR: u16 = 0xBC95;
pub(crate) const OUT_DIRECT: u16 = 0xBC98;
pub(crate) const CATALOG: u16 = 0xBC9B;

pub(crate) const BASIC: u8 = 0x00;
pub(crate) const PROTECTED: u8 = 0x01;
pub(crate) const BINARY: u8 = 0x02;
pub(crate) const TEXT: u8 = 0x16;

pub(crate) const WRONG_STATE: u8 = 0x0E;
pub(crate) const END_OF_FILE: u8 = 0x0F;

/// Where files are saved from and loaded to. It is under the lower ROM.
pub(crate) const DATA: u16 = 0x1000;
/// The entry address that saved files are given.
pub(crate) const ENTRY: u16 = 0x1234;
pub(crate) const NAME: u16 = 0x7F00;
pub(crate) const IN_BUFFER: u16 = 0x8000;
pub(crate) const OUT_BUFFER: u16 = 0x8800;

/// What a call returns if carry is set, or else its error number.
pub(crate) type Outcome<T = Registers> = Result<T, u8>;

impl Cpc {
    /// Makes a call that may fail.
    pub(crate) fn cas(&mut self, entry: u16, registers: Registers) -> Outcome {
        let after = self.call(entry, registers);
        if after.carry() { Ok(after) } else { Err(after.a) }
    }

    /// The same, for a call that takes nothing. Returns A.
    pub(crate) fn ask(&mut self, entry: u16) -> Outcome<u8> {
        self.cas(entry, Registers::default()).map(|after| after.a)
    }

    /// The registers with which to open a file.
    pub(crate) fn naming(&mut self, name: &str, buffer: u16) -> Registers {
        self.poke(NAME, name.as_bytes());
        Registers::default().hl(NAME).bc((name.len() as u16) << 8).de(buffer)
    }

    pub(crate) fn open_in(&mut self, name: &str) -> Outcome {
        let registers = self.naming(name, IN_BUFFER);
        self.cas(IN_OPEN, registers)
    }

    pub(crate) fn open_out(&mut self, name: &str) -> Outcome {
        let registers = self.naming(name, OUT_BUFFER);
        self.cas(OUT_OPEN, registers)
    }

    /// Saves a file, by characters if it is text.
    pub(crate) fn save(&mut self, name: &str, kind: u8, data: &[u8]) -> Outcome<()> {
        self.open_out(name)?;
        if kind == TEXT {
            for &byte in data {
                self.cas(OUT_CHAR, Registers::default().a(byte))?;
            }
        } else {
            self.poke(DATA, data);
            let registers = Registers::default().hl(DATA).de(data.len() as u16).bc(ENTRY).a(kind);
            self.cas(OUT_DIRECT, registers)?;
        }
        self.ask(OUT_CLOSE).map(drop)
    }

    /// Loads a file, by characters if it is text. Returns its type and what it holds.
    pub(crate) fn load(&mut self, name: &str) -> Outcome<(u8, Vec<u8>)> {
        let opened = self.open_in(name)?;
        let data = if opened.a == TEXT {
            std::iter::from_fn(|| self.ask(IN_CHAR).ok()).collect()
        } else {
            self.poke(DATA, &vec![0; opened.bc.into()]);
            self.cas(IN_DIRECT, Registers::default().hl(DATA))?;
            self.peek(DATA, opened.bc.into())
        };
        self.ask(IN_CLOSE)?;
        Ok((opened.a, data))
    }
}

/// Printable characters, in an order that does not repeat with any size of record.
pub(crate) fn text(length: usize) -> Vec<u8> {
    (b' '..=b'~').cycle().take(length).collect()
}
