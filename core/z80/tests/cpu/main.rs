//! The Z80 on a bus that records every machine cycle.

mod control;
mod recorder;
mod single_step;
