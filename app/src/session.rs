//! A machine together with everything that surrounds it on the host.
//!
//! A headless run and the window's emulation thread drive a session alike, frame by frame. Each
//! host-side part is a field here, takes its turn in [`Session::serve_parts`], and keeps the rest
//! of its code in its own module.

mod capture;
mod jump;
mod setup;
mod snapshot;
#[cfg(test)]
mod soak;
mod wav;

use anyhow::Result;
use fiftyway_core::state::History;
use fiftyway_core::{Machine, Stop, TStates};

pub(crate) use self::jump::preview;
use self::setup::Fitted;
pub(crate) use self::setup::Setup;
use self::snapshot::Insisted;
use self::wav::Recorder;
use crate::boards::Boards;
use crate::cli::{MachineOptions, RawBinary};
use crate::debugger::Debugger;
use crate::disc::Drives;
use crate::firmware::Language;
use crate::notice::Notices;
use crate::reload::Watcher;
use crate::tape::Tapes;
use crate::typing::Typist;
use crate::{open, printer};

pub(crate) struct Session {
    pub(crate) machine: Machine,
    pub(crate) notices: Notices,
    pub(crate) drives: Drives,
    pub(crate) printer: printer::Socket,
    pub(crate) typist: Typist,
    pub(crate) tapes: Tapes,
    pub(crate) boards: Boards,
    pub(crate) watcher: Watcher,
    pub(crate) debugger: Debugger,
    /// The file that `--binary` named, which cannot be opened again without its addresses.
    pub(crate) raw_binary: Option<RawBinary>,
    fitted: Fitted,
    insisted: Insisted,
    recorder: Option<Recorder>,
    /// The last minute, if rewinding is on.
    history: Option<History>,
    /// The sound of the frame in progress, or of the one just ended.
    samples: Vec<[i16; 2]>,
    frame_ended: bool,
    elapsed: TStates,
}

impl Session {
    /// Switches on the machine that the options describe, taking from `base` what they leave open.
    pub(crate) fn start(options: &MachineOptions, mut base: Setup) -> Result<Self> {
        let files = open::Files::read(options)?;
        base.config.model = files.implied_model().unwrap_or(base.config.model);
        let mut session = Self::new(base.with_options(options, files.firmware()?)?)?;
        session.set_up_drives(&options.discs);
        session.insisted = Insisted { model: options.model, crtc: options.crtc };
        session.apply_board_options(&options.boards)?;
        files.open(&mut session, options)?;
        session.insisted = Insisted::default();
        Ok(session)
    }

    /// Switches on a machine with no media and no boards.
    pub(crate) fn new(setup: Setup) -> Result<Self> {
        let mut notices = Notices::default();
        let fitted = Fitted::choose(setup, &mut notices)?;
        Ok(Self {
            machine: Machine::new(fitted.setup.config, fitted.firmware()),
            notices,
            drives: Drives::default(),
            printer: printer::Socket::default(),
            typist: fitted.typist(),
            tapes: Tapes::default(),
            boards: Boards::default(),
            watcher: Watcher::default(),
            debugger: Debugger::default(),
            raw_binary: None,
            fitted,
            insisted: Insisted::default(),
            recorder: None,
            history: None,
            samples: Vec::new(),
            frame_ended: false,
            elapsed: TStates(0),
        })
    }

    pub(crate) fn run_frame(&mut self) {
        while self.run_until(TStates::NEVER) != Stop::Frame {}
    }

    /// Runs until the machine's clock reaches `time`, or less if a frame ends or a marker is met.
    pub(crate) fn run_until(&mut self, time: TStates) -> Stop {
        let start = self.machine.now();
        let stop = self.debugger.run_until(&mut self.machine, time);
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
        self.serve_drives();
        self.printer.after_frame(&mut self.machine, &mut self.notices);
        self.serve_tape();
        self.typist.tick(&mut self.machine);
        self.collect_sound();
        self.serve_presses();
        self.serve_watcher();
        self.boards.after_frame(&mut self.machine, &mut self.notices);
        if let Some(history) = &mut self.history {
            history.record(&mut self.machine);
        }
    }

    /// Writes out whatever is still in memory. Every part gets its chance, whichever fail.
    pub(crate) fn finish(&mut self) -> Result<()> {
        self.collect_sound();
        let results = [
            self.drives.flush(&self.machine, &mut self.notices),
            self.printer.flush(&mut self.machine),
            self.finish_tape(),
            self.boards.flush(&mut self.machine, &mut self.notices),
            self.stop_wav(),
        ];
        self.notices.report_all_but_last(results)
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
        self.machine.reset();
    }

    /// Switches off and on again. Media and boards stay.
    pub(crate) fn power_cycle(&mut self) {
        self.cancel_typing();
        self.machine.power_on(self.fitted.setup.config, self.fitted.firmware());
    }

    /// Drops whatever is still to be typed, and the command that would start a tape.
    pub(crate) fn cancel_typing(&mut self) {
        self.typist.cancel(&mut self.machine);
        self.cancel_tape_start();
    }

    pub(crate) fn setup(&self) -> &Setup {
        &self.fitted.setup
    }

    /// Switches off, and on again as this machine. Media and boards stay.
    pub(crate) fn reconfigure(&mut self, setup: Setup) -> Result<()> {
        self.configure(setup)?;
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
        self.typist = fitted.typist();
        self.fitted = fitted;
        self.forget_history();
    }

    /// The language of the fitted OS, which may not be the one that was asked for.
    pub(crate) fn language(&self) -> Language {
        self.fitted.language
    }
}
