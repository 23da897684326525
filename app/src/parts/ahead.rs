//! Run-ahead: the picture that the machine would show a few frames from now, if no key moved.
//!
//! Those frames are run on a twin, which is given the machine's state each time. Nothing takes the
//! twin's sound, printing or discs, and its boards are sealed, so the machine itself never goes back.

use std::sync::Arc;

use anyhow::{Result, bail, ensure};
use fiftyway_core::{BoardId, Firmware, Frame, Machine, Stop, TStates};

use crate::host::notice::Notices;
use crate::host::outside::Sealed;
use crate::host::plugins;

pub(crate) const MOST_FRAMES: u8 = 3;

/// Each board and its settings, by which to notice a change.
type Rack = Vec<(BoardId, Vec<(String, String)>)>;

#[derive(Default)]
pub(crate) struct Ahead {
    /// The rack that the twin was made for, and the twin unless that rack allows none.
    made: Option<(Rack, Option<Box<Machine>>)>,
}

impl Ahead {
    /// The picture after so many more frames. If the rack does not allow that, it says so once.
    pub(crate) fn look(
        &mut self,
        frames: u8,
        has_printer: bool,
        machine: &mut Machine,
        firmware: Firmware,
        outside: &Sealed,
        notices: &mut Notices,
    ) -> Option<&Frame> {
        let rack = rack_of(machine);
        let is_ready = self.made.as_mut().is_some_and(|(made_for, twin)| {
            *made_for == rack
                && twin.as_mut().is_none_or(|twin| align(twin, machine, firmware).is_ok())
        });
        if !is_ready {
            let was_off = self.is_off();
            let twin = twin_of(machine, firmware, outside);
            if let (Err(cause), false) = (&twin, was_off) {
                notices.warn(format!("run-ahead is off: {cause}"));
            }
            self.made = Some((rack, twin.ok()));
        }
        let twin = self.made.as_mut()?.1.as_mut()?;
        twin.attach_printer(has_printer);
        for _ in 0..frames.min(MOST_FRAMES) {
            while twin.run_until(TStates::NEVER) != Stop::Frame {}
        }
        twin.take_notices();
        Some(twin.frame())
    }

    /// Whether the last look was refused.
    pub(crate) fn is_off(&self) -> bool {
        matches!(self.made, Some((_, None)))
    }
}

fn rack_of(machine: &Machine) -> Rack {
    let owned = |(key, value): (&str, &str)| (key.to_owned(), value.to_owned());
    machine.boards().map(|board| (board.id(), board.settings().map(owned).collect())).collect()
}

fn twin_of(machine: &mut Machine, firmware: Firmware, outside: &Sealed) -> Result<Box<Machine>> {
    let mut twin = Box::new(Machine::new(machine.config(), firmware));
    for board in machine.boards() {
        let name = board.kind().name();
        // A stock board reaches the host only through the services that it is given.
        let Some(kind) = plugins::linked_build(board.kind()) else {
            bail!("{name} is a plugin, which cannot be kept from the outside world");
        };
        twin.fit_board(&kind, board.settings(), Arc::new(outside.clone()))?;
    }
    twin.take_notices();
    align(&mut twin, machine, firmware).map(|()| twin)
}

/// Makes `twin` what `machine` is now. It fails if a board's ROM is not the same in both.
fn align(twin: &mut Machine, machine: &mut Machine, firmware: Firmware) -> Result<()> {
    if twin.tape().map(Arc::as_ptr) != machine.tape().map(Arc::as_ptr) {
        twin.change_tape(machine.tape().cloned());
    }
    twin.restore(&machine.state(), firmware)?;
    let differs = twin.take_notices().iter().any(|notice| notice.warning);
    ensure!(!differs, "a board's file has changed since it was read");
    Ok(())
}
