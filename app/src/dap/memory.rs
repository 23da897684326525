//! Memory, as bytes and as code.
//!
//! A reference up to 0xFFFF is an address as the CPU now reads it. The digits above those choose
//! another view: 1 is the RAM beneath the ROMs, and 2 and more have bank 0 and so on at every address.

use anyhow::{Context, Result, anyhow, ensure};
use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use fiftyway_core::Machine;
use fiftyway_core::debug::{Bank, Space};
use serde_json::{Value, json};

use super::request::Arguments;
use super::sources::Sources;
use crate::formats::number;
use crate::parts::debugger::Code;
use crate::session::Session;

const VIEW_SIZE: i64 = 0x1_0000;
const BANK_SIZE: usize = 0x4000;
const LONGEST_INSTRUCTION: i64 = 4;
/// Code that is read from a wrong byte falls into step within so many.
const RUN_UP: i64 = 32;

pub(super) fn reference(position: impl Into<i64>) -> String {
    format!("0x{:04X}", position.into())
}

/// The position that an argument and any `offset` come to.
pub(super) fn position(arguments: Arguments, name: &str) -> Result<i64> {
    Ok(base(arguments, name)? + i64::from(arguments.get::<i32>("offset")?.unwrap_or_default()))
}

fn base(arguments: Arguments, name: &str) -> Result<i64> {
    number::parse::<u32>(arguments.need(name)?).map(i64::from).map_err(|error| anyhow!(error))
}

/// Where an address of this bank, or else of RAM, can be reached from.
pub(super) fn find(machine: &Machine, address: u16, bank: Option<Bank>) -> Option<i64> {
    let view = match (bank, machine.bank_at(address)) {
        (None, Bank::Ram(_)) => 0,
        (Some(own), there) if own == there => 0,
        (None, _) => 1,
        (Some(Bank::Ram(number)), _) => 2 + i64::from(number),
        _ => return None,
    };
    Some(view * VIEW_SIZE + i64::from(address))
}

fn space(machine: &Machine, position: i64) -> Option<(Space, usize)> {
    let offset = (position % VIEW_SIZE) as usize;
    match position.div_euclid(VIEW_SIZE) {
        0 => Some((Space::Cpu, offset)),
        1 => Some((Space::Ram, offset)),
        view => {
            let fitted = |&bank: &u8| usize::from(bank) < machine.ram().len() / BANK_SIZE;
            Some((Space::Bank(u8::try_from(view - 2).ok().filter(fitted)?), offset % BANK_SIZE))
        }
    }
}

pub(super) fn peek(machine: &Machine, position: i64) -> Option<u8> {
    space(machine, position).map(|(space, offset)| match space {
        Space::Bank(bank) => machine.ram()[usize::from(bank) * BANK_SIZE + offset],
        Space::Ram => machine.peek_ram(offset as u16),
        _ => machine.peek(offset as u16),
    })
}

pub(super) fn poke(machine: &mut Machine, position: i64, value: u8) -> Option<()> {
    space(machine, position).map(|(space, offset)| machine.write_space(space, offset, value))
}

/// The positions of so many bytes from `memoryReference` and `offset` on, as far as its view reaches.
fn stretch(arguments: Arguments, count: usize) -> Result<std::ops::Range<i64>> {
    let view = base(arguments, "memoryReference")? / VIEW_SIZE * VIEW_SIZE;
    let first = position(arguments, "memoryReference")?;
    let within = |position: i64| position.clamp(view, view + VIEW_SIZE);
    Ok(within(first)..within(first + count as i64))
}

pub(super) fn read(arguments: Arguments, machine: &Machine) -> Result<Value> {
    let count = arguments.need::<u32>("count")? as usize;
    let stretch = stretch(arguments, count)?;
    let skipped = (stretch.start - position(arguments, "memoryReference")?).max(0) as usize;
    let bytes: Vec<u8> = stretch.clone().map_while(|position| peek(machine, position)).collect();
    Ok(json!({
        "address": reference(stretch.start),
        "data": STANDARD.encode(&bytes),
        "unreadableBytes": count.saturating_sub(skipped + bytes.len()),
    }))
}

pub(super) fn write(arguments: Arguments, machine: &mut Machine) -> Result<Value> {
    let bytes =
        STANDARD.decode(arguments.need::<&str>("data")?).ok().context("`data` is not base64")?;
    let stretch = stretch(arguments, bytes.len())?;
    let skipped = (stretch.start - position(arguments, "memoryReference")?).max(0) as usize;
    let fits = stretch.clone().count() == bytes.len();
    ensure!(fits || arguments.flag("allowPartial")?, "it does not all fit in memory");
    let written =
        stretch.zip(bytes.iter().skip(skipped)).map_while(|(at, &byte)| poke(machine, at, byte));
    let written = written.count();
    ensure!(written > 0 || bytes.is_empty(), "there is no memory there");
    Ok(json!({ "offset": skipped, "bytesWritten": written }))
}

/// Gives as many instructions as are asked for. Those beyond either end of memory are marked so.
pub(super) fn disassemble(
    arguments: Arguments,
    sources: &Sources,
    session: &Session,
) -> Result<Value> {
    let code = Code::new(&session.machine, session.debugger.symbols().clone());
    let from = position(arguments, "memoryReference")?;
    let skip = i64::from(arguments.get::<i32>("instructionOffset")?.unwrap_or_default());
    let count = arguments.need::<u32>("instructionCount")?;
    ensure!(skip.abs().max(count.into()) <= VIEW_SIZE, "that is more than memory holds");
    let onwards = |from: i64| {
        let length = |at: i64| u16::try_from(at).map_or(1, |address| code.line(address).length);
        std::iter::successors(Some(from), move |&at| Some(at + i64::from(length(at))))
    };
    // Of the ways to read what comes before, the longest that ends here is the likeliest.
    let earliest = from + skip.min(0) * LONGEST_INSTRUCTION - RUN_UP;
    let lead_up = |start| onwards(start).take_while(|&at| at < from).collect::<Vec<_>>();
    let ends_here = |lead: &Vec<i64>| lead.last().and_then(|&at| onwards(at).nth(1)) == Some(from);
    let lead = (earliest..earliest + LONGEST_INSTRUCTION).map(lead_up).find(ends_here);
    let lead = lead.unwrap_or_else(|| lead_up(earliest));
    let first = (lead.len() as i64 + skip) as usize;
    let wanted = lead.into_iter().chain(onwards(from)).skip(first).take(count as usize);
    Ok(json!({ "instructions": wanted.map(|at| describe(at, &code, sources)).collect::<Value>() }))
}

fn describe(position: i64, code: &Code, sources: &Sources) -> Value {
    let Ok(address) = u16::try_from(position) else {
        let address = if position < 0 { position.to_string() } else { reference(position) };
        return json!({ "address": address, "instruction": "", "presentationHint": "invalid" });
    };
    let line = code.line(address);
    let bytes =
        (0..line.length).map(|offset| format!("{:02X}", code.byte(address.wrapping_add(offset))));
    let mut described = json!({
        "address": reference(address),
        "instructionBytes": bytes.collect::<Vec<_>>().join(" "),
        "instruction": line.text,
    });
    if let Some(label) = line.label {
        described["symbol"] = label.into();
    }
    if let Some(written) = sources.map.at(address, code.bank(address)).map(|span| span.written()) {
        described["location"] = sources.describe(written.file);
        described["line"] = sources.editors_number(written.number).into();
    }
    described
}
