//! The parts of the program that read files. It is no library, so they are compiled in here.

#![expect(dead_code, unused_imports, reason = "a target uses only some of each module")]

#[path = "../../../app/src"]
mod source {
    pub(crate) mod basic;
    pub(crate) mod files;
    pub(crate) mod text;
    pub(crate) mod firmware {
        mod language;
        pub(crate) use language::Language;
    }
    pub(crate) mod open {
        mod kind;
        pub(crate) mod medium;
    }
}

pub(crate) use source::{basic, files, firmware, open, text};
