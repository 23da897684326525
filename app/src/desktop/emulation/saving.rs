//! Whether the CPC is in the middle of saving, when switching it off would leave half a file.

use fiftyway_core::TStates;
use fiftyway_core::disc::DriveId;

use crate::session::Session;

/// Longer than AMSDOS takes between two sectors of a file, with a seek across the whole disc.
const LONGEST_PAUSE: TStates = TStates::from_millis(2000);

#[derive(Default)]
pub(super) struct Saving {
    /// When a disc last changed, in the session's elapsed time.
    written: Option<TStates>,
}

impl Saving {
    /// Calls `run`, which runs the machine, and takes note if it writes to a disc.
    pub(super) fn watch<T>(
        &mut self,
        session: &mut Session,
        run: impl FnOnce(&mut Session) -> T,
    ) -> T {
        let before = DriveId::ALL.map(|drive| session.machine.disc(drive).cloned());
        let result = run(session);
        let mut discs = DriveId::ALL.into_iter().zip(before);
        if discs.any(|(drive, before)| {
            before.zip(session.machine.disc(drive)).is_some_and(|(old, new)| !new.is_clone_of(&old))
        }) {
            self.written = Some(session.elapsed());
        }
        result
    }

    pub(super) fn goes_on(&self, session: &Session) -> bool {
        let lately = self.written.is_some_and(|time| session.elapsed() - time < LONGEST_PAUSE);
        lately && session.machine.drive(DriveId::A).motor || session.machine.deck().recording
    }
}
