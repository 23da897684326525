//! What RASM prints with `-map`: a listing in colour, with a bank, an address and a line in each row.

mod stream;

use fiftyway_core::debug::Bank;

use self::stream::Statement;
use super::c::Type;
use super::{Home, Label, Open, SourceMap, tidy};
use crate::formats::number;

const HEADING: &str = "Bnk|Real|Logic";
const BANK_SIZE: u16 = 0x4000;

/// What numbered banks are banks of.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Product {
    /// Files that are saved from them, and may be loaded anywhere.
    #[default]
    Files,
    Cartridge,
    Snapshot,
    Roms,
}

/// What is being assembled into.
#[derive(Clone, Copy, Default)]
enum Space {
    #[default]
    Workspace,
    Bank,
    BankSet,
    Rom(Home),
}

/// The columns of a row that has an address.
struct Row<'a> {
    bank: &'a str,
    stored_at: u16,
    runs_at: u16,
    rest: &'a str,
}

#[derive(Default)]
struct Reader {
    product: Product,
    space: Space,
    /// Rows are not where they say: inside a structure's definition, or after a crunched section.
    in_structure: bool,
    after_crunch: bool,
    module: String,
    /// The label to which local ones belong.
    routine: String,
    /// The first address of a statement that has taken several rows, and its bytes so far.
    begun: Option<(u16, u16)>,
    /// The macro that the next statement is the first of.
    expanding: Option<String>,
    macros: Vec<String>,
    statements: Vec<Statement>,
    labels: Vec<Label>,
}

pub(super) fn is_map(text: &str) -> bool {
    text.contains(HEADING)
}

pub(super) fn read(text: &str, open: Open, map: &mut SourceMap) {
    let text = without_colours(text);
    let mut reader = Reader::default();
    // Numbered banks make a cartridge without being asked to.
    if text.contains("Write cartridge file") {
        reader.product = Product::Cartridge;
    }
    for line in text.lines().map(str::trim) {
        match Row::parse(line) {
            Some(row) => reader.read_row(&row),
            None => reader.read_directive(line),
        }
    }
    let first = text.split_once("Pre-processing [").and_then(|(_, rest)| rest.split_once(']'));
    stream::correct(&mut reader.statements, first.map(|(name, _)| name), &reader.macros, open);
    for Statement { address, length, home, file, line, .. } in reader.statements {
        let line = map.line(&file, line);
        map.add(address, length, home, line, None);
    }
    map.labels = reader.labels;
}

fn without_colours(text: &str) -> String {
    let mut pieces = text.split("\x1B[");
    let first = pieces.next();
    first.into_iter().chain(pieces.map(|piece| piece.split_once('m').map_or("", |p| p.1))).collect()
}

impl<'a> Row<'a> {
    fn parse(line: &'a str) -> Option<Self> {
        let column = |text: &'a str| {
            let (digits, rest) = text.split_once('|')?;
            Some((u16::from_str_radix(digits.trim_end(), 16).ok()?, rest))
        };
        let (bank, rest) = line.split_once('|').filter(|(bank, _)| bank.len() == 3)?;
        let (stored_at, rest) = column(rest)?;
        let (runs_at, rest) = column(rest).unwrap_or((stored_at, rest));
        Some(Self { bank, stored_at, runs_at, rest })
    }
}

impl Reader {
    fn read_directive(&mut self, line: &str) {
        let words: Vec<&str> = line.split([' ', ',']).filter(|word| !word.is_empty()).collect();
        match words[..] {
            ["BUILDSNA", ..] => self.product = Product::Snapshot,
            ["BUILDROM", ..] => self.product = Product::Roms,
            ["BUILDCPR", ..] => self.product = Product::Cartridge,
            ["BANK"] => self.enter(Space::Workspace),
            ["BANK", ..] => self.enter(Space::Bank),
            ["BANKSET", ..] => self.enter(Space::BankSet),
            ["ROMBANK", which] => {
                let lower = (which == "LOWER").then_some(Bank::LowerRom);
                let bank = lower.or(number::parse(which).ok().map(Bank::Rom));
                self.enter(Space::Rom(bank.map_or(Home::Rom, Home::Bank)));
            }
            ["ORG", ..] => self.after_crunch = false,
            ["LZCLOSE"] => self.after_crunch = true,
            ["STRUCT", _] => self.in_structure = true,
            ["ENDSTRUCT" | "ENDS"] => self.in_structure = false,
            ["MODULE"] | ["MODULE", "OFF"] => self.module.clear(),
            ["MODULE", name] => self.module = format!("{name}_"),
            ["MACRO", name, ..] | [name, "MACRO", ..] => self.macros.push(name.into()),
            [";", "Macro", name, ..] => _ = self.expanding.get_or_insert(name.into()),
            ["|", name, "EQU", value] => {
                let constant = |value| Label { name: name.into(), value, home: None, data: None };
                self.labels.extend(number::parse(value).map(constant));
            }
            _ => {}
        }
    }

    fn enter(&mut self, space: Space) {
        (self.space, self.after_crunch) = (space, false);
    }

    fn read_row(&mut self, row: &Row) {
        if self.in_structure || self.after_crunch {
            return;
        }
        let is_byte = |word: &&str| word.len() == 2 && u8::from_str_radix(word, 16).is_ok();
        // The bytes have a column of their own, or DB would be taken for one.
        let (bytes, text) = row.rest.split_at_checked(13).unwrap_or((row.rest, ""));
        let bytes = bytes.split_whitespace().take_while(is_byte).count() as u16;
        if bytes == 0 {
            return self.read_label(row);
        }
        let (address, before) = self.begun.take().unwrap_or((row.runs_at, 0));
        let length = before.saturating_add(bytes);
        let Some((text, place)) = text.strip_suffix(')').and_then(|t| t.rsplit_once("  (L")) else {
            self.begun = text.trim().is_empty().then_some((address, length));
            return;
        };
        let Some((Ok(line), file)) = place.split_once(':').map(|(n, file)| (n.parse(), file))
        else {
            return;
        };
        let mut words = text.split_whitespace().skip_while(|word| word.starts_with('['));
        let first = words.next().unwrap_or_default();
        let each = match first {
            "DB" | "DEFB" | "DM" | "DEFM" | "DS" | "DEFS" | "STR" | "STRUCT" | "HEXBIN" => Some(1),
            "DW" | "DEFW" => Some(2),
            "DEFI" => Some(4),
            _ => None,
        };
        if let Some(label) =
            self.labels.last_mut().filter(|own| own.value == address && own.home.is_some())
        {
            label.data = each.map(|each| Type::of_data(length, each));
        }
        let bare = words.next().is_none().then(|| first.to_owned());
        let (home, file, expands) = (self.home(row, 16), tidy(file), self.expanding.take());
        self.statements.push(Statement { address, length, home, file, line, bare, expands });
    }

    fn read_label(&mut self, row: &Row) {
        let name = row.rest.trim().strip_suffix(':').filter(|name| !name.starts_with('@'));
        let Some(name) = name else { return };
        let local = name.starts_with('.');
        if !local {
            self.routine = format!("{}{name}", self.module);
        }
        let name = format!("{}{}", self.routine, if local { name } else { "" });
        self.labels.push(Label {
            name,
            value: row.runs_at,
            home: Some(self.home(row, 10)),
            data: None,
        });
        self.expanding = None;
    }

    /// The bank's column is decimal beside a label, and hexadecimal beside code.
    fn home(&self, row: &Row, radix: u32) -> Home {
        let is_copied = !(row.stored_at ^ row.runs_at).is_multiple_of(BANK_SIZE);
        let Some(number) = u32::from_str_radix(row.bank, radix).ok().filter(|_| !is_copied) else {
            return Home::Ram;
        };
        match (self.space, self.product) {
            (Space::Workspace, _) | (Space::Bank, Product::Files) => Home::Ram,
            (Space::Rom(home), _) => home,
            (Space::BankSet, _) => Home::of_ram(number + u32::from(row.stored_at / BANK_SIZE)),
            (Space::Bank, Product::Snapshot) => Home::of_ram(number),
            (Space::Bank, Product::Cartridge) => Home::of_cartridge(number, row.runs_at),
            // No ROM is ever switched in there, so it is copied.
            (Space::Bank, _) if (0x4000..0xC000).contains(&row.runs_at) => Home::Ram,
            (Space::Bank, Product::Roms) => {
                u8::try_from(number).map_or(Home::Rom, |slot| Home::Bank(Bank::Rom(slot)))
            }
        }
    }
}
