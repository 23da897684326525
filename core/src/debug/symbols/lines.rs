//! Symbol files with one symbol to a line.

use super::asxxxx::is_bookkeeping;
use super::{Symbols, certain_bank};
use crate::debug::scanner::{SyntaxError, number};

const EXPECTED: &str = "expected a name and a value, such as `start EQU 04000H` or `START #4000`";
/// How much of a bad line is quoted.
const QUOTED: usize = 40;

impl Symbols {
    pub(super) fn read_lines(&mut self, text: &str) -> Result<(), SyntaxError> {
        let is_from_sdcc = text.contains("no$gmb");
        for (index, line) in text.lines().enumerate() {
            let code = line.split(';').next().unwrap_or_default().trim();
            // SDCC's list for no$gmb has a bank of 00 for all.
            let code = code
                .strip_prefix("00:")
                .filter(|_| is_from_sdcc)
                .map(|rest| format!("0:{rest}"))
                .unwrap_or(code.into());
            let code = code.as_str();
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
        let is_command = !line.contains(['=', ':']) && words.len() == 2;
        if words.len() == 3 && ["equ", ".equ", "defl"].contains(&&*words[1].to_lowercase()) {
            words.remove(1);
        }
        match words[..] {
            // SDCC's commands for the NoICE debugger.
            ["DEF", name, value] => {
                let value = number(value)?;
                if !is_bookkeeping(name) {
                    self.add(name, value, None, false);
                }
            }
            ["LOAD" | "FILE" | "ENDFILE", ..]
                if words.get(1).is_none_or(|name| number(name).is_none()) => {}
            // Caprice32's, which are VICE's: a label, and a breakpoint. The address may have a C: before it.
            ["al", .., address, name] if name.starts_with('.') => {
                self.add(&name[1..], hex(address)?, None, false);
            }
            ["b" | "break", address] if address.starts_with('$') && is_command => {
                self.breakpoints.push(format!("&{:04X}", u16::try_from(hex(address)?).ok()?));
            }
            ["d", address] if address.starts_with('$') && is_command => {}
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

fn hex(address: &str) -> Option<i64> {
    i64::from_str_radix(address.trim_start_matches('$'), 16).ok()
}
