//! A machine, wired to the parts that surround it on the host.
//!
//! A headless run and the window's emulation thread drive a session alike, frame by frame. Each part
//! is a field here, and takes its turn in [`Session::serve_parts`]. What needs several parts at once
//! is in the files below: starting, opening a file, reloading one, and jumping in time.

mod cartridge;
mod dandanator;
mod example;
mod job;
mod jump;
mod needs;
mod open;
mod reload;
mod start;
#[cfg(test)]
mod tests;
mod title;

use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use fiftyway_core::disc::DriveId;
use fiftyway_core::state::History;
use fiftyway_core::{BoardId, Frame, Machine, Stop, TStates};

pub(crate) use self::job::{Attention, Job, Outcome};
pub(crate) use self::jump::preview;
pub(crate) use self::start::{Choices, Plan, Software};
use crate::formats::rom::RomHeader;
use crate::formats::screenshot;
use crate::formats::text::Language;
use crate::host::files;
use crate::host::notice::Notices;
use crate::parts::ahead::Ahead;
use crate::parts::autorun::Autorun;
use crate::parts::boards::{BoardSpec, Boards};
use crate::parts::camera::Camera;
use crate::parts::cheats::Cheats;
use crate::parts::debugger::Debugger;
use crate::parts::deck::{Deck, TapeCommand, TapeStatus};
use crate::parts::drives::{DriveStatus, Drives};
use crate::parts::printer;
use crate::parts::reader::Reader;
use crate::parts::recorder::Recorder;
use crate::parts::sockets::{Fitted, Setup};
use crate::parts::titles::Titles;
use crate::parts::typist::Typist;
use crate::parts::watcher::Watcher;

pub(crate) struct Session {
    pub(crate) machine: Machine,
    pub(crate) notices: Notices,
    pub(crate) drives: Drives,
    pub(crate) autorun: Autorun,
    pub(crate) printer: printer::Socket,
    pub(crate) typist: Typist,
    pub(crate) deck: Deck,
    pub(crate) boards: Boards,
    pub(crate) watcher: Watcher,
    pub(crate) debugger: Debugger,
    pub(crate) recorder: Recorder,
    pub(crate) camera: Camera,
    pub(crate) cheats: Cheats,
    pub(crate) ahead: Ahead,
    pub(crate) titles: Titles,
    fitted: Fitted,
    /// What the user has asked for, while the files that came with that are being opened.
    insisted: Choices,
    /// See [`Plan::attended`].
    attended: bool,
    /// See [`Plan::recent`].
    recent: Vec<PathBuf>,
    /// The last minute, if rewinding is on.
    history: Option<History>,
    /// The sound of the frame in progress, or of the one just ended.
    samples: Vec<[i16; 2]>,
    frame_ended: bool,
    /// Whether the user has been told which keys a Plus's menu means.
    knows_menu: bool,
    elapsed: TStates,
}

impl Session {
    /// Switches on a machine with no media and no boards.
    pub(crate) fn new(setup: Setup) -> Result<Self> {
        let mut notices = Notices::default();
        let fitted = Fitted::choose(setup, &mut notices)?;
        Ok(Self {
            machine: Machine::new(fitted.setup.config, fitted.firmware()),
            notices,
            drives: Drives::default(),
            autorun: Autorun::default(),
            printer: printer::Socket::default(),
            typist: fitted.typist(),
            deck: Deck::default(),
            boards: Boards::default(),
            watcher: Watcher::default(),
            debugger: Debugger::default(),
            recorder: Recorder::default(),
            camera: Camera::default(),
            cheats: Cheats::default(),
            ahead: Ahead::default(),
            titles: Titles::default(),
            fitted,
            insisted: Choices::default(),
            attended: false,
            recent: Vec::new(),
            history: None,
            samples: Vec::new(),
            frame_ended: false,
            knows_menu: false,
            elapsed: TStates(0),
        })
    }

    pub(crate) fn run_frame(&mut self) {
        while self.run_until(TStates::NEVER) != Stop::Frame {}
    }

    /// Runs until the machine's clock reaches `time`, or less if a frame ends or a marker is met.
    pub(crate) fn run_until(&mut self, time: TStates) -> Stop {
        let start = self.machine.now();
        let stop = self.typist.run_until(&mut self.machine, time, |machine, time| {
            self.debugger.run_until(machine, time)
        });
        self.elapsed += self.machine.now() - start;
        if std::mem::replace(&mut self.frame_ended, stop == Stop::Frame) {
            self.samples.clear();
        }
        if self.frame_ended {
            self.serve_parts();
        }
        stop
    }

    /// Gives each part its turn, between frames.
    fn serve_parts(&mut self) {
        let Self { machine, notices, .. } = self;
        self.drives.serve(machine, notices);
        self.autorun.serve(&self.fitted, &mut self.typist, notices);
        self.printer.serve(machine, notices);
        self.deck.serve(self.recorder.is_on(), &mut self.typist, machine, notices);
        self.typist.tick(machine);
        self.cheats.serve(&self.titles.current.id, machine);
        self.collect_sound();
        self.camera.serve(self.machine.frame(), &self.samples, &mut self.notices);
        self.reload_changes();
        self.boards.set_language(self.language());
        self.boards.serve(self.elapsed, &mut self.machine, &mut self.notices);
        self.follow_ddi_1().unwrap_or_else(|error| self.notices.error(&error));
        self.serve_title();
        self.explain_menu();
        if let Some(history) = &mut self.history {
            history.record(&mut self.machine);
        }
    }

    fn collect_sound(&mut self) {
        let collected = self.samples.len();
        self.machine.take_samples(&mut self.samples);
        self.recorder.hear(&self.samples[collected..], &mut self.notices);
    }

    /// Writes out whatever is still in memory. Every part gets its chance, whichever fail.
    pub(crate) fn finish(&mut self) -> Result<()> {
        self.collect_sound();
        self.keep_place();
        self.titles.places.wait(&mut self.notices);
        let results = [
            self.drives.flush(&self.machine, &mut self.notices),
            self.printer.flush(&mut self.machine),
            self.deck.finish(&mut self.machine, &mut self.notices),
            self.boards.flush(&mut self.machine, &mut self.notices),
            self.recorder.stop(),
            self.camera.stop(),
        ];
        self.notices.report_all_but_last(results)
    }

    /// Writes out what a page would lose if it were closed now, and goes on.
    #[cfg(target_family = "wasm")]
    pub(crate) fn keep_everything(&mut self) -> Result<()> {
        self.keep_place();
        let results = [
            self.drives.flush(&self.machine, &mut self.notices),
            self.printer.flush(&mut self.machine),
            self.boards.flush(&mut self.machine, &mut self.notices),
        ];
        self.notices.report_all_but_last(results)
    }

    /// The picture as it will be after so many more frames, or else the last one.
    pub(crate) fn picture(&mut self, frames_ahead: u8) -> &Frame {
        let Self { ahead, machine, fitted, notices, printer, boards, .. } = self;
        let (firmware, has_printer) = (fitted.firmware(), printer.is_plugged_into(machine));
        let look = (frames_ahead > 0).then(|| {
            ahead.look(frames_ahead, has_printer, machine, firmware, &boards.sealed(), notices)
        });
        look.flatten().unwrap_or(machine.frame())
    }

    /// The sound of the last frame.
    pub(crate) fn samples(&self) -> &[[i16; 2]] {
        &self.samples
    }

    /// How long the machine has run in this session. Unlike its clock, this never jumps.
    pub(crate) fn elapsed(&self) -> TStates {
        self.elapsed
    }

    /// Pulls the reset line. RAM keeps its contents.
    pub(crate) fn reset(&mut self) {
        self.cancel_typing();
        self.boards.after_reset();
        if self.restart_title() { self.power_cycle() } else { self.machine.reset() }
    }

    /// Switches off and on again. Media and boards stay.
    pub(crate) fn power_cycle(&mut self) {
        self.cancel_typing();
        self.boards.after_reset();
        self.restart_title();
        self.cheats = Cheats::default();
        self.machine.power_on(self.fitted.setup.config, self.fitted.firmware());
    }

    /// Drops whatever is still to be typed, and the command that would start a disc or a tape.
    pub(crate) fn cancel_typing(&mut self) {
        self.typist.cancel(&mut self.machine);
        self.autorun.cancel();
        self.deck.cancel_start();
    }

    pub(crate) fn setup(&self) -> &Setup {
        &self.fitted.setup
    }

    /// Switches off, and on again as this machine. Media and boards stay.
    pub(crate) fn reconfigure(&mut self, setup: Setup) -> Result<()> {
        self.configure(Setup { restored: None, ..setup })?;
        self.power_cycle();
        Ok(())
    }

    /// Changes chips, links and ROMs under the running program. A failure changes nothing.
    pub(crate) fn configure(&mut self, setup: Setup) -> Result<()> {
        let fitted = Fitted::choose(setup, &mut self.notices)?;
        self.machine.configure(fitted.setup.config, fitted.firmware());
        self.adopt(fitted);
        Ok(())
    }

    /// Takes note that the machine has been given this set-up.
    fn adopt(&mut self, fitted: Fitted) {
        self.cancel_typing();
        if let Some(old) = self.setup().cartridge.as_ref().filter(|_| self.attended)
            && fitted.setup.cartridge.as_ref().is_none_or(|new| new.image != old.image)
        {
            self.titles.eject_cartridge(&old.title());
        }
        self.typist = fitted.typist();
        self.fitted = fitted;
        self.forget_history();
    }

    /// Switches the disc controller and its ROM on or off when a DDI-1 joins or leaves the rack.
    fn follow_ddi_1(&mut self) -> Result<()> {
        self.boards.ddi_1_news(&self.machine).map_or(Ok(()), |on| self.set_disc_interface(on))
    }

    fn set_disc_interface(&mut self, fitted: bool) -> Result<()> {
        let mut setup = self.setup().clone();
        setup.config.disc_interface = fitted;
        self.configure(setup).context("cannot fit a DDI-1 disc interface")
    }

    /// Fits a board at the end of the rack.
    pub(crate) fn fit_board(&mut self, spec: &BoardSpec) -> Result<BoardId> {
        let fitted = self.boards.fit(spec, &mut self.machine, &mut self.notices)?;
        self.follow_ddi_1().map(|()| fitted)
    }

    /// Fits boards that were saved, as far as it can.
    pub(crate) fn restore_rack(&mut self, saved: &[BoardSpec]) -> Result<()> {
        self.follow_ddi_1()?;
        self.boards.restore(saved, &mut self.machine, &mut self.notices);
        self.follow_ddi_1()
    }

    pub(crate) fn set_rom(&mut self, slot: u8, path: Option<&Path>) -> Result<()> {
        self.boards.set_rom(slot, path, &mut self.machine, &mut self.notices)
    }

    pub(crate) fn tape_command(&mut self, command: TapeCommand) -> Result<()> {
        self.deck.obey(command, &mut self.machine, &mut self.notices)
    }

    /// Saves the last frame as plain pixels.
    pub(crate) fn save_screenshot(&self, path: &Path) -> Result<()> {
        files::replace(path, &screenshot::png(self.machine.frame())?)
    }
}

/// Read-outs.
impl Session {
    pub(crate) fn reader(&self) -> &Reader {
        &self.fitted.reader
    }

    /// The language of the fitted OS, which may not be the one that was asked for.
    pub(crate) fn language(&self) -> Language {
        self.reader().language
    }

    pub(crate) fn screen_text(&self) -> String {
        self.reader().text(self.machine.frame())
    }

    pub(crate) fn shows(&self, text: &str) -> bool {
        self.reader().finds(text, self.machine.frame())
    }

    pub(crate) fn drive_status(&self, drive: DriveId) -> DriveStatus {
        self.drives.status(drive, &self.machine)
    }

    pub(crate) fn tape_status(&self) -> TapeStatus {
        self.deck.status(&self.machine)
    }

    /// The rack, in a form that [`Self::fit_board`] can build again from any folder.
    pub(crate) fn rack(&self) -> Vec<BoardSpec> {
        self.machine.boards().map(BoardSpec::from).collect()
    }

    pub(crate) fn rom(&self, slot: u8) -> Option<(PathBuf, RomHeader)> {
        self.boards.rom(slot, &self.machine)
    }

    /// Whether keys are being typed, or are about to be.
    pub(crate) fn is_typing(&self) -> bool {
        !self.typist.is_idle() || self.autorun.is_trying()
    }

    /// Whether the CPC is busy with a tape or a long paste, which nobody wants to wait for.
    pub(crate) fn wants_full_speed(&self) -> bool {
        self.deck.wants_full_speed(&self.machine) || self.typist.wants_full_speed()
    }
}
