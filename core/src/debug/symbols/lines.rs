//! Symbol files with one symbol to a line.

use super::{Symbols, certain_bank};
use crate::debug::scanner::{SyntaxError, number};

const EXPECTED: &str = "expected a name and a value, such as `start EQU 04000H` or `START #4000`";
/// How much of a bad line is quoted.
const QUOTED: usize = 40;

impl Symbols {
    pub(super) fn read_lines(&mut self, text: &str) -> Result<(), SyntaxError> {
        for (index, line) in text.lines().enumerate() {
            let code = line.split(';').next().unwrap_or_default().trim();
            if !code.is_empty() && self.read_line(code).is_none() {
                let (number, quoted) = (index + 1, code.chars().take(QUOTED).collect::<String>());
                return Err(SyntaxError(format!("line {number}, `{quoted}`: {EXPECTED}")));
            }
        }
        Ok(())
    }

    fn read_line(&mut self, line: &str) -> Option<()> {
        let words = line.split(|c: char| c.is_whitespace() || c == ':' || c == '=');
        let mut words: Vec<&str> = words.filter(|word| !word.is_empty()).collect();
        if words.len() == 3 && ["equ", ".equ", "defl"].contains(&&*words[1].to_lowercase()) {
            words.remove(1);
        }
        match words[..] {
            // RASM's -eb.
            [address] if address.starts_with('#') => {
                self.breakpoints.push(format!("&{:04X}", u16::try_from(number(address)?).ok()?));
            }
            // pasmo, sjasmplus, and RASM's -sp and -sw.
            [name, value] => self.add(name, number(value)?, None, false),
            // RASM's -s, in which L marks a label.
            [name, value, bank, ref kind @ ..]
                if kind.len() < 2 && bank.starts_with(['B', 'b']) && value.starts_with('#') =>
            {
                let (value, bank) = (number(value)?, bank[1..].parse().ok()?);
                let constant = kind.first().is_some_and(|kind| !kind.eq_ignore_ascii_case("L"));
                self.add(name, value, certain_bank(bank, value), constant);
            }
            // RASM's -sz. The like of it from sjasmplus has two digits, and offsets within a page.
            [bank, address, name] if bank == "0" || !bank.starts_with('0') => {
                let (bank, value) = (bank.parse().ok()?, i64::from_str_radix(address, 16).ok()?);
                self.add(name, value, certain_bank(bank, value), false);
            }
            _ => return None,
        }
        Some(())
    }
}
