//! The controller as a debugger shows it.

use super::command::Command;
use super::{Drives, Fdc, Phase};
use crate::TStates;

/// A copy of what the µPD765A holds.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Controller {
    /// The main status register.
    pub(crate) status: u8,
    /// `Idle`, `Command`, `Execution` or `Result`.
    pub(crate) phase: &'static str,
    /// The name of the command, until its result phase.
    pub(crate) command: Option<String>,
    /// The command's bytes so far, or the result's that are still to be read.
    pub(crate) bytes: Vec<u8>,
    /// The ID register: C, H, R and N.
    pub(crate) id: [u8; 4],
    /// The cylinder that it believes each of its four units to be on.
    pub(crate) pcn: [u8; 4],
    /// Whether the motors are on.
    pub(crate) motor: bool,
    /// The cylinder that each drive's head is on.
    pub(crate) heads: [u8; 2],
}

impl Fdc {
    /// It is given copies, so that looking makes no difference.
    pub(crate) fn view(mut self, now: TStates, mut drives: Drives) -> Controller {
        let status = self.read_status(now, &mut drives);
        let (phase, bytes, id) = match &self.phase {
            Phase::Command(bytes) if bytes.is_empty() => ("Idle", Vec::new(), self.id),
            Phase::Command(bytes) => ("Command", bytes.clone(), self.id),
            Phase::Execution(transfer) => {
                let (bytes, id) = transfer.progress();
                ("Execution", bytes.to_vec(), id)
            }
            Phase::Result(bytes) => ("Result", bytes.iter().rev().copied().collect(), self.id),
        };
        let first = bytes.first().filter(|_| !matches!(self.phase, Phase::Result(_)));
        let command = first.map(|&first| match Command::decode(first) {
            Command::Transfer(operation) => format!("{operation:?}"),
            other => format!("{other:?}"),
        });
        Controller {
            status,
            phase,
            command,
            bytes,
            id: [id.c, id.h, id.r, id.n],
            pcn: self.units.map(|unit| unit.pcn),
            motor: drives[0].motor(),
            heads: drives.map(|drive| drive.cylinder()),
        }
    }
}
