//! The tables of SDCC's assembler (`.sym`) and linker (`.map`), which are both ASxxxx's.

use super::Symbols;
use crate::debug::scanner::SyntaxError;

const ASSEMBLER: &str = "ASxxxx Assembler";
const LINKER: &str = "ASxxxx Linker";
/// The flag of an area that the linker does not move.
const ABSOLUTE: i64 = 8;

/// Whether a name is one that SDCC makes for itself: a line's, an area's length, or the like.
pub(super) fn is_bookkeeping(name: &str) -> bool {
    name.contains('$')
        || name.starts_with(".__.")
        || name.starts_with("l__")
        || name.starts_with("s__")
}

fn hex(digits: &str) -> Option<i64> {
    i64::from_str_radix(digits, 16).ok()
}

/// The words of each line. A narrow table has several columns, with a bar between them.
fn rows(text: &str) -> impl Iterator<Item = Vec<&str>> {
    text.split(['\n', '|']).map(|row| row.split_whitespace().filter(|&word| word != "=").collect())
}

impl Symbols {
    /// Reads a linker's map or another list of symbols, an assembler's table, or the one and then the
    /// other.
    pub(super) fn read_tables(&mut self, text: &str) -> Result<(), SyntaxError> {
        let (linked, assembled) = text.split_once(ASSEMBLER).unwrap_or((text, ""));
        if linked.contains(LINKER) {
            self.read_map(linked);
        } else {
            self.read_lines(linked)?;
        }
        self.read_module(assembled)
    }

    fn read_map(&mut self, text: &str) {
        for row in rows(text) {
            if let [value, name] | [value, name, _] = row[..]
                && let Some(value) =
                    hex(value).filter(|_| value.len() >= 4 && !is_bookkeeping(name))
            {
                self.add(name, value, None, false);
            }
        }
    }

    /// A module's addresses count from the start of its share of an area. Any of its globals that the
    /// linker has placed shows where that is.
    fn read_module(&mut self, text: &str) -> Result<(), SyntaxError> {
        let (mut symbols, mut movable) = (Vec::new(), Vec::new());
        for row in rows(text) {
            match row[..] {
                [area, _, "size", _, "flags", flags] => {
                    movable.extend(hex(flags).filter(|flags| flags & ABSOLUTE == 0).map(|_| area));
                }
                [area, name, value, _] if area.parse::<u8>().is_ok() && !is_bookkeeping(name) => {
                    symbols.extend(hex(value).map(|value| (area, name, value)));
                }
                _ => {}
            }
        }
        let linked = self.labels.clone();
        let placed = |name: &str| linked.iter().find(|label| label.name == name);
        for &(area, name, value) in symbols.iter().filter(|symbol| placed(symbol.1).is_none()) {
            let mut fellows = symbols.iter().filter(|other| other.0 == area);
            let start =
                fellows.find_map(|other| Some(i64::from(placed(other.1)?.address) - other.2));
            if let Some(start) = start.or((!movable.contains(&area)).then_some(0)) {
                self.add(name, start + value, None, false);
            }
        }
        if self.labels.is_empty() && !symbols.is_empty() {
            let advice =
                "its labels have no addresses until it is linked: give the .noi or .map file";
            return Err(SyntaxError(advice.into()));
        }
        Ok(())
    }
}
