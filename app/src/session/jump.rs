//! States, snapshots and rewinding: the machine jumps in time, and the world outside it does not.

use std::path::Path;

use anyhow::{Context, Result};
use fiftyway_core::debug::{Back, Goal};
use fiftyway_core::disc::DriveId;
use fiftyway_core::state::{History, Preview, State};
use fiftyway_core::{Snapshot, Stop, TStates};

use super::{Session, needs};
use crate::formats::names;
use crate::host::titles::Title;
use crate::host::{files, media};
use crate::parts::cartridge::Cartridge;
use crate::parts::debugger::{Judge, Move};
use crate::parts::sockets::{Fitted, Setup};

const LARGEST_STATE: u64 = 64 << 20;

/// The thumbnail, model and running time of the state in a file.
pub(crate) fn preview(path: &Path) -> Result<Preview> {
    Preview::parse(&files::read(path, LARGEST_STATE)?).with_context(|| cannot_load(path))
}

fn cannot_load(path: &Path) -> String {
    format!("cannot load {}", path.display())
}

impl Session {
    pub(crate) fn save_state(&mut self, path: &Path) -> Result<()> {
        files::replace(path, &self.state().to_bytes())
    }

    /// The machine as it is now, fit to be kept.
    pub(crate) fn state(&mut self) -> State {
        self.fitted.state(&mut self.machine)
    }

    /// A failure leaves the machine as it was.
    pub(crate) fn load_state(&mut self, path: &Path) -> Result<()> {
        let (file, name) =
            (files::read(path, LARGEST_STATE)?, path.file_name().unwrap_or_default());
        self.enter_state(&file, Title::owning(path), &names::printable(&name.to_string_lossy()))
            .with_context(|| cannot_load(path))
    }

    /// Gives the machine the state in `file`, and leaves the title as it is.
    pub(crate) fn restore_state(&mut self, file: &[u8]) -> Result<()> {
        let state = State::parse(file)?;
        let fitted = Fitted::choose(self.setup().for_state(&state)?, &mut self.notices)?;
        self.before_jump();
        self.look_for(state.labels());
        self.past_dandanator(|session| session.restore_with_boards(&state, fitted.firmware()))?;
        self.after_jump();
        self.adopt(fitted);
        self.consider_disc();
        let (asked, config) = (self.insisted, state.config());
        if asked.model.is_some_and(|model| model != config.model)
            || asked.crtc.is_some_and(|crtc| crtc != config.crtc)
        {
            self.notices.warn("a state keeps the model and the CRTC that it was saved with");
        }
        Ok(())
    }

    /// Runs `attempt`, and puts the machine back as it was if that fails.
    pub(super) fn or_undo(&mut self, attempt: impl FnOnce(&mut Self) -> Result<()>) -> Result<()> {
        self.before_jump();
        let (before, setup) = (self.machine.state(), self.setup().clone());
        let result = attempt(self);
        if result.is_err() {
            if *self.setup() != setup {
                self.configure(setup)?;
            }
            self.machine.restore(&before, self.fitted.firmware())?;
            self.after_jump();
        }
        result
    }

    /// Becomes the machine of the snapshot, and resumes it. A bad file changes nothing.
    pub(crate) fn load_snapshot(&mut self, file: &[u8]) -> Result<()> {
        let snapshot = Snapshot::parse(file)?;
        let setup = self.setup().clone();
        let mut config = snapshot.config(setup.config);
        if !setup.firmware_files.is_empty() && !config.model.is_plus() {
            config.model = setup.config.model;
        }
        let mut setup = Setup { config: self.insisted.apply(config), restored: None, ..setup };
        if let Some(image) = snapshot.cartridge()
            && setup.cartridge.as_ref().is_none_or(|present| *present.image != *image)
        {
            setup.cartridge = Some(Cartridge::carried(None, &image));
        }
        let mut upper = Vec::new();
        for (slot, image) in snapshot.roms() {
            let file = media::rom_file("snapshot.rom", &image)?;
            match slot {
                Some(slot) => upper.push((slot, file)),
                None => setup.firmware_files = vec![file],
            }
        }
        self.configure(setup)?;
        upper.iter().try_for_each(|(slot, file)| self.set_rom(*slot, Some(file)))?;
        self.page_out_dandanator()?;
        self.machine.load_snapshot(&snapshot);
        if self.setup().free_firmware && self.typist.has_other_jumpblock(&self.machine) {
            self.notices.warn(
                "this snapshot calls other firmware than Fiftyway's own, and may need Amstrad's",
            );
        }
        if let Err(error) = self.debugger.read_snapshot(&mut self.machine, &snapshot) {
            self.notices.warn(format!("{error:#}"));
        }
        Ok(())
    }

    pub(crate) fn save_snapshot(&mut self, path: &Path) -> Result<()> {
        self.save_snapshot_as(path, None)
    }

    /// Saves in version 1, 2 or 3 of the format; by default the newest.
    pub(crate) fn save_snapshot_as(&mut self, path: &Path, version: Option<u8>) -> Result<()> {
        let cartridge = self.fitted.setup.cartridge.as_deref().map(Cartridge::to_carry);
        let snapshot = self.machine.snapshot().with_cartridge(cartridge.unwrap_or_default());
        if self.setup().config.model.is_plus() && version.is_some_and(|version| version < 3) {
            self.notices.warn("only a snapshot of version 3 holds the ASIC of a Plus");
        }
        self.boards.pass_on_notices(&mut self.machine, &mut self.notices);
        let file = version.map_or_else(|| snapshot.to_bytes(), |old| snapshot.to_version(old));
        files::replace(path, &file)
    }

    /// Starts or stops keeping the last minute.
    pub(crate) fn set_rewind(&mut self, on: bool) {
        self.history = on.then(|| self.history.take().unwrap_or_default());
    }

    /// How far back rewinding can go.
    pub(crate) fn rewind_available(&self) -> TStates {
        self.history.as_ref().map_or(TStates(0), |history| history.reach(self.machine.now()))
    }

    /// Goes back a fifth of a second, and shows that moment. False if there is no more past.
    pub(crate) fn rewind(&mut self) -> bool {
        let now = self.machine.now();
        let Some(state) = self.history.as_mut().and_then(|past| past.take_before(now)) else {
            return false;
        };
        self.before_jump();
        let firmware = self.fitted.firmware();
        if let Err(error) = needs::restore(&state, firmware, &mut self.machine, &mut self.deck) {
            self.notices.warn(format!("cannot rewind past this point: {error}"));
            self.forget_history();
            return false;
        }
        // The history holds no pictures, so one is drawn, in silence.
        while self.machine.run_until(TStates::NEVER) != Stop::Frame {}
        self.machine.take_samples(&mut Vec::new());
        self.after_jump();
        self.debugger.forget_past();
        true
    }

    /// Makes the debugger's move back, or sets the machine up for one forwards. Returns whether it is
    /// to run.
    pub(crate) fn make_move(&mut self, way: Move) -> bool {
        self.debugger.stride = None;
        match (way, self.debugger.line_step(way, &self.machine)) {
            (Move::Run, _) => self.machine.seek(None),
            (Move::Step(goal), None) => self.machine.seek(Some(goal)),
            (Move::Step(_), stride) => {
                self.debugger.stride = stride;
                self.machine.seek(Some(Goal::Into));
            }
            (Move::Back(back), stride) => self.go_back(back, &mut |machine, _| {
                stride.as_ref().is_none_or(|stride| stride.ends_at(machine))
            }),
        }
        !matches!(way, Move::Back(_))
    }

    /// Goes back to the last such moment at which `judge` would stop.
    pub(crate) fn go_back(&mut self, back: Back, judge: &mut Judge) {
        self.before_jump();
        self.debugger.go_back(&mut self.machine, back, judge, &mut self.notices);
        self.machine.take_samples(&mut Vec::new());
        if let Some(history) = &mut self.history {
            history.forget_after(self.machine.now());
        }
        self.after_jump();
    }

    pub(super) fn forget_history(&mut self) {
        self.debugger.forget_past();
        self.history = self.history.take().map(|_| History::default());
    }

    /// Sees out of the machine all that it has written so far.
    fn before_jump(&mut self) {
        self.drives.serve(&self.machine, &mut self.notices);
        self.printer.serve(&mut self.machine, &mut self.notices);
        self.boards.store(&mut self.machine);
        self.collect_sound();
    }

    fn after_jump(&mut self) {
        let before = self.drive_status(DriveId::A).name;
        self.drives.after_jump(&mut self.machine, &mut self.notices);
        if self.drive_status(DriveId::A).name != before {
            self.consider_disc();
        }
        self.deck.label(&mut self.machine);
        self.boards.after_jump(&mut self.machine, &mut self.notices);
        self.samples.clear();
        // Nobody is holding the keys that were down then.
        self.cancel_typing();
        self.machine.release_keys();
    }
}
