//! What a browser has for a terminal.

use std::fmt::Display;

use wasm_bindgen::prelude::wasm_bindgen;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_namespace = console)]
    fn warn(message: &str);
}

pub(crate) fn say(message: impl Display) {
    warn(&message.to_string());
}

/// A page is never asked to end.
pub(crate) fn interrupted() -> bool {
    false
}
