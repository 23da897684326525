//! Memory, as bytes.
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
use crate::formats::number;

pub(super) const VIEW_SIZE: i64 = 0x1_0000;
const BANK_SIZE: usize = 0x4000;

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
