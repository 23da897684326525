//! The chunks in which RASM puts labels and breakpoints into a snapshot.

use super::{Symbols, certain_bank};
use crate::Snapshot;
use crate::debug::Bank;
use crate::debug::scanner::{SyntaxError, number};

const RECORDS: [&str; 8] =
    ["label", "romlabel", "alias", "brk", "rombrk", "acebreak", "comz", "romcomz"];
/// The ROM number that stands for the lower ROM.
const LOWER_ROM: i64 = 256;

/// Whether this is the text of a `REMU` chunk, which RASM's `-rasm` writes as a file.
pub(super) fn is_remu(text: &str) -> bool {
    let words: Vec<&str> = text.split_whitespace().take(2).collect();
    let assigns = |word: &str| word.eq_ignore_ascii_case("equ") || word.starts_with(['#', '=']);
    matches!(words[..], [first, second] if RECORDS.contains(&first) && !assigns(second))
}

impl Symbols {
    /// What a snapshot carries. `REMU` says all that the older `SYMB` and `BRKS` do, and more.
    pub fn of_snapshot(snapshot: &Snapshot) -> Result<Self, SyntaxError> {
        let chunk = |name: &[u8; 4]| snapshot.chunk(*name).unwrap_or_default();
        let mut symbols = Self::default();
        symbols.read_remu(&String::from_utf8_lossy(chunk(b"REMU")))?;
        if symbols.labels.is_empty() {
            let cut_short = || SyntaxError("its SYMB chunk is cut short".into());
            symbols.read_symb(chunk(b"SYMB")).ok_or_else(cut_short)?;
        }
        if symbols.breakpoints.is_empty() {
            // An address, whether it is in extra RAM, and two bytes that WinAPE uses.
            for &[low, high, ..] in chunk(b"BRKS").as_chunks::<5>().0 {
                symbols.add_ram_breakpoint(u16::from_le_bytes([low, high]).into(), 0);
            }
        }
        Ok(symbols.sorted())
    }

    /// Each is a length, a name, six spare bytes, and an address with its high byte first.
    fn read_symb(&mut self, mut chunk: &[u8]) -> Option<()> {
        while let Some(&length) = chunk.split_off_first() {
            let name = String::from_utf8_lossy(chunk.split_off(..usize::from(length))?);
            let address = u16::from_be_bytes(*chunk.split_off(..8)?.last_chunk()?);
            self.add(&name, address.into(), None, false);
        }
        Some(())
    }

    pub(super) fn read_remu(&mut self, text: &str) -> Result<(), SyntaxError> {
        for (index, record) in text.split(';').enumerate() {
            self.read_record(record.trim()).ok_or_else(|| {
                let quoted: String = record.trim().chars().take(40).collect();
                SyntaxError(format!("record {}, `{quoted}`, is not as RASM writes it", index + 1))
            })?;
        }
        Ok(())
    }

    /// Comments, and kinds of record that are yet to be invented, are passed over.
    fn read_record(&mut self, record: &str) -> Option<()> {
        let words: Vec<&str> = record.split_whitespace().collect();
        let value = |index: usize| number(words.get(index)?);
        match words.first().copied().unwrap_or_default() {
            "label" => {
                let extra = u8::try_from(value(3)?).ok().filter(|&bank| bank >= 4);
                self.add(words.get(1)?, value(2)?, extra.map(Bank::Ram), false);
            }
            "romlabel" => self.add(words.get(1)?, value(2)?, rom(value(3)?), false),
            "alias" => self.add(words.get(1)?, value(2)?, None, true),
            "brk" => self.add_ram_breakpoint(value(1)?, value(2)?),
            "rombrk" => self.breakpoints.push(match rom(value(2)?)? {
                Bank::Rom(slot) => format!("&{:04X} rom {slot}", value(1)?),
                _ => format!("&{:04X} rom lower", value(1)?),
            }),
            "acebreak" if !record.contains(",WATCH,") => {
                self.breakpoints.push(ace_breakpoint(record.strip_prefix("acebreak")?.trim())?);
            }
            _ => {}
        }
        Some(())
    }

    fn add_ram_breakpoint(&mut self, address: i64, bank: i64) {
        let place = match certain_bank(bank, address) {
            Some(Bank::Ram(bank)) => format!(" bank {bank}"),
            _ if (0x4000..0xC000).contains(&address) => String::new(),
            _ => " if bank >= 0".into(),
        };
        self.breakpoints.push(format!("&{address:04X}{place}"));
    }
}

fn rom(number: i64) -> Option<Bank> {
    if number == LOWER_ROM { Some(Bank::LowerRom) } else { number.try_into().ok().map(Bank::Rom) }
}

/// From `MEM,WRITE,STOP,addr=49152,mask=65535,size=40,value=0,valmask=0,name=,condition=,step=0`.
fn ace_breakpoint(record: &str) -> Option<String> {
    let fields: Vec<&str> = record.split(',').collect();
    let text = |key: &str| fields.iter().find_map(|field| field.strip_prefix(key));
    let field = |key, absent: u16| text(key).map_or(Some(absent), |text| text.parse().ok());
    let kind = match fields[..] {
        ["MEM", "READ", ..] => "read ",
        ["MEM", "WRITE", ..] => "write ",
        ["MEM", ..] => "access ",
        ["IO", "READ", ..] => "in ",
        ["IO", "WRITE", ..] => "out ",
        ["IO", ..] => "io ",
        _ => "",
    };
    let (first, mask) = (field("addr=", 0)?, field("mask=", 0xFFFF)?);
    let last = first.saturating_add(field("size=", 1)?.saturating_sub(1));
    let (value, bits) = (field("value=", 0)?, field("valmask=", 0)?);
    let own = text("condition=").unwrap_or_default().trim_matches('"');
    let tests = [
        (bits != 0).then(|| format!("value & &{bits:02X} == &{:02X}", value & bits)),
        (!own.is_empty()).then(|| format!("({own})")),
    ];
    let condition = tests.into_iter().flatten().collect::<Vec<_>>().join(" and ");
    let parts = [
        Some(format!("{kind}&{first:04X}")),
        (last != first).then(|| format!("..&{last:04X}")),
        (mask != 0xFFFF).then(|| format!(" mask &{mask:04X}")),
        (!condition.is_empty()).then(|| format!(" if {condition}")),
    ];
    Some(parts.into_iter().flatten().collect())
}
