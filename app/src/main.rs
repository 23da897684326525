//! The `fiftyway` program. Its modules are floors, and each uses only those below it:
//! [`cli`], [`desktop`], [`script`], [`session`], [`parts`], [`host`] and [`formats`].

mod cli;
mod desktop;
mod formats;
mod host;
mod parts;
mod script;
mod session;
#[cfg(test)]
mod testing;

fn main() -> std::process::ExitCode {
    cli::main()
}
