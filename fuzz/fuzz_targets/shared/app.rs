//! The program's floor of formats. The program is no library, so that is compiled in here.

#![expect(dead_code, unused_imports, reason = "a target uses only some of it")]

#[path = "../../../app/src"]
mod source {
    pub(crate) mod formats;
}

pub(crate) use source::*;
