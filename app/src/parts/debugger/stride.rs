//! How far one step goes, by lines or by instructions, forwards or back.

use std::sync::{Arc, Mutex};

use fiftyway_core::debug::{Arrival, Call};
use fiftyway_core::{Machine, TStates};
use fiftyway_z80::Branch;

use crate::formats::source_map::{Line, SourceMap, Span};
use crate::host::mutex::lock;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Way {
    Into,
    Over,
    Out,
    Back,
    /// To the first instruction that has a source.
    Entry,
}

/// Where the CPU is, beside the routine in which the step began.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Level {
    Same,
    Returned,
    Called,
    Interrupted,
}

pub(crate) struct Stride {
    way: Way,
    map: Arc<SourceMap>,
    /// The calls that were under way.
    calls: Vec<Call>,
    /// When and where the CPU was last seen outside any later call.
    seen: Mutex<(TStates, u16)>,
    /// The line that is being left, unless the step is by instructions.
    line: Option<Line>,
    /// Whether each line of a macro counts as one.
    pub(crate) enters_macros: bool,
}

pub(crate) fn span_at_pc<'a>(map: &'a SourceMap, machine: &Machine) -> Option<&'a Span> {
    map.at(machine.cpu().pc, machine.bank_at(machine.cpu().pc))
}

/// A routine that is jumped to returns for the one that jumped, so it counts for nothing here.
fn calls(machine: &Machine) -> impl Iterator<Item = Call> {
    machine.calls().filter(|call| matches!(call.arrival, Arrival::Call | Arrival::Interrupt))
}

impl Stride {
    /// A step from where the machine is. `shown` is the line that the editor has been given for that.
    pub(crate) fn new(
        way: Way,
        shown: Option<Line>,
        map: Arc<SourceMap>,
        machine: &Machine,
    ) -> Self {
        let in_macro = span_at_pc(&map, machine).is_some_and(|span| span.definition == shown);
        let enters_macros = way == Way::Into || in_macro && shown.is_some();
        let (calls, seen) = (calls(machine).collect(), (machine.now(), machine.cpu().pc).into());
        Self { way, map, calls, seen, line: shown, enters_macros }
    }

    /// Whether it must be left to the machine to tell a return, since the call was not seen.
    pub(crate) fn leaves_unseen_call(&self) -> bool {
        self.way == Way::Out && self.calls.is_empty()
    }

    /// Whether the step ends before the instruction that the machine has come to.
    pub(crate) fn ends_at(&self, machine: &Machine) -> bool {
        let span = span_at_pc(&self.map, machine);
        let level = self.level(machine);
        let is_outside = matches!(level, Level::Same | Level::Returned);
        let is_new = is_outside && !self.is_repeating(machine);
        let (line, begins) = match span {
            Some(span) if self.enters_macros => (Some(span.written()), span.begins_written),
            Some(span) => (Some(span.line), span.begins),
            None => (self.line, false),
        };
        match (self.way, self.line) {
            (Way::Entry, _) => span.is_some(),
            (Way::Out, _) => level == Level::Returned || self.leaves_unseen_call(),
            (Way::Into | Way::Back, None) => true,
            (_, None) => is_new,
            (Way::Back, _) => is_new && begins,
            _ if level == Level::Returned => true,
            (Way::Into, _) if level == Level::Called => span.is_some(),
            _ => is_new && (begins || line != self.line),
        }
    }

    fn level(&self, machine: &Machine) -> Level {
        let mut present = calls(machine).peekable();
        let is_own = |own: &&Call| {
            present.next_if(|call| (call.site, call.sp) == (own.site, own.sp)).is_some()
        };
        let shared = self.calls.iter().take_while(is_own).count();
        // A program that has since set its own stack was once inside the firmware's calls.
        let counts = |call: &Call| {
            self.way != Way::Back
                || call.arrival == Arrival::Interrupt
                || self.map.at(call.site.address, call.site.bank).is_some()
        };
        match present.filter(counts).map(|call| call.arrival == Arrival::Interrupt).max() {
            Some(true) => Level::Interrupted,
            Some(false) => Level::Called,
            None if shared < self.calls.len() => Level::Returned,
            None => Level::Same,
        }
    }

    /// Whether it is at an `LDIR` or the like, and has not been seen to come to it from elsewhere.
    fn is_repeating(&self, machine: &Machine) -> bool {
        let (now, pc) = (machine.now(), machine.cpu().pc);
        let (then, was) = std::mem::replace(&mut *lock(&self.seen), (now, pc));
        let opcodes = [0, 1].map(|offset| machine.peek(pc.wrapping_add(offset)));
        Branch::of(opcodes) == Some(Branch::Repeat) && (was == pc || now < then)
    }
}
