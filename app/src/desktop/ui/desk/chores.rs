//! The changes to the machine that more than one menu or panel can ask for.

use std::path::PathBuf;

use anyhow::Result;
use fiftyway_core::BoardId;

use super::Desk;
use super::choice::Choice;
use crate::desktop::settings::{self, Hardware};
use crate::formats::kind::Kind;
use crate::formats::medium::Medium;
use crate::host::media;
use crate::parts::boards::BoardSpec;
use crate::session::{Session, Software};

impl Desk {
    /// Opens a file of any kind, and starts it.
    pub(crate) fn open(&mut self, path: PathBuf) {
        let autorun = self.settings.running.autorun;
        self.open_with(path, move |session, medium| {
            session.open(medium, autorun)?;
            if !autorun && matches!(medium.kind, Kind::Disc | Kind::Tape) {
                // The user will start it by hand.
                session.titles.restart();
            }
            Ok(())
        });
        self.emulation.control(|worker| worker.paused = false);
    }

    /// Opens files that were dropped together, as the command line would.
    pub(crate) fn open_all(&mut self, files: Vec<PathBuf>) {
        match <[PathBuf; 1]>::try_from(files) {
            Ok([only]) => self.open(only),
            Err(files) => {
                let no_autorun = !self.settings.running.autorun;
                let software = Software { files, no_autorun, ..Software::default() };
                let open = move |session: &mut Session| session.open_all(&software);
                self.with_session(open, |_, ()| {});
            }
        }
    }

    /// Reads a file, asks which one is meant if it holds several, and hands that to `insert`.
    pub(crate) fn open_with(
        &mut self,
        path: PathBuf,
        insert: impl FnOnce(&mut Session, &Medium) -> Result<()> + Send + 'static,
    ) {
        let chosen = |desk: &mut Self, medium: Medium| {
            if medium.kind == Kind::Rom {
                return desk.change_rack(move |session| insert(session, &medium));
            }
            desk.with_session(
                move |session| insert(session, &medium).map(|()| medium.address()),
                |desk, address| desk.settings.remember(&address),
            );
        };
        self.in_background(
            move || media::read(&path),
            |desk, media| match desk.check(media).map(<[Medium; 1]>::try_from) {
                Some(Ok([only])) => chosen(desk, only),
                Some(Err(several)) => desk.ask(Choice::new(several, Box::new(chosen))),
                None => {}
            },
        );
    }

    /// Makes one change both to the running machine and to the saved one, which for a model or a CRTC
    /// is the running title's own. Only a new CRTC goes in with the power on; the firmware looks at
    /// everything else as it starts.
    pub(crate) fn change_machine(
        &mut self,
        change: impl Fn(&mut Hardware) + Copy + Send + 'static,
    ) {
        let refit = move |session: &mut Session| {
            let mut old = session.setup().clone();
            if !old.firmware_files.is_empty() {
                old.language = session.language();
            }
            let before = Hardware::new(&old, Vec::new());
            let mut after = before.clone();
            change(&mut after);
            let mut new = after.setup();
            new.config.disc_interface = old.config.disc_interface;
            if (after.model, after.language, after.free_firmware)
                == (before.model, before.language, before.free_firmware)
            {
                (new.firmware_files, new.restored) = (old.firmware_files, old.restored);
            }
            new.stands_in_for = old.stands_in_for.filter(|_| after.free_firmware);
            // A CPC has no slot, and whoever chooses a firmware wants to see it.
            let is_same_firmware =
                (after.language, after.free_firmware) == (before.language, before.free_firmware);
            if after.model.is_plus() && is_same_firmware {
                new.cartridge = old.cartridge;
            } else if let Some(cartridge) = old.cartridge {
                session.titles.eject_cartridge(&cartridge.title());
            }
            let is_own = session.titles.choose([old.config, new.config], &mut session.notices);
            if before == (Hardware { crtc: before.crtc, ..after }) {
                session.configure(new)?;
            } else {
                session.reconfigure(new)?;
            }
            Ok(is_own)
        };
        self.with_session(refit, move |desk, is_own| {
            if !is_own {
                change(&mut desk.settings.machine);
            }
        });
    }

    /// Changes the boards, and keeps the change for the next run.
    pub(crate) fn change_rack(
        &mut self,
        change: impl FnOnce(&mut Session) -> Result<()> + Send + 'static,
    ) {
        self.with_session(
            |session| {
                let before = rack(session);
                session.boards.new_roms.before_change(&session.machine);
                change(session)?;
                Ok((before, rack(session)))
            },
            |desk, (before, after)| {
                settings::carry_over(&mut desk.settings.machine.boards, &before, &after);
            },
        );
    }

    /// Switches to another CPC and its boards.
    pub(crate) fn use_hardware(&mut self, hardware: Hardware) {
        let rebuild = |session: &mut Session| {
            session.configure(hardware.setup())?;
            session.titles.forget_displaced();
            for (drive, kind) in hardware.drives() {
                session.machine.set_drive_kind(drive, kind);
            }
            for (id, _) in rack(session) {
                session.machine.remove_board(id);
            }
            session.restore_rack(&hardware.boards)?;
            session.power_cycle();
            Ok(hardware)
        };
        self.with_session(rebuild, |desk, hardware| desk.settings.machine = hardware);
    }
}

fn rack(session: &Session) -> Vec<(BoardId, BoardSpec)> {
    session.machine.boards().map(|board| (board.id(), board.into())).collect()
}
