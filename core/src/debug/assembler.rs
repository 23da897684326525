//! A line of Z80 source as bytes.

mod forms;

use std::ops::RangeInclusive;

use self::forms::{FORMS, Form, Slot};
use super::Symbols;
use super::expression::constant;
use super::scanner::{Scanner, SyntaxError};

const BYTE: RangeInclusive<i64> = -0x80..=0xFF;
const WORD: RangeInclusive<i64> = -0x8000..=0xFFFF;

/// What other assemblers call some mnemonics and operands.
const SYNONYMS: [(&str, &[&str]); 9] = [
    ("SLL", &["SL1", "SLI", "SLIA"]),
    ("OTIR", &["OUTIR"]),
    ("OTDR", &["OUTDR"]),
    ("DB", &["DEFB", "DEFM", "DM", "BYTE"]),
    ("DW", &["DEFW", "WORD"]),
    ("IXH", &["HX", "XH"]),
    ("IXL", &["LX", "XL"]),
    ("IYH", &["HY", "YH"]),
    ("IYL", &["LY", "YL"]),
];

/// Assembles instructions, `DB` and `DW`, with colons between them, to lie at `address`. Operands
/// are sums of numbers and labels as in a breakpoint, and `$` is the instruction's own address.
pub fn assemble(text: &str, address: u16, symbols: &Symbols) -> Result<Vec<u8>, SyntaxError> {
    let mut bytes = Vec::new();
    for statement in split(split(text, ';')[0], ':').into_iter().filter(|text| !text.is_empty()) {
        let here = Statement { address: address.wrapping_add(bytes.len() as u16), symbols };
        bytes.extend(here.assemble(statement)?);
    }
    if bytes.is_empty() { Err(SyntaxError("expected an instruction".into())) } else { Ok(bytes) }
}

/// The characters of `text` that are not in quotes, with their places.
fn unquoted(text: &str) -> impl Iterator<Item = (usize, char)> {
    let mut resume = 0;
    text.char_indices().filter(move |&(at, c)| {
        if at >= resume && c == '"' {
            resume = text[at + 1..].find('"').map_or(text.len(), |length| at + length + 2);
        } else if at >= resume && matches!(text.as_bytes()[at..], [b'\'', _, b'\'', ..]) {
            resume = at + 3;
        }
        at >= resume
    })
}

fn split(text: &str, separator: char) -> Vec<&str> {
    let ends = unquoted(text).filter(|&(_, c)| c == separator).map(|(at, _)| at);
    let mut start = 0;
    let piece = |end| text[std::mem::replace(&mut start, end + 1)..end].trim();
    ends.chain([text.len()]).map(piece).collect()
}

/// What is inside brackets that enclose all of an operand, unlike those of `(1+2)*(3+4)`.
fn bracketed(text: &str) -> Option<&str> {
    let inner = text.strip_prefix('(')?.strip_suffix(')')?;
    let deeper = |depth: u32, (_, c)| match c {
        '(' => Some(depth + 1),
        ')' => depth.checked_sub(1),
        _ => Some(depth),
    };
    unquoted(inner).try_fold(0, deeper).map(|_| inner.trim())
}

fn usual_name(text: &str) -> String {
    let name: String = text.split_whitespace().collect::<String>().to_ascii_uppercase();
    let usual = SYNONYMS.iter().find(|(_, others)| others.contains(&&*name));
    usual.map_or(name, |(usual, _)| (*usual).into())
}

/// An operand, by its shape. What is to be worked out is still text.
#[derive(Clone, Copy)]
enum Operand<'text> {
    Name(&'static str),
    Value(&'text str),
    Memory(&'text str),
    /// IX or IY, and a signed displacement.
    Indexed(&'static str, &'text str),
}

impl<'text> Operand<'text> {
    fn of(text: &'text str) -> Self {
        if let Some(name) = forms::name(&usual_name(text)) {
            return Self::Name(name);
        }
        let Some(inner) = bracketed(text) else { return Self::Value(text) };
        let indexed = ["IX", "IY"].into_iter().find_map(|register| {
            let (head, rest) = inner.split_at_checked(2)?;
            let fits = head.eq_ignore_ascii_case(register) && rest.trim().starts_with(['+', '-']);
            fits.then_some(Self::Indexed(register, rest))
        });
        indexed.unwrap_or(Self::Memory(inner))
    }

    fn fits(self, slot: &Slot) -> bool {
        match (self, slot) {
            (Self::Name(name), Slot::Name(own)) => name == own,
            (Self::Name(name), Slot::Indexed(own)) => bracketed(name) == Some(own),
            (Self::Indexed(register, _), Slot::Indexed(own)) => register == own,
            (Self::Memory(_), Slot::Port | Slot::Address)
            | (Self::Value(_), Slot::Fixed(_) | Slot::Byte | Slot::Word | Slot::Relative) => true,
            _ => false,
        }
    }
}

/// Rewrites the ways of putting an instruction that Zilog's tables do not have.
fn regularise(mnemonic: &str, operands: &mut Vec<Operand>) {
    use Operand::Name;
    *operands = match (mnemonic, &operands[..]) {
        ("ADD" | "ADC" | "SBC", &[only]) => vec![Name("A"), only],
        ("SUB" | "AND" | "XOR" | "OR" | "CP", &[Name("A"), other]) => vec![other],
        ("EX", [Name("AF"), Name("AF")]) => vec![Name("AF"), Name("AF'")],
        ("EX", [Name("HL"), Name("DE")]) => vec![Name("DE"), Name("HL")],
        ("IN", [Name("(C)")]) => vec![Name("F"), Name("(C)")],
        ("IN", &[register, Name("(BC)")]) => vec![register, Name("(C)")],
        ("OUT", &[Name("(BC)"), register]) => vec![Name("(C)"), register],
        ("JP", [Name("HL")]) => vec![Name("(HL)")],
        ("JP", [Name("IX")]) => vec![Name("(IX)")],
        ("JP", [Name("IY")]) => vec![Name("(IY)")],
        _ => return,
    };
}

struct Statement<'symbols> {
    address: u16,
    symbols: &'symbols Symbols,
}

impl Statement<'_> {
    fn assemble(&self, text: &str) -> Result<Vec<u8>, SyntaxError> {
        let end = text.find(|c: char| !c.is_ascii_alphanumeric()).unwrap_or(text.len());
        let (mnemonic, rest) = (usual_name(&text[..end]), text[end..].trim());
        if mnemonic == "DB" || mnemonic == "DW" {
            let items = split(rest, ',').into_iter().map(|item| self.data(item, mnemonic == "DW"));
            return items.collect::<Result<Vec<_>, _>>().map(|items| items.concat());
        }
        let mut operands: Vec<_> = split(rest, ',').into_iter().map(Operand::of).collect();
        operands.retain(|_| !rest.is_empty());
        regularise(&mnemonic, &mut operands);
        let mut forms = FORMS.iter().filter(|form| form.mnemonic == mnemonic).peekable();
        if forms.peek().is_none() {
            let word = text.split_whitespace().next().unwrap_or_default();
            return Err(SyntaxError(format!("there is no instruction `{word}`")));
        }
        let fits = |form: &&Form| {
            form.slots.len() == operands.len()
                && operands.iter().zip(&form.slots).all(|(operand, slot)| operand.fits(slot))
        };
        let found = forms.filter(fits).find_map(|form| self.encode(form, &operands).transpose());
        found.unwrap_or_else(|| {
            Err(SyntaxError(match rest {
                "" => format!("{mnemonic} needs an operand"),
                _ => format!("{mnemonic} cannot take `{rest}`"),
            }))
        })
    }

    fn data(&self, item: &str, words: bool) -> Result<Vec<u8>, SyntaxError> {
        match item.strip_prefix('"').and_then(|text| text.strip_suffix('"')) {
            Some(text) if text.is_ascii() && !text.contains('"') && !words => Ok(text.into()),
            _ if words => Ok((self.value(item, WORD)? as u16).to_le_bytes().into()),
            _ => Ok(vec![self.value(item, BYTE)? as u8]),
        }
    }

    /// Nothing, if the form has another number built into it.
    fn encode(&self, form: &Form, operands: &[Operand]) -> Result<Option<Vec<u8>>, SyntaxError> {
        let mut filling = Vec::new();
        for (operand, slot) in operands.iter().zip(&form.slots) {
            let text = match *operand {
                Operand::Name(_) => "",
                Operand::Value(text) | Operand::Memory(text) | Operand::Indexed(_, text) => text,
            };
            match *slot {
                Slot::Name(_) => {}
                Slot::Fixed(own) => {
                    // Maxam and Amstrad's manuals number the restarts from 0 to 7.
                    let value = self.value(text, WORD)?;
                    let numbered = form.mnemonic == "RST" && value < 8;
                    if i64::from(own) != if numbered { value * 8 } else { value } {
                        return Ok(None);
                    }
                }
                Slot::Byte | Slot::Port => filling.push(self.value(text, BYTE)? as u8),
                Slot::Word | Slot::Address => {
                    filling.extend((self.value(text, WORD)? as u16).to_le_bytes());
                }
                Slot::Indexed(_) => {
                    let offset = self.value(&format!("0{text}"), WORD)?;
                    let too_far =
                        |_| SyntaxError(format!("an offset is from -128 to 127, not {offset}"));
                    filling.push(i8::try_from(offset).map_err(too_far)? as u8);
                }
                Slot::Relative => filling.push(self.distance(text)? as u8),
            }
        }
        Ok(Some(form.filled(&filling)))
    }

    fn distance(&self, text: &str) -> Result<i8, SyntaxError> {
        let target = self.value(text, WORD)? as u16;
        let distance = target.wrapping_sub(self.address.wrapping_add(2)) as i16;
        i8::try_from(distance).map_err(|_| {
            let excess = distance.unsigned_abs() - if distance < 0 { 128 } else { 127 };
            SyntaxError(format!("&{target:04X} is out of a relative jump's reach, by {excess}"))
        })
    }

    fn value(&self, text: &str, range: RangeInclusive<i64>) -> Result<i64, SyntaxError> {
        let alone = |at: usize| !text[at + 1..].starts_with(|c: char| c.is_ascii_hexdigit());
        let here: Vec<_> = unquoted(text).filter(|&(at, c)| c == '$' && alone(at)).collect();
        let mut text = text.to_owned();
        for &(at, _) in here.iter().rev() {
            text.replace_range(at..=at, &self.address.to_string());
        }
        let mut scanner = Scanner::new(&text)?;
        let value = constant(&mut scanner, self.symbols, range)?;
        scanner.finish().map(|()| value)
    }
}
