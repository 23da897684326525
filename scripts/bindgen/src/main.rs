//! Writes a WebAssembly module into a folder, beside the JavaScript that loads it.

use std::error::Error;

use wasm_bindgen_cli_support::Bindgen;

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [module, folder] = &arguments[..] else {
        return Err("usage: fiftyway-bindgen MODULE FOLDER".into());
    };
    let mut bindgen = Bindgen::new();
    bindgen.input_path(module).web(true)?.omit_default_module_path(false);
    bindgen.typescript(true).demangle(false).remove_name_section(true).remove_producers_section(true);
    Ok(bindgen.generate(folder)?)
}
