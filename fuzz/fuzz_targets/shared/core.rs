//! The disc interface and the deck, whose pins the core keeps to itself, compiled in here.

#![expect(dead_code, unused_imports, reason = "a target uses only some of each module")]

#[path = "../../../core/src"]
mod source {
    pub(crate) mod disc;
    pub(crate) mod tape;
}

pub(crate) use fiftyway_core::TStates;
pub(crate) use source::*;
