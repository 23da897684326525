//! Memory, as code.

use anyhow::{Result, ensure};
use serde_json::{Value, json};

use super::memory::{VIEW_SIZE, position, reference};
use super::request::Arguments;
use super::sources::Sources;
use crate::formats::source_map::Span;
use crate::parts::debugger::Code;
use crate::session::Session;

const LONGEST_INSTRUCTION: i64 = 4;
/// Code that is read from a wrong byte falls into step within so many.
const RUN_UP: i64 = 32;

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
    if let Some(written) = sources.map.at(address, code.bank(address)).map(Span::written) {
        described["location"] = sources.describe(written.file);
        described["line"] = sources.editors_number(written.number).into();
    }
    described
}
