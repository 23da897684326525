//! The parts of the program that read files. It is no library, so they are compiled in here.

#![expect(dead_code, unused_imports, reason = "a target uses only some of each module")]

#[path = "../../../app/src"]
mod source {
    pub(crate) mod amsdos;
    pub(crate) mod basic;
    pub(crate) mod files;
    pub(crate) mod notice;
    pub(crate) mod number;
    pub(crate) mod terminal;
    pub(crate) mod text;
    pub(crate) mod disc {
        pub(crate) mod catalogue;
    }
    pub(crate) mod firmware {
        mod language;
        pub(crate) use language::Language;
    }
    pub(crate) mod open {
        mod archive;
        mod kind;
        pub(crate) mod medium;
    }
    pub(crate) mod script {
        pub(crate) mod csl;
    }
}

pub(crate) use source::*;
