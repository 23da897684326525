//! Runs a board's example as the rack would.

use std::sync::Arc;

use anyhow::{Context, Result, bail};
use fiftyway_loader::Kind;

use super::rig::Sealed;
use crate::host::firmware::Library;
use crate::parts::boards::BoardSpec;
use crate::parts::sockets::Setup;
use crate::session::Session;

/// How long an example has to print its words, and how long one with none is watched for an error.
const SECONDS_TO_SUCCEED: u32 = 60;
const SECONDS_TO_FAIL: u32 = 10;
const FRAMES_A_SECOND: u32 = 50;

/// It works on Fiftyway's firmware, and on Amstrad's if that is installed.
pub(super) fn trial(kind: &Kind, spec: &BoardSpec) -> Result<()> {
    let ours = Setup { free_firmware: true, ..Setup::default() };
    run(kind, spec, ours).context("on Fiftyway's firmware")?;
    if Library::open().is_ok_and(|library| library.is_usable()) {
        run(kind, spec, Setup::default()).context("on Amstrad's firmware")?;
    }
    Ok(())
}

fn run(kind: &Kind, spec: &BoardSpec, setup: Setup) -> Result<()> {
    let success = kind.guide().example.as_ref().map_or("", |example| example.success.trim());
    let mut session = Session::new(setup)?;
    let board = session.machine.fit_board(kind, spec.pairs(), Arc::new(Sealed::default()))?;
    session.run_example(board)?;
    for _ in 0..if success.is_empty() { SECONDS_TO_FAIL } else { SECONDS_TO_SUCCEED } {
        (0..FRAMES_A_SECOND).for_each(|_| session.run_frame());
        if let Some(fault) = session.machine.boards().find_map(fiftyway_core::FittedBoard::fault) {
            bail!("{fault}");
        }
        let screen = session.screen_text();
        let mut said = screen.lines().rev().filter(|line| line.contains(char::is_alphanumeric));
        let has_ended = said.next().is_some_and(|line| line.trim() == "Ready");
        let last_words = said.next().unwrap_or_default().trim();
        // This one is followed by the line to edit, and not by the prompt.
        let syntax_error = screen.lines().find(|line| line.starts_with("Syntax error"));
        let error = syntax_error.or(has_ended.then_some(last_words)).map(str::trim);
        let has_worked = if success.is_empty() { has_ended } else { session.shows(success) };
        if let Some(error) = error.filter(|line| is_error(line)) {
            bail!("BASIC said \"{error}\"");
        } else if has_worked {
            return Ok(());
        } else if has_ended {
            bail!("it ended with \"{last_words}\", and never printed \"{success}\"");
        }
    }
    if !success.is_empty() {
        bail!("it did not print \"{success}\" within {SECONDS_TO_SUCCEED} seconds");
    }
    Ok(())
}

/// Such as `Syntax error in 20`.
fn is_error(line: &str) -> bool {
    line.rsplit_once(" in ").is_some_and(|(_, number)| number.parse::<u16>().is_ok())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{has_amstrads, in_empty_home, install};

    #[test]
    fn every_stock_board_has_help_and_an_example_that_works() {
        in_empty_home(|firmware| {
            install(firmware);
            let kinds = fiftyway_stock::ENTRIES.iter().map(|&entry| fiftyway_loader::linked(entry));
            for kind in kinds.flat_map(Result::unwrap) {
                let (id, guide) = (kind.id(), kind.guide());
                assert!(guide.help.starts_with(&format!("# `{id}`")), "{id}");
                assert!(guide.example.as_ref().is_some_and(|it| !it.success.is_empty()), "{id}");
                // Its ROM comes with Amstrad's.
                if id != "multiface-2" || has_amstrads(firmware) {
                    trial(&kind, &BoardSpec::default()).expect(id);
                }
            }
        });
    }
}
