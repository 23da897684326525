//! The manual pages and shell completions, which are made from the command line's own definition.

use std::io::{self, Write};
use std::path::Path;

use anyhow::Result;
use clap::{Command, CommandFactory};
use clap_complete::Shell;
use clap_mangen::Man;

use super::{APPENDICES, Cli};
use crate::host::{files, terminal};

/// Writes one page for the program and one for each of its commands.
pub(crate) fn write_pages(folder: &Path) -> Result<()> {
    files::create_folder(folder)?;
    let mut program = Cli::command().disable_help_subcommand(true);
    program.build();
    write_pages_from(&program, folder)
}

fn write_pages_from(command: &Command, folder: &Path) -> Result<()> {
    let man = Man::new(command.clone()).source(concat!("Fiftyway ", env!("CARGO_PKG_VERSION")));
    files::replace(&folder.join(man.get_filename()), &page(&man, command)?)?;
    command.get_subcommands().try_for_each(|command| write_pages_from(command, folder))
}

/// The generator's own synopsis would list every option, with none of their values.
fn page(man: &Man, command: &Command) -> io::Result<Vec<u8>> {
    let mut page = Vec::new();
    man.render_title(&mut page)?;
    man.render_name_section(&mut page)?;
    let usage = command.clone().render_usage().to_string();
    section(&mut page, "Synopsis", usage.trim_start_matches("Usage:").lines().map(str::trim))?;
    man.render_options_section(&mut page)?;
    if command.has_subcommands() {
        man.render_subcommands_section(&mut page)?;
    }
    if command.get_after_help().is_some() {
        for (heading, lines) in APPENDICES {
            section(&mut page, heading, lines.iter().copied())?;
        }
    }
    Ok(page)
}

/// A section whose lines are shown as they are.
fn section<'a>(
    page: &mut Vec<u8>,
    heading: &str,
    lines: impl Iterator<Item = &'a str>,
) -> io::Result<()> {
    writeln!(page, ".SH \"{}\"\n.nf", heading.to_uppercase())?;
    for line in lines {
        writeln!(page, "{}", line.replace('\\', r"\e").replace('-', r"\-").replace('\'', r"\(aq"))?;
    }
    writeln!(page, ".fi")
}

pub(crate) fn print_completions(shell: Shell) -> Result<()> {
    // The generator panics if its writer fails, so it is not given the terminal.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), env!("CARGO_PKG_NAME"), &mut script);
    terminal::print(String::from_utf8_lossy(&script).trim_end())
}
