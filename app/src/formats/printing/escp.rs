//! Divides a stream of bytes into the commands of Epson's ESC/P language.

pub(super) const BS: u8 = 0x08;
pub(super) const HT: u8 = 0x09;
pub(super) const LF: u8 = 0x0A;
pub(super) const VT: u8 = 0x0B;
pub(super) const FF: u8 = 0x0C;
pub(super) const CR: u8 = 0x0D;
pub(super) const SO: u8 = 0x0E;
pub(super) const SI: u8 = 0x0F;
pub(super) const DC2: u8 = 0x12;
pub(super) const DC4: u8 = 0x14;
pub(super) const ESC: u8 = 0x1B;

/// A downloaded character is an attribute byte and eleven columns.
pub(super) const DEFINITION_LENGTH: usize = 12;
const MOST_TABS: usize = 32;

/// Collects the bytes of one command at a time.
#[derive(Default)]
pub(crate) struct Parser {
    command: Vec<u8>,
}

impl Parser {
    /// Takes a byte, and returns the command that it completes: a character, a
    /// control code, or an escape sequence with all its parameters and data.
    pub(crate) fn push(&mut self, byte: u8) -> Option<&[u8]> {
        if is_complete(&self.command) {
            self.command.clear();
        }
        // Codes 128 to 159 repeat the control codes.
        let is_upper_control = self.command.is_empty() && (0x80..0xA0).contains(&byte);
        self.command.push(if is_upper_control { byte & 0x7F } else { byte });
        is_complete(&self.command).then_some(&self.command)
    }
}

fn is_complete(command: &[u8]) -> bool {
    match command {
        [] | [ESC] => false,
        [ESC, code, parameters @ ..] => has_parameters(*code, parameters),
        _ => true,
    }
}

/// Later printers' commands are here too, so that their parameters are not printed as text.
fn has_parameters(code: u8, parameters: &[u8]) -> bool {
    let columns = |low: &u8, high: &u8| usize::from(u16::from_le_bytes([*low, *high]));
    match (code, parameters) {
        (b'K' | b'L' | b'Y' | b'Z', [low, high, data @ ..]) | (b'*', [_, low, high, data @ ..]) => {
            data.len() == columns(low, high)
        }
        (b'^', [_, low, high, data @ ..]) => data.len() == 2 * columns(low, high),
        (b'&', [_, first, last, data @ ..]) => {
            data.len() == DEFINITION_LENGTH * (*first..=*last).len()
        }
        (b'B' | b'D', tabs) | (b'b', [_, tabs @ ..]) => {
            // NUL ends the list, as does any stop that is before the last.
            matches!(tabs, [.., 0]) || !tabs.is_sorted() || tabs.len() > MOST_TABS
        }
        (b'K' | b'L' | b'Y' | b'Z' | b'*' | b'^' | b'&' | b'b', _) | (b'C', [0]) => false,
        (b':', _) => parameters.len() == 3,
        (b'%' | b'?' | b'$' | b'\\' | b'e' | b'f', _) => parameters.len() == 2,
        _ if b"\x19 !-/3ACIJNQRSUWaijklmprstwx".contains(&code) => !parameters.is_empty(),
        _ => true,
    }
}
