//! The call stack, with a name and a line for each routine in it.

use anyhow::{Context, Result};
use fiftyway_core::Machine;
use fiftyway_core::debug::{Arrival, Bank, Call, Place};
use serde_json::{Value, json};

use super::memory;
use super::request::Arguments;
use super::sources::Sources;
use crate::formats::source_map::{Home, Line, SourceMap, Span};
use crate::parts::debugger::Code;
use crate::session::Session;

/// A routine that is under way, and how far it has come.
#[derive(Debug, Clone, Copy)]
pub(super) struct Frame {
    pub(super) place: Place,
    /// Where its return address is, if it was seen to be called.
    pub(super) base: Option<u16>,
    /// Whether the registers are its own.
    pub(super) is_innermost: bool,
    call: Option<Call>,
}

impl Frame {
    /// One at this address of the program, in which to try an expression before it is ever there.
    pub(super) fn imagined(address: u16, map: &SourceMap) -> Self {
        let mut programs = map.programs.iter().filter_map(|program| program.bank_of(address));
        let bank = programs.next().unwrap_or(Home::Ram.example(address));
        Self { place: Place { address, bank }, base: Some(0), is_innermost: true, call: None }
    }
}

/// Innermost first. A routine that has jumped to another is over.
fn all(machine: &Machine) -> impl Iterator<Item = Frame> {
    // PC has already passed a HALT that the CPU is waiting at.
    let address = machine.cpu().pc.wrapping_sub(machine.cpu().halted.into());
    let mut place = Some(Place { address, bank: machine.bank_at(address) });
    let (mut calls, mut is_innermost) = (machine.calls().rev().peekable(), true);
    std::iter::from_fn(move || {
        let (here, call) = (place?, calls.peek().copied());
        let first = calls.find(|call| call.arrival != Arrival::Jump);
        let called = first.filter(|call| call.arrival != Arrival::Start);
        place = called.map(|call| call.site);
        let is_innermost = std::mem::take(&mut is_innermost);
        Some(Frame { place: here, base: called.map(|call| call.sp), is_innermost, call })
    })
}

pub(super) fn innermost(machine: &Machine) -> Frame {
    all(machine).next().expect("the CPU is always somewhere")
}

/// Each frame has two numbers: the lower for the inside of a macro, and the higher for itself.
fn number(depth: usize, in_macro: bool) -> usize {
    2 * depth + 2 - usize::from(in_macro)
}

/// The frame that `frameId` names, or else the innermost.
pub(super) fn chosen(arguments: Arguments, machine: &Machine) -> Result<Frame> {
    let depth = arguments.get::<u32>("frameId")?.unwrap_or_default().saturating_sub(1) / 2;
    all(machine).nth(depth as usize).context("there is no such frame")
}

/// `shown` is the line at which the machine is said to have stopped.
pub(super) fn trace(
    arguments: Arguments,
    sources: &Sources,
    shown: Option<(Place, Line)>,
    session: &Session,
) -> Result<Value> {
    let code = Code::new(&session.machine, session.debugger.symbols().clone());
    let mut frames = Vec::new();
    for (depth, frame) in all(&session.machine).enumerate() {
        let Place { address, bank } = frame.place;
        let span = sources.map.at(address, bank);
        let shown = shown.filter(|&(place, _)| frame.is_innermost && place == frame.place);
        let written = shown.map(|(_, line)| line).or(span.map(Span::written));
        let user = span.filter(|span| span.definition.is_some() && span.definition == written);
        let name = name(&frame, span.is_some(), &code, session);
        let mut add = |in_macro, name: &str, line: Option<Line>| {
            let mut described = json!({
                "id": number(depth, in_macro),
                "name": name,
                "line": line.map_or(0, |line| sources.editors_number(line.number)),
                "column": line.map_or(0, |_| sources.first_column()),
                "instructionPointerReference": memory::reference(address),
            });
            match line {
                Some(line) => described["source"] = sources.describe(line.file),
                None => described["presentationHint"] = "subtle".into(),
            }
            frames.push(described);
        };
        if user.is_some() {
            add(true, &format!("macro in {name}"), written);
        }
        add(false, &name, user.map(|span| span.line).or(written));
    }
    let first = arguments.get::<u32>("startFrame")?.unwrap_or_default() as usize;
    let most =
        arguments.get::<u32>("levels")?.filter(|&most| most > 0).unwrap_or(u32::MAX) as usize;
    let wanted: Vec<_> = frames.iter().skip(first).take(most).collect();
    Ok(json!({ "stackFrames": wanted, "totalFrames": frames.len() }))
}

fn name(frame: &Frame, has_source: bool, code: &Code, session: &Session) -> String {
    let Place { address, bank } = frame.place;
    let mut programs = session.debugger.source_map().programs.iter();
    let function = programs.find_map(|program| program.function_at(address, bank));
    let nearest = session.debugger.symbols().routine_at(address, bank).filter(|_| has_source);
    let entry = frame.call.filter(|call| call.arrival != Arrival::Start).map(|call| call.routine);
    let is_seen = |entry: &Place| {
        matches!(entry.bank, Bank::Ram(_)) && code.bank(entry.address) == entry.bank
    };
    let entered = || code.name(entry.filter(is_seen)?.address);
    let known =
        function.map(|own| own.name.as_str()).or(nearest.map(|(name, _)| name)).or_else(entered);
    let name = known.map_or_else(|| format!("&{address:04X}"), str::to_owned);
    let is_interrupt = frame.call.is_some_and(|call| call.arrival == Arrival::Interrupt);
    match (bank, is_interrupt) {
        (Bank::Ram(..4), false) => name,
        (Bank::Ram(..4), true) => format!("{name} (interrupt)"),
        (_, false) => format!("{name} ({bank})"),
        (_, true) => format!("{name} ({bank}, interrupt)"),
    }
}
