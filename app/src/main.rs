//! The `fiftyway` program. Its modules are floors, and each uses only those below it:
//! [`cli`] or in a browser `web`, [`desktop`] and [`dap`], [`script`], [`session`], [`parts`],
//! [`host`] and [`formats`].

#![cfg_attr(
    target_family = "wasm",
    allow(dead_code, unused_imports, reason = "a page uses only part of each floor")
)]

#[cfg(not(target_family = "wasm"))]
mod cli;
#[cfg(not(target_family = "wasm"))]
mod dap;
mod desktop;
mod formats;
mod host;
mod parts;
#[cfg(not(target_family = "wasm"))]
mod script;
mod session;
#[cfg(test)]
mod testing;
#[cfg(target_family = "wasm")]
mod web;

#[cfg(not(target_family = "wasm"))]
fn main() -> std::process::ExitCode {
    cli::main()
}

#[cfg(target_family = "wasm")]
fn main() {
    web::main();
}
