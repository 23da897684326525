//! The loop of the emulation thread: obey, run a frame, publish.

use std::sync::mpsc::RecvTimeoutError;
use std::thread;
use std::time::Duration;

use anyhow::Result;
use fiftyway_core::disc::DriveId;
use fiftyway_core::{Frame, TStates};
use web_time::Instant;

use super::pacing::Pacer;
use super::saving::Saving;
use super::{Command, Outbox, Report, Status, Task};
use crate::desktop::audio::{self, Audio};
use crate::desktop::input::{self, Controls};
use crate::host::mutex::lock;
use crate::host::notice::Level;
use crate::host::terminal;
use crate::session::{Attention, Job, Outcome, Session};

/// At full speed, pictures are published no faster than a display could show them.
const PUBLISH_EVERY: Duration = Duration::from_millis(16);
/// A picture that has stood for this many frames has no afterglow left to fade, so the window
/// need not draw it again.
const STILL_AFTER: u32 = 12;
/// Well short of the 600 ms after which the firmware repeats a key.
const STUCK_AFTER: Duration = Duration::from_millis(150);
/// Going back takes a step this often, which is three times as fast as time went forwards.
const REWIND_STEP: Duration = Duration::from_millis(66);
/// A machine that stands still looks this often whether the program is to end.
const STILL_POLL: Duration = Duration::from_millis(250);
/// It looks this often for an editor's requests.
const EDITOR_POLL: Duration = Duration::from_millis(4);
/// Windows gives a program five seconds at a log-off.
const LONGEST_LAST_SAVE: Duration = Duration::from_secs(4);
/// Over a still picture, the panels are renewed so seldom that the window rests for this many
/// times as long as it draws, within these bounds.
const REST: u32 = 10;
const PANELS_EVERY: [Duration; 2] = [Duration::from_millis(100), Duration::from_millis(750)];

/// Returns whether it is still wanted.
type Watcher = Box<dyn FnMut(&mut Session) -> bool + Send>;

/// A session, and how it is being driven.
pub(crate) struct Worker {
    pub(crate) session: Session,
    pub(crate) paused: bool,
    /// Paused only because nobody can see the window.
    pub(crate) asleep: bool,
    /// Paused only until the user has answered a dialog.
    pub(crate) waiting: bool,
    /// Whether to stop at once when the time comes, even in the middle of a save.
    pub(crate) abandons_saves: bool,
    pub(crate) turbo: bool,
    /// Runs at full speed while a drive is at work.
    pub(crate) fast_discs: bool,
    /// In per cent. At any but a real CPC's, there is no sound.
    pub(crate) speed: u16,
    pub(crate) rewinding: bool,
    /// How many frames the picture is ahead of the machine, while that runs at its own speed.
    pub(crate) run_ahead: u8,
    /// Frames to run although paused.
    steps: u32,
    pub(crate) controls: Controls,
    saving: Saving,
    audio: Option<Audio>,
    pub(super) pacer: Pacer,
    watchers: Vec<Watcher>,
    outbox: Outbox,
    published: Published,
}

/// What the window has been given.
#[derive(Default)]
struct Published {
    at: Option<Instant>,
    frame: Frame,
    frames_unchanged: u32,
    status: Option<Status>,
    /// When the panels were renewed, unless a command has been obeyed since.
    panels_at: Option<Instant>,
}

impl Worker {
    pub(super) fn new(session: Session, audio: Option<Audio>, outbox: Outbox) -> Self {
        Self {
            session,
            paused: false,
            asleep: false,
            waiting: false,
            abandons_saves: false,
            turbo: false,
            fast_discs: false,
            speed: 100,
            rewinding: false,
            run_ahead: 0,
            steps: 0,
            controls: Controls::default(),
            saving: Saving::default(),
            audio,
            pacer: Pacer::new(Instant::now()),
            watchers: Vec::new(),
            outbox,
            published: Published::default(),
        }
    }

    /// Pauses, after one more frame if already paused.
    pub(crate) fn step(&mut self) {
        self.steps += u32::from(std::mem::replace(&mut self.paused, true));
    }

    /// Rewinds by `time`, or as far as it can.
    pub(crate) fn go_back(&mut self, time: TStates) {
        let target = self.session.machine.now() - time;
        while self.session.machine.now() > target && self.session.rewind() {}
    }

    pub(crate) fn configure(&mut self, input: input::Settings, sound: audio::Settings) {
        self.controls.settings = input;
        if let Some(audio) = &mut self.audio {
            audio.configure(sound);
        }
    }

    pub(super) fn add_watcher(&mut self, watcher: Watcher) {
        self.watchers.push(watcher);
    }

    pub(super) fn is_at_full_speed(&self) -> bool {
        let loading = || DriveId::ALL.iter().any(|&drive| self.session.drive_status(drive).lamp);
        let hurried = self.turbo || self.session.wants_full_speed() || self.fast_discs && loading();
        hurried && !self.rewinding
    }

    pub(super) fn is_saving(&self) -> bool {
        self.saving.goes_on(&self.session)
    }

    /// Lets the CPC get to the end of a save, at full speed, before it is switched off.
    pub(super) fn finish_saving(&mut self) {
        let begun = Instant::now();
        while self.is_saving() && !self.abandons_saves && begun.elapsed() < LONGEST_LAST_SAVE {
            self.saving.watch(&mut self.session, Session::run_frame);
        }
    }

    fn is_still(&self) -> bool {
        self.asleep || self.waiting || self.paused && self.steps == 0 && !self.rewinding
    }

    /// A key that came up while the window was stuck would seem to be held, and would repeat.
    fn may_miss_a_release(&self) -> bool {
        let stuck = lock(&self.outbox.drawing.0).is_some_and(|since| since.elapsed() > STUCK_AFTER);
        stuck && self.controls.is_key_held()
    }

    /// How long to wait for a command before the next turn.
    pub(super) fn rest(&self) -> Duration {
        self.outbox.busy.replace(None);
        let poll = if self.session.debugger.has_editor() { EDITOR_POLL } else { STILL_POLL };
        if self.is_still() { poll } else { self.pacer.wait(Instant::now()) }
    }

    /// Obeys a command, or if none came in time runs a frame.
    pub(super) fn turn(
        &mut self,
        job: &mut dyn Job,
        command: Result<Command, RecvTimeoutError>,
    ) -> Result<Option<Outcome>> {
        let was_still = self.is_still();
        self.outbox.busy.replace(Some(Instant::now()));
        let frame_due = !was_still && matches!(command, Err(RecvTimeoutError::Timeout));
        match command {
            Ok(Command::Input(event)) => self.take_input(event),
            Ok(Command::Run(task)) => self.obey(task),
            Err(RecvTimeoutError::Timeout) if !terminal::interrupted() => {}
            Ok(Command::Quit) | Err(_) => return Ok(Some(Outcome::Interrupted)),
        }
        match job.attend(&mut self.session, &mut self.paused, Duration::ZERO) {
            Attention::Ended => return Ok(Some(Outcome::Interrupted)),
            Attention::Given => self.publish(true),
            Attention::Idle => {}
        }
        let frame_due = frame_due && !self.is_still();
        if was_still {
            self.controls.forget_taps();
            self.pacer = Pacer::new(Instant::now());
        }
        // A step is taken before the next command is read, which may be another step.
        let woken = was_still && !self.is_still();
        if frame_due && self.may_miss_a_release() {
            thread::sleep(PUBLISH_EVERY);
        } else if frame_due || woken {
            return self.advance(job);
        }
        Ok(None)
    }

    fn obey(&mut self, task: Task) {
        if let Err(error) = task(self) {
            self.session.notices.error(&error);
        }
        self.published.panels_at = None;
        if self.is_still() {
            self.publish(true);
        }
    }

    fn take_input(&mut self, event: input::Event) {
        if event.is_key_down() || matches!(event, input::Event::Gamepads(_)) {
            self.session.titles.places.touch();
        }
        if self.session.is_typing() && event.is_key_down() {
            // Keys would land in the middle of the text. ESC stops it, as it stops anything else.
            if event.is_escape() {
                self.session.cancel_typing();
            }
        } else if let Err(no_key) = self.controls.handle(event, self.session.typist.layout()) {
            self.outbox.tell(Level::Info, &no_key.to_string());
        }
        for signal in self.controls.remap.signals.drain(..) {
            self.outbox.report(Report::Input(signal));
        }
    }

    /// Goes one frame forwards or one step back.
    fn advance(&mut self, job: &mut dyn Job) -> Result<Option<Outcome>> {
        let full_speed = self.is_at_full_speed();
        let mut outcome = None;
        let length = if self.rewinding {
            self.session.rewind();
            REWIND_STEP
        } else {
            let start = self.session.elapsed();
            self.steps = self.steps.saturating_sub(1);
            self.controls.apply(&mut self.session.machine, self.session.typist.is_idle());
            outcome = self.saving.watch(&mut self.session, |session| job.step(session))?;
            if self.session.debugger.reason().is_some() {
                (self.paused, self.steps) = (true, 0);
                if !self.session.debugger.has_editor() {
                    self.outbox.report(Report::Break);
                }
            }
            let is_heard = !full_speed && !self.paused && self.speed == 100;
            if let Some(audio) = self.audio.as_mut().filter(|_| is_heard) {
                audio.push(self.session.samples());
            }
            Duration::from_secs_f64((self.session.elapsed() - start).seconds()) * 100
                / self.speed.into()
        };
        self.pacer.ran(length, full_speed, Instant::now());
        if !full_speed || self.is_still() || self.published.is_stale() {
            self.publish(false);
        }
        Ok(outcome)
    }

    fn are_panels_due(&self) -> bool {
        let [soonest, latest] = PANELS_EVERY;
        let rest = (REST * lock(&self.outbox.drew_in.0).unwrap_or_default()).clamp(soonest, latest);
        let rested = self.published.panels_at.is_none_or(|at| at.elapsed() >= rest);
        !self.watchers.is_empty() && (rested || self.is_still())
    }

    /// Gives the window whatever has changed, and wakes it if anything has or if `always`.
    fn publish(&mut self, always: bool) {
        let status = Status::of(self);
        let mut wake = always || self.are_panels_due();
        if self.published.status.as_ref() != Some(&status) {
            self.outbox.status.replace(Some(status.clone()));
            self.published.status = Some(status);
            wake = true;
        }
        let is_played = !(self.paused || self.rewinding || self.is_at_full_speed());
        if self.published.wants(self.session.picture(if is_played { self.run_ahead } else { 0 })) {
            self.outbox.frame.replace(Some(self.published.frame.clone()));
            wake = true;
        }
        if wake {
            self.watchers.retain_mut(|watcher| watcher(&mut self.session));
            self.published.panels_at = Some(Instant::now());
        }
        for notice in self.session.notices.take() {
            self.outbox.report(Report::Notice(notice));
        }
        if wake {
            (self.outbox.wake)();
        }
    }
}

impl Published {
    fn is_stale(&self) -> bool {
        self.at.is_none_or(|at| at.elapsed() >= PUBLISH_EVERY)
    }

    /// Takes note of `frame`, and returns whether it would change what the monitor shows.
    fn wants(&mut self, frame: &Frame) -> bool {
        self.at = Some(Instant::now());
        self.frames_unchanged = self.frames_unchanged.saturating_add(1);
        if self.frame != *frame {
            self.frame.clone_from(frame);
            self.frames_unchanged = 0;
        }
        self.frames_unchanged < STILL_AFTER
    }
}
