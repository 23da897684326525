//! Every pin of the expansion connector, through boards loaded from a library.
//!
//! Expected times come from the Z80's data sheet and the Gate Array's rule that a cycle goes on
//! only if it samples WAIT in the second T-state of a microsecond.

mod analyser;
mod assembler;
mod bench;
mod bus_masters;
mod buses;
mod cycles;
mod debugger;
mod faults;
mod interrupts;
mod memory;
mod plus;
mod profile;
mod rack;
mod signals;
