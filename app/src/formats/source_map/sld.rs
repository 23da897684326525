//! sjasmplus's Source Level Debugging data: one record to a line, with bars between its fields.

use std::collections::BTreeSet;

use anyhow::{Result, ensure};
use fiftyway_core::debug::Bank;

use super::c::Type;
use super::{Home, Label, Line, SourceMap, length_before, strange};

const VERSION: &str = "|SLD.data.version|";
/// The pages of a CPC's device are its banks of RAM, but for the Plus's, which are a cartridge's.
const BANKS: &str = "pages.size:16384,";
const CARTRIDGE: &str = "pages.size:16384,pages.count:32,";

struct Instruction {
    address: u16,
    home: Home,
    line: Line,
    definition: Option<Line>,
}

struct Reader<'a> {
    map: &'a mut SourceMap,
    device: &'a str,
    instructions: Vec<Instruction>,
}

pub(super) fn is_sld(text: &str) -> bool {
    text.trim_start().starts_with(VERSION)
}

pub(super) fn read(text: &str, map: &mut SourceMap) -> Result<()> {
    let mut reader = Reader { map, device: "", instructions: Vec::new() };
    for (index, record) in text.lines().map(str::trim).enumerate() {
        if let Some(version) = record.strip_prefix(VERSION) {
            ensure!(version == "1", "it is in version {version} of SLD, and only 1 is known");
        } else if !record.is_empty() && !record.starts_with('|') {
            reader.read(record).ok_or_else(|| strange(index, record, "sjasmplus"))?;
        }
    }
    let Reader { map, instructions, .. } = reader;
    for (index, own) in instructions.iter().enumerate() {
        let next = instructions.get(index + 1).map(|next| next.address);
        map.add(own.address, length_before(own.address, next), own.home, own.line, own.definition);
    }
    mark_data(&mut map.labels, &instructions);
    Ok(())
}

/// A label with no instruction is taken to be of data, which reaches as far as whatever is next.
/// Two bytes are more often a word than not.
fn mark_data(labels: &mut [Label], instructions: &[Instruction]) {
    let page = |home: Home| if let Home::Bank(Bank::Ram(bank)) = home { Some(bank) } else { None };
    let code: BTreeSet<_> = instructions.iter().map(|own| (page(own.home), own.address)).collect();
    let place = |label: &Label| Some((page(label.home?), label.value));
    let all: BTreeSet<_> = labels.iter().filter_map(place).chain(code.iter().copied()).collect();
    for label in labels {
        let Some(own) = place(label).filter(|own| !code.contains(own)) else { continue };
        let next = all.range(own..).nth(1).filter(|next| next.0 == own.0);
        let bytes = next.map_or(1, |next| next.1 - own.1);
        label.data = Some(Type::of_data(bytes, if bytes == 2 { 2 } else { 1 }));
    }
}

impl<'a> Reader<'a> {
    fn read(&mut self, record: &'a str) -> Option<()> {
        let fields: Vec<&str> = record.splitn(8, '|').collect();
        let [file, line, defined_in, defined_at, page, value, kind, data] = fields[..] else {
            return None;
        };
        let (page, value) = (page.parse::<i32>().ok()?, value.parse::<i64>().ok()?);
        let home = u32::try_from(page).ok().map(|page| self.home(page, value as u16));
        match (kind, u16::try_from(value)) {
            ("Z", _) => self.device = data,
            ("T", Ok(address)) => {
                let defined_in = if defined_in.is_empty() { file } else { defined_in };
                let line = self.map.line(file, line_number(line)?);
                let defined_at = Some(line_number(defined_at)?).filter(|&number| number > 0);
                let definition = defined_at.map(|number| self.map.line(defined_in, number));
                let home = home.unwrap_or(Home::Ram);
                self.instructions.push(Instruction { address, home, line, definition });
            }
            ("L", Ok(value)) => {
                let home =
                    home.filter(|_| !data.contains(",+equ") && !data.contains(",+struct_def"));
                self.map.labels.extend(name(data).map(|name| Label {
                    name,
                    value,
                    home,
                    data: None,
                }));
            }
            _ => {}
        }
        Some(())
    }

    fn home(&self, page: u32, address: u16) -> Home {
        match self.device {
            device if device.starts_with(CARTRIDGE) => Home::of_cartridge(page, address),
            device if device.starts_with(BANKS) => Home::of_ram(page),
            _ => Home::Ram,
        }
    }
}

/// Columns may follow it.
fn line_number(field: &str) -> Option<u32> {
    field.split(':').next()?.parse().ok()
}

/// From a module, a label, a local label and any traits. A macro's labels have no lasting names.
fn name(data: &str) -> Option<String> {
    let mut parts: Vec<&str> = data.split(',').collect();
    let nameless = parts.iter().any(|part| ["+macro", "+module", "+endmod"].contains(part));
    parts.retain(|part| !part.is_empty() && !part.starts_with('+'));
    (!nameless).then(|| parts.join("."))
}
