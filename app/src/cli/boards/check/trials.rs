//! What every board must be able to do.

use anyhow::{Result, bail, ensure};
use fiftyway_core::state::State;
use fiftyway_loader::Kind;

use super::example;
use super::rig::Rig;
use crate::parts::boards::BoardSpec;

type Trial = fn(&Kind, &BoardSpec) -> Result<()>;

const ALWAYS: [(&str, Trial); 3] =
    [("reset", reset), ("determinism", determinism), ("saved state", saved_state)];

const ROUNDS: u32 = 12;

pub(super) fn of(kind: &Kind) -> impl Iterator<Item = (&'static str, Trial)> {
    let example = ("example", example::trial as Trial);
    ALWAYS.into_iter().chain(kind.guide().example.is_some().then_some(example))
}

/// Whatever it was doing, a reset leaves it letting the CPC run.
fn reset(kind: &Kind, spec: &BoardSpec) -> Result<()> {
    let mut rig = Rig::new(kind, spec)?;
    for round in 0..ROUNDS {
        rig.exercise(round)?;
        let held = rig.reset_and_rest()?;
        ensure!(held.is_empty(), "it still holds {held} a frame after a reset");
    }
    Ok(())
}

/// Two of them, run by turns in one process, do the same.
fn determinism(kind: &Kind, spec: &BoardSpec) -> Result<()> {
    let (mut first, mut second) = (Rig::new(kind, spec)?, Rig::new(kind, spec)?);
    for round in 0..ROUNDS {
        if let Some(part) = first.exercise(round)?.differs_from(&second.exercise(round)?) {
            bail!(
                "two of them gave different {part} from the same program; \
                 does it use a global, the host's clock or chance?"
            );
        }
    }
    Ok(())
}

/// A new one that is given a saved state goes on as the saved one does.
fn saved_state(kind: &Kind, spec: &BoardSpec) -> Result<()> {
    let mut original = Rig::new(kind, spec)?;
    for round in (0..ROUNDS).step_by(2) {
        original.exercise(round)?;
        let state = State::parse(&original.state()?.to_bytes())?;
        let expected = original.exercise(round + 1)?;
        let mut copy = original.sibling(kind, spec)?;
        copy.restore(&state)?;
        if let Some(part) = expected.differs_from(&copy.exercise(round + 1)?) {
            let hint =
                if kind.saves_state() { "is all of it saved" } else { "should it save a state" };
            bail!("it gave different {part} after a state was loaded; {hint}?");
        }
    }
    Ok(())
}
