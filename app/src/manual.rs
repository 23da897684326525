//! The manual pages and shell completions, which are made from the command line's own definition.

use std::path::Path;

use anyhow::{Context, Result};
use clap::CommandFactory;
use clap_complete::Shell;

use crate::cli::Cli;
use crate::{files, terminal};

/// Writes one page for the program and one for each of its commands.
pub(crate) fn write_pages(folder: &Path) -> Result<()> {
    files::create_folder(folder)?;
    clap_mangen::generate_to(Cli::command(), folder)
        .with_context(|| format!("cannot write in {}", folder.display()))
}

pub(crate) fn print_completions(shell: Shell) -> Result<()> {
    // The generator panics if its writer fails, so it is not given the terminal.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), env!("CARGO_PKG_NAME"), &mut script);
    terminal::print(String::from_utf8_lossy(&script).trim_end())
}
